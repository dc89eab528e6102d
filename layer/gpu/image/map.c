/* Giving the CPU part of an image: the image itself if it is linear, or else a staging copy. */
#include "base/stats.h"
#include "gpu.h"
#include "image/copy.h"
#include "image/pending_clear.h"
#include "image/transfer.h"

static struct rf_gpu_texels linear_texels(const struct rf_gpu_region *region)
{
    const struct rf_gpu_image *image = region->image;
    const struct rf_gpu *gpu = image->gpu;
    const VkImageSubresource subresource = {.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT};
    VkSubresourceLayout layout;
    gpu->vk.vkGetImageSubresourceLayout(gpu->device, image->handle, &subresource, &layout);
    return (struct rf_gpu_texels){
        .data = image->allocation.data + layout.offset + region->y * layout.rowPitch +
                (size_t)region->x * rf_formats[image->desc.format].block_size,
        .row_pitch = layout.rowPitch,
        .slice_pitch = layout.rowPitch * region->height,
    };
}

/* Zeroing an idle image on the CPU saves a submission and a wait. */
static void settle_on_cpu(struct rf_gpu_image *image)
{
    static const union rf_vector zero;
    if (!image->clear.levels || memcmp(&image->clear.value, &zero, sizeof zero) != 0 ||
        !rf_vk_is_done(image->gpu, image->history.last_use))
        return;
    memset(image->allocation.data, 0, image->allocation.size);
    image->clear.levels = 0;
}

/* Whether the CPU can have the region of a linear image now. Waits only if it is to read. */
static bool reach(const struct rf_gpu_region *region, uint32_t access)
{
    struct rf_gpu_image *image = region->image;
    const bool discards = access & RF_GPU_DISCARD;
    const bool replaces_level = discards && rf_vk_region_fills_level(region);
    if (!replaces_level)
        settle_on_cpu(image);
    if (discards) {
        return (replaces_level || !image->clear.levels) &&
               rf_vk_is_done(image->gpu, image->history.last_use);
    }
    return rf_vk_settle(image, 1) &&
           rf_vk_wait(image->gpu,
                      access & RF_GPU_WRITE ? image->history.last_use : image->history.last_write);
}

static struct rf_vk_storage *stage(const struct rf_gpu_region *region, uint32_t access,
                                   struct rf_gpu_texels *texels)
{
    struct rf_gpu *gpu = region->image->gpu;
    const bool discards = access & RF_GPU_DISCARD;
    struct rf_vk_texel_span span;
    if (!rf_vk_stage(region, discards ? RF_VK_MEMORY_UPLOAD : RF_VK_MEMORY_READBACK, &span))
        return NULL;
    if (!discards && !(rf_vk_download(&span, region) && rf_vk_storage_await(gpu, span.storage))) {
        rf_vk_storage_release(gpu, span.storage);
        return NULL;
    }
    *texels =
        (struct rf_gpu_texels){span.storage->allocation.data, span.row_pitch, span.slice_pitch};
    return span.storage;
}

bool rf_gpu_image_map(const struct rf_gpu_region *region, uint32_t access,
                      struct rf_gpu_texels *texels)
{
    struct rf_gpu_image *image = region->image;
    if (!rf_vk_usable(image->gpu))
        return false;
    struct rf_vk_storage *staging = NULL;
    if (image->allocation.data && reach(region, access))
        *texels = linear_texels(region);
    else if (!(staging = stage(region, access, texels)))
        return false;
    image->mapping = (struct rf_vk_image_mapping){*region, access, staging};

    struct rf_vk_texel_span packed;
    rf_stat_add(access & RF_GPU_WRITE ? RF_STAT_BYTES_UPLOADED : RF_STAT_BYTES_READ_BACK,
                rf_vk_pack(region, &packed));
    return true;
}

bool rf_gpu_image_unmap(struct rf_gpu_image *image)
{
    struct rf_gpu *gpu = image->gpu;
    const struct rf_vk_image_mapping mapping = image->mapping;
    image->mapping = (struct rf_vk_image_mapping){0};
    bool stored = true;
    if (mapping.access & RF_GPU_WRITE && mapping.staging) {
        struct rf_vk_texel_span span = {.storage = mapping.staging};
        rf_vk_pack(&mapping.region, &span);
        stored = rf_vk_usable(gpu) && rf_vk_flush_memory(gpu, &mapping.staging->allocation) &&
                 rf_vk_upload(&mapping.region, &span);
    } else if (mapping.access & RF_GPU_WRITE) {
        rf_vk_overwritten(&mapping.region);
    }
    rf_vk_storage_release(gpu, mapping.staging);
    return stored;
}
