#include "glsl/preprocess/token.h"

const struct rf_glsl_punctuator rf_glsl_punctuators[RF_GLSL_TOKEN_KIND_COUNT] = {
    [RF_GLSL_LEFT_PARENTHESIS] = {.text = "("},
    [RF_GLSL_RIGHT_PARENTHESIS] = {.text = ")"},
    [RF_GLSL_LEFT_BRACKET] = {.text = "["},
    [RF_GLSL_RIGHT_BRACKET] = {.text = "]"},
    [RF_GLSL_LEFT_BRACE] = {.text = "{"},
    [RF_GLSL_RIGHT_BRACE] = {.text = "}"},
    [RF_GLSL_DOT] = {.text = "."},
    [RF_GLSL_COMMA] = {.text = ","},
    [RF_GLSL_COLON] = {.text = ":"},
    [RF_GLSL_SEMICOLON] = {.text = ";"},
    [RF_GLSL_QUESTION] = {.text = "?"},
    [RF_GLSL_HASH] = {.text = "#"},
    [RF_GLSL_PASTE] = {.text = "##"},
    [RF_GLSL_INCREMENT] = {.text = "++"},
    [RF_GLSL_DECREMENT] = {.text = "--"},
    [RF_GLSL_NOT] = {.text = "!"},
    [RF_GLSL_COMPLEMENT] = {.text = "~"},
    [RF_GLSL_MULTIPLY] = {.text = "*", .precedence = 11},
    [RF_GLSL_DIVIDE] = {.text = "/", .precedence = 11},
    [RF_GLSL_REMAINDER] = {.text = "%", .precedence = 11},
    [RF_GLSL_PLUS] = {.text = "+", .precedence = 10},
    [RF_GLSL_MINUS] = {.text = "-", .precedence = 10},
    [RF_GLSL_SHIFT_LEFT] = {.text = "<<", .precedence = 9},
    [RF_GLSL_SHIFT_RIGHT] = {.text = ">>", .precedence = 9},
    [RF_GLSL_LESS] = {.text = "<", .precedence = 8},
    [RF_GLSL_GREATER] = {.text = ">", .precedence = 8},
    [RF_GLSL_LESS_EQUAL] = {.text = "<=", .precedence = 8},
    [RF_GLSL_GREATER_EQUAL] = {.text = ">=", .precedence = 8},
    [RF_GLSL_EQUAL] = {.text = "==", .precedence = 7},
    [RF_GLSL_NOT_EQUAL] = {.text = "!=", .precedence = 7},
    [RF_GLSL_BIT_AND] = {.text = "&", .precedence = 6},
    [RF_GLSL_BIT_XOR] = {.text = "^", .precedence = 5},
    [RF_GLSL_BIT_OR] = {.text = "|", .precedence = 4},
    [RF_GLSL_AND] = {.text = "&&", .precedence = 3},
    [RF_GLSL_XOR] = {.text = "^^", .precedence = 2},
    [RF_GLSL_OR] = {.text = "||", .precedence = 1},
    [RF_GLSL_ASSIGN] = {.text = "="},
    [RF_GLSL_MULTIPLY_ASSIGN] = {.text = "*=", .assigns = RF_GLSL_MULTIPLY},
    [RF_GLSL_DIVIDE_ASSIGN] = {.text = "/=", .assigns = RF_GLSL_DIVIDE},
    [RF_GLSL_REMAINDER_ASSIGN] = {.text = "%=", .assigns = RF_GLSL_REMAINDER},
    [RF_GLSL_PLUS_ASSIGN] = {.text = "+=", .assigns = RF_GLSL_PLUS},
    [RF_GLSL_MINUS_ASSIGN] = {.text = "-=", .assigns = RF_GLSL_MINUS},
    [RF_GLSL_SHIFT_LEFT_ASSIGN] = {.text = "<<=", .assigns = RF_GLSL_SHIFT_LEFT},
    [RF_GLSL_SHIFT_RIGHT_ASSIGN] = {.text = ">>=", .assigns = RF_GLSL_SHIFT_RIGHT},
    [RF_GLSL_BIT_AND_ASSIGN] = {.text = "&=", .assigns = RF_GLSL_BIT_AND},
    [RF_GLSL_BIT_XOR_ASSIGN] = {.text = "^=", .assigns = RF_GLSL_BIT_XOR},
    [RF_GLSL_BIT_OR_ASSIGN] = {.text = "|=", .assigns = RF_GLSL_BIT_OR},
};

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static size_t line_end_length(const char *text, size_t left)
{
    if (left >= 2 && text[0] == '\r' && text[1] == '\n')
        return 2;
    return left >= 1 && (text[0] == '\r' || text[0] == '\n');
}

enum comment {
    NO_COMMENT,
    LINE_COMMENT,
    BLOCK_COMMENT,
};

/* Follows a delimiter of a comment and returns 2, or returns 1 for any other character. */
static size_t follow_comment(const char *text, size_t left, enum comment *comment)
{
    if (left < 2)
        return 1;
    if (*comment == NO_COMMENT && text[0] == '/' && (text[1] == '/' || text[1] == '*'))
        *comment = text[1] == '/' ? LINE_COMMENT : BLOCK_COMMENT;
    else if (*comment == BLOCK_COMMENT && text[0] == '*' && text[1] == '/')
        *comment = NO_COMMENT;
    else
        return 1;
    return 2;
}

struct rf_glsl_lexer rf_glsl_start_lexer(struct rf_glsl_session *session, const char *text,
                                         size_t length)
{
    static const char byte_order_mark[3] = "\xef\xbb\xbf";
    char *out = rf_glsl_allocate(session, length + 1);
    session->source = out;

    size_t joined = 0; /* line ends that are put back after the joined line, to keep the count */
    size_t i = length >= 3 && !memcmp(text, byte_order_mark, 3) ? 3 : 0;
    enum comment comment = NO_COMMENT;
    char *code_end = out; /* where the comment began */
    while (i < length) {
        if (comment == NO_COMMENT)
            code_end = out;
        /* These versions continue no lines, so a valid shader may end a comment in a backslash.
         * Inside a continued macro, NVIDIA's compiler ended the comment and went on. */
        size_t escape = text[i] == '\\' && (comment != LINE_COMMENT || joined);
        size_t end = line_end_length(text + i + escape, length - i - escape);
        if (!end) {
            for (size_t count = follow_comment(text + i, length - i, &comment); count; count--)
                *out++ = text[i++];
            continue;
        }
        if (comment == LINE_COMMENT) {
            comment = NO_COMMENT;
            out = escape ? code_end : out;
        }
        i += escape + end;
        for (joined++; !escape && joined; joined--)
            *out++ = '\n';
    }
    *out = '\0';
    return (struct rf_glsl_lexer){
        .session = session, .location = {.at = session->source, .line = 1}, .starts_line = true};
}

static void skip_block_comment(struct rf_glsl_lexer *lexer)
{
    const char *end = strstr(lexer->location.at + 2, "*/");
    if (!end)
        rf_glsl_fail(lexer->session, lexer->location, "this comment never ends");
    for (; lexer->location.at < end + 2; lexer->location.at++)
        lexer->location.line += *lexer->location.at == '\n';
}

bool rf_glsl_at_line_end(struct rf_glsl_lexer *lexer)
{
    for (;;) {
        const char *at = lexer->location.at += strspn(lexer->location.at, " \t\v\f");
        if (at[0] == '/' && at[1] == '/')
            lexer->location.at += strcspn(at, "\n");
        else if (at[0] == '/' && at[1] == '*')
            skip_block_comment(lexer);
        else
            return *at == '\n' || !*at;
    }
}

static size_t number_length(const char *start)
{
    bool hexadecimal = start[0] == '0' && (start[1] | 0x20) == 'x';
    const char *c = start + 1;
    while (is_digit(*c) || is_letter(*c) || *c == '.' ||
           ((*c == '+' || *c == '-') && (c[-1] | 0x20) == 'e' && !hexadecimal))
        c++;
    return c - start;
}

static size_t classify(const char *at, uint8_t *kind)
{
    size_t length = 0;
    if (is_letter(*at)) {
        *kind = RF_GLSL_IDENTIFIER;
        while (is_letter(at[length]) || is_digit(at[length]))
            length++;
        return length;
    }
    if (is_digit(*at) || (*at == '.' && is_digit(at[1]))) {
        *kind = RF_GLSL_NUMBER;
        return number_length(at);
    }

    *kind = RF_GLSL_STRAY;
    for (int candidate = RF_GLSL_LEFT_PARENTHESIS; candidate < RF_GLSL_TOKEN_KIND_COUNT;
         candidate++) {
        const char *text = rf_glsl_punctuators[candidate].text;
        if (*text == *at && strlen(text) > length && !strncmp(at, text, strlen(text))) {
            *kind = candidate;
            length = strlen(text);
        }
    }
    return RF_MAX(length, 1);
}

struct rf_glsl_token rf_glsl_lex(struct rf_glsl_lexer *lexer)
{
    while (rf_glsl_at_line_end(lexer) && *lexer->location.at) {
        lexer->location.at++;
        lexer->location.line++;
        lexer->starts_line = true;
    }

    const char *at = lexer->location.at;
    struct rf_glsl_token token = {.starts_line = lexer->starts_line, .location = lexer->location};
    lexer->starts_line = false;
    if (!*at)
        return token;

    size_t length = classify(at, &token.kind);
    if (!rf_glsl_punctuators[token.kind].text)
        token.name = rf_glsl_intern(lexer->session, at, length);
    lexer->location.at += length;
    return token;
}

const char *rf_glsl_spell(const struct rf_glsl_token *token)
{
    if (token->kind == RF_GLSL_END)
        return "the end of the text";
    return token->name ? token->name->text : rf_glsl_punctuators[token->kind].text;
}

const char *rf_glsl_read_integer(const char *text, uint64_t *value)
{
    static const char digits[] = "0123456789abcdef";
    unsigned radix = text[0] == '0' ? 8 : 10;
    if (radix == 8 && (text[1] | 0x20) == 'x' && text[2]) {
        radix = 16;
        text += 2;
    }

    *value = 0;
    for (const char *digit; *text && (digit = memchr(digits, *text | 0x20, radix)); text++) {
        /* Stays above 32 bits once it is there, and never wraps. */
        *value = RF_MIN(*value, UINT64_C(1) << 32) * radix + (digit - digits);
    }
    return text;
}
