/* glGetFramebufferAttachmentParameteriv. */
#include "api/commands.h"
#include "core/formats.h"
#include "framebuffer/objects.h"
#include "texture/texture.h"

GLint rf_format_bits(const struct rf_context *ctx, const struct rf_internal_format *format,
                     unsigned component)
{
    if (!format)
        return 0;
    const struct rf_format_info *stored = &rf_formats[rf_choose_storage(ctx->gpu, format)];
    if (component == RF_STENCIL_BITS)
        return format->base == GL_DEPTH_COMPONENT ? 0 : stored->stencil_bits;
    if (component != RF_DEPTH_BITS)
        return rf_component_mask(format->base) & RF_BIT(component) ? stored->bits[component] : 0;
    if (!rf_is_depth_format(format))
        return 0;
    /* Where 32-bit floats stand in for 24-bit depth, 24 bits are reported: near 1 they resolve no
     * more than that. */
    return format->id == GL_DEPTH_COMPONENT32 ? stored->depth_bits : RF_MIN(stored->depth_bits, 24);
}

/* Returns a mask, or 0 with the GL error set. */
static uint32_t drawable_slots(struct rf_context *ctx, GLenum attachment)
{
    if (!rf_has(ctx, RF_ARB_framebuffer_object)) {
        rf_error(ctx, GL_INVALID_OPERATION, "no framebuffer object is bound");
        return 0;
    }
    switch (attachment) {
    case GL_DEPTH:
        return RF_BIT(RF_SLOT_DEPTH);
    case GL_STENCIL:
        return RF_BIT(RF_SLOT_STENCIL);
    case GL_FRONT_RIGHT:
    case GL_BACK_RIGHT:
    case GL_FRONT_LEFT:
    case GL_BACK_LEFT:
    case GL_AUX0:
    case GL_AUX1:
    case GL_AUX2:
    case GL_AUX3:
        return rf_color_slots(attachment);
    default:
        rf_invalid_enum(ctx, "buffer of a drawable", attachment);
        return 0;
    }
}

static GLenum object_type(const struct rf_attachment *attachment,
                          const struct rf_internal_format *format)
{
    if (attachment->texture)
        return GL_TEXTURE;
    if (attachment->renderbuffer)
        return GL_RENDERBUFFER;
    return format ? GL_FRAMEBUFFER_DEFAULT : GL_NONE;
}

static GLenum component_type(const struct rf_internal_format *format, unsigned slot)
{
    if (!format)
        return GL_NONE;
    return slot == RF_SLOT_STENCIL ? GL_INDEX : rf_component_type(format);
}

/* The next two functions return false for a name that they do not handle. */
static bool get_format_parameter(const struct rf_context *ctx,
                                 const struct rf_internal_format *format, unsigned slot,
                                 GLenum name, GLint *value)
{
    if (!rf_has(ctx, RF_ARB_framebuffer_object))
        return false;
    if (name == GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING)
        *value = format && format->number == RF_NUMBER_SRGB ? GL_SRGB : GL_LINEAR;
    else if (name == GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE)
        *value = component_type(format, slot);
    else if (name >= GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE &&
             name <= GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE)
        *value = rf_format_bits(ctx, format, name - GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE);
    else
        return false;
    return true;
}

static bool get_object_parameter(const struct rf_attachment *attachment, GLenum name, GLint *value)
{
    if (attachment->renderbuffer && name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME) {
        *value = attachment->renderbuffer->name;
        return true;
    }
    if (!attachment->texture)
        return false;

    bool is_cube = rf_texture_target(attachment->texture) == RF_TEXTURE_CUBE;
    switch (name) {
    case GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME:
        *value = rf_texture_name(attachment->texture);
        return true;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL:
        *value = attachment->level;
        return true;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE:
        *value = is_cube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + attachment->layer : 0;
        return true;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER:
        *value = is_cube ? 0 : attachment->layer;
        return true;
    default:
        return false;
    }
}

static void get_parameter_of_nothing(struct rf_context *ctx, GLenum name, GLint *value)
{
    /* For an empty attachment point, EXT_framebuffer_object refuses every parameter but the type.
     * ARB_framebuffer_object also gives the name, as 0, and has another error for the rest. */
    bool is_arb = rf_has(ctx, RF_ARB_framebuffer_object);
    if (is_arb && name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME)
        *value = 0;
    else
        rf_error(ctx, is_arb ? GL_INVALID_OPERATION : GL_INVALID_ENUM,
                 "nothing is attached, so there is no %s", rf_enum_name(name));
}

void rf_gl_GetFramebufferAttachmentParameteriv(struct rf_context *ctx, GLenum target,
                                               GLenum attachment, GLenum pname, GLint *params)
{
    enum rf_framebuffer_use use;
    if (!rf_check_framebuffer_target(ctx, target, &use))
        return;
    const struct rf_framebuffer *framebuffer = rf_bound_framebuffer(ctx, use);
    uint32_t slots = (framebuffer->name ? rf_attachment_slots : drawable_slots)(ctx, attachment);
    if (!slots || !params)
        return;

    unsigned slot = __builtin_ctz(slots);
    const struct rf_attachment *attached = &framebuffer->attachments[slot];
    const struct rf_attachment *stencil = &framebuffer->attachments[RF_SLOT_STENCIL];
    if (attachment == GL_DEPTH_STENCIL_ATTACHMENT &&
        (attached->texture != stencil->texture ||
         attached->renderbuffer != stencil->renderbuffer)) {
        rf_error(ctx, GL_INVALID_OPERATION, "depth and stencil have different objects");
        return;
    }

    const struct rf_internal_format *format = rf_slot_format(ctx, use, slot);
    GLenum type = object_type(attached, format);
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE)
        *params = type;
    else if (type == GL_NONE)
        get_parameter_of_nothing(ctx, pname, params);
    else if (!get_object_parameter(attached, pname, params) &&
             !get_format_parameter(ctx, format, slot, pname, params))
        rf_invalid_enum(ctx, "parameter of this attachment", pname);
}
