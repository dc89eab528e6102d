/* The commands that specify texture images from the program's pixels or the framebuffer's. */
#include "api/commands.h"
#include "core/formats.h"
#include "texture_commands/access.h"
#include "texture_commands/check.h"
#include "texture_commands/mipmap.h"

/* The arguments of any of the commands. */
struct request {
    GLenum target;
    GLint level;
    GLint offset[3];
    struct rf_pixels pixels; /* of a copy, only the dimensions and the sizes */
    bool copies;
    GLint x; /* in the framebuffer */
    GLint y;
};

static struct rf_box requested_box(const struct request *request)
{
    const struct rf_pixels *pixels = &request->pixels;
    return (struct rf_box){.origin = {request->offset[0], request->offset[1], request->offset[2]},
                           .size = {pixels->width, pixels->height, pixels->depth}};
}

/* Returns the dimensions of the source, which choose the convolution filter. The source of
 * glCopyTexSubImage3D has two (OpenGL 2.1, section 3.6.5). */
static unsigned source_dimensions(const struct request *request)
{
    unsigned dimensions = request->pixels.dimensions;
    return request->copies ? RF_MIN(dimensions, 2) : dimensions;
}

/* Returns the box that is left after pixel transfer, on the command's axes. */
static struct rf_box transferred_box(struct rf_context *ctx, const struct request *request,
                                     const struct rf_internal_format *format)
{
    struct rf_box box = requested_box(request);
    rf_size_after_transfer(ctx, format, source_dimensions(request), &box.size[0], &box.size[1]);
    return box;
}

static struct rf_gpu_rect copied_rect(const struct request *request)
{
    return (struct rf_gpu_rect){request->x, request->y, request->pixels.width,
                                request->pixels.height};
}

static bool check_pixels(struct rf_context *ctx, const struct request *request,
                         const struct rf_internal_format *format)
{
    struct rf_box box = requested_box(request);
    return rf_check_box_size(ctx, &box) &&
           (request->copies || rf_check_texture_pixels(ctx, request->pixels.format,
                                                       request->pixels.type, format, false));
}

static bool check_source(struct rf_context *ctx, const struct request *request,
                         const struct rf_internal_format *format, enum rf_reach *reach)
{
    if (!request->copies)
        return rf_check_upload(ctx, format, &request->pixels, reach);
    if (!rf_check_copy(ctx, format, copied_rect(request), reach))
        return false;
    /* The layers of a 1D array are copied one at a time, so a failure can come after some are
     * written. */
    if (request->target == GL_TEXTURE_1D_ARRAY)
        *reach = RF_REACHES_SOME;
    return true;
}

static bool transfer(struct rf_context *ctx, const struct request *request,
                     const struct rf_image_part *to)
{
    if (request->copies)
        return rf_copy_from_framebuffer(ctx, to, copied_rect(request), source_dimensions(request));
    return rf_upload_pixels(ctx, to, &request->pixels);
}

static bool write_box(struct rf_context *ctx, const struct request *request,
                      const struct rf_image_address *address, const struct rf_texture_image *image,
                      struct rf_box box)
{
    if (rf_box_is_empty(&box))
        return true;
    struct rf_image_access access = {address->texture, image, address->face, .box = box};
    if (!rf_open_image(ctx, &access))
        return false;
    bool written = transfer(ctx, request, &access.part);
    return rf_close_image(ctx, &access, written) && written;
}

/* Unlike glTexImage, a copy refuses the formats 1 to 4, and a bad format is GL_INVALID_ENUM (OpenGL
 * 2.1, section 3.8.2). */
static bool check_copy_format(struct rf_context *ctx, GLenum id)
{
    if (id > 4 && rf_find_texture_format(ctx, id, false))
        return true;
    rf_invalid_enum(ctx, "internal format of a copied texture", id);
    return false;
}

static void specify_image(struct rf_context *ctx, const struct request *request,
                          GLenum internal_format, GLint border)
{
    struct rf_image_address address;
    if (!rf_address_image(ctx, request->target, request->level, request->pixels.dimensions,
                          !request->copies, &address))
        return;
    if (request->copies && !check_copy_format(ctx, internal_format))
        return;
    const struct rf_internal_format *format =
        rf_check_image_format(ctx, &address, internal_format, border);
    struct rf_texture_image image;
    if (!format || !check_pixels(ctx, request, format) ||
        !rf_check_new_image(ctx, &address, format, transferred_box(ctx, request, format), border,
                            &image))
        return;
    if (address.proxy) {
        rf_install_image(&address, &image);
        return;
    }

    enum rf_reach reach;
    if (!check_source(ctx, request, format, &reach) ||
        !rf_allocate_image(ctx, &address, &image,
                           reach == RF_REACHES_ALL ? RF_ANY_TEXELS : RF_ZERO_TEXELS))
        return;
    if (reach != RF_REACHES_NOTHING &&
        !write_box(ctx, request, &address, &image, rf_image_extent(address.texture, &image))) {
        rf_release_image(&image);
        return;
    }
    rf_install_image(&address, &image);
    rf_update_automatic_mipmaps(ctx, &address);
}

static void replace_subimage(struct rf_context *ctx, const struct request *request)
{
    struct rf_image_address address;
    if (!rf_address_image(ctx, request->target, request->level, request->pixels.dimensions, false,
                          &address))
        return;
    const struct rf_texture_image *image = rf_check_image_exists(ctx, &address);
    if (!image || !check_pixels(ctx, request, image->format))
        return;

    struct rf_box box =
        rf_swap_layer_axis(address.texture, transferred_box(ctx, request, image->format));
    enum rf_reach reach;
    if (rf_check_subimage(ctx, &address, &box) &&
        check_source(ctx, request, image->format, &reach) && reach != RF_REACHES_NOTHING &&
        write_box(ctx, request, &address, image, box) && !rf_box_is_empty(&box))
        rf_update_automatic_mipmaps(ctx, &address);
}

#define PIXELS(count, w, h, d)                                                  \
    .target = target, .level = level,                                           \
    .pixels = {pixels,       format,        type,        .dimensions = (count), \
               .width = (w), .height = (h), .depth = (d)}
#define FRAMEBUFFER(count, w, h)                                      \
    .target = target, .level = level, .copies = true, .x = x, .y = y, \
    .pixels = {.dimensions = (count), .width = (w), .height = (h), .depth = 1}

void rf_gl_TexImage1D(struct rf_context *ctx, GLenum target, GLint level, GLint internalformat,
                      GLsizei width, GLint border, GLenum format, GLenum type, const void *pixels)
{
    const struct request request = {PIXELS(1, width, 1, 1)};
    specify_image(ctx, &request, internalformat, border);
}

void rf_gl_TexImage2D(struct rf_context *ctx, GLenum target, GLint level, GLint internalformat,
                      GLsizei width, GLsizei height, GLint border, GLenum format, GLenum type,
                      const void *pixels)
{
    const struct request request = {PIXELS(2, width, height, 1)};
    specify_image(ctx, &request, internalformat, border);
}

void rf_gl_TexImage3D(struct rf_context *ctx, GLenum target, GLint level, GLint internalformat,
                      GLsizei width, GLsizei height, GLsizei depth, GLint border, GLenum format,
                      GLenum type, const void *pixels)
{
    const struct request request = {PIXELS(3, width, height, depth)};
    specify_image(ctx, &request, internalformat, border);
}

void rf_gl_TexSubImage1D(struct rf_context *ctx, GLenum target, GLint level, GLint xoffset,
                         GLsizei width, GLenum format, GLenum type, const void *pixels)
{
    const struct request request = {PIXELS(1, width, 1, 1), .offset = {xoffset}};
    replace_subimage(ctx, &request);
}

void rf_gl_TexSubImage2D(struct rf_context *ctx, GLenum target, GLint level, GLint xoffset,
                         GLint yoffset, GLsizei width, GLsizei height, GLenum format, GLenum type,
                         const void *pixels)
{
    const struct request request = {PIXELS(2, width, height, 1), .offset = {xoffset, yoffset}};
    replace_subimage(ctx, &request);
}

void rf_gl_TexSubImage3D(struct rf_context *ctx, GLenum target, GLint level, GLint xoffset,
                         GLint yoffset, GLint zoffset, GLsizei width, GLsizei height, GLsizei depth,
                         GLenum format, GLenum type, const void *pixels)
{
    const struct request request = {PIXELS(3, width, height, depth),
                                    .offset = {xoffset, yoffset, zoffset}};
    replace_subimage(ctx, &request);
}

void rf_gl_CopyTexImage1D(struct rf_context *ctx, GLenum target, GLint level, GLenum internalformat,
                          GLint x, GLint y, GLsizei width, GLint border)
{
    const struct request request = {FRAMEBUFFER(1, width, 1)};
    specify_image(ctx, &request, internalformat, border);
}

void rf_gl_CopyTexImage2D(struct rf_context *ctx, GLenum target, GLint level, GLenum internalformat,
                          GLint x, GLint y, GLsizei width, GLsizei height, GLint border)
{
    const struct request request = {FRAMEBUFFER(2, width, height)};
    specify_image(ctx, &request, internalformat, border);
}

void rf_gl_CopyTexSubImage1D(struct rf_context *ctx, GLenum target, GLint level, GLint xoffset,
                             GLint x, GLint y, GLsizei width)
{
    const struct request request = {FRAMEBUFFER(1, width, 1), .offset = {xoffset}};
    replace_subimage(ctx, &request);
}

void rf_gl_CopyTexSubImage2D(struct rf_context *ctx, GLenum target, GLint level, GLint xoffset,
                             GLint yoffset, GLint x, GLint y, GLsizei width, GLsizei height)
{
    const struct request request = {FRAMEBUFFER(2, width, height), .offset = {xoffset, yoffset}};
    replace_subimage(ctx, &request);
}

void rf_gl_CopyTexSubImage3D(struct rf_context *ctx, GLenum target, GLint level, GLint xoffset,
                             GLint yoffset, GLint zoffset, GLint x, GLint y, GLsizei width,
                             GLsizei height)
{
    const struct request request = {FRAMEBUFFER(3, width, height),
                                    .offset = {xoffset, yoffset, zoffset}};
    replace_subimage(ctx, &request);
}
