/* A clear of whole levels is only noted, and so is the zeroing of a new image. To *settle* a level
 * is to store its pending clear, which has to happen before anything else reads or writes it. */
#pragma once

#include "image/image.h"

VkClearValue rf_vk_clear_value(uint32_t aspects, const union rf_vector *value);

/* Stores the pending clear of the levels in a mask, as commands of its own. */
bool rf_vk_store_clear(struct rf_gpu_image *image, uint32_t levels);

static inline bool rf_vk_settle(struct rf_gpu_image *image, uint32_t levels)
{
    return !(image->clear.levels & levels) || rf_vk_store_clear(image, levels);
}

/* Whether the draw or dispatch that is being prepared is to replace all of a level. */
bool rf_vk_is_discarded(const struct rf_gpu_image *image, uint32_t level);

/* Before a region is overwritten: settles its level, unless nothing of the clear would be left. */
bool rf_vk_settle_around(const struct rf_gpu_region *region);
