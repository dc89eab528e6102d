/* The texture functions. Their names are regular, so one record describes any of them. */
#pragma once

#include "glsl/tree/type.h"

struct rf_glsl_lookup {
    struct rf_texture_slot sampler;
    uint8_t mode;       /* enum rf_texture_operation */
    uint8_t is_generic; /* from 1.30: the name has no target, and a comparison gives one float */
    uint8_t projective;
    uint8_t coordinate_count; /* components of the argument */
    uint8_t has_level;        /* RF_TEXTURE_FETCH and RF_TEXTURE_SIZE */
    uint8_t has_level_in_w;   /* Cg's RF_TEXTURE_SAMPLE_LEVEL, whose one argument is a vec4 */
    uint8_t has_offset;
    int8_t offset[3];
};

enum {
    RF_GLSL_MAX_LOOKUP_PARAMETERS = 5,
    RF_GLSL_MAX_LOOKUP_FORMS = 4,
};

struct rf_glsl_target {
    const char *name;
    uint8_t dimensions; /* of a coordinate, without the layer */
    uint8_t size_count; /* components of its size */
    bool is_array;
    bool has_levels;
    bool can_project;
    bool can_offset;
    bool can_fetch;
};

extern const struct rf_glsl_target rf_glsl_targets[RF_TEXTURE_TARGET_COUNT];

/* Lists the overloads of a name that a call with this sampler might mean, and returns how many
 * there are. Their offsets are zero. */
unsigned rf_glsl_lookup_forms(const char *name, enum rf_stage stage, unsigned features,
                              struct rf_texture_slot sampler,
                              struct rf_glsl_lookup forms[RF_GLSL_MAX_LOOKUP_FORMS]);

/* Lists the parameters, from the sampler on, and returns their count. `offset_index` is set to the
 * position of the offset among them, or to 0. */
unsigned rf_glsl_lookup_parameters(const struct rf_glsl_lookup *lookup,
                                   const struct rf_glsl_type *types[RF_GLSL_MAX_LOOKUP_PARAMETERS],
                                   unsigned *offset_index);

const struct rf_glsl_type *rf_glsl_lookup_result(const struct rf_glsl_lookup *lookup);

static inline enum rf_glsl_base rf_glsl_scalar_base(enum rf_scalar scalar)
{
    return scalar == RF_SCALAR_FLOAT ? RF_GLSL_FLOAT
           : scalar == RF_SCALAR_INT ? RF_GLSL_INT
                                     : RF_GLSL_UINT;
}

static inline enum rf_scalar rf_glsl_base_scalar(enum rf_glsl_base base)
{
    return base == RF_GLSL_INT    ? RF_SCALAR_INT
           : base == RF_GLSL_UINT ? RF_SCALAR_UINT
                                  : RF_SCALAR_FLOAT;
}
