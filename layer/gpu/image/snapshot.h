/* A snapshot is a copy of an image with one sample. A command reads it in place of an image that it
 * also writes, or of one that is multisampled. Only what has changed is copied again. */
#pragma once

#include "image/image.h"

/* Brings the snapshot up to date with commands of its own, and returns it or NULL. */
struct rf_gpu_image *rf_vk_snapshot(struct rf_gpu_image *image);

/* Settles a region. If its image is multisampled, first turns it into a region of the snapshot. */
bool rf_vk_make_readable(struct rf_gpu_region *region);
