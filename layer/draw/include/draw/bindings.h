/* GL's objects as a draw needs them, with names resolved and incomplete objects left out. Nothing
 * here holds a reference; gl/ fills it in again after any change of state. */
#pragma once

#include "draw/state.h"
#include "gpu/command.h"
#include "pixel/internal_format.h"
#include "translate/shader.h"

/* One 2D image that can be drawn to or read. With no image, there is none. */
struct rf_render_image {
    struct rf_gpu_image *image;
    const struct rf_internal_format *format;
    uint32_t level;
    uint32_t layer;
};

struct rf_draw_targets {
    struct rf_render_image colors[RF_MAX_DRAW_BUFFERS];
    bool share_first_color; /* they are one draw buffer, such as GL_FRONT_AND_BACK */
    /* When there are both, they are the same image. */
    struct rf_render_image depth;
    struct rf_render_image stencil;
    uint32_t width;
    uint32_t height;
    uint32_t samples; /* at least 1 */
};

/* The parameters of a texture object that affect lookups. */
struct rf_sampler_state {
    GLenum min_filter;
    GLenum mag_filter;
    GLenum wrap[3];
    union rf_vector border; /* already clamped, if the format asks for that */
    float min_lod;
    float max_lod;
    float lod_bias;
    float anisotropy;
    GLenum compare_mode;
    GLenum compare_function;
    GLenum depth_mode;
};

struct rf_bound_texture {
    const struct rf_internal_format *format; /* NULL if the texture is incomplete */
    const struct rf_sampler_state *sampler;
    struct rf_gpu_image *image;
    uint32_t level; /* the level of `image` that holds the base level */
    uint32_t level_count;
    struct rf_gpu_slice buffer; /* instead of an image, for a buffer texture */
};

/* A shader source with the variants made from it so far. Its owner sets `source` and zeroes the
 * rest, and calls rf_stage_program_release() before the source changes or goes. */
struct rf_stage_program {
    const struct rf_shader_source *source;
    struct rf_variant_cache *variants;
};

void rf_stage_program_release(struct rf_stage_program *program);

struct rf_bound_stage {
    struct rf_stage_program *program; /* NULL for fixed function */
    /* Never NULL for an assembly program, and as long as anything that it refers to. */
    const union rf_vector *environment;
    const union rf_vector *local;
    const union rf_vector *named;
};

struct rf_draw_bindings {
    struct rf_draw_targets targets;
    struct rf_bound_stage stages[RF_STAGE_COUNT];
    const void *uniforms; /* a GLSL program's RF_BINDING_UNIFORMS */
    size_t uniform_size;
    struct rf_gpu_query *occlusion;
    bool nv3x_rules; /* NV float formats are restricted as on a GeForce FX */

    /* Describes the texture that is bound to a unit's target. */
    void (*find_texture)(void *owner, unsigned unit, enum rf_texture_target target,
                         struct rf_bound_texture *texture);
    void *owner;
};

/* Whether the near and far planes are left out of clipping. */
static inline bool rf_skips_depth_planes(const struct rf_render_state *state,
                                         const struct rf_draw_bindings *bindings)
{
    const struct rf_stage_program *program = bindings->stages[RF_STAGE_FRAGMENT].program;
    return state->transform.depth_clamp ||
           (program && program->source->writes_depth && program->source->clips_depth);
}
