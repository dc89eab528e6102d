/* The registers, constants and declarations of !!FP1.0. */
#include "assembly/mnemonic.h"
#include "assembly/operand.h"

enum {
    SINGLE_REGISTERS = 32,
    HALF_REGISTERS = 64,
    REGISTER_SPACE = 64, /* in fp16 registers, of which an fp32 one takes two */
};

static const char *const attribute_names[RF_IR_INPUT_COUNT] = {
    [RF_IR_IN_POSITION] = "WPOS",
    [RF_VARYING_COLOR] = "COL0",
    [RF_VARYING_SECONDARY_COLOR] = "COL1",
    [RF_VARYING_FOG] = "FOGC",
    [RF_VARYING_TEXCOORD0] = "TEX0",
    "TEX1",
    "TEX2",
    "TEX3",
    "TEX4",
    "TEX5",
    "TEX6",
    "TEX7",
};

static const char *const keywords[] = {
    "END",  "DEFINE", "DECLARE", "RC",   "HC",   "f",    "o",    "p",    "WPOS",
    "COL0", "COL1",   "FOGC",    "COLR", "COLH", "DEPR", "CUBE", "RECT",
};

static void take_space(struct rf_parser *parser, const char *at, enum rf_size size)
{
    parser->register_space += size == RF_SIZE_SHORT ? 1 : 2;
    if (parser->register_space > REGISTER_SPACE)
        rf_parse_fail(parser, at,
                      "too many registers: temporaries and outputs share %d places, and each "
                      "32-bit one takes two",
                      REGISTER_SPACE);
}

/* Numbers R0 to R31 from 0 and H0 to H63 after them; -1 for anything else. */
static int temporary_number(const struct rf_token *token)
{
    int half = rf_parse_numbered_name(token, "H", HALF_REGISTERS);
    return half >= 0 ? SINGLE_REGISTERS + half
                     : rf_parse_numbered_name(token, "R", SINGLE_REGISTERS);
}

static bool accept_temporary(struct rf_parser *parser, struct rf_reference *reference)
{
    int number = temporary_number(&parser->token);
    if (number < 0)
        return false;

    reference->size = number < SINGLE_REGISTERS ? RF_SIZE_LONG : RF_SIZE_SHORT;
    uint16_t *temporary = &parser->fragment_registers[number];
    if (!*temporary) {
        *temporary = 1 + rf_ir_add_temporaries(parser->ir, 1);
        parser->program->counts.temporaries++;
        take_space(parser, parser->token.text, reference->size);
    }
    reference->reg = (struct rf_ir_register){.file = RF_IR_TEMPORARY, .index = *temporary - 1};
    rf_parse_advance(parser);
    return true;
}

/* Reads the name of a DEFINEd constant of the kind, if one is next. */
static bool accept_constant(struct rf_parser *parser, enum rf_symbol_kind kind,
                            union rf_vector *value)
{
    const struct rf_symbol *symbol = rf_parse_find_symbol(parser);
    if (!symbol || symbol->kind != kind)
        return false;
    *value = parser->ir->parameters.items[symbol->index].value;
    rf_parse_advance(parser);
    return true;
}

static uint32_t read_scalar(struct rf_parser *parser, enum rf_scalar type)
{
    union rf_vector value;
    if (accept_constant(parser, RF_SYMBOL_SCALAR, &value))
        return value.u[0];
    return rf_parse_number(parser, type, rf_parse_sign(parser));
}

static enum rf_symbol_kind read_constant(struct rf_parser *parser, union rf_vector *value)
{
    if (accept_constant(parser, RF_SYMBOL_VECTOR, value))
        return RF_SYMBOL_VECTOR;
    if (rf_parse_at(parser, "{")) {
        *value = rf_parse_vector(parser, RF_SCALAR_FLOAT, read_scalar);
        return RF_SYMBOL_VECTOR;
    }
    uint32_t bits = read_scalar(parser, RF_SCALAR_FLOAT);
    *value = (union rf_vector){.u = {bits, bits, bits, bits}};
    return RF_SYMBOL_SCALAR;
}

static bool at_keyword(const struct rf_parser *parser)
{
    for (size_t i = 0; i < RF_COUNT(keywords); i++) {
        if (rf_parse_at(parser, keywords[i]))
            return true;
    }
    return rf_parse_at_mnemonic(parser) || rf_parse_at_condition(parser) ||
           temporary_number(&parser->token) >= 0 ||
           rf_parse_numbered_name(&parser->token, "TEX", RF_MAX_TEXTURE_UNITS) >= 0;
}

static void read_define(struct rf_parser *parser)
{
    struct rf_token name = rf_parse_new_name(parser, at_keyword(parser));
    struct rf_symbol symbol = {.file = RF_IR_PARAMETER};
    struct rf_ir_parameter constant = {0};
    rf_parse_expect(parser, "=");
    symbol.kind = read_constant(parser, &constant.value);
    symbol.index = rf_parse_share_parameter(parser, constant);
    rf_parse_define(parser, name, symbol);
}

static void read_declare(struct rf_parser *parser)
{
    struct rf_assembly *program = parser->program;
    struct rf_token name = rf_parse_new_name(parser, at_keyword(parser));
    union rf_vector value = {0};
    if (rf_parse_accept(parser, "="))
        read_constant(parser, &value);
    if (program->named.count == parser->dialect->parameters)
        rf_parse_fail(parser, name.text, "a program can DECLARE %d parameters at most",
                      parser->dialect->parameters);

    struct rf_ir_parameter parameter = {
        .state = {.kind = RF_STATE_NAMED, .first = program->named.count, .count = 1}};
    union rf_vector *stored = RF_ARRAY_ADD(&program->named);
    if (!stored) {
        rf_parse_out_of_memory(parser);
        return;
    }
    *stored = value;
    rf_number_put(parser, &program->names, name.text, name.length, program->named.count);
    rf_parse_define(parser, name,
                    (struct rf_symbol){.kind = RF_SYMBOL_PARAMETER,
                                       .file = RF_IR_PARAMETER,
                                       .index = rf_parse_append_parameter(parser, parameter)});
}

static bool read_declaration(struct rf_parser *parser)
{
    if (rf_parse_accept(parser, "DEFINE"))
        read_define(parser);
    else if (rf_parse_accept(parser, "DECLARE"))
        read_declare(parser);
    else
        return false;
    return true;
}

static void read_attribute(struct rf_parser *parser, struct rf_reference *reference)
{
    rf_parse_expect(parser, "[");
    int input = rf_parse_accept_word(parser, attribute_names, RF_COUNT(attribute_names));
    if (input < 0)
        rf_parse_expected(parser, "WPOS, COL0, COL1, FOGC or one of TEX0 to TEX7");
    rf_parse_expect(parser, "]");
    reference->reg = (struct rf_ir_register){.file = RF_IR_INPUT, .index = RF_MAX(input, 0)};
    reference->zero_w = input == RF_VARYING_FOG;
}

static uint16_t read_parameter(struct rf_parser *parser, struct rf_reference *reference)
{
    const struct rf_symbol *symbol = rf_parse_find_symbol(parser);
    if (symbol) {
        reference->is_number = symbol->kind == RF_SYMBOL_SCALAR;
        rf_parse_advance(parser);
        return symbol->index;
    }

    struct rf_ir_parameter parameter = {0};
    if (rf_parse_accept(parser, "p")) {
        parameter.state = (struct rf_state_reference){
            .kind = RF_STATE_LOCAL,
            .index = RF_STAGE_FRAGMENT,
            .first = rf_parse_index(parser, RF_ASSEMBLY_BANK_SIZE, "a local parameter"),
            .count = 1,
        };
    } else if (rf_parse_at(parser, "{")) {
        read_constant(parser, &parameter.value);
    } else if (rf_parse_at_number(parser)) {
        /* The sign is part of the constant, which matters when constants are merged. */
        uint32_t bits = rf_parse_number(parser, RF_SCALAR_FLOAT, reference->negative);
        parameter.value = (union rf_vector){.u = {bits, bits, bits, bits}};
        reference->negative = false;
        reference->is_number = true;
    } else if (parser->token.kind == RF_TOKEN_NAME && !at_keyword(parser)) {
        rf_parse_fail(parser, parser->token.text,
                      RF_QUOTED " is not a register, and no DEFINE or DECLARE before it names it",
                      RF_QUOTE(parser->token));
    } else {
        rf_parse_expected(parser, "an attribute, a temporary, a parameter or a constant");
    }
    return rf_parse_share_parameter(parser, parameter);
}

static void read_source(struct rf_parser *parser, struct rf_reference *reference)
{
    if (rf_parse_accept(parser, "f"))
        read_attribute(parser, reference);
    else if (!accept_temporary(parser, reference))
        reference->reg = (struct rf_ir_register){.file = RF_IR_PARAMETER,
                                                 .index = read_parameter(parser, reference)};
}

static void read_output(struct rf_parser *parser, const char *at, struct rf_reference *reference)
{
    reference->reg.file = RF_IR_OUTPUT;
    rf_parse_expect(parser, "[");
    if (rf_parse_accept(parser, "DEPR"))
        reference->reg.index = RF_IR_OUT_DEPTH;
    else if (rf_parse_accept(parser, "COLH"))
        reference->size = RF_SIZE_SHORT;
    else if (!rf_parse_accept(parser, "COLR"))
        rf_parse_expected(parser, "COLR, COLH or DEPR");
    rf_parse_expect(parser, "]");
    if (!parser->output_sizes[reference->reg.index])
        take_space(parser, at, reference->size);
}

static void read_destination(struct rf_parser *parser, struct rf_reference *reference)
{
    const char *at = parser->token.text;
    if (rf_parse_accept(parser, "o"))
        read_output(parser, at, reference);
    else if (rf_parse_accept(parser, "HC"))
        reference->size = RF_SIZE_SHORT;
    else if (!rf_parse_accept(parser, "RC") && !accept_temporary(parser, reference))
        rf_parse_expected(parser, "a destination: R0 to R31, H0 to H63, RC, HC or an output");
}

static void start(struct rf_parser *parser)
{
    parser->ir->source.clips_depth = true;
}

static void finish(struct rf_parser *parser)
{
    if (!parser->ir->outputs)
        rf_parse_fail(parser, parser->end, "the program must write o[COLR], o[COLH] or o[DEPR]");
}

const struct rf_syntax rf_fragment_register_syntax = {
    .registers = true,
    .start = start,
    .declaration = read_declaration,
    .source = read_source,
    .destination = read_destination,
    .finish = finish,
};
