#include "backend/fragment_inputs.h"

#include "backend/interface.h"
#include "backend/lookup.h"
#include "backend/state.h"

enum {
    PRIMITIVE_ID_BASE = 4096
};

static struct rf_value fragment_coordinate(struct rf_backend *backend, unsigned component)
{
    return rf_read_builtin(backend, SpvBuiltInFragCoord, RF_SPIRV_FLOAT, 4, component);
}

/* The pixel's place within a compute pass. An invocation's pixels lie one above another. */
static struct rf_value invocation(struct rf_backend *backend, unsigned axis)
{
    struct rf_spirv *spirv = backend->spirv;
    struct rf_value id =
        rf_read_builtin(backend, SpvBuiltInGlobalInvocationId, RF_SPIRV_UINT, 3, axis);
    if (axis == 0)
        return id;
    id = rf_binary(spirv, SpvOpIMul, id, rf_word(backend->pixel_count));
    return rf_binary(spirv, SpvOpIAdd, id, rf_word(backend->pixel));
}

static struct rf_value pass_rectangle(struct rf_backend *backend, unsigned component)
{
    if (component < 2 && backend->key->fragment.upright)
        return rf_word(0);
    return rf_read_state(backend, RF_STATE_PASS_RECTANGLE, 0, 0, component);
}

struct rf_value rf_read_window_pixel(struct rf_backend *backend, unsigned axis)
{
    if (backend->pass != RF_PASS_COMPUTE)
        return rf_unary(backend->spirv, SpvOpConvertFToS, fragment_coordinate(backend, axis));
    struct rf_value origin = pass_rectangle(backend, axis);
    return rf_binary(backend->spirv, SpvOpIAdd, origin, invocation(backend, axis));
}

static struct rf_value pixels_into_pass(struct rf_backend *backend, unsigned axis)
{
    struct rf_spirv *spirv = backend->spirv;
    if (backend->pass == RF_PASS_COMPUTE)
        return rf_unary(spirv, SpvOpConvertSToF, invocation(backend, axis));
    struct rf_value pixel = rf_read_window_pixel(backend, axis);
    return rf_unary(spirv, SpvOpConvertSToF,
                    rf_binary(spirv, SpvOpISub, pixel, pass_rectangle(backend, axis)));
}

/* Exact, so that the fragment and the compute form round alike. */
static struct rf_value evaluate_plane(struct rf_backend *backend, enum rf_varying varying,
                                      unsigned component)
{
    struct rf_spirv *spirv = backend->spirv;
    backend->module->inputs |= RF_BIT(varying);
    struct rf_value value = rf_read_state(backend, RF_STATE_PASS_PLANE, varying, 0, component);
    for (unsigned axis = 0; axis < 2; axis++) {
        if (backend->key->fragment.upright && axis != component)
            continue;
        struct rf_value step =
            rf_read_state(backend, RF_STATE_PASS_PLANE, varying, 1 + axis, component);
        struct rf_value change = rf_exact(spirv, SpvOpFMul, step, pixels_into_pass(backend, axis));
        value = rf_exact(spirv, SpvOpFAdd, value, change);
    }
    return value;
}

static bool is_color(enum rf_varying varying)
{
    return varying == RF_VARYING_COLOR || varying == RF_VARYING_SECONDARY_COLOR;
}

/* Reads `location`, interpolated as `varying` is. */
static struct rf_value interpolate(struct rf_backend *backend, enum rf_varying varying,
                                   unsigned location, unsigned component)
{
    if (backend->pass)
        return evaluate_plane(backend, location, component);

    const struct rf_shader_source *source = backend->source;
    uint32_t bit = RF_BIT(varying);
    bool follows_model = is_color(varying) && !(source->smooth_inputs & bit);
    uint32_t decorations = 0;
    if (source->centroid_inputs & bit)
        decorations |= RF_BIT(SpvDecorationCentroid);
    if (source->noperspective_inputs & bit || varying == RF_VARYING_RASTER)
        decorations |= RF_BIT(SpvDecorationNoPerspective);
    if (source->flat_inputs & bit || (follows_model && backend->key->fragment.flat_color))
        decorations = RF_BIT(SpvDecorationFlat);
    return rf_read_location(backend, location, RF_SPIRV_FLOAT, decorations, component);
}

struct rf_value rf_read_drawn_pixel(struct rf_backend *backend, unsigned component)
{
    struct rf_spirv *spirv = backend->spirv;
    struct rf_value coordinates[2];
    for (unsigned axis = 0; axis < 2; axis++)
        coordinates[axis] =
            rf_unary(spirv, SpvOpConvertFToS,
                     interpolate(backend, RF_VARYING_RASTER, RF_VARYING_RASTER, axis));
    return rf_fetch_pixel(backend, coordinates, component);
}

struct rf_value rf_read_front_facing(struct rf_backend *backend)
{
    if (backend->pass)
        return rf_bool(true);
    return rf_read_builtin(backend, SpvBuiltInFrontFacing, RF_SPIRV_BOOL, 1, 0);
}

static struct rf_value read_color(struct rf_backend *backend, enum rf_varying varying,
                                  unsigned component)
{
    const struct rf_fragment_key *key = &backend->key->fragment;
    if (varying == RF_VARYING_COLOR && key->raster == RF_RASTER_COLOR)
        return rf_read_drawn_pixel(backend, component);
    struct rf_value front = interpolate(backend, varying, varying, component);
    if (!key->two_sided || backend->pass)
        return front;
    struct rf_value back = interpolate(
        backend, varying, varying - RF_VARYING_COLOR + RF_VARYING_BACK_COLOR, component);
    return rf_select(backend->spirv, rf_read_front_facing(backend), front, back);
}

struct rf_value rf_read_point_coord(struct rf_backend *backend, unsigned component)
{
    struct rf_value value =
        rf_read_builtin(backend, SpvBuiltInPointCoord, RF_SPIRV_FLOAT, 2, component);
    if (component == 0 || backend->key->fragment.sprite_lower_left)
        return value;
    return rf_binary(backend->spirv, SpvOpFSub, rf_float(1), value);
}

struct rf_value rf_read_window_position(struct rf_backend *backend, unsigned component)
{
    struct rf_spirv *spirv = backend->spirv;
    if (component == 2 && backend->key->fragment.raster == RF_RASTER_DEPTH)
        return rf_read_drawn_pixel(backend, 0);
    if (!backend->pass || (backend->pass == RF_PASS_FRAGMENT && component < 2))
        return fragment_coordinate(backend, component);
    if (component > 1)
        return rf_read_state(backend, RF_STATE_PASS_DEPTH, 0, 0, component);
    struct rf_value pixel =
        rf_unary(spirv, SpvOpConvertSToF, rf_read_window_pixel(backend, component));
    return rf_binary(spirv, SpvOpFAdd, pixel, rf_float(0.5f));
}

/* See `reads_primitive_id`. The digits are the same at every vertex, but for rounding. */
struct rf_value rf_read_primitive_id(struct rf_backend *backend)
{
    struct rf_spirv *spirv = backend->spirv;
    struct rf_value digits[2];
    for (unsigned i = 0; i < RF_COUNT(digits); i++) {
        struct rf_value digit = interpolate(backend, RF_VARYING_FOG, RF_VARYING_FOG, 1 + i);
        digits[i] = rf_unary(spirv, SpvOpConvertFToS, rf_call1(spirv, GLSLstd450RoundEven, digit));
    }
    return rf_binary(spirv, SpvOpIAdd, digits[0],
                     rf_binary(spirv, SpvOpIMul, digits[1], rf_word(PRIMITIVE_ID_BASE)));
}

struct rf_value rf_read_varying(struct rf_backend *backend, enum rf_varying varying,
                                unsigned component)
{
    if (is_color(varying))
        return read_color(backend, varying, component);

    const struct rf_fragment_key *key = &backend->key->fragment;
    uint32_t unit = RF_BIT(varying) >> RF_VARYING_TEXCOORD0;
    if (!((key->sprite_coords | key->window_coords) & unit))
        return interpolate(backend, varying, varying, component);
    if (component > 1)
        return rf_float(component == 3);
    return key->sprite_coords & unit ? rf_read_point_coord(backend, component)
                                     : rf_read_window_position(backend, component);
}

struct rf_value rf_is_outside_pass(struct rf_backend *backend)
{
    struct rf_spirv *spirv = backend->spirv;
    struct rf_value outside = rf_bool(false);
    for (unsigned axis = 0; axis < 2 && backend->pass == RF_PASS_COMPUTE; axis++) {
        struct rf_value size = pass_rectangle(backend, 2 + axis);
        struct rf_value past =
            rf_binary(spirv, SpvOpUGreaterThanEqual, invocation(backend, axis), size);
        outside = rf_binary(spirv, SpvOpLogicalOr, outside, past);
    }
    return outside;
}
