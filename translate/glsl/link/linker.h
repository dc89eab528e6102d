/* The state of a link, which is spread over this folder.
 *
 * The link has its own copy of each shader's tree, and notes what it learns in it. The program
 * keeps those trees, and each of its variants is emitted from them. */
#pragma once

#include "glsl/emit/emit.h"
#include "glsl/tree/tree.h"

/* One stage, while it is being linked. */
struct rf_glsl_linking {
    struct rf_glsl_session *session;
    struct rf_glsl_linker *linker;
    enum rf_stage stage;
    struct rf_glsl_linked_stage *result; /* NULL if the stage has no shader */
    RF_ARRAY(struct rf_glsl_unit *) units;
    unsigned features;                /* those that any unit has */
    struct rf_glsl_variables globals; /* one for each name */
    bool needs_rasterizer;            /* it takes derivatives, or discards outside main() */
    bool discards;
};

struct rf_glsl_linker {
    struct rf_glsl_session *session;
    const struct rf_glsl_link_request *request;
    struct rf_glsl_program *program;
    struct rf_glsl_linking stages[RF_STAGE_COUNT];
};

static inline struct rf_glsl_variable *rf_glsl_resolve(struct rf_glsl_variable *variable)
{
    while (variable->merged)
        variable = variable->merged;
    return variable;
}

/* units.c */

/* Joins the globals and functions of the stage's shaders. */
void rf_glsl_join_units(struct rf_glsl_linking *linking);

/* Joins the uniforms of both stages, and gives every global array its size. */
void rf_glsl_join_stages(struct rf_glsl_linker *linker);

/* Gives an array that has no size the one that its indices need. */
void rf_glsl_settle_size(struct rf_glsl_session *session, struct rf_glsl_variable *variable);

/* NULL if the stage has no global of that name. */
struct rf_glsl_variable *rf_glsl_find_global(const struct rf_glsl_linking *linking,
                                             const char *name);

/* Whether the text of the stage assigns to a global. */
bool rf_glsl_is_written(const struct rf_glsl_linking *linking, const char *name);

/* reach.c */

/* Finds what main() reaches, which is what is active. It gives uniforms their places and samplers
 * their slots. */
void rf_glsl_find_live_code(struct rf_glsl_linking *linking);

/* calls.c */

/* Notes that a function needs room for a value of this type. */
void rf_glsl_count_storage(struct rf_glsl_function *function, const struct rf_glsl_type *type);

/* The same for a variable, which also has to be zeroed. An array that has no size gets one. */
void rf_glsl_count_variable(struct rf_glsl_session *session, struct rf_glsl_function *function,
                            struct rf_glsl_variable *variable);

/* Fails if a function is recursive, or too large with its calls inlined. All that is live has been
 * found. */
void rf_glsl_check_calls(struct rf_glsl_linking *linking);

/* attributes.c and varyings.c: each assigns locations, and lists its resources. */

void rf_glsl_link_attributes(struct rf_glsl_linker *linker);
void rf_glsl_link_outputs(struct rf_glsl_linker *linker);
void rf_glsl_link_varyings(struct rf_glsl_linker *linker);

/* uniforms.c */

/* Makes a uniform active, and returns the index of its first vector. */
unsigned rf_glsl_place_uniform(struct rf_glsl_linker *linker, struct rf_glsl_variable *variable);

/* Fills the uniform block, and lists the active uniforms. */
void rf_glsl_link_uniforms(struct rf_glsl_linker *linker);

/* The resource for a variable of a type with no structs. */
struct rf_glsl_resource rf_glsl_describe(const char *name, const struct rf_glsl_type *type,
                                         unsigned place);
