#include "texture_commands/access.h"

#include "texture/blocks.h"

static struct rf_box inner_box(const struct rf_image_access *access)
{
    struct rf_box inner;
    for (int axis = 0; axis < 3; axis++) {
        int32_t end = access->box.origin[axis] + access->box.size[axis];
        inner.origin[axis] = RF_MAX(access->box.origin[axis], 0);
        inner.size[axis] = RF_MIN(end, (int32_t)access->image->size[axis]) - inner.origin[axis];
    }
    return inner;
}

static bool touches_border(const struct rf_image_access *access)
{
    struct rf_box inner = inner_box(access);
    return memcmp(&inner, &access->box, sizeof inner) != 0;
}

static struct rf_gpu_region frame_region(const struct rf_image_access *access, struct rf_box box)
{
    struct rf_box extent = rf_image_extent(access->texture, access->image);
    for (int axis = 0; axis < 3; axis++)
        box.origin[axis] -= extent.origin[axis];
    const struct rf_texture_image frame = {.storage = access->image->frame};
    return rf_storage_region(&frame, 0, &box);
}

static bool copy_inner_box(const struct rf_image_access *access, bool to_frame)
{
    struct rf_box inner = inner_box(access);
    if (rf_box_is_empty(&inner))
        return true;
    struct rf_gpu_region framed = frame_region(access, inner);
    struct rf_gpu_region stored = rf_storage_region(access->image, access->face, &inner);
    return to_frame ? rf_gpu_image_copy(&framed, &stored) : rf_gpu_image_copy(&stored, &framed);
}

struct rf_gpu_region rf_create_temporary_image(struct rf_context *ctx, enum rf_format format,
                                               int32_t width, int32_t height, int32_t layers)
{
    const struct rf_gpu_image_desc desc = {
        .type = layers > 1 ? RF_GPU_IMAGE_2D_ARRAY : RF_GPU_IMAGE_2D,
        .format = format,
        .width = width,
        .height = height,
        .depth = layers,
        .levels = 1,
        .samples = 1,
    };
    return (struct rf_gpu_region){.image = rf_gpu_image_create(ctx->gpu, &desc),
                                  .aspects = rf_formats[format].aspects,
                                  .width = width,
                                  .height = height,
                                  .depth = layers};
}

static const struct rf_internal_format *decoded_format(const struct rf_internal_format *format)
{
    if (format->number == RF_NUMBER_SRGB)
        return rf_internal_format(format->base == GL_RGB ? GL_SRGB8 : GL_SRGB8_ALPHA8);
    return rf_internal_format(format->base);
}

/* Decoding has to start at the corner of a block, but a box that is only read may start
 * anywhere. */
static bool open_compressed(struct rf_context *ctx, struct rf_image_access *access)
{
    const int32_t side = rf_formats[access->image->format->storage[0]].block_side;
    struct rf_box blocks = access->box;
    for (int axis = 0; axis < 2; axis++) {
        blocks.size[axis] += blocks.origin[axis] % side;
        blocks.origin[axis] -= blocks.origin[axis] % side;
    }

    struct rf_image_part *part = &access->part;
    part->format = decoded_format(access->image->format);
    part->region = rf_create_temporary_image(ctx, part->format->storage[0], blocks.size[0],
                                             blocks.size[1], blocks.size[2]);
    if (!part->region.image || !rf_decompress(&part->region, access->image, &blocks)) {
        rf_gpu_image_unref(part->region.image);
        return false;
    }
    part->region.x = access->box.origin[0] % side;
    part->region.y = access->box.origin[1] % side;
    part->region.width = access->box.size[0];
    part->region.height = access->box.size[1];
    return true;
}

bool rf_open_image(struct rf_context *ctx, struct rf_image_access *access)
{
    bool opened = true;
    access->part.format = access->image->format;
    access->part.rows_are_layers = access->texture->target == RF_TEXTURE_1D_ARRAY;
    if (access->image->blocks) {
        opened = open_compressed(ctx, access);
    } else if (touches_border(access)) {
        access->part.region = frame_region(access, access->box);
        opened = copy_inner_box(access, true);
    } else {
        access->part.region = rf_storage_region(access->image, access->face, &access->box);
    }
    if (!opened)
        rf_out_of_memory(ctx);
    return opened;
}

bool rf_close_image(struct rf_context *ctx, struct rf_image_access *access, bool written)
{
    bool closed = true;
    if (access->image->blocks) {
        if (written)
            closed = rf_compress(access->image, access->face, &access->box, &access->part.region);
        rf_gpu_image_unref(access->part.region.image);
    } else if (written && touches_border(access)) {
        closed = copy_inner_box(access, false);
    }
    if (!closed)
        rf_out_of_memory(ctx);
    return closed;
}
