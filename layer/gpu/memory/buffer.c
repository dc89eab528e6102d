#include "memory/buffer.h"

#include <stdlib.h>

#include "base/stats.h"
#include "gpu.h"

enum {
    BINDING_GRANULE = 16,
    /* Up to this size, copying a busy buffer on the CPU is cheaper than a copy on the device,
     * which ends the rendering. */
    RENAME_BYTES = 64 << 10,
};

/* Mirrors outlive their mappings, because indices and vertices that the CPU has to rearrange are
 * read again on every draw, and each fresh copy waits for the device. */
enum {
    KEPT_MIRRORS = 16,
    KEPT_BYTES = 16 << 20,
};

static bool zero_from(struct rf_gpu_buffer *buffer, size_t offset)
{
    struct rf_vk_storage *storage = buffer->storage;
    offset -= offset % 4;
    if (!storage->allocation.data)
        return rf_vk_storage_zero(buffer->gpu, storage, offset, buffer->size - offset);
    memset(storage->allocation.data + offset, 0, buffer->size - offset);
    return true;
}

static struct rf_gpu_buffer *create(struct rf_gpu *gpu, size_t size, const void *data,
                                    enum rf_vk_memory_kind kind)
{
    struct rf_gpu_buffer *buffer =
        size <= gpu->info.max_buffer_size ? calloc(1, sizeof *buffer) : NULL;
    if (!buffer)
        return NULL;
    buffer->gpu = gpu;
    buffer->size = rf_align(RF_MAX(size, 1), BINDING_GRANULE);
    buffer->storage = rf_vk_storage_get(gpu, kind, buffer->size);
    if (!buffer->storage || !zero_from(buffer, data ? size : 0) ||
        (data && !rf_gpu_buffer_write((struct rf_gpu_slice){buffer, 0, size}, data))) {
        rf_gpu_buffer_destroy(buffer);
        return NULL;
    }
    return buffer;
}

struct rf_gpu_buffer *rf_gpu_buffer_create(struct rf_gpu *gpu, size_t size, const void *data)
{
    return create(gpu, size, data,
                  gpu->memory.has_shared ? RF_VK_MEMORY_SHARED : RF_VK_MEMORY_DEVICE);
}

struct rf_gpu_buffer *rf_gpu_buffer_create_for_reading(struct rf_gpu *gpu, size_t size,
                                                       const void *data)
{
    return create(gpu, size, data, RF_VK_MEMORY_SHARED);
}

void rf_vk_buffer_drop_mirrors(struct rf_gpu_buffer *buffer, bool keep_useful)
{
    size_t count = 0;
    size_t bytes = 0;
    for (struct rf_vk_mirror **link = &buffer->mirrors; *link;) {
        struct rf_vk_mirror *mirror = *link;
        if (keep_useful && mirror->version == buffer->version && count < KEPT_MIRRORS &&
            bytes + mirror->size <= KEPT_BYTES) {
            count++;
            bytes += mirror->size;
            link = &mirror->next;
            continue;
        }
        *link = mirror->next;
        rf_vk_storage_release(buffer->gpu, mirror->storage);
        free(mirror);
    }
}

void rf_gpu_buffer_destroy(struct rf_gpu_buffer *buffer)
{
    if (!buffer)
        return;
    rf_vk_buffer_drop_mirrors(buffer, false);
    rf_vk_storage_release(buffer->gpu, buffer->storage);
    free(buffer);
}

bool rf_vk_buffer_claim(struct rf_gpu_slice slice, bool keep_contents)
{
    struct rf_gpu_buffer *buffer = slice.buffer;
    struct rf_gpu *gpu = buffer->gpu;
    struct rf_vk_storage *old = buffer->storage;
    if (!old->allocation.data || !rf_vk_usable(gpu))
        return false;
    if (rf_vk_is_done(gpu, old->history.last_use))
        return true;
    if (buffer->map_count || buffer->is_stream)
        return false;

    /* The buffer gets fresh storage, with a copy of the old contents from this offset on. */
    const size_t kept = keep_contents || slice.offset ? 0 : slice.size;
    if (kept < buffer->size &&
        (buffer->size - kept > RENAME_BYTES || old->history.last_write > gpu->timeline.completed))
        return false;
    struct rf_vk_storage *fresh = rf_vk_storage_get(gpu, old->kind, buffer->size);
    if (!fresh)
        return false;
    memcpy(fresh->allocation.data + kept, old->allocation.data + kept, buffer->size - kept);
    buffer->storage = fresh;
    rf_vk_storage_release(gpu, old);
    return true;
}

bool rf_gpu_buffer_write(struct rf_gpu_slice slice, const void *data)
{
    struct rf_gpu_buffer *buffer = slice.buffer;
    struct rf_gpu *gpu = buffer->gpu;
    if (!slice.size)
        return true;
    rf_stat_add(RF_STAT_BYTES_UPLOADED, slice.size);
    buffer->version++;
    if (rf_vk_buffer_claim(slice, false)) {
        memcpy(buffer->storage->allocation.data + slice.offset, data, slice.size);
        return true;
    }
    struct rf_vk_storage *staging = rf_vk_storage_get(gpu, RF_VK_MEMORY_UPLOAD, slice.size);
    if (!staging)
        return false;
    memcpy(staging->allocation.data, data, slice.size);
    const bool copied =
        rf_vk_storage_copy(gpu, buffer->storage, slice.offset, staging, 0, slice.size);
    rf_vk_storage_release(gpu, staging);
    return copied;
}
