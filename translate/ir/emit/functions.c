/* The functions for which NV30 promises more than Vulkan does. */
#include <math.h>

#include "ir/emit/number.h"

static bool is_number(struct rf_value value)
{
    return value.id ? value.facts & (RF_FACT_FIXED | RF_FACT_UNIT)
                    : !isnan(rf_float_from_bits(value.bits));
}

static struct rf_value equals_zero(struct rf_spirv *spirv, struct rf_value value)
{
    if (!value.id)
        return rf_bool(rf_is_zero(value));
    return rf_binary(spirv, SpvOpFOrdEqual, value, rf_float(0));
}

/* lavapipe takes a product with a literal zero for zero, whatever the module's modes say. */
static struct rf_value times_zero(struct rf_spirv *spirv, struct rf_value value,
                                  struct rf_value zero)
{
    struct rf_value sign = rf_binary(spirv, SpvOpBitwiseAnd, value, rf_float(-0.0f));
    struct rf_value is_finite =
        rf_binary(spirv, SpvOpULessThan, rf_bit_field(spirv, value, 0, 31), rf_float(INFINITY));
    return rf_select(spirv, is_finite, rf_binary(spirv, SpvOpBitwiseXor, sign, zero),
                     rf_float(NAN));
}

/* Mends a product whose `factor` the device may work out to be zero. Its compiler folds the test.
 */
static struct rf_value guard_product(struct rf_spirv *spirv, struct rf_value product,
                                     struct rf_value factor, struct rf_value other)
{
    if (!factor.foldable)
        return product;
    struct rf_value is_zero = equals_zero(spirv, factor);
    return rf_select(spirv, is_zero, times_zero(spirv, other, factor), product);
}

static struct rf_value multiply(struct rf_spirv *spirv, unsigned rules, bool exact,
                                struct rf_value a, struct rf_value b)
{
    if (rules & RF_RULE_ZERO_PRODUCT) {
        struct rf_value first = equals_zero(spirv, a);
        struct rf_value either = rf_binary(spirv, SpvOpLogicalOr, first, equals_zero(spirv, b));
        return rf_select(spirv, either, rf_float(0), rf_binary(spirv, SpvOpFMul, a, b));
    }
    if (!(rules & RF_RULE_SPECIAL_VALUES))
        return rf_binary(spirv, SpvOpFMul, a, b);
    if (rf_is_zero(a) || rf_is_zero(b))
        return rf_is_zero(a) ? times_zero(spirv, b, a) : times_zero(spirv, a, b);
    struct rf_value product = (exact ? rf_exact : rf_binary)(spirv, SpvOpFMul, a, b);
    return guard_product(spirv, guard_product(spirv, product, a, b), b, a);
}

struct rf_value rf_product(struct rf_spirv *spirv, unsigned rules, struct rf_value a,
                           struct rf_value b)
{
    return multiply(spirv, rules, false, a, b);
}

struct rf_value rf_exact_product(struct rf_spirv *spirv, unsigned rules, struct rf_value a,
                                 struct rf_value b)
{
    return multiply(spirv, rules, true, a, b);
}

/* lavapipe also folds a quotient with a zero that it knows of. */
struct rf_value rf_quotient(struct rf_spirv *spirv, unsigned rules, struct rf_value a,
                            struct rf_value b)
{
    if (!(rules & RF_RULE_SPECIAL_VALUES))
        return rf_binary(spirv, SpvOpFDiv, a, b);
    if (rf_is_zero(a))
        return times_zero(spirv, rf_binary(spirv, SpvOpFDiv, rf_float(1), b), a);

    struct rf_value sign = rf_binary(spirv, SpvOpBitwiseAnd, b, rf_float(-0.0f));
    struct rf_value infinity = rf_binary(spirv, SpvOpBitwiseOr, sign, rf_float(INFINITY));
    struct rf_value by_zero = rf_binary(spirv, SpvOpFMul, a, infinity);
    struct rf_value usual = rf_binary(spirv, SpvOpFDiv, a, b);
    return rf_select(spirv, equals_zero(spirv, b), by_zero, usual);
}

/* FMin and FMax return the other operand for NaN; NV30 returns NaN. */
static struct rf_value extreme(struct rf_spirv *spirv, SpvOp wins, struct rf_value a,
                               struct rf_value b)
{
    struct rf_value first = is_number(b) ? b : a;
    struct rf_value second = is_number(b) ? a : b;
    struct rf_value takes_first = rf_binary(spirv, wins, first, second);
    if (!is_number(first))
        takes_first =
            rf_binary(spirv, SpvOpLogicalOr, takes_first, rf_unary(spirv, SpvOpIsNan, first));
    return rf_select(spirv, takes_first, first, second);
}

struct rf_value rf_minimum(struct rf_spirv *spirv, unsigned rules, struct rf_value a,
                           struct rf_value b)
{
    if (rules & RF_RULE_SPECIAL_VALUES)
        return extreme(spirv, SpvOpFOrdLessThan, a, b);
    return rf_knowing(rf_call2(spirv, GLSLstd450FMin, a, b), rf_facts(a) & rf_facts(b));
}

struct rf_value rf_maximum(struct rf_spirv *spirv, unsigned rules, struct rf_value a,
                           struct rf_value b)
{
    if (rules & RF_RULE_SPECIAL_VALUES)
        return extreme(spirv, SpvOpFOrdGreaterThan, a, b);
    return rf_knowing(rf_call2(spirv, GLSLstd450FMax, a, b), rf_facts(a) & rf_facts(b));
}

/* `special` where x compares so with the limit, and `usual` elsewhere. */
static struct rf_value except(struct rf_spirv *spirv, struct rf_value x, SpvOp comparison,
                              float limit, struct rf_value special, struct rf_value usual)
{
    return rf_select(spirv, rf_binary(spirv, comparison, x, rf_float(limit)), special, usual);
}

/* The polynomial in x with these coefficients, highest power first. */
static struct rf_value polynomial(struct rf_spirv *spirv, struct rf_value x,
                                  const float *coefficients, size_t count)
{
    struct rf_value sum = rf_float(coefficients[0]);
    for (size_t i = 1; i < count; i++)
        sum = rf_multiply_add(spirv, sum, x, rf_float(coefficients[i]));
    return sum;
}

/* Vulkan's Exp2 may be off by 3 + 2 |x| in the last place, and NV30's by 2. */
static struct rf_value accurate_exp2(struct rf_spirv *spirv, struct rf_value x)
{
    /* The Taylor series, ln(2)^n / n!, good to 2^-27 between -1/2 and 1/2. */
    static const float series[] = {1.52527338e-5f, 1.54035304e-4f, 1.33335581e-3f, 9.61812911e-3f,
                                   5.55041087e-2f, 2.40226507e-1f, 6.93147181e-1f, 1};
    struct rf_value whole = rf_call1(spirv, GLSLstd450RoundEven, x);
    struct rf_value power =
        polynomial(spirv, rf_exact(spirv, SpvOpFSub, x, whole), series, RF_COUNT(series));
    struct rf_value exponent =
        rf_binary(spirv, SpvOpShiftLeftLogical, rf_unary(spirv, SpvOpConvertFToS, whole),
                  rf_word(RF_MANTISSA_BITS));
    return rf_binary(spirv, SpvOpIAdd, power, exponent);
}

struct rf_value rf_exp2(struct rf_spirv *spirv, unsigned rules, struct rf_value x)
{
    if (!(rules & RF_RULE_SPECIAL_VALUES))
        return rf_call1(spirv, GLSLstd450Exp2, x);
    struct rf_value result = accurate_exp2(spirv, x);
    /* The product is INF for a large x, and NaN for NaN. */
    struct rf_value beyond = rf_binary(spirv, SpvOpFMul, x, rf_float(INFINITY));
    result = except(spirv, x, SpvOpFUnordGreaterThanEqual, 128, beyond, result);
    return except(spirv, x, SpvOpFOrdLessThan, -126, rf_float(0), result);
}

/* Completes a function that Vulkan defines for finite, positive numbers only. */
static struct rf_value with_limits(struct rf_spirv *spirv, struct rf_value x, struct rf_value usual,
                                   struct rf_value at_zero, float at_infinity)
{
    struct rf_value result =
        except(spirv, x, SpvOpFOrdEqual, INFINITY, rf_float(at_infinity), usual);
    result = except(spirv, x, SpvOpFOrdEqual, 0, at_zero, result);
    return except(spirv, x, SpvOpFUnordLessThan, 0, rf_float(NAN), result);
}

/* Vulkan's Log2 is good to 21 bits, and NV30's to 22. */
static struct rf_value accurate_log2(struct rf_spirv *spirv, struct rf_value x)
{
    /* log2(m) = 2 / ln(2) * (t + t^3 / 3 + t^5 / 5 + ...), where t = (m - 1) / (m + 1). */
    static const float series[] = {2 * M_LOG2E / 9, 2 * M_LOG2E / 7, 2 * M_LOG2E / 5,
                                   2 * M_LOG2E / 3, 2 * M_LOG2E};
    /* x = m * 2^exponent, with m within a factor of sqrt(2) of one. */
    struct rf_value biased = rf_binary(spirv, SpvOpISub, x, rf_float(M_SQRT1_2));
    struct rf_value exponent =
        rf_binary(spirv, SpvOpShiftRightArithmetic, biased, rf_word(RF_MANTISSA_BITS));
    struct rf_value m = rf_binary(
        spirv, SpvOpIAdd, rf_bit_field(spirv, biased, 0, RF_MANTISSA_BITS), rf_float(M_SQRT1_2));

    struct rf_value below = rf_exact(spirv, SpvOpFSub, m, rf_float(1));
    struct rf_value t =
        rf_binary(spirv, SpvOpFDiv, below, rf_binary(spirv, SpvOpFAdd, m, rf_float(1)));
    struct rf_value sum =
        polynomial(spirv, rf_binary(spirv, SpvOpFMul, t, t), series, RF_COUNT(series));
    return rf_multiply_add(spirv, sum, t, rf_unary(spirv, SpvOpConvertSToF, exponent));
}

struct rf_value rf_log2(struct rf_spirv *spirv, unsigned rules, struct rf_value x)
{
    if (!(rules & RF_RULE_SPECIAL_VALUES))
        return rf_call1(spirv, GLSLstd450Log2, x);
    return with_limits(spirv, x, accurate_log2(spirv, x), rf_float(-INFINITY), INFINITY);
}

struct rf_value rf_inverse_sqrt(struct rf_spirv *spirv, unsigned rules, struct rf_value x)
{
    struct rf_value result = rf_call1(spirv, GLSLstd450InverseSqrt, x);
    if (!(rules & RF_RULE_SPECIAL_VALUES))
        return result;
    struct rf_value sign = rf_binary(spirv, SpvOpBitwiseAnd, x, rf_float(-0.0f));
    return with_limits(spirv, x, result, rf_binary(spirv, SpvOpBitwiseOr, sign, rf_float(INFINITY)),
                       0);
}

struct rf_value rf_power(struct rf_spirv *spirv, unsigned rules, struct rf_value base,
                         struct rf_value exponent)
{
    struct rf_value result;
    if (rules & RF_RULE_SPECIAL_VALUES) {
        struct rf_value logarithm = rf_log2(spirv, rules, base);
        result = rf_exp2(spirv, rules, rf_product(spirv, rules, exponent, logarithm));
    } else {
        result = rf_call2(spirv, GLSLstd450Pow, base, exponent);
    }
    if (!(rules & RF_RULE_ZERO_POWER))
        return result;
    return except(spirv, exponent, SpvOpFOrdEqual, 0, rf_float(1), result);
}

/* sin(x + quarter_turns * pi / 2). Vulkan's Sin and Cos are good to 11 bits, NV30's to 22. */
static struct rf_value accurate_sine(struct rf_spirv *spirv, struct rf_value x,
                                     unsigned quarter_turns)
{
    /* Pi / 2 in parts so short that their products with the quadrant are exact. */
    static const float half_pi[] = {0x1.92p0f, 0x1.fb4p-12f, 0x1.4442d2p-24f};
    /* Taylor series in the angle's square, good to 2^-25 within an eighth of a turn. */
    static const float sine_series[] = {1.0f / 362880, -1.0f / 5040, 1.0f / 120, -1.0f / 6};
    static const float cosine_series[] = {1.0f / 40320, -1.0f / 720, 1.0f / 24, -1.0f / 2, 1};

    struct rf_value turns =
        rf_call1(spirv, GLSLstd450RoundEven, rf_binary(spirv, SpvOpFMul, x, rf_float(M_2_PI)));
    struct rf_value angle = x;
    for (size_t i = 0; i < RF_COUNT(half_pi); i++) {
        struct rf_value part = rf_exact(spirv, SpvOpFMul, turns, rf_float(half_pi[i]));
        angle = rf_exact(spirv, SpvOpFSub, angle, part);
    }
    /* Nothing is left of a huge angle but its error, on which the series would blow up. */
    angle = except(spirv, rf_call1(spirv, GLSLstd450FAbs, angle), SpvOpFOrdGreaterThan, 1,
                   rf_float(0), angle);

    struct rf_value square = rf_binary(spirv, SpvOpFMul, angle, angle);
    struct rf_value cosine = polynomial(spirv, square, cosine_series, RF_COUNT(cosine_series));
    struct rf_value sine = polynomial(spirv, square, sine_series, RF_COUNT(sine_series));
    sine = rf_multiply_add(spirv, sine, rf_binary(spirv, SpvOpFMul, square, angle), angle);

    struct rf_value quadrant = rf_binary(spirv, SpvOpIAdd, rf_unary(spirv, SpvOpConvertFToS, turns),
                                         rf_word(quarter_turns));
    struct rf_value magnitude = rf_select(spirv, rf_bit_field(spirv, quadrant, 0, 1), cosine, sine);
    return rf_select(spirv, rf_bit_field(spirv, quadrant, 1, 1),
                     rf_unary(spirv, SpvOpFNegate, magnitude), magnitude);
}

struct rf_value rf_sine(struct rf_spirv *spirv, unsigned rules, struct rf_value x)
{
    if (!(rules & RF_RULE_SPECIAL_VALUES))
        return rf_call1(spirv, GLSLstd450Sin, x);
    /* Zero keeps its sign. */
    return except(spirv, x, SpvOpFOrdEqual, 0, x, accurate_sine(spirv, x, 0));
}

struct rf_value rf_cosine(struct rf_spirv *spirv, unsigned rules, struct rf_value x)
{
    if (!(rules & RF_RULE_SPECIAL_VALUES))
        return rf_call1(spirv, GLSLstd450Cos, x);
    return accurate_sine(spirv, x, 1);
}
