/* Beginning a rendering, which takes three steps. See rf_vk_begin() for their place in a command.
 */
#pragma once

#include "batch/rendering.h"

/* Stores the pending clears that the rendering cannot do as it loads its targets. */
bool rf_vk_settle_targets(const struct rf_gpu_targets *targets);

/* A batch must be recording. */
bool rf_vk_find_attachments(const struct rf_gpu_targets *targets,
                            struct rf_vk_attachments *attachments);

/* Declares the uses of the targets, ends the open rendering, and records the barrier. */
void rf_vk_begin_rendering(struct rf_gpu *gpu, const struct rf_gpu_targets *targets,
                           const struct rf_vk_attachments *attachments);
