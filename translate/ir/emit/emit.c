#include "ir/emit/emit.h"

#include <stdlib.h>

#include "ir/emit/emitter.h"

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

static void select_pixel(struct rf_emitter *emitter, unsigned pixel)
{
    emitter->backend->pixel = pixel;
    emitter->registers = &emitter->pixels[pixel];
}

static void emit_straight_code(struct rf_emitter *emitter)
{
    uint8_t *live = rf_find_live_results(emitter, rf_outputs_needed(emitter));
    if (!live) {
        emitter->spirv->failed = true;
        return;
    }
    for (size_t i = 0; i < emitter->program->instructions.count; i++) {
        for (unsigned pixel = 0; live[i] && pixel < emitter->backend->pixel_count; pixel++) {
            select_pixel(emitter, pixel);
            rf_emit_instruction(emitter, &emitter->program->instructions.items[i], live[i]);
        }
    }
    free(live);
}

static void emit_main(struct rf_emitter *emitter)
{
    struct rf_spirv *spirv = emitter->spirv;
    bool flow_control = has_flow_control(emitter->program);
    for (unsigned pixel = 0; pixel < emitter->backend->pixel_count; pixel++) {
        select_pixel(emitter, pixel);
        if (!rf_init_registers(emitter, flow_control)) {
            spirv->failed = true;
            return;
        }
    }

    uint32_t body = flow_control ? rf_emit_flow(emitter) : 0;
    rf_spirv_begin_function(spirv, RF_SPIRV_MAIN, RF_WORDS(RF_SPIRV_VOID));
    if (flow_control) {
        rf_spirv_result(spirv, SpvOpFunctionCall, RF_SPIRV_VOID, RF_WORDS(body));
        rf_settle_registers(emitter);
    } else {
        emit_straight_code(emitter);
    }
    for (unsigned pixel = 0; pixel < emitter->backend->pixel_count; pixel++) {
        select_pixel(emitter, pixel);
        rf_finish_outputs(emitter);
    }
    rf_spirv_end_function(spirv);
}

bool rf_emit_program(const struct rf_shader_source *source, const union rf_shader_key *key,
                     struct rf_module *module)
{
    _Static_assert(offsetof(struct rf_ir_program, source) == 0, "a source leads to its program");
    struct rf_spirv spirv;
    struct rf_backend backend;
    struct rf_emitter emitter = {
        .backend = &backend,
        .spirv = &spirv,
        .program = (const struct rf_ir_program *)source,
        .is_vertex = source->stage == RF_STAGE_VERTEX,
    };
    rf_begin_module(&backend, &spirv, source, key, module, rf_interleaved_pixels(emitter.program));

    /* Without this, drivers fold x * 0 and x != x. */
    if (depends_on_special_values(emitter.program)) {
        rf_spirv_capability(&spirv, SpvCapabilitySignedZeroInfNanPreserve);
        rf_spirv_add(&spirv, RF_SPIRV_MODES, SpvOpExecutionMode,
                     RF_WORDS(RF_SPIRV_MAIN, SpvExecutionModeSignedZeroInfNanPreserve, 32));
    }
    emit_main(&emitter);

    for (unsigned pixel = 0; pixel < backend.pixel_count; pixel++)
        free(emitter.pixels[pixel].cells);
    rf_map_clear(&emitter.parameter_arrays, free);
    return rf_end_module(&backend);
}
