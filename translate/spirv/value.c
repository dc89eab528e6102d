#include "spirv/value.h"

#include <math.h>

enum {
    BOOL = RF_SPIRV_BOOL,
    FLOAT = RF_SPIRV_FLOAT,
    WORD = RF_SPIRV_UINT,
    /* SPIR-V takes the sign from the operation, but spirv-opt, which SwiftShader and other drivers
     * run, folds conversions, minima and maxima by the sign of the type. */
    SIGNED = RF_SPIRV_INT,
};

static const uint32_t sign_bit = RF_BIT(31);

/* The types of a run of operations that are numbered consecutively. */
struct signature {
    SpvOp first;
    SpvOp last;
    uint32_t operands;
    uint32_t result;
};

/* Any other operation is on words. */
static const struct signature signatures[] = {
    {SpvOpFAdd, SpvOpFAdd, FLOAT, FLOAT},
    {SpvOpFMul, SpvOpFMul, FLOAT, FLOAT},
    {SpvOpFSub, SpvOpFSub, FLOAT, FLOAT},
    {SpvOpFDiv, SpvOpFDiv, FLOAT, FLOAT},
    {SpvOpFMod, SpvOpFMod, FLOAT, FLOAT},
    {SpvOpFNegate, SpvOpFNegate, FLOAT, FLOAT},
    {SpvOpDPdx, SpvOpFwidth, FLOAT, FLOAT},
    {SpvOpConvertFToU, SpvOpConvertFToU, FLOAT, WORD},
    {SpvOpConvertFToS, SpvOpConvertFToS, FLOAT, SIGNED},
    {SpvOpConvertSToF, SpvOpConvertSToF, SIGNED, FLOAT},
    {SpvOpConvertUToF, SpvOpConvertUToF, WORD, FLOAT},
    {SpvOpIsNan, SpvOpIsInf, FLOAT, BOOL},
    {SpvOpLogicalEqual, SpvOpLogicalNot, BOOL, BOOL},
    {SpvOpIEqual, SpvOpSLessThanEqual, WORD, BOOL},
    {SpvOpFOrdEqual, SpvOpFUnordGreaterThanEqual, FLOAT, BOOL},
};

static struct signature signature_of(SpvOp op)
{
    for (size_t i = 0; i < RF_COUNT(signatures); i++) {
        if (op >= signatures[i].first && op <= signatures[i].last)
            return signatures[i];
    }
    return (struct signature){op, op, WORD, WORD};
}

static uint32_t type_of(struct rf_value value)
{
    static const uint32_t types[] = {
        [RF_KIND_WORD] = WORD,
        [RF_KIND_FLOAT] = FLOAT,
        [RF_KIND_BOOL] = BOOL,
    };
    return types[value.kind];
}

unsigned rf_facts(struct rf_value value)
{
    if (value.id)
        return value.facts;

    float number = rf_float_from_bits(value.bits);
    bool is_normal_half = fabsf(number) >= 0x1p-14f && fabsf(number) <= 65504;
    unsigned facts = 0;
    if (!(value.bits & ~sign_bit) || (is_normal_half && value.bits % RF_BIT(13) == 0))
        facts |= RF_FACT_HALF;
    if (facts && value.bits != sign_bit && number >= -2 && number < 2 &&
        number * 1024 == floorf(number * 1024))
        facts |= RF_FACT_FIXED;
    if (value.bits <= rf_float_to_bits(1))
        facts |= RF_FACT_UNIT;
    return facts;
}

struct rf_value rf_value_of(struct rf_spirv *spirv, uint32_t id, uint32_t type)
{
    if (type == RF_SPIRV_INT)
        id = rf_spirv_pure(spirv, SpvOpBitcast, WORD, RF_WORDS(id));
    enum rf_kind kind = type == FLOAT ? RF_KIND_FLOAT : RF_KIND_WORD;
    return (struct rf_value){.id = id, .kind = type == BOOL ? RF_KIND_BOOL : kind};
}

uint32_t rf_id_of(struct rf_spirv *spirv, struct rf_value value, uint32_t type)
{
    if (!value.id && type == BOOL) {
        SpvOp op = value.bits ? SpvOpConstantTrue : SpvOpConstantFalse;
        return rf_spirv_constant(spirv, op, BOOL, RF_NO_WORDS);
    }
    if (!value.id)
        return rf_spirv_constant(spirv, SpvOpConstant, type, RF_WORDS(value.bits));
    if (type_of(value) == type)
        return value.id;

    /* A boolean is kept in a variable as the word 0 or 1. */
    if (type == BOOL)
        return rf_spirv_pure(spirv, SpvOpINotEqual, BOOL,
                             RF_WORDS(value.id, rf_spirv_uint(spirv, 0)));
    if (value.kind == RF_KIND_BOOL) {
        uint32_t one = rf_spirv_uint(spirv, 1);
        return rf_spirv_pure(spirv, SpvOpSelect, WORD,
                             RF_WORDS(value.id, one, rf_spirv_uint(spirv, 0)));
    }
    return rf_spirv_pure(spirv, SpvOpBitcast, type, RF_WORDS(value.id));
}

static struct rf_value compute(struct rf_spirv *spirv, SpvOp op, uint32_t type,
                               struct rf_words operands)
{
    return rf_value_of(spirv, rf_spirv_pure(spirv, op, type, operands), type);
}

static bool is_foldable(struct rf_value value)
{
    return !value.id || value.foldable;
}

uint32_t rf_compose(struct rf_spirv *spirv, const struct rf_value *values, uint32_t type,
                    unsigned size)
{
    uint32_t ids[4] = {0};
    bool constant = true;
    for (unsigned i = 0; i < size; i++) {
        ids[i] = rf_id_of(spirv, values[i], type);
        constant &= !values[i].id;
    }
    if (size == 1)
        return ids[0];

    uint32_t vector = rf_spirv_vector_type(spirv, type, size);
    struct rf_words parts = {ids, size};
    if (constant)
        return rf_spirv_constant(spirv, SpvOpConstantComposite, vector, parts);
    return rf_spirv_pure(spirv, SpvOpCompositeConstruct, vector, parts);
}

struct rf_value rf_extract(struct rf_spirv *spirv, uint32_t vector, uint32_t type,
                           unsigned component)
{
    return compute(spirv, SpvOpCompositeExtract, type, RF_WORDS(vector, component));
}

struct rf_value rf_unary(struct rf_spirv *spirv, SpvOp op, struct rf_value a)
{
    if (!a.id && op == SpvOpFNegate)
        return (struct rf_value){.bits = a.bits ^ sign_bit, .kind = RF_KIND_FLOAT};
    if (!a.id && op == SpvOpLogicalNot)
        return rf_bool(!a.bits);

    struct signature types = signature_of(op);
    struct rf_value result =
        compute(spirv, op, types.result, RF_WORDS(rf_id_of(spirv, a, types.operands)));
    result.foldable = is_foldable(a);
    return rf_knowing(result, op == SpvOpFNegate ? a.facts & RF_FACT_HALF : 0);
}

/* Whether `a op operand` is `a` for every a, special values included. */
static bool is_identity(SpvOp op, struct rf_value operand)
{
    switch (op) {
    case SpvOpFMul:
    case SpvOpFDiv:
        return rf_is_constant(operand, rf_float_to_bits(1));
    case SpvOpFAdd:
        return rf_is_constant(operand, sign_bit);
    case SpvOpIMul:
    case SpvOpLogicalAnd:
        return rf_is_constant(operand, 1);
    case SpvOpFSub:
    case SpvOpIAdd:
    case SpvOpISub:
    case SpvOpBitwiseOr:
    case SpvOpShiftLeftLogical:
    case SpvOpShiftRightLogical:
    case SpvOpLogicalOr:
        return rf_is_constant(operand, 0);
    default:
        return false;
    }
}

static bool commutes(SpvOp op)
{
    return op == SpvOpFMul || op == SpvOpFAdd || op == SpvOpIMul || op == SpvOpIAdd ||
           op == SpvOpBitwiseOr || op == SpvOpLogicalAnd || op == SpvOpLogicalOr;
}

struct rf_value rf_binary(struct rf_spirv *spirv, SpvOp op, struct rf_value a, struct rf_value b)
{
    if (is_identity(op, b))
        return a;
    if (commutes(op) && is_identity(op, a))
        return b;
    if ((op == SpvOpLogicalOr || op == SpvOpLogicalAnd) && (!a.id || !b.id))
        return rf_bool(op == SpvOpLogicalOr);
    if (op == SpvOpLogicalOr && a.id == b.id)
        return a;

    struct signature types = signature_of(op);
    uint32_t left = rf_id_of(spirv, a, types.operands);
    uint32_t right = rf_id_of(spirv, b, types.operands);
    struct rf_value result = compute(spirv, op, types.result, RF_WORDS(left, right));
    result.foldable = is_foldable(a) && is_foldable(b);
    return rf_knowing(result, op == SpvOpFMul ? rf_facts(a) & rf_facts(b) & RF_FACT_UNIT : 0);
}

struct rf_value rf_exact(struct rf_spirv *spirv, SpvOp op, struct rf_value a, struct rf_value b)
{
    struct rf_value result = rf_binary(spirv, op, a, b);
    if (result.id && result.id != a.id && result.id != b.id)
        rf_spirv_decorate(spirv, RF_WORDS(result.id, SpvDecorationNoContraction));
    return result;
}

static uint32_t type_of_function(enum GLSLstd450 function)
{
    if (function == GLSLstd450SAbs || function == GLSLstd450SMin || function == GLSLstd450SMax)
        return SIGNED;
    return function == GLSLstd450UMin || function == GLSLstd450UMax ? WORD : FLOAT;
}

struct rf_value rf_call1(struct rf_spirv *spirv, enum GLSLstd450 function, struct rf_value a)
{
    if (!a.id && function == GLSLstd450FAbs)
        return (struct rf_value){.bits = a.bits & ~sign_bit, .kind = RF_KIND_FLOAT};

    uint32_t type = type_of_function(function);
    struct rf_value result = compute(spirv, SpvOpExtInst, type,
                                     RF_WORDS(RF_SPIRV_GLSL, function, rf_id_of(spirv, a, type)));
    result.foldable = is_foldable(a);
    bool keeps_half = function == GLSLstd450FAbs || function == GLSLstd450Floor;
    return rf_knowing(result, keeps_half ? a.facts & (RF_FACT_HALF | RF_FACT_UNIT) : 0);
}

struct rf_value rf_call2(struct rf_spirv *spirv, enum GLSLstd450 function, struct rf_value a,
                         struct rf_value b)
{
    uint32_t type = type_of_function(function);
    uint32_t left = rf_id_of(spirv, a, type);
    uint32_t right = rf_id_of(spirv, b, type);
    struct rf_value result =
        compute(spirv, SpvOpExtInst, type, RF_WORDS(RF_SPIRV_GLSL, function, left, right));
    result.foldable = is_foldable(a) && is_foldable(b);
    return result;
}

struct rf_value rf_select(struct rf_spirv *spirv, struct rf_value condition, struct rf_value then,
                          struct rf_value otherwise)
{
    if (!condition.id)
        return condition.bits ? then : otherwise;
    if (then.id == otherwise.id && then.bits == otherwise.bits)
        return then;

    /* A constant takes the other's kind. Where two values differ, words keep every bit. */
    uint32_t type = type_of(then.id ? then : otherwise);
    if (then.id && otherwise.id && then.kind != otherwise.kind)
        type = WORD;
    uint32_t test = rf_id_of(spirv, condition, BOOL);
    uint32_t first = rf_id_of(spirv, then, type);
    uint32_t second = rf_id_of(spirv, otherwise, type);
    struct rf_value result = compute(spirv, SpvOpSelect, type, RF_WORDS(test, first, second));
    result.foldable = condition.foldable && is_foldable(then) && is_foldable(otherwise);
    return rf_knowing(result, rf_facts(then) & rf_facts(otherwise));
}

struct rf_value rf_pick(struct rf_spirv *spirv, const struct rf_value *values, unsigned count,
                        struct rf_value index)
{
    if (!index.id)
        return values[index.bits];
    struct rf_value result = values[0];
    for (unsigned i = 1; i < count; i++)
        result =
            rf_select(spirv, rf_binary(spirv, SpvOpIEqual, index, rf_word(i)), values[i], result);
    return result;
}

struct rf_value rf_clamp(struct rf_spirv *spirv, struct rf_value value, struct rf_value low,
                         struct rf_value high)
{
    struct rf_value above = rf_call2(spirv, GLSLstd450NMax, value, low);
    return rf_call2(spirv, GLSLstd450FMin, above, high);
}

struct rf_value rf_saturate(struct rf_spirv *spirv, struct rf_value value)
{
    if (rf_facts(value) & RF_FACT_UNIT)
        return value;
    struct rf_value clamped = rf_clamp(spirv, value, rf_float(0), rf_float(1));
    return rf_knowing(clamped, rf_facts(value) | RF_FACT_UNIT);
}

struct rf_value rf_multiply_add(struct rf_spirv *spirv, struct rf_value a, struct rf_value b,
                                struct rf_value c)
{
    return rf_binary(spirv, SpvOpFAdd, rf_binary(spirv, SpvOpFMul, a, b), c);
}

struct rf_value rf_dot(struct rf_spirv *spirv, const struct rf_value *a, const struct rf_value *b,
                       unsigned size)
{
    struct rf_value sum = rf_binary(spirv, SpvOpFMul, a[0], b[0]);
    for (unsigned i = 1; i < size; i++)
        sum = rf_multiply_add(spirv, a[i], b[i], sum);
    return sum;
}

struct rf_value rf_bit_field(struct rf_spirv *spirv, struct rf_value word, unsigned first,
                             unsigned count)
{
    struct rf_value shifted = rf_binary(spirv, SpvOpShiftRightLogical, word, rf_word(first));
    if (first + count == 32)
        return shifted;
    return rf_binary(spirv, SpvOpBitwiseAnd, shifted, rf_word(RF_BIT(count) - 1));
}

uint32_t rf_new_word(struct rf_spirv *spirv, uint32_t initial)
{
    return rf_spirv_variable(spirv, SpvStorageClassPrivate, WORD, rf_spirv_uint(spirv, initial));
}

uint32_t rf_new_words(struct rf_spirv *spirv, uint32_t length)
{
    uint32_t type = rf_spirv_array_type(spirv, WORD, length);
    uint32_t zeroes = rf_spirv_constant(spirv, SpvOpConstantNull, type, RF_NO_WORDS);
    return rf_spirv_variable(spirv, SpvStorageClassPrivate, type, zeroes);
}

uint32_t rf_word_at(struct rf_spirv *spirv, uint32_t array, struct rf_value index)
{
    return rf_spirv_access(spirv, SpvStorageClassPrivate, WORD,
                           RF_WORDS(array, rf_id_of(spirv, index, WORD)));
}

struct rf_value rf_load(struct rf_spirv *spirv, uint32_t pointer)
{
    return rf_value_of(spirv, rf_spirv_result(spirv, SpvOpLoad, WORD, RF_WORDS(pointer)), WORD);
}

void rf_store(struct rf_spirv *spirv, uint32_t pointer, struct rf_value value)
{
    rf_spirv_statement(spirv, SpvOpStore, RF_WORDS(pointer, rf_id_of(spirv, value, WORD)));
}
