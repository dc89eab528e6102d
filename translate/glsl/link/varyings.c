/* Varyings. A shader's own are packed component by component into the generic locations. */
#include <stdlib.h>

#include "glsl/link/linker.h"
#include "glsl/tree/builtins.h"

enum {
    FIRST_COMPONENT = 4 * RF_VARYING_GENERIC0
};

/* One of the shader's own varyings, or a built-in output that is recorded and has no location. */
struct pair {
    struct rf_glsl_variable *written; /* either may be NULL */
    struct rf_glsl_variable *read;
};

struct pairs {
    struct pair *items;
    size_t count;
    size_t capacity;
};

static bool has_own_location(const struct rf_glsl_variable *variable)
{
    return variable->builtin && variable->storage == RF_GLSL_VARYING &&
           !variable->builtin->is_packed;
}

static void check_match(struct rf_glsl_linker *linker, const struct rf_glsl_variable *written,
                        const struct rf_glsl_variable *read)
{
    const char *name = read->name->text;
    bool is_lenient =
        (linker->stages[RF_STAGE_VERTEX].features | linker->stages[RF_STAGE_FRAGMENT].features) &
        RF_GLSL_LENIENT;
    if (!written && read->live_elements && !read->builtin && linker->stages[RF_STAGE_VERTEX].result)
        rf_glsl_fail(linker->session, RF_GLSL_NOWHERE, "no vertex shader declares the varying %s",
                     name);
    if (read->live_elements && (!written || !written->is_written))
        rf_glsl_warn(linker->session, RF_GLSL_NOWHERE, "no vertex shader writes the varying %s",
                     name);
    if (!written || (is_lenient && !read->live_elements))
        return;

    if (written->type != read->type)
        rf_glsl_fail(linker->session, RF_GLSL_NOWHERE,
                     "the varying %s is written as %s and read as %s", name, written->type->name,
                     read->type->name);
    if ((written->qualifiers ^ read->qualifiers) & RF_GLSL_INTERPOLATION && !is_lenient)
        rf_glsl_fail(linker->session, RF_GLSL_NOWHERE,
                     "the stages give the varying %s different qualifiers", name);
}

/* The front, the back and the fragment's colour are one varying. */
static void check_color(struct rf_glsl_linker *linker, const char *name)
{
    const struct rf_glsl_linking *vertex = &linker->stages[RF_STAGE_VERTEX];
    const struct rf_glsl_variable *parts[] = {
        rf_glsl_find_global(vertex, rf_glsl_format(linker->session, "gl_Front%s", name)),
        rf_glsl_find_global(vertex, rf_glsl_format(linker->session, "gl_Back%s", name)),
        rf_glsl_find_global(&linker->stages[RF_STAGE_FRAGMENT],
                            rf_glsl_format(linker->session, "gl_%s", name)),
    };
    const struct rf_glsl_variable *first = NULL;
    for (size_t i = 0; i < RF_COUNT(parts); i++) {
        if (!parts[i] || !parts[i]->use_count)
            continue;
        if (first && (first->qualifiers ^ parts[i]->qualifiers) &
                         (RF_GLSL_FLAT | RF_GLSL_NOPERSPECTIVE | RF_GLSL_SMOOTH))
            rf_glsl_fail(linker->session, RF_GLSL_NOWHERE, "%s and %s are interpolated differently",
                         first->name->text, parts[i]->name->text);
        first = parts[i];
    }
}

static void pair_stages(struct rf_glsl_linker *linker, struct pairs *pairs)
{
    const struct rf_glsl_variables *globals = &linker->stages[RF_STAGE_FRAGMENT].globals;
    for (size_t i = 0; i < globals->count; i++) {
        struct pair pair = {.read = globals->items[i]};
        if (pair.read->storage != RF_GLSL_VARYING || has_own_location(pair.read))
            continue;
        pair.written = rf_glsl_find_global(&linker->stages[RF_STAGE_VERTEX], pair.read->name->text);
        if (pair.written && pair.written->storage != RF_GLSL_VARYING)
            pair.written = NULL;
        check_match(linker, pair.written, pair.read);
        if (!pair.read->live_elements)
            continue;
        if (pair.written) {
            pair.written->has_place = true;
            pair.written->qualifiers |= pair.read->qualifiers & RF_GLSL_INVARIANT;
        }
        RF_GLSL_PUSH(linker->session, pairs, pair);
    }
}

/* Reads "name" or "name[3]". `element` is -1 for the first form. */
static struct rf_glsl_variable *find_recorded(struct rf_glsl_linker *linker, const char *name,
                                              long *element)
{
    size_t length = strcspn(name, "[");
    const char *bare = rf_glsl_format(linker->session, "%.*s", (int)length, name);
    struct rf_glsl_variable *variable = rf_glsl_find_global(&linker->stages[RF_STAGE_VERTEX], bare);
    if (!variable ||
        (variable->storage != RF_GLSL_VARYING && variable->storage != RF_GLSL_SPECIAL) ||
        variable->qualifiers & RF_GLSL_READ_ONLY)
        rf_glsl_fail(linker->session, RF_GLSL_NOWHERE,
                     "%s cannot be recorded: no vertex shader writes it", name);

    *element = -1;
    if (name[length]) {
        char *end;
        *element = strtol(name + length + 1, &end, 10);
        if (end == name + length + 1 || strcmp(end, "]") != 0 || !variable->type->element ||
            *element < 0 || *element >= (long)variable->type->length)
            rf_glsl_fail(linker->session, RF_GLSL_NOWHERE,
                         "%s cannot be recorded: there is no such element", name);
    }
    return variable;
}

static bool is_position(const struct rf_glsl_variable *variable)
{
    return !strcmp(variable->name->text, "gl_Position");
}

static void add_recorded(struct rf_glsl_linker *linker, struct pairs *pairs)
{
    for (size_t i = 0; i < linker->request->recorded_count; i++) {
        long element;
        struct rf_glsl_variable *variable =
            find_recorded(linker, linker->request->recorded[i], &element);
        variable->live_elements = UINT32_MAX;
        if (!variable->has_place && !has_own_location(variable) && !is_position(variable))
            RF_GLSL_PUSH(linker->session, pairs, (struct pair){.written = variable});
        variable->has_place = true;
    }
}

static void note_location(struct rf_shader_source *source, unsigned qualifiers, uint32_t location)
{
    if (source->stage == RF_STAGE_VERTEX) {
        source->outputs |= location;
        source->invariant_outputs |= qualifiers & RF_GLSL_INVARIANT ? location : 0;
        return;
    }
    source->inputs |= location;
    source->flat_inputs |= qualifiers & RF_GLSL_FLAT ? location : 0;
    source->noperspective_inputs |= qualifiers & RF_GLSL_NOPERSPECTIVE ? location : 0;
    source->centroid_inputs |= qualifiers & RF_GLSL_CENTROID ? location : 0;
    source->smooth_inputs |= qualifiers & (RF_GLSL_SMOOTH | RF_GLSL_NOPERSPECTIVE) ? location : 0;
}

/* Has the stage pass the variable's live elements, from that component on. */
static void place_varying(struct rf_glsl_linking *linking, struct rf_glsl_variable *variable,
                          unsigned component)
{
    variable->place = component;
    RF_GLSL_PUSH(linking->session, &linking->result->varyings, variable);
    unsigned element_size = rf_glsl_without_array(variable->type)->scalars;
    for (unsigned i = 0; i < variable->type->scalars; i++) {
        if (rf_glsl_is_live(variable, i / element_size))
            note_location(&linking->result->base.source, variable->qualifiers,
                          RF_BIT((component + i) / 4));
    }
}

static void place_whole(struct rf_glsl_linking *linking, struct rf_glsl_variable *variable,
                        unsigned component)
{
    if (!variable)
        return;
    variable->live_elements = UINT32_MAX;
    place_varying(linking, variable, component);
}

/* Varyings share a location only if they are interpolated alike. */
static void pack(struct rf_glsl_linker *linker, const struct pairs *pairs)
{
    unsigned limit = linker->session->options->max_varying_components;
    unsigned component = FIRST_COMPONENT;
    for (unsigned interpolation = 0; interpolation <= RF_GLSL_INTERPOLATION; interpolation++) {
        component = rf_align(component, 4);
        for (size_t i = 0; i < pairs->count; i++) {
            const struct pair *pair = &pairs->items[i];
            const struct rf_glsl_variable *variable = pair->read ? pair->read : pair->written;
            if ((variable->qualifiers & RF_GLSL_INTERPOLATION) != interpolation)
                continue;
            if (component + variable->type->scalars > FIRST_COMPONENT + limit)
                rf_glsl_fail(linker->session, RF_GLSL_NOWHERE,
                             "the varyings need more than %u components", limit);
            place_whole(&linker->stages[RF_STAGE_VERTEX], pair->written, component);
            place_whole(&linker->stages[RF_STAGE_FRAGMENT], pair->read, component);
            component += variable->type->scalars;
        }
    }
}

static void place_built_in_varyings(struct rf_glsl_linking *linking)
{
    for (size_t i = 0; i < linking->globals.count; i++) {
        struct rf_glsl_variable *variable = linking->globals.items[i];
        if (has_own_location(variable) && variable->live_elements)
            place_varying(linking, variable, 4 * variable->place);
    }
}

static void find_clip_distances(struct rf_glsl_linking *linking)
{
    if (!rf_glsl_is_written(linking, "gl_ClipDistance"))
        return;
    if (rf_glsl_is_written(linking, "gl_ClipVertex"))
        rf_glsl_fail(linking->session, RF_GLSL_NOWHERE,
                     "a program cannot write both gl_ClipVertex and gl_ClipDistance");
    linking->result->clip_distances = rf_glsl_find_global(linking, "gl_ClipDistance");
}

static void list_recorded(struct rf_glsl_linker *linker, const char *name)
{
    long element;
    const struct rf_glsl_variable *variable = find_recorded(linker, name, &element);
    const struct rf_glsl_type *type = element < 0 ? variable->type : variable->type->element;
    size_t first = offsetof(struct rf_shaded_vertex, position) / sizeof(float);
    if (!is_position(variable))
        first = offsetof(struct rf_shaded_vertex, varyings) / sizeof(float) + variable->place +
                RF_MAX(element, 0) * type->scalars;

    struct rf_glsl_resource resource =
        rf_glsl_describe(rf_glsl_name(linker->session, name)->text, type, first);
    struct rf_glsl_resources *recorded = &linker->program->recorded;
    for (size_t i = 0; i < recorded->count; i++) {
        const struct rf_glsl_resource *other = &recorded->items[i];
        if (first < other->place + rf_glsl_resource_scalars(other) &&
            other->place < first + type->scalars)
            rf_glsl_fail(linker->session, RF_GLSL_NOWHERE, "%s is recorded twice", name);
    }
    RF_GLSL_PUSH(linker->session, recorded, resource);
}

void rf_glsl_link_varyings(struct rf_glsl_linker *linker)
{
    struct pairs pairs = {0};
    check_color(linker, "Color");
    check_color(linker, "SecondaryColor");
    pair_stages(linker, &pairs);
    add_recorded(linker, &pairs);
    pack(linker, &pairs);
    find_clip_distances(&linker->stages[RF_STAGE_VERTEX]);
    for (int stage = 0; stage < RF_STAGE_COUNT; stage++)
        place_built_in_varyings(&linker->stages[stage]);
    for (size_t i = 0; i < linker->request->recorded_count; i++)
        list_recorded(linker, linker->request->recorded[i]);
}
