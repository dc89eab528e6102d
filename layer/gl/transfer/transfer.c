/* The transfers of textures and display lists. */
#include "transfer/transfer.h"

#include "transfer/convolution.h"
#include "transfer/move.h"
#include "transfer/operations.h"

static bool groups_match(enum rf_pixel_group texture, enum rf_pixel_group pixels, bool download)
{
    if (pixels == RF_GROUP_COLOR_INDEX)
        return texture == RF_GROUP_COLOR;
    if (pixels == RF_GROUP_DEPTH || (pixels == RF_GROUP_DEPTH_STENCIL && !download))
        return rf_has_depth(texture);
    return texture == pixels;
}

bool rf_check_texture_pixels(struct rf_context *ctx, GLenum format, GLenum type,
                             const struct rf_internal_format *internal, bool download)
{
    struct rf_pixel_layout layout;
    if (!rf_check_pixel_format(ctx, format, type, &layout))
        return false;
    if (download && (layout.group == RF_GROUP_STENCIL || layout.group == RF_GROUP_COLOR_INDEX)) {
        rf_invalid_enum(ctx, "format of texels", format);
        return false;
    }
    if (internal && !groups_match(rf_format_group(internal), layout.group, download)) {
        rf_error(ctx, GL_INVALID_OPERATION, "pixels of format %s do not suit a %s texture",
                 rf_enum_name(format), internal->name);
        return false;
    }
    return true;
}

/* Returns the reach of a transfer that has a source for each pixel. It is not complete if a sink
 * swallows the colours, or if depth and stencil move one after the other, since the second can
 * fail. */
static enum rf_reach full_reach(const struct rf_context *ctx,
                                const struct rf_internal_format *internal)
{
    enum rf_pixel_group group = rf_format_group(internal);
    bool sinks = group == RF_GROUP_COLOR && rf_sinks_colors(ctx);
    return sinks || group == RF_GROUP_DEPTH_STENCIL ? RF_REACHES_SOME : RF_REACHES_ALL;
}

bool rf_check_upload(struct rf_context *ctx, const struct rf_internal_format *internal,
                     const struct rf_pixels *pixels, enum rf_reach *reach)
{
    struct rf_pixel_place place;
    if (!rf_client_place(ctx, RF_UNPACK, pixels, &place))
        return false;
    *reach = rf_has_pixels(&place.array) ? full_reach(ctx, internal) : RF_REACHES_NOTHING;
    return true;
}

bool rf_check_copy(struct rf_context *ctx, const struct rf_internal_format *internal,
                   struct rf_gpu_rect from, enum rf_reach *reach)
{
    struct rf_pixel_source source;
    if (!rf_framebuffer_source(ctx, rf_format_group(internal), from, &source))
        return false;
    bool is_inside = source.kept.width == from.width && source.kept.height == from.height;
    *reach = is_inside ? full_reach(ctx, internal) : RF_REACHES_SOME;
    return true;
}

void rf_size_after_transfer(struct rf_context *ctx, const struct rf_internal_format *internal,
                            unsigned dimensions, GLsizei *width, GLsizei *height)
{
    if (rf_format_group(internal) != RF_GROUP_COLOR || *width < 0 || *height < 0)
        return;
    uint32_t size[2] = {*width, *height};
    rf_convolved_size(ctx, dimensions, &size[0], &size[1]);
    *width = size[0];
    *height = size[1];
}

static struct rf_pixel_place part_place(const struct rf_image_part *part)
{
    return rf_image_place(&part->region, rf_format_group(part->format),
                          rf_component_mask(part->format->base));
}

static void make_rows_layers(struct rf_pixel_array *array)
{
    array->depth *= array->height;
    array->height = 1;
    array->slice_pitch = array->row_pitch;
}

/* Keeps values within the range of the internal format, where the device stores it as floats. */
static bool store(struct rf_context *ctx, const struct rf_internal_format *format,
                  const struct rf_pixel_place *to, struct rf_pixel_place from)
{
    if (format->id == GL_R11F_G11F_B10F && to->array.layout.encoding == RF_ENCODING_FLOAT)
        from.steps |= RF_BIT(RF_STEP_PACKED_FLOAT);
    return rf_move_pixels(ctx, to, &from, format->number == RF_NUMBER_UNORM ? RF_MOVE_CLAMP : 0);
}

bool rf_upload_pixels(struct rf_context *ctx, const struct rf_image_part *to,
                      const struct rf_pixels *from)
{
    struct rf_pixel_place source;
    if (!rf_client_place(ctx, RF_UNPACK, from, &source))
        return false;
    const struct rf_pixel_place target = part_place(to);
    bool moved = rf_start_transfer(ctx, &source, from->dimensions);
    if (to->rows_are_layers)
        make_rows_layers(&source.array);
    moved = moved && store(ctx, to->format, &target, source);
    rf_release_place(&source);
    return moved;
}

bool rf_download_pixels(struct rf_context *ctx, const struct rf_pixels *to,
                        const struct rf_image_part *from)
{
    struct rf_pixel_place target;
    if (!rf_client_place(ctx, RF_PACK, to, &target))
        return false;
    if (from->rows_are_layers)
        make_rows_layers(&target.array);
    const struct rf_pixel_place source = part_place(from);
    bool clamps = target.array.layout.encoding == RF_ENCODING_SIGNED && !from->format->nv_float;
    return rf_move_pixels(ctx, &target, &source, clamps ? RF_MOVE_CLAMP : 0);
}

static bool copy_rows_to_layers(struct rf_context *ctx, const struct rf_image_part *to,
                                const struct rf_pixel_source *source)
{
    struct rf_image_part layer = *to;
    layer.region.x += source->kept.x;
    layer.region.z += source->kept.y;
    layer.region.depth = 1;
    for (uint32_t y = 0; y < source->place.array.height; y++, layer.region.z++) {
        const struct rf_pixel_place target = part_place(&layer);
        const struct rf_pixel_place row =
            rf_crop_place(&source->place, (struct rf_gpu_rect){0, y, source->place.array.width, 1});
        if (!store(ctx, to->format, &target, row))
            return false;
    }
    return true;
}

bool rf_copy_from_framebuffer(struct rf_context *ctx, const struct rf_image_part *to,
                              struct rf_gpu_rect from, unsigned dimensions)
{
    struct rf_pixel_source source;
    if (!rf_framebuffer_source(ctx, rf_format_group(to->format), from, &source))
        return false;
    bool moved = rf_start_transfer(ctx, &source.place, dimensions);
    if (moved && to->rows_are_layers) {
        moved = copy_rows_to_layers(ctx, to, &source);
    } else if (moved) {
        const struct rf_pixel_place whole = part_place(to);
        const struct rf_pixel_place target = rf_crop_place(&whole, source.kept);
        moved = store(ctx, to->format, &target, source.place);
    }
    rf_release_place(&source.place);
    return moved;
}

bool rf_copy_pixels_tightly(struct rf_context *ctx, const struct rf_pixels *pixels, void **copy)
{
    *copy = NULL;
    struct rf_pixel_layout layout;
    if (pixels->width <= 0 || pixels->height <= 0 || pixels->depth <= 0 ||
        rf_find_pixel_layout(ctx, pixels->format, pixels->type, &layout))
        return true;

    struct rf_pixel_place place;
    if (!rf_client_place(ctx, RF_UNPACK, pixels, &place) ||
        (rf_has_pixels(&place.array) && !rf_stage_pixels(ctx, &place, &layout)))
        return false;
    *copy = place.owned;
    return true;
}
