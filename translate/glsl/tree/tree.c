#include "glsl/tree/tree.h"

bool rf_glsl_have_same_parameters(const struct rf_glsl_function *a,
                                  const struct rf_glsl_function *b)
{
    if (a->parameters.count != b->parameters.count)
        return false;
    for (size_t i = 0; i < a->parameters.count; i++) {
        if (a->parameters.items[i]->type != b->parameters.items[i]->type)
            return false;
    }
    return true;
}

bool rf_glsl_are_declared_alike(const struct rf_glsl_function *a, const struct rf_glsl_function *b)
{
    for (size_t i = 0; i < a->parameters.count; i++) {
        if ((a->parameters.items[i]->qualifiers ^ b->parameters.items[i]->qualifiers) &
            (RF_GLSL_IN | RF_GLSL_OUT))
            return false;
    }
    return a->result == b->result;
}

void rf_glsl_check_outputs(struct rf_glsl_session *session, const struct rf_glsl_variables *globals)
{
    const struct rf_glsl_variable *first = NULL;
    for (size_t i = 0; i < globals->count; i++) {
        const struct rf_glsl_variable *variable = globals->items[i];
        if (variable->storage != RF_GLSL_OUTPUT || !variable->is_written)
            continue;
        if (first && first->builtin != variable->builtin)
            rf_glsl_fail(session, RF_GLSL_NOWHERE, "a shader cannot write both %s and %s",
                         first->name->text, variable->name->text);
        first = variable;
    }
}
