#include "assembly/operand.h"

enum alphabet {
    UNKNOWN_ALPHABET,
    XYZW,
    RGBA,
};

static const char *const test_names[RF_TEST_COUNT] = {
    [RF_TEST_TR] = "TR",   [RF_TEST_FL] = "FL",   [RF_TEST_EQ] = "EQ", [RF_TEST_NE] = "NE",
    [RF_TEST_LT] = "LT",   [RF_TEST_LE] = "LE",   [RF_TEST_GT] = "GT", [RF_TEST_GE] = "GE",
    [RF_TEST_NAN] = "NAN", [RF_TEST_LEG] = "LEG", [RF_TEST_CF] = "CF", [RF_TEST_NCF] = "NCF",
    [RF_TEST_OF] = "OF",   [RF_TEST_NOF] = "NOF", [RF_TEST_SF] = "SF", [RF_TEST_NSF] = "NSF",
    [RF_TEST_AB] = "AB",   [RF_TEST_BLE] = "BLE",
};

/* The component that a letter names, or -1. All letters of a suffix come from one alphabet. */
static int component_of(const struct rf_parser *parser, char letter, enum alphabet *alphabet)
{
    static const char letters[] = "xyzwrgba";
    const char *found = memchr(letters, letter, rf_parse_has(parser, RF_FEATURE_RGBA) ? 8 : 4);
    if (!found)
        return -1;
    enum alphabet own = found - letters < 4 ? XYZW : RGBA;
    if (*alphabet && *alphabet != own)
        return -1;
    *alphabet = own;
    return (int)(found - letters) % 4;
}

/* Reads the letters after a dot, and returns how many. */
static unsigned read_components(struct rf_parser *parser, uint8_t components[4])
{
    enum alphabet alphabet = UNKNOWN_ALPHABET;
    unsigned count = 0;
    /* In the older grammars each letter is a token, so space can come between them. */
    do {
        struct rf_token token = parser->token;
        bool valid = token.kind == RF_TOKEN_NAME && token.length <= 4 - count;
        for (size_t i = 0; valid && i < token.length; i++) {
            int component = component_of(parser, token.text[i], &alphabet);
            valid = component >= 0;
            components[count++] = valid ? component : 0;
        }
        if (!valid)
            rf_parse_expected(parser, rf_parse_has(parser, RF_FEATURE_RGBA)
                                          ? "up to four components of xyzw or of rgba"
                                          : "up to four components of xyzw");
        rf_parse_advance(parser);
    } while (parser->dialect->syntax->registers && parser->token.kind == RF_TOKEN_NAME &&
             strchr("xyzw", *parser->token.text));
    return count;
}

/* Reads an optional swizzle, and returns the number of its letters. */
static unsigned read_swizzle(struct rf_parser *parser, uint8_t swizzle[4])
{
    for (int i = 0; i < 4; i++)
        swizzle[i] = i;
    if (!rf_parse_accept(parser, "."))
        return 0;

    const char *at = parser->token.text;
    unsigned count = read_components(parser, swizzle);
    if (count == 1)
        memset(swizzle, swizzle[0], 4);
    else if (count != 4)
        rf_parse_fail(parser, at, "a swizzle has one component or four");
    return count;
}

uint8_t rf_parse_mask(struct rf_parser *parser)
{
    if (!rf_parse_accept(parser, "."))
        return 0xf;

    const char *at = parser->token.text;
    uint8_t components[4];
    unsigned count = read_components(parser, components);
    uint8_t mask = 0;
    for (unsigned i = 0; i < count; i++) {
        if (mask >> components[i])
            rf_parse_fail(parser, at, "a write mask lists components once, in the order xyzw");
        mask |= RF_BIT(components[i]);
    }
    return mask;
}

static uint8_t read_selector(struct rf_parser *parser, enum alphabet *alphabet)
{
    if (rf_parse_accept(parser, "0"))
        return RF_SWIZZLE_ZERO;
    if (rf_parse_accept(parser, "1"))
        return RF_SWIZZLE_ONE;

    if (rf_parse_has(parser, RF_FEATURE_GPU4))
        *alphabet = UNKNOWN_ALPHABET;
    int component =
        parser->token.length == 1 ? component_of(parser, *parser->token.text, alphabet) : -1;
    if (component < 0)
        rf_parse_expected(parser, "0, 1 or a component");
    rf_parse_advance(parser);
    return RF_MAX(component, 0);
}

static struct rf_ir_operand read_extended(struct rf_parser *parser, struct rf_reference *reference)
{
    parser->dialect->syntax->source(parser, reference);
    struct rf_ir_operand operand = {.reg = reference->reg};
    enum alphabet alphabet = UNKNOWN_ALPHABET;
    for (int i = 0; i < 4; i++) {
        rf_parse_expect(parser, ",");
        operand.negate |= rf_parse_sign(parser) << i;
        operand.swizzle[i] = read_selector(parser, &alphabet);
    }
    return operand;
}

static void read_operand_swizzle(struct rf_parser *parser, enum rf_operand_form form,
                                 const struct rf_reference *reference, uint8_t swizzle[4])
{
    const char *at = parser->token.text;
    unsigned count = read_swizzle(parser, swizzle);
    if (count && reference->is_number && parser->dialect->syntax->registers)
        rf_parse_fail(parser, at, "a scalar constant has no components");
    if (!count && reference->is_number && rf_parse_has(parser, RF_FEATURE_BARE_SCALARS))
        return;
    if (form == RF_OPERAND_SCALAR && count != 1)
        rf_parse_fail(parser, at, "this operand is a scalar: select one component, such as .x");

    for (int i = 0; i < 4 && reference->zero_w; i++) {
        if (swizzle[i] == RF_SWIZZLE_A)
            swizzle[i] = RF_SWIZZLE_ZERO;
    }
}

struct rf_ir_operand rf_parse_operand(struct rf_parser *parser, enum rf_operand_form form,
                                      struct rf_reference *reference)
{
    if (form == RF_OPERAND_EXTENDED)
        return read_extended(parser, reference);

    bool outer_negative = rf_parse_sign(parser);
    bool absolute = rf_parse_has(parser, RF_FEATURE_ABSOLUTE) && rf_parse_accept(parser, "|");
    reference->negative = absolute ? rf_parse_sign(parser) : outer_negative;
    parser->dialect->syntax->source(parser, reference);

    struct rf_ir_operand operand = {.reg = reference->reg};
    read_operand_swizzle(parser, form, reference, operand.swizzle);

    bool negative = reference->negative;
    if (absolute) {
        rf_parse_expect(parser, "|");
        /* The bars do nothing to an unsigned integer, so then both signs count. */
        operand.absolute = reference->literal_type != RF_SCALAR_UINT;
        negative = outer_negative != (negative && !operand.absolute);
    }
    operand.negate = negative ? 0xf : 0;
    return operand;
}

static bool match_condition(const struct rf_parser *parser, struct rf_ir_condition *condition)
{
    int count = rf_parse_has(parser, RF_FEATURE_GPU4) ? RF_TEST_COUNT : RF_TEST_GE + 1;
    int codes = rf_parse_has(parser, RF_FEATURE_TWO_CODES) ? RF_IR_CONDITION_CODES : 0;
    for (int test = 0; test < count; test++) {
        int code = rf_parse_numbered_name(&parser->token, test_names[test], codes);
        if (code >= 0 || rf_parse_at(parser, test_names[test])) {
            *condition = (struct rf_ir_condition){.test = test, .code = RF_MAX(code, 0)};
            return true;
        }
    }
    return false;
}

bool rf_parse_at_condition(const struct rf_parser *parser)
{
    struct rf_ir_condition condition;
    return rf_parse_has(parser, RF_FEATURE_CONDITIONS) && match_condition(parser, &condition);
}

struct rf_ir_condition rf_parse_condition(struct rf_parser *parser)
{
    struct rf_ir_condition condition = {0};
    if (!match_condition(parser, &condition))
        rf_parse_expected(parser, "a condition such as EQ or GT");
    rf_parse_advance(parser);
    read_swizzle(parser, condition.swizzle);
    return condition;
}

struct rf_ir_condition rf_parse_optional_condition(struct rf_parser *parser)
{
    if (!rf_parse_has(parser, RF_FEATURE_CONDITIONS) || !rf_parse_accept(parser, "("))
        return (struct rf_ir_condition){0};
    struct rf_ir_condition condition = rf_parse_condition(parser);
    rf_parse_expect(parser, ")");
    return condition;
}

void rf_parse_relative(struct rf_parser *parser, struct rf_ir_register *reg, unsigned length,
                       unsigned below, unsigned above)
{
    reg->length = length;
    reg->address = parser->dialect->syntax->address(parser);

    const char *at = parser->token.text;
    uint8_t swizzle[4];
    bool wide = parser->features & (RF_FEATURE_WIDE_ADDRESS | RF_FEATURE_GPU4);
    if (read_swizzle(parser, swizzle) != 1 || (swizzle[0] && !wide))
        rf_parse_fail(parser, at,
                      wide ? "an address is one component, such as .x"
                           : "an address is the component .x");
    reg->component = swizzle[0];

    if (rf_parse_accept(parser, "+"))
        reg->offset = rf_parse_integer(parser, above, "an offset");
    else if (rf_parse_accept(parser, "-"))
        reg->offset = -(int)rf_parse_integer(parser, below, "a negative offset");
}
