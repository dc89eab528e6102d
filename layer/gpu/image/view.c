#include "image/view.h"

#include <stdlib.h>

#include "gpu.h"
#include "image/image.h"

VkComponentMapping rf_vk_component_mapping(const uint8_t swizzle[4])
{
    static const VkComponentSwizzle sources[] = {
        [RF_SWIZZLE_R] = VK_COMPONENT_SWIZZLE_R,       [RF_SWIZZLE_G] = VK_COMPONENT_SWIZZLE_G,
        [RF_SWIZZLE_B] = VK_COMPONENT_SWIZZLE_B,       [RF_SWIZZLE_A] = VK_COMPONENT_SWIZZLE_A,
        [RF_SWIZZLE_ZERO] = VK_COMPONENT_SWIZZLE_ZERO, [RF_SWIZZLE_ONE] = VK_COMPONENT_SWIZZLE_ONE,
    };
    return (VkComponentMapping){sources[swizzle[0]], sources[swizzle[1]], sources[swizzle[2]],
                                sources[swizzle[3]]};
}

static VkImageViewCreateInfo describe(const struct rf_gpu_image *image,
                                      const struct rf_vk_view_key *key)
{
    static const VkImageViewType texture_types[] = {
        [RF_GPU_IMAGE_1D] = VK_IMAGE_VIEW_TYPE_1D,
        [RF_GPU_IMAGE_2D] = VK_IMAGE_VIEW_TYPE_2D,
        [RF_GPU_IMAGE_3D] = VK_IMAGE_VIEW_TYPE_3D,
        [RF_GPU_IMAGE_CUBE] = VK_IMAGE_VIEW_TYPE_CUBE,
        [RF_GPU_IMAGE_1D_ARRAY] = VK_IMAGE_VIEW_TYPE_1D_ARRAY,
        [RF_GPU_IMAGE_2D_ARRAY] = VK_IMAGE_VIEW_TYPE_2D_ARRAY,
    };
    const enum rf_gpu_image_type type = image->desc.type;
    VkImageViewCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .image = image->handle,
        .viewType = rf_vk_is_row(&image->desc) ? VK_IMAGE_VIEW_TYPE_1D : VK_IMAGE_VIEW_TYPE_2D,
        .format = rf_vk_format[key->format],
        .subresourceRange =
            {
                .aspectMask = rf_vk_image_aspects(image),
                .baseMipLevel = key->level,
                .levelCount = key->level_count,
                .baseArrayLayer = key->first,
                .layerCount = 1,
            },
    };
    if (key->role == RF_VK_VIEW_TEXTURE) {
        info.viewType = texture_types[type];
        info.components = rf_vk_component_mapping(key->swizzle);
        info.subresourceRange.aspectMask &= ~VK_IMAGE_ASPECT_STENCIL_BIT;
        info.subresourceRange.layerCount = type == RF_GPU_IMAGE_3D ? 1 : image->desc.depth;
    }
    return info;
}

VkImageView rf_vk_get_view(const struct rf_gpu_view *wanted, enum rf_vk_view_role role)
{
    struct rf_gpu_image *image = wanted->image;
    struct rf_vk_view_key key = {
        .role = role,
        .format = rf_vk_view_format(wanted),
        .level = wanted->level,
        .level_count = 1,
    };
    if (role == RF_VK_VIEW_TEXTURE) {
        key.level_count = RF_MAX(wanted->level_count, 1);
        memcpy(key.swizzle, wanted->swizzle, sizeof key.swizzle);
    } else {
        key.first = wanted->layer;
    }

    struct rf_vk_view *view =
        rf_vk_find_view(image->gpu, &image->views, &key, image->history.last_use);
    if (view)
        return view->image;
    const VkImageViewCreateInfo info = describe(image, &key);
    view = malloc(sizeof *view);
    if (view && RF_VK(image->gpu, vkCreateImageView, &info, NULL, &view->image))
        return rf_vk_add_view(&image->views, &key, view)->image;
    free(view);
    return VK_NULL_HANDLE;
}
