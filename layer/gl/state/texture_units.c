/* The active texture unit, its environment and its coordinate generation. */
#include "api/commands.h"
#include "core/parameters.h"
#include "framebuffer/framebuffer.h"
#include "state/private.h"

void rf_gl_ActiveTexture(struct rf_context *ctx, GLenum texture)
{
    if (texture - GL_TEXTURE0 < RF_MAX_TEXTURE_UNITS)
        ctx->state.texture.active_unit = texture - GL_TEXTURE0;
    else
        rf_invalid_enum(ctx, "texture unit", texture);
}

bool rf_check_coordinate_unit(struct rf_context *ctx)
{
    if (ctx->state.texture.active_unit < RF_MAX_TEXTURE_COORDS)
        return true;
    rf_error(ctx, GL_INVALID_OPERATION,
             "the active texture unit is %u, but only %d have coordinates",
             ctx->state.texture.active_unit, RF_MAX_TEXTURE_COORDS);
    return false;
}

#define ENVIRONMENT(member) RF_STORED(struct rf_texture_environment, member)
#define COMBINERS GL_REPLACE, GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE, GL_SUBTRACT
#define SOURCES                                                                                  \
    RF_CHOICES(GL_TEXTURE, GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS, GL_TEXTURE0, GL_TEXTURE1, \
               GL_TEXTURE2, GL_TEXTURE3, GL_TEXTURE4, GL_TEXTURE5, GL_TEXTURE6, GL_TEXTURE7)
#define ALPHA_OPERANDS RF_CHOICES(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)
#define COLOR_OPERANDS \
    RF_CHOICES(GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)

static const struct rf_parameter environment_parameters[] = {
    {GL_TEXTURE_ENV_MODE, ENVIRONMENT(mode),
     .choices = RF_CHOICES(GL_REPLACE, GL_MODULATE, GL_DECAL, GL_BLEND, GL_ADD, GL_COMBINE)},
    {GL_TEXTURE_ENV_COLOR, RF_STORED_UNIT(struct rf_texture_environment, color)},
    {GL_COMBINE_RGB, ENVIRONMENT(combine[0]),
     .choices =
         RF_CHOICES(COMBINERS, GL_DOT3_RGB, GL_DOT3_RGBA, GL_DOT3_RGB_EXT, GL_DOT3_RGBA_EXT)},
    {GL_COMBINE_ALPHA, ENVIRONMENT(combine[1]), .choices = RF_CHOICES(COMBINERS)},
    {GL_SRC0_RGB, ENVIRONMENT(sources[0][0]), .choices = SOURCES},
    {GL_SRC1_RGB, ENVIRONMENT(sources[0][1]), .choices = SOURCES},
    {GL_SRC2_RGB, ENVIRONMENT(sources[0][2]), .choices = SOURCES},
    {GL_SRC0_ALPHA, ENVIRONMENT(sources[1][0]), .choices = SOURCES},
    {GL_SRC1_ALPHA, ENVIRONMENT(sources[1][1]), .choices = SOURCES},
    {GL_SRC2_ALPHA, ENVIRONMENT(sources[1][2]), .choices = SOURCES},
    {GL_OPERAND0_RGB, ENVIRONMENT(operands[0][0]), .choices = COLOR_OPERANDS},
    {GL_OPERAND1_RGB, ENVIRONMENT(operands[0][1]), .choices = COLOR_OPERANDS},
    {GL_OPERAND2_RGB, ENVIRONMENT(operands[0][2]), .choices = COLOR_OPERANDS},
    {GL_OPERAND0_ALPHA, ENVIRONMENT(operands[1][0]), .choices = ALPHA_OPERANDS},
    {GL_OPERAND1_ALPHA, ENVIRONMENT(operands[1][1]), .choices = ALPHA_OPERANDS},
    {GL_OPERAND2_ALPHA, ENVIRONMENT(operands[1][2]), .choices = ALPHA_OPERANDS},
    {GL_RGB_SCALE, ENVIRONMENT(scale[0])},
    {GL_ALPHA_SCALE, ENVIRONMENT(scale[1])},
};

static const struct rf_parameter filter_parameters[] = {
    {GL_TEXTURE_LOD_BIAS, RF_STORED(struct rf_texture_unit_state, lod_bias)},
};

static const struct rf_parameter sprite_parameters[] = {
    {GL_COORD_REPLACE, .type = RF_VALUE_BOOL, .count = 1},
};

/* The state that a target of glTexEnv stands for, or NULL with the GL error set. */
static void *find_environment(struct rf_context *ctx, GLenum target,
                              struct rf_parameter_table *table)
{
    unsigned unit = ctx->state.texture.active_unit;
    switch (target) {
    case GL_TEXTURE_ENV:
        *table = RF_PARAMETER_TABLE(environment_parameters);
        return &ctx->state.texture.units[unit].environment;
    case GL_TEXTURE_FILTER_CONTROL:
        *table = RF_PARAMETER_TABLE(filter_parameters);
        return &ctx->state.texture.units[unit];
    case GL_POINT_SPRITE:
        *table = RF_PARAMETER_TABLE(sprite_parameters);
        return rf_check_coordinate_unit(ctx) ? &ctx->state.point.coord_replace[unit] : NULL;
    default:
        rf_invalid_enum(ctx, "environment", target);
        return NULL;
    }
}

static void set_environment(struct rf_context *ctx, GLenum target, GLenum name,
                            struct rf_arguments arguments)
{
    struct rf_parameter_table table;
    void *owner = find_environment(ctx, target, &table);
    const struct rf_parameter *parameter = owner ? rf_find_parameter(ctx, table, name) : NULL;
    union rf_value value;
    if (!parameter || !rf_read_parameter(ctx, parameter, arguments, &value))
        return;
    bool is_scale = name == GL_RGB_SCALE || name == GL_ALPHA_SCALE;
    if (is_scale && value.f[0] != 1 && value.f[0] != 2 && value.f[0] != 4)
        rf_error(ctx, GL_INVALID_VALUE, "%s must be 1, 2 or 4", rf_enum_name(name));
    else
        rf_store_parameter(parameter, owner, &value);
}

static void get_environment(struct rf_context *ctx, GLenum target, GLenum name,
                            struct rf_arguments result)
{
    struct rf_parameter_table table;
    const void *owner = find_environment(ctx, target, &table);
    if (target == GL_TEXTURE_ENV && name == GL_TEXTURE_ENV_COLOR) {
        float color[4];
        rf_report_color(ctx, color, ((const struct rf_texture_environment *)owner)->color, 4);
        rf_return_values(result, RF_VALUE_UNIT_FLOAT, color, 4);
    } else if (owner) {
        rf_get_parameter(ctx, table, owner, name, result);
    }
}

void rf_gl_TexEnvf(struct rf_context *ctx, GLenum target, GLenum pname, GLfloat param)
{
    set_environment(ctx, target, pname, RF_SINGLE(GL_FLOAT, param));
}

void rf_gl_TexEnvfv(struct rf_context *ctx, GLenum target, GLenum pname, const GLfloat *params)
{
    set_environment(ctx, target, pname, RF_VECTOR_OF(GL_FLOAT, params));
}

void rf_gl_TexEnvi(struct rf_context *ctx, GLenum target, GLenum pname, GLint param)
{
    set_environment(ctx, target, pname, RF_SINGLE(GL_INT, param));
}

void rf_gl_TexEnviv(struct rf_context *ctx, GLenum target, GLenum pname, const GLint *params)
{
    set_environment(ctx, target, pname, RF_VECTOR_OF(GL_INT, params));
}

void rf_gl_GetTexEnvfv(struct rf_context *ctx, GLenum target, GLenum pname, GLfloat *params)
{
    get_environment(ctx, target, pname, RF_VECTOR_OF(GL_FLOAT, params));
}

void rf_gl_GetTexEnviv(struct rf_context *ctx, GLenum target, GLenum pname, GLint *params)
{
    get_environment(ctx, target, pname, RF_VECTOR_OF(GL_INT, params));
}

static const struct rf_parameter texgen_parameters[] = {
    {GL_TEXTURE_GEN_MODE, RF_STORED(struct rf_texgen, mode),
     .choices = RF_CHOICES(GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_SPHERE_MAP, GL_REFLECTION_MAP,
                           GL_NORMAL_MAP)},
    {GL_OBJECT_PLANE, RF_STORED(struct rf_texgen, object_plane)},
    {GL_EYE_PLANE, RF_STORED(struct rf_texgen, eye_plane)},
};

static struct rf_texgen *find_texgen(struct rf_context *ctx, GLenum coordinate)
{
    if (!rf_check_coordinate_unit(ctx) ||
        !rf_check_choice(ctx, "coordinate", coordinate, RF_CHOICES(GL_S, GL_T, GL_R, GL_Q)))
        return NULL;
    return &ctx->state.texture.units[ctx->state.texture.active_unit].texgen[coordinate - GL_S];
}

static bool generates(GLenum mode, GLenum coordinate)
{
    if (mode == GL_SPHERE_MAP)
        return coordinate <= GL_T;
    return coordinate != GL_Q || mode == GL_OBJECT_LINEAR || mode == GL_EYE_LINEAR;
}

static void set_texgen(struct rf_context *ctx, GLenum coordinate, GLenum name,
                       struct rf_arguments arguments)
{
    struct rf_texgen *texgen = find_texgen(ctx, coordinate);
    if (!texgen)
        return;
    const struct rf_parameter *parameter =
        rf_find_parameter(ctx, RF_PARAMETER_TABLE(texgen_parameters), name);
    union rf_value value;
    if (!parameter || !rf_read_parameter(ctx, parameter, arguments, &value))
        return;
    if (name == GL_TEXTURE_GEN_MODE && !generates(value.i[0], coordinate)) {
        rf_error(ctx, GL_INVALID_ENUM, "%s does not generate %s", rf_enum_name(value.i[0]),
                 rf_enum_name(coordinate));
        return;
    }
    if (name == GL_EYE_PLANE)
        rf_plane_to_eye(ctx, value.f);
    rf_store_parameter(parameter, texgen, &value);
}

static void get_texgen(struct rf_context *ctx, GLenum coordinate, GLenum name,
                       struct rf_arguments result)
{
    const struct rf_texgen *texgen = find_texgen(ctx, coordinate);
    if (texgen)
        rf_get_parameter(ctx, RF_PARAMETER_TABLE(texgen_parameters), texgen, name, result);
}

void rf_gl_TexGenf(struct rf_context *ctx, GLenum coord, GLenum pname, GLfloat param)
{
    set_texgen(ctx, coord, pname, RF_SINGLE(GL_FLOAT, param));
}

void rf_gl_TexGenfv(struct rf_context *ctx, GLenum coord, GLenum pname, const GLfloat *params)
{
    set_texgen(ctx, coord, pname, RF_VECTOR_OF(GL_FLOAT, params));
}

void rf_gl_TexGeni(struct rf_context *ctx, GLenum coord, GLenum pname, GLint param)
{
    set_texgen(ctx, coord, pname, RF_SINGLE(GL_INT, param));
}

void rf_gl_TexGeniv(struct rf_context *ctx, GLenum coord, GLenum pname, const GLint *params)
{
    set_texgen(ctx, coord, pname, RF_VECTOR_OF(GL_INT, params));
}

void rf_gl_TexGend(struct rf_context *ctx, GLenum coord, GLenum pname, GLdouble param)
{
    set_texgen(ctx, coord, pname, RF_SINGLE(GL_DOUBLE, param));
}

void rf_gl_TexGendv(struct rf_context *ctx, GLenum coord, GLenum pname, const GLdouble *params)
{
    set_texgen(ctx, coord, pname, RF_VECTOR_OF(GL_DOUBLE, params));
}

void rf_gl_GetTexGenfv(struct rf_context *ctx, GLenum coord, GLenum pname, GLfloat *params)
{
    get_texgen(ctx, coord, pname, RF_VECTOR_OF(GL_FLOAT, params));
}

void rf_gl_GetTexGeniv(struct rf_context *ctx, GLenum coord, GLenum pname, GLint *params)
{
    get_texgen(ctx, coord, pname, RF_VECTOR_OF(GL_INT, params));
}

void rf_gl_GetTexGendv(struct rf_context *ctx, GLenum coord, GLenum pname, GLdouble *params)
{
    get_texgen(ctx, coord, pname, RF_VECTOR_OF(GL_DOUBLE, params));
}
