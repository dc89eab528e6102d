/* The GL state that drawing depends on, grouped by attribute bit, with values as the program gave
 * them. gl/ writes it and draw/ reads it. */
#pragma once

#include <GL/gl.h>
#include <stdbool.h>

#include "base/format.h"
#include "draw/matrix.h"
#include "gpu/image.h"
#include "translate/interface.h"

enum {
    RF_FRONT,
    RF_BACK
};

/* What a vertex carries beside its attributes. Shaders never see these. */
enum {
    RF_ATTRIBUTE_EDGE_FLAG = RF_ATTRIBUTE_COUNT, /* x is zero or one */
    RF_ATTRIBUTE_COLOR_INDEX,
    /* The values of glMaterial between glBegin and glEnd. Add face * RF_MATERIAL_PROPERTY_COUNT +
     * property. */
    RF_ATTRIBUTE_MATERIAL0,
    RF_VERTEX_VALUE_COUNT = RF_ATTRIBUTE_MATERIAL0 + 2 * RF_MATERIAL_PROPERTY_COUNT,
};

struct rf_raster_position {
    bool valid;
    float window[4];
    float distance;
    float color[4];
    float secondary_color[4];
    float index;
    float texcoords[RF_MAX_TEXTURE_COORDS][4];
};

struct rf_current_state {
    union rf_vector values[RF_ATTRIBUTE_MATERIAL0];
    uint16_t integer_mask; /* attributes last set by glVertexAttribI*, which hold integers */
    uint16_t unsigned_mask;
    struct rf_raster_position raster;
};

struct rf_transform_state {
    GLenum matrix_mode;
    float clip_planes[RF_MAX_CLIP_PLANES][4]; /* eye space */
    bool clip_plane_enabled[RF_MAX_CLIP_PLANES];
    bool normalize;
    bool rescale_normal;
    bool depth_clamp;
};

struct rf_viewport_state {
    struct rf_gpu_rect rect;
    float depth_range[2];
};

struct rf_scissor_state {
    bool enabled;
    struct rf_gpu_rect rect;
};

struct rf_light {
    bool enabled;
    float ambient[4];
    float diffuse[4];
    float specular[4];
    float position[4];       /* eye space */
    float spot_direction[3]; /* eye space */
    float spot_exponent;
    float spot_cutoff;
    float attenuation[3];
};

struct rf_lighting_state {
    bool enabled;
    GLenum shade_model;
    struct rf_light lights[RF_MAX_LIGHTS];
    /* While `color_material` is on, the properties that it tracks are the current colour instead:
     * read them with rf_material(). */
    float materials[2][RF_MATERIAL_PROPERTY_COUNT][4];
    float color_indexes[2][3];
    float model_ambient[4];
    bool local_viewer;
    bool two_sided;
    GLenum color_control;
    bool color_material;
    GLenum color_material_face;
    GLenum color_material_mode;
    GLenum clamp_vertex_color;
};

struct rf_fog_state {
    bool enabled;
    bool color_sum;
    GLenum mode;
    GLenum source;
    float color[4];
    float density;
    float start;
    float end;
    float index;
};

struct rf_point_state {
    float size;
    float min_size;
    float max_size;
    float fade_threshold;
    float attenuation[3];
    bool smooth;
    bool sprite;
    bool coord_replace[RF_MAX_TEXTURE_COORDS];
    GLenum sprite_origin;
    GLenum sprite_r_mode;
};

struct rf_line_state {
    float width;
    bool smooth;
    bool stipple;
    GLint stipple_pattern;
    GLint stipple_repeat;
};

struct rf_polygon_state {
    bool cull;
    GLenum cull_face;
    GLenum front_face;
    GLenum mode[2];
    bool smooth;
    bool stipple;
    bool offset_point;
    bool offset_line;
    bool offset_fill;
    float offset_factor;
    float offset_units;
};

struct rf_texgen {
    bool enabled;
    GLenum mode;
    float object_plane[4];
    float eye_plane[4];
};

/* Index 0 is for colour and 1 for alpha. */
struct rf_texture_environment {
    GLenum mode;
    float color[4];
    GLenum combine[2];
    GLenum sources[2][3];
    GLenum operands[2][3];
    float scale[2];
};

struct rf_texture_unit_state {
    bool enabled[RF_TEXTURE_TARGET_COUNT];
    struct rf_texgen texgen[4];
    struct rf_texture_environment environment;
    float lod_bias;
};

struct rf_texture_state {
    GLuint active_unit; /* from 0 */
    struct rf_texture_unit_state units[RF_MAX_TEXTURE_UNITS];
};

struct rf_multisample_state {
    bool enabled;
    bool alpha_to_coverage;
    bool alpha_to_one;
    bool coverage;
    bool coverage_invert;
    float coverage_value;
};

struct rf_depth_state {
    bool test;
    bool write;
    GLenum function;
    float clear;
    bool bounds_test;
    float bounds[2];
};

struct rf_stencil_face {
    GLenum function;
    GLint reference;
    GLuint value_mask;
    GLuint write_mask;
    GLenum fail;
    GLenum depth_fail;
    GLenum depth_pass;
};

/* EXT_stencil_two_side has a back face of its own, apart from OpenGL 2.0's. */
enum {
    RF_BACK_EXT = RF_BACK + 1
};

struct rf_stencil_state {
    bool test;
    bool two_side_ext;
    GLenum active_face_ext;
    struct rf_stencil_face faces[RF_BACK_EXT + 1];
    GLint clear;
};

/* In pairs, index 0 is for colour and 1 for alpha. */
struct rf_color_state {
    bool alpha_test;
    GLenum alpha_function;
    float alpha_reference;
    bool blend;
    GLenum blend_source[2];
    GLenum blend_destination[2];
    GLenum blend_equation[2];
    float blend_color[4];
    bool dither;
    bool color_logic_op;
    bool index_logic_op;
    GLenum logic_op;
    bool write_mask[4];
    GLuint index_mask;
    union rf_vector clear;
    float clear_index;
    GLenum clamp_fragment_color;
    GLenum clamp_read_color;
};

/* These belong to GL_ENABLE_BIT alone. */
struct rf_program_state {
    bool vertex_program;
    bool fragment_program; /* the NV and the ARB target share one enable */
    bool point_size;
    bool two_sided;
    bool rasterizer_discard;
};

struct rf_render_state {
    struct rf_current_state current;
    struct rf_matrix matrices[RF_MATRIX_STACK_COUNT]; /* the top of each stack */
    struct rf_transform_state transform;
    struct rf_viewport_state viewport;
    struct rf_scissor_state scissor;
    struct rf_lighting_state lighting;
    struct rf_fog_state fog;
    struct rf_point_state point;
    struct rf_line_state line;
    struct rf_polygon_state polygon;
    uint32_t polygon_stipple[32]; /* bit n of a row is column n */
    struct rf_texture_state texture;
    struct rf_multisample_state multisample;
    struct rf_depth_state depth;
    struct rf_stencil_state stencil;
    struct rf_color_state color;
    struct rf_program_state program;
};

/* The material properties that follow the current colour: bit face * RF_MATERIAL_PROPERTY_COUNT +
 * property. */
uint32_t rf_tracked_materials(const struct rf_lighting_state *lighting);

const float *rf_material(const struct rf_render_state *state, unsigned face,
                         enum rf_material_property property);

/* The four components of a vertex value that has no array. Materials ignore the current colour. */
const float *rf_current_value(const struct rf_render_state *state, unsigned attribute);

/* Whether constant, linear and quadratic factors of a light or of points have any effect. */
static inline bool rf_attenuates(const float factors[3])
{
    return factors[0] != 1 || factors[1] != 0 || factors[2] != 0;
}

/* Any stack's top, or RF_MATRIX_MODELVIEW_PROJECTION. */
struct rf_matrix rf_named_matrix(const struct rf_render_state *state, enum rf_matrix_name name);
