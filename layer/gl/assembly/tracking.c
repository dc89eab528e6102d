/* Matrix tracking and vertex state programs, the two features of NV_vertex_program that write
 * program parameters. */
#include "api/commands.h"
#include "assembly/programs.h"

static unsigned form_of(GLenum transform)
{
    bool both = transform == GL_INVERSE_TRANSPOSE_NV;
    return (both || transform == GL_INVERSE_NV ? RF_MATRIX_INVERSE : 0) |
           (both || transform == GL_TRANSPOSE_NV ? RF_MATRIX_TRANSPOSE : 0);
}

void rf_update_tracked_matrices(struct rf_context *ctx)
{
    struct rf_assembly_state *state = rf_assembly_state(ctx);
    for (uint64_t left = state->tracked; left; left &= left - 1) {
        int slot = __builtin_ctzll(left);
        const struct rf_tracking *tracking = &state->tracking[slot];
        struct rf_matrix matrix = rf_named_matrix(&ctx->state, tracking->name);
        float rows[4][4];
        rf_matrix_rows(rows, &matrix, form_of(tracking->transform));
        memcpy(&state->environment[RF_STAGE_VERTEX][4 * slot], rows, sizeof rows);
    }
}

bool rf_check_untracked(struct rf_context *ctx, unsigned first, unsigned count)
{
    const struct rf_assembly_state *state = rf_assembly_state(ctx);
    unsigned end = state->tracked ? RF_MIN(first + count, RF_ASSEMBLY_NV_PARAMETERS) : 0;
    for (unsigned index = first; index < end; index++) {
        GLenum matrix = state->tracking[index / 4].matrix;
        if (matrix != GL_NONE) {
            rf_error(ctx, GL_INVALID_OPERATION, "c[%u] cannot be written while it tracks %s", index,
                     rf_enum_name(matrix));
            return false;
        }
    }
    return true;
}

static struct rf_tracking *find_tracking(struct rf_context *ctx, GLenum target, GLuint address)
{
    if (!rf_check_program_target(ctx, target, GL_VERTEX_PROGRAM_NV))
        return NULL;
    if (address % 4 || address >= RF_ASSEMBLY_NV_PARAMETERS) {
        rf_error(ctx, GL_INVALID_VALUE, "the address %u is not a multiple of 4 below %d", address,
                 RF_ASSEMBLY_NV_PARAMETERS);
        return NULL;
    }
    return &rf_assembly_state(ctx)->tracking[address / 4];
}

static bool name_matrix(GLenum matrix, enum rf_matrix_name *name)
{
    static const struct {
        GLenum first;
        unsigned count;
        enum rf_matrix_name name;
    } matrices[] = {
        {GL_MODELVIEW, 1, RF_MATRIX_MODELVIEW},
        {GL_PROJECTION, 1, RF_MATRIX_PROJECTION},
        {GL_COLOR, 1, RF_MATRIX_COLOR},
        {GL_MODELVIEW_PROJECTION_NV, 1, RF_MATRIX_MODELVIEW_PROJECTION},
        {GL_TEXTURE0, RF_MAX_TEXTURE_COORDS, RF_MATRIX_TEXTURE0},
        {GL_MATRIX0_NV, RF_MAX_PROGRAM_MATRICES, RF_MATRIX_PROGRAM0},
        {GL_MATRIX0_ARB, RF_MAX_PROGRAM_MATRICES, RF_MATRIX_PROGRAM0},
    };
    for (size_t i = 0; i < RF_COUNT(matrices); i++) {
        if (matrix - matrices[i].first < matrices[i].count) {
            *name = matrices[i].name + (matrix - matrices[i].first);
            return true;
        }
    }
    return false;
}

void rf_gl_TrackMatrixNV(struct rf_context *ctx, GLenum target, GLuint address, GLenum matrix,
                         GLenum transform)
{
    struct rf_tracking *tracking = find_tracking(ctx, target, address);
    if (!tracking)
        return;

    GLuint unit = ctx->state.texture.active_unit;
    if (matrix == GL_TEXTURE && unit >= RF_MAX_TEXTURE_COORDS) {
        rf_error(ctx, GL_INVALID_OPERATION, "texture unit %u has no matrix", unit);
        return;
    }
    struct rf_tracking wanted = {.matrix = matrix == GL_TEXTURE ? GL_TEXTURE0 + unit : matrix,
                                 .transform = transform};
    if (matrix != GL_NONE && !name_matrix(wanted.matrix, &wanted.name)) {
        rf_invalid_enum(ctx, "matrix to track", matrix);
        return;
    }
    if (transform != GL_IDENTITY_NV && !form_of(transform)) {
        rf_invalid_enum(ctx, "matrix transform", transform);
        return;
    }

    /* Parameters that stop tracking keep their last values. */
    rf_update_tracked_matrices(ctx);
    *tracking = wanted;
    uint64_t *tracked = &rf_assembly_state(ctx)->tracked;
    uint64_t bit = UINT64_C(1) << address / 4;
    *tracked = matrix == GL_NONE ? *tracked & ~bit : *tracked | bit;
}

void rf_gl_GetTrackMatrixivNV(struct rf_context *ctx, GLenum target, GLuint address, GLenum pname,
                              GLint *params)
{
    const struct rf_tracking *tracking = find_tracking(ctx, target, address);
    if (!tracking)
        return;
    if (pname == GL_TRACK_MATRIX_NV)
        *params = tracking->matrix;
    else if (pname == GL_TRACK_MATRIX_TRANSFORM_NV)
        *params = tracking->transform;
    else
        rf_invalid_enum(ctx, "property of matrix tracking", pname);
}

void rf_gl_ExecuteProgramNV(struct rf_context *ctx, GLenum target, GLuint id, const GLfloat *params)
{
    if (!rf_check_program_target(ctx, target, GL_VERTEX_STATE_PROGRAM_NV))
        return;
    const struct rf_program *program = rf_program_find(ctx, id);
    if (!program)
        return;
    if (!program->code || program->code->kind != RF_PROGRAM_STATE) {
        rf_error(ctx, GL_INVALID_OPERATION, "program %u is not a loaded state program", id);
        return;
    }

    const struct rf_ir_program *ir = &program->code->ir;
    for (size_t i = 0; i < ir->instructions.count; i++) {
        const struct rf_ir_register *written = &ir->instructions.items[i].destination.reg;
        if (written->file == RF_IR_PARAMETER && !rf_check_untracked(ctx, written->index, 1))
            return;
    }
    rf_update_tracked_matrices(ctx);
    /* Applications give a null pointer when the program does not read v[0]. */
    rf_assembly_execute(program->code, params ? params : (const float[4]){0},
                        rf_assembly_state(ctx)->environment[RF_STAGE_VERTEX]);
}
