/* Smooth points, large points and sprites. */
#include <math.h>

#include "software/rasterize.h"
#include "software/vertices.h"

static void set_sprite_coordinates(const struct rf_point_state *point,
                                   struct rf_shaded_vertex *vertex, int corner)
{
    bool high_t = (corner >> 1) == (point->sprite_origin == GL_LOWER_LEFT);
    for (int unit = 0; unit < RF_MAX_TEXTURE_COORDS; unit++) {
        float *coordinates = vertex->varyings[RF_VARYING_TEXCOORD0 + unit];
        float r = point->sprite_r_mode == GL_ZERO ? 0 : coordinates[point->sprite_r_mode - GL_S];
        if (point->coord_replace[unit])
            rf_set_vector(coordinates, corner & 1, high_t, r, 1);
    }
}

static bool add_square(struct rf_rasterizer *rasterizer, const struct rf_shaded_vertex *centre,
                       enum rf_raster raster)
{
    const struct rf_point_state *point = &rasterizer->software.state->point;
    double radius = centre->point_size / 2;
    double reach = raster == RF_RASTER_ROUND ? radius + 0.5 : radius;
    struct rf_shaded_vertex quad[4];
    for (int i = 0; i < 4; i++) {
        double x = rf_corner_sign(i, 0) * reach;
        double y = rf_corner_sign(i, 1) * reach;
        quad[i] = *centre;
        quad[i].position[0] += (float)x;
        quad[i].position[1] += (float)y;
        rf_set_vector(quad[i].varyings[RF_VARYING_RASTER], x, y, radius, 0);
        if (point->sprite)
            set_sprite_coordinates(point, &quad[i], i);
    }
    return rf_add_quad(rasterizer, raster, quad);
}

/* Gives a point its final size, and for an aliased one the centre that goes with it. */
static void size_point(const struct rf_software *software, struct rf_shaded_vertex *vertex,
                       bool smooth)
{
    const struct rf_point_state *point = &software->state->point;
    float size = vertex->point_size;
    if (software->bindings->stages[RF_STAGE_VERTEX].program && !software->state->program.point_size)
        size = point->size;
    if (rf_is_multisampled(software) && size < point->fade_threshold) {
        vertex->varyings[RF_VARYING_COLOR][3] *=
            size * size / (point->fade_threshold * point->fade_threshold);
        size = point->fade_threshold;
    }
    size = RF_CLAMP(size, 1, rf_max_point_size(software->device));
    if (!smooth && !point->sprite && !rf_is_multisampled(software)) {
        size = roundf(size);
        for (int i = 0; i < 2; i++)
            vertex->position[i] = floorf(vertex->position[i] + 0.5f - size / 2) + size / 2;
    }
    vertex->point_size = size;
}

bool rf_rasterize_point(void *owner, const struct rf_shaded_vertex *given)
{
    struct rf_rasterizer *rasterizer = owner;
    const struct rf_software *software = &rasterizer->software;
    const struct rf_point_state *point = &software->state->point;
    bool smooth = point->smooth && !point->sprite && rf_applies_coverage(software);
    struct rf_shaded_vertex vertex = {0};
    rf_copy_vertex(&vertex, given, rasterizer->varyings);
    size_point(software, &vertex, smooth);

    /* A sprite is drawn as one of the device's own points where it can be, because a square made of
     * triangles has no gl_PointCoord. */
    if (point->sprite && point->sprite_r_mode == GL_ZERO &&
        vertex.point_size <= software->device->max_point_size) {
        struct rf_shaded_primitives kind = {.topology = RF_GPU_POINTS, .sprites = true};
        return rf_add_primitives(rasterizer, kind, (const struct rf_shaded_vertex *[]){&vertex}, 1);
    }
    return add_square(rasterizer, &vertex, smooth ? RF_RASTER_ROUND : RF_RASTER_NONE);
}
