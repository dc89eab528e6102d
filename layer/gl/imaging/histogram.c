/* The commands that define and query the histogram and the minmax table. */
#include <stdlib.h>

#include "api/commands.h"
#include "imaging/table.h"
#include "transfer/move.h"

static bool check_target(struct rf_context *ctx, GLenum target, GLenum expected)
{
    if (target != expected)
        rf_invalid_enum(ctx, "target for this command", target);
    return target == expected;
}

static bool describe(struct rf_context *ctx, struct rf_imaging_table *table, GLenum format,
                     GLsizei width, bool sink)
{
    if (!rf_describe_table(ctx, table, format, width, 1))
        return false;
    if (table->base == GL_INTENSITY) {
        rf_invalid_enum(ctx, "format of a histogram or a minmax table", format);
        return false;
    }
    table->sink = sink;
    return true;
}

static struct rf_imaging_table *find_histogram(struct rf_context *ctx, GLenum target)
{
    if (target == GL_PROXY_HISTOGRAM)
        return &rf_transfer_state(ctx)->proxy_histogram;
    return check_target(ctx, target, GL_HISTOGRAM) ? &rf_transfer_state(ctx)->histogram : NULL;
}

void rf_gl_Histogram(struct rf_context *ctx, GLenum target, GLsizei width, GLenum internalformat,
                     GLboolean sink)
{
    struct rf_imaging_table *histogram = find_histogram(ctx, target);
    struct rf_imaging_table table;
    if (histogram && describe(ctx, &table, internalformat, width, sink) &&
        rf_accept_table(ctx, histogram, target == GL_PROXY_HISTOGRAM, &table) &&
        rf_allocate_table(ctx, &table, width))
        rf_replace_table(histogram, &table);
}

void rf_gl_ResetHistogram(struct rf_context *ctx, GLenum target)
{
    struct rf_imaging_table *histogram = &rf_transfer_state(ctx)->histogram;
    if (check_target(ctx, target, GL_HISTOGRAM) && histogram->width)
        memset(histogram->entries, 0, histogram->width * sizeof *histogram->entries);
}

/* Counts are clamped to the range of the type, whereas colours would be scaled to it (OpenGL 2.1,
 * section 6.1.9). */
static bool pack_counts(struct rf_context *ctx, struct rf_pixel_place *to,
                        const struct rf_imaging_table *histogram)
{
    struct rf_pixel_layout *layout = &to->array.layout;
    if (layout->encoding == RF_ENCODING_UNSIGNED || layout->encoding == RF_ENCODING_SIGNED) {
        layout->group = RF_GROUP_INTEGER;
        const struct rf_pixel_layout counts = rf_stored_layout(RF_FORMAT_RGBA32UI, RF_GROUP_INTEGER,
                                                               rf_component_mask(histogram->base));
        const struct rf_pixel_place from =
            rf_memory_place(&counts, histogram->entries, histogram->width, 1);
        return rf_move_pixels(ctx, to, &from, 0);
    }

    float largest[4] = {1, 1, 1, 1};
    for (int field = 0; layout->encoding == RF_ENCODING_FIELDS && field < layout->count; field++)
        largest[layout->order[field]] = (float)(RF_BIT(layout->field_bits[field]) - 1);
    struct rf_imaging_table floats = *histogram;
    if (!rf_allocate_table(ctx, &floats, floats.width))
        return false;
    for (GLint i = 0; i < floats.width; i++) {
        for (int c = 0; c < 4; c++)
            floats.entries[i].f[c] = (float)histogram->entries[i].u[c] / largest[c];
    }
    bool packed = rf_pack_table(ctx, to, &floats, 0);
    free(floats.entries);
    return packed;
}

void rf_gl_GetHistogram(struct rf_context *ctx, GLenum target, GLboolean reset, GLenum format,
                        GLenum type, void *values)
{
    const struct rf_imaging_table *histogram = &rf_transfer_state(ctx)->histogram;
    const struct rf_pixels pixels = rf_flat_pixels(values, format, type, histogram->width, 1);
    struct rf_pixel_place to;
    if (check_target(ctx, target, GL_HISTOGRAM) && rf_color_destination(ctx, &pixels, &to) &&
        pack_counts(ctx, &to, histogram) && reset)
        rf_gl_ResetHistogram(ctx, target);
}

static struct rf_imaging_parameter histogram_parameter(struct rf_context *ctx, GLenum target,
                                                       GLenum name)
{
    const struct rf_imaging_table *histogram = find_histogram(ctx, target);
    if (!histogram)
        return (struct rf_imaging_parameter){0};
    if (name == GL_HISTOGRAM_WIDTH)
        return rf_integer_parameter(histogram->width);
    if (name == GL_HISTOGRAM_FORMAT)
        return rf_integer_parameter(histogram->requested_format);
    if (name == GL_HISTOGRAM_SINK && target == GL_HISTOGRAM)
        return rf_integer_parameter(histogram->sink);
    if (name >= GL_HISTOGRAM_RED_SIZE && name <= GL_HISTOGRAM_LUMINANCE_SIZE)
        return rf_integer_parameter(rf_table_bits(histogram, name - GL_HISTOGRAM_RED_SIZE));
    return rf_unknown_parameter(ctx, name);
}

void rf_gl_GetHistogramParameterfv(struct rf_context *ctx, GLenum target, GLenum pname,
                                   GLfloat *params)
{
    rf_return_floats(params, histogram_parameter(ctx, target, pname));
}

void rf_gl_GetHistogramParameteriv(struct rf_context *ctx, GLenum target, GLenum pname,
                                   GLint *params)
{
    rf_return_integers(params, histogram_parameter(ctx, target, pname));
}

void rf_gl_Minmax(struct rf_context *ctx, GLenum target, GLenum internalformat, GLboolean sink)
{
    struct rf_imaging_table *minmax = &rf_transfer_state(ctx)->minmax;
    struct rf_imaging_table table;
    if (!check_target(ctx, target, GL_MINMAX) ||
        !describe(ctx, &table, internalformat, minmax->width, sink))
        return;
    table.entries = minmax->entries;
    *minmax = table;
    rf_reset_minmax(minmax);
}

void rf_gl_ResetMinmax(struct rf_context *ctx, GLenum target)
{
    if (check_target(ctx, target, GL_MINMAX))
        rf_reset_minmax(&rf_transfer_state(ctx)->minmax);
}

void rf_gl_GetMinmax(struct rf_context *ctx, GLenum target, GLboolean reset, GLenum format,
                     GLenum type, void *values)
{
    struct rf_imaging_table *minmax = &rf_transfer_state(ctx)->minmax;
    const struct rf_pixels pixels = rf_flat_pixels(values, format, type, minmax->width, 1);
    struct rf_pixel_place to;
    if (check_target(ctx, target, GL_MINMAX) && rf_color_destination(ctx, &pixels, &to) &&
        rf_pack_table(ctx, &to, minmax, 0) && reset)
        rf_reset_minmax(minmax);
}

static struct rf_imaging_parameter minmax_parameter(struct rf_context *ctx, GLenum target,
                                                    GLenum name)
{
    const struct rf_imaging_table *minmax = &rf_transfer_state(ctx)->minmax;
    if (!check_target(ctx, target, GL_MINMAX))
        return (struct rf_imaging_parameter){0};
    if (name == GL_MINMAX_FORMAT)
        return rf_integer_parameter(minmax->requested_format);
    if (name == GL_MINMAX_SINK)
        return rf_integer_parameter(minmax->sink);
    return rf_unknown_parameter(ctx, name);
}

void rf_gl_GetMinmaxParameterfv(struct rf_context *ctx, GLenum target, GLenum pname,
                                GLfloat *params)
{
    rf_return_floats(params, minmax_parameter(ctx, target, pname));
}

void rf_gl_GetMinmaxParameteriv(struct rf_context *ctx, GLenum target, GLenum pname, GLint *params)
{
    rf_return_integers(params, minmax_parameter(ctx, target, pname));
}
