/* Environment, local and named parameters. They have no type: each keeps the bits that it was
 * given. */
#include <stdlib.h>

#include "api/commands.h"
#include "assembly/programs.h"

enum bank {
    ENVIRONMENT,
    LOCAL,
    NV_PARAMETERS, /* the start of the vertex environment, by its older name */
};

const union rf_vector *rf_program_locals(const struct rf_program *program)
{
    static const union rf_vector zeroes[RF_ASSEMBLY_BANK_SIZE];
    return program->locals ? program->locals : zeroes;
}

static bool check_range(struct rf_context *ctx, enum bank bank, GLenum target, GLuint index,
                        GLsizei count, enum rf_stage *stage)
{
    if (bank == NV_PARAMETERS && !rf_check_program_target(ctx, target, GL_VERTEX_PROGRAM_NV))
        return false;
    if (!rf_program_stage(ctx, target, stage))
        return false;

    GLuint size = bank == NV_PARAMETERS ? RF_ASSEMBLY_NV_PARAMETERS : RF_ASSEMBLY_BANK_SIZE;
    if (count >= 0 && index <= size && (GLuint)count <= size - index)
        return true;
    rf_error(ctx, GL_INVALID_VALUE, "there are %u parameters, so not %d from number %u", size,
             count, index);
    return false;
}

/* Returns where to store the parameters, or NULL with the GL error set. */
static union rf_vector *writable(struct rf_context *ctx, enum bank bank, GLenum target,
                                 GLuint index, GLsizei count)
{
    enum rf_stage stage;
    if (!check_range(ctx, bank, target, index, count, &stage))
        return NULL;

    struct rf_assembly_state *state = rf_assembly_state(ctx);
    if (bank != LOCAL) {
        bool is_free = stage != RF_STAGE_VERTEX || rf_check_untracked(ctx, index, count);
        return is_free ? &state->environment[stage][index] : NULL;
    }

    struct rf_program *program = state->bound[stage];
    if (!program->locals) {
        program->locals = calloc(RF_ASSEMBLY_BANK_SIZE, sizeof *program->locals);
        if (!program->locals) {
            rf_out_of_memory(ctx);
            return NULL;
        }
        rf_state_changed();
    }
    return &program->locals[index];
}

static const union rf_vector *readable(struct rf_context *ctx, enum bank bank, GLenum target,
                                       GLuint index)
{
    enum rf_stage stage;
    if (!check_range(ctx, bank, target, index, 1, &stage))
        return NULL;

    struct rf_assembly_state *state = rf_assembly_state(ctx);
    if (bank == LOCAL)
        return &rf_program_locals(state->bound[stage])[index];
    rf_update_tracked_matrices(ctx);
    return &state->environment[stage][index];
}

static const union rf_vector *readable_nv(struct rf_context *ctx, GLenum target, GLuint index,
                                          GLenum name)
{
    if (name == GL_PROGRAM_PARAMETER_NV)
        return readable(ctx, NV_PARAMETERS, target, index);
    rf_invalid_enum(ctx, "property of a parameter", name);
    return NULL;
}

static union rf_vector *named(struct rf_context *ctx, GLuint id, GLsizei length,
                              const GLubyte *name)
{
    struct rf_program *program = rf_program_find(ctx, id);
    if (!program)
        return NULL;
    if (!program->code || program->code->kind != RF_PROGRAM_FRAGMENT) {
        rf_error(ctx, GL_INVALID_OPERATION, "program %u is not a loaded fragment program", id);
        return NULL;
    }
    if (length <= 0 || !name) {
        rf_error(ctx, GL_INVALID_VALUE, "the name is null, or its length (%d) is not positive",
                 length);
        return NULL;
    }

    union rf_vector *value = rf_assembly_find_named(program->code, (const char *)name, length);
    if (!value)
        rf_error(ctx, GL_INVALID_VALUE, "program %u does not DECLARE '%.*s'", id,
                 RF_MIN(length, 64), (const char *)name);
    return value;
}

/* The next four functions do nothing if `parameters` is NULL, so a caller can hand them the result
 * of a failed lookup. */

static void store_bits(union rf_vector *parameters, const void *values, GLsizei count)
{
    if (parameters && count)
        memcpy(parameters, values, count * sizeof *parameters);
}

static void store_doubles(union rf_vector *parameters, const GLdouble *values, GLsizei count)
{
    for (GLsizei i = 0; parameters && i < 4 * count; i++)
        parameters[i / 4].f[i % 4] = (float)values[i];
}

static void fetch_bits(const union rf_vector *parameter, void *values)
{
    if (parameter)
        memcpy(values, parameter, sizeof *parameter);
}

static void fetch_doubles(const union rf_vector *parameter, GLdouble *values)
{
    for (int i = 0; parameter && i < 4; i++)
        values[i] = parameter->f[i];
}

void rf_gl_ProgramEnvParameter4fARB(struct rf_context *ctx, GLenum target, GLuint index, GLfloat x,
                                    GLfloat y, GLfloat z, GLfloat w)
{
    store_bits(writable(ctx, ENVIRONMENT, target, index, 1), (const GLfloat[]){x, y, z, w}, 1);
}

void rf_gl_ProgramEnvParameter4fvARB(struct rf_context *ctx, GLenum target, GLuint index,
                                     const GLfloat *params)
{
    store_bits(writable(ctx, ENVIRONMENT, target, index, 1), params, 1);
}

void rf_gl_ProgramEnvParameter4dARB(struct rf_context *ctx, GLenum target, GLuint index, GLdouble x,
                                    GLdouble y, GLdouble z, GLdouble w)
{
    store_doubles(writable(ctx, ENVIRONMENT, target, index, 1), (const GLdouble[]){x, y, z, w}, 1);
}

void rf_gl_ProgramEnvParameter4dvARB(struct rf_context *ctx, GLenum target, GLuint index,
                                     const GLdouble *params)
{
    store_doubles(writable(ctx, ENVIRONMENT, target, index, 1), params, 1);
}

void rf_gl_ProgramEnvParameterI4iNV(struct rf_context *ctx, GLenum target, GLuint index, GLint x,
                                    GLint y, GLint z, GLint w)
{
    store_bits(writable(ctx, ENVIRONMENT, target, index, 1), (const GLint[]){x, y, z, w}, 1);
}

void rf_gl_ProgramEnvParameterI4ivNV(struct rf_context *ctx, GLenum target, GLuint index,
                                     const GLint *params)
{
    store_bits(writable(ctx, ENVIRONMENT, target, index, 1), params, 1);
}

void rf_gl_ProgramEnvParameterI4uiNV(struct rf_context *ctx, GLenum target, GLuint index, GLuint x,
                                     GLuint y, GLuint z, GLuint w)
{
    store_bits(writable(ctx, ENVIRONMENT, target, index, 1), (const GLuint[]){x, y, z, w}, 1);
}

void rf_gl_ProgramEnvParameterI4uivNV(struct rf_context *ctx, GLenum target, GLuint index,
                                      const GLuint *params)
{
    store_bits(writable(ctx, ENVIRONMENT, target, index, 1), params, 1);
}

void rf_gl_ProgramEnvParameters4fvEXT(struct rf_context *ctx, GLenum target, GLuint index,
                                      GLsizei count, const GLfloat *params)
{
    store_bits(writable(ctx, ENVIRONMENT, target, index, count), params, count);
}

void rf_gl_ProgramEnvParametersI4ivNV(struct rf_context *ctx, GLenum target, GLuint index,
                                      GLsizei count, const GLint *params)
{
    store_bits(writable(ctx, ENVIRONMENT, target, index, count), params, count);
}

void rf_gl_ProgramEnvParametersI4uivNV(struct rf_context *ctx, GLenum target, GLuint index,
                                       GLsizei count, const GLuint *params)
{
    store_bits(writable(ctx, ENVIRONMENT, target, index, count), params, count);
}

void rf_gl_GetProgramEnvParameterfvARB(struct rf_context *ctx, GLenum target, GLuint index,
                                       GLfloat *params)
{
    fetch_bits(readable(ctx, ENVIRONMENT, target, index), params);
}

void rf_gl_GetProgramEnvParameterdvARB(struct rf_context *ctx, GLenum target, GLuint index,
                                       GLdouble *params)
{
    fetch_doubles(readable(ctx, ENVIRONMENT, target, index), params);
}

void rf_gl_GetProgramEnvParameterIivNV(struct rf_context *ctx, GLenum target, GLuint index,
                                       GLint *params)
{
    fetch_bits(readable(ctx, ENVIRONMENT, target, index), params);
}

void rf_gl_GetProgramEnvParameterIuivNV(struct rf_context *ctx, GLenum target, GLuint index,
                                        GLuint *params)
{
    fetch_bits(readable(ctx, ENVIRONMENT, target, index), params);
}

void rf_gl_ProgramLocalParameter4fARB(struct rf_context *ctx, GLenum target, GLuint index,
                                      GLfloat x, GLfloat y, GLfloat z, GLfloat w)
{
    store_bits(writable(ctx, LOCAL, target, index, 1), (const GLfloat[]){x, y, z, w}, 1);
}

void rf_gl_ProgramLocalParameter4fvARB(struct rf_context *ctx, GLenum target, GLuint index,
                                       const GLfloat *params)
{
    store_bits(writable(ctx, LOCAL, target, index, 1), params, 1);
}

void rf_gl_ProgramLocalParameter4dARB(struct rf_context *ctx, GLenum target, GLuint index,
                                      GLdouble x, GLdouble y, GLdouble z, GLdouble w)
{
    store_doubles(writable(ctx, LOCAL, target, index, 1), (const GLdouble[]){x, y, z, w}, 1);
}

void rf_gl_ProgramLocalParameter4dvARB(struct rf_context *ctx, GLenum target, GLuint index,
                                       const GLdouble *params)
{
    store_doubles(writable(ctx, LOCAL, target, index, 1), params, 1);
}

void rf_gl_ProgramLocalParameterI4iNV(struct rf_context *ctx, GLenum target, GLuint index, GLint x,
                                      GLint y, GLint z, GLint w)
{
    store_bits(writable(ctx, LOCAL, target, index, 1), (const GLint[]){x, y, z, w}, 1);
}

void rf_gl_ProgramLocalParameterI4ivNV(struct rf_context *ctx, GLenum target, GLuint index,
                                       const GLint *params)
{
    store_bits(writable(ctx, LOCAL, target, index, 1), params, 1);
}

void rf_gl_ProgramLocalParameterI4uiNV(struct rf_context *ctx, GLenum target, GLuint index,
                                       GLuint x, GLuint y, GLuint z, GLuint w)
{
    store_bits(writable(ctx, LOCAL, target, index, 1), (const GLuint[]){x, y, z, w}, 1);
}

void rf_gl_ProgramLocalParameterI4uivNV(struct rf_context *ctx, GLenum target, GLuint index,
                                        const GLuint *params)
{
    store_bits(writable(ctx, LOCAL, target, index, 1), params, 1);
}

void rf_gl_ProgramLocalParameters4fvEXT(struct rf_context *ctx, GLenum target, GLuint index,
                                        GLsizei count, const GLfloat *params)
{
    store_bits(writable(ctx, LOCAL, target, index, count), params, count);
}

void rf_gl_ProgramLocalParametersI4ivNV(struct rf_context *ctx, GLenum target, GLuint index,
                                        GLsizei count, const GLint *params)
{
    store_bits(writable(ctx, LOCAL, target, index, count), params, count);
}

void rf_gl_ProgramLocalParametersI4uivNV(struct rf_context *ctx, GLenum target, GLuint index,
                                         GLsizei count, const GLuint *params)
{
    store_bits(writable(ctx, LOCAL, target, index, count), params, count);
}

void rf_gl_GetProgramLocalParameterfvARB(struct rf_context *ctx, GLenum target, GLuint index,
                                         GLfloat *params)
{
    fetch_bits(readable(ctx, LOCAL, target, index), params);
}

void rf_gl_GetProgramLocalParameterdvARB(struct rf_context *ctx, GLenum target, GLuint index,
                                         GLdouble *params)
{
    fetch_doubles(readable(ctx, LOCAL, target, index), params);
}

void rf_gl_GetProgramLocalParameterIivNV(struct rf_context *ctx, GLenum target, GLuint index,
                                         GLint *params)
{
    fetch_bits(readable(ctx, LOCAL, target, index), params);
}

void rf_gl_GetProgramLocalParameterIuivNV(struct rf_context *ctx, GLenum target, GLuint index,
                                          GLuint *params)
{
    fetch_bits(readable(ctx, LOCAL, target, index), params);
}

void rf_gl_ProgramParameter4fNV(struct rf_context *ctx, GLenum target, GLuint index, GLfloat x,
                                GLfloat y, GLfloat z, GLfloat w)
{
    store_bits(writable(ctx, NV_PARAMETERS, target, index, 1), (const GLfloat[]){x, y, z, w}, 1);
}

void rf_gl_ProgramParameter4fvNV(struct rf_context *ctx, GLenum target, GLuint index,
                                 const GLfloat *v)
{
    store_bits(writable(ctx, NV_PARAMETERS, target, index, 1), v, 1);
}

void rf_gl_ProgramParameters4fvNV(struct rf_context *ctx, GLenum target, GLuint index,
                                  GLsizei count, const GLfloat *v)
{
    store_bits(writable(ctx, NV_PARAMETERS, target, index, count), v, count);
}

void rf_gl_ProgramParameter4dNV(struct rf_context *ctx, GLenum target, GLuint index, GLdouble x,
                                GLdouble y, GLdouble z, GLdouble w)
{
    store_doubles(writable(ctx, NV_PARAMETERS, target, index, 1), (const GLdouble[]){x, y, z, w},
                  1);
}

void rf_gl_ProgramParameter4dvNV(struct rf_context *ctx, GLenum target, GLuint index,
                                 const GLdouble *v)
{
    store_doubles(writable(ctx, NV_PARAMETERS, target, index, 1), v, 1);
}

void rf_gl_ProgramParameters4dvNV(struct rf_context *ctx, GLenum target, GLuint index,
                                  GLsizei count, const GLdouble *v)
{
    store_doubles(writable(ctx, NV_PARAMETERS, target, index, count), v, count);
}

void rf_gl_GetProgramParameterfvNV(struct rf_context *ctx, GLenum target, GLuint index,
                                   GLenum pname, GLfloat *params)
{
    fetch_bits(readable_nv(ctx, target, index, pname), params);
}

void rf_gl_ProgramNamedParameter4fNV(struct rf_context *ctx, GLuint id, GLsizei len,
                                     const GLubyte *name, GLfloat x, GLfloat y, GLfloat z,
                                     GLfloat w)
{
    store_bits(named(ctx, id, len, name), (const GLfloat[]){x, y, z, w}, 1);
}

void rf_gl_ProgramNamedParameter4fvNV(struct rf_context *ctx, GLuint id, GLsizei len,
                                      const GLubyte *name, const GLfloat *v)
{
    store_bits(named(ctx, id, len, name), v, 1);
}

void rf_gl_GetProgramNamedParameterfvNV(struct rf_context *ctx, GLuint id, GLsizei len,
                                        const GLubyte *name, GLfloat *params)
{
    fetch_bits(named(ctx, id, len, name), params);
}

void rf_gl_GetProgramParameterdvNV(struct rf_context *ctx, GLenum target, GLuint index,
                                   GLenum pname, GLdouble *params)
{
    fetch_doubles(readable_nv(ctx, target, index, pname), params);
}

void rf_gl_ProgramNamedParameter4dNV(struct rf_context *ctx, GLuint id, GLsizei len,
                                     const GLubyte *name, GLdouble x, GLdouble y, GLdouble z,
                                     GLdouble w)
{
    store_doubles(named(ctx, id, len, name), (const GLdouble[]){x, y, z, w}, 1);
}

void rf_gl_ProgramNamedParameter4dvNV(struct rf_context *ctx, GLuint id, GLsizei len,
                                      const GLubyte *name, const GLdouble *v)
{
    store_doubles(named(ctx, id, len, name), v, 1);
}

void rf_gl_GetProgramNamedParameterdvNV(struct rf_context *ctx, GLuint id, GLsizei len,
                                        const GLubyte *name, GLdouble *params)
{
    fetch_doubles(named(ctx, id, len, name), params);
}
