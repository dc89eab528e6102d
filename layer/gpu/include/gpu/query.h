/* Counts of samples, and readings of the device's clock. */
#pragma once

#include "gpu/device.h"

struct rf_gpu_query;

/* A query that starts at zero and adds the samples that pass in each draw that names it. */
struct rf_gpu_query *rf_gpu_query_create(struct rf_gpu *gpu);

/* A query whose result is the time, in nanoseconds, at which the commands so far had run. */
struct rf_gpu_query *rf_gpu_query_timestamp(struct rf_gpu *gpu);

void rf_gpu_query_destroy(struct rf_gpu_query *query); /* takes NULL */

/* Submits what the result needs. Returns false if it is not ready and `wait` is false. */
bool rf_gpu_query_result(struct rf_gpu_query *query, bool wait, uint64_t *result);
