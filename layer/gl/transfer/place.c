#include "transfer/place.h"

#include <stdlib.h>

#include "framebuffer/framebuffer.h"

/* The limit on a copy that a place owns, which is the same as for a texture level. The rows of a
 * source may overlap, so a small array can stand for more pixels than any memory holds. */
static const size_t max_owned_bytes = (size_t)1 << 30;

static const struct rf_pixel_store tight_store = {.alignment = 1};

static bool has_names(const struct rf_context *ctx, GLenum format, GLenum type)
{
    if ((format == GL_RG || format == GL_RG_INTEGER) && !rf_has(ctx, RF_ARB_texture_rg))
        return false;
    if (format >= GL_RED_INTEGER && format <= GL_LUMINANCE_ALPHA_INTEGER_EXT &&
        !rf_has(ctx, RF_EXT_texture_integer))
        return false;
    if (type == GL_UNSIGNED_INT_5_9_9_9_REV)
        return rf_has(ctx, RF_EXT_texture_shared_exponent);
    return type != GL_UNSIGNED_INT_10F_11F_11F_REV || rf_has(ctx, RF_EXT_packed_float);
}

GLenum rf_find_pixel_layout(const struct rf_context *ctx, GLenum format, GLenum type,
                            struct rf_pixel_layout *layout)
{
    return has_names(ctx, format, type) ? rf_client_layout(layout, format, type) : GL_INVALID_ENUM;
}

bool rf_check_pixel_format(struct rf_context *ctx, GLenum format, GLenum type,
                           struct rf_pixel_layout *layout)
{
    GLenum error = rf_find_pixel_layout(ctx, format, type, layout);
    if (error)
        rf_error(ctx, error, "there are no pixels of format %s and type %s", rf_enum_name(format),
                 rf_enum_name(type));
    return !error;
}

static bool is_tight(const struct rf_context *ctx, enum rf_direction direction)
{
    return direction == RF_UNPACK && rf_transfer_state(ctx)->unpacks_tightly;
}

static struct rf_buffer *find_buffer(struct rf_context *ctx, enum rf_direction direction)
{
    if (is_tight(ctx, direction))
        return NULL;
    return rf_bound_buffer(ctx,
                           direction == RF_PACK ? GL_PIXEL_PACK_BUFFER : GL_PIXEL_UNPACK_BUFFER);
}

/* `size` bytes are used from `start` on, which lies at or after `pointer`. */
static bool check_buffer(struct rf_context *ctx, const struct rf_buffer *buffer,
                         const void *pointer, size_t element_size, size_t start, size_t size)
{
    if (buffer->mapped)
        rf_error(ctx, GL_INVALID_OPERATION, "pixel buffer %u is mapped", buffer->name);
    else if ((uintptr_t)pointer % element_size)
        rf_error(ctx, GL_INVALID_OPERATION, "the offset %zu is not a multiple of the type's size",
                 (size_t)(uintptr_t)pointer);
    else if (size && (start > buffer->size || size > buffer->size - start))
        rf_error(ctx, GL_INVALID_OPERATION,
                 "%zu bytes at %zu run past the end of pixel buffer %u, at %zu", size, start,
                 buffer->name, buffer->size);
    else
        return true;
    return false;
}

bool rf_client_place(struct rf_context *ctx, enum rf_direction direction,
                     const struct rf_pixels *pixels, struct rf_pixel_place *place)
{
    if (pixels->width < 0 || pixels->height < 0 || pixels->depth < 0) {
        rf_error(ctx, GL_INVALID_VALUE, "a size is negative");
        return false;
    }
    *place = (struct rf_pixel_place){
        .array = {.width = pixels->width, .height = pixels->height, .depth = pixels->depth}};
    struct rf_pixel_array *array = &place->array;
    if (!rf_check_pixel_format(ctx, pixels->format, pixels->type, &array->layout))
        return false;

    struct rf_buffer *buffer = find_buffer(ctx, direction);
    if (buffer)
        array->offset = (uintptr_t)pixels->pointer;
    else if (pixels->pointer)
        array->data = (uint8_t *)pixels->pointer;
    else
        array->depth = 0;

    const struct rf_pixel_store *store = &rf_transfer_state(ctx)->store.stores[direction];
    if (rf_has_pixels(array) &&
        !rf_apply_pixel_store(array, is_tight(ctx, direction) ? &tight_store : store,
                              pixels->dimensions)) {
        rf_error(ctx, GL_INVALID_OPERATION, "the pixels would end beyond any address");
        return false;
    }
    place->buffer = buffer;
    return !buffer || check_buffer(ctx, buffer, pixels->pointer, array->layout.type_size,
                                   array->offset, rf_pixel_span(array));
}

bool rf_open_client_bytes(struct rf_context *ctx, enum rf_direction direction, const void *pointer,
                          size_t size, size_t element_size, struct rf_client_bytes *bytes)
{
    struct rf_buffer *buffer = find_buffer(ctx, direction);
    *bytes = (struct rf_client_bytes){.data = size && !buffer ? (uint8_t *)pointer : NULL};
    if (buffer && !check_buffer(ctx, buffer, pointer, element_size, (uintptr_t)pointer, size))
        return false;
    if (!buffer || !size)
        return true;

    if (direction == RF_PACK)
        rf_buffer_written(buffer);
    const struct rf_gpu_slice slice = {buffer->storage, (uintptr_t)pointer, size};
    bytes->data = rf_gpu_buffer_map(slice, direction == RF_PACK ? RF_GPU_WRITE | RF_GPU_DISCARD
                                                                : RF_GPU_READ);
    if (!bytes->data) {
        rf_out_of_memory(ctx);
        return false;
    }
    bytes->ctx = ctx;
    bytes->mapped = buffer->storage;
    return true;
}

bool rf_open_unpack_bytes(struct rf_context *ctx, const void *pointer, size_t size,
                          struct rf_client_bytes *bytes)
{
    return rf_open_client_bytes(ctx, RF_UNPACK, pointer, size, 1, bytes);
}

bool rf_open_pack_bytes(struct rf_context *ctx, void *pointer, size_t size,
                        struct rf_client_bytes *bytes)
{
    return rf_open_client_bytes(ctx, RF_PACK, pointer, size, 1, bytes);
}

void rf_close_client_bytes(struct rf_client_bytes *bytes)
{
    if (bytes->mapped && !rf_gpu_buffer_unmap(bytes->mapped))
        rf_out_of_memory(bytes->ctx);
    *bytes = (struct rf_client_bytes){0};
}

struct rf_pixel_place rf_memory_place(const struct rf_pixel_layout *layout, void *data,
                                      uint32_t width, uint32_t height)
{
    struct rf_pixel_place place = {
        .array = {.layout = *layout, .data = data, .width = width, .height = height, .depth = 1}};
    rf_apply_pixel_store(&place.array, &tight_store, 2);
    return place;
}

bool rf_allocate_place(struct rf_context *ctx, const struct rf_pixel_layout *layout,
                       const struct rf_pixel_array *model, struct rf_pixel_place *place)
{
    struct rf_pixel_array array = {
        .layout = *layout, .width = model->width, .height = model->height, .depth = model->depth};
    *place = (struct rf_pixel_place){0};
    if (!rf_apply_pixel_store(&array, &tight_store, 3) || rf_pixel_span(&array) > max_owned_bytes) {
        rf_error(ctx, GL_OUT_OF_MEMORY, "a copy of %u x %u x %u pixels takes more than 1 GiB",
                 array.width, array.height, array.depth);
        return false;
    }
    array.data = calloc(1, RF_MAX(rf_pixel_span(&array), 1));
    *place = (struct rf_pixel_place){.array = array, .owned = array.data};
    if (!array.data)
        rf_out_of_memory(ctx);
    return array.data != NULL;
}

void rf_release_place(struct rf_pixel_place *place)
{
    free(place->owned);
    place->owned = NULL;
}

struct rf_pixel_place rf_image_place(const struct rf_gpu_region *region, enum rf_pixel_group group,
                                     uint8_t components)
{
    enum rf_format format = rf_gpu_image_desc(region->image)->format;
    struct rf_pixel_place place = {
        .array = {.width = region->width, .height = region->height, .depth = region->depth},
        .region = *region};
    if (rf_formats[format].aspects == RF_ASPECT_COLOR) {
        place.region.aspects = RF_ASPECT_COLOR;
    } else {
        place.region.aspects = group == RF_GROUP_STENCIL ? RF_ASPECT_STENCIL : RF_ASPECT_DEPTH;
        components = 1;
    }
    place.array.layout = rf_stored_layout(format, group, components);
    return place;
}

enum rf_pixel_group rf_format_group(const struct rf_internal_format *format)
{
    switch (format->base) {
    case GL_DEPTH_COMPONENT:
        return RF_GROUP_DEPTH;
    case GL_STENCIL_INDEX:
        return RF_GROUP_STENCIL;
    case GL_DEPTH_STENCIL:
        return RF_GROUP_DEPTH_STENCIL;
    default:
        return rf_is_integer_format(format) ? RF_GROUP_INTEGER : RF_GROUP_COLOR;
    }
}

/* Returns NULL, or what is wrong. */
static const char *find_fault(const struct rf_context *ctx, const struct rf_draw_targets *sources,
                              enum rf_pixel_group group)
{
    if (rf_reads_multisampled_object(ctx))
        return "only a blit can read a multisampled framebuffer object";
    if (rf_has_depth(group) && !sources->depth.image)
        return "the read framebuffer has no depth buffer";
    if (rf_has_stencil(group) && !sources->stencil.image)
        return "the read framebuffer has no stencil buffer";
    if (rf_has_depth(group) || rf_has_stencil(group))
        return NULL;
    if (!sources->colors[0].image)
        return "the read buffer is GL_NONE";
    if (group == RF_GROUP_COLOR_INDEX)
        return "no colour buffer holds indices";
    if (group != rf_format_group(sources->colors[0].format))
        return group == RF_GROUP_INTEGER ? "the read buffer does not hold integers"
                                         : "the read buffer holds integers";
    return NULL;
}

bool rf_framebuffer_source(struct rf_context *ctx, enum rf_pixel_group group,
                           struct rf_gpu_rect rect, struct rf_pixel_source *source)
{
    struct rf_draw_targets sources;
    if (!rf_find_read_sources(ctx, &sources))
        return false;
    const char *fault = find_fault(ctx, &sources, group);
    if (fault) {
        rf_error(ctx, GL_INVALID_OPERATION, "%s", fault);
        return false;
    }

    const struct rf_render_image *render_image = rf_has_stencil(group) ? &sources.stencil
                                                 : rf_has_depth(group) ? &sources.depth
                                                                       : &sources.colors[0];
    struct rf_gpu_rect kept = rf_gpu_intersect(
        rect, (struct rf_gpu_rect){.width = sources.width, .height = sources.height});
    const struct rf_gpu_region region = rf_render_region(render_image, RF_ASPECT_COLOR, kept);
    if (kept.width) {
        kept.x -= rect.x;
        kept.y -= rect.y;
    }
    *source = (struct rf_pixel_source){
        .format = render_image->format,
        .place = rf_image_place(&region, group, rf_component_mask(render_image->format->base)),
        .kept = kept,
    };
    return true;
}

struct rf_pixel_place rf_crop_place(const struct rf_pixel_place *place, struct rf_gpu_rect rect)
{
    struct rf_pixel_place cropped = *place;
    cropped.owned = NULL;
    cropped.array.width = rect.width;
    cropped.array.height = rect.height;
    if (place->region.image) {
        cropped.region.x += rect.x;
        cropped.region.y += rect.y;
        cropped.region.width = rect.width;
        cropped.region.height = rect.height;
    } else {
        rf_skip_pixels(&cropped.array, rect.x, rect.y, 0);
    }
    return cropped;
}

struct rf_pixel_place rf_place_part(const struct rf_pixel_place *place, enum rf_pixel_group group)
{
    struct rf_pixel_place part = *place;
    if (place->region.image && place->array.layout.group == RF_GROUP_DEPTH_STENCIL)
        part = rf_image_place(&place->region, group, 1);
    else
        part.array.layout = rf_layout_part(&place->array.layout, group);
    part.steps = place->steps;
    part.owned = NULL;
    return part;
}
