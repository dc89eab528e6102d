/* Strings of any length. */
#pragma once

#include <stdarg.h>

#include "base/macros.h"

/* What printf() would print, in memory from malloc(); NULL when out of memory. */
char *rf_text_format(const char *format, ...) RF_PRINTF(1, 2);
char *rf_text_vformat(const char *format, va_list arguments) RF_PRINTF(1, 0);
