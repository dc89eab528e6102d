/* From a shader's text to the tree that its shader object keeps. */
#include <stdlib.h>

#include "glsl/parse/parser.h"

struct job {
    const struct rf_glsl_shader *shader;
    struct rf_glsl_compiled *compiled;
};

static void parse(struct rf_glsl_session *session, void *data)
{
    const struct job *job = data;
    job->compiled->unit = rf_glsl_parse(session, job->shader);
}

/* Leaves behind the tokens and macros, which take several times the room of the tree. */
static void keep_tree(struct rf_glsl_session *session, void *data)
{
    const struct job *job = data;
    job->compiled->unit = rf_glsl_copy_unit(session, job->compiled->unit);
    job->compiled->text = rf_glsl_duplicate(session, job->shader->text, job->shader->length);
    job->compiled->length = job->shader->length;
}

struct rf_glsl_compiled *rf_glsl_compile(const struct rf_glsl_options *options,
                                         const struct rf_glsl_shader *shader, char **log)
{
    *log = NULL;
    struct job job = {.shader = shader, .compiled = calloc(1, sizeof *job.compiled)};
    struct rf_glsl_arena parsed;
    if (!job.compiled || !rf_glsl_run(options, parse, &job, &parsed, log)) {
        free(job.compiled);
        return NULL;
    }

    char *failure;
    bool is_kept = rf_glsl_run(options, keep_tree, &job, &job.compiled->arena, &failure);
    rf_glsl_arena_free(&parsed);
    if (is_kept)
        return job.compiled;
    free(job.compiled);
    free(*log);
    *log = failure;
    return NULL;
}

void rf_glsl_compiled_free(struct rf_glsl_compiled *compiled)
{
    if (compiled)
        rf_glsl_arena_free(&compiled->arena);
    free(compiled);
}
