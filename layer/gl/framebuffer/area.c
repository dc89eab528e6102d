/* The life of the area, and what glGet and glPushAttrib see of it. */
#include "core/values.h"
#include "framebuffer/objects.h"

static bool init(struct rf_context *ctx)
{
    struct rf_framebuffer_state *state = rf_framebuffer_state(ctx);
    for (int use = 0; use < RF_FRAMEBUFFER_USE_COUNT; use++)
        rf_hold_framebuffer(&state->bound[use], &state->window);
    return true;
}

static void release(struct rf_context *ctx)
{
    struct rf_framebuffer_state *state = rf_framebuffer_state(ctx);
    for (int use = 0; use < RF_FRAMEBUFFER_USE_COUNT; use++)
        rf_hold_framebuffer(&state->bound[use], NULL);
    rf_hold_renderbuffer(&state->renderbuffer, NULL);
}

static void release_shared(struct rf_context *ctx)
{
    rf_names_clear(ctx, &rf_framebuffer_names(ctx)->framebuffers, rf_release_framebuffer);
    rf_names_clear(ctx, &rf_framebuffer_names(ctx)->renderbuffers, rf_release_renderbuffer);
}

static bool prepare(struct rf_context *ctx)
{
    return rf_find_draw_targets(ctx, &ctx->bindings.targets);
}

/* Returns the format of the first draw buffer, or of the first colour buffer if none is drawn
 * to. */
static const struct rf_internal_format *color_format(const struct rf_context *ctx)
{
    const GLenum *buffers = rf_bound_framebuffer(ctx, RF_FOR_DRAWING)->draw_buffers;
    uint32_t slots = 0;
    for (int i = 0; i < RF_MAX_DRAW_BUFFERS && !slots; i++)
        slots = rf_color_slots(buffers[i]);
    RF_FOR_EACH_BIT (slot, slots ? slots : RF_BIT(RF_SLOT_DEPTH) - 1) {
        const struct rf_internal_format *format = rf_slot_format(ctx, RF_FOR_DRAWING, slot);
        if (format)
            return format;
    }
    return NULL;
}

static bool draws_to_floats(const struct rf_context *ctx, bool only_nv)
{
    const GLenum *buffers = rf_bound_framebuffer(ctx, RF_FOR_DRAWING)->draw_buffers;
    for (int i = 0; i < RF_MAX_DRAW_BUFFERS; i++) {
        RF_FOR_EACH_BIT (slot, rf_color_slots(buffers[i])) {
            const struct rf_internal_format *format = rf_slot_format(ctx, RF_FOR_DRAWING, slot);
            if (format && (only_nv ? format->nv_float : format->number == RF_NUMBER_FLOAT))
                return true;
        }
    }
    return false;
}

bool rf_framebuffer_is_fixed_point(struct rf_context *ctx)
{
    return !draws_to_floats(ctx, false);
}

bool rf_framebuffer_has_nv_float(struct rf_context *ctx)
{
    return draws_to_floats(ctx, true);
}

unsigned rf_framebuffer_stencil_bits(struct rf_context *ctx)
{
    return rf_format_bits(ctx, rf_slot_format(ctx, RF_FOR_DRAWING, RF_SLOT_STENCIL),
                          RF_STENCIL_BITS);
}

static bool get_color_mode(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    const struct rf_internal_format *format = color_format(ctx);
    if (name == GL_RGBA_INTEGER_MODE_EXT)
        value->b[0] = format && rf_is_integer_format(format);
    else
        value->b[0] = format && format->number == RF_NUMBER_FLOAT;
    return true;
}

static bool get_signed_components(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    (void)name;
    const struct rf_internal_format *format = color_format(ctx);
    bool has_sign = format && format->id != GL_R11F_G11F_B10F &&
                    (format->number == RF_NUMBER_FLOAT || format->number == RF_NUMBER_SINT);
    for (int i = 0; i < 4; i++)
        value->i[i] = has_sign && rf_component_mask(format->base) & RF_BIT(i);
    return true;
}

static GLint find_integer(struct rf_context *ctx, GLenum name)
{
    const struct rf_framebuffer_state *state = rf_framebuffer_state(ctx);
    const struct rf_drawable *drawable = rf_bound_drawable(ctx, RF_FOR_DRAWING);
    switch (name) {
    case GL_RED_BITS:
    case GL_GREEN_BITS:
    case GL_BLUE_BITS:
    case GL_ALPHA_BITS:
        return rf_format_bits(ctx, color_format(ctx), name - GL_RED_BITS);
    case GL_DEPTH_BITS:
        return rf_format_bits(ctx, rf_slot_format(ctx, RF_FOR_DRAWING, RF_SLOT_DEPTH),
                              RF_DEPTH_BITS);
    case GL_STENCIL_BITS:
        return rf_framebuffer_stencil_bits(ctx);
    case GL_ACCUM_RED_BITS:
    case GL_ACCUM_GREEN_BITS:
    case GL_ACCUM_BLUE_BITS:
    case GL_ACCUM_ALPHA_BITS:
        return drawable ? drawable->visual.accum_bits : 0;
    case GL_AUX_BUFFERS:
        return drawable ? drawable->visual.aux_buffers : 0;
    case GL_DOUBLEBUFFER:
        return drawable && drawable->visual.double_buffered;
    case GL_STEREO:
        return drawable && drawable->visual.stereo;
    case GL_SAMPLE_BUFFERS:
        return rf_framebuffer_samples(ctx, RF_FOR_DRAWING) > 0;
    case GL_SAMPLES:
        return rf_framebuffer_samples(ctx, RF_FOR_DRAWING);
    case GL_DRAW_BUFFER:
        return state->bound[RF_FOR_DRAWING]->draw_buffers[0];
    case GL_READ_BUFFER:
        return state->bound[RF_FOR_READING]->read_buffer;
    case GL_DRAW_FRAMEBUFFER_BINDING:
        return state->bound[RF_FOR_DRAWING]->name;
    case GL_READ_FRAMEBUFFER_BINDING:
        return state->bound[RF_FOR_READING]->name;
    case GL_RENDERBUFFER_BINDING:
        return state->renderbuffer ? state->renderbuffer->name : 0;
    case GL_MAX_DRAW_BUFFERS:
        return ctx->profile->max_draw_buffers;
    case GL_MAX_RENDERBUFFER_SIZE:
        return rf_max_renderbuffer_size(ctx);
    case GL_MAX_SAMPLES:
        return rf_max_samples(ctx);
    default:
        return state->bound[RF_FOR_DRAWING]->draw_buffers[name - GL_DRAW_BUFFER0];
    }
}

static bool get_integer(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    value->i[0] = find_integer(ctx, name);
    return true;
}

#define INTEGER RF_COMPUTED(RF_VALUE_INT, 1, get_integer)
#define COLOR_MODE RF_COMPUTED(RF_VALUE_BOOL, 1, get_color_mode)

static const struct rf_value_row values[] = {
    {GL_RGBA_MODE, RF_CONSTANT(GL_TRUE)},
    {GL_INDEX_MODE, RF_CONSTANT(GL_FALSE)},
    {GL_INDEX_BITS, RF_CONSTANT(0)},
    {GL_STEREO, INTEGER},
    {GL_RED_BITS, INTEGER, .names = 4},
    {GL_DEPTH_BITS, INTEGER},
    {GL_STENCIL_BITS, INTEGER},
    {GL_ACCUM_RED_BITS, INTEGER, .names = 4},
    {GL_AUX_BUFFERS, INTEGER},
    {GL_DOUBLEBUFFER, INTEGER},
    {GL_SAMPLE_BUFFERS, INTEGER},
    {GL_SAMPLES, INTEGER},
    {GL_DRAW_BUFFER, INTEGER},
    {GL_DRAW_BUFFER0, INTEGER, .names = RF_MAX_DRAW_BUFFERS},
    {GL_READ_BUFFER, INTEGER},
    {GL_DRAW_FRAMEBUFFER_BINDING, INTEGER},
    {GL_READ_FRAMEBUFFER_BINDING, INTEGER},
    {GL_RENDERBUFFER_BINDING, INTEGER},
    {GL_MAX_DRAW_BUFFERS, INTEGER},
    {GL_MAX_COLOR_ATTACHMENTS, RF_CONSTANT(RF_MAX_DRAW_BUFFERS)},
    {GL_MAX_RENDERBUFFER_SIZE, INTEGER},
    {GL_MAX_SAMPLES, INTEGER, .extension = RF_ARB_framebuffer_object},
    {GL_ACCUM_CLEAR_VALUE, RF_STORED_UNIT(struct rf_framebuffer_state, clear_accumulation)},
    {GL_FLOAT_RGBA_MODE_NV, COLOR_MODE, .extension = RF_NV_float_buffer},
    {GL_RGBA_FLOAT_MODE_ARB, COLOR_MODE, .extension = RF_ARB_color_buffer_float},
    {GL_RGBA_INTEGER_MODE_EXT, COLOR_MODE, .extension = RF_EXT_texture_integer},
    {GL_RGBA_SIGNED_COMPONENTS_EXT, RF_COMPUTED(RF_VALUE_INT, 4, get_signed_components),
     .extension = RF_EXT_packed_float},
};

static void save_draw_buffers(struct rf_context *ctx, void *saved)
{
    const struct rf_framebuffer *framebuffer = rf_bound_framebuffer(ctx, RF_FOR_DRAWING);
    memcpy(saved, framebuffer->draw_buffers, sizeof framebuffer->draw_buffers);
}

static void save_read_buffer(struct rf_context *ctx, void *saved)
{
    *(GLenum *)saved = rf_bound_framebuffer(ctx, RF_FOR_READING)->read_buffer;
}

static const struct rf_attribute_group groups[] = {
    {GL_ACCUM_BUFFER_BIT, RF_SAVED(struct rf_framebuffer_state, clear_accumulation)},
    {GL_COLOR_BUFFER_BIT, .size = RF_MAX_DRAW_BUFFERS * sizeof(GLenum), .save = save_draw_buffers,
     .restore = rf_restore_draw_buffers},
    {GL_PIXEL_MODE_BIT, .size = sizeof(GLenum), .save = save_read_buffer,
     .restore = rf_restore_read_buffer},
};

const struct rf_area rf_framebuffer_area = {
    .context_size = sizeof(struct rf_framebuffer_state),
    .shared_size = sizeof(struct rf_framebuffer_names),
    .init = init,
    .release = release,
    .release_shared = release_shared,
    .prepare = prepare,
    .unbind_texture = rf_detach_texture,
    .values = values,
    .value_count = RF_COUNT(values),
    .groups = groups,
    .group_count = RF_COUNT(groups),
};
