/* Fixed-function vertex processing. The position and the clip planes are the emitter's, so that a
 * position-invariant program gets the very same code. */
#include "base/macros.h"
#include "fixed/lighting.h"

enum {
    COLORS = RF_BIT(RF_VARYING_COLOR) | RF_BIT(RF_VARYING_SECONDARY_COLOR)
};

static struct rf_ir_operand attribute(unsigned index)
{
    return rf_ir_read(RF_IR_INPUT, index);
}

/* With RF_OP_DP3, by the matrix's upper left three rows and columns. */
static struct rf_ir_operand transformed(struct rf_ir_program *program, enum rf_opcode dot,
                                        enum rf_matrix_name matrix, unsigned form,
                                        struct rf_ir_operand vector)
{
    struct rf_ir_operand result = rf_ir_read(RF_IR_TEMPORARY, rf_ir_add_temporaries(program, 1));
    for (unsigned row = 0; row < (dot == RF_OP_DP3 ? 3 : 4); row++) {
        struct rf_ir_instruction instruction = {
            .opcode = dot,
            .destination = {.reg = result.reg, .mask = RF_BIT(row)},
            .operands = {vector, rf_state(program, RF_STATE_MATRIX, matrix, form, row)},
        };
        rf_ir_append(program, &instruction);
    }
    return result;
}

static struct rf_eye_vertex to_eye_space(struct rf_ir_program *program, enum rf_normal_mode mode)
{
    struct rf_eye_vertex eye;
    eye.position =
        transformed(program, RF_OP_DP4, RF_MATRIX_MODELVIEW, 0, attribute(RF_ATTRIBUTE_POSITION));
    eye.point = RF_COMPUTE(program, DIV, eye.position, rf_component(eye.position, 3));
    eye.direction = RF_COMPUTE(program, NRM, eye.position);
    eye.normal =
        transformed(program, RF_OP_DP3, RF_MATRIX_MODELVIEW,
                    RF_MATRIX_INVERSE | RF_MATRIX_TRANSPOSE, attribute(RF_ATTRIBUTE_NORMAL));
    if (mode == RF_NORMAL_NORMALIZED)
        eye.normal = RF_COMPUTE(program, NRM, eye.normal);
    if (mode == RF_NORMAL_RESCALED) {
        struct rf_ir_operand scale = rf_state(program, RF_STATE_NORMAL_SCALE, 0, 0, 0);
        eye.normal = RF_COMPUTE(program, MUL, eye.normal, rf_component(scale, 0));
    }
    return eye;
}

static struct rf_ir_operand reflection(struct rf_ir_program *program,
                                       const struct rf_eye_vertex *eye)
{
    struct rf_ir_operand along = RF_COMPUTE(program, DP3, eye->normal, eye->direction);
    along = RF_COMPUTE(program, MUL, along, rf_number(program, -2));
    return RF_COMPUTE(program, MAD, along, eye->normal, eye->direction);
}

static struct rf_ir_operand sphere_map(struct rf_ir_program *program,
                                       const struct rf_eye_vertex *eye)
{
    struct rf_ir_operand ray = reflection(program, eye);
    struct rf_ir_operand bisector = RF_COMPUTE(program, ADD, ray, rf_vector(program, 0, 0, 1, 0));
    struct rf_ir_operand half = rf_number(program, 0.5f);
    return RF_COMPUTE(program, MAD, RF_COMPUTE(program, NRM, bisector), half, half);
}

static struct rf_ir_operand generated(struct rf_ir_program *program,
                                      const struct rf_eye_vertex *eye, enum rf_texgen_mode mode,
                                      unsigned unit, unsigned coordinate)
{
    switch (mode) {
    case RF_TEXGEN_OBJECT_LINEAR:
        return RF_COMPUTE(program, DP4, attribute(RF_ATTRIBUTE_POSITION),
                          rf_state(program, RF_STATE_TEXGEN_OBJECT, unit, 0, coordinate));
    case RF_TEXGEN_EYE_LINEAR:
        return RF_COMPUTE(program, DP4, eye->position,
                          rf_state(program, RF_STATE_TEXGEN_EYE, unit, 0, coordinate));
    case RF_TEXGEN_SPHERE_MAP:
        return sphere_map(program, eye);
    case RF_TEXGEN_REFLECTION_MAP:
        return reflection(program, eye);
    default:
        return eye->normal;
    }
}

static void write_texcoord(struct rf_ir_program *program, const struct rf_fixed_vertex_key *key,
                           const struct rf_eye_vertex *eye, unsigned unit)
{
    struct rf_ir_operand texcoord = attribute(RF_ATTRIBUTE_TEXCOORD0 + unit);
    for (unsigned coordinate = 0; coordinate < 4; coordinate++) {
        enum rf_texgen_mode mode = key->texgen[unit][coordinate];
        if (mode) {
            texcoord = rf_merged(program, texcoord, RF_BIT(coordinate),
                                 generated(program, eye, mode, unit, coordinate));
        }
    }
    if (key->texture_matrices & RF_BIT(unit))
        texcoord = transformed(program, RF_OP_DP4, RF_MATRIX_TEXTURE0 + unit, 0, texcoord);
    rf_output(program, RF_VARYING_TEXCOORD0 + unit, texcoord);
}

static void write_colors(struct rf_ir_program *program, const struct rf_fixed_vertex_key *key,
                         const struct rf_eye_vertex *eye)
{
    if (!key->lighting) {
        RF_FOR_EACH_BIT (color, key->varyings & COLORS)
            rf_output(program, color, attribute(RF_ATTRIBUTE_COLOR + color - RF_VARYING_COLOR));
        return;
    }
    for (unsigned face = 0; face <= key->two_sided; face++)
        rf_light_face(program, key, eye, face);
}

static void write_fog(struct rf_ir_program *program, const struct rf_fixed_vertex_key *key,
                      const struct rf_eye_vertex *eye)
{
    struct rf_ir_operand distance = rf_component(eye->position, 2);
    distance.absolute = true;
    if (key->fog_coordinate)
        distance = attribute(RF_ATTRIBUTE_FOG);
    rf_output(program, RF_VARYING_FOG,
              rf_merged(program, rf_vector(program, 0, 0, 0, 1), RF_MASK_X, distance));
}

static void write_point_size(struct rf_ir_program *program, const struct rf_fixed_vertex_key *key,
                             const struct rf_eye_vertex *eye)
{
    struct rf_ir_operand sizes = rf_state(program, RF_STATE_POINT_SIZE, 0, 0, 0);
    struct rf_ir_operand size = sizes;
    if (key->point_attenuation) {
        /* DST makes the distance from its square by a division, which must not be 0 / 0. */
        struct rf_ir_operand square = RF_COMPUTE(program, DP3, eye->point, eye->point);
        square = RF_COMPUTE(program, MAX, square, rf_number(program, 0x1p-100f));
        struct rf_ir_operand powers =
            RF_COMPUTE(program, DST, square, RF_COMPUTE(program, RSQ, square));
        struct rf_ir_operand factors = rf_state(program, RF_STATE_POINT_ATTENUATION, 0, 0, 0);
        size = RF_COMPUTE(program, MUL, size,
                          RF_COMPUTE(program, RSQ, RF_COMPUTE(program, DP3, powers, factors)));
    }
    size = RF_COMPUTE(program, MAX, size, rf_component(sizes, 1));
    rf_output(program, RF_IR_OUT_POINT_SIZE,
              RF_COMPUTE(program, MIN, size, rf_component(sizes, 2)));
}

bool rf_build_fixed_vertex(struct rf_ir_program *program, const struct rf_fixed_vertex_key *key)
{
    program->source.stage = RF_STAGE_VERTEX;
    program->position_invariant = true;

    struct rf_eye_vertex eye = to_eye_space(program, key->normal_mode);
    write_colors(program, key, &eye);
    if (key->varyings & RF_BIT(RF_VARYING_FOG))
        write_fog(program, key, &eye);
    for (unsigned unit = 0; unit < RF_MAX_TEXTURE_COORDS; unit++) {
        if (key->varyings & RF_BIT(RF_VARYING_TEXCOORD0 + unit))
            write_texcoord(program, key, &eye, unit);
    }
    write_point_size(program, key, &eye);
    return rf_ir_finish(program);
}

bool rf_build_pass_through(struct rf_ir_program *program, uint32_t varyings)
{
    program->source.stage = RF_STAGE_VERTEX;
    unsigned next = 0;
    rf_output(program, RF_IR_OUT_POSITION, attribute(next++));
    rf_output(program, RF_IR_OUT_POINT_SIZE, attribute(next++));
    RF_FOR_EACH_BIT (varying, varyings) {
        if (next < RF_ATTRIBUTE_COUNT)
            rf_output(program, varying, attribute(next++));
    }
    return rf_ir_finish(program);
}
