/* Sources and destinations in the ARB grammar and its heirs: variables, bindings and constants. */
#include "assembly/binding.h"
#include "assembly/declaration.h"
#include "assembly/operand.h"

enum {
    FOG_PARAMETERS = 2 /* that a fog option takes from the program's allowance */
};

static void start(struct rf_parser *parser)
{
    parser->ir->separate_colors = rf_parse_has(parser, RF_FEATURE_DRAW_BUFFERS);
    /* Its attributes have no type: each instruction takes the bits as it sees fit. */
    if (rf_parse_has(parser, RF_FEATURE_GPU4) && parser->dialect->kind == RF_PROGRAM_VERTEX)
        parser->ir->integer_inputs = RF_BIT(RF_ATTRIBUTE_COUNT) - 1;
}

static uint16_t read_address(struct rf_parser *parser)
{
    const char *at = parser->token.text;
    bool is_gpu4 = rf_parse_has(parser, RF_FEATURE_GPU4);
    if (!is_gpu4 && !rf_parse_has(parser, RF_FEATURE_ADDRESSES)) {
        uint16_t counter = rf_flow_loop_counter(parser);
        rf_parse_expect(parser, "A0");
        return counter;
    }

    struct rf_symbol fallback;
    const struct rf_symbol *symbol = rf_parse_variable(parser, &fallback);
    if (!is_gpu4 && symbol->kind != RF_SYMBOL_ADDRESS)
        rf_parse_fail(parser, at, "this must be a variable declared by ADDRESS");
    if (is_gpu4 && (symbol->kind != RF_SYMBOL_TEMPORARY || symbol->length ||
                    (symbol->typed && symbol->type == RF_SCALAR_FLOAT)))
        rf_parse_fail(parser, at, "an address must be a temporary that can hold integers");
    return symbol->index;
}

/* Each state vector has one place among the arrays that are addressed relatively. Constants can
 * have several, and each counts against the limit. */
static bool claim_parameters(struct rf_parser *parser, const struct rf_symbol *array)
{
    for (unsigned i = 0; i < array->length; i++) {
        const struct rf_ir_parameter *parameter = &parser->ir->parameters.items[array->index + i];
        if (!rf_number_get(&parser->indexed_parameters, parameter, sizeof *parameter))
            rf_number_put(parser, &parser->indexed_parameters, parameter, sizeof *parameter, 1);
        else if (parameter->state.count)
            return false;
        else
            parser->program->counts.parameters++;
    }
    return true;
}

static bool claim_bindings(struct rf_parser *parser, const struct rf_symbol *array)
{
    if (array->file == RF_IR_TEMPORARY)
        return true;
    if (array->file == RF_IR_PARAMETER)
        return claim_parameters(parser, array);

    uint64_t *claimed = &parser->indexed_registers[array->file == RF_IR_OUTPUT];
    uint64_t mask = ((UINT64_C(1) << array->length) - 1) << array->index;
    bool is_free = !(*claimed & mask);
    *claimed |= mask;
    return is_free;
}

static void read_subscript(struct rf_parser *parser, struct rf_symbol *array,
                           struct rf_ir_register *reg)
{
    const char *at = parser->token.text;
    bool is_gpu4 = rf_parse_has(parser, RF_FEATURE_GPU4);
    bool has_addresses = is_gpu4 || rf_parse_has(parser, RF_FEATURE_ADDRESSES);
    if (!has_addresses || parser->token.kind != RF_TOKEN_NAME) {
        reg->index += rf_parse_integer(parser, array->length - 1, "an index into this array");
        return;
    }

    /* The ARB grammar stops offsets at 63, but compilers go past that and drivers let them. */
    unsigned reach = is_gpu4 ? array->length - 1 : RF_ASSEMBLY_MAX_PARAMETERS;
    rf_parse_relative(parser, reg, array->length, reach, reach);
    if (!array->indexed && !claim_bindings(parser, array))
        rf_parse_fail(parser, at,
                      "a binding can occur only once among the arrays that are "
                      "addressed relatively");
    array->indexed = true;
}

/* `kinds` is a mask of what the variable can be, and `misuse` says so. */
static void read_variable(struct rf_parser *parser, struct rf_reference *reference, uint32_t kinds,
                          const char *misuse)
{
    struct rf_token name = parser->token;
    struct rf_symbol fallback;
    struct rf_symbol *symbol = rf_parse_variable(parser, &fallback);
    if (!(kinds & RF_BIT(symbol->kind)))
        rf_parse_fail(parser, name.text, RF_QUOTED " %s", RF_QUOTE(name), misuse);

    reference->reg = (struct rf_ir_register){.file = symbol->file, .index = symbol->index};
    reference->size = symbol->size;
    reference->typed = symbol->typed;
    reference->type = symbol->type;
    if (rf_parse_at(parser, "[") != (symbol->length > 0))
        rf_parse_fail(parser, parser->token.text, RF_QUOTED " is %s", RF_QUOTE(name),
                      symbol->length ? "an array and needs an index" : "not an array");
    if (rf_parse_accept(parser, "[")) {
        read_subscript(parser, symbol, &reference->reg);
        rf_parse_expect(parser, "]");
    }
}

static void read_source(struct rf_parser *parser, struct rf_reference *reference)
{
    if (rf_parse_at_binding(parser, RF_IR_INPUT)) {
        reference->reg = rf_parse_binding(parser, RF_IR_INPUT, RF_BINDING_IN_INSTRUCTION).reg;
    } else if (rf_parse_at_binding(parser, RF_IR_OUTPUT)) {
        rf_parse_fail(parser, parser->token.text, "a result cannot be read");
    } else if (rf_parse_at_parameter(parser)) {
        reference->is_number = rf_parse_at_number(parser);
        struct rf_ir_parameter parameter = {0};
        if (reference->is_number && reference->literal_type == RF_SCALAR_INT) {
            /* The lowest integer can be written only with its sign. */
            uint32_t bits = rf_parse_number(parser, RF_SCALAR_INT, reference->negative);
            parameter.value = (union rf_vector){.u = {bits, bits, bits, bits}};
            reference->negative = false;
        } else {
            parameter = rf_parse_parameter(parser, reference->literal_type, false);
        }
        reference->reg.file = RF_IR_PARAMETER;
        reference->reg.index = rf_parse_share_parameter(parser, parameter);
    } else {
        read_variable(parser, reference,
                      RF_BIT(RF_SYMBOL_TEMPORARY) | RF_BIT(RF_SYMBOL_ATTRIBUTE) |
                          RF_BIT(RF_SYMBOL_PARAMETER),
                      "cannot be read as an operand");
    }
}

static void read_destination(struct rf_parser *parser, struct rf_reference *reference)
{
    if (rf_parse_at_binding(parser, RF_IR_OUTPUT))
        reference->reg = rf_parse_binding(parser, RF_IR_OUTPUT, RF_BINDING_IN_INSTRUCTION).reg;
    else if (rf_parse_at_binding(parser, RF_IR_INPUT) || rf_parse_at_parameter(parser))
        rf_parse_expected(parser, "a temporary or a result");
    else
        read_variable(parser, reference, RF_BIT(RF_SYMBOL_TEMPORARY) | RF_BIT(RF_SYMBOL_OUTPUT),
                      "is neither a temporary nor a result, so it cannot be written");
}

static void finish(struct rf_parser *parser)
{
    int limit = parser->dialect->parameters - (parser->ir->fog ? FOG_PARAMETERS : 0);
    int count = parser->program->counts.parameters;
    if (count > limit)
        rf_parse_fail(parser, parser->end, "the program has %d parameters, and can have %d at most",
                      count, limit);
}

const struct rf_syntax rf_variable_syntax = {
    .start = start,
    .declaration = rf_parse_declaration,
    .source = read_source,
    .destination = read_destination,
    .address = read_address,
    .finish = finish,
};
