#include "winsys/render_texture.h"

#include "base/log.h"
#include "base/macros.h"

enum {
    CUBE_FACES = 6
};

/* The internal formats that a colour buffer can take as a texture. */
static const struct color_format {
    enum rf_pbuffer_format format;
    enum rf_config_kind kind;
    int components;
    int bits;
    GLenum id;
} color_formats[] = {
    {RF_PBUFFER_RGB, RF_CONFIG_FIXED, 3, 8, GL_RGB8},
    {RF_PBUFFER_RGBA, RF_CONFIG_FIXED, 4, 8, GL_RGBA8},
    {RF_PBUFFER_RGB, RF_CONFIG_ARB_FLOAT, 3, 16, GL_RGB16F_ARB},
    {RF_PBUFFER_RGB, RF_CONFIG_ARB_FLOAT, 3, 32, GL_RGB32F_ARB},
    {RF_PBUFFER_RGBA, RF_CONFIG_ARB_FLOAT, 4, 16, GL_RGBA16F_ARB},
    {RF_PBUFFER_RGBA, RF_CONFIG_ARB_FLOAT, 4, 32, GL_RGBA32F_ARB},
    {RF_PBUFFER_FLOAT_R, RF_CONFIG_NV_FLOAT, 1, 16, GL_FLOAT_R16_NV},
    {RF_PBUFFER_FLOAT_R, RF_CONFIG_NV_FLOAT, 1, 32, GL_FLOAT_R32_NV},
    {RF_PBUFFER_FLOAT_RG, RF_CONFIG_NV_FLOAT, 2, 16, GL_FLOAT_RG16_NV},
    {RF_PBUFFER_FLOAT_RG, RF_CONFIG_NV_FLOAT, 2, 32, GL_FLOAT_RG32_NV},
    {RF_PBUFFER_FLOAT_RGB, RF_CONFIG_NV_FLOAT, 3, 16, GL_FLOAT_RGB16_NV},
    {RF_PBUFFER_FLOAT_RGB, RF_CONFIG_NV_FLOAT, 3, 32, GL_FLOAT_RGB32_NV},
    {RF_PBUFFER_FLOAT_RGBA, RF_CONFIG_NV_FLOAT, 4, 16, GL_FLOAT_RGBA16_NV},
    {RF_PBUFFER_FLOAT_RGBA, RF_CONFIG_NV_FLOAT, 4, 32, GL_FLOAT_RGBA32_NV},
};

/* A texture may leave out components that the buffer has. Returns GL_NONE if it would need more,
 * or numbers of another kind. */
static GLenum find_color_format(const struct rf_config *config, enum rf_pbuffer_format format)
{
    for (size_t i = 0; i < RF_COUNT(color_formats); i++) {
        const struct color_format *row = &color_formats[i];
        if (row->format == format && row->kind == config->kind &&
            row->bits == config->color_bits[row->components - 1])
            return row->id;
    }
    return GL_NONE;
}

/* A multisampled buffer would have to be resolved into another image, which is a copy. */
bool rf_config_binds_color(const struct rf_config *config, enum rf_pbuffer_format format,
                           bool rectangle)
{
    return !config->buffers.samples && find_color_format(config, format) != GL_NONE &&
           (rectangle || config->kind != RF_CONFIG_NV_FLOAT);
}

bool rf_config_binds_depth(const struct rf_config *config)
{
    return !config->buffers.samples && config->buffers.depth_bits;
}

uint32_t rf_max_pbuffer_side(const struct rf_config *config, enum rf_pbuffer_target target)
{
    const uint32_t side = config->max_size;
    return target == RF_PBUFFER_CUBE ? RF_MIN(side, rf_gpu_info(rf_gpu_open())->max_image_cube)
                                     : side;
}

/* Returns why a pbuffer cannot be this texture, or NULL. Its sides need not be powers of two, as
 * those of other textures need not. */
static const char *find_objection(const struct rf_surface *pbuffer,
                                  const struct rf_pbuffer_texture *texture)
{
    const struct rf_config *config = &pbuffer->config;
    const bool rectangle = texture->target == RF_PBUFFER_RECTANGLE;
    const bool has_format = texture->format != RF_PBUFFER_NO_FORMAT || texture->depth;
    if (texture->target == RF_PBUFFER_NO_TARGET)
        return has_format ? "it has a texture format, but no target" : NULL;
    if (!has_format)
        return "it has a texture target, but no format";
    if (texture->format != RF_PBUFFER_NO_FORMAT &&
        !rf_config_binds_color(config, texture->format, rectangle))
        return "its pixel format cannot be bound with that texture format and target";
    if (texture->depth && !rf_config_binds_depth(config))
        return "its pixel format has no depth buffer that can be bound";
    if (rectangle && texture->mipmaps)
        return "a rectangle texture has no mipmaps";
    if (texture->target == RF_PBUFFER_CUBE && pbuffer->width != pbuffer->height)
        return "the faces of a cube map must be square";
    if (texture->target == RF_PBUFFER_1D && pbuffer->height != 1)
        return "the height of a 1D texture must be 1";
    if (!pbuffer->width || !pbuffer->height ||
        RF_MAX(pbuffer->width, pbuffer->height) > rf_max_pbuffer_side(config, texture->target))
        return "no texture can have its size";
    return NULL;
}

static enum rf_texture_verdict refuse(enum rf_texture_verdict verdict, const char *what,
                                      const char *reason)
{
    rf_log(RF_LOG_INFO, "%s: %s", what, reason);
    return verdict;
}

enum rf_texture_verdict rf_pbuffer_set_texture(struct rf_surface *pbuffer,
                                               const struct rf_pbuffer_texture *texture)
{
    const char *objection = find_objection(pbuffer, texture);
    if (objection)
        return refuse(RF_TEXTURE_INVALID_DATA, "a pbuffer cannot be made", objection);
    rf_drawable_set_texture(pbuffer->drawable, texture,
                            find_color_format(&pbuffer->config, texture->format));
    return RF_TEXTURE_DONE;
}

const struct rf_pbuffer_texture *rf_pbuffer_texture(const struct rf_surface *pbuffer)
{
    return rf_drawable_texture(pbuffer->drawable);
}

enum rf_texture_verdict rf_pbuffer_select_image(struct rf_surface *pbuffer, int level, int face)
{
    if (face < 0 || face >= CUBE_FACES)
        return refuse(RF_TEXTURE_INVALID_DATA, "a pbuffer's face cannot be chosen",
                      "a cube map has no such face");
    rf_drawable_select_image(pbuffer->drawable, RF_MAX(level, 0), face);
    return RF_TEXTURE_DONE;
}

void rf_pbuffer_selected_image(const struct rf_surface *pbuffer, int *level, int *face)
{
    uint32_t selected_level;
    uint32_t selected_face;
    rf_drawable_selected_image(pbuffer->drawable, &selected_level, &selected_face);
    *level = (int)selected_level;
    *face = (int)selected_face;
}

static enum rf_texture_verdict check_buffer(const struct rf_surface *pbuffer,
                                            enum rf_pbuffer_buffer buffer, const char *what)
{
    const struct rf_pbuffer_texture *texture = rf_pbuffer_texture(pbuffer);
    if (!rf_drawable_has_buffer(pbuffer->drawable, buffer))
        return refuse(RF_TEXTURE_INVALID_DATA, what, "its pixel format has no such buffer");
    if (buffer == RF_PBUFFER_DEPTH ? !texture->depth : texture->format == RF_PBUFFER_NO_FORMAT)
        return refuse(RF_TEXTURE_INVALID_OPERATION, what,
                      "it was made with no texture format for that buffer");
    return RF_TEXTURE_DONE;
}

enum rf_texture_verdict rf_pbuffer_bind(struct rf_surface *pbuffer, enum rf_pbuffer_buffer buffer)
{
    const char *what = "a pbuffer cannot be bound to a texture";
    const enum rf_texture_verdict verdict = check_buffer(pbuffer, buffer, what);
    if (verdict != RF_TEXTURE_DONE)
        return verdict;
    switch (rf_drawable_bind(pbuffer->drawable, buffer)) {
    case RF_BIND_INSIDE_BEGIN:
        return refuse(RF_TEXTURE_INVALID_OPERATION, what, "glBegin has had no glEnd yet");
    case RF_BIND_IMMUTABLE:
        return refuse(RF_TEXTURE_INVALID_OPERATION, what, "the texture is immutable");
    case RF_BIND_NO_MEMORY:
        return refuse(RF_TEXTURE_NO_MEMORY, what, "out of memory");
    default:
        return RF_TEXTURE_DONE;
    }
}

enum rf_texture_verdict rf_pbuffer_release(struct rf_surface *pbuffer,
                                           enum rf_pbuffer_buffer buffer)
{
    const enum rf_texture_verdict verdict =
        check_buffer(pbuffer, buffer, "a pbuffer cannot be released from a texture");
    if (verdict == RF_TEXTURE_DONE)
        rf_drawable_release(pbuffer->drawable, buffer);
    return verdict;
}
