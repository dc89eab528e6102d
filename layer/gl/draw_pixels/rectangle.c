#include "draw_pixels/rectangle.h"

#include <math.h>

#include "blit/blitter.h"
#include "blit/paint.h"
#include "blit/stretch.h"
#include "framebuffer/framebuffer.h"
#include "transfer/move.h"

/* A pixel's centre that lies exactly on the edge of a zoomed one belongs to the right or upper
 * side. Moving the rectangle by this much keeps rounding from deciding otherwise. */
static const double edge_margin = 1.0 / 256;

enum {
    /* A bitmap of up to this many pixels, such as a glyph, is drawn as points. Uploading it to an
     * image would interrupt the device's rendering for each glyph. */
    GLYPH_PIXELS = 48 * 48,
    POINTS_IN_BATCH = 64,
    /* The pixels of a framebuffer of 16,384 by 16,384. Only a zoom that shrinks can bring more into
     * view. */
    MAX_VISIBLE_PIXELS = 1 << 28,
};

/* The visible part of a rectangle that is small enough for one image. */
struct tile {
    struct rf_pixel_place pixels;
    struct rf_stretch_run x;
    struct rf_stretch_run y;
};

static struct rf_gpu_rect target_rect(const struct tile *tile)
{
    return (struct rf_gpu_rect){tile->x.first, tile->y.first, tile->x.count, tile->y.count};
}

/* With a zoom of 1, returns exactly the pixels that cover the tile's target. */
static struct rf_pixel_place unzoomed_pixels(const struct tile *tile)
{
    return rf_crop_place(&tile->pixels,
                         (struct rf_gpu_rect){(int32_t)tile->x.origin, (int32_t)tile->y.origin,
                                              tile->x.count, tile->y.count});
}

static bool uses_textures(const struct rf_render_state *state)
{
    for (int unit = 0; unit < RF_MAX_TEXTURE_COORDS; unit++) {
        if (memchr(state->texture.units[unit].enabled, true, RF_TEXTURE_TARGET_COUNT))
            return true;
    }
    return false;
}

/* Whether each fragment's colour would reach one colour buffer as it is, and do nothing else. */
static bool fragments_are_plain(const struct rf_context *ctx)
{
    const struct rf_render_state *state = &ctx->state;
    const struct rf_draw_targets *targets = &ctx->bindings.targets;
    for (int i = 1; i < RF_MAX_DRAW_BUFFERS; i++) {
        if (targets->colors[i].image)
            return false;
    }
    return targets->colors[0].image && targets->samples == 1 &&
           !ctx->bindings.stages[RF_STAGE_FRAGMENT].program && !ctx->bindings.occlusion &&
           !uses_textures(state) && !state->fog.enabled && !state->fog.color_sum &&
           !state->lighting.enabled && !state->program.vertex_program && !state->color.alpha_test &&
           !state->color.blend && !state->color.color_logic_op &&
           rf_color_write_mask(ctx) == RF_ALL_COMPONENTS &&
           !(targets->depth.image && (state->depth.test || state->depth.bounds_test)) &&
           !(targets->stencil.image && state->stencil.test);
}

static bool store_colors(struct rf_context *ctx, const struct tile *tile)
{
    const struct rf_render_image *color = &ctx->bindings.targets.colors[0];
    const struct rf_gpu_region region = rf_render_region(color, RF_ASPECT_COLOR, target_rect(tile));
    const struct rf_pixel_place to =
        rf_image_place(&region, RF_GROUP_COLOR, rf_component_mask(color->format->base));
    const struct rf_pixel_place from = unzoomed_pixels(tile);
    bool clamps = rf_clamps_fragment_color(ctx) || color->format->number == RF_NUMBER_UNORM;
    return rf_move_pixels(ctx, &to, &from, clamps ? RF_MOVE_CLAMP : 0);
}

/* Puts one group of the tile's pixels where a shader can read them. */
static bool upload(struct rf_context *ctx, const struct tile *tile, enum rf_pixel_group group,
                   enum rf_format format, struct rf_gpu_region *region)
{
    const struct rf_pixel_array *array = &tile->pixels.array;
    *region =
        rf_scratch_region(&ctx->blitter, RF_SCRATCH_PIXELS, format, array->width, array->height);
    if (!region->image)
        return false;
    const struct rf_pixel_place to = rf_image_place(region, group, RF_ALL_COMPONENTS);
    bool clamps = group == RF_GROUP_DEPTH || rf_clamps_fragment_color(ctx);
    return rf_move_pixels(ctx, &to, &tile->pixels, clamps ? RF_MOVE_CLAMP : 0);
}

static void set_raster_attributes(struct rf_shaded_vertex *vertex,
                                  const struct rf_raster_position *raster)
{
    *vertex = (struct rf_shaded_vertex){
        .position = {0, 0, raster->window[2], raster->window[3] > 0 ? raster->window[3] : 1},
        .point_size = 1,
        .varyings[RF_VARYING_FOG] = {raster->distance, 0, 0, 1},
    };
    memcpy(vertex->varyings[RF_VARYING_COLOR], raster->color, sizeof raster->color);
    memcpy(vertex->varyings[RF_VARYING_SECONDARY_COLOR], raster->secondary_color,
           sizeof raster->secondary_color);
    memcpy(&vertex->varyings[RF_VARYING_TEXCOORD0], raster->texcoords, sizeof raster->texcoords);
}

static bool draw_fragments(struct rf_context *ctx, const struct tile *tile, enum rf_raster raster,
                           enum rf_pixel_group group, enum rf_format format)
{
    struct rf_gpu_region region;
    if (!upload(ctx, tile, group, format, &region))
        return false;

    static const uint8_t corners[][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
    struct rf_shaded_vertex vertices[RF_COUNT(corners)];
    for (size_t i = 0; i < RF_COUNT(corners); i++) {
        set_raster_attributes(&vertices[i], &ctx->state.current.raster);
        for (int axis = 0; axis < 2; axis++) {
            const struct rf_stretch_run *run = axis ? &tile->y : &tile->x;
            int32_t distance = corners[i][axis] * run->count;
            vertices[i].position[axis] = (float)(run->first + distance);
            vertices[i].varyings[RF_VARYING_RASTER][axis] =
                run->origin + (float)distance * run->step;
        }
    }
    const struct rf_shaded_primitives primitives = {
        .topology = RF_GPU_TRIANGLES,
        .vertices = vertices,
        .count = RF_COUNT(vertices),
        .raster = raster,
        .pixels = {.image = region.image,
                   .format = format,
                   .level_count = 1,
                   .swizzle = {RF_SWIZZLE_R, RF_SWIZZLE_G, RF_SWIZZLE_B, RF_SWIZZLE_A}},
    };
    return rf_draw_shaded(ctx->draw, &primitives);
}

static bool draw_points(struct rf_context *ctx, const struct rf_shaded_vertex *points,
                        uint32_t count)
{
    const struct rf_shaded_primitives primitives = {
        .topology = RF_GPU_POINTS, .vertices = points, .count = count};
    return rf_draw_shaded(ctx->draw, &primitives);
}

static bool draw_glyph(struct rf_context *ctx, const struct tile *tile)
{
    uint8_t bits[GLYPH_PIXELS];
    const struct rf_gpu_rect rect = target_rect(tile);
    const struct rf_pixel_layout bytes = rf_stored_layout(RF_FORMAT_R8, RF_GROUP_STENCIL, 1);
    const struct rf_pixel_place to = rf_memory_place(&bytes, bits, rect.width, rect.height);
    const struct rf_pixel_place from = unzoomed_pixels(tile);
    if (!rf_move_pixels(ctx, &to, &from, 0))
        return false;

    struct rf_shaded_vertex points[POINTS_IN_BATCH];
    uint32_t count = 0;
    for (int32_t i = 0; i < rect.width * rect.height; i++) {
        if (!bits[i])
            continue;
        const int32_t pixel[2] = {rect.x + i % rect.width, rect.y + i / rect.width};
        set_raster_attributes(&points[count], &ctx->state.current.raster);
        points[count].position[0] = (float)pixel[0] + 0.5f;
        points[count].position[1] = (float)pixel[1] + 0.5f;
        count = (count + 1) % POINTS_IN_BATCH;
        if (!count && !draw_points(ctx, points, POINTS_IN_BATCH))
            return false;
    }
    return draw_points(ctx, points, count);
}

static bool draw_colors(struct rf_context *ctx, const struct tile *tile)
{
    if (tile->x.step == 1 && tile->y.step == 1 && fragments_are_plain(ctx))
        return store_colors(ctx, tile);
    bool are_bytes = !tile->pixels.steps &&
                     rf_format_with_elements(&tile->pixels.array.layout) == RF_FORMAT_RGBA8;
    return draw_fragments(ctx, tile, RF_RASTER_COLOR, RF_GROUP_COLOR,
                          are_bytes ? RF_FORMAT_RGBA8 : RF_FORMAT_RGBA32F);
}

/* Stencil indices, and the depths that come with them, skip the fragment tests: only the scissor
 * and the write masks apply. */
static bool paint_part(struct rf_context *ctx, const struct tile *tile, enum rf_pixel_group group)
{
    const struct rf_draw_targets *targets = &ctx->bindings.targets;
    bool is_depth = group == RF_GROUP_DEPTH;
    struct rf_paint_target to =
        rf_paint_target(is_depth ? &targets->depth : &targets->stencil,
                        is_depth ? RF_ASPECT_DEPTH : RF_ASPECT_STENCIL, target_rect(tile));
    to.write_mask =
        is_depth ? ctx->state.depth.write : ctx->state.stencil.faces[RF_FRONT].write_mask;

    struct rf_paint_source from = {
        .components = 1,
        .origin = {tile->x.origin, tile->y.origin},
        .step = {tile->x.step, tile->y.step},
        .scale = 1,
    };
    return upload(ctx, tile, group, is_depth ? RF_FORMAT_R32F : RF_FORMAT_R8UI, &from.region) &&
           rf_paint_copy(&ctx->blitter, &to, &from);
}

static bool draw_tile(struct rf_context *ctx, enum rf_rectangle_kind kind, const struct tile *tile)
{
    if (kind == RF_RECTANGLE_BITMAP && tile->x.count * tile->y.count <= GLYPH_PIXELS)
        return draw_glyph(ctx, tile);
    if (kind == RF_RECTANGLE_BITMAP)
        return draw_fragments(ctx, tile, RF_RASTER_BITMAP, RF_GROUP_STENCIL, RF_FORMAT_R8);
    switch (tile->pixels.array.layout.group) {
    case RF_GROUP_DEPTH:
        return draw_fragments(ctx, tile, RF_RASTER_DEPTH, RF_GROUP_DEPTH, RF_FORMAT_R32F);
    case RF_GROUP_STENCIL:
        return paint_part(ctx, tile, RF_GROUP_STENCIL);
    case RF_GROUP_DEPTH_STENCIL:
        return paint_part(ctx, tile, RF_GROUP_DEPTH) && paint_part(ctx, tile, RF_GROUP_STENCIL);
    default:
        return draw_colors(ctx, tile);
    }
}

static struct rf_stretch_run clip_axis(double corner, float zoom, int32_t first, int32_t count,
                                       int32_t low, int32_t size)
{
    double start = corner - edge_margin;
    if (fabsf(zoom) == 1)
        start = ceil(start - 0.5);
    const struct rf_stretch stretch = {
        .source = {0, count},
        .target = {start + (double)first * zoom, start + ((double)first + count) * zoom}};
    struct rf_stretch_run run = rf_clip_stretch(&stretch, low, size, count);
    run.source_first += first;
    return run;
}

/* Finds what is visible of the pixels within `part`, and returns where those are. */
static struct rf_gpu_rect clip(const struct rf_context *ctx, struct rf_gpu_rect part,
                               const double corner[2], const float zoom[2], struct tile *tile)
{
    struct rf_gpu_rect bounds = rf_writable_rect(ctx, &ctx->bindings.targets);
    tile->x = clip_axis(corner[0], zoom[0], part.x, part.width, bounds.x, bounds.width);
    tile->y = clip_axis(corner[1], zoom[1], part.y, part.height, bounds.y, bounds.height);
    return (struct rf_gpu_rect){tile->x.source_first, tile->y.source_first, tile->x.source_count,
                                tile->y.source_count};
}

bool rf_draw_rectangle(struct rf_context *ctx, enum rf_rectangle_kind kind,
                       const struct rf_pixel_place *pixels, const double corner[2],
                       const float zoom[2])
{
    if (!rf_has_pixels(&pixels->array))
        return true;
    struct tile tile;
    const struct rf_gpu_rect all = {.width = pixels->array.width, .height = pixels->array.height};
    const struct rf_gpu_rect visible = clip(ctx, all, corner, zoom, &tile);
    if ((int64_t)visible.width * visible.height > MAX_VISIBLE_PIXELS) {
        rf_error(ctx, GL_OUT_OF_MEMORY, "the zoom brings %d x %d pixels into view, more than 2^28",
                 visible.width, visible.height);
        return false;
    }

    /* There are several tiles only when a zoom shrinks more pixels than an image can hold. */
    int32_t side = RF_BIT(31 - __builtin_clz(ctx->device->max_image_2d));
    for (int64_t y = visible.y; y < visible.y + visible.height; y += side) {
        for (int64_t x = visible.x; x < visible.x + visible.width; x += side) {
            struct rf_gpu_rect part =
                rf_gpu_intersect((struct rf_gpu_rect){x, y, side, side}, visible);
            tile.pixels = rf_crop_place(pixels, clip(ctx, part, corner, zoom, &tile));
            if (rf_has_pixels(&tile.pixels.array) && !draw_tile(ctx, kind, &tile)) {
                rf_out_of_memory(ctx);
                return false;
            }
        }
    }
    return true;
}
