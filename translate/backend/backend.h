/* The one back end: all that a module does besides running its source's own code.
 *
 * A front end calls rf_begin_module(), emits its code with the inputs, state and lookups that the
 * headers of this folder offer, hands its results to rf_finish_vertex() or rf_finish_fragment(),
 * and calls rf_end_module(). Only this folder knows what a key asks for.
 *
 * Code is scalar: a swizzle or a write mask costs nothing, and every driver would take vectors
 * apart anyway. Inputs, state and textures are declared when code first reads them. */
#pragma once

#include "spirv/value.h"
#include "translate/shader.h"

struct rf_state_block {
    uint32_t variable;
    uint32_t vector_count;
    RF_ARRAY(struct rf_state_reference) references;
    struct rf_map places; /* from a reference to 1 + the index of its first vector in the block */
};

struct rf_backend {
    struct rf_spirv *spirv;
    const struct rf_shader_source *source;
    const union rf_shader_key *key;
    const struct rf_texture_key *textures;
    struct rf_module *module;
    enum rf_pass pass;

    /* An invocation of a compute pass may do several pixels. The front end sets `pixel` to the one
     * that the code it emits next is for. */
    unsigned pixel_count;
    unsigned pixel;

    struct rf_state_block state;
    struct rf_map builtins;               /* from a SpvBuiltIn to its input variable */
    uint32_t inputs[RF_VARYING_COUNT];    /* variables by location, or 0 */
    uint32_t resources[RF_BINDING_COUNT]; /* variables by binding, or 0 */
};

/* Initializes `backend`, `spirv` and `module`. `most_pixels` is how many pixels the front end can
 * interleave in one invocation, which only a large compute pass asks of it. */
void rf_begin_module(struct rf_backend *backend, struct rf_spirv *spirv,
                     const struct rf_shader_source *source, const union rf_shader_key *key,
                     struct rf_module *module, unsigned most_pixels);

/* Releases the back end and its builder. False, with an empty module, if anything failed. */
bool rf_end_module(struct rf_backend *backend);

static inline enum rf_binding rf_texture_binding(const struct rf_backend *backend, unsigned slot)
{
    return rf_stages[backend->source->stage].first_texture_binding + slot;
}

static inline uint32_t rf_scalar_type(enum rf_scalar scalar)
{
    if (scalar == RF_SCALAR_FLOAT)
        return RF_SPIRV_FLOAT;
    return scalar == RF_SCALAR_INT ? RF_SPIRV_INT : RF_SPIRV_UINT;
}
