/* A buffer is a name for storage, which is replaced when that saves a wait. */
#pragma once

#include "gpu.h"

/* A copy of part of a buffer that the CPU cannot reach. */
struct rf_vk_mirror {
    struct rf_vk_mirror *next;
    struct rf_vk_storage *storage;
    size_t offset;
    size_t size;
    uint64_t version; /* of the buffer, when the two were last equal */
};

struct rf_gpu_buffer {
    struct rf_gpu *gpu;
    struct rf_vk_storage *storage;
    size_t size;      /* a multiple of 16 */
    uint64_t version; /* counts writes */

    uint32_t map_count;
    struct rf_vk_mirror *mirrors;
    struct rf_vk_mirror *written; /* the mirror that is mapped for writing */

    bool is_stream;
    struct rf_gpu_buffer *next; /* in the stream's lists */
};

/* Readies a range of a mappable buffer for the CPU to write, if that takes no wait. */
bool rf_vk_buffer_claim(struct rf_gpu_slice slice, bool keep_contents);

/* With `keep_useful`, a few mirrors that still match the buffer are kept. */
void rf_vk_buffer_drop_mirrors(struct rf_gpu_buffer *buffer, bool keep_useful);

/* The slice cut to its buffer, or zeroes if nothing is left of it. */
static inline struct rf_gpu_slice rf_vk_bindable(const struct rf_gpu *gpu,
                                                 struct rf_gpu_slice slice)
{
    if (!slice.buffer || !slice.size || slice.offset >= slice.buffer->size)
        return gpu->zeroes;
    slice.size = RF_MIN(slice.size, slice.buffer->size - slice.offset);
    return slice;
}
