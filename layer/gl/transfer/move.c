#include "transfer/move.h"

#include "transfer/device_move.h"
#include "transfer/operations.h"

static bool overwrites_span(const struct rf_pixel_array *array)
{
    size_t size = (size_t)array->width * array->height * array->depth * array->layout.size;
    return !array->layout.shares_word && array->row_pitch >= array->width * array->layout.size &&
           array->slice_pitch >= array->height * array->row_pitch && rf_pixel_span(array) == size;
}

/* Gives `array` the place's pixels in the CPU's memory. */
static bool map_place(const struct rf_pixel_place *place, bool write, struct rf_pixel_array *array)
{
    uint32_t access = write ? RF_GPU_WRITE | RF_GPU_DISCARD : RF_GPU_READ;
    *array = place->array;
    if (place->region.image) {
        struct rf_gpu_texels texels;
        if (!rf_gpu_image_map(&place->region, access, &texels))
            return false;
        array->data = texels.data;
        array->row_pitch = texels.row_pitch;
        array->slice_pitch = texels.slice_pitch;
    } else if (place->buffer) {
        if (write && !overwrites_span(array))
            access = RF_GPU_READ | RF_GPU_WRITE;
        array->data = rf_gpu_buffer_map(rf_place_slice(place), access);
        array->offset = 0;
    }
    return array->data != NULL;
}

static bool unmap_place(const struct rf_pixel_place *place)
{
    if (place->buffer)
        return rf_gpu_buffer_unmap(place->buffer->storage);
    return !place->region.image || rf_gpu_image_unmap(place->region.image);
}

static bool move_on_cpu(const struct rf_pixel_place *to, const struct rf_pixel_place *from,
                        const struct rf_conversion *conversion)
{
    struct rf_pixel_array source;
    struct rf_pixel_array target;
    if (!map_place(from, false, &source))
        return false;
    bool moved = map_place(to, true, &target);
    if (moved) {
        rf_convert_pixels(&target, &source, conversion);
        moved = unmap_place(to);
    }
    return unmap_place(from) && moved;
}

/* Moves pixels within one image by way of a copy in memory, because an image has only one mapping
 * at a time. */
static bool move_through_memory(struct rf_context *ctx, const struct rf_pixel_place *to,
                                const struct rf_pixel_place *from,
                                const struct rf_conversion *conversion)
{
    struct rf_pixel_place copy;
    if (!rf_allocate_place(ctx, &from->array.layout, &from->array, &copy))
        return false;
    bool moved =
        move_on_cpu(&copy, from, &(struct rf_conversion){0}) && move_on_cpu(to, &copy, conversion);
    rf_release_place(&copy);
    return moved;
}

static bool move_part(struct rf_context *ctx, const struct rf_pixel_place *whole_to,
                      const struct rf_pixel_place *whole_from, enum rf_pixel_group group,
                      unsigned flags)
{
    const struct rf_pixel_place to = rf_place_part(whole_to, group);
    const struct rf_pixel_place from = rf_place_part(whole_from, group);
    struct rf_transfer_run run = {.ctx = ctx, .steps = rf_steps_of_part(from.steps, group)};
    struct rf_conversion conversion = {
        .transform = run.steps ? rf_run_transfer_steps : NULL,
        .owner = &run,
        .sum_luminance = flags & RF_MOVE_SUM_LUMINANCE,
        .clamp = flags & RF_MOVE_CLAMP,
    };
    conversion = rf_needed_conversion(&to.array.layout, &from.array.layout, &conversion);

    if (!conversion.transform && !conversion.sum_luminance) {
        enum rf_device_result result = rf_move_on_device(ctx, &to, &from, conversion.clamp);
        if (result != RF_DEVICE_DECLINED)
            return result == RF_DEVICE_MOVED;
    }
    if (to.region.image && to.region.image == from.region.image)
        return move_through_memory(ctx, &to, &from, &conversion);
    return move_on_cpu(&to, &from, &conversion);
}

bool rf_move_pixels(struct rf_context *ctx, const struct rf_pixel_place *to,
                    const struct rf_pixel_place *from, unsigned flags)
{
    if (!rf_has_pixels(&to->array) || !rf_has_pixels(&from->array))
        return true;
    if (to->buffer)
        rf_buffer_written(to->buffer);
    const struct rf_pixel_place corner = rf_crop_place(
        to, (struct rf_gpu_rect){.width = from->array.width, .height = from->array.height});

    enum rf_pixel_group to_group = to->array.layout.group;
    enum rf_pixel_group from_group = from->array.layout.group;
    bool moved;
    if (to_group == RF_GROUP_DEPTH_STENCIL && from_group == RF_GROUP_DEPTH_STENCIL)
        moved = move_part(ctx, &corner, from, RF_GROUP_DEPTH, flags) &&
                move_part(ctx, &corner, from, RF_GROUP_STENCIL, flags);
    else
        moved = move_part(ctx, &corner, from,
                          to_group == RF_GROUP_DEPTH_STENCIL ? from_group : to_group, flags);
    if (!moved)
        rf_out_of_memory(ctx);
    return moved;
}

bool rf_stage_pixels(struct rf_context *ctx, struct rf_pixel_place *place,
                     const struct rf_pixel_layout *layout)
{
    struct rf_pixel_place copy;
    bool staged = rf_allocate_place(ctx, layout, &place->array, &copy) &&
                  rf_move_pixels(ctx, &copy, place, 0);
    rf_release_place(staged ? place : &copy);
    if (staged)
        *place = copy;
    return staged;
}
