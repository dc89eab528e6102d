/* Of a number in C, a locale changes only the decimal point. */
#include "glsl/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const char digits[] = "0123456789";

const char *rf_glsl_read_float(struct rf_glsl_session *session, const char *text, float *value)
{
    int whole_length = (int)strspn(text, digits);
    const char *fraction = text + whole_length + (text[whole_length] == '.');
    int fraction_length = (int)strspn(fraction, digits);
    const char *end = fraction + fraction_length;

    long exponent = 0;
    if (*end == 'e' || *end == 'E') {
        const char *first = end + 1 + (end[1] == '+' || end[1] == '-');
        if (strspn(first, digits)) {
            exponent = strtol(end + 1, NULL, 10);
            end = first + strspn(first, digits);
        }
    }
    exponent = RF_CLAMP(exponent, -2L * RF_GLSL_MAX_SOURCE_SIZE, 2L * RF_GLSL_MAX_SOURCE_SIZE) -
               fraction_length;
    *value = strtof(rf_glsl_format(session, "%.*s%.*se%ld", whole_length, text, fraction_length,
                                   fraction, exponent),
                    NULL);
    return end;
}

void rf_glsl_append_float(struct rf_glsl_session *session, struct rf_glsl_text *text, float value)
{
    const char *sign = signbit(value) ? "-" : "";
    if (!isfinite(value)) {
        rf_glsl_append(session, text, "(%s%d.0 / 0.0)", sign, !isnan(value));
    } else if (fabsf(value) < 1e6f && value == truncf(value)) {
        rf_glsl_append(session, text, *sign ? "(-%d.0)" : "%d.0", abs((int)value));
    } else {
        char printed[32];
        snprintf(printed, sizeof printed, "%.8e", fabs(value));
        const char *exponent = strrchr(printed, 'e');
        rf_glsl_append(session, text, "(%s%c.%s)", sign, printed[0], exponent - 8);
    }
}
