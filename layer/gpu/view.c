#include "view.h"

#include <stdlib.h>

#include "buffer.h"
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
    size_t first; /* layer, or byte */
    size_t size;
};

struct rf_vk_view {
    struct rf_vk_object object;
    struct rf_vk_view *next;
    struct key key;
    union {
        VkImageView image;
        VkBufferView buffer;
    };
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
    if (view->key.role == RF_VK_VIEW_TEXEL_BUFFER)
        gpu->vk.vkDestroyBufferView(gpu->device, view->buffer, NULL);
    else
        gpu->vk.vkDestroyImageView(gpu->device, view->image, NULL);
    free(view);
}

/* Moves the view to the front if it is there, and otherwise makes room for it. */
static struct rf_vk_view *find(struct rf_gpu *gpu, struct rf_vk_view **list, const struct key *key,
                               uint64_t last_use)
{
    struct rf_vk_view **link = list;
    for (int count = 1; *link && memcmp(&(*link)->key, key, sizeof *key) != 0; count++) {
        if (count < MAX_VIEWS) {
            link = &(*link)->next;
            continue;
        }
        rf_vk_release(gpu, &(*link)->object, last_use, 0);
        *link = NULL;
    }
    struct rf_vk_view *view = *link;
    if (view) {
        *link = view->next;
        view->next = *list;
        *list = view;
    }
    return view;
}

static struct rf_vk_view *add(struct rf_vk_view **list, const struct key *key,
                              struct rf_vk_view *view)
{
    view->object.destroy = destroy;
    view->key = *key;
    view->next = *list;
    *list = view;
    return view;
}

static VkImageViewCreateInfo describe(const struct rf_gpu_image *image, const struct key *key)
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
    struct key key = {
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

    struct rf_vk_view *view = find(image->gpu, &image->views, &key, image->history.last_use);
    if (view)
        return view->image;
    const VkImageViewCreateInfo info = describe(image, &key);
    view = malloc(sizeof *view);
    if (view && RF_VK(image->gpu, vkCreateImageView, &info, NULL, &view->image))
        return add(&image->views, &key, view)->image;
    free(view);
    return VK_NULL_HANDLE;
}

VkBufferView rf_vk_get_texel_view(struct rf_gpu_slice slice, enum rf_format format)
{
    struct rf_gpu *gpu = slice.buffer->gpu;
    struct rf_vk_storage *storage = slice.buffer->storage;
    const size_t texel_size = rf_formats[format].block_size;
    if (!texel_size)
        return VK_NULL_HANDLE;
    const uint32_t most = gpu->features.properties.limits.maxTexelBufferElements;
    const struct key key = {
        .role = RF_VK_VIEW_TEXEL_BUFFER,
        .format = format,
        .first = slice.offset,
        .size = texel_size * RF_CLAMP(slice.size / texel_size, 1, most),
    };

    struct rf_vk_view *view = find(gpu, &storage->views, &key, storage->history.last_use);
    if (view)
        return view->buffer;
    const VkBufferViewCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_VIEW_CREATE_INFO,
        .buffer = storage->handle,
        .format = rf_vk_format[format],
        .offset = key.first,
        .range = key.size,
    };
    view = malloc(sizeof *view);
    if (view && RF_VK(gpu, vkCreateBufferView, &info, NULL, &view->buffer))
        return add(&storage->views, &key, view)->buffer;
    free(view);
    return VK_NULL_HANDLE;
}

void rf_vk_destroy_views(struct rf_gpu *gpu, struct rf_vk_view *list)
{
    while (list) {
        struct rf_vk_view *view = list;
        list = view->next;
        destroy(gpu, &view->object);
    }
}
