/* The source of a shader object, and its compilation. */
#include <stdlib.h>

#include "api/commands.h"
#include "glsl/object.h"

struct rf_glsl_options rf_glsl_context_options(const struct rf_context *ctx)
{
    return (struct rf_glsl_options){
        .gpu_shader4 = rf_has(ctx, RF_EXT_gpu_shader4),
        .texture_array = rf_has(ctx, RF_EXT_texture_array),
        .draw_buffers = rf_has(ctx, RF_ARB_draw_buffers),
        .max_draw_buffers = ctx->profile->max_draw_buffers,
        .max_varying_components = 4 * RF_MIN(ctx->device->max_varyings, RF_MAX_GENERIC_VARYINGS),
        .max_array_components = ctx->device->max_array_components,
        .max_uniform_vectors = RF_MIN(ctx->device->max_uniform_range / sizeof(union rf_vector),
                                      RF_GLSL_MAX_UNIFORM_VECTORS),
    };
}

void rf_glsl_set_log(struct rf_context *ctx, struct rf_glsl_object *object, bool succeeded,
                     char *log)
{
    free(object->log);
    object->log = log;
    if (!succeeded && !log)
        rf_out_of_memory(ctx);
    else if (!succeeded)
        rf_log(RF_LOG_INFO, "%s(%u) failed:\n%.*s", ctx->command, object->name,
               (int)strlen(log) - 1, log);
}

/* Programs often count the terminating NUL in a length. */
static size_t string_length(const GLchar *const *strings, const GLint *lengths, GLsizei index)
{
    return lengths && lengths[index] >= 0 ? strnlen(strings[index], lengths[index])
                                          : strlen(strings[index]);
}

void rf_gl_ShaderSource(struct rf_context *ctx, GLuint shader, GLsizei count,
                        const GLchar *const *string, const GLint *length)
{
    struct rf_shader_object *object = rf_glsl_find_shader(ctx, shader);
    if (!object)
        return;
    bool is_complete = count == 0 || (count > 0 && string);
    uint64_t size = 1;
    for (GLsizei i = 0; i < count && is_complete; i++) {
        is_complete = string[i] != NULL;
        size += is_complete ? string_length(string, length, i) : 0;
    }
    if (!is_complete) {
        rf_error(ctx, GL_INVALID_VALUE, "the count is negative, or a string is NULL");
        return;
    }

    char *source = size <= INT32_MAX ? malloc(size) : NULL;
    if (!source) {
        rf_out_of_memory(ctx);
        return;
    }
    char *end = source;
    for (GLsizei i = 0; i < count; i++) {
        size_t part = string_length(string, length, i);
        memcpy(end, string[i], part);
        end += part;
    }
    *end = '\0';
    free(object->source);
    object->source = source;
}

void rf_gl_CompileShader(struct rf_context *ctx, GLuint shader)
{
    struct rf_shader_object *object = rf_glsl_find_shader(ctx, shader);
    if (!object)
        return;
    rf_glsl_compiled_free(object->compiled);
    object->compiled = NULL;
    if (!object->source) {
        rf_glsl_set_log(ctx, &object->base, false, strdup("error: the shader has no source\n"));
        return;
    }

    struct rf_glsl_options options = rf_glsl_context_options(ctx);
    struct rf_glsl_shader text = {
        .stage = object->type == GL_VERTEX_SHADER ? RF_STAGE_VERTEX : RF_STAGE_FRAGMENT,
        .text = object->source,
        .length = strlen(object->source),
    };
    char *log;
    object->compiled = rf_glsl_compile(&options, &text, &log);
    rf_glsl_set_log(ctx, &object->base, object->compiled != NULL, log);
}
