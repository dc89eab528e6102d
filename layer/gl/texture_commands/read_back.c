/* The commands that return texels: whole images, and the parts of ARB_get_texture_sub_image. */
#include "api/commands.h"
#include "texture/blocks.h"
#include "texture_commands/access.h"
#include "texture_commands/check.h"
#include "transfer/place.h"

/* The same box of one image, or of consecutive faces that are alike. */
struct selection {
    struct rf_image_address first;
    uint32_t faces;
    struct rf_box box;
    unsigned dimensions; /* for the pixel store modes */
};

static struct rf_texture_image *face_image(const struct selection *selection, uint32_t index)
{
    const struct rf_image_address *first = &selection->first;
    return rf_image_at(first->texture, first->level, first->face + index);
}

static bool select_image(struct rf_context *ctx, GLenum target, GLint level,
                         struct selection *selection)
{
    if (!rf_address_image(ctx, target, level, 0, false, &selection->first))
        return false;
    selection->faces = 1;
    selection->box = rf_image_extent(selection->first.texture, face_image(selection, 0));
    selection->dimensions = rf_target_of(selection->first.texture)->dimensions;
    return true;
}

/* Turns the slices of the box into faces. */
static bool select_faces(struct rf_context *ctx, struct selection *selection)
{
    selection->first.face = RF_MIN(selection->box.origin[2], RF_CUBE_FACES - 1);
    selection->faces = selection->box.size[2];
    selection->box.origin[2] = 0;
    selection->box.size[2] = RF_MIN(selection->faces, 1);
    selection->dimensions = 3;
    for (uint32_t index = 1; index < selection->faces; index++) {
        if (!rf_images_are_alike(face_image(selection, 0), face_image(selection, index))) {
            rf_error(ctx, GL_INVALID_OPERATION, "the faces differ in size or format");
            return false;
        }
    }
    return true;
}

static bool select_part(struct rf_context *ctx, GLuint name, GLint level, struct rf_box given,
                        struct selection *selection)
{
    struct rf_texture *texture = rf_find_texture(ctx, name);
    if (!texture || texture->target == RF_TEXTURE_BUFFER) {
        rf_error(ctx, GL_INVALID_OPERATION, "%u is not a texture with images", name);
        return false;
    }
    *selection = (struct selection){.first.texture = texture,
                                    .faces = 1,
                                    .box = rf_swap_layer_axis(texture, given),
                                    .dimensions = rf_target_of(texture)->dimensions};
    if (!rf_address_level(ctx, level, &selection->first) || !rf_check_box_size(ctx, &given))
        return false;

    const struct rf_box all_faces = {.size = {INT32_MAX, INT32_MAX, RF_CUBE_FACES}};
    if (texture->target == RF_TEXTURE_CUBE &&
        !(rf_check_box_inside(ctx, &given, all_faces) && select_faces(ctx, selection)))
        return false;
    return rf_check_box_inside(ctx, &selection->box, rf_image_interior(face_image(selection, 0)));
}

static bool check_room(struct rf_context *ctx, size_t needed, size_t room)
{
    if (needed > room)
        rf_error(ctx, GL_INVALID_OPERATION, "%zu bytes do not fit in %zu", needed, room);
    return needed <= room;
}

static struct rf_image_access face_access(const struct selection *selection, uint32_t index)
{
    return (struct rf_image_access){selection->first.texture, face_image(selection, index),
                                    selection->first.face + index, .box = selection->box};
}

/* Copies a face to its layer of `stack`, which it creates if it is the first. */
static bool stack_face(struct rf_context *ctx, const struct selection *selection, uint32_t index,
                       struct rf_image_part *stack)
{
    struct rf_image_access access = face_access(selection, index);
    if (!rf_open_image(ctx, &access))
        return false;
    const struct rf_gpu_region *face = &access.part.region;
    if (index == 0) {
        stack->format = access.part.format;
        stack->region = rf_create_temporary_image(ctx, rf_gpu_image_desc(face->image)->format,
                                                  face->width, face->height, selection->faces);
    }
    struct rf_gpu_region layer = stack->region;
    layer.z = index;
    layer.depth = 1;
    bool copied = layer.image && rf_gpu_image_copy(&layer, face);
    if (!copied)
        rf_out_of_memory(ctx);
    rf_close_image(ctx, &access, false);
    return copied;
}

static void download(struct rf_context *ctx, const struct rf_pixels *to,
                     const struct selection *selection)
{
    if (selection->faces == 1) {
        struct rf_image_access access = face_access(selection, 0);
        if (rf_open_image(ctx, &access)) {
            rf_download_pixels(ctx, to, &access.part);
            rf_close_image(ctx, &access, false);
        }
        return;
    }

    struct rf_image_part stack = {0};
    uint32_t index = 0;
    while (index < selection->faces && stack_face(ctx, selection, index, &stack))
        index++;
    if (index == selection->faces)
        rf_download_pixels(ctx, to, &stack);
    rf_gpu_image_unref(stack.region.image);
}

static void get_pixels(struct rf_context *ctx, const struct selection *selection, GLenum format,
                       GLenum type, size_t room, void *pixels)
{
    const struct rf_box box = rf_swap_layer_axis(selection->first.texture, selection->box);
    const struct rf_pixels to = {.pointer = pixels,
                                 .format = format,
                                 .type = type,
                                 .dimensions = selection->dimensions,
                                 .width = box.size[0],
                                 .height = box.size[1],
                                 .depth = box.size[2] * (GLsizei)selection->faces};
    struct rf_pixel_place place;
    if (!rf_check_texture_pixels(ctx, format, type, face_image(selection, 0)->format, true) ||
        rf_box_is_empty(&box) || !rf_client_place(ctx, RF_PACK, &to, &place))
        return;
    size_t skipped = place.array.offset - (place.buffer ? (uintptr_t)pixels : 0);
    if (check_room(ctx, skipped + rf_pixel_span(&place.array), room))
        download(ctx, &to, selection);
}

static void get_blocks(struct rf_context *ctx, const struct selection *selection, size_t room,
                       void *pixels)
{
    const struct rf_texture_image *image = face_image(selection, 0);
    if (!image->format || !rf_is_compressed_format(image->format)) {
        rf_error(ctx, GL_INVALID_OPERATION, "level %u has no compressed image",
                 selection->first.level);
        return;
    }

    size_t face_size = rf_compressed_size(image->format, &selection->box);
    struct rf_client_bytes bytes;
    if (!rf_check_whole_blocks(ctx, image, &selection->box, GL_INVALID_VALUE) ||
        !check_room(ctx, face_size * selection->faces, room) ||
        !rf_open_pack_bytes(ctx, pixels, face_size * selection->faces, &bytes))
        return;
    for (uint32_t index = 0; bytes.data && index < selection->faces; index++)
        rf_load_blocks(bytes.data + index * face_size, face_image(selection, index),
                       &selection->box);
    rf_close_client_bytes(&bytes);
}

void rf_gl_GetTexImage(struct rf_context *ctx, GLenum target, GLint level, GLenum format,
                       GLenum type, void *pixels)
{
    struct selection selection;
    if (select_image(ctx, target, level, &selection))
        get_pixels(ctx, &selection, format, type, SIZE_MAX, pixels);
}

void rf_gl_GetCompressedTexImage(struct rf_context *ctx, GLenum target, GLint level, void *img)
{
    struct selection selection;
    if (select_image(ctx, target, level, &selection))
        get_blocks(ctx, &selection, SIZE_MAX, img);
}

void rf_gl_GetTextureSubImage(struct rf_context *ctx, GLuint texture, GLint level, GLint xoffset,
                              GLint yoffset, GLint zoffset, GLsizei width, GLsizei height,
                              GLsizei depth, GLenum format, GLenum type, GLsizei bufSize,
                              void *pixels)
{
    const struct rf_box box = {{xoffset, yoffset, zoffset}, {width, height, depth}};
    struct selection selection;
    if (select_part(ctx, texture, level, box, &selection))
        get_pixels(ctx, &selection, format, type, RF_MAX(bufSize, 0), pixels);
}

void rf_gl_GetCompressedTextureSubImage(struct rf_context *ctx, GLuint texture, GLint level,
                                        GLint xoffset, GLint yoffset, GLint zoffset, GLsizei width,
                                        GLsizei height, GLsizei depth, GLsizei bufSize,
                                        void *pixels)
{
    const struct rf_box box = {{xoffset, yoffset, zoffset}, {width, height, depth}};
    struct selection selection;
    if (select_part(ctx, texture, level, box, &selection))
        get_blocks(ctx, &selection, RF_MAX(bufSize, 0), pixels);
}
