#include "base/macros.h"
#include "colors.h"
#include "fixed_key.h"

enum {
    TEXCOORDS = (RF_BIT(RF_MAX_TEXTURE_COORDS) - 1) << RF_VARYING_TEXCOORD0,
};

static uint8_t light_flags(const struct rf_light *light)
{
    if (!light->enabled)
        return 0;
    uint8_t flags = RF_LIGHT_IS_ON;
    if (light->position[3] != 0)
        flags |=
            RF_LIGHT_IS_LOCAL | (rf_attenuates(light->attenuation) ? RF_LIGHT_IS_ATTENUATED : 0);
    return flags | (light->spot_cutoff != 180 ? RF_LIGHT_IS_SPOT : 0);
}

static void describe_lighting(const struct rf_lighting_state *lighting,
                              struct rf_fixed_vertex_key *key)
{
    key->lighting = true;
    key->two_sided = lighting->two_sided;
    key->local_viewer = lighting->local_viewer;
    key->separate_specular = lighting->color_control == GL_SEPARATE_SPECULAR_COLOR;
    key->tracked_materials = rf_tracked_materials(lighting);
    for (int i = 0; i < RF_MAX_LIGHTS; i++)
        key->lights[i] = light_flags(&lighting->lights[i]);
}

static enum rf_texgen_mode texgen_mode(const struct rf_texgen *texgen)
{
    if (!texgen->enabled)
        return RF_TEXGEN_OFF;
    switch (texgen->mode) {
    case GL_OBJECT_LINEAR:
        return RF_TEXGEN_OBJECT_LINEAR;
    case GL_EYE_LINEAR:
        return RF_TEXGEN_EYE_LINEAR;
    case GL_SPHERE_MAP:
        return RF_TEXGEN_SPHERE_MAP;
    case GL_REFLECTION_MAP:
        return RF_TEXGEN_REFLECTION_MAP;
    default:
        return RF_TEXGEN_NORMAL_MAP;
    }
}

void rf_describe_fixed_vertex(const struct rf_render_state *state, uint32_t varyings,
                              struct rf_fixed_vertex_key *key)
{
    varyings |= varyings >> RF_BACK_COLOR_SHIFT & RF_FRONT_COLORS;
    varyings &= RF_FRONT_COLORS | RF_BIT(RF_VARYING_FOG) | TEXCOORDS;
    *key = (struct rf_fixed_vertex_key){
        .varyings = varyings,
        .fog_coordinate = varyings & RF_BIT(RF_VARYING_FOG) && state->fog.source == GL_FOG_COORD,
        .point_attenuation = rf_attenuates(state->point.attenuation),
    };
    if (state->lighting.enabled && varyings & RF_FRONT_COLORS)
        describe_lighting(&state->lighting, key);

    bool reads_normal = key->lighting;
    RF_FOR_EACH_BIT (unit, varyings >> RF_VARYING_TEXCOORD0) {
        for (int i = 0; i < 4; i++) {
            key->texgen[unit][i] = texgen_mode(&state->texture.units[unit].texgen[i]);
            reads_normal |= key->texgen[unit][i] >= RF_TEXGEN_SPHERE_MAP;
        }
        const struct rf_matrix *matrix = &state->matrices[RF_MATRIX_TEXTURE0 + unit];
        if (memcmp(matrix, &rf_identity_matrix, sizeof *matrix) != 0)
            key->texture_matrices |= RF_BIT(unit);
    }
    if (reads_normal && state->transform.normalize)
        key->normal_mode = RF_NORMAL_NORMALIZED;
    else if (reads_normal && state->transform.rescale_normal)
        key->normal_mode = RF_NORMAL_RESCALED;
}
