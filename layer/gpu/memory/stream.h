/* Short-lived data from the CPU, laid end to end in buffers that the device reads in place. */
#pragma once

#include "gpu/buffer.h"

struct rf_vk_stream {
    struct rf_gpu_buffer *current;
    size_t used;
    struct rf_gpu_buffer *full;   /* their slices may still be waiting for their command */
    struct rf_gpu_buffer *unused; /* these have no storage */
};

/* Says that the command which the slices so far were for has been recorded, or has failed. */
void rf_vk_stream_consumed(struct rf_gpu *gpu);
