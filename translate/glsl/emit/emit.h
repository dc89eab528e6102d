/* From a linked stage's tree to SPIR-V, through the back end. */
#pragma once

#include "glsl/tree/builtins.h"

/* What is kept of one stage after linking. Nothing in it changes when a variant is emitted. */
struct rf_glsl_linked_stage {
    struct rf_glsl_stage base;
    unsigned last_id;              /* no variable, function or type of the stage has a higher id */
    unsigned uniform_vector_count; /* of the whole program */

    struct rf_glsl_functions functions;    /* those that are live */
    struct rf_glsl_functions initializers; /* of globals; they run before `main` */
    struct rf_glsl_function *main;

    /* The globals that need storage. The other variables below are among them, or NULL. */
    struct rf_glsl_variables globals;
    struct rf_glsl_variables varyings; /* the `place` of each is its first component */
    const struct rf_glsl_variable *specials[RF_GLSL_SPECIAL_COUNT];
    const struct rf_glsl_variable *colors[RF_MAX_DRAW_BUFFERS]; /* the output for each target */
    const struct rf_glsl_variable *clip_distances;              /* if the stage writes them */

    /* With no clip distances and no gl_ClipVertex, clip planes apply to gl_Position as it is. */
    bool clips_position;
    uint32_t passed_slots; /* those whose samplers are arguments, or take a variable index */
};

/* The `emit` of struct rf_shader_source. */
bool rf_glsl_emit(const struct rf_shader_source *source, const union rf_shader_key *key,
                  struct rf_module *module);
