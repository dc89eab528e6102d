/* Random expressions of a given type. A maker returns NULL if it cannot give the type. */
#include <string.h>

#include "generator.h"

enum {
    MAX_CALLER_WEIGHT = 700, /* Past this, a function makes no more calls. */
};

/* `results` has f, i, u and b for scalars and vectors of each base, m for matrices, and B for a
 * bool alone or V for a vector of them. An operand is T for the result's type, t for that or its
 * scalar, N for numbers of the result's size, and f, i, u or b for that base in the result's size.
 */
static const struct form {
    const char *pattern;
    const char *results;
    const char *operands;
    enum operation operation;
} forms[] = {
    {"($0 + $1)", "fium", "Tt", ADD},
    {"($0 + $1)", "fium", "tT", ADD},
    {"($0 - $1)", "fium", "Tt", SUBTRACT},
    {"($0 - $1)", "fium", "tT", SUBTRACT},
    {"($0 * $1)", "fiu", "Tt", MULTIPLY},
    {"($0 * $1)", "fiu", "tT", MULTIPLY},
    {"($0 + $1)", "f", "Ti", ADD},
    {"($0 - $1)", "f", "iT", SUBTRACT},
    {"matrixCompMult($0, $1)", "m", "TT", MULTIPLY},
    {"(-$0)", "fium", "T", NEGATE},
    {"($0 / 2.0)", "fm", "T", HALVE},
    {"(($0 & $T(255)) / (($1 & $T(3)) + $T(1)))", "iu", "TT", QUOTIENT},
    {"mod($0, 8.0)", "f", "T", MODULO_8},
    {"$T($0 & 63u)", "fi", "u", LOW_BITS},
    {"($0 & $1)", "iu", "Tt", BIT_AND},
    {"($0 | $1)", "iu", "tT", BIT_OR},
    {"($0 ^ $1)", "iu", "Tt", BIT_XOR},
    {"(~$0)", "iu", "T", BIT_NOT},
    {"($0 << ($1 & 3))", "iu", "Ti", SHIFT_LEFT},
    {"($0 >> ($1 & 3u))", "iu", "Tu", SHIFT_RIGHT},
    {"abs($0)", "fi", "T", ABS},
    {"$T(abs($0))", "u", "f", ABS},
    {"sign($0)", "fi", "T", SIGN},
    {"floor($0)", "f", "T", FLOOR},
    {"ceil($0)", "f", "T", CEIL},
    {"trunc($0)", "f", "T", TRUNC},
    {"roundEven($0)", "f", "T", ROUND_EVEN},
    {"fract($0)", "f", "T", FRACT},
    {"min($0, $1)", "fiu", "Tt", MIN},
    {"max($0, $1)", "fiu", "Tt", MAX},
    {"clamp($0, $T(1), $T(6))", "fiu", "T", CLAMP},
    {"step($0, $1)", "f", "tT", STEP},
    {"mix($0, $1, 0.5)", "f", "TT", MIX_HALF},
    {"mix($0, $1, $2)", "f", "TTb", PICK},
    {"($0 < $1)", "B", "NN", LESS},
    {"($0 <= $1)", "B", "NN", LESS_EQUAL},
    {"($0 > $1)", "B", "NN", GREATER},
    {"($0 >= $1)", "B", "NN", GREATER_EQUAL},
    {"($0 ^^ $1)", "B", "TT", NOT_EQUAL},
    {"(!$0)", "B", "T", NOT},
    {"lessThan($0, $1)", "V", "NN", LESS},
    {"lessThanEqual($0, $1)", "V", "NN", LESS_EQUAL},
    {"greaterThan($0, $1)", "V", "NN", GREATER},
    {"greaterThanEqual($0, $1)", "V", "NN", GREATER_EQUAL},
    {"equal($0, $1)", "V", "NN", EQUAL},
    {"notEqual($0, $1)", "V", "TT", NOT_EQUAL},
    {"not($0)", "V", "T", NOT},
};

/* Here an operand may also be s for the scalar, or 1 for that number. */
static const struct form assignments[] = {
    {"($0 += $1)", "fium", "t", ADD},     {"($0 -= $1)", "fium", "t", SUBTRACT},
    {"($0 *= $1)", "fiu", "t", MULTIPLY}, {"($0 *= $1)", "m", "s", MULTIPLY},
    {"($0 &= $1)", "iu", "t", BIT_AND},   {"($0 |= $1)", "iu", "t", BIT_OR},
    {"($0 ^= $1)", "iu", "t", BIT_XOR},   {"($0 <<= ($1 & 3))", "iu", "i", SHIFT_LEFT},
    {"(++$0)", "fium", "1", ADD},         {"(--$0)", "fium", "1", SUBTRACT},
    {"($0++)", "fium", "1", ADD},         {"($0--)", "fium", "1", SUBTRACT},
};

static const char base_letters[] = "fiub";

static const struct form *random_form(const struct form *table, int count, const struct type *type)
{
    if (type->shape > MATRIX || (table == assignments && type->base == BOOL))
        return NULL;
    int letter = type->shape == MATRIX ? 'm' : base_letters[type->base];
    if (type->base == BOOL)
        letter = type->shape == SCALAR ? 'B' : 'V';
    for (;;) {
        const struct form *form = &table[below(count)];
        if (strchr(form->results, letter))
            return form;
    }
}

static const struct node *random_operand(char letter, const struct type *result, enum base numbers,
                                         int depth)
{
    const struct type *scalar = vector_type(result->base, 1);
    switch (letter) {
    case '1':
        return literal(result->base, 1);
    case 's':
        return random_expression(scalar, depth);
    case 't':
        return random_expression(one_in(3) ? scalar : result, depth);
    case 'T':
        return random_expression(result, depth);
    case 'N':
        return random_expression(vector_type(numbers, result->size), depth);
    default:
        return random_expression(
            vector_type(strchr(base_letters, letter) - base_letters, result->size), depth);
    }
}

static const struct node *make_componentwise(const struct type *type, int depth)
{
    const struct form *form = random_form(forms, COUNT(forms), type);
    if (!form)
        return NULL;
    enum base numbers = below(BOOL);
    struct node *node = new_node(COMPONENTWISE, type);
    node->operation = form->operation;
    for (const char *letter = form->operands; *letter; letter++)
        add_child(node, random_operand(*letter, type, numbers, depth));
    return spell(node, form->pattern);
}

static const struct node *make_pair(enum kind kind, const struct type *type, const char *pattern,
                                    const struct type *left, const struct type *right, int number,
                                    int depth)
{
    const struct node *first = random_expression(left, depth);
    struct node *node =
        combine(kind, type, pattern, first, right ? random_expression(right, depth) : NULL);
    node->number = number;
    return node;
}

static const struct node *make_product(const struct type *type, int depth)
{
    if (type->shape > MATRIX || type->base != FLOAT)
        return NULL;
    int terms = 2 + below(3);
    const struct type *vector = vector_type(FLOAT, terms);
    if (type->shape == SCALAR)
        return make_pair(PRODUCT, type, "dot($0, $1)", vector, vector, terms, depth);
    if (type->shape == VECTOR && one_in(2))
        return make_pair(PRODUCT, type, "($0 * $1)", matrix_type(terms, type->size), vector, terms,
                         depth);
    if (type->shape == VECTOR)
        return make_pair(PRODUCT, type, "($0 * $1)", vector, matrix_type(type->size, terms), terms,
                         depth);

    int columns = type->count;
    int rows = type->parts[0]->size;
    switch (below(3)) {
    case 0:
        return make_pair(TRANSPOSE, type, "transpose($0)", matrix_type(rows, columns), NULL, 0,
                         depth);
    case 1:
        return make_pair(PRODUCT, type, "outerProduct($0, $1)", type->parts[0],
                         vector_type(FLOAT, columns), 1, depth);
    default:
        return make_pair(PRODUCT, type, "($0 * $1)", matrix_type(terms, rows),
                         matrix_type(columns, terms), terms, depth);
    }
}

static const struct node *make_test(const struct type *type, int depth)
{
    if (type != vector_type(BOOL, 1))
        return NULL;
    bool which = one_in(2);
    if (one_in(3)) {
        const struct type *vector = vector_type(BOOL, 2 + below(3));
        return make_pair(ANY, type, which ? "any($0)" : "all($0)", vector, NULL, which, depth);
    }
    /* Two accesses are often to the same value, which two deeper expressions seldom have. */
    const struct type *compared = random_type();
    return make_pair(SAME, type, which ? "($0 == $1)" : "($0 != $1)", compared, compared, which,
                     one_in(2) ? 0 : depth);
}

/* A negative float has no uint, and a uint is often too large for an exact float. */
static enum base random_source_base(enum base target)
{
    enum base base = one_in(2) ? target : (enum base)below(4);
    bool is_risky = (base == FLOAT && target == UINT) || (base == UINT && target == FLOAT);
    return is_risky ? INT : base;
}

static const struct node *make_constructor(const struct type *type, int depth)
{
    if (type->shape == MATRIX && one_in(2)) {
        int columns = 1 + below(4);
        const struct type *from =
            columns == 1 ? vector_type(FLOAT, 1) : matrix_type(columns, 2 + below(3));
        return make_pair(RESIZE, type, "$T($0)", from, NULL, 0, depth);
    }
    struct node *node = new_node(CONSTRUCT, type);
    if (type->shape > MATRIX) {
        for (int i = 0; i < type->count; i++)
            add_child(node, random_expression(part_type(type, i), depth - 1));
        return spell(node, "$T($,)");
    }
    for (int filled = 0; filled < type->size;) {
        int size = 1 + below(4);
        const struct type *part = vector_type(random_source_base(type->base), size);
        add_child(node, random_expression(part, type->shape == MATRIX ? 0 : depth));
        filled += size;
        if (filled == 1 && type->shape == VECTOR && one_in(2))
            break;
    }
    return spell(node, "$T($,)");
}

/* Adds an operand that a sequence point parts from the earlier ones, so that it may use what they
 * change. `outside` is what had no order with the whole expression. */
static void add_sequenced(struct node *node, const struct type *type, struct effects outside,
                          int depth)
{
    struct effects earlier = generator.unordered;
    generator.unordered = outside;
    add_child(node, type ? random_expression(type, depth) : random_effect(depth));
    generator.unordered.read |= earlier.read;
    generator.unordered.written |= earlier.written;
}

static const struct node *make_sequenced(const struct type *type, int depth)
{
    const struct type *boolean = vector_type(BOOL, 1);
    struct effects outside = generator.unordered;
    if (type->shape == ARRAY)
        return NULL;
    if (type == boolean && !one_in(4)) {
        struct node *node = new_node(SHORT_CIRCUIT, type);
        node->number = one_in(2);
        add_sequenced(node, type, outside, depth);
        add_sequenced(node, type, outside, depth);
        return spell(node, node->number ? "($0 || $1)" : "($0 && $1)");
    }
    bool is_choice = !one_in(3);
    struct node *node = new_node(is_choice ? CHOICE : SEQUENCE, type);
    add_sequenced(node, is_choice ? boolean : NULL, outside, depth);
    add_sequenced(node, type, outside, depth);
    if (is_choice)
        add_sequenced(node, type, outside, depth);
    return spell(node, is_choice ? "($0 ? $1 : $2)" : "($0, $1)");
}

static const struct node *make_assignment(const struct type *type, int depth)
{
    const struct node *target = random_access(type, true, depth + 1);
    if (!target)
        return NULL;
    if (type->base == FLOAT && (type->shape == VECTOR || type->shape == MATRIX) && one_in(6)) {
        const struct node *factor = random_expression(matrix_type(type->count, type->count), depth);
        struct node *node = combine(ASSIGN, type, "($0 *= $1)", target, factor);
        node->number = type->count;
        return node;
    }
    const struct form *form = one_in(3) ? NULL : random_form(assignments, COUNT(assignments), type);
    if (!form)
        return combine(ASSIGN, type, "($0 = $1)", target, random_convertible(type, depth));

    const struct node *operand = random_operand(form->operands[0], type, INT, depth);
    bool is_postfix = strstr(form->pattern, "$0++") || strstr(form->pattern, "$0--");
    struct node *node =
        combine(is_postfix ? POSTFIX : ASSIGN, type, form->pattern, target, operand);
    node->operation = form->operation;
    return node;
}

static const struct node *random_argument(const struct variable *parameter, int depth)
{
    const struct type *type = parameter->type;
    if (!parameter->copies_out)
        return random_convertible(type, depth);
    const struct node *target = NULL;
    if (!parameter->copies_in && type->shape <= VECTOR && type->base == INT && one_in(2))
        target = random_access(vector_type(FLOAT, type->size), true, depth + 1);
    return target ? target : random_access(type, true, depth + 1);
}

static const struct node *call(const struct function *function, int depth)
{
    if (generator.weight + function->weight > MAX_CALLER_WEIGHT || !claim(function->effects))
        return NULL;
    struct node *node = new_node(CALL, function->result);
    node->function = function;
    for (int i = 0; i < function->parameter_count; i++) {
        if (!add_child(node, random_argument(function->parameters[i], depth)))
            return NULL;
    }
    generator.weight += function->weight;
    return spell(node, text("%s($,)", function->name));
}

static const struct node *make_call(const struct type *type, int depth)
{
    for (int i = generator.function_count - 1; i >= 0; i--) {
        const struct function *function = generator.functions[i];
        if (!function->result || !leads_to(function->result, type, false))
            continue;
        const struct node *node = call(function, depth);
        if (node)
            return select_part(node, type, false, depth);
    }
    return NULL;
}

/* A part of a value that is in no variable. */
static const struct node *make_selection(const struct type *type, int depth)
{
    for (int tries = 0; tries < 8; tries++) {
        const struct type *whole = random_type();
        if (whole != type && leads_to(whole, type, false))
            return select_part(random_expression(whole, depth), type, false, depth + 1);
    }
    return NULL;
}

const struct node *random_expression(const struct type *type, int depth)
{
    static const struct node *(*const makers[])(const struct type *, int) = {
        make_componentwise, make_componentwise, make_componentwise, make_product,
        make_test,          make_constructor,   make_sequenced,     make_assignment,
        make_assignment,    make_call,          make_selection,
    };
    const struct node *node = NULL;
    for (int tries = 0; !node && depth > 0 && tries < 3 && !one_in(5); tries++)
        node = makers[below(COUNT(makers))](type, depth - 1);
    if (!node && !one_in(8))
        node = random_access(type, false, depth);
    return node ? node : random_constant(type);
}

const struct node *random_convertible(const struct type *type, int depth)
{
    if (type->shape > VECTOR || type->base != FLOAT || !one_in(5))
        return random_expression(type, depth);
    return make_pair(CONSTRUCT, type, "$0", vector_type(INT, type->size), NULL, 0, depth);
}

const struct node *random_effect(int depth)
{
    const struct node *node = NULL;
    for (int tries = 0; !node && tries < 8; tries++) {
        if (generator.function_count && one_in(3))
            node = call(generator.functions[below(generator.function_count)], depth);
        else
            node = make_assignment(random_type(), depth);
    }
    return node ? node : literal(INT, 0);
}
