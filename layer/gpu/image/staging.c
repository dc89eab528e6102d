#include "image/staging.h"

#include "gpu.h"

static uint32_t block_size(const struct rf_gpu_region *region)
{
    return region->aspects == RF_ASPECT_STENCIL ? 1
                                                : rf_formats[region->image->desc.format].block_size;
}

static uint32_t in_blocks(const struct rf_gpu_region *region, uint32_t texels)
{
    const uint32_t side = rf_formats[region->image->desc.format].block_side;
    return (texels + side - 1) / side;
}

uint64_t rf_vk_pack(const struct rf_gpu_region *region, struct rf_vk_texel_span *span)
{
    const uint64_t row_pitch = (uint64_t)in_blocks(region, region->width) * block_size(region);
    const uint64_t slice_pitch = row_pitch * in_blocks(region, region->height);
    span->offset = 0;
    span->row_pitch = row_pitch;
    span->slice_pitch = slice_pitch;
    return slice_pitch * region->depth;
}

bool rf_vk_stage(const struct rf_gpu_region *region, enum rf_vk_memory_kind kind,
                 struct rf_vk_texel_span *span)
{
    span->storage = rf_vk_storage_get(region->image->gpu, kind, rf_vk_pack(region, span));
    return span->storage;
}

/* Vulkan counts the distance between slices in rows, so slices that are not a whole number of rows
 * apart go one at a time. */
static int32_t slices_at_once(const struct rf_gpu_region *region,
                              const struct rf_vk_texel_span *span)
{
    const bool regular = span->row_pitch && span->slice_pitch % span->row_pitch == 0 &&
                         span->slice_pitch / span->row_pitch >= in_blocks(region, region->height);
    return regular ? region->depth : 1;
}

static VkBufferImageCopy describe(struct rf_gpu_region region, const struct rf_vk_texel_span *span,
                                  int32_t first_slice)
{
    const uint32_t side = rf_formats[region.image->desc.format].block_side;
    region.depth = slices_at_once(&region, span);
    region.z += first_slice;
    const struct rf_vk_box box = rf_vk_region_box(&region);
    const bool one_row = in_blocks(&region, region.height) == 1 && region.depth == 1;
    return (VkBufferImageCopy){
        .bufferOffset = span->offset + first_slice * span->slice_pitch,
        .bufferRowLength = one_row ? 0 : span->row_pitch / block_size(&region) * side,
        .bufferImageHeight = region.depth == 1 ? 0 : span->slice_pitch / span->row_pitch * side,
        .imageSubresource = box.layers,
        .imageOffset = box.offset,
        .imageExtent = box.extent,
    };
}

bool rf_vk_record_upload(const struct rf_gpu_region *to, const struct rf_vk_texel_span *from)
{
    struct rf_gpu *gpu = to->image->gpu;
    if (to->image->desc.samples > 1 || !rf_vk_begin(gpu))
        return false;
    rf_vk_use(gpu, &from->storage->history, RF_VK_COPY_FROM);
    const VkImageLayout layout =
        rf_vk_use_image(to->image, RF_VK_COPY_TO, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
    rf_vk_barrier(gpu);
    for (int32_t slice = 0; slice < to->depth; slice += slices_at_once(to, from)) {
        const VkBufferImageCopy copy = describe(*to, from, slice);
        RF_VK_RECORD(gpu, vkCmdCopyBufferToImage, from->storage->handle, to->image->handle, layout,
                     1, &copy);
    }
    rf_vk_end(gpu, rf_vk_region_texels(to));
    return true;
}

bool rf_vk_record_download(const struct rf_vk_texel_span *to, const struct rf_gpu_region *from)
{
    struct rf_gpu *gpu = from->image->gpu;
    if (!rf_vk_begin(gpu))
        return false;
    const VkImageLayout layout =
        rf_vk_use_image(from->image, RF_VK_COPY_FROM, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
    rf_vk_use(gpu, &to->storage->history, RF_VK_COPY_TO);
    rf_vk_barrier(gpu);
    for (int32_t slice = 0; slice < from->depth; slice += slices_at_once(from, to)) {
        const VkBufferImageCopy copy = describe(*from, to, slice);
        RF_VK_RECORD(gpu, vkCmdCopyImageToBuffer, from->image->handle, layout, to->storage->handle,
                     1, &copy);
    }
    rf_vk_end(gpu, rf_vk_region_texels(from));
    return true;
}
