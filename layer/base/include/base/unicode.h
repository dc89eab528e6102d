/* Text files in the encodings that Windows's editors write. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Turns the bytes of a file into a string from malloc(), or NULL when out of memory. UTF-16 of
 * either order becomes UTF-8, and a byte-order mark is dropped. Other bytes are kept as they are,
 * except that a zero becomes 0xff, which is never valid. */
char *rf_unicode_decode(const void *bytes, size_t size);

/* Whether a string is made of whole UTF-8 sequences. */
bool rf_unicode_is_valid(const char *text);
