#include "pipeline/shader.h"

#include <stdlib.h>

#include "device/stage.h"
#include "gpu.h"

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
    shader->descriptors = desc->descriptors;
    for (uint32_t number = 0; number < RF_MAX_BINDINGS; number++)
        shader->stores |= rf_vk_descriptor_kinds[desc->descriptors.at[number]].written;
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
