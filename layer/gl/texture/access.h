/* Presents a box of any texture image as plain texels in one device image. That is the storage
 * itself, unless the image is compressed or the box touches its border. */
#pragma once

#include "pixels/transfer.h"
#include "texture/storage.h"

struct rf_image_access {
    const struct rf_texture *texture;
    const struct rf_texture_image *image;
    uint32_t face;
    struct rf_box box; /* not empty */

    struct rf_image_part part; /* set by rf_open_image() */
};

/* After success, call rf_close_image(). Both set GL_OUT_OF_MEMORY when they return false. */
bool rf_open_image(struct rf_context *ctx, struct rf_image_access *access);
bool rf_close_image(struct rf_context *ctx, struct rf_image_access *access, bool written);
