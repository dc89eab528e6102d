/* The choice of draw and read buffers. */
#include "api/commands.h"
#include "framebuffer/objects.h"

enum {
    ATTACHMENT_NAMES = 16,
    FRONT_LEFT = 1 << RF_SLOT_FRONT,
    FRONT_RIGHT = 1 << RF_SLOT_FRONT_RIGHT,
    BACK_LEFT = 1 << RF_SLOT_BACK,
    BACK_RIGHT = 1 << RF_SLOT_BACK_RIGHT,
};

static bool is_attachment(GLenum buffer)
{
    return buffer - GL_COLOR_ATTACHMENT0 < ATTACHMENT_NAMES;
}

static bool is_drawable_buffer(GLenum buffer)
{
    return buffer >= GL_FRONT_LEFT && buffer <= GL_AUX3;
}

static bool names_several(GLenum buffer)
{
    return buffer >= GL_FRONT && buffer <= GL_FRONT_AND_BACK;
}

uint32_t rf_color_slots(GLenum buffer)
{
    static const uint32_t named[] = {
        [GL_FRONT_LEFT - GL_FRONT_LEFT] = FRONT_LEFT,
        [GL_FRONT_RIGHT - GL_FRONT_LEFT] = FRONT_RIGHT,
        [GL_BACK_LEFT - GL_FRONT_LEFT] = BACK_LEFT,
        [GL_BACK_RIGHT - GL_FRONT_LEFT] = BACK_RIGHT,
        [GL_FRONT - GL_FRONT_LEFT] = FRONT_LEFT | FRONT_RIGHT,
        [GL_BACK - GL_FRONT_LEFT] = BACK_LEFT | BACK_RIGHT,
        [GL_LEFT - GL_FRONT_LEFT] = FRONT_LEFT | BACK_LEFT,
        [GL_RIGHT - GL_FRONT_LEFT] = FRONT_RIGHT | BACK_RIGHT,
        [GL_FRONT_AND_BACK - GL_FRONT_LEFT] = FRONT_LEFT | FRONT_RIGHT | BACK_LEFT | BACK_RIGHT,
    };
    if (buffer - GL_FRONT_LEFT < RF_COUNT(named))
        return named[buffer - GL_FRONT_LEFT];
    if (buffer - GL_AUX0 < RF_MAX_AUX_BUFFERS)
        return RF_BIT(RF_SLOT_AUX0 + buffer - GL_AUX0);
    if (buffer - GL_COLOR_ATTACHMENT0 < RF_MAX_DRAW_BUFFERS)
        return RF_BIT(RF_SLOT_COLOR0 + buffer - GL_COLOR_ATTACHMENT0);
    return 0;
}

static bool can_select(const struct rf_context *ctx, enum rf_framebuffer_use use, GLenum buffer)
{
    if (buffer == GL_NONE)
        return true;
    if (rf_bound_framebuffer(ctx, use)->name)
        return is_attachment(buffer) && rf_color_slots(buffer);
    RF_FOR_EACH_BIT (slot, is_attachment(buffer) ? 0 : rf_color_slots(buffer)) {
        if (rf_slot_format(ctx, use, slot))
            return true;
    }
    return false;
}

static bool check_buffer(struct rf_context *ctx, enum rf_framebuffer_use use, GLenum buffer)
{
    if (buffer != GL_NONE && !is_drawable_buffer(buffer) && !is_attachment(buffer)) {
        rf_invalid_enum(ctx, "colour buffer", buffer);
        return false;
    }
    if (!can_select(ctx, use, buffer)) {
        rf_error(ctx, GL_INVALID_OPERATION, "framebuffer %u has no %s",
                 rf_bound_framebuffer(ctx, use)->name, rf_enum_name(buffer));
        return false;
    }
    return true;
}

static void set_draw_buffers(struct rf_context *ctx, GLsizei count, const GLenum *buffers)
{
    struct rf_framebuffer *framebuffer = rf_bound_framebuffer(ctx, RF_FOR_DRAWING);
    for (int i = 0; i < RF_MAX_DRAW_BUFFERS; i++)
        framebuffer->draw_buffers[i] = i < count ? buffers[i] : GL_NONE;
}

void rf_gl_DrawBuffer(struct rf_context *ctx, GLenum buf)
{
    if (check_buffer(ctx, RF_FOR_DRAWING, buf))
        set_draw_buffers(ctx, 1, &buf);
}

void rf_gl_DrawBuffers(struct rf_context *ctx, GLsizei n, const GLenum *bufs)
{
    if (n < 0 || (uint32_t)n > ctx->profile->max_draw_buffers || (n && !bufs)) {
        rf_error(ctx, GL_INVALID_VALUE, "it takes a list of 0 to %u buffers, not of %d",
                 ctx->profile->max_draw_buffers, n);
        return;
    }
    uint32_t used = 0;
    for (GLsizei i = 0; i < n; i++) {
        if (names_several(bufs[i])) {
            rf_error(ctx, GL_INVALID_OPERATION, "%s can stand for several buffers",
                     rf_enum_name(bufs[i]));
            return;
        }
        if (!check_buffer(ctx, RF_FOR_DRAWING, bufs[i]))
            return;
        if (used & rf_color_slots(bufs[i])) {
            rf_error(ctx, GL_INVALID_OPERATION, "%s is named twice", rf_enum_name(bufs[i]));
            return;
        }
        used |= rf_color_slots(bufs[i]);
    }
    set_draw_buffers(ctx, n, bufs);
}

void rf_gl_ReadBuffer(struct rf_context *ctx, GLenum src)
{
    if (check_buffer(ctx, RF_FOR_READING, src))
        rf_bound_framebuffer(ctx, RF_FOR_READING)->read_buffer = src;
}

void rf_restore_draw_buffers(struct rf_context *ctx, const void *saved)
{
    const GLenum *buffers = saved;
    for (int i = 0; i < RF_MAX_DRAW_BUFFERS; i++) {
        if (!can_select(ctx, RF_FOR_DRAWING, buffers[i]))
            return;
    }
    set_draw_buffers(ctx, RF_MAX_DRAW_BUFFERS, buffers);
}

void rf_restore_read_buffer(struct rf_context *ctx, const void *saved)
{
    const GLenum *buffer = saved;
    if (can_select(ctx, RF_FOR_READING, *buffer))
        rf_bound_framebuffer(ctx, RF_FOR_READING)->read_buffer = *buffer;
}

void rf_framebuffer_first_drawable(struct rf_context *ctx)
{
    struct rf_framebuffer *window = &rf_framebuffer_state(ctx)->window;
    const struct rf_drawable *read = ctx->read_drawable ? ctx->read_drawable : ctx->draw_drawable;
    window->draw_buffers[0] = ctx->draw_drawable->visual.double_buffered ? GL_BACK : GL_FRONT;
    window->read_buffer = read->visual.double_buffered ? GL_BACK : GL_FRONT;
}
