#include "shader.h"

#include <stdlib.h>

#include "gpu.h"

static struct rf_vk_bindings masks_of(const struct rf_descriptors *descriptors)
{
    static const uint8_t types[RF_DESCRIPTOR_COUNT] = {
        [RF_DESCRIPTOR_UNIFORM_BUFFER] = RF_VK_UNIFORM_BUFFER,
        [RF_DESCRIPTOR_READ_BUFFER] = RF_VK_STORAGE_BUFFER,
        [RF_DESCRIPTOR_WRITTEN_BUFFER] = RF_VK_STORAGE_BUFFER,
        [RF_DESCRIPTOR_TEXEL_BUFFER] = RF_VK_TEXEL_BUFFER,
        [RF_DESCRIPTOR_TEXTURE] = RF_VK_TEXTURE,
        [RF_DESCRIPTOR_READ_IMAGE] = RF_VK_STORAGE_IMAGE,
        [RF_DESCRIPTOR_WRITTEN_IMAGE] = RF_VK_STORAGE_IMAGE,
    };
    struct rf_vk_bindings masks = {0};
    for (unsigned binding = 0; binding < RF_GPU_MAX_BINDINGS; binding++) {
        enum rf_descriptor kind = descriptors->at[binding];
        bool written = kind == RF_DESCRIPTOR_WRITTEN_BUFFER || kind == RF_DESCRIPTOR_WRITTEN_IMAGE;
        masks.of_type[types[kind]] |= (uint64_t)(kind != RF_DESCRIPTOR_NONE) << binding;
        masks.written |= (uint64_t)written << binding;
    }
    return masks;
}

struct rf_gpu_shader *rf_gpu_shader_create(struct rf_gpu *gpu,
                                           const struct rf_gpu_shader_desc *desc)
{
    if (!rf_vk_usable(gpu))
        return NULL;
    struct rf_gpu_shader *shader = calloc(1, sizeof *shader);
    if (!shader || !rf_vk_module_init(gpu, &shader->module, desc)) {
        rf_gpu_shader_destroy(shader);
        return NULL;
    }
    shader->gpu = gpu;
    shader->stage = desc->stage;
    shader->bindings = masks_of(&desc->descriptors);
    return shader;
}

void rf_gpu_shader_destroy(struct rf_gpu_shader *shader)
{
    if (!shader)
        return;
    while (shader->pipelines)
        rf_vk_release_pipeline(shader->gpu, shader->pipelines);
    rf_vk_module_free(&shader->module);
    free(shader);
}
