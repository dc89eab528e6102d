/* A shader, which becomes a Vulkan module only for as long as a pipeline is being compiled. */
#pragma once

#include "pipeline/module.h"

struct rf_gpu_shader {
    struct rf_gpu *gpu;
    enum rf_gpu_stage stage;
    struct rf_vk_module module;
    struct rf_descriptors descriptors;
    bool stores;                      /* it writes a buffer or an image */
    struct rf_vk_pipeline *pipelines; /* those made from it */
};
