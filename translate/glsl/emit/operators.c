/* Operators, conversions and constructors, on values that have been evaluated. */
#include "glsl/emit/emitter.h"

/* By the base type of the left operand. */
#define OPERATIONS(on_float, on_int, on_uint, on_bool)                    \
    {                                                                     \
        [RF_GLSL_FLOAT] = SpvOp##on_float, [RF_GLSL_INT] = SpvOp##on_int, \
        [RF_GLSL_UINT] = SpvOp##on_uint, [RF_GLSL_BOOL] = SpvOp##on_bool  \
    }

static const uint16_t operations[RF_GLSL_TOKEN_KIND_COUNT][RF_GLSL_BOOL + 1] = {
    [RF_GLSL_PLUS] = OPERATIONS(FAdd, IAdd, IAdd, Nop),
    [RF_GLSL_MINUS] = OPERATIONS(FSub, ISub, ISub, Nop),
    [RF_GLSL_MULTIPLY] = OPERATIONS(FMul, IMul, IMul, Nop),
    [RF_GLSL_DIVIDE] = OPERATIONS(FDiv, SDiv, UDiv, Nop),
    [RF_GLSL_REMAINDER] = OPERATIONS(Nop, SRem, UMod, Nop),
    [RF_GLSL_SHIFT_LEFT] = OPERATIONS(Nop, ShiftLeftLogical, ShiftLeftLogical, Nop),
    [RF_GLSL_SHIFT_RIGHT] = OPERATIONS(Nop, ShiftRightArithmetic, ShiftRightLogical, Nop),
    [RF_GLSL_BIT_AND] = OPERATIONS(Nop, BitwiseAnd, BitwiseAnd, Nop),
    [RF_GLSL_BIT_XOR] = OPERATIONS(Nop, BitwiseXor, BitwiseXor, Nop),
    [RF_GLSL_BIT_OR] = OPERATIONS(Nop, BitwiseOr, BitwiseOr, Nop),
    [RF_GLSL_LESS] = OPERATIONS(FOrdLessThan, SLessThan, ULessThan, Nop),
    [RF_GLSL_GREATER] = OPERATIONS(FOrdGreaterThan, SGreaterThan, UGreaterThan, Nop),
    [RF_GLSL_LESS_EQUAL] = OPERATIONS(FOrdLessThanEqual, SLessThanEqual, ULessThanEqual, Nop),
    [RF_GLSL_GREATER_EQUAL] =
        OPERATIONS(FOrdGreaterThanEqual, SGreaterThanEqual, UGreaterThanEqual, Nop),
    [RF_GLSL_EQUAL] = OPERATIONS(FOrdEqual, IEqual, IEqual, LogicalEqual),
    [RF_GLSL_NOT_EQUAL] = OPERATIONS(FUnordNotEqual, INotEqual, INotEqual, LogicalNotEqual),
    [RF_GLSL_AND] = OPERATIONS(Nop, Nop, Nop, LogicalAnd),
    [RF_GLSL_XOR] = OPERATIONS(Nop, Nop, Nop, LogicalNotEqual),
    [RF_GLSL_OR] = OPERATIONS(Nop, Nop, Nop, LogicalOr),
};

static struct rf_value operate(struct rf_spirv *spirv, enum rf_glsl_token_kind operation,
                               enum rf_glsl_base base, struct rf_value a, struct rf_value b)
{
    SpvOp op = operations[operation][base];
    if (op != SpvOpSRem)
        return rf_binary(spirv, op, a, b);
    /* Vulkan leaves a remainder of negative numbers undefined. This is C's, as constants have. */
    struct rf_value quotient = rf_binary(spirv, SpvOpSDiv, a, b);
    return rf_binary(spirv, SpvOpISub, a, rf_binary(spirv, SpvOpIMul, quotient, b));
}

struct rf_value rf_glsl_convert_scalar(struct rf_spirv *spirv, struct rf_value value,
                                       enum rf_glsl_base from, enum rf_glsl_base to)
{
    if (from == to)
        return value;
    if (to == RF_GLSL_BOOL)
        return operate(spirv, RF_GLSL_NOT_EQUAL, from, value, rf_word(0));
    if (from == RF_GLSL_BOOL)
        return rf_select(spirv, value, rf_glsl_one(to),
                         to == RF_GLSL_FLOAT ? rf_float(0) : rf_word(0));
    if (from == RF_GLSL_FLOAT)
        return rf_unary(spirv, to == RF_GLSL_INT ? SpvOpConvertFToS : SpvOpConvertFToU, value);
    if (to == RF_GLSL_FLOAT)
        return rf_unary(spirv, from == RF_GLSL_INT ? SpvOpConvertSToF : SpvOpConvertUToF, value);
    return value;
}

/* From one scalar, which goes on the diagonal, or from one matrix. */
static void fill_matrix(struct rf_spirv *spirv, struct rf_glsl_value matrix,
                        struct rf_glsl_value source)
{
    const struct rf_glsl_shape *given = &source.type->shape;
    struct rf_value diagonal = rf_float(1);
    if (rf_glsl_is_scalar(source.type))
        diagonal = rf_glsl_convert_scalar(spirv, *source.scalars, given->base, RF_GLSL_FLOAT);
    for (unsigned i = 0; i < matrix.type->scalars; i++) {
        unsigned column = i / matrix.type->shape.rows;
        unsigned row = i % matrix.type->shape.rows;
        if (rf_glsl_is_matrix(source.type) && column < given->columns && row < given->rows)
            matrix.scalars[i] = source.scalars[column * given->rows + row];
        else
            matrix.scalars[i] = row == column ? diagonal : rf_float(0);
    }
}

struct rf_glsl_value rf_glsl_apply_constructor(struct rf_glsl_emitter *emitter,
                                               const struct rf_glsl_type *type,
                                               const struct rf_glsl_value *arguments,
                                               unsigned count)
{
    if (rf_glsl_is_aggregate(type)) {
        uint32_t *parts = rf_glsl_allocate(emitter->session, count * sizeof *parts);
        for (unsigned i = 0; i < count; i++)
            parts[i] = rf_glsl_pack(emitter, arguments[i]);
        return rf_glsl_assemble(emitter, type, parts);
    }

    struct rf_glsl_value result = rf_glsl_new_value(emitter, type);
    bool smears = count == 1 && rf_glsl_is_scalar(arguments->type);
    if (rf_glsl_is_matrix(type) && (smears || rf_glsl_is_matrix(arguments->type))) {
        fill_matrix(emitter->spirv, result, *arguments);
        return result;
    }
    for (unsigned i = 0, filled = 0; i < count; i++) {
        const struct rf_glsl_type *given = arguments[i].type;
        for (unsigned j = 0; (smears || j < given->scalars) && filled < type->scalars; j++)
            result.scalars[filled++] =
                rf_glsl_convert_scalar(emitter->spirv, rf_glsl_component(arguments[i], j),
                                       given->shape.base, type->shape.base);
    }
    return result;
}

static struct rf_value operate_on_one(struct rf_spirv *spirv, enum rf_glsl_token_kind operation,
                                      enum rf_glsl_base base, struct rf_value a)
{
    switch (operation) {
    case RF_GLSL_INCREMENT:
        return operate(spirv, RF_GLSL_PLUS, base, a, rf_glsl_one(base));
    case RF_GLSL_DECREMENT:
        return operate(spirv, RF_GLSL_MINUS, base, a, rf_glsl_one(base));
    case RF_GLSL_MINUS:
        return rf_unary(spirv, base == RF_GLSL_FLOAT ? SpvOpFNegate : SpvOpSNegate, a);
    case RF_GLSL_NOT:
        return rf_unary(spirv, SpvOpLogicalNot, a);
    case RF_GLSL_COMPLEMENT:
        return rf_unary(spirv, SpvOpNot, a);
    default:
        return a;
    }
}

struct rf_glsl_value rf_glsl_apply_unary(struct rf_glsl_emitter *emitter,
                                         enum rf_glsl_token_kind operation, struct rf_glsl_value a)
{
    struct rf_glsl_value result = rf_glsl_new_value(emitter, a.type);
    for (unsigned i = 0; i < a.type->scalars; i++)
        result.scalars[i] =
            operate_on_one(emitter->spirv, operation, a.type->shape.base, a.scalars[i]);
    return result;
}

static struct rf_value are_equal(struct rf_glsl_emitter *emitter, struct rf_glsl_value a,
                                 struct rf_glsl_value b)
{
    struct rf_value all = rf_bool(true);
    for (unsigned i = 0; i < (a.scalars ? a.type->scalars : a.type->length); i++) {
        struct rf_value same;
        if (a.scalars) {
            same = operate(emitter->spirv, RF_GLSL_EQUAL, a.type->shape.base, a.scalars[i],
                           b.scalars[i]);
        } else {
            struct rf_glsl_value left = rf_glsl_part(emitter, a, i);
            same = are_equal(emitter, left, rf_glsl_part(emitter, b, i));
        }
        all = rf_binary(emitter->spirv, SpvOpLogicalAnd, all, same);
    }
    return all;
}

/* A vector is a row on the left and a column on the right. The terms are added in the order of
 * rf_transform(), so that a shader and fixed function agree on a vertex's depth. */
static void multiply_matrices(struct rf_spirv *spirv, struct rf_glsl_value a,
                              struct rf_glsl_value b, struct rf_value *result)
{
    unsigned rows = rf_glsl_is_matrix(a.type) ? a.type->shape.rows : 1;
    unsigned inner = b.type->shape.rows;
    for (unsigned column = 0; column < b.type->shape.columns; column++) {
        for (unsigned row = 0; row < rows; row++) {
            struct rf_value across[4];
            for (unsigned i = 0; i < inner; i++)
                across[i] = a.scalars[i * rows + row];
            *result++ = rf_dot(spirv, &b.scalars[column * inner], across, inner);
        }
    }
}

struct rf_glsl_value rf_glsl_apply_binary(struct rf_glsl_emitter *emitter,
                                          enum rf_glsl_token_kind operation,
                                          const struct rf_glsl_type *type, struct rf_glsl_value a,
                                          struct rf_glsl_value b)
{
    struct rf_spirv *spirv = emitter->spirv;
    struct rf_glsl_value result = rf_glsl_new_value(emitter, type);
    bool is_equality = operation == RF_GLSL_EQUAL || operation == RF_GLSL_NOT_EQUAL;
    if (is_equality && type->scalars == 1 && !rf_glsl_is_scalar(a.type)) {
        struct rf_value equal = are_equal(emitter, a, b);
        *result.scalars =
            operation == RF_GLSL_EQUAL ? equal : rf_unary(spirv, SpvOpLogicalNot, equal);
    } else if (rf_glsl_is_matrix_product(operation, a.type, b.type)) {
        multiply_matrices(spirv, a, b, result.scalars);
    } else {
        for (unsigned i = 0; i < type->scalars; i++)
            result.scalars[i] = operate(spirv, operation, a.type->shape.base,
                                        rf_glsl_component(a, i), rf_glsl_component(b, i));
    }
    return result;
}
