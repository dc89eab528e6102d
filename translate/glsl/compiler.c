#include "glsl/compiler.h"

#include <pthread.h>
#include <shaderc/shaderc.h>
#include <stdlib.h>

#include "base/log.h"

/* Kept until the process ends: glslang builds its tables of built-in functions once for each. */
static shaderc_compiler_t compiler;
static shaderc_compile_options_t options;

static void start_compiler(void)
{
    compiler = shaderc_compiler_initialize();
    options = shaderc_compile_options_initialize();
    if (!options)
        return;
    shaderc_compile_options_set_target_env(options, shaderc_target_env_vulkan,
                                           shaderc_env_version_vulkan_1_1);
    shaderc_compile_options_set_suppress_warnings(options);
}

static bool take_words(shaderc_compilation_result_t result, struct rf_module *module)
{
    size_t size = shaderc_result_get_length(result);
    module->words = malloc(size);
    if (!module->words)
        return false;
    memcpy(module->words, shaderc_result_get_bytes(result), size);
    module->word_count = size / sizeof *module->words;
    return true;
}

bool rf_glsl_compile(const char *text, enum rf_stage stage, bool is_compute,
                     struct rf_module *module)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start_compiler);
    if (!compiler || !options)
        return false;

    shaderc_shader_kind kind =
        stage == RF_STAGE_VERTEX ? shaderc_vertex_shader : shaderc_fragment_shader;
    shaderc_compilation_result_t result = shaderc_compile_into_spv(
        compiler, text, strlen(text), is_compute ? shaderc_compute_shader : kind, "variant", "main",
        options);
    if (!result)
        return false;

    bool compiled =
        shaderc_result_get_compilation_status(result) == shaderc_compilation_status_success;
    if (!compiled)
        rf_log(RF_LOG_ERROR, "shaderc refused the translation of a GLSL program: %s",
               shaderc_result_get_error_message(result));
    compiled = compiled && take_words(result, module);
    shaderc_result_release(result);
    return compiled;
}
