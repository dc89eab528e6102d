/* refloat info. It asks the driver through the loader, as a program would. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/options.h"
#include "cli.h"
#include "gpu/device.h"

enum {
    LINE_WIDTH = 100
};

static const char usage[] =
    "Usage: refloat info [OPTIONS]\n"
    "\n"
    "Shows the device, the profile and the extensions that a program would get,\n"
    "or what is wrong if the driver cannot start.\n";

static bool open_context(void)
{
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (display == EGL_NO_DISPLAY) {
        rf_complain("libEGL does not load the driver from '%s'; build or install Refloat again",
                    getenv("__EGL_VENDOR_LIBRARY_FILENAMES"));
        return false;
    }
    if (!eglInitialize(display, NULL, NULL))
        return false; /* the driver has said why */
    eglBindAPI(EGL_OPENGL_API);
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, NULL);
    if (context && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context))
        return true;
    rf_complain("the driver cannot make a context; REFLOAT_LOG=info shows why");
    return false;
}

static const char *get_string(GLenum name)
{
    const GLubyte *text = ((__typeof__(&glGetString))eglGetProcAddress("glGetString"))(name);
    return text ? (const char *)text : "";
}

static void print_words(const char *words)
{
    int column = 0;
    while (*(words += strspn(words, " "))) {
        int length = (int)strcspn(words, " ");
        if (column == 0 || column + 1 + length > LINE_WIDTH)
            column = printf("\n ") - 1;
        column += printf(" %.*s", length, words);
        words += length;
    }
    putchar('\n');
}

static void print_optional_parts(void)
{
#ifdef __x86_64__
    static const struct {
        const char *label;
        const char *part;
        const char *cure;
    } parts[] = {
        {"              32-bit", RF_I386_DRIVER,
         "install refloat-i386, or build with -DREFLOAT_BUILD_32BIT=ON"},
        {"Windows:      64-bit", RF_X64_DLL, "build with -DREFLOAT_BUILD_WINDOWS=ON"},
        {"              32-bit", RF_X86_DLL, "build with -DREFLOAT_BUILD_WINDOWS=ON"},
    };
    for (size_t i = 0; i < RF_COUNT(parts); i++) {
        if (rf_has_part(parts[i].part))
            printf("%s: %s\n", parts[i].label, rf_part_path(parts[i].part));
        else
            printf("%s: missing; %s\n", parts[i].label, parts[i].cure);
    }
#endif
}

int rf_info_command(int argc, char **argv)
{
    int status;
    int first = rf_read_options(argc, argv, usage, &status);
    if (first < 0)
        return status;
    if (first < argc) {
        rf_complain("info takes no argument such as '%s'; see `refloat info --help`", argv[first]);
        return RF_EXIT_USAGE;
    }
    struct rf_gpu_info device;
    if (!rf_probe_device(&device) || !rf_find_driver() || !rf_enable_driver() || !open_context())
        return RF_EXIT_NO_DRIVER;

    const char *display_problem = rf_display_problem();
    printf("Device:       %s%s\n", device.name, device.is_cpu ? ", on the CPU" : "");
    printf("Driver:       %s\n", device.driver);
    printf("Profile:      %s\n", rf_profile_names[rf_options()->profile]);
    printf("Display:      %s\n", display_problem ? display_problem : getenv("DISPLAY"));
    printf("Linux:        %zu-bit: %s\n", 8 * sizeof(void *), rf_part_path(RF_DRIVER));
    print_optional_parts();
    printf("GL_VENDOR:    %s\n", get_string(GL_VENDOR));
    printf("GL_RENDERER:  %s\n", get_string(GL_RENDERER));
    printf("GL_VERSION:   %s\n", get_string(GL_VERSION));
    printf("GL_EXTENSIONS:");
    print_words(get_string(GL_EXTENSIONS));
    return 0;
}
