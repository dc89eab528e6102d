/* The numbers in a script. */
#pragma once

#include "support/gl.h"

enum rf_match {
    RF_MATCH_NUMBER, /* within the tolerance; any NaN matches NaN, and either zero matches 0 */
    RF_MATCH_BITS,
    RF_MATCH_ANYTHING,
};

struct rf_script_vector {
    union {
        float f[4];
        uint32_t u[4];
    };
    enum rf_match match[4];
};

/* Reads one value, which fills the vector, or four, and the comma after them if there is one.
 * Returns false if there is no value. */
bool rf_read_vector(const char **text, struct rf_script_vector *vector);

/* The tolerance is absolute up to 1, and relative above. */
bool rf_vector_matches(const struct rf_script_vector *expected,
                       const struct rf_script_vector *actual, double tolerance);
