#include "values.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool read_value(const char **text, struct rf_script_vector *vector, int i)
{
    const char *start = *text + strspn(*text, " \n");
    if (*start == '*') {
        vector->u[i] = 0;
        vector->match[i] = RF_MATCH_ANYTHING;
        *text = start + 1;
        return true;
    }

    char *end;
    uint32_t integer = (uint32_t)strtoll(start, &end, 0);
    if (end != start && *end == 'i') {
        vector->u[i] = integer;
        vector->match[i] = RF_MATCH_BITS;
        *text = end + 1;
        return true;
    }

    vector->f[i] = strtof(start, &end);
    bool is_signed_zero = vector->f[i] == 0 && (*start == '+' || *start == '-');
    vector->match[i] = is_signed_zero ? RF_MATCH_BITS : RF_MATCH_NUMBER;
    *text = end;
    return end != start;
}

bool rf_read_vector(const char **text, struct rf_script_vector *vector)
{
    int count = 0;
    while (count < 4 && read_value(text, vector, count))
        count++;
    if (count == 2 || count == 3)
        fail_msg("a vector has one value or four, before: %.40s", *text);
    for (int i = 1; count == 1 && i < 4; i++) {
        vector->u[i] = vector->u[0];
        vector->match[i] = vector->match[0];
    }
    *text += strspn(*text, " \n");
    *text += **text == ',';
    return count > 0;
}

static bool is_near(double expected, double actual, double tolerance)
{
    if (!isfinite(expected))
        return isnan(expected) ? isnan(actual) : actual == expected;
    return fabs(actual - expected) <= tolerance * fmax(1, fabs(expected));
}

bool rf_vector_matches(const struct rf_script_vector *expected,
                       const struct rf_script_vector *actual, double tolerance)
{
    for (int i = 0; i < 4; i++) {
        if (expected->match[i] == RF_MATCH_BITS && expected->u[i] != actual->u[i])
            return false;
        if (expected->match[i] == RF_MATCH_NUMBER &&
            !is_near(expected->f[i], actual->f[i], tolerance))
            return false;
    }
    return true;
}
