/* The list of active uniforms, and their first values. */
#include "glsl/link/linker.h"

struct rf_glsl_resource rf_glsl_describe(const char *name, const struct rf_glsl_type *type,
                                         unsigned place)
{
    return (struct rf_glsl_resource){
        .name = name,
        .shape = rf_glsl_without_array(type)->shape,
        .length = type->element ? type->length : 0,
        .place = place,
    };
}

static bool fits(const struct rf_glsl_linker *linker, const struct rf_glsl_variable *variable)
{
    return linker->program->uniform_vector_count + variable->type->vectors <=
           linker->session->options->max_uniform_vectors;
}

unsigned rf_glsl_place_uniform(struct rf_glsl_linker *linker, struct rf_glsl_variable *variable)
{
    if (!variable->live_elements) {
        if (!fits(linker, variable))
            rf_glsl_fail(linker->session, RF_GLSL_NOWHERE, "the uniforms need more than %u vectors",
                         linker->session->options->max_uniform_vectors);
        variable->live_elements = UINT32_MAX;
        variable->place = linker->program->uniform_vector_count;
        linker->program->uniform_vector_count += variable->type->vectors;
    }
    return variable->place;
}

/* Other drivers keep these active even if nothing reads them, and programs look them up. */
static void place_initialized(struct rf_glsl_linker *linker,
                              const struct rf_glsl_variables *globals)
{
    for (size_t i = 0; i < globals->count; i++) {
        struct rf_glsl_variable *variable = rf_glsl_resolve(globals->items[i]);
        if (variable->storage == RF_GLSL_UNIFORM && variable->has_initializer &&
            fits(linker, variable))
            rf_glsl_place_uniform(linker, variable);
    }
}

static void list_parts(struct rf_glsl_linker *linker, const struct rf_glsl_variable *variable,
                       const char *name, const struct rf_glsl_type *type, unsigned place,
                       unsigned scalar)
{
    struct rf_glsl_session *session = linker->session;
    if (type->members) {
        for (const struct rf_glsl_member *member = type->members;
             member < type->members + type->length; member++) {
            list_parts(linker, variable, rf_glsl_format(session, "%s.%s", name, member->name->text),
                       member->type, place + member->vector, scalar + member->scalar);
        }
    } else if (type->element && type->element->members) {
        for (unsigned i = 0; i < type->length; i++) {
            if (!variable->builtin || variable->live_elements & RF_BIT(i))
                list_parts(linker, variable, rf_glsl_format(session, "%s[%u]", name, i),
                           type->element, place + i * type->element->vectors,
                           scalar + i * type->element->scalars);
        }
    } else {
        struct rf_glsl_resource resource = rf_glsl_describe(name, type, place);
        resource.built_in = variable->builtin != NULL;
        RF_GLSL_PUSH(session, &linker->program->uniforms, resource);
        for (unsigned i = 0; variable->value && i < type->scalars; i++) {
            unsigned rows = resource.shape.rows;
            linker->program->uniform_vectors[place + i / rows].u[i % rows] =
                variable->value[scalar + i].u;
        }
    }
}

/* Each stage has its own variable for a built-in uniform. Returns false for the second of them. */
static bool merge_state(struct rf_glsl_linker *linker, struct rf_glsl_variable *variable)
{
    struct rf_glsl_variable *first =
        rf_glsl_find_global(&linker->stages[RF_STAGE_VERTEX], variable->name->text);
    const struct rf_glsl_variable *second =
        rf_glsl_find_global(&linker->stages[RF_STAGE_FRAGMENT], variable->name->text);
    if (variable == first && second)
        first->live_elements |= second->live_elements;
    return variable == first || !first;
}

void rf_glsl_link_uniforms(struct rf_glsl_linker *linker)
{
    struct rf_glsl_program *program = linker->program;
    for (int stage = 0; stage < RF_STAGE_COUNT; stage++)
        place_initialized(linker, &linker->stages[stage].globals);

    program->uniform_vectors = rf_glsl_allocate(
        linker->session, program->uniform_vector_count * sizeof *program->uniform_vectors);
    for (int stage = 0; stage < RF_STAGE_COUNT; stage++) {
        for (size_t i = 0; i < linker->stages[stage].globals.count; i++) {
            struct rf_glsl_variable *variable = linker->stages[stage].globals.items[i];
            bool is_listed = variable->storage == RF_GLSL_UNIFORM ||
                             (variable->storage == RF_GLSL_STATE && merge_state(linker, variable));
            if (is_listed && variable->live_elements)
                list_parts(linker, variable, variable->name->text, variable->type, variable->place,
                           0);
        }
    }
}
