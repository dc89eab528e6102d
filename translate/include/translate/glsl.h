/* GLSL 1.10 to 1.30: compiling shaders, and linking them into one shader source for each stage.
 * All functions are thread-safe. */
#pragma once

#include "base/format.h"
#include "translate/shader.h"

enum {
    RF_GLSL_MAX_SOURCE_SIZE = 4 << 20,
    RF_GLSL_MAX_UNIFORM_VECTORS = 4096,    /* of a whole program */
    RF_GLSL_MAX_UNIFORM_COMPONENTS = 4096, /* of a stage, as GL reports it */
    RF_GLSL_MIN_TEXEL_OFFSET = -8,
    RF_GLSL_MAX_TEXEL_OFFSET = 7,
};

/* What the context offers to shaders. */
struct rf_glsl_options {
    bool gpu_shader4; /* and version 1.30 */
    bool texture_array;
    bool draw_buffers;
    unsigned max_draw_buffers;
    unsigned max_varying_components; /* a multiple of 4, at most 4 * RF_MAX_GENERIC_VARYINGS */
    unsigned max_array_components;   /* of a stage, other than uniforms */
    unsigned max_uniform_vectors;    /* at most RF_GLSL_MAX_UNIFORM_VECTORS */
};

struct rf_glsl_shader {
    enum rf_stage stage;
    const char *text;
    size_t length;
};

/* A shader that has been parsed and checked. Linking leaves it unchanged. */
struct rf_glsl_compiled;

/* NULL if the shader is not valid on its own. `log` is from malloc(), or NULL if there is nothing
 * to say. A failure with no log means that memory ran out. */
struct rf_glsl_compiled *rf_glsl_compile(const struct rf_glsl_options *options,
                                         const struct rf_glsl_shader *shader, char **log);

void rf_glsl_compiled_free(struct rf_glsl_compiled *compiled); /* takes NULL */

enum rf_glsl_base {
    RF_GLSL_VOID,
    RF_GLSL_FLOAT,
    RF_GLSL_INT,
    RF_GLSL_UINT,
    RF_GLSL_BOOL,
    RF_GLSL_SAMPLER,
    RF_GLSL_STRUCT,
    RF_GLSL_ARRAY,
};

/* A type that is neither a struct nor an array. A scalar or a sampler has one row and column. */
struct rf_glsl_shape {
    enum rf_glsl_base base;
    uint8_t rows;
    uint8_t columns;
    struct rf_texture_slot sampler;
};

/* A uniform, attribute, fragment output or recorded varying. Structs are listed member by member.
 *
 * The `place` of an attribute or output is its location. That of a uniform is the index of its
 * first vector in the block: each column of each element takes one vector of four words. That of
 * a recorded varying is the index of its first word in struct rf_shaded_vertex. */
struct rf_glsl_resource {
    const char *name; /* without the "[0]" of an array */
    struct rf_glsl_shape shape;
    unsigned length; /* 0 unless it is an array */
    bool built_in;   /* has no place */
    unsigned place;
};

static inline unsigned rf_glsl_resource_scalars(const struct rf_glsl_resource *resource)
{
    return (resource->length ? resource->length : 1) * resource->shape.rows *
           resource->shape.columns;
}

struct rf_glsl_resources {
    struct rf_glsl_resource *items;
    size_t count;
    size_t capacity;
};

struct rf_glsl_stage {
    struct rf_shader_source source;
    /* The vector of the uniform block that belongs to each texture slot's sampler. Shaders never
     * read it: the caller sets source.slots[].unit. */
    unsigned slot_places[RF_MAX_TEXTURE_SLOTS];
};

struct rf_glsl_program {
    struct rf_glsl_stage *stages[RF_STAGE_COUNT]; /* NULL where no shader was given */
    struct rf_glsl_resources uniforms;
    struct rf_glsl_resources attributes;
    struct rf_glsl_resources outputs;
    struct rf_glsl_resources recorded;
    /* RF_BINDING_UNIFORMS, with the initializers' values. The caller may change them. */
    union rf_vector *uniform_vectors;
    unsigned uniform_vector_count;
};

struct rf_glsl_binding {
    char *name;
    unsigned location;
};

struct rf_glsl_link_request {
    struct rf_glsl_compiled *const *shaders;
    size_t shader_count;
    const struct rf_glsl_binding *attributes;
    size_t attribute_count;
    const struct rf_glsl_binding *outputs;
    size_t output_count;
    const char *const *recorded; /* the varyings of transform feedback */
    size_t recorded_count;
};

/* NULL on failure; `log` is as for rf_glsl_compile(). The program keeps nothing of the request. */
struct rf_glsl_program *rf_glsl_link(const struct rf_glsl_options *options,
                                     const struct rf_glsl_link_request *request, char **log);

void rf_glsl_program_free(struct rf_glsl_program *program);
