/* Where the driver's messages go: to standard error, and to the log file if there is one. Most
 * callers want log.h, which adds the driver's name and obeys REFLOAT_LOG. */
#pragma once

#include "base/macros.h"

/* Prints whole lines, which those of other threads do not break up. Does not read the options. */
void rf_console_print(const char *format, ...) RF_PRINTF(1, 2);

/* Starts to append messages to a file too. With NULL, that is refloat.log where programs may have
 * no console, and no file elsewhere. Nothing is created before the first message. rf_options()
 * calls this once, and keeps the path. */
void rf_console_use_file(const char *path);
