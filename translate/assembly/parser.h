/* The state of a parse, and the steps that every part of the grammar takes.
 *
 * Errors stick. After the first, the text seems to have ended, later errors are ignored, and
 * readers return harmless values, so a caller checks `failed` only to leave a loop. No rule of any
 * grammar nests, so nothing here recurses. */
#pragma once

#include "assembly/dialect.h"
#include "assembly/flow.h"
#include "assembly/lexer.h"
#include "base/macros.h"

/* A token in a message, cut short. */
#define RF_QUOTED "'%.*s'"
#define RF_QUOTE(token) (int)RF_MIN((token).length, 48), (token).text

enum rf_symbol_kind {
    RF_SYMBOL_TEMPORARY,
    RF_SYMBOL_ADDRESS,
    RF_SYMBOL_ATTRIBUTE,
    RF_SYMBOL_PARAMETER,
    RF_SYMBOL_OUTPUT,
    RF_SYMBOL_SCALAR, /* from DEFINE, as is the next */
    RF_SYMBOL_VECTOR,
};

enum rf_size {
    RF_SIZE_UNSTATED,
    RF_SIZE_SHORT,
    RF_SIZE_LONG,
};

struct rf_symbol {
    enum rf_symbol_kind kind;
    enum rf_ir_file file;
    uint16_t index;
    uint16_t length; /* 0 unless it is an array */
    enum rf_size size;
    bool typed;
    enum rf_scalar type;
    bool indexed; /* an array that has been addressed relatively */
};

/* A source or a destination, before its swizzle or mask. */
struct rf_reference {
    struct rf_ir_register reg;
    enum rf_size size;
    bool typed;
    enum rf_scalar type;
    bool is_number; /* a scalar constant */
    bool zero_w;    /* its w reads as zero */
    bool negative;
    enum rf_scalar literal_type; /* how the instruction reads a constant */
};

struct rf_parser {
    const char *text;
    const char *end;
    struct rf_token token;
    const struct rf_assembly_request *request;
    struct rf_assembly_error *error;
    bool failed;

    const struct rf_dialect *dialect;
    uint32_t features; /* enum rf_feature */
    uint8_t reserved_instructions;
    struct rf_assembly *program;
    struct rf_ir_program *ir;
    struct rf_flow flow;

    RF_ARRAY(struct rf_symbol) symbols;
    struct rf_map symbol_numbers;     /* from a name to 1 + its index in `symbols` */
    struct rf_map parameter_numbers;  /* from a struct rf_ir_parameter to 1 + its first index */
    struct rf_map indexed_parameters; /* those in arrays that are addressed relatively */

    uint8_t texture_targets[RF_MAX_TEXTURE_UNITS]; /* 1 + a row of the table of targets */
    uint8_t output_sizes[RF_IR_OUTPUT_COUNT];      /* 1 + the enum rf_size that it is written in */
    uint8_t interpolations[RF_VARYING_COUNT];      /* 1 + the modifiers that it is declared with */
    uint64_t conventional_attributes;              /* masks of those bound so far */
    uint64_t generic_attributes;
    uint64_t indexed_registers[2];   /* inputs, then outputs, in arrays addressed relatively */
    uint16_t fragment_registers[96]; /* !!FP1.0: 1 + the temporary of R0 to R31, H0 to H63 */
    unsigned register_space;         /* !!FP1.0: in fp16 registers */
};

void rf_parser_release(struct rf_parser *parser);

static inline bool rf_parse_has(const struct rf_parser *parser, uint32_t features)
{
    return (parser->features & features) == features;
}

/* `at` points into the text, or is parser->end for an error of the whole program. */
void rf_parse_fail(struct rf_parser *parser, const char *at, const char *format, ...)
    RF_PRINTF(3, 4);
void rf_parse_out_of_memory(struct rf_parser *parser);

/* Fails with "expected <what>, found <the current token>". */
void rf_parse_expected(struct rf_parser *parser, const char *what);

void rf_parse_seek(struct rf_parser *parser, const char *at);
void rf_parse_advance(struct rf_parser *parser);
struct rf_token rf_parse_peek(const struct rf_parser *parser);

bool rf_parse_at(const struct rf_parser *parser, const char *spelling);
bool rf_parse_accept(struct rf_parser *parser, const char *spelling);
void rf_parse_expect(struct rf_parser *parser, const char *spelling);

/* Accepts all the tokens of a path such as ".spot.direction", or none. */
bool rf_parse_accept_path(struct rf_parser *parser, const char *path);

/* Accepts one of `count` words, of which any may be NULL. Returns its index, or -1. */
int rf_parse_accept_word(struct rf_parser *parser, const char *const *words, size_t count);

/* The number in a name such as R12, if it has that prefix and is below `count`; otherwise -1. */
int rf_parse_numbered_name(const struct rf_token *token, const char *prefix, unsigned count);

/* Reads an optional sign, and returns whether it is a minus. */
bool rf_parse_sign(struct rf_parser *parser);

/* Reads an integer from 0 to `highest`. `what` names it in messages. */
unsigned rf_parse_integer(struct rf_parser *parser, unsigned highest, const char *what);

/* Reads "[n]", with n below `count`. */
unsigned rf_parse_index(struct rf_parser *parser, unsigned count, const char *what);

struct rf_range {
    unsigned first;
    unsigned count;
};

/* Reads "[n]" or, if `allow_range`, "[n..m]". */
struct rf_range rf_parse_range(struct rf_parser *parser, unsigned count, bool allow_range,
                               const char *what);

/* Whether a number is next, with no sign. */
bool rf_parse_at_number(const struct rf_parser *parser);

/* Reads a number whose sign has been read, and returns its bits in the type. */
uint32_t rf_parse_number(struct rf_parser *parser, enum rf_scalar type, bool negative);

/* Reads "{x, y, z, w}", or a shorter form, with a reader of components. */
union rf_vector rf_parse_vector(struct rf_parser *parser, enum rf_scalar type,
                                uint32_t (*component)(struct rf_parser *, enum rf_scalar));

/* The symbol that the current token names, or NULL. Good until the next one is defined. */
struct rf_symbol *rf_parse_find_symbol(struct rf_parser *parser);

/* Reads a name that is neither taken nor `reserved`. */
struct rf_token rf_parse_new_name(struct rf_parser *parser, bool reserved);
void rf_parse_define(struct rf_parser *parser, struct rf_token name, struct rf_symbol symbol);

/* Appends a parameter, and counts it unless an equal one came before. Returns its index. */
uint16_t rf_parse_append_parameter(struct rf_parser *parser, struct rf_ir_parameter parameter);

/* The same, but returns the index of the equal one if there is one. */
uint16_t rf_parse_share_parameter(struct rf_parser *parser, struct rf_ir_parameter parameter);

/* Maps that hold numbers from 1; 0 means absent. */
size_t rf_number_get(const struct rf_map *map, const void *key, size_t size);
void rf_number_put(struct rf_parser *parser, struct rf_map *map, const void *key, size_t size,
                   size_t number);
