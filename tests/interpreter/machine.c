/* Registers, condition codes and flow control. */
#include <math.h>
#include <stdlib.h>

#include "base/macros.h"
#include "interpreter.h"

enum {
    MAX_TEMPORARIES = 128,
    MAX_LOOPS = 64
};

struct flags {
    bool sign;
    bool zero;
    bool overflow;
    bool carry;
};

struct loop {
    size_t start; /* the index of its LOOP or REP */
    int64_t remaining;
    int32_t step;
};

/* A return address, or an address register. */
struct frame {
    bool is_call;
    size_t next;
    unsigned loop_depth;
    union rf_vector address;
};

struct machine {
    const struct rf_ir_program *program;
    struct rf_run *run;
    union rf_vector temporaries[MAX_TEMPORARIES];
    struct flags codes[RF_IR_CONDITION_CODES][4];
    struct loop loops[MAX_LOOPS];
    unsigned loop_depth;
    struct frame stack[RF_IR_MAX_CALL_DEPTH];
    unsigned stack_depth;
    size_t next;
};

/* The register's number, or -1 outside its array. */
static int64_t resolve(const struct machine *machine, const struct rf_ir_register *reg)
{
    if (!reg->length)
        return reg->index;
    int64_t element = (int64_t)machine->temporaries[reg->address].i[reg->component] + reg->offset;
    return element >= 0 && element < reg->length ? reg->index + element : -1;
}

static union rf_vector fetch(const struct machine *machine, const struct rf_ir_register *reg)
{
    int64_t index = resolve(machine, reg);
    if (index < 0 || reg->file == RF_IR_NONE)
        return (union rf_vector){0};
    if (reg->file == RF_IR_TEMPORARY)
        return machine->temporaries[index];
    if (reg->file == RF_IR_INPUT)
        return machine->run->inputs[index];
    const struct rf_ir_parameter *parameter = &machine->program->parameters.items[index];
    return parameter->state.count ? machine->run->parameters[parameter->state.first]
                                  : parameter->value;
}

static union rf_vector load(const struct machine *machine, const struct rf_ir_operand *operand,
                            enum rf_scalar type)
{
    union rf_vector source = fetch(machine, &operand->reg);
    union rf_vector value;
    for (int i = 0; i < 4; i++) {
        unsigned selector = operand->swizzle[i];
        bool negate = operand->negate & RF_BIT(i);
        uint32_t bits =
            selector < 4 ? source.u[selector] : rf_float_to_bits(selector == RF_SWIZZLE_ONE);
        if (type == RF_SCALAR_FLOAT) {
            value.u[i] = (operand->absolute ? bits & INT32_MAX : bits) ^ (negate ? RF_BIT(31) : 0);
        } else {
            bits = operand->absolute && type == RF_SCALAR_INT && bits >> 31 ? -bits : bits;
            value.u[i] = negate ? -bits : bits;
        }
    }
    return value;
}

static bool passes(enum rf_ir_test test, struct flags f)
{
    const bool results[RF_TEST_COUNT] = {
        [RF_TEST_TR] = true,
        [RF_TEST_EQ] = !f.sign && f.zero,
        [RF_TEST_NE] = f.sign || !f.zero,
        [RF_TEST_LT] = (f.sign && !f.zero) != f.overflow,
        [RF_TEST_LE] = f.sign != (f.zero || f.overflow),
        [RF_TEST_GT] = f.sign == f.overflow && !f.zero,
        [RF_TEST_GE] = f.sign == f.overflow,
        [RF_TEST_NAN] = f.sign && f.zero,
        [RF_TEST_LEG] = !f.sign || !f.zero,
        [RF_TEST_CF] = f.carry,
        [RF_TEST_NCF] = !f.carry,
        [RF_TEST_OF] = f.overflow,
        [RF_TEST_NOF] = !f.overflow,
        [RF_TEST_SF] = f.sign,
        [RF_TEST_NSF] = !f.sign,
        [RF_TEST_AB] = f.carry && !f.zero,
        [RF_TEST_BLE] = !f.carry || f.zero,
    };
    return results[test];
}

static unsigned test_mask(const struct machine *machine, const struct rf_ir_condition *condition)
{
    unsigned mask = 0;
    for (int i = 0; i < 4; i++)
        mask |= passes(condition->test, machine->codes[condition->code][condition->swizzle[i]])
                << i;
    return mask;
}

/* Carry and overflow are those of ADD and SUB with operands that are not negated. */
static struct flags flags_of(const struct rf_ir_instruction *instruction,
                             const union rf_vector *operands, union rf_vector result, int i)
{
    if (rf_ir_result_type(instruction) == RF_SCALAR_FLOAT)
        return (struct flags){.sign = !(result.f[i] >= 0),
                              .zero = result.f[i] == 0 || isnan(result.f[i])};

    struct flags flags = {.sign = result.i[i] < 0, .zero = result.i[i] == 0};
    int64_t a = operands[0].i[i];
    int64_t b = operands[1].i[i];
    if (instruction->opcode == RF_OP_ADD) {
        flags.overflow = a + b != result.i[i];
        flags.carry = result.u[i] < operands[0].u[i];
    } else if (instruction->opcode == RF_OP_SUB) {
        flags.overflow = a - b != result.i[i];
        flags.carry = operands[0].u[i] >= operands[1].u[i];
    }
    return flags;
}

static void store(struct machine *machine, const struct rf_ir_instruction *instruction,
                  const union rf_vector *operands, union rf_vector result)
{
    const struct rf_ir_register *reg = &instruction->destination.reg;
    int64_t index = reg->file == RF_IR_NONE ? -1 : resolve(machine, reg);
    union rf_vector *file =
        reg->file == RF_IR_OUTPUT ? machine->run->outputs : machine->temporaries;
    RF_FOR_EACH_BIT (i,
                     instruction->destination.mask & test_mask(machine, &instruction->condition)) {
        if (index >= 0)
            file[index].u[i] = result.u[i];
        if (instruction->sets_code)
            machine->codes[instruction->sets_code - 1][i] =
                flags_of(instruction, operands, result, i);
    }
}

static void stop(struct machine *machine)
{
    machine->next = machine->program->instructions.count;
}

/* The ELSE, ENDIF, ENDLOOP or ENDREP that ends the part of a block that starts at `start`. */
static size_t find_end(const struct machine *machine, size_t start)
{
    int depth = 0;
    for (size_t i = start + 1;; i++) {
        enum rf_opcode opcode = machine->program->instructions.items[i].opcode;
        bool closes = opcode == RF_OP_ENDIF || opcode == RF_OP_ENDLOOP || opcode == RF_OP_ENDREP;
        if (depth == 0 && (closes || opcode == RF_OP_ELSE))
            return i;
        depth += (opcode == RF_OP_IF || opcode == RF_OP_LOOP || opcode == RF_OP_REP) - closes;
    }
}

static int32_t *counter_of(struct machine *machine, const struct loop *loop)
{
    const struct rf_ir_instruction *opener = &machine->program->instructions.items[loop->start];
    return opener->opcode == RF_OP_LOOP ? machine->temporaries[opener->destination.reg.index].i
                                        : NULL;
}

static void start_loop(struct machine *machine, const struct rf_ir_instruction *instruction,
                       union rf_vector operand)
{
    struct loop loop = {.start = machine->next - 1, .remaining = operand.i[0]};
    if (instruction->operands[0].reg.file == RF_IR_NONE)
        loop.remaining = INT32_MAX;
    else if (instruction->type == RF_SCALAR_FLOAT)
        loop.remaining = RF_CLAMP(floorf(operand.f[0]), 0, 0x1p30f);
    if (instruction->rules & RF_RULE_SHORT_LOOP)
        loop.remaining = RF_MIN(loop.remaining, RF_IR_MAX_LOOP_COUNT);

    if (counter_of(machine, &loop)) {
        *counter_of(machine, &loop) = (int32_t)floorf(operand.f[1]);
        loop.step = (int32_t)floorf(operand.f[2]);
    }
    if (loop.remaining > 0)
        machine->loops[machine->loop_depth++] = loop;
    else
        machine->next = find_end(machine, loop.start) + 1;
}

static void end_iteration(struct machine *machine)
{
    struct loop *loop = &machine->loops[machine->loop_depth - 1];
    if (counter_of(machine, loop))
        *counter_of(machine, loop) += loop->step;
    if (--loop->remaining > 0)
        machine->next = loop->start + 1;
    else
        machine->loop_depth--;
}

static bool push(struct machine *machine, struct frame frame)
{
    if (machine->stack_depth == machine->program->call_depth) {
        stop(machine);
        return false;
    }
    machine->stack[machine->stack_depth++] = frame;
    return true;
}

static const struct frame *pop(struct machine *machine, bool is_call)
{
    if (machine->stack_depth && machine->stack[machine->stack_depth - 1].is_call == is_call)
        return &machine->stack[--machine->stack_depth];
    stop(machine);
    return NULL;
}

static void jump(struct machine *machine, const struct rf_ir_instruction *instruction)
{
    const struct frame *frame;
    switch (instruction->opcode) {
    case RF_OP_BRK:
        machine->next = find_end(machine, machine->loops[--machine->loop_depth].start) + 1;
        break;
    case RF_OP_CONT:
        machine->next = find_end(machine, machine->loops[machine->loop_depth - 1].start);
        break;
    case RF_OP_CAL:
        if (push(machine, (struct frame){true, machine->next, .loop_depth = machine->loop_depth}))
            machine->next = instruction->target;
        break;
    case RF_OP_RET:
        frame = pop(machine, true);
        if (frame) {
            machine->next = frame->next;
            machine->loop_depth = frame->loop_depth;
        }
        break;
    default:
        machine->next = instruction->target;
    }
}

static void control(struct machine *machine, const struct rf_ir_instruction *instruction,
                    const union rf_vector *operands)
{
    bool holds = test_mask(machine, &instruction->condition);
    const struct frame *frame;
    switch (instruction->opcode) {
    case RF_OP_IF:
    case RF_OP_ELSE:
        if (!holds || instruction->opcode == RF_OP_ELSE)
            machine->next = find_end(machine, machine->next - 1) + 1;
        break;
    case RF_OP_LOOP:
    case RF_OP_REP:
        start_loop(machine, instruction, operands[0]);
        break;
    case RF_OP_ENDLOOP:
    case RF_OP_ENDREP:
        end_iteration(machine);
        break;
    case RF_OP_PUSHA:
        push(machine, (struct frame){.address = operands[0]});
        break;
    case RF_OP_POPA:
        frame = pop(machine, false);
        if (frame)
            store(machine, instruction, operands, frame->address);
        break;
    default:
        if (holds && instruction->opcode != RF_OP_ENDIF)
            jump(machine, instruction);
    }
}

static bool kills(const struct machine *machine, const struct rf_ir_instruction *instruction,
                  union rf_vector operand)
{
    if (instruction->operands[0].reg.file == RF_IR_NONE)
        return test_mask(machine, &instruction->condition);
    bool negative = false;
    for (int i = 0; i < 4; i++)
        negative |= instruction->type == RF_SCALAR_FLOAT
                        ? operand.f[i] < 0
                        : instruction->type == RF_SCALAR_INT && operand.i[i] < 0;
    return negative;
}

static void step(struct machine *machine)
{
    struct rf_run *run = machine->run;
    const struct rf_ir_instruction *instruction =
        &machine->program->instructions.items[machine->next++];
    unsigned flags = rf_opcodes[instruction->opcode].flags;
    union rf_vector operands[3];
    for (int n = 0; n < 3; n++) {
        bool is_sum = instruction->opcode == RF_OP_SAD && n == 2;
        operands[n] = load(machine, &instruction->operands[n],
                           is_sum ? RF_SCALAR_UINT : rf_ir_operand_type(instruction));
    }

    if (flags & RF_OPCODE_FLOW)
        control(machine, instruction, operands);
    else if (instruction->opcode == RF_OP_KIL)
        run->discarded |= kills(machine, instruction, operands[0]);
    else if (flags & RF_OPCODE_TEXTURE)
        store(machine, instruction, operands,
              rf_finish_result(instruction, run->texels[instruction->texture.unit], &run->noise));
    else
        store(machine, instruction, operands, rf_operate(instruction, operands, &run->noise));
}

void rf_interpret(const struct rf_ir_program *program, struct rf_run *run)
{
    if (program->temporary_count > MAX_TEMPORARIES)
        abort();

    struct machine machine = {.program = program, .run = run, .next = program->entry};
    for (int i = 0; i < RF_IR_CONDITION_CODES * 4; i++)
        machine.codes[i / 4][i % 4].zero = true;
    for (int i = 0; i < RF_IR_OUTPUT_COUNT; i++)
        run->outputs[i] = (union rf_vector){.f[3] = program->source.stage == RF_STAGE_VERTEX};
    run->discarded = false;
    while (machine.next < program->instructions.count)
        step(&machine);
}
