/* A whole program: its statements, and what is counted once they are read. */
#include <stdio.h>
#include <stdlib.h>

#include "assembly/instruction.h"

static void read_statement(struct rf_parser *parser)
{
    if (rf_parse_label(parser))
        return;
    if (rf_parse_at(parser, "OPTION") && rf_parse_has(parser, RF_FEATURE_OPTIONS))
        rf_parse_fail(parser, parser->token.text, "options must come before all else");

    const struct rf_syntax *syntax = parser->dialect->syntax;
    if (!syntax->declaration || !syntax->declaration(parser))
        rf_parse_instruction(parser);
    rf_parse_expect(parser, ";");
}

/* For a temporary: the last node of the chain of lookups that wrote it, and that used it in
 * arithmetic. */
struct temporary_use {
    int written;
    int computed;
};

static bool starts_node(const struct rf_ir_instruction *instruction,
                        const struct temporary_use *uses, int node)
{
    const struct rf_ir_register *coordinate = &instruction->operands[0].reg;
    const struct rf_ir_register *result = &instruction->destination.reg;
    return (coordinate->file == RF_IR_TEMPORARY && uses[coordinate->index].written == node) ||
           (result->file == RF_IR_TEMPORARY && uses[result->index].computed == node);
}

static void count_indirections(struct rf_parser *parser)
{
    const struct rf_ir_program *ir = parser->ir;
    struct temporary_use *uses = calloc(ir->temporary_count + 1, sizeof *uses);
    if (!uses) {
        rf_parse_out_of_memory(parser);
        return;
    }

    int node = 1;
    for (size_t i = 0; i < ir->instructions.count; i++) {
        const struct rf_ir_instruction *instruction = &ir->instructions.items[i];
        const struct rf_ir_register *result = &instruction->destination.reg;
        bool is_lookup = rf_opcodes[instruction->opcode].flags & RF_OPCODE_TEXTURE ||
                         instruction->opcode == RF_OP_KIL;
        node += is_lookup && starts_node(instruction, uses, node);
        for (size_t n = 0; n < RF_COUNT(instruction->operands) && !is_lookup; n++) {
            if (instruction->operands[n].reg.file == RF_IR_TEMPORARY)
                uses[instruction->operands[n].reg.index].computed = node;
        }
        if (result->file == RF_IR_TEMPORARY) {
            uses[result->index].written = node;
            if (!is_lookup)
                uses[result->index].computed = node;
        }
    }
    parser->program->counts.texture_indirections = node;
    free(uses);
}

static void count_resources(struct rf_parser *parser)
{
    struct rf_assembly_counts *counts = &parser->program->counts;
    uint64_t inputs = parser->ir->inputs;
    counts->attributes =
        __builtin_popcountll(inputs | parser->conventional_attributes | parser->generic_attributes);
    counts->attribute_components = 4 * __builtin_popcountll(inputs);
    counts->result_components = 4 * __builtin_popcountll(parser->ir->outputs);
    if (parser->dialect->kind == RF_PROGRAM_FRAGMENT)
        count_indirections(parser);
}

static void read_program(struct rf_parser *parser)
{
    rf_parse_seek(parser, parser->text);
    rf_parse_preamble(parser);
    if (parser->failed)
        return;

    const struct rf_dialect *dialect = parser->dialect;
    parser->program->kind = dialect->kind;
    parser->ir->source.stage =
        dialect->kind == RF_PROGRAM_FRAGMENT ? RF_STAGE_FRAGMENT : RF_STAGE_VERTEX;
    parser->ir->call_depth = dialect->call_depth;
    dialect->syntax->start(parser);
    while (!parser->failed && !rf_parse_at(parser, "END"))
        read_statement(parser);
    rf_flow_finish(parser);

    /* Drivers stop reading an ARB program at END, and programs count on it. */
    rf_parse_advance(parser);
    if (dialect->syntax->registers && parser->token.kind != RF_TOKEN_END)
        rf_parse_expected(parser, "nothing but comments after END");
    if (!parser->failed && !rf_ir_finish(parser->ir))
        rf_parse_out_of_memory(parser);
    if (parser->failed)
        return;
    dialect->syntax->finish(parser);
    count_resources(parser);
}

struct rf_assembly *rf_assembly_parse(const char *text, size_t length,
                                      const struct rf_assembly_request *request,
                                      struct rf_assembly_error *error)
{
    if (length > RF_ASSEMBLY_MAX_LENGTH) {
        *error = (struct rf_assembly_error){.position = length};
        snprintf(error->message, sizeof error->message, "a program can have %d MiB of text at most",
                 RF_ASSEMBLY_MAX_LENGTH >> 20);
        return NULL;
    }

    struct rf_assembly *program = calloc(1, sizeof *program);
    char *copy = calloc(length + 1, 1);
    if (!program || !copy) {
        *error = (struct rf_assembly_error){.out_of_memory = true, .message = "out of memory"};
        free(program);
        free(copy);
        return NULL;
    }
    if (length)
        memcpy(copy, text, length);
    program->ir.source.text = copy;
    program->ir.source.text_length = length;

    *error = (struct rf_assembly_error){0};
    struct rf_parser parser = {
        .text = copy,
        .end = copy + length,
        .request = request,
        .error = error,
        .program = program,
        .ir = &program->ir,
    };
    read_program(&parser);
    rf_parser_release(&parser);
    if (!parser.failed)
        return program;
    rf_assembly_free(program);
    return NULL;
}

void rf_assembly_free(struct rf_assembly *program)
{
    if (!program)
        return;
    free((char *)program->ir.source.text);
    rf_ir_release(&program->ir);
    free(program->named.items);
    rf_map_clear(&program->names, NULL);
    free(program);
}

union rf_vector *rf_assembly_find_named(struct rf_assembly *program, const char *name,
                                        size_t length)
{
    size_t number = rf_number_get(&program->names, name, length);
    return number ? &program->named.items[number - 1] : NULL;
}
