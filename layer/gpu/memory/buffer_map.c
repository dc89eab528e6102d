/* Giving the CPU a buffer: the storage itself where it can, or else a mirror of the range. */
#include <stdlib.h>

#include "base/stats.h"
#include "gpu.h"
#include "memory/buffer.h"

static struct rf_vk_mirror *find_mirror(struct rf_gpu_slice slice)
{
    for (struct rf_vk_mirror *mirror = slice.buffer->mirrors; mirror; mirror = mirror->next) {
        if (mirror->version == slice.buffer->version && mirror->offset <= slice.offset &&
            slice.offset + slice.size <= mirror->offset + mirror->size)
            return mirror;
    }
    return NULL;
}

static bool fill_mirror(struct rf_vk_mirror *mirror, struct rf_gpu_slice slice)
{
    struct rf_gpu *gpu = slice.buffer->gpu;
    const struct rf_vk_mirror *known = find_mirror(slice);
    if (known) {
        memcpy(mirror->storage->allocation.data,
               known->storage->allocation.data + (slice.offset - known->offset), slice.size);
        return true;
    }
    return rf_vk_storage_copy(gpu, mirror->storage, 0, slice.buffer->storage, slice.offset,
                              slice.size) &&
           rf_vk_storage_await(gpu, mirror->storage);
}

static struct rf_vk_mirror *create_mirror(struct rf_gpu_slice slice, bool fill)
{
    struct rf_gpu_buffer *buffer = slice.buffer;
    struct rf_vk_mirror *mirror = malloc(sizeof *mirror);
    if (!mirror)
        return NULL;
    *mirror = (struct rf_vk_mirror){
        .next = buffer->mirrors,
        .storage = rf_vk_storage_get(buffer->gpu, RF_VK_MEMORY_READBACK, slice.size),
        .offset = slice.offset,
        .size = slice.size,
        .version = buffer->version,
    };
    if (!mirror->storage || (fill && !fill_mirror(mirror, slice))) {
        rf_vk_storage_release(buffer->gpu, mirror->storage);
        free(mirror);
        return NULL;
    }
    buffer->mirrors = mirror;
    return mirror;
}

static void *map_to_read(struct rf_gpu_slice slice)
{
    struct rf_vk_storage *storage = slice.buffer->storage;
    if (storage->allocation.data) {
        return rf_vk_storage_await(slice.buffer->gpu, storage)
                   ? storage->allocation.data + slice.offset
                   : NULL;
    }
    const struct rf_vk_mirror *mirror = find_mirror(slice);
    if (!mirror)
        mirror = create_mirror(slice, true);
    return mirror ? mirror->storage->allocation.data + (slice.offset - mirror->offset) : NULL;
}

static void *map_to_write(struct rf_gpu_slice slice, bool keep_contents)
{
    struct rf_gpu_buffer *buffer = slice.buffer;
    const struct rf_vk_storage *storage = buffer->storage;
    if (rf_vk_buffer_claim(slice, keep_contents) ||
        (keep_contents && storage->allocation.data &&
         rf_vk_wait(buffer->gpu, storage->history.last_use))) {
        buffer->version++;
        return buffer->storage->allocation.data + slice.offset;
    }
    buffer->written = create_mirror(slice, keep_contents);
    return buffer->written ? buffer->written->storage->allocation.data : NULL;
}

void *rf_gpu_buffer_map(struct rf_gpu_slice slice, uint32_t access)
{
    const bool writes = access & RF_GPU_WRITE;
    void *data = writes ? map_to_write(slice, !(access & RF_GPU_DISCARD)) : map_to_read(slice);
    if (!data)
        return NULL;
    slice.buffer->map_count++;
    rf_stat_add(writes ? RF_STAT_BYTES_UPLOADED : RF_STAT_BYTES_READ_BACK, slice.size);
    return data;
}

bool rf_gpu_buffer_unmap(struct rf_gpu_buffer *buffer)
{
    struct rf_gpu *gpu = buffer->gpu;
    struct rf_vk_mirror *mirror = buffer->written;
    bool stored = true;
    if (mirror) {
        buffer->written = NULL;
        buffer->version++;
        stored = rf_vk_usable(gpu) && rf_vk_flush_memory(gpu, &mirror->storage->allocation) &&
                 rf_vk_storage_copy(gpu, buffer->storage, mirror->offset, mirror->storage, 0,
                                    mirror->size);
        if (stored && !buffer->storage->allocation.data)
            mirror->version = buffer->version;
    }
    if (buffer->map_count && --buffer->map_count == 0)
        rf_vk_buffer_drop_mirrors(buffer, true);
    return stored;
}
