/* The views of an image, in a short list by recency. */
#include <stdlib.h>

#include "gpu.h"
#include "image.h"

/* More than one command can name, so that it never evicts a view that it has just asked for. */
enum {
    MAX_VIEWS = RF_GPU_MAX_BINDINGS + RF_GPU_MAX_TARGETS + 1
};

struct key {
    uint8_t role; /* enum rf_vk_view_role */
    uint8_t format;
    uint8_t level;
    uint8_t level_count;
    uint8_t swizzle[4];
    uint32_t layer;
};

struct rf_vk_view {
    struct rf_vk_object object;
    struct rf_vk_view *next;
    struct key key;
    VkImageView handle;
};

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

static void destroy(struct rf_gpu *gpu, struct rf_vk_object *object)
{
    struct rf_vk_view *view = (struct rf_vk_view *)object;
    gpu->vk.vkDestroyImageView(gpu->device, view->handle, NULL);
    free(view);
}

static struct rf_vk_view *create(struct rf_gpu_image *image, const struct key *key)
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
    const bool is_row = type == RF_GPU_IMAGE_1D || type == RF_GPU_IMAGE_1D_ARRAY;
    VkImageViewCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .image = image->handle,
        .viewType = is_row ? VK_IMAGE_VIEW_TYPE_1D : VK_IMAGE_VIEW_TYPE_2D,
        .format = rf_vk_format[key->format],
        .subresourceRange =
            {
                .aspectMask = rf_vk_image_aspects(image),
                .baseMipLevel = key->level,
                .levelCount = key->level_count,
                .baseArrayLayer = key->layer,
                .layerCount = 1,
            },
    };
    if (key->role == RF_VK_VIEW_TEXTURE) {
        info.viewType = texture_types[type];
        info.components = rf_vk_component_mapping(key->swizzle);
        info.subresourceRange.aspectMask &= ~VK_IMAGE_ASPECT_STENCIL_BIT;
        info.subresourceRange.layerCount = type == RF_GPU_IMAGE_3D ? 1 : image->desc.depth;
    }
    struct rf_vk_view *view = malloc(sizeof *view);
    if (!view || !RF_VK(image->gpu, vkCreateImageView, &info, NULL, &view->handle)) {
        free(view);
        return NULL;
    }
    view->object.destroy = destroy;
    view->key = *key;
    return view;
}

VkImageView rf_vk_get_view(const struct rf_gpu_view *wanted, enum rf_vk_view_role role)
{
    struct rf_gpu_image *image = wanted->image;
    struct key key = {
        .role = role,
        .format = wanted->format ? wanted->format : image->desc.format,
        .level = wanted->level,
        .level_count = 1,
    };
    if (role == RF_VK_VIEW_TEXTURE) {
        key.level_count = RF_MAX(wanted->level_count, 1);
        memcpy(key.swizzle, wanted->swizzle, sizeof key.swizzle);
    } else {
        key.layer = wanted->layer;
    }

    struct rf_vk_view **link = &image->views;
    for (int count = 1; *link && memcmp(&(*link)->key, &key, sizeof key) != 0; count++) {
        if (count < MAX_VIEWS) {
            link = &(*link)->next;
            continue;
        }
        rf_vk_release(image->gpu, &(*link)->object, image->history.last_use, 0);
        *link = NULL;
    }
    struct rf_vk_view *view = *link;
    if (view)
        *link = view->next;
    else if (!(view = create(image, &key)))
        return VK_NULL_HANDLE;
    view->next = image->views;
    image->views = view;
    return view->handle;
}

void rf_vk_destroy_views(struct rf_gpu_image *image)
{
    while (image->views) {
        struct rf_vk_view *view = image->views;
        image->views = view->next;
        destroy(image->gpu, &view->object);
    }
}
