/* Turns the points, lines and polygons that GL describes into ones that every device draws. */
#include <math.h>
#include <stdlib.h>

#include "draw/primitives.h"
#include "software/assemble.h"
#include "software/clip.h"
#include "software/vertices.h"

enum {
    /* Bounds the memory of a draw, and is a whole number of primitives of any kind. */
    BATCH_VERTICES = 1536,
    STIPPLE_BITS = 16,
};

/* How far an aliased line reaches past the centres of its first and last pixels. It is a whole
 * number of steps on a device with the fewest subpixel bits. */
static const double CENTRE_MARGIN = 0.125;

struct rasterizer {
    struct rf_software software;
    uint32_t varyings;
    uint32_t interpolated;
    int stipple_counter;
    bool back_facing;
    struct rf_shaded_primitives batch;
    RF_ARRAY(struct rf_shaded_vertex) vertices;
};

static bool is_multisampled(const struct rf_software *software)
{
    return software->state->multisample.enabled && software->bindings->targets.samples > 1;
}

/* Whether a request for smooth points or lines has any effect. */
static bool applies_coverage(const struct rf_software *software)
{
    const struct rf_surface *color = &software->bindings->targets.colors[0];
    if (color->image && (rf_is_integer_format(color->format) ||
                         (color->format->nv_float && software->bindings->nv3x_rules)))
        return false;
    return !is_multisampled(software);
}

static bool flush(struct rasterizer *rasterizer)
{
    rasterizer->batch.vertices = rasterizer->vertices.items;
    rasterizer->batch.count = (uint32_t)rasterizer->vertices.count;
    rasterizer->vertices.count = 0;
    return rasterizer->batch.count == 0 ||
           rf_draw_shaded(rasterizer->software.draw, &rasterizer->batch);
}

/* Room for the vertices of primitives that are drawn as `kind` says, or NULL. */
static struct rf_shaded_vertex *add_vertices(struct rasterizer *rasterizer,
                                             struct rf_shaded_primitives kind, size_t count)
{
    const struct rf_shaded_primitives *batch = &rasterizer->batch;
    kind.back_facing = rasterizer->back_facing;
    if (kind.topology != batch->topology || kind.raster != batch->raster ||
        kind.back_facing != batch->back_facing || kind.polygon_stipple != batch->polygon_stipple ||
        rasterizer->vertices.count + count > BATCH_VERTICES) {
        if (!flush(rasterizer))
            return NULL;
    }
    rasterizer->batch = kind;
    if (!RF_ARRAY_RESERVE(&rasterizer->vertices, rasterizer->vertices.count + count))
        return NULL;
    rasterizer->vertices.count += count;
    return &rasterizer->vertices.items[rasterizer->vertices.count - count];
}

static bool add_primitives(struct rasterizer *rasterizer, struct rf_shaded_primitives kind,
                           const struct rf_shaded_vertex *const *corners, size_t count)
{
    struct rf_shaded_vertex *vertices = add_vertices(rasterizer, kind, count);
    uint32_t varyings = rasterizer->varyings | (kind.raster ? RF_BIT(RF_VARYING_RASTER) : 0);
    for (size_t i = 0; vertices && i < count; i++)
        rf_copy_vertex(&vertices[i], corners[i], varyings);
    return vertices;
}

/* Corner i of a quad is at the high end of its first axis if bit 0 is set, and of its second if
 * bit 1 is. */
static double corner_sign(int corner, int axis)
{
    return corner >> axis & 1 ? 1 : -1;
}

static bool add_quad(struct rasterizer *rasterizer, enum rf_raster raster,
                     const struct rf_shaded_vertex quad[4])
{
    const struct rf_shaded_vertex *corners[] = {&quad[0], &quad[1], &quad[3],
                                                &quad[0], &quad[3], &quad[2]};
    return add_primitives(
        rasterizer, (struct rf_shaded_primitives){.topology = RF_GPU_TRIANGLES, .raster = raster},
        corners, RF_COUNT(corners));
}

static void set_vector(float vector[4], double x, double y, double z, double w)
{
    vector[0] = (float)x;
    vector[1] = (float)y;
    vector[2] = (float)z;
    vector[3] = (float)w;
}

static void set_sprite_coordinates(const struct rf_point_state *point,
                                   struct rf_shaded_vertex *vertex, int corner)
{
    bool high_t = (corner >> 1) == (point->sprite_origin == GL_LOWER_LEFT);
    for (int unit = 0; unit < RF_MAX_TEXTURE_COORDS; unit++) {
        float *coordinates = vertex->varyings[RF_VARYING_TEXCOORD0 + unit];
        float r = point->sprite_r_mode == GL_ZERO ? 0 : coordinates[point->sprite_r_mode - GL_S];
        if (point->coord_replace[unit])
            set_vector(coordinates, corner & 1, high_t, r, 1);
    }
}

static bool add_square(struct rasterizer *rasterizer, const struct rf_shaded_vertex *centre,
                       enum rf_raster raster)
{
    const struct rf_point_state *point = &rasterizer->software.state->point;
    double radius = centre->point_size / 2;
    double reach = raster == RF_RASTER_ROUND ? radius + 0.5 : radius;
    struct rf_shaded_vertex quad[4];
    for (int i = 0; i < 4; i++) {
        double x = corner_sign(i, 0) * reach;
        double y = corner_sign(i, 1) * reach;
        quad[i] = *centre;
        quad[i].position[0] += (float)x;
        quad[i].position[1] += (float)y;
        set_vector(quad[i].varyings[RF_VARYING_RASTER], x, y, radius, 0);
        if (point->sprite)
            set_sprite_coordinates(point, &quad[i], i);
    }
    return add_quad(rasterizer, raster, quad);
}

/* Gives a point its final size, and for an aliased one the centre that goes with it. */
static void size_point(const struct rf_software *software, struct rf_shaded_vertex *vertex,
                       bool smooth)
{
    const struct rf_point_state *point = &software->state->point;
    float size = vertex->point_size;
    if (software->bindings->stages[RF_STAGE_VERTEX].program && !software->state->program.point_size)
        size = point->size;
    if (is_multisampled(software) && size < point->fade_threshold) {
        vertex->varyings[RF_VARYING_COLOR][3] *=
            size * size / (point->fade_threshold * point->fade_threshold);
        size = point->fade_threshold;
    }
    size = RF_CLAMP(size, 1, rf_max_point_size(software->device));
    if (!smooth && !point->sprite && !is_multisampled(software)) {
        size = roundf(size);
        for (int i = 0; i < 2; i++)
            vertex->position[i] = floorf(vertex->position[i] + 0.5f - size / 2) + size / 2;
    }
    vertex->point_size = size;
}

static bool draw_point(void *owner, const struct rf_shaded_vertex *given)
{
    struct rasterizer *rasterizer = owner;
    const struct rf_software *software = &rasterizer->software;
    const struct rf_point_state *point = &software->state->point;
    bool smooth = point->smooth && !point->sprite && applies_coverage(software);
    struct rf_shaded_vertex vertex = {0};
    rf_copy_vertex(&vertex, given, rasterizer->varyings);
    size_point(software, &vertex, smooth);

    /* Only a point of the device's own has a gl_PointCoord. */
    if (point->sprite && point->sprite_r_mode == GL_ZERO &&
        vertex.point_size <= software->device->max_point_size) {
        struct rf_shaded_primitives kind = {.topology = RF_GPU_POINTS, .sprites = true};
        return add_primitives(rasterizer, kind, (const struct rf_shaded_vertex *[]){&vertex}, 1);
    }
    return add_square(rasterizer, &vertex, smooth ? RF_RASTER_ROUND : RF_RASTER_NONE);
}

/* A line as a row of `length` steps, each of which takes one count of the stipple. Step s starts
 * at the fraction `start + s * step` of the way from one end to the other. */
struct line {
    const struct rf_shaded_vertex *from;
    const struct rf_shaded_vertex *to;
    double length;
    double start;
    double step;
    double across[2]; /* a unit vector along which it has its width */
    double width;
    double margin; /* by which a dash is lengthened at each end */
    enum rf_raster raster;
};

/* Beyond the ends of the line, only x and y go on changing. */
static void place_on_line(const struct rasterizer *rasterizer, const struct line *line,
                          double steps, double sideways, struct rf_shaded_vertex *vertex)
{
    const float *from = line->from->position;
    const float *to = line->to->position;
    double t = line->start + steps * line->step;
    rf_copy_vertex(vertex, line->from, rasterizer->varyings);
    for (int i = 0; i < 2; i++)
        vertex->position[i] = (float)(from[i] + t * (to[i] - from[i]) + sideways * line->across[i]);

    t = RF_CLAMP(t, 0, 1);
    double w = 1 / ((1 - t) / from[3] + t / to[3]);
    vertex->position[2] = (float)(from[2] + t * (to[2] - from[2]));
    vertex->position[3] = (float)w;
    rf_mix_varyings(vertex, line->from, line->to, t * w / to[3], rasterizer->interpolated);
}

static bool add_dash(struct rasterizer *rasterizer, const struct line *line, double first,
                     double end)
{
    double half_length = (end - first) / 2;
    double half_width = line->width / 2;
    struct rf_shaded_vertex quad[4];
    for (int i = 0; i < 4; i++) {
        double along = corner_sign(i, 0) * (half_length + line->margin);
        double sideways = corner_sign(i, 1) * (half_width + RF_MAX(line->margin, 0));
        place_on_line(rasterizer, line, first + half_length + along, sideways, &quad[i]);
        set_vector(quad[i].varyings[RF_VARYING_RASTER], along, sideways, half_length, half_width);
    }
    return add_quad(rasterizer, line->raster, quad);
}

static bool add_dashes(struct rasterizer *rasterizer, const struct line *line)
{
    const struct rf_line_state *state = &rasterizer->software.state->line;
    if (!state->stipple)
        return line->length <= 0 || add_dash(rasterizer, line, 0, line->length);

    int repeat = state->stipple_repeat;
    int counter = rasterizer->stipple_counter;
    int steps = (int)ceil(line->length);
    rasterizer->stipple_counter = (counter + steps) % (STIPPLE_BITS * repeat);

    int dash_start = 0;
    for (int at = 0; at < steps;) {
        int bit = (counter + at) / repeat;
        int next = RF_MIN((bit + 1) * repeat - counter, steps);
        bool on = state->stipple_pattern >> bit % STIPPLE_BITS & 1;
        bool goes_on = next < steps && state->stipple_pattern >> (bit + 1) % STIPPLE_BITS & 1;
        if (!on)
            dash_start = next;
        else if (!goes_on && !add_dash(rasterizer, line, dash_start, fmin(next, line->length)))
            return false;
        at = next;
    }
    return true;
}

/* A rectangle, whose steps are a pixel long. */
static void shape_smooth_line(struct line *line, bool coverage)
{
    double x = (double)line->to->position[0] - line->from->position[0];
    double y = (double)line->to->position[1] - line->from->position[1];
    line->length = hypot(x, y);
    line->step = line->length > 0 ? 1 / line->length : 0;
    line->across[0] = -y * line->step;
    line->across[1] = x * line->step;
    line->margin = coverage ? 0.5 : 0;
    line->raster = coverage ? RF_RASTER_BOX : RF_RASTER_NONE;
}

/* The diamond-exit rule: the first column (or row) whose diamond a line has yet to leave when it
 * is at this position, as the coordinate of that column's near edge times the direction. */
static double next_column(const float position[2], int major, double direction)
{
    double along = position[major] * direction;
    double past_centre = along - floor(along) - 0.5;
    double off_centre = fabs(position[!major] - floorf(position[!major]) - 0.5);
    return floor(along) + (past_centre > 0 && past_centre + off_centre >= 0.5);
}

/* A parallelogram, whose steps are columns of pixels, or rows for a steep line. */
static void shape_aliased_line(struct line *line)
{
    const float *from = line->from->position;
    const float *to = line->to->position;
    int major = fabsf(to[1] - from[1]) > fabsf(to[0] - from[0]);
    double extent = (double)to[major] - from[major];
    if (extent == 0)
        return;
    double direction = copysign(1, extent);
    double first = next_column(from, major, direction);
    line->length = RF_MAX(next_column(to, major, direction) - first, 0);
    line->step = 1 / fabs(extent);
    line->start = (first - from[major] * direction) * line->step;
    line->across[!major] = 1;
    line->width = round(line->width);
    line->margin = CENTRE_MARGIN - 0.5;
}

static bool draw_line(void *owner, const struct rf_shaded_vertex *from,
                      const struct rf_shaded_vertex *to, bool reset)
{
    struct rasterizer *rasterizer = owner;
    const struct rf_software *software = &rasterizer->software;
    const struct rf_line_state *state = &software->state->line;
    bool smooth = state->smooth && applies_coverage(software);
    if (!smooth && !state->stipple && state->width < 1.5f) {
        return add_primitives(rasterizer, (struct rf_shaded_primitives){.topology = RF_GPU_LINES},
                              (const struct rf_shaded_vertex *[]){from, to}, 2);
    }
    if (reset)
        rasterizer->stipple_counter = 0;
    struct line line = {.from = from,
                        .to = to,
                        .width = RF_CLAMP(state->width, 1, rf_max_line_width(software->device))};
    if (smooth || is_multisampled(software))
        shape_smooth_line(&line, smooth);
    else
        shape_aliased_line(&line);
    return add_dashes(rasterizer, &line);
}

static bool draw_polygon(void *owner, const struct rf_corner *corners, size_t count, size_t hub)
{
    struct rasterizer *rasterizer = owner;
    struct rf_shaded_primitives kind = {.topology = RF_GPU_TRIANGLES,
                                        .polygon_stipple =
                                            rasterizer->software.state->polygon.stipple};
    for (size_t i = hub + 1; i + 1 < hub + count; i++) {
        const struct rf_shaded_vertex *triangle[] = {
            &corners[hub].vertex, &corners[i % count].vertex, &corners[(i + 1) % count].vertex};
        if (!add_primitives(rasterizer, kind, triangle, 3))
            return false;
    }
    return true;
}

bool rf_draw_software(struct rf_draw *draw, const struct rf_gpu_info *device,
                      const struct rf_render_state *state, const struct rf_draw_bindings *bindings,
                      const struct rf_geometry *geometry)
{
    struct rasterizer rasterizer = {.software = {draw, device, state, bindings}};
    if (!rf_draw_fragment_inputs(draw, &rasterizer.varyings))
        return false;
    rasterizer.interpolated = rasterizer.varyings & ~rf_flat_varyings(&rasterizer.software);
    /* Faces alternate often, and each change ends a batch. */
    bool facing_matters = state->stencil.test || bindings->stages[RF_STAGE_FRAGMENT].program;
    const struct rf_primitive_sink sink = {
        .kind = RF_SINK_RASTERIZER,
        .varyings = rasterizer.varyings,
        .point = draw_point,
        .line = draw_line,
        .polygon = draw_polygon,
        .back_facing = facing_matters ? &rasterizer.back_facing : NULL,
        .owner = &rasterizer,
    };
    bool ok = rf_assemble(&rasterizer.software, geometry, &sink) && flush(&rasterizer);
    free(rasterizer.vertices.items);
    return ok;
}

static bool points_need_software(const struct rf_software *software)
{
    const struct rf_point_state *point = &software->state->point;
    if (point->sprite ? point->sprite_r_mode != GL_ZERO
                      : point->smooth && applies_coverage(software))
        return true;
    if (is_multisampled(software) && point->fade_threshold > 1)
        return true;

    float device_size = software->device->max_point_size;
    bool varies = software->bindings->stages[RF_STAGE_VERTEX].program
                      ? software->state->program.point_size
                      : point->attenuation[0] != 1 || point->attenuation[1] != 0 ||
                            point->attenuation[2] != 0;
    return device_size < rf_max_point_size(software->device) &&
           (varies || fmaxf(point->size, point->min_size) > device_size);
}

static bool lines_need_software(const struct rf_software *software)
{
    const struct rf_line_state *line = &software->state->line;
    return (line->stipple && line->stipple_pattern != UINT16_MAX) ||
           (line->smooth && applies_coverage(software)) ||
           roundf(line->width) > software->device->max_line_width;
}

static bool polygons_need_software(const struct rf_software *software,
                                   const struct rf_geometry *geometry)
{
    const struct rf_render_state *state = software->state;
    const GLenum *mode = state->polygon.mode;
    if (mode[RF_FRONT] == GL_FILL && mode[RF_BACK] == GL_FILL)
        return false;
    if (mode[RF_FRONT] != GL_LINE || mode[RF_BACK] != GL_LINE ||
        !software->device->unfilled_polygons || state->polygon.stipple ||
        lines_need_software(software))
        return true;
    if (geometry->array_mask & RF_BIT(RF_ATTRIBUTE_EDGE_FLAG) ||
        state->current.values[RF_ATTRIBUTE_EDGE_FLAG].f[0] == 0)
        return true;
    /* The device would draw the cuts through quads and polygons. */
    for (uint32_t i = 0; i < geometry->run_count; i++) {
        if (geometry->runs[i].mode >= GL_QUADS)
            return true;
    }
    return false;
}

bool rf_needs_software(const struct rf_gpu_info *device, const struct rf_render_state *state,
                       const struct rf_draw_bindings *bindings, const struct rf_geometry *geometry)
{
    if (geometry->run_count == 0)
        return false;
    if (geometry->array_mask >> RF_ATTRIBUTE_MATERIAL0 && state->lighting.enabled &&
        !bindings->stages[RF_STAGE_VERTEX].program)
        return true;

    const struct rf_software software = {NULL, device, state, bindings};
    switch (rf_corner_count(geometry->runs[0].mode)) {
    case 1:
        return points_need_software(&software);
    case 2:
        return lines_need_software(&software);
    default:
        return polygons_need_software(&software, geometry);
    }
}
