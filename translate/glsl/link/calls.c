/* Vulkan drivers inline every call, so a few short functions can ask for gigabytes. */
#include "glsl/check/expression.h"
#include "glsl/link/linker.h"

enum {
    MAX_INLINED_SIZE = 4 << 20
};

void rf_glsl_count_storage(struct rf_glsl_function *function, const struct rf_glsl_type *type)
{
    function->array_scalars += type->has_array ? type->scalars : 0;
}

void rf_glsl_count_variable(struct rf_glsl_session *session, struct rf_glsl_function *function,
                            struct rf_glsl_variable *variable)
{
    rf_glsl_settle_size(session, variable);
    rf_glsl_count_storage(function, variable->type);
    rf_glsl_count_aggregate(&(struct rf_glsl_site){.session = session, .function = function},
                            variable->type);
}

static void check_size(struct rf_glsl_session *session, const struct rf_glsl_function *function)
{
    if (function->size > MAX_INLINED_SIZE)
        rf_glsl_fail(session, RF_GLSL_NOWHERE, "%s is too large once its calls are inlined",
                     function->name->text);
    if (function->array_scalars > session->options->max_array_components)
        rf_glsl_fail(session, RF_GLSL_NOWHERE,
                     "with its calls inlined, the arrays of %s have more than %u components",
                     function->name->text, session->options->max_array_components);
}

static void absorb(struct rf_glsl_session *session, struct rf_glsl_function *caller,
                   const struct rf_glsl_function *callee)
{
    caller->size += callee->size;
    caller->array_scalars += callee->array_scalars;
    check_size(session, caller);
}

static void inline_calls(struct rf_glsl_session *session, struct rf_glsl_function *function,
                         unsigned depth)
{
    if (function->is_being_visited)
        rf_glsl_fail(session, RF_GLSL_NOWHERE, "%s is recursive", function->name->text);
    if (depth + function->call_depth > RF_GLSL_MAX_SHALLOW_NESTING)
        rf_glsl_fail(session, RF_GLSL_NOWHERE, "calls are nested more than %d deep",
                     RF_GLSL_MAX_SHALLOW_NESTING);
    if (function->has_been_inlined)
        return;

    check_size(session, function);
    function->is_being_visited = true;
    for (size_t i = 0; i < function->calls.count; i++) {
        struct rf_glsl_function *callee = function->calls.items[i]->definition;
        if (!callee)
            continue;
        inline_calls(session, callee, depth + 1);
        function->call_depth = RF_MAX(function->call_depth, callee->call_depth + 1);
        absorb(session, function, callee);
    }
    function->is_being_visited = false;
    function->has_been_inlined = true;
}

void rf_glsl_check_calls(struct rf_glsl_linking *linking)
{
    for (size_t i = 0; i < linking->units.count; i++) {
        struct rf_glsl_unit *unit = linking->units.items[i];
        for (size_t j = 0; j < unit->functions.count; j++)
            inline_calls(linking->session, unit->functions.items[j], 0);
        inline_calls(linking->session, &unit->start, 0);
    }
    for (size_t i = 0; i < linking->units.count; i++)
        absorb(linking->session, linking->result->main, &linking->units.items[i]->start);
}
