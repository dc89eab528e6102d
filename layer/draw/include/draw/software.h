/* Primitives that are set up on the CPU: for what a Vulkan device cannot rasterize as GL asks, and
 * for the parts of GL that return transformed vertices. */
#pragma once

#include "base/macros.h"
#include "draw/draw.h"

/* The largest sizes that are drawn. Those beyond the device's own are made of triangles. */
static inline float rf_max_point_size(const struct rf_gpu_info *device)
{
    return RF_MAX(device->max_point_size, 64);
}

static inline float rf_max_line_width(const struct rf_gpu_info *device)
{
    return RF_MAX(device->max_line_width, 64);
}

/* What a draw is made from. With a vertex program, the vertex stage still runs on the device. */
struct rf_software {
    struct rf_draw *draw;
    const struct rf_gpu_info *device;
    const struct rf_render_state *state;
    const struct rf_draw_bindings *bindings;
};

/* Whether rf_draw_geometry() would not draw this as GL specifies. */
bool rf_needs_software(const struct rf_gpu_info *device, const struct rf_render_state *state,
                       const struct rf_draw_bindings *bindings, const struct rf_geometry *geometry);

/* In place of rf_draw_geometry(). False when out of memory, as are the functions below. */
bool rf_draw_software(struct rf_draw *draw, const struct rf_gpu_info *device,
                      const struct rf_render_state *state, const struct rf_draw_bindings *bindings,
                      const struct rf_geometry *geometry);
