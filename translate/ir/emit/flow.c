/* Flow control.
 *
 * IF, LOOP and REP become SPIR-V's own constructs, and ending the program is a return. In a program
 * with jumps, each piece (see outline.h) runs under a test of a program counter. The pieces stay in
 * order: a jump forwards just skips some, and only a jump backwards takes another turn of a loop
 * around them all. */
#include <stdlib.h>

#include "ir/emit/emitter.h"
#include "ir/emit/outline.h"

enum {
    /* Stands on the call stack where an address register was pushed. */
    PUSHED_ADDRESS = INT32_MAX,
    MAX_LOOP_STEP = 1 << 20, /* keeps conversions in range, and an index from overflowing */
};

struct block {
    struct rf_spirv_loop labels; /* none if open; an IF has an exit, and its ELSE part as `next` */

    /* Variables of a loop. */
    uint32_t remaining;
    uint32_t index;
    uint32_t stride;
};

struct flow {
    struct rf_emitter *emitter;
    struct rf_spirv *spirv;
    const struct rf_ir_instruction *code;
    struct rf_outline outline;
    struct block *blocks; /* by the instruction that begins each */

    /* Variables. */
    uint32_t counter;
    uint32_t jumps;
    uint32_t depth;
    uint32_t returns;
    uint32_t addresses;
};

static uint32_t condition_id(const struct flow *flow, struct rf_value condition)
{
    return rf_id_of(flow->spirv, condition, RF_SPIRV_BOOL);
}

static void end_program_if(const struct flow *flow, struct rf_value condition)
{
    rf_spirv_leave_if(flow->spirv, condition_id(flow, condition), SpvOpReturn, RF_NO_WORDS);
}

static void branch_if(const struct flow *flow, struct rf_value condition, uint32_t label)
{
    rf_spirv_leave_if(flow->spirv, condition_id(flow, condition), SpvOpBranch, RF_WORDS(label));
}

/* Adds to a variable, and returns what it held before. */
static struct rf_value advance(const struct flow *flow, uint32_t variable, struct rf_value amount)
{
    struct rf_value before = rf_load(flow->spirv, variable);
    rf_store(flow->spirv, variable, rf_binary(flow->spirv, SpvOpIAdd, before, amount));
    return before;
}

static void count_jump(struct flow *flow)
{
    if (!flow->outline.may_run_long)
        return;
    if (!flow->jumps)
        flow->jumps = rf_new_word(flow->spirv, 0);
    struct rf_value made = advance(flow, flow->jumps, rf_word(1));
    end_program_if(flow,
                   rf_binary(flow->spirv, SpvOpUGreaterThanEqual, made, rf_word(RF_IR_MAX_JUMPS)));
}

static struct rf_value loop_operand(const struct flow *flow,
                                    const struct rf_ir_instruction *instruction, unsigned component)
{
    struct rf_spirv *spirv = flow->spirv;
    struct rf_value value = rf_read_operand(flow->emitter, instruction, 0, component);
    if (instruction->type == RF_SCALAR_UINT)
        return rf_call2(spirv, GLSLstd450UMin, value, rf_word(INT32_MAX));
    if (instruction->type == RF_SCALAR_INT)
        return value;
    value = rf_clamp(spirv, value, rf_float(-MAX_LOOP_STEP), rf_float(MAX_LOOP_STEP));
    return rf_unary(spirv, SpvOpConvertFToS, rf_call1(spirv, GLSLstd450Floor, value));
}

static uint32_t new_variable(const struct flow *flow, struct rf_value value)
{
    uint32_t variable = rf_new_word(flow->spirv, 0);
    rf_store(flow->spirv, variable, value);
    return variable;
}

static void set_up_loop(const struct flow *flow, uint32_t i)
{
    const struct rf_ir_instruction *instruction = &flow->code[i];
    struct block *loop = &flow->blocks[i];
    if (!instruction->operands[0].reg.file)
        return;
    struct rf_value count = loop_operand(flow, instruction, 0);
    if (rf_is_short_loop(instruction))
        count = rf_call2(flow->spirv, GLSLstd450SMin, count, rf_word(RF_IR_MAX_LOOP_COUNT));
    loop->remaining = new_variable(flow, count);
    if (instruction->opcode == RF_OP_LOOP) {
        loop->index = new_variable(flow, loop_operand(flow, instruction, 1));
        loop->stride = new_variable(flow, loop_operand(flow, instruction, 2));
    }
}

static struct rf_value loop_is_done(const struct flow *flow, const struct block *loop)
{
    if (!loop->remaining)
        return rf_bool(false);
    struct rf_value remaining = advance(flow, loop->remaining, rf_word(-1));
    return rf_binary(flow->spirv, SpvOpSLessThanEqual, remaining, rf_word(0));
}

static void write_destination(const struct flow *flow, uint32_t i, unsigned mask,
                              const struct rf_value values[4])
{
    const struct rf_value enabled[] = {rf_bool(true), rf_bool(true), rf_bool(true), rf_bool(true)};
    rf_write_register(flow->emitter, &flow->code[i].destination.reg, mask, enabled, values);
}

static void begin_iteration(struct flow *flow, uint32_t i)
{
    const struct block *loop = &flow->blocks[i];
    count_jump(flow);
    if (!loop->index)
        return;
    struct rf_value index = advance(flow, loop->index, rf_load(flow->spirv, loop->stride));
    struct rf_value values[4] = {rf_call2(flow->spirv, GLSLstd450SMax, index, rf_word(0))};
    write_destination(flow, i, RF_READS_X, values);
}

static unsigned stack_size(const struct flow *flow)
{
    return RF_MIN(flow->emitter->program->call_depth, RF_IR_MAX_CALL_DEPTH);
}

/* Moves the top of the call stack by 1 or -1, and returns the entry passed. */
static struct rf_value move_stack(struct flow *flow, int direction)
{
    struct rf_spirv *spirv = flow->spirv;
    if (!flow->depth) {
        flow->depth = rf_new_word(spirv, 0);
        flow->returns = rf_new_words(spirv, stack_size(flow) + 1);
    }
    struct rf_value entry = advance(flow, flow->depth, rf_word(direction));
    if (direction < 0)
        entry = rf_binary(spirv, SpvOpISub, entry, rf_word(1));
    end_program_if(flow,
                   rf_binary(spirv, SpvOpUGreaterThanEqual, entry, rf_word(stack_size(flow))));
    return entry;
}

static struct rf_value push(struct flow *flow, uint32_t content)
{
    struct rf_value entry = move_stack(flow, 1);
    rf_store(flow->spirv, rf_word_at(flow->spirv, flow->returns, entry), rf_word(content));
    return entry;
}

static struct rf_value stacked_return(const struct flow *flow, struct rf_value entry)
{
    return rf_load(flow->spirv, rf_word_at(flow->spirv, flow->returns, entry));
}

static uint32_t stacked_address(struct flow *flow, struct rf_value entry, unsigned component)
{
    struct rf_spirv *spirv = flow->spirv;
    if (!flow->addresses)
        flow->addresses = rf_new_words(spirv, 4 * (stack_size(flow) + 1));
    struct rf_value word = rf_binary(spirv, SpvOpIMul, entry, rf_word(4));
    return rf_word_at(spirv, flow->addresses,
                      rf_binary(spirv, SpvOpIAdd, word, rf_word(component)));
}

static void push_address(struct flow *flow, uint32_t i)
{
    struct rf_value entry = push(flow, PUSHED_ADDRESS);
    for (unsigned component = 0; component < 4; component++) {
        struct rf_value value = rf_read_operand(flow->emitter, &flow->code[i], 0, component);
        rf_store(flow->spirv, stacked_address(flow, entry, component), value);
    }
}

static void pop_address(struct flow *flow, uint32_t i)
{
    struct rf_value entry = move_stack(flow, -1);
    end_program_if(flow, rf_binary(flow->spirv, SpvOpINotEqual, stacked_return(flow, entry),
                                   rf_word(PUSHED_ADDRESS)));
    struct rf_value values[4];
    for (unsigned component = 0; component < 4; component++)
        values[component] = rf_load(flow->spirv, stacked_address(flow, entry, component));
    write_destination(flow, i, RF_READS_XYZW, values);
}

static void begin_if(const struct flow *flow, uint32_t i, struct rf_value condition)
{
    struct rf_spirv *spirv = flow->spirv;
    struct block *block = &flow->blocks[i];
    const struct rf_step *step = &flow->outline.steps[i];
    uint32_t test = condition_id(flow, condition);
    uint32_t body = rf_spirv_new_id(spirv);
    block->labels.exit = rf_spirv_new_id(spirv);
    block->labels.next = step->middle == step->end ? block->labels.exit : rf_spirv_new_id(spirv);
    rf_spirv_statement(spirv, SpvOpSelectionMerge,
                       RF_WORDS(block->labels.exit, SpvSelectionControlMaskNone));
    rf_spirv_statement(spirv, SpvOpBranchConditional, RF_WORDS(test, body, block->labels.next));
    rf_spirv_label(spirv, body);
}

/* Any instruction that does not set the program counter. */
static void emit_structured(struct flow *flow, uint32_t i)
{
    struct rf_spirv *spirv = flow->spirv;
    const struct rf_ir_instruction *instruction = &flow->code[i];
    const struct rf_ir_condition *condition = &instruction->condition;
    struct block *block = &flow->blocks[flow->outline.steps[i].owner];
    switch (instruction->opcode) {
    case RF_OP_IF:
        begin_if(flow, i, rf_test_any(flow->emitter, condition));
        break;
    case RF_OP_ELSE:
        rf_spirv_statement(spirv, SpvOpBranch, RF_WORDS(block->labels.exit));
        rf_spirv_label(spirv, block->labels.next);
        break;
    case RF_OP_ENDIF:
        if (block->labels.exit)
            rf_spirv_fall_into(spirv, block->labels.exit);
        break;
    case RF_OP_LOOP:
    case RF_OP_REP:
        set_up_loop(flow, i);
        block->labels = rf_spirv_begin_loop(spirv);
        branch_if(flow, loop_is_done(flow, block), block->labels.exit);
        begin_iteration(flow, i);
        break;
    case RF_OP_ENDLOOP:
    case RF_OP_ENDREP:
        rf_spirv_end_loop(spirv, &block->labels);
        break;
    case RF_OP_BRK:
    case RF_OP_CONT:
        branch_if(flow, rf_test_any(flow->emitter, condition),
                  instruction->opcode == RF_OP_BRK ? block->labels.exit : block->labels.next);
        break;
    case RF_OP_RET:
        end_program_if(flow, rf_test_any(flow->emitter, condition));
        break;
    case RF_OP_PUSHA:
        push_address(flow, i);
        break;
    case RF_OP_POPA:
        pop_address(flow, i);
        break;
    default:
        rf_emit_instruction(flow->emitter, instruction, instruction->destination.mask);
    }
}

static struct rf_value is_taken(const struct flow *flow, uint32_t i)
{
    const struct rf_ir_instruction *instruction = &flow->code[i];
    if (rf_ends_loop(instruction->opcode)) {
        return rf_unary(flow->spirv, SpvOpLogicalNot,
                        loop_is_done(flow, &flow->blocks[flow->outline.steps[i].owner]));
    }
    struct rf_value holds = rf_test_any(flow->emitter, &instruction->condition);
    return instruction->opcode == RF_OP_IF ? rf_unary(flow->spirv, SpvOpLogicalNot, holds) : holds;
}

static void emit_jump(struct flow *flow, uint32_t i, uint32_t target)
{
    struct rf_spirv *spirv = flow->spirv;
    enum rf_opcode opcode = flow->code[i].opcode;
    if (rf_is_loop(opcode))
        set_up_loop(flow, i);
    rf_store(spirv, flow->counter, rf_word(i + 1));
    uint32_t merge = rf_spirv_begin_if(spirv, condition_id(flow, is_taken(flow, i)));

    struct rf_value destination = rf_word(target);
    if (rf_is_jump(&flow->outline, opcode))
        count_jump(flow);
    if (rf_ends_loop(opcode))
        begin_iteration(flow, flow->outline.steps[i].owner);
    if (opcode == RF_OP_CAL)
        push(flow, i + 1);
    /* Returning to a pushed address goes past the last instruction, which ends the program. */
    if (opcode == RF_OP_RET)
        destination = stacked_return(flow, move_stack(flow, -1));
    rf_store(spirv, flow->counter, destination);
    rf_spirv_fall_into(spirv, merge);
}

/* Returns the first instruction of the next piece. */
static uint32_t emit_piece(struct flow *flow, uint32_t first)
{
    struct rf_spirv *spirv = flow->spirv;
    struct rf_value is_here =
        rf_binary(spirv, SpvOpIEqual, rf_load(spirv, flow->counter), rf_word(first));
    uint32_t merge = rf_spirv_begin_if(spirv, condition_id(flow, is_here));

    uint32_t i = first;
    uint32_t target;
    bool jumps = false;
    do {
        jumps = rf_find_jump(&flow->outline, i, &target);
        if (jumps)
            emit_jump(flow, i, target);
        else
            emit_structured(flow, i);
    } while (++i < flow->outline.count && !flow->outline.steps[i].begins_piece);

    if (!jumps)
        rf_store(spirv, flow->counter, rf_word(i));
    rf_spirv_fall_into(spirv, merge);
    return i;
}

static void emit_pieces(struct flow *flow)
{
    struct rf_spirv *spirv = flow->spirv;
    flow->counter = rf_new_word(spirv, flow->emitter->program->entry);
    struct rf_spirv_loop loop = {0};
    if (flow->outline.goes_back) {
        loop = rf_spirv_begin_loop(spirv);
        struct rf_value counter = rf_load(spirv, flow->counter);
        branch_if(flow,
                  rf_binary(spirv, SpvOpUGreaterThanEqual, counter, rf_word(flow->outline.count)),
                  loop.exit);
    }
    for (uint32_t i = 0; i < flow->outline.count;)
        i = emit_piece(flow, i);
    if (flow->outline.goes_back)
        rf_spirv_end_loop(spirv, &loop);
}

uint32_t rf_emit_flow(struct rf_emitter *emitter)
{
    struct flow flow = {
        .emitter = emitter,
        .spirv = emitter->spirv,
        .code = emitter->program->instructions.items,
        .blocks = calloc(emitter->program->instructions.count + 1, sizeof *flow.blocks),
    };
    uint32_t function = rf_spirv_new_id(flow.spirv);
    rf_spirv_begin_function(flow.spirv, function, RF_WORDS(RF_SPIRV_VOID));
    if (!flow.blocks || !rf_find_outline(emitter->program, &flow.outline)) {
        flow.spirv->failed = true;
    } else if (flow.outline.has_jumps) {
        emit_pieces(&flow);
    } else {
        for (uint32_t i = 0; i < flow.outline.count; i++)
            emit_structured(&flow, i);
    }
    rf_spirv_end_function(flow.spirv);
    free(flow.blocks);
    free(flow.outline.steps);
    return function;
}
