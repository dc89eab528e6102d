/* Finding the device, the driver and the display, and pointing the loaders at the driver. */
#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>
#include <xcb/xcb.h>

#include "cli.h"
#include "gpu/device.h"

/* Relative to this program: in an installation, and in a build tree. */
static const char *const driver_directories[] = {RF_INSTALLED_DRIVER_DIRECTORY, "../lib"};

static int describe_device(struct rf_gpu_info *device)
{
    static const char *const quieted[] = {"REFLOAT_VALIDATE", "REFLOAT_STATS", "REFLOAT_LOG",
                                          "REFLOAT_LOG_FILE"};
    for (size_t i = 0; i < RF_COUNT(quieted); i++)
        unsetenv(quieted[i]);
    struct rf_gpu *gpu = rf_gpu_open();
    if (gpu)
        *device = *rf_gpu_info(gpu);
    else
        rf_complain("%s", rf_gpu_failure());
    return !gpu;
}

/* In a process of its own, so that no Vulkan driver's threads or crashes reach this one. */
bool rf_probe_device(struct rf_gpu_info *device)
{
    signal(SIGCHLD, SIG_DFL); /* if it came to us ignored, there would be no status to wait for */
    struct rf_gpu_info *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    pid_t child = shared == MAP_FAILED ? -1 : fork();
    if (child == 0)
        _exit(describe_device(shared));
    int status;
    if (child < 0 || waitpid(child, &status, 0) < 0) {
        rf_complain("cannot start a process: %s", strerror(errno));
        return false;
    }
    if (WIFSIGNALED(status))
        rf_complain("a Vulkan driver crashes as it starts (%s); pick another with VK_ICD_FILENAMES",
                    strsignal(WTERMSIG(status)));
    *device = *shared;
    munmap(shared, sizeof *shared);
    return status == 0;
}

static bool find_driver(char directory[PATH_MAX])
{
    char self[PATH_MAX];
    if (!realpath("/proc/self/exe", self)) {
        rf_complain("cannot tell where this program is; mount /proc");
        return false;
    }
    *strrchr(self, '/') = '\0';
    for (size_t i = 0; i < RF_COUNT(driver_directories); i++) {
        char path[2 * PATH_MAX];
        snprintf(path, sizeof path, "%s/%s/" RF_DRIVER, self, driver_directories[i]);
        if (access(path, F_OK) == 0 && realpath(path, directory)) {
            *strrchr(directory, '/') = '\0';
            return true;
        }
    }
    rf_complain(RF_DRIVER " is not in '%s/%s' or '%s/%s'; build or install Refloat again", self,
                driver_directories[0], self, driver_directories[1]);
    return false;
}

static bool append_to_path(const char *variable, const char *item)
{
    const char *old = getenv(variable);
    char *joined;
    if (asprintf(&joined, "%s%s%s", old ? old : "", old && *old ? ":" : "", item) < 0)
        return false;
    bool done = setenv(variable, joined, 1) == 0;
    free(joined);
    return done;
}

/* Start-up scripts often replace LD_LIBRARY_PATH, and the loader would then pick another driver
 * without a word. A preloaded library is found all the same. */
static bool preload(const char *library)
{
#ifdef RF_SANITIZED /* such a driver loads only into programs that have the same runtime */
    (void)library;
    return true;
#else
    /* AddressSanitizer refuses any preload unless told; ours replaces no function. */
    return append_to_path("ASAN_OPTIONS", "verify_asan_link_order=0") &&
           append_to_path("LD_PRELOAD", strchr(library, ' ') ? RF_DRIVER : library);
#endif
}

bool rf_enable_driver(void)
{
    char directory[PATH_MAX];
    if (!find_driver(directory))
        return false;
    const char *reserved = strpbrk(directory, ":;$");
    if (reserved) {
        rf_complain("the dynamic loader cannot use '%s', which has a '%c' in it; move Refloat",
                    directory, *reserved);
        return false;
    }

    char library[2 * PATH_MAX];
    char manifest[2 * PATH_MAX];
    snprintf(library, sizeof library, "%s/" RF_DRIVER, directory);
    snprintf(manifest, sizeof manifest, "%s/" RF_EGL_MANIFEST, directory);
    if (!dlopen(library, RTLD_LAZY)) {
        rf_complain("the driver does not load (%s); install what is missing, or build it again",
                    dlerror());
        return false;
    }
    if (setenv("__GLX_VENDOR_LIBRARY_NAME", "refloat", 1) != 0 ||
        setenv("__EGL_VENDOR_LIBRARY_FILENAMES", manifest, 1) != 0 ||
        !append_to_path("LD_LIBRARY_PATH", directory) || !preload(library)) {
        rf_complain("out of memory");
        return false;
    }
    return true;
}

const char *rf_display_problem(void)
{
    static char text[512];
    const char *name = getenv("DISPLAY");
    if (!name || !*name)
        return "DISPLAY is not set, and GLX needs an X server; set it, or start with `xvfb-run -a`";
    xcb_connection_t *connection = xcb_connect(name, NULL);
    bool failed = xcb_connection_has_error(connection);
    xcb_disconnect(connection);
    snprintf(text, sizeof text,
             "cannot open the X display '%.200s'; correct DISPLAY, or start with `xvfb-run -a`",
             name);
    return failed ? text : NULL;
}
