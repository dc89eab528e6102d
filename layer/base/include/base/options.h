/* What the user has asked for, in REFLOAT_* variables or in refloat.conf. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/log.h"

enum rf_profile_id {
    RF_PROFILE_DEFAULT,
    RF_PROFILE_NV30,
    RF_PROFILE_G80,
};

enum rf_path {
    RF_PATH_AUTO,
    RF_PATH_FRAGMENT,
    RF_PATH_COMPUTE,
};

/* How `refloat run` brings the driver to a program under Wine. */
enum rf_wine_route {
    RF_WINE_DLL,
    RF_WINE_GLX,
};

enum rf_debug_switch {
    RF_DEBUG_DISCRETE = 1 << 0, /* treat the device as a discrete GPU with nothing optional */
    RF_DEBUG_SYNC = 1 << 1,     /* wait for the device after every command */
    RF_DEBUG_NO_SIMD = 1 << 2,  /* convert pixels with the portable code */
    RF_DEBUG_NO_CACHE = 1 << 3, /* neither read nor write the pipeline cache on disk */
};

struct rf_options {
    enum rf_profile_id profile;
    enum rf_path path;
    enum rf_wine_route wine;
    enum rf_log_level log_level;
    uint32_t debug; /* enum rf_debug_switch */
    bool validate;
    bool stats;
    /* NULL when unset. */
    const char *device;
    const char *dump_directory;
    const char *vendor;
    const char *log_file;
    const char *gl_version; /* "X.Y"; programs from before OpenGL 2.0 have a default */
};

/* The words for each value, in the order of the enum, ending with NULL. */
extern const char *const rf_profile_names[];

/* The first call reads the settings file beside the program, and then the variables, which win. A
 * value that is not understood is reported and ignored. Thread-safe. */
const struct rf_options *rf_options(void);
