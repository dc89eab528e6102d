/* Clears. One of a whole level becomes pending, and any other is done inside a rendering. */
#include "gpu.h"
#include "image/pending_clear.h"
#include "image/targets.h"

static bool defer(const struct rf_gpu_region *region, const union rf_vector *value)
{
    struct rf_gpu_image *image = region->image;
    struct rf_vk_pending_clear *clear = &image->clear;
    if (!rf_vk_usable(image->gpu) || !rf_vk_settle(image, ~RF_BIT(region->level)))
        return false;
    if (rf_vk_rendered_target(image->gpu, image) >= 0)
        rf_vk_end_rendering(image->gpu);

    clear->aspects = region->aspects | (clear->levels ? clear->aspects : 0);
    clear->levels = RF_BIT(region->level);
    if (region->aspects & RF_ASPECT_COLOR)
        clear->value = *value;
    if (region->aspects & RF_ASPECT_DEPTH)
        clear->value.f[0] = value->f[0];
    if (region->aspects & RF_ASPECT_STENCIL)
        clear->value.u[1] = value->u[1];
    rf_vk_damage_region(region);
    return true;
}

/* Finds the layer among the targets of the open rendering, or opens one for it alone. */
static int enter_rendering(const struct rf_gpu_region *region, int32_t layer)
{
    struct rf_gpu_image *image = region->image;
    struct rf_gpu *gpu = image->gpu;
    const struct rf_gpu_targets *open = &gpu->rendering.targets;
    const int index = rf_vk_rendered_target(gpu, image);
    if (index >= 0) {
        const struct rf_gpu_view *view = rf_vk_target(open, index);
        if (view->level == region->level && view->layer == layer &&
            view->format == image->desc.format && region->x + region->width <= (int)open->width &&
            region->y + region->height <= (int)open->height)
            return rf_vk_begin(gpu) ? index : -1;
    }

    const struct rf_gpu_region whole = rf_vk_whole_level(image, region->level);
    const bool is_color = region->aspects & RF_ASPECT_COLOR;
    struct rf_gpu_targets targets = {.width = whole.width, .height = whole.height};
    *(is_color ? &targets.colors[0] : &targets.depth_stencil) = (struct rf_gpu_view){
        .image = image,
        .format = image->desc.format,
        .layer = layer,
        .level = region->level,
    };
    struct rf_vk_attachments attachments;
    if (!rf_vk_settle_targets(&targets) || !rf_vk_begin(gpu) ||
        !rf_vk_find_attachments(&targets, &attachments))
        return -1;
    rf_vk_begin_rendering(gpu, &targets, &attachments);
    return is_color ? 0 : RF_VK_DEPTH_TARGET;
}

bool rf_gpu_image_clear(const struct rf_gpu_region *region, const union rf_vector *value)
{
    struct rf_gpu *gpu = region->image->gpu;
    if (!rf_vk_region_texels(region) || !region->aspects)
        return true;
    region->image->clear.discarded = 0;
    if (rf_vk_region_fills_level(region))
        return defer(region, value);

    for (int32_t layer = region->z; layer < region->z + region->depth; layer++) {
        const int index = enter_rendering(region, layer);
        if (index < 0)
            return false;
        const VkClearAttachment attachment = {
            .aspectMask = region->aspects,
            .colorAttachment = index == RF_VK_DEPTH_TARGET ? 0 : index,
            .clearValue = rf_vk_clear_value(region->aspects, value),
        };
        const VkClearRect rect = {
            .rect = {{region->x, region->y}, {region->width, region->height}},
            .layerCount = 1,
        };
        rf_vk_count_samples(gpu, NULL);
        RF_VK_RECORD(gpu, vkCmdClearAttachments, 1, &attachment, 1, &rect);
        rf_vk_damage_region(region);
        rf_vk_end(gpu, (uint64_t)region->width * region->height);
    }
    return true;
}
