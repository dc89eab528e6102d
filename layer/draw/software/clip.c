#include "software/clip.h"

#include <math.h>

#include "software/vertices.h"

/* Planes 2n and 2n + 1 bound coordinate n of the view volume. */
enum {
    SIDE_PLANES = 0x0f,
    DEPTH_PLANES = 0x30,
    EYE_PLANE = 6, /* keeps w above zero when depth is clamped instead of clipped */
    USER_PLANE0,
};

static const double SMALLEST_W = 1e-10;

struct rf_clipper rf_make_clipper(const struct rf_render_state *state,
                                  const struct rf_draw_bindings *bindings, uint32_t varyings,
                                  uint32_t flat_varyings)
{
    uint32_t planes =
        SIDE_PLANES | (rf_skips_depth_planes(state, bindings) ? RF_BIT(EYE_PLANE) : DEPTH_PLANES);
    for (int i = 0; i < RF_MAX_CLIP_PLANES; i++)
        planes |= (uint32_t)state->transform.clip_plane_enabled[i] << (USER_PLANE0 + i);
    return (struct rf_clipper){
        .state = state, .planes = planes, .varyings = varyings, .flat_varyings = flat_varyings};
}

/* The distance of a vertex from a plane, which is negative on the side that is clipped away. */
static double distance(const struct rf_shaded_vertex *vertex, unsigned plane)
{
    double w = vertex->position[3];
    if (plane < EYE_PLANE)
        return plane & 1 ? w - vertex->position[plane / 2] : w + vertex->position[plane / 2];
    return plane == EYE_PLANE ? w - SMALLEST_W : vertex->clip_distances[plane - USER_PLANE0];
}

static uint32_t planes_outside(const struct rf_clipper *clipper,
                               const struct rf_shaded_vertex *vertex)
{
    uint32_t outside = 0;
    RF_FOR_EACH_BIT (plane, clipper->planes)
        outside |= (uint32_t)(distance(vertex, plane) < 0) << plane;
    return outside;
}

static void mix(float *result, const float *a, const float *b, double t, size_t count)
{
    for (size_t i = 0; i < count; i++)
        result[i] = (float)(a[i] + t * ((double)b[i] - a[i]));
}

void rf_mix_varyings(struct rf_shaded_vertex *result, const struct rf_shaded_vertex *a,
                     const struct rf_shaded_vertex *b, double t, uint32_t varyings)
{
    RF_FOR_EACH_BIT (i, varyings)
        mix(result->varyings[i], a->varyings[i], b->varyings[i], t, 4);
}

/* Moves a vertex along its edge to the plane. Measuring from the inside end makes neighbours
 * agree on the result, whichever way they travel the edge. */
static void pull_in(const struct rf_clipper *clipper, struct rf_shaded_vertex *outside,
                    const struct rf_shaded_vertex *inside, unsigned plane)
{
    double t = distance(inside, plane) / (distance(inside, plane) - distance(outside, plane));
    mix(outside->position, inside->position, outside->position, t, 4);
    mix(outside->clip_distances, inside->clip_distances, outside->clip_distances, t,
        RF_MAX_CLIP_PLANES);
    rf_mix_varyings(outside, inside, outside, t, clipper->varyings & ~clipper->flat_varyings);
}

/* Converts to window coordinates. Returns false unless the position is finite and w is positive. */
static bool project(const struct rf_clipper *clipper, struct rf_shaded_vertex *vertex)
{
    float *position = vertex->position;
    if (!(position[3] > 0) ||
        !isfinite((double)position[0] + position[1] + position[2] + position[3]))
        return false;

    const struct rf_viewport_state *viewport = &clipper->state->viewport;
    const double origin[] = {viewport->rect.x, viewport->rect.y, viewport->depth_range[0]};
    const double extent[] = {viewport->rect.width, viewport->rect.height,
                             viewport->depth_range[1] - origin[2]};
    for (int i = 0; i < 3; i++) {
        double normalized = RF_CLAMP(position[i] / (double)position[3], -1, 1);
        position[i] = (float)(origin[i] + (normalized + 1) / 2 * extent[i]);
    }
    return true;
}

bool rf_clip_point(const struct rf_clipper *clipper, struct rf_shaded_vertex *vertex)
{
    return !planes_outside(clipper, vertex) && project(clipper, vertex);
}

bool rf_clip_line(const struct rf_clipper *clipper, struct rf_shaded_vertex *from,
                  struct rf_shaded_vertex *to)
{
    RF_FOR_EACH_BIT (plane, planes_outside(clipper, from) | planes_outside(clipper, to)) {
        bool from_outside = distance(from, plane) < 0;
        bool to_outside = distance(to, plane) < 0;
        if (from_outside && to_outside)
            return false;
        if (from_outside)
            pull_in(clipper, from, to, plane);
        else if (to_outside)
            pull_in(clipper, to, from, plane);
    }
    return project(clipper, from) && project(clipper, to);
}

static struct rf_corner *append(const struct rf_clipper *clipper, struct rf_polygon *polygon,
                                const struct rf_corner *corner, bool boundary)
{
    struct rf_corner *copy = &polygon->corners.items[polygon->corners.count++];
    rf_copy_vertex(&copy->vertex, &corner->vertex, clipper->varyings);
    copy->boundary = boundary;
    return copy;
}

static bool clip_to_plane(struct rf_clipper *clipper, struct rf_polygon *polygon, unsigned plane)
{
    size_t count = polygon->corners.count;
    struct rf_polygon *result = &clipper->scratch;
    result->corners.count = 0;
    for (size_t i = 0; i < count; i++) {
        const struct rf_corner *from = &polygon->corners.items[i];
        const struct rf_corner *to = &polygon->corners.items[(i + 1) % count];
        bool from_outside = distance(&from->vertex, plane) < 0;
        bool to_outside = distance(&to->vertex, plane) < 0;
        if (!RF_ARRAY_RESERVE(&result->corners, result->corners.count + 2))
            return false;
        if (!from_outside)
            append(clipper, result, from, from->boundary);
        /* An edge that clipping adds is flagged as a boundary (OpenGL 2.1, section 2.12). */
        if (!from_outside && to_outside)
            pull_in(clipper, &append(clipper, result, to, true)->vertex, &from->vertex, plane);
        if (from_outside && !to_outside)
            pull_in(clipper, &append(clipper, result, from, from->boundary)->vertex, &to->vertex,
                    plane);
    }
    struct rf_polygon old = *polygon;
    *polygon = *result;
    *result = old;
    return true;
}

bool rf_clip_polygon(struct rf_clipper *clipper, struct rf_polygon *polygon)
{
    uint32_t crossed = 0;
    for (size_t i = 0; i < polygon->corners.count; i++)
        crossed |= planes_outside(clipper, &polygon->corners.items[i].vertex);
    RF_FOR_EACH_BIT (plane, crossed) {
        if (!clip_to_plane(clipper, polygon, plane))
            return false;
    }
    for (size_t i = 0; i < polygon->corners.count; i++) {
        if (!project(clipper, &polygon->corners.items[i].vertex))
            polygon->corners.count = 0;
    }
    return true;
}
