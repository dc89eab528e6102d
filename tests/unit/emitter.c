/* Whatever the IR and the keys can say becomes valid SPIR-V, with nothing in it that is not needed.
 * What the modules compute is tested on devices, by tests/programs and tests/gl. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>
#include <spirv-tools/libspirv.h>
#include <spirv/unified1/spirv.h>

#include "../fuzz/shader_key.h"
#include "base/macros.h"
#include "translate/fixed.h"

enum {
    SEED = 2003,
    TEMPORARIES = 8,
    HEADER_WORDS = 5,
    EVERY_RULE = 0xff,
};

static spv_context validator;

static unsigned pick(unsigned count)
{
    static uint32_t state = SEED;
    state = state * 1664525 + 1013904223;
    return (state >> 8) % count;
}

static struct rf_module emit(const struct rf_ir_program *program, const union rf_shader_key *key)
{
    struct rf_module module;
    assert_true(program->source.emit(&program->source, key, &module));
    spv_diagnostic diagnostic = NULL;
    if (spvValidateBinary(validator, module.words, module.word_count, &diagnostic) != SPV_SUCCESS)
        fail_msg("%s", diagnostic->error);
    return module;
}

static void expect_valid(const struct rf_ir_program *program, const union rf_shader_key *key)
{
    struct rf_module module = emit(program, key);
    rf_module_free(&module);
}

static unsigned count_of(const struct rf_module *module, SpvOp op)
{
    unsigned count = 0;
    for (size_t i = HEADER_WORDS; i < module->word_count; i += module->words[i] >> 16)
        count += (module->words[i] & SpvOpCodeMask) == op;
    return count;
}

static union rf_shader_key plain_key(enum rf_stage stage)
{
    union rf_shader_key key;
    memset(&key, 0, sizeof key);
    if (stage == RF_STAGE_VERTEX)
        key.vertex.outputs = RF_BIT(RF_VARYING_COLOR);
    else
        key.fragment.targets[0] = (struct rf_target_key){RF_FORMAT_RGBA32F, .write_mask = 0xf};
    return key;
}

/* Parameters 0 and 1 are state, and 2 and 3 are constants. */
static struct rf_ir_program new_program(enum rf_stage stage)
{
    struct rf_ir_program program = {.source.stage = stage, .call_depth = 4};
    rf_ir_add_temporaries(&program, TEMPORARIES);
    rf_ir_add_state(&program, (struct rf_state_reference){RF_STATE_LOCAL, stage, .count = 2});
    rf_ir_add_constant(&program, (union rf_vector){.f = {0, 1, -0.0f, 0.1f}});
    rf_ir_add_constant(&program, (union rf_vector){.i = {0, 1, -1, 7}});
    return program;
}

static struct rf_ir_instruction instruction_of(enum rf_opcode opcode, struct rf_ir_operand operand)
{
    struct rf_ir_instruction instruction = {.opcode = opcode};
    if (rf_opcodes[opcode].result)
        instruction.destination = rf_ir_write(RF_IR_OUTPUT, 0);
    for (int i = 0; i < 3 && rf_opcodes[opcode].operands[i]; i++)
        instruction.operands[i] = operand;
    return instruction;
}

static void append(struct rf_ir_program *program, struct rf_ir_instruction instruction)
{
    rf_ir_append(program, &instruction);
}

static void finish_and_check(struct rf_ir_program *program, const union rf_shader_key *key)
{
    assert_true(rf_ir_finish(program));
    expect_valid(program, key);
    rf_ir_release(program);
}

static struct rf_ir_register random_register(enum rf_ir_file file)
{
    unsigned size = file == RF_IR_PARAMETER ? 4 : TEMPORARIES;
    struct rf_ir_register reg = {.file = file, .index = pick(size)};
    if (pick(6) == 0) {
        reg.length = 1 + pick(size - reg.index);
        reg.address = pick(TEMPORARIES);
        reg.offset = pick(5) - 2;
    }
    return reg;
}

static struct rf_ir_instruction random_instruction(enum rf_opcode opcode)
{
    struct rf_ir_instruction instruction = instruction_of(opcode, rf_ir_read(RF_IR_INPUT, 0));
    for (int i = 0; i < 3 && rf_opcodes[opcode].operands[i]; i++) {
        instruction.operands[i] = (struct rf_ir_operand){
            .reg = random_register(RF_IR_TEMPORARY + pick(4)),
            .swizzle = {pick(6), pick(6), 2, 3},
            .absolute = pick(4) == 0,
            .negate = pick(16),
        };
    }
    if (rf_opcodes[opcode].result) {
        instruction.destination.reg = random_register(pick(2) ? RF_IR_TEMPORARY : RF_IR_OUTPUT);
        instruction.destination.half = pick(8) == 0;
        instruction.sets_code = pick(3);
    }
    instruction.type = pick(2) ? RF_SCALAR_FLOAT : pick(3);
    instruction.precision = pick(4) ? RF_PRECISION_FP32 : pick(3);
    instruction.clamp = pick(3);
    instruction.rules = pick(EVERY_RULE + 1);
    instruction.condition = (struct rf_ir_condition){pick(RF_TEST_COUNT), pick(2), {pick(4), 1}};
    return instruction;
}

static void every_operation_is_valid(void **state)
{
    for (unsigned opcode = 0; opcode < RF_OP_COUNT; opcode++) {
        if (rf_opcodes[opcode].flags & RF_OPCODE_FLOW)
            continue;
        struct rf_ir_program program = new_program(RF_STAGE_FRAGMENT);
        for (int i = 0; i < 10; i++) {
            struct rf_ir_instruction instruction = random_instruction(opcode);
            instruction.sets_code = rf_opcodes[opcode].result != RF_RESULT_NONE;
            append(&program, instruction);
        }
        union rf_shader_key key = plain_key(RF_STAGE_FRAGMENT);
        finish_and_check(&program, &key);
    }
}

static void append_block(struct rf_ir_program *program, int depth, bool in_loop, bool jumps)
{
    static const enum rf_opcode simple[] = {RF_OP_ADD,  RF_OP_RET, RF_OP_PUSHA,
                                            RF_OP_POPA, RF_OP_BRA, RF_OP_CAL};
    for (unsigned count = 1 + pick(2); count--;) {
        unsigned choice = depth ? pick(5) : 3 + pick(2);
        if (choice == 0) {
            append(program, random_instruction(RF_OP_IF));
            append_block(program, depth - 1, in_loop, jumps);
            if (pick(2)) {
                append(program, (struct rf_ir_instruction){.opcode = RF_OP_ELSE});
                append_block(program, depth - 1, in_loop, jumps);
            }
            append(program, (struct rf_ir_instruction){.opcode = RF_OP_ENDIF});
        } else if (choice <= 2) {
            struct rf_ir_instruction loop =
                random_instruction(choice == 1 ? RF_OP_LOOP : RF_OP_REP);
            if (choice == 2 && pick(2))
                loop.operands[0].reg = (struct rf_ir_register){.file = RF_IR_NONE};
            append(program, loop);
            append_block(program, depth - 1, true, jumps);
            append(program, (struct rf_ir_instruction){.opcode = choice == 1 ? RF_OP_ENDLOOP
                                                                             : RF_OP_ENDREP});
        } else if (choice == 3 && in_loop) {
            append(program, random_instruction(pick(2) ? RF_OP_BRK : RF_OP_CONT));
        } else {
            append(program, random_instruction(simple[pick(jumps ? 6 : 4)]));
        }
    }
}

static void flow_control_is_valid(void **state)
{
    for (int i = 0; i < 120; i++) {
        enum rf_stage stage = i % 2;
        struct rf_ir_program program = new_program(stage);
        uint32_t labels[4] = {0};
        for (size_t label = 1; label < RF_COUNT(labels); label++) {
            append_block(&program, 3, false, i % 3);
            labels[label] = program.instructions.count;
        }
        for (size_t n = 0; n < program.instructions.count; n++)
            program.instructions.items[n].target = labels[pick(RF_COUNT(labels))];
        program.entry = i % 3 ? labels[pick(RF_COUNT(labels))] : 0;
        union rf_shader_key key = plain_key(stage);
        finish_and_check(&program, &key);
    }
}

static void blocks_that_do_not_nest_are_refused(void **state)
{
    static const enum rf_opcode strays[] = {RF_OP_IF, RF_OP_ELSE, RF_OP_ENDREP, RF_OP_BRK};
    for (size_t i = 0; i < RF_COUNT(strays); i++) {
        struct rf_ir_program program = new_program(RF_STAGE_VERTEX);
        append(&program, (struct rf_ir_instruction){.opcode = strays[i]});
        assert_true(rf_ir_finish(&program));
        union rf_shader_key key = plain_key(RF_STAGE_VERTEX);
        struct rf_module module;
        assert_false(program.source.emit(&program.source, &key, &module));
        rf_ir_release(&program);
    }
}

static void append_lookups(struct rf_ir_program *program, unsigned unit,
                           enum rf_texture_target target)
{
    for (unsigned opcode = 0; opcode < RF_OP_COUNT; opcode++) {
        bool is_fetch = opcode == RF_OP_TXF;
        if (!(rf_opcodes[opcode].flags & RF_OPCODE_TEXTURE) ||
            (target == RF_TEXTURE_CUBE && is_fetch) ||
            (target == RF_TEXTURE_BUFFER && !is_fetch && opcode != RF_OP_TXQ))
            continue;
        struct rf_ir_instruction lookup = instruction_of(opcode, rf_ir_read(RF_IR_OUTPUT, 0));
        lookup.texture = (struct rf_ir_texture){.unit = unit, .target = target};
        lookup.texture.offset[0] = target == RF_TEXTURE_CUBE ? 0 : -pick(2);
        lookup.sets_code = 1;
        append(program, lookup);
    }
}

static void finish_and_check_any_key(struct rf_ir_program *program)
{
    static uint32_t random = SEED;
    assert_true(rf_ir_finish(program));
    union rf_shader_key key = random_shader_key(&program->source, &random);
    expect_valid(program, &key);
    rf_ir_release(program);
}

/* Half of the slots stay free for the windows of a buffer. */
static void every_lookup_is_valid(void **state)
{
    for (int i = 0; i < 60; i++) {
        struct rf_ir_program program = new_program(i % 3 ? RF_STAGE_FRAGMENT : RF_STAGE_VERTEX);
        for (unsigned target = 0; target < RF_TEXTURE_TARGET_COUNT; target++)
            append_lookups(&program, 2 * target + i % 2, target);
        finish_and_check_any_key(&program);
    }
}

static void append_sum_of_inputs(struct rf_ir_program *program, uint64_t inputs, unsigned output)
{
    for (unsigned input = 0; input < RF_IR_INPUT_COUNT; input++) {
        struct rf_ir_instruction add = instruction_of(RF_OP_ADD, rf_ir_read(RF_IR_INPUT, input));
        add.operands[1] = rf_ir_read(RF_IR_OUTPUT, output);
        add.destination = rf_ir_write(RF_IR_OUTPUT, output);
        if (inputs >> input & 1)
            append(program, add);
    }
}

static void every_fragment_key_is_valid(void **state)
{
    const uint64_t in_a_pass = (RF_BIT(RF_VARYING_RASTER) - 1) | UINT64_C(1) << RF_IR_IN_POSITION;
    const uint64_t elsewhere = UINT64_C(3) << RF_IR_IN_FACING | UINT64_C(5) << RF_IR_IN_CLIP0;
    for (int i = 0; i < 120; i++) {
        struct rf_ir_program program = new_program(RF_STAGE_FRAGMENT);
        append_sum_of_inputs(&program, in_a_pass | (i % 4 ? 0 : elsewhere), 0);
        append_sum_of_inputs(&program, 1, pick(2) ? RF_IR_OUT_DEPTH : pick(RF_MAX_DRAW_BUFFERS));
        program.fog = pick(RF_FOG_EXP2 + 1);
        program.source.clips_depth = pick(2);
        program.source.centroid_inputs = pick(1 << 16);
        program.source.noperspective_inputs = pick(1 << 16);
        program.source.flat_inputs = pick(1 << 16);
        finish_and_check_any_key(&program);
    }
}

static void every_vertex_key_is_valid(void **state)
{
    for (int i = 0; i < 40; i++) {
        struct rf_ir_program program = new_program(RF_STAGE_VERTEX);
        append_sum_of_inputs(&program, 0xffff | UINT64_C(3) << RF_IR_IN_VERTEX_ID, 0);
        for (unsigned output = RF_IR_OUT_POSITION; output < RF_IR_OUTPUT_COUNT;
             output += 1 + pick(2))
            append_sum_of_inputs(&program, 1, output);
        program.position_invariant = pick(2);
        program.integer_inputs = pick(1 << 16);
        finish_and_check_any_key(&program);
    }
}

static void the_richest_fixed_vertex_is_valid(void **state)
{
    struct rf_fixed_vertex_key fixed = {
        .varyings = RF_BIT(RF_VARYING_RASTER) - 1,
        .tracked_materials = RF_BIT(RF_MATERIAL_AMBIENT),
        .lighting = true,
        .two_sided = true,
        .separate_specular = true,
        .normal_mode = RF_NORMAL_RESCALED,
        .point_attenuation = true,
        .texture_matrices = 0x55,
    };
    for (unsigned i = 0; i < RF_MAX_LIGHTS; i++)
        fixed.lights[i] = RF_LIGHT_IS_ON | i << 1;
    for (unsigned i = 0; i < 4 * RF_MAX_TEXTURE_COORDS; i++)
        fixed.texgen[i / 4][i % 4] = i % (RF_TEXGEN_NORMAL_MAP + 1);

    struct rf_ir_program program = {0};
    assert_true(rf_build_fixed_vertex(&program, &fixed));
    union rf_shader_key key = {
        .vertex = {.outputs = fixed.varyings, .points = true, .program_point_size = true}};
    expect_valid(&program, &key);
    rf_ir_release(&program);
}

static void plain_transform_reads_only_what_it_needs(void **state)
{
    struct rf_ir_program program = {0};
    struct rf_fixed_vertex_key fixed = {.varyings = RF_BIT(RF_VARYING_COLOR)};
    assert_true(rf_build_fixed_vertex(&program, &fixed));
    union rf_shader_key key = plain_key(RF_STAGE_VERTEX);
    struct rf_module module = emit(&program, &key);

    assert_int_equal(module.inputs, RF_BIT(RF_ATTRIBUTE_POSITION) | RF_BIT(RF_ATTRIBUTE_COLOR));
    const struct rf_state_reference matrix = {RF_STATE_MATRIX, RF_MATRIX_MODELVIEW_PROJECTION,
                                              .count = 4};
    assert_int_equal(module.reference_count, 1);
    assert_memory_equal(module.references, &matrix, sizeof matrix);
    assert_int_equal(count_of(&module, SpvOpFMul), 4 * 4 + 1);
    assert_int_equal(count_of(&module, SpvOpLabel), 1);
    rf_module_free(&module);
    rf_ir_release(&program);
}

/* What PK instructions make must not meet a float, which a device may flush or canonicalize. */
static void copied_bits_are_never_floats(void **state)
{
    struct rf_ir_program program = new_program(RF_STAGE_FRAGMENT);
    struct rf_ir_instruction lookup = instruction_of(RF_OP_TXF, rf_ir_read(RF_IR_PARAMETER, 0));
    lookup.texture.target = RF_TEXTURE_RECTANGLE;
    lookup.destination = rf_ir_write(RF_IR_TEMPORARY, 0);
    append(&program, lookup);
    struct rf_ir_instruction move = instruction_of(RF_OP_MOV, rf_ir_read(RF_IR_TEMPORARY, 0));
    move.rules = RF_RULE_SPECIAL_VALUES;
    append(&program, move);
    assert_true(rf_ir_finish(&program));

    union rf_shader_key key = plain_key(RF_STAGE_FRAGMENT);
    key.fragment.targets[0] = (struct rf_target_key){RF_FORMAT_RGBA32UI, .raw_bits = true};
    key.fragment.textures[0] = (struct rf_texture_key){RF_LOOKUP_FETCH_BITS, .components = 4};
    struct rf_module module = emit(&program, &key);
    assert_int_equal(count_of(&module, SpvOpImageFetch), 1);
    assert_int_equal(count_of(&module, SpvOpBitcast), 0);
    rf_module_free(&module);
    rf_ir_release(&program);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_operation_is_valid),
        cmocka_unit_test(flow_control_is_valid),
        cmocka_unit_test(blocks_that_do_not_nest_are_refused),
        cmocka_unit_test(every_lookup_is_valid),
        cmocka_unit_test(every_fragment_key_is_valid),
        cmocka_unit_test(every_vertex_key_is_valid),
        cmocka_unit_test(the_richest_fixed_vertex_is_valid),
        cmocka_unit_test(plain_transform_reads_only_what_it_needs),
        cmocka_unit_test(copied_bits_are_never_floats),
    };
    validator = spvContextCreate(SPV_ENV_VULKAN_1_3);
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    spvContextDestroy(validator);
    return failures;
}
