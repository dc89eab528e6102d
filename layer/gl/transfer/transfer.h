/* Moves pixels between the program and images, for every command that does so.
 *
 * A command calls the rf_check_ functions before it changes anything; the others then fail only
 * for want of memory. Each function that returns false has set the GL error. */
#pragma once

#include "core/context.h"

/* An image argument as the program gave it, under the current pixel store modes. */
struct rf_pixels {
    const void *pointer; /* an offset, if a pixel buffer is bound */
    GLenum format;
    GLenum type;
    unsigned dimensions; /* of the command: 1, 2 or 3 */
    GLsizei width;       /* sizes are not negative, and 1 where the command has none */
    GLsizei height;
    GLsizei depth;
};

/* The part of an image that takes or gives pixels. */
struct rf_image_part {
    struct rf_gpu_region region; /* `aspects` is ignored; the image is not compressed */
    const struct rf_internal_format *format;
    /* A 1D array, which has height 1 and its layers in z: the program's rows are its layers. */
    bool rows_are_layers;
};

/* Checks the format and the type, and that they suit a texture's internal format. For
 * glTex(Sub)Image, and with `download` for glGetTexImage. `internal` may be NULL. */
bool rf_check_texture_pixels(struct rf_context *ctx, GLenum format, GLenum type,
                             const struct rf_internal_format *internal, bool download);

/* How much of its target a transfer writes. */
enum rf_reach {
    RF_REACHES_NOTHING, /* it has no effect at all */
    RF_REACHES_SOME,    /* perhaps everything, but in steps of which a later one can fail */
    RF_REACHES_ALL,
};

/* Checks that a bound unpack buffer is not mapped and holds all of the pixels, whose format and
 * type are already known to suit `internal`. */
bool rf_check_upload(struct rf_context *ctx, const struct rf_internal_format *internal,
                     const struct rf_pixels *pixels, enum rf_reach *reach);

/* Checks that the read framebuffer is complete and has what `internal` takes from it. */
bool rf_check_copy(struct rf_context *ctx, const struct rf_internal_format *internal,
                   struct rf_gpu_rect from, enum rf_reach *reach);

/* Convolution can shrink a colour image of one or two dimensions on its way in. This turns the
 * size that the program gave into the size that arrives. */
void rf_size_after_transfer(struct rf_context *ctx, const struct rf_internal_format *internal,
                            unsigned dimensions, GLsizei *width, GLsizei *height);

/* Unpacks, applies pixel transfer, and stores. `to` has the size that arrives. */
bool rf_upload_pixels(struct rf_context *ctx, const struct rf_image_part *to,
                      const struct rf_pixels *from);

/* glGetTexImage: no pixel transfer applies. */
bool rf_download_pixels(struct rf_context *ctx, const struct rf_pixels *to,
                        const struct rf_image_part *from);

/* From the read framebuffer, through pixel transfer. `to` has the size that arrives; texels whose
 * source lies outside the framebuffer are left alone. It may be an image that is being read. */
bool rf_copy_from_framebuffer(struct rf_context *ctx, const struct rf_image_part *to,
                              struct rf_gpu_rect from, unsigned dimensions);

/* Plain bytes behind a pointer argument, such as compressed images. */
struct rf_client_bytes {
    uint8_t *data; /* NULL for a null pointer with no buffer, or a size of 0 */
    /* Private. */
    struct rf_context *ctx;
    struct rf_gpu_buffer *mapped;
};

/* Checks a bound pixel buffer and maps it. After success, call rf_close_client_bytes(), which
 * sets GL_OUT_OF_MEMORY if what was written is lost. */
bool rf_open_unpack_bytes(struct rf_context *ctx, const void *pointer, size_t size,
                          struct rf_client_bytes *bytes);
bool rf_open_pack_bytes(struct rf_context *ctx, void *pointer, size_t size,
                        struct rf_client_bytes *bytes);
void rf_close_client_bytes(struct rf_client_bytes *bytes);

/* For display lists: copies an argument from wherever the unpack state says into tightly packed
 * memory from malloc(), in the same format and type. Bitmaps are GL_COLOR_INDEX and GL_BITMAP.
 * `*copy` is NULL, which is no failure, when there is nothing to copy or the format, the type or
 * a size is bad: the command reports that when it runs. */
bool rf_copy_pixels_tightly(struct rf_context *ctx, const struct rf_pixels *pixels, void **copy);

/* While this is on, commands unpack such copies: no store mode and no unpack buffer applies. */
void rf_set_tight_unpacking(struct rf_context *ctx, bool tight);

/* GL_WRITE_PIXEL_DATA_RANGE_POINTER_NV or GL_READ_PIXEL_DATA_RANGE_POINTER_NV. */
void *rf_pixel_data_range_pointer(struct rf_context *ctx, GLenum name);
