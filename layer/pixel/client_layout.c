/* The formats and types of pixel commands, and where the pixel store modes put their pixels. */
#include "base/macros.h"
#include "pixel/client.h"

enum {
    R,
    G,
    B,
    A
};

struct client_format {
    GLenum id;
    GLenum integer_id;
    enum rf_pixel_group group;
    uint8_t count;
    uint8_t order[4];
    bool luminance;
};

static const struct client_format formats[] = {
    {GL_RGBA, GL_RGBA_INTEGER, .count = 4, .order = {R, G, B, A}},
    {GL_BGRA, GL_BGRA_INTEGER, .count = 4, .order = {B, G, R, A}},
    {GL_ABGR_EXT, .count = 4, .order = {A, B, G, R}},
    {GL_RGB, GL_RGB_INTEGER, .count = 3, .order = {R, G, B}},
    {GL_BGR, GL_BGR_INTEGER, .count = 3, .order = {B, G, R}},
    {GL_RG, GL_RG_INTEGER, .count = 2, .order = {R, G}},
    {GL_RED, GL_RED_INTEGER, .count = 1, .order = {R}},
    {GL_GREEN, GL_GREEN_INTEGER, .count = 1, .order = {G}},
    {GL_BLUE, GL_BLUE_INTEGER, .count = 1, .order = {B}},
    {GL_ALPHA, GL_ALPHA_INTEGER, .count = 1, .order = {A}},
    {GL_LUMINANCE, GL_LUMINANCE_INTEGER_EXT, .count = 1, .order = {R}, .luminance = true},
    {GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA_INTEGER_EXT, .count = 2, .order = {R, A},
     .luminance = true},
    {GL_COLOR_INDEX, .group = RF_GROUP_COLOR_INDEX, .count = 1},
    {GL_DEPTH_COMPONENT, .group = RF_GROUP_DEPTH, .count = 1},
    {GL_STENCIL_INDEX, .group = RF_GROUP_STENCIL, .count = 1},
    {GL_DEPTH_STENCIL, .group = RF_GROUP_DEPTH_STENCIL, .count = 2, .order = {R, G}},
};

struct client_type {
    GLenum id;
    enum rf_pixel_encoding encoding;
    uint8_t size;
    uint8_t count;   /* of the components that a packed type holds */
    uint8_t bits[4]; /* of its first, second, third and fourth component */
    bool reversed;   /* the first is in the lowest bits */
};

static const struct client_type types[] = {
    {GL_UNSIGNED_BYTE, RF_ENCODING_UNSIGNED, .size = 1},
    {GL_UNSIGNED_SHORT, RF_ENCODING_UNSIGNED, .size = 2},
    {GL_UNSIGNED_INT, RF_ENCODING_UNSIGNED, .size = 4},
    {GL_BYTE, RF_ENCODING_SIGNED, .size = 1},
    {GL_SHORT, RF_ENCODING_SIGNED, .size = 2},
    {GL_INT, RF_ENCODING_SIGNED, .size = 4},
    {GL_HALF_FLOAT, RF_ENCODING_FLOAT, .size = 2},
    {GL_FLOAT, RF_ENCODING_FLOAT, .size = 4},
    {GL_BITMAP, RF_ENCODING_BITS, .size = 1},
    {GL_UNSIGNED_BYTE_3_3_2, RF_ENCODING_FIELDS, 1, 3, {3, 3, 2}, false},
    {GL_UNSIGNED_BYTE_2_3_3_REV, RF_ENCODING_FIELDS, 1, 3, {3, 3, 2}, true},
    {GL_UNSIGNED_SHORT_5_6_5, RF_ENCODING_FIELDS, 2, 3, {5, 6, 5}, false},
    {GL_UNSIGNED_SHORT_5_6_5_REV, RF_ENCODING_FIELDS, 2, 3, {5, 6, 5}, true},
    {GL_UNSIGNED_SHORT_4_4_4_4, RF_ENCODING_FIELDS, 2, 4, {4, 4, 4, 4}, false},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, RF_ENCODING_FIELDS, 2, 4, {4, 4, 4, 4}, true},
    {GL_UNSIGNED_SHORT_5_5_5_1, RF_ENCODING_FIELDS, 2, 4, {5, 5, 5, 1}, false},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, RF_ENCODING_FIELDS, 2, 4, {5, 5, 5, 1}, true},
    {GL_UNSIGNED_INT_8_8_8_8, RF_ENCODING_FIELDS, 4, 4, {8, 8, 8, 8}, false},
    {GL_UNSIGNED_INT_8_8_8_8_REV, RF_ENCODING_FIELDS, 4, 4, {8, 8, 8, 8}, true},
    {GL_UNSIGNED_INT_10_10_10_2, RF_ENCODING_FIELDS, 4, 4, {10, 10, 10, 2}, false},
    {GL_UNSIGNED_INT_2_10_10_10_REV, RF_ENCODING_FIELDS, 4, 4, {10, 10, 10, 2}, true},
    {GL_UNSIGNED_INT_24_8, RF_ENCODING_FIELDS, 4, 2, {24, 8}, false},
    {GL_UNSIGNED_INT_5_9_9_9_REV, RF_ENCODING_RGB9E5, .size = 4, .count = 3},
    {GL_UNSIGNED_INT_10F_11F_11F_REV, RF_ENCODING_R11G11B10F, .size = 4, .count = 3},
};

static const struct client_format *find_format(GLenum id)
{
    for (size_t i = 0; id && i < RF_COUNT(formats); i++) {
        if (formats[i].id == id || formats[i].integer_id == id)
            return &formats[i];
    }
    return NULL;
}

static const struct client_type *find_type(GLenum id)
{
    for (size_t i = 0; i < RF_COUNT(types); i++) {
        if (types[i].id == id)
            return &types[i];
    }
    return NULL;
}

static GLenum check_pair(const struct client_format *format, enum rf_pixel_group group,
                         const struct client_type *type)
{
    bool is_index = group == RF_GROUP_COLOR_INDEX || group == RF_GROUP_STENCIL;
    if (type->encoding == RF_ENCODING_BITS)
        return is_index ? GL_NO_ERROR : GL_INVALID_ENUM;
    if (group == RF_GROUP_DEPTH_STENCIL)
        return type->id == GL_UNSIGNED_INT_24_8 ? GL_NO_ERROR : GL_INVALID_ENUM;
    if (group == RF_GROUP_INTEGER && type->encoding == RF_ENCODING_FLOAT)
        return GL_INVALID_ENUM;
    if (!type->count)
        return GL_NO_ERROR;

    bool matches = type->count == 4 ? format->count == 4 : type->count == 3 && format->id == GL_RGB;
    return group == RF_GROUP_COLOR && matches ? GL_NO_ERROR : GL_INVALID_OPERATION;
}

static void place_fields(struct rf_pixel_layout *layout, const struct client_type *type)
{
    unsigned used = 0;
    for (unsigned i = 0; i < type->count; i++) {
        layout->field_bits[i] = type->bits[i];
        layout->field_shifts[i] = type->reversed ? used : 8 * type->size - used - type->bits[i];
        used += type->bits[i];
    }
}

static void reverse_order(struct rf_pixel_layout *layout)
{
    const uint8_t *order = layout->order;
    const uint8_t reversed[4] = {order[3], order[2], order[1], order[0]};
    memcpy(layout->order, reversed, sizeof reversed);
}

GLenum rf_client_layout(struct rf_pixel_layout *layout, GLenum format, GLenum type)
{
    const struct client_format *format_row = find_format(format);
    const struct client_type *type_row = find_type(type);
    if (!format_row || !type_row)
        return GL_INVALID_ENUM;
    enum rf_pixel_group group = format == format_row->id ? format_row->group : RF_GROUP_INTEGER;
    GLenum error = check_pair(format_row, group, type_row);
    if (error)
        return error;

    *layout = (struct rf_pixel_layout){
        .group = group,
        .encoding = type_row->encoding,
        .size = type_row->count ? type_row->size : type_row->size * format_row->count,
        .element_size = type_row->size,
        .type_size = type_row->size,
        .count = format_row->count,
        .components = format_row->luminance ? RF_BIT(G) | RF_BIT(B) : 0,
        .luminance = format_row->luminance,
    };
    memcpy(layout->order, format_row->order, sizeof layout->order);
    for (unsigned i = 0; i < layout->count; i++)
        layout->components |= RF_BIT(layout->order[i]);

    if (type_row->encoding == RF_ENCODING_BITS) {
        layout->size = 0;
    } else if (type_row->bits[0] == 8) {
        /* Fields that are whole bytes convert faster as elements. */
        layout->encoding = RF_ENCODING_UNSIGNED;
        layout->element_size = 1;
        if (type_row->reversed != (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__))
            reverse_order(layout);
    } else if (type_row->encoding == RF_ENCODING_FIELDS) {
        place_fields(layout, type_row);
    }
    return GL_NO_ERROR;
}

static GLenum packed_type(enum rf_format format)
{
    switch (format) {
    case RF_FORMAT_RGB10_A2:
        return GL_UNSIGNED_INT_2_10_10_10_REV;
    case RF_FORMAT_R11_G11_B10F:
        return GL_UNSIGNED_INT_10F_11F_11F_REV;
    case RF_FORMAT_RGB9_E5:
        return GL_UNSIGNED_INT_5_9_9_9_REV;
    default:
        return GL_NONE;
    }
}

struct rf_pixel_layout rf_stored_layout(enum rf_format format, enum rf_pixel_group group,
                                        uint8_t components)
{
    const struct rf_format_info *info = &rf_formats[format];
    struct rf_pixel_layout layout = {.group = group, .count = 1, .order = {R, G, B, A}};
    if (packed_type(format)) {
        rf_client_layout(&layout, info->bits[A] ? GL_RGBA : GL_RGB, packed_type(format));
        layout.components &= components;
        return layout;
    }

    while (layout.count < 4 && info->bits[layout.count])
        layout.count++;
    layout.components = components & (RF_BIT(layout.count) - 1);
    layout.size = group == RF_GROUP_STENCIL ? 1 : info->block_size;
    layout.element_size = layout.size / layout.count;
    layout.type_size = layout.element_size;
    if (group == RF_GROUP_DEPTH && info->depth_bits == 24) {
        layout.encoding = RF_ENCODING_FIELDS;
        layout.field_bits[0] = 24;
    } else if (group != RF_GROUP_STENCIL && info->number == RF_NUMBER_FLOAT) {
        layout.encoding = RF_ENCODING_FLOAT;
    } else if (info->number == RF_NUMBER_SINT) {
        layout.encoding = RF_ENCODING_SIGNED;
    }
    return layout;
}

struct rf_pixel_layout rf_layout_part(const struct rf_pixel_layout *layout,
                                      enum rf_pixel_group group)
{
    struct rf_pixel_layout part = *layout;
    if (layout->group != RF_GROUP_DEPTH_STENCIL)
        return part;

    unsigned field = group == RF_GROUP_STENCIL;
    part.group = group;
    part.count = 1;
    part.components = RF_BIT(R);
    part.field_bits[0] = layout->field_bits[field];
    part.field_shifts[0] = layout->field_shifts[field];
    part.shares_word = true;
    return part;
}

enum rf_format rf_format_with_elements(const struct rf_pixel_layout *layout)
{
    /* The table is indexed by encoding, and then by half the size of an element. */
    static const enum rf_format colors[][3] = {
        [RF_ENCODING_UNSIGNED] = {RF_FORMAT_RGBA8, RF_FORMAT_RGBA16},
        [RF_ENCODING_FLOAT] = {RF_FORMAT_NONE, RF_FORMAT_RGBA16F, RF_FORMAT_RGBA32F},
        [RF_ENCODING_RGB9E5] = {[2] = RF_FORMAT_RGB9_E5},
        [RF_ENCODING_BITS] = {RF_FORMAT_NONE},
    };
    static const enum rf_format integers[][3] = {
        [RF_ENCODING_UNSIGNED] = {RF_FORMAT_RGBA8UI, RF_FORMAT_RGBA16UI, RF_FORMAT_RGBA32UI},
        [RF_ENCODING_SIGNED] = {RF_FORMAT_RGBA8I, RF_FORMAT_RGBA16I, RF_FORMAT_RGBA32I},
        [RF_ENCODING_BITS] = {RF_FORMAT_NONE},
    };
    bool is_integer = layout->group == RF_GROUP_INTEGER;
    return (is_integer ? integers : colors)[layout->encoding][layout->element_size / 2];
}

/* The bytes that `count` pixels reach into, from the start of a byte. */
static uint64_t row_size(const struct rf_pixel_layout *layout, uint64_t count)
{
    return layout->size ? count * layout->size : (count + 7) / 8;
}

static bool add_product(uint64_t *sum, uint64_t count, uint64_t size)
{
    uint64_t product;
    return !__builtin_mul_overflow(count, size, &product) &&
           !__builtin_add_overflow(*sum, product, sum) && *sum <= PTRDIFF_MAX;
}

bool rf_apply_pixel_store(struct rf_pixel_array *array, const struct rf_pixel_store *store,
                          unsigned dimensions)
{
    struct rf_pixel_layout *layout = &array->layout;
    layout->lsb_first = store->lsb_first;
    layout->swap_bytes = store->swap_bytes && layout->element_size > 1;
    if (store->swap_bytes && layout->type_size > layout->element_size)
        reverse_order(layout);

    uint64_t length = store->row_length ? (uint32_t)store->row_length : array->width;
    uint64_t row_pitch = rf_align(row_size(layout, length), store->alignment);
    bool has_slices = dimensions == 3;
    uint32_t rows =
        has_slices && store->image_height ? (uint32_t)store->image_height : array->height;
    uint32_t skip_images = has_slices ? store->skip_images : 0;

    uint64_t slice_pitch = 0;
    uint64_t end = array->offset;
    if (!add_product(&slice_pitch, rows, row_pitch) ||
        !add_product(&end, (uint64_t)skip_images + RF_MAX(array->depth, 1) - 1, slice_pitch) ||
        !add_product(&end, (uint64_t)store->skip_rows + RF_MAX(array->height, 1) - 1, row_pitch) ||
        !add_product(&end, 1, row_size(layout, (uint64_t)store->skip_pixels + array->width)))
        return false;

    array->row_pitch = row_pitch;
    array->slice_pitch = slice_pitch;
    rf_skip_pixels(array, store->skip_pixels, store->skip_rows, skip_images);
    return true;
}

void rf_skip_pixels(struct rf_pixel_array *array, uint32_t x, uint32_t y, uint32_t z)
{
    array->offset += z * array->slice_pitch + y * array->row_pitch + (size_t)x * array->layout.size;
    if (array->layout.encoding == RF_ENCODING_BITS) {
        uint64_t bit = (uint64_t)x + array->first_bit;
        array->offset += bit / 8;
        array->first_bit = bit % 8;
    }
}

size_t rf_pixel_span(const struct rf_pixel_array *array)
{
    if (!rf_has_pixels(array))
        return 0;
    return (array->depth - 1) * array->slice_pitch + (array->height - 1) * array->row_pitch +
           row_size(&array->layout, (uint64_t)array->first_bit + array->width);
}
