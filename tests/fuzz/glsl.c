/* Compiles a text as each stage. Whatever links must give valid SPIR-V under a random key. */
#include <spirv-tools/libspirv.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/map.h"
#include "glsl_program.h"
#include "shader_key.h"
#include "target.h"

unsigned rf_accepted_inputs;

static _Noreturn void give_up(const struct rf_shader_source *source, const char *reason)
{
    fprintf(stderr, "%s\nfor the %s shader:\n%s\n", reason, rf_stages[source->stage].name,
            source->text);
    abort();
}

static void check_variant(const struct rf_shader_source *source, uint32_t *random)
{
    union rf_shader_key key = random_shader_key(source, random);
    struct rf_module module;
    if (!source->emit(source, &key, &module))
        give_up(source, "no module");

    static spv_context context;
    if (!context)
        context = spvContextCreate(SPV_ENV_VULKAN_1_3);
    spv_diagnostic diagnostic = NULL;
    if (spvValidateBinary(context, module.words, module.word_count, &diagnostic) != SPV_SUCCESS)
        give_up(source, diagnostic->error);
    rf_module_free(&module);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint32_t random = (uint32_t)rf_hash(data, size) | 1;

    for (int stage = 0; stage < RF_STAGE_COUNT; stage++) {
        struct rf_glsl_shader shader = {.stage = stage, .text = (const char *)data, .length = size};
        char *log;
        struct rf_glsl_program *program =
            compile_and_link(&shader, 1, (struct rf_glsl_link_request){0}, &log);
        if (!program && !log)
            abort();
        if (program)
            check_variant(&program->stages[stage]->source, &random);
        rf_accepted_inputs += program != NULL;
        rf_glsl_program_free(program);
        free(log);
    }
    return 0;
}
