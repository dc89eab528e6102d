#include <float.h>

#include "../reference/floats.h"
#include "base/macros.h"
#include "interpreter.h"

struct operation {
    enum rf_opcode opcode;
    unsigned rules;
    uint32_t *noise;
    const float *a;
    const float *b;
    const float *c;
};

/* A number from -1 to 1; 0 when there is no noise. */
static double jitter(const struct operation *op)
{
    return *op->noise ? next_word(op->noise) / (UINT32_MAX / 2.0) - 1 : 0;
}

static float either(const struct operation *op, float first, float second)
{
    return jitter(op) > 0 ? second : first;
}

static float anything(const struct operation *op)
{
    static const float choices[] = {NAN, 0, 1, -1, 1e30f, -1e30f, 0.375f, INFINITY, -INFINITY};
    return *op->noise ? choices[next_word(op->noise) % RF_COUNT(choices)] : NAN;
}

/* A value that NV30 defines, and that other dialects leave to the device. */
static float special(const struct operation *op, float value)
{
    return op->rules & RF_RULE_SPECIAL_VALUES ? value : either(op, value, anything(op));
}

static uint32_t any_integer(const struct operation *op)
{
    static const uint32_t choices[] = {0, 1, UINT32_MAX, INT32_MAX, RF_BIT(31)};
    if (jitter(op) > 0)
        return next_word(op->noise);
    return *op->noise ? choices[next_word(op->noise) % RF_COUNT(choices)] : 0;
}

static float any_zero(const struct operation *op, float value)
{
    return value == 0 ? either(op, value, -value) : value;
}

static float flush(const struct operation *op, float value)
{
    return fabsf(value) < FLT_MIN ? either(op, copysignf(0, value), value) : value;
}

/* An inexact step may round either way, or be fused with the next. */
static float round_step(const struct operation *op, double exact)
{
    float nearest = (float)exact;
    if (nearest != exact && isfinite(nearest) && nearest != 0)
        nearest = (float)(exact * (1 + jitter(op) * 0x1p-22));
    return flush(op, nearest);
}

static float approximate(const struct operation *op, double exact, double relative, double absolute)
{
    if (!isfinite(exact) || (exact == 0 && absolute == 0))
        return (float)exact;
    return flush(op, (float)(exact + jitter(op) * (fabs(exact) * relative + absolute)));
}

/* Without NV30's rules, a compiler may use algebra that holds only for finite numbers. */
static float loosen(const struct operation *op, float value)
{
    if (op->rules & RF_RULE_SPECIAL_VALUES)
        return value;
    return isnan(value) ? special(op, value) : any_zero(op, value);
}

static float add(const struct operation *op, float a, float b)
{
    /* A double cannot always hold the sum, so exactness is checked by undoing it. */
    float sum = a + b;
    bool is_exact = !isfinite(sum) || (sum - a == b && sum - b == a);
    sum = is_exact ? flush(op, sum) : approximate(op, sum, 0x1p-22, 0);
    return loosen(op, sum);
}

static float multiply(const struct operation *op, float a, float b)
{
    if (op->rules & RF_RULE_ZERO_PRODUCT && (a == 0 || b == 0))
        return 0;
    return loosen(op, round_step(op, (double)a * b));
}

static float divide(const struct operation *op, float a, float b)
{
    double quotient = (double)a / b;
    return b == 0 || !isfinite(b) || !isfinite(a) ? special(op, (float)quotient)
                                                  : approximate(op, quotient, 0x1p-21, 0);
}

/* The terms may be summed in any order. */
static float sum(const struct operation *op, const float *terms, int count)
{
    int first = *op->noise ? (int)(next_word(op->noise) % count) : 0;
    float total = terms[first];
    for (int i = 1; i < count; i++)
        total = add(op, total, terms[(first + i) % count]);
    return total;
}

static float dot(const struct operation *op, const float *a, const float *b, int count,
                 const float *extra)
{
    float terms[5];
    for (int i = 0; i < count; i++)
        terms[i] = multiply(op, a[i], b[i]);
    terms[count] = extra ? *extra : 0;
    return sum(op, terms, count + (extra != NULL));
}

static float exponential(const struct operation *op, float x)
{
    if (!isfinite(x))
        return special(op, exp2f(x));
    return approximate(op, exp2(x), 0x1p-22 * (2 + fabsf(x)), 0);
}

static float logarithm(const struct operation *op, float x)
{
    return x > 0 && isfinite(x) ? approximate(op, log2(x), 0x1p-21, 0x1p-21)
                                : special(op, log2f(x));
}

static float power(const struct operation *op, float base, float exponent)
{
    if (op->rules & RF_RULE_ZERO_POWER && exponent == 0 && base >= 0)
        return approximate(op, 1, 0x1p-22, 0);
    if (op->rules & (RF_RULE_ZERO_POWER | RF_RULE_ZERO_PRODUCT) &&
        (exponent == 0 || !isfinite(exponent)))
        return anything(op);
    return exponential(op, multiply(op, exponent, logarithm(op, base)));
}

static float inverse_root(const struct operation *op, float x)
{
    double exact = 1 / sqrt(x);
    return x > 0 && isfinite(x) ? approximate(op, exact, 0x1p-21, 0) : special(op, (float)exact);
}

static float sine(const struct operation *op, float x, double (*function)(double))
{
    bool is_precise = op->rules & RF_RULE_SPECIAL_VALUES;
    if (!isfinite(x))
        return special(op, NAN);
    if (fabsf(x) > (is_precise ? 1000 : M_PI) && jitter(op) > 0)
        return anything(op);
    return approximate(op, function(x), 0, is_precise ? 0x1p-22 * (1 + fabsf(x)) : 0x1p-11);
}

static float fraction(const struct operation *op, float x)
{
    if (!isfinite(x))
        return special(op, NAN);
    float value = x - floorf(x);
    return value < 1 ? value : either(op, 0x1.fffffep-1f, special(op, 0x1.fffffep-1f));
}

static float extreme(const struct operation *op, float a, float b, bool take_first)
{
    if (isnan(a) || isnan(b))
        return op->rules & RF_RULE_ZERO_PRODUCT ? anything(op) : special(op, NAN);
    return a == b ? either(op, a, b) : take_first ? a : b;
}

static float compare(const struct operation *op, float a, float b, bool holds)
{
    bool is_unordered = isnan(a) || isnan(b);
    if (op->rules & RF_RULE_TOTAL_ORDER && is_unordered)
        return either(op, 0, 1); /* by the sign of the NaN, which no specification gives */
    if (op->rules & RF_RULE_TOTAL_ORDER && a == b && signbit(a) != signbit(b))
        return (op->opcode == RF_OP_SLT) == (signbit(a) != 0);
    if (is_unordered)
        return special(op, op->rules & RF_RULE_COMPARE_NAN ? NAN : holds);
    return holds;
}

static float sign(const struct operation *op, float x)
{
    if (isnan(x))
        return op->rules & RF_RULE_COMPARE_NAN ? NAN : anything(op);
    return any_zero(op, (float)((x > 0) - (x < 0)));
}

static float clamped_reciprocal(const struct operation *op, float x)
{
    float value = divide(op, 1, x);
    return isnan(value) ? anything(op)
                        : copysignf(RF_CLAMP(fabsf(value), 0x1p-64f, 0x1p64f), value);
}

static float light(const struct operation *op, int i)
{
    const float *a = op->a;
    if (i == 0 || i == 3)
        return 1;
    if (isnan(a[0]) || (i == 2 && (isnan(a[1]) || isnan(a[3]))))
        return anything(op);
    if (i == 1)
        return any_zero(op, a[0] < 0 ? 0 : a[0]);
    float exponent = a[3];
    if (op->rules & RF_RULE_CLAMP_POWER && fabsf(exponent) > 127.99f)
        exponent = copysignf(either(op, 127.99f, 128), exponent);
    return a[0] > 0 ? power(op, a[1] < 0 ? 0 : a[1], exponent) : 0;
}

static float split_exponential(const struct operation *op, float x, int i)
{
    if (i == 3)
        return 1;
    if (!(fabsf(x) < 126))
        return anything(op);
    return i == 0   ? approximate(op, exp2(floorf(x)), 0x1p-22, 0)
           : i == 1 ? fraction(op, x)
                    : approximate(op, exp2(x), 0x1p-11, 0);
}

static float split_logarithm(const struct operation *op, float x, int i)
{
    if (i == 3)
        return 1;
    if (!isnormal(x))
        return anything(op);
    return i == 0   ? any_zero(op, logbf(x))
           : i == 1 ? scalbnf(x, -ilogbf(x))
                    : approximate(op, log2(x), 0, 0x1p-11);
}

static float reflect(const struct operation *op, int i)
{
    float scale =
        divide(op, multiply(op, 2, dot(op, op->a, op->b, 3, NULL)), dot(op, op->a, op->a, 3, NULL));
    return add(op, multiply(op, scale, op->a[i]), -op->b[i]);
}

static float cross(const struct operation *op, int i)
{
    int j = (i + 1) % 3;
    int k = (i + 2) % 3;
    return add(op, multiply(op, op->a[j], op->b[k]), -multiply(op, op->a[k], op->b[j]));
}

/* clang-format off */
static float float_component(const struct operation *op, int i)
{
    const float *a = op->a;
    const float *b = op->b;
    const float *c = op->c;
    switch (op->opcode) {
    case RF_OP_ABS:   return fabsf(a[i]);
    case RF_OP_ADD:   return add(op, a[i], b[i]);
    case RF_OP_CEIL:  return any_zero(op, ceilf(a[i]));
    case RF_OP_CMP:   return isnan(a[i]) ? either(op, c[i], b[i]) : a[i] < 0 ? b[i] : c[i];
    case RF_OP_COS:   return sine(op, a[0], cos);
    case RF_OP_DIV:   return divide(op, a[i], b[0]);
    case RF_OP_DP2:   return dot(op, a, b, 2, NULL);
    case RF_OP_DP2A:  return dot(op, a, b, 2, &c[0]);
    case RF_OP_DP3:   return dot(op, a, b, 3, NULL);
    case RF_OP_DP4:   return dot(op, a, b, 4, NULL);
    case RF_OP_DPH:   return dot(op, a, b, 3, &b[3]);
    case RF_OP_DST:   return i == 0 ? 1 : i == 1 ? multiply(op, a[1], b[1]) : i == 2 ? a[2] : b[3];
    case RF_OP_EX2:   return exponential(op, a[0]);
    case RF_OP_EXP:   return split_exponential(op, a[0], i);
    case RF_OP_FLR:   return floorf(a[i]);
    case RF_OP_FRC:   return fraction(op, a[i]);
    case RF_OP_LG2:   return logarithm(op, a[0]);
    case RF_OP_LIT:   return light(op, i);
    case RF_OP_LOG:   return split_logarithm(op, a[0], i);
    case RF_OP_LRP:   return add(op, multiply(op, a[i], b[i]), multiply(op, add(op, 1, -a[i]), c[i]));
    case RF_OP_MAD:   return add(op, multiply(op, a[i], b[i]), c[i]);
    case RF_OP_MAX:   return extreme(op, a[i], b[i], a[i] > b[i]);
    case RF_OP_MIN:   return extreme(op, a[i], b[i], a[i] < b[i]);
    case RF_OP_MUL:   return multiply(op, a[i], b[i]);
    case RF_OP_NRM:   return multiply(op, a[i], inverse_root(op, dot(op, a, a, 3, NULL)));
    case RF_OP_POW:   return power(op, a[0], b[0]);
    case RF_OP_RCC:   return clamped_reciprocal(op, a[0]);
    case RF_OP_RCP:   return divide(op, 1, a[0]);
    case RF_OP_RFL:   return reflect(op, i);
    case RF_OP_ROUND: return any_zero(op, rintf(a[i]));
    case RF_OP_RSQ:   return inverse_root(op, a[0]);
    case RF_OP_SCS:   return sine(op, a[0], i == 0 ? cos : sin);
    case RF_OP_SEQ:   return compare(op, a[i], b[i], a[i] == b[i]);
    case RF_OP_SFL:   return 0;
    case RF_OP_SGE:   return compare(op, a[i], b[i], a[i] >= b[i]);
    case RF_OP_SGT:   return compare(op, a[i], b[i], a[i] > b[i]);
    case RF_OP_SIN:   return sine(op, a[0], sin);
    case RF_OP_SLE:   return compare(op, a[i], b[i], a[i] <= b[i]);
    case RF_OP_SLT:   return compare(op, a[i], b[i], a[i] < b[i]);
    case RF_OP_SNE:   return compare(op, a[i], b[i], a[i] != b[i]);
    case RF_OP_SSG:   return sign(op, a[i]);
    case RF_OP_STR:   return 1;
    case RF_OP_SUB:   return add(op, a[i], -b[i]);
    case RF_OP_TRUNC: return any_zero(op, truncf(a[i]));
    case RF_OP_X2D:   return dot(op, b, &c[2 * (i % 2)], 2, &a[i % 2]);
    case RF_OP_XPD:   return cross(op, i);
    default:          return a[i];
    }
}

/* Operands are sign- or zero-extended, so one formula serves both types. */
static uint32_t integer_component(const struct operation *op, int64_t a, int64_t b, int64_t c)
{
    switch (op->opcode) {
    case RF_OP_ABS:   return a < 0 ? -a : a;
    case RF_OP_ADD:   return a + b;
    case RF_OP_AND:   return a & b;
    case RF_OP_CMP:   return a < 0 ? b : c;
    case RF_OP_DIV:   return b && (a != INT32_MIN || b != -1) ? a / b : any_integer(op);
    case RF_OP_MAD:   return (uint64_t)a * b + c;
    case RF_OP_MAX:   return RF_MAX(a, b);
    case RF_OP_MIN:   return RF_MIN(a, b);
    case RF_OP_MOD:   return a >= 0 && b > 0 ? a % b : any_integer(op);
    case RF_OP_MUL:   return (uint64_t)a * b;
    case RF_OP_MULHI: return (uint64_t)a * b >> 32;
    case RF_OP_NOT:   return ~a;
    case RF_OP_OR:    return a | b;
    case RF_OP_SAD:   return (a > b ? a - b : b - a) + c;
    case RF_OP_SEQ:   return -(a == b);
    case RF_OP_SFL:   return 0;
    case RF_OP_SGE:   return -(a >= b);
    case RF_OP_SGT:   return -(a > b);
    case RF_OP_SHL:   return b >= 0 && b < 32 ? (uint32_t)a << b : any_integer(op);
    case RF_OP_SHR:   return b >= 0 && b < 32 ? a >> b : any_integer(op);
    case RF_OP_SLE:   return -(a <= b);
    case RF_OP_SLT:   return -(a < b);
    case RF_OP_SNE:   return -(a != b);
    case RF_OP_STR:   return UINT32_MAX;
    case RF_OP_SUB:   return a - b;
    case RF_OP_XOR:   return a ^ b;
    default:          return a;
    }
}
/* clang-format on */

static float to_half(float value)
{
    if (!isfinite(value) || value == 0)
        return value;
    double step = ldexp(1, RF_MAX(ilogbf(value), -14) - 10);
    double rounded = rint(value / step) * step;
    return fabs(rounded) < 65536 ? (float)rounded : copysignf(INFINITY, value);
}

static float convert(const struct operation *op, enum rf_ir_precision precision, float value)
{
    if (precision == RF_PRECISION_FX12)
        return any_zero(op, isnan(value) ? 0 : RF_CLAMP(rintf(value * 1024), -2048, 2047) / 1024);
    return precision == RF_PRECISION_FP16 ? to_half(value) : value;
}

static uint32_t half_bits(float value)
{
    uint32_t low = 0;
    for (uint32_t step = 0x4000; step; step /= 2) {
        if (low + step <= 0x7c00 && reference_half(low + step) <= fabsf(to_half(value)))
            low += step;
    }
    return isnan(value) ? 0x7e00 : low | (signbit(value) ? 0x8000 : 0);
}

static const struct packing {
    int bits;
    float scale; /* 0 for half floats */
    float bias;
} packings[] = {{16, 0, 0}, {16, 65535, 0}, {8, 127, 128}, {8, 255, 0}};

static uint32_t pack(const struct operation *op, const struct packing *packing)
{
    uint32_t highest = RF_BIT(packing->bits) - 1;
    uint32_t word = 0;
    for (int i = 0; i < 32 / packing->bits; i++) {
        float value = isnan(op->a[i]) && packing->scale ? anything(op) : op->a[i];
        double scaled = (double)value * packing->scale + packing->bias + jitter(op) / 128;
        uint32_t field = packing->scale ? RF_CLAMP(rint(scaled), 0, highest) : half_bits(value);
        word |= field << i * packing->bits;
    }
    return word;
}

static float unpack(const struct operation *op, const struct packing *packing, uint32_t word, int i)
{
    uint32_t field = word >> i * packing->bits % 32 & (RF_BIT(packing->bits) - 1);
    if (!packing->scale)
        return reference_half(field);
    return approximate(op, ((double)field - packing->bias) / packing->scale, 0x1p-22, 0);
}

static int64_t extend(enum rf_scalar type, uint32_t bits)
{
    return type == RF_SCALAR_INT ? (int64_t)(int32_t)bits : (int64_t)bits;
}

static uint32_t to_integer(const struct operation *op, enum rf_scalar type, float value)
{
    bool fits = type == RF_SCALAR_INT ? fabsf(value) < 0x1p31f : value >= 0 && value < 0x1p32f;
    return fits ? (uint32_t)(int64_t)value : any_integer(op);
}

static int32_t to_address(const struct operation *op, float value)
{
    return RF_CLAMP(isnan(value) ? jitter(op) * 8 : value, RF_IR_MIN_ADDRESS, RF_IR_MAX_ADDRESS);
}

static uint32_t component(const struct operation *op, enum rf_scalar type,
                          const union rf_vector *operands, int i)
{
    const struct rf_opcode_info *info = &rf_opcodes[op->opcode];
    if (op->opcode >= RF_OP_PK2H && op->opcode <= RF_OP_PK4UB)
        return pack(op, &packings[op->opcode - RF_OP_PK2H]);
    if (op->opcode >= RF_OP_UP2H && op->opcode <= RF_OP_UP4UB)
        return rf_float_to_bits(unpack(op, &packings[op->opcode - RF_OP_UP2H], operands->u[0], i));
    if (op->opcode == RF_OP_ARA)
        return to_address(op, (float)(operands->i[i % 2] + operands->i[i % 2 + 2]));
    if (op->opcode == RF_OP_ARL || op->opcode == RF_OP_ARR)
        return to_address(op, op->opcode == RF_OP_ARL ? floorf(op->a[i]) : rintf(op->a[i]));
    if (op->opcode == RF_OP_I2F)
        return rf_float_to_bits(round_step(op, (double)extend(type, operands->u[i])));
    if (type == RF_SCALAR_FLOAT)
        return rf_float_to_bits(float_component(op, i));
    if (info->flags & RF_OPCODE_FLOAT_IN)
        return to_integer(op, type, float_component(op, i));
    return integer_component(op, extend(type, operands[0].u[i]),
                             extend(type, operands[1].u[info->operands[1] == RF_READS_X ? 0 : i]),
                             extend(type, operands[2].u[i]));
}

union rf_vector rf_finish_result(const struct rf_ir_instruction *instruction, union rf_vector value,
                                 uint32_t *noise)
{
    struct operation op = {.rules = instruction->rules, .noise = noise};
    float lowest = instruction->clamp == RF_CLAMP_SIGNED ? -1 : 0;
    for (int i = 0; i < 4; i++) {
        float *result = &value.f[i];
        if (instruction->clamp)
            *result =
                isnan(*result) ? special(&op, NAN) : any_zero(&op, RF_CLAMP(*result, lowest, 1));
        if (instruction->destination.half)
            *result = to_half(*result);
    }
    return value;
}

union rf_vector rf_operate(const struct rf_ir_instruction *instruction, union rf_vector operands[3],
                           uint32_t *noise)
{
    struct operation op = {instruction->opcode, instruction->rules, noise,
                           operands[0].f,       operands[1].f,      operands[2].f};
    for (int i = 0; instruction->precision && i < 3 * 4; i++)
        operands[i / 4].f[i % 4] = convert(&op, instruction->precision, operands[i / 4].f[i % 4]);

    union rf_vector result;
    for (int i = 0; i < 4; i++) {
        bool repeats = i > 0 && rf_opcodes[op.opcode].result == RF_RESULT_SCALAR;
        result.u[i] = repeats ? result.u[0] : component(&op, instruction->type, operands, i);
        if (instruction->precision)
            result.f[i] = convert(&op, instruction->precision, result.f[i]);
    }
    return rf_finish_result(instruction, result, noise);
}
