#include "assembly/parser.h"

enum {
    ARB = RF_FEATURE_OPTIONS | RF_FEATURE_PLUS | RF_FEATURE_ABSOLUTE_RSQ,
    NV_OPERANDS = RF_FEATURE_ABSOLUTE | RF_FEATURE_CONDITIONS | RF_FEATURE_BARE_SCALARS,
    BRANCHING_VERTEX = RF_FEATURE_LABELS | RF_FEATURE_WIDE_ADDRESS | RF_FEATURE_CLIP_RESULTS,
    GPU4 = RF_FEATURE_OPTIONS | RF_FEATURE_PLUS | NV_OPERANDS | RF_FEATURE_RGBA |
           RF_FEATURE_TWO_CODES | RF_FEATURE_LABELS | RF_FEATURE_SIZES | RF_FEATURE_SHADOW |
           RF_FEATURE_GPU4,

    NV30_SUFFIXES =
        RF_SUFFIX_SINGLE | RF_SUFFIX_HALF | RF_SUFFIX_FIXED | RF_SUFFIX_CODE | RF_SUFFIX_SAT,
    GPU4_SUFFIXES = RF_SUFFIX_SINGLE | RF_SUFFIX_HALF | RF_SUFFIX_CODE | RF_SUFFIX_CODE_NUMBER |
                    RF_SUFFIX_SAT | RF_SUFFIX_SSAT | RF_SUFFIX_FLOAT | RF_SUFFIX_INTEGER,

    VP1_RULES =
        RF_RULE_SPECIAL_VALUES | RF_RULE_ZERO_PRODUCT | RF_RULE_TOTAL_ORDER | RF_RULE_ZERO_POWER,
    ARB_RULES = RF_RULE_MISSING_OPAQUE | RF_RULE_ZERO_POWER,
    OPTION_RULES = RF_RULE_MISSING_OPAQUE | RF_RULE_SPECIAL_VALUES,
    LIGHTING_RULES = RF_RULE_CLAMP_POWER | RF_RULE_ZERO_POWER,
};

#define VP1_LIMITS                                                                         \
    .syntax = &rf_vertex_register_syntax, .rules = VP1_RULES, .lit_rules = LIGHTING_RULES, \
    .instructions = 128, .temporaries = 12, .parameters = 96

#define ARB_LIMITS                                                                    \
    .syntax = &rf_variable_syntax, .lit_rules = LIGHTING_RULES,                       \
    .call_depth = RF_IR_MAX_CALL_DEPTH, .instructions = RF_ASSEMBLY_MAX_INSTRUCTIONS, \
    .temporaries = RF_ASSEMBLY_MAX_TEMPORARIES, .parameters = RF_ASSEMBLY_MAX_PARAMETERS

/* clang-format off */
const struct rf_dialect rf_dialects[RF_DIALECT_COUNT] = {
    [RF_DIALECT_FP1] = {
        .name = "!!FP1.0", .kind = RF_PROGRAM_FRAGMENT, .syntax = &rf_fragment_register_syntax,
        .features = RF_FEATURE_PLUS | NV_OPERANDS,
        .suffixes = NV30_SUFFIXES, .rules = RF_RULE_SPECIAL_VALUES,
        .instructions = RF_ASSEMBLY_MAX_INSTRUCTIONS, .parameters = RF_ASSEMBLY_MAX_PARAMETERS,
    },
    [RF_DIALECT_ARB_FP] = {
        .name = "!!ARBfp1.0", .kind = RF_PROGRAM_FRAGMENT, ARB_LIMITS,
        .features = ARB | RF_FEATURE_RGBA,
        .suffixes = RF_SUFFIX_SAT, .rules = ARB_RULES,
    },
    [RF_DIALECT_FP_OPTION] = {
        .name = "OPTION NV_fragment_program", .kind = RF_PROGRAM_FRAGMENT, ARB_LIMITS,
        .features = ARB | RF_FEATURE_RGBA | NV_OPERANDS | RF_FEATURE_SIZES,
        .suffixes = NV30_SUFFIXES, .rules = OPTION_RULES,
    },
    [RF_DIALECT_FP2_OPTION] = {
        .name = "OPTION NV_fragment_program2", .kind = RF_PROGRAM_FRAGMENT, ARB_LIMITS,
        .after_nv30 = true,
        .features = ARB | RF_FEATURE_RGBA | NV_OPERANDS | RF_FEATURE_SIZES | RF_FEATURE_LABELS |
                    RF_FEATURE_INDEXED_BINDINGS | RF_FEATURE_FACING,
        .suffixes = NV30_SUFFIXES | RF_SUFFIX_SSAT, .rules = OPTION_RULES | RF_RULE_SHORT_LOOP,
    },
    [RF_DIALECT_FP4] = {
        .name = "!!NVfp4.0", .kind = RF_PROGRAM_FRAGMENT, ARB_LIMITS, .after_nv30 = true,
        .features = GPU4 | RF_FEATURE_FACING,
        .suffixes = GPU4_SUFFIXES, .rules = ARB_RULES,
    },
    [RF_DIALECT_VSP1] = {
        .name = "!!VSP1.0", .kind = RF_PROGRAM_STATE, VP1_LIMITS,
        .features = RF_FEATURE_ABSOLUTE_RSQ,
    },
    [RF_DIALECT_VP1] = {
        .name = "!!VP1.0", .kind = RF_PROGRAM_VERTEX, VP1_LIMITS,
        .features = RF_FEATURE_ABSOLUTE_RSQ,
    },
    [RF_DIALECT_VP1_1] = {
        .name = "!!VP1.1", .kind = RF_PROGRAM_VERTEX, VP1_LIMITS,
        .features = RF_FEATURE_ABSOLUTE_RSQ | RF_FEATURE_OPTIONS | RF_FEATURE_PLUS,
    },
    [RF_DIALECT_VP2] = {
        .name = "!!VP2.0", .kind = RF_PROGRAM_VERTEX, .syntax = &rf_vertex_register_syntax,
        .features = RF_FEATURE_OPTIONS | RF_FEATURE_PLUS | NV_OPERANDS | BRANCHING_VERTEX,
        .suffixes = RF_SUFFIX_CODE,
        .rules = RF_RULE_SPECIAL_VALUES | RF_RULE_COMPARE_NAN, .lit_rules = LIGHTING_RULES,
        .call_depth = 4, .instructions = 256, .temporaries = 16,
        .parameters = RF_ASSEMBLY_NV_PARAMETERS,
    },
    [RF_DIALECT_ARB_VP] = {
        .name = "!!ARBvp1.0", .kind = RF_PROGRAM_VERTEX, ARB_LIMITS,
        .features = ARB | RF_FEATURE_ADDRESSES,
        .rules = ARB_RULES,
    },
    [RF_DIALECT_VP2_OPTION] = {
        .name = "OPTION NV_vertex_program2", .kind = RF_PROGRAM_VERTEX, ARB_LIMITS,
        .features = ARB | RF_FEATURE_ADDRESSES | NV_OPERANDS | BRANCHING_VERTEX,
        .suffixes = RF_SUFFIX_CODE, .rules = OPTION_RULES,
    },
    [RF_DIALECT_VP3_OPTION] = {
        .name = "OPTION NV_vertex_program3", .kind = RF_PROGRAM_VERTEX, ARB_LIMITS,
        .after_nv30 = true,
        .features = ARB | RF_FEATURE_ADDRESSES | NV_OPERANDS | BRANCHING_VERTEX |
                    RF_FEATURE_TWO_CODES | RF_FEATURE_INDEXED_BINDINGS,
        .suffixes = RF_SUFFIX_CODE | RF_SUFFIX_CODE_NUMBER | RF_SUFFIX_SAT, .rules = OPTION_RULES,
    },
    [RF_DIALECT_VP4] = {
        .name = "!!NVvp4.0", .kind = RF_PROGRAM_VERTEX, ARB_LIMITS, .after_nv30 = true,
        .features = GPU4 | RF_FEATURE_CLIP_RESULTS,
        .suffixes = GPU4_SUFFIXES, .rules = ARB_RULES,
    },
};
/* clang-format on */

enum {
    ARB_FP = 1 << RF_DIALECT_ARB_FP,
    ARB_VP = 1 << RF_DIALECT_ARB_VP,
    FRAGMENT = ARB_FP | 1 << RF_DIALECT_FP4,
    NV_VP = 1 << RF_DIALECT_VP1_1 | 1 << RF_DIALECT_VP2,
};

/* A program can have only one option of a group. */
enum option_group {
    UNGROUPED,
    FOG,
    PRECISION,
    GROUP_COUNT,
};

static const struct option {
    const char *name;
    uint32_t headers; /* the dialects whose header it can follow */
    enum rf_dialect_id dialect;
    uint32_t features;
    enum option_group group;
    enum rf_fog_mode fog;
    bool position_invariant;
    bool after_nv30;
    uint8_t instructions; /* that it takes from the program's allowance */
} options[] = {
    {"ARB_fog_linear", FRAGMENT, .group = FOG, .fog = RF_FOG_LINEAR, .instructions = 2},
    {"ARB_fog_exp", FRAGMENT, .group = FOG, .fog = RF_FOG_EXP, .instructions = 3},
    {"ARB_fog_exp2", FRAGMENT, .group = FOG, .fog = RF_FOG_EXP2, .instructions = 4},
    {"ARB_precision_hint_fastest", FRAGMENT, .group = PRECISION},
    {"ARB_precision_hint_nicest", FRAGMENT, .group = PRECISION},
    {"ARB_draw_buffers", FRAGMENT, .features = RF_FEATURE_DRAW_BUFFERS, .after_nv30 = true},
    {"ATI_draw_buffers", FRAGMENT, .features = RF_FEATURE_DRAW_BUFFERS, .after_nv30 = true},
    {"ARB_fragment_program_shadow", FRAGMENT | ARB_VP, .features = RF_FEATURE_SHADOW},
    {"ARB_position_invariant", ARB_VP | 1 << RF_DIALECT_VP4, .position_invariant = true,
     .instructions = 4},
    {"NV_position_invariant", NV_VP, .position_invariant = true, .instructions = 4},
    {"NV_fragment_program", ARB_FP, .dialect = RF_DIALECT_FP_OPTION},
    {"NV_fragment_program2", ARB_FP, .dialect = RF_DIALECT_FP2_OPTION},
    {"NV_vertex_program2", ARB_VP, .dialect = RF_DIALECT_VP2_OPTION},
    {"NV_vertex_program3", ARB_VP, .dialect = RF_DIALECT_VP3_OPTION},
};

static const char *const kind_names[] = {
    [RF_PROGRAM_VERTEX] = "vertex",
    [RF_PROGRAM_FRAGMENT] = "fragment",
    [RF_PROGRAM_STATE] = "vertex state",
};

static void check_profile(struct rf_parser *parser, const char *at, const char *name,
                          bool after_nv30)
{
    if (after_nv30 && parser->request->nv30)
        rf_parse_fail(parser, at, "the nv30 profile has no %s; the default profile does", name);
}

static void use_dialect(struct rf_parser *parser, const char *at, enum rf_dialect_id id)
{
    parser->dialect = &rf_dialects[id];
    parser->features |= parser->dialect->features;
    check_profile(parser, at, parser->dialect->name, parser->dialect->after_nv30);
}

/* The ARB grammar allows no space before the header, but Mesa does and programs rely on it. */
static void read_header(struct rf_parser *parser)
{
    const char *at = parser->token.text;
    for (int id = 0; id < RF_DIALECT_COUNT; id++) {
        const struct rf_dialect *dialect = &rf_dialects[id];
        size_t length = strlen(dialect->name);
        if (*at != '!' || length > (size_t)(parser->end - at) ||
            memcmp(at, dialect->name, length) != 0)
            continue;

        enum rf_program_kind wanted = parser->request->kind;
        if (wanted != RF_PROGRAM_ANY && wanted != dialect->kind)
            rf_parse_fail(parser, at, "%s starts a %s program, not a %s program", dialect->name,
                          kind_names[dialect->kind], kind_names[wanted]);
        use_dialect(parser, at, id);
        rf_parse_seek(parser, at + length);
        return;
    }
    rf_parse_fail(parser, at,
                  "expected the header of a known dialect, such as !!FP1.0 or !!ARBvp1.0");
}

static const struct option *find_option(struct rf_parser *parser, const struct rf_dialect *header)
{
    for (size_t i = 0; i < RF_COUNT(options); i++) {
        if (rf_parse_at(parser, options[i].name) &&
            options[i].headers & RF_BIT(header - rf_dialects))
            return &options[i];
    }
    if (parser->token.kind != RF_TOKEN_NAME)
        rf_parse_expected(parser, "the name of an option");
    rf_parse_fail(parser, parser->token.text, "%s has no option " RF_QUOTED, header->name,
                  RF_QUOTE(parser->token));
    return NULL;
}

static void apply_option(struct rf_parser *parser, const struct option *option)
{
    const char *at = parser->token.text;
    check_profile(parser, at, option->name, option->after_nv30);
    if (&rf_dialects[option->dialect] > parser->dialect)
        use_dialect(parser, at, option->dialect);
    parser->features |= option->features;
    parser->reserved_instructions = RF_MAX(parser->reserved_instructions, option->instructions);
    parser->ir->position_invariant |= option->position_invariant;
    if (option->fog)
        parser->ir->fog = option->fog;
}

void rf_parse_preamble(struct rf_parser *parser)
{
    read_header(parser);

    const struct rf_dialect *header = parser->dialect;
    const struct option *chosen[GROUP_COUNT] = {0};
    while (rf_parse_has(parser, RF_FEATURE_OPTIONS) && rf_parse_accept(parser, "OPTION")) {
        const struct option *option = find_option(parser, header);
        if (!option)
            return;
        const struct option *rival = chosen[option->group];
        if (option->group && rival && rival != option)
            rf_parse_fail(parser, parser->token.text, "%s conflicts with %s", option->name,
                          rival->name);
        chosen[option->group] = option;
        apply_option(parser, option);
        rf_parse_advance(parser);
        rf_parse_expect(parser, ";");
    }
}
