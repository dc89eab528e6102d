#include "output.h"

#include <math.h>

#include "base/log.h"
#include "colors.h"
#include "formats.h"

struct translation {
    GLenum from;
    uint8_t to;
};

static const struct translation blend_factors[] = {
    {GL_ZERO, RF_GPU_ZERO},
    {GL_ONE, RF_GPU_ONE},
    {GL_SRC_ALPHA, RF_GPU_SOURCE_ALPHA},
    {GL_ONE_MINUS_SRC_ALPHA, RF_GPU_ONE_MINUS_SOURCE_ALPHA},
    {GL_SRC_COLOR, RF_GPU_SOURCE_COLOR},
    {GL_ONE_MINUS_SRC_COLOR, RF_GPU_ONE_MINUS_SOURCE_COLOR},
    {GL_DST_COLOR, RF_GPU_TARGET_COLOR},
    {GL_ONE_MINUS_DST_COLOR, RF_GPU_ONE_MINUS_TARGET_COLOR},
    {GL_DST_ALPHA, RF_GPU_TARGET_ALPHA},
    {GL_ONE_MINUS_DST_ALPHA, RF_GPU_ONE_MINUS_TARGET_ALPHA},
    {GL_CONSTANT_COLOR, RF_GPU_CONSTANT_COLOR},
    {GL_ONE_MINUS_CONSTANT_COLOR, RF_GPU_ONE_MINUS_CONSTANT_COLOR},
    {GL_CONSTANT_ALPHA, RF_GPU_CONSTANT_ALPHA},
    {GL_ONE_MINUS_CONSTANT_ALPHA, RF_GPU_ONE_MINUS_CONSTANT_ALPHA},
    {GL_SRC_ALPHA_SATURATE, RF_GPU_SOURCE_ALPHA_SATURATE},
};

static const struct translation blend_ops[] = {
    {GL_FUNC_ADD, RF_GPU_ADD},
    {GL_FUNC_SUBTRACT, RF_GPU_SUBTRACT},
    {GL_FUNC_REVERSE_SUBTRACT, RF_GPU_REVERSE_SUBTRACT},
    {GL_MIN, RF_GPU_MIN},
    {GL_MAX, RF_GPU_MAX},
};

static const struct translation stencil_ops[] = {
    {GL_KEEP, RF_GPU_KEEP},
    {GL_ZERO, RF_GPU_SET_ZERO},
    {GL_REPLACE, RF_GPU_REPLACE},
    {GL_INCR, RF_GPU_INCREMENT},
    {GL_DECR, RF_GPU_DECREMENT},
    {GL_INVERT, RF_GPU_INVERT},
    {GL_INCR_WRAP, RF_GPU_INCREMENT_WRAP},
    {GL_DECR_WRAP, RF_GPU_DECREMENT_WRAP},
};

static uint8_t translate(const struct translation *table, size_t count, GLenum value)
{
    for (size_t i = 0; i < count; i++) {
        if (table[i].from == value)
            return table[i].to;
    }
    return 0;
}
#define TRANSLATE(table, value) translate(table, RF_COUNT(table), value)

/* The operations that apply to the current colour buffers. */
struct operations {
    bool alpha_test;
    bool blend;
    bool logic_op;
    bool coverage;
    bool clamp;
    bool nv3x;        /* a colour buffer is under the NV3x rules */
    bool fixed_point; /* all the colour buffers are */
};

#define LOG_NV3X_RULE(operation)                                                                 \
    RF_LOG_ONCE(RF_LOG_WARNING, operation " does not apply to NV float colour buffers, as on a " \
                                          "GeForce FX (--profile g80 lifts this rule)")

static void apply_nv3x_rules(struct operations *operations)
{
    if (operations->blend)
        LOG_NV3X_RULE("blending");
    if (operations->alpha_test)
        LOG_NV3X_RULE("the alpha test");
    if (operations->coverage)
        LOG_NV3X_RULE("sample coverage");
    operations->blend = operations->alpha_test = operations->coverage = false;
    operations->nv3x = true;
}

static struct operations choose_operations(const struct rf_render_state *state,
                                           const struct rf_draw_bindings *bindings)
{
    const struct rf_color_state *color = &state->color;
    const struct rf_multisample_state *multisample = &state->multisample;
    struct operations operations = {
        .alpha_test = color->alpha_test && color->alpha_function != GL_ALWAYS,
        .blend = color->blend && !color->color_logic_op,
        .logic_op = color->color_logic_op && color->logic_op != GL_COPY,
        .coverage =
            multisample->enabled && bindings->targets.samples > 1 &&
            (multisample->alpha_to_coverage || multisample->alpha_to_one || multisample->coverage),
        .fixed_point = true,
    };
    for (int i = 0; i < RF_MAX_DRAW_BUFFERS; i++) {
        const struct rf_render_image *surface = &bindings->targets.colors[i];
        if (!surface->image)
            continue;
        operations.fixed_point &= surface->format->number != RF_NUMBER_FLOAT;
        if (surface->format->number == RF_NUMBER_FLOAT)
            operations.logic_op = false;
        if (rf_is_integer_format(surface->format))
            operations.alpha_test = operations.coverage = false;
        if (surface->format->nv_float && bindings->nv3x_rules)
            apply_nv3x_rules(&operations);
    }
    operations.clamp = rf_clamps_colors(color->clamp_fragment_color, &bindings->targets);
    return operations;
}

/* A format without alpha may be stored with one, which holds anything. Blending must take it to be
 * 1 (OpenGL 2.1, section 4.1.8). */
static uint8_t blend_factor(GLenum factor, bool has_alpha)
{
    if (!has_alpha && factor == GL_DST_ALPHA)
        return RF_GPU_ONE;
    if (!has_alpha && (factor == GL_ONE_MINUS_DST_ALPHA || factor == GL_SRC_ALPHA_SATURATE))
        return RF_GPU_ZERO;
    return TRANSLATE(blend_factors, factor);
}

/* An intensity buffer keeps its one value in red, and it is the alpha too. */
static GLenum intensity_factor(GLenum factor)
{
    if (factor == GL_DST_ALPHA)
        return GL_DST_COLOR;
    return factor == GL_ONE_MINUS_DST_ALPHA ? GL_ONE_MINUS_DST_COLOR : factor;
}

static void set_blend(const struct rf_color_state *color, GLenum base, struct rf_gpu_blend *blend)
{
    bool has_alpha = rf_component_mask(base) & RF_BIT(3);
    blend->enabled = true;
    for (int i = 0; i < 2; i++) {
        GLenum source = color->blend_source[i];
        GLenum target = color->blend_destination[i];
        if (base == GL_INTENSITY) {
            source = intensity_factor(source);
            target = intensity_factor(target);
        }
        blend->source[i] = blend_factor(source, has_alpha);
        blend->target[i] = blend_factor(target, has_alpha);
        blend->op[i] = TRANSLATE(blend_ops, color->blend_equation[i]);
    }
}

static bool can_blend(struct rf_gpu *gpu, const struct rf_render_image *surface,
                      enum rf_format stored)
{
    if (rf_is_integer_format(surface->format))
        return false;
    if (rf_gpu_format_features(gpu, stored) & RF_GPU_BLENDED)
        return true;
    RF_LOG_ONCE(RF_LOG_WARNING, "the device cannot blend into %s", surface->format->name);
    return false;
}

/* For a device without logic operations. Blending gives the same result when each component of
 * the source is 0 or 1, as it is for the usual rubber band drawn in white with GL_XOR. It cannot
 * turn two zeroes into a one, so the operations that do that act as GL_COPY. */
static void imitate_logic_op(GLenum operation, struct rf_gpu_blend *blend)
{
    static const uint8_t factors[GL_OR - GL_CLEAR + 1][2] = {
        [GL_CLEAR - GL_CLEAR] = {RF_GPU_ZERO, RF_GPU_ZERO},
        [GL_AND - GL_CLEAR] = {RF_GPU_TARGET_COLOR, RF_GPU_ZERO},
        [GL_AND_REVERSE - GL_CLEAR] = {RF_GPU_ONE_MINUS_TARGET_COLOR, RF_GPU_ZERO},
        [GL_COPY - GL_CLEAR] = {RF_GPU_ONE, RF_GPU_ZERO},
        [GL_AND_INVERTED - GL_CLEAR] = {RF_GPU_ZERO, RF_GPU_ONE_MINUS_SOURCE_COLOR},
        [GL_NOOP - GL_CLEAR] = {RF_GPU_ZERO, RF_GPU_ONE},
        [GL_XOR - GL_CLEAR] = {RF_GPU_ONE_MINUS_TARGET_COLOR, RF_GPU_ONE_MINUS_SOURCE_COLOR},
        [GL_OR - GL_CLEAR] = {RF_GPU_ONE, RF_GPU_ONE_MINUS_SOURCE_COLOR},
    };
    RF_LOG_ONCE(RF_LOG_WARNING, "the device has no logic operations: blending instead");
    const uint8_t *pair = factors[(operation > GL_OR ? GL_COPY : operation) - GL_CLEAR];
    blend->enabled = true;
    memset(blend->source, pair[0], sizeof blend->source);
    memset(blend->target, pair[1], sizeof blend->target);
}

static struct rf_gpu_view view_of(const struct rf_render_image *surface)
{
    return (struct rf_gpu_view){
        .image = surface->image,
        .format = rf_linear_format(rf_gpu_image_desc(surface->image)->format),
        .layer = surface->layer,
        .level = surface->level,
        .level_count = 1,
    };
}

static void set_color_target(struct rf_gpu *gpu, const struct rf_color_state *color,
                             const struct operations *operations,
                             const struct rf_render_image *surface, struct rf_gpu_view *view,
                             struct rf_gpu_blend *blend, struct rf_target_key *key)
{
    *view = view_of(surface);
    /* Stored components that GL's format lacks are written too. The device then need not read the
     * old pixel in order to keep them. */
    blend->write_mask = ~rf_component_mask(surface->format->base) & 0xf;
    for (int i = 0; i < 4; i++)
        blend->write_mask |= color->write_mask[i] << i;

    if (operations->blend && can_blend(gpu, surface, view->format)) {
        set_blend(color, surface->format->base, blend);
    } else if (operations->logic_op && !rf_gpu_info(gpu)->logic_op &&
               can_blend(gpu, surface, view->format)) {
        imitate_logic_op(color->logic_op, blend);
    } else if (rf_bits_format(view->format) && !operations->coverage) {
        view->format = rf_bits_format(view->format);
        key->raw_bits = true;
    }
    key->format = view->format;
    /* The device clamps for fixed-point storage by itself. */
    enum rf_number stored = rf_formats[rf_gpu_image_desc(surface->image)->format].number;
    key->clamp = stored == RF_NUMBER_FLOAT &&
                 (operations->clamp || rf_is_fixed_point(surface->format->number));
}

static void set_color(struct rf_gpu *gpu, const struct rf_render_state *state,
                      const struct rf_draw_targets *targets, const struct operations *operations,
                      struct rf_output *output, struct rf_fragment_key *key)
{
    const struct rf_color_state *color = &state->color;
    struct rf_gpu_raster_state *raster = &output->raster;
    for (int i = 0; i < RF_MAX_DRAW_BUFFERS; i++) {
        if (targets->colors[i].image) {
            set_color_target(gpu, color, operations, &targets->colors[i],
                             &output->targets.colors[i], &raster->blend[i], &key->targets[i]);
        }
    }
    if (operations->alpha_test) {
        key->alpha_test = 1 + color->alpha_function - GL_NEVER;
        key->targets[0].clamp |= operations->clamp;
    }
    for (int i = 0; operations->blend && i < 4; i++) {
        float value = color->blend_color[i];
        raster->blend_color[i] = operations->fixed_point ? RF_CLAMP(value, 0.0f, 1.0f) : value;
    }
    if (operations->logic_op && rf_gpu_info(gpu)->logic_op)
        raster->logic_op = 1 + color->logic_op - GL_CLEAR;
}

static void set_coverage(const struct rf_multisample_state *multisample, uint32_t samples,
                         struct rf_gpu_raster_state *raster)
{
    raster->alpha_to_coverage = multisample->alpha_to_coverage;
    raster->alpha_to_one = multisample->alpha_to_one;
    if (multisample->coverage) {
        uint32_t covered = (UINT64_C(1) << lroundf(multisample->coverage_value * samples)) - 1;
        raster->samples_dropped = multisample->coverage_invert ? covered : ~covered;
    }
}

static struct rf_gpu_stencil stencil_of(const struct rf_stencil_face *face)
{
    return (struct rf_gpu_stencil){
        .compare = face->function - GL_NEVER,
        .fail = TRANSLATE(stencil_ops, face->fail),
        .depth_fail = TRANSLATE(stencil_ops, face->depth_fail),
        .pass = TRANSLATE(stencil_ops, face->depth_pass),
        .reference = RF_CLAMP(face->reference, 0, UINT8_MAX),
        .compare_mask = face->value_mask,
        .write_mask = face->write_mask,
    };
}

static void set_depth_stencil(const struct rf_render_state *state,
                              const struct rf_draw_targets *targets, struct rf_output *output)
{
    struct rf_gpu_raster_state *raster = &output->raster;
    if (targets->depth.image && state->depth.test) {
        raster->depth_test = true;
        raster->depth_write = state->depth.write;
        raster->depth_compare = state->depth.function - GL_NEVER;
    }
    if (targets->depth.image && state->depth.bounds_test) {
        raster->depth_bounds_test = true;
        memcpy(raster->depth_bounds, state->depth.bounds, sizeof raster->depth_bounds);
    }
    if (targets->stencil.image && state->stencil.test) {
        unsigned back = state->stencil.two_side_ext ? RF_BACK_EXT : RF_BACK;
        raster->stencil_test = true;
        raster->stencil[0] = stencil_of(&state->stencil.faces[RF_FRONT]);
        raster->stencil[1] = stencil_of(&state->stencil.faces[back]);
    }
    /* The depth buffer is attached even when it is unused, because a change of targets would make
     * the device end its rendering and begin another. */
    const struct rf_render_image *surface =
        targets->depth.image ? &targets->depth : &targets->stencil;
    if (surface->image)
        output->targets.depth_stencil = view_of(surface);
}

static void set_rasterizer(const struct rf_gpu_info *device, const struct rf_render_state *state,
                           const struct rf_draw_targets *targets,
                           struct rf_gpu_raster_state *raster)
{
    const struct rf_polygon_state *polygon = &state->polygon;
    raster->viewport = state->viewport.rect;
    memcpy(raster->depth_range, state->viewport.depth_range, sizeof raster->depth_range);
    raster->scissor = (struct rf_gpu_rect){.width = targets->width, .height = targets->height};
    if (state->scissor.enabled)
        raster->scissor = rf_gpu_intersect(raster->scissor, state->scissor.rect);

    float width = RF_MIN(state->line.width, device->max_line_width);
    raster->line_width = RF_MAX(targets->samples > 1 ? width : (int)(width + 0.5f), 1);

    raster->front_clockwise = polygon->front_face == GL_CW;
    if (polygon->cull)
        raster->cull = (polygon->cull_face != GL_BACK) | (polygon->cull_face != GL_FRONT) << 1;

    /* Faces that are both drawn, in different modes, are set up on the CPU. */
    GLenum mode = polygon->mode[raster->cull & 1 ? RF_BACK : RF_FRONT];
    bool offset = polygon->offset_fill;
    if (mode != GL_FILL && device->unfilled_polygons) {
        raster->fill = mode == GL_LINE ? RF_GPU_FILL_EDGES : RF_GPU_FILL_CORNERS;
        offset = mode == GL_LINE ? polygon->offset_line : polygon->offset_point;
    }
    if (offset) {
        raster->depth_bias_units = polygon->offset_units;
        raster->depth_bias_slope = polygon->offset_factor;
    }
}

void rf_derive_output(struct rf_gpu *gpu, const struct rf_render_state *state,
                      const struct rf_draw_bindings *bindings, struct rf_output *output,
                      struct rf_fragment_key *key)
{
    const struct rf_draw_targets *targets = &bindings->targets;
    struct operations operations = choose_operations(state, bindings);
    *output = (struct rf_output){
        .targets = {.width = targets->width, .height = targets->height},
        .clamp_vertex_color = rf_clamps_colors(state->lighting.clamp_vertex_color, targets),
        .ignores_coverage = operations.nv3x,
    };
    struct rf_gpu_raster_state *raster = &output->raster;
    set_rasterizer(rf_gpu_info(gpu), state, targets, raster);
    raster->depth_clamp = rf_gpu_info(gpu)->depth_clamp && rf_skips_depth_planes(state, bindings);
    set_depth_stencil(state, targets, output);
    set_color(gpu, state, targets, &operations, output, key);
    if (operations.coverage)
        set_coverage(&state->multisample, targets->samples, raster);

    output->is_plain = !operations.blend && !operations.logic_op && targets->samples == 1 &&
                       !raster->depth_test && !raster->depth_bounds_test && !raster->stencil_test &&
                       !bindings->occlusion && raster->depth_bias_units == 0;
}
