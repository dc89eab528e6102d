#include "shader.h"

#include <stdlib.h>

#include "base/options.h"
#include "gpu.h"
#include "validation.h"

static void destroy(struct rf_gpu *gpu, struct rf_vk_object *object)
{
    struct rf_gpu_shader *shader = (struct rf_gpu_shader *)object;
    gpu->vk.vkDestroyShaderModule(gpu->device, shader->module, NULL);
    free(shader);
}

struct rf_gpu_shader *rf_gpu_shader_create(struct rf_gpu *gpu,
                                           const struct rf_gpu_shader_desc *desc)
{
    if (!rf_vk_usable(gpu) ||
        (rf_options()->validate && !rf_vk_validate_module(desc->words, desc->word_count)))
        return NULL;
    const VkShaderModuleCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
        .codeSize = desc->word_count * sizeof *desc->words,
        .pCode = desc->words,
    };
    struct rf_gpu_shader *shader = calloc(1, sizeof *shader);
    if (!shader || !RF_VK(gpu, vkCreateShaderModule, &info, NULL, &shader->module)) {
        free(shader);
        return NULL;
    }
    shader->object.destroy = destroy;
    shader->gpu = gpu;
    shader->stage = desc->stage;
    shader->bindings = (struct rf_vk_bindings){
        .of_type[RF_VK_UNIFORM_BUFFER] = desc->uniform_buffers,
        .of_type[RF_VK_STORAGE_BUFFER] = desc->storage_buffers,
        .of_type[RF_VK_TEXTURE] = desc->textures,
        .of_type[RF_VK_STORAGE_IMAGE] = desc->storage_images,
        .of_type[RF_VK_TEXEL_BUFFER] = desc->texel_buffers,
        .written = desc->written,
    };
    return shader;
}

void rf_gpu_shader_destroy(struct rf_gpu_shader *shader)
{
    if (!shader)
        return;
    while (shader->pipelines)
        rf_vk_release_pipeline(shader->gpu, shader->pipelines);
    /* The device runs pipelines, never modules. */
    rf_vk_release(shader->gpu, &shader->object, 0, 0);
}
