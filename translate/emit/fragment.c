/* What comes before and after a fragment program, up to its targets. */
#include <math.h>

#include "base/compare.h"
#include "emit/emitter.h"

enum {
    STIPPLE_VECTORS = 8,
    MIN_ALPHA_BITS = 8,
    PRIMITIVE_ID_BASE = 4096,
};

static struct rf_value fragment_coordinate(struct rf_emitter *emitter, unsigned component)
{
    return rf_read_builtin(emitter, SpvBuiltInFragCoord, RF_SPIRV_FLOAT, 4, component);
}

/* The pixel's place within a compute pass. An invocation's pixels lie one above another. */
static struct rf_value invocation(struct rf_emitter *emitter, unsigned axis)
{
    struct rf_spirv *spirv = emitter->spirv;
    struct rf_value id =
        rf_read_builtin(emitter, SpvBuiltInGlobalInvocationId, RF_SPIRV_UINT, 3, axis);
    if (axis == 0)
        return id;
    id = rf_binary(spirv, SpvOpIMul, id, rf_word(emitter->pixel_count));
    return rf_binary(spirv, SpvOpIAdd, id, rf_word(emitter->registers - emitter->pixels));
}

static struct rf_value pass_rectangle(struct rf_emitter *emitter, unsigned component)
{
    if (component < 2 && emitter->key->fragment.upright)
        return rf_word(0);
    return rf_read_state(emitter, RF_STATE_PASS_RECTANGLE, 0, 0, component);
}

struct rf_value rf_window_pixel(struct rf_emitter *emitter, unsigned axis)
{
    if (emitter->pass != RF_PASS_COMPUTE)
        return rf_unary(emitter->spirv, SpvOpConvertFToS, fragment_coordinate(emitter, axis));
    struct rf_value origin = pass_rectangle(emitter, axis);
    return rf_binary(emitter->spirv, SpvOpIAdd, origin, invocation(emitter, axis));
}

static struct rf_value pixels_into_pass(struct rf_emitter *emitter, unsigned axis)
{
    struct rf_spirv *spirv = emitter->spirv;
    if (emitter->pass == RF_PASS_COMPUTE)
        return rf_unary(spirv, SpvOpConvertSToF, invocation(emitter, axis));
    struct rf_value pixel = rf_window_pixel(emitter, axis);
    return rf_unary(spirv, SpvOpConvertSToF,
                    rf_binary(spirv, SpvOpISub, pixel, pass_rectangle(emitter, axis)));
}

/* Exact, so that the fragment and the compute form round alike. */
static struct rf_value evaluate_plane(struct rf_emitter *emitter, enum rf_varying varying,
                                      unsigned component)
{
    struct rf_spirv *spirv = emitter->spirv;
    emitter->module->inputs |= RF_BIT(varying);
    struct rf_value value = rf_read_state(emitter, RF_STATE_PASS_PLANE, varying, 0, component);
    for (unsigned axis = 0; axis < 2; axis++) {
        if (emitter->key->fragment.upright && axis != component)
            continue;
        struct rf_value step =
            rf_read_state(emitter, RF_STATE_PASS_PLANE, varying, 1 + axis, component);
        struct rf_value change = rf_exact(spirv, SpvOpFMul, step, pixels_into_pass(emitter, axis));
        value = rf_exact(spirv, SpvOpFAdd, value, change);
    }
    return value;
}

static bool is_color(enum rf_varying varying)
{
    return varying == RF_VARYING_COLOR || varying == RF_VARYING_SECONDARY_COLOR;
}

/* Reads `location`, interpolated as `varying` is. */
static struct rf_value read_varying(struct rf_emitter *emitter, enum rf_varying varying,
                                    unsigned location, unsigned component)
{
    if (emitter->pass)
        return evaluate_plane(emitter, location, component);

    const struct rf_ir_program *program = emitter->program;
    uint32_t decorations = 0;
    if (program->centroid_inputs & RF_BIT(varying))
        decorations |= RF_BIT(SpvDecorationCentroid);
    if (program->noperspective_inputs & RF_BIT(varying) || varying == RF_VARYING_RASTER)
        decorations |= RF_BIT(SpvDecorationNoPerspective);
    if (program->source.flat_inputs & RF_BIT(varying) ||
        (is_color(varying) && emitter->key->fragment.flat_color))
        decorations = RF_BIT(SpvDecorationFlat);
    return rf_read_location(emitter, location, RF_SPIRV_FLOAT, decorations, component);
}

static struct rf_value read_raster(struct rf_emitter *emitter, unsigned component)
{
    return read_varying(emitter, RF_VARYING_RASTER, RF_VARYING_RASTER, component);
}

static struct rf_value read_pixel(struct rf_emitter *emitter, unsigned component)
{
    struct rf_spirv *spirv = emitter->spirv;
    struct rf_value coordinates[2];
    for (unsigned axis = 0; axis < 2; axis++)
        coordinates[axis] = rf_unary(spirv, SpvOpConvertFToS, read_raster(emitter, axis));
    return rf_fetch_pixel(emitter, coordinates, component);
}

static struct rf_value faces_front(struct rf_emitter *emitter)
{
    if (emitter->pass)
        return rf_bool(true);
    return rf_read_builtin(emitter, SpvBuiltInFrontFacing, RF_SPIRV_BOOL, 1, 0);
}

static struct rf_value read_color(struct rf_emitter *emitter, enum rf_varying varying,
                                  unsigned component)
{
    const struct rf_fragment_key *key = &emitter->key->fragment;
    if (varying == RF_VARYING_COLOR && key->raster == RF_RASTER_COLOR)
        return read_pixel(emitter, component);
    struct rf_value front = read_varying(emitter, varying, varying, component);
    if (!key->two_sided || emitter->pass)
        return front;
    struct rf_value back = read_varying(
        emitter, varying, varying - RF_VARYING_COLOR + RF_VARYING_BACK_COLOR, component);
    return rf_select(emitter->spirv, faces_front(emitter), front, back);
}

static struct rf_value sprite_coordinate(struct rf_emitter *emitter, unsigned component)
{
    struct rf_value value =
        rf_read_builtin(emitter, SpvBuiltInPointCoord, RF_SPIRV_FLOAT, 2, component);
    if (component == 0 || emitter->key->fragment.sprite_lower_left)
        return value;
    return rf_binary(emitter->spirv, SpvOpFSub, rf_float(1), value);
}

static struct rf_value window_position(struct rf_emitter *emitter, unsigned component)
{
    struct rf_spirv *spirv = emitter->spirv;
    if (component == 2 && emitter->key->fragment.raster == RF_RASTER_DEPTH)
        return read_pixel(emitter, 0);
    if (!emitter->pass || (emitter->pass == RF_PASS_FRAGMENT && component < 2))
        return fragment_coordinate(emitter, component);
    if (component > 1)
        return rf_read_state(emitter, RF_STATE_PASS_DEPTH, 0, 0, component);
    struct rf_value pixel = rf_unary(spirv, SpvOpConvertSToF, rf_window_pixel(emitter, component));
    return rf_binary(spirv, SpvOpFAdd, pixel, rf_float(0.5f));
}

/* See `reads_primitive_id`. The digits are the same at every vertex, but for rounding. */
static struct rf_value primitive_id(struct rf_emitter *emitter)
{
    struct rf_spirv *spirv = emitter->spirv;
    struct rf_value digits[2];
    for (unsigned i = 0; i < RF_COUNT(digits); i++) {
        struct rf_value digit = read_varying(emitter, RF_VARYING_FOG, RF_VARYING_FOG, 1 + i);
        digits[i] = rf_unary(spirv, SpvOpConvertFToS, rf_call1(spirv, GLSLstd450RoundEven, digit));
    }
    return rf_binary(spirv, SpvOpIAdd, digits[0],
                     rf_binary(spirv, SpvOpIMul, digits[1], rf_word(PRIMITIVE_ID_BASE)));
}

/* The inputs that are (x, 0, 0, 1). */
static struct rf_value scalar_input(struct rf_emitter *emitter, unsigned index)
{
    if (index == RF_VARYING_FOG)
        return read_varying(emitter, index, index, 0);
    if (index == RF_IR_IN_FACING)
        return rf_select(emitter->spirv, faces_front(emitter), rf_float(1), rf_float(-1));
    if (index >= RF_IR_IN_CLIP0)
        return rf_read_clip_distance(emitter, index - RF_IR_IN_CLIP0);
    return primitive_id(emitter);
}

struct rf_value rf_fragment_input(struct rf_emitter *emitter, unsigned index, unsigned component)
{
    if (index == RF_IR_IN_POSITION)
        return window_position(emitter, component);
    if (index == RF_VARYING_FOG || index >= RF_VARYING_COUNT)
        return component == 0 ? scalar_input(emitter, index) : rf_float(component == 3);
    if (is_color(index))
        return read_color(emitter, index, component);

    const struct rf_fragment_key *key = &emitter->key->fragment;
    uint32_t unit = RF_BIT(index) >> RF_VARYING_TEXCOORD0;
    if (!((key->sprite_coords | key->window_coords) & unit))
        return read_varying(emitter, index, index, component);
    if (component > 1)
        return rf_float(component == 3);
    return key->sprite_coords & unit ? sprite_coordinate(emitter, component)
                                     : window_position(emitter, component);
}

static struct rf_value fog_factor(struct rf_emitter *emitter)
{
    struct rf_spirv *spirv = emitter->spirv;
    struct rf_value distance = rf_fragment_input(emitter, RF_VARYING_FOG, 0);
    struct rf_value parameters[4];
    for (unsigned i = 0; i < 4; i++)
        parameters[i] = rf_read_state(emitter, RF_STATE_FOG_PARAMETERS, 0, 0, i);

    if (emitter->program->fog == RF_FOG_LINEAR) {
        struct rf_value remaining = rf_binary(spirv, SpvOpFSub, parameters[2], distance);
        return rf_saturate(spirv, rf_binary(spirv, SpvOpFMul, remaining, parameters[3]));
    }
    struct rf_value thickness = rf_binary(spirv, SpvOpFMul, parameters[0], distance);
    if (emitter->program->fog == RF_FOG_EXP2)
        thickness = rf_binary(spirv, SpvOpFMul, thickness, thickness);
    struct rf_value exponent = rf_binary(spirv, SpvOpFMul, thickness, rf_float(-M_LOG2E));
    return rf_saturate(spirv, rf_exp2(spirv, 0, exponent));
}

static void apply_fog(struct rf_emitter *emitter, struct rf_value color[4])
{
    struct rf_spirv *spirv = emitter->spirv;
    struct rf_value clear = fog_factor(emitter);
    struct rf_value foggy = rf_binary(spirv, SpvOpFSub, rf_float(1), clear);
    for (unsigned i = 0; i < 3; i++) {
        struct rf_value fog = rf_read_state(emitter, RF_STATE_FOG_COLOR, 0, 0, i);
        fog = rf_binary(spirv, SpvOpFMul, foggy, fog);
        color[i] = rf_multiply_add(spirv, clear, color[i], fog);
    }
}

/* How much of the pixel lies within `half_width` of a centre that is `distance` away. */
static struct rf_value edge_coverage(struct rf_spirv *spirv, struct rf_value half_width,
                                     struct rf_value distance)
{
    struct rf_value reach = rf_binary(spirv, SpvOpFAdd, half_width, rf_float(0.5f));
    return rf_saturate(spirv, rf_binary(spirv, SpvOpFSub, reach, distance));
}

static struct rf_value coverage(struct rf_emitter *emitter)
{
    struct rf_spirv *spirv = emitter->spirv;
    enum rf_raster raster = emitter->key->fragment.raster;
    if (raster != RF_RASTER_ROUND && raster != RF_RASTER_BOX)
        return rf_float(1);

    struct rf_value r[4];
    for (unsigned i = 0; i < 4; i++)
        r[i] = read_raster(emitter, i);
    if (raster == RF_RASTER_ROUND)
        return edge_coverage(spirv, r[2], rf_call1(spirv, GLSLstd450Sqrt, rf_dot(spirv, r, r, 2)));
    struct rf_value across = edge_coverage(spirv, r[2], rf_call1(spirv, GLSLstd450FAbs, r[0]));
    struct rf_value along = edge_coverage(spirv, r[3], rf_call1(spirv, GLSLstd450FAbs, r[1]));
    return rf_binary(spirv, SpvOpFMul, across, along);
}

static void final_color(struct rf_emitter *emitter, unsigned target, struct rf_value color[4])
{
    struct rf_spirv *spirv = emitter->spirv;
    const struct rf_ir_program *program = emitter->program;
    bool separate = program->separate_colors || program->source.outputs > RF_BIT(0);
    bool clamp = emitter->key->fragment.targets[target].clamp;
    for (unsigned i = 0; i < 4; i++) {
        color[i] = rf_get(emitter, separate ? target : 0, i);
        if (clamp)
            color[i] = rf_saturate(spirv, color[i]);
    }
    if (program->fog)
        apply_fog(emitter, color);
    color[3] = rf_binary(spirv, SpvOpFMul, color[3], coverage(emitter));
}

/* With a fixed-point buffer, GL compares the values that it would store. */
static struct rf_value quantize_alpha(struct rf_emitter *emitter, struct rf_value alpha)
{
    struct rf_spirv *spirv = emitter->spirv;
    const struct rf_target_key *target = &emitter->key->fragment.targets[0];
    const struct rf_format_info *format = &rf_formats[target->format];
    if (format->number != RF_NUMBER_UNORM && format->number != RF_NUMBER_SRGB)
        return alpha;
    float steps = RF_BIT(RF_MAX(format->bits[0], MIN_ALPHA_BITS)) - 1;
    return rf_call1(spirv, GLSLstd450RoundEven,
                    rf_binary(spirv, SpvOpFMul, alpha, rf_float(steps)));
}

static void test_alpha(struct rf_emitter *emitter, struct rf_value alpha)
{
    static const SpvOp failures[] = {
        [RF_COMPARE_LESS] = SpvOpFUnordGreaterThanEqual,
        [RF_COMPARE_EQUAL] = SpvOpFUnordNotEqual,
        [RF_COMPARE_LESS_EQUAL] = SpvOpFUnordGreaterThan,
        [RF_COMPARE_GREATER] = SpvOpFUnordLessThanEqual,
        [RF_COMPARE_NOT_EQUAL] = SpvOpFOrdEqual,
        [RF_COMPARE_GREATER_EQUAL] = SpvOpFUnordLessThan,
    };
    enum rf_compare function = emitter->key->fragment.alpha_test - 1;
    if (function == RF_COMPARE_NEVER || function == RF_COMPARE_ALWAYS) {
        rf_kill_if(emitter, rf_bool(function == RF_COMPARE_NEVER));
        return;
    }
    struct rf_value reference =
        quantize_alpha(emitter, rf_read_state(emitter, RF_STATE_ALPHA_REFERENCE, 0, 0, 0));
    rf_kill_if(emitter, rf_binary(emitter->spirv, failures[function],
                                  quantize_alpha(emitter, alpha), reference));
}

static void test_stipple(struct rf_emitter *emitter)
{
    struct rf_spirv *spirv = emitter->spirv;
    struct rf_state_reference pattern = {.kind = RF_STATE_POLYGON_STIPPLE,
                                         .count = STIPPLE_VECTORS};
    struct rf_value column = rf_bit_field(spirv, rf_window_pixel(emitter, 0), 0, 5);
    struct rf_value row = rf_read_state_word(
        emitter, pattern, rf_bit_field(spirv, rf_window_pixel(emitter, 1), 0, 5));
    struct rf_value bit =
        rf_bit_field(spirv, rf_binary(spirv, SpvOpShiftRightLogical, row, column), 0, 1);
    rf_kill_if(emitter, rf_binary(spirv, SpvOpIEqual, bit, rf_word(0)));
}

static void test_coverage(struct rf_emitter *emitter)
{
    struct rf_spirv *spirv = emitter->spirv;
    const struct rf_fragment_key *key = &emitter->key->fragment;
    struct rf_value covered =
        key->raster == RF_RASTER_BITMAP ? read_pixel(emitter, 0) : coverage(emitter);
    if (covered.id)
        rf_kill_if(emitter, rf_binary(spirv, SpvOpFOrdEqual, covered, rf_float(0)));
    if (key->polygon_stipple)
        test_stipple(emitter);

    /* Workgroups overhang the rectangle. The extra invocations only compute, and store nothing. */
    for (unsigned axis = 0; axis < 2 && emitter->pass == RF_PASS_COMPUTE; axis++) {
        struct rf_value size = pass_rectangle(emitter, 2 + axis);
        rf_kill_if(emitter,
                   rf_binary(spirv, SpvOpUGreaterThanEqual, invocation(emitter, axis), size));
    }
}

static void write_depth(struct rf_emitter *emitter)
{
    struct rf_spirv *spirv = emitter->spirv;
    const struct rf_ir_program *program = emitter->program;
    if (!program->source.writes_depth && emitter->key->fragment.raster != RF_RASTER_DEPTH)
        return;

    struct rf_value depth =
        program->source.writes_depth ? rf_get(emitter, RF_IR_OUT_DEPTH, 2) : read_pixel(emitter, 0);
    for (unsigned end = 0; end < 2 && program->source.writes_depth && program->source.clips_depth;
         end++) {
        struct rf_value limit = rf_read_state(emitter, RF_STATE_DEPTH_RANGE, 0, 1, end);
        rf_kill_if(emitter,
                   rf_binary(spirv, end ? SpvOpFOrdGreaterThan : SpvOpFOrdLessThan, depth, limit));
    }
    if (emitter->pass == RF_PASS_COMPUTE)
        return;
    rf_spirv_add(spirv, RF_SPIRV_MODES, SpvOpExecutionMode,
                 RF_WORDS(RF_SPIRV_MAIN, SpvExecutionModeDepthReplacing));
    rf_write_builtin(emitter, SpvBuiltInFragDepth, RF_SPIRV_FLOAT,
                     rf_id_of(spirv, rf_saturate(spirv, depth), RF_SPIRV_FLOAT));
}

void rf_finish_fragment(struct rf_emitter *emitter)
{
    const struct rf_fragment_key *key = &emitter->key->fragment;
    struct rf_value colors[RF_MAX_DRAW_BUFFERS][4] = {0};
    for (unsigned target = 0; target < RF_MAX_DRAW_BUFFERS; target++) {
        if (key->targets[target].format || (target == 0 && key->alpha_test))
            final_color(emitter, target, colors[target]);
    }
    if (key->alpha_test)
        test_alpha(emitter, colors[0][3]);
    test_coverage(emitter);
    write_depth(emitter);
    rf_write_targets(emitter, colors);
}
