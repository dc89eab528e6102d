/* What the parts of this folder share while they make one module.
 *
 * Variables, arrays, structs and functions become SPIR-V's own, which leaves it to the driver to
 * keep them in registers. Arithmetic is scalar, as in the back end. Operands and arguments are
 * evaluated once, from left to right. */
#pragma once

#include "backend/backend.h"
#include "glsl/emit/emit.h"

/* A label that code may branch to. */
struct rf_glsl_label {
    uint32_t id;
    bool is_reached;
};

struct rf_glsl_emitter {
    struct rf_glsl_session *session;
    struct rf_backend *backend;
    struct rf_spirv *spirv;
    const struct rf_glsl_linked_stage *stage;

    /* By the id of a type, function or variable: its SPIR-V id. For built-in state that takes a
     * variable index: 1 + the place of its first vector. 0 for what has none yet. */
    uint32_t *ids;
    uint32_t discarded; /* in a compute pass, a variable */
    struct rf_glsl_label *break_label;
    struct rf_glsl_label *continue_label;
};

/* The result of an expression. An array or struct has an `id`, and anything else has its `scalars`,
 * column by column. A sampler is one word: the place of its uniform. */
struct rf_glsl_value {
    const struct rf_glsl_type *type;
    struct rf_value *scalars;
    uint32_t id;
};

/* Where a value is kept. Its indices have been evaluated, so it can be used more than once. */
struct rf_glsl_place {
    const struct rf_glsl_type *type;

    /* In a variable. */
    uint32_t pointer;
    SpvStorageClass storage;

    /* Or in a uniform, at `vector` + `steps` vectors from its start. */
    const struct rf_glsl_variable *uniform;
    unsigned vector;
    struct rf_value steps; /* the sum for the indices that are not constant */
    unsigned component;    /* the first in that vector */

    /* If this is not NULL, the above is the place of a vector of this type, and only the listed
     * components of it are meant. */
    const struct rf_glsl_type *selected_from;
    struct rf_value components[4];
};

/* value.c */

uint32_t rf_glsl_type_id(struct rf_glsl_emitter *emitter, const struct rf_glsl_type *type);

/* For a type that is no array or struct. The scalars start as zero. */
struct rf_glsl_value rf_glsl_new_value(struct rf_glsl_emitter *emitter,
                                       const struct rf_glsl_type *type);
struct rf_glsl_value rf_glsl_constant(struct rf_glsl_emitter *emitter,
                                      const struct rf_glsl_type *type,
                                      const union rf_glsl_scalar *scalars);

/* Between a value and one id of its type. */
uint32_t rf_glsl_pack(struct rf_glsl_emitter *emitter, struct rf_glsl_value value);
struct rf_glsl_value rf_glsl_unpack(struct rf_glsl_emitter *emitter,
                                    const struct rf_glsl_type *type, uint32_t id);

/* An array or struct from the ids of its parts, and one of its parts. */
struct rf_glsl_value rf_glsl_assemble(struct rf_glsl_emitter *emitter,
                                      const struct rf_glsl_type *type, const uint32_t *parts);
struct rf_glsl_value rf_glsl_part(struct rf_glsl_emitter *emitter, struct rf_glsl_value whole,
                                  unsigned index);

/* A vector of this type, from the components of another that have these numbers. */
struct rf_glsl_value rf_glsl_pick(struct rf_glsl_emitter *emitter, struct rf_glsl_value vector,
                                  const struct rf_glsl_type *type, const struct rf_value *numbers);

/* A scalar stands for every component. */
static inline struct rf_value rf_glsl_component(struct rf_glsl_value value, unsigned index)
{
    return value.scalars[value.type->scalars == 1 ? 0 : index];
}

/* operators.c */

struct rf_value rf_glsl_convert_scalar(struct rf_spirv *spirv, struct rf_value value,
                                       enum rf_glsl_base from, enum rf_glsl_base to);
struct rf_glsl_value rf_glsl_apply_constructor(struct rf_glsl_emitter *emitter,
                                               const struct rf_glsl_type *type,
                                               const struct rf_glsl_value *arguments,
                                               unsigned count);
struct rf_glsl_value rf_glsl_apply_unary(struct rf_glsl_emitter *emitter,
                                         enum rf_glsl_token_kind operation, struct rf_glsl_value a);
/* `type` is that of the result. A comparison whose result is a vector is one of components. */
struct rf_glsl_value rf_glsl_apply_binary(struct rf_glsl_emitter *emitter,
                                          enum rf_glsl_token_kind operation,
                                          const struct rf_glsl_type *type, struct rf_glsl_value a,
                                          struct rf_glsl_value b);

/* builtin.c and lookup.c: a call whose arguments have been evaluated. A built-in function puts its
 * outputs in their elements of `arguments`. */

struct rf_glsl_value rf_glsl_apply_builtin(struct rf_glsl_emitter *emitter,
                                           const struct rf_glsl_expression *call,
                                           struct rf_glsl_value *arguments);
struct rf_glsl_value rf_glsl_apply_lookup(struct rf_glsl_emitter *emitter,
                                          const struct rf_glsl_expression *call,
                                          const struct rf_glsl_value *arguments);

/* uniform.c */

/* Ignores any selection of components. */
struct rf_glsl_value rf_glsl_load_uniform(struct rf_glsl_emitter *emitter,
                                          const struct rf_glsl_place *place,
                                          const struct rf_glsl_type *type);

/* place.c */

struct rf_glsl_place rf_glsl_variable_place(struct rf_glsl_emitter *emitter,
                                            const struct rf_glsl_variable *variable);
struct rf_glsl_place rf_glsl_new_temporary(struct rf_glsl_emitter *emitter,
                                           const struct rf_glsl_type *type);
/* A variable that holds a constant array or struct. */
struct rf_glsl_place rf_glsl_table_place(struct rf_glsl_emitter *emitter,
                                         const struct rf_glsl_expression *constant);

/* Narrows a place to a member, element or column. The index is within bounds. */
void rf_glsl_enter_part(struct rf_glsl_emitter *emitter, struct rf_glsl_place *place,
                        struct rf_value index);

struct rf_glsl_value rf_glsl_load(struct rf_glsl_emitter *emitter,
                                  const struct rf_glsl_place *place);
void rf_glsl_store(struct rf_glsl_emitter *emitter, const struct rf_glsl_place *place,
                   struct rf_glsl_value value);

/* Zeroes a variable. Programs count on the zeroes that NVIDIA's registers started with. */
void rf_glsl_clear(struct rf_glsl_emitter *emitter, const struct rf_glsl_variable *variable);

/* expression.c */

struct rf_glsl_value rf_glsl_evaluate(struct rf_glsl_emitter *emitter,
                                      const struct rf_glsl_expression *node);

/* statement.c */

void rf_glsl_emit_function(struct rf_glsl_emitter *emitter,
                           const struct rf_glsl_function *function);

/* interface.c: between the stage's globals and the back end. */

void rf_glsl_read_inputs(struct rf_glsl_emitter *emitter);
void rf_glsl_write_outputs(struct rf_glsl_emitter *emitter);

static inline struct rf_value rf_glsl_one(enum rf_glsl_base base)
{
    return base == RF_GLSL_FLOAT ? rf_float(1) : rf_word(1);
}
