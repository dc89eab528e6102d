/* The values of constant expressions, which array sizes and the initializers of uniforms need. */
#include "glsl/check/expression.h"
#include "glsl/check/fold_builtin.h"

static double to_double(enum rf_glsl_base base, union rf_glsl_scalar value)
{
    return base == RF_GLSL_FLOAT ? (double)value.f
           : base == RF_GLSL_INT ? (double)value.i
                                 : (double)value.u;
}

static union rf_glsl_scalar from_double(enum rf_glsl_base base, double value)
{
    if (base == RF_GLSL_FLOAT)
        return (union rf_glsl_scalar){.f = (float)value};
    if (base == RF_GLSL_BOOL)
        return (union rf_glsl_scalar){.u = value != 0};
    /* Integers of either sign keep their bits. */
    return (union rf_glsl_scalar){
        .u = (uint32_t)(int64_t)RF_CLAMP(value, (double)INT32_MIN, (double)UINT32_MAX)};
}

/* A scalar stands for every component. */
static union rf_glsl_scalar component(const struct rf_glsl_expression *operand, unsigned index)
{
    return operand->value[operand->type->scalars == 1 ? 0 : index];
}

static double number(const struct rf_glsl_expression *operand, unsigned index)
{
    return to_double(operand->type->shape.base, component(operand, index));
}

static void fold_prefix(const struct rf_glsl_expression *node, union rf_glsl_scalar *result)
{
    for (unsigned i = 0; i < node->type->scalars; i++) {
        result[i] = node->operands[0]->value[i];
        if (node->operation == RF_GLSL_NOT)
            result[i].u = !result[i].u;
        else if (node->operation == RF_GLSL_COMPLEMENT)
            result[i].u = ~result[i].u;
        else if (node->operation == RF_GLSL_MINUS)
            result[i].u = node->type->shape.base == RF_GLSL_FLOAT ? result[i].u ^ RF_BIT(31)
                                                                  : 0 - result[i].u;
    }
}

static bool are_equal(const struct rf_glsl_type *type, const union rf_glsl_scalar *a,
                      const union rf_glsl_scalar *b)
{
    if (rf_glsl_is_numeric(type)) {
        for (unsigned i = 0; i < type->scalars; i++) {
            if (to_double(type->shape.base, a[i]) != to_double(type->shape.base, b[i]))
                return false;
        }
        return true;
    }
    for (unsigned i = 0, first = 0; i < type->length; i++) {
        const struct rf_glsl_type *part = rf_glsl_part_type(type, i);
        if (!are_equal(part, a + first, b + first))
            return false;
        first += part->scalars;
    }
    return true;
}

static bool fold_test(const struct rf_glsl_expression *node)
{
    const struct rf_glsl_expression *left = node->operands[0];
    const struct rf_glsl_expression *right = node->operands[1];
    switch (node->operation) {
    case RF_GLSL_EQUAL:
        return are_equal(left->type, left->value, right->value);
    case RF_GLSL_NOT_EQUAL:
    case RF_GLSL_XOR:
        return !are_equal(left->type, left->value, right->value);
    case RF_GLSL_AND:
        return left->value->u && right->value->u;
    case RF_GLSL_OR:
        return left->value->u || right->value->u;
    case RF_GLSL_LESS:
        return number(left, 0) < number(right, 0);
    case RF_GLSL_GREATER:
        return number(left, 0) > number(right, 0);
    case RF_GLSL_LESS_EQUAL:
        return number(left, 0) <= number(right, 0);
    default:
        return number(left, 0) >= number(right, 0);
    }
}

static float float_operation(enum rf_glsl_token_kind operation, float a, float b)
{
    switch (operation) {
    case RF_GLSL_PLUS:
        return a + b;
    case RF_GLSL_MINUS:
        return a - b;
    case RF_GLSL_MULTIPLY:
        return a * b;
    default:
        return a / b;
    }
}

/* The operands are 32-bit integers of either sign, and the result is cut to 32 bits. */
static uint64_t integer_operation(enum rf_glsl_token_kind operation, int64_t a, int64_t b)
{
    switch (operation) {
    case RF_GLSL_PLUS:
        return a + b;
    case RF_GLSL_MINUS:
        return a - b;
    case RF_GLSL_MULTIPLY:
        return (uint64_t)a * (uint64_t)b;
    case RF_GLSL_DIVIDE:
        return b ? a / b : 0;
    case RF_GLSL_REMAINDER:
        return b ? a % b : 0;
    case RF_GLSL_SHIFT_LEFT:
        return (uint64_t)a << (b & 31);
    case RF_GLSL_SHIFT_RIGHT:
        return a >> (b & 31);
    case RF_GLSL_BIT_AND:
        return a & b;
    case RF_GLSL_BIT_XOR:
        return a ^ b;
    default:
        return a | b;
    }
}

/* A vector is a row on the left and a column on the right. */
static void fold_product(const struct rf_glsl_expression *left,
                         const struct rf_glsl_expression *right, union rf_glsl_scalar *result)
{
    unsigned rows = rf_glsl_is_matrix(left->type) ? left->type->shape.rows : 1;
    unsigned inner = right->type->shape.rows;
    for (unsigned column = 0; column < right->type->shape.columns; column++) {
        for (unsigned row = 0; row < rows; row++) {
            for (unsigned i = 0; i < inner; i++)
                result[column * rows + row].f +=
                    left->value[i * rows + row].f * right->value[column * inner + i].f;
        }
    }
}

static void fold_binary(const struct rf_glsl_expression *node, union rf_glsl_scalar *result)
{
    const struct rf_glsl_expression *left = node->operands[0];
    const struct rf_glsl_expression *right = node->operands[1];
    if (node->type->shape.base == RF_GLSL_BOOL) {
        result->u = fold_test(node);
    } else if (rf_glsl_is_matrix_product(node->operation, left->type, right->type)) {
        fold_product(left, right, result);
    } else {
        for (unsigned i = 0; i < node->type->scalars; i++) {
            if (node->type->shape.base == RF_GLSL_FLOAT)
                result[i].f =
                    float_operation(node->operation, component(left, i).f, component(right, i).f);
            else
                result[i].u = integer_operation(node->operation, (int64_t)number(left, i),
                                                (int64_t)number(right, i));
        }
    }
}

/* From one scalar, which goes on the diagonal, or from one matrix. */
static void fold_matrix(const struct rf_glsl_shape *shape, const struct rf_glsl_expression *source,
                        union rf_glsl_scalar *result)
{
    const struct rf_glsl_shape *given = &source->type->shape;
    for (unsigned column = 0; column < shape->columns; column++) {
        for (unsigned row = 0; row < shape->rows; row++, result++) {
            if (rf_glsl_is_scalar(source->type))
                result->f = row == column ? (float)number(source, 0) : 0;
            else if (column < given->columns && row < given->rows)
                *result = source->value[column * given->rows + row];
            else
                result->f = (float)(row == column);
        }
    }
}

static void fold_constructor(const struct rf_glsl_expression *node, union rf_glsl_scalar *result)
{
    const struct rf_glsl_type *type = node->type;
    const struct rf_glsl_expression *first = node->operands[0];
    bool smears = node->count == 1 && rf_glsl_is_scalar(first->type);
    if (rf_glsl_is_matrix(type) && (smears || rf_glsl_is_matrix(first->type))) {
        fold_matrix(&type->shape, first, result);
        return;
    }

    for (unsigned i = 0, filled = 0; i < node->count; i++) {
        const struct rf_glsl_expression *operand = node->operands[i];
        for (unsigned j = 0; (smears || j < operand->type->scalars) && filled < type->scalars;
             j++) {
            bool converts =
                rf_glsl_is_numeric(type) && type->shape.base != operand->type->shape.base;
            result[filled++] = converts ? from_double(type->shape.base, number(operand, j))
                                        : component(operand, j);
        }
    }
}

static bool fold_builtin(const struct rf_glsl_expression *node, union rf_glsl_scalar *result)
{
    struct rf_glsl_operand operands[3] = {0};
    for (unsigned i = 0; i < node->count; i++) {
        const struct rf_glsl_expression *operand = node->operands[i];
        operands[i].rows = operand->type->shape.rows;
        operands[i].columns = operand->type->shape.columns;
        for (unsigned j = 0;
             j < RF_MAX(operand->type->scalars, rf_glsl_is_scalar(operand->type) ? 4u : 0u); j++)
            operands[i].values[j] = number(operand, j);
    }

    double values[16] = {0};
    if (!rf_glsl_fold_builtin(node->builtin->operation, operands, values, node->type->scalars))
        return false;
    for (unsigned i = 0; i < node->type->scalars; i++)
        result[i] = from_double(node->type->shape.base, values[i]);
    return true;
}

static const union rf_glsl_scalar *compute(struct rf_glsl_session *session,
                                           const struct rf_glsl_expression *node)
{
    union rf_glsl_scalar *result = rf_glsl_allocate(session, node->type->scalars * sizeof *result);
    switch (node->kind) {
    case RF_GLSL_PREFIX:
        fold_prefix(node, result);
        break;
    case RF_GLSL_BINARY:
        fold_binary(node, result);
        break;
    case RF_GLSL_SWIZZLE:
        for (unsigned i = 0; i < node->type->scalars; i++)
            result[i] = node->operands[0]->value[node->swizzle[i]];
        break;
    case RF_GLSL_CONSTRUCT:
        fold_constructor(node, result);
        break;
    default:
        return fold_builtin(node, result) ? result : NULL;
    }
    return result;
}

static const union rf_glsl_scalar *evaluate(struct rf_glsl_session *session,
                                            const struct rf_glsl_expression *node)
{
    struct rf_glsl_expression *const *operands = node->operands;
    switch (node->kind) {
    case RF_GLSL_CALL:
    case RF_GLSL_LOOKUP:
        return NULL;
    case RF_GLSL_SELECT:
        return operands[operands[0]->value->u ? 1 : 2]->value;
    case RF_GLSL_INDEX:
        return operands[0]->value + operands[1]->value->u * node->type->scalars;
    case RF_GLSL_MEMBER:
        return operands[0]->value + operands[0]->type->members[node->member].scalar;
    case RF_GLSL_BINARY:
        return node->operation == RF_GLSL_COMMA ? operands[1]->value : compute(session, node);
    default:
        return compute(session, node);
    }
}

struct rf_glsl_expression *rf_glsl_fold(struct rf_glsl_session *session,
                                        struct rf_glsl_expression *expression)
{
    for (unsigned i = 0; i < expression->count; i++) {
        if (!expression->operands[i]->value)
            return expression;
    }
    expression->value = evaluate(session, expression);
    return expression;
}
