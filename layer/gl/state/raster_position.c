/* The raster position, which is one point taken through the vertex pipeline. */
#include <math.h>

#include "api/commands.h"
#include "draw/software.h"
#include "framebuffer/framebuffer.h"
#include "glsl/glsl.h"
#include "select/select.h"

static bool take_point(void *owner, const struct rf_shaded_vertex *vertex)
{
    struct rf_raster_position *raster = owner;
    raster->valid = true;
    raster->distance = vertex->varyings[RF_VARYING_FOG][0];
    memcpy(raster->window, vertex->position, sizeof raster->window);
    memcpy(raster->color, vertex->varyings[RF_VARYING_COLOR], sizeof raster->color);
    memcpy(raster->secondary_color, vertex->varyings[RF_VARYING_SECONDARY_COLOR],
           sizeof raster->secondary_color);
    memcpy(raster->texcoords, &vertex->varyings[RF_VARYING_TEXCOORD0], sizeof raster->texcoords);
    return true;
}

/* Returns whether programs or the framebuffer can affect the raster position or forbid setting it.
 * If not, rf_prepare_to_draw() is skipped, because it would refuse an NV float colour buffer whose
 * fragment program the application has yet to enable. */
static bool needs_bindings(struct rf_context *ctx)
{
    const struct rf_program_state *program = &ctx->state.program;
    return program->vertex_program || program->fragment_program || rf_glsl_in_use(ctx) ||
           ctx->state.lighting.clamp_vertex_color == GL_FIXED_ONLY ||
           (rf_draws_to_object(ctx) &&
            rf_gl_CheckFramebufferStatus(ctx, GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE);
}

static float eye_distance(const struct rf_context *ctx, const float position[4])
{
    float eye[4];
    rf_matrix_transform(eye, &ctx->state.matrices[RF_MATRIX_MODELVIEW], position);
    return hypotf(hypotf(eye[0], eye[1]), eye[2]);
}

void rf_gl_RasterPos4f(struct rf_context *ctx, GLfloat x, GLfloat y, GLfloat z, GLfloat w)
{
    static const struct rf_draw_bindings no_bindings;
    struct rf_software software = {ctx->draw, ctx->device, &ctx->state, &no_bindings};
    if (needs_bindings(ctx)) {
        if (!rf_prepare_to_draw(ctx))
            return;
        software.bindings = &ctx->bindings;
    }
    const float position[] = {x, y, z, w};
    const struct rf_vertex_array arrays[RF_VERTEX_VALUE_COUNT] = {
        [RF_ATTRIBUTE_POSITION] = {
            .pointer = position, .stride = sizeof position, .type = GL_FLOAT, .size = 4}};
    const struct rf_geometry point = {.array_mask = RF_BIT(RF_ATTRIBUTE_POSITION),
                                      .arrays = arrays,
                                      .runs = &(struct rf_primitive_run){GL_POINTS, 0, 1},
                                      .run_count = 1};

    struct rf_raster_position raster = ctx->state.current.raster;
    raster.valid = false;
    const struct rf_primitive_sink sink = {
        .kind = RF_SINK_FEEDBACK,
        .varyings = RF_BIT(RF_VARYING_COLOR) | RF_BIT(RF_VARYING_SECONDARY_COLOR) |
                    (RF_BIT(RF_VARYING_RASTER) - RF_BIT(RF_VARYING_FOG)),
        .point = take_point,
        .owner = &raster,
    };
    if (!rf_assemble(&software, &point, &sink)) {
        rf_out_of_memory(ctx);
        return;
    }
    if (!software.bindings->stages[RF_STAGE_VERTEX].program &&
        ctx->state.fog.source != GL_FOG_COORD)
        raster.distance = eye_distance(ctx, position);
    ctx->state.current.raster = raster;
    if (raster.valid)
        rf_select_raster_position(ctx);
}

void rf_gl_WindowPos3f(struct rf_context *ctx, GLfloat x, GLfloat y, GLfloat z)
{
    const union rf_vector *current = ctx->state.current.values;
    const float *range = ctx->state.viewport.depth_range;
    struct rf_raster_position *raster = &ctx->state.current.raster;
    *raster = (struct rf_raster_position){
        .valid = true,
        .window = {x, y, range[0] + RF_CLAMP(z, 0, 1) * (range[1] - range[0]), 1},
        .distance = ctx->state.fog.source == GL_FOG_COORD ? current[RF_ATTRIBUTE_FOG].f[0] : 0,
        .index = raster->index,
    };
    for (int i = 0; i < 4; i++) {
        raster->color[i] = RF_CLAMP(current[RF_ATTRIBUTE_COLOR].f[i], 0, 1);
        raster->secondary_color[i] = RF_CLAMP(current[RF_ATTRIBUTE_SECONDARY_COLOR].f[i], 0, 1);
    }
    memcpy(raster->texcoords, &current[RF_ATTRIBUTE_TEXCOORD0], sizeof raster->texcoords);
    rf_select_raster_position(ctx);
}
