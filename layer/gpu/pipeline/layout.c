#include "pipeline/layout.h"

#include <stdlib.h>

#include "base/log.h"
#include "device/stage.h"
#include "gpu.h"

enum {
    CORE_TYPES = VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT + 1
};

/* What the stages of a pipeline declare between them. */
struct survey {
    struct merged_binding {
        VkShaderStageFlags stages; /* 0 if no stage has it */
        VkDescriptorType type;
        bool written;
    } at[RF_MAX_BINDINGS];
    uint32_t count;
    VkPipelineStageFlags2 stages_of_type[CORE_TYPES];
};

static bool within_limits(const struct rf_gpu *gpu, const uint32_t counts[CORE_TYPES])
{
    const VkPhysicalDeviceLimits *limits = &gpu->features.properties.limits;
    const uint32_t most[CORE_TYPES] = {
        [VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER] = limits->maxPerStageDescriptorUniformBuffers,
        [VK_DESCRIPTOR_TYPE_STORAGE_BUFFER] = limits->maxPerStageDescriptorStorageBuffers,
        [VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER] = limits->maxPerStageDescriptorSampledImages,
        [VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER] = gpu->info.max_textures,
        [VK_DESCRIPTOR_TYPE_STORAGE_IMAGE] = limits->maxPerStageDescriptorStorageImages,
    };
    for (int type = 0; type < CORE_TYPES; type++) {
        if (counts[type] > most[type]) {
            RF_LOG_ONCE(RF_LOG_WARNING, "a shader uses more textures or buffers than %s allows",
                        gpu->info.name);
            return false;
        }
    }
    return true;
}

/* Fails if the stage has too many bindings, or gives one another type than an earlier stage did. */
static bool survey_stage(const struct rf_gpu *gpu, const struct rf_vk_stage *stage,
                         const struct rf_descriptors *descriptors, struct survey *survey)
{
    uint32_t counts[CORE_TYPES] = {0};
    for (uint32_t number = 0; number < RF_MAX_BINDINGS; number++) {
        if (descriptors->at[number] == RF_DESCRIPTOR_NONE)
            continue;
        const struct rf_vk_descriptor_kind *kind = &rf_vk_descriptor_kinds[descriptors->at[number]];
        struct merged_binding *merged = &survey->at[number];
        if (merged->stages && merged->type != kind->type)
            return false;
        survey->count += !merged->stages;
        merged->stages |= stage->shader;
        merged->type = kind->type;
        merged->written |= kind->written;
        survey->stages_of_type[kind->type] |= stage->pipeline;
        counts[kind->type]++;
    }
    return within_limits(gpu, counts);
}

static void add_binding(struct rf_gpu *gpu, struct rf_vk_layout *layout,
                        const struct survey *survey, uint32_t number,
                        VkDescriptorSetLayoutBinding *described)
{
    const struct merged_binding *merged = &survey->at[number];
    const VkDescriptorType type = merged->type;
    const bool is_uniform = type == VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
    const uint32_t index = layout->count++;
    layout->bindings[index] = (struct rf_vk_binding){
        .type = type,
        .number = number,
        .written = merged->written,
        /* One image may be at several bindings, and a command's uses of it must be the same. So
         * each binding counts as used by every stage that has one of its type. */
        .use.stages = survey->stages_of_type[type],
        .use.access = (is_uniform ? VK_ACCESS_2_UNIFORM_READ_BIT : VK_ACCESS_2_SHADER_READ_BIT) |
                      (merged->written ? VK_ACCESS_2_SHADER_WRITE_BIT : 0),
    };
    described[index] = (VkDescriptorSetLayoutBinding){
        .binding = number,
        .descriptorType = type,
        .descriptorCount = 1,
        .stageFlags = merged->stages,
    };

    const union rf_vk_descriptor *descriptor = &gpu->descriptors.wanted[index];
    const bool is_buffer = is_uniform || type == VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
    layout->writes[index] = (VkWriteDescriptorSet){
        .sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
        .dstBinding = number,
        .descriptorCount = 1,
        .descriptorType = type,
        .pImageInfo = rf_vk_binds_image(type) ? &descriptor->image : NULL,
        .pBufferInfo = is_buffer ? &descriptor->buffer : NULL,
        .pTexelBufferView =
            type == VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER ? &descriptor->texels : NULL,
    };
}

static bool create_handles(struct rf_gpu *gpu, struct rf_vk_layout *layout,
                           const VkDescriptorSetLayoutBinding *described)
{
    layout->pushed = layout->count && layout->count <= gpu->features.max_push_descriptors;
    const VkDescriptorSetLayoutCreateInfo set_info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
        .flags = layout->pushed ? VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT_KHR : 0,
        .bindingCount = layout->count,
        .pBindings = described,
    };
    if (!RF_VK(gpu, vkCreateDescriptorSetLayout, &set_info, NULL, &layout->set_layout))
        return false;
    const VkPipelineLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
        .setLayoutCount = 1,
        .pSetLayouts = &layout->set_layout,
    };
    if (RF_VK(gpu, vkCreatePipelineLayout, &info, NULL, &layout->handle))
        return true;
    gpu->vk.vkDestroyDescriptorSetLayout(gpu->device, layout->set_layout, NULL);
    return false;
}

static struct rf_vk_layout *create(struct rf_gpu *gpu, const struct rf_vk_layout_key *key)
{
    struct survey survey = {0};
    for (int stage = 0; stage < RF_GPU_STAGE_COUNT; stage++) {
        if (!survey_stage(gpu, &rf_vk_stages[stage], &key->stages[stage], &survey))
            return NULL;
    }
    const size_t count = survey.count;
    struct rf_vk_layout *layout =
        calloc(1, sizeof *layout + count * (sizeof *layout->writes + sizeof *layout->bindings));
    if (!layout)
        return NULL;
    layout->key = *key;
    layout->references = 1;
    layout->bindings = (struct rf_vk_binding *)&layout->writes[count];

    VkDescriptorSetLayoutBinding described[RF_MAX_BINDINGS];
    for (int written = 0; written < 2; written++) {
        for (uint32_t number = 0; number < RF_MAX_BINDINGS; number++) {
            if (survey.at[number].stages && survey.at[number].written == written)
                add_binding(gpu, layout, &survey, number, described);
        }
    }
    if (create_handles(gpu, layout, described))
        return layout;
    free(layout);
    return NULL;
}

struct rf_vk_layout *rf_vk_layout_get(struct rf_gpu *gpu, const struct rf_vk_layout_key *key)
{
    struct rf_vk_layout *layout = rf_map_get(&gpu->layouts, key, sizeof *key);
    if (layout) {
        layout->references++;
        return layout;
    }
    layout = create(gpu, key);
    if (!layout || rf_map_put(&gpu->layouts, key, sizeof *key, layout))
        return layout;
    rf_vk_layout_unref(gpu, layout);
    return NULL;
}

void rf_vk_layout_unref(struct rf_gpu *gpu, struct rf_vk_layout *layout)
{
    if (--layout->references)
        return;
    rf_map_remove(&gpu->layouts, &layout->key, sizeof layout->key);
    gpu->vk.vkDestroyPipelineLayout(gpu->device, layout->handle, NULL);
    gpu->vk.vkDestroyDescriptorSetLayout(gpu->device, layout->set_layout, NULL);
    free(layout);
}
