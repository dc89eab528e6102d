/* The built-in variables, and the built-in functions other than texture lookups. */
#pragma once

#include "glsl/tree/tree.h"

enum {
    RF_GLSL_VERTEX_ONLY = 1 << RF_STAGE_VERTEX,
    RF_GLSL_FRAGMENT_ONLY = 1 << RF_STAGE_FRAGMENT,
};

/* What a built-in function does. Several names may do the same. */
enum rf_glsl_operation {
    RF_GLSL_FN_RADIANS,
    RF_GLSL_FN_DEGREES,
    RF_GLSL_FN_SIN,
    RF_GLSL_FN_COS,
    RF_GLSL_FN_TAN,
    RF_GLSL_FN_ASIN,
    RF_GLSL_FN_ACOS,
    RF_GLSL_FN_ATAN,
    RF_GLSL_FN_ATAN2,
    RF_GLSL_FN_POW,
    RF_GLSL_FN_EXP,
    RF_GLSL_FN_LOG,
    RF_GLSL_FN_EXP2,
    RF_GLSL_FN_LOG2,
    RF_GLSL_FN_SQRT,
    RF_GLSL_FN_INVERSESQRT,
    RF_GLSL_FN_ABS,
    RF_GLSL_FN_SIGN,
    RF_GLSL_FN_FLOOR,
    RF_GLSL_FN_CEIL,
    RF_GLSL_FN_FRACT,
    RF_GLSL_FN_MOD,
    RF_GLSL_FN_MIN,
    RF_GLSL_FN_MAX,
    RF_GLSL_FN_CLAMP,
    RF_GLSL_FN_MIX,
    RF_GLSL_FN_STEP,
    RF_GLSL_FN_SMOOTHSTEP,
    RF_GLSL_FN_LENGTH,
    RF_GLSL_FN_DISTANCE,
    RF_GLSL_FN_DOT,
    RF_GLSL_FN_CROSS,
    RF_GLSL_FN_NORMALIZE,
    RF_GLSL_FN_FACEFORWARD,
    RF_GLSL_FN_REFLECT,
    RF_GLSL_FN_REFRACT,
    RF_GLSL_FN_PRODUCT,
    RF_GLSL_FN_OUTER_PRODUCT,
    RF_GLSL_FN_TRANSPOSE,
    RF_GLSL_FN_LESS,
    RF_GLSL_FN_LESS_EQUAL,
    RF_GLSL_FN_GREATER,
    RF_GLSL_FN_GREATER_EQUAL,
    RF_GLSL_FN_EQUAL,
    RF_GLSL_FN_NOT_EQUAL,
    RF_GLSL_FN_ANY,
    RF_GLSL_FN_ALL,
    RF_GLSL_FN_NOT,
    RF_GLSL_FN_DFDX,
    RF_GLSL_FN_DFDY,
    RF_GLSL_FN_FWIDTH,
    RF_GLSL_FN_NOISE,
    RF_GLSL_FN_TRUNCATE,
    RF_GLSL_FN_ROUND,
    RF_GLSL_FN_SINH,
    RF_GLSL_FN_COSH,
    RF_GLSL_FN_TANH,
    RF_GLSL_FN_ASINH,
    RF_GLSL_FN_ACOSH,
    RF_GLSL_FN_ATANH,
    RF_GLSL_FN_MODF,
    RF_GLSL_FN_SELECT,
    RF_GLSL_FN_ISNAN,
    RF_GLSL_FN_ISINF,
    RF_GLSL_FN_SATURATE,
    RF_GLSL_FN_FMOD,
    RF_GLSL_FN_LOG10,
    RF_GLSL_FN_DETERMINANT,
    RF_GLSL_FN_SINCOS,
    RF_GLSL_FN_LIT,
    RF_GLSL_FN_MUL,
    RF_GLSL_OPERATION_COUNT,
};

struct rf_glsl_builtin_function {
    const char *name;
    /* Overloads, separated by spaces: a letter for the result, then one for each parameter.
     *
     *   g i u a float, int, uint or bool of 1 to 4 components, the same number for all
     *   v j w b float, int, uint or bool of 2 to 4 components, likewise
     *   f I U B one float, int, uint or bool
     *   2 3 4   a vector of that many floats
     *   q       a square matrix
     *   0       void
     *   m t     a matrix and its transpose, whose columns are v and whose rows are r */
    const char *overloads;
    enum rf_glsl_operation operation;
    unsigned needs;        /* enum rf_glsl_feature */
    unsigned stages;       /* mask; 0 for both */
    unsigned output_count; /* that many of its last parameters are out */
};

extern const struct rf_glsl_builtin_function rf_glsl_builtin_functions[];
extern const size_t rf_glsl_builtin_function_count;

/* A member of a built-in uniform's struct, and where it lies in the state's list. */
struct rf_glsl_state_member {
    const char *name;
    uint8_t size;
    uint8_t vector;
    uint8_t component;
};

struct rf_glsl_state_struct {
    const char *name;
    uint8_t vectors;
    bool has_two_kinds; /* its second vector is the next enum rf_state_kind */
    struct rf_glsl_state_member members[12];
};

enum rf_glsl_special {
    RF_GLSL_POSITION,
    RF_GLSL_POINT_SIZE,
    RF_GLSL_CLIP_VERTEX,
    RF_GLSL_VERTEX_ID,
    RF_GLSL_INSTANCE_ID,
    RF_GLSL_FRAG_COORD,
    RF_GLSL_FRONT_FACING,
    RF_GLSL_POINT_COORD,
    RF_GLSL_PRIMITIVE_ID,
    RF_GLSL_FRAG_DEPTH,
    RF_GLSL_SPECIAL_COUNT,
};

struct rf_glsl_builtin_variable {
    const char *name;
    const char *type; /* or else `layout` */
    const struct rf_glsl_state_struct *layout;
    unsigned length;
    enum rf_glsl_storage storage;
    unsigned stages; /* mask; 0 for both */
    unsigned needs;  /* enum rf_glsl_feature */
    bool is_read_only;
    bool is_packed; /* a varying with no location of its own */

    /* A constant's value, the location of an attribute, varying or output, or the enum
     * rf_glsl_special of any other variable that is not state. */
    int value;
    unsigned (*option)(const struct rf_glsl_options *options); /* gives a constant's, if set */
    /* RF_GLSL_STATE, without its count. An element adds its index to `index`, or else to `first`.
     */
    struct rf_state_reference state;
    bool is_list;
};

/* Makes the variable if there is a built-in one of this name in the stage; otherwise NULL. */
struct rf_glsl_variable *rf_glsl_builtin_variable(struct rf_glsl_session *session,
                                                  struct rf_glsl_name *name, enum rf_stage stage,
                                                  unsigned features);

/* The type of that name among the structs of built-in uniforms, or NULL. */
const struct rf_glsl_type *rf_glsl_builtin_struct(struct rf_glsl_session *session,
                                                  const char *name);
