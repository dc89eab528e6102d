/* Reading operands and writing results. */
#include <stdlib.h>

#include "ir/emit/emitter.h"

static struct rf_value initial_value(const struct rf_emitter *emitter, unsigned number,
                                     unsigned component)
{
    if (number >= RF_REGISTER_OVERFLOW && number <= RF_REGISTER_KILLED)
        return rf_bool(false);
    return rf_float(emitter->is_vertex && number < RF_IR_OUTPUT_COUNT && component == 3);
}

static void note_array(struct rf_registers *registers, const struct rf_ir_register *reg)
{
    if (reg->file != RF_IR_TEMPORARY || !reg->length)
        return;
    uint32_t first = RF_REGISTER_TEMPORARY0 + reg->index;
    registers->array_first = RF_MIN(registers->array_first, first);
    registers->array_end = RF_MAX(registers->array_end, first + reg->length);
}

bool rf_init_registers(struct rf_emitter *emitter, bool in_variables)
{
    const struct rf_ir_program *program = emitter->program;
    struct rf_registers *registers = emitter->registers;
    registers->in_variables = in_variables;
    registers->cells =
        calloc(RF_REGISTER_TEMPORARY0 + program->temporary_count, sizeof *registers->cells);
    if (!registers->cells)
        return false;
    for (unsigned i = 0; i < 4 * RF_REGISTER_TEMPORARY0; i++)
        registers->cells[i / 4][i % 4].value = initial_value(emitter, i / 4, i % 4);

    registers->array_first = UINT32_MAX;
    for (size_t i = 0; i < program->instructions.count; i++) {
        const struct rf_ir_instruction *instruction = &program->instructions.items[i];
        registers->has_carry |= rf_sets_carry(instruction);
        note_array(registers, &instruction->destination.reg);
        for (size_t n = 0; n < RF_COUNT(instruction->operands); n++)
            note_array(registers, &instruction->operands[n].reg);
    }
    if (registers->array_end) {
        registers->array =
            rf_new_words(emitter->spirv, 4 * (registers->array_end - registers->array_first));
    }
    return true;
}

void rf_settle_registers(struct rf_emitter *emitter)
{
    for (unsigned i = 0; i < 4 * RF_REGISTER_TEMPORARY0; i++) {
        struct rf_cell *cell = &emitter->registers->cells[i / 4][i % 4];
        if (cell->variable && (i / 4 < RF_IR_OUTPUT_COUNT || i / 4 == RF_REGISTER_KILLED))
            cell->value = rf_load(emitter->spirv, cell->variable);
    }
    emitter->registers->in_variables = false;
}

static bool is_in_array(const struct rf_registers *registers, unsigned number)
{
    return number >= registers->array_first && number < registers->array_end;
}

static uint32_t array_pointer(struct rf_emitter *emitter, unsigned number, struct rf_value element,
                              unsigned component)
{
    struct rf_spirv *spirv = emitter->spirv;
    struct rf_value word = rf_word(4 * (number - emitter->registers->array_first) + component);
    if (element.id)
        word = rf_binary(spirv, SpvOpIAdd, rf_binary(spirv, SpvOpIMul, element, rf_word(4)), word);
    else
        word.bits += 4 * element.bits;
    return rf_word_at(spirv, emitter->registers->array, word);
}

static uint32_t cell_variable(struct rf_emitter *emitter, unsigned number, unsigned component)
{
    struct rf_cell *cell = &emitter->registers->cells[number][component];
    if (!cell->variable)
        cell->variable =
            rf_new_word(emitter->spirv, initial_value(emitter, number, component).bits);
    return cell->variable;
}

struct rf_value rf_get(struct rf_emitter *emitter, unsigned number, unsigned component)
{
    struct rf_spirv *spirv = emitter->spirv;
    if (is_in_array(emitter->registers, number))
        return rf_load(spirv, array_pointer(emitter, number, rf_word(0), component));

    struct rf_cell *cell = &emitter->registers->cells[number][component];
    if (emitter->registers->in_variables && cell->block != spirv->block) {
        cell->value = rf_load(spirv, cell_variable(emitter, number, component));
        cell->block = spirv->block;
    }
    return cell->value;
}

void rf_set(struct rf_emitter *emitter, unsigned number, unsigned component, struct rf_value value)
{
    struct rf_spirv *spirv = emitter->spirv;
    if (is_in_array(emitter->registers, number)) {
        rf_store(spirv, array_pointer(emitter, number, rf_word(0), component), value);
        return;
    }
    if (emitter->registers->in_variables)
        rf_store(spirv, cell_variable(emitter, number, component), value);
    emitter->registers->cells[number][component].value = value;
    emitter->registers->cells[number][component].block = spirv->block;
}

void rf_kill_if(struct rf_emitter *emitter, struct rf_value condition)
{
    struct rf_value killed = rf_get(emitter, RF_REGISTER_KILLED, 0);
    rf_set(emitter, RF_REGISTER_KILLED, 0,
           rf_binary(emitter->spirv, SpvOpLogicalOr, killed, condition));
}

static struct rf_value read_element(struct rf_emitter *emitter, const struct rf_ir_register *reg,
                                    unsigned element, unsigned component)
{
    unsigned number = rf_register_number(reg) + element;
    if (reg->file == RF_IR_PARAMETER)
        return rf_parameter_value(emitter, number, component);
    if (reg->file != RF_IR_INPUT)
        return rf_get(emitter, number, component);
    return rf_read_input(emitter, number, component);
}

/* Where a relative access goes. `element` is inside the array even when the address is not. */
struct address {
    struct rf_value inside;
    struct rf_value element;
};

static struct address find_address(struct rf_emitter *emitter, const struct rf_ir_register *reg)
{
    struct rf_spirv *spirv = emitter->spirv;
    struct rf_value base = rf_get(emitter, RF_REGISTER_TEMPORARY0 + reg->address, reg->component);
    struct rf_value element = rf_binary(spirv, SpvOpIAdd, base, rf_word(reg->offset));
    struct rf_value inside = rf_binary(spirv, SpvOpULessThan, element, rf_word(reg->length));
    return (struct address){inside, rf_select(spirv, inside, element, rf_word(0))};
}

static struct rf_value read_register(struct rf_emitter *emitter, const struct rf_ir_register *reg,
                                     unsigned component)
{
    if (!reg->length)
        return read_element(emitter, reg, 0, component);

    struct rf_spirv *spirv = emitter->spirv;
    struct address address = find_address(emitter, reg);
    struct rf_value value;
    if (reg->file == RF_IR_PARAMETER) {
        value = rf_parameter_element(emitter, reg, address.element, component);
    } else if (reg->file == RF_IR_TEMPORARY) {
        value = rf_load(
            spirv, array_pointer(emitter, rf_register_number(reg), address.element, component));
    } else {
        value = read_element(emitter, reg, 0, component);
        for (unsigned i = 1; i < reg->length; i++) {
            struct rf_value chosen = rf_binary(spirv, SpvOpIEqual, address.element, rf_word(i));
            value = rf_select(spirv, chosen, read_element(emitter, reg, i, component), value);
        }
    }
    return rf_select(spirv, address.inside, value, rf_word(0));
}

struct rf_value rf_read_operand(struct rf_emitter *emitter,
                                const struct rf_ir_instruction *instruction, unsigned operand,
                                unsigned component)
{
    struct rf_spirv *spirv = emitter->spirv;
    const struct rf_ir_operand *source = &instruction->operands[operand];
    enum rf_scalar type = rf_ir_operand_type(instruction);
    unsigned swizzle = source->swizzle[component];
    struct rf_value value = swizzle <= RF_SWIZZLE_A ? read_register(emitter, &source->reg, swizzle)
                                                    : rf_float(swizzle == RF_SWIZZLE_ONE);
    bool negate = source->negate & RF_BIT(component);

    if (type != RF_SCALAR_FLOAT) {
        if (source->absolute && type == RF_SCALAR_INT)
            value = rf_call1(spirv, GLSLstd450SAbs, value);
        return negate ? rf_unary(spirv, SpvOpSNegate, value) : value;
    }
    if (source->absolute)
        value = rf_call1(spirv, GLSLstd450FAbs, value);
    if (negate)
        value = rf_unary(spirv, SpvOpFNegate, value);
    return rf_round_to(spirv, value, instruction->precision);
}

void rf_set_if(struct rf_emitter *emitter, unsigned number, unsigned component,
               struct rf_value enabled, struct rf_value value)
{
    if (!rf_is_constant(enabled, true))
        value = rf_select(emitter->spirv, enabled, value, rf_get(emitter, number, component));
    rf_set(emitter, number, component, value);
}

static void write_relative(struct rf_emitter *emitter, const struct rf_ir_register *reg,
                           struct address address, unsigned component, struct rf_value value)
{
    struct rf_spirv *spirv = emitter->spirv;
    if (reg->file == RF_IR_TEMPORARY) {
        uint32_t pointer =
            array_pointer(emitter, rf_register_number(reg), address.element, component);
        rf_store(spirv, pointer, rf_select(spirv, address.inside, value, rf_load(spirv, pointer)));
        return;
    }
    for (unsigned i = 0; i < reg->length; i++) {
        struct rf_value chosen = rf_binary(spirv, SpvOpIEqual, address.element, rf_word(i));
        rf_set_if(emitter, reg->index + i, component,
                  rf_binary(spirv, SpvOpLogicalAnd, address.inside, chosen), value);
    }
}

void rf_write_register(struct rf_emitter *emitter, const struct rf_ir_register *reg, unsigned mask,
                       const struct rf_value enabled[4], const struct rf_value values[4])
{
    if (reg->file != RF_IR_TEMPORARY && reg->file != RF_IR_OUTPUT)
        return;
    if (!reg->length) {
        RF_FOR_EACH_BIT (component, mask)
            rf_set_if(emitter, rf_register_number(reg), component, enabled[component],
                      values[component]);
        return;
    }

    struct address whole = find_address(emitter, reg);
    RF_FOR_EACH_BIT (component, mask) {
        struct address address = whole;
        address.inside =
            rf_binary(emitter->spirv, SpvOpLogicalAnd, whole.inside, enabled[component]);
        write_relative(emitter, reg, address, component, values[component]);
    }
}
