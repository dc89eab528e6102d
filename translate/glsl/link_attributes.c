/* The locations that a program can choose: those of attributes and of fragment outputs. */
#include "glsl/linker.h"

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
    struct rf_glsl_printer *printer;
    enum rf_glsl_storage storage;
    unsigned limit;
    uint32_t taken;
};

/* Fails if the variable's place is past the end. */
static bool is_free(const struct space *space, const struct rf_glsl_variable *variable)
{
    if (variable->place + variable->type->vectors > space->limit)
        rf_glsl_fail(space->printer->session, RF_GLSL_NOWHERE, "no location is left for %s",
                     variable->name->text);
    return !(space->taken & locations_of(variable));
}

static void place_bound(struct space *space, struct rf_glsl_variable *variable,
                        const struct rf_glsl_binding *bindings, size_t count)
{
    struct rf_glsl_session *session = space->printer->session;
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
    const struct rf_glsl_variables *globals = &space.printer->globals;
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

static void list_resource(struct rf_glsl_printer *printer, struct rf_glsl_resources *resources,
                          const struct rf_glsl_variable *variable)
{
    struct rf_glsl_resource resource =
        rf_glsl_describe(variable->name->text, variable->type, variable->place);
    resource.built_in = variable->builtin != NULL;
    RF_GLSL_PUSH(printer->session, resources, resource);
}

static void load_attribute(struct rf_glsl_printer *printer, const struct rf_glsl_variable *variable)
{
    struct rf_glsl_linked_stage *stage = printer->result;
    const struct rf_glsl_type *type = variable->type;
    bool is_integer = rf_glsl_is_integer(type);
    *(is_integer ? &stage->integer_attributes : &stage->float_attributes) |= locations_of(variable);
    stage->base.source.inputs |= locations_of(variable);

    rf_glsl_append(printer->session, &printer->load_inputs, "%s = %s(",
                   rf_glsl_variable_spelling(printer, variable), type->spelling);
    for (unsigned column = 0; column < type->shape.columns; column++) {
        rf_glsl_append(printer->session, &printer->load_inputs, "%srf_%sattribute_%u.%s",
                       column ? ", " : "", is_integer ? "integer_" : "", variable->place + column,
                       rf_glsl_leading(type->shape.rows));
    }
    rf_glsl_append(printer->session, &printer->load_inputs, ");\n");
}

void rf_glsl_link_attributes(struct rf_glsl_linker *linker)
{
    struct rf_glsl_printer *printer = &linker->stages[RF_STAGE_VERTEX];
    struct space space = {
        .printer = printer, .storage = RF_GLSL_ATTRIBUTE, .limit = RF_ATTRIBUTE_COUNT};
    assign_locations(space, linker->request->attributes, linker->request->attribute_count);
    for (size_t i = 0; i < printer->globals.count; i++) {
        if (is_active(printer->globals.items[i], RF_GLSL_ATTRIBUTE)) {
            load_attribute(printer, printer->globals.items[i]);
            list_resource(printer, &linker->program->attributes, printer->globals.items[i]);
        }
    }
}

static void store_output(struct rf_glsl_printer *printer, const struct rf_glsl_variable *variable)
{
    struct rf_glsl_linked_stage *stage = printer->result;
    const struct rf_glsl_type *type = rf_glsl_without_array(variable->type);
    RF_FOR_EACH_BIT (index, variable->live_elements & locations_of(variable) >> variable->place) {
        unsigned location = variable->place + index;
        rf_glsl_append(
            printer->session, &printer->store_outputs, "rf_color_%u.%s = %s%s;\n", location,
            rf_glsl_leading(type->scalars), rf_glsl_variable_spelling(printer, variable),
            variable->type->element ? rf_glsl_format(printer->session, "[%u]", index) : "");
        stage->output_scalars[location] = rf_glsl_base_scalar(type->shape.base);
        stage->base.source.outputs |= RF_BIT(location);
    }
    stage->has_one_color = variable->builtin && !variable->type->element;
    if (stage->has_one_color)
        stage->base.source.outputs = RF_BIT(RF_MAX_DRAW_BUFFERS) - 1;
}

void rf_glsl_link_outputs(struct rf_glsl_linker *linker)
{
    struct rf_glsl_printer *printer = &linker->stages[RF_STAGE_FRAGMENT];
    struct space space = {.printer = printer,
                          .storage = RF_GLSL_OUTPUT,
                          .limit = linker->session->options->max_draw_buffers};
    assign_locations(space, linker->request->outputs, linker->request->output_count);
    for (size_t i = 0; i < printer->globals.count; i++) {
        const struct rf_glsl_variable *variable = printer->globals.items[i];
        if (is_active(variable, RF_GLSL_OUTPUT) && variable->is_written) {
            store_output(printer, variable);
            list_resource(printer, &linker->program->outputs, variable);
        }
    }
}
