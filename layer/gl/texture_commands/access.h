/* Presents a box of any texture image as plain texels in one device image. That is the storage
 * itself, unless the image is compressed or the box touches its border. */
#pragma once

#include "texture/storage.h"
#include "transfer/transfer.h"

struct rf_image_access {
    const struct rf_texture *texture;
    const struct rf_texture_image *image;
    uint32_t face;
    struct rf_box box; /* not empty; whole blocks if it is to be written */

    struct rf_image_part part; /* set by rf_open_image() */
};

/* After success, call rf_close_image(). Both set GL_OUT_OF_MEMORY when they return false. */
bool rf_open_image(struct rf_context *ctx, struct rf_image_access *access);
bool rf_close_image(struct rf_context *ctx, struct rf_image_access *access, bool written);

/* All of a new 2D image, or array of them, whose reference the caller drops. The region has no
 * image when memory ran out. */
struct rf_gpu_region rf_create_temporary_image(struct rf_context *ctx, enum rf_format format,
                                               int32_t width, int32_t height, int32_t layers);
