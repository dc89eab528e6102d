/* The checks that the commands which specify texture images share. Each function that returns
 * false or NULL has set the GL error. */
#pragma once

#include "texture/storage.h"

/* Converts between the axes of a command's arguments and those of an image, in either direction.
 * They differ for a 1D array, whose layers are y to a command and z in the image. */
struct rf_box rf_swap_layer_axis(const struct rf_texture *texture, struct rf_box box);

bool rf_check_box_size(struct rf_context *ctx, const struct rf_box *box);
bool rf_check_box_inside(struct rf_context *ctx, const struct rf_box *box, struct rf_box extent);

/* Checks that a box inside an image starts on a block, and ends on one or at the edge. */
bool rf_check_whole_blocks(struct rf_context *ctx, const struct rf_texture_image *image,
                           const struct rf_box *box, GLenum error);

/* The internal format of a new image, with a generic compressed one replaced. */
const struct rf_internal_format *rf_check_image_format(struct rf_context *ctx,
                                                       const struct rf_image_address *address,
                                                       GLenum id, GLint border);

/* Describes a new image, with no storage. `given` has the command's sizes, border included, which
 * are not negative. For a proxy, an image that is too large is no error, but all zeroes. */
bool rf_check_new_image(struct rf_context *ctx, const struct rf_image_address *address,
                        const struct rf_internal_format *format, struct rf_box given, GLint border,
                        struct rf_texture_image *image);

/* The image at an address, which must have been specified. */
const struct rf_texture_image *rf_check_image_exists(struct rf_context *ctx,
                                                     const struct rf_image_address *address);

/* Checks that a box, on the image's axes, is a part of it that can be replaced. */
bool rf_check_subimage(struct rf_context *ctx, const struct rf_image_address *address,
                       const struct rf_box *box);
