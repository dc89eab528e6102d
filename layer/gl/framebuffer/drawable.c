#include <stdlib.h>

#include "core/formats.h"
#include "framebuffer/objects.h"

static GLenum depth_stencil_format(const struct rf_visual *visual)
{
    if (visual->stencil_bits)
        return GL_DEPTH24_STENCIL8;
    return visual->depth_bits > 16 ? GL_DEPTH_COMPONENT24 : GL_DEPTH_COMPONENT16;
}

struct rf_drawable *rf_drawable_create(struct rf_gpu *gpu, const struct rf_visual *visual,
                                       uint32_t width, uint32_t height)
{
    struct rf_drawable *drawable = malloc(sizeof *drawable);
    if (!drawable)
        return NULL;

    const struct rf_internal_format *color = rf_internal_format(visual->color_format);
    const struct rf_internal_format *depth = rf_internal_format(depth_stencil_format(visual));
    *drawable = (struct rf_drawable){
        .references = 1,
        .gpu = gpu,
        .visual = *visual,
        .width = width,
        .height = height,
        .formats = {[RF_SLOT_FRONT] = color,
                    [RF_SLOT_BACK] = visual->double_buffered ? color : NULL,
                    [RF_SLOT_FRONT_RIGHT] = visual->stereo ? color : NULL,
                    [RF_SLOT_BACK_RIGHT] = visual->stereo && visual->double_buffered ? color : NULL,
                    [RF_SLOT_DEPTH] = visual->depth_bits ? depth : NULL,
                    [RF_SLOT_STENCIL] = visual->stencil_bits ? depth : NULL},
    };
    for (int i = 0; i < visual->aux_buffers; i++)
        drawable->formats[RF_SLOT_AUX0 + i] = color;
    return drawable;
}

struct rf_drawable *rf_drawable_ref(struct rf_drawable *drawable)
{
    drawable->references++;
    return drawable;
}

void rf_drawable_unref(struct rf_drawable *drawable)
{
    if (!drawable || --drawable->references)
        return;
    for (int slot = 0; slot < RF_SLOT_COUNT; slot++) {
        rf_forget_lender(&drawable->lenders[slot]);
        rf_gpu_image_unref(drawable->images[slot]);
    }
    rf_gpu_image_unref(drawable->accumulation);
    rf_gpu_image_unref(drawable->resolved_front);
    free(drawable);
}

void rf_drawable_set_hooks(struct rf_drawable *drawable, const struct rf_drawable_hooks *hooks)
{
    drawable->hooks = hooks ? *hooks : (struct rf_drawable_hooks){0};
}

static struct rf_gpu_image_desc plain_image(const struct rf_drawable *drawable,
                                            enum rf_format format, uint32_t samples)
{
    return (struct rf_gpu_image_desc){
        .type = RF_GPU_IMAGE_2D,
        .format = format,
        .width = RF_MAX(drawable->width, 1),
        .height = RF_MAX(drawable->height, 1),
        .depth = 1,
        .levels = 1,
        .samples = RF_MAX(samples, 1),
    };
}

static struct rf_gpu_image *create_image(const struct rf_drawable *drawable, enum rf_format format,
                                         uint32_t samples)
{
    const struct rf_gpu_image_desc desc = plain_image(drawable, format, samples);
    return rf_gpu_image_create(drawable->gpu, &desc);
}

uint32_t rf_drawable_levels(const struct rf_drawable *drawable)
{
    if (drawable->texture.target == RF_PBUFFER_NO_TARGET || !drawable->texture.mipmaps)
        return 1;
    return 32 - __builtin_clz(RF_MAX(drawable->width, drawable->height));
}

static struct rf_gpu_image *create_buffer(const struct rf_drawable *drawable,
                                          enum rf_buffer_slot slot)
{
    struct rf_gpu_image_desc desc =
        plain_image(drawable, rf_choose_storage(drawable->gpu, drawable->formats[slot]),
                    drawable->visual.samples);
    desc.levels = rf_drawable_levels(drawable);
    if (drawable->texture.target == RF_PBUFFER_CUBE) {
        desc.type = RF_GPU_IMAGE_CUBE;
        desc.depth = 6;
    } else if (drawable->texture.target == RF_PBUFFER_1D && slot < RF_SLOT_DEPTH) {
        /* Depth stays in a 2D image, as it does in any 1D texture. */
        desc.type = RF_GPU_IMAGE_1D;
    }
    return rf_gpu_image_create(drawable->gpu, &desc);
}

struct rf_gpu_image *rf_drawable_image(struct rf_drawable *drawable, enum rf_buffer_slot slot)
{
    struct rf_gpu_image **image = &drawable->images[RF_MIN(slot, RF_SLOT_DEPTH)];
    if (!*image)
        *image = create_buffer(drawable, slot);
    return *image;
}

/* The accumulation buffer holds 32-bit floats: Vulkan does not promise rendering to signed 16-bit
 * fractions, and 16-bit floats are too coarse for long sums. */
struct rf_gpu_image *rf_drawable_accumulation(struct rf_drawable *drawable)
{
    if (!drawable->accumulation)
        drawable->accumulation = create_image(drawable, RF_FORMAT_RGBA32F, 1);
    return drawable->accumulation;
}

/* Copies the pixels that both images have. They have the same levels and faces. */
static bool copy_image(struct rf_gpu_image *to, struct rf_gpu_image *from)
{
    if (!to || !from)
        return false;
    const struct rf_gpu_image_desc *to_desc = rf_gpu_image_desc(to);
    const struct rf_gpu_image_desc *from_desc = rf_gpu_image_desc(from);
    bool copied = true;
    for (uint32_t level = 0; copied && level < from_desc->levels; level++) {
        const struct rf_gpu_region source = {
            .image = from,
            .aspects = rf_formats[from_desc->format].aspects,
            .level = level,
            .width = RF_MAX(RF_MIN(to_desc->width, from_desc->width) >> level, 1),
            .height = RF_MAX(RF_MIN(to_desc->height, from_desc->height) >> level, 1),
            .depth = from_desc->depth,
        };
        struct rf_gpu_region target = source;
        target.image = to;
        copied = rf_gpu_image_copy(&target, &source);
    }
    return copied;
}

/* Without memory the contents are lost, and the next use of the buffer reports the failure. */
static void resize_image(const struct rf_drawable *drawable, struct rf_gpu_image **image)
{
    struct rf_gpu_image *old = *image;
    if (!old)
        return;
    *image =
        create_image(drawable, rf_gpu_image_desc(old)->format, rf_gpu_image_desc(old)->samples);
    copy_image(*image, old);
    rf_gpu_image_unref(old);
}

void rf_drawable_resize(struct rf_drawable *drawable, uint32_t width, uint32_t height)
{
    if (drawable->width == width && drawable->height == height)
        return;
    drawable->width = width;
    drawable->height = height;
    for (int slot = 0; slot < RF_SLOT_COUNT; slot++)
        resize_image(drawable, &drawable->images[slot]);
    resize_image(drawable, &drawable->accumulation);
    resize_image(drawable, &drawable->resolved_front);
    rf_state_changed();
}

void rf_drawable_size(const struct rf_drawable *drawable, uint32_t *width, uint32_t *height)
{
    *width = drawable->width;
    *height = drawable->height;
}

static bool swap_pair(struct rf_drawable *drawable, enum rf_buffer_slot front,
                      enum rf_buffer_slot back)
{
    return !drawable->formats[back] ||
           copy_image(rf_drawable_image(drawable, front), rf_drawable_image(drawable, back));
}

/* A copy, not an exchange: GLX leaves the back buffer undefined, but programs that redraw only what
 * has changed count on finding it as they left it. */
bool rf_drawable_swap(struct rf_drawable *drawable)
{
    return swap_pair(drawable, RF_SLOT_FRONT, RF_SLOT_BACK) &&
           swap_pair(drawable, RF_SLOT_FRONT_RIGHT, RF_SLOT_BACK_RIGHT);
}

struct rf_gpu_image *rf_drawable_front(struct rf_drawable *drawable)
{
    struct rf_gpu_image *front = rf_drawable_image(drawable, RF_SLOT_FRONT);
    if (!front || drawable->visual.samples <= 1)
        return front;
    if (!drawable->resolved_front)
        drawable->resolved_front = create_image(drawable, rf_gpu_image_desc(front)->format, 1);
    return copy_image(drawable->resolved_front, front) ? drawable->resolved_front : NULL;
}

void rf_framebuffer_show_front(struct rf_context *ctx)
{
    struct rf_drawable *drawable = ctx->draw_drawable;
    if (!drawable || !drawable->front_changed || !drawable->hooks.show_front)
        return;
    /* A draw marks the front buffer as changed when it gathers its targets, so the state serial
     * must move to make the next draw gather them again. */
    drawable->front_changed = false;
    rf_state_changed();
    drawable->hooks.show_front(drawable->hooks.owner);
}

static void check_size(const struct rf_drawable *drawable)
{
    if (drawable && drawable->hooks.check_size)
        drawable->hooks.check_size(drawable->hooks.owner);
}

void rf_framebuffer_check_size(struct rf_context *ctx)
{
    /* Asking for the size costs a round trip to the window system, which a draw into a texture
     * should not pay. */
    if (rf_bound_framebuffer(ctx, RF_FOR_DRAWING)->name)
        return;
    check_size(ctx->draw_drawable);
    if (ctx->read_drawable != ctx->draw_drawable)
        check_size(ctx->read_drawable);
}
