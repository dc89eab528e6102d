/* From text to preprocessed tokens. */
#pragma once

#include "glsl/session.h"

/* The parts of the language that #version and #extension have switched on. */
enum rf_glsl_feature {
    RF_GLSL_VERSION_120 = 1 << 0,
    RF_GLSL_RECTANGLE = 1 << 1,
    RF_GLSL_TEXTURE_ARRAY = 1 << 2,
    RF_GLSL_SHADER4 = 1 << 3,
    RF_GLSL_DRAW_BUFFERS = 1 << 4,
    RF_GLSL_VERSION_110 = 1 << 5, /* and no later one */
    RF_GLSL_LENIENT = 1 << 6,     /* no #version: what NVIDIA's compiler took is accepted */
    RF_GLSL_VERSION_130 = 1 << 7,

    /* For what 1.30 took over from EXT_gpu_shader4. */
    RF_GLSL_GEFORCE8 = RF_GLSL_SHADER4 | RF_GLSL_VERSION_130,
};

/* `needs` lists features of which any one will do; none means that nothing is needed. */
static inline bool rf_glsl_allows(unsigned features, unsigned needs)
{
    return !needs || features & needs;
}

/* Whether #version names 1.20 or later, whose rules on names are stricter than those of 1.10. */
static inline bool rf_glsl_is_strict_120(unsigned features)
{
    return (features & (RF_GLSL_VERSION_120 | RF_GLSL_LENIENT)) == RF_GLSL_VERSION_120;
}

enum rf_glsl_token_kind {
    RF_GLSL_END,
    RF_GLSL_IDENTIFIER,
    RF_GLSL_NUMBER,
    RF_GLSL_STRAY,     /* a character that the language has no use for */
    RF_GLSL_MACRO_END, /* inside the preprocessor: the expansion of the named macro ends here */

    /* The rest have a row in rf_glsl_punctuators. */
    RF_GLSL_LEFT_PARENTHESIS,
    RF_GLSL_RIGHT_PARENTHESIS,
    RF_GLSL_LEFT_BRACKET,
    RF_GLSL_RIGHT_BRACKET,
    RF_GLSL_LEFT_BRACE,
    RF_GLSL_RIGHT_BRACE,
    RF_GLSL_DOT,
    RF_GLSL_COMMA,
    RF_GLSL_COLON,
    RF_GLSL_SEMICOLON,
    RF_GLSL_QUESTION,
    RF_GLSL_HASH,
    RF_GLSL_PASTE,
    RF_GLSL_INCREMENT,
    RF_GLSL_DECREMENT,
    RF_GLSL_NOT,
    RF_GLSL_COMPLEMENT,
    RF_GLSL_MULTIPLY,
    RF_GLSL_DIVIDE,
    RF_GLSL_REMAINDER,
    RF_GLSL_PLUS,
    RF_GLSL_MINUS,
    RF_GLSL_SHIFT_LEFT,
    RF_GLSL_SHIFT_RIGHT,
    RF_GLSL_LESS,
    RF_GLSL_GREATER,
    RF_GLSL_LESS_EQUAL,
    RF_GLSL_GREATER_EQUAL,
    RF_GLSL_EQUAL,
    RF_GLSL_NOT_EQUAL,
    RF_GLSL_BIT_AND,
    RF_GLSL_BIT_XOR,
    RF_GLSL_BIT_OR,
    RF_GLSL_AND,
    RF_GLSL_XOR,
    RF_GLSL_OR,
    RF_GLSL_ASSIGN,
    RF_GLSL_MULTIPLY_ASSIGN,
    RF_GLSL_DIVIDE_ASSIGN,
    RF_GLSL_REMAINDER_ASSIGN,
    RF_GLSL_PLUS_ASSIGN,
    RF_GLSL_MINUS_ASSIGN,
    RF_GLSL_SHIFT_LEFT_ASSIGN,
    RF_GLSL_SHIFT_RIGHT_ASSIGN,
    RF_GLSL_BIT_AND_ASSIGN,
    RF_GLSL_BIT_XOR_ASSIGN,
    RF_GLSL_BIT_OR_ASSIGN,
    RF_GLSL_TOKEN_KIND_COUNT,
};

struct rf_glsl_punctuator {
    const char *text;
    uint8_t precedence; /* of a binary operator; higher binds tighter */
    uint8_t assigns;    /* the operator that a compound assignment applies */
};

extern const struct rf_glsl_punctuator rf_glsl_punctuators[RF_GLSL_TOKEN_KIND_COUNT];

struct rf_glsl_token {
    uint8_t kind;     /* enum rf_glsl_token_kind */
    uint8_t features; /* enum rf_glsl_feature */
    bool starts_line : 1;
    bool is_final : 1;         /* a macro's name that is never to be expanded */
    struct rf_glsl_name *name; /* NULL for a punctuator */
    struct rf_glsl_location location;
};

struct rf_glsl_tokens {
    struct rf_glsl_token *items;
    size_t count;
    size_t capacity;
};

struct rf_glsl_lexer {
    struct rf_glsl_session *session;
    struct rf_glsl_location location; /* of what is read next */
    bool starts_line;
};

/* Copies the text to session->source, with plain line ends and continued lines joined. */
struct rf_glsl_lexer rf_glsl_start_lexer(struct rf_glsl_session *session, const char *text,
                                         size_t length);
struct rf_glsl_token rf_glsl_lex(struct rf_glsl_lexer *lexer);

/* Skips blanks and comments, and returns whether the line has ended. */
bool rf_glsl_at_line_end(struct rf_glsl_lexer *lexer);

const char *rf_glsl_spell(const struct rf_glsl_token *token);

/* Reads the digits of an integer constant and returns what follows them. */
const char *rf_glsl_read_integer(const char *text, uint64_t *value);

/* The whole shader, ending in RF_GLSL_END. */
struct rf_glsl_tokens rf_glsl_preprocess(struct rf_glsl_session *session,
                                         const struct rf_glsl_shader *shader);
