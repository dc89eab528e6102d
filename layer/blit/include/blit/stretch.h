/* One axis of a rectangle of pixels that is moved, scaled or mirrored. */
#pragma once

#include <stdint.h>

/* The two ends of the source go to the two ends of the target. */
struct rf_stretch {
    double source[2];
    double target[2];
};

/* What is left of it after clipping; all zeroes for nothing. */
struct rf_stretch_run {
    int32_t first; /* target pixel */
    int32_t count;
    int32_t source_first; /* of the pixels that a nearest or linear lookup can reach */
    int32_t source_count;
    float origin; /* where among those the lower edge of the first target pixel lies */
    float step;   /* from there to the next */
};

/* Keeps the target pixels from `low` to `low + size` whose centres come from a source pixel between
 * 0 and `source_size`. */
struct rf_stretch_run rf_clip_stretch(const struct rf_stretch *stretch, int32_t low, int32_t size,
                                      uint32_t source_size);
