/* The walk from main() that finds the live functions, variables, uniforms and samplers. It also
 * points each use of a variable or function at the one that stands for it in the whole stage. */
#include "glsl/link/linker.h"

struct walk {
    struct rf_glsl_linking *linking;
    struct rf_glsl_session *session;
    struct rf_glsl_linked_stage *stage;
    struct rf_glsl_function *function; /* the one that is being walked */
};

/* Where a part of a uniform lies. */
struct address {
    const struct rf_glsl_variable *variable; /* NULL if it is no part of a uniform */
    unsigned vector;
    bool varies; /* an index is not constant, and `vector` means nothing */
};

static void reach_expression(struct walk *walk, struct rf_glsl_expression *node);

static struct rf_glsl_function *reach_function(struct walk *walk, struct rf_glsl_function *function)
{
    struct rf_glsl_function *definition = function->definition;
    if (!definition)
        rf_glsl_fail(walk->session, RF_GLSL_NOWHERE, "%s is called but never defined",
                     function->name->text);
    if (!definition->is_live)
        RF_GLSL_PUSH(walk->session, &walk->stage->functions, definition);
    definition->is_live = true;
    return definition;
}

/* The slot of the sampler at a place among the uniforms. */
static unsigned slot_of(struct walk *walk, const struct rf_glsl_type *sampler, unsigned place)
{
    struct rf_glsl_stage *stage = &walk->stage->base;
    unsigned slot = 0;
    while (stage->source.texture_slots & RF_BIT(slot) && stage->slot_places[slot] != place)
        slot++;
    if (slot == RF_MAX_TEXTURE_SLOTS)
        rf_glsl_fail(walk->session, RF_GLSL_NOWHERE, "a stage can use %d samplers",
                     RF_MAX_TEXTURE_SLOTS);
    stage->source.texture_slots |= RF_BIT(slot);
    stage->source.slots[slot] = sampler->shape.sampler;
    stage->slot_places[slot] = place;
    return slot;
}

/* The samplers within a value are passed on, so any lookup that names no sampler may get them. */
static void pass_samplers(struct walk *walk, const struct rf_glsl_type *type, unsigned place)
{
    if (type->shape.base == RF_GLSL_SAMPLER)
        walk->stage->passed_slots |= RF_BIT(slot_of(walk, type, place));
    for (unsigned i = 0; type->has_sampler && i < type->length; i++)
        pass_samplers(walk, rf_glsl_part_type(type, i), place + rf_glsl_part_vector(type, i));
}

/* `elements` is the mask of those that are used, which only counts for a built-in array. */
static struct address reach_variable(struct walk *walk, struct rf_glsl_expression *node,
                                     uint32_t elements)
{
    struct rf_glsl_variable *variable = node->variable = rf_glsl_resolve(node->variable);
    if (variable->storage == RF_GLSL_UNIFORM)
        return (struct address){.variable = variable,
                                .vector = rf_glsl_place_uniform(walk->linking->linker, variable)};
    variable->live_elements |= variable->builtin && variable->type->element ? elements : UINT32_MAX;
    return (struct address){0};
}

/* A table that takes a variable index is stored once for the whole stage. */
static void count_table(struct walk *walk, const struct rf_glsl_expression *table)
{
    const char *key = rf_glsl_format(walk->session, "table %d %p", walk->linking->stage,
                                     (const void *)table->value);
    if (!rf_glsl_recall(walk->session, key))
        rf_glsl_count_storage(walk->stage->main, table->type);
    rf_glsl_remember(walk->session, key, walk);
}

/* For a variable or a part of anything, which need not be read as a whole. */
static struct address reach_place(struct walk *walk, struct rf_glsl_expression *node,
                                  uint32_t elements)
{
    if (node->kind == RF_GLSL_VARIABLE)
        return reach_variable(walk, node, elements);
    if (!rf_glsl_is_part(node)) {
        if (node->value && node->type->element)
            count_table(walk, node);
        reach_expression(walk, node);
        return (struct address){0};
    }

    struct rf_glsl_expression *base = node->operands[0];
    struct rf_glsl_expression *index = node->kind == RF_GLSL_INDEX ? node->operands[1] : NULL;
    bool is_known = index && index->value;
    struct address address =
        reach_place(walk, base, is_known ? RF_BIT(RF_MIN(index->value->u, 31)) : UINT32_MAX);
    if (node->kind == RF_GLSL_MEMBER) {
        address.vector += base->type->members[node->member].vector;
    } else if (is_known) {
        address.vector += index->value->u * node->type->vectors;
    } else if (index) {
        address.varies = true;
        reach_expression(walk, index);
    }
    return address;
}

static void read_uniform(struct walk *walk, const struct rf_glsl_type *type, struct address address)
{
    rf_glsl_count_storage(walk->function, type);
    if (type->has_sampler && address.varies)
        pass_samplers(walk, address.variable->type, address.variable->place);
    else if (type->has_sampler)
        pass_samplers(walk, type, address.vector);
}

static void reach_sampler(struct walk *walk, struct rf_glsl_expression *sampler)
{
    struct address address = reach_place(walk, sampler, UINT32_MAX);
    if (address.variable && address.varies)
        read_uniform(walk, sampler->type, address);
    else if (address.variable)
        slot_of(walk, sampler->type, address.vector);
}

static void reach_expression(struct walk *walk, struct rf_glsl_expression *node)
{
    if (node->kind == RF_GLSL_VARIABLE || rf_glsl_is_part(node)) {
        struct address address = reach_place(walk, node, UINT32_MAX);
        if (address.variable)
            read_uniform(walk, node->type, address);
        return;
    }

    if (node->kind == RF_GLSL_CALL)
        node->function = reach_function(walk, node->function);
    if (node->kind == RF_GLSL_BUILTIN)
        walk->linking->needs_rasterizer |= node->builtin->stages == RF_GLSL_FRAGMENT_ONLY;
    if (node->kind == RF_GLSL_CALL || node->kind == RF_GLSL_SELECT ||
        node->kind == RF_GLSL_CONSTRUCT)
        rf_glsl_count_storage(walk->function, node->type);
    for (unsigned i = 0; i < node->count; i++) {
        if (node->kind == RF_GLSL_LOOKUP && i == 0)
            reach_sampler(walk, node->operands[i]);
        else
            reach_expression(walk, node->operands[i]);
    }
}

static void reach_statements(struct walk *walk, struct rf_glsl_statement *statement)
{
    for (; statement; statement = statement->next) {
        /* What a constant condition rules out is not active, and is dropped. */
        if (statement->kind == RF_GLSL_STATEMENT_IF && statement->expression->value) {
            *statement = (struct rf_glsl_statement){
                .kind = RF_GLSL_STATEMENT_BLOCK,
                .body = statement->expression->value->u ? statement->body : statement->otherwise,
                .next = statement->next,
            };
        }
        /* A compute shader has no discard. In main(), a return does as well. */
        if (statement->kind == RF_GLSL_STATEMENT_DISCARD) {
            walk->linking->discards = true;
            walk->linking->needs_rasterizer |= walk->function != walk->stage->main;
        }
        if (statement->expression)
            reach_expression(walk, statement->expression);
        if (statement->step)
            reach_expression(walk, statement->step);
        reach_statements(walk, statement->body);
        reach_statements(walk, statement->otherwise);
    }
}

static void walk_function(struct walk *walk, struct rf_glsl_function *function)
{
    walk->function = function;
    rf_glsl_count_storage(function, function->result);
    for (size_t i = 0; i < function->parameters.count; i++)
        rf_glsl_count_storage(function, function->parameters.items[i]->type);
    for (size_t i = 0; i < function->locals.count; i++)
        rf_glsl_count_variable(walk->session, function, function->locals.items[i]);
    reach_statements(walk, function->body);
}

void rf_glsl_find_live_code(struct rf_glsl_linking *linking)
{
    struct rf_glsl_linked_stage *stage = linking->result;
    struct walk walk = {.linking = linking, .session = linking->session, .stage = stage};
    for (size_t i = 0; i < linking->units.count; i++) {
        struct rf_glsl_function *start = &linking->units.items[i]->start;
        if (start->body)
            RF_GLSL_PUSH(walk.session, &stage->initializers, reach_function(&walk, start));
    }
    reach_function(&walk, stage->main);
    for (size_t i = 0; i < stage->functions.count; i++)
        walk_function(&walk, stage->functions.items[i]);
}
