#include "glsl/check/fold_builtin.h"

#include <math.h>

#define COMPONENT(name, value)                   \
    static double fold_##name(const double x[3]) \
    {                                            \
        return value;                            \
    }

COMPONENT(radians, x[0] * (M_PI / 180))
COMPONENT(degrees, x[0] * (180 / M_PI))
COMPONENT(sin, sin(x[0]))
COMPONENT(cos, cos(x[0]))
COMPONENT(tan, tan(x[0]))
COMPONENT(asin, asin(x[0]))
COMPONENT(acos, acos(x[0]))
COMPONENT(atan, atan(x[0]))
COMPONENT(atan2, atan2(x[0], x[1]))
COMPONENT(sinh, sinh(x[0]))
COMPONENT(cosh, cosh(x[0]))
COMPONENT(tanh, tanh(x[0]))
COMPONENT(asinh, asinh(x[0]))
COMPONENT(acosh, acosh(x[0]))
COMPONENT(atanh, atanh(x[0]))
COMPONENT(pow, pow(x[0], x[1]))
COMPONENT(exp, exp(x[0]))
COMPONENT(log, log(x[0]))
COMPONENT(exp2, exp2(x[0]))
COMPONENT(log2, log2(x[0]))
COMPONENT(log10, log10(x[0]))
COMPONENT(sqrt, sqrt(x[0]))
COMPONENT(inversesqrt, 1 / sqrt(x[0]))
COMPONENT(abs, fabs(x[0]))
COMPONENT(sign, (x[0] > 0) - (x[0] < 0))
COMPONENT(floor, floor(x[0]))
COMPONENT(ceil, ceil(x[0]))
COMPONENT(truncate, trunc(x[0]))
COMPONENT(round, x[0] - remainder(x[0], 1))
COMPONENT(fract, x[0] - floor(x[0]))
COMPONENT(mod, x[0] - x[1] * floor(x[0] / x[1]))
COMPONENT(fmod, fmod(x[0], x[1]))
COMPONENT(min, fmin(x[0], x[1]))
COMPONENT(max, fmax(x[0], x[1]))
COMPONENT(clamp, fmin(fmax(x[0], x[1]), x[2]))
COMPONENT(saturate, fmin(fmax(x[0], 0), 1))
COMPONENT(mix, (1 - x[2]) * x[0] + x[2] * x[1])
COMPONENT(select, x[x[2] != 0])
COMPONENT(isnan, isnan(x[0]) != 0)
COMPONENT(isinf, isinf(x[0]) != 0)
COMPONENT(step, x[1] >= x[0])
COMPONENT(product, x[0] * x[1])
COMPONENT(less, x[0] < x[1])
COMPONENT(less_equal, x[0] <= x[1])
COMPONENT(greater, x[0] > x[1])
COMPONENT(greater_equal, x[0] >= x[1])
COMPONENT(equal, x[0] == x[1])
COMPONENT(not_equal, x[0] != x[1])
COMPONENT(not, x[0] == 0)
COMPONENT(zero, ((void)x, 0))

static double fold_smoothstep(const double x[3])
{
    double t = fmin(fmax((x[2] - x[0]) / (x[1] - x[0]), 0), 1);
    return t * t * (3 - 2 * t);
}

static double dot(const struct rf_glsl_operand *a, const struct rf_glsl_operand *b)
{
    double sum = 0;
    for (unsigned i = 0; i < a->rows; i++)
        sum += a->values[i] * b->values[i];
    return sum;
}

/* result = p a + q b */
static void combine(double p, const struct rf_glsl_operand *a, double q,
                    const struct rf_glsl_operand *b, double *result)
{
    for (unsigned i = 0; i < a->rows; i++)
        result[i] = p * a->values[i] + q * b->values[i];
}

static void fold_dot(const struct rf_glsl_operand x[3], double *result)
{
    *result = dot(&x[0], &x[1]);
}

static void fold_length(const struct rf_glsl_operand x[3], double *result)
{
    *result = sqrt(dot(x, x));
}

static void fold_distance(const struct rf_glsl_operand x[3], double *result)
{
    struct rf_glsl_operand difference = {.rows = x->rows};
    combine(1, &x[0], -1, &x[1], difference.values);
    *result = sqrt(dot(&difference, &difference));
}

static void fold_cross(const struct rf_glsl_operand x[3], double *result)
{
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3;
        int k = (i + 2) % 3;
        result[i] = x[0].values[j] * x[1].values[k] - x[0].values[k] * x[1].values[j];
    }
}

static void fold_normalize(const struct rf_glsl_operand x[3], double *result)
{
    combine(1 / sqrt(dot(x, x)), x, 0, x, result);
}

static void fold_faceforward(const struct rf_glsl_operand x[3], double *result)
{
    combine(dot(&x[2], &x[1]) < 0 ? 1 : -1, x, 0, x, result);
}

static void fold_reflect(const struct rf_glsl_operand x[3], double *result)
{
    combine(1, &x[0], -2 * dot(&x[0], &x[1]), &x[1], result);
}

static void fold_refract(const struct rf_glsl_operand x[3], double *result)
{
    double cosine = dot(&x[0], &x[1]);
    double eta = x[2].values[0];
    double k = 1 - eta * eta * (1 - cosine * cosine);
    if (k >= 0)
        combine(eta, &x[0], -(eta * cosine + sqrt(k)), &x[1], result);
}

static void fold_outer_product(const struct rf_glsl_operand x[3], double *result)
{
    for (unsigned column = 0; column < x[1].rows; column++)
        combine(x[1].values[column], x, 0, x, result + column * x->rows);
}

static void fold_transpose(const struct rf_glsl_operand x[3], double *result)
{
    for (unsigned column = 0; column < x->columns; column++) {
        for (unsigned row = 0; row < x->rows; row++)
            result[row * x->columns + column] = x->values[column * x->rows + row];
    }
}

/* Expands along the first column. */
static void fold_determinant(const struct rf_glsl_operand x[3], double *result)
{
    unsigned size = x->rows;
    *result = size ? 0 : 1;
    for (unsigned row = 0; row < size; row++) {
        struct rf_glsl_operand minor[3] = {{.rows = size - 1}};
        for (unsigned i = size, count = 0; i < size * size; i++) {
            if (i % size != row)
                minor->values[count++] = x->values[i];
        }
        double cofactor;
        fold_determinant(minor, &cofactor);
        *result += (row % 2 ? -cofactor : cofactor) * x->values[row];
    }
}

static void fold_any(const struct rf_glsl_operand x[3], double *result)
{
    *result = dot(x, x) > 0;
}

static void fold_all(const struct rf_glsl_operand x[3], double *result)
{
    *result = dot(x, x) == x->rows;
}

/* At most one of the two: a component of the result from the same component of each argument, or
 * the whole of it. */
static const struct {
    double (*component)(const double x[3]);
    void (*whole)(const struct rf_glsl_operand x[3], double *result);
} folders[RF_GLSL_OPERATION_COUNT] = {
    [RF_GLSL_FN_RADIANS] = {.component = fold_radians},
    [RF_GLSL_FN_DEGREES] = {.component = fold_degrees},
    [RF_GLSL_FN_SIN] = {.component = fold_sin},
    [RF_GLSL_FN_COS] = {.component = fold_cos},
    [RF_GLSL_FN_TAN] = {.component = fold_tan},
    [RF_GLSL_FN_ASIN] = {.component = fold_asin},
    [RF_GLSL_FN_ACOS] = {.component = fold_acos},
    [RF_GLSL_FN_ATAN] = {.component = fold_atan},
    [RF_GLSL_FN_ATAN2] = {.component = fold_atan2},
    [RF_GLSL_FN_POW] = {.component = fold_pow},
    [RF_GLSL_FN_EXP] = {.component = fold_exp},
    [RF_GLSL_FN_LOG] = {.component = fold_log},
    [RF_GLSL_FN_EXP2] = {.component = fold_exp2},
    [RF_GLSL_FN_LOG2] = {.component = fold_log2},
    [RF_GLSL_FN_SQRT] = {.component = fold_sqrt},
    [RF_GLSL_FN_INVERSESQRT] = {.component = fold_inversesqrt},
    [RF_GLSL_FN_ABS] = {.component = fold_abs},
    [RF_GLSL_FN_SIGN] = {.component = fold_sign},
    [RF_GLSL_FN_FLOOR] = {.component = fold_floor},
    [RF_GLSL_FN_CEIL] = {.component = fold_ceil},
    [RF_GLSL_FN_FRACT] = {.component = fold_fract},
    [RF_GLSL_FN_MOD] = {.component = fold_mod},
    [RF_GLSL_FN_MIN] = {.component = fold_min},
    [RF_GLSL_FN_MAX] = {.component = fold_max},
    [RF_GLSL_FN_CLAMP] = {.component = fold_clamp},
    [RF_GLSL_FN_MIX] = {.component = fold_mix},
    [RF_GLSL_FN_STEP] = {.component = fold_step},
    [RF_GLSL_FN_SMOOTHSTEP] = {.component = fold_smoothstep},
    [RF_GLSL_FN_LENGTH] = {.whole = fold_length},
    [RF_GLSL_FN_DISTANCE] = {.whole = fold_distance},
    [RF_GLSL_FN_DOT] = {.whole = fold_dot},
    [RF_GLSL_FN_CROSS] = {.whole = fold_cross},
    [RF_GLSL_FN_NORMALIZE] = {.whole = fold_normalize},
    [RF_GLSL_FN_FACEFORWARD] = {.whole = fold_faceforward},
    [RF_GLSL_FN_REFLECT] = {.whole = fold_reflect},
    [RF_GLSL_FN_REFRACT] = {.whole = fold_refract},
    [RF_GLSL_FN_PRODUCT] = {.component = fold_product},
    [RF_GLSL_FN_OUTER_PRODUCT] = {.whole = fold_outer_product},
    [RF_GLSL_FN_TRANSPOSE] = {.whole = fold_transpose},
    [RF_GLSL_FN_LESS] = {.component = fold_less},
    [RF_GLSL_FN_LESS_EQUAL] = {.component = fold_less_equal},
    [RF_GLSL_FN_GREATER] = {.component = fold_greater},
    [RF_GLSL_FN_GREATER_EQUAL] = {.component = fold_greater_equal},
    [RF_GLSL_FN_EQUAL] = {.component = fold_equal},
    [RF_GLSL_FN_NOT_EQUAL] = {.component = fold_not_equal},
    [RF_GLSL_FN_ANY] = {.whole = fold_any},
    [RF_GLSL_FN_ALL] = {.whole = fold_all},
    [RF_GLSL_FN_NOT] = {.component = fold_not},
    [RF_GLSL_FN_DFDX] = {.component = fold_zero},
    [RF_GLSL_FN_DFDY] = {.component = fold_zero},
    [RF_GLSL_FN_FWIDTH] = {.component = fold_zero},
    [RF_GLSL_FN_TRUNCATE] = {.component = fold_truncate},
    [RF_GLSL_FN_ROUND] = {.component = fold_round},
    [RF_GLSL_FN_SINH] = {.component = fold_sinh},
    [RF_GLSL_FN_COSH] = {.component = fold_cosh},
    [RF_GLSL_FN_TANH] = {.component = fold_tanh},
    [RF_GLSL_FN_ASINH] = {.component = fold_asinh},
    [RF_GLSL_FN_ACOSH] = {.component = fold_acosh},
    [RF_GLSL_FN_ATANH] = {.component = fold_atanh},
    [RF_GLSL_FN_SELECT] = {.component = fold_select},
    [RF_GLSL_FN_ISNAN] = {.component = fold_isnan},
    [RF_GLSL_FN_ISINF] = {.component = fold_isinf},
    [RF_GLSL_FN_SATURATE] = {.component = fold_saturate},
    [RF_GLSL_FN_FMOD] = {.component = fold_fmod},
    [RF_GLSL_FN_LOG10] = {.component = fold_log10},
    [RF_GLSL_FN_DETERMINANT] = {.whole = fold_determinant},
};

bool rf_glsl_fold_builtin(enum rf_glsl_operation operation, const struct rf_glsl_operand x[3],
                          double *result, unsigned count)
{
    if (folders[operation].whole) {
        folders[operation].whole(x, result);
        return true;
    }
    for (unsigned i = 0; folders[operation].component && i < count; i++) {
        const double components[3] = {x[0].values[i], x[1].values[i], x[2].values[i]};
        result[i] = folders[operation].component(components);
    }
    return folders[operation].component;
}
