/* Each batch has its own query slots. Their results are added to their owners when it retires, so
 * a query can span any number of renderings and batches. */
#pragma once

#include "batch/object.h"
#include "device/vulkan.h"
#include "gpu/query.h"

enum rf_vk_query_kind {
    RF_VK_OCCLUSION,
    RF_VK_TIMESTAMP,
    RF_VK_QUERY_KINDS,
};

struct rf_gpu_query {
    struct rf_vk_object object;
    struct rf_gpu *gpu;
    uint64_t result;
    uint64_t serial; /* of its last slot */
};

/* A command takes at most one slot, so a batch never runs out. */
struct rf_vk_query_pool {
    VkQueryPool handle;
    struct rf_gpu_query **owners;
    uint32_t count;
};

/* Readies the batch that is recording for a query. */
bool rf_vk_reserve_query(struct rf_gpu *gpu, enum rf_vk_query_kind kind);

/* Inside a rendering: the samples of later draws go to this query, or with NULL to none. */
void rf_vk_count_samples(struct rf_gpu *gpu, struct rf_gpu_query *query);

/* Outside a rendering: the query gets the time at which the earlier commands have run. */
void rf_vk_write_timestamp(struct rf_gpu *gpu, struct rf_gpu_query *query);

/* Adds the results of a batch that has finished to their owners. */
void rf_vk_collect_queries(struct rf_gpu *gpu, struct rf_vk_query_pool pools[RF_VK_QUERY_KINDS]);
