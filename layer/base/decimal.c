/* The number goes to strtof() as digits and an exponent. It then has no decimal point, which is
 * the only part of a number that a locale changes. */
#include "base/decimal.h"

#include <fenv.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/macros.h"

enum {
    /* No midpoint between two floats has more significant digits than this, so of those that
     * follow it matters only whether one is not zero. */
    MAX_DIGITS = 120,
    /* With at most MAX_DIGITS digits, a larger exponent gives zero or infinity, as this one does.
     */
    MAX_EXPONENT = 1000,
};

struct cursor {
    const char *text;
    size_t length;
    size_t at;
};

/* The value is `digits` times ten to the power of `exponent`. */
struct number {
    char digits[MAX_DIGITS + 1];
    size_t count;
    bool has_digit;
    bool dropped_nonzero;
    int64_t exponent;
};

static char peek(const struct cursor *cursor)
{
    return cursor->at < cursor->length ? cursor->text[cursor->at] : '\0';
}

static bool at_digit(const struct cursor *cursor)
{
    return peek(cursor) >= '0' && peek(cursor) <= '9';
}

static bool accept(struct cursor *cursor, char wanted)
{
    const bool found = peek(cursor) == wanted;
    cursor->at += found;
    return found;
}

static void read_digits(struct cursor *cursor, struct number *number, bool in_fraction)
{
    for (; at_digit(cursor); cursor->at++) {
        const char digit = peek(cursor);
        number->has_digit = true;
        if (number->count == MAX_DIGITS) {
            number->dropped_nonzero |= digit != '0';
            number->exponent += !in_fraction;
            continue;
        }
        if (number->count || digit != '0')
            number->digits[number->count++] = digit;
        number->exponent -= in_fraction;
    }
}

/* An `e` with no digits after it is not part of the number. */
static int64_t read_exponent(struct cursor *cursor)
{
    struct cursor ahead = *cursor;
    if (!accept(&ahead, 'e') && !accept(&ahead, 'E'))
        return 0;
    const bool negative = !accept(&ahead, '+') && accept(&ahead, '-');
    int64_t value = 0;
    for (; at_digit(&ahead); *cursor = ahead) {
        value = RF_MIN(value, INT64_MAX / 100) * 10 + (peek(&ahead) - '0');
        ahead.at++;
    }
    return negative ? -value : value;
}

size_t rf_read_decimal(const char *text, size_t length, float *value)
{
    struct cursor cursor = {.text = text, .length = length};
    struct number number = {0};
    *value = 0;
    read_digits(&cursor, &number, false);
    if (accept(&cursor, '.'))
        read_digits(&cursor, &number, true);
    if (!number.has_digit)
        return 0;
    number.exponent += read_exponent(&cursor);

    /* One more digit stands for all that were dropped. */
    char plain[MAX_DIGITS + 32];
    snprintf(plain, sizeof plain, "%s%de%d", number.digits, number.dropped_nonzero,
             (int)RF_CLAMP(number.exponent - 1, -MAX_EXPONENT, MAX_EXPONENT));
    const int rounding = fegetround();
    fesetround(FE_TONEAREST);
    *value = strtof(plain, NULL);
    fesetround(rounding);
    return cursor.at;
}
