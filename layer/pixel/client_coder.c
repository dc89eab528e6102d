#include "client_coder.h"

#include <math.h>

#include "base/macros.h"
#include "pixel/codec.h"

static bool is_index(const struct rf_pixel_layout *layout)
{
    return layout->group == RF_GROUP_COLOR_INDEX || layout->group == RF_GROUP_STENCIL;
}

static enum rf_format choose_format(const struct rf_pixel_layout *layout)
{
    static const enum rf_format words[] = {RF_FORMAT_R8UI, RF_FORMAT_R16UI, RF_FORMAT_R32UI};
    if (layout->encoding == RF_ENCODING_FIELDS)
        return words[layout->element_size / 2];
    if (layout->encoding == RF_ENCODING_R11G11B10F)
        return RF_FORMAT_R11_G11_B10F;

    enum rf_format format = rf_format_with_elements(layout);
    if (format && (!is_index(layout) || layout->encoding == RF_ENCODING_FLOAT))
        return format;
    struct rf_pixel_layout integers = *layout;
    integers.group = RF_GROUP_INTEGER;
    return rf_format_with_elements(&integers);
}

struct rf_pixel_coder rf_pixel_coder(const struct rf_pixel_layout *layout)
{
    struct rf_pixel_coder coder = {.layout = *layout, .format = choose_format(layout)};
    struct rf_pixel_layout pixel = *layout;
    pixel.shares_word = false;
    struct rf_pixel_layout texel = pixel;
    texel.swap_bytes = false;
    if (rf_layout_has_elements(layout)) {
        texel.count = 4;
        texel.size = 4 * layout->element_size;
        texel.luminance = false;
        memcpy(texel.order, (uint8_t[]){0, 1, 2, 3}, sizeof texel.order);
    }
    rf_plan_shuffle(&coder.gather, &texel, &pixel);
    rf_plan_shuffle(&coder.scatter, &pixel, &texel);
    return coder;
}

static uint32_t largest_value(unsigned bits)
{
    return UINT32_MAX >> (32 - bits);
}

/* Whether the codec gives integers that stand for fractions. */
static bool needs_normalizing(const struct rf_pixel_coder *coder)
{
    enum rf_number number = rf_formats[coder->format].number;
    return (coder->layout.group == RF_GROUP_COLOR || coder->layout.group == RF_GROUP_DEPTH) &&
           (number == RF_NUMBER_UINT || number == RF_NUMBER_SINT);
}

/* This is the conversion of table 2.9 in OpenGL 2.1, by which no signed value stands for exactly
 * zero. */
static void normalize(const struct rf_pixel_layout *layout, union rf_vector *pixels, size_t count)
{
    double largest = largest_value(8 * layout->element_size);
    bool is_signed = layout->encoding == RF_ENCODING_SIGNED;
    for (size_t i = 0; i < count; i++) {
        RF_FOR_EACH_BIT (c, layout->components)
            pixels[i].f[c] = (is_signed ? 2.0 * pixels[i].i[c] + 1 : pixels[i].u[c]) / largest;
    }
}

static uint32_t to_unsigned(float value, uint32_t largest)
{
    return (uint32_t)(RF_CLAMP(value, 0.0, 1.0) * largest + 0.5);
}

/* This is (largest * value - 1) / 2, from table 4.7 of OpenGL 2.1, rounded to nearest with ties
 * upwards. */
static int32_t to_signed(float value, uint32_t largest)
{
    return isnan(value) ? 0 : (int32_t)floor(RF_CLAMP(value, -1.0, 1.0) * largest / 2);
}

static void denormalize(const struct rf_pixel_layout *layout, union rf_vector *pixels, size_t count)
{
    uint32_t largest = largest_value(8 * layout->element_size);
    for (size_t i = 0; i < count; i++) {
        RF_FOR_EACH_BIT (c, layout->components) {
            if (layout->encoding == RF_ENCODING_SIGNED)
                pixels[i].i[c] = to_signed(pixels[i].f[c], largest);
            else
                pixels[i].u[c] = to_unsigned(pixels[i].f[c], largest);
        }
    }
}

static void split_fields(const struct rf_pixel_layout *layout, union rf_vector *pixels,
                         size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t word = pixels[i].u[0];
        for (unsigned field = 0; field < layout->count; field++) {
            uint32_t largest = largest_value(layout->field_bits[field]);
            uint32_t value = word >> layout->field_shifts[field] & largest;
            if (is_index(layout))
                pixels[i].u[0] = value;
            else
                pixels[i].f[layout->order[field]] = (float)value / (float)largest;
        }
    }
}

/* If the layout shares its words with other data, `old` holds their present contents. */
static void join_fields(const struct rf_pixel_layout *layout, union rf_vector *pixels,
                        const uint32_t *old, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t word = layout->shares_word ? old[i] : 0;
        for (unsigned field = 0; field < layout->count; field++) {
            uint32_t largest = largest_value(layout->field_bits[field]);
            uint32_t value = is_index(layout)
                                 ? pixels[i].u[0] & largest
                                 : to_unsigned(pixels[i].f[layout->order[field]], largest);
            unsigned shift = layout->field_shifts[field];
            word = (word & ~(largest << shift)) | value << shift;
        }
        pixels[i].u[0] = word;
    }
}

static void round_indices(union rf_vector *pixels, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        double index = floor(pixels[i].f[0] + 0.5);
        pixels[i].u[0] = fabs(index) <= UINT32_MAX ? (uint32_t)(int64_t)index : 0;
    }
}

/* Masks indices to the bits of their type, as table 4.6 of OpenGL 2.1 says. */
static void mask_indices(const struct rf_pixel_layout *layout, union rf_vector *pixels,
                         size_t count)
{
    uint32_t mask =
        largest_value(8 * layout->element_size - (layout->encoding == RF_ENCODING_SIGNED));
    for (size_t i = 0; i < count; i++) {
        if (layout->encoding == RF_ENCODING_FLOAT)
            pixels[i].f[0] = (float)pixels[i].i[0];
        else
            pixels[i].u[0] &= mask;
    }
}

static void fill_missing(const struct rf_pixel_layout *layout, union rf_vector *pixels,
                         size_t count)
{
    uint32_t one = layout->group == RF_GROUP_INTEGER ? 1 : rf_float_to_bits(1);
    RF_FOR_EACH_BIT (c, RF_ALL_COMPONENTS & ~layout->components) {
        for (size_t i = 0; i < count; i++)
            pixels[i].u[c] = c == 3 ? one : 0;
    }
}

static unsigned bit_in_byte(const struct rf_pixel_layout *layout, size_t bit)
{
    return layout->lsb_first ? bit % 8 : 7 - bit % 8;
}

void rf_unpack_piece(const struct rf_pixel_coder *coder, union rf_vector *pixels,
                     const uint8_t *row, size_t first, size_t count)
{
    const struct rf_pixel_layout *layout = &coder->layout;
    if (layout->encoding == RF_ENCODING_BITS) {
        for (size_t bit = first; bit < first + count; bit++)
            *pixels++ = (union rf_vector){.u = {row[bit / 8] >> bit_in_byte(layout, bit) & 1}};
        return;
    }

    union rf_vector gathered[RF_PIECE_PIXELS];
    const void *texels = row + first * layout->size;
    if (!coder->gather.is_copy) {
        rf_shuffle_pixels(&coder->gather, gathered, texels, count);
        texels = gathered;
    }
    rf_decode_texels(coder->format, pixels, texels, count);

    if (layout->encoding == RF_ENCODING_FIELDS)
        split_fields(layout, pixels, count);
    else if (needs_normalizing(coder))
        normalize(layout, pixels, count);
    else if (is_index(layout) && layout->encoding == RF_ENCODING_FLOAT)
        round_indices(pixels, count);
    fill_missing(layout, pixels, count);
}

void rf_pack_piece(const struct rf_pixel_coder *coder, uint8_t *row, size_t first,
                   union rf_vector *pixels, size_t count)
{
    const struct rf_pixel_layout *layout = &coder->layout;
    if (layout->encoding == RF_ENCODING_BITS) {
        for (size_t bit = first; bit < first + count; bit++) {
            unsigned shift = bit_in_byte(layout, bit);
            row[bit / 8] = (row[bit / 8] & ~RF_BIT(shift)) | (pixels++->u[0] & 1) << shift;
        }
        return;
    }

    uint32_t texels[4 * RF_PIECE_PIXELS];
    uint8_t *written = row + first * layout->size;
    if (layout->shares_word)
        rf_shuffle_pixels(&coder->gather, texels, written, count);
    if (layout->encoding == RF_ENCODING_FIELDS)
        join_fields(layout, pixels, texels, count);
    else if (needs_normalizing(coder))
        denormalize(layout, pixels, count);
    else if (is_index(layout))
        mask_indices(layout, pixels, count);

    rf_encode_texels(coder->format, coder->scatter.is_copy ? (void *)written : texels, pixels,
                     count);
    if (!coder->scatter.is_copy)
        rf_shuffle_pixels(&coder->scatter, written, texels, count);
}
