/* Where the driver's messages go: on POSIX systems, to standard error. Most callers want log.h,
 * which adds the driver's name and obeys REFLOAT_LOG. */
#pragma once

#include "base/macros.h"

/* Prints whole lines, which those of other threads do not break up. Does not read the options. */
void rf_console_print(const char *format, ...) RF_PRINTF(1, 2);
