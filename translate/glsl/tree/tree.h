/* The syntax tree. It is checked and typed as it is built: conversions are explicit, calls are
 * resolved, and constant expressions have their values. */
#pragma once

#include "glsl/tree/lookup.h"
#include "glsl/tree/type.h"

enum rf_glsl_storage {
    RF_GLSL_LOCAL, /* or a parameter */
    RF_GLSL_GLOBAL,
    RF_GLSL_CONSTANT,
    RF_GLSL_UNIFORM,
    RF_GLSL_STATE, /* a built-in uniform */
    RF_GLSL_ATTRIBUTE,
    RF_GLSL_VARYING,
    RF_GLSL_OUTPUT,  /* a colour that a fragment shader writes */
    RF_GLSL_SPECIAL, /* any other built-in variable */
};

enum rf_glsl_qualifier {
    RF_GLSL_FLAT = 1 << 0,
    RF_GLSL_NOPERSPECTIVE = 1 << 1,
    RF_GLSL_CENTROID = 1 << 2,
    RF_GLSL_INTERPOLATION = RF_GLSL_FLAT | RF_GLSL_NOPERSPECTIVE | RF_GLSL_CENTROID,
    RF_GLSL_INVARIANT = 1 << 3,
    RF_GLSL_IN = 1 << 4,
    RF_GLSL_OUT = 1 << 5,
    RF_GLSL_READ_ONLY = 1 << 6,
    RF_GLSL_SMOOTH = 1 << 7, /* said outright, which for a colour overrides the shade model */
};

struct rf_glsl_variable {
    struct rf_glsl_name *name;
    const struct rf_glsl_type *type;
    enum rf_glsl_storage storage;
    unsigned qualifiers; /* enum rf_glsl_qualifier */
    unsigned id;
    const struct rf_glsl_builtin_variable *builtin;
    bool has_initializer;
    const union rf_glsl_scalar *value; /* of the initializer, if that is constant */

    /* What the text does with it, whether or not that part ever runs. */
    bool is_written;
    unsigned use_count;
    unsigned constant_index_count; /* the uses that select one element */
    unsigned least_length;         /* that the constant indices need */

    /* The linker's. */
    struct rf_glsl_variable *merged; /* stands for it in the stage; for a uniform, in both */
    uint32_t live_elements;          /* mask of those that main() reaches; all ones for the whole */
    bool has_place;
    unsigned place; /* a location; a uniform's first vector; a user varying's first component */
};

/* Whether `least_length` covers all that the text uses of an array. */
static inline bool rf_glsl_has_only_constant_indices(const struct rf_glsl_variable *variable)
{
    return variable->use_count == variable->constant_index_count;
}

/* Whether main() reaches an element of an array, or for element 0 any other variable. */
static inline bool rf_glsl_is_live(const struct rf_glsl_variable *variable, unsigned element)
{
    return variable->live_elements >> RF_MIN(element, 31) & 1;
}

static inline bool rf_glsl_is_uniform(const struct rf_glsl_variable *variable)
{
    return variable->storage == RF_GLSL_UNIFORM || variable->storage == RF_GLSL_STATE;
}

struct rf_glsl_variables {
    struct rf_glsl_variable **items;
    size_t count;
    size_t capacity;
};

struct rf_glsl_functions {
    struct rf_glsl_function **items;
    size_t count;
    size_t capacity;
};

struct rf_glsl_function {
    struct rf_glsl_name *name;
    const struct rf_glsl_type *result;
    struct rf_glsl_variables parameters;
    struct rf_glsl_variables locals; /* those of all its blocks */
    struct rf_glsl_statement *body;  /* NULL for a prototype */
    struct rf_glsl_function *next_overload;
    struct rf_glsl_functions calls;
    size_t size; /* in tokens, and in the components of whole arrays and structs */
    unsigned id;

    /* The linker's. */
    struct rf_glsl_function *definition;
    size_t array_scalars;  /* that need storage of their own */
    bool has_been_inlined; /* `size` and `array_scalars` include those of all its calls */
    unsigned call_depth;
    bool is_being_visited;
    bool is_live;
};

enum rf_glsl_expression_kind {
    RF_GLSL_LITERAL,
    RF_GLSL_VARIABLE,
    RF_GLSL_PREFIX,
    RF_GLSL_POSTFIX,
    RF_GLSL_BINARY, /* the comma included */
    RF_GLSL_ASSIGNMENT,
    /* "a += b" and its kin. It stores "old + b", with whatever conversions that takes, where "old"
     * is an RF_GLSL_OLD_VALUE. So the indices of "a" are in the tree, and are evaluated, once. */
    RF_GLSL_UPDATE,
    RF_GLSL_OLD_VALUE,
    RF_GLSL_SELECT,
    RF_GLSL_INDEX,
    RF_GLSL_MEMBER,
    RF_GLSL_SWIZZLE,
    RF_GLSL_CONSTRUCT,
    RF_GLSL_CALL,
    RF_GLSL_BUILTIN,
    RF_GLSL_LOOKUP,
};

struct rf_glsl_expression {
    enum rf_glsl_expression_kind kind;
    unsigned depth;
    const struct rf_glsl_type *type;
    const union rf_glsl_scalar *value; /* NULL unless it is constant */
    union {
        enum rf_glsl_token_kind operation;
        struct rf_glsl_variable *variable;
        unsigned member; /* its index */
        uint8_t swizzle[4];
        struct rf_glsl_function *function;
        const struct rf_glsl_builtin_function *builtin;
        const struct rf_glsl_lookup *lookup;
    };
    unsigned count;
    struct rf_glsl_expression *operands[];
};

/* Whether it is a swizzle, or an index of a vector. */
static inline bool rf_glsl_selects_components(const struct rf_glsl_expression *expression)
{
    return expression->kind == RF_GLSL_SWIZZLE ||
           (expression->kind == RF_GLSL_INDEX && !expression->operands[0]->type->element &&
            !rf_glsl_is_matrix(expression->operands[0]->type));
}

/* Whether it is a member, an element, a column or some components of its first operand. */
static inline bool rf_glsl_is_part(const struct rf_glsl_expression *expression)
{
    return expression->kind == RF_GLSL_INDEX || expression->kind == RF_GLSL_MEMBER ||
           expression->kind == RF_GLSL_SWIZZLE;
}

struct rf_glsl_expressions {
    struct rf_glsl_expression **items;
    size_t count;
    size_t capacity;
};

enum rf_glsl_statement_kind {
    RF_GLSL_STATEMENT_EXPRESSION,
    RF_GLSL_STATEMENT_CLEAR, /* zeroes a variable */
    RF_GLSL_STATEMENT_BLOCK,
    RF_GLSL_STATEMENT_IF,
    RF_GLSL_STATEMENT_FOR, /* while, too */
    RF_GLSL_STATEMENT_DO,
    RF_GLSL_STATEMENT_SWITCH,
    RF_GLSL_STATEMENT_CASE, /* or default, with no expression */
    RF_GLSL_STATEMENT_RETURN,
    RF_GLSL_STATEMENT_BREAK,
    RF_GLSL_STATEMENT_CONTINUE,
    RF_GLSL_STATEMENT_DISCARD,
};

/* There are no declarations: variables belong to the function, and initializers are assignments. */
struct rf_glsl_statement {
    enum rf_glsl_statement_kind kind;
    struct rf_glsl_expression *expression; /* or the condition; may be NULL */
    struct rf_glsl_expression *step;
    struct rf_glsl_variable *variable;
    struct rf_glsl_statement *body; /* the first of a list, as is `otherwise` */
    struct rf_glsl_statement *otherwise;
    struct rf_glsl_statement *next;
};

/* One shader. */
struct rf_glsl_unit {
    enum rf_stage stage;
    unsigned features;                /* enum rf_glsl_feature, at its end */
    struct rf_glsl_variables globals; /* with the built-in ones that it names */
    struct rf_glsl_functions functions;
    struct rf_glsl_function start; /* runs the initializers of globals */
};

struct rf_glsl_compiled {
    struct rf_glsl_arena arena; /* holds the rest */
    const struct rf_glsl_unit *unit;
    const char *text;
    size_t length;
};

/* Copies a unit that has not been linked, with its names and types, from any other session. */
struct rf_glsl_unit *rf_glsl_copy_unit(struct rf_glsl_session *session,
                                       const struct rf_glsl_unit *unit);

bool rf_glsl_have_same_parameters(const struct rf_glsl_function *a,
                                  const struct rf_glsl_function *b);

/* Whether two functions with the same parameters agree on their directions and on the result. */
bool rf_glsl_are_declared_alike(const struct rf_glsl_function *a, const struct rf_glsl_function *b);

/* Fails if a fragment shader with these globals writes more than one kind of colour output. */
void rf_glsl_check_outputs(struct rf_glsl_session *session,
                           const struct rf_glsl_variables *globals);
