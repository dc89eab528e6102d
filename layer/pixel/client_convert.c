/* Chooses the cheapest conversion between two layouts, and applies it row by row. */
#include "base/macros.h"
#include "client_coder.h"
#include "pixel/packed_float.h"

enum {
    GREEN_AND_BLUE = 0x6
};

enum route {
    SHUFFLE,
    ENCODE_WORDS, /* RGB or RGBA floats to packed floats */
    DECODE_WORDS,
    THROUGH_VECTORS,
};

struct plan {
    enum route route;
    struct rf_conversion conversion;
    struct rf_shuffle shuffle;
    struct rf_pixel_coder to;
    struct rf_pixel_coder from;
};

struct rf_conversion rf_needed_conversion(const struct rf_pixel_layout *to,
                                          const struct rf_pixel_layout *from,
                                          const struct rf_conversion *conversion)
{
    struct rf_conversion needed = *conversion;
    /* The sum is skipped wherever it is not needed, because even adding zero would change the bits
     * of -0 and of a signalling NaN. */
    needed.sum_luminance &= to->luminance && to->group == RF_GROUP_COLOR &&
                            (needed.transform || from->components & GREEN_AND_BLUE);
    needed.clamp &= (to->group == RF_GROUP_COLOR || to->group == RF_GROUP_DEPTH) &&
                    !rf_layout_is_unit_range(to) &&
                    (needed.transform || needed.sum_luminance || !rf_layout_is_unit_range(from));
    return needed;
}

static bool is_plain_floats(const struct rf_pixel_layout *layout)
{
    return layout->encoding == RF_ENCODING_FLOAT && layout->element_size == sizeof(float) &&
           layout->count >= 3 && layout->order[0] == 0 && !layout->swap_bytes &&
           (layout->components & 0x7) == 0x7;
}

static bool is_plain_packed_floats(const struct rf_pixel_layout *layout)
{
    return (layout->encoding == RF_ENCODING_RGB9E5 || layout->encoding == RF_ENCODING_R11G11B10F) &&
           !layout->swap_bytes;
}

static void make_plan(struct plan *plan, const struct rf_pixel_layout *to,
                      const struct rf_pixel_layout *from, const struct rf_conversion *conversion)
{
    plan->conversion = rf_needed_conversion(to, from, conversion);
    bool has_steps =
        plan->conversion.transform || plan->conversion.sum_luminance || plan->conversion.clamp;
    if (!has_steps && rf_plan_shuffle(&plan->shuffle, to, from)) {
        plan->route = SHUFFLE;
        return;
    }

    plan->to = rf_pixel_coder(to);
    plan->from = rf_pixel_coder(from);
    if (!has_steps && is_plain_packed_floats(to) && is_plain_floats(from))
        plan->route = ENCODE_WORDS;
    else if (!has_steps && is_plain_floats(to) && is_plain_packed_floats(from))
        plan->route = DECODE_WORDS;
    else
        plan->route = THROUGH_VECTORS;
}

static void change_sign(union rf_vector *pixels, size_t count, bool to_signed)
{
    for (size_t i = 0; i < count; i++) {
        for (int c = 0; c < 4; c++) {
            if (pixels[i].i[c] < 0)
                pixels[i].i[c] = to_signed ? INT32_MAX : 0;
        }
    }
}

static void apply_steps(const struct plan *plan, union rf_vector *pixels, size_t count)
{
    const struct rf_conversion *conversion = &plan->conversion;
    const struct rf_pixel_layout *to = &plan->to.layout;
    if (conversion->transform)
        conversion->transform(conversion->owner, pixels, count);
    if (conversion->sum_luminance) {
        for (size_t i = 0; i < count; i++)
            pixels[i].f[0] = pixels[i].f[0] + pixels[i].f[1] + pixels[i].f[2];
    }
    if (conversion->clamp) {
        for (size_t i = 0; i < count; i++) {
            for (int c = 0; c < 4; c++)
                pixels[i].f[c] = RF_CLAMP(pixels[i].f[c], 0.0f, 1.0f);
        }
    }
    if (to->group == RF_GROUP_INTEGER && to->encoding != plan->from.layout.encoding)
        change_sign(pixels, count, to->encoding == RF_ENCODING_SIGNED);
}

/* `to_first` and `from_first` count pixels, and are zero unless those are bits. */
static void convert_row(const struct plan *plan, uint8_t *to, size_t to_first, const uint8_t *from,
                        size_t from_first, size_t count)
{
    switch (plan->route) {
    case SHUFFLE:
        rf_shuffle_pixels(&plan->shuffle, to, from, count);
        break;
    case ENCODE_WORDS:
        (plan->to.format == RF_FORMAT_RGB9_E5 ? rf_encode_rgb9e5 : rf_encode_r11g11b10f)(
            to, from, plan->from.layout.count, count);
        break;
    case DECODE_WORDS:
        (plan->from.format == RF_FORMAT_RGB9_E5 ? rf_decode_rgb9e5 : rf_decode_r11g11b10f)(
            to, plan->to.layout.count, from, count);
        break;
    case THROUGH_VECTORS:
        for (size_t done = 0; done < count; done += RF_PIECE_PIXELS) {
            union rf_vector pixels[RF_PIECE_PIXELS];
            size_t piece = RF_MIN(count - done, (size_t)RF_PIECE_PIXELS);
            rf_unpack_piece(&plan->from, pixels, from, from_first + done, piece);
            apply_steps(plan, pixels, piece);
            rf_pack_piece(&plan->to, to, to_first + done, pixels, piece);
        }
        break;
    }
}

static bool rows_adjoin(const struct rf_pixel_array *array, size_t width)
{
    return array->layout.size && array->row_pitch == width * array->layout.size;
}

static uint8_t *find_row(const struct rf_pixel_array *array, size_t y, size_t z)
{
    return array->data + array->offset + z * array->slice_pitch + y * array->row_pitch;
}

void rf_convert_pixels(const struct rf_pixel_array *to, const struct rf_pixel_array *from,
                       const struct rf_conversion *conversion)
{
    if (!rf_has_pixels(from))
        return;
    struct plan plan;
    make_plan(&plan, &to->layout, &from->layout, conversion);

    size_t width = from->width;
    size_t height = from->height;
    if (rows_adjoin(to, width) && rows_adjoin(from, width)) {
        width *= height;
        height = 1;
    }
    for (size_t z = 0; z < from->depth; z++) {
        for (size_t y = 0; y < height; y++)
            convert_row(&plan, find_row(to, y, z), to->first_bit, find_row(from, y, z),
                        from->first_bit, width);
    }
}
