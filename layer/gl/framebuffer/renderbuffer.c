/* Renderbuffer objects. */
#include <stdlib.h>

#include "api/commands.h"
#include "core/formats.h"
#include "framebuffer/objects.h"
#include "texture/texture.h"

void rf_hold_renderbuffer(struct rf_renderbuffer **holder, struct rf_renderbuffer *renderbuffer)
{
    struct rf_renderbuffer *old = *holder;
    if (renderbuffer)
        renderbuffer->references++;
    *holder = renderbuffer;
    if (old && --old->references == 0) {
        rf_gpu_image_unref(old->storage.image);
        free(old);
    }
}

void rf_release_renderbuffer(struct rf_context *ctx, void *renderbuffer)
{
    (void)ctx;
    struct rf_renderbuffer *named = renderbuffer;
    rf_hold_renderbuffer(&named, NULL);
}

bool rf_is_color_renderable(const struct rf_context *ctx, const struct rf_internal_format *format)
{
    switch (format->base) {
    case GL_RED:
    case GL_RG:
    case GL_RGB:
    case GL_RGBA:
        return !rf_is_compressed_format(format);
    case GL_ALPHA:
    case GL_LUMINANCE:
    case GL_LUMINANCE_ALPHA:
    case GL_INTENSITY:
        return rf_has(ctx, RF_ARB_framebuffer_object);
    default:
        return false;
    }
}

GLint rf_max_renderbuffer_size(const struct rf_context *ctx)
{
    return rf_max_texture_size(ctx, RF_TEXTURE_2D);
}

GLint rf_max_samples(const struct rf_context *ctx)
{
    uint32_t counts = ctx->device->sample_counts & ~UINT32_C(1);
    return counts ? RF_BIT(31 - __builtin_clz(counts)) : 0;
}

void rf_gl_GenRenderbuffers(struct rf_context *ctx, GLsizei n, GLuint *renderbuffers)
{
    rf_names_generate(ctx, &rf_framebuffer_names(ctx)->renderbuffers, n, renderbuffers);
}

static void delete_renderbuffer(struct rf_context *ctx, void *renderbuffer)
{
    struct rf_framebuffer_state *state = rf_framebuffer_state(ctx);
    if (state->renderbuffer == renderbuffer)
        rf_hold_renderbuffer(&state->renderbuffer, NULL);
    rf_detach_renderbuffer(ctx, renderbuffer);
    rf_release_renderbuffer(ctx, renderbuffer);
}

void rf_gl_DeleteRenderbuffers(struct rf_context *ctx, GLsizei n, const GLuint *renderbuffers)
{
    rf_names_delete(ctx, &rf_framebuffer_names(ctx)->renderbuffers, n, renderbuffers,
                    delete_renderbuffer);
}

GLboolean rf_gl_IsRenderbuffer(struct rf_context *ctx, GLuint renderbuffer)
{
    return rf_names_find(&rf_framebuffer_names(ctx)->renderbuffers, renderbuffer) != NULL;
}

static bool check_target(struct rf_context *ctx, GLenum target)
{
    if (target != GL_RENDERBUFFER)
        rf_invalid_enum(ctx, "renderbuffer target", target);
    return target == GL_RENDERBUFFER;
}

void rf_gl_BindRenderbuffer(struct rf_context *ctx, GLenum target, GLuint renderbuffer)
{
    if (!check_target(ctx, target))
        return;

    struct rf_names *names = &rf_framebuffer_names(ctx)->renderbuffers;
    struct rf_renderbuffer *object = rf_names_find(names, renderbuffer);
    if (renderbuffer && !object) {
        object = malloc(sizeof *object);
        if (!object || !rf_names_set(names, renderbuffer, object)) {
            free(object);
            rf_out_of_memory(ctx);
            return;
        }
        *object = (struct rf_renderbuffer){
            .name = renderbuffer, .references = 1, .requested_format = GL_RGBA};
    }
    rf_hold_renderbuffer(&rf_framebuffer_state(ctx)->renderbuffer, object);
}

void rf_gl_BindRenderbufferEXT(struct rf_context *ctx, GLenum target, GLuint renderbuffer)
{
    rf_gl_BindRenderbuffer(ctx, target, renderbuffer);
}

static struct rf_renderbuffer *bound_renderbuffer(struct rf_context *ctx, GLenum target)
{
    if (!check_target(ctx, target))
        return NULL;
    struct rf_renderbuffer *renderbuffer = rf_framebuffer_state(ctx)->renderbuffer;
    if (!renderbuffer)
        rf_error(ctx, GL_INVALID_OPERATION, "no renderbuffer is bound");
    return renderbuffer;
}

static const struct rf_internal_format *find_format(struct rf_context *ctx, GLenum id)
{
    /* The formats 1 to 4, which are numbers of components, and the generic compressed formats are
     * only for textures. */
    bool is_for_textures = id <= 4 || rf_resolve_generic_format(id, false) != id;
    const struct rf_internal_format *format =
        is_for_textures ? NULL : rf_find_internal_format(ctx, id);
    if (!format || (rf_component_mask(format->base) && !rf_is_color_renderable(ctx, format))) {
        rf_invalid_enum(ctx, "renderbuffer format", id);
        return NULL;
    }
    return format;
}

static bool check_storage(struct rf_context *ctx, const struct rf_internal_format *format,
                          GLsizei samples, GLsizei width, GLsizei height)
{
    GLint largest = rf_max_renderbuffer_size(ctx);
    if (width < 0 || height < 0 || width > largest || height > largest) {
        rf_error(ctx, GL_INVALID_VALUE, "the size %d x %d is not within 0 to %d", width, height,
                 largest);
        return false;
    }
    if (samples < 0 || samples > rf_max_samples(ctx)) {
        rf_error(ctx, GL_INVALID_VALUE, "%d samples are not within 0 to %d", samples,
                 rf_max_samples(ctx));
        return false;
    }
    if (samples && rf_is_integer_format(format) && rf_component_mask(format->base)) {
        rf_error(ctx, GL_INVALID_OPERATION, "%s cannot be multisampled", format->name);
        return false;
    }
    return true;
}

/* Returns the lowest sample count of the device that is at least `wanted`. */
static GLsizei choose_samples(const struct rf_context *ctx, enum rf_format storage, GLsizei wanted)
{
    if (!wanted || !(rf_gpu_format_features(ctx->gpu, storage) & RF_GPU_RENDERED))
        return 0;
    GLsizei samples = 2;
    while (samples < wanted || !(ctx->device->sample_counts & samples))
        samples *= 2;
    return samples;
}

void rf_gl_RenderbufferStorageMultisample(struct rf_context *ctx, GLenum target, GLsizei samples,
                                          GLenum internalformat, GLsizei width, GLsizei height)
{
    struct rf_renderbuffer *renderbuffer = bound_renderbuffer(ctx, target);
    const struct rf_internal_format *format =
        renderbuffer ? find_format(ctx, internalformat) : NULL;
    if (!format || !check_storage(ctx, format, samples, width, height))
        return;

    enum rf_format storage = rf_choose_storage(ctx->gpu, format);
    samples = choose_samples(ctx, storage, samples);
    struct rf_gpu_image *image = NULL;
    if (width && height) {
        const struct rf_gpu_image_desc desc = {.type = RF_GPU_IMAGE_2D,
                                               .format = storage,
                                               .width = width,
                                               .height = height,
                                               .depth = 1,
                                               .levels = 1,
                                               .samples = RF_MAX(samples, 1)};
        image = rf_gpu_image_create(ctx->gpu, &desc);
        if (!image) {
            rf_out_of_memory(ctx);
            return;
        }
    }
    rf_gpu_image_unref(renderbuffer->storage.image);
    renderbuffer->storage = (struct rf_render_image){.image = image, .format = format};
    renderbuffer->requested_format = internalformat;
    renderbuffer->width = width;
    renderbuffer->height = height;
    renderbuffer->samples = samples;
}

void rf_gl_RenderbufferStorage(struct rf_context *ctx, GLenum target, GLenum internalformat,
                               GLsizei width, GLsizei height)
{
    rf_gl_RenderbufferStorageMultisample(ctx, target, 0, internalformat, width, height);
}

void rf_gl_GetRenderbufferParameteriv(struct rf_context *ctx, GLenum target, GLenum pname,
                                      GLint *params)
{
    const struct rf_renderbuffer *renderbuffer = bound_renderbuffer(ctx, target);
    if (!renderbuffer || !params)
        return;

    if (pname == GL_RENDERBUFFER_WIDTH)
        *params = renderbuffer->width;
    else if (pname == GL_RENDERBUFFER_HEIGHT)
        *params = renderbuffer->height;
    else if (pname == GL_RENDERBUFFER_INTERNAL_FORMAT)
        *params = renderbuffer->requested_format;
    else if (pname == GL_RENDERBUFFER_SAMPLES && rf_has(ctx, RF_ARB_framebuffer_object))
        *params = renderbuffer->samples;
    else if (pname >= GL_RENDERBUFFER_RED_SIZE && pname <= GL_RENDERBUFFER_STENCIL_SIZE)
        *params =
            rf_format_bits(ctx, renderbuffer->storage.format, pname - GL_RENDERBUFFER_RED_SIZE);
    else
        rf_invalid_enum(ctx, "renderbuffer parameter", pname);
}
