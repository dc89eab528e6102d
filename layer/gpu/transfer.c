#include "transfer.h"

#include "buffer.h"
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

/* Vulkan counts the distance between slices in rows, so odd ones go one slice at a time. */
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

bool rf_vk_upload(const struct rf_gpu_region *to, const struct rf_vk_texel_span *from)
{
    if (!rf_vk_region_texels(to))
        return true;
    if (!rf_vk_settle_around(to) || !rf_vk_record_upload(to, from))
        return false;
    rf_vk_overwritten(to);
    return true;
}

bool rf_vk_download(const struct rf_vk_texel_span *to, const struct rf_gpu_region *from)
{
    struct rf_gpu *gpu = from->image->gpu;
    struct rf_gpu_region source = *from;
    if (!rf_vk_region_texels(from))
        return true;
    if (!rf_vk_make_readable(&source) || !rf_vk_begin(gpu))
        return false;
    const VkImageLayout layout =
        rf_vk_use_image(source.image, RF_VK_COPY_FROM, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
    rf_vk_use(gpu, &to->storage->history, RF_VK_COPY_TO);
    rf_vk_barrier(gpu);
    for (int32_t slice = 0; slice < source.depth; slice += slices_at_once(&source, to)) {
        const VkBufferImageCopy copy = describe(source, to, slice);
        RF_VK_RECORD(gpu, vkCmdCopyImageToBuffer, source.image->handle, layout, to->storage->handle,
                     1, &copy);
    }
    rf_vk_end(gpu, rf_vk_region_texels(from));
    return true;
}

bool rf_gpu_copy_to_image(const struct rf_gpu_region *to, struct rf_gpu_slice from,
                          size_t row_pitch, size_t slice_pitch)
{
    const bool copied = rf_vk_upload(
        to, &(struct rf_vk_texel_span){from.buffer->storage, from.offset, row_pitch, slice_pitch});
    if (from.buffer->is_stream)
        rf_vk_stream_consumed(from.buffer->gpu);
    return copied;
}

bool rf_gpu_copy_to_buffer(struct rf_gpu_slice to, size_t row_pitch, size_t slice_pitch,
                           const struct rf_gpu_region *from)
{
    to.buffer->version++;
    return rf_vk_download(
        &(struct rf_vk_texel_span){to.buffer->storage, to.offset, row_pitch, slice_pitch}, from);
}
