/* Runs a program's tree on the CPU, by the GLSL 1.30 specification and, where that leaves a choice,
 * by docs/glsl.md. */
#include <math.h>
#include <stdlib.h>

#include "program.h"

/* With FRACTIONS, this leaves a float four bits to spare for sums in another order. */
enum {
    MAX_FLOAT = 1 << 16
};

enum flow {
    GOES_ON,
    BREAKS,
    CONTINUES,
    RETURNS
};

/* The components that an lvalue names. */
struct target {
    double *at[MAX_COMPONENTS];
};

static struct machine {
    uint32_t sum;
    int observed;
    bool is_inexact;
    bool is_discarded;
    struct value returned;
} machine;

static enum flow execute(const struct node *node);

static uint32_t bits(double number)
{
    return (uint32_t)(int64_t)number;
}

static double convert(double number, enum base base)
{
    switch (base) {
    case INT:
        return (int32_t)bits(number);
    case UINT:
        return bits(number);
    case BOOL:
        return number != 0;
    default:
        if (fabs(number) <= MAX_FLOAT && number * FRACTIONS == floor(number * FRACTIONS))
            return number;
        machine.is_inexact |= !machine.is_discarded;
        return 0;
    }
}

static double operate(enum operation operation, enum base base, double a, double b, double c)
{
    /* clang-format off */
    switch (operation) {
    case SECOND: return b;
    case ADD: return a + b;
    case SUBTRACT: return a - b;
    case MULTIPLY: return base == FLOAT ? a * b : bits(a) * bits(b);
    case NEGATE: return -a;
    case HALVE: return a / 2;
    case QUOTIENT: return floor((double)(bits(a) & 255) / ((bits(b) & 3) + 1));
    case REMAINDER: return fmod(bits(a) & 255, b);
    case MODULO_8: return a - 8 * floor(a / 8);
    case LOW_BITS: return bits(a) & 63;
    case BIT_AND: return bits(a) & bits(b);
    case BIT_OR: return bits(a) | bits(b);
    case BIT_XOR: return bits(a) ^ bits(b);
    case BIT_NOT: return ~bits(a);
    case SHIFT_LEFT: return bits(a) << (bits(b) & 3);
    case SHIFT_RIGHT: return floor(a / (1 << (bits(b) & 3)));
    case ABS: return fabs(a);
    case SIGN: return (a > 0) - (a < 0);
    case FLOOR: return floor(a);
    case CEIL: return ceil(a);
    case TRUNC: return trunc(a);
    case ROUND_EVEN: return nearbyint(a);
    case FRACT: return a - floor(a);
    case MIN: return fmin(a, b);
    case MAX: return fmax(a, b);
    case CLAMP: return fmin(fmax(a, 1), 6);
    case STEP: return b >= a;
    case MIX_HALF: return (a + b) / 2;
    case PICK: return c ? b : a;
    case LESS: return a < b;
    case LESS_EQUAL: return a <= b;
    case GREATER: return a > b;
    case GREATER_EQUAL: return a >= b;
    case EQUAL: return a == b;
    case NOT_EQUAL: return a != b;
    case NOT: return !a;
    }
    /* clang-format on */
    abort();
}

static struct value componentwise(const struct node *node, const struct value *operands)
{
    struct value result = {0};
    enum base base = node->type->base;
    for (int i = 0; i < node->type->size; i++) {
        double in[3] = {0};
        for (int k = 0; k < node->count; k++) {
            const struct type *type = node->children[k]->type;
            in[k] = operands[k].at[type->size == 1 ? 0 : i];
            if (base == FLOAT && type->base == INT)
                in[k] = convert(in[k], FLOAT);
        }
        result.at[i] = convert(operate(node->operation, base, in[0], in[1], in[2]), base);
    }
    return result;
}

/* A vector is a row on the left, and a column on the right. */
static struct value product(const struct node *node, const struct value *operands)
{
    struct value result = {0};
    int terms = (int)node->number;
    int rows = node->children[0]->type->size / terms;
    for (int i = 0; i < node->type->size; i++) {
        for (int k = 0; k < terms; k++) {
            double term =
                operands[0].at[k * rows + i % rows] * operands[1].at[i / rows * terms + k];
            result.at[i] = convert(result.at[i] + convert(term, FLOAT), FLOAT);
        }
    }
    return result;
}

static struct value rearrange_matrix(const struct node *node, const struct value *operand)
{
    struct value result = {0};
    const struct type *from = node->children[0]->type;
    int rows = node->type->parts[0]->size;
    int from_rows = from->count ? from->parts[0]->size : 0;
    for (int i = 0; i < node->type->size; i++) {
        int column = i / rows;
        int row = i % rows;
        if (node->kind == TRANSPOSE)
            result.at[i] = operand->at[row * from_rows + column];
        else if (column < from->count && row < from_rows)
            result.at[i] = operand->at[column * from_rows + row];
        else if (column == row)
            result.at[i] = from->shape == SCALAR ? operand->at[0] : 1;
    }
    return result;
}

static struct value construct(const struct node *node, const struct value *arguments)
{
    struct value result = {0};
    const struct type *type = node->type;
    int filled = 0;
    for (int k = 0; k < node->count; k++) {
        for (int i = 0; i < node->children[k]->type->size && filled < type->size; i++) {
            double number = arguments[k].at[i];
            result.at[filled++] = type->shape > MATRIX ? number : convert(number, type->base);
        }
    }
    while (filled < type->size)
        result.at[filled++] = result.at[0];
    return result;
}

/* Says which component of the whole each component of an index, member or swizzle is. */
static void find_components(const struct node *node, int components[MAX_COMPONENTS])
{
    const struct type *whole = node->children[0]->type;
    int first = 0;
    if (node->kind == INDEX) {
        double index = evaluate(node->children[1]).at[0];
        first = (int)fmin(fmax(index, 0), whole->count - 1) * node->type->size;
    }
    for (int i = 0; node->kind == MEMBER && i < node->number; i++)
        first += whole->parts[i]->size;
    for (int i = 0; i < node->type->size; i++)
        components[i] = node->kind == SWIZZLE ? (int)node->number >> 2 * i & 3 : first + i;
}

static struct target find_target(const struct node *node)
{
    struct target target = {0};
    if (node->kind == VARIABLE) {
        for (int i = 0; i < MAX_COMPONENTS; i++)
            target.at[i] = &node->variable->value.at[i];
        return target;
    }
    struct target whole = find_target(node->children[0]);
    int components[MAX_COMPONENTS] = {0};
    find_components(node, components);
    for (int i = 0; i < MAX_COMPONENTS; i++)
        target.at[i] = whole.at[components[i]];
    return target;
}

static struct value select_from_value(const struct node *node)
{
    struct value whole = evaluate(node->children[0]);
    struct value result = {0};
    int components[MAX_COMPONENTS] = {0};
    find_components(node, components);
    for (int i = 0; i < node->type->size; i++)
        result.at[i] = whole.at[components[i]];
    return result;
}

static struct value load(const struct target *target, const struct type *type)
{
    struct value value = {0};
    for (int i = 0; i < type->size; i++)
        value.at[i] = *target->at[i];
    return value;
}

static void store(const struct target *target, const struct type *type, const struct value *value)
{
    for (int i = 0; i < type->size; i++)
        *target->at[i] = type->shape > MATRIX ? value->at[i] : convert(value->at[i], type->base);
}

/* The target's indices come first, then the right side, and only then the target's old value. */
static struct value assign(const struct node *node)
{
    struct target target = find_target(node->children[0]);
    struct value operands[2];
    operands[1] = evaluate(node->children[1]);
    operands[0] = load(&target, node->type);

    struct value result = operands[1];
    if (node->number)
        result = product(node, operands);
    else if (node->operation != SECOND)
        result = componentwise(node, operands);
    store(&target, node->type, &result);
    return node->kind == POSTFIX ? operands[0] : result;
}

/* Section 6.1.1: each argument is evaluated once, from left to right, to a value, an lvalue or
 * both. */
static struct value call(const struct node *node)
{
    struct variable *const *parameters = node->function->parameters;
    struct value values[MAX_PARAMETERS] = {0};
    struct target targets[MAX_PARAMETERS] = {0};
    const int count = node->count;
    for (int i = 0; i < count; i++) {
        if (!parameters[i]->copies_out) {
            values[i] = evaluate(node->children[i]);
            continue;
        }
        targets[i] = find_target(node->children[i]);
        if (parameters[i]->copies_in)
            values[i] = load(&targets[i], parameters[i]->type);
    }
    for (int i = 0; i < count; i++)
        parameters[i]->value = values[i];
    execute(node->function->body);
    for (int i = 0; i < count; i++) {
        if (targets[i].at[0])
            store(&targets[i], node->children[i]->type, &parameters[i]->value);
    }
    return machine.returned;
}

static bool holds(const struct node *condition)
{
    return evaluate(condition).at[0] != 0;
}

/* For the kinds that evaluate all their operands, from left to right. */
static struct value apply(const struct node *node)
{
    struct value operands[MAX_CHILDREN];
    operands[0] = evaluate(node->children[0]);
    operands[1] = (struct value){0};
    for (int i = 1; i < node->count; i++)
        operands[i] = evaluate(node->children[i]);

    bool found = false;
    switch (node->kind) {
    case CONSTRUCT:
        return construct(node, operands);
    case COMPONENTWISE:
        return componentwise(node, operands);
    case PRODUCT:
        return product(node, operands);
    case RESIZE:
    case TRANSPOSE:
        return rearrange_matrix(node, operands);
    case SAME:
        for (int i = 0; i < node->children[0]->type->size; i++)
            found |= operands[0].at[i] != operands[1].at[i];
        return (struct value){{found ? !node->number : node->number}};
    case ANY:
        for (int i = 0; i < node->children[0]->type->size; i++)
            found |= operands[0].at[i] == node->number;
        return (struct value){{found ? node->number : !node->number}};
    case SEQUENCE:
        return operands[1];
    default:
        abort();
    }
}

struct value evaluate(const struct node *node)
{
    switch (node->kind) {
    case LITERAL:
        return (struct value){{node->number}};
    case VARIABLE:
        return node->variable->value;
    case INDEX:
    case MEMBER:
    case SWIZZLE:
        return select_from_value(node);
    case SHORT_CIRCUIT:
        if (holds(node->children[0]) == node->number)
            return (struct value){{node->number}};
        return evaluate(node->children[1]);
    case CHOICE:
        return evaluate(node->children[holds(node->children[0]) ? 1 : 2]);
    case ASSIGN:
    case POSTFIX:
        return assign(node);
    case CALL:
        return call(node);
    default:
        return apply(node);
    }
}

static uint32_t digest(const struct type *type, const double *components)
{
    if (type->shape == SCALAR)
        return bits(*components * (type->base == FLOAT ? FRACTIONS : 1));
    uint32_t sum = 0;
    for (int i = 0; i < type->count; i++) {
        sum = sum * DIGEST_FACTOR + digest(part_type(type, i), components);
        components += part_type(type, i)->size;
    }
    return sum;
}

static void observe(const struct node *node)
{
    struct value value = evaluate(node->children[0]);
    machine.sum += (digest(node->children[0]->type, value.at) + 1) * bits(node->number);
    machine.observed++;
}

static enum flow execute_from(const struct node *node, int first)
{
    enum flow flow = GOES_ON;
    for (int i = first; i < node->count && flow == GOES_ON; i++)
        flow = execute(node->children[i]);
    return flow;
}

static enum flow execute_loop(const struct node *node)
{
    for (bool skips_test = node->number; skips_test || holds(node->children[0]);
         skips_test = false) {
        enum flow flow = execute(node->children[1]);
        if (flow == BREAKS || flow == RETURNS)
            return flow == BREAKS ? GOES_ON : RETURNS;
        execute_from(node, 2);
    }
    return GOES_ON;
}

static int find_case(const struct node *node, double label, int otherwise)
{
    for (int i = 1; i < node->count; i++) {
        if (node->children[i]->number == label)
            return i;
    }
    return otherwise;
}

static enum flow execute_switch(const struct node *node)
{
    double selector = evaluate(node->children[0]).at[0];
    int first = find_case(node, selector, find_case(node, DEFAULT_LABEL, node->count));
    enum flow flow = execute_from(node, first);
    return flow == BREAKS ? GOES_ON : flow;
}

static enum flow execute(const struct node *node)
{
    switch (node->kind) {
    case DECLARE:
        node->variable->value = node->count ? evaluate(node->children[0]) : (struct value){0};
        return GOES_ON;
    case OBSERVE:
        observe(node);
        return GOES_ON;
    case BLOCK:
    case CASE:
        return execute_from(node, 0);
    case IF:
        return holds(node->children[0]) ? execute(node->children[1]) : execute_from(node, 2);
    case LOOP:
        return execute_loop(node);
    case SWITCH:
        return execute_switch(node);
    case BREAK:
        return BREAKS;
    case CONTINUE:
        return CONTINUES;
    case RETURN:
        if (node->count)
            machine.returned = evaluate(node->children[0]);
        return RETURNS;
    case DISCARD:
        machine.is_discarded = true;
        return GOES_ON;
    default:
        evaluate(node);
        return GOES_ON;
    }
}

bool evaluate_program(const struct program *program, int x, int y, float result[4])
{
    machine = (struct machine){0};
    program->place->value = (struct value){{x, y}};
    execute(program->root);

    const float kept[4] = {machine.sum & 0xffff, machine.sum >> 16, machine.observed, 1};
    for (int i = 0; i < 4; i++)
        result[i] = machine.is_discarded ? DISCARDED : kept[i];
    return !machine.is_inexact;
}
