/* Lines on the console, each starting with "refloat: ". REFLOAT_LOG picks the level. Thread-safe.
 */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>

#include "base/macros.h"

enum rf_log_level {
    RF_LOG_NONE,
    RF_LOG_ERROR,   /* the driver cannot do its job */
    RF_LOG_WARNING, /* the program will not get what it asked for; the default level */
    RF_LOG_INFO,    /* every GL error, with its call and reason */
    RF_LOG_DEBUG,
};

bool rf_log_enabled(enum rf_log_level level);
void rf_log(enum rf_log_level level, const char *format, ...) RF_PRINTF(2, 3);

/* Logs the first time that this line of code is reached. */
#define RF_LOG_ONCE(level, ...)                       \
    do {                                              \
        static atomic_flag logged = ATOMIC_FLAG_INIT; \
        if (!atomic_flag_test_and_set(&logged))       \
            rf_log(level, __VA_ARGS__);               \
    } while (0)
