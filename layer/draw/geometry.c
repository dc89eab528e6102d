/* Draws the program's own primitives. */
#include "base/options.h"
#include "base/stats.h"
#include "draw/primitives.h"
#include "inputs.h"
#include "pass.h"
#include "stages.h"

/* Pixels from which a command of its own costs little beside the shading. Smaller rectangles are
 * likely to be glyphs or tiles, with many more to come. */
enum {
    LARGE_PASS = 64 * 64
};

static bool has_area(struct rf_gpu_rect rect)
{
    return rect.width > 0 && rect.height > 0;
}

static const struct rf_variant *fragment_variant(struct rf_draw *draw, unsigned corner_count)
{
    union rf_shader_key key = draw->keys[RF_STAGE_FRAGMENT];
    if (corner_count == 1)
        rf_describe_sprites(draw, &key.fragment);
    if (corner_count == 3) {
        key.fragment.polygon_stipple = draw->state->polygon.stipple;
        key.fragment.two_sided =
            draw->two_sided && draw->fragment_program->source->inputs & RF_FRONT_COLORS;
    }
    return rf_find_variant(draw->gpu, draw->fragment_program, &key);
}

static bool rasterize(struct rf_draw *draw, const struct rf_geometry *geometry,
                      unsigned corner_count)
{
    const struct rf_variant *fragment = fragment_variant(draw, corner_count);
    if (!fragment)
        return false;
    union rf_shader_key key = draw->keys[RF_STAGE_VERTEX];
    key.vertex.points =
        corner_count == 1 || (corner_count == 3 && draw->output.raster.fill == RF_GPU_FILL_CORNERS);
    const struct rf_variant *vertex =
        rf_vertex_variant(draw, geometry, fragment->module.inputs, &key);
    if (!vertex)
        return false;

    struct rf_gpu_raster_state raster = draw->output.raster;
    if (corner_count < 3) {
        raster.fill = RF_GPU_FILL;
        raster.depth_bias_units = raster.depth_bias_slope = 0;
    }
    struct rf_gpu_input inputs[RF_ATTRIBUTE_COUNT];
    struct rf_gpu_draw command = {.state = &raster, .inputs = inputs};
    bool flat = draw->keys[RF_STAGE_FRAGMENT].fragment.flat_color ||
                draw->fragment_program->source->flat_inputs;
    return rf_bind_inputs(draw->gpu, draw->state, geometry, vertex->module.inputs, inputs) &&
           rf_bind_primitives(draw->gpu, geometry, flat, &command) &&
           rf_issue_draw(draw, vertex, fragment, &command);
}

static bool find_pass(struct rf_draw *draw, const struct rf_geometry *geometry)
{
    return draw->allows_pass && rf_corner_count(geometry->runs[0].mode) == 3 &&
           rf_find_pass(draw->state, geometry, &draw->output.raster,
                        draw->fragment_program->source->inputs, draw->output.clamp_vertex_color,
                        &draw->constants);
}

bool rf_draw_stands_alone(struct rf_draw *draw, const struct rf_geometry *geometry)
{
    if (!rf_derive_state(draw) || draw->reads_target)
        return true;
    const int32_t *rect = draw->constants.pass_rectangle.i;
    return find_pass(draw, geometry) &&
           (rect[2] * rect[3] >= LARGE_PASS || rf_options()->path != RF_PATH_AUTO);
}

bool rf_draw_geometry(struct rf_draw *draw, const struct rf_geometry *geometry)
{
    if (!rf_derive_state(draw))
        return false;
    const struct rf_output *output = &draw->output;
    if (!has_area(output->raster.viewport) || !has_area(output->raster.scissor))
        return true;

    rf_stat_add(RF_STAT_DRAWS, 1);
    if (find_pass(draw, geometry))
        return rf_run_pass(draw);
    return rasterize(draw, geometry, rf_corner_count(geometry->runs[0].mode));
}
