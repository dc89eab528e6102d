/* Linear resampling on the CPU, for depth and whatever else the device cannot filter. */
#pragma once

#include "gpu/image.h"

/* Fills a region from one that is no smaller, with the same fixed-point or float format. Stencil
 * is left alone. False when out of memory. */
bool rf_resample(const struct rf_gpu_region *to, const struct rf_gpu_region *from);
