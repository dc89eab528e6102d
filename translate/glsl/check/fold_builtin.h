/* Built-in functions of constants. */
#pragma once

#include "glsl/tree/builtins.h"

/* An argument of a call. Doubles hold every float and every integer. A scalar is repeated in the
 * first four values. */
struct rf_glsl_operand {
    unsigned rows;
    unsigned columns;
    double values[16];
};

/* Fills in the `count` zeroed scalars of the result. False if such a call is never constant. */
bool rf_glsl_fold_builtin(enum rf_glsl_operation operation, const struct rf_glsl_operand x[3],
                          double *result, unsigned count);
