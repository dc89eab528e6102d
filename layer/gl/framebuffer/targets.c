/* From the bound framebuffers to their images: completeness, and what a command may touch. */
#include "api/commands.h"
#include "framebuffer/objects.h"
#include "pixel/client.h"
#include "texture/texture.h"

struct rf_drawable *rf_bound_drawable(const struct rf_context *ctx, enum rf_framebuffer_use use)
{
    if (rf_bound_framebuffer(ctx, use)->name)
        return NULL;
    return use == RF_FOR_DRAWING ? ctx->draw_drawable : ctx->read_drawable;
}

struct rf_render_image rf_attached_image(const struct rf_attachment *attachment)
{
    if (attachment->texture)
        return rf_texture_render_image(attachment->texture, attachment->level, attachment->layer);
    return attachment->renderbuffer ? attachment->renderbuffer->storage
                                    : (struct rf_render_image){0};
}

const struct rf_internal_format *rf_slot_format(const struct rf_context *ctx,
                                                enum rf_framebuffer_use use, unsigned slot)
{
    const struct rf_drawable *drawable = rf_bound_drawable(ctx, use);
    if (drawable)
        return drawable->formats[slot];
    return rf_attached_image(&rf_bound_framebuffer(ctx, use)->attachments[slot]).format;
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

bool rf_draws_to_object(const struct rf_context *ctx)
{
    return rf_bound_framebuffer(ctx, RF_FOR_DRAWING)->name != 0;
}

bool rf_reads_multisampled_object(const struct rf_context *ctx)
{
    return rf_bound_framebuffer(ctx, RF_FOR_READING)->name &&
           rf_framebuffer_samples(ctx, RF_FOR_READING);
}

/* What is attached to a framebuffer object. */
struct survey {
    struct rf_render_image images[RF_SLOT_COUNT];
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

static GLenum add_image(const struct rf_context *ctx, struct survey *survey, unsigned slot)
{
    const struct rf_render_image *render_image = &survey->images[slot];
    if (!render_image->image)
        return incomplete(survey, GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT,
                          "an attached image is missing or has no pixels");
    if (!suits_slot(ctx, render_image->format, slot))
        return incomplete(survey, GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT,
                          "an image's format does not suit its attachment point");

    const struct rf_gpu_image_desc *desc = rf_gpu_image_desc(render_image->image);
    uint32_t width = RF_MAX(desc->width >> render_image->level, 1);
    uint32_t height = RF_MAX(desc->height >> render_image->level, 1);
    if (survey->slots && !rf_has(ctx, RF_ARB_framebuffer_object)) {
        const struct rf_render_image *first = &survey->images[__builtin_ctz(survey->slots)];
        if (width != survey->width || height != survey->height)
            return incomplete(survey, GL_FRAMEBUFFER_INCOMPLETE_DIMENSIONS_EXT,
                              "the attached images differ in size");
        if (slot < RF_SLOT_DEPTH && render_image->format != first->format)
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
        enum rf_format format = rf_gpu_image_desc(survey->images[slot].image)->format;
        if (format == RF_FORMAT_RGB9_E5 ||
            !(rf_gpu_format_features(ctx->gpu, format) & RF_GPU_RENDERED))
            return incomplete(survey, GL_FRAMEBUFFER_UNSUPPORTED,
                              "the device cannot draw to an attached format");
    }
    const struct rf_render_image *depth = &survey->images[RF_SLOT_DEPTH];
    const struct rf_render_image *stencil = &survey->images[RF_SLOT_STENCIL];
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
        survey->images[slot] = rf_attached_image(attachment);
        GLenum status = add_image(ctx, survey, slot);
        if (status != GL_FRAMEBUFFER_COMPLETE)
            return status;
    }

    if (!survey->slots)
        return incomplete(survey, GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT,
                          "nothing is attached");
    /* A framebuffer is incomplete if a draw buffer or the read buffer names an empty attachment
     * point. Only ARB_ES2_compatibility, which no profile lists, drops those two rules. */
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

/* Returns the framebuffer's status. For a drawable it leaves survey->images empty, since a drawable
 * makes its images only when they are first needed. */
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
    survey->width = RF_MAX(drawable->width >> drawable->level, 1);
    survey->height = RF_MAX(drawable->height >> drawable->level, 1);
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
static bool take_image(struct rf_render_image *render_image, const struct survey *survey,
                       struct rf_drawable *drawable, unsigned slot)
{
    if (!drawable) {
        *render_image = survey->images[slot];
        return true;
    }
    if (!drawable->formats[slot])
        return true;
    *render_image = (struct rf_render_image){
        .image = rf_drawable_image(drawable, slot),
        .format = drawable->formats[slot],
        .level = drawable->level,
        .layer = drawable->texture.target == RF_PBUFFER_CUBE ? drawable->face : 0,
    };
    return render_image->image != NULL;
}

/* `slots` has a mask for each draw buffer. A mask with several bits, such as that of
 * GL_FRONT_AND_BACK, can only be the sole one, and its buffers fill consecutive colour targets. */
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
    *images = (struct rf_draw_targets){.share_first_color = __builtin_popcount(slots[0]) > 1,
                                       .width = survey.width,
                                       .height = survey.height,
                                       .samples = survey.samples};
    bool found = take_image(&images->depth, &survey, drawable, RF_SLOT_DEPTH) &&
                 take_image(&images->stencil, &survey, drawable, RF_SLOT_STENCIL);
    for (int i = 0; i < RF_MAX_DRAW_BUFFERS; i++) {
        struct rf_render_image *color = &images->colors[i];
        RF_FOR_EACH_BIT (slot, slots[i])
            found &= take_image(color++, &survey, drawable, slot);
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
    /* Where the name stands for several buffers, as GL_LEFT does, the front left one is read
     * (OpenGL 2.1, section 4.3.2). */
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

struct rf_gpu_region rf_render_region(const struct rf_render_image *render_image,
                                      enum rf_aspect aspect, struct rf_gpu_rect rect)
{
    return (struct rf_gpu_region){.image = render_image->image,
                                  .aspects = aspect,
                                  .level = render_image->level,
                                  .x = rect.x,
                                  .y = rect.y,
                                  .z = render_image->layer,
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

struct rf_paint_target rf_paint_target(const struct rf_render_image *render_image,
                                       enum rf_aspect aspect, struct rf_gpu_rect rect)
{
    uint8_t components = aspect & RF_ASPECT_STENCIL ? UINT8_MAX : 1;
    if (aspect == RF_ASPECT_COLOR)
        components = rf_component_mask(render_image->format->base);
    return (struct rf_paint_target){.region = rf_render_region(render_image, aspect, rect),
                                    .components = components,
                                    .write_mask = components};
}

/* NV_float_buffer keeps these queries clamped for its buffers, and adds
 * GL_FLOAT_CLEAR_COLOR_VALUE_NV for the unclamped clear colour. */
static bool queries_clamp(struct rf_context *ctx)
{
    GLenum mode = ctx->state.color.clamp_fragment_color;
    if (mode != GL_FIXED_ONLY)
        return mode;
    return rf_framebuffer_is_fixed_point(ctx) || rf_framebuffer_has_nv_float(ctx);
}

void rf_report_color(struct rf_context *ctx, float *result, const float *color, size_t count)
{
    bool clamp = queries_clamp(ctx);
    for (size_t i = 0; i < count; i++)
        result[i] = clamp ? RF_CLAMP(color[i], 0, 1) : color[i];
}
