#include "assembly/instruction.h"

#include "assembly/mnemonic.h"
#include "assembly/operand.h"
#include "assembly/texture.h"

/* An instruction while it is read. */
struct draft {
    struct rf_ir_instruction instruction;
    struct rf_mnemonic mnemonic;
    const char *name;
};

static const char *const type_names[] = {
    [RF_SCALAR_FLOAT] = "FLOAT",
    [RF_SCALAR_INT] = "INT",
    [RF_SCALAR_UINT] = "UINT",
};

static bool packs(enum rf_opcode opcode)
{
    return opcode >= RF_OP_PK2H && opcode <= RF_OP_PK4UB;
}

static bool unpacks(enum rf_opcode opcode)
{
    return opcode >= RF_OP_UP2H && opcode <= RF_OP_UP4UB;
}

static void check_type(struct rf_parser *parser, const char *at, const struct draft *draft,
                       const struct rf_reference *reference, enum rf_scalar type)
{
    if (reference->typed && reference->type != type && !draft->mnemonic.unchecked)
        rf_parse_fail(parser, at, "the variable is %s, but %s needs %s here",
                      type_names[reference->type], draft->name, type_names[type]);
}

static bool same_register(const struct rf_ir_register *a, const struct rf_ir_register *b)
{
    return a->index == b->index && a->length == b->length && a->address == b->address &&
           a->component == b->component && a->offset == b->offset;
}

/* Whether the parameters among the first `count` operands are constants that fit in one vector. */
static bool constants_merge(const struct rf_parser *parser, const struct rf_ir_operand *operands,
                            unsigned count)
{
    float values[3 * 4];
    unsigned distinct = 0;
    for (unsigned n = 0; n < count; n++) {
        if (operands[n].reg.file != RF_IR_PARAMETER)
            continue;
        const struct rf_ir_parameter *parameter =
            &parser->ir->parameters.items[operands[n].reg.index];
        if (parameter->state.count)
            return false;
        for (int i = 0; i < 4; i++) {
            unsigned match = 0;
            while (match < distinct && values[match] != parameter->value.f[i])
                match++;
            if (match == distinct)
                values[distinct++] = parameter->value.f[i];
        }
    }
    return distinct <= 4;
}

static void check_single_sources(struct rf_parser *parser, const char *at,
                                 const struct rf_ir_operand *operands, unsigned last)
{
    const struct rf_ir_register *reg = &operands[last].reg;
    for (unsigned n = 0; n < last && !parser->failed; n++) {
        if (operands[n].reg.file != reg->file || same_register(&operands[n].reg, reg))
            continue;
        if (reg->file == RF_IR_INPUT)
            rf_parse_fail(parser, at, "an instruction can read only one attribute register");
        if (reg->file == RF_IR_PARAMETER && !constants_merge(parser, operands, last + 1))
            rf_parse_fail(parser, at, "an instruction can read only one parameter%s",
                          parser->dialect->kind == RF_PROGRAM_FRAGMENT
                              ? ", or constants with four different values in all"
                              : " register");
    }
}

static enum rf_operand_form operand_form(const struct rf_parser *parser, enum rf_opcode opcode,
                                         unsigned n)
{
    switch (opcode) {
    case RF_OP_SWZ:
        return RF_OPERAND_EXTENDED;
    case RF_OP_ARL:
        return rf_parse_has(parser, RF_FEATURE_WIDE_ADDRESS) ? RF_OPERAND_VECTOR
                                                             : RF_OPERAND_SCALAR;
    case RF_OP_DP2A:
    case RF_OP_REP:
    case RF_OP_TXQ:
        return RF_OPERAND_VECTOR;
    default:
        return rf_opcodes[opcode].operands[n] == RF_READS_X ? RF_OPERAND_SCALAR : RF_OPERAND_VECTOR;
    }
}

static void read_operand(struct rf_parser *parser, struct draft *draft, unsigned n)
{
    struct rf_ir_instruction *instruction = &draft->instruction;
    enum rf_opcode opcode = instruction->opcode;
    struct rf_ir_operand *operand = &instruction->operands[n];
    if (opcode == RF_OP_ARA || opcode == RF_OP_PUSHA) {
        *operand = rf_ir_read(RF_IR_TEMPORARY, parser->dialect->syntax->address(parser));
        return;
    }

    const char *at = parser->token.text;
    enum rf_scalar type =
        opcode == RF_OP_SAD && n == 2 ? RF_SCALAR_UINT : rf_ir_operand_type(instruction);
    struct rf_reference reference = {.literal_type = type};
    *operand = rf_parse_operand(parser, operand_form(parser, opcode, n), &reference);

    check_type(parser, at, draft, &reference, type);
    if (unpacks(opcode) && reference.size == RF_SIZE_SHORT)
        rf_parse_fail(parser, at, "%s needs an operand with 32-bit components", draft->name);
    if (parser->dialect->syntax->registers)
        check_single_sources(parser, at, instruction->operands, n);
    if ((opcode == RF_OP_LOOP || opcode == RF_OP_REP) && reference.reg.file != RF_IR_PARAMETER &&
        !rf_parse_has(parser, RF_FEATURE_GPU4))
        rf_parse_fail(parser, at, "the count of %s must be a parameter", draft->name);

    if (opcode == RF_OP_LOG ||
        (opcode == RF_OP_RSQ && rf_parse_has(parser, RF_FEATURE_ABSOLUTE_RSQ))) {
        operand->absolute = true;
        operand->negate = 0;
    }
}

static void read_address_destination(struct rf_parser *parser, struct draft *draft)
{
    struct rf_ir_destination *destination = &draft->instruction.destination;
    *destination = rf_ir_write(RF_IR_TEMPORARY, parser->dialect->syntax->address(parser));

    const char *at = parser->token.text;
    destination->mask = rf_parse_mask(parser);
    if (!rf_parse_has(parser, RF_FEATURE_WIDE_ADDRESS) && destination->mask != RF_BIT(0))
        rf_parse_fail(parser, at, "an address register has only the component .x");
    if (draft->instruction.opcode == RF_OP_POPA && destination->mask != 0xf)
        rf_parse_fail(parser, at, "POPA writes all four components");
}

static void check_output_size(struct rf_parser *parser, const char *at,
                              const struct rf_reference *reference)
{
    if (reference->reg.file != RF_IR_OUTPUT || rf_parse_has(parser, RF_FEATURE_GPU4))
        return;
    uint8_t *earlier = &parser->output_sizes[reference->reg.index];
    uint8_t size = 1 + (reference->size == RF_SIZE_SHORT ? RF_SIZE_SHORT : RF_SIZE_LONG);
    if (*earlier && *earlier != size)
        rf_parse_fail(parser, at, "%s",
                      parser->dialect->syntax->registers
                          ? "a program cannot write both o[COLR] and o[COLH]"
                          : "a result cannot be written as both SHORT and LONG");
    *earlier = size;
}

static void read_destination(struct rf_parser *parser, struct draft *draft)
{
    struct rf_ir_instruction *instruction = &draft->instruction;
    enum rf_opcode opcode = instruction->opcode;
    const char *at = parser->token.text;
    struct rf_reference reference = {0};
    parser->dialect->syntax->destination(parser, &reference);

    check_type(parser, at, draft, &reference,
               opcode == RF_OP_SAD ? RF_SCALAR_UINT : rf_ir_result_type(instruction));
    check_output_size(parser, at, &reference);
    if (packs(opcode) && reference.size == RF_SIZE_SHORT)
        rf_parse_fail(parser, at, "%s needs a destination with 32-bit components", draft->name);

    /* The GeForce 8 has no 16-bit registers, and its grammar lets SHORT mean 32 bits. */
    instruction->destination = (struct rf_ir_destination){
        .reg = reference.reg,
        .half = reference.size == RF_SIZE_SHORT && !rf_parse_has(parser, RF_FEATURE_GPU4),
    };
    instruction->destination.mask = rf_parse_mask(parser);
    if (opcode == RF_OP_RFL && parser->dialect->syntax->registers &&
        instruction->destination.mask & RF_BIT(3))
        rf_parse_fail(parser, at, "RFL cannot write the component w");
}

static void read_computation(struct rf_parser *parser, struct draft *draft)
{
    struct rf_ir_instruction *instruction = &draft->instruction;
    const struct rf_opcode_info *info = &rf_opcodes[instruction->opcode];
    if (info->flags & RF_OPCODE_INT_OUT && instruction->opcode != RF_OP_TXQ)
        read_address_destination(parser, draft);
    else
        read_destination(parser, draft);
    instruction->condition = rf_parse_optional_condition(parser);

    for (unsigned n = 0; n < RF_COUNT(info->operands) && info->operands[n]; n++) {
        rf_parse_expect(parser, ",");
        read_operand(parser, draft, n);
    }
    if (info->flags & RF_OPCODE_TEXTURE) {
        rf_parse_expect(parser, ",");
        rf_parse_texture(parser, instruction);
    }
}

static bool kills_by_condition(struct rf_parser *parser)
{
    return parser->dialect->syntax->registers ||
           (rf_parse_at_condition(parser) && !rf_parse_find_symbol(parser));
}

static void read_arguments(struct rf_parser *parser, struct draft *draft)
{
    struct rf_ir_instruction *instruction = &draft->instruction;
    switch (instruction->opcode) {
    case RF_OP_BRA:
    case RF_OP_CAL:
        rf_parse_jump_target(parser, instruction);
        instruction->condition = rf_parse_optional_condition(parser);
        break;
    case RF_OP_BRK:
    case RF_OP_CONT:
    case RF_OP_RET:
        instruction->condition = rf_parse_optional_condition(parser);
        break;
    case RF_OP_IF:
        instruction->condition = rf_parse_condition(parser);
        break;
    case RF_OP_KIL:
        if (kills_by_condition(parser))
            instruction->condition = rf_parse_condition(parser);
        else
            read_operand(parser, draft, 0);
        break;
    case RF_OP_LOOP:
    case RF_OP_PUSHA:
    case RF_OP_REP:
        if (!rf_parse_has(parser, RF_FEATURE_GPU4) || !rf_parse_at(parser, ";"))
            read_operand(parser, draft, 0);
        break;
    default:
        if (rf_opcodes[instruction->opcode].result != RF_RESULT_NONE)
            read_computation(parser, draft);
    }
}

static bool reads_coordinates(const struct rf_ir_instruction *instruction)
{
    for (size_t n = 0; n < RF_COUNT(instruction->operands); n++) {
        const struct rf_ir_register *reg = &instruction->operands[n].reg;
        if (reg->file == RF_IR_INPUT && reg->index >= RF_VARYING_FOG &&
            reg->index < RF_VARYING_TEXCOORD0 + RF_MAX_TEXTURE_COORDS)
            return true;
    }
    return false;
}

static enum rf_ir_precision choose_precision(const struct rf_parser *parser,
                                             const struct draft *draft)
{
    uint32_t given = draft->mnemonic.given;
    if (!(draft->mnemonic.allowed & RF_SUFFIX_HALF) || given & RF_SUFFIX_SINGLE ||
        rf_parse_has(parser, RF_FEATURE_GPU4))
        return RF_PRECISION_FP32;
    if (parser->dialect->syntax->registers && reads_coordinates(&draft->instruction))
        return RF_PRECISION_FP32;
    if (given & RF_SUFFIX_FIXED)
        return RF_PRECISION_FX12;
    return given & RF_SUFFIX_HALF || draft->instruction.destination.half ? RF_PRECISION_FP16
                                                                         : RF_PRECISION_FP32;
}

static void count_instruction(struct rf_parser *parser, const char *at, enum rf_opcode opcode)
{
    struct rf_assembly_counts *counts = &parser->program->counts;
    int limit = parser->dialect->instructions - parser->reserved_instructions;
    if (++counts->instructions > limit)
        rf_parse_fail(parser, at, "this program can have %d instructions at most", limit);
    if (rf_opcodes[opcode].flags & RF_OPCODE_TEXTURE || opcode == RF_OP_KIL)
        counts->texture_instructions++;
    else
        counts->alu_instructions++;
}

void rf_parse_instruction(struct rf_parser *parser)
{
    const char *at = parser->token.text;
    struct draft draft = {0};
    struct rf_ir_instruction *instruction = &draft.instruction;
    draft.mnemonic = rf_parse_mnemonic(parser, instruction);
    draft.name = rf_opcodes[instruction->opcode].name;
    count_instruction(parser, at, instruction->opcode);
    if (parser->failed)
        return;

    read_arguments(parser, &draft);
    rf_flow_follow(parser, at, instruction);
    instruction->precision = choose_precision(parser, &draft);
    instruction->rules = parser->dialect->rules;
    if (instruction->opcode == RF_OP_LIT)
        instruction->rules |= parser->dialect->lit_rules;
    rf_ir_append(parser->ir, instruction);
}
