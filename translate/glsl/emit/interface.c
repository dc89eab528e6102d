/* Attributes, varyings, outputs and special variables are all globals. Inputs are copied into them
 * before the shader runs, and outputs are taken from them afterwards. */
#include "backend/fragment.h"
#include "backend/fragment_inputs.h"
#include "backend/vertex.h"
#include "glsl/emit/emitter.h"

/* A variable that is no array has one element, itself. */
static unsigned element_count(const struct rf_glsl_variable *variable)
{
    return variable->type->element ? variable->type->length : 1;
}

static struct rf_glsl_place element_place(struct rf_glsl_emitter *emitter,
                                          const struct rf_glsl_variable *variable, unsigned element)
{
    struct rf_glsl_place place = rf_glsl_variable_place(emitter, variable);
    if (variable->type->element)
        rf_glsl_enter_part(emitter, &place, rf_word(element));
    return place;
}

/* `scalars` has at least as many as the element. */
static void set_element(struct rf_glsl_emitter *emitter, const struct rf_glsl_variable *variable,
                        unsigned element, struct rf_value *scalars)
{
    struct rf_glsl_place place = element_place(emitter, variable, element);
    rf_glsl_store(emitter, &place, (struct rf_glsl_value){.type = place.type, .scalars = scalars});
}

static void get_element(struct rf_glsl_emitter *emitter, const struct rf_glsl_variable *variable,
                        unsigned element, struct rf_value *scalars)
{
    struct rf_glsl_place place = element_place(emitter, variable, element);
    memcpy(scalars, rf_glsl_load(emitter, &place).scalars, place.type->scalars * sizeof *scalars);
}

/* Colours and texture coordinates start as (0, 0, 0, 1), though gl_FragColor does not. */
static void start_global(struct rf_glsl_emitter *emitter, const struct rf_glsl_variable *variable)
{
    bool has_w = variable->builtin && rf_glsl_without_array(variable->type)->scalars == 4 &&
                 (variable->type->element || variable->storage == RF_GLSL_VARYING);
    if (!has_w)
        rf_glsl_clear(emitter, variable);
    for (unsigned i = 0; has_w && i < element_count(variable); i++)
        set_element(emitter, variable, i, (struct rf_value[4]){[3] = rf_float(1)});
}

static void read_attribute(struct rf_glsl_emitter *emitter, const struct rf_glsl_variable *variable)
{
    const struct rf_glsl_type *type = variable->type;
    bool is_integer = rf_glsl_is_integer(type);
    bool converts =
        is_integer && !(emitter->backend->key->vertex.integer_inputs & RF_BIT(variable->place));
    struct rf_value scalars[16];
    for (unsigned i = 0; i < type->scalars; i++) {
        scalars[i] = rf_read_attribute(emitter->backend, variable->place + i / type->shape.rows,
                                       is_integer, i % type->shape.rows);
        if (converts)
            scalars[i] = rf_unary(emitter->spirv, SpvOpConvertFToS, scalars[i]);
    }
    set_element(emitter, variable, 0, scalars);
}

/* Locations hold floats, which carry the bits of integers. */
static void read_varying(struct rf_glsl_emitter *emitter, const struct rf_glsl_variable *variable)
{
    unsigned size = rf_glsl_without_array(variable->type)->scalars;
    for (unsigned element = 0; element < element_count(variable); element++) {
        if (!rf_glsl_is_live(variable, element))
            continue;
        struct rf_value scalars[16];
        for (unsigned i = 0, at = variable->place + element * size; i < size; i++, at++)
            scalars[i] = rf_read_varying(emitter->backend, at / 4, at % 4);
        set_element(emitter, variable, element, scalars);
    }
}

/* The first value of a special variable that is live, or that is an output. */
static struct rf_value read_special(struct rf_backend *backend, enum rf_glsl_special special,
                                    unsigned component)
{
    switch (special) {
    case RF_GLSL_POINT_SIZE:
        return rf_float(1);
    case RF_GLSL_VERTEX_ID:
        return rf_read_vertex_id(backend);
    case RF_GLSL_INSTANCE_ID:
        return rf_read_instance_id(backend);
    case RF_GLSL_FRAG_COORD:
        return rf_read_window_position(backend, component);
    case RF_GLSL_FRONT_FACING:
        return rf_read_front_facing(backend);
    case RF_GLSL_POINT_COORD:
        return rf_read_point_coord(backend, component);
    case RF_GLSL_PRIMITIVE_ID:
        return rf_read_primitive_id(backend);
    case RF_GLSL_FRAG_DEPTH:
        return backend->source->writes_depth ? rf_read_window_position(backend, 2) : rf_float(0);
    default:
        return rf_float(0);
    }
}

static void start_special(struct rf_glsl_emitter *emitter, const struct rf_glsl_variable *variable)
{
    if (!variable->live_elements && variable->builtin->is_read_only)
        return;
    struct rf_value scalars[4];
    for (unsigned i = 0; i < variable->type->scalars; i++)
        scalars[i] = read_special(emitter->backend, variable->builtin->value, i);
    set_element(emitter, variable, 0, scalars);
}

void rf_glsl_read_inputs(struct rf_glsl_emitter *emitter)
{
    const struct rf_glsl_linked_stage *stage = emitter->stage;
    for (size_t i = 0; i < stage->globals.count; i++) {
        const struct rf_glsl_variable *variable = stage->globals.items[i];
        if (variable->storage == RF_GLSL_ATTRIBUTE)
            read_attribute(emitter, variable);
        else if (variable->storage == RF_GLSL_SPECIAL)
            start_special(emitter, variable);
        else
            start_global(emitter, variable);
    }
    for (size_t i = 0; stage->base.source.stage == RF_STAGE_FRAGMENT && i < stage->varyings.count;
         i++)
        read_varying(emitter, stage->varyings.items[i]);
}

static void collect_varyings(struct rf_glsl_emitter *emitter, struct rf_vertex_results *results)
{
    for (unsigned location = 0; location < RF_VARYING_COUNT; location++)
        results->varyings[location][3] = rf_float(1);
    for (size_t n = 0; n < emitter->stage->varyings.count; n++) {
        const struct rf_glsl_variable *variable = emitter->stage->varyings.items[n];
        unsigned size = rf_glsl_without_array(variable->type)->scalars;
        for (unsigned element = 0; element < element_count(variable); element++) {
            struct rf_value scalars[16];
            get_element(emitter, variable, element, scalars);
            for (unsigned i = 0, at = variable->place + element * size; i < size; i++, at++)
                results->varyings[at / 4][at % 4] = scalars[i];
        }
    }
}

/* Returns false, and leaves `scalars` alone, unless the shader's text assigns to the variable. */
static bool get_special(struct rf_glsl_emitter *emitter, enum rf_glsl_special special,
                        struct rf_value *scalars)
{
    const struct rf_glsl_variable *variable = emitter->stage->specials[special];
    if (!variable || !variable->is_written)
        return false;
    get_element(emitter, variable, 0, scalars);
    return true;
}

/* Before 1.30, clipping is undefined without gl_ClipVertex, and programs expect what fixed function
 * does. So the position is taken back to eye space. */
static void find_clipping(struct rf_glsl_emitter *emitter, struct rf_vertex_results *results)
{
    const struct rf_glsl_variable *distances = emitter->stage->clip_distances;
    if (distances) {
        results->own_distances = RF_BIT(RF_MAX_CLIP_PLANES) - 1;
        for (unsigned plane = 0; plane < element_count(distances); plane++)
            get_element(emitter, distances, plane, &results->clip_distances[plane]);
    } else if (get_special(emitter, RF_GLSL_CLIP_VERTEX, results->clip_vertex)) {
        return;
    } else if (emitter->stage->clips_position) {
        memcpy(results->clip_vertex, results->position, sizeof results->position);
    } else if (emitter->backend->key->vertex.clip_planes) {
        rf_transform(emitter->backend, RF_MATRIX_PROJECTION, RF_MATRIX_INVERSE, results->position,
                     results->clip_vertex);
    }
}

static void write_vertex(struct rf_glsl_emitter *emitter)
{
    struct rf_vertex_results results = {0};
    get_special(emitter, RF_GLSL_POSITION, results.position);
    results.has_point_size = get_special(emitter, RF_GLSL_POINT_SIZE, &results.point_size);
    find_clipping(emitter, &results);
    collect_varyings(emitter, &results);
    rf_finish_vertex(emitter->backend, &results);
}

/* An output whose type is not its target's gives an undefined result; here it is converted. */
static void get_color(struct rf_glsl_emitter *emitter, unsigned target, struct rf_value color[4])
{
    const struct rf_glsl_variable *variable = emitter->stage->colors[target];
    enum rf_glsl_base base = rf_glsl_without_array(variable->type)->shape.base;
    color[3] = rf_glsl_one(base);
    get_element(emitter, variable, target - variable->place, color);

    enum rf_glsl_base wanted = rf_glsl_scalar_base(rf_target_scalar(emitter->backend, target));
    for (unsigned i = 0; i < 4; i++)
        color[i] = rf_glsl_convert_scalar(emitter->spirv, color[i], base, wanted);
}

static void write_fragment(struct rf_glsl_emitter *emitter)
{
    struct rf_fragment_results results = {.killed = rf_bool(false)};
    if (emitter->discarded)
        results.killed = rf_load(emitter->spirv, emitter->discarded);
    get_special(emitter, RF_GLSL_FRAG_DEPTH, &results.depth);
    RF_FOR_EACH_BIT (target, emitter->backend->source->outputs) {
        if (rf_takes_color(emitter->backend, target))
            get_color(emitter, target, results.colors[target]);
    }
    rf_finish_fragment(emitter->backend, &results);
}

void rf_glsl_write_outputs(struct rf_glsl_emitter *emitter)
{
    if (emitter->backend->source->stage == RF_STAGE_VERTEX)
        write_vertex(emitter);
    else
        write_fragment(emitter);
}
