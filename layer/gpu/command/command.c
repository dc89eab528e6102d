#include "gpu/command.h"

#include "gpu.h"
#include "image/image.h"
#include "image/targets.h"
#include "memory/buffer.h"
#include "pipeline/shader.h"

enum {
    GROUP_PIXELS = 64, /* for estimates of work */
    VERTEX_PIXELS = 4,
};

static const struct rf_vk_use attribute_use = {VK_PIPELINE_STAGE_2_VERTEX_INPUT_BIT,
                                               VK_ACCESS_2_VERTEX_ATTRIBUTE_READ_BIT};
static const struct rf_vk_use index_use = {VK_PIPELINE_STAGE_2_VERTEX_INPUT_BIT,
                                           VK_ACCESS_2_INDEX_READ_BIT};

/* Nothing is bound in a new batch. */
static bool begin(struct rf_gpu *gpu)
{
    if (!rf_vk_begin(gpu))
        return false;
    if (gpu->bound_serial != rf_vk_now(gpu)) {
        gpu->bound_serial = rf_vk_now(gpu);
        rf_vk_forget_pipelines(gpu);
        rf_vk_forget_descriptors(gpu);
        rf_vk_forget_dynamic_state(gpu);
    }
    return true;
}

static void use_vertices(struct rf_gpu *gpu, const struct rf_gpu_draw *draw)
{
    const struct rf_gpu_buffer *previous = NULL;
    RF_FOR_EACH_BIT (location, draw->input_mask) {
        struct rf_gpu_buffer *buffer = rf_vk_bindable(gpu, draw->inputs[location].slice).buffer;
        if (buffer != previous)
            rf_vk_use(gpu, &buffer->storage->history, attribute_use);
        previous = buffer;
    }
    if (draw->indices.buffer)
        rf_vk_use(gpu, &draw->indices.buffer->storage->history, index_use);
}

/* Wide points and lines reach outside the viewport. */
static struct rf_gpu_rect touched_rect(const struct rf_gpu_draw *draw)
{
    const struct rf_gpu_raster_state *state = draw->state;
    const bool filled = draw->topology >= RF_GPU_TRIANGLES && state->fill == RF_GPU_FILL;
    return filled ? rf_gpu_intersect(state->scissor, state->viewport) : state->scissor;
}

static void damage_targets(const struct rf_gpu_draw *draw, struct rf_gpu_rect rect)
{
    const struct rf_gpu_raster_state *state = draw->state;
    for (int index = 0; index < RF_VK_TARGETS; index++) {
        const struct rf_gpu_view *view = rf_vk_target(draw->targets, index);
        if (!view->image || !view->image->snapshot)
            continue;
        if (index == RF_VK_DEPTH_TARGET
                ? (state->depth_test && state->depth_write) || state->stencil_test
                : state->blend[index].write_mask)
            rf_vk_damage(view->image, view->level, rect);
    }
}

static void record_draw(struct rf_gpu *gpu, const struct rf_gpu_draw *draw)
{
    const struct rf_gpu_slice *indices = &draw->indices;
    if (!indices->buffer) {
        RF_VK_RECORD(gpu, vkCmdDraw, draw->count, 1, draw->base_vertex, 0);
        return;
    }
    RF_VK_RECORD(gpu, vkCmdBindIndexBuffer, indices->buffer->storage->handle, indices->offset,
                 draw->index_size == 2 ? VK_INDEX_TYPE_UINT16 : VK_INDEX_TYPE_UINT32);
    RF_VK_RECORD(gpu, vkCmdDrawIndexed, draw->count, 1, 0, draw->base_vertex, 0);
}

static bool draw_to_targets(struct rf_gpu *gpu, const struct rf_gpu_draw *draw)
{
    const VkPipelineBindPoint point = VK_PIPELINE_BIND_POINT_GRAPHICS;
    const struct rf_gpu_targets *targets = draw->targets;
    struct rf_vk_pipeline *pipeline = rf_vk_draw_pipeline(gpu, draw);
    if (!pipeline || !rf_vk_settle_resources(gpu, pipeline->layout, draw->resources, targets))
        return false;

    const bool same_targets = rf_vk_is_rendering_to(gpu, targets);
    struct rf_vk_attachments attachments = gpu->rendering.attachments;
    if (!same_targets) {
        rf_vk_offer_batch(gpu);
        if (!rf_vk_settle_targets(targets))
            return false;
    }
    if (!begin(gpu) || (!same_targets && !rf_vk_find_attachments(targets, &attachments)) ||
        !rf_vk_find_descriptors(gpu, pipeline->layout, draw->resources, point) ||
        (draw->occlusion && !rf_vk_reserve_query(gpu, RF_VK_OCCLUSION)))
        return false;

    use_vertices(gpu, draw);
    rf_vk_use_resources(gpu, pipeline->layout, draw->resources);
    if (!same_targets || rf_vk_barrier_is_needed(gpu))
        rf_vk_begin_rendering(gpu, targets, &attachments);
    rf_vk_count_samples(gpu, draw->occlusion);
    rf_vk_bind_pipeline(gpu, pipeline, point);
    rf_vk_bind_descriptors(gpu, pipeline->layout, point);
    rf_vk_set_dynamic_state(gpu, draw, pipeline->key.formats);
    record_draw(gpu, draw);

    const struct rf_gpu_rect rect = touched_rect(draw);
    damage_targets(draw, rect);
    gpu->timeline.vertex_count += draw->count;
    rf_vk_end(gpu, (uint64_t)rect.width * rect.height + (uint64_t)draw->count * VERTEX_PIXELS);
    return true;
}

/* Vulkan refuses a viewport that is empty or far outside the targets. Neither shows anything. */
static bool is_invisible(const struct rf_gpu *gpu, const struct rf_gpu_raster_state *state)
{
    const float *bounds = gpu->features.properties.limits.viewportBoundsRange;
    const struct rf_gpu_rect *viewport = &state->viewport;
    return state->discard || state->scissor.width <= 0 || state->scissor.height <= 0 ||
           viewport->width <= 0 || viewport->height <= 0 ||
           RF_MIN(viewport->x, viewport->y) < bounds[0] ||
           RF_MAX((int64_t)viewport->x + viewport->width, (int64_t)viewport->y + viewport->height) >
               bounds[1];
}

static bool stores_before_rasterizing(const struct rf_gpu_draw *draw)
{
    bool stores = false;
    for (int stage = 0; stage < RF_GPU_FRAGMENT; stage++)
        stores |= draw->shaders[stage] && draw->shaders[stage]->stores;
    return stores;
}

static bool draw_checked(struct rf_gpu *gpu, struct rf_gpu_draw draw)
{
    static const struct rf_gpu_targets no_targets = {.width = 1, .height = 1};
    static const struct rf_gpu_raster_state no_raster = {
        .viewport = {0, 0, 1, 1},
        .scissor = {0, 0, 1, 1},
        .discard = true,
    };
    /* Robust access does not cover indices. */
    if (draw.indices.buffer) {
        const size_t size = draw.indices.buffer->size;
        const size_t room = draw.indices.offset < size ? size - draw.indices.offset : 0;
        draw.count = RF_MIN(draw.count, room / draw.index_size);
    }
    if (!draw.count)
        return true;
    if (is_invisible(gpu, draw.state)) {
        if (!stores_before_rasterizing(&draw))
            return true;
        draw.shaders[RF_GPU_FRAGMENT] = NULL;
        draw.targets = &no_targets;
        draw.state = &no_raster;
        draw.occlusion = NULL;
    }
    return draw_to_targets(gpu, &draw);
}

/* What the caller streamed or discarded was for this command alone, whether or not it ran. */
static void finish_command(struct rf_gpu *gpu)
{
    rf_vk_stream_consumed(gpu);
    gpu->command_number++;
}

bool rf_gpu_draw(struct rf_gpu *gpu, const struct rf_gpu_draw *draw)
{
    const bool drawn = rf_vk_usable(gpu) && draw_checked(gpu, *draw);
    finish_command(gpu);
    return drawn;
}

static bool dispatch(struct rf_gpu *gpu, struct rf_gpu_shader *shader,
                     const struct rf_gpu_resource *resources, uint32_t groups_x, uint32_t groups_y)
{
    const VkPipelineBindPoint point = VK_PIPELINE_BIND_POINT_COMPUTE;
    const uint32_t *most = gpu->features.properties.limits.maxComputeWorkGroupCount;
    if (groups_x > most[0] || groups_y > most[1])
        return false;
    struct rf_vk_pipeline *pipeline = rf_vk_compute_pipeline(gpu, shader);
    if (!pipeline || !rf_vk_settle_resources(gpu, pipeline->layout, resources, NULL) ||
        !begin(gpu) || !rf_vk_find_descriptors(gpu, pipeline->layout, resources, point))
        return false;
    rf_vk_use_resources(gpu, pipeline->layout, resources);
    rf_vk_barrier(gpu);
    rf_vk_bind_pipeline(gpu, pipeline, point);
    rf_vk_bind_descriptors(gpu, pipeline->layout, point);
    RF_VK_RECORD(gpu, vkCmdDispatch, groups_x, groups_y, 1);
    rf_vk_end(gpu, (uint64_t)groups_x * groups_y * GROUP_PIXELS);
    return true;
}

bool rf_gpu_dispatch(struct rf_gpu *gpu, struct rf_gpu_shader *shader,
                     const struct rf_gpu_resource *resources, uint32_t groups_x, uint32_t groups_y)
{
    const bool done = rf_vk_usable(gpu) && dispatch(gpu, shader, resources, groups_x, groups_y);
    finish_command(gpu);
    return done;
}
