#include "base/log.h"
#include "base/macros.h"
#include "colors.h"
#include "fixed_key.h"

enum {
    COLOR,
    ALPHA,
};

/* Of the targets that are enabled on a unit, the first of these counts. */
static const enum rf_texture_target precedence[] = {
    RF_TEXTURE_CUBE, RF_TEXTURE_3D, RF_TEXTURE_RECTANGLE, RF_TEXTURE_2D, RF_TEXTURE_1D,
};

/* Returns the base format that the unit's environment sees, or 0 if it has no texture. */
static GLenum describe_texture(const struct rf_texture_unit_state *state,
                               const struct rf_draw_bindings *bindings, unsigned unit,
                               struct rf_fixed_unit_key *key)
{
    size_t choice = 0;
    while (choice < RF_COUNT(precedence) && !state->enabled[precedence[choice]])
        choice++;
    if (choice == RF_COUNT(precedence))
        return 0;

    struct rf_bound_texture texture;
    bindings->find_texture(bindings->owner, unit, precedence[choice], &texture);
    if (!texture.format)
        return 0;
    if (texture.format->nv_float) {
        RF_LOG_ONCE(RF_LOG_WARNING,
                    "texture unit %u is ignored: only a fragment program can read %s", unit,
                    texture.format->name);
        return 0;
    }
    bool is_depth = rf_is_depth_format(texture.format);
    key->target = precedence[choice];
    key->shadow = is_depth && texture.sampler->compare_mode == GL_COMPARE_R_TO_TEXTURE;
    key->unbounded = texture.format->number == RF_NUMBER_FLOAT;
    return is_depth ? texture.sampler->depth_mode : texture.format->base;
}

/* Expresses a mode other than GL_COMBINE as a combiner, for a component that the texture has
 * (OpenGL 2.1, section 3.8.13). */
static struct rf_combiner classic_combiner(GLenum mode, unsigned unit)
{
    const struct rf_combine_argument previous = {.source = RF_SOURCE_PREVIOUS};
    const struct rf_combine_argument constant = {.source = RF_SOURCE_CONSTANT};
    const struct rf_combine_argument texel = {.source = RF_SOURCE_TEXTURE0 + unit};
    const struct rf_combine_argument opacity = {.source = texel.source, .alpha = true};
    switch (mode) {
    case GL_REPLACE:
        return (struct rf_combiner){RF_COMBINE_REPLACE, .arguments = {texel}};
    case GL_DECAL:
        return (struct rf_combiner){RF_COMBINE_INTERPOLATE,
                                    .arguments = {texel, previous, opacity}};
    case GL_BLEND:
        return (struct rf_combiner){RF_COMBINE_INTERPOLATE,
                                    .arguments = {constant, previous, texel}};
    case GL_ADD:
        return (struct rf_combiner){RF_COMBINE_ADD, .arguments = {previous, texel}};
    default:
        return (struct rf_combiner){RF_COMBINE_MODULATE, .arguments = {previous, texel}};
    }
}

static void describe_classic(GLenum mode, GLenum base, unsigned unit, struct rf_fixed_unit_key *key)
{
    bool has_alpha =
        base == GL_ALPHA || base == GL_LUMINANCE_ALPHA || base == GL_INTENSITY || base == GL_RGBA;
    if (base != GL_ALPHA)
        key->color = classic_combiner(mode == GL_DECAL && !has_alpha ? GL_REPLACE : mode, unit);
    if (has_alpha && mode != GL_DECAL) {
        bool like_color = mode == GL_REPLACE || base == GL_INTENSITY;
        key->alpha = classic_combiner(like_color ? mode : GL_MODULATE, unit);
    }
}

static enum rf_combine_function combine_function(GLenum function)
{
    switch (function) {
    case GL_REPLACE:
        return RF_COMBINE_REPLACE;
    case GL_MODULATE:
        return RF_COMBINE_MODULATE;
    case GL_ADD:
        return RF_COMBINE_ADD;
    case GL_ADD_SIGNED:
        return RF_COMBINE_ADD_SIGNED;
    case GL_INTERPOLATE:
        return RF_COMBINE_INTERPOLATE;
    case GL_SUBTRACT:
        return RF_COMBINE_SUBTRACT;
    default:
        return RF_COMBINE_DOT3;
    }
}

static unsigned combine_source(GLenum source, unsigned unit)
{
    switch (source) {
    case GL_PREVIOUS:
        return RF_SOURCE_PREVIOUS;
    case GL_PRIMARY_COLOR:
        return RF_SOURCE_PRIMARY;
    case GL_CONSTANT:
        return RF_SOURCE_CONSTANT;
    default:
        return RF_SOURCE_TEXTURE0 + (source == GL_TEXTURE ? unit : source - GL_TEXTURE0);
    }
}

/* Returns false if the combiner reads a unit that has no texture. */
static bool describe_combiner(const struct rf_texture_environment *environment, unsigned part,
                              unsigned unit, uint32_t textured, struct rf_combiner *combiner)
{
    GLenum function = environment->combine[part];
    bool scales = function != GL_DOT3_RGB_EXT && function != GL_DOT3_RGBA_EXT;
    combiner->function = combine_function(function);
    combiner->shift =
        scales ? (environment->scale[part] >= 2) + (environment->scale[part] >= 4) : 0;

    for (unsigned i = 0; i < rf_combine_argument_count(combiner->function); i++) {
        GLenum operand = environment->operands[part][i];
        unsigned source = combine_source(environment->sources[part][i], unit);
        if (source >= RF_SOURCE_TEXTURE0 && !(textured & RF_BIT(source - RF_SOURCE_TEXTURE0)))
            return false;
        combiner->arguments[i] = (struct rf_combine_argument){
            .source = source,
            .alpha = operand == GL_SRC_ALPHA || operand == GL_ONE_MINUS_SRC_ALPHA,
            .complement = operand == GL_ONE_MINUS_SRC_COLOR || operand == GL_ONE_MINUS_SRC_ALPHA,
        };
    }
    return true;
}

/* An environment that reads a missing texture does nothing, as ARB_texture_env_crossbar says. */
static void describe_combine(const struct rf_texture_environment *environment, unsigned unit,
                             uint32_t textured, struct rf_fixed_unit_key *key)
{
    GLenum function = environment->combine[COLOR];
    struct rf_fixed_unit_key combined = *key;
    combined.dot3_alpha = function == GL_DOT3_RGBA || function == GL_DOT3_RGBA_EXT;
    if (describe_combiner(environment, COLOR, unit, textured, &combined.color) &&
        (combined.dot3_alpha ||
         describe_combiner(environment, ALPHA, unit, textured, &combined.alpha)))
        *key = combined;
}

static enum rf_fog_mode fog_mode(const struct rf_fog_state *fog)
{
    if (!fog->enabled)
        return RF_FOG_NONE;
    if (fog->mode == GL_LINEAR)
        return RF_FOG_LINEAR;
    return fog->mode == GL_EXP ? RF_FOG_EXP : RF_FOG_EXP2;
}

void rf_describe_fixed_fragment(const struct rf_render_state *state,
                                const struct rf_draw_bindings *bindings,
                                struct rf_fixed_fragment_key *key)
{
    const struct rf_lighting_state *lighting = &state->lighting;
    const struct rf_stage_program *vertex = bindings->stages[RF_STAGE_VERTEX].program;
    bool lit_apart = lighting->enabled && lighting->color_control == GL_SEPARATE_SPECULAR_COLOR;
    *key = (struct rf_fixed_fragment_key){
        .color_sum = state->fog.color_sum || (vertex ? vertex->source->sums_colors : lit_apart),
        .fog = fog_mode(&state->fog),
    };

    GLenum bases[RF_MAX_TEXTURE_COORDS];
    uint32_t textured = 0;
    for (unsigned unit = 0; unit < RF_MAX_TEXTURE_COORDS; unit++) {
        bases[unit] =
            describe_texture(&state->texture.units[unit], bindings, unit, &key->units[unit]);
        textured |= bases[unit] ? RF_BIT(unit) : 0;
    }
    RF_FOR_EACH_BIT (unit, textured) {
        const struct rf_texture_environment *environment = &state->texture.units[unit].environment;
        if (environment->mode == GL_COMBINE)
            describe_combine(environment, unit, textured, &key->units[unit]);
        else
            describe_classic(environment->mode, bases[unit], unit, &key->units[unit]);
    }

    if (textured && rf_clamps_colors(state->color.clamp_fragment_color, &bindings->targets)) {
        key->clamp = true;
        key->unbounded_colors = !rf_clamps_colors(lighting->clamp_vertex_color, &bindings->targets);
    }
}
