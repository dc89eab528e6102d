/* Linking and validation, and the settings that a link reads. */
#include <stdio.h>
#include <stdlib.h>

#include "api/commands.h"
#include "base/text.h"
#include "glsl/object.h"

enum {
    MAX_SEPARATE_COMPONENTS = 4
};

static void bind_name(struct rf_context *ctx, struct rf_glsl_bindings *bindings, GLuint location,
                      unsigned limit, const char *name)
{
    if (!name || location >= limit) {
        rf_error(ctx, GL_INVALID_VALUE, "the location must be below %u, and needs a name", limit);
        return;
    }
    if (!strncmp(name, "gl_", 3)) {
        rf_error(ctx, GL_INVALID_OPERATION, "%s is a built-in name", name);
        return;
    }
    for (size_t i = 0; i < bindings->count; i++) {
        if (!strcmp(bindings->items[i].name, name)) {
            bindings->items[i].location = location;
            return;
        }
    }

    char *copy = strdup(name);
    struct rf_glsl_binding *binding = copy ? RF_ARRAY_ADD(bindings) : NULL;
    if (!binding) {
        free(copy);
        rf_out_of_memory(ctx);
        return;
    }
    *binding = (struct rf_glsl_binding){.name = copy, .location = location};
}

void rf_gl_BindAttribLocation(struct rf_context *ctx, GLuint program, GLuint index,
                              const GLchar *name)
{
    struct rf_program_object *object = rf_glsl_find_program(ctx, program);
    if (object)
        bind_name(ctx, &object->attributes, index, RF_ATTRIBUTE_COUNT, name);
}

void rf_gl_BindFragDataLocation(struct rf_context *ctx, GLuint program, GLuint color,
                                const GLchar *name)
{
    struct rf_program_object *object = rf_glsl_find_program(ctx, program);
    if (object)
        bind_name(ctx, &object->outputs, color, ctx->profile->max_draw_buffers, name);
}

static char **copy_strings(const char *const *strings, size_t count)
{
    char **copies = calloc(count + 1, sizeof *copies);
    for (size_t i = 0; copies && i < count; i++) {
        copies[i] = strdup(strings[i] ? strings[i] : "");
        if (!copies[i]) {
            rf_glsl_free_strings(copies);
            return NULL;
        }
    }
    return copies;
}

void rf_gl_TransformFeedbackVaryings(struct rf_context *ctx, GLuint program, GLsizei count,
                                     const GLchar *const *varyings, GLenum bufferMode)
{
    struct rf_program_object *object = rf_glsl_find_program(ctx, program);
    if (!object)
        return;
    if (bufferMode != GL_INTERLEAVED_ATTRIBS && bufferMode != GL_SEPARATE_ATTRIBS) {
        rf_invalid_enum(ctx, "buffer mode", bufferMode);
        return;
    }
    size_t buffer_limit = RF_COUNT(object->executable->feedback.buffers);
    if (count < 0 || (count && !varyings) ||
        (bufferMode == GL_SEPARATE_ATTRIBS && (size_t)count > buffer_limit)) {
        rf_error(ctx, GL_INVALID_VALUE, "cannot record %d varyings in this mode", count);
        return;
    }

    char **recorded = copy_strings(varyings, count);
    if (!recorded) {
        rf_out_of_memory(ctx);
        return;
    }
    rf_glsl_free_strings(object->recorded);
    object->recorded = recorded;
    object->feedback_mode = bufferMode;
}

void rf_executable_free(struct rf_executable *executable)
{
    if (!executable)
        return;
    for (int stage = 0; stage < RF_STAGE_COUNT; stage++)
        rf_stage_program_release(&executable->stages[stage]);
    rf_map_clear(&executable->uniforms, NULL);
    free(executable->locations.items);
    rf_glsl_program_free(executable->program);
    free(executable);
}

/* False when out of memory. */
static bool number_uniforms(struct rf_executable *executable)
{
    const struct rf_glsl_resources *uniforms = &executable->program->uniforms;
    /* Each element has at least one vector, so the array never moves after this. */
    if (!RF_ARRAY_RESERVE(&executable->locations, executable->program->uniform_vector_count))
        return false;

    for (size_t i = 0; i < uniforms->count; i++) {
        const struct rf_glsl_resource *uniform = &uniforms->items[i];
        if (uniform->built_in)
            continue;
        for (unsigned element = 0; element < RF_MAX(uniform->length, 1); element++) {
            struct rf_uniform_location *location = RF_ARRAY_ADD(&executable->locations);
            if (!location || (!element && !rf_map_put(&executable->uniforms, uniform->name,
                                                      strlen(uniform->name), location)))
                return false;
            *location = (struct rf_uniform_location){.uniform = uniform, .element = element};
        }
    }
    return true;
}

/* False if the varyings do not fit. */
static bool lay_out_feedback(struct rf_executable *executable)
{
    const size_t first_varying = offsetof(struct rf_shaded_vertex, varyings) / sizeof(float);
    const struct rf_glsl_resources *recorded = &executable->program->recorded;
    struct rf_feedback_layout *layout = &executable->feedback;
    bool separate = executable->feedback_mode == GL_SEPARATE_ATTRIBS;
    size_t limit = separate ? MAX_SEPARATE_COMPONENTS : RF_COUNT(layout->buffers->words);

    for (size_t i = 0; i < recorded->count; i++) {
        size_t buffer = separate ? i : 0;
        layout->buffer_count = buffer + 1;
        for (unsigned j = 0; j < rf_glsl_resource_scalars(&recorded->items[i]); j++) {
            unsigned word = recorded->items[i].place + j;
            if (layout->buffers[buffer].word_count == limit)
                return false;
            layout->buffers[buffer].words[layout->buffers[buffer].word_count++] = word;
            layout->varyings |= word >= first_varying ? RF_BIT((word - first_varying) / 4) : 0;
        }
    }
    return true;
}

/* These return NULL on failure, with `log` as for rf_glsl_link(). */

static struct rf_glsl_program *link_shaders(struct rf_context *ctx,
                                            const struct rf_program_object *object, char **log)
{
    for (size_t i = 0; i < object->shaders.count; i++) {
        if (!object->shaders.items[i]->compiled) {
            *log = strdup("error: an attached shader has not been compiled successfully\n");
            return NULL;
        }
    }
    struct rf_glsl_compiled **shaders = calloc(object->shaders.count + 1, sizeof *shaders);
    if (!shaders)
        return NULL;
    for (size_t i = 0; i < object->shaders.count; i++)
        shaders[i] = object->shaders.items[i]->compiled;

    struct rf_glsl_link_request request = {
        .shaders = shaders,
        .shader_count = object->shaders.count,
        .attributes = object->attributes.items,
        .attribute_count = object->attributes.count,
        .outputs = object->outputs.items,
        .output_count = object->outputs.count,
        .recorded = (const char *const *)object->recorded,
    };
    while (object->recorded && object->recorded[request.recorded_count])
        request.recorded_count++;
    struct rf_glsl_options options = rf_glsl_context_options(ctx);
    struct rf_glsl_program *program = rf_glsl_link(&options, &request, log);
    free(shaders);
    return program;
}

static struct rf_executable *make_executable(struct rf_context *ctx,
                                             const struct rf_program_object *object, char **log)
{
    struct rf_executable *executable = calloc(1, sizeof *executable);
    if (!executable || !(executable->program = link_shaders(ctx, object, log))) {
        free(executable);
        return NULL;
    }
    for (int stage = 0; stage < RF_STAGE_COUNT; stage++) {
        if (executable->program->stages[stage])
            executable->stages[stage].source = &executable->program->stages[stage]->source;
    }

    executable->feedback_mode = object->feedback_mode;
    bool fits = lay_out_feedback(executable);
    if (fits && number_uniforms(executable))
        return executable;
    rf_executable_free(executable);
    free(*log);
    *log = fits ? NULL : strdup("error: too many components are recorded\n");
    return NULL;
}

void rf_gl_LinkProgram(struct rf_context *ctx, GLuint program)
{
    struct rf_program_object *object = rf_glsl_find_program(ctx, program);
    if (!object)
        return;
    if (object == rf_glsl_area_of(ctx)->current && ctx->capturing) {
        rf_error(ctx, GL_INVALID_OPERATION, "transform feedback is recording from the program");
        return;
    }

    char *log = NULL;
    struct rf_executable *executable = make_executable(ctx, object, &log);
    rf_glsl_set_log(ctx, &object->base, executable != NULL, log);
    object->is_linked = executable != NULL;
    object->is_valid = false;
    if (executable) {
        rf_executable_free(object->executable);
        object->executable = executable;
    }
}

const char *rf_executable_conflict(const struct rf_executable *executable)
{
    const struct rf_texture_slot *users[RF_MAX_TEXTURE_UNITS] = {0};
    for (int stage = 0; stage < RF_STAGE_COUNT; stage++) {
        const struct rf_shader_source *source = executable->stages[stage].source;
        RF_FOR_EACH_BIT (index, source ? source->texture_slots : 0) {
            const struct rf_texture_slot *slot = &source->slots[index];
            if (users[slot->unit] && memcmp(users[slot->unit], slot, sizeof *slot) != 0)
                return "samplers of different types are set to the same texture unit";
            users[slot->unit] = slot;
        }
    }
    return NULL;
}

void rf_gl_ValidateProgram(struct rf_context *ctx, GLuint program)
{
    struct rf_program_object *object = rf_glsl_find_program(ctx, program);
    if (!object)
        return;
    /* The log of a failed link says more than validation could. */
    const char *conflict = object->is_linked ? rf_executable_conflict(object->executable) : NULL;
    object->is_valid = object->is_linked && !conflict;
    char *log = conflict ? rf_text_format("error: %s\n", conflict) : NULL;
    if (object->is_linked)
        rf_glsl_set_log(ctx, &object->base, object->is_valid, log);
}
