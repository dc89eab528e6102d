/* Random constants, and random parts of variables. */
#include "generator.h"

const struct node *literal(enum base base, double number)
{
    struct node *node = new_node(LITERAL, vector_type(base, 1));
    node->number = number;
    if (base == BOOL)
        node->text = number ? "true" : "false";
    else
        node->text = text(base == FLOAT ? "%.1f" : base == INT ? "%.0f" : "%.0fu", number);
    if (number < 0)
        node->text = text("(%s)", node->text);
    return node;
}

const struct node *random_constant(const struct type *type)
{
    if (type->shape == SCALAR) {
        int number = type->base == BOOL ? below(2) : type->base == UINT ? below(9) : below(9) - 3;
        return literal(type->base, type->base == FLOAT && one_in(6) ? number + 0.5 : number);
    }
    /* A constant costs a compiler little, however long it is. */
    int weight = generator.weight;
    struct node *node = new_node(CONSTRUCT, type);
    for (int i = 0; i < type->count; i++)
        add_child(node, random_constant(part_type(type, i)));
    generator.weight = weight + 1;
    return spell(node, "$T($,)");
}

const struct node *name_variable(struct variable *variable)
{
    struct node *node = new_node(VARIABLE, variable->type);
    node->variable = variable;
    node->text = variable->name;
    return node;
}

bool claim(struct effects effects)
{
    struct effects *others = &generator.unordered;
    bool clashes =
        (effects.written & (others->read | others->written)) || (effects.read & others->written);
    if ((effects.written & generator.locked) || (generator.is_portable && clashes))
        return false;
    others->read |= effects.read;
    others->written |= effects.written;
    generator.of_function.read |= effects.read;
    generator.of_function.written |= effects.written;
    return true;
}

bool leads_to(const struct type *from, const struct type *to, bool is_target)
{
    if (from == to)
        return true;
    if (from->shape == VECTOR && to->shape == VECTOR)
        return from->base == to->base && (!is_target || to->size < from->size);
    for (int i = 0; i < from->count; i++) {
        if (leads_to(part_type(from, i), to, is_target))
            return true;
    }
    return false;
}

static const struct node *random_swizzle(const struct node *whole, int size, bool is_target)
{
    static const char *const alphabets[] = {"xyzw", "rgba", "stpq"};
    const char *alphabet = alphabets[below(COUNT(alphabets))];
    char letters[5] = "";
    unsigned used = 0;
    unsigned packed = 0;
    for (int i = 0; i < size;) {
        int component = below(whole->type->size);
        if (is_target && (used >> component & 1))
            continue;
        used |= 1u << component;
        packed |= component << 2 * i;
        letters[i++] = alphabet[component];
    }
    const struct type *type = vector_type(whole->type->base, size);
    struct node *node = combine(SWIZZLE, type, text("$0.%s", letters), whole, NULL);
    node->number = packed;
    return node;
}

static const struct node *random_index(int count, int depth)
{
    if (depth < 0 || one_in(3))
        return literal(INT, below(count));
    enum base base = one_in(5) ? UINT : INT;
    const struct type *type = vector_type(base, 1);
    const struct node *index = random_expression(type, depth);

    /* A constant index must be in range, so one that is left to the driver to clamp gets a
     * variable term. The first variable is the place. */
    if (!generator.is_portable && one_in(2)) {
        const struct node *term = random_swizzle(name_variable(generator.scope[0]), 1, false);
        struct node *sum = combine(COMPONENTWISE, type, "($0 - $1)", index,
                                   combine(CONSTRUCT, type, "$T($0)", term, NULL));
        sum->operation = SUBTRACT;
        return sum;
    }
    struct node *rest =
        combine(COMPONENTWISE, type, base == INT ? "(($0 & 255) % $1)" : "(($0 & 255u) % $1)",
                index, literal(base, count));
    rest->operation = REMAINDER;
    return rest;
}

static const struct node *select_member(const struct node *whole, const struct type *type,
                                        bool is_target)
{
    int member = below(whole->type->count);
    while (!leads_to(whole->type->parts[member], type, is_target))
        member = (member + 1) % whole->type->count;
    struct node *node =
        combine(MEMBER, whole->type->parts[member], text("$0.m%d", member), whole, NULL);
    node->number = member;
    return node;
}

const struct node *select_part(const struct node *whole, const struct type *type, bool is_target,
                               int depth)
{
    const struct type *from = whole->type;
    if (from->shape == VECTOR && one_in(5)) {
        whole = random_swizzle(whole, from->size, is_target);
        return select_part(whole, type, is_target, depth);
    }
    if (from == type)
        return whole;
    /* glslang 12 gets a compound assignment to an indexed swizzle wrong. */
    bool avoids_index = generator.is_portable && is_target && whole->kind == SWIZZLE;
    if (from->shape == VECTOR && (type->shape == VECTOR || avoids_index || one_in(2)))
        return random_swizzle(whole, type->size, is_target);
    if (from->shape == STRUCT)
        return select_part(select_member(whole, type, is_target), type, is_target, depth);

    const struct node *index = random_index(from->count, depth - 1);
    whole = combine(INDEX, from->parts[0], "$0[$1]", whole, index);
    return select_part(whole, type, is_target, depth);
}

const struct node *random_access(const struct type *type, bool is_target, int depth)
{
    bool prefers_reuse = !generator.is_portable && !one_in(4);
    for (int tries = 0; tries < 4 * generator.scope_size; tries++) {
        int position = below(generator.scope_size);
        struct variable *variable = generator.scope[position];
        uint64_t bit = (uint64_t)1 << position;
        /* The order of evaluation shows only where an expression uses a variable again. */
        if (prefers_reuse && tries < 2 * generator.scope_size && !(generator.unordered.read & bit))
            continue;
        if ((is_target && !variable->is_writable) || !leads_to(variable->type, type, is_target) ||
            !claim((struct effects){.read = bit, .written = is_target ? bit : 0}))
            continue;

        uint64_t locked = generator.locked;
        generator.locked |= bit;
        const struct node *part = select_part(name_variable(variable), type, is_target, depth);
        generator.locked = locked;
        return part;
    }
    return NULL;
}
