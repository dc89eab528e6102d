/* Copies between images and storage, each a whole command. */
#pragma once

#include "image/image.h"

/* Where the texels of a region lie in storage. */
struct rf_vk_texel_span {
    struct rf_vk_storage *storage;
    size_t offset;
    size_t row_pitch;
    size_t slice_pitch;
};

/* Lays one aspect of a region out with no padding in new storage, which the caller releases. */
bool rf_vk_stage(const struct rf_gpu_region *region, enum rf_vk_memory_kind kind,
                 struct rf_vk_texel_span *span);

/* Both are for images with one sample, and leave pending clears to the caller. */
bool rf_vk_record_upload(const struct rf_gpu_region *to, const struct rf_vk_texel_span *from);
bool rf_vk_record_download(const struct rf_vk_texel_span *to, const struct rf_gpu_region *from);

/* The span that rf_vk_stage() gives, less its storage. Returns its size. */
uint64_t rf_vk_pack(const struct rf_gpu_region *region, struct rf_vk_texel_span *span);
