/* The lifetimes of shader and program objects. */
#include "glsl/object.h"

#include <stdlib.h>

#include "api/commands.h"

struct rf_glsl_object *rf_glsl_find_object(struct rf_context *ctx, GLuint name)
{
    struct rf_glsl_object *object = rf_names_find(rf_glsl_names(ctx), name);
    if (!object)
        rf_error(ctx, GL_INVALID_VALUE, "%u is neither a shader nor a program", name);
    return object;
}

static void *find_kind(struct rf_context *ctx, GLuint name, GLenum kind)
{
    struct rf_glsl_object *object = rf_glsl_find_object(ctx, name);
    if (object && object->kind != kind) {
        rf_error(ctx, GL_INVALID_OPERATION, "%u is not a %s", name,
                 kind == GL_SHADER_OBJECT_ARB ? "shader" : "program");
        return NULL;
    }
    return object;
}

struct rf_shader_object *rf_glsl_find_shader(struct rf_context *ctx, GLuint name)
{
    return find_kind(ctx, name, GL_SHADER_OBJECT_ARB);
}

struct rf_program_object *rf_glsl_find_program(struct rf_context *ctx, GLuint name)
{
    return find_kind(ctx, name, GL_PROGRAM_OBJECT_ARB);
}

struct rf_executable *rf_glsl_find_executable(struct rf_context *ctx, GLuint name)
{
    struct rf_program_object *program = rf_glsl_find_program(ctx, name);
    if (program && !program->is_linked)
        rf_error(ctx, GL_INVALID_OPERATION, "program %u is not linked", name);
    return program && program->is_linked ? program->executable : NULL;
}

static void free_bindings(struct rf_glsl_bindings *bindings)
{
    for (size_t i = 0; i < bindings->count; i++)
        free(bindings->items[i].name);
    free(bindings->items);
}

void rf_glsl_free_strings(char **strings)
{
    for (char **string = strings; string && *string; string++)
        free(*string);
    free(strings);
}

void rf_glsl_destroy(struct rf_context *ctx, void *object)
{
    (void)ctx;
    struct rf_glsl_object *base = object;
    if (base->kind == GL_SHADER_OBJECT_ARB) {
        struct rf_shader_object *shader = object;
        free(shader->source);
        rf_glsl_compiled_free(shader->compiled);
    } else {
        struct rf_program_object *program = object;
        free(program->shaders.items);
        free_bindings(&program->attributes);
        free_bindings(&program->outputs);
        rf_glsl_free_strings(program->recorded);
        rf_executable_free(program->executable);
    }
    free(base->log);
    free(object);
}

void rf_glsl_release(struct rf_context *ctx, struct rf_glsl_object *object)
{
    if (!object || --object->references)
        return;
    if (object->kind == GL_PROGRAM_OBJECT_ARB) {
        const struct rf_program_object *program = (struct rf_program_object *)object;
        for (size_t i = 0; i < program->shaders.count; i++)
            rf_glsl_release(ctx, &program->shaders.items[i]->base);
    }
    rf_names_remove(rf_glsl_names(ctx), object->name);
    rf_glsl_destroy(ctx, object);
}

static void *create(struct rf_context *ctx, GLenum kind, size_t size)
{
    GLuint name;
    if (!rf_names_generate(ctx, rf_glsl_names(ctx), 1, &name))
        return NULL;
    struct rf_glsl_object *object = calloc(1, size);
    if (!object || !rf_names_set(rf_glsl_names(ctx), name, object)) {
        rf_names_remove(rf_glsl_names(ctx), name);
        free(object);
        rf_out_of_memory(ctx);
        return NULL;
    }
    *object = (struct rf_glsl_object){.kind = kind, .name = name, .references = 1};
    return object;
}

GLuint rf_gl_CreateShader(struct rf_context *ctx, GLenum type)
{
    if (type != GL_VERTEX_SHADER && type != GL_FRAGMENT_SHADER) {
        rf_invalid_enum(ctx, "shader type", type);
        return 0;
    }
    struct rf_shader_object *shader = create(ctx, GL_SHADER_OBJECT_ARB, sizeof *shader);
    if (!shader)
        return 0;
    shader->type = type;
    return shader->base.name;
}

GLuint rf_gl_CreateProgram(struct rf_context *ctx)
{
    struct rf_program_object *program = create(ctx, GL_PROGRAM_OBJECT_ARB, sizeof *program);
    if (!program)
        return 0;
    program->feedback_mode = GL_INTERLEAVED_ATTRIBS;
    return program->base.name;
}

static void mark_deleted(struct rf_context *ctx, struct rf_glsl_object *object)
{
    if (object && !object->is_deleted) {
        object->is_deleted = true;
        rf_glsl_release(ctx, object);
    }
}

void rf_gl_DeleteShader(struct rf_context *ctx, GLuint shader)
{
    if (shader)
        mark_deleted(ctx, find_kind(ctx, shader, GL_SHADER_OBJECT_ARB));
}

void rf_gl_DeleteProgram(struct rf_context *ctx, GLuint program)
{
    if (program)
        mark_deleted(ctx, find_kind(ctx, program, GL_PROGRAM_OBJECT_ARB));
}

void rf_gl_DeleteObjectARB(struct rf_context *ctx, GLhandleARB obj)
{
    if (obj)
        mark_deleted(ctx, rf_glsl_find_object(ctx, obj));
}

static bool is_kind(struct rf_context *ctx, GLuint name, GLenum kind)
{
    const struct rf_glsl_object *object = rf_names_find(rf_glsl_names(ctx), name);
    return object && object->kind == kind;
}

GLboolean rf_gl_IsShader(struct rf_context *ctx, GLuint shader)
{
    return is_kind(ctx, shader, GL_SHADER_OBJECT_ARB);
}

GLboolean rf_gl_IsProgram(struct rf_context *ctx, GLuint program)
{
    return is_kind(ctx, program, GL_PROGRAM_OBJECT_ARB);
}

/* The count of attached shaders if it is not among them. */
static size_t attachment_index(const struct rf_program_object *program,
                               const struct rf_shader_object *shader)
{
    size_t index = 0;
    while (index < program->shaders.count && program->shaders.items[index] != shader)
        index++;
    return index;
}

void rf_gl_AttachShader(struct rf_context *ctx, GLuint program, GLuint shader)
{
    struct rf_program_object *owner = rf_glsl_find_program(ctx, program);
    struct rf_shader_object *attached = owner ? rf_glsl_find_shader(ctx, shader) : NULL;
    if (!attached)
        return;
    if (attachment_index(owner, attached) < owner->shaders.count) {
        rf_error(ctx, GL_INVALID_OPERATION, "shader %u is already attached", shader);
        return;
    }

    struct rf_shader_object **item = RF_ARRAY_ADD(&owner->shaders);
    if (!item) {
        rf_out_of_memory(ctx);
        return;
    }
    *item = attached;
    attached->base.references++;
}

void rf_gl_DetachShader(struct rf_context *ctx, GLuint program, GLuint shader)
{
    struct rf_program_object *owner = rf_glsl_find_program(ctx, program);
    struct rf_shader_object *attached = owner ? rf_glsl_find_shader(ctx, shader) : NULL;
    if (!attached)
        return;
    size_t index = attachment_index(owner, attached);
    if (index == owner->shaders.count) {
        rf_error(ctx, GL_INVALID_OPERATION, "shader %u is not attached", shader);
        return;
    }

    struct rf_shader_object **item = &owner->shaders.items[index];
    memmove(item, item + 1, (--owner->shaders.count - index) * sizeof *item);
    rf_glsl_release(ctx, &attached->base);
}

void rf_gl_UseProgram(struct rf_context *ctx, GLuint program)
{
    if (ctx->capturing) {
        rf_error(ctx, GL_INVALID_OPERATION, "transform feedback is active");
        return;
    }
    if (program && !rf_glsl_find_executable(ctx, program))
        return;

    struct rf_program_object *next = program ? rf_glsl_find_program(ctx, program) : NULL;
    if (next)
        next->base.references++;
    rf_glsl_release(ctx, (struct rf_glsl_object *)rf_glsl_area_of(ctx)->current);
    rf_glsl_area_of(ctx)->current = next;
}
