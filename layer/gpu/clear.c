/* Clears. One of a whole level is only noted, and so is the zeroing of a new image. */
#include "gpu.h"
#include "transfer.h"

VkClearValue rf_vk_clear_value(uint32_t aspects, const union rf_vector *value)
{
    VkClearValue converted = {0};
    if (aspects & RF_ASPECT_COLOR)
        memcpy(&converted.color, value, sizeof converted.color);
    else
        converted.depthStencil =
            (VkClearDepthStencilValue){RF_CLAMP(value->f[0], 0, 1), value->u[1] & UINT8_MAX};
    return converted;
}

/* Vulkan has no clear for compressed images, and only their zeroing is ever pending. */
static bool zero_compressed(struct rf_gpu_image *image, uint32_t level)
{
    struct rf_gpu *gpu = image->gpu;
    const struct rf_gpu_region region = rf_vk_whole_level(image, level);
    struct rf_vk_texel_span zeroes;
    if (!rf_vk_stage(&region, RF_VK_MEMORY_DEVICE, &zeroes))
        return false;
    const bool zeroed =
        rf_vk_storage_zero(gpu, zeroes.storage, 0, zeroes.slice_pitch * region.depth) &&
        rf_vk_record_upload(&region, &zeroes);
    rf_vk_storage_release(gpu, zeroes.storage);
    return zeroed;
}

static bool record_clear(struct rf_gpu_image *image, uint32_t levels)
{
    struct rf_gpu *gpu = image->gpu;
    if (!rf_vk_begin(gpu))
        return false;
    VkImageSubresourceRange ranges[32];
    uint32_t count = 0;
    uint64_t texels = 0;
    RF_FOR_EACH_BIT (level, levels) {
        const struct rf_gpu_region whole = rf_vk_whole_level(image, level);
        texels += rf_vk_region_texels(&whole);
        ranges[count++] = (VkImageSubresourceRange){
            .aspectMask = image->clear.aspects,
            .baseMipLevel = level,
            .levelCount = 1,
            .layerCount = rf_vk_region_box(&whole).layers.layerCount,
        };
    }
    const VkClearValue value = rf_vk_clear_value(image->clear.aspects, &image->clear.value);
    const VkImageLayout layout =
        rf_vk_use_image(image, RF_VK_COPY_TO, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
    rf_vk_barrier(gpu);
    if (image->clear.aspects & RF_ASPECT_COLOR) {
        RF_VK_RECORD(gpu, vkCmdClearColorImage, image->handle, layout, &value.color, count, ranges);
    } else {
        RF_VK_RECORD(gpu, vkCmdClearDepthStencilImage, image->handle, layout, &value.depthStencil,
                     count, ranges);
    }
    image->clear.levels &= ~levels;
    rf_vk_end(gpu, texels);
    return true;
}

bool rf_vk_store_clear(struct rf_gpu_image *image, uint32_t levels)
{
    levels &= image->clear.levels;
    if (rf_formats[image->desc.format].block_side == 1)
        return record_clear(image, levels);
    RF_FOR_EACH_BIT (level, levels) {
        if (!zero_compressed(image, level))
            return false;
        image->clear.levels &= ~RF_BIT(level);
    }
    return true;
}

static bool supersedes_clear(const struct rf_gpu_region *region)
{
    return !(region->image->clear.aspects & ~region->aspects) && rf_vk_region_fills_level(region);
}

bool rf_vk_settle_around(const struct rf_gpu_region *region)
{
    return supersedes_clear(region) || rf_vk_settle(region->image, RF_BIT(region->level));
}

static void damage_region(const struct rf_gpu_region *region)
{
    rf_vk_damage(region->image, region->level,
                 (struct rf_gpu_rect){region->x, region->y, region->width, region->height});
}

void rf_vk_overwritten(const struct rf_gpu_region *region)
{
    region->image->clear.levels &= ~RF_BIT(region->level);
    damage_region(region);
}

static bool defer(const struct rf_gpu_region *region, const union rf_vector *value)
{
    struct rf_gpu_image *image = region->image;
    struct rf_vk_pending_clear *clear = &image->clear;
    if (!rf_vk_usable(image->gpu) || !rf_vk_settle(image, ~RF_BIT(region->level)))
        return false;
    if (rf_vk_pass_target(image->gpu, image) >= 0)
        rf_vk_end_pass(image->gpu);

    clear->aspects = region->aspects | (clear->levels ? clear->aspects : 0);
    clear->levels = RF_BIT(region->level);
    if (region->aspects & RF_ASPECT_COLOR)
        clear->value = *value;
    if (region->aspects & RF_ASPECT_DEPTH)
        clear->value.f[0] = value->f[0];
    if (region->aspects & RF_ASPECT_STENCIL)
        clear->value.u[1] = value->u[1];
    damage_region(region);
    return true;
}

/* Finds the layer among the targets of the open pass, or opens one for it alone. */
static int enter_pass(const struct rf_gpu_region *region, int32_t layer)
{
    struct rf_gpu_image *image = region->image;
    struct rf_gpu *gpu = image->gpu;
    const struct rf_gpu_targets *open = &gpu->pass.targets;
    const int index = rf_vk_pass_target(gpu, image);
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
    rf_vk_begin_pass(gpu, &targets, &attachments);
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
        const int index = enter_pass(region, layer);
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
        damage_region(region);
        rf_vk_end(gpu, (uint64_t)region->width * region->height);
    }
    return true;
}

void rf_gpu_image_discard(const struct rf_gpu_region *region)
{
    struct rf_vk_pending_clear *clear = &region->image->clear;
    const uint64_t next = region->image->gpu->command_number;
    if (!supersedes_clear(region))
        return;
    clear->discarded =
        RF_BIT(region->level) | (clear->discarded_for == next ? clear->discarded : 0);
    clear->discarded_for = next;
}

bool rf_vk_is_discarded(const struct rf_gpu_image *image, uint32_t level)
{
    return image->clear.discarded & RF_BIT(level) &&
           image->clear.discarded_for == image->gpu->command_number;
}
