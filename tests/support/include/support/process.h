/* What tests need of the operating system. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

struct rf_child {
    bool (*run)(const void *argument);
    const void *argument;
    /* If this is set, it is called in the parent, to read the child's error stream to its end. */
    bool (*check_errors)(FILE *errors);
};

/* Calls `run` in a new process, which then exits. Returns whether that and `check_errors` passed.
 *
 * Windows cannot fork, so there the program starts again, and passes over its earlier calls of this
 * function. Call it from main(), before anything that should happen only once. */
bool rf_run_in_child(const struct rf_child *child);

/* Zeros that cost no memory until they are written. Returns NULL if there is no room. */
void *rf_map_zeros(size_t size);
void rf_unmap_zeros(void *zeros, size_t size);
