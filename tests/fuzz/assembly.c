/* Every assembly grammar. A text is either rejected with a place and a message, or gives valid
 * SPIR-V for each stage that it can have. */
#include <spirv-tools/libspirv.h>
#include <stdio.h>
#include <stdlib.h>

#include "refloat/translate.h"
#include "target.h"
#include "translate/assembly.h"

unsigned rf_accepted_inputs;

static void require(bool holds, const char *complaint)
{
    if (holds)
        return;
    fprintf(stderr, "%s\n", complaint);
    abort();
}

static void check_module(const char *text, size_t length, enum refloat_stage stage)
{
    static spv_context context;
    if (!context)
        context = spvContextCreate(SPV_ENV_VULKAN_1_3);

    struct refloat_translation *translation = refloat_translate(text, length, stage);
    size_t count;
    const uint32_t *words = refloat_translation_words(translation, &count);
    require(words, refloat_translation_error(translation));

    spv_diagnostic diagnostic = NULL;
    spvValidateBinary(context, words, count, &diagnostic);
    require(!diagnostic, diagnostic ? diagnostic->error : "");
    refloat_translation_free(translation);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *text = (const char *)data;
    struct rf_assembly_request request = {RF_PROGRAM_ANY, .draw_buffers = RF_MAX_DRAW_BUFFERS};
    struct rf_assembly_error error;
    struct rf_assembly *program = rf_assembly_parse(text, size, &request, &error);
    if (!program) {
        require(error.position <= size && *error.message && !error.out_of_memory, "a bad error");
        require(rf_locate_in_text(text, size, error.position).column, "a bad place");
        return 0;
    }

    rf_accepted_inputs++;
    const struct rf_shader_source *source = &program->ir.source;
    if (program->kind == RF_PROGRAM_STATE) {
        union rf_vector parameters[96] = {{.f = {1e30f, -1e30f, -0.5f, 95}}};
        rf_assembly_execute(program, (const float[]){-70, 0, 33, 1e-40f}, parameters);
    } else {
        check_module(text, size, REFLOAT_STAGE_NATIVE);
    }
    if (source->allows_pass && !source->writes_depth)
        check_module(text, size, REFLOAT_STAGE_COMPUTE);
    rf_assembly_free(program);
    return 0;
}
