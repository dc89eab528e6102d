/* Shader and program objects, which share one namespace. */
#pragma once

#include "base/array.h"
#include "core/names.h"
#include "glsl/glsl.h"
#include "translate/glsl.h"

/* The first member of both kinds. It keeps its name until the last reference goes. */
struct rf_glsl_object {
    GLenum kind; /* GL_SHADER_OBJECT_ARB or GL_PROGRAM_OBJECT_ARB */
    GLuint name;
    unsigned references; /* one until it is deleted, and one for each attachment or use */
    bool is_deleted;
    char *log;
};

struct rf_shader_object {
    struct rf_glsl_object base;
    GLenum type;
    char *source;
    struct rf_glsl_compiled *compiled; /* NULL unless the last compilation succeeded */
};

/* One element of a uniform. */
struct rf_uniform_location {
    const struct rf_glsl_resource *uniform;
    unsigned element;
};

/* The result of a successful link. */
struct rf_executable {
    struct rf_glsl_program *program;
    struct rf_stage_program stages[RF_STAGE_COUNT];
    RF_ARRAY(struct rf_uniform_location) locations;
    struct rf_map uniforms; /* from a name to its first item of `locations` */
    struct rf_feedback_layout feedback;
    GLenum feedback_mode;
};

struct rf_glsl_bindings {
    struct rf_glsl_binding *items;
    size_t count;
    size_t capacity;
};

struct rf_program_object {
    struct rf_glsl_object base;
    RF_ARRAY(struct rf_shader_object *) shaders;
    struct rf_glsl_bindings attributes;
    struct rf_glsl_bindings outputs;
    char **recorded; /* ends in NULL; may be NULL */
    GLenum feedback_mode;
    bool is_linked;
    bool is_valid;
    /* After a link fails, the one before stays in use wherever the program is current. */
    struct rf_executable *executable;
};

struct rf_glsl_area {
    struct rf_program_object *current;
};

static inline struct rf_glsl_area *rf_glsl_area_of(struct rf_context *ctx)
{
    return ctx->areas[RF_AREA_GLSL];
}

static inline struct rf_names *rf_glsl_names(struct rf_context *ctx)
{
    return ctx->shared->areas[RF_AREA_GLSL];
}

/* These set the GL error and return NULL if the name is not that of such an object. */
struct rf_glsl_object *rf_glsl_find_object(struct rf_context *ctx, GLuint name);
struct rf_shader_object *rf_glsl_find_shader(struct rf_context *ctx, GLuint name);
struct rf_program_object *rf_glsl_find_program(struct rf_context *ctx, GLuint name);
/* The same, and the program's last link must have succeeded. */
struct rf_executable *rf_glsl_find_executable(struct rf_context *ctx, GLuint name);

/* Drops a reference. `object` may be NULL. */
void rf_glsl_release(struct rf_context *ctx, struct rf_glsl_object *object);

/* Frees an object's memory, whatever refers to it. */
void rf_glsl_destroy(struct rf_context *ctx, void *object);

/* Takes the log of a compilation or a link, and reports a failure. */
void rf_glsl_set_log(struct rf_context *ctx, struct rf_glsl_object *object, bool succeeded,
                     char *log);

struct rf_glsl_options rf_glsl_context_options(const struct rf_context *ctx);

void rf_executable_free(struct rf_executable *executable);
void rf_glsl_free_strings(char **strings);

/* Why the program cannot draw with its samplers as they are set, or NULL if it can. */
const char *rf_executable_conflict(const struct rf_executable *executable);
