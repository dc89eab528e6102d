/* Finds GL functions by name, and stands in for those that are not implemented. */
#include <stdlib.h>

#include "entry/entry.h"

static int compare_function(const void *name, const void *row)
{
    return strcmp(name, ((const struct rf_function_row *)row)->name);
}

void (*rf_find_function(const char *name))(void)
{
    const struct rf_function_row *row =
        bsearch(name, rf_function_rows, rf_function_row_count, sizeof *row, compare_function);
    return row ? row->function : NULL;
}

void rf_not_implemented(const char *name, atomic_flag *logged)
{
    if (!atomic_flag_test_and_set(logged))
        rf_log(RF_LOG_WARNING, "the program called %s, which is not implemented", name);
    struct rf_context *ctx = rf_current_context();
    if (ctx && ctx->error == GL_NO_ERROR)
        ctx->error = GL_INVALID_OPERATION;
}
