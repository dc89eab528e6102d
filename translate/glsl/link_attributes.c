/* The locations that a program can choose: those of attributes and of fragment outputs. */
#include "glsl/linker.h"

static const char *const swizzles[] = {"", "x", "xy", "xyz", "xyzw"};

static bool is_active(const struct rf_glsl_variable *variable, enum rf_glsl_storage storage)
{
    return variable->storage == storage && variable->live_elements;
}

static uint32_t locations_at(const struct rf_glsl_variable *variable, unsigned place)
{
    return (RF_BIT(variable->type->shape.columns) - 1) << place;
}

static void apply_binding(struct rf_glsl_variable *variable, const struct rf_glsl_binding *bindings,
                          size_t count)
{
    variable->has_place = variable->builtin != NULL;
    for (size_t i = 0; i < count && !variable->has_place; i++) {
        variable->has_place = !strcmp(bindings[i].name, variable->name->text);
        variable->place = bindings[i].location;
    }
}

/* Places the variables that have no place yet, the widest first. */
static void fill_locations(struct rf_glsl_printer *printer, enum rf_glsl_storage storage,
                           uint32_t taken, unsigned limit)
{
    for (unsigned columns = 4; columns > 0; columns--) {
        for (size_t i = 0; i < printer->globals.count; i++) {
            struct rf_glsl_variable *variable = printer->globals.items[i];
            if (!is_active(variable, storage) || variable->has_place ||
                variable->type->shape.columns != columns)
                continue;
            variable->place = 0;
            while (variable->place + columns <= limit &&
                   taken & locations_at(variable, variable->place))
                variable->place++;
            if (variable->place + columns > limit)
                rf_glsl_fail(printer->session, RF_GLSL_NOWHERE, "no location is left for %s",
                             variable->name->text);
            taken |= locations_at(variable, variable->place);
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
    *(is_integer ? &stage->integer_attributes : &stage->float_attributes) |=
        locations_at(variable, variable->place);
    stage->base.source.inputs |= locations_at(variable, variable->place);

    rf_glsl_append(printer->session, &printer->load_inputs, "%s = %s(",
                   rf_glsl_variable_spelling(printer, variable), type->spelling);
    for (unsigned column = 0; column < type->shape.columns; column++) {
        rf_glsl_append(printer->session, &printer->load_inputs, "%srf_%sattribute_%u.%s",
                       column ? ", " : "", is_integer ? "integer_" : "", variable->place + column,
                       swizzles[type->shape.rows]);
    }
    rf_glsl_append(printer->session, &printer->load_inputs, ");\n");
}

void rf_glsl_link_attributes(struct rf_glsl_linker *linker)
{
    struct rf_glsl_printer *printer = &linker->stages[RF_STAGE_VERTEX];
    uint32_t taken = 0;
    for (size_t i = 0; i < printer->globals.count; i++) {
        struct rf_glsl_variable *variable = printer->globals.items[i];
        if (!is_active(variable, RF_GLSL_ATTRIBUTE))
            continue;
        apply_binding(variable, linker->request->attributes, linker->request->attribute_count);
        if (!variable->has_place)
            continue;
        if (variable->place + variable->type->shape.columns > RF_ATTRIBUTE_COUNT)
            rf_glsl_fail(linker->session, RF_GLSL_NOWHERE, "%s does not fit at location %u",
                         variable->name->text, variable->place);
        if (taken & locations_at(variable, variable->place))
            rf_glsl_warn(linker->session, RF_GLSL_NOWHERE,
                         "%s shares location %u with another attribute", variable->name->text,
                         variable->place);
        taken |= locations_at(variable, variable->place);
    }
    fill_locations(printer, RF_GLSL_ATTRIBUTE, taken, RF_ATTRIBUTE_COUNT);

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
    const struct rf_glsl_type *type = variable->type;
    const char *name = rf_glsl_variable_spelling(printer, variable);
    if (type->element) {
        uint32_t elements = variable->live_elements & (RF_BIT(type->length) - 1);
        RF_FOR_EACH_BIT (index, elements)
            rf_glsl_append(printer->session, &printer->store_outputs, "rf_color_%u = %s[%u];\n",
                           index, name, index);
        stage->base.source.outputs |= elements;
        return;
    }

    rf_glsl_append(printer->session, &printer->store_outputs, "rf_color_%u.%s = %s;\n",
                   variable->place, swizzles[type->scalars], name);
    stage->output_scalars[variable->place] = rf_glsl_base_scalar(type->shape.base);
    stage->has_one_color = variable->builtin != NULL;
    stage->base.source.outputs |=
        stage->has_one_color ? RF_BIT(RF_MAX_DRAW_BUFFERS) - 1 : RF_BIT(variable->place);
}

void rf_glsl_link_outputs(struct rf_glsl_linker *linker)
{
    struct rf_glsl_printer *printer = &linker->stages[RF_STAGE_FRAGMENT];
    uint32_t taken = 0;
    for (size_t i = 0; i < printer->globals.count; i++) {
        struct rf_glsl_variable *variable = printer->globals.items[i];
        if (!is_active(variable, RF_GLSL_OUTPUT))
            continue;
        apply_binding(variable, linker->request->outputs, linker->request->output_count);
        if (!variable->has_place || variable->builtin)
            continue;
        if (taken & RF_BIT(variable->place))
            rf_glsl_fail(linker->session, RF_GLSL_NOWHERE,
                         "more than one output is bound to colour %u", variable->place);
        taken |= RF_BIT(variable->place);
    }
    fill_locations(printer, RF_GLSL_OUTPUT, taken, linker->session->options->max_draw_buffers);

    for (size_t i = 0; i < printer->globals.count; i++) {
        const struct rf_glsl_variable *variable = printer->globals.items[i];
        if (is_active(variable, RF_GLSL_OUTPUT) && variable->is_written) {
            store_output(printer, variable);
            list_resource(printer, &linker->program->outputs, variable);
        }
    }
}
