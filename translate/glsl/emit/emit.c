#include "glsl/emit/emit.h"

#include <stdlib.h>

#include "base/log.h"
#include "glsl/emit/emitter.h"

static void call(struct rf_glsl_emitter *emitter, const struct rf_glsl_function *function)
{
    rf_spirv_result(emitter->spirv, SpvOpFunctionCall, RF_SPIRV_VOID,
                    RF_WORDS(emitter->ids[function->id]));
}

static void emit_stage(struct rf_glsl_session *session, void *data)
{
    struct rf_glsl_emitter *emitter = data;
    const struct rf_glsl_linked_stage *stage = emitter->stage;
    struct rf_spirv *spirv = emitter->spirv;
    emitter->session = session;
    emitter->ids = rf_glsl_allocate(session, (stage->last_id + 1) * sizeof *emitter->ids);
    for (size_t i = 0; i < stage->functions.count; i++)
        emitter->ids[stage->functions.items[i]->id] = rf_spirv_new_id(spirv);
    for (size_t i = 0; i < stage->globals.count; i++) {
        const struct rf_glsl_variable *global = stage->globals.items[i];
        emitter->ids[global->id] = rf_spirv_variable(spirv, SpvStorageClassPrivate,
                                                     rf_glsl_type_id(emitter, global->type), 0);
    }
    if (emitter->backend->pass == RF_PASS_COMPUTE && !stage->base.source.never_discards)
        emitter->discarded = rf_new_word(spirv, 0);

    rf_spirv_begin_function(spirv, RF_SPIRV_MAIN, RF_WORDS(RF_SPIRV_VOID));
    rf_glsl_read_inputs(emitter);
    for (size_t i = 0; i < stage->initializers.count; i++)
        call(emitter, stage->initializers.items[i]);
    call(emitter, stage->main);
    rf_glsl_write_outputs(emitter);
    rf_spirv_end_function(spirv);

    for (size_t i = 0; i < stage->functions.count && !spirv->failed; i++)
        rf_glsl_emit_function(emitter, stage->functions.items[i]);
}

bool rf_glsl_emit(const struct rf_shader_source *source, const union rf_shader_key *key,
                  struct rf_module *module)
{
    _Static_assert(offsetof(struct rf_glsl_linked_stage, base.source) == 0,
                   "a source leads to its stage");
    struct rf_spirv spirv;
    struct rf_backend backend;
    struct rf_glsl_emitter emitter = {
        .backend = &backend, .spirv = &spirv, .stage = (const struct rf_glsl_linked_stage *)source};
    rf_begin_module(&backend, &spirv, source, key, module, 1);

    char *log;
    if (!rf_glsl_run(NULL, emit_stage, &emitter, NULL, &log))
        spirv.failed = true;
    if (log)
        rf_log(RF_LOG_WARNING, "a GLSL %s shader is too large to translate",
               rf_stages[source->stage].name);
    free(log);
    return rf_end_module(&backend);
}
