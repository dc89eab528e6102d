/* Batches of commands, the serials that they signal, and what has to outlive them. */
#pragma once

#include "batch/descriptor_pool.h"
#include "batch/object.h"
#include "batch/query_pool.h"

enum {
    /* Recording waits when this many batches are in flight, which is what bounds memory. */
    RF_VK_BATCHES = 8,
    /* Large enough to hide the cost of a submission, small enough to overlap with the device. */
    RF_VK_BATCH_COMMANDS = 512,
};

struct rf_vk_batch {
    VkCommandPool pool;
    VkCommandBuffer commands;
    VkSemaphore acquired; /* for a swapchain image; created on first use */
    struct rf_vk_object *released;
    uint64_t released_bytes;
    struct rf_vk_descriptor_pools descriptor_pools;
    struct rf_vk_query_pool query_pools[RF_VK_QUERY_KINDS];
};

struct rf_vk_timeline {
    VkSemaphore semaphore;
    uint64_t submitted;
    uint64_t completed;
    struct rf_vk_batch batches[RF_VK_BATCHES];
    bool synchronous; /* REFLOAT_DEBUG=sync */

    VkCommandBuffer commands; /* null while no batch is recording */
    uint32_t command_count;
    uint64_t vertex_count;
    uint64_t work; /* an estimate, in pixels */
};

bool rf_vk_timeline_init(struct rf_gpu *gpu);

/* Every command takes these steps, in order:
 *
 * 1. It allocates its memory, which may submit the batch that is recording.
 * 2. It calls rf_vk_begin(), which starts a batch if none is recording.
 * 3. It gets whatever else can fail, such as views and descriptors.
 * 4. It declares its uses of resources (barrier.h), and records. Nothing can fail from here on.
 * 5. It calls rf_vk_end() with the number of pixels that it touches. */
bool rf_vk_begin(struct rf_gpu *gpu);
void rf_vk_end(struct rf_gpu *gpu, uint64_t work);

/* Submits early if the device is about to be idle. Call it where that would cut no rendering short.
 */
void rf_vk_offer_batch(struct rf_gpu *gpu);

/* Submits the batch that is recording. Each binary semaphore may be null; transfers wait for the
 * first. */
bool rf_vk_submit(struct rf_gpu *gpu, VkSemaphore wait, VkSemaphore signal);

/* Whether a serial has been reached. Destroys what finished batches held, but never submits. */
bool rf_vk_is_done(struct rf_gpu *gpu, uint64_t serial);

/* Returns false if the device is lost. */
bool rf_vk_wait(struct rf_gpu *gpu, uint64_t serial);

/* Destroys an object that holds `bytes` of memory once `last_use` is reached. Cannot fail. */
void rf_vk_release(struct rf_gpu *gpu, struct rf_vk_object *object, uint64_t last_use,
                   uint64_t bytes);
