/* Points, lines, polygons, multisampling, fog and hints. */
#include <math.h>

#include "api/commands.h"
#include "core/parameters.h"
#include "state/private.h"

static void set_size(struct rf_context *ctx, float *stored, float size)
{
    if (size > 0)
        *stored = size;
    else
        rf_error(ctx, GL_INVALID_VALUE, "the size must be positive");
}

void rf_gl_PointSize(struct rf_context *ctx, GLfloat size)
{
    set_size(ctx, &ctx->state.point.size, size);
}

static const struct rf_parameter point_parameters[] = {
    {GL_POINT_SIZE_MIN, RF_STORED(struct rf_point_state, min_size), .range = {0, INFINITY}},
    {GL_POINT_SIZE_MAX, RF_STORED(struct rf_point_state, max_size), .range = {0, INFINITY}},
    {GL_POINT_FADE_THRESHOLD_SIZE, RF_STORED(struct rf_point_state, fade_threshold),
     .range = {0, INFINITY}},
    {GL_POINT_DISTANCE_ATTENUATION, RF_STORED(struct rf_point_state, attenuation)},
    {GL_POINT_SPRITE_COORD_ORIGIN, RF_STORED(struct rf_point_state, sprite_origin),
     .choices = RF_CHOICES(GL_LOWER_LEFT, GL_UPPER_LEFT)},
    {GL_POINT_SPRITE_R_MODE_NV, RF_STORED(struct rf_point_state, sprite_r_mode)},
};

static void set_point(struct rf_context *ctx, GLenum name, struct rf_arguments arguments)
{
    const struct rf_parameter *parameter =
        rf_find_parameter(ctx, RF_PARAMETER_TABLE(point_parameters), name);
    union rf_value value;
    if (!parameter || !rf_read_parameter(ctx, parameter, arguments, &value))
        return;
    if (name == GL_POINT_SPRITE_R_MODE_NV && value.i[0] != GL_ZERO && value.i[0] != GL_S &&
        value.i[0] != GL_R)
        rf_error(ctx, GL_INVALID_VALUE, "the R mode must be GL_ZERO, GL_S or GL_R");
    else
        rf_store_parameter(parameter, &ctx->state.point, &value);
}

void rf_gl_PointParameterf(struct rf_context *ctx, GLenum pname, GLfloat param)
{
    set_point(ctx, pname, RF_SINGLE(GL_FLOAT, param));
}

void rf_gl_PointParameterfv(struct rf_context *ctx, GLenum pname, const GLfloat *params)
{
    set_point(ctx, pname, RF_VECTOR_OF(GL_FLOAT, params));
}

void rf_gl_PointParameteri(struct rf_context *ctx, GLenum pname, GLint param)
{
    set_point(ctx, pname, RF_SINGLE(GL_INT, param));
}

void rf_gl_PointParameteriv(struct rf_context *ctx, GLenum pname, const GLint *params)
{
    set_point(ctx, pname, RF_VECTOR_OF(GL_INT, params));
}

void rf_gl_LineWidth(struct rf_context *ctx, GLfloat width)
{
    set_size(ctx, &ctx->state.line.width, width);
}

void rf_gl_LineStipple(struct rf_context *ctx, GLint factor, GLushort pattern)
{
    ctx->state.line.stipple_repeat = RF_CLAMP(factor, 1, 256);
    ctx->state.line.stipple_pattern = pattern;
}

void rf_gl_CullFace(struct rf_context *ctx, GLenum mode)
{
    if (rf_check_choice(ctx, "face", mode, RF_FACES))
        ctx->state.polygon.cull_face = mode;
}

void rf_gl_FrontFace(struct rf_context *ctx, GLenum mode)
{
    if (rf_check_choice(ctx, "winding", mode, RF_CHOICES(GL_CW, GL_CCW)))
        ctx->state.polygon.front_face = mode;
}

void rf_gl_PolygonMode(struct rf_context *ctx, GLenum face, GLenum mode)
{
    if (!rf_check_choice(ctx, "face", face, RF_FACES) ||
        !rf_check_choice(ctx, "polygon mode", mode, RF_CHOICES(GL_POINT, GL_LINE, GL_FILL)))
        return;
    RF_FOR_EACH_BIT (side, rf_face_mask(face))
        ctx->state.polygon.mode[side] = mode;
}

void rf_gl_PolygonOffset(struct rf_context *ctx, GLfloat factor, GLfloat units)
{
    ctx->state.polygon.offset_factor = factor;
    ctx->state.polygon.offset_units = units;
}

void rf_gl_SampleCoverage(struct rf_context *ctx, GLfloat value, GLboolean invert)
{
    ctx->state.multisample.coverage_value = RF_CLAMP(value, 0, 1);
    ctx->state.multisample.coverage_invert = invert;
}

static const struct rf_parameter fog_parameters[] = {
    {GL_FOG_MODE, RF_STORED(struct rf_fog_state, mode),
     .choices = RF_CHOICES(GL_LINEAR, GL_EXP, GL_EXP2)},
    {GL_FOG_DENSITY, RF_STORED(struct rf_fog_state, density), .range = {0, INFINITY}},
    {GL_FOG_START, RF_STORED(struct rf_fog_state, start)},
    {GL_FOG_END, RF_STORED(struct rf_fog_state, end)},
    {GL_FOG_INDEX, RF_STORED(struct rf_fog_state, index)},
    {GL_FOG_COLOR, RF_STORED_UNIT(struct rf_fog_state, color)},
    {GL_FOG_COORD_SRC, RF_STORED(struct rf_fog_state, source),
     .choices = RF_CHOICES(GL_FOG_COORD, GL_FRAGMENT_DEPTH)},
};

static void set_fog(struct rf_context *ctx, GLenum name, struct rf_arguments arguments)
{
    rf_set_parameter(ctx, RF_PARAMETER_TABLE(fog_parameters), &ctx->state.fog, name, arguments);
}

void rf_gl_Fogf(struct rf_context *ctx, GLenum pname, GLfloat param)
{
    set_fog(ctx, pname, RF_SINGLE(GL_FLOAT, param));
}

void rf_gl_Fogfv(struct rf_context *ctx, GLenum pname, const GLfloat *params)
{
    set_fog(ctx, pname, RF_VECTOR_OF(GL_FLOAT, params));
}

void rf_gl_Fogi(struct rf_context *ctx, GLenum pname, GLint param)
{
    set_fog(ctx, pname, RF_SINGLE(GL_INT, param));
}

void rf_gl_Fogiv(struct rf_context *ctx, GLenum pname, const GLint *params)
{
    set_fog(ctx, pname, RF_VECTOR_OF(GL_INT, params));
}

void rf_gl_Hint(struct rf_context *ctx, GLenum target, GLenum mode)
{
    struct rf_hints *hints = &rf_state_private(ctx)->hints;
    if (!rf_check_choice(ctx, "hint", mode, RF_CHOICES(GL_FASTEST, GL_NICEST, GL_DONT_CARE)))
        return;
    if (target - GL_PERSPECTIVE_CORRECTION_HINT < RF_COUNT(hints->quality))
        hints->quality[target - GL_PERSPECTIVE_CORRECTION_HINT] = mode;
    else if (target == GL_GENERATE_MIPMAP_HINT)
        hints->generate_mipmap = mode;
    else if (target == GL_TEXTURE_COMPRESSION_HINT)
        hints->texture_compression = mode;
    else if (target == GL_FRAGMENT_SHADER_DERIVATIVE_HINT)
        hints->derivative = mode;
    else
        rf_invalid_enum(ctx, "hint target", target);
}
