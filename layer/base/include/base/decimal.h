/* Reading decimal numbers. strtof() will not do, because it follows the program's locale. */
#pragma once

#include <stddef.h>

/* Reads the longest number of the form `digits [. digits] [e [sign] digits]` at the start of the
 * text, which has `length` bytes or ends at a null character, whichever comes first. The digits on
 * one side of the point may be missing, and there is no leading sign.
 *
 * Returns how many bytes the number has, or 0 if there is none. `value` becomes the nearest float,
 * whatever the rounding mode, or infinity if the number is too large. Never allocates. */
size_t rf_read_decimal(const char *text, size_t length, float *value);
