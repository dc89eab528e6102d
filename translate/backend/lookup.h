/* Texture lookups, whichever language asks for them. */
#pragma once

#include "backend/backend.h"

struct rf_texture_request {
    enum rf_texture_operation operation;
    enum rf_texture_target target;
    unsigned slot;
    /* The axes, then any layer. The reference of a depth comparison is the third, or the fourth
     * where those take three. */
    struct rf_value coordinates[4];
    bool is_projective;
    struct rf_value divisor; /* if so, of the axes and the reference */
    struct rf_value level;   /* or the bias */
    struct rf_value gradients[2][3];
    int8_t offset[3];
};

/* One component of the result, in the type that the slot's key gives the texture; a size is an
 * integer. Components that are asked for in the same block share one lookup. The slot's texture
 * must not be RF_LOOKUP_MISSING, for which each language has its own result. */
struct rf_value rf_look_up(struct rf_backend *backend, const struct rf_texture_request *request,
                           unsigned component);

/* The masks of the `coordinates`, and of each of the `gradients`, that a lookup can read. */
unsigned rf_coordinate_mask(enum rf_texture_target target, const struct rf_texture_key *key);
unsigned rf_gradient_mask(enum rf_texture_target target);

/* The texel of RF_BINDING_PIXELS at integer coordinates. */
struct rf_value rf_fetch_pixel(struct rf_backend *backend, const struct rf_value coordinates[2],
                               unsigned component);
