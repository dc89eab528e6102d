#include "transfer/device_move.h"

#include "blit/paint.h"
#include "blit/shuffle.h"

enum {
    WORD_SIZE = 4
};

static enum rf_device_result result_of(bool moved)
{
    return moved ? RF_DEVICE_MOVED : RF_DEVICE_OUT_OF_MEMORY;
}

static const struct rf_gpu_image_desc *desc_of(const struct rf_pixel_place *place)
{
    return rf_gpu_image_desc(place->region.image);
}

/* Whether rows start at multiples of `unit`, and none overlaps another. */
static bool has_regular_rows(const struct rf_pixel_array *array, size_t unit)
{
    return array->offset % unit == 0 && array->row_pitch % unit == 0 &&
           array->row_pitch >= (size_t)array->width * array->layout.size &&
           array->slice_pitch >= array->height * array->row_pitch;
}

static bool is_plain_copy(const struct rf_pixel_place *to, const struct rf_pixel_place *from)
{
    const struct rf_pixel_array *in_buffer = to->buffer ? &to->array : &from->array;
    struct rf_shuffle shuffle;
    return rf_plan_shuffle(&shuffle, &to->array.layout, &from->array.layout) && shuffle.is_copy &&
           has_regular_rows(in_buffer, RF_MAX(shuffle.to_size, WORD_SIZE)) &&
           in_buffer->slice_pitch <= INT32_MAX;
}

static bool paint(struct rf_context *ctx, const struct rf_pixel_place *to,
                  const struct rf_pixel_place *from, bool clamp)
{
    uint8_t components =
        to->region.aspects == RF_ASPECT_STENCIL ? UINT8_MAX : to->array.layout.components;
    const struct rf_paint_target target = {
        .region = to->region, .components = components, .write_mask = components};
    struct rf_paint_source source = rf_paint_source(from->region, from->array.layout.components);
    /* Values from a depth buffer lie in [0, 1] already, even where they are stored as floats. */
    source.clamp = clamp && from->region.aspects == RF_ASPECT_COLOR;
    return rf_paint_copy(&ctx->blitter, &target, &source);
}

static bool can_shuffle_into(const struct rf_context *ctx, const struct rf_pixel_array *to)
{
    uint64_t largest_staging = (uint64_t)to->width * to->height * RF_MAX_PIXEL_SIZE;
    return to->depth == 1 && has_regular_rows(to, WORD_SIZE) &&
           RF_MAX(rf_pixel_span(to) + RF_SHUFFLE_MARGIN, largest_staging) <=
               ctx->device->max_storage_range;
}

/* Packs an image with one sample whose elements are already those of the buffer. */
static enum rf_device_result pack_elements(struct rf_context *ctx, const struct rf_pixel_place *to,
                                           const struct rf_pixel_place *from)
{
    if (is_plain_copy(to, from))
        return result_of(rf_gpu_copy_to_buffer(rf_place_slice(to), to->array.row_pitch,
                                               to->array.slice_pitch, &from->region));

    struct rf_shuffle shuffle;
    if (!can_shuffle_into(ctx, &to->array) ||
        !rf_plan_shuffle(&shuffle, &to->array.layout, &from->array.layout))
        return RF_DEVICE_DECLINED;
    return result_of(rf_shuffle_to_buffer(&ctx->blitter, rf_place_slice(to), to->array.row_pitch,
                                          &from->region, &shuffle));
}

static enum rf_device_result pack(struct rf_context *ctx, const struct rf_pixel_place *to,
                                  const struct rf_pixel_place *from, bool clamp)
{
    enum rf_device_result result = RF_DEVICE_DECLINED;
    if (!clamp && desc_of(from)->samples == 1)
        result = pack_elements(ctx, to, from);

    const struct rf_pixel_layout *layout = &to->array.layout;
    enum rf_format format = rf_format_with_elements(layout);
    if (result != RF_DEVICE_DECLINED || !format || layout->group == RF_GROUP_STENCIL ||
        !can_shuffle_into(ctx, &to->array) ||
        !rf_can_paint(ctx->gpu, format, desc_of(from)->format))
        return result;

    const struct rf_gpu_region region = rf_scratch_region(
        &ctx->blitter, RF_SCRATCH_CONVERTED, format, to->array.width, to->array.height);
    if (!region.image)
        return RF_DEVICE_OUT_OF_MEMORY;
    const struct rf_pixel_place converted =
        rf_image_place(&region, layout->group, layout->components);
    return paint(ctx, &converted, from, clamp) ? pack_elements(ctx, to, &converted)
                                               : RF_DEVICE_OUT_OF_MEMORY;
}

enum rf_device_result rf_move_on_device(struct rf_context *ctx, const struct rf_pixel_place *to,
                                        const struct rf_pixel_place *from, bool clamp)
{
    if (from->region.image && to->buffer)
        return pack(ctx, to, from, clamp);
    if (from->region.image && to->region.image &&
        rf_can_paint(ctx->gpu, desc_of(to)->format, desc_of(from)->format))
        return result_of(paint(ctx, to, from, clamp));
    /* Converting from a buffer is left to the CPU, which has usually just filled it. */
    if (from->buffer && to->region.image && !clamp && is_plain_copy(to, from))
        return result_of(rf_gpu_copy_to_image(&to->region, rf_place_slice(from),
                                              from->array.row_pitch, from->array.slice_pitch));
    return RF_DEVICE_DECLINED;
}
