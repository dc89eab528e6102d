#include "image/transfer.h"

#include "image/copy.h"
#include "image/snapshot.h"
#include "memory/buffer.h"

bool rf_vk_download(const struct rf_vk_texel_span *to, const struct rf_gpu_region *from)
{
    struct rf_gpu_region source = *from;
    return !rf_vk_region_texels(from) ||
           (rf_vk_make_readable(&source) && rf_vk_record_download(to, &source));
}

bool rf_gpu_image_copy(const struct rf_gpu_region *to, const struct rf_gpu_region *from)
{
    struct rf_gpu_region source = *from;
    if (!rf_vk_region_texels(to))
        return true;
    return (to->image->desc.samples > 1 || rf_vk_make_readable(&source)) &&
           rf_vk_copy_image(to, &source);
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
