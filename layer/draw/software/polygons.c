/* Filled polygons, plain and smooth. */
#include <math.h>

#include "software/clip.h"
#include "software/rasterize.h"
#include "software/vertices.h"

/* Keeps the fringe of a sharp corner within two pixels of it. */
static const double LEAST_MITRE_DIVISOR = 0.125;

static bool add_triangle(struct rf_rasterizer *rasterizer, enum rf_raster raster,
                         const struct rf_shaded_vertex *a, const struct rf_shaded_vertex *b,
                         const struct rf_shaded_vertex *c)
{
    struct rf_shaded_primitives kind = {.topology = RF_GPU_TRIANGLES,
                                        .raster = raster,
                                        .polygon_stipple =
                                            rasterizer->software.state->polygon.stipple};
    return rf_add_primitives(rasterizer, kind, (const struct rf_shaded_vertex *[]){a, b, c}, 3);
}

static void find_centre(const struct rf_rasterizer *rasterizer, const struct rf_corner *corners,
                        size_t count, struct rf_shaded_vertex *centre)
{
    rf_copy_vertex(centre, &corners[0].vertex, rasterizer->varyings);
    double weight = 1 / centre->position[3];
    for (size_t i = 1; i < count; i++) {
        const struct rf_shaded_vertex *vertex = &corners[i].vertex;
        for (int c = 0; c < 3; c++)
            centre->position[c] += (vertex->position[c] - centre->position[c]) / (float)(i + 1);
        weight += 1 / vertex->position[3];
        rf_mix_varyings(centre, centre, vertex, 1 / vertex->position[3] / weight,
                        rasterizer->interpolated);
    }
    centre->position[3] = (float)((double)count / weight);
}

/* A line whose unit normal points into the polygon. */
struct edge {
    double normal[2];
    double offset;
};

static double depth_inside(struct edge edge, const float position[2])
{
    return edge.normal[0] * position[0] + edge.normal[1] * position[1] + edge.offset;
}

static struct edge find_edge(const struct rf_corner *corners, size_t count, size_t index,
                             const float centre[2])
{
    const float *from = corners[index % count].vertex.position;
    const float *to = corners[(index + 1) % count].vertex.position;
    double x = (double)from[1] - to[1];
    double y = (double)to[0] - from[0];
    double length = copysign(hypot(x, y), x * (centre[0] - from[0]) + y * (centre[1] - from[1]));
    if (length == 0)
        return (struct edge){{0, 0}, 0};
    return (struct edge){{x / length, y / length}, -(x * from[0] + y * from[1]) / length};
}

/* Moves a corner half a pixel outside both of its edges. */
static void push_out(struct rf_shaded_vertex *vertex, struct edge before, struct edge after)
{
    double cosine = before.normal[0] * after.normal[0] + before.normal[1] * after.normal[1];
    for (int c = 0; c < 2; c++)
        vertex->position[c] -= (float)((before.normal[c] + after.normal[c]) / 2 /
                                       fmax(1 + cosine, LEAST_MITRE_DIVISOR));
}

/* Draws the polygon as a fan around its centre, so that each triangle has one outer edge to take
 * its coverage from. The shader computes the coverage of a box, so that edge is made one side of a
 * box whose other sides lie beyond the triangle. */
static bool add_smooth_polygon(struct rf_rasterizer *rasterizer, const struct rf_corner *corners,
                               size_t count)
{
    struct rf_shaded_vertex triangle[3];
    find_centre(rasterizer, corners, count, &triangle[0]);
    for (size_t i = count; i < 2 * count; i++) {
        struct edge edges[3];
        for (size_t n = 0; n < 3; n++)
            edges[n] = find_edge(corners, count, i + n - 1, triangle[0].position);
        for (size_t n = 1; n < 3; n++) {
            rf_copy_vertex(&triangle[n], &corners[(i + n - 1) % count].vertex,
                           rasterizer->varyings);
            push_out(&triangle[n], edges[n - 1], edges[n]);
        }
        double half_size = depth_inside(edges[1], triangle[0].position) + 1;
        for (size_t n = 0; n < 3; n++)
            rf_set_vector(triangle[n].varyings[RF_VARYING_RASTER],
                          half_size - depth_inside(edges[1], triangle[n].position), 0, half_size,
                          1);
        if (!add_triangle(rasterizer, RF_RASTER_BOX, &triangle[0], &triangle[1], &triangle[2]))
            return false;
    }
    return true;
}

bool rf_rasterize_polygon(void *owner, const struct rf_corner *corners, size_t count, size_t hub)
{
    struct rf_rasterizer *rasterizer = owner;
    if (rf_smooths_polygons(&rasterizer->software))
        return add_smooth_polygon(rasterizer, corners, count);
    for (size_t i = hub + 1; i + 1 < hub + count; i++) {
        if (!add_triangle(rasterizer, RF_RASTER_NONE, &corners[hub].vertex,
                          &corners[i % count].vertex, &corners[(i + 1) % count].vertex))
            return false;
    }
    return true;
}
