/* The public interface. */
#include <stdio.h>
#include <stdlib.h>

#include "base/macros.h"
#include "refloat/translate.h"
#include "translate/assembly.h"

struct refloat_translation {
    struct rf_module module;
    struct rf_assembly_error error;
    size_t line;
    size_t column;
};

/* No GL state is known: textures are sampled, and each colour goes to an RGBA32F target. */
static union rf_shader_key plain_key(const struct rf_shader_source *source,
                                     enum refloat_stage stage)
{
    union rf_shader_key key;
    memset(&key, 0, sizeof key);
    if (source->stage == RF_STAGE_VERTEX) {
        key.vertex.outputs = source->outputs;
        return key;
    }
    bool is_compute = stage == REFLOAT_STAGE_COMPUTE;
    key.fragment.pass = is_compute ? RF_PASS_COMPUTE : RF_PASS_NONE;
    RF_FOR_EACH_BIT (color, source->outputs) {
        key.fragment.targets[color].format = RF_FORMAT_RGBA32F;
        key.fragment.targets[color].write_mask = is_compute ? 0xf : 0;
    }
    return key;
}

/* Returns why there is no module, or NULL. */
static const char *emit(const struct rf_assembly *program, enum refloat_stage stage,
                        struct rf_module *module)
{
    const struct rf_shader_source *source = &program->ir.source;
    if (program->kind == RF_PROGRAM_STATE)
        return "a vertex state program is valid, but runs on the CPU and has no shader";
    if (stage == REFLOAT_STAGE_COMPUTE && source->writes_depth)
        return "a program that writes depth cannot be a compute shader";
    if (stage == REFLOAT_STAGE_COMPUTE && !source->allows_pass)
        return "a program that reads derivatives, facing, clip distances or the primitive's "
               "number cannot be a compute shader";

    union rf_shader_key key = plain_key(source, stage);
    return source->emit(source, &key, module) ? NULL : "out of memory";
}

RF_EXPORT struct refloat_translation *refloat_translate(const char *text, size_t length,
                                                        enum refloat_stage stage)
{
    struct refloat_translation *translation = calloc(1, sizeof *translation);
    if (!translation)
        return NULL;

    struct rf_assembly_error *error = &translation->error;
    if ((unsigned)stage > REFLOAT_STAGE_COMPUTE) {
        snprintf(error->message, sizeof error->message, "%d is not a stage", stage);
        return translation;
    }

    struct rf_assembly_request request = {
        .kind = stage == REFLOAT_STAGE_NATIVE ? RF_PROGRAM_ANY : RF_PROGRAM_FRAGMENT,
        .draw_buffers = RF_MAX_DRAW_BUFFERS,
    };
    struct rf_assembly *program = rf_assembly_parse(text, length, &request, error);
    if (program) {
        const char *failure = emit(program, stage, &translation->module);
        snprintf(error->message, sizeof error->message, "%s", failure ? failure : "");
        rf_assembly_free(program);
    } else if (error->out_of_memory) {
        error->position = 0;
    } else {
        struct rf_text_place place = rf_locate_in_text(text, length, error->position);
        translation->line = place.line;
        translation->column = place.column;
    }
    return translation;
}

RF_EXPORT void refloat_translation_free(struct refloat_translation *translation)
{
    if (translation)
        rf_module_free(&translation->module);
    free(translation);
}

RF_EXPORT const uint32_t *refloat_translation_words(const struct refloat_translation *translation,
                                                    size_t *count)
{
    *count = translation ? translation->module.word_count : 0;
    return *count ? translation->module.words : NULL;
}

RF_EXPORT const char *refloat_translation_error(const struct refloat_translation *translation)
{
    if (!translation)
        return "out of memory";
    return *translation->error.message ? translation->error.message : NULL;
}

RF_EXPORT size_t refloat_translation_error_position(const struct refloat_translation *translation)
{
    return translation ? translation->error.position : 0;
}

RF_EXPORT size_t refloat_translation_error_line(const struct refloat_translation *translation)
{
    return translation ? translation->line : 0;
}

RF_EXPORT size_t refloat_translation_error_column(const struct refloat_translation *translation)
{
    return translation ? translation->column : 0;
}
