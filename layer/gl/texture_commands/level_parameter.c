/* glGetTexLevelParameter. */
#include "api/commands.h"
#include "core/formats.h"
#include "texture/blocks.h"
#include "texture_commands/check.h"

enum {
    DEPTH = 4, /* in place of a stored colour component */
    STENCIL,
};

static const struct component {
    GLenum size_name;
    GLenum type_name;
    int stored;
    GLenum bases[4]; /* the base formats that have the component */
} components[] = {
    {GL_TEXTURE_RED_SIZE, GL_TEXTURE_RED_TYPE, 0, {GL_RED, GL_RG, GL_RGB, GL_RGBA}},
    {GL_TEXTURE_GREEN_SIZE, GL_TEXTURE_GREEN_TYPE, 1, {GL_RG, GL_RGB, GL_RGBA}},
    {GL_TEXTURE_BLUE_SIZE, GL_TEXTURE_BLUE_TYPE, 2, {GL_RGB, GL_RGBA}},
    {GL_TEXTURE_ALPHA_SIZE, GL_TEXTURE_ALPHA_TYPE, 3, {GL_ALPHA, GL_LUMINANCE_ALPHA, GL_RGBA}},
    {GL_TEXTURE_LUMINANCE_SIZE, GL_TEXTURE_LUMINANCE_TYPE, 0, {GL_LUMINANCE, GL_LUMINANCE_ALPHA}},
    {GL_TEXTURE_INTENSITY_SIZE, GL_TEXTURE_INTENSITY_TYPE, 0, {GL_INTENSITY}},
    {GL_TEXTURE_DEPTH_SIZE, GL_TEXTURE_DEPTH_TYPE, DEPTH, {GL_DEPTH_COMPONENT, GL_DEPTH_STENCIL}},
    {GL_TEXTURE_STENCIL_SIZE, GL_NONE, STENCIL, {GL_DEPTH_STENCIL}},
};

static GLint component_bits(const struct rf_context *ctx, const struct rf_internal_format *format,
                            const struct component *component)
{
    bool present = false;
    for (size_t i = 0; format && i < RF_COUNT(component->bases); i++)
        present |= component->bases[i] == format->base;
    if (!present)
        return 0;

    bool compressed = rf_is_compressed_format(format);
    const struct rf_format_info *info =
        &rf_formats[compressed ? format->storage[0] : rf_choose_storage(ctx->gpu, format)];
    if (component->stored < DEPTH)
        return info->bits[component->stored];
    return component->stored == DEPTH ? info->depth_bits : info->stencil_bits;
}

static bool query_component(const struct rf_context *ctx, const struct rf_internal_format *format,
                            GLenum name, GLint *value)
{
    for (const struct component *row = components; row < components + RF_COUNT(components); row++) {
        if (name == row->size_name) {
            *value = component_bits(ctx, format, row);
            return true;
        }
        if (name == row->type_name && name != GL_NONE) {
            *value =
                format && component_bits(ctx, format, row) ? rf_component_type(format) : GL_NONE;
            return rf_has(ctx, RF_ARB_texture_float);
        }
    }
    return false;
}

/* False if there is no such parameter. */
static bool query_image(const struct rf_context *ctx, const struct rf_image_address *address,
                        GLenum name, GLint *value)
{
    const struct rf_texture *texture = address->texture;
    const struct rf_texture_image *image = rf_addressed_image(address);
    const struct rf_internal_format *format = image->format;
    struct rf_box box = rf_swap_layer_axis(texture, rf_image_extent(texture, image));
    switch (name) {
    case GL_TEXTURE_WIDTH:
        *value = box.size[0];
        return true;
    case GL_TEXTURE_HEIGHT:
        *value = box.size[1];
        return true;
    case GL_TEXTURE_DEPTH:
        *value = box.size[2];
        return true;
    case GL_TEXTURE_BORDER:
        *value = image->border;
        return true;
    case GL_TEXTURE_INTERNAL_FORMAT:
        *value = format ? format->id : 1;
        return true;
    case GL_TEXTURE_COMPRESSED:
        *value = format && rf_is_compressed_format(format);
        return true;
    case GL_TEXTURE_COMPRESSED_IMAGE_SIZE:
        *value = (GLint)rf_compressed_size(format, &box);
        return true;
    case GL_TEXTURE_FLOAT_COMPONENTS_NV:
        *value = format && format->number == RF_NUMBER_FLOAT;
        return rf_has(ctx, RF_NV_float_buffer);
    case GL_TEXTURE_SHARED_SIZE:
        *value = format && format->id == GL_RGB9_E5 ? 5 : 0;
        return rf_has(ctx, RF_EXT_texture_shared_exponent);
    default:
        return query_component(ctx, format, name, value);
    }
}

static bool get_level_parameter(struct rf_context *ctx, GLenum target, GLint level, GLenum name,
                                GLint *value)
{
    struct rf_image_address address;
    if (!rf_address_image(ctx, target, level, 0, true, &address))
        return false;
    const struct rf_internal_format *format = rf_addressed_image(&address)->format;
    if (name == GL_TEXTURE_COMPRESSED_IMAGE_SIZE &&
        (address.proxy || !format || !rf_is_compressed_format(format))) {
        rf_error(ctx, GL_INVALID_OPERATION, "level %d has no compressed image", level);
        return false;
    }
    if (query_image(ctx, &address, name, value))
        return true;
    rf_invalid_enum(ctx, "texture level parameter", name);
    return false;
}

void rf_gl_GetTexLevelParameteriv(struct rf_context *ctx, GLenum target, GLint level, GLenum pname,
                                  GLint *params)
{
    GLint value;
    if (get_level_parameter(ctx, target, level, pname, &value) && params)
        *params = value;
}

void rf_gl_GetTexLevelParameterfv(struct rf_context *ctx, GLenum target, GLint level, GLenum pname,
                                  GLfloat *params)
{
    GLint value;
    if (get_level_parameter(ctx, target, level, pname, &value) && params)
        *params = (GLfloat)value;
}
