/* Copies of a shader's tree.
 *
 * A shader is parsed once and may be linked many times. Each link works on a copy, in which it can
 * note what it learns, and in which equal types of different shaders are the same object. */
#include "glsl/tree/tree.h"

/* Identifies an original. A constant and its first part have the same address, but not the same
 * number of scalars. */
struct original {
    const void *address;
    uintptr_t scalars;
};

static void *find_copy(struct rf_glsl_session *session, const void *address, unsigned scalars)
{
    const struct original key = {address, scalars};
    return rf_map_get(&session->copies, &key, sizeof key);
}

static void *note_copy(struct rf_glsl_session *session, const void *address, unsigned scalars,
                       const void *copy)
{
    const struct original key = {address, scalars};
    if (!rf_map_put(&session->copies, &key, sizeof key, (void *)copy))
        rf_glsl_out_of_memory(session);
    return (void *)copy;
}

static struct rf_glsl_name *copy_name(struct rf_glsl_session *session,
                                      const struct rf_glsl_name *name)
{
    return rf_glsl_intern(session, name->text, name->length);
}

static const struct rf_glsl_type *copy_type(struct rf_glsl_session *session,
                                            const struct rf_glsl_type *type)
{
    if (!rf_glsl_is_aggregate(type))
        return type;
    const struct rf_glsl_type *copy = find_copy(session, type, 0);
    if (copy)
        return copy;

    if (type->element) {
        copy = rf_glsl_array(session, RF_GLSL_NOWHERE, copy_type(session, type->element),
                             type->length);
    } else {
        struct rf_glsl_member *members =
            rf_glsl_duplicate(session, type->members, type->length * sizeof *members);
        for (unsigned i = 0; i < type->length; i++) {
            members[i].name = copy_name(session, members[i].name);
            members[i].type = copy_type(session, members[i].type);
        }
        copy = rf_glsl_struct(session, RF_GLSL_NOWHERE, rf_glsl_name(session, type->name)->text,
                              members, type->length, type->vectors);
    }
    return note_copy(session, type, 0, copy);
}

/* A table is copied once, however often it is used. */
static const union rf_glsl_scalar *copy_value(struct rf_glsl_session *session,
                                              const union rf_glsl_scalar *value,
                                              const struct rf_glsl_type *type)
{
    if (!value)
        return NULL;
    size_t size = type->scalars * sizeof *value;
    if (!rf_glsl_is_aggregate(type))
        return rf_glsl_duplicate(session, value, size);
    const union rf_glsl_scalar *copy = find_copy(session, value, type->scalars);
    return copy ? copy
                : note_copy(session, value, type->scalars, rf_glsl_duplicate(session, value, size));
}

static struct rf_glsl_variable *copy_variable(struct rf_glsl_session *session,
                                              const struct rf_glsl_variable *variable)
{
    struct rf_glsl_variable *copy = find_copy(session, variable, 0);
    if (copy)
        return copy;
    copy = rf_glsl_duplicate(session, variable, sizeof *variable);
    copy->name = copy_name(session, variable->name);
    copy->type = copy_type(session, variable->type);
    copy->value = copy_value(session, variable->value, variable->type);
    copy->id = ++session->last_id;
    return note_copy(session, variable, 0, copy);
}

static struct rf_glsl_variables copy_variables(struct rf_glsl_session *session,
                                               const struct rf_glsl_variables *variables)
{
    struct rf_glsl_variables copy = {0};
    for (size_t i = 0; i < variables->count; i++)
        RF_GLSL_PUSH(session, &copy, copy_variable(session, variables->items[i]));
    return copy;
}

/* A constant becomes a literal, whatever it was computed from. */
static struct rf_glsl_expression *copy_expression(struct rf_glsl_session *session,
                                                  const struct rf_glsl_expression *node)
{
    if (!node)
        return NULL;
    unsigned count = node->value ? 0 : node->count;
    struct rf_glsl_expression *copy =
        rf_glsl_duplicate(session, node, sizeof *node + count * sizeof *node->operands);
    copy->kind = node->value ? RF_GLSL_LITERAL : node->kind;
    copy->type = copy_type(session, node->type);
    copy->value = copy_value(session, node->value, node->type);
    copy->count = count;
    for (unsigned i = 0; i < count; i++)
        copy->operands[i] = copy_expression(session, node->operands[i]);

    if (copy->kind == RF_GLSL_VARIABLE)
        copy->variable = copy_variable(session, node->variable);
    else if (copy->kind == RF_GLSL_CALL)
        copy->function = find_copy(session, node->function, 0);
    else if (copy->kind == RF_GLSL_LOOKUP)
        copy->lookup = rf_glsl_duplicate(session, node->lookup, sizeof *node->lookup);
    return copy;
}

static struct rf_glsl_statement *copy_statements(struct rf_glsl_session *session,
                                                 const struct rf_glsl_statement *statement)
{
    struct rf_glsl_statement *first = NULL;
    for (struct rf_glsl_statement **link = &first; statement; statement = statement->next) {
        struct rf_glsl_statement *copy = *link = rf_glsl_allocate(session, sizeof *copy);
        copy->kind = statement->kind;
        copy->expression = copy_expression(session, statement->expression);
        copy->step = copy_expression(session, statement->step);
        copy->variable = statement->variable ? copy_variable(session, statement->variable) : NULL;
        copy->body = copy_statements(session, statement->body);
        copy->otherwise = copy_statements(session, statement->otherwise);
        link = &copy->next;
    }
    return first;
}

static void fill_function(struct rf_glsl_session *session, struct rf_glsl_function *copy,
                          const struct rf_glsl_function *function)
{
    *copy = (struct rf_glsl_function){.size = function->size, .id = ++session->last_id};
    copy->name = copy_name(session, function->name);
    copy->result = copy_type(session, function->result);
    copy->parameters = copy_variables(session, &function->parameters);
    copy->locals = copy_variables(session, &function->locals);
    copy->body = copy_statements(session, function->body);
    for (size_t i = 0; i < function->calls.count; i++)
        RF_GLSL_PUSH(session, &copy->calls, find_copy(session, function->calls.items[i], 0));
}

struct rf_glsl_unit *rf_glsl_copy_unit(struct rf_glsl_session *session,
                                       const struct rf_glsl_unit *unit)
{
    rf_map_clear(&session->copies, NULL);
    struct rf_glsl_unit *copy = rf_glsl_allocate(session, sizeof *copy);
    copy->stage = unit->stage;
    copy->features = unit->features;
    copy->globals = copy_variables(session, &unit->globals);

    /* Every function gets its address first, since a call may come before a definition. */
    for (size_t i = 0; i < unit->functions.count; i++) {
        struct rf_glsl_function *function = rf_glsl_allocate(session, sizeof *function);
        RF_GLSL_PUSH(session, &copy->functions,
                     note_copy(session, unit->functions.items[i], 0, function));
    }
    for (size_t i = 0; i < unit->functions.count; i++)
        fill_function(session, copy->functions.items[i], unit->functions.items[i]);
    fill_function(session, &copy->start, &unit->start);
    return copy;
}
