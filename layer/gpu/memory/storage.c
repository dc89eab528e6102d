#include <stdlib.h>

#include "gpu.h"

enum {
    SMALLEST_CLASS = 256,
    SPARE_BYTES = RF_VK_MEMORY_BUDGET(96 << 20),
    BYTES_PER_PIXEL = 16, /* for estimates of work */
};

static size_t class_capacity(uint32_t size_class)
{
    return (size_t)(SMALLEST_CLASS / 4 * (4 + size_class % 4)) << size_class / 4;
}

static uint32_t find_class(uint64_t size)
{
    uint32_t size_class = 0;
    while (size_class + 4 < RF_VK_SIZE_CLASSES && class_capacity(size_class + 4) < size)
        size_class += 4;
    while (size_class < RF_VK_SIZE_CLASSES && class_capacity(size_class) < size)
        size_class++;
    return size_class;
}

static void destroy(struct rf_gpu *gpu, struct rf_vk_storage *storage)
{
    rf_vk_destroy_views(gpu, storage->views);
    gpu->vk.vkDestroyBuffer(gpu->device, storage->handle, NULL);
    rf_vk_free(gpu, &storage->allocation);
    free(storage);
}

static void drop_spares(struct rf_gpu *gpu)
{
    for (int kind = 0; kind < RF_VK_MEMORY_KINDS; kind++) {
        for (int size_class = 0; size_class < RF_VK_SIZE_CLASSES; size_class++) {
            struct rf_vk_object **list = &gpu->spares.lists[kind][size_class];
            while (*list) {
                struct rf_vk_storage *storage = (struct rf_vk_storage *)*list;
                *list = storage->object.next;
                destroy(gpu, storage);
            }
        }
    }
    gpu->spares.bytes = 0;
}

bool rf_vk_allocate(struct rf_gpu *gpu, const VkMemoryRequirements *requirements,
                    enum rf_vk_memory_kind kind, bool tiled, struct rf_vk_allocation *allocation)
{
    if (requirements->size > gpu->features.max_allocation_size)
        return false;
    if (rf_vk_try_to_allocate(gpu, requirements, kind, tiled, allocation))
        return true;
    if (!rf_vk_wait(gpu, rf_gpu_serial(gpu)))
        return false;
    drop_spares(gpu);
    rf_vk_free_idle_blocks(gpu);
    return rf_vk_try_to_allocate(gpu, requirements, kind, tiled, allocation);
}

static void recycle(struct rf_gpu *gpu, struct rf_vk_object *object)
{
    struct rf_vk_storage *storage = (struct rf_vk_storage *)object;
    if (storage->size_class == RF_VK_SIZE_CLASSES) {
        destroy(gpu, storage);
        return;
    }
    /* Starting afresh keeps sizes that the program no longer uses from filling the lists. */
    if (gpu->spares.bytes + storage->capacity > SPARE_BYTES)
        drop_spares(gpu);
    struct rf_vk_object **list = &gpu->spares.lists[storage->kind][storage->size_class];
    object->next = *list;
    *list = object;
    gpu->spares.bytes += storage->capacity;
}

static struct rf_vk_storage *create(struct rf_gpu *gpu, enum rf_vk_memory_kind kind,
                                    uint32_t size_class, size_t capacity)
{
    const VkBufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
        .size = capacity,
        .usage = VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT |
                 VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                 VK_BUFFER_USAGE_INDEX_BUFFER_BIT | VK_BUFFER_USAGE_VERTEX_BUFFER_BIT |
                 VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT,
    };
    struct rf_vk_storage *storage = calloc(1, sizeof *storage);
    if (!storage || !RF_VK(gpu, vkCreateBuffer, &info, NULL, &storage->handle)) {
        free(storage);
        return NULL;
    }
    VkMemoryRequirements requirements;
    gpu->vk.vkGetBufferMemoryRequirements(gpu->device, storage->handle, &requirements);
    requirements.alignment = RF_MAX(requirements.alignment, RF_VK_CACHE_LINE);
    struct rf_vk_allocation *allocation = &storage->allocation;
    if (!rf_vk_allocate(gpu, &requirements, kind, false, allocation) ||
        !RF_VK(gpu, vkBindBufferMemory, storage->handle, allocation->memory, allocation->offset)) {
        destroy(gpu, storage);
        return NULL;
    }
    storage->object.destroy = recycle;
    storage->kind = kind;
    storage->size_class = size_class;
    storage->capacity = capacity;
    return storage;
}

struct rf_vk_storage *rf_vk_storage_get(struct rf_gpu *gpu, enum rf_vk_memory_kind kind,
                                        uint64_t size)
{
    if (!rf_vk_usable(gpu) || size > gpu->info.max_buffer_size)
        return NULL;
    const uint32_t size_class = find_class(size);
    if (size_class == RF_VK_SIZE_CLASSES)
        return create(gpu, kind, size_class, size);

    struct rf_vk_object **list = &gpu->spares.lists[kind][size_class];
    /* Finished batches give their storage back only when somebody asks about them. */
    if (!*list)
        rf_vk_is_done(gpu, gpu->timeline.submitted);
    if (!*list)
        return create(gpu, kind, size_class, class_capacity(size_class));
    struct rf_vk_storage *storage = (struct rf_vk_storage *)*list;
    *list = storage->object.next;
    gpu->spares.bytes -= storage->capacity;
    return storage;
}

void rf_vk_storage_release(struct rf_gpu *gpu, struct rf_vk_storage *storage)
{
    if (storage)
        rf_vk_release(gpu, &storage->object, storage->history.last_use, storage->capacity);
}

bool rf_vk_storage_copy(struct rf_gpu *gpu, struct rf_vk_storage *to, size_t to_offset,
                        struct rf_vk_storage *from, size_t from_offset, size_t size)
{
    if (!size)
        return true;
    if (!rf_vk_begin(gpu))
        return false;
    rf_vk_use(gpu, &from->history, RF_VK_COPY_FROM);
    rf_vk_use(gpu, &to->history, RF_VK_COPY_TO);
    rf_vk_barrier(gpu);
    const VkBufferCopy copy = {.srcOffset = from_offset, .dstOffset = to_offset, .size = size};
    RF_VK_RECORD(gpu, vkCmdCopyBuffer, from->handle, to->handle, 1, &copy);
    rf_vk_end(gpu, size / BYTES_PER_PIXEL);
    return true;
}

bool rf_vk_storage_zero(struct rf_gpu *gpu, struct rf_vk_storage *storage, size_t offset,
                        size_t size)
{
    if (!size)
        return true;
    if (!rf_vk_begin(gpu))
        return false;
    rf_vk_use(gpu, &storage->history, RF_VK_COPY_TO);
    rf_vk_barrier(gpu);
    RF_VK_RECORD(gpu, vkCmdFillBuffer, storage->handle, offset, size, 0);
    rf_vk_end(gpu, size / BYTES_PER_PIXEL);
    return true;
}

bool rf_vk_storage_await(struct rf_gpu *gpu, struct rf_vk_storage *storage)
{
    return rf_vk_wait(gpu, storage->history.last_write) &&
           rf_vk_invalidate_memory(gpu, &storage->allocation);
}
