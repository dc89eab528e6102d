#include <stdlib.h>

#include "assembly/parser.h"

void rf_flow_release(struct rf_flow *flow)
{
    free(flow->labels.items);
    rf_map_clear(&flow->label_numbers, NULL);
}

/* Reads a label's name and returns 1 + its index, or 0 after an error. */
static size_t read_label(struct rf_parser *parser)
{
    struct rf_flow *flow = &parser->flow;
    struct rf_token name = parser->token;
    if (name.kind != RF_TOKEN_NAME) {
        rf_parse_expected(parser, "a label");
        return 0;
    }
    rf_parse_advance(parser);

    size_t number = rf_number_get(&flow->label_numbers, name.text, name.length);
    if (number)
        return number;
    if (flow->labels.count == RF_ASSEMBLY_MAX_INSTRUCTIONS) {
        rf_parse_fail(parser, name.text, "a program can have %d labels at most",
                      RF_ASSEMBLY_MAX_INSTRUCTIONS);
        return 0;
    }
    struct rf_label *label = RF_ARRAY_ADD(&flow->labels);
    if (!label) {
        rf_parse_out_of_memory(parser);
        return 0;
    }
    *label = (struct rf_label){.name = name.text, .length = name.length};
    rf_number_put(parser, &flow->label_numbers, name.text, name.length, flow->labels.count);
    return flow->labels.count;
}

/* An NV_gpu_program4 subroutine returns at the next label, where the main program runs on. Which
 * of the two a block is shows only at the end, so its RET starts out as one that is never taken. */
static void end_subroutine(struct rf_parser *parser)
{
    struct rf_flow *flow = &parser->flow;
    if (!flow->last_label || !rf_parse_has(parser, RF_FEATURE_GPU4))
        return;
    rf_ir_append(parser->ir,
                 &(struct rf_ir_instruction){.opcode = RF_OP_RET, .condition.test = RF_TEST_FL});
    flow->labels.items[flow->last_label - 1].exit = parser->ir->instructions.count;
}

bool rf_parse_label(struct rf_parser *parser)
{
    struct rf_token name = parser->token;
    struct rf_token next = rf_parse_peek(parser);
    if (!rf_parse_has(parser, RF_FEATURE_LABELS) || !rf_token_is(&next, ":"))
        return false;

    size_t number = read_label(parser);
    if (!number)
        return true;
    struct rf_label *label = &parser->flow.labels.items[number - 1];
    if (label->defined)
        rf_parse_fail(parser, name.text, "the label " RF_QUOTED " is already defined",
                      RF_QUOTE(name));
    if (parser->flow.depth)
        rf_parse_fail(parser, name.text, "a label cannot be inside a block");
    rf_parse_advance(parser);

    end_subroutine(parser);
    parser->flow.last_label = number;
    label->defined = true;
    label->instruction = parser->ir->instructions.count;
    if (rf_token_is(&name, "main"))
        parser->ir->entry = label->instruction;
    return true;
}

void rf_parse_jump_target(struct rf_parser *parser, struct rf_ir_instruction *instruction)
{
    size_t number = read_label(parser);
    if (!number)
        return;
    parser->flow.labels.items[number - 1].called = true;
    instruction->target = number - 1;
}

static bool is_loop(const struct rf_block *block)
{
    return block->opener == RF_OP_LOOP || block->opener == RF_OP_REP;
}

static void open_block(struct rf_parser *parser, const char *at,
                       struct rf_ir_instruction *instruction)
{
    struct rf_flow *flow = &parser->flow;
    struct rf_block block = {.opener = instruction->opcode};
    if (is_loop(&block) && flow->loop_depth == RF_ASSEMBLY_MAX_LOOP_DEPTH)
        rf_parse_fail(parser, at, "loops can nest %d deep at most", RF_ASSEMBLY_MAX_LOOP_DEPTH);
    if (!is_loop(&block) && flow->depth - flow->loop_depth == RF_ASSEMBLY_MAX_IF_DEPTH)
        rf_parse_fail(parser, at, "IF blocks can nest %d deep at most", RF_ASSEMBLY_MAX_IF_DEPTH);
    if (parser->failed)
        return;

    block.endless = block.opener == RF_OP_REP && instruction->operands[0].reg.file == RF_IR_NONE;
    if (block.opener == RF_OP_LOOP) {
        block.counter = rf_ir_add_temporaries(parser->ir, 1);
        instruction->destination = rf_ir_write(RF_IR_TEMPORARY, block.counter);
        instruction->destination.mask = RF_BIT(0);
    }
    flow->loop_depth += is_loop(&block);
    flow->blocks[flow->depth++] = block;
}

static enum rf_opcode closer_of(const struct rf_block *block)
{
    if (!is_loop(block))
        return RF_OP_ENDIF;
    return block->opener == RF_OP_LOOP ? RF_OP_ENDLOOP : RF_OP_ENDREP;
}

static void close_block(struct rf_parser *parser, const char *at, enum rf_opcode opcode)
{
    struct rf_flow *flow = &parser->flow;
    const char *name = rf_opcodes[opcode].name;
    if (!flow->depth) {
        rf_parse_fail(parser, at, "%s is outside any block", name);
        return;
    }

    struct rf_block *block = &flow->blocks[flow->depth - 1];
    if (opcode == RF_OP_ELSE && block->opener == RF_OP_IF) {
        block->opener = RF_OP_ELSE;
        return;
    }
    if (opcode != closer_of(block))
        rf_parse_fail(parser, at, "expected %s, found %s", rf_opcodes[closer_of(block)].name, name);
    if (block->endless)
        rf_parse_fail(parser, at, "a REP with no count needs a BRK or a RET");
    flow->loop_depth -= is_loop(block);
    flow->depth--;
}

static void leave_loop(struct rf_parser *parser, const char *at, enum rf_opcode opcode)
{
    struct rf_flow *flow = &parser->flow;
    for (unsigned depth = flow->depth; depth-- > 0;) {
        if (is_loop(&flow->blocks[depth])) {
            flow->blocks[depth].endless &= opcode == RF_OP_CONT;
            return;
        }
    }
    rf_parse_fail(parser, at, "%s is outside any loop", rf_opcodes[opcode].name);
}

void rf_flow_follow(struct rf_parser *parser, const char *at, struct rf_ir_instruction *instruction)
{
    switch (instruction->opcode) {
    case RF_OP_IF:
    case RF_OP_LOOP:
    case RF_OP_REP:
        open_block(parser, at, instruction);
        break;
    case RF_OP_ELSE:
    case RF_OP_ENDIF:
    case RF_OP_ENDLOOP:
    case RF_OP_ENDREP:
        close_block(parser, at, instruction->opcode);
        break;
    case RF_OP_BRK:
    case RF_OP_CONT:
        leave_loop(parser, at, instruction->opcode);
        break;
    case RF_OP_RET:
        for (unsigned depth = 0; depth < parser->flow.depth; depth++)
            parser->flow.blocks[depth].endless = false;
        break;
    default:
        break;
    }
}

uint16_t rf_flow_loop_counter(struct rf_parser *parser)
{
    for (unsigned depth = parser->flow.depth; depth-- > 0;) {
        if (parser->flow.blocks[depth].opener == RF_OP_LOOP)
            return parser->flow.blocks[depth].counter;
    }
    rf_parse_fail(parser, parser->token.text, "A0 exists only inside a LOOP");
    return 0;
}

void rf_flow_finish(struct rf_parser *parser)
{
    struct rf_flow *flow = &parser->flow;
    if (flow->depth)
        rf_parse_expected(parser, rf_opcodes[closer_of(&flow->blocks[flow->depth - 1])].name);
    if (flow->last_label && flow->labels.items[flow->last_label - 1].called)
        end_subroutine(parser);
    if (parser->failed || parser->ir->failed)
        return;

    struct rf_ir_instruction *instructions = parser->ir->instructions.items;
    for (size_t i = 0; i < flow->labels.count; i++) {
        const struct rf_label *label = &flow->labels.items[i];
        struct rf_token name = {.text = label->name, .length = label->length};
        if (!label->defined)
            rf_parse_fail(parser, parser->end, "the label " RF_QUOTED " is never defined",
                          RF_QUOTE(name));
        if (label->called && label->exit)
            instructions[label->exit - 1].condition.test = RF_TEST_TR;
    }
    for (size_t i = 0; i < parser->ir->instructions.count; i++) {
        if (instructions[i].opcode == RF_OP_BRA || instructions[i].opcode == RF_OP_CAL)
            instructions[i].target = flow->labels.items[instructions[i].target].instruction;
    }
}
