/* The matrix stacks. */
#include <math.h>

#include "api/commands.h"
#include "state/private.h"

/* ARB_vertex_program's matrices are NV_vertex_program's, under other names. */
static bool find_matrix(GLenum mode, unsigned unit, enum rf_matrix_name *name)
{
    if (mode == GL_MODELVIEW)
        *name = RF_MATRIX_MODELVIEW;
    else if (mode == GL_PROJECTION)
        *name = RF_MATRIX_PROJECTION;
    else if (mode == GL_TEXTURE)
        *name = RF_MATRIX_TEXTURE0 + unit;
    else if (mode == GL_COLOR)
        *name = RF_MATRIX_COLOR;
    else if (mode - GL_MATRIX0_ARB < RF_MAX_PROGRAM_MATRICES)
        *name = RF_MATRIX_PROGRAM0 + (mode - GL_MATRIX0_ARB);
    else if (mode - GL_MATRIX0_NV < RF_MAX_PROGRAM_MATRICES)
        *name = RF_MATRIX_PROGRAM0 + (mode - GL_MATRIX0_NV);
    else
        return false;
    return true;
}

bool rf_matrix_of_mode(struct rf_context *ctx, GLenum mode, enum rf_matrix_name *name)
{
    return (mode != GL_TEXTURE || rf_check_coordinate_unit(ctx)) &&
           find_matrix(mode, ctx->state.texture.active_unit, name);
}

void rf_gl_MatrixMode(struct rf_context *ctx, GLenum mode)
{
    enum rf_matrix_name name;
    if (find_matrix(mode, 0, &name))
        ctx->state.transform.matrix_mode = mode;
    else if (mode >= GL_MATRIX0_ARB && mode <= GL_MATRIX31_ARB)
        rf_error(ctx, GL_INVALID_OPERATION, "there are %d program matrices",
                 RF_MAX_PROGRAM_MATRICES);
    else
        rf_invalid_enum(ctx, "matrix mode", mode);
}

static bool current_matrix(struct rf_context *ctx, enum rf_matrix_name *name)
{
    return rf_matrix_of_mode(ctx, ctx->state.transform.matrix_mode, name);
}

void rf_gl_PushMatrix(struct rf_context *ctx)
{
    enum rf_matrix_name name;
    if (!current_matrix(ctx, &name))
        return;
    struct rf_matrix_stack *stack = &rf_state_private(ctx)->matrix_stacks[name];
    if (stack->below.count + 1 == RF_MAX_MATRIX_DEPTH) {
        rf_error(ctx, GL_STACK_OVERFLOW, "the %s stack already holds %d matrices",
                 rf_enum_name(ctx->state.transform.matrix_mode), RF_MAX_MATRIX_DEPTH);
        return;
    }
    struct rf_matrix *saved = RF_ARRAY_ADD(&stack->below);
    if (saved)
        *saved = ctx->state.matrices[name];
    else
        rf_out_of_memory(ctx);
}

void rf_gl_PopMatrix(struct rf_context *ctx)
{
    enum rf_matrix_name name;
    if (!current_matrix(ctx, &name))
        return;
    struct rf_matrix_stack *stack = &rf_state_private(ctx)->matrix_stacks[name];
    if (stack->below.count > 0) {
        ctx->state.matrices[name] = stack->below.items[--stack->below.count];
    } else {
        rf_error(ctx, GL_STACK_UNDERFLOW, "the %s stack holds only one matrix",
                 rf_enum_name(ctx->state.transform.matrix_mode));
    }
}

static void load(struct rf_context *ctx, struct rf_matrix matrix)
{
    enum rf_matrix_name name;
    if (current_matrix(ctx, &name))
        ctx->state.matrices[name] = matrix;
}

static void multiply(struct rf_context *ctx, struct rf_matrix matrix)
{
    enum rf_matrix_name name;
    if (current_matrix(ctx, &name))
        ctx->state.matrices[name] = rf_matrix_multiply(&ctx->state.matrices[name], &matrix);
}

static struct rf_matrix from_floats(const GLfloat *elements, bool by_rows)
{
    struct rf_matrix matrix;
    memcpy(matrix.m, elements, sizeof matrix.m);
    return by_rows ? rf_matrix_transpose(&matrix) : matrix;
}

static struct rf_matrix from_doubles(const GLdouble *elements, bool by_rows)
{
    GLfloat floats[16];
    for (int i = 0; i < 16; i++)
        floats[i] = (float)elements[i];
    return from_floats(floats, by_rows);
}

static void multiply_by_rows(struct rf_context *ctx, const double rows[4][4])
{
    multiply(ctx, from_doubles((const double *)rows, true));
}

void rf_gl_LoadIdentity(struct rf_context *ctx)
{
    load(ctx, rf_identity_matrix);
}

void rf_gl_LoadMatrixf(struct rf_context *ctx, const GLfloat *m)
{
    load(ctx, from_floats(m, false));
}

void rf_gl_LoadMatrixd(struct rf_context *ctx, const GLdouble *m)
{
    load(ctx, from_doubles(m, false));
}

void rf_gl_LoadTransposeMatrixf(struct rf_context *ctx, const GLfloat *m)
{
    load(ctx, from_floats(m, true));
}

void rf_gl_LoadTransposeMatrixd(struct rf_context *ctx, const GLdouble *m)
{
    load(ctx, from_doubles(m, true));
}

void rf_gl_MultMatrixf(struct rf_context *ctx, const GLfloat *m)
{
    multiply(ctx, from_floats(m, false));
}

void rf_gl_MultMatrixd(struct rf_context *ctx, const GLdouble *m)
{
    multiply(ctx, from_doubles(m, false));
}

void rf_gl_MultTransposeMatrixf(struct rf_context *ctx, const GLfloat *m)
{
    multiply(ctx, from_floats(m, true));
}

void rf_gl_MultTransposeMatrixd(struct rf_context *ctx, const GLdouble *m)
{
    multiply(ctx, from_doubles(m, true));
}

void rf_gl_Translated(struct rf_context *ctx, GLdouble x, GLdouble y, GLdouble z)
{
    multiply_by_rows(ctx,
                     (const double[4][4]){{1, 0, 0, x}, {0, 1, 0, y}, {0, 0, 1, z}, {0, 0, 0, 1}});
}

void rf_gl_Translatef(struct rf_context *ctx, GLfloat x, GLfloat y, GLfloat z)
{
    rf_gl_Translated(ctx, x, y, z);
}

void rf_gl_Scaled(struct rf_context *ctx, GLdouble x, GLdouble y, GLdouble z)
{
    multiply_by_rows(ctx,
                     (const double[4][4]){{x, 0, 0, 0}, {0, y, 0, 0}, {0, 0, z, 0}, {0, 0, 0, 1}});
}

void rf_gl_Scalef(struct rf_context *ctx, GLfloat x, GLfloat y, GLfloat z)
{
    rf_gl_Scaled(ctx, x, y, z);
}

void rf_gl_Rotated(struct rf_context *ctx, GLdouble angle, GLdouble x, GLdouble y, GLdouble z)
{
    double length = sqrt(x * x + y * y + z * z);
    if (length == 0)
        return;
    x /= length;
    y /= length;
    z /= length;
    double s = sin(angle * (M_PI / 180));
    double c = cos(angle * (M_PI / 180));
    double k = 1 - c;
    const double rows[4][4] = {
        {x * x * k + c, x * y * k - z * s, x * z * k + y * s, 0},
        {y * x * k + z * s, y * y * k + c, y * z * k - x * s, 0},
        {z * x * k - y * s, z * y * k + x * s, z * z * k + c, 0},
        {0, 0, 0, 1},
    };
    multiply_by_rows(ctx, rows);
}

void rf_gl_Rotatef(struct rf_context *ctx, GLfloat angle, GLfloat x, GLfloat y, GLfloat z)
{
    rf_gl_Rotated(ctx, angle, x, y, z);
}

static bool check_volume(struct rf_context *ctx, double width, double height, double depth)
{
    if (width != 0 && height != 0 && depth != 0)
        return true;
    rf_error(ctx, GL_INVALID_VALUE, "two opposite planes of the view volume are the same");
    return false;
}

void rf_gl_Frustum(struct rf_context *ctx, GLdouble left, GLdouble right, GLdouble bottom,
                   GLdouble top, GLdouble zNear, GLdouble zFar)
{
    double width = right - left;
    double height = top - bottom;
    double depth = zFar - zNear;
    if (zNear <= 0 || zFar <= 0) {
        rf_error(ctx, GL_INVALID_VALUE, "the near and far distances must be positive");
        return;
    }
    if (!check_volume(ctx, width, height, depth))
        return;
    const double rows[4][4] = {
        {2 * zNear / width, 0, (right + left) / width, 0},
        {0, 2 * zNear / height, (top + bottom) / height, 0},
        {0, 0, -(zFar + zNear) / depth, -2 * zFar * zNear / depth},
        {0, 0, -1, 0},
    };
    multiply_by_rows(ctx, rows);
}

void rf_gl_Ortho(struct rf_context *ctx, GLdouble left, GLdouble right, GLdouble bottom,
                 GLdouble top, GLdouble zNear, GLdouble zFar)
{
    double width = right - left;
    double height = top - bottom;
    double depth = zFar - zNear;
    if (!check_volume(ctx, width, height, depth))
        return;
    const double rows[4][4] = {
        {2 / width, 0, 0, -(right + left) / width},
        {0, 2 / height, 0, -(top + bottom) / height},
        {0, 0, -2 / depth, -(zFar + zNear) / depth},
        {0, 0, 0, 1},
    };
    multiply_by_rows(ctx, rows);
}
