#pragma once

#include "descriptor.h"
#include "timeline.h"

struct rf_gpu_shader {
    struct rf_vk_object object;
    struct rf_gpu *gpu;
    enum rf_gpu_stage stage;
    VkShaderModule module;
    struct rf_vk_bindings bindings;
    struct rf_vk_pipeline *pipelines; /* those made from it */
};
