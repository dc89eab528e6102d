/* What comes after the code of a fragment stage. */
#pragma once

#include "backend/backend.h"

struct rf_fragment_results {
    /* For each target, in the type that it holds; see rf_target_scalar(). */
    struct rf_value colors[RF_MAX_DRAW_BUFFERS][4];
    struct rf_value depth;  /* if the source `writes_depth` */
    struct rf_value killed; /* a boolean */
    enum rf_fog_mode fog;
};

/* Whether the key has a use for a colour. */
bool rf_takes_color(const struct rf_backend *backend, unsigned target);

/* The type of a target's colour. Floats that are written through an unsigned view count as floats,
 * and so does the colour of a target that is not there, which the alpha test may still read. */
enum rf_scalar rf_target_scalar(const struct rf_backend *backend, unsigned target);

/* Clamps, fogs and tests the fragment, and writes it. `results` is changed on the way. */
void rf_finish_fragment(struct rf_backend *backend, struct rf_fragment_results *results);
