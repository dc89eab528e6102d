/* The commands that define and query convolution filters. */
#include <stdlib.h>

#include "api/commands.h"
#include "imaging/table.h"

static bool check_target(struct rf_context *ctx, GLenum target, GLenum first, GLenum last)
{
    if (target < first || target > last)
        rf_invalid_enum(ctx, "filter for this command", target);
    return target >= first && target <= last;
}

static struct rf_filter_modes *modes_of(struct rf_context *ctx, GLenum target)
{
    return &rf_transfer_state(ctx)->transfer.filters[target - GL_CONVOLUTION_1D];
}

static struct rf_imaging_table *filter_of(struct rf_context *ctx, GLenum target)
{
    return &rf_transfer_state(ctx)->filters[target - GL_CONVOLUTION_1D];
}

static bool describe_filter(struct rf_context *ctx, struct rf_imaging_table *filter, GLenum format,
                            GLsizei width, GLsizei height)
{
    if (!rf_describe_table(ctx, filter, format, width, height))
        return false;
    if (width > RF_MAX_FILTER_SIZE || height > RF_MAX_FILTER_SIZE) {
        rf_error(ctx, GL_INVALID_VALUE, "a filter is at most %d pixels across", RF_MAX_FILTER_SIZE);
        return false;
    }
    return true;
}

/* `column` is NULL unless the filter is separable. */
static void define_filter(struct rf_context *ctx, GLenum target, struct rf_imaging_table *filter,
                          const struct rf_pixel_source *source,
                          const struct rf_pixel_source *column)
{
    const struct rf_scale_bias *factors = &modes_of(ctx, target)->loading;
    GLint count = column ? filter->width + filter->height : filter->width * filter->height;
    if (rf_allocate_table(ctx, filter, count) &&
        rf_load_table(ctx, filter, 0, filter->width, source, factors, false) &&
        (!column ||
         rf_load_table(ctx, filter, filter->width, filter->height, column, factors, false)))
        rf_replace_table(filter_of(ctx, target), filter);
    else
        free(filter->entries);
}

static void load_filter(struct rf_context *ctx, GLenum target, GLenum format,
                        struct rf_pixels pixels)
{
    struct rf_imaging_table filter;
    struct rf_pixel_source source;
    if (describe_filter(ctx, &filter, format, pixels.width, pixels.height) &&
        rf_client_colors(ctx, &pixels, &source))
        define_filter(ctx, target, &filter, &source, NULL);
}

void rf_gl_ConvolutionFilter1D(struct rf_context *ctx, GLenum target, GLenum internalformat,
                               GLsizei width, GLenum format, GLenum type, const void *image)
{
    if (check_target(ctx, target, GL_CONVOLUTION_1D, GL_CONVOLUTION_1D))
        load_filter(ctx, target, internalformat, rf_flat_pixels(image, format, type, width, 1));
}

void rf_gl_ConvolutionFilter2D(struct rf_context *ctx, GLenum target, GLenum internalformat,
                               GLsizei width, GLsizei height, GLenum format, GLenum type,
                               const void *image)
{
    if (check_target(ctx, target, GL_CONVOLUTION_2D, GL_CONVOLUTION_2D))
        load_filter(ctx, target, internalformat,
                    rf_flat_pixels(image, format, type, width, height));
}

void rf_gl_SeparableFilter2D(struct rf_context *ctx, GLenum target, GLenum internalformat,
                             GLsizei width, GLsizei height, GLenum format, GLenum type,
                             const void *row, const void *column)
{
    const struct rf_pixels pixels[2] = {rf_flat_pixels(row, format, type, width, 1),
                                        rf_flat_pixels(column, format, type, height, 1)};
    struct rf_imaging_table filter;
    struct rf_pixel_source sources[2];
    if (check_target(ctx, target, GL_SEPARABLE_2D, GL_SEPARABLE_2D) &&
        describe_filter(ctx, &filter, internalformat, width, height) &&
        rf_client_colors(ctx, &pixels[0], &sources[0]) &&
        rf_client_colors(ctx, &pixels[1], &sources[1]))
        define_filter(ctx, target, &filter, &sources[0], &sources[1]);
}

static void copy_filter(struct rf_context *ctx, GLenum target, GLenum format,
                        struct rf_gpu_rect rect)
{
    struct rf_imaging_table filter;
    struct rf_pixel_source source;
    if (describe_filter(ctx, &filter, format, rect.width, rect.height) &&
        rf_framebuffer_source(ctx, RF_GROUP_COLOR, rect, &source))
        define_filter(ctx, target, &filter, &source, NULL);
}

void rf_gl_CopyConvolutionFilter1D(struct rf_context *ctx, GLenum target, GLenum internalformat,
                                   GLint x, GLint y, GLsizei width)
{
    if (check_target(ctx, target, GL_CONVOLUTION_1D, GL_CONVOLUTION_1D))
        copy_filter(ctx, target, internalformat, (struct rf_gpu_rect){x, y, width, 1});
}

void rf_gl_CopyConvolutionFilter2D(struct rf_context *ctx, GLenum target, GLenum internalformat,
                                   GLint x, GLint y, GLsizei width, GLsizei height)
{
    if (check_target(ctx, target, GL_CONVOLUTION_2D, GL_CONVOLUTION_2D))
        copy_filter(ctx, target, internalformat, (struct rf_gpu_rect){x, y, width, height});
}

void rf_gl_GetConvolutionFilter(struct rf_context *ctx, GLenum target, GLenum format, GLenum type,
                                void *image)
{
    if (!check_target(ctx, target, GL_CONVOLUTION_1D, GL_CONVOLUTION_2D))
        return;
    const struct rf_imaging_table *filter = filter_of(ctx, target);
    const struct rf_pixels pixels =
        rf_flat_pixels(image, format, type, filter->width, filter->height);
    struct rf_pixel_place to;
    if (rf_color_destination(ctx, &pixels, &to))
        rf_pack_table(ctx, &to, filter, 0);
}

void rf_gl_GetSeparableFilter(struct rf_context *ctx, GLenum target, GLenum format, GLenum type,
                              void *row, void *column, void *span)
{
    (void)span;
    if (!check_target(ctx, target, GL_SEPARABLE_2D, GL_SEPARABLE_2D))
        return;
    const struct rf_imaging_table *filter = filter_of(ctx, target);
    const struct rf_pixels pixels[2] = {rf_flat_pixels(row, format, type, filter->width, 1),
                                        rf_flat_pixels(column, format, type, filter->height, 1)};
    struct rf_pixel_place to[2];
    if (rf_color_destination(ctx, &pixels[0], &to[0]) &&
        rf_color_destination(ctx, &pixels[1], &to[1]) && rf_pack_table(ctx, &to[0], filter, 0))
        rf_pack_table(ctx, &to[1], filter, filter->width);
}

/* Returns the four-component parameter that `name` stands for, or NULL. */
static float *find_vector(struct rf_filter_modes *modes, GLenum name)
{
    switch (name) {
    case GL_CONVOLUTION_BORDER_COLOR:
        return modes->border_color;
    case GL_CONVOLUTION_FILTER_SCALE:
        return modes->loading.scale;
    case GL_CONVOLUTION_FILTER_BIAS:
        return modes->loading.bias;
    default:
        return NULL;
    }
}

static void set_border_mode(struct rf_context *ctx, struct rf_filter_modes *modes, GLenum mode)
{
    if (mode == GL_REDUCE || mode == GL_CONSTANT_BORDER || mode == GL_REPLICATE_BORDER)
        modes->border_mode = mode;
    else
        rf_invalid_enum(ctx, "convolution border mode", mode);
}

static void set_parameter(struct rf_context *ctx, GLenum target, GLenum name,
                          enum rf_value_type type, const void *values, bool is_vector)
{
    if (!check_target(ctx, target, GL_CONVOLUTION_1D, GL_SEPARABLE_2D) || !values)
        return;
    float *vector = is_vector ? find_vector(modes_of(ctx, target), name) : NULL;
    if (name == GL_CONVOLUTION_BORDER_MODE) {
        GLint mode;
        rf_values_to_integers(&mode, type, values, 1);
        set_border_mode(ctx, modes_of(ctx, target), mode);
    } else if (!vector) {
        rf_unknown_parameter(ctx, name);
    } else if (name == GL_CONVOLUTION_BORDER_COLOR && type == RF_VALUE_INT) {
        rf_colors_from_integers(vector, values, 4);
    } else {
        rf_values_to_floats(vector, type, values, 4);
    }
}

void rf_gl_ConvolutionParameterf(struct rf_context *ctx, GLenum target, GLenum pname,
                                 GLfloat params)
{
    set_parameter(ctx, target, pname, RF_VALUE_FLOAT, &params, false);
}

void rf_gl_ConvolutionParameteri(struct rf_context *ctx, GLenum target, GLenum pname, GLint params)
{
    set_parameter(ctx, target, pname, RF_VALUE_INT, &params, false);
}

void rf_gl_ConvolutionParameterfv(struct rf_context *ctx, GLenum target, GLenum pname,
                                  const GLfloat *params)
{
    set_parameter(ctx, target, pname, RF_VALUE_FLOAT, params, true);
}

void rf_gl_ConvolutionParameteriv(struct rf_context *ctx, GLenum target, GLenum pname,
                                  const GLint *params)
{
    set_parameter(ctx, target, pname, RF_VALUE_INT, params, true);
}

static struct rf_imaging_parameter get_parameter(struct rf_context *ctx, GLenum target, GLenum name)
{
    if (!check_target(ctx, target, GL_CONVOLUTION_1D, GL_SEPARABLE_2D))
        return (struct rf_imaging_parameter){0};
    struct rf_filter_modes *modes = modes_of(ctx, target);
    switch (name) {
    case GL_CONVOLUTION_BORDER_MODE:
        return rf_integer_parameter(modes->border_mode);
    case GL_CONVOLUTION_BORDER_COLOR:
        return rf_vector_parameter(RF_VALUE_UNIT_FLOAT, modes->border_color);
    case GL_CONVOLUTION_FILTER_SCALE:
    case GL_CONVOLUTION_FILTER_BIAS:
        return rf_vector_parameter(RF_VALUE_FLOAT, find_vector(modes, name));
    case GL_CONVOLUTION_FORMAT:
        return rf_integer_parameter(filter_of(ctx, target)->requested_format);
    case GL_CONVOLUTION_WIDTH:
        return rf_integer_parameter(filter_of(ctx, target)->width);
    case GL_CONVOLUTION_HEIGHT:
        return rf_integer_parameter(filter_of(ctx, target)->height);
    case GL_MAX_CONVOLUTION_WIDTH:
    case GL_MAX_CONVOLUTION_HEIGHT:
        return rf_integer_parameter(RF_MAX_FILTER_SIZE);
    default:
        return rf_unknown_parameter(ctx, name);
    }
}

void rf_gl_GetConvolutionParameterfv(struct rf_context *ctx, GLenum target, GLenum pname,
                                     GLfloat *params)
{
    rf_return_floats(params, get_parameter(ctx, target, pname));
}

void rf_gl_GetConvolutionParameteriv(struct rf_context *ctx, GLenum target, GLenum pname,
                                     GLint *params)
{
    rf_return_integers(params, get_parameter(ctx, target, pname));
}
