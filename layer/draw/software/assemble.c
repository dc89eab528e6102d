/* Primitive assembly, flat shading, culling, polygon offset and polygon modes. Quads and polygons
 * stay whole, so that they have one facing and one outline. */
#include <math.h>
#include <stdlib.h>

#include "draw/primitives.h"
#include "software/assemble.h"
#include "software/clip.h"
#include "software/vertices.h"

/* Each corner of a polygon takes half a kilobyte while it is clipped. */
enum {
    MAX_CORNERS = 1 << 20
};

struct assembler {
    const struct rf_software *software;
    const struct rf_primitive_sink *sink;
    bool two_sided;
    struct rf_clipper clipper;
    struct rf_polygon polygon;
    struct rf_vertex_source source;
};

uint32_t rf_flat_varyings(const struct rf_software *software)
{
    const struct rf_stage_program *program = software->bindings->stages[RF_STAGE_FRAGMENT].program;
    uint32_t flat = program ? program->source->flat_inputs : 0;
    return software->state->lighting.shade_model == GL_FLAT ? flat | RF_FRONT_COLORS : flat;
}

/* Reads a corner of the primitive that is numbered `index` within its run. */
static void read_corner(struct assembler *assembler, uint32_t position, uint32_t index,
                        struct rf_corner *corner)
{
    rf_read_corner(&assembler->source, position, corner);
    if (rf_reads_primitive_id(assembler->software->bindings)) {
        corner->vertex.varyings[RF_VARYING_FOG][1] = (float)(index & 4095);
        corner->vertex.varyings[RF_VARYING_FOG][2] = (float)(index >> 12);
    }
}

static void flatten(const struct assembler *assembler, struct rf_shaded_vertex *vertex,
                    const struct rf_shaded_vertex *provoking)
{
    RF_FOR_EACH_BIT (i, assembler->clipper.flat_varyings)
        memmove(vertex->varyings[i], provoking->varyings[i], sizeof vertex->varyings[i]);
}

static bool assemble_points(struct assembler *assembler, struct rf_primitive_run run)
{
    const struct rf_primitive_sink *sink = assembler->sink;
    for (uint32_t i = 0; i < run.count; i++) {
        struct rf_corner point;
        read_corner(assembler, run.first + i, i, &point);
        if (rf_clip_point(&assembler->clipper, &point.vertex) &&
            !sink->point(sink->owner, &point.vertex))
            return false;
    }
    return true;
}

static bool assemble_lines(struct assembler *assembler, struct rf_primitive_run run)
{
    const struct rf_primitive_sink *sink = assembler->sink;
    bool reset = true;
    for (uint32_t i = 0; i < rf_primitive_count(run.mode, run.count); i++) {
        struct rf_primitive line = rf_primitive_at(run.mode, run.count, i);
        struct rf_corner from;
        struct rf_corner to;
        read_corner(assembler, run.first + line.corners[0], i, &from);
        read_corner(assembler, run.first + line.corners[1], i, &to);
        flatten(assembler, &from.vertex, &to.vertex);
        if (!rf_clip_line(&assembler->clipper, &from.vertex, &to.vertex))
            continue;
        if (!sink->line(sink->owner, &from.vertex, &to.vertex, reset))
            return false;
        reset = run.mode == GL_LINES;
    }
    return true;
}

/* The normal of a polygon in window space. Its z is twice the signed area. */
static void find_normal(const struct rf_polygon *polygon, double normal[3])
{
    const struct rf_corner *corners = polygon->corners.items;
    double last[3] = {0};
    for (size_t i = 1; i < polygon->corners.count; i++) {
        double next[3];
        for (int c = 0; c < 3; c++)
            next[c] = (double)corners[i].vertex.position[c] - corners[0].vertex.position[c];
        for (int c = 0; c < 3; c++)
            normal[c] +=
                last[(c + 1) % 3] * next[(c + 2) % 3] - last[(c + 2) % 3] * next[(c + 1) % 3];
        memcpy(last, next, sizeof last);
    }
}

static double polygon_offset(const struct rf_software *software, GLenum mode,
                             const double normal[3])
{
    const struct rf_polygon_state *state = &software->state->polygon;
    if (!(mode == GL_FILL   ? state->offset_fill
          : mode == GL_LINE ? state->offset_line
                            : state->offset_point))
        return 0;
    /* Depth travels to the device as a float, so an offset of one step of a deep buffer could be
     * rounded away. The unit is chosen to survive that. */
    const struct rf_render_image *depth = &software->bindings->targets.depth;
    bool is_short = depth->image && rf_formats[depth->format->storage[0]].depth_bits <= 16;
    double resolution = is_short ? 0x1p-15 : 0x1p-22;
    double slope = normal[2] != 0 ? fmax(fabs(normal[0]), fabs(normal[1])) / fabs(normal[2]) : 0;
    return slope * state->offset_factor + resolution * state->offset_units;
}

static void finish_corners(struct assembler *assembler, bool back, double offset)
{
    uint32_t replaced =
        back && assembler->two_sided ? assembler->sink->varyings & RF_FRONT_COLORS : 0;
    for (size_t i = 0; i < assembler->polygon.corners.count; i++) {
        struct rf_shaded_vertex *vertex = &assembler->polygon.corners.items[i].vertex;
        vertex->position[2] = (float)RF_CLAMP(vertex->position[2] + offset, 0, 1);
        RF_FOR_EACH_BIT (color, replaced)
            memcpy(vertex->varyings[color], vertex->varyings[color + RF_BACK_COLOR_SHIFT],
                   sizeof(float[4]));
    }
}

static bool emit_outline(const struct assembler *assembler, GLenum mode)
{
    const struct rf_primitive_sink *sink = assembler->sink;
    const struct rf_corner *corners = assembler->polygon.corners.items;
    size_t count = assembler->polygon.corners.count;
    bool reset = true;
    for (size_t i = 0; i < count; i++) {
        if (!corners[i].boundary)
            continue;
        const struct rf_shaded_vertex *vertex = &corners[i].vertex;
        if (mode == GL_POINT
                ? !sink->point(sink->owner, vertex)
                : !sink->line(sink->owner, vertex, &corners[(i + 1) % count].vertex, reset))
            return false;
        reset = false;
    }
    return true;
}

static bool emit_polygon(struct assembler *assembler, size_t provoking)
{
    const struct rf_polygon_state *state = &assembler->software->state->polygon;
    const struct rf_primitive_sink *sink = assembler->sink;
    struct rf_polygon *polygon = &assembler->polygon;
    for (size_t i = 0; i < polygon->corners.count; i++)
        flatten(assembler, &polygon->corners.items[i].vertex,
                &polygon->corners.items[provoking].vertex);
    if (!rf_clip_polygon(&assembler->clipper, polygon))
        return false;

    size_t count = polygon->corners.count;
    double normal[3] = {0};
    find_normal(polygon, normal);
    bool back = !(state->front_face == GL_CCW ? normal[2] > 0 : normal[2] < 0);
    if (count < 3 || (state->cull && state->cull_face != (back ? GL_FRONT : GL_BACK)))
        return true;

    GLenum mode = sink->kind == RF_SINK_SELECTION ? GL_FILL : state->mode[back];
    finish_corners(
        assembler, back,
        sink->kind == RF_SINK_RASTERIZER ? polygon_offset(assembler->software, mode, normal) : 0);
    if (sink->back_facing)
        *sink->back_facing = back;
    if (mode != GL_FILL)
        return emit_outline(assembler, mode);
    return sink->polygon(sink->owner, polygon->corners.items, count, provoking % count);
}

/* The position within its run of a corner of the polygon numbered `index`. */
static uint32_t corner_position(struct rf_primitive_run run, uint32_t index, uint32_t corner)
{
    switch (run.mode) {
    case GL_QUADS:
        return 4 * index + corner;
    case GL_QUAD_STRIP:
        return 2 * index + (corner ^ corner >> 1); /* 0, 1, 3, 2 */
    case GL_POLYGON:
        return corner;
    default:
        return rf_primitive_at(run.mode, run.count, index).corners[corner];
    }
}

static bool assemble_polygons(struct assembler *assembler, struct rf_primitive_run run)
{
    bool quads = run.mode == GL_QUADS || run.mode == GL_QUAD_STRIP;
    bool has_edge_flags =
        run.mode == GL_TRIANGLES || run.mode == GL_QUADS || run.mode == GL_POLYGON;
    uint32_t sides = run.mode == GL_POLYGON ? RF_MAX(run.count, 3) : quads ? 4 : 3;
    uint32_t provoking = run.mode == GL_POLYGON ? 0 : run.mode == GL_QUADS ? 3 : 2;
    uint32_t count = rf_primitive_count(run.mode, run.count) / (sides - 2);

    struct rf_polygon *polygon = &assembler->polygon;
    for (uint32_t index = 0; index < count; index++) {
        if (sides > MAX_CORNERS || !RF_ARRAY_RESERVE(&polygon->corners, sides))
            return false;
        polygon->corners.count = sides;
        for (uint32_t i = 0; i < sides; i++) {
            struct rf_corner *corner = &polygon->corners.items[i];
            read_corner(assembler, run.first + corner_position(run, index, i), index, corner);
            corner->boundary |= !has_edge_flags;
        }
        if (!emit_polygon(assembler, provoking))
            return false;
    }
    return true;
}

static uint32_t with_back_colors(const struct assembler *assembler, uint32_t varyings)
{
    return assembler->two_sided ? varyings | (varyings & RF_FRONT_COLORS) << RF_BACK_COLOR_SHIFT
                                : varyings;
}

bool rf_assemble(const struct rf_software *software, const struct rf_geometry *geometry,
                 const struct rf_primitive_sink *sink)
{
    if (rf_total_primitives(geometry) == 0)
        return true;
    unsigned corner_count = rf_corner_count(geometry->runs[0].mode);
    struct assembler assembler = {
        .software = software,
        .sink = sink,
        .two_sided = corner_count == 3 && rf_is_two_sided(software->state, software->bindings),
    };
    uint32_t varyings = with_back_colors(&assembler, sink->varyings);
    uint32_t flat = with_back_colors(&assembler, sink->varyings & rf_flat_varyings(software));
    assembler.clipper = rf_make_clipper(software->state, software->bindings, varyings, flat);

    bool (*const assemble[])(struct assembler *, struct rf_primitive_run) = {
        assemble_points, assemble_lines, assemble_polygons};
    bool ok = rf_open_vertices(&assembler.source, software, geometry, varyings);
    for (uint32_t i = 0; ok && i < geometry->run_count; i++)
        ok = assemble[corner_count - 1](&assembler, geometry->runs[i]);

    rf_close_vertices(&assembler.source);
    free(assembler.polygon.corners.items);
    free(assembler.clipper.scratch.corners.items);
    return ok;
}
