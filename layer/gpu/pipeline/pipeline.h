/* Pipelines, made on demand from the shaders and the state that cannot be dynamic. */
#pragma once

#include "base/map.h"
#include "batch/timeline.h"
#include "pipeline/layout.h"

/* Compared by its bytes. Whatever the device sets dynamically is zero here. */
struct rf_vk_pipeline_key {
    struct rf_gpu_shader *shaders[RF_GPU_STAGE_COUNT]; /* NULL for a stage that it lacks */
    uint8_t formats[RF_GPU_MAX_TARGETS + 1];
    uint8_t samples;
    uint8_t topology; /* points, lines or triangles; a strip has the pipeline of its list */
    uint8_t fill;
    uint8_t depth_clamp;
    uint8_t alpha_to_coverage;
    uint8_t logic_op;
    uint8_t alpha_to_one;
    uint32_t samples_dropped;

    struct rf_gpu_blend blend[RF_GPU_MAX_TARGETS];
    struct rf_vk_input_key {
        struct rf_gpu_vertex_format format; /* no components: no input */
        uint8_t unused;
        uint32_t stride;
    } inputs[RF_GPU_MAX_INPUTS];
};

struct rf_vk_pipeline {
    struct rf_vk_object object;
    struct rf_vk_pipeline_key key;
    VkPipeline handle;
    struct rf_vk_layout *layout;
    uint64_t last_use;
    /* Its place in the list of each of its shaders. */
    struct rf_vk_pipeline *next[RF_GPU_STAGE_COUNT];
    struct rf_vk_pipeline **link[RF_GPU_STAGE_COUNT];
};

struct rf_vk_pipelines {
    struct rf_map map;
    struct rf_vk_pipeline *last_hit;
    VkPipeline bound[2]; /* by VkPipelineBindPoint */
};

/* NULL on failure. */
struct rf_vk_pipeline *rf_vk_draw_pipeline(struct rf_gpu *gpu, const struct rf_gpu_draw *draw);
struct rf_vk_pipeline *rf_vk_compute_pipeline(struct rf_gpu *gpu, struct rf_gpu_shader *shader);

void rf_vk_bind_pipeline(struct rf_gpu *gpu, struct rf_vk_pipeline *pipeline,
                         VkPipelineBindPoint point);
void rf_vk_forget_pipelines(struct rf_gpu *gpu);
void rf_vk_release_pipeline(struct rf_gpu *gpu, struct rf_vk_pipeline *pipeline);

/* Sets the handle of a pipeline that has its key and its layout. */
bool rf_vk_compile_pipeline(struct rf_gpu *gpu, struct rf_vk_pipeline *pipeline);
