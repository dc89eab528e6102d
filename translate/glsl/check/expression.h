/* Builds expressions: each function applies the language's rules to its operands, fails if they
 * break one, and folds the result if it is constant. */
#pragma once

#include "glsl/tree/tree.h"

/* The place in a shader where an expression is being built. */
struct rf_glsl_site {
    struct rf_glsl_session *session;
    struct rf_glsl_location location;
    struct rf_glsl_function *function; /* at global scope, the unit's `start` */
    enum rf_stage stage;
    unsigned features; /* enum rf_glsl_feature */
};

#define RF_GLSL_REJECT(site, ...) rf_glsl_fail((site)->session, (site)->location, __VA_ARGS__)

/* Fails unless one of the features is on. `what` is a plural, as in "array constructors". */
void rf_glsl_require(const struct rf_glsl_site *site, unsigned needs, const char *what);

/* Counts the components of a whole array or struct, towards the function's size and the session's
 * `aggregate_scalars`. Fails if those are too many. */
void rf_glsl_count_aggregate(const struct rf_glsl_site *site, const struct rf_glsl_type *type);

/* An unchecked node. The caller sets what is particular to its kind, then calls rf_glsl_fold(). */
struct rf_glsl_expression *rf_glsl_node(const struct rf_glsl_site *site,
                                        enum rf_glsl_expression_kind kind,
                                        const struct rf_glsl_type *type,
                                        struct rf_glsl_expression *const *operands, size_t count);
struct rf_glsl_expression *rf_glsl_fold(struct rf_glsl_session *session,
                                        struct rf_glsl_expression *expression);

struct rf_glsl_expression *rf_glsl_literal(const struct rf_glsl_site *site, enum rf_glsl_base base,
                                           union rf_glsl_scalar value);
struct rf_glsl_expression *rf_glsl_reference(const struct rf_glsl_site *site,
                                             struct rf_glsl_variable *variable);

enum {
    RF_GLSL_INCONVERTIBLE = 1 << 20
};

/* 0 for the same type, and more the further a conversion strays from the standard. */
unsigned rf_glsl_conversion_cost(unsigned features, const struct rf_glsl_type *from,
                                 const struct rf_glsl_type *to);
struct rf_glsl_expression *rf_glsl_convert(const struct rf_glsl_site *site,
                                           struct rf_glsl_expression *expression,
                                           const struct rf_glsl_type *type);

/* Fails unless the expression can be assigned to, and notes that its variable is written. */
void rf_glsl_require_lvalue(const struct rf_glsl_site *site,
                            const struct rf_glsl_expression *expression);

/* Fails for void, and for an array that has no size yet. */
void rf_glsl_require_value(const struct rf_glsl_site *site,
                           const struct rf_glsl_expression *expression);

/* `kind` is RF_GLSL_PREFIX or RF_GLSL_POSTFIX. */
struct rf_glsl_expression *rf_glsl_unary(const struct rf_glsl_site *site,
                                         enum rf_glsl_expression_kind kind,
                                         enum rf_glsl_token_kind operation,
                                         struct rf_glsl_expression *operand);
struct rf_glsl_expression *rf_glsl_binary(const struct rf_glsl_site *site,
                                          enum rf_glsl_token_kind operation,
                                          struct rf_glsl_expression *left,
                                          struct rf_glsl_expression *right);
struct rf_glsl_expression *rf_glsl_assign(const struct rf_glsl_site *site,
                                          enum rf_glsl_token_kind operation,
                                          struct rf_glsl_expression *left,
                                          struct rf_glsl_expression *right);
struct rf_glsl_expression *rf_glsl_initialize(const struct rf_glsl_site *site,
                                              struct rf_glsl_variable *variable,
                                              struct rf_glsl_expression *value);
struct rf_glsl_expression *rf_glsl_select(const struct rf_glsl_site *site,
                                          struct rf_glsl_expression *condition,
                                          struct rf_glsl_expression *yes,
                                          struct rf_glsl_expression *no);
struct rf_glsl_expression *rf_glsl_index(const struct rf_glsl_site *site,
                                         struct rf_glsl_expression *base,
                                         struct rf_glsl_expression *index);
struct rf_glsl_expression *rf_glsl_field(const struct rf_glsl_site *site,
                                         struct rf_glsl_expression *base,
                                         const struct rf_glsl_name *name);
struct rf_glsl_expression *rf_glsl_construct(const struct rf_glsl_site *site,
                                             const struct rf_glsl_type *type,
                                             struct rf_glsl_expressions *arguments);

/* Picks among the name's overloads, the shader's own and the built-in ones. */
struct rf_glsl_expression *rf_glsl_call(const struct rf_glsl_site *site,
                                        const struct rf_glsl_name *name,
                                        struct rf_glsl_expressions *arguments);
