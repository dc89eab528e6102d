/* The driver's strings are UTF-8, and the system's are UTF-16. Both functions return memory from
 * malloc(), or NULL if there is none or they are given NULL. */
#pragma once

#include <stddef.h>

wchar_t *rf_widen(const char *text);
char *rf_narrow(const wchar_t *text);
