/* Lights, the light model and materials. */
#include <math.h>

#include "api/commands.h"
#include "core/parameters.h"
#include "state/private.h"
#include "vertex/immediate.h"

static const struct rf_parameter light_parameters[] = {
    {GL_AMBIENT, RF_STORED_UNIT(struct rf_light, ambient)},
    {GL_DIFFUSE, RF_STORED_UNIT(struct rf_light, diffuse)},
    {GL_SPECULAR, RF_STORED_UNIT(struct rf_light, specular)},
    {GL_POSITION, RF_STORED(struct rf_light, position)},
    {GL_SPOT_DIRECTION, RF_STORED(struct rf_light, spot_direction)},
    {GL_SPOT_EXPONENT, RF_STORED(struct rf_light, spot_exponent), .range = {0, 128}},
    {GL_SPOT_CUTOFF, RF_STORED(struct rf_light, spot_cutoff), .range = {0, 180}},
    {GL_CONSTANT_ATTENUATION, RF_STORED(struct rf_light, attenuation[0]), .range = {0, INFINITY}},
    {GL_LINEAR_ATTENUATION, RF_STORED(struct rf_light, attenuation[1]), .range = {0, INFINITY}},
    {GL_QUADRATIC_ATTENUATION, RF_STORED(struct rf_light, attenuation[2]), .range = {0, INFINITY}},
};

static struct rf_light *find_light(struct rf_context *ctx, GLenum light)
{
    if (light - GL_LIGHT0 < RF_MAX_LIGHTS)
        return &ctx->state.lighting.lights[light - GL_LIGHT0];
    rf_invalid_enum(ctx, "light", light);
    return NULL;
}

static void set_light(struct rf_context *ctx, GLenum which, GLenum name,
                      struct rf_arguments arguments)
{
    struct rf_light *light = find_light(ctx, which);
    if (!light)
        return;
    const struct rf_parameter *parameter =
        rf_find_parameter(ctx, RF_PARAMETER_TABLE(light_parameters), name);
    union rf_value value;
    if (!parameter || !rf_read_parameter(ctx, parameter, arguments, &value))
        return;
    if (name == GL_SPOT_CUTOFF && value.f[0] > 90 && value.f[0] != 180) {
        rf_error(ctx, GL_INVALID_VALUE, "GL_SPOT_CUTOFF must be from 0 to 90, or 180");
        return;
    }
    /* A spot direction has three components and a w of zero, so the matrix does not translate
     * it. */
    if (name == GL_POSITION || name == GL_SPOT_DIRECTION)
        rf_matrix_transform(value.f, &ctx->state.matrices[RF_MATRIX_MODELVIEW], value.f);
    rf_store_parameter(parameter, light, &value);
}

static void get_light(struct rf_context *ctx, GLenum which, GLenum name, struct rf_arguments result)
{
    const struct rf_light *light = find_light(ctx, which);
    if (light)
        rf_get_parameter(ctx, RF_PARAMETER_TABLE(light_parameters), light, name, result);
}

void rf_gl_Lightf(struct rf_context *ctx, GLenum light, GLenum pname, GLfloat param)
{
    set_light(ctx, light, pname, RF_SINGLE(GL_FLOAT, param));
}

void rf_gl_Lightfv(struct rf_context *ctx, GLenum light, GLenum pname, const GLfloat *params)
{
    set_light(ctx, light, pname, RF_VECTOR_OF(GL_FLOAT, params));
}

void rf_gl_Lighti(struct rf_context *ctx, GLenum light, GLenum pname, GLint param)
{
    set_light(ctx, light, pname, RF_SINGLE(GL_INT, param));
}

void rf_gl_Lightiv(struct rf_context *ctx, GLenum light, GLenum pname, const GLint *params)
{
    set_light(ctx, light, pname, RF_VECTOR_OF(GL_INT, params));
}

void rf_gl_GetLightfv(struct rf_context *ctx, GLenum light, GLenum pname, GLfloat *params)
{
    get_light(ctx, light, pname, RF_VECTOR_OF(GL_FLOAT, params));
}

void rf_gl_GetLightiv(struct rf_context *ctx, GLenum light, GLenum pname, GLint *params)
{
    get_light(ctx, light, pname, RF_VECTOR_OF(GL_INT, params));
}

static const struct rf_parameter model_parameters[] = {
    {GL_LIGHT_MODEL_AMBIENT, RF_STORED_UNIT(struct rf_lighting_state, model_ambient)},
    {GL_LIGHT_MODEL_LOCAL_VIEWER, RF_STORED(struct rf_lighting_state, local_viewer)},
    {GL_LIGHT_MODEL_TWO_SIDE, RF_STORED(struct rf_lighting_state, two_sided)},
    {GL_LIGHT_MODEL_COLOR_CONTROL, RF_STORED(struct rf_lighting_state, color_control),
     .choices = RF_CHOICES(GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR)},
};

static void set_model(struct rf_context *ctx, GLenum name, struct rf_arguments arguments)
{
    rf_set_parameter(ctx, RF_PARAMETER_TABLE(model_parameters), &ctx->state.lighting, name,
                     arguments);
}

void rf_gl_LightModelf(struct rf_context *ctx, GLenum pname, GLfloat param)
{
    set_model(ctx, pname, RF_SINGLE(GL_FLOAT, param));
}

void rf_gl_LightModelfv(struct rf_context *ctx, GLenum pname, const GLfloat *params)
{
    set_model(ctx, pname, RF_VECTOR_OF(GL_FLOAT, params));
}

void rf_gl_LightModeli(struct rf_context *ctx, GLenum pname, GLint param)
{
    set_model(ctx, pname, RF_SINGLE(GL_INT, param));
}

void rf_gl_LightModeliv(struct rf_context *ctx, GLenum pname, const GLint *params)
{
    set_model(ctx, pname, RF_VECTOR_OF(GL_INT, params));
}

/* The first rows are in the order of enum rf_material_property. */
static const struct rf_parameter material_parameters[] = {
    {GL_AMBIENT, .type = RF_VALUE_UNIT_FLOAT, .count = 4},
    {GL_DIFFUSE, .type = RF_VALUE_UNIT_FLOAT, .count = 4},
    {GL_SPECULAR, .type = RF_VALUE_UNIT_FLOAT, .count = 4},
    {GL_EMISSION, .type = RF_VALUE_UNIT_FLOAT, .count = 4},
    {GL_SHININESS, .type = RF_VALUE_FLOAT, .count = 1, .range = {0, 128}},
    {GL_COLOR_INDEXES, .type = RF_VALUE_FLOAT, .count = 3},
    {GL_AMBIENT_AND_DIFFUSE, .type = RF_VALUE_UNIT_FLOAT, .count = 4},
};

static void set_property(struct rf_context *ctx, unsigned face, enum rf_material_property property,
                         const float *value)
{
    float *stored = ctx->state.lighting.materials[face][property];
    size_t size = material_parameters[property].count * sizeof *value;
    bool tracked = rf_tracked_materials(&ctx->state.lighting) &
                   RF_BIT(face * RF_MATERIAL_PROPERTY_COUNT + property);
    if (tracked || memcmp(stored, value, size) == 0)
        return;
    if (ctx->inside_begin)
        rf_vary_material(ctx, face, property);
    else
        rf_flush_vertices(ctx);
    memcpy(stored, value, size);
}

static void set_material(struct rf_context *ctx, GLenum faces, GLenum name,
                         struct rf_arguments arguments)
{
    if (!rf_check_choice(ctx, "face", faces, RF_FACES))
        return;
    const struct rf_parameter *parameter =
        rf_find_parameter(ctx, RF_PARAMETER_TABLE(material_parameters), name);
    union rf_value value;
    if (!parameter || !rf_read_parameter(ctx, parameter, arguments, &value))
        return;

    RF_FOR_EACH_BIT (face, rf_face_mask(faces)) {
        if (name == GL_COLOR_INDEXES) {
            rf_store_parameter(parameter, ctx->state.lighting.color_indexes[face], &value);
        } else if (name == GL_AMBIENT_AND_DIFFUSE) {
            set_property(ctx, face, RF_MATERIAL_AMBIENT, value.f);
            set_property(ctx, face, RF_MATERIAL_DIFFUSE, value.f);
        } else {
            set_property(ctx, face, parameter - material_parameters, value.f);
        }
    }
}

static void get_material(struct rf_context *ctx, GLenum face, GLenum name,
                         struct rf_arguments result)
{
    if (!rf_check_choice(ctx, "face", face, RF_CHOICES(GL_FRONT, GL_BACK)))
        return;
    struct rf_parameter_table readable = {material_parameters, RF_MATERIAL_PROPERTY_COUNT + 1};
    const struct rf_parameter *parameter = rf_find_parameter(ctx, readable, name);
    if (!parameter)
        return;
    unsigned side = face == GL_BACK ? RF_BACK : RF_FRONT;
    const float *value = name == GL_COLOR_INDEXES
                             ? ctx->state.lighting.color_indexes[side]
                             : rf_material(&ctx->state, side, parameter - material_parameters);
    rf_return_values(result, parameter->type, value, parameter->count);
}

void rf_gl_Materialf(struct rf_context *ctx, GLenum face, GLenum pname, GLfloat param)
{
    set_material(ctx, face, pname, RF_SINGLE(GL_FLOAT, param));
}

void rf_gl_Materialfv(struct rf_context *ctx, GLenum face, GLenum pname, const GLfloat *params)
{
    set_material(ctx, face, pname, RF_VECTOR_OF(GL_FLOAT, params));
}

void rf_gl_Materiali(struct rf_context *ctx, GLenum face, GLenum pname, GLint param)
{
    set_material(ctx, face, pname, RF_SINGLE(GL_INT, param));
}

void rf_gl_Materialiv(struct rf_context *ctx, GLenum face, GLenum pname, const GLint *params)
{
    set_material(ctx, face, pname, RF_VECTOR_OF(GL_INT, params));
}

void rf_gl_GetMaterialfv(struct rf_context *ctx, GLenum face, GLenum pname, GLfloat *params)
{
    get_material(ctx, face, pname, RF_VECTOR_OF(GL_FLOAT, params));
}

void rf_gl_GetMaterialiv(struct rf_context *ctx, GLenum face, GLenum pname, GLint *params)
{
    get_material(ctx, face, pname, RF_VECTOR_OF(GL_INT, params));
}

void rf_settle_materials(struct rf_context *ctx)
{
    struct rf_lighting_state *lighting = &ctx->state.lighting;
    RF_FOR_EACH_BIT (bit, rf_tracked_materials(lighting)) {
        memcpy(
            lighting->materials[bit / RF_MATERIAL_PROPERTY_COUNT][bit % RF_MATERIAL_PROPERTY_COUNT],
            &ctx->state.current.values[RF_ATTRIBUTE_COLOR], sizeof(union rf_vector));
    }
}

void rf_gl_ColorMaterial(struct rf_context *ctx, GLenum face, GLenum mode)
{
    if (!rf_check_choice(ctx, "face", face, RF_FACES) ||
        !rf_check_choice(
            ctx, "material property", mode,
            RF_CHOICES(GL_EMISSION, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_AMBIENT_AND_DIFFUSE)))
        return;
    rf_settle_materials(ctx);
    ctx->state.lighting.color_material_face = face;
    ctx->state.lighting.color_material_mode = mode;
}

void rf_gl_ShadeModel(struct rf_context *ctx, GLenum mode)
{
    if (rf_check_choice(ctx, "shade model", mode, RF_CHOICES(GL_FLAT, GL_SMOOTH)))
        ctx->state.lighting.shade_model = mode;
}
