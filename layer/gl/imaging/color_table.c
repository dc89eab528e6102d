/* The commands that define and query colour tables. */
#include <stdlib.h>

#include "api/commands.h"
#include "imaging/table.h"

struct table {
    struct rf_imaging_table *colors;
    struct rf_scale_bias *loading; /* NULL for a proxy */
};

static bool find_table(struct rf_context *ctx, GLenum target, bool allows_proxy,
                       struct table *table)
{
    struct rf_transfer_state *state = rf_transfer_state(ctx);
    GLenum phase = target - GL_COLOR_TABLE;
    GLenum proxy = target - GL_PROXY_COLOR_TABLE;
    if (phase < RF_PHASE_COUNT) {
        *table = (struct table){&state->tables[phase], &state->transfer.tables[phase].loading};
        return true;
    }
    if (allows_proxy && proxy < RF_PHASE_COUNT) {
        *table = (struct table){.colors = &state->proxy_tables[proxy]};
        return true;
    }
    rf_invalid_enum(ctx, "colour table", target);
    return false;
}

static void define_table(struct rf_context *ctx, const struct table *table,
                         struct rf_imaging_table *colors, const struct rf_pixel_source *source)
{
    if (!rf_accept_table(ctx, table->colors, !table->loading, colors) ||
        !rf_allocate_table(ctx, colors, colors->width))
        return;
    if (rf_load_table(ctx, colors, 0, colors->width, source, table->loading, true))
        rf_replace_table(table->colors, colors);
    else
        free(colors->entries);
}

void rf_gl_ColorTable(struct rf_context *ctx, GLenum target, GLenum internalformat, GLsizei width,
                      GLenum format, GLenum type, const void *table)
{
    struct table found;
    struct rf_imaging_table colors;
    if (!find_table(ctx, target, true, &found) ||
        !rf_describe_table(ctx, &colors, internalformat, width, 1))
        return;
    /* A proxy reads nothing. */
    const struct rf_pixels pixels =
        rf_flat_pixels(table, format, type, found.loading ? width : 0, 1);
    struct rf_pixel_source source;
    if (rf_client_colors(ctx, &pixels, &source))
        define_table(ctx, &found, &colors, &source);
}

void rf_gl_CopyColorTable(struct rf_context *ctx, GLenum target, GLenum internalformat, GLint x,
                          GLint y, GLsizei width)
{
    struct table table;
    struct rf_imaging_table colors;
    struct rf_pixel_source source;
    if (find_table(ctx, target, false, &table) &&
        rf_describe_table(ctx, &colors, internalformat, width, 1) &&
        rf_framebuffer_source(ctx, RF_GROUP_COLOR, (struct rf_gpu_rect){x, y, width, 1}, &source))
        define_table(ctx, &table, &colors, &source);
}

static bool find_entries(struct rf_context *ctx, GLenum target, GLsizei start, GLsizei count,
                         struct table *table)
{
    if (!find_table(ctx, target, false, table))
        return false;
    if (start < 0 || count < 0 || count > table->colors->width - start) {
        rf_error(ctx, GL_INVALID_VALUE, "%d entries from %d on are not among the table's %d", count,
                 start, table->colors->width);
        return false;
    }
    return true;
}

void rf_gl_ColorSubTable(struct rf_context *ctx, GLenum target, GLsizei start, GLsizei count,
                         GLenum format, GLenum type, const void *data)
{
    const struct rf_pixels pixels = rf_flat_pixels(data, format, type, count, 1);
    struct table table;
    struct rf_pixel_source source;
    if (find_entries(ctx, target, start, count, &table) && rf_client_colors(ctx, &pixels, &source))
        rf_load_table(ctx, table.colors, start, count, &source, table.loading, true);
}

void rf_gl_CopyColorSubTable(struct rf_context *ctx, GLenum target, GLsizei start, GLint x, GLint y,
                             GLsizei width)
{
    struct table table;
    struct rf_pixel_source source;
    if (find_entries(ctx, target, start, width, &table) &&
        rf_framebuffer_source(ctx, RF_GROUP_COLOR, (struct rf_gpu_rect){x, y, width, 1}, &source))
        rf_load_table(ctx, table.colors, start, width, &source, table.loading, true);
}

void rf_gl_GetColorTable(struct rf_context *ctx, GLenum target, GLenum format, GLenum type,
                         void *table)
{
    struct table found;
    if (!find_table(ctx, target, false, &found))
        return;
    const struct rf_pixels pixels = rf_flat_pixels(table, format, type, found.colors->width, 1);
    struct rf_pixel_place to;
    if (rf_color_destination(ctx, &pixels, &to))
        rf_pack_table(ctx, &to, found.colors, 0);
}

/* Returns the scale or the bias that `name` stands for, or NULL. */
static float *find_factors(const struct table *table, GLenum name)
{
    if (!table->loading || (name != GL_COLOR_TABLE_SCALE && name != GL_COLOR_TABLE_BIAS))
        return NULL;
    return name == GL_COLOR_TABLE_SCALE ? table->loading->scale : table->loading->bias;
}

static void set_parameter(struct rf_context *ctx, GLenum target, GLenum name,
                          enum rf_value_type type, const void *values)
{
    struct table table;
    if (!find_table(ctx, target, false, &table))
        return;
    float *factors = find_factors(&table, name);
    if (!factors)
        rf_unknown_parameter(ctx, name);
    else if (values)
        rf_values_to_floats(factors, type, values, 4);
}

void rf_gl_ColorTableParameterfv(struct rf_context *ctx, GLenum target, GLenum pname,
                                 const GLfloat *params)
{
    set_parameter(ctx, target, pname, RF_VALUE_FLOAT, params);
}

void rf_gl_ColorTableParameteriv(struct rf_context *ctx, GLenum target, GLenum pname,
                                 const GLint *params)
{
    set_parameter(ctx, target, pname, RF_VALUE_INT, params);
}

static struct rf_imaging_parameter get_parameter(struct rf_context *ctx, GLenum target, GLenum name)
{
    struct table table;
    if (!find_table(ctx, target, true, &table))
        return (struct rf_imaging_parameter){0};
    if (name == GL_COLOR_TABLE_FORMAT)
        return rf_integer_parameter(table.colors->requested_format);
    if (name == GL_COLOR_TABLE_WIDTH)
        return rf_integer_parameter(table.colors->width);
    if (name >= GL_COLOR_TABLE_RED_SIZE && name <= GL_COLOR_TABLE_INTENSITY_SIZE)
        return rf_integer_parameter(rf_table_bits(table.colors, name - GL_COLOR_TABLE_RED_SIZE));
    const float *factors = find_factors(&table, name);
    return factors ? rf_vector_parameter(RF_VALUE_FLOAT, factors) : rf_unknown_parameter(ctx, name);
}

void rf_gl_GetColorTableParameterfv(struct rf_context *ctx, GLenum target, GLenum pname,
                                    GLfloat *params)
{
    rf_return_floats(params, get_parameter(ctx, target, pname));
}

void rf_gl_GetColorTableParameteriv(struct rf_context *ctx, GLenum target, GLenum pname,
                                    GLint *params)
{
    rf_return_integers(params, get_parameter(ctx, target, pname));
}
