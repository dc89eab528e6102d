#include "fixed/lighting.h"

#include "base/macros.h"

struct surface {
    struct rf_ir_program *program;
    const struct rf_fixed_vertex_key *key;
    const struct rf_eye_vertex *vertex;
    unsigned face;
};

/* How one light falls on a vertex. */
struct beam {
    struct rf_ir_operand direction; /* towards the light */
    struct rf_ir_operand half_vector;
    struct rf_ir_operand strength;
};

static struct rf_ir_operand light_state(struct rf_ir_program *program, unsigned light,
                                        enum rf_light_property property)
{
    return rf_state(program, RF_STATE_LIGHT, light, 0, property);
}

static bool is_tracked(const struct surface *surface, enum rf_material_property property)
{
    return surface->key->tracked_materials &
           RF_BIT(surface->face * RF_MATERIAL_PROPERTY_COUNT + property);
}

static struct rf_ir_operand material(const struct surface *surface,
                                     enum rf_material_property property)
{
    if (is_tracked(surface, property))
        return rf_ir_read(RF_IR_INPUT, RF_ATTRIBUTE_COLOR);
    return rf_state(surface->program, RF_STATE_MATERIAL, 0, surface->face, property);
}

/* Lights and materials number their ambient, diffuse and specular colours alike. */
static struct rf_ir_operand reflected(const struct surface *surface, unsigned light,
                                      enum rf_material_property property)
{
    struct rf_ir_program *program = surface->program;
    if (!is_tracked(surface, property))
        return rf_state(program, RF_STATE_LIGHT_PRODUCT, light, surface->face, property);
    struct rf_ir_operand color = light_state(program, light, (enum rf_light_property)property);
    return RF_COMPUTE(program, MUL, color, material(surface, property));
}

static struct rf_ir_operand scene_color(const struct surface *surface)
{
    struct rf_ir_program *program = surface->program;
    if (!is_tracked(surface, RF_MATERIAL_AMBIENT) && !is_tracked(surface, RF_MATERIAL_EMISSION))
        return rf_state(program, RF_STATE_SCENE_COLOR, 0, surface->face, 0);
    return RF_COMPUTE(program, MAD, rf_state(program, RF_STATE_LIGHT_MODEL_AMBIENT, 0, 0, 0),
                      material(surface, RF_MATERIAL_AMBIENT),
                      material(surface, RF_MATERIAL_EMISSION));
}

static struct rf_ir_operand spot_strength(struct rf_ir_program *program, unsigned light,
                                          struct rf_ir_operand direction)
{
    struct rf_ir_operand spot = light_state(program, light, RF_LIGHT_SPOT_DIRECTION);
    struct rf_ir_operand exponent = light_state(program, light, RF_LIGHT_ATTENUATION);
    struct rf_ir_operand cosine =
        RF_COMPUTE(program, DP3, rf_negated(direction), RF_COMPUTE(program, NRM, spot));
    cosine = RF_COMPUTE(program, MAX, cosine, rf_number(program, 0));
    struct rf_ir_operand inside = RF_COMPUTE(program, SGE, cosine, rf_component(spot, 3));
    return RF_COMPUTE(program, MUL, inside,
                      RF_COMPUTE(program, POW, cosine, rf_component(exponent, 3)));
}

static struct beam find_beam(const struct surface *surface, unsigned light)
{
    struct rf_ir_program *program = surface->program;
    unsigned flags = surface->key->lights[light];
    struct rf_ir_operand path = light_state(program, light, RF_LIGHT_POSITION);
    if (flags & RF_LIGHT_IS_LOCAL) {
        struct rf_ir_operand point = RF_COMPUTE(program, DIV, path, rf_component(path, 3));
        path = RF_COMPUTE(program, SUB, point, surface->vertex->point);
    }
    struct beam beam = {.direction = RF_COMPUTE(program, NRM, path)};

    beam.strength = rf_number(program, 1);
    if (flags & RF_LIGHT_IS_ATTENUATED) {
        struct rf_ir_operand square = RF_COMPUTE(program, DP3, path, path);
        struct rf_ir_operand powers =
            RF_COMPUTE(program, DST, square, RF_COMPUTE(program, RSQ, square));
        struct rf_ir_operand factors = light_state(program, light, RF_LIGHT_ATTENUATION);
        beam.strength = RF_COMPUTE(program, RCP, RF_COMPUTE(program, DP3, powers, factors));
    }
    if (flags & RF_LIGHT_IS_SPOT) {
        beam.strength =
            RF_COMPUTE(program, MUL, beam.strength, spot_strength(program, light, beam.direction));
    }

    if (surface->key->local_viewer || flags & RF_LIGHT_IS_LOCAL) {
        struct rf_ir_operand view = surface->key->local_viewer ? surface->vertex->direction
                                                               : rf_vector(program, 0, 0, -1, 0);
        beam.half_vector = RF_COMPUTE(program, NRM, RF_COMPUTE(program, SUB, beam.direction, view));
    } else {
        beam.half_vector = light_state(program, light, RF_LIGHT_HALF_VECTOR);
    }
    return beam;
}

/* The weights of a light's ambient, diffuse and specular terms, in x, y and z. */
static struct rf_ir_operand weights_of(const struct surface *surface, unsigned light)
{
    struct rf_ir_program *program = surface->program;
    struct beam beam = find_beam(surface, light);
    struct rf_ir_operand cosines =
        RF_COMPUTE(program, DP3, surface->vertex->normal, beam.direction);
    cosines = rf_merged(program, cosines, RF_MASK_Y,
                        RF_COMPUTE(program, DP3, surface->vertex->normal, beam.half_vector));
    cosines = rf_merged(program, surface->face ? rf_negated(cosines) : cosines, RF_MASK_W,
                        rf_component(material(surface, RF_MATERIAL_SHININESS), 0));
    return RF_COMPUTE(program, MUL, RF_COMPUTE(program, LIT, cosines), beam.strength);
}

void rf_light_face(struct rf_ir_program *program, const struct rf_fixed_vertex_key *key,
                   const struct rf_eye_vertex *vertex, unsigned face)
{
    const struct surface surface = {program, key, vertex, face};
    struct rf_ir_operand colors[2];
    colors[0] = scene_color(&surface);
    colors[1] = rf_number(program, 0);

    for (unsigned light = 0; light < RF_MAX_LIGHTS; light++) {
        if (!key->lights[light])
            continue;
        struct rf_ir_operand weights = weights_of(&surface, light);
        for (unsigned term = RF_MATERIAL_AMBIENT; term <= RF_MATERIAL_SPECULAR; term++) {
            struct rf_ir_operand *sum =
                &colors[term == RF_MATERIAL_SPECULAR && key->separate_specular];
            *sum = RF_COMPUTE(program, MAD, rf_component(weights, term),
                              reflected(&surface, light, term), *sum);
        }
    }

    colors[0] = rf_merged(program, colors[0], RF_MASK_W, material(&surface, RF_MATERIAL_DIFFUSE));
    colors[1] = rf_merged(program, colors[1], RF_MASK_W, rf_number(program, 1));
    unsigned first = face ? RF_VARYING_BACK_COLOR : RF_VARYING_COLOR;
    for (unsigned i = 0; i < RF_COUNT(colors); i++) {
        if (key->varyings & RF_BIT(RF_VARYING_COLOR + i))
            rf_output(program, first + i, colors[i]);
    }
}
