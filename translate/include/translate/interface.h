/* What every shader agrees on with the driver and with other shaders, whichever language it came
 * from: attribute and varying locations, bindings, and the state that it can read. */
#pragma once

#include <stdint.h>

#include "base/descriptor.h"

enum {
    RF_MAX_TEXTURE_COORDS = 8, /* also the number of fixed-function texture units */
    RF_MAX_TEXTURE_UNITS = 16,
    RF_MAX_DRAW_BUFFERS = 8,
    RF_MAX_LIGHTS = 8,
    RF_MAX_CLIP_PLANES = 8,
    RF_MAX_GENERIC_VARYINGS = 16,
    RF_MAX_PROGRAM_MATRICES = 8,
};

enum rf_stage {
    RF_STAGE_VERTEX,
    RF_STAGE_FRAGMENT,
    RF_STAGE_COUNT,
};

/* Vertex input locations. Generic attribute n is location n, so it aliases a conventional one as
 * on NVIDIA's drivers. */
enum rf_attribute {
    RF_ATTRIBUTE_POSITION,
    RF_ATTRIBUTE_WEIGHT,
    RF_ATTRIBUTE_NORMAL,
    RF_ATTRIBUTE_COLOR,
    RF_ATTRIBUTE_SECONDARY_COLOR,
    RF_ATTRIBUTE_FOG,
    RF_ATTRIBUTE_TEXCOORD0 = 8,
    RF_ATTRIBUTE_COUNT = RF_ATTRIBUTE_TEXCOORD0 + RF_MAX_TEXTURE_COORDS,
};

/* Locations between the stages; each holds four 32-bit components. */
enum rf_varying {
    RF_VARYING_COLOR,
    RF_VARYING_SECONDARY_COLOR,
    RF_VARYING_BACK_COLOR,
    RF_VARYING_BACK_SECONDARY_COLOR,
    RF_VARYING_FOG,
    RF_VARYING_TEXCOORD0,
    /* See enum rf_raster. Only primitives that were set up on the CPU carry it. */
    RF_VARYING_RASTER = RF_VARYING_TEXCOORD0 + RF_MAX_TEXTURE_COORDS,
    RF_VARYING_GENERIC0,
    RF_VARYING_COUNT = RF_VARYING_GENERIC0 + RF_MAX_GENERIC_VARYINGS,
};

/* A transformed vertex in memory: what a capturing vertex shader stores, at the index
 * gl_VertexIndex of RF_BINDING_CAPTURE. */
struct rf_shaded_vertex {
    float position[4]; /* GL's clip space */
    float clip_distances[RF_MAX_CLIP_PLANES];
    float point_size;
    float unused[3];
    float varyings[RF_VARYING_COUNT][4];
};

/* A texture slot is one lookup target of a shader: a sampler in GLSL, a unit elsewhere. */
enum {
    RF_MAX_TEXTURE_SLOTS = 16,
    /* The fragment stage has a second sampler for each slot; see rf_texture_key.white_border. */
    RF_MAX_FRAGMENT_SAMPLERS = 2 * RF_MAX_TEXTURE_SLOTS,
};

/* The slots that one buffer texture may be spread over. Every device binds 2^27 bytes at a time, so
 * this many reach 2^25 texels of the largest format. */
enum {
    RF_MAX_BUFFER_WINDOWS = 4
};

/* Bindings of descriptor set 0, the only one. `refloat translate` has released these numbers, so
 * new ones go at the end. rf_stages says which belong to a stage. */
enum rf_binding {
    RF_BINDING_VERTEX_STATE,   /* uniform vec4[]: the vertex shader's state references, in order */
    RF_BINDING_FRAGMENT_STATE, /* the same for the fragment or compute shader */
    RF_BINDING_UNIFORMS,       /* uniform block: a GLSL program's own uniforms, for both stages */
    RF_BINDING_CAPTURE,        /* storage buffer of struct rf_shaded_vertex */
    RF_BINDING_PIXELS,         /* 2D sampler; see enum rf_raster */
    RF_BINDING_TARGET0,        /* storage images that a compute pass writes */
    RF_BINDING_VERTEX_TEXTURE0 = RF_BINDING_TARGET0 + RF_MAX_DRAW_BUFFERS,
    RF_BINDING_FRAGMENT_TEXTURE0 = RF_BINDING_VERTEX_TEXTURE0 + RF_MAX_TEXTURE_SLOTS,
    RF_BINDING_COUNT = RF_BINDING_FRAGMENT_TEXTURE0 + RF_MAX_FRAGMENT_SAMPLERS,
};

_Static_assert((int)RF_BINDING_COUNT <= (int)RF_MAX_BINDINGS, "a module can describe each binding");

enum rf_texture_target {
    RF_TEXTURE_1D,
    RF_TEXTURE_2D,
    RF_TEXTURE_RECTANGLE,
    RF_TEXTURE_3D,
    RF_TEXTURE_CUBE,
    RF_TEXTURE_1D_ARRAY,
    RF_TEXTURE_2D_ARRAY,
    RF_TEXTURE_BUFFER,
    RF_TEXTURE_TARGET_COUNT,
};

enum rf_texture_operation {
    RF_TEXTURE_SAMPLE,
    RF_TEXTURE_SAMPLE_BIAS,
    RF_TEXTURE_SAMPLE_LEVEL,
    RF_TEXTURE_SAMPLE_GRADIENTS,
    RF_TEXTURE_FETCH, /* one texel, by integer coordinates and an integer level */
    RF_TEXTURE_SIZE,  /* at an integer level */
};

/* What a lookup returns, an attribute holds or a colour buffer takes. */
enum rf_scalar {
    RF_SCALAR_FLOAT,
    RF_SCALAR_INT,
    RF_SCALAR_UINT,
};

enum rf_matrix_name {
    RF_MATRIX_MODELVIEW,
    RF_MATRIX_PROJECTION,
    RF_MATRIX_COLOR,
    RF_MATRIX_TEXTURE0,
    RF_MATRIX_PROGRAM0 = RF_MATRIX_TEXTURE0 + RF_MAX_TEXTURE_COORDS,
    RF_MATRIX_STACK_COUNT = RF_MATRIX_PROGRAM0 + RF_MAX_PROGRAM_MATRICES,
    RF_MATRIX_MODELVIEW_PROJECTION = RF_MATRIX_STACK_COUNT,
};

enum rf_matrix_form {
    RF_MATRIX_INVERSE = 1 << 0,
    RF_MATRIX_TRANSPOSE = 1 << 1,
};

enum rf_material_property {
    RF_MATERIAL_AMBIENT,
    RF_MATERIAL_DIFFUSE,
    RF_MATERIAL_SPECULAR,
    RF_MATERIAL_EMISSION,
    RF_MATERIAL_SHININESS, /* (s, 0, 0, 1) */
    RF_MATERIAL_PROPERTY_COUNT,
};

enum rf_light_property {
    RF_LIGHT_AMBIENT,
    RF_LIGHT_DIFFUSE,
    RF_LIGHT_SPECULAR,
    RF_LIGHT_POSITION,
    RF_LIGHT_ATTENUATION,    /* constant, linear, quadratic, spot exponent */
    RF_LIGHT_SPOT_DIRECTION, /* x, y, z, cosine of the cutoff */
    RF_LIGHT_HALF_VECTOR,
    RF_LIGHT_SPOT_CUTOFF, /* x: in degrees */
    RF_LIGHT_PROPERTY_COUNT,
};

/* Each kind is a list of four-component vectors; the comments say what `index`, `form` and the
 * position in that list select. A face is 0 for front and 1 for back. */
enum rf_state_kind {
    RF_STATE_ENVIRONMENT,   /* index: stage; list: parameters */
    RF_STATE_LOCAL,         /* index: stage; list: parameters */
    RF_STATE_NAMED,         /* list: the fragment program's DECLAREd parameters */
    RF_STATE_MATRIX,        /* index: rf_matrix_name; form: rf_matrix_form; list: rows */
    RF_STATE_NORMAL_SCALE,  /* x: the factor of GL_RESCALE_NORMAL */
    RF_STATE_MATERIAL,      /* form: face; list: rf_material_property */
    RF_STATE_LIGHT,         /* index: light; list: rf_light_property */
    RF_STATE_LIGHT_PRODUCT, /* index: light; form: face; list: ambient, diffuse, specular */
    RF_STATE_LIGHT_MODEL_AMBIENT,
    RF_STATE_SCENE_COLOR,   /* form: face */
    RF_STATE_TEXGEN_EYE,    /* index: unit; list: s, t, r, q */
    RF_STATE_TEXGEN_OBJECT, /* index: unit; list: s, t, r, q */
    RF_STATE_TEXENV_COLOR,  /* list: units */
    RF_STATE_FOG_COLOR,
    RF_STATE_FOG_PARAMETERS,    /* density, start, end, 1 / (end - start) */
    RF_STATE_CLIP_PLANE,        /* list: planes, in eye space */
    RF_STATE_POINT_SIZE,        /* size, minimum, maximum, fade threshold */
    RF_STATE_POINT_ATTENUATION, /* constant, linear, quadratic, 1 */
    RF_STATE_DEPTH_RANGE, /* list: (near, far, far - near, 1), (least, greatest) written depth */
    RF_STATE_ALPHA_REFERENCE, /* x */
    RF_STATE_POLYGON_STIPPLE, /* list: 8 vectors of 4 rows, as integers; bit n is column n */
    RF_STATE_FIRST_VERTEX,    /* x: gl_VertexID - gl_VertexIndex, as an integer */
    /* index: stage; list: texture slots. Integers: a buffer texture's number of texels in z and, if
     * it is spread over several windows, the number in each of them in w. */
    RF_STATE_TEXTURE_LIMIT,
    RF_STATE_TEXTURE_BORDER, /* index: stage; list: texture slots; as a lookup would return it */
    /* Integers: x and y of a pass's first pixel, then its width and height. */
    RF_STATE_PASS_RECTANGLE,
    RF_STATE_PASS_DEPTH, /* z and w: those of the window position of all of a pass's pixels */
    /* index: rf_varying; list: its value at a pass's first pixel, its step in x, its step in y. */
    RF_STATE_PASS_PLANE,
};

/* `count` vectors of a kind's list, from `first` on. */
struct rf_state_reference {
    uint8_t kind; /* enum rf_state_kind */
    uint8_t index;
    uint16_t form;
    uint16_t first;
    uint16_t count;
};
