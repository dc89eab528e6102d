#include "base/log.h"
#include "gpu.h"
#include "image/pending_clear.h"
#include "image/snapshot.h"
#include "image/view.h"
#include "memory/buffer.h"

static bool is_stored_to(const struct rf_vk_layout *layout, const struct rf_gpu_resource *resources,
                         const struct rf_gpu_image *image)
{
    for (uint32_t i = layout->count; i-- && layout->bindings[i].written;) {
        const struct rf_vk_binding *binding = &layout->bindings[i];
        if (binding->type == VK_DESCRIPTOR_TYPE_STORAGE_IMAGE &&
            resources[binding->number].view.image == image)
            return true;
    }
    return false;
}

bool rf_vk_settle_resources(struct rf_gpu *gpu, const struct rf_vk_layout *layout,
                            const struct rf_gpu_resource *resources,
                            const struct rf_gpu_targets *targets)
{
    rf_vk_limit_samplers(gpu);
    for (uint32_t i = 0; i < layout->count; i++) {
        const struct rf_vk_binding *binding = &layout->bindings[i];
        if (!rf_vk_binds_image(binding->type))
            continue;
        const struct rf_gpu_view *view = &resources[binding->number].view;
        struct rf_gpu_image *image = view->image;
        if (image && !binding->written &&
            (image->desc.samples > 1 || is_stored_to(layout, resources, image) ||
             (targets && rf_vk_find_target(targets, image) >= 0)))
            image = rf_vk_snapshot(image);
        const uint32_t count = binding->type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER
                                   ? RF_MAX(view->level_count, 1)
                                   : 1;
        if (!image)
            return false;
        const bool replaced = binding->written && rf_vk_is_discarded(image, view->level);
        if (!replaced && !rf_vk_settle(image, (RF_BIT(count) - 1) << view->level))
            return false;
        /* A storage image needs the general layout, and keeps it: it is likely to be used this way
         * again, and a change of layout costs more than a barrier. */
        image->stays_general |= binding->type == VK_DESCRIPTOR_TYPE_STORAGE_IMAGE;
        gpu->descriptors.images[i] = image;
    }
    return true;
}

/* A storage buffer that is longer than the device allows is cut short. A uniform buffer is refused,
 * because a shader needs all of it. */
static bool describe_buffer(const struct rf_gpu *gpu, struct rf_gpu_slice slice,
                            VkDescriptorType type, VkDescriptorBufferInfo *info)
{
    slice = rf_vk_bindable(gpu, slice);
    if (type == VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER && slice.size > gpu->info.max_uniform_range) {
        RF_LOG_ONCE(RF_LOG_WARNING, "a program has %zu bytes of parameters, and %s allows %u",
                    slice.size, gpu->info.name, gpu->info.max_uniform_range);
        return false;
    }
    *info = (VkDescriptorBufferInfo){slice.buffer->storage->handle, slice.offset,
                                     RF_MIN(slice.size, gpu->info.max_storage_range)};
    return true;
}

static bool describe(struct rf_gpu *gpu, const struct rf_vk_binding *binding,
                     const struct rf_gpu_resource *resource, uint32_t index)
{
    union rf_vk_descriptor *descriptor = &gpu->descriptors.wanted[index];
    memset(descriptor, 0, sizeof *descriptor);
    if (binding->type == VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER) {
        descriptor->texels =
            rf_vk_get_texel_view(rf_vk_bindable(gpu, resource->slice), resource->view.format);
        return descriptor->texels;
    }
    if (!rf_vk_binds_image(binding->type))
        return describe_buffer(gpu, resource->slice, binding->type, &descriptor->buffer);
    const bool is_texture = binding->type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    struct rf_gpu_view view = resource->view;
    view.image = gpu->descriptors.images[index];
    VkDescriptorImageInfo *info = &descriptor->image;
    info->imageLayout = rf_vk_image_layout(view.image, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL);
    info->imageView = rf_vk_get_view(&view, is_texture ? RF_VK_VIEW_TEXTURE : RF_VK_VIEW_STORAGE);
    if (is_texture)
        info->sampler = rf_vk_get_sampler(gpu, binding->number, resource);
    return info->imageView && (info->sampler || !is_texture);
}

bool rf_vk_find_descriptors(struct rf_gpu *gpu, struct rf_vk_layout *layout,
                            const struct rf_gpu_resource *resources, VkPipelineBindPoint point)
{
    struct rf_vk_descriptors *descriptors = &gpu->descriptors;
    for (uint32_t i = 0; i < layout->count; i++) {
        const struct rf_vk_binding *binding = &layout->bindings[i];
        if (!describe(gpu, binding, &resources[binding->number], i))
            return false;
    }
    const struct rf_vk_bound_set *bound = &descriptors->bound[point];
    descriptors->changed =
        layout->count &&
        (bound->layout != layout || memcmp(bound->descriptors, descriptors->wanted,
                                           layout->count * sizeof *descriptors->wanted) != 0);
    if (!descriptors->changed || layout->pushed)
        return true;

    descriptors->set = rf_vk_allocate_set(gpu, layout->set_layout, layout->count);
    if (!descriptors->set)
        return false;
    for (uint32_t i = 0; i < layout->count; i++)
        layout->writes[i].dstSet = descriptors->set;
    gpu->vk.vkUpdateDescriptorSets(gpu->device, layout->count, layout->writes, 0, NULL);
    return true;
}

void rf_vk_use_resources(struct rf_gpu *gpu, const struct rf_vk_layout *layout,
                         const struct rf_gpu_resource *resources)
{
    for (uint32_t i = 0; i < layout->count; i++) {
        const struct rf_vk_binding *binding = &layout->bindings[i];
        const struct rf_gpu_resource *resource = &resources[binding->number];
        if (!rf_vk_binds_image(binding->type)) {
            struct rf_gpu_buffer *buffer = rf_vk_bindable(gpu, resource->slice).buffer;
            buffer->version += binding->written;
            rf_vk_use(gpu, &buffer->storage->history, binding->use);
            continue;
        }
        struct rf_gpu_image *image = gpu->descriptors.images[i];
        rf_vk_use_image(image, binding->use, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL);
        if (binding->written) {
            const struct rf_gpu_region level = rf_vk_whole_level(image, resource->view.level);
            rf_vk_overwritten(&level);
        }
    }
}

void rf_vk_bind_descriptors(struct rf_gpu *gpu, const struct rf_vk_layout *layout,
                            VkPipelineBindPoint point)
{
    struct rf_vk_descriptors *descriptors = &gpu->descriptors;
    if (!descriptors->changed)
        return;
    if (layout->pushed) {
        RF_VK_RECORD(gpu, vkCmdPushDescriptorSetKHR, point, layout->handle, 0, layout->count,
                     layout->writes);
    } else {
        RF_VK_RECORD(gpu, vkCmdBindDescriptorSets, point, layout->handle, 0, 1, &descriptors->set,
                     0, NULL);
    }
    struct rf_vk_bound_set *bound = &descriptors->bound[point];
    bound->layout = layout;
    memcpy(bound->descriptors, descriptors->wanted, layout->count * sizeof *descriptors->wanted);
}

void rf_vk_forget_descriptors(struct rf_gpu *gpu)
{
    for (size_t point = 0; point < RF_COUNT(gpu->descriptors.bound); point++)
        gpu->descriptors.bound[point].layout = NULL;
}
