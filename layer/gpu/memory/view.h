/* The views of an image or of storage, which each keeps in a short list by recency. To get one, a
 * batch must be recording, and the view is good for it. */
#pragma once

#include "batch/object.h"
#include "device/vulkan.h"
#include "gpu/shader.h"

enum rf_vk_view_role {
    RF_VK_VIEW_TEXTURE,
    RF_VK_VIEW_TARGET,
    RF_VK_VIEW_STORAGE,
    RF_VK_VIEW_TEXEL_BUFFER,
};

struct rf_vk_view_key {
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
    struct rf_vk_view_key key;
    union {
        VkImageView image;
        VkBufferView buffer;
    };
};

/* Moves the view to the front of the list if it is there. Otherwise makes room for it, and returns
 * NULL. `last_use` is that of the list's owner. */
struct rf_vk_view *rf_vk_find_view(struct rf_gpu *gpu, struct rf_vk_view **list,
                                   const struct rf_vk_view_key *key, uint64_t last_use);

/* The list takes over a view from malloc() that has its handle. Returns the view. */
struct rf_vk_view *rf_vk_add_view(struct rf_vk_view **list, const struct rf_vk_view_key *key,
                                  struct rf_vk_view *view);

void rf_vk_destroy_views(struct rf_gpu *gpu, struct rf_vk_view *list);

/* Null on failure. */
VkBufferView rf_vk_get_texel_view(struct rf_gpu_slice slice, enum rf_format format);
