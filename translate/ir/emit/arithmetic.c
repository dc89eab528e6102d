/* The instructions that work on floats. */
#include <math.h>

#include "ir/emit/emitter.h"

static const float largest_below_one = 0x1.fffffep-1f;
/* The bound on LIT's exponent, which has eight fraction bits. */
static const float max_shininess = 128 - 0x1p-8f;

static struct rf_value sum(struct rf_spirv *spirv, struct rf_value a, struct rf_value b)
{
    return rf_binary(spirv, SpvOpFAdd, a, b);
}

static struct rf_value dot(struct rf_spirv *spirv, unsigned rules, const struct rf_value *a,
                           const struct rf_value *b, unsigned size)
{
    struct rf_value result = rf_product(spirv, rules, a[0], b[0]);
    for (unsigned i = 1; i < size; i++)
        result = sum(spirv, result, rf_product(spirv, rules, a[i], b[i]));
    return result;
}

/* Programs that build wider numbers from pairs of floats depend on each rounding. */
static struct rf_value rounded_once(struct rf_spirv *spirv, unsigned rules, SpvOp op,
                                    struct rf_value a, struct rf_value b)
{
    bool special = rules & RF_RULE_SPECIAL_VALUES;

    /* lavapipe takes x - x for zero, whatever x is. */
    if (op == SpvOpFSub && special && a.id && a.id == b.id)
        return rf_product(spirv, rules, rf_call1(spirv, GLSLstd450FAbs, a), rf_float(0));
    return special ? rf_exact(spirv, op, a, b) : rf_binary(spirv, op, a, b);
}

static struct rf_value reciprocal(struct rf_spirv *spirv, struct rf_value x)
{
    return rf_binary(spirv, SpvOpFDiv, rf_float(1), x);
}

static struct rf_value clamped_reciprocal(struct rf_spirv *spirv, unsigned rules, struct rf_value x)
{
    struct rf_value size = reciprocal(spirv, rf_call1(spirv, GLSLstd450FAbs, x));
    size = rf_minimum(spirv, rules, rf_maximum(spirv, rules, size, rf_float(0x1p-64f)),
                      rf_float(0x1p64f));
    return rf_binary(spirv, SpvOpBitwiseOr, size,
                     rf_binary(spirv, SpvOpBitwiseAnd, x, rf_float(-0.0f)));
}

/* Just below an integer, x - floor(x) rounds up to one; so might a narrower result. */
static struct rf_value fraction(struct rf_spirv *spirv, const struct rf_ir_instruction *instruction,
                                struct rf_value x)
{
    bool half = instruction->precision == RF_PRECISION_FP16 || instruction->destination.half;
    struct rf_value limit = rf_float(half ? 1 - 0x1p-11f : largest_below_one);
    struct rf_value difference = rf_exact(spirv, SpvOpFSub, x, rf_call1(spirv, GLSLstd450Floor, x));
    return rf_minimum(spirv, instruction->rules, difference, limit);
}

/* A word whose signed order is the total order of floats. */
static struct rf_value order_key(struct rf_spirv *spirv, struct rf_value value)
{
    struct rf_value sign = rf_binary(spirv, SpvOpShiftRightArithmetic, value, rf_word(31));
    return rf_binary(spirv, SpvOpBitwiseXor, value, rf_bit_field(spirv, sign, 1, 31));
}

static struct rf_value keep_nan(struct rf_spirv *spirv, unsigned rules, struct rf_value operand,
                                struct rf_value result)
{
    if (!(rules & RF_RULE_COMPARE_NAN))
        return result;
    return rf_select(spirv, rf_unary(spirv, SpvOpIsNan, operand), operand, result);
}

static struct rf_value set_on(struct rf_spirv *spirv, unsigned rules, SpvOp comparison,
                              struct rf_value a, struct rf_value b)
{
    struct rf_value holds;
    if (rules & RF_RULE_TOTAL_ORDER &&
        (comparison == SpvOpFOrdLessThan || comparison == SpvOpFOrdGreaterThanEqual)) {
        SpvOp op = comparison == SpvOpFOrdLessThan ? SpvOpSLessThan : SpvOpSGreaterThanEqual;
        struct rf_value left = order_key(spirv, a);
        holds = rf_binary(spirv, op, left, order_key(spirv, b));
    } else {
        holds = rf_binary(spirv, comparison, a, b);
    }
    struct rf_value result = rf_select(spirv, holds, rf_float(1), rf_float(0));
    return keep_nan(spirv, rules, a, keep_nan(spirv, rules, b, result));
}

static struct rf_value sign_of(struct rf_spirv *spirv, unsigned rules, struct rf_value x)
{
    struct rf_value negative = rf_binary(spirv, SpvOpFOrdLessThan, x, rf_float(0));
    struct rf_value result = rf_select(spirv, negative, rf_float(-1), rf_float(0));
    struct rf_value positive = rf_binary(spirv, SpvOpFOrdGreaterThan, x, rf_float(0));
    return keep_nan(spirv, rules, x, rf_select(spirv, positive, rf_float(1), result));
}

static struct rf_value light_coefficient(struct rf_spirv *spirv, unsigned rules,
                                         const struct rf_value a[4], unsigned component)
{
    if (component == 1)
        return rf_maximum(spirv, rules, a[0], rf_float(0));
    if (component != 2)
        return rf_float(1);

    struct rf_value exponent = a[3];
    if (rules & RF_RULE_CLAMP_POWER) {
        exponent = rf_maximum(spirv, rules, exponent, rf_float(-max_shininess));
        exponent = rf_minimum(spirv, rules, exponent, rf_float(max_shininess));
    }
    struct rf_value power =
        rf_power(spirv, rules, rf_maximum(spirv, rules, a[1], rf_float(0)), exponent);
    struct rf_value faces_light = rf_binary(spirv, SpvOpFOrdGreaterThan, a[0], rf_float(0));
    return rf_select(spirv, faces_light, power, rf_float(0));
}

/* !!VP1.0 gives EXP no fraction when its result overflows or underflows. */
static struct rf_value has_no_fraction(struct rf_spirv *spirv,
                                       const struct rf_ir_instruction *instruction,
                                       struct rf_value x)
{
    if (!(instruction->rules & RF_RULE_ZERO_PRODUCT))
        return rf_bool(false);
    struct rf_value underflows = rf_binary(spirv, SpvOpFOrdLessThan, x, rf_float(-126));
    return rf_binary(spirv, SpvOpLogicalOr, underflows,
                     rf_binary(spirv, SpvOpFOrdGreaterThanEqual, x, rf_float(128)));
}

static struct rf_value split_exponential(struct rf_spirv *spirv,
                                         const struct rf_ir_instruction *instruction,
                                         struct rf_value x, unsigned component)
{
    unsigned rules = instruction->rules | RF_RULE_SPECIAL_VALUES;
    switch (component) {
    case 0:
        return rf_exp2(spirv, rules, rf_call1(spirv, GLSLstd450Floor, x));
    case 1:
        return rf_select(spirv, has_no_fraction(spirv, instruction, x), rf_float(0),
                         fraction(spirv, instruction, x));
    case 2:
        return rf_exp2(spirv, rules, x);
    default:
        return rf_float(1);
    }
}

/* The exponent and the mantissa come from the bits: floor(log2(x)) can be off by one. */
static struct rf_value split_logarithm(struct rf_spirv *spirv, struct rf_value x,
                                       unsigned component)
{
    if (component == 3)
        return rf_float(1);
    if (component == 1)
        return rf_binary(spirv, SpvOpBitwiseOr, rf_bit_field(spirv, x, 0, RF_MANTISSA_BITS),
                         rf_float(1));

    struct rf_value logarithm =
        rf_log2(spirv, RF_RULE_SPECIAL_VALUES, rf_call1(spirv, GLSLstd450FAbs, x));
    if (component == 2)
        return logarithm;
    struct rf_value exponent =
        rf_binary(spirv, SpvOpISub, rf_bit_field(spirv, x, RF_MANTISSA_BITS, 8), rf_word(127));
    struct rf_value is_finite = rf_binary(
        spirv, SpvOpFOrdLessThan, rf_call1(spirv, GLSLstd450FAbs, logarithm), rf_float(INFINITY));
    return rf_select(spirv, is_finite, rf_unary(spirv, SpvOpConvertSToF, exponent), logarithm);
}

static struct rf_value interpolate(struct rf_spirv *spirv, unsigned rules, struct rf_value weight,
                                   struct rf_value a, struct rf_value b)
{
    struct rf_value rest = rf_binary(spirv, SpvOpFSub, rf_float(1), weight);
    struct rf_value first = rf_product(spirv, rules, weight, a);
    return sum(spirv, first, rf_product(spirv, rules, rest, b));
}

/* The instructions that treat each component alike. */
static struct rf_value each_component(struct rf_spirv *spirv,
                                      const struct rf_ir_instruction *instruction,
                                      struct rf_value a, struct rf_value b, struct rf_value c)
{
    static const SpvOp comparisons[RF_OP_COUNT] = {
        [RF_OP_SEQ] = SpvOpFOrdEqual,       [RF_OP_SNE] = SpvOpFUnordNotEqual,
        [RF_OP_SLT] = SpvOpFOrdLessThan,    [RF_OP_SLE] = SpvOpFOrdLessThanEqual,
        [RF_OP_SGT] = SpvOpFOrdGreaterThan, [RF_OP_SGE] = SpvOpFOrdGreaterThanEqual,
    };
    static const enum GLSLstd450 functions[RF_OP_COUNT] = {
        [RF_OP_ABS] = GLSLstd450FAbs,        [RF_OP_CEIL] = GLSLstd450Ceil,
        [RF_OP_FLR] = GLSLstd450Floor,       [RF_OP_TRUNC] = GLSLstd450Trunc,
        [RF_OP_ROUND] = GLSLstd450RoundEven,
    };
    enum rf_opcode opcode = instruction->opcode;
    unsigned rules = instruction->rules;
    if (comparisons[opcode])
        return set_on(spirv, rules, comparisons[opcode], a, b);
    if (functions[opcode])
        return rf_call1(spirv, functions[opcode], a);

    switch (opcode) {
    case RF_OP_ADD:
    case RF_OP_SUB:
        return rounded_once(spirv, rules, opcode == RF_OP_ADD ? SpvOpFAdd : SpvOpFSub, a, b);
    case RF_OP_MUL:
        return rf_exact_product(spirv, rules, a, b);
    case RF_OP_MAD:
        return sum(spirv, rf_product(spirv, rules, a, b), c);
    case RF_OP_LRP:
        return interpolate(spirv, rules, a, b, c);
    case RF_OP_CMP:
        return rf_select(spirv, rf_binary(spirv, SpvOpFOrdLessThan, a, rf_float(0)), b, c);
    case RF_OP_MIN:
        return rf_minimum(spirv, rules, a, b);
    case RF_OP_MAX:
        return rf_maximum(spirv, rules, a, b);
    case RF_OP_FRC:
        return fraction(spirv, instruction, a);
    case RF_OP_SSG:
        return sign_of(spirv, rules, a);
    case RF_OP_DDX:
    case RF_OP_DDY:
        return rf_unary(spirv, opcode == RF_OP_DDX ? SpvOpDPdx : SpvOpDPdy, a);
    default:
        return rf_float(opcode == RF_OP_STR);
    }
}

static struct rf_value scalar_result(struct rf_spirv *spirv, const struct rf_operation *operation)
{
    const struct rf_value *a = operation->a;
    const struct rf_value *b = operation->b;
    unsigned rules = operation->instruction->rules;
    switch (operation->instruction->opcode) {
    case RF_OP_DP2:
        return dot(spirv, rules, a, b, 2);
    case RF_OP_DP2A:
        return sum(spirv, dot(spirv, rules, a, b, 2), operation->c[0]);
    case RF_OP_DP3:
        return dot(spirv, rules, a, b, 3);
    case RF_OP_DP4:
        return dot(spirv, rules, a, b, 4);
    case RF_OP_DPH:
        return sum(spirv, dot(spirv, rules, a, b, 3), b[3]);
    case RF_OP_COS:
        return rf_cosine(spirv, rules, a[0]);
    case RF_OP_SIN:
        return rf_sine(spirv, rules, a[0]);
    case RF_OP_EX2:
        return rf_exp2(spirv, rules, a[0]);
    case RF_OP_LG2:
        return rf_log2(spirv, rules, a[0]);
    case RF_OP_POW:
        return rf_power(spirv, rules, a[0], b[0]);
    case RF_OP_RSQ:
        return rf_inverse_sqrt(spirv, rules, a[0]);
    case RF_OP_RCC:
        return clamped_reciprocal(spirv, rules, a[0]);
    default:
        return reciprocal(spirv, a[0]);
    }
}

/* NRM, RFL and XPD. */
static struct rf_value geometric_result(struct rf_spirv *spirv,
                                        const struct rf_operation *operation, unsigned component)
{
    const struct rf_value *a = operation->a;
    const struct rf_value *b = operation->b;
    unsigned rules = operation->instruction->rules;
    if (operation->instruction->opcode == RF_OP_XPD) {
        unsigned next = (component + 1) % 3;
        unsigned last = (component + 2) % 3;
        struct rf_value forward = rf_product(spirv, rules, a[next], b[last]);
        return rf_binary(spirv, SpvOpFSub, forward, rf_product(spirv, rules, a[last], b[next]));
    }

    struct rf_value square = dot(spirv, rules, a, a, 3);
    if (operation->instruction->opcode == RF_OP_NRM) {
        return rf_product(spirv, rules, a[component], rf_inverse_sqrt(spirv, rules, square));
    }
    struct rf_value twice = rf_binary(spirv, SpvOpFMul, rf_float(2), dot(spirv, rules, a, b, 3));
    struct rf_value scale = rf_quotient(spirv, rules, twice, square);
    return rf_binary(spirv, SpvOpFSub, rf_product(spirv, rules, scale, a[component]), b[component]);
}

struct rf_value rf_float_result(struct rf_spirv *spirv, const struct rf_operation *operation,
                                unsigned component)
{
    const struct rf_ir_instruction *instruction = operation->instruction;
    const struct rf_value *a = operation->a;
    const struct rf_value *b = operation->b;
    const struct rf_value *c = operation->c;
    unsigned rules = instruction->rules;
    if (rf_opcodes[instruction->opcode].result == RF_RESULT_SCALAR)
        return scalar_result(spirv, operation);

    switch (instruction->opcode) {
    case RF_OP_DIV:
        return rf_quotient(spirv, rules, a[component], b[0]);
    case RF_OP_DST:
        if (component == 1)
            return rf_product(spirv, rules, a[1], b[1]);
        return component == 0 ? rf_float(1) : (component == 2 ? a[2] : b[3]);
    case RF_OP_EXP:
        return split_exponential(spirv, instruction, a[0], component);
    case RF_OP_LOG:
        return split_logarithm(spirv, a[0], component);
    case RF_OP_LIT:
        return light_coefficient(spirv, rules, a, component);
    case RF_OP_SCS:
        if (component > 1)
            return rf_float(0);
        return component == 0 ? rf_cosine(spirv, rules, a[0]) : rf_sine(spirv, rules, a[0]);
    case RF_OP_X2D: {
        unsigned row = component % 2;
        struct rf_value first = sum(spirv, a[row], rf_product(spirv, rules, b[0], c[2 * row]));
        return sum(spirv, first, rf_product(spirv, rules, b[1], c[2 * row + 1]));
    }
    case RF_OP_NRM:
    case RF_OP_RFL:
    case RF_OP_XPD:
        return component == 3 ? rf_float(0) : geometric_result(spirv, operation, component);
    default:
        return each_component(spirv, instruction, a[component], b[component], c[component]);
    }
}
