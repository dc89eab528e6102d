/* The registers of !!VP1.0, !!VP1.1, !!VP2.0 and !!VSP1.0. Rn is temporary n, and the address
 * registers follow; c[n] is parameter n. */
#include "assembly/operand.h"

static const char *const attribute_names[RF_ATTRIBUTE_COUNT] = {
    "OPOS", "WGHT", "NRML", "COL0", "COL1", "FOGC", NULL,   NULL,
    "TEX0", "TEX1", "TEX2", "TEX3", "TEX4", "TEX5", "TEX6", "TEX7",
};

/* clang-format off */
static const char *const result_names[RF_IR_OUTPUT_COUNT] = {
    [RF_VARYING_COLOR] = "COL0", "COL1", "BFC0", "BFC1", "FOGC",
    [RF_VARYING_TEXCOORD0] = "TEX0", "TEX1", "TEX2", "TEX3", "TEX4", "TEX5", "TEX6", "TEX7",
    [RF_IR_OUT_POSITION] = "HPOS",
    [RF_IR_OUT_POINT_SIZE] = "PSIZ",
    [RF_IR_OUT_CLIP0] = "CLP0", "CLP1", "CLP2", "CLP3", "CLP4", "CLP5",
};
/* clang-format on */

static bool is_second_version(const struct rf_parser *parser)
{
    return rf_parse_has(parser, RF_FEATURE_WIDE_ADDRESS);
}

static bool is_state_program(const struct rf_parser *parser)
{
    return parser->dialect->kind == RF_PROGRAM_STATE;
}

static unsigned address_count(const struct rf_parser *parser)
{
    return is_second_version(parser) ? 2 : 1;
}

static void start(struct rf_parser *parser)
{
    parser->ir->source.sums_colors = true;
    rf_ir_add_temporaries(parser->ir, parser->dialect->temporaries + address_count(parser));
    rf_ir_add_state(parser->ir, (struct rf_state_reference){.kind = RF_STATE_ENVIRONMENT,
                                                            .index = RF_STAGE_VERTEX,
                                                            .count = parser->dialect->parameters});
    if (parser->ir->failed)
        rf_parse_out_of_memory(parser);
}

static uint16_t read_address(struct rf_parser *parser)
{
    int number = rf_parse_numbered_name(&parser->token, "A", address_count(parser));
    if (number < 0)
        rf_parse_expected(parser, is_second_version(parser) ? "A0 or A1" : "A0");
    rf_parse_advance(parser);

    int *used = &parser->program->counts.address_registers;
    *used = RF_MAX(*used, number + 1);
    return parser->dialect->temporaries + RF_MAX(number, 0);
}

static struct rf_ir_register read_temporary(struct rf_parser *parser, const char *alternatives)
{
    unsigned count = parser->dialect->temporaries;
    int number = rf_parse_numbered_name(&parser->token, "R", INT16_MAX);
    if (number < 0)
        rf_parse_expected(parser, alternatives);
    else if (number >= (int)count)
        rf_parse_fail(parser, parser->token.text, "%s has only R0 to R%u", parser->dialect->name,
                      count - 1);
    rf_parse_advance(parser);

    int *used = &parser->program->counts.temporaries;
    *used = RF_MAX(*used, number + 1);
    return (struct rf_ir_register){.file = RF_IR_TEMPORARY, .index = RF_MAX(number, 0)};
}

static struct rf_ir_register read_attribute(struct rf_parser *parser)
{
    int number = 0;
    rf_parse_expect(parser, "[");
    if (is_state_program(parser))
        rf_parse_expect(parser, "0");
    else if (parser->token.kind == RF_TOKEN_INTEGER)
        number = rf_parse_integer(parser, RF_ATTRIBUTE_COUNT - 1, "an attribute");
    else
        number = rf_parse_accept_word(parser, attribute_names, RF_COUNT(attribute_names));
    if (number < 0)
        rf_parse_expected(parser, "an attribute's number, or a name such as OPOS");
    rf_parse_expect(parser, "]");
    return (struct rf_ir_register){.file = RF_IR_INPUT, .index = RF_MAX(number, 0)};
}

static struct rf_ir_register read_parameter(struct rf_parser *parser, bool allow_relative)
{
    unsigned count = parser->dialect->parameters;
    struct rf_ir_register reg = {.file = RF_IR_PARAMETER};
    rf_parse_expect(parser, "[");
    if (parser->token.kind != RF_TOKEN_NAME || !allow_relative) {
        reg.index = rf_parse_integer(parser, count - 1, "a parameter");
    } else {
        unsigned reach = is_second_version(parser) ? 256 : 64;
        if (parser->ir->position_invariant && !is_second_version(parser))
            rf_parse_fail(parser, parser->token.text,
                          "a position-invariant !!VP1.1 program has no relative addressing");
        rf_parse_relative(parser, &reg, count, reach, reach - 1);
    }
    rf_parse_expect(parser, "]");
    return reg;
}

static struct rf_ir_register read_result(struct rf_parser *parser)
{
    size_t count =
        rf_parse_has(parser, RF_FEATURE_CLIP_RESULTS) ? RF_IR_OUTPUT_COUNT : RF_IR_OUT_CLIP0;
    rf_parse_expect(parser, "[");
    const char *at = parser->token.text;
    int number = rf_parse_accept_word(parser, result_names, count);
    if (number < 0)
        rf_parse_expected(parser, "a result such as HPOS, COL0 or TEX0");
    if (number == RF_IR_OUT_POSITION && parser->ir->position_invariant)
        rf_parse_fail(parser, at, "a position-invariant program cannot write o[HPOS]");
    rf_parse_expect(parser, "]");
    return (struct rf_ir_register){.file = RF_IR_OUTPUT, .index = RF_MAX(number, 0)};
}

static void read_source(struct rf_parser *parser, struct rf_reference *reference)
{
    if (rf_parse_accept(parser, "v"))
        reference->reg = read_attribute(parser);
    else if (rf_parse_accept(parser, "c"))
        reference->reg = read_parameter(parser, true);
    else
        reference->reg = read_temporary(parser, "a source: v[n], c[n] or Rn");
}

static void read_destination(struct rf_parser *parser, struct rf_reference *reference)
{
    if (is_state_program(parser))
        reference->reg = rf_parse_accept(parser, "c")
                             ? read_parameter(parser, false)
                             : read_temporary(parser, "a destination: c[n] or Rn");
    else if (rf_parse_accept(parser, "o"))
        reference->reg = read_result(parser);
    else if (!rf_parse_has(parser, RF_FEATURE_CONDITIONS) || !rf_parse_accept(parser, "CC"))
        reference->reg = read_temporary(parser, "a destination: o[name] or Rn");
}

static bool writes_parameter(const struct rf_ir_program *ir)
{
    for (size_t i = 0; i < ir->instructions.count; i++) {
        if (ir->instructions.items[i].destination.reg.file == RF_IR_PARAMETER)
            return true;
    }
    return false;
}

static void finish(struct rf_parser *parser)
{
    const struct rf_ir_program *ir = parser->ir;
    if (is_state_program(parser)) {
        if (!writes_parameter(ir))
            rf_parse_fail(parser, parser->end, "a state program must write a parameter");
    } else if (!ir->position_invariant && !(ir->outputs >> RF_IR_OUT_POSITION & 1)) {
        rf_parse_fail(parser, parser->end, "the program must write o[HPOS]");
    }
}

const struct rf_syntax rf_vertex_register_syntax = {
    .registers = true,
    .start = start,
    .source = read_source,
    .destination = read_destination,
    .address = read_address,
    .finish = finish,
};
