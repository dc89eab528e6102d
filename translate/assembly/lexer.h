/* The tokens that all assembly dialects share. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum rf_token_kind {
    RF_TOKEN_END, /* of the text, which a NUL also ends */
    RF_TOKEN_NAME,
    RF_TOKEN_INTEGER,
    RF_TOKEN_HEXADECIMAL,
    RF_TOKEN_FLOAT,
    RF_TOKEN_OTHER, /* "..", a texture target such as "2D", or any other single character */
};

struct rf_token {
    enum rf_token_kind kind;
    const char *text; /* not terminated */
    size_t length;
};

/* The first token from `text` on, after white space and comments. Never reads `end`. */
struct rf_token rf_scan_token(const char *text, const char *end);

bool rf_token_is(const struct rf_token *token, const char *spelling);

/* The value of a decimal or hexadecimal integer. Any above UINT32_MAX gives UINT32_MAX + 1. */
uint64_t rf_token_integer(const struct rf_token *token);

/* The float nearest to a decimal number, whatever the locale and the rounding mode. */
float rf_token_float(const struct rf_token *token);
