/* A random GLSL 1.30 program, as text and as a tree that the CPU can evaluate. It shares nothing
 * with the driver's translator.
 *
 * The text defines `vec4 run(ivec2 at)`. As it goes, a program adds a digest of many of its values
 * to a sum. `run` returns the halves of that sum, and how many values went into it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

enum {
    PLACES = 8,         /* on each side of the grid that a program's argument is from */
    WIDTH = 4 * PLACES, /* of the image */
    HEIGHT = 2 * PLACES,
    MAX_COMPONENTS = 32,
    MAX_CHILDREN = 24,
    MAX_PARAMETERS = 4,
    UNIFORMS = 5,
    FRACTIONS = 16, /* Every float is a multiple of one over this. */
    DIGEST_FACTOR = 31,
    DISCARDED = -1, /* in each component of a result */
};

enum base {
    FLOAT,
    INT,
    UINT,
    BOOL
};
enum shape {
    SCALAR,
    VECTOR,
    MATRIX,
    ARRAY,
    STRUCT
};

struct type {
    const char *name;
    enum shape shape;
    enum base base; /* of a scalar, vector or matrix */
    int size;       /* in components */
    int count;      /* of its parts: components, columns, elements or members */
    const struct type *parts[4];
};

/* A double holds any float, int, uint or bool. Matrices go column by column. */
struct value {
    double at[MAX_COMPONENTS];
};

/* GLSL has no recursion, so a variable can hold its own value. */
struct variable {
    const char *name;
    const struct type *type;
    bool is_writable;
    bool copies_in, copies_out; /* for a parameter */
    struct value value;
};

/* Masks of variables, by their positions in the generator's scope. */
struct effects {
    uint64_t read, written;
};

struct function {
    const char *name;
    const struct type *result; /* or NULL */
    int parameter_count;
    struct variable *parameters[MAX_PARAMETERS];
    const struct node *body;
    struct effects effects; /* on globals */
    int weight;             /* its nodes, with calls inlined */
};

/* What is done to each component. */
/* clang-format off */
enum operation {
    SECOND, ADD, SUBTRACT, MULTIPLY, NEGATE, HALVE, QUOTIENT, REMAINDER, MODULO_8, LOW_BITS,
    BIT_AND, BIT_OR, BIT_XOR, BIT_NOT, SHIFT_LEFT, SHIFT_RIGHT,
    ABS, SIGN, FLOOR, CEIL, TRUNC, ROUND_EVEN, FRACT, MIN, MAX, CLAMP, STEP, MIX_HALF, PICK,
    LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, EQUAL, NOT_EQUAL, NOT,
};
/* clang-format on */

/* The comments list the children, and say what `number` holds. */
enum kind {
    LITERAL, /* number: the value */
    VARIABLE,
    INDEX,         /* whole, index */
    MEMBER,        /* whole; number: which */
    SWIZZLE,       /* whole; number: two bits for each component */
    CONSTRUCT,     /* arguments */
    RESIZE,        /* a scalar or matrix, to be made a matrix */
    COMPONENTWISE, /* operands, of which scalars are repeated */
    PRODUCT,       /* left, right; number: the terms of each sum */
    TRANSPOSE,     /* matrix */
    SAME,          /* left, right; number: the result if they are equal */
    ANY,           /* vector; number: the value that decides the result */
    SHORT_CIRCUIT, /* left, right; number: the value that decides the result */
    CHOICE,        /* condition, if true, if false */
    SEQUENCE,      /* left, right */
    ASSIGN,        /* target, operand; number: for a product, the terms of each sum */
    POSTFIX,       /* target, operand */
    CALL,          /* arguments */

    DECLARE, /* perhaps an initializer */
    OBSERVE, /* value; number: its factor in the sum */
    BLOCK,   /* statements */
    IF,      /* condition, statement, perhaps another */
    LOOP,    /* condition, body, perhaps a step; number: whether the body comes first */
    SWITCH,  /* selector, cases */
    CASE,    /* statement; number: the label, or DEFAULT_LABEL */
    BREAK,
    CONTINUE,
    RETURN, /* perhaps a value */
    DISCARD,
};

enum {
    DEFAULT_LABEL = -100
};

struct node {
    enum kind kind;
    const char *text;
    const struct type *type; /* NULL for a statement, or a call with no result */
    enum operation operation;
    double number;
    struct variable *variable;
    const struct function *function;
    int count;
    const struct node *children[MAX_CHILDREN];
};

struct program {
    const char *types; /* The text is this, the uniforms' declarations, and `functions`. */
    const char *functions;
    const struct node *uniforms[UNIFORMS]; /* declarations, with the values as initializers */
    struct variable *place;                /* The argument of `run` goes here. */
    const struct node *root;
};

/* A portable program has one meaning under any compiler. Any other also relies on what Refloat
 * defines: the order of evaluation, clamped indices, and variables that start as zero. The program
 * lasts until the next is generated, and so does any `text`. */
struct program generate_program(uint64_t seed, bool is_portable);
const char *text(const char *format, ...) __attribute__((format(printf, 1, 2)));

const struct type *part_type(const struct type *type, int index);

/* Returns false if a float was too large or too fine for every device to get it exactly. */
bool evaluate_program(const struct program *program, int x, int y, float result[4]);
struct value evaluate(const struct node *node);

/* Has glslc compile a Vulkan compute shader, and runs a group of it for each row, with `results` at
 * binding 0. Refloat has no part in that. The last two are a test's setup and teardown for cmocka.
 */
bool run_through_shaderc(const char *source, float results[HEIGHT][WIDTH][4]);
int open_vulkan(void **state);
int close_vulkan(void **state);
