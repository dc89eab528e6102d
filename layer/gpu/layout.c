/* Pipeline layouts, which hold just the bindings that a pipeline's shaders declare. */
#include <stdlib.h>

#include "base/log.h"
#include "gpu.h"

const VkDescriptorType rf_vk_descriptor_types[RF_VK_BINDING_TYPES] = {
    [RF_VK_UNIFORM_BUFFER] = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER,
    [RF_VK_STORAGE_BUFFER] = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
    [RF_VK_TEXEL_BUFFER] = VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER,
    [RF_VK_TEXTURE] = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
    [RF_VK_STORAGE_IMAGE] = VK_DESCRIPTOR_TYPE_STORAGE_IMAGE,
};

static const struct {
    VkShaderStageFlags shader;
    VkPipelineStageFlags2 pipeline;
} stage_flags[] = {
    [RF_GPU_VERTEX] = {VK_SHADER_STAGE_VERTEX_BIT, VK_PIPELINE_STAGE_2_VERTEX_SHADER_BIT},
    [RF_GPU_FRAGMENT] = {VK_SHADER_STAGE_FRAGMENT_BIT, VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT},
    [RF_GPU_COMPUTE] = {VK_SHADER_STAGE_COMPUTE_BIT, VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT},
};

static struct rf_vk_bindings merge_stages(const struct rf_vk_layout_key *key)
{
    struct rf_vk_bindings all = {0};
    for (size_t stage = 0; stage < RF_COUNT(key->stages); stage++) {
        for (int type = 0; type < RF_VK_BINDING_TYPES; type++)
            all.of_type[type] |= key->stages[stage].of_type[type];
        all.written |= key->stages[stage].written;
    }
    return all;
}

static bool within_limits(const struct rf_gpu *gpu, const struct rf_vk_layout_key *key)
{
    const VkPhysicalDeviceLimits *limits = &gpu->features.properties.limits;
    const uint32_t most[RF_VK_BINDING_TYPES] = {
        [RF_VK_UNIFORM_BUFFER] = limits->maxPerStageDescriptorUniformBuffers,
        [RF_VK_STORAGE_BUFFER] = limits->maxPerStageDescriptorStorageBuffers,
        [RF_VK_TEXEL_BUFFER] = limits->maxPerStageDescriptorSampledImages,
        [RF_VK_TEXTURE] = RF_MIN(limits->maxPerStageDescriptorSamplers,
                                 limits->maxPerStageDescriptorSampledImages),
        [RF_VK_STORAGE_IMAGE] = limits->maxPerStageDescriptorStorageImages,
    };
    for (size_t stage = 0; stage < RF_COUNT(key->stages); stage++) {
        for (int type = 0; type < RF_VK_BINDING_TYPES; type++) {
            if ((uint32_t)__builtin_popcountll(key->stages[stage].of_type[type]) > most[type]) {
                RF_LOG_ONCE(RF_LOG_WARNING, "a shader uses more textures or buffers than %s allows",
                            gpu->info.name);
                return false;
            }
        }
    }
    return true;
}

static void add_binding(struct rf_gpu *gpu, struct rf_vk_layout *layout, uint32_t number,
                        enum rf_vk_binding_type type, bool written,
                        VkDescriptorSetLayoutBinding *described)
{
    const uint32_t index = layout->count++;
    struct rf_vk_binding *binding = &layout->bindings[index];
    *binding = (struct rf_vk_binding){.number = number, .type = type, .written = written};
    binding->use.access =
        type == RF_VK_UNIFORM_BUFFER ? VK_ACCESS_2_UNIFORM_READ_BIT : VK_ACCESS_2_SHADER_READ_BIT;
    binding->use.access |= written ? VK_ACCESS_2_SHADER_WRITE_BIT : 0;
    described[index] = (VkDescriptorSetLayoutBinding){
        .binding = number,
        .descriptorType = rf_vk_descriptor_types[type],
        .descriptorCount = 1,
    };
    for (size_t stage = 0; stage < RF_COUNT(stage_flags); stage++) {
        /* One resource may be at several bindings, so all of a type have the same use. */
        const uint64_t declared = layout->key.stages[stage].of_type[type];
        binding->use.stages |= declared ? stage_flags[stage].pipeline : 0;
        described[index].stageFlags |= declared >> number & 1 ? stage_flags[stage].shader : 0;
    }

    const union rf_vk_descriptor *descriptor = &gpu->descriptors.wanted[index];
    layout->writes[index] = (VkWriteDescriptorSet){
        .sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
        .dstBinding = number,
        .descriptorCount = 1,
        .descriptorType = rf_vk_descriptor_types[type],
        .pImageInfo = rf_vk_binds_image(type) ? &descriptor->image : NULL,
        .pBufferInfo = type <= RF_VK_STORAGE_BUFFER ? &descriptor->buffer : NULL,
        .pTexelBufferView = type == RF_VK_TEXEL_BUFFER ? &descriptor->texels : NULL,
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
    const struct rf_vk_bindings all = merge_stages(key);
    size_t count = 0;
    for (int type = 0; type < RF_VK_BINDING_TYPES; type++)
        count += __builtin_popcountll(all.of_type[type]);
    if (count > RF_GPU_MAX_BINDINGS || !within_limits(gpu, key))
        return NULL;
    struct rf_vk_layout *layout =
        calloc(1, sizeof *layout + count * (sizeof *layout->writes + sizeof *layout->bindings));
    if (!layout)
        return NULL;
    layout->key = *key;
    layout->references = 1;
    layout->bindings = (struct rf_vk_binding *)&layout->writes[count];

    VkDescriptorSetLayoutBinding described[RF_GPU_MAX_BINDINGS];
    for (int written = 0; written < 2; written++) {
        for (int type = 0; type < RF_VK_BINDING_TYPES; type++) {
            uint64_t left = all.of_type[type] & (written ? all.written : ~all.written);
            for (; left; left &= left - 1)
                add_binding(gpu, layout, __builtin_ctzll(left), type, written, described);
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
