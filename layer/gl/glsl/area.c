#include "core/values.h"
#include "glsl/object.h"

static struct rf_executable *current_executable(struct rf_context *ctx)
{
    const struct rf_program_object *program = rf_glsl_area_of(ctx)->current;
    return program ? program->executable : NULL;
}

bool rf_glsl_in_use(struct rf_context *ctx)
{
    return rf_glsl_area_of(ctx)->current != NULL;
}

const struct rf_feedback_layout *rf_glsl_feedback_layout(struct rf_context *ctx)
{
    const struct rf_executable *executable = current_executable(ctx);
    return executable && executable->feedback.buffer_count ? &executable->feedback : NULL;
}

static bool prepare(struct rf_context *ctx)
{
    struct rf_executable *executable = current_executable(ctx);
    if (!executable)
        return true;
    const char *conflict = rf_executable_conflict(executable);
    if (conflict) {
        rf_error(ctx, GL_INVALID_OPERATION, "%s", conflict);
        return false;
    }

    for (int stage = 0; stage < RF_STAGE_COUNT; stage++) {
        if (executable->stages[stage].source)
            ctx->bindings.stages[stage].program = &executable->stages[stage];
    }
    ctx->bindings.uniforms = executable->program->uniform_vectors;
    ctx->bindings.uniform_size =
        executable->program->uniform_vector_count * sizeof(union rf_vector);
    return true;
}

static void release(struct rf_context *ctx)
{
    rf_glsl_release(ctx, (struct rf_glsl_object *)rf_glsl_area_of(ctx)->current);
}

static void release_shared(struct rf_context *ctx)
{
    rf_names_clear(ctx, rf_glsl_names(ctx), rf_glsl_destroy);
}

static bool current_program(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    (void)name;
    const struct rf_program_object *program = rf_glsl_area_of(ctx)->current;
    value->i[0] = program ? (GLint)program->base.name : 0;
    return true;
}

static bool max_varying_floats(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    (void)name;
    value->i[0] = (GLint)rf_glsl_context_options(ctx).max_varying_components;
    return true;
}

static const struct rf_value_row values[] = {
    {GL_CURRENT_PROGRAM, RF_COMPUTED(RF_VALUE_INT, 1, current_program)},
    {GL_MAX_VERTEX_UNIFORM_COMPONENTS, RF_CONSTANT(RF_GLSL_MAX_UNIFORM_COMPONENTS)},
    {GL_MAX_FRAGMENT_UNIFORM_COMPONENTS, RF_CONSTANT(RF_GLSL_MAX_UNIFORM_COMPONENTS)},
    {GL_MAX_VARYING_FLOATS, RF_COMPUTED(RF_VALUE_INT, 1, max_varying_floats)},
    {GL_MIN_PROGRAM_TEXEL_OFFSET, RF_CONSTANT(RF_GLSL_MIN_TEXEL_OFFSET),
     .extension = RF_EXT_gpu_shader4},
    {GL_MAX_PROGRAM_TEXEL_OFFSET, RF_CONSTANT(RF_GLSL_MAX_TEXEL_OFFSET),
     .extension = RF_EXT_gpu_shader4},
};

const struct rf_area rf_glsl_area = {
    .context_size = sizeof(struct rf_glsl_area),
    .shared_size = sizeof(struct rf_names),
    .release = release,
    .release_shared = release_shared,
    .prepare = prepare,
    .values = values,
    .value_count = RF_COUNT(values),
};
