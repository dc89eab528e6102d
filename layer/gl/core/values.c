/* Conversions between the types in which GL state is given, kept and returned. */
#include "core/values.h"

#include <math.h>

GLint rf_round_to_integer(double value)
{
    if (isnan(value))
        return 0;
    return (GLint)RF_CLAMP(floor(value + 0.5), (double)INT32_MIN, (double)INT32_MAX);
}

static double value_at(enum rf_value_type type, const void *values, size_t index)
{
    if (type == RF_VALUE_BOOL)
        return ((const bool *)values)[index];
    if (type == RF_VALUE_INT)
        return ((const GLint *)values)[index];
    return ((const float *)values)[index];
}

void rf_values_to_booleans(GLboolean *result, enum rf_value_type type, const void *values,
                           size_t count)
{
    for (size_t i = 0; i < count; i++)
        result[i] = value_at(type, values, i) != 0;
}

void rf_values_to_integers(GLint *result, enum rf_value_type type, const void *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        double value = value_at(type, values, i);
        result[i] =
            rf_round_to_integer(type == RF_VALUE_UNIT_FLOAT ? (value * UINT32_MAX - 1) / 2 : value);
    }
}

void rf_values_to_floats(GLfloat *result, enum rf_value_type type, const void *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        result[i] = (float)value_at(type, values, i);
}

void rf_values_to_doubles(GLdouble *result, enum rf_value_type type, const void *values,
                          size_t count)
{
    for (size_t i = 0; i < count; i++)
        result[i] = value_at(type, values, i);
}

void rf_colors_from_integers(GLfloat *result, const GLint *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        result[i] = (float)((2.0 * values[i] + 1) / UINT32_MAX);
}
