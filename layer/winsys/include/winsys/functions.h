/* Tables through which a loader finds functions. */
#pragma once

#include <string.h>

struct rf_named_function {
    const char *name; /* NULL in the last row */
    void *function;
};

static inline void *rf_find_named_function(const struct rf_named_function *row, const char *name)
{
    while (row->name && strcmp(row->name, name) != 0)
        row++;
    return row->function;
}
