/* Finding the drivers, and pointing the loaders at them. preload/CMakeLists.txt has their layout.
 */
#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/text.h"
#include "cli.h"

#define PRELOAD_FOLDER "preload/$PLATFORM"
#define PRELOAD "libGLX_refloat_preload.so"

/* Relative to this program: in an installation, and in a build tree. */
static const char *const driver_directories[] = {RF_INSTALLED_DRIVER_DIRECTORY, "../lib"};

static char directory[PATH_MAX];

bool rf_find_driver(void)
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

const char *rf_part_path(const char *part)
{
    static char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", directory, part);
    return path;
}

bool rf_has_part(const char *part)
{
    return access(rf_part_path(part), R_OK) == 0;
}

static bool append_to_path(const char *variable, const char *item)
{
    const char *old = getenv(variable);
    char *joined = rf_text_format("%s%s%s", old ? old : "", old && *old ? ":" : "", item);
    bool done = joined && setenv(variable, joined, 1) == 0;
    free(joined);
    return done;
}

/* The loader passes over a library of the wrong width in silence. */
static bool extend_library_path(void)
{
    const char *i386_folder = rf_has_part(RF_I386_DRIVER) ? "i386" : "preload/no-i386";
    return append_to_path("LD_LIBRARY_PATH", directory) &&
           (!rf_has_part(i386_folder) ||
            append_to_path("LD_LIBRARY_PATH", rf_part_path(i386_folder)));
}

/* Start-up scripts often replace LD_LIBRARY_PATH, and the loader would then pick another driver
 * without a word. A preloaded library is found all the same, unless its path has a space, which
 * LD_PRELOAD takes for a separator. */
static bool preload(void)
{
#ifdef RF_SANITIZED /* such a driver loads only into programs that have the same runtime */
    return true;
#else
    /* AddressSanitizer refuses any preload unless told; ours leaves its functions in use. */
    if (!append_to_path("ASAN_OPTIONS", "verify_asan_link_order=0"))
        return false;
    const bool has_space = strchr(directory, ' ');
    if (!dlopen(rf_part_path(PRELOAD_FOLDER "/" PRELOAD), RTLD_LAZY))
        return append_to_path("LD_PRELOAD", has_space ? RF_DRIVER : rf_part_path(RF_DRIVER));
    if (!has_space)
        return append_to_path("LD_PRELOAD", rf_part_path(PRELOAD_FOLDER "/" PRELOAD));
    return append_to_path("LD_LIBRARY_PATH", rf_part_path(PRELOAD_FOLDER)) &&
           append_to_path("LD_PRELOAD", PRELOAD);
#endif
}

bool rf_enable_driver(void)
{
    const char *reserved = strpbrk(directory, ":;$");
    if (reserved) {
        rf_complain("the dynamic loader cannot use '%s', which has a '%c' in it; move Refloat",
                    directory, *reserved);
        return false;
    }
    if (!dlopen(rf_part_path(RF_DRIVER), RTLD_LAZY)) {
        rf_complain("the driver does not load (%s); install what is missing, or build it again",
                    dlerror());
        return false;
    }
    if (setenv("__GLX_VENDOR_LIBRARY_NAME", "refloat", 1) != 0 ||
        setenv("__EGL_VENDOR_LIBRARY_FILENAMES", rf_part_path(RF_EGL_MANIFEST), 1) != 0 ||
        !extend_library_path() || !preload()) {
        rf_complain("out of memory");
        return false;
    }
    return true;
}
