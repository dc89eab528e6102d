/* An image, with its layout, its pending clear and its snapshot. */
#pragma once

#include "batch/barrier.h"
#include "batch/timeline.h"
#include "memory/allocator.h"
#include "memory/storage.h"
#include "memory/view.h"

/* Whole levels that read as a value which has not been stored yet. Usually a rendering stores
 * it as it begins, or an upload makes it needless. */
struct rf_vk_pending_clear {
    uint32_t levels; /* a mask */
    uint32_t aspects;
    union rf_vector value;
    /* Levels that one draw or dispatch will replace. They stay pending in case it fails. */
    uint32_t discarded;
    uint64_t discarded_for; /* its rf_gpu.command_number */
};

struct rf_vk_image_mapping {
    struct rf_gpu_region region;
    uint32_t access;
    struct rf_vk_storage *staging; /* NULL when the image itself is mapped */
};

struct rf_gpu_image {
    struct rf_vk_object object;
    struct rf_gpu *gpu;
    uint32_t references;
    struct rf_gpu_image_desc desc;

    VkImage handle;
    struct rf_vk_allocation allocation; /* mapped if the tiling is linear */
    VkImageUsageFlags usage;
    VkImageLayout layout; /* of all levels and layers */
    bool stays_general;
    struct rf_vk_history history;
    struct rf_vk_view *views; /* the most recently used first */

    struct rf_vk_pending_clear clear;
    struct rf_vk_image_mapping mapping;

    /* See snapshot.h. The snapshot is behind inside the rectangle, in a mask of levels. */
    struct rf_gpu_image *snapshot;
    uint32_t stale_levels;
    struct rf_gpu_rect stale;
};

static inline uint32_t rf_vk_image_aspects(const struct rf_gpu_image *image)
{
    return rf_formats[image->desc.format].aspects;
}

static inline bool rf_vk_is_row(const struct rf_gpu_image_desc *desc)
{
    return desc->type == RF_GPU_IMAGE_1D || desc->type == RF_GPU_IMAGE_1D_ARRAY;
}

static inline enum rf_format rf_vk_view_format(const struct rf_gpu_view *view)
{
    return view->format ? view->format : view->image->desc.format;
}

static inline VkImageLayout rf_vk_image_layout(const struct rf_gpu_image *image, VkImageLayout best)
{
    return image->stays_general ? VK_IMAGE_LAYOUT_GENERAL : best;
}

static inline uint64_t rf_vk_region_texels(const struct rf_gpu_region *region)
{
    return (uint64_t)region->width * region->height * region->depth;
}

/* All of a level, with all aspects. */
struct rf_gpu_region rf_vk_whole_level(struct rf_gpu_image *image, uint32_t level);
bool rf_vk_region_fills_level(const struct rf_gpu_region *region);

/* A region in Vulkan's terms, where slices are not layers. */
struct rf_vk_box {
    VkImageSubresourceLayers layers;
    VkOffset3D offset;
    VkExtent3D extent;
};

struct rf_vk_box rf_vk_region_box(const struct rf_gpu_region *region);

/* After a region was overwritten, or the commands for that were recorded. */
void rf_vk_overwritten(const struct rf_gpu_region *region);

/* Notes that a rectangle of a level may have changed in any layer, so that the snapshot is behind.
 */
void rf_vk_damage(struct rf_gpu_image *image, uint32_t level, struct rf_gpu_rect rect);
void rf_vk_damage_region(const struct rf_gpu_region *region);

/* Declares a use, as rf_vk_use() does. Returns the layout that the whole image will be in:
 * `layout`, or the general one. All of a command's uses of one image must be the same. */
static inline VkImageLayout rf_vk_use_image(struct rf_gpu_image *image, struct rf_vk_use use,
                                            VkImageLayout layout)
{
    layout = rf_vk_image_layout(image, layout);
    if (layout == image->layout) {
        rf_vk_use(image->gpu, &image->history, use);
        return layout;
    }
    const struct rf_vk_transition transition = {image->handle, rf_vk_image_aspects(image),
                                                image->layout, layout};
    rf_vk_use_in_new_layout(image->gpu, &image->history, use, &transition);
    image->layout = layout;
    return layout;
}
