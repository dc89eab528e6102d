/* What every front end gives the driver: a source for each stage, from which a key makes a module.
 */
#pragma once

#include <stdbool.h>

#include "translate/stage.h"

enum {
    RF_MAX_FLAT_STATE = RF_ATTRIBUTE_COUNT - 2
};

/* One variant, as SPIR-V with the entry point "main". Both arrays are from malloc(). */
struct rf_module {
    uint32_t *words;
    size_t word_count;
    struct rf_state_reference *references; /* what fills the stage's state binding, in order */
    size_t reference_count;
    struct rf_descriptors descriptors; /* by enum rf_binding */
    /* The attributes or varyings that are declared as inputs. A pass declares none, and has here
     * the varyings whose planes it reads. */
    uint32_t inputs;
    /* Bit n, below RF_MAX_FLAT_STATE: vector n of the state is the flat input at location n. */
    uint32_t flat_state;
    uint32_t workgroup_size[2]; /* RF_PASS_COMPUTE: the pixels that one workgroup does */
};

struct rf_texture_slot {
    uint8_t target; /* enum rf_texture_target */
    uint8_t shadow; /* declared as a shadow lookup */
    uint8_t scalar; /* enum rf_scalar that it is declared to return */
    uint8_t unit;   /* where its texture is bound; GLSL programs change this at run time */
};

/* The fog that follows an ARB fragment program with a fog option, or fixed function. */
enum rf_fog_mode {
    RF_FOG_NONE,
    RF_FOG_LINEAR,
    RF_FOG_EXP,
    RF_FOG_EXP2,
};

/* One stage of an assembly program, of a linked GLSL program or of fixed function. Its front end
 * embeds this in whatever else it keeps. */
struct rf_shader_source {
    enum rf_stage stage;
    uint32_t inputs;  /* a mask of the attributes or varyings that it reads */
    uint32_t outputs; /* a mask of the varyings, or of the colours, that it writes */

    /* Masks of varyings, by what the source declared of them. */
    uint32_t flat_inputs;
    uint32_t noperspective_inputs;
    uint32_t centroid_inputs;
    uint32_t smooth_inputs; /* colours that are interpolated whatever the shade model says */
    uint32_t invariant_outputs;

    uint32_t texture_slots; /* a mask of the `slots` in use */
    struct rf_texture_slot slots[RF_MAX_TEXTURE_SLOTS];

    bool sums_colors; /* vertex: colour sum is on, whatever GL_COLOR_SUM says */

    /* The rest of the flags are a fragment stage's. */
    bool writes_depth;
    /* The depth that it writes is tested against the depth range, unless depth clamping is on. That
     * test takes the place of clipping to the near and far planes. */
    bool clips_depth;
    bool never_discards;
    bool keeps_other_targets; /* a colour buffer that is not among its `outputs` stays as it is */
    bool reads_point_coord;
    /* Vulkan's own count of primitives knows neither quads nor merged draws. So RF_VARYING_FOG
     * carries the number n of the primitive since glBegin, as y = n % 4096 and z = n / 4096. */
    bool reads_primitive_id;
    bool allows_pass;   /* it needs nothing of a rasterizer, such as derivatives or facing */
    bool is_arithmetic; /* it is long enough for a large dispatch to gain by interleaving pixels */

    const char *text; /* for dumps; NULL for fixed function */
    size_t text_length;

    /* Returns false, with nothing to free, when out of memory or past SPIR-V's limits. */
    bool (*emit)(const struct rf_shader_source *source, const union rf_shader_key *key,
                 struct rf_module *module);
};

void rf_module_free(struct rf_module *module);
