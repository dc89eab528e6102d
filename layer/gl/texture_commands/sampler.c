/* ARB_sampler_objects. */
#include <stdlib.h>

#include "api/commands.h"
#include "texture_commands/parameter.h"

static struct rf_names *sampler_names(const struct rf_context *ctx)
{
    return &rf_texture_shared(ctx)->samplers;
}

/* A generated name gets its object when it is first used. NULL with the GL error set. */
static struct rf_sampler *use_sampler(struct rf_context *ctx, GLuint name)
{
    struct rf_sampler *sampler = rf_names_find(sampler_names(ctx), name);
    if (sampler)
        return sampler;
    if (!rf_names_in_use(sampler_names(ctx), name)) {
        rf_error(ctx, GL_INVALID_OPERATION, "%u is not a name from glGenSamplers", name);
        return NULL;
    }

    sampler = malloc(sizeof *sampler);
    if (!sampler || !rf_names_set(sampler_names(ctx), name, sampler)) {
        free(sampler);
        rf_out_of_memory(ctx);
        return NULL;
    }
    *sampler =
        (struct rf_sampler){name, .references = 1, .parameters = rf_initial_texture_parameters};
    return sampler;
}

void rf_gl_GenSamplers(struct rf_context *ctx, GLsizei count, GLuint *samplers)
{
    rf_names_generate(ctx, sampler_names(ctx), count, samplers);
}

static void delete_sampler(struct rf_context *ctx, void *sampler)
{
    struct rf_sampler **bound = rf_texture_context(ctx)->samplers;
    for (int unit = 0; unit < RF_MAX_TEXTURE_UNITS; unit++) {
        if (bound[unit] == sampler)
            rf_hold_sampler(&bound[unit], NULL);
    }
    rf_release_named_sampler(ctx, sampler);
}

void rf_gl_DeleteSamplers(struct rf_context *ctx, GLsizei count, const GLuint *samplers)
{
    rf_names_delete(ctx, sampler_names(ctx), count, samplers, delete_sampler);
}

GLboolean rf_gl_IsSampler(struct rf_context *ctx, GLuint sampler)
{
    return rf_names_in_use(sampler_names(ctx), sampler);
}

void rf_gl_BindSampler(struct rf_context *ctx, GLuint unit, GLuint sampler)
{
    if (unit >= RF_MAX_TEXTURE_UNITS) {
        rf_error(ctx, GL_INVALID_VALUE, "there is no unit %u; the last is %d", unit,
                 RF_MAX_TEXTURE_UNITS - 1);
        return;
    }
    struct rf_sampler *object = sampler ? use_sampler(ctx, sampler) : NULL;
    if (object || !sampler)
        rf_hold_sampler(&rf_texture_context(ctx)->samplers[unit], object);
}

static struct rf_parameter_owner parameters_of(struct rf_context *ctx, GLuint name)
{
    struct rf_sampler *sampler = use_sampler(ctx, name);
    return (struct rf_parameter_owner){.values = sampler ? &sampler->parameters : NULL};
}

void rf_gl_SamplerParameterf(struct rf_context *ctx, GLuint sampler, GLenum pname, GLfloat param)
{
    rf_set_texture_parameter(ctx, parameters_of(ctx, sampler), pname, RF_AS_FLOATS, &param, 1);
}

void rf_gl_SamplerParameteri(struct rf_context *ctx, GLuint sampler, GLenum pname, GLint param)
{
    rf_set_texture_parameter(ctx, parameters_of(ctx, sampler), pname, RF_AS_INTEGERS, &param, 1);
}

void rf_gl_SamplerParameterfv(struct rf_context *ctx, GLuint sampler, GLenum pname,
                              const GLfloat *param)
{
    rf_set_texture_parameter(ctx, parameters_of(ctx, sampler), pname, RF_AS_FLOATS, param, 4);
}

void rf_gl_GetSamplerParameterfv(struct rf_context *ctx, GLuint sampler, GLenum pname,
                                 GLfloat *params)
{
    rf_get_texture_parameter(ctx, parameters_of(ctx, sampler), pname, RF_AS_FLOATS, params);
}

void rf_gl_SamplerParameteriv(struct rf_context *ctx, GLuint sampler, GLenum pname,
                              const GLint *param)
{
    rf_set_texture_parameter(ctx, parameters_of(ctx, sampler), pname, RF_AS_INTEGERS, param, 4);
}

void rf_gl_GetSamplerParameteriv(struct rf_context *ctx, GLuint sampler, GLenum pname,
                                 GLint *params)
{
    rf_get_texture_parameter(ctx, parameters_of(ctx, sampler), pname, RF_AS_INTEGERS, params);
}

void rf_gl_SamplerParameterIiv(struct rf_context *ctx, GLuint sampler, GLenum pname,
                               const GLint *param)
{
    rf_set_texture_parameter(ctx, parameters_of(ctx, sampler), pname, RF_AS_PURE_INTEGERS, param,
                             4);
}

void rf_gl_GetSamplerParameterIiv(struct rf_context *ctx, GLuint sampler, GLenum pname,
                                  GLint *params)
{
    rf_get_texture_parameter(ctx, parameters_of(ctx, sampler), pname, RF_AS_PURE_INTEGERS, params);
}

void rf_gl_SamplerParameterIuiv(struct rf_context *ctx, GLuint sampler, GLenum pname,
                                const GLuint *param)
{
    rf_set_texture_parameter(ctx, parameters_of(ctx, sampler), pname, RF_AS_PURE_INTEGERS, param,
                             4);
}

void rf_gl_GetSamplerParameterIuiv(struct rf_context *ctx, GLuint sampler, GLenum pname,
                                   GLuint *params)
{
    rf_get_texture_parameter(ctx, parameters_of(ctx, sampler), pname, RF_AS_PURE_INTEGERS, params);
}
