#include "image/pending_clear.h"

#include "gpu.h"
#include "image/staging.h"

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
