/* Conversions, constructors, and the selection of parts. */
#include "glsl/check/expression.h"

#include "glsl/tree/builtins.h"

/* Each costs more than all the arguments of a built-in function can gather of the one before. */
enum {
    COST_TO_FLOAT = 1,
    COST_OTHER_BASE = 8,
    COST_SMEAR = 64,
    COST_TRUNCATE = 512,
};

enum {
    MAX_AGGREGATE_SCALARS = 1 << 20
};

void rf_glsl_require(const struct rf_glsl_site *site, unsigned needs, const char *what)
{
    if (!rf_glsl_allows(site->features, needs))
        RF_GLSL_REJECT(site, "%s need %s", what,
                       needs & RF_GLSL_VERSION_120 ? "#version 120"
                                                   : "#version 130 or GL_EXT_gpu_shader4");
}

void rf_glsl_count_aggregate(const struct rf_glsl_site *site, const struct rf_glsl_type *type)
{
    if (!rf_glsl_is_aggregate(type))
        return;
    site->function->size += type->scalars;
    site->session->aggregate_scalars += type->scalars;
    if (site->session->aggregate_scalars > MAX_AGGREGATE_SCALARS)
        RF_GLSL_REJECT(site, "whole arrays and structs are used for more than %d components",
                       MAX_AGGREGATE_SCALARS);
}

struct rf_glsl_expression *rf_glsl_node(const struct rf_glsl_site *site,
                                        enum rf_glsl_expression_kind kind,
                                        const struct rf_glsl_type *type,
                                        struct rf_glsl_expression *const *operands, size_t count)
{
    struct rf_glsl_expression *node =
        rf_glsl_allocate(site->session, sizeof *node + count * sizeof *operands);
    node->kind = kind;
    node->type = type;
    node->count = count;
    for (size_t i = 0; i < count; i++) {
        node->operands[i] = operands[i];
        if (!operands[i]->value)
            node->depth = RF_MAX(node->depth, operands[i]->depth + 1);
        if (kind != RF_GLSL_INDEX && kind != RF_GLSL_MEMBER)
            rf_glsl_count_aggregate(site, operands[i]->type);
    }
    if (node->depth > RF_GLSL_MAX_NESTING)
        RF_GLSL_REJECT(site, "the expression is more than %d operations deep", RF_GLSL_MAX_NESTING);
    return node;
}

struct rf_glsl_expression *rf_glsl_literal(const struct rf_glsl_site *site, enum rf_glsl_base base,
                                           union rf_glsl_scalar value)
{
    struct rf_glsl_expression *node =
        rf_glsl_node(site, RF_GLSL_LITERAL, rf_glsl_vector(base, 1), NULL, 0);
    node->value = rf_glsl_duplicate(site->session, &value, sizeof value);
    return node;
}

struct rf_glsl_expression *rf_glsl_reference(const struct rf_glsl_site *site,
                                             struct rf_glsl_variable *variable)
{
    struct rf_glsl_expression *node = rf_glsl_node(site, RF_GLSL_VARIABLE, variable->type, NULL, 0);
    node->variable = variable;
    node->value = variable->storage == RF_GLSL_CONSTANT ? variable->value : NULL;
    variable->use_count++;
    return node;
}

static unsigned base_cost(unsigned features, const struct rf_glsl_type *from,
                          const struct rf_glsl_type *to)
{
    if (from->shape.base == to->shape.base)
        return 0;
    if (to->shape.base == RF_GLSL_FLOAT && rf_glsl_is_integer(from) &&
        features & (RF_GLSL_VERSION_120 | RF_GLSL_SHADER4))
        return COST_TO_FLOAT;
    bool to_unsigned = from->shape.base == RF_GLSL_INT && to->shape.base == RF_GLSL_UINT &&
                       features & RF_GLSL_SHADER4;
    return to_unsigned || features & RF_GLSL_LENIENT ? COST_OTHER_BASE : RF_GLSL_INCONVERTIBLE;
}

static unsigned shape_cost(unsigned features, const struct rf_glsl_shape *from,
                           const struct rf_glsl_shape *to)
{
    if (from->rows == to->rows && from->columns == to->columns)
        return 0;
    if (!(features & RF_GLSL_LENIENT) || (from->columns > 1) != (to->columns > 1))
        return RF_GLSL_INCONVERTIBLE;
    if (from->rows == 1)
        return COST_SMEAR;
    if (from->rows < to->rows || from->columns < to->columns)
        return RF_GLSL_INCONVERTIBLE;
    return COST_TRUNCATE * (from->rows - to->rows + from->columns - to->columns);
}

unsigned rf_glsl_conversion_cost(unsigned features, const struct rf_glsl_type *from,
                                 const struct rf_glsl_type *to)
{
    if (from == to)
        return 0;
    if (!rf_glsl_is_numeric(from) || !rf_glsl_is_numeric(to))
        return RF_GLSL_INCONVERTIBLE;
    return RF_MIN(base_cost(features, from, to) + shape_cost(features, &from->shape, &to->shape),
                  RF_GLSL_INCONVERTIBLE);
}

struct rf_glsl_expression *rf_glsl_convert(const struct rf_glsl_site *site,
                                           struct rf_glsl_expression *expression,
                                           const struct rf_glsl_type *type)
{
    unsigned cost = rf_glsl_conversion_cost(site->features, expression->type, type);
    if (!cost)
        return expression;
    if (cost == RF_GLSL_INCONVERTIBLE)
        RF_GLSL_REJECT(site, "cannot convert %s to %s", expression->type->name, type->name);
    if (cost >= COST_TRUNCATE)
        rf_glsl_warn(site->session, site->location, "%s is cut to %s", expression->type->name,
                     type->name);
    return rf_glsl_fold(site->session, rf_glsl_node(site, RF_GLSL_CONSTRUCT, type, &expression, 1));
}

static bool is_writable(const struct rf_glsl_site *site, const struct rf_glsl_variable *variable)
{
    if (variable->qualifiers & RF_GLSL_READ_ONLY)
        return false;
    switch (variable->storage) {
    case RF_GLSL_CONSTANT:
    case RF_GLSL_UNIFORM:
    case RF_GLSL_STATE:
        return false;
    case RF_GLSL_ATTRIBUTE:
        return site->features & RF_GLSL_LENIENT;
    case RF_GLSL_VARYING:
        return site->stage == RF_STAGE_VERTEX || site->features & RF_GLSL_LENIENT;
    default:
        return true;
    }
}

void rf_glsl_require_lvalue(const struct rf_glsl_site *site,
                            const struct rf_glsl_expression *expression)
{
    if (expression->type->has_sampler)
        RF_GLSL_REJECT(site, "a sampler cannot be changed");
    for (; expression->kind != RF_GLSL_VARIABLE; expression = expression->operands[0]) {
        if (!rf_glsl_is_part(expression))
            RF_GLSL_REJECT(site, "only a variable or a part of one can be changed");

        unsigned seen = 0;
        for (unsigned i = 0; expression->kind == RF_GLSL_SWIZZLE && i < expression->type->scalars;
             i++) {
            if (seen & RF_BIT(expression->swizzle[i]))
                RF_GLSL_REJECT(site, "a swizzle that repeats a component cannot be changed");
            seen |= RF_BIT(expression->swizzle[i]);
        }
    }
    if (!is_writable(site, expression->variable))
        RF_GLSL_REJECT(site, "%s is read-only", expression->variable->name->text);
    expression->variable->is_written = true;
}

void rf_glsl_require_value(const struct rf_glsl_site *site,
                           const struct rf_glsl_expression *expression)
{
    if (expression->type == &rf_glsl_void)
        RF_GLSL_REJECT(site, "a void function gives no value");
    if (rf_glsl_is_unsized(expression->type))
        RF_GLSL_REJECT(site, "an array with no size can only be indexed");
}

static void note_index(const struct rf_glsl_site *site, const struct rf_glsl_expression *base,
                       const struct rf_glsl_expression *index)
{
    struct rf_glsl_variable *variable = base->kind == RF_GLSL_VARIABLE ? base->variable : NULL;
    unsigned count = rf_glsl_index_count(base->type);
    if (variable && !count && variable->builtin)
        count = variable->builtin->length;
    if (!index->value && !count)
        RF_GLSL_REJECT(site, "an array needs a size before it can take a variable index");
    if (index->value && index->value->u >= (count ? count : RF_GLSL_MAX_SCALARS))
        RF_GLSL_REJECT(site, "index %d is outside %s", index->value->i, base->type->name);

    if (variable && index->value) {
        variable->least_length = RF_MAX(variable->least_length, index->value->u + 1);
        variable->constant_index_count++;
    }
}

struct rf_glsl_expression *rf_glsl_index(const struct rf_glsl_site *site,
                                         struct rf_glsl_expression *base,
                                         struct rf_glsl_expression *index)
{
    if (!base->type->element && (!rf_glsl_is_numeric(base->type) || rf_glsl_is_scalar(base->type)))
        RF_GLSL_REJECT(site, "%s cannot be indexed", base->type->name);
    if (index->type != rf_glsl_vector(RF_GLSL_UINT, 1))
        index = rf_glsl_convert(site, index, rf_glsl_vector(RF_GLSL_INT, 1));
    note_index(site, base, index);

    struct rf_glsl_expression *operands[] = {base, index};
    return rf_glsl_fold(site->session, rf_glsl_node(site, RF_GLSL_INDEX,
                                                    rf_glsl_indexed_type(base->type), operands, 2));
}

static struct rf_glsl_expression *swizzle(const struct rf_glsl_site *site,
                                          struct rf_glsl_expression *base,
                                          const struct rf_glsl_name *name)
{
    static const char *const alphabets[] = {"xyzw", "rgba", "stpq"};
    for (size_t i = 0; i < RF_COUNT(alphabets); i++) {
        if (name->length > 4 || strspn(name->text, alphabets[i]) != name->length)
            continue;

        const struct rf_glsl_type *type = rf_glsl_vector(base->type->shape.base, name->length);
        if (rf_glsl_is_scalar(base->type) && name->length == 1 && name->text[0] == alphabets[i][0])
            return base;
        struct rf_glsl_expression *node = rf_glsl_node(site, RF_GLSL_SWIZZLE, type, &base, 1);
        for (size_t j = 0; j < name->length; j++) {
            node->swizzle[j] = strchr(alphabets[i], name->text[j]) - alphabets[i];
            if (node->swizzle[j] >= base->type->scalars)
                RF_GLSL_REJECT(site, "%s has no component %c", base->type->name, name->text[j]);
        }
        return rf_glsl_fold(site->session, node);
    }
    RF_GLSL_REJECT(site, "'%s' is not a swizzle", name->text);
}

struct rf_glsl_expression *rf_glsl_field(const struct rf_glsl_site *site,
                                         struct rf_glsl_expression *base,
                                         const struct rf_glsl_name *name)
{
    const struct rf_glsl_type *type = base->type;
    if (rf_glsl_is_numeric(type) && !rf_glsl_is_matrix(type) &&
        (!rf_glsl_is_scalar(type) || site->features & RF_GLSL_LENIENT))
        return swizzle(site, base, name);

    for (unsigned i = 0; type->members && i < type->length; i++) {
        if (type->members[i].name == name) {
            struct rf_glsl_expression *node =
                rf_glsl_node(site, RF_GLSL_MEMBER, type->members[i].type, &base, 1);
            node->member = i;
            return rf_glsl_fold(site->session, node);
        }
    }
    RF_GLSL_REJECT(site, "%s has no field '%s'", type->name, name->text);
}

static void check_components(const struct rf_glsl_site *site, const struct rf_glsl_type *type,
                             const struct rf_glsl_expressions *arguments)
{
    unsigned given = 0;
    for (size_t i = 0; i < arguments->count; i++) {
        const struct rf_glsl_type *argument = arguments->items[i]->type;
        if (!rf_glsl_is_numeric(argument))
            RF_GLSL_REJECT(site, "%s cannot be made from %s", type->name, argument->name);
        if (given >= type->scalars)
            RF_GLSL_REJECT(site, "too many arguments for %s", type->name);
        if (rf_glsl_is_matrix(type) && rf_glsl_is_matrix(argument)) {
            rf_glsl_require(site, RF_GLSL_VERSION_120, "matrices made from matrices");
            if (arguments->count > 1)
                RF_GLSL_REJECT(site, "a matrix that is made from a matrix takes nothing else");
            return;
        }
        given += argument->scalars;
    }
    if (given != 1 && given < type->scalars)
        RF_GLSL_REJECT(site, "too few components for %s", type->name);
}

struct rf_glsl_expression *rf_glsl_construct(const struct rf_glsl_site *site,
                                             const struct rf_glsl_type *type,
                                             struct rf_glsl_expressions *arguments)
{
    if (type == &rf_glsl_void || type->has_sampler)
        RF_GLSL_REJECT(site, "%s has no constructor", type->name);
    if (rf_glsl_is_unsized(type) && arguments->count)
        type = rf_glsl_array(site->session, site->location, type->element, arguments->count);

    if (rf_glsl_is_numeric(type)) {
        check_components(site, type, arguments);
    } else {
        if (arguments->count != type->length || !type->length)
            RF_GLSL_REJECT(site, "%s cannot be made from %zu arguments", type->name,
                           arguments->count);
        for (size_t i = 0; i < arguments->count; i++) {
            const struct rf_glsl_type *part = rf_glsl_part_type(type, i);
            arguments->items[i] = rf_glsl_convert(site, arguments->items[i], part);
        }
    }
    return rf_glsl_fold(site->session, rf_glsl_node(site, RF_GLSL_CONSTRUCT, type, arguments->items,
                                                    arguments->count));
}
