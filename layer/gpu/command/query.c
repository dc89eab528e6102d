#include "gpu/query.h"

#include <stdlib.h>

#include "gpu.h"

static void destroy(struct rf_gpu *gpu, struct rf_vk_object *object)
{
    (void)gpu;
    free(object);
}

struct rf_gpu_query *rf_gpu_query_create(struct rf_gpu *gpu)
{
    struct rf_gpu_query *query = malloc(sizeof *query);
    if (query)
        *query = (struct rf_gpu_query){.object.destroy = destroy, .gpu = gpu};
    return query;
}

struct rf_gpu_query *rf_gpu_query_timestamp(struct rf_gpu *gpu)
{
    if (!gpu->info.timestamps || !rf_vk_begin(gpu) || !rf_vk_reserve_query(gpu, RF_VK_TIMESTAMP))
        return NULL;
    struct rf_gpu_query *query = rf_gpu_query_create(gpu);
    if (!query)
        return NULL;
    /* A tiled renderer has no moment inside a rendering at which the earlier draws are done. */
    rf_vk_end_rendering(gpu);
    rf_vk_write_timestamp(gpu, query);
    rf_vk_end(gpu, 0);
    return query;
}

void rf_gpu_query_destroy(struct rf_gpu_query *query)
{
    if (query)
        rf_vk_release(query->gpu, &query->object, query->serial, 0);
}

bool rf_gpu_query_result(struct rf_gpu_query *query, bool wait, uint64_t *result)
{
    if (wait)
        rf_gpu_wait(query->gpu, query->serial);
    else if (!rf_gpu_reached(query->gpu, query->serial))
        return false;
    *result = query->result;
    return true;
}
