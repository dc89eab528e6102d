/* Macros, and the expressions of #if. */
#pragma once

#include "glsl/preprocess/token.h"

struct rf_glsl_macro {
    bool is_predefined;
    bool is_function;
    bool is_expanding;
    RF_ARRAY(struct rf_glsl_name *) parameters;
    struct rf_glsl_tokens body;
};

struct rf_glsl_expander {
    struct rf_glsl_session *session;
    size_t token_count; /* so far, against RF_GLSL_MAX_TOKENS */
    unsigned depth;
};

/* Counts one more token, and fails when there are too many. */
void rf_glsl_count_token(struct rf_glsl_expander *expander, struct rf_glsl_location location);

void rf_glsl_predefine(struct rf_glsl_session *session, const char *name, int value);

/* `line` is what follows the directive's name, and ends in RF_GLSL_END. */
void rf_glsl_define(struct rf_glsl_session *session, const struct rf_glsl_token *line);
void rf_glsl_undefine(struct rf_glsl_session *session, const struct rf_glsl_token *line);

/* Appends `input`, with its macros replaced, to `output`. */
void rf_glsl_expand(struct rf_glsl_expander *expander, const struct rf_glsl_tokens *input,
                    struct rf_glsl_tokens *output);

/* The value of the constant expression at `*cursor`, which is advanced past it. */
int64_t rf_glsl_evaluate_condition(struct rf_glsl_session *session,
                                   const struct rf_glsl_token **cursor);
