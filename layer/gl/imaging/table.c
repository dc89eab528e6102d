#include "imaging/table.h"

#include <stdlib.h>

#include "core/formats.h"
#include "transfer/move.h"
#include "transfer/operations.h"

/* The formats 1 to 4, which are numbers of components, are only for textures (OpenGL 2.1, section
 * 3.6.3). */
static bool suits_tables(const struct rf_internal_format *format)
{
    return format->id > 4 && rf_format_group(format) == RF_GROUP_COLOR &&
           !rf_is_compressed_format(format) && format->id != GL_RGB9_E5 &&
           format->id != GL_R11F_G11F_B10F;
}

bool rf_describe_table(struct rf_context *ctx, struct rf_imaging_table *table, GLenum format,
                       GLsizei width, GLsizei height)
{
    const struct rf_internal_format *row = rf_find_internal_format(ctx, format);
    if (!row || !suits_tables(row)) {
        rf_invalid_enum(ctx, "format of a table or a filter", format);
        return false;
    }
    if (width < 0 || height < 0) {
        rf_error(ctx, GL_INVALID_VALUE, "a size is negative");
        return false;
    }
    *table = (struct rf_imaging_table){
        .requested_format = format, .base = row->base, .width = width, .height = height};
    return true;
}

bool rf_allocate_table(struct rf_context *ctx, struct rf_imaging_table *table, size_t count)
{
    table->entries = calloc(RF_MAX(count, 1), sizeof *table->entries);
    if (!table->entries)
        rf_out_of_memory(ctx);
    return table->entries != NULL;
}

void rf_replace_table(struct rf_imaging_table *table, const struct rf_imaging_table *value)
{
    free(table->entries);
    *table = *value;
}

bool rf_accept_table(struct rf_context *ctx, struct rf_imaging_table *table, bool is_proxy,
                     const struct rf_imaging_table *value)
{
    bool fits = value->width <= RF_MAX_TABLE_SIZE;
    if (value->width & (value->width - 1))
        rf_error(ctx, GL_INVALID_VALUE, "the width, %d, is no power of two", value->width);
    else if (is_proxy)
        *table = fits ? *value : (struct rf_imaging_table){0};
    else if (!fits)
        rf_error(ctx, GL_TABLE_TOO_LARGE, "a table has at most %d entries", RF_MAX_TABLE_SIZE);
    else
        return true;
    return false;
}

static bool find_colors(struct rf_context *ctx, enum rf_direction direction,
                        const struct rf_pixels *pixels, struct rf_pixel_place *place)
{
    if (!rf_client_place(ctx, direction, pixels, place))
        return false;
    if (place->array.layout.group != RF_GROUP_COLOR)
        rf_invalid_enum(ctx, "format of colours", pixels->format);
    return place->array.layout.group == RF_GROUP_COLOR;
}

bool rf_client_colors(struct rf_context *ctx, const struct rf_pixels *pixels,
                      struct rf_pixel_source *source)
{
    *source = (struct rf_pixel_source){.kept = {.width = pixels->width, .height = pixels->height}};
    return find_colors(ctx, RF_UNPACK, pixels, &source->place);
}

bool rf_color_destination(struct rf_context *ctx, const struct rf_pixels *pixels,
                          struct rf_pixel_place *place)
{
    return find_colors(ctx, RF_PACK, pixels, place);
}

static void select_components(GLenum base, union rf_vector *entries, size_t count, bool clamp)
{
    const uint8_t *swizzle = rf_lookup_swizzle(base);
    for (size_t i = 0; i < count; i++) {
        const union rf_vector given = entries[i];
        for (int c = 0; c < 4; c++) {
            float value = swizzle[c] <= RF_SWIZZLE_A ? given.f[swizzle[c]] : 0;
            entries[i].f[c] = clamp ? RF_CLAMP(value, 0.0f, 1.0f) : value;
        }
    }
}

bool rf_load_table(struct rf_context *ctx, struct rf_imaging_table *table, size_t first,
                   uint32_t row_length, const struct rf_pixel_source *source,
                   const struct rf_scale_bias *factors, bool clamp)
{
    const struct rf_gpu_rect kept = source->kept;
    if (!rf_has_pixels(&source->place.array))
        return true;
    union rf_vector *corner = table->entries + first + kept.y * row_length + kept.x;
    const struct rf_pixel_layout vectors = rf_vector_layout(RF_ALL_COMPONENTS);
    const struct rf_pixel_place to = rf_memory_place(&vectors, corner, row_length, kept.height);
    if (!rf_move_pixels(ctx, &to, &source->place, 0))
        return false;
    for (int32_t y = 0; y < kept.height; y++) {
        rf_scale_and_bias(factors, corner + y * row_length, kept.width);
        select_components(table->base, corner + y * row_length, kept.width, clamp);
    }
    return true;
}

bool rf_pack_table(struct rf_context *ctx, const struct rf_pixel_place *to,
                   const struct rf_imaging_table *table, size_t first)
{
    if (!rf_has_pixels(&to->array))
        return true;
    const struct rf_pixel_layout vectors = rf_vector_layout(rf_component_mask(table->base));
    const struct rf_pixel_place from =
        rf_memory_place(&vectors, table->entries + first, to->array.width, to->array.height);
    return rf_move_pixels(ctx, to, &from, 0);
}

GLint rf_table_bits(const struct rf_imaging_table *table, unsigned component)
{
    enum {
        ALPHA = 3,
        LUMINANCE,
        INTENSITY
    };
    if (!table->width)
        return 0;
    unsigned present = rf_component_mask(table->base);
    if (table->base == GL_INTENSITY)
        present = RF_BIT(INTENSITY);
    else if (table->base == GL_LUMINANCE || table->base == GL_LUMINANCE_ALPHA)
        present = RF_BIT(LUMINANCE) | (present & RF_BIT(ALPHA));
    return present & RF_BIT(component) ? 32 : 0;
}

struct rf_imaging_parameter rf_unknown_parameter(struct rf_context *ctx, GLenum name)
{
    rf_invalid_enum(ctx, "parameter of this target", name);
    return (struct rf_imaging_parameter){0};
}

void rf_return_integers(GLint *result, struct rf_imaging_parameter parameter)
{
    if (result)
        rf_values_to_integers(result, parameter.type, &parameter.value, parameter.count);
}

void rf_return_floats(GLfloat *result, struct rf_imaging_parameter parameter)
{
    if (result)
        rf_values_to_floats(result, parameter.type, &parameter.value, parameter.count);
}
