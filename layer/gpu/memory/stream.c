#include <stdlib.h>

#include "gpu.h"
#include "memory/buffer.h"

enum {
    PIECE_BYTES = 256 << 10,
    TEXEL_ALIGNMENT = 16,
};

static struct rf_gpu_buffer *create_piece(struct rf_gpu *gpu, size_t size)
{
    struct rf_vk_stream *stream = &gpu->stream;
    if (!stream->unused)
        stream->unused = calloc(1, sizeof *stream->unused);
    struct rf_gpu_buffer *piece = stream->unused;
    struct rf_vk_storage *storage =
        piece ? rf_vk_storage_get(gpu, RF_VK_MEMORY_UPLOAD, size) : NULL;
    if (!storage)
        return NULL;
    stream->unused = piece->next;
    *piece = (struct rf_gpu_buffer){
        .gpu = gpu,
        .storage = storage,
        .size = size,
        .is_stream = true,
    };
    return piece;
}

static void set_aside(struct rf_vk_stream *stream, struct rf_gpu_buffer *piece)
{
    piece->next = stream->full;
    stream->full = piece;
}

void *rf_gpu_stream(struct rf_gpu *gpu, size_t size, struct rf_gpu_slice *slice)
{
    if (size > gpu->info.max_buffer_size || !rf_vk_usable(gpu))
        return NULL;
    const VkPhysicalDeviceLimits *limits = &gpu->features.properties.limits;
    const size_t mask = (limits->minUniformBufferOffsetAlignment - 1) |
                        (limits->minStorageBufferOffsetAlignment - 1) |
                        (limits->minTexelBufferOffsetAlignment - 1) | (TEXEL_ALIGNMENT - 1);
    const size_t padded = (size + mask) & ~mask;
    struct rf_vk_stream *stream = &gpu->stream;

    if (padded > PIECE_BYTES / 2) {
        struct rf_gpu_buffer *own = create_piece(gpu, padded);
        if (!own)
            return NULL;
        set_aside(stream, own);
        *slice = (struct rf_gpu_slice){own, 0, size};
        return own->storage->allocation.data;
    }
    if (!stream->current || stream->used + padded > PIECE_BYTES) {
        struct rf_gpu_buffer *piece = create_piece(gpu, PIECE_BYTES);
        if (!piece)
            return NULL;
        if (stream->current)
            set_aside(stream, stream->current);
        stream->current = piece;
        stream->used = 0;
    }
    *slice = (struct rf_gpu_slice){stream->current, stream->used, size};
    stream->used += padded;
    return stream->current->storage->allocation.data + slice->offset;
}

void rf_vk_stream_consumed(struct rf_gpu *gpu)
{
    struct rf_vk_stream *stream = &gpu->stream;
    while (stream->full) {
        struct rf_gpu_buffer *piece = stream->full;
        stream->full = piece->next;
        rf_vk_storage_release(gpu, piece->storage);
        piece->next = stream->unused;
        stream->unused = piece;
    }
}
