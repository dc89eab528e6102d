#include "assembly/parser.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

/* Arrays may repeat bindings, which the limit on parameters counts once; this bounds them all. */
enum {
    MAX_PARAMETER_ENTRIES = 60000
};

void rf_parser_release(struct rf_parser *parser)
{
    rf_flow_release(&parser->flow);
    free(parser->symbols.items);
    rf_map_clear(&parser->symbol_numbers, NULL);
    rf_map_clear(&parser->parameter_numbers, NULL);
    rf_map_clear(&parser->indexed_parameters, NULL);
}

void rf_parse_fail(struct rf_parser *parser, const char *at, const char *format, ...)
{
    if (parser->failed)
        return;
    parser->failed = true;
    parser->error->position = at - parser->text;

    va_list arguments;
    va_start(arguments, format);
    vsnprintf(parser->error->message, sizeof parser->error->message, format, arguments);
    va_end(arguments);
    rf_parse_seek(parser, parser->end);
}

void rf_parse_out_of_memory(struct rf_parser *parser)
{
    parser->error->out_of_memory |= !parser->failed;
    rf_parse_fail(parser, parser->token.text, "out of memory");
}

void rf_parse_expected(struct rf_parser *parser, const char *what)
{
    struct rf_token token = parser->token;
    if (token.kind == RF_TOKEN_END)
        rf_parse_fail(parser, token.text, "expected %s, found the end of the text", what);
    else if (*token.text <= ' ' || *token.text > '~')
        rf_parse_fail(parser, token.text, "expected %s, found the byte 0x%02x", what,
                      (unsigned char)*token.text);
    else
        rf_parse_fail(parser, token.text, "expected %s, found " RF_QUOTED, what, RF_QUOTE(token));
}

void rf_parse_seek(struct rf_parser *parser, const char *at)
{
    parser->token = rf_scan_token(parser->failed ? parser->end : at, parser->end);
}

void rf_parse_advance(struct rf_parser *parser)
{
    parser->token = rf_parse_peek(parser);
}

struct rf_token rf_parse_peek(const struct rf_parser *parser)
{
    return rf_scan_token(parser->token.text + parser->token.length, parser->end);
}

bool rf_parse_at(const struct rf_parser *parser, const char *spelling)
{
    return rf_token_is(&parser->token, spelling);
}

bool rf_parse_accept(struct rf_parser *parser, const char *spelling)
{
    if (!rf_parse_at(parser, spelling))
        return false;
    rf_parse_advance(parser);
    return true;
}

void rf_parse_expect(struct rf_parser *parser, const char *spelling)
{
    if (rf_parse_accept(parser, spelling))
        return;
    char quoted[32];
    snprintf(quoted, sizeof quoted, "'%s'", spelling);
    rf_parse_expected(parser, quoted);
}

bool rf_parse_accept_path(struct rf_parser *parser, const char *path)
{
    struct rf_token start = parser->token;
    while (*path) {
        size_t length = *path == '.' ? 1 : strcspn(path, ".");
        if (length != parser->token.length || memcmp(path, parser->token.text, length) != 0) {
            parser->token = start;
            return false;
        }
        rf_parse_advance(parser);
        path += length;
    }
    return true;
}

int rf_parse_accept_word(struct rf_parser *parser, const char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (words[i] && rf_parse_accept(parser, words[i]))
            return (int)i;
    }
    return -1;
}

int rf_parse_numbered_name(const struct rf_token *token, const char *prefix, unsigned count)
{
    size_t length = strlen(prefix);
    if (token->length <= length || memcmp(token->text, prefix, length) != 0)
        return -1;

    const char *end = token->text + token->length;
    struct rf_token digits = rf_scan_token(token->text + length, end);
    if (digits.kind != RF_TOKEN_INTEGER || (digits.length > 1 && *digits.text == '0'))
        return -1;
    uint64_t number = rf_token_integer(&digits);
    return number < count ? (int)number : -1;
}

bool rf_parse_sign(struct rf_parser *parser)
{
    if (rf_parse_has(parser, RF_FEATURE_PLUS) && rf_parse_accept(parser, "+"))
        return false;
    return rf_parse_accept(parser, "-");
}

static bool at_integer(const struct rf_parser *parser)
{
    return parser->token.kind == RF_TOKEN_INTEGER ||
           (parser->token.kind == RF_TOKEN_HEXADECIMAL && rf_parse_has(parser, RF_FEATURE_GPU4));
}

unsigned rf_parse_integer(struct rf_parser *parser, unsigned highest, const char *what)
{
    if (!at_integer(parser)) {
        rf_parse_expected(parser, "an integer");
        return 0;
    }
    uint64_t value = rf_token_integer(&parser->token);
    if (value > highest) {
        rf_parse_fail(parser, parser->token.text, "%s must be from 0 to %u", what, highest);
        return 0;
    }
    rf_parse_advance(parser);
    return value;
}

unsigned rf_parse_index(struct rf_parser *parser, unsigned count, const char *what)
{
    return rf_parse_range(parser, count, false, what).first;
}

struct rf_range rf_parse_range(struct rf_parser *parser, unsigned count, bool allow_range,
                               const char *what)
{
    rf_parse_expect(parser, "[");
    const char *at = parser->token.text;
    unsigned first = rf_parse_integer(parser, count - 1, what);
    unsigned last = first;
    if (rf_parse_accept(parser, "..")) {
        if (!allow_range)
            rf_parse_fail(parser, at, "a range can only initialize an array");
        last = rf_parse_integer(parser, count - 1, what);
        if (last < first)
            rf_parse_fail(parser, at, "a range must not descend");
    }
    rf_parse_expect(parser, "]");
    return (struct rf_range){first, parser->failed ? 1 : last - first + 1};
}

bool rf_parse_at_number(const struct rf_parser *parser)
{
    return at_integer(parser) || parser->token.kind == RF_TOKEN_FLOAT;
}

static uint32_t integer_bits(struct rf_parser *parser, enum rf_scalar type, bool negative)
{
    struct rf_token token = parser->token;
    if (token.kind == RF_TOKEN_FLOAT) {
        rf_parse_expected(parser, "an integer");
        return 0;
    }

    uint64_t value = rf_token_integer(&token);
    uint64_t highest = negative ? 0 : UINT32_MAX;
    /* A hexadecimal number is a pattern of bits, which may set the sign. */
    if (type == RF_SCALAR_INT && (negative || token.kind == RF_TOKEN_INTEGER))
        highest = (uint64_t)INT32_MAX + negative;
    if (value > highest)
        rf_parse_fail(parser, token.text, "the number does not fit in a 32-bit %s integer",
                      type == RF_SCALAR_INT ? "signed" : "unsigned");
    return negative ? -value : value;
}

uint32_t rf_parse_number(struct rf_parser *parser, enum rf_scalar type, bool negative)
{
    if (!rf_parse_at_number(parser)) {
        rf_parse_expected(parser, "a number");
        return 0;
    }

    uint32_t bits;
    if (type != RF_SCALAR_FLOAT) {
        bits = integer_bits(parser, type, negative);
    } else {
        float value = parser->token.kind == RF_TOKEN_HEXADECIMAL
                          ? (float)integer_bits(parser, RF_SCALAR_UINT, false)
                          : rf_token_float(&parser->token);
        bits = rf_float_to_bits(negative ? -value : value);
    }
    rf_parse_advance(parser);
    return bits;
}

union rf_vector rf_parse_vector(struct rf_parser *parser, enum rf_scalar type,
                                uint32_t (*component)(struct rf_parser *, enum rf_scalar))
{
    union rf_vector value = {.u[3] = type == RF_SCALAR_FLOAT ? rf_float_to_bits(1) : 1};
    size_t count = 0;
    rf_parse_expect(parser, "{");
    do
        value.u[count++] = component(parser, type);
    while (count < RF_COUNT(value.u) && rf_parse_accept(parser, ","));
    rf_parse_expect(parser, "}");
    return value;
}

size_t rf_number_get(const struct rf_map *map, const void *key, size_t size)
{
    return (uintptr_t)rf_map_get(map, key, size);
}

void rf_number_put(struct rf_parser *parser, struct rf_map *map, const void *key, size_t size,
                   size_t number)
{
    if (!rf_map_put(map, key, size, (void *)(uintptr_t)number))
        rf_parse_out_of_memory(parser);
}

struct rf_symbol *rf_parse_find_symbol(struct rf_parser *parser)
{
    if (parser->token.kind != RF_TOKEN_NAME)
        return NULL;
    size_t number =
        rf_number_get(&parser->symbol_numbers, parser->token.text, parser->token.length);
    return number ? &parser->symbols.items[number - 1] : NULL;
}

struct rf_token rf_parse_new_name(struct rf_parser *parser, bool reserved)
{
    struct rf_token name = parser->token;
    if (name.kind != RF_TOKEN_NAME)
        rf_parse_expected(parser, "a name");
    else if (reserved)
        rf_parse_fail(parser, name.text, RF_QUOTED " is a reserved word", RF_QUOTE(name));
    else if (rf_parse_find_symbol(parser))
        rf_parse_fail(parser, name.text, RF_QUOTED " is already declared", RF_QUOTE(name));
    rf_parse_advance(parser);
    return name;
}

void rf_parse_define(struct rf_parser *parser, struct rf_token name, struct rf_symbol symbol)
{
    if (parser->failed)
        return;
    struct rf_symbol *added = RF_ARRAY_ADD(&parser->symbols);
    if (!added) {
        rf_parse_out_of_memory(parser);
        return;
    }
    *added = symbol;
    rf_number_put(parser, &parser->symbol_numbers, name.text, name.length, parser->symbols.count);
}

uint16_t rf_parse_append_parameter(struct rf_parser *parser, struct rf_ir_parameter parameter)
{
    if (parser->ir->parameters.count >= MAX_PARAMETER_ENTRIES)
        rf_parse_fail(parser, parser->token.text, "a program can bind %d vectors at most",
                      MAX_PARAMETER_ENTRIES);
    if (parser->failed)
        return 0;

    uint16_t index = parameter.state.count ? rf_ir_add_state(parser->ir, parameter.state)
                                           : rf_ir_add_constant(parser->ir, parameter.value);
    if (parser->ir->failed) {
        rf_parse_out_of_memory(parser);
    } else if (!rf_number_get(&parser->parameter_numbers, &parameter, sizeof parameter)) {
        rf_number_put(parser, &parser->parameter_numbers, &parameter, sizeof parameter, index + 1);
        parser->program->counts.parameters++;
    }
    return index;
}

uint16_t rf_parse_share_parameter(struct rf_parser *parser, struct rf_ir_parameter parameter)
{
    size_t number = rf_number_get(&parser->parameter_numbers, &parameter, sizeof parameter);
    return number ? number - 1 : rf_parse_append_parameter(parser, parameter);
}
