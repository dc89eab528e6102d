#include "emit/emit.h"

#include <stdlib.h>

#include "emit/emitter.h"

/* A workgroup's invocations are a whole number of any GPU's waves. In a large pass they lie along
 * a row, as texels do in a CPU device's memory. */
static const uint32_t small_workgroup[2] = {16, 4};
static const uint32_t large_workgroup[2] = {128, 1};

/* Longer programs run out of registers with four pixels, and take long to compile with two. */
enum {
    MAX_LENGTH_FOR_FOUR_PIXELS = 32,
    MAX_LENGTH_FOR_TWO_PIXELS = 512,
};

static bool has_flow_control(const struct rf_ir_program *program)
{
    for (size_t i = 0; i < program->instructions.count; i++) {
        if (rf_opcodes[program->instructions.items[i].opcode].flags & RF_OPCODE_FLOW)
            return true;
    }
    return program->entry != 0;
}

unsigned rf_interleaved_pixels(const struct rf_ir_program *program)
{
    size_t length = program->instructions.count;
    if (length > MAX_LENGTH_FOR_TWO_PIXELS || has_flow_control(program))
        return 1;
    return length > MAX_LENGTH_FOR_FOUR_PIXELS ? 2 : RF_MAX_PIXELS;
}

static bool depends_on_special_values(const struct rf_ir_program *program)
{
    const unsigned rules =
        RF_RULE_SPECIAL_VALUES | RF_RULE_ZERO_PRODUCT | RF_RULE_TOTAL_ORDER | RF_RULE_COMPARE_NAN;
    for (size_t i = 0; i < program->instructions.count; i++) {
        const struct rf_ir_instruction *instruction = &program->instructions.items[i];
        if (instruction->rules & rules || instruction->sets_code ||
            instruction->precision != RF_PRECISION_FP32 || instruction->destination.half)
            return true;
    }
    return false;
}

static void emit_straight_code(struct rf_emitter *emitter)
{
    uint64_t outputs = emitter->is_vertex ? rf_vertex_outputs_needed(emitter) : UINT64_MAX;
    uint8_t *live = rf_find_live_results(emitter, outputs);
    if (!live) {
        emitter->spirv->failed = true;
        return;
    }
    for (size_t i = 0; i < emitter->program->instructions.count; i++) {
        for (unsigned pixel = 0; live[i] && pixel < emitter->pixel_count; pixel++) {
            emitter->registers = &emitter->pixels[pixel];
            rf_emit_instruction(emitter, &emitter->program->instructions.items[i], live[i]);
        }
    }
    free(live);
}

static void emit_main(struct rf_emitter *emitter)
{
    struct rf_spirv *spirv = emitter->spirv;
    bool flow_control = has_flow_control(emitter->program);
    for (unsigned pixel = 0; pixel < emitter->pixel_count; pixel++) {
        emitter->registers = &emitter->pixels[pixel];
        if (!rf_init_registers(emitter, flow_control)) {
            spirv->failed = true;
            return;
        }
    }

    if (flow_control) {
        uint32_t body = rf_emit_flow(emitter);
        rf_spirv_begin_function(spirv, RF_SPIRV_MAIN);
        rf_spirv_result(spirv, SpvOpFunctionCall, RF_SPIRV_VOID, RF_WORDS(body));
        rf_settle_registers(emitter);
    } else {
        rf_spirv_begin_function(spirv, RF_SPIRV_MAIN);
        emit_straight_code(emitter);
    }
    for (unsigned pixel = 0; pixel < emitter->pixel_count; pixel++) {
        emitter->registers = &emitter->pixels[pixel];
        if (emitter->is_vertex)
            rf_finish_vertex(emitter);
        else
            rf_finish_fragment(emitter);
    }
    rf_spirv_end_function(spirv);
}

static SpvExecutionModel choose_modes(struct rf_emitter *emitter)
{
    struct rf_spirv *spirv = emitter->spirv;
    /* Without this, drivers fold x * 0 and x != x. */
    if (depends_on_special_values(emitter->program)) {
        rf_spirv_capability(spirv, SpvCapabilitySignedZeroInfNanPreserve);
        rf_spirv_add(spirv, RF_SPIRV_MODES, SpvOpExecutionMode,
                     RF_WORDS(RF_SPIRV_MAIN, SpvExecutionModeSignedZeroInfNanPreserve, 32));
    }
    if (emitter->is_vertex)
        return SpvExecutionModelVertex;
    if (emitter->pass != RF_PASS_COMPUTE) {
        rf_spirv_add(spirv, RF_SPIRV_MODES, SpvOpExecutionMode,
                     RF_WORDS(RF_SPIRV_MAIN, SpvExecutionModeOriginUpperLeft));
        return SpvExecutionModelFragment;
    }
    const uint32_t *size = emitter->key->fragment.large ? large_workgroup : small_workgroup;
    emitter->module->workgroup_size[0] = size[0];
    emitter->module->workgroup_size[1] = size[1] * emitter->pixel_count;
    rf_spirv_add(spirv, RF_SPIRV_MODES, SpvOpExecutionMode,
                 RF_WORDS(RF_SPIRV_MAIN, SpvExecutionModeLocalSize, size[0], size[1], 1));
    return SpvExecutionModelGLCompute;
}

bool rf_emit_program(const struct rf_shader_source *source, const union rf_shader_key *key,
                     struct rf_module *module)
{
    _Static_assert(offsetof(struct rf_ir_program, source) == 0, "a source leads to its program");
    bool is_vertex = source->stage == RF_STAGE_VERTEX;
    struct rf_spirv spirv;
    struct rf_emitter emitter = {
        .spirv = &spirv,
        .program = (const struct rf_ir_program *)source,
        .key = key,
        .module = module,
        .is_vertex = is_vertex,
        .pass = is_vertex ? RF_PASS_NONE : key->fragment.pass,
        .textures = is_vertex ? key->vertex.textures : key->fragment.textures,
    };
    bool interleaves = emitter.pass == RF_PASS_COMPUTE && key->fragment.large;
    emitter.pixel_count = interleaves ? rf_interleaved_pixels(emitter.program) : 1;
    *module = (struct rf_module){0};
    rf_spirv_init(&spirv);

    SpvExecutionModel model = choose_modes(&emitter);
    emit_main(&emitter);
    rf_finish_state(&emitter);
    for (unsigned pixel = 0; pixel < emitter.pixel_count; pixel++)
        free(emitter.pixels[pixel].cells);
    rf_map_clear(&emitter.builtins, NULL);

    module->words = rf_spirv_finish(&spirv, model, &module->word_count);
    if (!module->words)
        rf_module_free(module);
    return module->words != NULL;
}
