/* Draws primitives that are already in window coordinates. */
#include "base/log.h"
#include "base/stats.h"
#include "stages.h"

/* The layout of rf_pass_through_vertex_stage(). */
enum {
    POSITION,
    POINT_SIZE,
    FIRST_VARYING,
    MAX_VARYINGS = RF_ATTRIBUTE_COUNT - FIRST_VARYING
};

static uint32_t limit_varyings(uint32_t varyings)
{
    while (__builtin_popcount(varyings) > MAX_VARYINGS) {
        RF_LOG_ONCE(RF_LOG_WARNING,
                    "only %d varyings reach unfilled, stippled or smooth primitives", MAX_VARYINGS);
        varyings &= ~(UINT32_C(0x80000000) >> __builtin_clz(varyings));
    }
    return varyings;
}

static union rf_vector to_clip_space(const float window[4], const struct rf_gpu_targets *targets)
{
    double w = window[3];
    return (union rf_vector){.f = {(2.0 * window[0] / targets->width - 1) * w,
                                   (2.0 * window[1] / targets->height - 1) * w,
                                   (2.0 * RF_CLAMP(window[2], 0.0f, 1.0f) - 1) * w, w}};
}

static bool stream_vertices(struct rf_draw *draw, const struct rf_shaded_primitives *primitives,
                            uint32_t varyings, struct rf_gpu_input inputs[RF_ATTRIBUTE_COUNT])
{
    unsigned input_count = FIRST_VARYING + __builtin_popcount(varyings);
    size_t stride = input_count * sizeof(union rf_vector);
    struct rf_gpu_slice slice;
    union rf_vector *out = rf_gpu_stream(draw->gpu, primitives->count * stride, &slice);
    if (!out)
        return false;

    for (uint32_t i = 0; i < primitives->count; i++) {
        const struct rf_shaded_vertex *vertex = &primitives->vertices[i];
        *out++ = to_clip_space(vertex->position, &draw->output.targets);
        *out++ = (union rf_vector){.f = {vertex->point_size}};
        RF_FOR_EACH_BIT (varying, varyings)
            memcpy(out++, vertex->varyings[varying], sizeof *out);
    }
    for (unsigned i = 0; i < input_count; i++) {
        inputs[i] = (struct rf_gpu_input){slice, stride, {RF_GPU_F32, 4, RF_GPU_TO_FLOAT}};
        slice.offset += sizeof *out;
        slice.size -= sizeof *out;
    }
    return true;
}

static bool is_clockwise(const struct rf_shaded_vertex *corners)
{
    const float *a = corners[0].position;
    const float *b = corners[1].position;
    const float *c = corners[2].position;
    return (b[0] - a[0]) * (c[1] - a[1]) < (b[1] - a[1]) * (c[0] - a[0]);
}

static bool draw_batch(struct rf_draw *draw, const struct rf_shaded_primitives *primitives,
                       const struct rf_variant *fragment, const struct rf_gpu_raster_state *raster)
{
    bool points = primitives->topology == RF_GPU_POINTS;
    union rf_shader_key key = {0};
    key.vertex.outputs = fragment->module.inputs;
    key.vertex.points = key.vertex.program_point_size = points;

    uint32_t varyings = limit_varyings(fragment->module.inputs);
    struct rf_stage_program *program = rf_pass_through_vertex_stage(draw->fixed, varyings);
    const struct rf_variant *vertex = program ? rf_find_variant(draw->gpu, program, &key) : NULL;
    struct rf_gpu_input inputs[RF_ATTRIBUTE_COUNT];
    struct rf_gpu_draw command = {
        .state = raster,
        .inputs = inputs,
        .topology = primitives->topology,
        .count = primitives->count,
    };
    rf_stat_add(RF_STAT_DRAWS, 1);
    return vertex && stream_vertices(draw, primitives, varyings, inputs) &&
           rf_issue_draw(draw, vertex, fragment, &command);
}

/* Vulkan derives a triangle's facing from its winding, but here the caller has chosen the facing.
 * So each stretch of triangles with one winding is drawn with the front-face rule that gives the
 * caller's choice. */
static bool draw_by_winding(struct rf_draw *draw, const struct rf_shaded_primitives *primitives,
                            const struct rf_variant *fragment, struct rf_gpu_raster_state *raster)
{
    const struct rf_shaded_vertex *end = primitives->vertices + primitives->count / 3 * 3;
    struct rf_shaded_primitives stretch = *primitives;
    for (; stretch.vertices < end; stretch.vertices += stretch.count) {
        bool clockwise = is_clockwise(stretch.vertices);
        stretch.count = 3;
        while (stretch.vertices + stretch.count < end &&
               is_clockwise(stretch.vertices + stretch.count) == clockwise)
            stretch.count += 3;
        raster->front_clockwise = clockwise != primitives->back_facing;
        if (!draw_batch(draw, &stretch, fragment, raster))
            return false;
    }
    return true;
}

bool rf_draw_shaded(struct rf_draw *draw, const struct rf_shaded_primitives *primitives)
{
    if (!rf_derive_state(draw))
        return false;
    const struct rf_output *output = &draw->output;
    if (primitives->count == 0 || !rf_has_area(output->raster.scissor))
        return true;

    union rf_shader_key key = draw->keys[RF_STAGE_FRAGMENT];
    key.fragment.raster = primitives->raster;
    if (output->ignores_coverage && primitives->raster <= RF_RASTER_BOX)
        key.fragment.raster = RF_RASTER_NONE;
    key.fragment.polygon_stipple = primitives->polygon_stipple;
    if (primitives->sprites)
        rf_describe_sprites(draw, &key.fragment);
    const struct rf_variant *fragment = rf_find_variant(draw->gpu, draw->fragment_program, &key);
    if (!fragment)
        return false;
    draw->resources[RF_BINDING_PIXELS] = (struct rf_gpu_resource){.view = primitives->pixels};

    struct rf_gpu_raster_state raster = output->raster;
    raster.viewport = (struct rf_gpu_rect){0, 0, output->targets.width, output->targets.height};
    raster.depth_range[0] = 0;
    raster.depth_range[1] = 1;
    raster.depth_bias_units = raster.depth_bias_slope = 0;
    raster.cull = 0;
    raster.fill = RF_GPU_FILL;
    if (primitives->back_facing)
        raster.stencil[0] = raster.stencil[1];
    raster.stencil[1] = raster.stencil[0];

    bool may_read_facing = draw->bindings->stages[RF_STAGE_FRAGMENT].program &&
                           !draw->fragment_program->source->allows_pass;
    if (primitives->topology == RF_GPU_TRIANGLES && may_read_facing)
        return draw_by_winding(draw, primitives, fragment, &raster);
    return draw_batch(draw, primitives, fragment, &raster);
}
