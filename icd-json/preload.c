/* Under LD_PRELOAD, points the loaders at this library before the program starts. */
#include <dlfcn.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/log.h"

static const char marker;

/* The launcher has set these already, and not every host takes kindly to an early setenv. */
static void set_variable(const char *name, const char *value)
{
    const char *old = getenv(name);
    if (!old || strcmp(old, value) != 0)
        setenv(name, value, 1);
}

__attribute__((constructor)) static void choose_refloat(void)
{
    const char *preloaded = getenv("LD_PRELOAD");
    if (!preloaded || !strstr(preloaded, "libGLX_refloat"))
        return;
    set_variable("__GLX_VENDOR_LIBRARY_NAME", "refloat");

    Dl_info library;
    char path[PATH_MAX + sizeof RF_EGL_MANIFEST];
    if (!dladdr(&marker, &library) || !realpath(library.dli_fname, path)) {
        rf_log(RF_LOG_ERROR, "cannot find " RF_EGL_MANIFEST "; use `refloat run` for EGL programs");
        return;
    }
    memcpy(strrchr(path, '/') + 1, RF_EGL_MANIFEST, sizeof RF_EGL_MANIFEST);
    set_variable("__EGL_VENDOR_LIBRARY_FILENAMES", path);
}
