/* From the bound framebuffers to their images: completeness, and what a command may touch. */
#include "api/commands.h"
#include "framebuffer/objects.h"
#include "texture/texture.h"

struct rf_drawable *rf_bound_drawable(const struct rf_context *ctx, enum rf_framebuffer_use use)
{
    if (rf_bound_framebuffer(ctx, use)->name)
        return NULL;
    return use == RF_FOR_DRAWING ? ctx->draw_drawable : ctx->read_drawable;
}

struct rf_render_image rf_attachment_surface(const struct rf_attachment *attachment)
{
    if (attachment->texture)
        return rf_texture_surface(attachment->texture, attachment->level, attachment->layer);
    return attachment->renderbuffer ? attachment->renderbuffer->surface
                                    : (struct rf_render_image){0};
}

const struct rf_internal_format *rf_slot_format(const struct rf_context *ctx,
                                                enum rf_framebuffer_use use, unsigned slot)
{
    const struct rf_drawable *drawable = rf_bound_drawable(ctx, use);
    if (drawable)
        return drawable->formats[slot];
    return rf_attachment_surface(&rf_bound_framebuffer(ctx, use)->attachments[slot]).format;
}

GLint rf_framebuffer_samples(const struct rf_context *ctx, enum rf_framebuffer_use use)
{
    const struct rf_drawable *drawable = rf_bound_drawable(ctx, use);
    if (drawable)
        return drawable->visual.samples;
    const struct rf_attachment *attachments = rf_bound_framebuffer(ctx, use)->attachments;
    for (int slot = 0; slot < RF_SLOT_COUNT; slot++) {
        if (attachments[slot].renderbuffer)
            return attachments[slot].renderbuffer->samples;
    }
    return 0;
}

bool rf_reads_multisampled_object(const struct rf_context *ctx)
{
    return rf_bound_framebuffer(ctx, RF_FOR_READING)->name &&
           rf_framebuffer_samples(ctx, RF_FOR_READING);
}

/* What is attached to a framebuffer object. */
struct survey {
    struct rf_render_image surfaces[RF_SLOT_COUNT];
    uint32_t slots;
    uint32_t width; /* of the area that all have */
    uint32_t height;
    uint32_t samples;
    const char *cause;
};

static GLenum incomplete(struct survey *survey, GLenum status, const char *cause)
{
    survey->cause = cause;
    return status;
}

static bool suits_slot(const struct rf_context *ctx, const struct rf_internal_format *format,
                       unsigned slot)
{
    if (slot == RF_SLOT_DEPTH)
        return rf_is_depth_format(format);
    if (slot == RF_SLOT_STENCIL)
        return format->base == GL_STENCIL_INDEX || format->base == GL_DEPTH_STENCIL;
    return rf_is_color_renderable(ctx, format);
}

static GLenum add_surface(const struct rf_context *ctx, struct survey *survey, unsigned slot)
{
    const struct rf_render_image *surface = &survey->surfaces[slot];
    if (!surface->image)
        return incomplete(survey, GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT,
                          "an attached image is missing or has no pixels");
    if (!suits_slot(ctx, surface->format, slot))
        return incomplete(survey, GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT,
                          "an image's format does not suit its attachment point");

    const struct rf_gpu_image_desc *desc = rf_gpu_image_desc(surface->image);
    uint32_t width = RF_MAX(desc->width >> surface->level, 1);
    uint32_t height = RF_MAX(desc->height >> surface->level, 1);
    if (survey->slots && !rf_has(ctx, RF_ARB_framebuffer_object)) {
        const struct rf_render_image *first = &survey->surfaces[__builtin_ctz(survey->slots)];
        if (width != survey->width || height != survey->height)
            return incomplete(survey, GL_FRAMEBUFFER_INCOMPLETE_DIMENSIONS_EXT,
                              "the attached images differ in size");
        if (slot < RF_SLOT_DEPTH && surface->format != first->format)
            return incomplete(survey, GL_FRAMEBUFFER_INCOMPLETE_FORMATS_EXT,
                              "the colour images differ in format");
    }
    if (survey->slots && desc->samples != survey->samples)
        return incomplete(survey, GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE,
                          "the attached images differ in their number of samples");

    survey->slots |= RF_BIT(slot);
    survey->width = RF_MIN(survey->width, width);
    survey->height = RF_MIN(survey->height, height);
    survey->samples = desc->samples;
    return GL_FRAMEBUFFER_COMPLETE;
}

static GLenum check_device(const struct rf_context *ctx, struct survey *survey)
{
    RF_FOR_EACH_BIT (slot, survey->slots) {
        enum rf_format format = rf_gpu_image_desc(survey->surfaces[slot].image)->format;
        if (format == RF_FORMAT_RGB9_E5 ||
            !(rf_gpu_format_features(ctx->gpu, format) & RF_GPU_RENDERED))
            return incomplete(survey, GL_FRAMEBUFFER_UNSUPPORTED,
                              "the device cannot draw to an attached format");
    }
    const struct rf_render_image *depth = &survey->surfaces[RF_SLOT_DEPTH];
    const struct rf_render_image *stencil = &survey->surfaces[RF_SLOT_STENCIL];
    if (depth->image && stencil->image &&
        (depth->image != stencil->image || depth->level != stencil->level ||
         depth->layer != stencil->layer))
        return incomplete(survey, GL_FRAMEBUFFER_UNSUPPORTED,
                          "depth and stencil must be one GL_DEPTH24_STENCIL8 image");
    return GL_FRAMEBUFFER_COMPLETE;
}

static GLenum survey_object(const struct rf_context *ctx, const struct rf_framebuffer *framebuffer,
                            struct survey *survey)
{
    survey->width = UINT32_MAX;
    survey->height = UINT32_MAX;
    for (unsigned slot = 0; slot < RF_SLOT_COUNT; slot++) {
        const struct rf_attachment *attachment = &framebuffer->attachments[slot];
        if (!attachment->texture && !attachment->renderbuffer)
            continue;
        survey->surfaces[slot] = rf_attachment_surface(attachment);
        GLenum status = add_surface(ctx, survey, slot);
        if (status != GL_FRAMEBUFFER_COMPLETE)
            return status;
    }

    if (!survey->slots)
        return incomplete(survey, GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT,
                          "nothing is attached");
    /* Only ARB_ES2_compatibility, which no profile lists, drops the next two rules. */
    for (int i = 0; i < RF_MAX_DRAW_BUFFERS; i++) {
        if (rf_color_slots(framebuffer->draw_buffers[i]) & ~survey->slots)
            return incomplete(survey, GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER,
                              "nothing is attached to a draw buffer");
    }
    if (rf_color_slots(framebuffer->read_buffer) & ~survey->slots)
        return incomplete(survey, GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER,
                          "nothing is attached to the read buffer");
    return check_device(ctx, survey);
}

/* Leaves the surfaces of a drawable without their images, which may not exist yet. */
static GLenum survey_framebuffer(const struct rf_context *ctx, enum rf_framebuffer_use use,
                                 struct survey *survey)
{
    *survey = (struct survey){0};
    const struct rf_framebuffer *framebuffer = rf_bound_framebuffer(ctx, use);
    if (framebuffer->name)
        return survey_object(ctx, framebuffer, survey);

    const struct rf_drawable *drawable = rf_bound_drawable(ctx, use);
    if (!drawable)
        return incomplete(survey, GL_FRAMEBUFFER_UNDEFINED, "the context has no drawable");
    survey->width = drawable->width;
    survey->height = drawable->height;
    survey->samples = RF_MAX(drawable->visual.samples, 1);
    return GL_FRAMEBUFFER_COMPLETE;
}

GLenum rf_gl_CheckFramebufferStatus(struct rf_context *ctx, GLenum target)
{
    enum rf_framebuffer_use use;
    if (!rf_check_framebuffer_target(ctx, target, &use))
        return 0;
    struct survey survey;
    GLenum status = survey_framebuffer(ctx, use, &survey);
    if (status != GL_FRAMEBUFFER_COMPLETE)
        rf_log(RF_LOG_INFO, "framebuffer %u is incomplete: %s",
               rf_bound_framebuffer(ctx, use)->name, survey.cause);
    return status;
}

/* False when out of memory. */
static bool take_surface(struct rf_render_image *surface, const struct survey *survey,
                         struct rf_drawable *drawable, unsigned slot)
{
    if (!drawable) {
        *surface = survey->surfaces[slot];
        return true;
    }
    surface->format = drawable->formats[slot];
    surface->image = surface->format ? rf_drawable_image(drawable, slot) : NULL;
    return surface->image || !surface->format;
}

/* `slots` has a mask for each colour. One that names several, as GL_FRONT_AND_BACK does, is alone
 * and spreads over the colours that follow. */
static bool find_images(struct rf_context *ctx, enum rf_framebuffer_use use,
                        const uint32_t slots[RF_MAX_DRAW_BUFFERS], struct rf_draw_targets *images)
{
    struct survey survey;
    if (survey_framebuffer(ctx, use, &survey) != GL_FRAMEBUFFER_COMPLETE) {
        rf_error(ctx, GL_INVALID_FRAMEBUFFER_OPERATION, "framebuffer %u is incomplete: %s",
                 rf_bound_framebuffer(ctx, use)->name, survey.cause);
        return false;
    }

    struct rf_drawable *drawable = rf_bound_drawable(ctx, use);
    *images = (struct rf_draw_targets){
        .width = survey.width, .height = survey.height, .samples = survey.samples};
    bool found = take_surface(&images->depth, &survey, drawable, RF_SLOT_DEPTH) &&
                 take_surface(&images->stencil, &survey, drawable, RF_SLOT_STENCIL);
    for (int i = 0; i < RF_MAX_DRAW_BUFFERS; i++) {
        struct rf_render_image *color = &images->colors[i];
        RF_FOR_EACH_BIT (slot, slots[i])
            found &= take_surface(color++, &survey, drawable, slot);
    }
    if (!found)
        rf_out_of_memory(ctx);
    return found;
}

bool rf_find_draw_targets(struct rf_context *ctx, struct rf_draw_targets *targets)
{
    struct rf_drawable *drawable = rf_bound_drawable(ctx, RF_FOR_DRAWING);
    uint32_t slots[RF_MAX_DRAW_BUFFERS];
    for (int i = 0; i < RF_MAX_DRAW_BUFFERS; i++) {
        slots[i] = rf_color_slots(rf_bound_framebuffer(ctx, RF_FOR_DRAWING)->draw_buffers[i]);
        if (drawable && slots[i] & RF_BIT(RF_SLOT_FRONT))
            drawable->front_changed = true;
    }
    return find_images(ctx, RF_FOR_DRAWING, slots, targets);
}

bool rf_find_read_sources(struct rf_context *ctx, struct rf_draw_targets *sources)
{
    /* Of several buffers, the front one is read. */
    uint32_t named = rf_color_slots(rf_bound_framebuffer(ctx, RF_FOR_READING)->read_buffer);
    const uint32_t slots[RF_MAX_DRAW_BUFFERS] = {named & -named};
    return find_images(ctx, RF_FOR_READING, slots, sources);
}

struct rf_gpu_rect rf_writable_rect(const struct rf_context *ctx,
                                    const struct rf_draw_targets *targets)
{
    struct rf_gpu_rect all = {.width = targets->width, .height = targets->height};
    return rf_gpu_intersect(ctx->state.scissor.enabled ? ctx->state.scissor.rect : all, all);
}

struct rf_gpu_region rf_surface_region(const struct rf_render_image *surface, enum rf_aspect aspect,
                                       struct rf_gpu_rect rect)
{
    return (struct rf_gpu_region){.image = surface->image,
                                  .aspects = aspect,
                                  .level = surface->level,
                                  .x = rect.x,
                                  .y = rect.y,
                                  .z = surface->layer,
                                  .width = rect.width,
                                  .height = rect.height,
                                  .depth = 1};
}

uint8_t rf_color_write_mask(const struct rf_context *ctx)
{
    const bool *mask = ctx->state.color.write_mask;
    return mask[0] | mask[1] << 1 | mask[2] << 2 | mask[3] << 3;
}

bool rf_clamps_fragment_color(struct rf_context *ctx)
{
    GLenum mode = ctx->state.color.clamp_fragment_color;
    return mode == GL_FIXED_ONLY ? rf_framebuffer_is_fixed_point(ctx) : mode == GL_TRUE;
}
