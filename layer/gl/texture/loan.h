/* Textures whose images are borrowed from a buffer of a pbuffer.
 *
 * Such a texture holds references to the buffer's device image, and its images never move to other
 * storage. Specifying any image of it ends the loan, and takes all the borrowed images away. */
#pragma once

#include "texture/texture.h"

/* The textures that borrow one buffer. It holds no references to them. All zeroes is none. */
struct rf_lender {
    struct rf_texture *first;
};

/* Replaces all images of a texture with the levels and faces of `image`, which suits its target.
 * `format` may have fewer components than the image stores. */
void rf_lend_image(struct rf_lender *lender, struct rf_texture *texture, struct rf_gpu_image *image,
                   const struct rf_internal_format *format);

/* Leaves a texture without images if they are borrowed, and otherwise does nothing. */
void rf_end_loan(struct rf_texture *texture);
void rf_end_all_loans(struct rf_lender *lender);

/* For a lender that is about to be freed. Its textures keep their images. */
void rf_forget_lender(struct rf_lender *lender);
