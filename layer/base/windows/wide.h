/* The driver's strings are UTF-8, and the system's are UTF-16. */
#pragma once

#include <stddef.h>

/* Both return memory from malloc(), or NULL if there is none or they are given NULL. */
wchar_t *rf_widen(const char *text);
char *rf_narrow(const wchar_t *text);

/* Turns the backslashes of a path, which may be NULL, into slashes. Returns the path. */
char *rf_with_slashes(char *path);
