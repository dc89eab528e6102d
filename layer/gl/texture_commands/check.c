#include "texture_commands/check.h"

#include "core/formats.h"

struct rf_box rf_swap_layer_axis(const struct rf_texture *texture, struct rf_box box)
{
    if (texture->target != RF_TEXTURE_1D_ARRAY)
        return box;
    return (struct rf_box){.origin = {box.origin[0], box.origin[2], box.origin[1]},
                           .size = {box.size[0], box.size[2], box.size[1]}};
}

bool rf_check_box_size(struct rf_context *ctx, const struct rf_box *box)
{
    if (box->size[0] >= 0 && box->size[1] >= 0 && box->size[2] >= 0)
        return true;
    rf_error(ctx, GL_INVALID_VALUE, "the size, %d x %d x %d, is negative", box->size[0],
             box->size[1], box->size[2]);
    return false;
}

static bool takes_s3tc(enum rf_texture_target target)
{
    return target == RF_TEXTURE_2D || target == RF_TEXTURE_CUBE || target == RF_TEXTURE_2D_ARRAY;
}

/* The error for an internal format on a target, if any. */
static GLenum target_error(const struct rf_context *ctx, enum rf_texture_target target,
                           const struct rf_internal_format *format)
{
    if (format->nv_float && target != RF_TEXTURE_RECTANGLE)
        return GL_INVALID_OPERATION;
    if (rf_is_compressed_format(format) && !takes_s3tc(target))
        return target == RF_TEXTURE_1D_ARRAY ? GL_INVALID_OPERATION : GL_INVALID_ENUM;
    if (rf_is_depth_format(format) &&
        (target == RF_TEXTURE_3D ||
         (target == RF_TEXTURE_CUBE && !rf_has(ctx, RF_EXT_gpu_shader4))))
        return GL_INVALID_OPERATION;
    return GL_NO_ERROR;
}

const struct rf_internal_format *rf_check_image_format(struct rf_context *ctx,
                                                       const struct rf_image_address *address,
                                                       GLenum id, GLint border)
{
    enum rf_texture_target target = address->texture->target;
    const struct rf_internal_format *format =
        rf_find_texture_format(ctx, id, takes_s3tc(target) && !border);
    if (!format) {
        rf_error(ctx, GL_INVALID_VALUE, "%s is not an internal format of textures in this profile",
                 rf_enum_name(id));
        return NULL;
    }

    GLenum error = target_error(ctx, target, format);
    if (error == GL_NO_ERROR)
        return format;
    if (format->nv_float)
        rf_error(ctx, error, "%s needs GL_TEXTURE_RECTANGLE_NV", format->name);
    else
        rf_error(ctx, error, "a %s cannot have the format %s",
                 rf_enum_name(rf_texture_targets[target].name), format->name);
    return NULL;
}

static bool check_border(struct rf_context *ctx, const struct rf_texture *texture,
                         const struct rf_internal_format *format, GLint border)
{
    if (border < 0 || border > (texture->target != RF_TEXTURE_RECTANGLE)) {
        rf_error(ctx, GL_INVALID_VALUE, "a %s cannot have a border of %d",
                 rf_enum_name(rf_target_of(texture)->name), border);
        return false;
    }
    if (border && rf_is_compressed_format(format)) {
        rf_error(ctx, GL_INVALID_OPERATION, "%s cannot have a border", format->name);
        return false;
    }
    return true;
}

static uint32_t size_limit(const struct rf_context *ctx, const struct rf_image_address *address,
                           int axis, uint32_t border)
{
    const struct rf_texture *texture = address->texture;
    if (axis >= rf_target_of(texture)->axes)
        return rf_max_texture_layers(ctx);
    /* The device also has to hold the image with its border. */
    bool volume = texture->target == RF_TEXTURE_3D;
    uint32_t device_limit = volume ? ctx->device->max_image_3d : ctx->device->max_image_2d;
    uint32_t limit = rf_max_texture_size(ctx, texture->target) >> address->level;
    return RF_MIN(limit, device_limit - 2 * border);
}

static bool check_limits(struct rf_context *ctx, const struct rf_image_address *address,
                         const struct rf_texture_image *image)
{
    for (int axis = 0; axis < 3; axis++) {
        uint32_t limit = size_limit(ctx, address, axis, image->border);
        if (image->size[axis] <= limit)
            continue;
        if (!address->proxy) {
            rf_error(ctx, GL_INVALID_VALUE, "a size of %u is over the limit for level %u, %u",
                     image->size[axis], address->level, limit);
        }
        return false;
    }
    if (rf_image_is_affordable(ctx, address->texture, image))
        return true;
    if (!address->proxy) {
        rf_error(ctx, GL_OUT_OF_MEMORY, "%u x %u x %u texels of %s take more than 1 GiB",
                 image->size[0], image->size[1], image->size[2], image->format->name);
    }
    return false;
}

bool rf_check_new_image(struct rf_context *ctx, const struct rf_image_address *address,
                        const struct rf_internal_format *format, struct rf_box given, GLint border,
                        struct rf_texture_image *image)
{
    const struct rf_texture *texture = address->texture;
    if (texture->immutable_levels) {
        rf_error(ctx, GL_INVALID_OPERATION, "texture %u has immutable storage", texture->name);
        return false;
    }
    if (!check_border(ctx, texture, format, border))
        return false;
    if (texture->target == RF_TEXTURE_CUBE && given.size[0] != given.size[1]) {
        rf_error(ctx, GL_INVALID_VALUE, "a cube map face of %d x %d is not square", given.size[0],
                 given.size[1]);
        return false;
    }

    struct rf_box box = rf_swap_layer_axis(texture, given);
    *image = (struct rf_texture_image){.format = format, .border = border};
    for (int axis = 0; axis < 3; axis++) {
        int32_t size = box.size[axis] - (axis < rf_target_of(texture)->axes ? 2 * border : 0);
        if (size < 0) {
            rf_error(ctx, GL_INVALID_VALUE, "a size of %d has no room for a border",
                     box.size[axis]);
            return false;
        }
        image->size[axis] = size;
    }
    if (check_limits(ctx, address, image))
        return true;
    *image = (struct rf_texture_image){0};
    return address->proxy;
}

const struct rf_texture_image *rf_check_image_exists(struct rf_context *ctx,
                                                     const struct rf_image_address *address)
{
    const struct rf_texture_image *image = rf_addressed_image(address);
    if (image->format)
        return image;
    rf_error(ctx, GL_INVALID_OPERATION, "level %u of texture %u has no image", address->level,
             address->texture->name);
    return NULL;
}

bool rf_check_box_inside(struct rf_context *ctx, const struct rf_box *box, struct rf_box extent)
{
    for (int axis = 0; axis < 3; axis++) {
        int32_t limit = extent.origin[axis] + extent.size[axis];
        if (box->origin[axis] < extent.origin[axis] ||
            box->origin[axis] > limit - box->size[axis]) {
            rf_error(ctx, GL_INVALID_VALUE, "%d texels from %d are not within the image's %d to %d",
                     box->size[axis], box->origin[axis], extent.origin[axis], limit - 1);
            return false;
        }
    }
    return true;
}

bool rf_check_whole_blocks(struct rf_context *ctx, const struct rf_texture_image *image,
                           const struct rf_box *box, GLenum error)
{
    int side = rf_formats[image->format->storage[0]].block_side;
    for (int axis = 0; axis < 2; axis++) {
        int32_t end = box->origin[axis] + box->size[axis];
        if (box->origin[axis] % side || (end % side && (uint32_t)end != image->size[axis])) {
            rf_error(ctx, error, "%d texels from %d are not whole blocks of %s", box->size[axis],
                     box->origin[axis], image->format->name);
            return false;
        }
    }
    return true;
}

bool rf_check_subimage(struct rf_context *ctx, const struct rf_image_address *address,
                       const struct rf_box *box)
{
    const struct rf_texture_image *image = rf_addressed_image(address);
    return rf_check_box_inside(ctx, box, rf_image_extent(address->texture, image)) &&
           rf_check_whole_blocks(ctx, image, box, GL_INVALID_OPERATION);
}
