#include <stdlib.h>

#include "base/stats.h"
#include "gpu.h"
#include "image/image.h"
#include "pipeline/shader.h"

static void destroy(struct rf_gpu *gpu, struct rf_vk_object *object)
{
    struct rf_vk_pipeline *pipeline = (struct rf_vk_pipeline *)object;
    gpu->vk.vkDestroyPipeline(gpu->device, pipeline->handle, NULL);
    if (pipeline->layout)
        rf_vk_layout_unref(gpu, pipeline->layout);
    free(pipeline);
}

/* The end of the key is all zeroes on most devices, and need not be filled, hashed or compared. */
static size_t key_size(const struct rf_gpu *gpu)
{
    if (!gpu->features.dynamic_vertex_input)
        return offsetof(struct rf_vk_pipeline_key, inputs[RF_GPU_MAX_INPUTS]);
    return gpu->features.dynamic_blend ? offsetof(struct rf_vk_pipeline_key, blend)
                                       : offsetof(struct rf_vk_pipeline_key, inputs);
}

static struct rf_vk_pipeline *create(struct rf_gpu *gpu, const struct rf_vk_pipeline_key *key)
{
    struct rf_vk_pipeline *pipeline = calloc(1, sizeof *pipeline);
    if (!pipeline)
        return NULL;
    pipeline->object.destroy = destroy;
    memcpy(&pipeline->key, key, key_size(gpu));
    struct rf_vk_layout_key layout_key = {0};
    for (int stage = 0; stage < RF_GPU_STAGE_COUNT; stage++) {
        if (key->shaders[stage])
            layout_key.stages[stage] = key->shaders[stage]->descriptors;
    }
    pipeline->layout = rf_vk_layout_get(gpu, &layout_key);
    if (!pipeline->layout || !rf_vk_compile_pipeline(gpu, pipeline) ||
        !rf_map_put(&gpu->pipelines.map, key, key_size(gpu), pipeline)) {
        destroy(gpu, &pipeline->object);
        return NULL;
    }

    for (int stage = 0; stage < RF_GPU_STAGE_COUNT; stage++) {
        if (!key->shaders[stage])
            continue;
        struct rf_vk_pipeline **head = &key->shaders[stage]->pipelines;
        pipeline->next[stage] = *head;
        pipeline->link[stage] = head;
        if (*head)
            (*head)->link[stage] = &pipeline->next[stage];
        *head = pipeline;
    }
    rf_stat_add(RF_STAT_PIPELINES, 1);
    rf_vk_pipeline_cache_grew(gpu);
    return pipeline;
}

void rf_vk_release_pipeline(struct rf_gpu *gpu, struct rf_vk_pipeline *pipeline)
{
    for (int stage = 0; stage < RF_GPU_STAGE_COUNT; stage++) {
        if (!pipeline->link[stage])
            continue;
        *pipeline->link[stage] = pipeline->next[stage];
        if (pipeline->next[stage])
            pipeline->next[stage]->link[stage] = pipeline->link[stage];
    }
    rf_map_remove(&gpu->pipelines.map, &pipeline->key, key_size(gpu));
    if (gpu->pipelines.last_hit == pipeline)
        gpu->pipelines.last_hit = NULL;
    rf_vk_release(gpu, &pipeline->object, pipeline->last_use, 0);
}

static void fill_key(const struct rf_gpu *gpu, const struct rf_gpu_draw *draw,
                     struct rf_vk_pipeline_key *key)
{
    static const uint8_t classes[] = {
        [RF_GPU_POINTS] = RF_GPU_POINTS,
        [RF_GPU_LINES] = RF_GPU_LINES,
        [RF_GPU_LINE_STRIP] = RF_GPU_LINES,
        [RF_GPU_TRIANGLES] = RF_GPU_TRIANGLES,
        [RF_GPU_TRIANGLE_STRIP] = RF_GPU_TRIANGLES,
    };
    const struct rf_gpu_raster_state *state = draw->state;
    memset(key, 0, key_size(gpu));
    memcpy(key->shaders, draw->shaders, sizeof draw->shaders);
    key->samples = 1;
    for (int index = 0; index < RF_VK_TARGETS; index++) {
        const struct rf_gpu_view *view = rf_vk_target(draw->targets, index);
        if (!view->image)
            continue;
        key->formats[index] = rf_vk_view_format(view);
        key->samples = view->image->desc.samples;
    }
    key->topology = classes[draw->topology];
    key->fill = key->topology == RF_GPU_TRIANGLES ? state->fill : RF_GPU_FILL;
    key->depth_clamp = state->depth_clamp;
    key->alpha_to_coverage = state->alpha_to_coverage;
    key->alpha_to_one = state->alpha_to_one && gpu->features.alpha_to_one;
    key->logic_op = state->logic_op;
    key->samples_dropped = state->samples_dropped & ((UINT64_C(1) << key->samples) - 1);

    for (int i = 0; i < RF_GPU_MAX_TARGETS && !gpu->features.dynamic_blend; i++)
        key->blend[i] = rf_vk_effective_blend(gpu, state->blend[i], key->formats[i]);
    RF_FOR_EACH_BIT (location, gpu->features.dynamic_vertex_input ? 0 : draw->input_mask) {
        key->inputs[location].format = draw->inputs[location].format;
        key->inputs[location].stride = draw->inputs[location].stride;
    }
}

struct rf_vk_pipeline *rf_vk_draw_pipeline(struct rf_gpu *gpu, const struct rf_gpu_draw *draw)
{
    struct rf_vk_pipelines *pipelines = &gpu->pipelines;
    struct rf_vk_pipeline_key key;
    fill_key(gpu, draw, &key);
    if (pipelines->last_hit && memcmp(&pipelines->last_hit->key, &key, key_size(gpu)) == 0)
        return pipelines->last_hit;
    pipelines->last_hit = rf_map_get(&pipelines->map, &key, key_size(gpu));
    if (!pipelines->last_hit)
        pipelines->last_hit = create(gpu, &key);
    return pipelines->last_hit;
}

struct rf_vk_pipeline *rf_vk_compute_pipeline(struct rf_gpu *gpu, struct rf_gpu_shader *shader)
{
    return shader->pipelines
               ? shader->pipelines
               : create(gpu, &(struct rf_vk_pipeline_key){.shaders[RF_GPU_COMPUTE] = shader});
}

void rf_vk_bind_pipeline(struct rf_gpu *gpu, struct rf_vk_pipeline *pipeline,
                         VkPipelineBindPoint point)
{
    if (gpu->pipelines.bound[point] == pipeline->handle)
        return;
    gpu->pipelines.bound[point] = pipeline->handle;
    pipeline->last_use = rf_vk_now(gpu);
    RF_VK_RECORD(gpu, vkCmdBindPipeline, point, pipeline->handle);
}

void rf_vk_forget_pipelines(struct rf_gpu *gpu)
{
    memset(gpu->pipelines.bound, 0, sizeof gpu->pipelines.bound);
}
