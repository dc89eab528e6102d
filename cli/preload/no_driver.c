/* Takes the place of the 32-bit driver where that is not installed. If GLVND found no library of
 * our name, it would pick Mesa without a word. This one says what to install, and offers no visual
 * and no context. */
#include <stdatomic.h>
#include <stdbool.h>

#include "libc.h"

#define EXPORT __attribute__((visibility("default")))

enum {
    GLX_NO_EXTENSION = 3
};

/* The members of __GLXapiImports that GLVND requires, which come first. */
struct glx_imports {
    int (*is_screen_supported)(void);
    void *(*get_proc_address)(const char *name);
    void *(*get_dispatch_address)(void);
    void *(*set_dispatch_index)(void);
};

static void explain(void)
{
    static atomic_flag has_explained = ATOMIC_FLAG_INIT;
    if (!atomic_flag_test_and_set(&has_explained))
        dprintf(STDERR_FILENO,
                "refloat: error: '%s' is a 32-bit program, and the 32-bit driver is missing; "
                "install refloat-i386, or build Refloat with -DREFLOAT_BUILD_32BIT=ON\n",
                program_invocation_short_name);
}

static void *ignore(void)
{
    return NULL;
}

/* The caller removes the arguments from the stack, so each of these can stand for any function. */
static void *give_nothing(void)
{
    explain();
    return NULL;
}

static const char *give_empty_string(void)
{
    explain();
    return "";
}

static int give_error(void)
{
    explain();
    return GLX_NO_EXTENSION;
}

/* A refusal would send GLVND on to Mesa. */
static int is_screen_supported(void)
{
    return true;
}

static void *get_proc_address(const char *name)
{
    if (strstr(name, "String"))
        return give_empty_string;
    if (strstr(name, "glXGetConfig") || strstr(name, "glXGetFBConfigAttrib"))
        return give_error;
    return give_nothing;
}

/* NOLINTBEGIN(bugprone-reserved-identifier) */
EXPORT int __glx_Main(uint32_t version, const void *exports, void *vendor,
                      struct glx_imports *imports)
{
    (void)version;
    (void)exports;
    (void)vendor;
    *imports = (struct glx_imports){
        .is_screen_supported = is_screen_supported,
        .get_proc_address = get_proc_address,
        .get_dispatch_address = ignore,
        .set_dispatch_index = ignore,
    };
    return true;
}

/* EGL is given no other vendor to try, so it is enough to refuse. */
EXPORT int __egl_Main(void)
{
    explain();
    return false;
}
/* NOLINTEND(bugprone-reserved-identifier) */
