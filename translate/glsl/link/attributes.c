/* The locations that a program can choose: those of attributes and of fragment outputs. */
#include "glsl/link/linker.h"

static bool is_active(const struct rf_glsl_variable *variable, enum rf_glsl_storage storage)
{
    return variable->storage == storage && variable->live_elements;
}

/* A matrix takes a location for each column, and an array for each element. */
static uint32_t locations_of(const struct rf_glsl_variable *variable)
{
    return (RF_BIT(variable->type->vectors) - 1) << variable->place;
}

/* The locations of one kind of variable, as they are given out. */
struct space {
    struct rf_glsl_linking *linking;
    enum rf_glsl_storage storage;
    unsigned limit;
    uint32_t taken;
};

/* Fails if the variable's place is past the end. */
static bool is_free(const struct space *space, const struct rf_glsl_variable *variable)
{
    if (variable->place + variable->type->vectors > space->limit)
        rf_glsl_fail(space->linking->session, RF_GLSL_NOWHERE, "no location is left for %s",
                     variable->name->text);
    return !(space->taken & locations_of(variable));
}

static void place_bound(struct space *space, struct rf_glsl_variable *variable,
                        const struct rf_glsl_binding *bindings, size_t count)
{
    struct rf_glsl_session *session = space->linking->session;
    variable->has_place = variable->builtin != NULL;
    for (size_t i = 0; i < count && !variable->has_place; i++) {
        variable->has_place = !strcmp(bindings[i].name, variable->name->text);
        variable->place = variable->has_place ? bindings[i].location : 0;
    }
    if (!variable->has_place || (variable->builtin && space->storage == RF_GLSL_OUTPUT))
        return;

    if (!is_free(space, variable)) {
        if (space->storage == RF_GLSL_OUTPUT)
            rf_glsl_fail(session, RF_GLSL_NOWHERE, "more than one output is bound to colour %u",
                         variable->place);
        rf_glsl_warn(session, RF_GLSL_NOWHERE, "%s shares location %u with another attribute",
                     variable->name->text, variable->place);
    }
    space->taken |= locations_of(variable);
}

static void assign_locations(struct space space, const struct rf_glsl_binding *bindings,
                             size_t count)
{
    const struct rf_glsl_variables *globals = &space.linking->globals;
    for (size_t i = 0; i < globals->count; i++) {
        if (is_active(globals->items[i], space.storage))
            place_bound(&space, globals->items[i], bindings, count);
    }

    /* The rest go to the lowest that are free, the widest first. */
    for (unsigned width = space.limit; width > 0; width--) {
        for (size_t i = 0; i < globals->count; i++) {
            struct rf_glsl_variable *variable = globals->items[i];
            if (!is_active(variable, space.storage) || variable->has_place ||
                variable->type->vectors < width)
                continue;
            while (!is_free(&space, variable))
                variable->place++;
            variable->has_place = true;
            space.taken |= locations_of(variable);
        }
    }
}

static void list_resource(struct rf_glsl_linking *linking, struct rf_glsl_resources *resources,
                          const struct rf_glsl_variable *variable)
{
    struct rf_glsl_resource resource =
        rf_glsl_describe(variable->name->text, variable->type, variable->place);
    resource.built_in = variable->builtin != NULL;
    RF_GLSL_PUSH(linking->session, resources, resource);
}

void rf_glsl_link_attributes(struct rf_glsl_linker *linker)
{
    struct rf_glsl_linking *linking = &linker->stages[RF_STAGE_VERTEX];
    struct space space = {
        .linking = linking, .storage = RF_GLSL_ATTRIBUTE, .limit = RF_ATTRIBUTE_COUNT};
    assign_locations(space, linker->request->attributes, linker->request->attribute_count);
    for (size_t i = 0; i < linking->globals.count; i++) {
        if (is_active(linking->globals.items[i], RF_GLSL_ATTRIBUTE)) {
            linking->result->base.source.inputs |= locations_of(linking->globals.items[i]);
            list_resource(linking, &linker->program->attributes, linking->globals.items[i]);
        }
    }
}

static void note_output(struct rf_glsl_linked_stage *stage, const struct rf_glsl_variable *variable)
{
    /* gl_FragColor goes to every target. */
    bool is_for_all = variable->builtin && !variable->type->element;
    uint32_t colors = is_for_all
                          ? RF_BIT(RF_MAX_DRAW_BUFFERS) - 1
                          : variable->live_elements << variable->place & locations_of(variable);
    stage->base.source.outputs |= colors;
    RF_FOR_EACH_BIT (color, colors)
        stage->colors[color] = variable;
}

void rf_glsl_link_outputs(struct rf_glsl_linker *linker)
{
    struct rf_glsl_linking *linking = &linker->stages[RF_STAGE_FRAGMENT];
    struct space space = {.linking = linking,
                          .storage = RF_GLSL_OUTPUT,
                          .limit = linker->session->options->max_draw_buffers};
    assign_locations(space, linker->request->outputs, linker->request->output_count);
    for (size_t i = 0; i < linking->globals.count; i++) {
        const struct rf_glsl_variable *variable = linking->globals.items[i];
        if (is_active(variable, RF_GLSL_OUTPUT) && variable->is_written) {
            note_output(linking->result, variable);
            list_resource(linking, &linker->program->outputs, variable);
        }
    }
}
