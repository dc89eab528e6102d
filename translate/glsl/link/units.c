/* Joins what shaders declare under the same name. */
#include "glsl/link/linker.h"
#include "glsl/tree/builtins.h"

enum {
    MAX_GLOBALS = 1 << 15 /* SPIR-V allows twice as many, and tables become globals too */
};

static const char *global_key(const struct rf_glsl_linking *linking, const char *name)
{
    return rf_glsl_format(linking->session, "global %d %s", linking->stage, name);
}

struct rf_glsl_variable *rf_glsl_find_global(const struct rf_glsl_linking *linking,
                                             const char *name)
{
    return rf_glsl_recall(linking->session, global_key(linking, name));
}

bool rf_glsl_is_written(const struct rf_glsl_linking *linking, const char *name)
{
    const struct rf_glsl_variable *variable = rf_glsl_find_global(linking, name);
    return variable && variable->is_written;
}

/* Whether the variables can have one type; `kept` is then given it. */
static bool join_types(struct rf_glsl_variable *kept, const struct rf_glsl_variable *other)
{
    const struct rf_glsl_type *type = rf_glsl_is_unsized(kept->type) ? other->type : kept->type;
    bool is_open = rf_glsl_is_unsized(kept->type) || rf_glsl_is_unsized(other->type);
    unsigned least_length = RF_MAX(kept->least_length, other->least_length);
    if (kept->type != other->type &&
        (!is_open || kept->type->element != other->type->element || type->length < least_length))
        return false;
    kept->type = type;
    kept->least_length = least_length;
    return true;
}

static void join(struct rf_glsl_session *session, struct rf_glsl_variable *kept,
                 struct rf_glsl_variable *other)
{
    const char *name = kept->name->text;
    if (kept->storage != other->storage ||
        (kept->qualifiers ^ other->qualifiers) & RF_GLSL_INTERPOLATION)
        rf_glsl_fail(session, RF_GLSL_NOWHERE, "the declarations of %s have different qualifiers",
                     name);
    if (!join_types(kept, other))
        rf_glsl_fail(session, RF_GLSL_NOWHERE, "%s is used both as %s and as %s", name,
                     kept->type->name, other->type->name);

    if (kept->has_initializer && other->has_initializer &&
        (!kept->value || !other->value ||
         memcmp(kept->value, other->value, kept->type->scalars * sizeof *kept->value) != 0))
        rf_glsl_fail(session, RF_GLSL_NOWHERE, "the initializers of %s are not the same constant",
                     name);
    if (other->has_initializer)
        kept->value = other->value;
    kept->has_initializer |= other->has_initializer;
    kept->qualifiers |= other->qualifiers;
    kept->use_count += other->use_count;
    kept->constant_index_count += other->constant_index_count;
    kept->is_written |= other->is_written;

    other->merged = kept;
}

static void join_globals(struct rf_glsl_linking *linking, const struct rf_glsl_unit *unit)
{
    for (size_t i = 0; i < unit->globals.count; i++) {
        struct rf_glsl_variable *variable = unit->globals.items[i];
        struct rf_glsl_variable *kept = rf_glsl_find_global(linking, variable->name->text);
        if (kept) {
            join(linking->session, kept, variable);
        } else {
            rf_glsl_remember(linking->session, global_key(linking, variable->name->text), variable);
            RF_GLSL_PUSH(linking->session, &linking->globals, variable);
        }
    }
}

static const char *function_key(const struct rf_glsl_linking *linking,
                                const struct rf_glsl_function *function)
{
    struct rf_glsl_text key = {0};
    rf_glsl_append(linking->session, &key, "function %d %s", linking->stage, function->name->text);
    for (size_t i = 0; i < function->parameters.count; i++)
        rf_glsl_append(linking->session, &key, " %p",
                       (const void *)function->parameters.items[i]->type);
    return key.items;
}

static void enter_definition(struct rf_glsl_linking *linking, struct rf_glsl_function *function)
{
    if (!function->body)
        return;
    const char *key = function_key(linking, function);
    if (rf_glsl_recall(linking->session, key))
        rf_glsl_fail(linking->session, RF_GLSL_NOWHERE, "%s is defined more than once",
                     function->name->text);
    rf_glsl_remember(linking->session, key, function);
    if (!strcmp(function->name->text, "main"))
        linking->result->main = function;
}

static void find_definition(struct rf_glsl_linking *linking, struct rf_glsl_function *function)
{
    function->definition = rf_glsl_recall(linking->session, function_key(linking, function));
    if (function->definition && !rf_glsl_are_declared_alike(function, function->definition))
        rf_glsl_fail(linking->session, RF_GLSL_NOWHERE, "the declarations of %s differ",
                     function->name->text);
}

static void for_each_function(struct rf_glsl_linking *linking,
                              void (*work)(struct rf_glsl_linking *linking,
                                           struct rf_glsl_function *function))
{
    for (size_t i = 0; i < linking->units.count; i++) {
        const struct rf_glsl_unit *unit = linking->units.items[i];
        for (size_t j = 0; j < unit->functions.count; j++)
            work(linking, unit->functions.items[j]);
    }
}

void rf_glsl_join_units(struct rf_glsl_linking *linking)
{
    for_each_function(linking, enter_definition);
    if (!linking->result->main)
        rf_glsl_fail(linking->session, RF_GLSL_NOWHERE, "no %s shader defines main",
                     rf_stages[linking->stage].name);
    for_each_function(linking, find_definition);

    for (size_t i = 0; i < linking->units.count; i++) {
        struct rf_glsl_unit *unit = linking->units.items[i];
        unit->start.definition = &unit->start;
        join_globals(linking, unit);
    }
    if (linking->globals.count > MAX_GLOBALS)
        rf_glsl_fail(linking->session, RF_GLSL_NOWHERE, "a stage can have %d global variables",
                     MAX_GLOBALS);
    rf_glsl_check_outputs(linking->session, &linking->globals);
}

void rf_glsl_settle_size(struct rf_glsl_session *session, struct rf_glsl_variable *variable)
{
    /* Of a uniform array, the elements past the last one that is used are not active. */
    bool is_known = rf_glsl_has_only_constant_indices(variable);
    bool can_shrink = variable->storage == RF_GLSL_UNIFORM && variable->type->element && is_known &&
                      !variable->has_initializer;
    if (!rf_glsl_is_unsized(variable->type) && !can_shrink)
        return;
    unsigned length = variable->builtin && !is_known ? variable->builtin->length
                                                     : RF_MAX(variable->least_length, 1);
    variable->type = rf_glsl_array(session, RF_GLSL_NOWHERE, variable->type->element, length);
}

void rf_glsl_join_stages(struct rf_glsl_linker *linker)
{
    const struct rf_glsl_variables *globals = &linker->stages[RF_STAGE_FRAGMENT].globals;
    for (size_t i = 0; i < globals->count; i++) {
        struct rf_glsl_variable *variable = globals->items[i];
        struct rf_glsl_variable *earlier =
            rf_glsl_find_global(&linker->stages[RF_STAGE_VERTEX], variable->name->text);
        if (!earlier || earlier->storage != variable->storage ||
            (variable->builtin && !variable->builtin->is_packed))
            continue;
        if (variable->storage == RF_GLSL_UNIFORM) {
            join(linker->session, earlier, variable);
        } else if (variable->storage == RF_GLSL_VARYING && join_types(earlier, variable)) {
            variable->type = earlier->type;
            variable->least_length = earlier->least_length;
        }
    }

    for (int stage = 0; stage < RF_STAGE_COUNT; stage++) {
        for (size_t i = 0; i < linker->stages[stage].globals.count; i++)
            rf_glsl_settle_size(linker->session, linker->stages[stage].globals.items[i]);
    }
}
