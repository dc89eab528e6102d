/* The commands that take compressed images. */
#include <inttypes.h>

#include "api/commands.h"
#include "core/formats.h"
#include "texture/blocks.h"
#include "texture_commands/check.h"
#include "texture_commands/mipmap.h"
#include "transfer/transfer.h"

/* The arguments of any of the commands that take an image. */
struct request {
    GLenum target;
    GLint level;
    GLenum format;
    GLsizei size;
    const void *data;
    unsigned dimensions;
    struct rf_box box;
};

static const struct rf_internal_format *check_request(struct rf_context *ctx,
                                                      const struct request *request,
                                                      bool allow_proxy,
                                                      struct rf_image_address *address)
{
    if (!rf_address_image(ctx, request->target, request->level, request->dimensions, allow_proxy,
                          address))
        return NULL;
    const struct rf_internal_format *format = rf_find_internal_format(ctx, request->format);
    if (!format || !rf_is_compressed_format(format)) {
        rf_invalid_enum(ctx, "specific compressed format", request->format);
        return NULL;
    }
    if (!rf_check_image_format(ctx, address, request->format, 0) ||
        !rf_check_box_size(ctx, &request->box))
        return NULL;
    return format;
}

static bool check_data_size(struct rf_context *ctx, const struct request *request,
                            const struct rf_internal_format *format)
{
    uint64_t size = rf_compressed_size(format, &request->box);
    if (request->size >= 0 && (uint64_t)request->size == size)
        return true;
    rf_error(ctx, GL_INVALID_VALUE, "the image has %" PRIu64 " bytes, not %d", size, request->size);
    return false;
}

static bool store(struct rf_context *ctx, const struct rf_texture_image *image, uint32_t face,
                  const struct rf_box *box, const uint8_t *blocks)
{
    bool stored = !blocks || rf_store_blocks(image, face, box, blocks);
    if (!stored)
        rf_out_of_memory(ctx);
    return stored;
}

static void specify_image(struct rf_context *ctx, const struct request *request, GLint border)
{
    struct rf_image_address address;
    struct rf_texture_image image;
    const struct rf_internal_format *format = check_request(ctx, request, true, &address);
    if (!format || !rf_check_new_image(ctx, &address, format, request->box, border, &image))
        return;
    if (address.proxy) {
        rf_install_image(&address, &image);
        return;
    }

    struct rf_client_bytes bytes;
    if (!check_data_size(ctx, request, format) ||
        !rf_open_unpack_bytes(ctx, request->data, request->size, &bytes))
        return;
    bool stored =
        rf_allocate_image(ctx, &address, &image, bytes.data ? RF_ANY_TEXELS : RF_ZERO_TEXELS) &&
        store(ctx, &image, address.face, &request->box, bytes.data);
    rf_close_client_bytes(&bytes);
    if (!stored) {
        rf_release_image(&image);
        return;
    }
    rf_install_image(&address, &image);
    rf_update_automatic_mipmaps(ctx, &address);
}

static void replace_subimage(struct rf_context *ctx, const struct request *request)
{
    struct rf_image_address address;
    const struct rf_internal_format *format = check_request(ctx, request, false, &address);
    const struct rf_texture_image *image = format ? rf_check_image_exists(ctx, &address) : NULL;
    if (!image)
        return;
    if (image->format != format) {
        rf_error(ctx, GL_INVALID_OPERATION, "the image is %s, not %s", image->format->name,
                 format->name);
        return;
    }

    struct rf_client_bytes bytes;
    if (!check_data_size(ctx, request, format) ||
        !rf_check_subimage(ctx, &address, &request->box) ||
        !rf_open_unpack_bytes(ctx, request->data, request->size, &bytes))
        return;
    bool changed = bytes.data && store(ctx, image, address.face, &request->box, bytes.data);
    rf_close_client_bytes(&bytes);
    if (changed)
        rf_update_automatic_mipmaps(ctx, &address);
}

#define REQUEST(format, count) target, level, format, imageSize, data, .dimensions = (count)

void rf_gl_CompressedTexImage1D(struct rf_context *ctx, GLenum target, GLint level,
                                GLenum internalformat, GLsizei width, GLint border,
                                GLsizei imageSize, const void *data)
{
    const struct request request = {REQUEST(internalformat, 1), .box.size = {width, 1, 1}};
    specify_image(ctx, &request, border);
}

void rf_gl_CompressedTexImage2D(struct rf_context *ctx, GLenum target, GLint level,
                                GLenum internalformat, GLsizei width, GLsizei height, GLint border,
                                GLsizei imageSize, const void *data)
{
    const struct request request = {REQUEST(internalformat, 2), .box.size = {width, height, 1}};
    specify_image(ctx, &request, border);
}

void rf_gl_CompressedTexImage3D(struct rf_context *ctx, GLenum target, GLint level,
                                GLenum internalformat, GLsizei width, GLsizei height, GLsizei depth,
                                GLint border, GLsizei imageSize, const void *data)
{
    const struct request request = {REQUEST(internalformat, 3), .box.size = {width, height, depth}};
    specify_image(ctx, &request, border);
}

void rf_gl_CompressedTexSubImage1D(struct rf_context *ctx, GLenum target, GLint level,
                                   GLint xoffset, GLsizei width, GLenum format, GLsizei imageSize,
                                   const void *data)
{
    const struct request request = {REQUEST(format, 1), .box = {{xoffset}, {width, 1, 1}}};
    replace_subimage(ctx, &request);
}

void rf_gl_CompressedTexSubImage2D(struct rf_context *ctx, GLenum target, GLint level,
                                   GLint xoffset, GLint yoffset, GLsizei width, GLsizei height,
                                   GLenum format, GLsizei imageSize, const void *data)
{
    const struct request request = {REQUEST(format, 2),
                                    .box = {{xoffset, yoffset}, {width, height, 1}}};
    replace_subimage(ctx, &request);
}

void rf_gl_CompressedTexSubImage3D(struct rf_context *ctx, GLenum target, GLint level,
                                   GLint xoffset, GLint yoffset, GLint zoffset, GLsizei width,
                                   GLsizei height, GLsizei depth, GLenum format, GLsizei imageSize,
                                   const void *data)
{
    const struct request request = {REQUEST(format, 3),
                                    .box = {{xoffset, yoffset, zoffset}, {width, height, depth}}};
    replace_subimage(ctx, &request);
}
