/* OpenGL 2.1's fixed function as programs of the IR.
 *
 * Keys are compared by their bytes: they have no padding, and what does not apply is zero. Each
 * function takes a zeroed program and finishes it, or returns false when out of memory. Release
 * the program either way. */
#pragma once

#include "translate/ir.h"

enum rf_light_flag {
    RF_LIGHT_IS_ON = 1 << 0,
    RF_LIGHT_IS_LOCAL = 1 << 1, /* at a position, and not in a direction */
    RF_LIGHT_IS_ATTENUATED = 1 << 2,
    RF_LIGHT_IS_SPOT = 1 << 3,
};

enum rf_texgen_mode {
    RF_TEXGEN_OFF,
    RF_TEXGEN_OBJECT_LINEAR,
    RF_TEXGEN_EYE_LINEAR,
    RF_TEXGEN_SPHERE_MAP,
    RF_TEXGEN_REFLECTION_MAP,
    RF_TEXGEN_NORMAL_MAP,
};

enum rf_normal_mode {
    RF_NORMAL_UNCHANGED,
    RF_NORMAL_RESCALED,
    RF_NORMAL_NORMALIZED,
};

struct rf_fixed_vertex_key {
    uint32_t varyings; /* those to write, without the back colours */
    /* Properties that follow the colour: bit face * RF_MATERIAL_PROPERTY_COUNT + property. */
    uint16_t tracked_materials;
    uint8_t lighting;
    uint8_t two_sided;
    uint8_t local_viewer;
    uint8_t separate_specular;
    uint8_t normal_mode;    /* enum rf_normal_mode */
    uint8_t fog_coordinate; /* fog is the attribute, and not the distance from the eye's plane */
    uint8_t point_attenuation;
    uint8_t texture_matrices; /* the units whose matrix is applied */
    uint8_t unused[2];
    uint8_t lights[RF_MAX_LIGHTS];            /* enum rf_light_flag */
    uint8_t texgen[RF_MAX_TEXTURE_COORDS][4]; /* enum rf_texgen_mode */
};

enum rf_combine_function {
    RF_COMBINE_REPLACE,
    RF_COMBINE_MODULATE,
    RF_COMBINE_ADD,
    RF_COMBINE_ADD_SIGNED,
    RF_COMBINE_INTERPOLATE,
    RF_COMBINE_SUBTRACT,
    RF_COMBINE_DOT3,
};

enum rf_combine_source {
    RF_SOURCE_PREVIOUS,
    RF_SOURCE_PRIMARY,
    RF_SOURCE_CONSTANT,
    RF_SOURCE_TEXTURE0,
};

struct rf_combine_argument {
    uint8_t source;     /* enum rf_combine_source */
    uint8_t alpha;      /* alpha stands for every component */
    uint8_t complement; /* one minus the value */
};

/* All zeroes passes the previous result on. */
struct rf_combiner {
    uint8_t function; /* enum rf_combine_function */
    uint8_t shift;    /* the result is scaled by two to this power */
    struct rf_combine_argument arguments[3];
};

/* Every texture environment is given in terms of GL_COMBINE. */
struct rf_fixed_unit_key {
    uint8_t target;     /* enum rf_texture_target, if a combiner reads this unit's texture */
    uint8_t shadow;     /* it compares depth */
    uint8_t unbounded;  /* its values may lie outside [0, 1] */
    uint8_t dot3_alpha; /* alpha is the result of the colour's RF_COMBINE_DOT3 */
    struct rf_combiner color;
    struct rf_combiner alpha;
};

struct rf_fixed_fragment_key {
    uint8_t clamp;            /* the combiners' arguments and results stay within [0, 1] */
    uint8_t unbounded_colors; /* the interpolated colours may lie outside it */
    uint8_t color_sum;
    uint8_t fog; /* enum rf_fog_mode */
    struct rf_fixed_unit_key units[RF_MAX_TEXTURE_COORDS];
};

bool rf_build_fixed_vertex(struct rf_ir_program *program, const struct rf_fixed_vertex_key *key);
bool rf_build_fixed_fragment(struct rf_ir_program *program,
                             const struct rf_fixed_fragment_key *key);

/* Attribute 0 is the clip position, x of attribute 1 the point size, and the attributes that
 * follow are the `varyings`, lowest first, for as long as they last. */
bool rf_build_pass_through(struct rf_ir_program *program, uint32_t varyings);

unsigned rf_combine_argument_count(enum rf_combine_function function);
