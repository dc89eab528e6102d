#include <stdlib.h>

#include "backend/state.h"

/* A workgroup's invocations are a whole number of any GPU's waves. In a large pass they lie along
 * a row, as texels do in a CPU device's memory. */
static const uint32_t small_workgroup[2] = {16, 4};
static const uint32_t large_workgroup[2] = {128, 1};

void rf_begin_module(struct rf_backend *backend, struct rf_spirv *spirv,
                     const struct rf_shader_source *source, const union rf_shader_key *key,
                     struct rf_module *module, unsigned most_pixels)
{
    enum rf_pass pass = source->stage == RF_STAGE_FRAGMENT ? key->fragment.pass : RF_PASS_NONE;
    *backend = (struct rf_backend){
        .spirv = spirv,
        .source = source,
        .key = key,
        .textures = rf_texture_keys(source->stage, key),
        .module = module,
        .pass = pass,
        .pixel_count = pass == RF_PASS_COMPUTE && key->fragment.large ? most_pixels : 1,
    };
    *module = (struct rf_module){0};
    rf_spirv_init(spirv);
}

static SpvExecutionModel declare_model(struct rf_backend *backend)
{
    if (backend->source->stage == RF_STAGE_VERTEX)
        return SpvExecutionModelVertex;
    if (backend->pass != RF_PASS_COMPUTE) {
        rf_spirv_add(backend->spirv, RF_SPIRV_MODES, SpvOpExecutionMode,
                     RF_WORDS(RF_SPIRV_MAIN, SpvExecutionModeOriginUpperLeft));
        return SpvExecutionModelFragment;
    }
    const uint32_t *size = backend->key->fragment.large ? large_workgroup : small_workgroup;
    backend->module->workgroup_size[0] = size[0];
    backend->module->workgroup_size[1] = size[1] * backend->pixel_count;
    rf_spirv_add(backend->spirv, RF_SPIRV_MODES, SpvOpExecutionMode,
                 RF_WORDS(RF_SPIRV_MAIN, SpvExecutionModeLocalSize, size[0], size[1], 1));
    return SpvExecutionModelGLCompute;
}

bool rf_end_module(struct rf_backend *backend)
{
    struct rf_module *module = backend->module;
    SpvExecutionModel model = declare_model(backend);
    rf_finish_state(backend);
    rf_map_clear(&backend->builtins, NULL);
    module->words = rf_spirv_finish(backend->spirv, model, &module->word_count);
    if (!module->words)
        rf_module_free(module);
    return module->words != NULL;
}

void rf_module_free(struct rf_module *module)
{
    free(module->words);
    free(module->references);
    *module = (struct rf_module){0};
}
