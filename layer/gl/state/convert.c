/* Conversions between the types in which GL state is given, kept and returned. */
#include <math.h>

#include "state/values.h"

GLint rf_round_to_integer(double value)
{
    if (isnan(value))
        return 0;
    return (GLint)RF_CLAMP(floor(value + 0.5), (double)INT32_MIN, (double)INT32_MAX);
}

void rf_values_to_integers(GLint *result, enum rf_value_type type, const void *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (type == RF_VALUE_BOOL)
            result[i] = ((const bool *)values)[i];
        else if (type == RF_VALUE_INT)
            result[i] = ((const GLint *)values)[i];
        else if (type == RF_VALUE_FLOAT)
            result[i] = rf_round_to_integer(((const float *)values)[i]);
        else
            result[i] =
                rf_round_to_integer((((const float *)values)[i] * (double)UINT32_MAX - 1) / 2);
    }
}

void rf_values_to_floats(GLfloat *result, enum rf_value_type type, const void *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (type == RF_VALUE_BOOL)
            result[i] = ((const bool *)values)[i];
        else if (type == RF_VALUE_INT)
            result[i] = (float)((const GLint *)values)[i];
        else
            result[i] = ((const float *)values)[i];
    }
}

void rf_colors_from_integers(GLfloat *result, const GLint *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        result[i] = (float)((2.0 * values[i] + 1) / UINT32_MAX);
}
