/* Per-fragment operations, write masks and clear values. */
#include "api/commands.h"
#include "core/parameters.h"
#include "state/private.h"

static bool check_comparison(struct rf_context *ctx, GLenum function)
{
    if (function >= GL_NEVER && function <= GL_ALWAYS)
        return true;
    rf_invalid_enum(ctx, "comparison", function);
    return false;
}

void rf_gl_AlphaFunc(struct rf_context *ctx, GLenum func, GLfloat ref)
{
    if (!check_comparison(ctx, func))
        return;
    ctx->state.color.alpha_function = func;
    ctx->state.color.alpha_reference = ref;
}

void rf_gl_DepthFunc(struct rf_context *ctx, GLenum func)
{
    if (check_comparison(ctx, func))
        ctx->state.depth.function = func;
}

void rf_gl_DepthMask(struct rf_context *ctx, GLboolean flag)
{
    ctx->state.depth.write = flag;
}

void rf_gl_DepthBoundsEXT(struct rf_context *ctx, GLclampd zmin, GLclampd zmax)
{
    if (zmin > zmax) {
        rf_error(ctx, GL_INVALID_VALUE, "the lower bound is above the upper one");
        return;
    }
    ctx->state.depth.bounds[0] = (float)RF_CLAMP(zmin, 0, 1);
    ctx->state.depth.bounds[1] = (float)RF_CLAMP(zmax, 0, 1);
}

struct rf_stencil_face *rf_active_stencil_face(struct rf_context *ctx)
{
    struct rf_stencil_state *stencil = &ctx->state.stencil;
    return &stencil->faces[stencil->active_face_ext == GL_BACK ? RF_BACK_EXT : RF_FRONT];
}

static uint32_t active_faces(const struct rf_context *ctx)
{
    if (ctx->state.stencil.active_face_ext == GL_BACK)
        return RF_BIT(RF_BACK_EXT);
    return rf_face_mask(GL_FRONT_AND_BACK);
}

/* None, with the GL error set, for a bad enum. */
static uint32_t named_faces(struct rf_context *ctx, GLenum face)
{
    return rf_check_choice(ctx, "face", face, RF_FACES) ? rf_face_mask(face) : 0;
}

void rf_gl_ActiveStencilFaceEXT(struct rf_context *ctx, GLenum face)
{
    if (rf_check_choice(ctx, "face", face, RF_CHOICES(GL_FRONT, GL_BACK)))
        ctx->state.stencil.active_face_ext = face;
}

static void set_stencil_function(struct rf_context *ctx, uint32_t faces, GLenum function,
                                 GLint reference, GLuint mask)
{
    if (!check_comparison(ctx, function))
        return;
    RF_FOR_EACH_BIT (side, faces) {
        struct rf_stencil_face *face = &ctx->state.stencil.faces[side];
        face->function = function;
        face->reference = reference;
        face->value_mask = mask;
    }
}

void rf_gl_StencilFunc(struct rf_context *ctx, GLenum func, GLint ref, GLuint mask)
{
    set_stencil_function(ctx, active_faces(ctx), func, ref, mask);
}

void rf_gl_StencilFuncSeparate(struct rf_context *ctx, GLenum face, GLenum func, GLint ref,
                               GLuint mask)
{
    set_stencil_function(ctx, named_faces(ctx, face), func, ref, mask);
}

static bool check_stencil_operation(struct rf_context *ctx, GLenum operation)
{
    return rf_check_choice(ctx, "stencil operation", operation,
                           RF_CHOICES(GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT,
                                      GL_INCR_WRAP, GL_DECR_WRAP));
}

static void set_stencil_operations(struct rf_context *ctx, uint32_t faces, GLenum fail,
                                   GLenum depth_fail, GLenum depth_pass)
{
    if (!check_stencil_operation(ctx, fail) || !check_stencil_operation(ctx, depth_fail) ||
        !check_stencil_operation(ctx, depth_pass))
        return;
    RF_FOR_EACH_BIT (side, faces) {
        struct rf_stencil_face *face = &ctx->state.stencil.faces[side];
        face->fail = fail;
        face->depth_fail = depth_fail;
        face->depth_pass = depth_pass;
    }
}

void rf_gl_StencilOp(struct rf_context *ctx, GLenum fail, GLenum zfail, GLenum zpass)
{
    set_stencil_operations(ctx, active_faces(ctx), fail, zfail, zpass);
}

void rf_gl_StencilOpSeparate(struct rf_context *ctx, GLenum face, GLenum sfail, GLenum dpfail,
                             GLenum dppass)
{
    set_stencil_operations(ctx, named_faces(ctx, face), sfail, dpfail, dppass);
}

void rf_gl_StencilMask(struct rf_context *ctx, GLuint mask)
{
    RF_FOR_EACH_BIT (side, active_faces(ctx))
        ctx->state.stencil.faces[side].write_mask = mask;
}

void rf_gl_StencilMaskSeparate(struct rf_context *ctx, GLenum face, GLuint mask)
{
    RF_FOR_EACH_BIT (side, named_faces(ctx, face))
        ctx->state.stencil.faces[side].write_mask = mask;
}

static bool check_blend_factor(struct rf_context *ctx, GLenum factor, bool source)
{
    if (factor == GL_ZERO || factor == GL_ONE ||
        (factor >= GL_SRC_COLOR && factor <= GL_ONE_MINUS_DST_COLOR) ||
        (factor >= GL_CONSTANT_COLOR && factor <= GL_ONE_MINUS_CONSTANT_ALPHA) ||
        (factor == GL_SRC_ALPHA_SATURATE && source))
        return true;
    rf_invalid_enum(ctx, source ? "source factor" : "destination factor", factor);
    return false;
}

void rf_gl_BlendFuncSeparate(struct rf_context *ctx, GLenum sfactorRGB, GLenum dfactorRGB,
                             GLenum sfactorAlpha, GLenum dfactorAlpha)
{
    if (!check_blend_factor(ctx, sfactorRGB, true) || !check_blend_factor(ctx, dfactorRGB, false) ||
        !check_blend_factor(ctx, sfactorAlpha, true) ||
        !check_blend_factor(ctx, dfactorAlpha, false))
        return;
    struct rf_color_state *color = &ctx->state.color;
    color->blend_source[0] = sfactorRGB;
    color->blend_source[1] = sfactorAlpha;
    color->blend_destination[0] = dfactorRGB;
    color->blend_destination[1] = dfactorAlpha;
}

void rf_gl_BlendFunc(struct rf_context *ctx, GLenum sfactor, GLenum dfactor)
{
    rf_gl_BlendFuncSeparate(ctx, sfactor, dfactor, sfactor, dfactor);
}

void rf_gl_BlendEquationSeparate(struct rf_context *ctx, GLenum modeRGB, GLenum modeAlpha)
{
    const GLenum *equations =
        RF_CHOICES(GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX);
    if (!rf_check_choice(ctx, "blend equation", modeRGB, equations) ||
        !rf_check_choice(ctx, "blend equation", modeAlpha, equations))
        return;
    ctx->state.color.blend_equation[0] = modeRGB;
    ctx->state.color.blend_equation[1] = modeAlpha;
}

void rf_gl_BlendEquation(struct rf_context *ctx, GLenum mode)
{
    rf_gl_BlendEquationSeparate(ctx, mode, mode);
}

void rf_gl_BlendColor(struct rf_context *ctx, GLfloat red, GLfloat green, GLfloat blue,
                      GLfloat alpha)
{
    const float color[] = {red, green, blue, alpha};
    memcpy(ctx->state.color.blend_color, color, sizeof color);
}

void rf_gl_LogicOp(struct rf_context *ctx, GLenum opcode)
{
    if (opcode >= GL_CLEAR && opcode <= GL_SET)
        ctx->state.color.logic_op = opcode;
    else
        rf_invalid_enum(ctx, "logical operation", opcode);
}

void rf_gl_ColorMask(struct rf_context *ctx, GLboolean red, GLboolean green, GLboolean blue,
                     GLboolean alpha)
{
    const bool mask[] = {red, green, blue, alpha};
    memcpy(ctx->state.color.write_mask, mask, sizeof mask);
}

void rf_gl_IndexMask(struct rf_context *ctx, GLuint mask)
{
    ctx->state.color.index_mask = mask;
}

void rf_gl_ClampColor(struct rf_context *ctx, GLenum target, GLenum clamp)
{
    if (!rf_has(ctx, RF_ARB_color_buffer_float)) {
        rf_error(ctx, GL_INVALID_OPERATION, "this profile has no GL_ARB_color_buffer_float");
        return;
    }
    if (!rf_check_choice(ctx, "clamping mode", clamp, RF_CHOICES(GL_TRUE, GL_FALSE, GL_FIXED_ONLY)))
        return;
    if (target == GL_CLAMP_VERTEX_COLOR)
        ctx->state.lighting.clamp_vertex_color = clamp;
    else if (target == GL_CLAMP_FRAGMENT_COLOR)
        ctx->state.color.clamp_fragment_color = clamp;
    else if (target == GL_CLAMP_READ_COLOR)
        ctx->state.color.clamp_read_color = clamp;
    else
        rf_invalid_enum(ctx, "clamping target", target);
}

void rf_gl_ClearColor(struct rf_context *ctx, GLfloat red, GLfloat green, GLfloat blue,
                      GLfloat alpha)
{
    ctx->state.color.clear = (union rf_vector){.f = {red, green, blue, alpha}};
}

void rf_gl_ClearColorIiEXT(struct rf_context *ctx, GLint red, GLint green, GLint blue, GLint alpha)
{
    ctx->state.color.clear = (union rf_vector){.i = {red, green, blue, alpha}};
}

void rf_gl_ClearColorIuiEXT(struct rf_context *ctx, GLuint red, GLuint green, GLuint blue,
                            GLuint alpha)
{
    ctx->state.color.clear = (union rf_vector){.u = {red, green, blue, alpha}};
}

void rf_gl_ClearIndex(struct rf_context *ctx, GLfloat c)
{
    ctx->state.color.clear_index = c;
}

void rf_gl_ClearDepth(struct rf_context *ctx, GLdouble depth)
{
    ctx->state.depth.clear = (float)RF_CLAMP(depth, 0, 1);
}

void rf_gl_ClearStencil(struct rf_context *ctx, GLint s)
{
    ctx->state.stencil.clear = s;
}
