/* Queries of shader and program objects, other than of the values of uniforms. */
#include "api/commands.h"
#include "glsl/object.h"

/* The GL names of types. Vectors are indexed by base type and rows, matrices by columns and rows,
 * and samplers by target and scalar type, with the shadow sampler last. */
static const GLenum vector_types[][4] = {
    [RF_GLSL_FLOAT] = {GL_FLOAT, GL_FLOAT_VEC2, GL_FLOAT_VEC3, GL_FLOAT_VEC4},
    [RF_GLSL_INT] = {GL_INT, GL_INT_VEC2, GL_INT_VEC3, GL_INT_VEC4},
    [RF_GLSL_UINT] = {GL_UNSIGNED_INT, GL_UNSIGNED_INT_VEC2, GL_UNSIGNED_INT_VEC3,
                      GL_UNSIGNED_INT_VEC4},
    [RF_GLSL_BOOL] = {GL_BOOL, GL_BOOL_VEC2, GL_BOOL_VEC3, GL_BOOL_VEC4},
};
static const GLenum matrix_types[3][3] = {
    {GL_FLOAT_MAT2, GL_FLOAT_MAT2x3, GL_FLOAT_MAT2x4},
    {GL_FLOAT_MAT3x2, GL_FLOAT_MAT3, GL_FLOAT_MAT3x4},
    {GL_FLOAT_MAT4x2, GL_FLOAT_MAT4x3, GL_FLOAT_MAT4},
};
#define SAMPLERS(kind) GL_SAMPLER_##kind, GL_INT_SAMPLER_##kind, GL_UNSIGNED_INT_SAMPLER_##kind
static const GLenum sampler_types[RF_TEXTURE_TARGET_COUNT][4] = {
    [RF_TEXTURE_1D] = {SAMPLERS(1D), GL_SAMPLER_1D_SHADOW},
    [RF_TEXTURE_2D] = {SAMPLERS(2D), GL_SAMPLER_2D_SHADOW},
    [RF_TEXTURE_RECTANGLE] = {SAMPLERS(2D_RECT), GL_SAMPLER_2D_RECT_SHADOW},
    [RF_TEXTURE_3D] = {SAMPLERS(3D)},
    [RF_TEXTURE_CUBE] = {SAMPLERS(CUBE), GL_SAMPLER_CUBE_SHADOW},
    [RF_TEXTURE_1D_ARRAY] = {SAMPLERS(1D_ARRAY), GL_SAMPLER_1D_ARRAY_SHADOW},
    [RF_TEXTURE_2D_ARRAY] = {SAMPLERS(2D_ARRAY), GL_SAMPLER_2D_ARRAY_SHADOW},
    [RF_TEXTURE_BUFFER] = {SAMPLERS(BUFFER)},
};

/* A program that is not linked reports these empty lists. */
static const struct rf_glsl_program nothing;

static GLenum type_of(const struct rf_glsl_shape *shape)
{
    if (shape->base == RF_GLSL_SAMPLER)
        return sampler_types[shape->sampler.target]
                            [shape->sampler.shadow ? 3 : shape->sampler.scalar];
    if (shape->columns > 1)
        return matrix_types[shape->columns - 2][shape->rows - 2];
    return vector_types[shape->base][shape->rows - 1];
}

static const struct rf_glsl_program *linked(const struct rf_program_object *object)
{
    return object->is_linked ? object->executable->program : &nothing;
}

static GLint size_with_terminator(const char *text)
{
    return text ? (GLint)strlen(text) + 1 : 0;
}

/* `array_suffix` follows the name of an array. */
static GLint longest_name(const struct rf_glsl_resources *resources, const char *array_suffix)
{
    size_t longest = 0;
    for (size_t i = 0; i < resources->count; i++) {
        const struct rf_glsl_resource *resource = &resources->items[i];
        longest = RF_MAX(longest, strlen(resource->name) + 1 +
                                      (resource->length ? strlen(array_suffix) : 0));
    }
    return (GLint)longest;
}

/* These return false if the object has no such parameter. */

static bool shader_parameter(const struct rf_shader_object *shader, GLenum name, GLint *value)
{
    switch (name) {
    case GL_SHADER_TYPE:
        *value = (GLint)shader->type;
        return true;
    case GL_COMPILE_STATUS:
        *value = shader->compiled != NULL;
        return true;
    case GL_SHADER_SOURCE_LENGTH:
        *value = size_with_terminator(shader->source);
        return true;
    default:
        return false;
    }
}

static bool feedback_parameter(const struct rf_program_object *program, GLenum name, GLint *value)
{
    switch (name) {
    case GL_TRANSFORM_FEEDBACK_BUFFER_MODE:
        *value = (GLint)program->feedback_mode;
        return true;
    case GL_TRANSFORM_FEEDBACK_VARYINGS:
        *value = (GLint)linked(program)->recorded.count;
        return true;
    case GL_TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH:
        *value = longest_name(&linked(program)->recorded, "");
        return true;
    default:
        return false;
    }
}

static bool program_parameter(struct rf_context *ctx, const struct rf_program_object *program,
                              GLenum name, GLint *value)
{
    switch (name) {
    case GL_LINK_STATUS:
        *value = program->is_linked;
        return true;
    case GL_VALIDATE_STATUS:
        *value = program->is_valid;
        return true;
    case GL_ATTACHED_SHADERS:
        *value = (GLint)program->shaders.count;
        return true;
    case GL_ACTIVE_ATTRIBUTES:
        *value = (GLint)linked(program)->attributes.count;
        return true;
    case GL_ACTIVE_ATTRIBUTE_MAX_LENGTH:
        *value = longest_name(&linked(program)->attributes, "");
        return true;
    case GL_ACTIVE_UNIFORMS:
        *value = (GLint)linked(program)->uniforms.count;
        return true;
    case GL_ACTIVE_UNIFORM_MAX_LENGTH:
        *value = longest_name(&linked(program)->uniforms, "[0]");
        return true;
    default:
        return rf_has(ctx, RF_EXT_transform_feedback) && feedback_parameter(program, name, value);
    }
}

static bool parameter(struct rf_context *ctx, const struct rf_glsl_object *object, GLenum name,
                      GLint *value)
{
    if (name == GL_DELETE_STATUS || name == GL_INFO_LOG_LENGTH) {
        *value = name == GL_DELETE_STATUS ? object->is_deleted : size_with_terminator(object->log);
        return true;
    }
    if (object->kind == GL_SHADER_OBJECT_ARB)
        return shader_parameter((const struct rf_shader_object *)object, name, value);
    return program_parameter(ctx, (const struct rf_program_object *)object, name, value);
}

void rf_gl_GetShaderiv(struct rf_context *ctx, GLuint shader, GLenum pname, GLint *params)
{
    const struct rf_shader_object *object = rf_glsl_find_shader(ctx, shader);
    if (object && !parameter(ctx, &object->base, pname, params))
        rf_invalid_enum(ctx, "shader parameter", pname);
}

void rf_gl_GetProgramiv(struct rf_context *ctx, GLuint program, GLenum pname, GLint *params)
{
    const struct rf_program_object *object = rf_glsl_find_program(ctx, program);
    if (object && !parameter(ctx, &object->base, pname, params))
        rf_invalid_enum(ctx, "program parameter", pname);
}

static bool object_parameter(struct rf_context *ctx, GLuint name, GLenum pname, GLint *value)
{
    const struct rf_glsl_object *object = rf_glsl_find_object(ctx, name);
    if (!object)
        return false;
    if (pname == GL_OBJECT_TYPE_ARB) {
        *value = (GLint)object->kind;
        return true;
    }
    if (parameter(ctx, object, pname, value))
        return true;

    GLint unused;
    if (shader_parameter(&(struct rf_shader_object){0}, pname, &unused) ||
        program_parameter(ctx, &(struct rf_program_object){0}, pname, &unused))
        rf_error(ctx, GL_INVALID_OPERATION, "object %u has no %s", name, rf_enum_name(pname));
    else
        rf_invalid_enum(ctx, "object parameter", pname);
    return false;
}

void rf_gl_GetObjectParameterivARB(struct rf_context *ctx, GLhandleARB obj, GLenum pname,
                                   GLint *params)
{
    object_parameter(ctx, obj, pname, params);
}

void rf_gl_GetObjectParameterfvARB(struct rf_context *ctx, GLhandleARB obj, GLenum pname,
                                   GLfloat *params)
{
    GLint value;
    if (object_parameter(ctx, obj, pname, &value))
        *params = (GLfloat)value;
}

GLhandleARB rf_gl_GetHandleARB(struct rf_context *ctx, GLenum pname)
{
    const struct rf_program_object *program = rf_glsl_area_of(ctx)->current;
    if (pname == GL_PROGRAM_OBJECT_ARB)
        return program ? program->base.name : 0;
    rf_invalid_enum(ctx, "kind of handle", pname);
    return 0;
}

/* The caller's room for a string. */
struct string_result {
    GLsizei size;
    GLsizei *length;
    GLchar *text;
};

static bool check_size(struct rf_context *ctx, GLsizei size)
{
    if (size < 0)
        rf_error(ctx, GL_INVALID_VALUE, "the size is negative");
    return size >= 0;
}

/* `text` may be NULL. */
static bool return_string(struct rf_context *ctx, struct string_result result, const char *text,
                          const char *suffix)
{
    if (!check_size(ctx, result.size))
        return false;
    size_t length = 0;
    if (result.size && result.text) {
        const char *parts[] = {text ? text : "", suffix};
        for (size_t i = 0; i < RF_COUNT(parts); i++) {
            size_t count = strnlen(parts[i], result.size - 1 - length);
            memcpy(result.text + length, parts[i], count);
            length += count;
        }
        result.text[length] = '\0';
    }
    if (result.length)
        *result.length = (GLsizei)length;
    return true;
}

void rf_gl_GetShaderSource(struct rf_context *ctx, GLuint shader, GLsizei bufSize, GLsizei *length,
                           GLchar *source)
{
    const struct rf_shader_object *object = rf_glsl_find_shader(ctx, shader);
    if (object)
        return_string(ctx, (struct string_result){bufSize, length, source}, object->source, "");
}

void rf_gl_GetInfoLogARB(struct rf_context *ctx, GLhandleARB obj, GLsizei maxLength,
                         GLsizei *length, GLcharARB *infoLog)
{
    const struct rf_glsl_object *object = rf_glsl_find_object(ctx, obj);
    if (object)
        return_string(ctx, (struct string_result){maxLength, length, infoLog}, object->log, "");
}

void rf_gl_GetShaderInfoLog(struct rf_context *ctx, GLuint shader, GLsizei bufSize, GLsizei *length,
                            GLchar *infoLog)
{
    if (rf_glsl_find_shader(ctx, shader))
        rf_gl_GetInfoLogARB(ctx, shader, bufSize, length, infoLog);
}

void rf_gl_GetProgramInfoLog(struct rf_context *ctx, GLuint program, GLsizei bufSize,
                             GLsizei *length, GLchar *infoLog)
{
    if (rf_glsl_find_program(ctx, program))
        rf_gl_GetInfoLogARB(ctx, program, bufSize, length, infoLog);
}

void rf_gl_GetAttachedShaders(struct rf_context *ctx, GLuint program, GLsizei maxCount,
                              GLsizei *count, GLuint *shaders)
{
    const struct rf_program_object *object = rf_glsl_find_program(ctx, program);
    if (!object || !check_size(ctx, maxCount))
        return;
    size_t returned = shaders ? RF_MIN(object->shaders.count, (size_t)maxCount) : 0;
    for (size_t i = 0; i < returned; i++)
        shaders[i] = object->shaders.items[i]->base.name;
    if (count)
        *count = (GLsizei)returned;
}

void rf_gl_GetAttachedObjectsARB(struct rf_context *ctx, GLhandleARB containerObj, GLsizei maxCount,
                                 GLsizei *count, GLhandleARB *obj)
{
    rf_gl_GetAttachedShaders(ctx, containerObj, maxCount, count, obj);
}

static void describe(struct rf_context *ctx, const struct rf_glsl_resources *resources,
                     GLuint index, const char *array_suffix, struct string_result name, GLint *size,
                     GLenum *type)
{
    if (index >= resources->count) {
        rf_error(ctx, GL_INVALID_VALUE, "index %u is not below the count, %zu", index,
                 resources->count);
        return;
    }
    const struct rf_glsl_resource *resource = &resources->items[index];
    if (!return_string(ctx, name, resource->name, resource->length ? array_suffix : ""))
        return;
    if (size)
        *size = (GLint)RF_MAX(resource->length, 1);
    if (type)
        *type = type_of(&resource->shape);
}

void rf_gl_GetActiveUniform(struct rf_context *ctx, GLuint program, GLuint index, GLsizei bufSize,
                            GLsizei *length, GLint *size, GLenum *type, GLchar *name)
{
    const struct rf_program_object *object = rf_glsl_find_program(ctx, program);
    if (object)
        describe(ctx, &linked(object)->uniforms, index, "[0]",
                 (struct string_result){bufSize, length, name}, size, type);
}

void rf_gl_GetActiveAttrib(struct rf_context *ctx, GLuint program, GLuint index, GLsizei bufSize,
                           GLsizei *length, GLint *size, GLenum *type, GLchar *name)
{
    const struct rf_program_object *object = rf_glsl_find_program(ctx, program);
    if (object)
        describe(ctx, &linked(object)->attributes, index, "",
                 (struct string_result){bufSize, length, name}, size, type);
}

void rf_gl_GetTransformFeedbackVarying(struct rf_context *ctx, GLuint program, GLuint index,
                                       GLsizei bufSize, GLsizei *length, GLsizei *size,
                                       GLenum *type, GLchar *name)
{
    const struct rf_program_object *object = rf_glsl_find_program(ctx, program);
    if (object)
        describe(ctx, &linked(object)->recorded, index, "",
                 (struct string_result){bufSize, length, name}, size, type);
}

static GLint location_of(const struct rf_glsl_resources *resources, const char *name)
{
    for (size_t i = 0; name && i < resources->count; i++) {
        if (!resources->items[i].built_in && !strcmp(resources->items[i].name, name))
            return (GLint)resources->items[i].place;
    }
    return -1;
}

GLint rf_gl_GetAttribLocation(struct rf_context *ctx, GLuint program, const GLchar *name)
{
    const struct rf_executable *executable = rf_glsl_find_executable(ctx, program);
    return executable ? location_of(&executable->program->attributes, name) : -1;
}

GLint rf_gl_GetFragDataLocation(struct rf_context *ctx, GLuint program, const GLchar *name)
{
    const struct rf_executable *executable = rf_glsl_find_executable(ctx, program);
    return executable ? location_of(&executable->program->outputs, name) : -1;
}
