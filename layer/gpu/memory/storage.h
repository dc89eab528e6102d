/* A VkBuffer with its memory: what lies behind a buffer, a staging copy or a piece of the stream.
 * Released ones are used again, so that renaming and staging create nothing in the steady state. */
#pragma once

#include "batch/barrier.h"
#include "batch/timeline.h"
#include "memory/allocator.h"
#include "memory/view.h"

enum {
    RF_VK_SIZE_CLASSES = 73 /* four to each doubling, from 256 bytes to 64 MiB */
};

struct rf_vk_storage {
    struct rf_vk_object object;
    VkBuffer handle;
    struct rf_vk_allocation allocation;
    struct rf_vk_history history;
    enum rf_vk_memory_kind kind;
    uint32_t size_class; /* RF_VK_SIZE_CLASSES if too large to keep */
    size_t capacity;
    struct rf_vk_view *views;
};

struct rf_vk_spares {
    struct rf_vk_object *lists[RF_VK_MEMORY_KINDS][RF_VK_SIZE_CLASSES];
    size_t bytes;
};

/* Storage that the device is not using, with at least `size` bytes of whatever was there. */
struct rf_vk_storage *rf_vk_storage_get(struct rf_gpu *gpu, enum rf_vk_memory_kind kind,
                                        uint64_t size);
void rf_vk_storage_release(struct rf_gpu *gpu, struct rf_vk_storage *storage); /* takes NULL */

/* Memory for storage or for an image, as from rf_vk_try_to_allocate(). When memory is short, this
 * waits for the device and gives up the spare storage, in order to get back what was released. */
bool rf_vk_allocate(struct rf_gpu *gpu, const VkMemoryRequirements *requirements,
                    enum rf_vk_memory_kind kind, bool tiled, struct rf_vk_allocation *allocation);

/* Each is a whole command. What is zeroed starts and ends on a multiple of 4. */
bool rf_vk_storage_copy(struct rf_gpu *gpu, struct rf_vk_storage *to, size_t to_offset,
                        struct rf_vk_storage *from, size_t from_offset, size_t size);
bool rf_vk_storage_zero(struct rf_gpu *gpu, struct rf_vk_storage *storage, size_t offset,
                        size_t size);

/* Waits until the CPU can read what the device wrote. */
bool rf_vk_storage_await(struct rf_gpu *gpu, struct rf_vk_storage *storage);
