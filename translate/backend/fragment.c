#include "backend/fragment.h"

#include <math.h>

#include "backend/fragment_inputs.h"
#include "backend/interface.h"
#include "backend/state.h"
#include "backend/targets.h"
#include "base/compare.h"
#include "base/format.h"

enum {
    STIPPLE_VECTORS = 8,
    MIN_ALPHA_BITS = 8,
};

bool rf_takes_color(const struct rf_backend *backend, unsigned target)
{
    const struct rf_fragment_key *key = &backend->key->fragment;
    return key->targets[target].format || (target == 0 && key->alpha_test);
}

enum rf_scalar rf_target_scalar(const struct rf_backend *backend, unsigned target)
{
    const struct rf_target_key *key = &backend->key->fragment.targets[target];
    return key->raw_bits ? RF_SCALAR_FLOAT : rf_view_scalar(key);
}

static void kill_if(struct rf_backend *backend, struct rf_fragment_results *results,
                    struct rf_value condition)
{
    results->killed = rf_binary(backend->spirv, SpvOpLogicalOr, results->killed, condition);
}

static struct rf_value fog_factor(struct rf_backend *backend, enum rf_fog_mode mode)
{
    struct rf_spirv *spirv = backend->spirv;
    struct rf_value distance = rf_read_varying(backend, RF_VARYING_FOG, 0);
    struct rf_value parameters[4];
    for (unsigned i = 0; i < 4; i++)
        parameters[i] = rf_read_state(backend, RF_STATE_FOG_PARAMETERS, 0, 0, i);

    if (mode == RF_FOG_LINEAR) {
        struct rf_value remaining = rf_binary(spirv, SpvOpFSub, parameters[2], distance);
        return rf_saturate(spirv, rf_binary(spirv, SpvOpFMul, remaining, parameters[3]));
    }
    struct rf_value thickness = rf_binary(spirv, SpvOpFMul, parameters[0], distance);
    if (mode == RF_FOG_EXP2)
        thickness = rf_binary(spirv, SpvOpFMul, thickness, thickness);
    struct rf_value exponent = rf_binary(spirv, SpvOpFMul, thickness, rf_float(-M_LOG2E));
    return rf_saturate(spirv, rf_call1(spirv, GLSLstd450Exp2, exponent));
}

static void apply_fog(struct rf_backend *backend, enum rf_fog_mode mode, struct rf_value color[4])
{
    struct rf_spirv *spirv = backend->spirv;
    struct rf_value clear = fog_factor(backend, mode);
    struct rf_value foggy = rf_binary(spirv, SpvOpFSub, rf_float(1), clear);
    for (unsigned i = 0; i < 3; i++) {
        struct rf_value fog = rf_read_state(backend, RF_STATE_FOG_COLOR, 0, 0, i);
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

static struct rf_value coverage(struct rf_backend *backend)
{
    struct rf_spirv *spirv = backend->spirv;
    enum rf_raster raster = backend->key->fragment.raster;
    if (raster != RF_RASTER_ROUND && raster != RF_RASTER_BOX)
        return rf_float(1);

    struct rf_value r[4];
    for (unsigned i = 0; i < 4; i++)
        r[i] = rf_read_varying(backend, RF_VARYING_RASTER, i);
    if (raster == RF_RASTER_ROUND)
        return edge_coverage(spirv, r[2], rf_call1(spirv, GLSLstd450Sqrt, rf_dot(spirv, r, r, 2)));
    struct rf_value across = edge_coverage(spirv, r[2], rf_call1(spirv, GLSLstd450FAbs, r[0]));
    struct rf_value along = edge_coverage(spirv, r[3], rf_call1(spirv, GLSLstd450FAbs, r[1]));
    return rf_binary(spirv, SpvOpFMul, across, along);
}

static void finish_color(struct rf_backend *backend, struct rf_fragment_results *results,
                         unsigned target)
{
    struct rf_value *color = results->colors[target];
    for (unsigned i = 0; i < 4 && backend->key->fragment.targets[target].clamp; i++)
        color[i] = rf_saturate(backend->spirv, color[i]);
    if (results->fog)
        apply_fog(backend, results->fog, color);
    if (rf_target_scalar(backend, target) == RF_SCALAR_FLOAT)
        color[3] = rf_binary(backend->spirv, SpvOpFMul, color[3], coverage(backend));
}

/* With a fixed-point buffer, GL compares the values that it would store (OpenGL 2.1, section
 * 4.1.4). */
static struct rf_value quantize_alpha(struct rf_backend *backend, struct rf_value alpha)
{
    struct rf_spirv *spirv = backend->spirv;
    const struct rf_target_key *target = &backend->key->fragment.targets[0];
    const struct rf_format_info *format = &rf_formats[target->format];
    if (format->number != RF_NUMBER_UNORM && format->number != RF_NUMBER_SRGB)
        return alpha;
    float steps = RF_BIT(RF_MAX(format->bits[0], MIN_ALPHA_BITS)) - 1;
    return rf_call1(spirv, GLSLstd450RoundEven,
                    rf_binary(spirv, SpvOpFMul, alpha, rf_float(steps)));
}

static struct rf_value fails_alpha_test(struct rf_backend *backend, struct rf_value alpha)
{
    static const SpvOp failures[] = {
        [RF_COMPARE_LESS] = SpvOpFUnordGreaterThanEqual,
        [RF_COMPARE_EQUAL] = SpvOpFUnordNotEqual,
        [RF_COMPARE_LESS_EQUAL] = SpvOpFUnordGreaterThan,
        [RF_COMPARE_GREATER] = SpvOpFUnordLessThanEqual,
        [RF_COMPARE_NOT_EQUAL] = SpvOpFOrdEqual,
        [RF_COMPARE_GREATER_EQUAL] = SpvOpFUnordLessThan,
    };
    enum rf_compare function = backend->key->fragment.alpha_test - 1;
    if (function == RF_COMPARE_NEVER || function == RF_COMPARE_ALWAYS)
        return rf_bool(function == RF_COMPARE_NEVER);
    struct rf_value reference =
        quantize_alpha(backend, rf_read_state(backend, RF_STATE_ALPHA_REFERENCE, 0, 0, 0));
    return rf_binary(backend->spirv, failures[function], quantize_alpha(backend, alpha), reference);
}

/* The pattern is 32 rows of 32 bits, four rows to a vector. */
static struct rf_value fails_stipple(struct rf_backend *backend)
{
    struct rf_spirv *spirv = backend->spirv;
    struct rf_state_reference pattern = {.kind = RF_STATE_POLYGON_STIPPLE,
                                         .count = STIPPLE_VECTORS};
    struct rf_value y = rf_read_window_pixel(backend, 1);
    struct rf_value place = rf_binary(spirv, SpvOpIAdd, rf_bit_field(spirv, y, 2, 3),
                                      rf_word(rf_place_state(backend, pattern)));
    struct rf_value rows[4];
    for (unsigned i = 0; i < 4; i++)
        rows[i] = rf_read_state_at(backend, place, i);
    struct rf_value row = rf_pick(spirv, rows, 4, rf_bit_field(spirv, y, 0, 2));

    struct rf_value column = rf_bit_field(spirv, rf_read_window_pixel(backend, 0), 0, 5);
    struct rf_value bit =
        rf_bit_field(spirv, rf_binary(spirv, SpvOpShiftRightLogical, row, column), 0, 1);
    return rf_binary(spirv, SpvOpIEqual, bit, rf_word(0));
}

static struct rf_value is_uncovered(struct rf_backend *backend)
{
    struct rf_value covered = backend->key->fragment.raster == RF_RASTER_BITMAP
                                  ? rf_read_drawn_pixel(backend, 0)
                                  : coverage(backend);
    return covered.id ? rf_binary(backend->spirv, SpvOpFOrdEqual, covered, rf_float(0))
                      : rf_bool(false);
}

static void write_depth(struct rf_backend *backend, struct rf_fragment_results *results)
{
    struct rf_spirv *spirv = backend->spirv;
    const struct rf_shader_source *source = backend->source;
    if (!source->writes_depth && backend->key->fragment.raster != RF_RASTER_DEPTH)
        return;

    struct rf_value depth = source->writes_depth ? results->depth : rf_read_drawn_pixel(backend, 0);
    for (unsigned end = 0; end < 2 && source->writes_depth && source->clips_depth; end++) {
        struct rf_value limit = rf_read_state(backend, RF_STATE_DEPTH_RANGE, 0, 1, end);
        kill_if(backend, results,
                rf_binary(spirv, end ? SpvOpFOrdGreaterThan : SpvOpFOrdLessThan, depth, limit));
    }
    if (backend->pass == RF_PASS_COMPUTE)
        return;
    rf_spirv_add(spirv, RF_SPIRV_MODES, SpvOpExecutionMode,
                 RF_WORDS(RF_SPIRV_MAIN, SpvExecutionModeDepthReplacing));
    rf_write_builtin(backend, SpvBuiltInFragDepth, RF_SPIRV_FLOAT,
                     rf_id_of(spirv, rf_saturate(spirv, depth), RF_SPIRV_FLOAT));
}

void rf_finish_fragment(struct rf_backend *backend, struct rf_fragment_results *results)
{
    const struct rf_fragment_key *key = &backend->key->fragment;
    for (unsigned target = 1; target < RF_MAX_DRAW_BUFFERS && key->share_first_color; target++)
        memcpy(results->colors[target], results->colors[0], sizeof results->colors[0]);
    for (unsigned target = 0; target < RF_MAX_DRAW_BUFFERS; target++) {
        if (rf_takes_color(backend, target))
            finish_color(backend, results, target);
    }
    if (key->alpha_test)
        kill_if(backend, results, fails_alpha_test(backend, results->colors[0][3]));
    kill_if(backend, results, is_uncovered(backend));
    if (key->polygon_stipple)
        kill_if(backend, results, fails_stipple(backend));
    /* Invocations outside the pass compute like the others, and store nothing. To leave at the
     * start would put the whole shader under a branch, which halves its speed on a CPU. */
    kill_if(backend, results, rf_is_outside_pass(backend));
    write_depth(backend, results);
    rf_write_targets(backend, results->colors, results->killed);
}
