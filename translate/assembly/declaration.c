#include "assembly/declaration.h"

#include "assembly/binding.h"
#include "assembly/mnemonic.h"

enum interpolation {
    FLAT = 1 << 0,
    CENTROID = 1 << 1,
    NOPERSPECTIVE = 1 << 2,
};

/* A declaration while it is read. */
struct draft {
    struct rf_symbol symbol;
    unsigned interpolation;
    const char *start;
};

static bool at_reserved_word(const struct rf_parser *parser)
{
    static const char *const statements[] = {"ALIAS",  "ATTRIB", "END", "OPTION",
                                             "OUTPUT", "PARAM",  "TEMP"};
    bool is_gpu4 = rf_parse_has(parser, RF_FEATURE_GPU4);
    bool has_textures = is_gpu4 || parser->dialect->kind == RF_PROGRAM_FRAGMENT;
    if (rf_parse_at(parser, "state") || rf_parse_at(parser, "program") ||
        rf_parse_at_binding(parser, RF_IR_INPUT) || rf_parse_at_binding(parser, RF_IR_OUTPUT) ||
        (has_textures && rf_parse_at(parser, "texture")))
        return true;
    if (is_gpu4)
        return false;

    for (size_t i = 0; i < RF_COUNT(statements); i++) {
        if (rf_parse_at(parser, statements[i]))
            return true;
    }
    return rf_parse_at_mnemonic(parser) ||
           (rf_parse_has(parser, RF_FEATURE_ADDRESSES) && rf_parse_at(parser, "ADDRESS"));
}

static struct rf_token read_name(struct rf_parser *parser)
{
    return rf_parse_new_name(parser, at_reserved_word(parser));
}

struct rf_symbol *rf_parse_variable(struct rf_parser *parser, struct rf_symbol *fallback)
{
    struct rf_symbol *symbol = rf_parse_find_symbol(parser);
    if (symbol) {
        rf_parse_advance(parser);
        return symbol;
    }
    if (parser->token.kind != RF_TOKEN_NAME || at_reserved_word(parser))
        rf_parse_expected(parser, "a variable");
    rf_parse_fail(parser, parser->token.text, RF_QUOTED " is not declared",
                  RF_QUOTE(parser->token));
    *fallback = (struct rf_symbol){0};
    return fallback;
}

bool rf_parse_at_parameter(const struct rf_parser *parser)
{
    return rf_parse_at(parser, "state") || rf_parse_at(parser, "program") ||
           rf_parse_at(parser, "{") || rf_parse_at_number(parser);
}

static uint32_t read_signed_number(struct rf_parser *parser, enum rf_scalar type)
{
    return rf_parse_number(parser, type, rf_parse_sign(parser));
}

struct rf_ir_parameter rf_parse_parameter(struct rf_parser *parser, enum rf_scalar type,
                                          bool in_array)
{
    struct rf_ir_parameter parameter = {0};
    if (rf_parse_at(parser, "state") || rf_parse_at(parser, "program")) {
        parameter.state = rf_parse_state_binding(parser, in_array);
    } else if (rf_parse_at(parser, "{")) {
        parameter.value = rf_parse_vector(parser, type, read_signed_number);
    } else if (parser->token.kind == RF_TOKEN_NAME) {
        rf_parse_expected(parser, "a constant, state or a program parameter");
    } else {
        uint32_t bits = read_signed_number(parser, type);
        parameter.value = (union rf_vector){.u = {bits, bits, bits, bits}};
    }
    return parameter;
}

/* Reads the rest of "[n]", and returns n. With `optional`, "[]" gives 0. */
static unsigned read_array_size(struct rf_parser *parser, unsigned limit, bool optional)
{
    if (optional && rf_parse_accept(parser, "]"))
        return 0;
    const char *at = parser->token.text;
    unsigned size = rf_parse_integer(parser, limit, "the size of an array");
    if (!size)
        rf_parse_fail(parser, at, "an array cannot be empty");
    rf_parse_expect(parser, "]");
    return size;
}

/* Reads "[n] = {a, b}" from after the bracket. `element` adds to the symbol's length. */
static void read_array(struct rf_parser *parser, struct draft *draft,
                       void (*element)(struct rf_parser *, struct draft *, const void **list))
{
    const char *at = parser->token.text;
    unsigned size = read_array_size(parser, RF_ASSEMBLY_MAX_PARAMETERS, true);
    rf_parse_expect(parser, "=");
    rf_parse_expect(parser, "{");
    const void *list = NULL;
    do {
        element(parser, draft, &list);
        if (draft->symbol.length > RF_ASSEMBLY_MAX_PARAMETERS)
            rf_parse_fail(parser, at, "an array can have %d elements at most",
                          RF_ASSEMBLY_MAX_PARAMETERS);
    } while (rf_parse_accept(parser, ","));
    rf_parse_expect(parser, "}");
    if (size && size != draft->symbol.length)
        rf_parse_fail(parser, at, "the array has a size of %u, but %u vectors initialize it", size,
                      draft->symbol.length);
}

static void read_parameter_element(struct rf_parser *parser, struct draft *draft, const void **list)
{
    (void)list;
    struct rf_ir_parameter parameter = rf_parse_parameter(parser, draft->symbol.type, true);
    unsigned count = RF_MAX(parameter.state.count, 1);
    parameter.state.count = RF_MIN(parameter.state.count, 1);
    for (unsigned i = 0; i < count; i++) {
        rf_parse_append_parameter(parser, parameter);
        parameter.state.first++;
    }
    draft->symbol.length += count;
}

static void read_parameter(struct rf_parser *parser, struct draft *draft)
{
    struct rf_token name = read_name(parser);
    if (rf_parse_accept(parser, "[")) {
        draft->symbol.index = parser->ir->parameters.count;
        read_array(parser, draft, read_parameter_element);
    } else {
        rf_parse_expect(parser, "=");
        draft->symbol.index =
            rf_parse_share_parameter(parser, rf_parse_parameter(parser, draft->symbol.type, false));
    }
    rf_parse_define(parser, name, draft->symbol);
}

static void read_binding_element(struct rf_parser *parser, struct draft *draft, const void **list)
{
    struct rf_symbol *symbol = &draft->symbol;
    const char *at = parser->token.text;
    struct rf_binding_run run = rf_parse_binding(parser, symbol->file, RF_BINDING_IN_ARRAY);
    if (!symbol->length) {
        symbol->index = run.reg.index;
        *list = run.list;
    }
    if (!run.list || run.list != *list || run.reg.index != symbol->index + symbol->length)
        rf_parse_fail(parser, at, "an array holds consecutive members of one list of bindings");
    symbol->length += run.count;
}

static void interpolate(struct rf_parser *parser, const struct draft *draft, unsigned input)
{
    if (input >= RF_VARYING_COUNT || input == RF_VARYING_FOG) {
        if (draft->interpolation)
            rf_parse_fail(parser, draft->start, "this attribute has no choice of interpolation");
        return;
    }
    if (draft->symbol.type != RF_SCALAR_FLOAT && !(draft->interpolation & FLAT))
        rf_parse_fail(parser, draft->start, "an integer attribute must be FLAT");

    /* The two colours must agree, so they share an entry. */
    uint8_t *earlier =
        &parser->interpolations[input == RF_VARYING_SECONDARY_COLOR ? RF_VARYING_COLOR : input];
    if (*earlier && *earlier != 1 + draft->interpolation)
        rf_parse_fail(parser, draft->start, "an earlier declaration has another interpolation");
    *earlier = 1 + draft->interpolation;

    struct rf_ir_program *ir = parser->ir;
    ir->source.flat_inputs |= draft->interpolation & FLAT ? RF_BIT(input) : 0;
    ir->source.centroid_inputs |= draft->interpolation & CENTROID ? RF_BIT(input) : 0;
    ir->source.noperspective_inputs |= draft->interpolation & NOPERSPECTIVE ? RF_BIT(input) : 0;
}

static void read_binding(struct rf_parser *parser, struct draft *draft)
{
    struct rf_symbol *symbol = &draft->symbol;
    bool is_fragment = parser->dialect->kind == RF_PROGRAM_FRAGMENT;
    struct rf_token name = read_name(parser);
    if (rf_parse_has(parser, RF_FEATURE_GPU4) && rf_parse_accept(parser, "[")) {
        if (is_fragment && symbol->file == RF_IR_OUTPUT)
            rf_parse_fail(parser, name.text, "a fragment program's results cannot be an array");
        read_array(parser, draft, read_binding_element);
    } else {
        rf_parse_expect(parser, "=");
        struct rf_binding_run run =
            rf_parse_binding(parser, symbol->file, RF_BINDING_IN_DECLARATION);
        symbol->file = run.reg.file;
        symbol->index = run.reg.index;
    }

    if (is_fragment && symbol->file == RF_IR_INPUT) {
        for (unsigned i = 0; i < RF_MAX(symbol->length, 1u) && !parser->failed; i++)
            interpolate(parser, draft, symbol->index + i);
    }
    rf_parse_define(parser, name, *symbol);
}

static void read_registers(struct rf_parser *parser, struct draft *draft)
{
    struct rf_symbol *symbol = &draft->symbol;
    struct rf_assembly_counts *counts = &parser->program->counts;
    bool is_address = symbol->kind == RF_SYMBOL_ADDRESS;
    int *used = is_address ? &counts->address_registers : &counts->temporaries;
    int limit = is_address ? RF_ASSEMBLY_MAX_ADDRESS_REGISTERS
                           : parser->dialect->temporaries - (parser->ir->fog != RF_FOG_NONE);
    do {
        struct rf_token name = read_name(parser);
        bool is_array = rf_parse_has(parser, RF_FEATURE_GPU4) && rf_parse_accept(parser, "[");
        symbol->length = is_array ? read_array_size(parser, limit, false) : 0;
        *used += RF_MAX(symbol->length, 1);
        if (*used > limit)
            rf_parse_fail(parser, name.text, "this program can have %d %s at most", limit,
                          is_address ? "address registers" : "temporaries");
        symbol->index = rf_ir_add_temporaries(parser->ir, RF_MAX(symbol->length, 1));
        rf_parse_define(parser, name, *symbol);
    } while (rf_parse_accept(parser, ","));
}

/* An alias shares its symbol, so an array is one array under all its names. */
static void read_alias(struct rf_parser *parser, struct draft *draft)
{
    struct rf_token name = read_name(parser);
    rf_parse_expect(parser, "=");
    const struct rf_symbol *symbol = rf_parse_variable(parser, &draft->symbol);
    if (!parser->failed)
        rf_number_put(parser, &parser->symbol_numbers, name.text, name.length,
                      1 + (symbol - parser->symbols.items));
}

static bool accept_modifier(struct rf_parser *parser, struct draft *draft)
{
    static const char *const sizes[] = {[RF_SIZE_SHORT] = "SHORT", [RF_SIZE_LONG] = "LONG"};
    static const char *const types[] = {"FLOAT", "INT", "UINT"};
    static const char *const interpolations[] = {"FLAT", "CENTROID", "NOPERSPECTIVE"};
    bool has_types = rf_parse_has(parser, RF_FEATURE_GPU4);
    bool has_interpolations = has_types && parser->dialect->kind == RF_PROGRAM_FRAGMENT;
    struct rf_token token = parser->token;
    bool conflicts;
    int found;

    if (rf_parse_has(parser, RF_FEATURE_SIZES) &&
        (found = rf_parse_accept_word(parser, sizes, RF_COUNT(sizes))) >= 0) {
        conflicts = draft->symbol.size;
        draft->symbol.size = found;
    } else if (has_types && (found = rf_parse_accept_word(parser, types, RF_COUNT(types))) >= 0) {
        conflicts = draft->symbol.typed;
        draft->symbol.typed = true;
        draft->symbol.type = found;
    } else if (has_interpolations &&
               (found = rf_parse_accept_word(parser, interpolations, 3)) >= 0) {
        conflicts = draft->interpolation & (RF_BIT(found) == FLAT ? ~0u : FLAT | RF_BIT(found));
        draft->interpolation |= RF_BIT(found);
    } else {
        return false;
    }
    if (conflicts)
        rf_parse_fail(parser, token.text, RF_QUOTED " conflicts with an earlier modifier",
                      RF_QUOTE(token));
    return true;
}

static const struct statement {
    const char *keyword;
    void (*read)(struct rf_parser *parser, struct draft *draft);
    enum rf_symbol_kind kind;
    enum rf_ir_file file;
    uint32_t features;
} statements[] = {
    {"TEMP", read_registers, RF_SYMBOL_TEMPORARY, RF_IR_TEMPORARY, 0},
    {"ADDRESS", read_registers, RF_SYMBOL_ADDRESS, RF_IR_TEMPORARY, RF_FEATURE_ADDRESSES},
    {"PARAM", read_parameter, RF_SYMBOL_PARAMETER, RF_IR_PARAMETER, 0},
    {"ATTRIB", read_binding, RF_SYMBOL_ATTRIBUTE, RF_IR_INPUT, 0},
    {"OUTPUT", read_binding, RF_SYMBOL_OUTPUT, RF_IR_OUTPUT, 0},
    {"ALIAS", read_alias, RF_SYMBOL_TEMPORARY, RF_IR_NONE, 0},
};

static bool modifiers_apply(const struct rf_parser *parser, const struct draft *draft)
{
    const struct rf_symbol *symbol = &draft->symbol;
    bool long_outputs = !rf_parse_has(parser, RF_FEATURE_GPU4);
    bool sized_output =
        symbol->file == RF_IR_OUTPUT && (symbol->size == RF_SIZE_SHORT || long_outputs);
    return (!symbol->size || symbol->file == RF_IR_TEMPORARY || sized_output) &&
           (!symbol->typed || symbol->file != RF_IR_NONE) &&
           (!draft->interpolation || symbol->file == RF_IR_INPUT);
}

bool rf_parse_declaration(struct rf_parser *parser)
{
    struct draft draft = {.start = parser->token.text};
    bool modified = false;
    while (accept_modifier(parser, &draft))
        modified = true;

    for (size_t i = 0; i < RF_COUNT(statements); i++) {
        const struct statement *statement = &statements[i];
        if (!rf_parse_has(parser, statement->features) ||
            !rf_parse_accept(parser, statement->keyword))
            continue;
        draft.symbol.kind = statement->kind;
        draft.symbol.file = statement->file;
        if (!modifiers_apply(parser, &draft))
            rf_parse_fail(parser, draft.start, "%s cannot have this modifier", statement->keyword);
        statement->read(parser, &draft);
        return true;
    }
    if (modified)
        rf_parse_expected(parser, "a declaration");
    return modified;
}
