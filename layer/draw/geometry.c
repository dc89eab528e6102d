/* Draws the program's own primitives. */
#include "base/options.h"
#include "base/stats.h"
#include "draw/primitives.h"
#include "draw/software.h"
#include "inputs.h"
#include "pass.h"
#include "stages.h"

/* A pass of this many pixels is worth a command of its own, which costs little beside the shading.
 * Smaller rectangles are likely to be glyphs or tiles, with many more to come. */
enum {
    LARGE_PASS = 64 * 64
};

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

static const struct rf_variant *vertex_variant(struct rf_draw *draw,
                                               const struct rf_geometry *geometry,
                                               unsigned corner_count,
                                               const struct rf_variant *fragment)
{
    if (!fragment)
        return NULL;
    union rf_shader_key key = draw->keys[RF_STAGE_VERTEX];
    key.vertex.points =
        corner_count == 1 || (corner_count == 3 && draw->output.raster.fill == RF_GPU_FILL_CORNERS);
    return rf_vertex_variant(draw, geometry, fragment->module.inputs, &key);
}

static bool rasterize(struct rf_draw *draw, const struct rf_geometry *geometry,
                      unsigned corner_count)
{
    const struct rf_variant *fragment = fragment_variant(draw, corner_count);
    const struct rf_variant *vertex = vertex_variant(draw, geometry, corner_count, fragment);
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

static bool reads_materials(const struct rf_variant *variant)
{
    for (size_t i = 0; i < variant->module.reference_count; i++) {
        enum rf_state_kind kind = variant->module.references[i].kind;
        if (kind == RF_STATE_MATERIAL || kind == RF_STATE_LIGHT_PRODUCT ||
            kind == RF_STATE_SCENE_COLOR)
            return true;
    }
    return false;
}

/* Under glColorMaterial, fixed function takes the material from each vertex's colour. A program
 * reads it as a constant, so it can have only one value in a draw. */
static bool may_read_current_color(struct rf_draw *draw, const struct rf_geometry *geometry)
{
    bool vertex_program = draw->bindings->stages[RF_STAGE_VERTEX].program;
    if (!draw->state->lighting.color_material ||
        (!vertex_program && !draw->bindings->stages[RF_STAGE_FRAGMENT].program))
        return false;

    unsigned corner_count = rf_corner_count(geometry->runs[0].mode);
    const struct rf_variant *fragment = fragment_variant(draw, corner_count);
    const struct rf_variant *vertex = vertex_variant(draw, geometry, corner_count, fragment);
    return !vertex || reads_materials(fragment) || (vertex_program && reads_materials(vertex));
}

bool rf_draw_separates_runs(struct rf_draw *draw, const struct rf_geometry *geometry)
{
    return !rf_derive_state(draw) || draw->reads_target || may_read_current_color(draw, geometry);
}

static bool is_worth_a_command(int32_t width, int32_t height)
{
    return (int64_t)width * height >= LARGE_PASS || rf_options()->path != RF_PATH_AUTO;
}

bool rf_draw_stands_alone(struct rf_draw *draw, struct rf_geometry *geometry)
{
    if (rf_draw_separates_runs(draw, geometry) || rf_reads_primitive_id(draw->bindings))
        return true;
    const struct rf_gpu_raster_state *raster = &draw->output.raster;
    const struct rf_gpu_rect visible = rf_gpu_intersect(raster->viewport, raster->scissor);
    const int32_t *rect = draw->constants.pass_rectangle.i;
    geometry->is_known_pass = is_worth_a_command(visible.width, visible.height) &&
                              find_pass(draw, geometry) && is_worth_a_command(rect[2], rect[3]);
    return geometry->is_known_pass;
}

bool rf_draw_geometry(struct rf_draw *draw, const struct rf_geometry *geometry)
{
    if (!rf_derive_state(draw))
        return false;
    const struct rf_output *output = &draw->output;
    if (!rf_has_area(output->raster.viewport) || !rf_has_area(output->raster.scissor))
        return true;

    rf_stat_add(RF_STAT_DRAWS, 1);
    if (geometry->is_known_pass || find_pass(draw, geometry))
        return rf_run_pass(draw);
    return rasterize(draw, geometry, rf_corner_count(geometry->runs[0].mode));
}
