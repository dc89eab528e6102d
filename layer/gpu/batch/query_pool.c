#include <stdlib.h>

#include "gpu.h"

bool rf_vk_reserve_query(struct rf_gpu *gpu, enum rf_vk_query_kind kind)
{
    struct rf_vk_query_pool *pool = &rf_vk_batch(gpu, rf_vk_now(gpu))->query_pools[kind];
    if (pool->owners)
        return true;
    const VkQueryPoolCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
        .queryType = kind == RF_VK_OCCLUSION ? VK_QUERY_TYPE_OCCLUSION : VK_QUERY_TYPE_TIMESTAMP,
        .queryCount = RF_VK_BATCH_COMMANDS,
    };
    struct rf_gpu_query **owners = calloc(RF_VK_BATCH_COMMANDS, sizeof *owners);
    if (!owners || !RF_VK(gpu, vkCreateQueryPool, &info, NULL, &pool->handle)) {
        free(owners);
        return false;
    }
    gpu->vk.vkResetQueryPool(gpu->device, pool->handle, 0, RF_VK_BATCH_COMMANDS);
    pool->owners = owners;
    return true;
}

static uint32_t take_slot(struct rf_vk_query_pool *pool, struct rf_gpu_query *query)
{
    query->serial = rf_vk_now(query->gpu);
    pool->owners[pool->count] = query;
    return pool->count++;
}

void rf_vk_count_samples(struct rf_gpu *gpu, struct rf_gpu_query *query)
{
    if (gpu->rendering.counting == query)
        return;
    struct rf_vk_query_pool *pool = &rf_vk_batch(gpu, rf_vk_now(gpu))->query_pools[RF_VK_OCCLUSION];
    if (gpu->rendering.counting)
        RF_VK_RECORD(gpu, vkCmdEndQuery, pool->handle, pool->count - 1);
    if (query) {
        RF_VK_RECORD(gpu, vkCmdBeginQuery, pool->handle, take_slot(pool, query),
                     gpu->info.precise_occlusion ? VK_QUERY_CONTROL_PRECISE_BIT : 0);
    }
    gpu->rendering.counting = query;
}

void rf_vk_write_timestamp(struct rf_gpu *gpu, struct rf_gpu_query *query)
{
    struct rf_vk_query_pool *pool = &rf_vk_batch(gpu, rf_vk_now(gpu))->query_pools[RF_VK_TIMESTAMP];
    RF_VK_RECORD(gpu, vkCmdWriteTimestamp2, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, pool->handle,
                 take_slot(pool, query));
}

static uint64_t to_nanoseconds(const struct rf_gpu *gpu, uint64_t ticks)
{
    ticks &= UINT64_MAX >> (64 - gpu->features.timestamp_bits);
    return (uint64_t)((long double)ticks * gpu->features.properties.limits.timestampPeriod);
}

/* The slots are about to be used again, so there will be no later chance to read them. */
static bool read_results(struct rf_gpu *gpu, const struct rf_vk_query_pool *pool,
                         uint64_t results[RF_VK_BATCH_COMMANDS])
{
    VkResult result;
    int failures = 0;
    do {
        result = gpu->vk.vkGetQueryPoolResults(
            gpu->device, pool->handle, 0, pool->count, pool->count * sizeof *results, results,
            sizeof *results, VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT);
    } while (rf_vk_should_retry(gpu, result, "vkGetQueryPoolResults", &failures));
    return result == VK_SUCCESS;
}

void rf_vk_collect_queries(struct rf_gpu *gpu, struct rf_vk_query_pool pools[RF_VK_QUERY_KINDS])
{
    for (int kind = 0; kind < RF_VK_QUERY_KINDS; kind++) {
        struct rf_vk_query_pool *pool = &pools[kind];
        if (!pool->count)
            continue;
        uint64_t results[RF_VK_BATCH_COMMANDS];
        if (read_results(gpu, pool, results)) {
            for (uint32_t i = 0; i < pool->count; i++) {
                pool->owners[i]->result +=
                    kind == RF_VK_TIMESTAMP ? to_nanoseconds(gpu, results[i]) : results[i];
            }
        }
        gpu->vk.vkResetQueryPool(gpu->device, pool->handle, 0, pool->count);
        pool->count = 0;
    }
}
