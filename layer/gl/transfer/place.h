/* The two ends of a transfer. Functions that return false have set the GL error. */
#pragma once

#include "buffer/buffer.h"
#include "transfer/modes.h"
#include "transfer/transfer.h"

/* Pixels in memory, in a buffer or in an image. */
struct rf_pixel_place {
    /* The array's layout and size are always valid. It has no `data` for a place in a buffer, and
     * no pitches for one in an image. A null pointer from the application gives a depth of 0, and
     * so no pixels. */
    struct rf_pixel_array array;
    struct rf_buffer *buffer;
    struct rf_gpu_region region;
    uint32_t steps; /* the enum rf_transfer_step bits that apply when the pixels are read */
    void *owned;    /* what rf_release_place() frees */
};

/* rf_client_layout() with only the names that the context has. The first returns the error, and the
 * second sets it. */
GLenum rf_find_pixel_layout(const struct rf_context *ctx, GLenum format, GLenum type,
                            struct rf_pixel_layout *layout);
bool rf_check_pixel_format(struct rf_context *ctx, GLenum format, GLenum type,
                           struct rf_pixel_layout *layout);

/* Describes the pixels that an argument points to, after checking its format, type, sizes and pixel
 * buffer. */
bool rf_client_place(struct rf_context *ctx, enum rf_direction direction,
                     const struct rf_pixels *pixels, struct rf_pixel_place *place);

/* rf_open_unpack_bytes() or rf_open_pack_bytes(), for elements of a size. */
bool rf_open_client_bytes(struct rf_context *ctx, enum rf_direction direction, const void *pointer,
                          size_t size, size_t element_size, struct rf_client_bytes *bytes);

/* Returns a place of tightly packed pixels at `data`. */
struct rf_pixel_place rf_memory_place(const struct rf_pixel_layout *layout, void *data,
                                      uint32_t width, uint32_t height);

/* The same in new memory that the place owns, of the size of `model`. */
bool rf_allocate_place(struct rf_context *ctx, const struct rf_pixel_layout *layout,
                       const struct rf_pixel_array *model, struct rf_pixel_place *place);
void rf_release_place(struct rf_pixel_place *place);

/* The region's aspects are ignored. A colour image can hold any group, in `components`. */
struct rf_pixel_place rf_image_place(const struct rf_gpu_region *region, enum rf_pixel_group group,
                                     uint8_t components);

enum rf_pixel_group rf_format_group(const struct rf_internal_format *format);

/* What a read framebuffer has of a group. */
struct rf_pixel_source {
    const struct rf_internal_format *format;
    struct rf_pixel_place place; /* the part of the rectangle that is inside the framebuffer */
    struct rf_gpu_rect kept;     /* that part, counted from the corner of the rectangle */
};

/* Checks the read framebuffer, which must have the group. */
bool rf_framebuffer_source(struct rf_context *ctx, enum rf_pixel_group group,
                           struct rf_gpu_rect rect, struct rf_pixel_source *source);

/* A rectangle inside a place. The result owns nothing. */
struct rf_pixel_place rf_crop_place(const struct rf_pixel_place *place, struct rf_gpu_rect rect);

/* The depth or the stencil of a place that has both. Others are returned as they are. */
struct rf_pixel_place rf_place_part(const struct rf_pixel_place *place, enum rf_pixel_group group);

/* Returns the bytes that a place in a buffer covers. */
static inline struct rf_gpu_slice rf_place_slice(const struct rf_pixel_place *place)
{
    return (struct rf_gpu_slice){place->buffer->storage, place->array.offset,
                                 rf_pixel_span(&place->array)};
}

static inline bool rf_has_depth(enum rf_pixel_group group)
{
    return group == RF_GROUP_DEPTH || group == RF_GROUP_DEPTH_STENCIL;
}

static inline bool rf_has_stencil(enum rf_pixel_group group)
{
    return group == RF_GROUP_STENCIL || group == RF_GROUP_DEPTH_STENCIL;
}

/* The argument of a command of one or two dimensions. */
static inline struct rf_pixels rf_flat_pixels(const void *pointer, GLenum format, GLenum type,
                                              GLsizei width, GLsizei height)
{
    return (struct rf_pixels){.pointer = pointer,
                              .format = format,
                              .type = type,
                              .dimensions = 2,
                              .width = width,
                              .height = height,
                              .depth = 1};
}
