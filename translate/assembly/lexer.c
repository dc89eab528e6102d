#include "assembly/lexer.h"

#include "base/decimal.h"
#include "base/macros.h"

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '$';
}

static bool is_name_character(char c)
{
    return is_letter(c) || is_digit(c);
}

static bool is_hexadecimal_digit(char c)
{
    return is_digit(c) || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F');
}

static bool is_space(char c)
{
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

static bool is_within_line(char c)
{
    return c != '\n' && c != '\r';
}

static const char *skip(const char *at, const char *end, bool (*matches)(char))
{
    while (at < end && matches(*at))
        at++;
    return at;
}

static char peek(const char *at, const char *end, ptrdiff_t ahead)
{
    return ahead < end - at ? at[ahead] : '\0';
}

static const char *skip_exponent(const char *at, const char *end)
{
    if (peek(at, end, 0) != 'e' && peek(at, end, 0) != 'E')
        return at;
    int digits = peek(at, end, 1) == '+' || peek(at, end, 1) == '-' ? 2 : 1;
    return is_digit(peek(at, end, digits)) ? skip(at + digits, end, is_digit) : at;
}

/* The dot of "0..3" starts a range, and that of "2.x" a swizzle. */
static bool is_decimal_point(const char *at, const char *end)
{
    if (peek(at, end, 0) != '.' || peek(at, end, 1) == '.')
        return false;
    return !is_letter(peek(at, end, 1)) || skip_exponent(at + 1, end) != at + 1;
}

static const char *scan_number(const char *start, const char *end, enum rf_token_kind *kind)
{
    if (*start == '0' && peek(start, end, 1) == 'x' && is_hexadecimal_digit(peek(start, end, 2))) {
        *kind = RF_TOKEN_HEXADECIMAL;
        return skip(start + 2, end, is_hexadecimal_digit);
    }

    const char *integer_end = skip(start, end, is_digit);
    const char *at = integer_end;
    if (is_decimal_point(at, end))
        at = skip(at + 1, end, is_digit);
    at = skip_exponent(at, end);
    if (is_letter(peek(at, end, 0))) {
        *kind = RF_TOKEN_OTHER;
        return skip(at, end, is_name_character);
    }
    *kind = at == integer_end ? RF_TOKEN_INTEGER : RF_TOKEN_FLOAT;
    return at;
}

struct rf_token rf_scan_token(const char *text, const char *end)
{
    const char *start = skip(text, end, is_space);
    while (peek(start, end, 0) == '#')
        start = skip(skip(start, end, is_within_line), end, is_space);

    struct rf_token token = {.kind = RF_TOKEN_END, .text = start};
    char first = peek(start, end, 0);
    char second = peek(start, end, 1);
    if (is_letter(first)) {
        token.kind = RF_TOKEN_NAME;
        token.length = skip(start, end, is_name_character) - start;
    } else if (is_digit(first) || (first == '.' && is_digit(second))) {
        token.length = scan_number(start, end, &token.kind) - start;
    } else if (first) {
        token.kind = RF_TOKEN_OTHER;
        token.length = first == '.' && second == '.' ? 2 : 1;
    }
    return token;
}

bool rf_token_is(const struct rf_token *token, const char *spelling)
{
    return strlen(spelling) == token->length && !memcmp(token->text, spelling, token->length);
}

uint64_t rf_token_integer(const struct rf_token *token)
{
    bool hexadecimal = token->kind == RF_TOKEN_HEXADECIMAL;
    uint64_t value = 0;
    for (size_t i = hexadecimal ? 2 : 0; i < token->length; i++) {
        char c = token->text[i];
        unsigned digit = is_digit(c) ? c - '0' : (c | ('a' - 'A')) - 'a' + 10;
        value = RF_MIN(value * (hexadecimal ? 16 : 10) + digit, UINT32_MAX + UINT64_C(1));
    }
    return value;
}

float rf_token_float(const struct rf_token *token)
{
    float value = 0;
    rf_read_decimal(token->text, token->length, &value);
    return value;
}
