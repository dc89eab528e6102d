/* How a loader finds functions. Needs no lock. */
#pragma once

struct rf_named_function {
    const char *name; /* NULL in the last row */
    void *function;
};

/* NULL if no row has the name. */
void *rf_find_named_function(const struct rf_named_function *rows, const char *name);

/* Never NULL: loaders give programs a pointer for any name at all, and their own filler returns
 * whatever a register held. */
void *rf_gl_function_for_loader(const char *name);
