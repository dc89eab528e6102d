/* What the parts of the generator share. Each call that draws random numbers is in a statement of
 * its own, or is ordered by an operator, so that a seed means the same under any C compiler. */
#pragma once

#include "program.h"

enum {
    MAX_SCOPE = 64,
    FUNCTIONS = 4,
    AGGREGATES = 6,
};

extern struct generator {
    uint64_t random;
    bool is_portable;
    int names;  /* given so far */
    int weight; /* of the function so far */

    struct variable *scope[MAX_SCOPE];
    int scope_size;
    struct function *functions[FUNCTIONS];
    int function_count;

    /* In a portable program, an operand keeps clear of the effects of those that it has no order
     * with. In any program, an index leaves alone the variable that it selects from. */
    struct effects unordered;
    uint64_t locked;
    struct effects of_function;
} generator;

/* nodes.c */
void reset_generator(uint64_t seed, bool is_portable);
void *allocate(size_t size);
int below(int limit);
bool one_in(int count);
struct node *new_node(enum kind kind, const struct type *type);
const struct node *add_child(struct node *parent, const struct node *child);

/* Sets a node's text. $0 to $9 are its children, $, and $; are all of them as arguments and as
 * statements, and $T is its type. */
struct node *spell(struct node *node, const char *pattern);

/* A node with one or two children, and its text. `second` may be NULL. */
struct node *combine(enum kind kind, const struct type *type, const char *pattern,
                     const struct node *first, const struct node *second);

/* types.c */

/* Makes the program's arrays and structs. Returns their declarations, and the overloads of
 * `uint digest(T)`. */
const char *generate_types(void);
const struct type *vector_type(enum base base, int size); /* or the scalar */
const struct type *matrix_type(int columns, int rows);
const struct type *random_type(void);
const struct type *random_aggregate(void);

/* access.c */
const struct node *literal(enum base base, double number);
const struct node *random_constant(const struct type *type);
const struct node *name_variable(struct variable *variable);

/* Whether the effects are allowed here. If they are, they are recorded. */
bool claim(struct effects effects);

/* Whether indices, members and swizzles lead from one type to the other, and such a way. */
bool leads_to(const struct type *from, const struct type *to, bool is_target);
const struct node *select_part(const struct node *whole, const struct type *type, bool is_target,
                               int depth);

/* A variable or a part of one, or NULL if none will do. */
const struct node *random_access(const struct type *type, bool is_target, int depth);

/* expressions.c */
const struct node *random_expression(const struct type *type, int depth);

/* As above, or an integer one where GLSL converts that to the type. */
const struct node *random_convertible(const struct type *type, int depth);

/* An assignment, increment or call, if any is possible. */
const struct node *random_effect(int depth);
