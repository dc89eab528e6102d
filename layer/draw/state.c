/* Values that follow from GL state. */
#include "draw/state.h"

#include "base/macros.h"

static uint32_t tracked_properties(GLenum mode)
{
    switch (mode) {
    case GL_AMBIENT:
        return RF_BIT(RF_MATERIAL_AMBIENT);
    case GL_DIFFUSE:
        return RF_BIT(RF_MATERIAL_DIFFUSE);
    case GL_SPECULAR:
        return RF_BIT(RF_MATERIAL_SPECULAR);
    case GL_EMISSION:
        return RF_BIT(RF_MATERIAL_EMISSION);
    default:
        return RF_BIT(RF_MATERIAL_AMBIENT) | RF_BIT(RF_MATERIAL_DIFFUSE);
    }
}

uint32_t rf_tracked_materials(const struct rf_lighting_state *lighting)
{
    if (!lighting->color_material)
        return 0;
    uint32_t properties = tracked_properties(lighting->color_material_mode);
    uint32_t front = lighting->color_material_face == GL_BACK ? 0 : properties;
    uint32_t back = lighting->color_material_face == GL_FRONT ? 0 : properties;
    return front | back << RF_MATERIAL_PROPERTY_COUNT;
}

const float *rf_material(const struct rf_render_state *state, unsigned face,
                         enum rf_material_property property)
{
    uint32_t bit = RF_BIT(face * RF_MATERIAL_PROPERTY_COUNT + property);
    if (rf_tracked_materials(&state->lighting) & bit)
        return state->current.values[RF_ATTRIBUTE_COLOR].f;
    return state->lighting.materials[face][property];
}

const float *rf_current_value(const struct rf_render_state *state, unsigned attribute)
{
    if (attribute < RF_ATTRIBUTE_MATERIAL0)
        return state->current.values[attribute].f;
    unsigned face = (attribute - RF_ATTRIBUTE_MATERIAL0) / RF_MATERIAL_PROPERTY_COUNT;
    unsigned property = (attribute - RF_ATTRIBUTE_MATERIAL0) % RF_MATERIAL_PROPERTY_COUNT;
    return state->lighting.materials[face][property];
}

struct rf_matrix rf_named_matrix(const struct rf_render_state *state, enum rf_matrix_name name)
{
    if (name != RF_MATRIX_MODELVIEW_PROJECTION)
        return state->matrices[name];
    return rf_matrix_multiply(&state->matrices[RF_MATRIX_PROJECTION],
                              &state->matrices[RF_MATRIX_MODELVIEW]);
}
