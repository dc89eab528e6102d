/* What tells the dialects apart. An OPTION that extends the instruction set is a dialect too. */
#pragma once

#include "translate/assembly.h"

/* Within a family, later ones extend earlier ones. */
enum rf_dialect_id {
    RF_DIALECT_FP1,
    RF_DIALECT_ARB_FP,
    RF_DIALECT_FP_OPTION,
    RF_DIALECT_FP2_OPTION,
    RF_DIALECT_FP4,
    RF_DIALECT_VSP1,
    RF_DIALECT_VP1,
    RF_DIALECT_VP1_1,
    RF_DIALECT_VP2,
    RF_DIALECT_ARB_VP,
    RF_DIALECT_VP2_OPTION,
    RF_DIALECT_VP3_OPTION,
    RF_DIALECT_VP4,
    RF_DIALECT_COUNT,
};

enum rf_feature {
    RF_FEATURE_OPTIONS = 1 << 0,
    RF_FEATURE_PLUS = 1 << 1,         /* an operand may have the sign + */
    RF_FEATURE_ABSOLUTE = 1 << 2,     /* |operand| */
    RF_FEATURE_RGBA = 1 << 3,         /* as names of components */
    RF_FEATURE_BARE_SCALARS = 1 << 4, /* a number is a scalar operand with no ".x" */
    RF_FEATURE_ABSOLUTE_RSQ = 1 << 5, /* RSQ ignores its operand's sign */
    RF_FEATURE_CONDITIONS = 1 << 6,   /* tests of a condition code */
    RF_FEATURE_TWO_CODES = 1 << 7,    /* CC0 and CC1 */
    RF_FEATURE_LABELS = 1 << 8,
    RF_FEATURE_SIZES = 1 << 9,             /* SHORT and LONG */
    RF_FEATURE_ADDRESSES = 1 << 10,        /* the ADDRESS statement */
    RF_FEATURE_WIDE_ADDRESS = 1 << 11,     /* an address register has four components */
    RF_FEATURE_INDEXED_BINDINGS = 1 << 12, /* as in texcoord[A0.x] */
    RF_FEATURE_CLIP_RESULTS = 1 << 13,
    RF_FEATURE_FACING = 1 << 14,
    RF_FEATURE_SHADOW = 1 << 15,
    RF_FEATURE_DRAW_BUFFERS = 1 << 16,
    RF_FEATURE_GPU4 = 1 << 17, /* types, modifiers, arrays and all else of NV_gpu_program4 */
};

/* The suffixes of a mnemonic, and the modifiers after it. */
enum rf_suffix {
    RF_SUFFIX_SINGLE = 1 << 0,      /* R */
    RF_SUFFIX_HALF = 1 << 1,        /* H */
    RF_SUFFIX_FIXED = 1 << 2,       /* X */
    RF_SUFFIX_CODE = 1 << 3,        /* C */
    RF_SUFFIX_CODE_NUMBER = 1 << 4, /* C0 and C1 */
    RF_SUFFIX_SAT = 1 << 5,
    RF_SUFFIX_SSAT = 1 << 6,
    RF_SUFFIX_FLOAT = 1 << 7,   /* .F */
    RF_SUFFIX_INTEGER = 1 << 8, /* .S and .U */
};

struct rf_parser;
struct rf_reference;

/* How a family of dialects names its storage. */
struct rf_syntax {
    /* Fixed register names. An instruction then reads one attribute and one parameter at most. */
    bool registers;
    void (*start)(struct rf_parser *parser);
    /* Returns false, having read nothing, if the statement is not a declaration. May be NULL. */
    bool (*declaration)(struct rf_parser *parser);
    /* Reads a source without its swizzle. `reference` arrives with `negative` and `literal_type`.
     */
    void (*source)(struct rf_parser *parser, struct rf_reference *reference);
    void (*destination)(struct rf_parser *parser, struct rf_reference *reference);
    /* Reads the name of an address register and returns its temporary. */
    uint16_t (*address)(struct rf_parser *parser);
    /* Applies the rules that concern the whole program, whose IR is finished. */
    void (*finish)(struct rf_parser *parser);
};

extern const struct rf_syntax rf_fragment_register_syntax;
extern const struct rf_syntax rf_vertex_register_syntax;
extern const struct rf_syntax rf_variable_syntax;

struct rf_dialect {
    const char *name; /* its header, if it has one of its own */
    const struct rf_syntax *syntax;
    enum rf_program_kind kind;
    bool after_nv30;
    uint32_t features; /* enum rf_feature */
    uint32_t suffixes; /* enum rf_suffix */
    uint8_t rules;     /* enum rf_ir_rule */
    uint8_t lit_rules; /* further ones for LIT */
    uint8_t call_depth;
    uint16_t instructions;
    uint16_t temporaries;
    uint16_t parameters;
};

extern const struct rf_dialect rf_dialects[RF_DIALECT_COUNT];

/* Reads the header and the options, and sets the parser's dialect and features. */
void rf_parse_preamble(struct rf_parser *parser);
