#include "assembly/mnemonic.h"

/* Sets of dialects. Each name stands for a dialect and those that extend it. */
enum {
    FP1 = 1 << RF_DIALECT_FP1,
    FP2 = 1 << RF_DIALECT_FP2_OPTION,
    FP_OPTION = 1 << RF_DIALECT_FP_OPTION | FP2,
    ARB_FP = 1 << RF_DIALECT_ARB_FP | FP_OPTION,
    FP4 = 1 << RF_DIALECT_FP4,
    GPU4 = FP4 | 1 << RF_DIALECT_VP4,
    VP3 = 1 << RF_DIALECT_VP3_OPTION,
    VP_OPTION = 1 << RF_DIALECT_VP2_OPTION | VP3,
    ARB_VP = 1 << RF_DIALECT_ARB_VP | VP_OPTION,
    VP2 = 1 << RF_DIALECT_VP2,
    VP1_1 = 1 << RF_DIALECT_VP1_1 | VP2,
    VP1 = 1 << RF_DIALECT_VP1 | 1 << RF_DIALECT_VSP1 | VP1_1,

    ARB = ARB_FP | ARB_VP,
    ALL = FP1 | VP1 | ARB | GPU4,
    NV_FRAGMENT = FP1 | FP_OPTION,
    NV30 = NV_FRAGMENT | VP2 | VP_OPTION,
    BEFORE_FP2 = ARB_FP & ~FP2,
};

/* Sets of suffixes. An instruction has those that both its row and the dialect allow. */
enum {
    X = RF_SUFFIX_FIXED,
    C = RF_SUFFIX_CODE | RF_SUFFIX_CODE_NUMBER,
    SAT = RF_SUFFIX_SAT | RF_SUFFIX_SSAT,
    F = RF_SUFFIX_FLOAT,
    INT = RF_SUFFIX_INTEGER,
    RH = RF_SUFFIX_SINGLE | RF_SUFFIX_HALF | F,
    REAL = RH | C | SAT,
    NUMBER = REAL | INT | X,
    LOOKUP = F | INT | C | SAT,
};

/* clang-format off */
static const struct row {
    enum rf_opcode opcode;
    uint32_t dialects;
    uint32_t suffixes;
} rows[] = {
    {RF_OP_ABS,     VP1_1 | ARB | GPU4,               NUMBER},
    {RF_OP_ADD,     ALL,                              NUMBER},
    {RF_OP_AND,     GPU4,                             INT | C},
    {RF_OP_ARA,     VP2 | VP_OPTION,                  C},
    {RF_OP_ARL,     VP1 | ARB_VP,                     C},
    {RF_OP_ARR,     VP2 | VP_OPTION,                  C},
    {RF_OP_BRA,     VP2 | VP_OPTION,                  0},
    {RF_OP_BRK,     FP2 | GPU4,                       0},
    {RF_OP_CAL,     VP2 | VP_OPTION | FP2 | GPU4,     0},
    {RF_OP_CEIL,    GPU4,                             NUMBER},
    {RF_OP_CMP,     BEFORE_FP2,                       SAT},
    {RF_OP_CMP,     FP2,                              C | SAT},
    {RF_OP_CMP,     GPU4,                             NUMBER},
    {RF_OP_CONT,    GPU4,                             0},
    {RF_OP_COS,     NV30 | ARB_FP | GPU4,             REAL},
    {RF_OP_DDX,     NV_FRAGMENT | FP4,                REAL},
    {RF_OP_DDY,     NV_FRAGMENT | FP4,                REAL},
    {RF_OP_DIV,     FP2 | GPU4,                       REAL | INT},
    {RF_OP_DP2,     FP2 | GPU4,                       REAL | X},
    {RF_OP_DP2A,    FP2 | GPU4,                       REAL | X},
    {RF_OP_DP3,     ALL,                              REAL | X},
    {RF_OP_DP4,     ALL,                              REAL | X},
    {RF_OP_DPH,     VP1_1 | ARB | GPU4,               REAL | X},
    {RF_OP_DST,     ALL,                              REAL},
    {RF_OP_ELSE,    FP2 | GPU4,                       0},
    {RF_OP_ENDIF,   FP2 | GPU4,                       0},
    {RF_OP_ENDLOOP, FP2,                              0},
    {RF_OP_ENDREP,  FP2 | GPU4,                       0},
    {RF_OP_EX2,     NV30 | ARB | GPU4,                REAL},
    {RF_OP_EXP,     VP1 | ARB_VP,                     REAL},
    {RF_OP_FLR,     NV30 | ARB | GPU4,                NUMBER},
    {RF_OP_FRC,     NV30 | ARB | GPU4,                REAL | X},
    {RF_OP_I2F,     GPU4,                             INT | C},
    {RF_OP_IF,      FP2 | GPU4,                       0},
    {RF_OP_KIL,     FP1 | ARB_FP,                     0},
    {RF_OP_KIL,     FP4,                              RH | INT},
    {RF_OP_LG2,     NV30 | ARB | GPU4,                REAL},
    {RF_OP_LIT,     ALL,                              REAL},
    {RF_OP_LOG,     VP1 | ARB_VP,                     REAL},
    {RF_OP_LOOP,    FP2,                              0},
    {RF_OP_LRP,     FP1 | ARB_FP | GPU4,              REAL | X},
    {RF_OP_MAD,     ALL,                              NUMBER},
    {RF_OP_MAX,     ALL,                              NUMBER},
    {RF_OP_MIN,     ALL,                              NUMBER},
    {RF_OP_MOD,     GPU4,                             INT | C},
    {RF_OP_MOV,     ALL,                              NUMBER},
    {RF_OP_MUL,     ALL,                              NUMBER},
    {RF_OP_NOT,     GPU4,                             INT | C},
    {RF_OP_NRM,     FP2 | GPU4,                       REAL},
    {RF_OP_OR,      GPU4,                             INT | C},
    {RF_OP_PK2H,    NV_FRAGMENT | GPU4,               F | INT},
    {RF_OP_PK2US,   NV_FRAGMENT | GPU4,               F | INT},
    {RF_OP_PK4B,    NV_FRAGMENT | GPU4,               F | INT},
    {RF_OP_PK4UB,   NV_FRAGMENT | GPU4,               F | INT},
    {RF_OP_POPA,    VP3,                              0},
    {RF_OP_POW,     FP1 | ARB | GPU4,                 REAL},
    {RF_OP_PUSHA,   VP3,                              0},
    {RF_OP_RCC,     VP1_1 | VP_OPTION | GPU4,         REAL},
    {RF_OP_RCP,     ALL,                              REAL},
    {RF_OP_REP,     FP2,                              0},
    {RF_OP_REP,     GPU4,                             RH | INT},
    {RF_OP_RET,     VP2 | VP_OPTION | FP2 | GPU4,     0},
    {RF_OP_RFL,     NV_FRAGMENT | GPU4,               REAL},
    {RF_OP_ROUND,   GPU4,                             NUMBER},
    {RF_OP_RSQ,     ALL,                              REAL},
    {RF_OP_SAD,     GPU4,                             INT | C},
    {RF_OP_SCS,     BEFORE_FP2,                       SAT},
    {RF_OP_SCS,     FP2 | GPU4,                       REAL},
    {RF_OP_SEQ,     NV30 | GPU4,                      NUMBER},
    {RF_OP_SFL,     NV30 | GPU4,                      NUMBER},
    {RF_OP_SGE,     ALL,                              NUMBER},
    {RF_OP_SGT,     NV30 | GPU4,                      NUMBER},
    {RF_OP_SHL,     GPU4,                             INT | C},
    {RF_OP_SHR,     GPU4,                             INT | C},
    {RF_OP_SIN,     NV30 | ARB_FP | GPU4,             REAL},
    {RF_OP_SLE,     NV30 | GPU4,                      NUMBER},
    {RF_OP_SLT,     ALL,                              NUMBER},
    {RF_OP_SNE,     NV30 | GPU4,                      NUMBER},
    {RF_OP_SSG,     VP2 | VP_OPTION | GPU4,           REAL},
    {RF_OP_STR,     NV30 | GPU4,                      NUMBER},
    {RF_OP_SUB,     FP1 | VP1_1 | ARB | GPU4,         NUMBER},
    {RF_OP_SWZ,     BEFORE_FP2,                       SAT},
    {RF_OP_SWZ,     FP2 | ARB_VP | GPU4,              REAL},
    {RF_OP_TEX,     FP1 | ARB_FP | VP3 | GPU4,        LOOKUP},
    {RF_OP_TRUNC,   GPU4,                             NUMBER},
    {RF_OP_TXB,     ARB_FP | VP3 | GPU4,              LOOKUP},
    {RF_OP_TXD,     NV_FRAGMENT | GPU4,               LOOKUP},
    {RF_OP_TXF,     GPU4,                             LOOKUP},
    {RF_OP_TXL,     FP2 | VP3 | GPU4,                 LOOKUP},
    {RF_OP_TXP,     FP1 | ARB_FP | VP3 | GPU4,        LOOKUP},
    {RF_OP_TXQ,     GPU4,                             0},
    {RF_OP_UP2H,    NV_FRAGMENT | GPU4,               LOOKUP},
    {RF_OP_UP2US,   NV_FRAGMENT | GPU4,               LOOKUP},
    {RF_OP_UP4B,    NV_FRAGMENT | GPU4,               LOOKUP},
    {RF_OP_UP4UB,   NV_FRAGMENT | GPU4,               LOOKUP},
    {RF_OP_X2D,     NV_FRAGMENT | GPU4,               REAL},
    {RF_OP_XOR,     GPU4,                             INT | C},
    {RF_OP_XPD,     BEFORE_FP2,                       SAT},
    {RF_OP_XPD,     FP2 | ARB_VP | GPU4,              REAL},
};
/* clang-format on */

/* An instruction has at most one suffix or modifier of a group. Suffixes come in this order. */
enum group {
    TYPE = RH | X | INT,
    CODE = C,
    CLAMP = SAT,
};

struct suffix {
    const char *text;
    enum rf_suffix bit;
    enum group group;
    uint8_t value; /* an enum rf_scalar, a `sets_code` or an enum rf_ir_clamp, by the group */
};

static const struct suffix suffixes[] = {
    {"R", RF_SUFFIX_SINGLE, TYPE, RF_SCALAR_FLOAT},
    {"H", RF_SUFFIX_HALF, TYPE, RF_SCALAR_FLOAT},
    {"X", RF_SUFFIX_FIXED, TYPE, RF_SCALAR_FLOAT},
    {"C0", RF_SUFFIX_CODE_NUMBER, CODE, 1},
    {"C1", RF_SUFFIX_CODE_NUMBER, CODE, 2},
    {"C", RF_SUFFIX_CODE, CODE, 1},
    {"_SAT", RF_SUFFIX_SAT, CLAMP, RF_CLAMP_UNSIGNED},
    {"_SSAT", RF_SUFFIX_SSAT, CLAMP, RF_CLAMP_SIGNED},
};

static const struct suffix modifiers[] = {
    {"F", RF_SUFFIX_FLOAT, TYPE, RF_SCALAR_FLOAT},
    {"S", RF_SUFFIX_INTEGER, TYPE, RF_SCALAR_INT},
    {"U", RF_SUFFIX_INTEGER, TYPE, RF_SCALAR_UINT},
    {"S24", RF_SUFFIX_INTEGER, TYPE, RF_SCALAR_INT},
    {"U24", RF_SUFFIX_INTEGER, TYPE, RF_SCALAR_UINT},
    {"CC", RF_SUFFIX_CODE, CODE, 1},
    {"CC0", RF_SUFFIX_CODE, CODE, 1},
    {"CC1", RF_SUFFIX_CODE, CODE, 2},
    {"SAT", RF_SUFFIX_SAT, CLAMP, RF_CLAMP_UNSIGNED},
    {"SSAT", RF_SUFFIX_SSAT, CLAMP, RF_CLAMP_SIGNED},
};

static void apply(const struct suffix *suffix, struct rf_ir_instruction *instruction,
                  struct rf_mnemonic *mnemonic)
{
    mnemonic->given |= suffix->bit;
    if (suffix->group == TYPE)
        instruction->type = suffix->value;
    else if (suffix->group == CODE)
        instruction->sets_code = suffix->value;
    else
        instruction->clamp = suffix->value;
}

static bool strip_prefix(struct rf_token *token, const char *prefix)
{
    size_t length = strlen(prefix);
    if (length > token->length || memcmp(token->text, prefix, length) != 0)
        return false;
    token->text += length;
    token->length -= length;
    return true;
}

/* Whether the token is the row's name with any suffixes, allowed or not. */
static bool spells(const struct rf_parser *parser, const struct row *row,
                   struct rf_ir_instruction *instruction, struct rf_mnemonic *mnemonic)
{
    struct rf_token rest = parser->token;
    if (!strip_prefix(&rest, rf_opcodes[row->opcode].name))
        return false;

    *instruction = (struct rf_ir_instruction){.opcode = row->opcode};
    *mnemonic = (struct rf_mnemonic){.allowed = row->suffixes & parser->dialect->suffixes};
    if ((mnemonic->allowed & (F | INT)) == INT)
        instruction->type = RF_SCALAR_INT;
    /* NV_gpu_program4 makes R another spelling of .F. */
    if (mnemonic->allowed & F)
        mnemonic->allowed |= RF_SUFFIX_SINGLE;
    for (size_t i = 0; i < RF_COUNT(suffixes); i++) {
        if (!(mnemonic->given & suffixes[i].group) && strip_prefix(&rest, suffixes[i].text))
            apply(&suffixes[i], instruction, mnemonic);
    }
    return rest.length == 0;
}

static bool find(const struct rf_parser *parser, uint32_t dialects,
                 struct rf_ir_instruction *instruction, struct rf_mnemonic *mnemonic)
{
    for (size_t i = 0; i < RF_COUNT(rows); i++) {
        if (rows[i].dialects & dialects && spells(parser, &rows[i], instruction, mnemonic))
            return true;
    }
    return false;
}

static uint32_t own_dialect(const struct rf_parser *parser)
{
    return RF_BIT(parser->dialect - rf_dialects);
}

bool rf_parse_at_mnemonic(const struct rf_parser *parser)
{
    struct rf_ir_instruction instruction;
    struct rf_mnemonic mnemonic;
    if (!find(parser, own_dialect(parser), &instruction, &mnemonic))
        return false;
    /* Vertex programs reserve the bare names only. */
    uint32_t reserved = parser->dialect->kind == RF_PROGRAM_FRAGMENT ? mnemonic.allowed : 0;
    return !(mnemonic.given & ~reserved);
}

static void read_modifier(struct rf_parser *parser, struct rf_ir_instruction *instruction,
                          struct rf_mnemonic *mnemonic)
{
    struct rf_token token = parser->token;
    const char *name = rf_opcodes[instruction->opcode].name;
    bool is_multiply = instruction->opcode == RF_OP_MUL;
    if (!mnemonic->unchecked && rf_parse_accept(parser, "NTC")) {
        mnemonic->unchecked = true;
        return;
    }
    if (is_multiply && rf_parse_accept(parser, "HI")) {
        instruction->opcode = RF_OP_MULHI;
        return;
    }

    bool is_short_multiply = rf_parse_at(parser, "S24") || rf_parse_at(parser, "U24");
    for (size_t i = 0; i < RF_COUNT(modifiers); i++) {
        const struct suffix *modifier = &modifiers[i];
        if (!rf_token_is(&token, modifier->text) || !(mnemonic->allowed & modifier->bit) ||
            (is_short_multiply && !is_multiply))
            continue;
        if (mnemonic->given & modifier->group)
            rf_parse_fail(parser, token.text, RF_QUOTED " is the second modifier of its kind",
                          RF_QUOTE(token));
        apply(modifier, instruction, mnemonic);
        if (is_short_multiply)
            instruction->opcode = RF_OP_MUL24;
        rf_parse_advance(parser);
        return;
    }
    if (token.kind != RF_TOKEN_NAME)
        rf_parse_expected(parser, "a modifier");
    rf_parse_fail(parser, token.text, "%s cannot have the modifier " RF_QUOTED, name,
                  RF_QUOTE(token));
}

struct rf_mnemonic rf_parse_mnemonic(struct rf_parser *parser,
                                     struct rf_ir_instruction *instruction)
{
    struct rf_token token = parser->token;
    const char *dialect = parser->dialect->name;
    struct rf_mnemonic mnemonic = {0};
    if (!find(parser, own_dialect(parser), instruction, &mnemonic)) {
        if (find(parser, ALL, instruction, &mnemonic))
            rf_parse_fail(parser, token.text, "%s is not an instruction of %s",
                          rf_opcodes[instruction->opcode].name, dialect);
        rf_parse_expected(parser, "an instruction or END");
    } else if (mnemonic.given & ~mnemonic.allowed) {
        rf_parse_fail(parser, token.text, RF_QUOTED " has a suffix that %s cannot have in %s",
                      RF_QUOTE(token), rf_opcodes[instruction->opcode].name, dialect);
    }
    rf_parse_advance(parser);

    while (rf_parse_has(parser, RF_FEATURE_GPU4) && rf_parse_accept(parser, "."))
        read_modifier(parser, instruction, &mnemonic);
    if (instruction->opcode == RF_OP_MULHI && instruction->type == RF_SCALAR_FLOAT)
        rf_parse_fail(parser, token.text, "MUL.HI needs the modifier S or U");
    if (instruction->clamp && rf_ir_result_type(instruction) != RF_SCALAR_FLOAT)
        rf_parse_fail(parser, token.text, "only a floating-point result can be clamped");
    return mnemonic;
}
