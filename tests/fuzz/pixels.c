/* Converts between two layouts under any pixel store modes, in memory of exactly the right size.
 * Bytes between rows must stay as they were, and each short cut must agree with the general path.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/macros.h"
#include "pixel/client.h"
#include "target.h"

unsigned rf_accepted_inputs;

enum {
    FILLER = 0x5c,
    LARGEST_ARRAY = 1 << 20,
};

#define REQUIRE(condition) require(condition, #condition)

static void require(bool condition, const char *text)
{
    if (!condition) {
        fprintf(stderr, "failed: %s\n", text);
        abort();
    }
}

struct input {
    const uint8_t *data;
    size_t size;
    size_t used;
};

static uint8_t take(struct input *input)
{
    return input->data[input->used++ % input->size];
}

/* Mostly small, and now and then huge. */
static GLint take_mode(struct input *input)
{
    uint8_t byte = take(input);
    return byte == UINT8_MAX ? INT32_MAX : byte < 128 ? 0 : byte % 11;
}

static bool take_layout(struct input *input, struct rf_pixel_layout *layout)
{
    static const GLenum formats[] = {
        GL_RGBA,
        GL_BGRA,
        GL_ABGR_EXT,
        GL_RGB,
        GL_BGR,
        GL_RG,
        GL_RED,
        GL_BLUE,
        GL_ALPHA,
        GL_LUMINANCE,
        GL_LUMINANCE_ALPHA,
        GL_RGBA_INTEGER,
        GL_BGR_INTEGER,
        GL_LUMINANCE_ALPHA_INTEGER_EXT,
        GL_COLOR_INDEX,
        GL_DEPTH_COMPONENT,
        GL_STENCIL_INDEX,
        GL_DEPTH_STENCIL,
    };
    static const GLenum types[] = {
        GL_UNSIGNED_BYTE,
        GL_UNSIGNED_SHORT,
        GL_UNSIGNED_INT,
        GL_BYTE,
        GL_SHORT,
        GL_INT,
        GL_HALF_FLOAT,
        GL_FLOAT,
        GL_BITMAP,
        GL_UNSIGNED_BYTE_3_3_2,
        GL_UNSIGNED_SHORT_5_6_5_REV,
        GL_UNSIGNED_SHORT_4_4_4_4,
        GL_UNSIGNED_SHORT_1_5_5_5_REV,
        GL_UNSIGNED_INT_8_8_8_8,
        GL_UNSIGNED_INT_8_8_8_8_REV,
        GL_UNSIGNED_INT_2_10_10_10_REV,
        GL_UNSIGNED_INT_24_8,
        GL_UNSIGNED_INT_5_9_9_9_REV,
        GL_UNSIGNED_INT_10F_11F_11F_REV,
    };
    GLenum format = formats[take(input) % RF_COUNT(formats)];
    GLenum type = types[take(input) % RF_COUNT(types)];
    if (rf_client_layout(layout, format, type))
        return false;
    *layout = rf_layout_part(layout, take(input) % 2 ? RF_GROUP_DEPTH : RF_GROUP_STENCIL);
    return true;
}

static size_t size_of(const struct rf_pixel_array *array)
{
    return array->offset + rf_pixel_span(array);
}

static bool take_array(struct input *input, struct rf_pixel_array *array)
{
    struct rf_pixel_store store = {0};
    uint8_t bits = take(input);
    store.swap_bytes = bits % 4 == 0;
    store.lsb_first = bits & 4;
    store.alignment = 1 << (bits >> 6);
    store.row_length = take_mode(input);
    store.image_height = take_mode(input);
    store.skip_pixels = take_mode(input);
    store.skip_rows = take_mode(input);
    store.skip_images = take_mode(input);
    return take_layout(input, &array->layout) && rf_apply_pixel_store(array, &store, 3) &&
           size_of(array) <= LARGEST_ARRAY;
}

static void allocate(struct rf_pixel_array *array)
{
    array->data = malloc(size_of(array));
    REQUIRE(array->data != NULL);
    memset(array->data, FILLER, size_of(array));
}

static void check_gaps(const struct rf_pixel_array *array)
{
    struct rf_pixel_array wiped = *array;
    allocate(&wiped);
    memcpy(wiped.data, array->data, size_of(array));
    for (uint32_t row = 0; row < array->height * array->depth; row++) {
        struct rf_pixel_array line = wiped;
        rf_skip_pixels(&line, 0, row % array->height, row / array->height);
        line.height = 1;
        line.depth = 1;
        memset(line.data + line.offset, FILLER, rf_pixel_span(&line));
    }
    for (size_t i = 0; i < size_of(array); i++)
        REQUIRE(wiped.data[i] == FILLER);
    free(wiped.data);
}

static void keep(void *owner, union rf_vector *pixels, size_t count)
{
    (void)owner;
    (void)pixels;
    (void)count;
}

/* Collects pixels as the general path reads them. */
static void collect(void *owner, union rf_vector *pixels, size_t count)
{
    union rf_vector **end = owner;
    memcpy(*end, pixels, count * sizeof *pixels);
    *end += count;
}

static union rf_vector *decode(const struct rf_pixel_array *array)
{
    union rf_vector *vectors =
        calloc((size_t)array->width * array->height * array->depth, sizeof *vectors);
    REQUIRE(vectors != NULL);
    union rf_vector *end = vectors;
    struct rf_pixel_array unused = *array;
    allocate(&unused);
    rf_convert_pixels(&unused, array, &(struct rf_conversion){.transform = collect, .owner = &end});
    free(unused.data);
    return vectors;
}

/* The general path holds 24 bits of a 32-bit fraction, and masks or rounds an index that has a
 * sign. */
static void check_agreement(const struct rf_pixel_array *fast, const struct rf_pixel_array *general)
{
    const struct rf_pixel_layout *layout = &fast->layout;
    bool are_floats = layout->group == RF_GROUP_COLOR || layout->group == RF_GROUP_DEPTH;
    bool has_sign = layout->encoding == RF_ENCODING_SIGNED || layout->encoding == RF_ENCODING_FLOAT;
    if (!are_floats && layout->group != RF_GROUP_INTEGER && has_sign)
        return;
    union rf_vector *a = decode(fast);
    union rf_vector *b = decode(general);
    for (size_t i = 0; i < (size_t)fast->width * fast->height * fast->depth; i++) {
        RF_FOR_EACH_BIT (c, layout->components) {
            bool near =
                fabsf(a[i].f[c] - b[i].f[c]) < 1e-7f || (isnan(a[i].f[c]) && isnan(b[i].f[c]));
            REQUIRE(a[i].u[c] == b[i].u[c] || (are_floats && near));
        }
    }
    free(a);
    free(b);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!size)
        return -1;
    struct input input = {.data = data, .size = size};
    struct rf_pixel_array from = {.width = 1 + take(&input) * 5 / 4};
    from.height = 1 + take(&input) % 3;
    from.depth = 1 + take(&input) % 2;
    struct rf_pixel_array to = from;
    if (!take_array(&input, &from) || !take_array(&input, &to) ||
        from.layout.group != to.layout.group)
        return -1;

    struct rf_pixel_array general = to;
    allocate(&from);
    allocate(&to);
    allocate(&general);
    uint8_t steps = take(&input);
    for (size_t i = 0; i < size_of(&from); i++)
        from.data[i] = take(&input);

    struct rf_conversion conversion = {.sum_luminance = steps % 4 == 0, .clamp = steps % 5 == 0};
    rf_convert_pixels(&to, &from, &conversion);
    conversion.transform = keep;
    rf_convert_pixels(&general, &from, &conversion);
    check_gaps(&to);
    check_agreement(&to, &general);

    free(from.data);
    free(to.data);
    free(general.data);
    rf_accepted_inputs++;
    return 0;
}
