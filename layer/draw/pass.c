#include "pass.h"

#include <math.h>

#include "base/macros.h"
#include "draw/primitives.h"

enum {
    MAX_CORNERS = 6,
    MAX_VERTICES = 16
};

/* Rasterizers snap to this grid. It also removes the rounding of a glOrtho over the viewport. */
static const double subpixels = 256;
/* Window coordinates past this are left to the device's clipper. */
static const double coordinate_limit = 1 << 24;
/* How far from a plane a fourth corner may be, relative to the values: a few units in the last
 * place of a float. */
static const double affine_tolerance = 0x1p-22;

struct shape {
    unsigned corner_count;
    uint32_t vertices[MAX_CORNERS]; /* counted from min_vertex */
    double x[MAX_CORNERS];          /* in the window */
    double y[MAX_CORNERS];
};

static bool is_color(unsigned varying)
{
    return varying == RF_VARYING_COLOR || varying == RF_VARYING_SECONDARY_COLOR;
}

bool rf_vertex_state_allows_pass(const struct rf_render_state *state, uint32_t varyings)
{
    for (int plane = 0; plane < RF_MAX_CLIP_PLANES; plane++) {
        if (state->transform.clip_plane_enabled[plane])
            return false;
    }
    RF_FOR_EACH_BIT (varying, varyings) {
        if (varying >= RF_VARYING_RASTER || (is_color(varying) && state->lighting.enabled))
            return false;
        for (int i = 0; varying >= RF_VARYING_TEXCOORD0 && i < 4; i++) {
            if (state->texture.units[varying - RF_VARYING_TEXCOORD0].texgen[i].enabled)
                return false;
        }
    }
    return true;
}

/* Fails for an attribute that is in a buffer, since reading that could mean waiting for the
 * device. */
static bool fetch(const struct rf_render_state *state, const struct rf_geometry *geometry,
                  unsigned attribute, union rf_vector values[MAX_VERTICES])
{
    if (geometry->array_mask & RF_BIT(attribute) && geometry->arrays[attribute].buffer)
        return false;
    return rf_fetch_attribute(state, geometry, attribute, values, sizeof *values);
}

/* Halves go to the even neighbour, whatever rounding mode the program has set. */
static double round_to_even(double value)
{
    double nearest = round(value);
    return fabs(nearest - value) == 0.5 ? 2 * round(value / 2) : nearest;
}

static double snap(double normalized, int32_t origin, int32_t size)
{
    return round_to_even((origin + (normalized + 1) * size / 2) * subpixels) / subpixels;
}

static bool place_corners(const struct rf_render_state *state, const struct rf_geometry *geometry,
                          struct shape *shape, union rf_vector *depth)
{
    union rf_vector positions[MAX_VERTICES];
    if (!fetch(state, geometry, RF_ATTRIBUTE_POSITION, positions))
        return false;

    struct rf_matrix matrix = rf_named_matrix(state, RF_MATRIX_MODELVIEW_PROJECTION);
    const struct rf_gpu_rect *viewport = &state->viewport.rect;
    float z = 0;
    float w = 1;
    for (unsigned i = 0; i < shape->corner_count; i++) {
        float clip[4];
        rf_matrix_transform(clip, &matrix, positions[shape->vertices[i]].f);
        if (i > 0 && (clip[2] != z || clip[3] != w))
            return false;
        z = clip[2];
        w = clip[3];
        shape->x[i] = snap((double)clip[0] / w, viewport->x, viewport->width);
        shape->y[i] = snap((double)clip[1] / w, viewport->y, viewport->height);
        if (!(fabs(shape->x[i]) < coordinate_limit && fabs(shape->y[i]) < coordinate_limit))
            return false;
    }
    const float *range = state->viewport.depth_range;
    *depth =
        (union rf_vector){.f = {0, 0, range[0] + (z / w + 1) / 2 * (range[1] - range[0]), 1 / w}};
    return w > 0 && fabsf(z) <= w;
}

/* Twice the signed area between two corners and a point; positive when anticlockwise. */
static double area(const struct shape *shape, unsigned a, unsigned b, double x, double y)
{
    return (shape->x[b] - shape->x[a]) * (y - shape->y[a]) -
           (shape->y[b] - shape->y[a]) * (x - shape->x[a]);
}

static double triangle_area(const struct shape *shape, unsigned first)
{
    return area(shape, first, first + 1, shape->x[first + 2], shape->y[first + 2]);
}

static bool is_drawn(const struct shape *shape, unsigned first,
                     const struct rf_gpu_raster_state *raster)
{
    double signed_area = triangle_area(shape, first);
    bool back = (signed_area < 0) != raster->front_clockwise;
    return signed_area != 0 && !(raster->cull & RF_BIT(back));
}

static bool triangle_covers(const struct shape *shape, struct rf_gpu_rect rect)
{
    double winding = triangle_area(shape, 0);
    for (unsigned corner = 0; corner < 4; corner++) {
        double x = rect.x + (corner & 1 ? rect.width - 0.5 : 0.5);
        double y = rect.y + (corner & 2 ? rect.height - 0.5 : 0.5);
        for (unsigned edge = 0; edge < 3; edge++) {
            if (area(shape, edge, (edge + 1) % 3, x, y) * winding <= 0)
                return false;
        }
    }
    return true;
}

/* The pixels of two triangles that are the halves of one rectangle. */
static bool find_rectangle(const struct shape *shape, struct rf_gpu_rect *rect)
{
    double left = fmin(fmin(shape->x[0], shape->x[1]), shape->x[2]);
    double right = fmax(fmax(shape->x[0], shape->x[1]), shape->x[2]);
    double bottom = fmin(fmin(shape->y[0], shape->y[1]), shape->y[2]);
    double top = fmax(fmax(shape->y[0], shape->y[1]), shape->y[2]);

    /* Number the rectangle's corners x + 2 y. Each triangle must lack exactly one of them, and the
     * two that are lacked must be opposite. */
    unsigned lacking[2] = {0xf, 0xf};
    for (unsigned i = 0; i < MAX_CORNERS; i++) {
        double x = shape->x[i];
        double y = shape->y[i];
        if ((x != left && x != right) || (y != bottom && y != top))
            return false;
        lacking[i / 3] &= ~RF_BIT((x == right) + 2 * (y == top));
    }
    unsigned both = lacking[0] | lacking[1];
    if (both != (RF_BIT(0) | RF_BIT(3)) && both != (RF_BIT(1) | RF_BIT(2)))
        return false;

    /* As in Vulkan, a centre that lies on an edge belongs to the side of the greater x or y. */
    rect->x = ceil(left - 0.5);
    rect->y = ceil(bottom - 0.5);
    rect->width = ceil(right - 0.5) - rect->x;
    rect->height = ceil(top - 0.5) - rect->y;
    return true;
}

static unsigned attribute_of(const struct rf_render_state *state, unsigned varying)
{
    if (is_color(varying))
        return RF_ATTRIBUTE_COLOR + varying - RF_VARYING_COLOR;
    if (varying == RF_VARYING_FOG)
        return state->fog.source == GL_FOG_COORD ? RF_ATTRIBUTE_FOG : RF_ATTRIBUTE_POSITION;
    return RF_ATTRIBUTE_TEXCOORD0 + varying - RF_VARYING_TEXCOORD0;
}

/* What the fixed-function vertex stage makes of the attribute behind a varying. */
static void shade(const struct rf_render_state *state, unsigned varying, bool clamp_color,
                  float value[4])
{
    if (is_color(varying)) {
        for (int i = 0; clamp_color && i < 4; i++)
            value[i] = RF_CLAMP(value[i], 0.0f, 1.0f);
    } else if (varying == RF_VARYING_FOG) {
        if (state->fog.source != GL_FOG_COORD) {
            rf_matrix_transform(value, &state->matrices[RF_MATRIX_MODELVIEW], value);
            value[0] = fabsf(value[2]);
        }
        memcpy(&value[1], (float[]){0, 0, 1}, 3 * sizeof *value);
    } else {
        const struct rf_matrix *matrix =
            &state->matrices[RF_MATRIX_TEXTURE0 + varying - RF_VARYING_TEXCOORD0];
        if (memcmp(matrix, &rf_identity_matrix, sizeof *matrix) != 0)
            rf_matrix_transform(value, matrix, value);
    }
}

/* Fits one component of a plane to the first triangle, and checks it against the second. */
static bool fit(const struct shape *shape, const union rf_vector *values, unsigned component,
                bool flat, struct rf_gpu_rect rect, union rf_vector plane[3])
{
    double value[MAX_CORNERS] = {0};
    double largest = 0;
    bool constant = true;
    for (unsigned i = 0; i < shape->corner_count; i++) {
        value[i] = values[shape->vertices[i]].f[component];
        largest = fmax(largest, fabs(value[i]));
        constant &=
            values[shape->vertices[i]].u[component] == values[shape->vertices[0]].u[component];
    }
    if (constant) {
        plane[0].f[component] = value[0];
        plane[1].f[component] = plane[2].f[component] = 0;
        return true;
    }

    const double *x = shape->x;
    const double *y = shape->y;
    double rise[2] = {value[1] - value[0], value[2] - value[0]};
    double divisor = triangle_area(shape, 0);
    double step_x = (rise[0] * (y[2] - y[0]) - rise[1] * (y[1] - y[0])) / divisor;
    double step_y = (rise[1] * (x[1] - x[0]) - rise[0] * (x[2] - x[0])) / divisor;
    for (unsigned i = 0; i < shape->corner_count; i++) {
        double fitted = value[0] + step_x * (x[i] - x[0]) + step_y * (y[i] - y[0]);
        if (!(fabs(fitted - value[i]) <= largest * affine_tolerance))
            return false;
    }
    plane[0].f[component] =
        value[0] + step_x * (rect.x + 0.5 - x[0]) + step_y * (rect.y + 0.5 - y[0]);
    plane[1].f[component] = step_x;
    plane[2].f[component] = step_y;
    return !flat;
}

static bool find_plane(const struct rf_render_state *state, const struct rf_geometry *geometry,
                       const struct shape *shape, unsigned varying, bool clamp_color,
                       struct rf_gpu_rect rect, union rf_vector plane[3])
{
    union rf_vector values[MAX_VERTICES];
    if (!fetch(state, geometry, attribute_of(state, varying), values))
        return false;
    for (uint32_t i = 0; i <= geometry->max_vertex - geometry->min_vertex; i++)
        shade(state, varying, clamp_color, values[i].f);

    bool flat = is_color(varying) && state->lighting.shade_model == GL_FLAT;
    for (unsigned component = 0; component < 4; component++) {
        if (!fit(shape, values, component, flat, rect, plane))
            return false;
    }
    return true;
}

bool rf_find_pass(const struct rf_render_state *state, const struct rf_geometry *geometry,
                  const struct rf_gpu_raster_state *raster, uint32_t varyings, bool clamp_color,
                  struct rf_constant_sources *constants)
{
    if (geometry->max_vertex - geometry->min_vertex >= MAX_VERTICES)
        return false;
    uint64_t triangle_count = rf_total_primitives(geometry);
    if (triangle_count != 1 && triangle_count != 2)
        return false;

    struct shape shape = {.corner_count = 3 * triangle_count};
    rf_write_indices(geometry, false, shape.vertices);
    if (!place_corners(state, geometry, &shape, &constants->pass_depth))
        return false;
    for (unsigned first = 0; first < shape.corner_count; first += 3) {
        if (!is_drawn(&shape, first, raster))
            return false;
    }

    struct rf_gpu_rect visible = rf_gpu_intersect(raster->viewport, raster->scissor);
    struct rf_gpu_rect rect = visible;
    if (triangle_count == 1 ? !triangle_covers(&shape, rect) : !find_rectangle(&shape, &rect))
        return false;
    rect = rf_gpu_intersect(rect, visible);
    constants->pass_rectangle = (union rf_vector){.i = {rect.x, rect.y, rect.width, rect.height}};

    RF_FOR_EACH_BIT (varying, varyings) {
        if (!find_plane(state, geometry, &shape, varying, clamp_color, rect,
                        constants->pass_planes[varying]))
            return false;
    }
    return true;
}
