/* Pixels in the CPU's memory, and the conversions between any two layouts of them. One description
 * serves for the formats and types that programs name and for the texels of a mapped image. */
#pragma once

#include <GL/gl.h>
#include <stdbool.h>
#include <stddef.h>

#include "base/format.h"

enum {
    RF_ALL_COMPONENTS = 0xf
};

/* What a pixel means, and how a union rf_vector holds it. */
enum rf_pixel_group {
    RF_GROUP_COLOR,         /* f */
    RF_GROUP_INTEGER,       /* i or u */
    RF_GROUP_COLOR_INDEX,   /* u[0] */
    RF_GROUP_DEPTH,         /* f[0] */
    RF_GROUP_STENCIL,       /* u[0] */
    RF_GROUP_DEPTH_STENCIL, /* converted one part at a time: see rf_layout_part() */
};

enum rf_pixel_encoding {
    /* One element for each component. */
    RF_ENCODING_UNSIGNED,
    RF_ENCODING_SIGNED,
    RF_ENCODING_FLOAT,
    /* One element for the pixel. */
    RF_ENCODING_FIELDS,
    RF_ENCODING_RGB9E5,
    RF_ENCODING_R11G11B10F,
    /* One bit for the pixel. */
    RF_ENCODING_BITS,
};

struct rf_pixel_layout {
    uint8_t group;        /* enum rf_pixel_group */
    uint8_t encoding;     /* enum rf_pixel_encoding */
    uint8_t size;         /* of a pixel, in bytes; 0 for bits */
    uint8_t element_size; /* in bytes */
    uint8_t type_size;    /* of the GL type; an offset into a buffer is a multiple of it */
    uint8_t count;        /* of elements or fields */
    uint8_t order[4];     /* the component that each one holds */
    uint8_t field_bits[4];
    uint8_t field_shifts[4];
    /* The components that the pixels have, with red in bit 0. The others are read as (0, 0, 0,
     * 1). */
    uint8_t components;
    bool luminance;   /* red is read as green and blue too */
    bool shares_word; /* bits outside the fields are kept when a pixel is written */
    bool swap_bytes;
    bool lsb_first;
};

/* Returns GL_NO_ERROR, or the error for such a format and type. */
GLenum rf_client_layout(struct rf_pixel_layout *layout, GLenum format, GLenum type);

/* The plane of an uncompressed format that holds a group. */
struct rf_pixel_layout rf_stored_layout(enum rf_format format, enum rf_pixel_group group,
                                        uint8_t components);

/* The depth or the stencil part of a depth-stencil layout. Others are returned as they are. */
struct rf_pixel_layout rf_layout_part(const struct rf_pixel_layout *layout,
                                      enum rf_pixel_group group);

/* The four-component format whose elements are those of a colour layout, or RF_FORMAT_NONE. */
enum rf_format rf_format_with_elements(const struct rf_pixel_layout *layout);

static inline bool rf_layout_has_elements(const struct rf_pixel_layout *layout)
{
    return layout->encoding <= RF_ENCODING_FLOAT;
}

/* Whether every value that a layout of colours or depths can hold lies in [0, 1]. */
static inline bool rf_layout_is_unit_range(const struct rf_pixel_layout *layout)
{
    return layout->encoding == RF_ENCODING_UNSIGNED || layout->encoding == RF_ENCODING_FIELDS;
}

/* The modes of glPixelStore for one direction. None is negative. */
struct rf_pixel_store {
    bool swap_bytes;
    bool lsb_first;
    GLint row_length;
    GLint image_height;
    GLint skip_pixels;
    GLint skip_rows;
    GLint skip_images;
    GLint alignment;
};

struct rf_pixel_array {
    struct rf_pixel_layout layout;
    uint8_t *data;
    size_t offset;     /* from `data` to the first pixel */
    uint8_t first_bit; /* where that pixel is in its byte, if it is a bit */
    size_t row_pitch;
    size_t slice_pitch;
    uint32_t width;
    uint32_t height;
    uint32_t depth;
};

/* Completes an array that has its layout and its size, and advances its offset over what the modes
 * skip. Returns false if its end lies beyond any address. */
bool rf_apply_pixel_store(struct rf_pixel_array *array, const struct rf_pixel_store *store,
                          unsigned dimensions);

/* Moves the first pixel. The size is left to the caller. */
void rf_skip_pixels(struct rf_pixel_array *array, uint32_t x, uint32_t y, uint32_t z);

/* The bytes from the first pixel to the end of the last. */
size_t rf_pixel_span(const struct rf_pixel_array *array);

static inline bool rf_has_pixels(const struct rf_pixel_array *array)
{
    return array->width && array->height && array->depth;
}

/* What happens between reading and writing, in this order. */
struct rf_conversion {
    /* May be NULL. It is given a few hundred pixels at a time. */
    void (*transform)(void *owner, union rf_vector *pixels, size_t count);
    void *owner;
    bool sum_luminance; /* a luminance is written as red + green + blue, instead of red */
    bool clamp;         /* colours and depths are clamped to [0, 1] */
};

/* Drops the steps that could change nothing between two layouts. */
struct rf_conversion rf_needed_conversion(const struct rf_pixel_layout *to,
                                          const struct rf_pixel_layout *from,
                                          const struct rf_conversion *conversion);

/* Converts all of `from`, which does not overlap `to`. Both are of one group, unless the transform
 * changes it. Values saturate at the limits of `to`, and indices are masked. With no step to apply,
 * elements of one type keep their bits. Nothing needs alignment. */
void rf_convert_pixels(const struct rf_pixel_array *to, const struct rf_pixel_array *from,
                       const struct rf_conversion *conversion);
