/* The generated table behind rf_enum_name(). */
#pragma once

#include "core/context.h"

struct rf_enum_row {
    GLenum value;
    const char *name;
};

/* Sorted by value. */
extern const struct rf_enum_row rf_enum_rows[];
extern const size_t rf_enum_row_count;
