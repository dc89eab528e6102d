#include <stdlib.h>

#include "glsl/link/linker.h"

struct program {
    struct rf_glsl_program base;
    struct rf_glsl_arena arena;
};

struct job {
    const struct rf_glsl_link_request *request;
    struct program *program;
};

static void add_shader(struct rf_glsl_linker *linker, const struct rf_glsl_compiled *shader)
{
    struct rf_glsl_session *session = linker->session;
    enum rf_stage stage = shader->unit->stage;
    struct rf_glsl_linking *linking = &linker->stages[stage];
    if (!linking->result) {
        linking->result = rf_glsl_allocate(session, sizeof *linking->result);
        linking->result->base.source = (struct rf_shader_source){
            .stage = stage, .keeps_other_targets = true, .emit = rf_glsl_emit};
        linker->program->stages[stage] = &linking->result->base;
    }

    struct rf_glsl_unit *unit = rf_glsl_copy_unit(session, shader->unit);
    RF_GLSL_PUSH(session, &linking->units, unit);
    linking->features |= unit->features;
}

/* For dumps. */
static void keep_text(struct rf_glsl_linker *linker, struct rf_shader_source *source)
{
    struct rf_glsl_text text = {0};
    for (size_t i = 0; i < linker->request->shader_count; i++) {
        const struct rf_glsl_compiled *shader = linker->request->shaders[i];
        if (shader->unit->stage == source->stage)
            rf_glsl_append(linker->session, &text, "%.*s\n", (int)shader->length, shader->text);
    }
    source->text = text.items;
    source->text_length = text.count;
}

/* Lists the globals that need storage, which main() is charged for. */
static void list_globals(struct rf_glsl_linking *linking)
{
    struct rf_glsl_linked_stage *stage = linking->result;
    for (size_t i = 0; i < linking->globals.count; i++) {
        struct rf_glsl_variable *variable = linking->globals.items[i];
        bool is_special = variable->storage == RF_GLSL_SPECIAL;
        if (is_special)
            stage->specials[variable->builtin->value] = variable;
        if (rf_glsl_is_uniform(variable) ||
            !(variable->live_elements || is_special || variable == stage->clip_distances))
            continue;
        rf_glsl_count_variable(linking->session, stage->main, variable);
        RF_GLSL_PUSH(linking->session, &stage->globals, variable);
    }
}

static bool is_live(const struct rf_glsl_linked_stage *stage, enum rf_glsl_special special)
{
    return stage->specials[special] && stage->specials[special]->live_elements;
}

static void describe_fragment_stage(const struct rf_glsl_linking *linking)
{
    const struct rf_glsl_linked_stage *stage = linking->result;
    struct rf_shader_source *source = &linking->result->base.source;
    source->writes_depth =
        is_live(stage, RF_GLSL_FRAG_DEPTH) && stage->specials[RF_GLSL_FRAG_DEPTH]->is_written;
    source->never_discards = !linking->discards;
    source->reads_point_coord = is_live(stage, RF_GLSL_POINT_COORD);
    source->reads_primitive_id = is_live(stage, RF_GLSL_PRIMITIVE_ID);
    source->inputs |= source->reads_primitive_id ? RF_BIT(RF_VARYING_FOG) : 0;
    source->allows_pass = !linking->needs_rasterizer && !source->writes_depth &&
                          !source->reads_point_coord && !source->reads_primitive_id &&
                          !is_live(stage, RF_GLSL_FRONT_FACING) &&
                          !(source->inputs >> RF_VARYING_GENERIC0);
}

static void describe_vertex_stage(const struct rf_glsl_linking *linking)
{
    linking->result->clips_position = linking->features & RF_GLSL_VERSION_130;
    bool needs_position = !(linking->features & (RF_GLSL_SHADER4 | RF_GLSL_LENIENT)) &&
                          !linking->linker->request->recorded_count;
    if (needs_position && !rf_glsl_is_written(linking, "gl_Position"))
        rf_glsl_fail(linking->session, RF_GLSL_NOWHERE, "no vertex shader writes gl_Position");
}

static void finish_stage(struct rf_glsl_linking *linking)
{
    struct rf_glsl_linked_stage *stage = linking->result;
    list_globals(linking);
    if (linking->stage == RF_STAGE_VERTEX)
        describe_vertex_stage(linking);
    else
        describe_fragment_stage(linking);
    rf_glsl_check_calls(linking);
    stage->last_id = linking->session->last_id;
    stage->uniform_vector_count = linking->linker->program->uniform_vector_count;
    keep_text(linking->linker, &stage->base.source);
}

static void for_each_stage(struct rf_glsl_linker *linker,
                           void (*work)(struct rf_glsl_linking *linking))
{
    for (int stage = 0; stage < RF_STAGE_COUNT; stage++) {
        if (linker->stages[stage].result)
            work(&linker->stages[stage]);
    }
}

static void link_program(struct rf_glsl_session *session, void *data)
{
    const struct job *job = data;
    struct rf_glsl_linker linker = {
        .session = session, .request = job->request, .program = &job->program->base};
    for (int stage = 0; stage < RF_STAGE_COUNT; stage++)
        linker.stages[stage] =
            (struct rf_glsl_linking){.session = session, .linker = &linker, .stage = stage};
    for (size_t i = 0; i < job->request->shader_count; i++)
        add_shader(&linker, job->request->shaders[i]);

    for_each_stage(&linker, rf_glsl_join_units);
    rf_glsl_join_stages(&linker);
    for_each_stage(&linker, rf_glsl_find_live_code);
    rf_glsl_link_attributes(&linker);
    rf_glsl_link_varyings(&linker);
    rf_glsl_link_outputs(&linker);
    rf_glsl_link_uniforms(&linker);
    for_each_stage(&linker, finish_stage);
}

struct rf_glsl_program *rf_glsl_link(const struct rf_glsl_options *options,
                                     const struct rf_glsl_link_request *request, char **log)
{
    *log = NULL;
    struct job job = {.request = request, .program = calloc(1, sizeof *job.program)};
    if (!job.program)
        return NULL;
    if (!rf_glsl_run(options, link_program, &job, &job.program->arena, log)) {
        rf_glsl_program_free(&job.program->base);
        return NULL;
    }
    return &job.program->base;
}

void rf_glsl_program_free(struct rf_glsl_program *program)
{
    if (program)
        rf_glsl_arena_free(&((struct program *)program)->arena);
    free(program);
}
