#include "device/stage.h"

const struct rf_vk_stage rf_vk_stages[RF_GPU_STAGE_COUNT] = {
    [RF_GPU_VERTEX] = {.shader = VK_SHADER_STAGE_VERTEX_BIT,
                       .pipeline = VK_PIPELINE_STAGE_2_VERTEX_SHADER_BIT,
                       .writes_varyings = true},
    [RF_GPU_FRAGMENT] = {.shader = VK_SHADER_STAGE_FRAGMENT_BIT,
                         .pipeline = VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT,
                         .reads_varyings = true},
    [RF_GPU_COMPUTE] = {.shader = VK_SHADER_STAGE_COMPUTE_BIT,
                        .pipeline = VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT},
};

const struct rf_vk_descriptor_kind rf_vk_descriptor_kinds[RF_DESCRIPTOR_COUNT] = {
    [RF_DESCRIPTOR_UNIFORM_BUFFER] = {.type = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER},
    [RF_DESCRIPTOR_READ_BUFFER] = {.type = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER},
    [RF_DESCRIPTOR_WRITTEN_BUFFER] = {.type = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, .written = true},
    [RF_DESCRIPTOR_TEXEL_BUFFER] = {.type = VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER},
    [RF_DESCRIPTOR_TEXTURE] = {.type = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER},
    [RF_DESCRIPTOR_READ_IMAGE] = {.type = VK_DESCRIPTOR_TYPE_STORAGE_IMAGE},
    [RF_DESCRIPTOR_WRITTEN_IMAGE] = {.type = VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, .written = true},
};
