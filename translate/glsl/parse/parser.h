/* The recursive-descent parser, which is spread over this folder. */
#pragma once

#include "glsl/check/expression.h"

enum rf_glsl_keyword {
    RF_GLSL_NO_KEYWORD,
    RF_GLSL_KEYWORD_ATTRIBUTE,
    RF_GLSL_KEYWORD_CONST,
    RF_GLSL_KEYWORD_UNIFORM,
    RF_GLSL_KEYWORD_VARYING,
    RF_GLSL_KEYWORD_IN,
    RF_GLSL_KEYWORD_OUT,
    RF_GLSL_KEYWORD_INOUT,
    /* These came later, and are ordinary names unless another name follows. */
    RF_GLSL_KEYWORD_CENTROID,
    RF_GLSL_KEYWORD_INVARIANT,
    RF_GLSL_KEYWORD_FLAT,
    RF_GLSL_KEYWORD_NOPERSPECTIVE,
    RF_GLSL_KEYWORD_SMOOTH,
    RF_GLSL_KEYWORD_CG_QUALIFIER, /* these two kinds change nothing */
    RF_GLSL_KEYWORD_PRECISION_QUALIFIER,
    RF_GLSL_KEYWORD_PRECISION,
    RF_GLSL_KEYWORD_UNSIGNED,

    RF_GLSL_KEYWORD_STRUCT,
    RF_GLSL_KEYWORD_BREAK,
    RF_GLSL_KEYWORD_CONTINUE,
    RF_GLSL_KEYWORD_DISCARD,
    RF_GLSL_KEYWORD_DO,
    RF_GLSL_KEYWORD_ELSE,
    RF_GLSL_KEYWORD_FOR,
    RF_GLSL_KEYWORD_IF,
    RF_GLSL_KEYWORD_RETURN,
    RF_GLSL_KEYWORD_WHILE,
    RF_GLSL_KEYWORD_SWITCH,
    RF_GLSL_KEYWORD_CASE,
    RF_GLSL_KEYWORD_DEFAULT,
    RF_GLSL_KEYWORD_TRUE,
    RF_GLSL_KEYWORD_FALSE,
};

/* A variable or a struct. */
struct rf_glsl_symbol {
    struct rf_glsl_name *name;
    struct rf_glsl_variable *variable;
    const struct rf_glsl_type *type;
    unsigned scope;
    struct rf_glsl_symbol *hidden; /* the name's meaning in an outer scope */
    struct rf_glsl_symbol *previous;
};

/* A list that is being built. */
struct rf_glsl_statements {
    struct rf_glsl_statement *first;
    struct rf_glsl_statement *last;
};

struct rf_glsl_parser {
    struct rf_glsl_session *session;
    const struct rf_glsl_token *token; /* the next one */
    struct rf_glsl_unit *unit;
    struct rf_glsl_function *function; /* at global scope, the unit's `start` */
    struct rf_glsl_symbol *newest_symbol;
    unsigned scope; /* 0 is the global one */
    unsigned depth;
    unsigned loop_depth;
    unsigned switch_depth;
};

/* parser.c: tokens and names */

/* A session parses one shader, since names keep their meanings. */
struct rf_glsl_unit *rf_glsl_parse(struct rf_glsl_session *session,
                                   const struct rf_glsl_shader *shader);

/* Where the next token is. */
struct rf_glsl_site rf_glsl_here(const struct rf_glsl_parser *parser);
_Noreturn void rf_glsl_fail_expecting(const struct rf_glsl_parser *parser, const char *what);
bool rf_glsl_accept(struct rf_glsl_parser *parser, enum rf_glsl_token_kind kind);
void rf_glsl_expect(struct rf_glsl_parser *parser, enum rf_glsl_token_kind kind);
enum rf_glsl_keyword rf_glsl_keyword(const struct rf_glsl_token *token);
bool rf_glsl_accept_keyword(struct rf_glsl_parser *parser, enum rf_glsl_keyword keyword);

/* Reads a name that may be declared. */
struct rf_glsl_name *rf_glsl_expect_new_name(struct rf_glsl_parser *parser);

/* Every recursion of the parser goes through these. */
void rf_glsl_descend(struct rf_glsl_parser *parser);
void rf_glsl_ascend(struct rf_glsl_parser *parser);

void rf_glsl_open_scope(struct rf_glsl_parser *parser);
void rf_glsl_close_scope(struct rf_glsl_parser *parser);
struct rf_glsl_symbol *rf_glsl_declare(struct rf_glsl_parser *parser,
                                       const struct rf_glsl_site *site, struct rf_glsl_name *name);

/* Fails if the name is not a variable. */
struct rf_glsl_variable *rf_glsl_find_variable(struct rf_glsl_parser *parser,
                                               const struct rf_glsl_site *site,
                                               struct rf_glsl_name *name);

/* The type whose name starts at `*token`, which is then advanced past it; or NULL. */
const struct rf_glsl_type *rf_glsl_find_type(struct rf_glsl_parser *parser,
                                             const struct rf_glsl_token **token);

/* expression.c */

struct rf_glsl_expression *rf_glsl_parse_expression(struct rf_glsl_parser *parser);
struct rf_glsl_expression *rf_glsl_parse_assignment(struct rf_glsl_parser *parser);

/* Applies the "[size]" or "[]" that may come next. */
const struct rf_glsl_type *rf_glsl_parse_array_suffix(struct rf_glsl_parser *parser,
                                                      const struct rf_glsl_type *type);

/* statement.c */

struct rf_glsl_statement *rf_glsl_add_statement(struct rf_glsl_parser *parser,
                                                struct rf_glsl_statements *list,
                                                enum rf_glsl_statement_kind kind);

/* Reads "{ ... }" in the scope that is open. */
struct rf_glsl_statement *rf_glsl_parse_block(struct rf_glsl_parser *parser);

/* declaration.c */

/* What comes before the names of a declaration. */
struct rf_glsl_specifier {
    const struct rf_glsl_type *type;
    enum rf_glsl_storage storage;
    unsigned qualifiers; /* enum rf_glsl_qualifier */
    bool has_qualifiers;
};

bool rf_glsl_at_declaration(struct rf_glsl_parser *parser);
struct rf_glsl_specifier rf_glsl_parse_specifier(struct rf_glsl_parser *parser);
struct rf_glsl_variable *rf_glsl_new_variable(struct rf_glsl_parser *parser,
                                              struct rf_glsl_name *name,
                                              const struct rf_glsl_specifier *specifier);

/* Reads a whole declaration, and adds the assignments of its initializers to the list. */
void rf_glsl_parse_declaration(struct rf_glsl_parser *parser, struct rf_glsl_statements *list);

/* Reads "type name = value" in a loop's condition, and returns the assignment. */
struct rf_glsl_expression *rf_glsl_parse_condition_declaration(struct rf_glsl_parser *parser);

/* function.c */

/* Starts at the function's name. */
void rf_glsl_parse_function(struct rf_glsl_parser *parser,
                            const struct rf_glsl_specifier *specifier);
