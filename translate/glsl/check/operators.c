/* The operand and result types of operators. */
#include "glsl/check/expression.h"

static const struct rf_glsl_type *boolean(void)
{
    return rf_glsl_vector(RF_GLSL_BOOL, 1);
}

static struct rf_glsl_expression *operation_node(const struct rf_glsl_site *site,
                                                 enum rf_glsl_expression_kind kind,
                                                 enum rf_glsl_token_kind operation,
                                                 const struct rf_glsl_type *type,
                                                 struct rf_glsl_expression *const *operands)
{
    struct rf_glsl_expression *node =
        rf_glsl_node(site, kind, type, operands, kind == RF_GLSL_BINARY ? 2 : 1);
    node->operation = operation;
    return rf_glsl_fold(site->session, node);
}

static _Noreturn void reject_operands(const struct rf_glsl_site *site,
                                      enum rf_glsl_token_kind operation,
                                      struct rf_glsl_expression *const operands[2])
{
    RF_GLSL_REJECT(site, "'%s' cannot take %s and %s", rf_glsl_punctuators[operation].text,
                   operands[0]->type->name, operands[1]->type->name);
}

/* Cg does arithmetic on booleans. */
static struct rf_glsl_expression *as_number(const struct rf_glsl_site *site,
                                            struct rf_glsl_expression *operand)
{
    if (operand->type->shape.base == RF_GLSL_BOOL && site->features & RF_GLSL_LENIENT)
        return rf_glsl_convert(site, operand, rf_glsl_with_base(operand->type, RF_GLSL_INT));
    return operand;
}

static bool is_number(const struct rf_glsl_type *type)
{
    return rf_glsl_is_numeric(type) && type->shape.base != RF_GLSL_BOOL;
}

struct rf_glsl_expression *rf_glsl_unary(const struct rf_glsl_site *site,
                                         enum rf_glsl_expression_kind kind,
                                         enum rf_glsl_token_kind operation,
                                         struct rf_glsl_expression *operand)
{
    if (operation == RF_GLSL_NOT) {
        operand = rf_glsl_convert(site, operand, boolean());
        return operation_node(site, kind, operation, operand->type, &operand);
    }

    operand = as_number(site, operand);
    if (operation == RF_GLSL_COMPLEMENT)
        rf_glsl_require(site, RF_GLSL_GEFORCE8, "bitwise operators");
    if (operation == RF_GLSL_COMPLEMENT ? !rf_glsl_is_integer(operand->type)
                                        : !is_number(operand->type))
        RF_GLSL_REJECT(site, "'%s' cannot take %s", rf_glsl_punctuators[operation].text,
                       operand->type->name);
    if (operation == RF_GLSL_INCREMENT || operation == RF_GLSL_DECREMENT)
        rf_glsl_require_lvalue(site, operand);
    return operation_node(site, kind, operation, operand->type, &operand);
}

/* Gives numeric operands the same base, and vectors the same size, where a conversion can. */
static void balance(const struct rf_glsl_site *site, struct rf_glsl_expression *operands[2])
{
    static const unsigned ranks[] = {
        [RF_GLSL_BOOL] = 0, [RF_GLSL_INT] = 1, [RF_GLSL_UINT] = 2, [RF_GLSL_FLOAT] = 3};
    const struct rf_glsl_type *types[] = {operands[0]->type, operands[1]->type};
    if (!rf_glsl_is_numeric(types[0]) || !rf_glsl_is_numeric(types[1]))
        return;

    enum rf_glsl_base base =
        types[ranks[types[1]->shape.base] > ranks[types[0]->shape.base]]->shape.base;
    unsigned shortest = RF_MIN(types[0]->scalars, types[1]->scalars);
    bool vectors = shortest > 1 && !rf_glsl_is_matrix(types[0]) && !rf_glsl_is_matrix(types[1]);
    for (int i = 0; i < 2; i++) {
        const struct rf_glsl_type *type =
            vectors ? rf_glsl_vector(base, shortest) : rf_glsl_with_base(types[i], base);
        if (rf_glsl_conversion_cost(site->features, types[i], type) != RF_GLSL_INCONVERTIBLE)
            operands[i] = rf_glsl_convert(site, operands[i], type);
    }
}

/* The same, and in Cg a scalar also stands for a vector. */
static bool unify(const struct rf_glsl_site *site, struct rf_glsl_expression *operands[2])
{
    balance(site, operands);
    for (int i = 0; i < 2; i++) {
        if (rf_glsl_conversion_cost(site->features, operands[i]->type, operands[!i]->type) !=
                RF_GLSL_INCONVERTIBLE &&
            rf_glsl_is_scalar(operands[i]->type))
            operands[i] = rf_glsl_convert(site, operands[i], operands[!i]->type);
    }
    return operands[0]->type == operands[1]->type;
}

/* NULL if the operands do not fit. */
static const struct rf_glsl_type *arithmetic_type(enum rf_glsl_token_kind operation,
                                                  const struct rf_glsl_type *a,
                                                  const struct rf_glsl_type *b)
{
    if (!is_number(a) || a->shape.base != b->shape.base)
        return NULL;
    if (rf_glsl_is_scalar(a) || rf_glsl_is_scalar(b))
        return rf_glsl_is_scalar(a) ? b : a;
    if (operation != RF_GLSL_MULTIPLY || (!rf_glsl_is_matrix(a) && !rf_glsl_is_matrix(b)))
        return a == b ? a : NULL;
    if (!rf_glsl_is_matrix(a))
        return a->shape.rows == b->shape.rows ? rf_glsl_vector(RF_GLSL_FLOAT, b->shape.columns)
                                              : NULL;
    return a->shape.columns == b->shape.rows
               ? rf_glsl_matrix(RF_GLSL_FLOAT, a->shape.rows, b->shape.columns)
               : NULL;
}

static const struct rf_glsl_type *integer_type(const struct rf_glsl_site *site,
                                               enum rf_glsl_token_kind operation,
                                               struct rf_glsl_expression *operands[2])
{
    if (operation == RF_GLSL_REMAINDER)
        rf_glsl_require(site, RF_GLSL_GEFORCE8 | RF_GLSL_LENIENT, "remainders");
    else
        rf_glsl_require(site, RF_GLSL_GEFORCE8, "bitwise operators");

    const struct rf_glsl_type *a = operands[0]->type;
    const struct rf_glsl_type *b = operands[1]->type;
    if (!rf_glsl_is_integer(a) || !rf_glsl_is_integer(b))
        return NULL;
    if (operation == RF_GLSL_SHIFT_LEFT || operation == RF_GLSL_SHIFT_RIGHT)
        return rf_glsl_is_scalar(b) || a->scalars == b->scalars ? a : NULL;

    /* Beside a vector, a scalar of either sign takes the vector's. */
    if (rf_glsl_is_scalar(a) != rf_glsl_is_scalar(b) && site->features & RF_GLSL_SHADER4) {
        int scalar = rf_glsl_is_scalar(b);
        struct rf_glsl_expressions argument = {.items = &operands[scalar], .count = 1};
        operands[scalar] = rf_glsl_construct(site, operands[!scalar]->type, &argument);
    }
    balance(site, operands);
    return arithmetic_type(operation, operands[0]->type, operands[1]->type);
}

static void require_copyable(const struct rf_glsl_site *site,
                             const struct rf_glsl_expression *expression)
{
    rf_glsl_require_value(site, expression);
    if (expression->type->has_sampler)
        RF_GLSL_REJECT(site, "a sampler can only be passed to a function");
    if (expression->type->has_array)
        rf_glsl_require(site, RF_GLSL_VERSION_120, "operations on whole arrays");
}

/* Converts the operands, and returns NULL if they do not fit. */
static const struct rf_glsl_type *binary_type(const struct rf_glsl_site *site,
                                              enum rf_glsl_token_kind operation,
                                              struct rf_glsl_expression *operands[2])
{
    switch (operation) {
    case RF_GLSL_COMMA:
        for (int i = 0; i < 2; i++) {
            if (operands[i]->type != &rf_glsl_void)
                rf_glsl_require_value(site, operands[i]);
        }
        return operands[1]->type;
    case RF_GLSL_AND:
    case RF_GLSL_OR:
    case RF_GLSL_XOR:
        operands[0] = rf_glsl_convert(site, operands[0], boolean());
        operands[1] = rf_glsl_convert(site, operands[1], boolean());
        return boolean();
    case RF_GLSL_EQUAL:
    case RF_GLSL_NOT_EQUAL:
        require_copyable(site, operands[0]);
        return unify(site, operands) ? boolean() : NULL;
    default:
        break;
    }

    operands[0] = as_number(site, operands[0]);
    operands[1] = as_number(site, operands[1]);
    switch (operation) {
    case RF_GLSL_LESS:
    case RF_GLSL_GREATER:
    case RF_GLSL_LESS_EQUAL:
    case RF_GLSL_GREATER_EQUAL:
        return unify(site, operands) && is_number(operands[0]->type) &&
                       rf_glsl_is_scalar(operands[0]->type)
                   ? boolean()
                   : NULL;
    case RF_GLSL_PLUS:
    case RF_GLSL_MINUS:
    case RF_GLSL_MULTIPLY:
    case RF_GLSL_DIVIDE:
        balance(site, operands);
        return arithmetic_type(operation, operands[0]->type, operands[1]->type);
    default:
        return integer_type(site, operation, operands);
    }
}

struct rf_glsl_expression *rf_glsl_binary(const struct rf_glsl_site *site,
                                          enum rf_glsl_token_kind operation,
                                          struct rf_glsl_expression *left,
                                          struct rf_glsl_expression *right)
{
    struct rf_glsl_expression *operands[] = {left, right};
    const struct rf_glsl_type *type = binary_type(site, operation, operands);
    if (!type)
        reject_operands(site, operation, (struct rf_glsl_expression *[]){left, right});
    return operation_node(site, RF_GLSL_BINARY, operation, type, operands);
}

struct rf_glsl_expression *rf_glsl_assign(const struct rf_glsl_site *site,
                                          enum rf_glsl_token_kind operation,
                                          struct rf_glsl_expression *left,
                                          struct rf_glsl_expression *right)
{
    rf_glsl_require_lvalue(site, left);
    require_copyable(site, left);
    bool is_update = operation != RF_GLSL_ASSIGN;
    if (is_update) {
        struct rf_glsl_expression *old = rf_glsl_node(site, RF_GLSL_OLD_VALUE, left->type, NULL, 0);
        right = rf_glsl_binary(site, rf_glsl_punctuators[operation].assigns, old, right);
    }
    struct rf_glsl_expression *operands[] = {left, rf_glsl_convert(site, right, left->type)};
    return rf_glsl_node(site, is_update ? RF_GLSL_UPDATE : RF_GLSL_ASSIGNMENT, left->type, operands,
                        2);
}

struct rf_glsl_expression *rf_glsl_initialize(const struct rf_glsl_site *site,
                                              struct rf_glsl_variable *variable,
                                              struct rf_glsl_expression *value)
{
    struct rf_glsl_expression *operands[] = {rf_glsl_reference(site, variable), value};
    require_copyable(site, operands[0]);
    return rf_glsl_node(site, RF_GLSL_ASSIGNMENT, variable->type, operands, 2);
}

struct rf_glsl_expression *rf_glsl_select(const struct rf_glsl_site *site,
                                          struct rf_glsl_expression *condition,
                                          struct rf_glsl_expression *yes,
                                          struct rf_glsl_expression *no)
{
    struct rf_glsl_expression *operands[] = {rf_glsl_convert(site, condition, boolean()), yes, no};
    if (!unify(site, operands + 1))
        reject_operands(site, RF_GLSL_COLON, (struct rf_glsl_expression *[]){yes, no});
    if (yes->type != &rf_glsl_void)
        require_copyable(site, yes);
    return rf_glsl_fold(site->session,
                        rf_glsl_node(site, RF_GLSL_SELECT, operands[1]->type, operands, 3));
}
