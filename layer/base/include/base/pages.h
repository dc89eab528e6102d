/* Advice to the system about memory. */
#pragma once

#include <stddef.h>

/* Asks for the largest pages that the system has, for as much of the range as they fit. */
void rf_prefer_huge_pages(void *start, size_t size);

/* Asks the C library to keep pieces of several megabytes that are freed, for the next malloc(). */
void rf_keep_freed_pages(void);
