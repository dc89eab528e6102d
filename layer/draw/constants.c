#include "constants.h"

#include <math.h>

#include "base/macros.h"
#include "colors.h"

static union rf_vector vector(float x, float y, float z, float w)
{
    return (union rf_vector){.f = {x, y, z, w}};
}

static union rf_vector copy_of(const void *values)
{
    union rf_vector result;
    memcpy(&result, values, sizeof result);
    return result;
}

/* A colour that is clamped when fragments' colours are. */
static union rf_vector fragment_color(const struct rf_constant_sources *sources,
                                      union rf_vector color)
{
    if (!rf_clamps_colors(sources->state->color.clamp_fragment_color, &sources->bindings->targets))
        return color;
    for (int i = 0; i < 4; i++)
        color.f[i] = RF_CLAMP(color.f[i], 0.0f, 1.0f);
    return color;
}

/* The vector with a length of one, or zero if it has no length. */
static union rf_vector normalized(const float v[3])
{
    double length = sqrt((double)v[0] * v[0] + (double)v[1] * v[1] + (double)v[2] * v[2]);
    double scale = length > 0 ? 1 / length : 0;
    return vector(v[0] * scale, v[1] * scale, v[2] * scale, 1);
}

static union rf_vector light_property(const struct rf_light *light, enum rf_light_property property)
{
    const float *spot = light->spot_direction;
    const float *factors = light->attenuation;
    switch (property) {
    case RF_LIGHT_AMBIENT:
        return copy_of(light->ambient);
    case RF_LIGHT_DIFFUSE:
        return copy_of(light->diffuse);
    case RF_LIGHT_SPECULAR:
        return copy_of(light->specular);
    case RF_LIGHT_POSITION:
        return copy_of(light->position);
    case RF_LIGHT_ATTENUATION:
        return vector(factors[0], factors[1], factors[2], light->spot_exponent);
    case RF_LIGHT_SPOT_DIRECTION:
        return vector(spot[0], spot[1], spot[2], cos(light->spot_cutoff * (M_PI / 180)));
    case RF_LIGHT_HALF_VECTOR: {
        union rf_vector direction = normalized(light->position);
        direction.f[2] += 1;
        return normalized(direction.f);
    }
    default:
        return vector(light->spot_cutoff, 0, 0, 1);
    }
}

static union rf_vector material_property(const struct rf_render_state *state, unsigned face,
                                         enum rf_material_property property)
{
    const float *values = rf_material(state, face, property);
    return property == RF_MATERIAL_SHININESS ? vector(values[0], 0, 0, 1) : copy_of(values);
}

static union rf_vector light_product(const struct rf_render_state *state, unsigned light,
                                     unsigned face, unsigned term)
{
    union rf_vector color = light_property(&state->lighting.lights[light], term);
    const float *material = rf_material(state, face, term);
    return vector(color.f[0] * material[0], color.f[1] * material[1], color.f[2] * material[2],
                  material[3]);
}

static union rf_vector scene_color(const struct rf_render_state *state, unsigned face)
{
    const float *ambient = rf_material(state, face, RF_MATERIAL_AMBIENT);
    const float *emission = rf_material(state, face, RF_MATERIAL_EMISSION);
    union rf_vector color = material_property(state, face, RF_MATERIAL_DIFFUSE);
    for (int i = 0; i < 3; i++)
        color.f[i] = state->lighting.model_ambient[i] * ambient[i] + emission[i];
    return color;
}

static union rf_vector normal_scale(const struct rf_render_state *state)
{
    float rows[4][4];
    rf_matrix_rows(rows, &state->matrices[RF_MATRIX_MODELVIEW], RF_MATRIX_INVERSE);
    const float *z = rows[2];
    float length = sqrtf(z[0] * z[0] + z[1] * z[1] + z[2] * z[2]);
    return vector(length > 0 ? 1 / length : 1, 0, 0, 1);
}

static union rf_vector fog_parameters(const struct rf_fog_state *fog)
{
    float scale = fog->end == fog->start ? 1 : 1 / (fog->end - fog->start);
    return vector(fog->density, fog->start, fog->end, scale);
}

static union rf_vector depth_range(const struct rf_render_state *state, unsigned item)
{
    float nearest = state->viewport.depth_range[0];
    float farthest = state->viewport.depth_range[1];
    if (item == 0)
        return vector(nearest, farthest, farthest - nearest, 1);
    if (state->transform.depth_clamp)
        return vector(-INFINITY, INFINITY, 0, 1);
    return vector(RF_MIN(nearest, farthest), RF_MAX(nearest, farthest), 0, 1);
}

static union rf_vector computed_vector(const struct rf_constant_sources *sources,
                                       const struct rf_state_reference *reference, unsigned item)
{
    const struct rf_render_state *state = sources->state;
    const struct rf_point_state *point = &state->point;
    switch (reference->kind) {
    case RF_STATE_NORMAL_SCALE:
        return normal_scale(state);
    case RF_STATE_MATERIAL:
        return material_property(state, reference->form, item);
    case RF_STATE_LIGHT:
        return light_property(&state->lighting.lights[reference->index], item);
    case RF_STATE_LIGHT_PRODUCT:
        return light_product(state, reference->index, reference->form, item);
    case RF_STATE_SCENE_COLOR:
        return scene_color(state, reference->form);
    case RF_STATE_TEXGEN_EYE:
        return copy_of(state->texture.units[reference->index].texgen[item].eye_plane);
    case RF_STATE_TEXGEN_OBJECT:
        return copy_of(state->texture.units[reference->index].texgen[item].object_plane);
    case RF_STATE_TEXENV_COLOR:
        return fragment_color(sources, copy_of(state->texture.units[item].environment.color));
    case RF_STATE_FOG_COLOR:
        return fragment_color(sources, copy_of(state->fog.color));
    case RF_STATE_ALPHA_REFERENCE:
        return fragment_color(sources, vector(state->color.alpha_reference, 0, 0, 1));
    case RF_STATE_FOG_PARAMETERS:
        return fog_parameters(&state->fog);
    case RF_STATE_POINT_SIZE:
        return vector(point->size, point->min_size, point->max_size, point->fade_threshold);
    case RF_STATE_POINT_ATTENUATION:
        return vector(point->attenuation[0], point->attenuation[1], point->attenuation[2], 1);
    case RF_STATE_DEPTH_RANGE:
        return depth_range(state, item);
    default:
        return (union rf_vector){.u = {sources->first_vertex}};
    }
}

/* Some kinds of state are stored in the very form that shaders read. Returns the array of such a
 * kind, or NULL for any other. */
static const void *stored_list(const struct rf_constant_sources *sources,
                               const struct rf_state_reference *reference)
{
    switch (reference->kind) {
    case RF_STATE_ENVIRONMENT:
        return sources->bindings->stages[reference->index].environment;
    case RF_STATE_LOCAL:
        return sources->bindings->stages[reference->index].local;
    case RF_STATE_NAMED:
        return sources->bindings->stages[RF_STAGE_FRAGMENT].named;
    case RF_STATE_LIGHT_MODEL_AMBIENT:
        return sources->state->lighting.model_ambient;
    case RF_STATE_CLIP_PLANE:
        return sources->state->transform.clip_planes;
    case RF_STATE_POLYGON_STIPPLE:
        return sources->state->polygon_stipple;
    case RF_STATE_TEXTURE_LIMIT:
        return sources->stages[reference->index].limits;
    case RF_STATE_TEXTURE_BORDER:
        return sources->stages[reference->index].borders;
    case RF_STATE_PASS_RECTANGLE:
        return &sources->pass_rectangle;
    case RF_STATE_PASS_DEPTH:
        return &sources->pass_depth;
    case RF_STATE_PASS_PLANE:
        return sources->pass_planes[reference->index];
    default:
        return NULL;
    }
}

static void gather_reference(const struct rf_constant_sources *sources,
                             const struct rf_state_reference *reference, union rf_vector *out)
{
    float rows[4][4];
    const char *list = stored_list(sources, reference);
    if (reference->kind == RF_STATE_MATRIX) {
        struct rf_matrix matrix = rf_named_matrix(sources->state, reference->index);
        rf_matrix_rows(rows, &matrix, reference->form);
        list = (const char *)rows;
    }
    for (unsigned i = 0; i < reference->count; i++) {
        unsigned item = reference->first + i;
        out[i] =
            list ? copy_of(list + item * sizeof *out) : computed_vector(sources, reference, item);
    }
}

void rf_gather_constants(const struct rf_constant_sources *sources,
                         const struct rf_state_reference *references, size_t count,
                         union rf_vector *out)
{
    for (size_t i = 0; i < count; i++) {
        gather_reference(sources, &references[i], out);
        out += references[i].count;
    }
}
