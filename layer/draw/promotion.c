/* Runs a pass as a dispatch where that is possible and wanted, and otherwise as one rectangle. */
#include "base/options.h"
#include "base/stats.h"
#include "stages.h"

/* A pass with a shorter side than this is not large: wide workgroups would lie mostly outside it,
 * and a longer shader would not repay its compilation. */
enum {
    LARGE_SIDE = 128
};

static struct rf_gpu_rect pass_rect(const struct rf_draw *draw)
{
    const int32_t *rect = draw->constants.pass_rectangle.i;
    return (struct rf_gpu_rect){rect[0], rect[1], rect[2], rect[3]};
}

static bool can_store(struct rf_gpu *gpu, const struct rf_gpu_view *view)
{
    const struct rf_gpu_image_desc *image = rf_gpu_image_desc(view->image);
    bool is_2d = image->type == RF_GPU_IMAGE_2D || image->type == RF_GPU_IMAGE_2D_ARRAY ||
                 image->type == RF_GPU_IMAGE_CUBE;
    return is_2d && rf_gpu_format_features(gpu, image->format) &
                        rf_gpu_format_features(gpu, view->format) & RF_GPU_STORED;
}

/* Whether a dispatch can read a texture. SwiftShader decodes compressed images, and joins the faces
 * of cubes, before a draw but not before a dispatch. */
static bool can_sample(const struct rf_gpu_view *view)
{
    const struct rf_gpu_image_desc *image = rf_gpu_image_desc(view->image);
    return rf_formats[image->format].block_side == 1 && image->type != RF_GPU_IMAGE_CUBE;
}

static bool is_large(const struct rf_draw *draw)
{
    struct rf_gpu_rect rect = pass_rect(draw);
    return rect.width >= LARGE_SIDE && rect.height >= LARGE_SIDE;
}

/* A GPU's rasterizer costs nothing, and its colour caches are as quick as its image stores. On a
 * CPU, a dispatch skips triangle set-up and binning; but lavapipe stores to an image one component
 * at a time, which outweighs that in a large pass unless arithmetic is most of the work. */
static bool dispatch_is_faster(const struct rf_draw *draw)
{
    const struct rf_gpu_info *device = rf_gpu_info(draw->gpu);
    if (device->slow_image_stores && is_large(draw))
        return draw->fragment_program->source->is_arithmetic;
    return device->is_cpu;
}

static bool should_promote(const struct rf_draw *draw)
{
    enum rf_path path = rf_options()->path;
    if (path == RF_PATH_FRAGMENT || (path == RF_PATH_AUTO && !dispatch_is_faster(draw)))
        return false;

    for (int i = 0; i < RF_MAX_DRAW_BUFFERS; i++) {
        const struct rf_gpu_view *view = &draw->output.targets.colors[i];
        if (view->image && !can_store(draw->gpu, view))
            return false;
    }
    RF_FOR_EACH_BIT (slot, draw->fragment_program->source->texture_slots) {
        const struct rf_gpu_view *view = &draw->resources[RF_BINDING_FRAGMENT_TEXTURE0 + slot].view;
        if (view->image && !can_sample(view))
            return false;
    }
    return true;
}

/* Spares the device zeroing or loading pixels that the pass is sure to replace. The promise is for
 * the device's next command, so nothing that can fail may come between the two. */
static void discard_replaced_pixels(const struct rf_draw *draw)
{
    if (!draw->fragment_program->source->never_discards || draw->reads_target ||
        draw->keys[RF_STAGE_FRAGMENT].fragment.alpha_test)
        return;
    struct rf_gpu_rect rect = pass_rect(draw);
    for (int i = 0; i < RF_MAX_DRAW_BUFFERS; i++) {
        const struct rf_gpu_view *view = &draw->output.targets.colors[i];
        if (view->image && draw->output.raster.blend[i].write_mask == 0xf) {
            rf_gpu_image_discard(&(struct rf_gpu_region){view->image, RF_ASPECT_COLOR, view->level,
                                                         rect.x, rect.y, view->layer, rect.width,
                                                         rect.height, 1});
        }
    }
}

static bool dispatch(struct rf_draw *draw, union rf_shader_key *key)
{
    struct rf_gpu_rect rect = pass_rect(draw);
    key->fragment.pass = RF_PASS_COMPUTE;
    key->fragment.large = is_large(draw);
    for (int i = 0; i < RF_MAX_DRAW_BUFFERS; i++) {
        key->fragment.targets[i].write_mask = draw->output.raster.blend[i].write_mask;
        draw->resources[RF_BINDING_TARGET0 + i].view = draw->output.targets.colors[i];
    }
    const struct rf_variant *variant = rf_find_variant(draw->gpu, draw->fragment_program, key);
    if (!variant || !rf_bind_constants(draw, NULL, variant))
        return false;

    const uint32_t *group = variant->module.workgroup_size;
    rf_stat_add(RF_STAT_COMPUTE_PASSES, 1);
    discard_replaced_pixels(draw);
    return rf_gpu_dispatch(draw->gpu, variant->shader, draw->resources,
                           (rect.width + group[0] - 1) / group[0],
                           (rect.height + group[1] - 1) / group[1]);
}

/* Makes attributes of the state that the fragment shader takes as flat inputs. */
static bool bind_flat_state(struct rf_draw *draw, const struct rf_variant *fragment,
                            struct rf_gpu_input *inputs)
{
    const struct rf_module *module = &fragment->module;
    if (!module->flat_state)
        return true;
    struct rf_gpu_slice slice;
    void *values = rf_gpu_stream(draw->gpu, fragment->state_size, &slice);
    if (!values)
        return false;
    rf_gather_constants(&draw->constants, module->references, module->reference_count, values);
    RF_FOR_EACH_BIT (vector, module->flat_state) {
        size_t size = sizeof(union rf_vector);
        *inputs++ = (struct rf_gpu_input){
            .slice = {slice.buffer, slice.offset + vector * size, size},
            .format = {RF_GPU_F32, 4, RF_GPU_TO_FLOAT},
        };
    }
    return true;
}

static bool draw_rectangle(struct rf_draw *draw, union rf_shader_key *key)
{
    static const float corners[4][2] = {{-1, -1}, {1, -1}, {-1, 1}, {1, 1}};

    key->fragment.pass = RF_PASS_FRAGMENT;
    key->fragment.flat_state = rf_gpu_info(draw->gpu)->prefers_flat_constants;
    const struct rf_variant *fragment = rf_find_variant(draw->gpu, draw->fragment_program, key);
    if (!fragment)
        return false;
    union rf_shader_key vertex_key = {.vertex.outputs = fragment->module.flat_state};
    struct rf_stage_program *program =
        rf_pass_through_vertex_stage(draw->fixed, vertex_key.vertex.outputs);
    const struct rf_variant *vertex =
        program ? rf_find_variant(draw->gpu, program, &vertex_key) : NULL;

    struct rf_gpu_input inputs[RF_ATTRIBUTE_COUNT] = {
        {.stride = sizeof *corners, .format = {RF_GPU_F32, 2, RF_GPU_TO_FLOAT}}};
    void *memory = rf_gpu_stream(draw->gpu, sizeof corners, &inputs[0].slice);
    if (!vertex || !memory)
        return false;
    memcpy(memory, corners, sizeof corners);
    if (!bind_flat_state(draw, fragment, &inputs[RF_ATTRIBUTE_COUNT - RF_MAX_FLAT_STATE]))
        return false;

    struct rf_gpu_raster_state raster = draw->output.raster;
    raster.viewport = raster.scissor = pass_rect(draw);
    raster.cull = 0;
    struct rf_gpu_draw command = {
        .state = &raster,
        .inputs = inputs,
        .topology = RF_GPU_TRIANGLE_STRIP,
        .count = RF_COUNT(corners),
    };
    if (!rf_complete_draw(draw, vertex, fragment, &command))
        return false;
    discard_replaced_pixels(draw);
    return rf_gpu_draw(draw->gpu, &command);
}

static void describe_planes(const struct rf_draw *draw, struct rf_fragment_key *key)
{
    struct rf_gpu_rect rect = pass_rect(draw);
    const float window[3][4] = {{rect.x + 0.5f, rect.y + 0.5f, 0, 1}, {1, 0, 0, 0}, {0, 1, 0, 0}};
    bool upright = rect.x == 0 && rect.y == 0;
    bool reads_planes = false;
    RF_FOR_EACH_BIT (varying, draw->fragment_program->source->inputs) {
        const union rf_vector *plane = draw->constants.pass_planes[varying];
        bool is_window = varying >= RF_VARYING_TEXCOORD0;
        for (int i = 0; i < 3 * 4; i++) {
            float value = plane[i / 4].f[i % 4];
            is_window &= value == window[i / 4][i % 4];
            upright &= i < 4 || window[i / 4][i % 4] != 0 || value == 0;
        }
        if (is_window)
            key->window_coords |= RF_BIT(varying - RF_VARYING_TEXCOORD0);
        reads_planes |= !is_window;
    }
    key->upright = upright && reads_planes;
}

bool rf_run_pass(struct rf_draw *draw)
{
    if (pass_rect(draw).width == 0)
        return true;
    union rf_shader_key key = draw->keys[RF_STAGE_FRAGMENT];
    key.fragment.flat_color = false;
    describe_planes(draw, &key.fragment);
    return should_promote(draw) ? dispatch(draw, &key) : draw_rectangle(draw, &key);
}
