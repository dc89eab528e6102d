/* The rows and attribute groups of plain state. */
#include <stdlib.h>

#include "draw/software.h"
#include "framebuffer/framebuffer.h"
#include "state/private.h"

static struct rf_texture_unit_state *active_unit(struct rf_context *ctx)
{
    return &ctx->state.texture.units[ctx->state.texture.active_unit];
}

static void *target_switch(struct rf_context *ctx, GLenum name)
{
    bool *enabled = active_unit(ctx)->enabled;
    switch (name) {
    case GL_TEXTURE_1D:
        return &enabled[RF_TEXTURE_1D];
    case GL_TEXTURE_2D:
        return &enabled[RF_TEXTURE_2D];
    case GL_TEXTURE_3D:
        return &enabled[RF_TEXTURE_3D];
    case GL_TEXTURE_CUBE_MAP:
        return &enabled[RF_TEXTURE_CUBE];
    default:
        return &enabled[RF_TEXTURE_RECTANGLE];
    }
}

static void *texgen_switch(struct rf_context *ctx, GLenum name)
{
    if (!rf_check_coordinate_unit(ctx))
        return NULL;
    return &active_unit(ctx)->texgen[name - GL_TEXTURE_GEN_S].enabled;
}

static void *texture_coordinates(struct rf_context *ctx, GLenum name)
{
    if (!rf_check_coordinate_unit(ctx))
        return NULL;
    unsigned unit = ctx->state.texture.active_unit;
    if (name == GL_CURRENT_RASTER_TEXTURE_COORDS)
        return ctx->state.current.raster.texcoords[unit];
    return ctx->state.current.values[RF_ATTRIBUTE_TEXCOORD0 + unit].f;
}

static bool active_texture(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    (void)name;
    value->i[0] = GL_TEXTURE0 + ctx->state.texture.active_unit;
    return true;
}

static bool edge_flag(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    (void)name;
    value->b[0] = ctx->state.current.values[RF_ATTRIBUTE_EDGE_FLAG].f[0] != 0;
    return true;
}

static const struct matrix_queries {
    GLenum mode; /* 0 for the current one */
    GLenum plain;
    GLenum transpose;
    GLenum depth;
} matrix_queries[] = {
    {GL_MODELVIEW, GL_MODELVIEW_MATRIX, GL_TRANSPOSE_MODELVIEW_MATRIX, GL_MODELVIEW_STACK_DEPTH},
    {GL_PROJECTION, GL_PROJECTION_MATRIX, GL_TRANSPOSE_PROJECTION_MATRIX,
     GL_PROJECTION_STACK_DEPTH},
    {GL_TEXTURE, GL_TEXTURE_MATRIX, GL_TRANSPOSE_TEXTURE_MATRIX, GL_TEXTURE_STACK_DEPTH},
    {GL_COLOR, GL_COLOR_MATRIX, GL_TRANSPOSE_COLOR_MATRIX, GL_COLOR_MATRIX_STACK_DEPTH},
    {0, GL_CURRENT_MATRIX_ARB, GL_TRANSPOSE_CURRENT_MATRIX_ARB, GL_CURRENT_MATRIX_STACK_DEPTH_ARB},
};

static bool matrix_value(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    const struct matrix_queries *queries = matrix_queries;
    while (queries->mode && name != queries->plain && name != queries->transpose &&
           name != queries->depth)
        queries++;
    enum rf_matrix_name stack;
    if (!rf_matrix_of_mode(ctx, queries->mode ? queries->mode : ctx->state.transform.matrix_mode,
                           &stack))
        return false;

    struct rf_matrix matrix = ctx->state.matrices[stack];
    if (name == queries->transpose)
        matrix = rf_matrix_transpose(&matrix);
    if (name == queries->depth)
        value->i[0] = (GLint)rf_state_private(ctx)->matrix_stacks[stack].below.count + 1;
    else
        memcpy(value->f, matrix.m, sizeof matrix.m);
    return true;
}

static bool stencil_value(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    const struct rf_stencil_face *face = rf_active_stencil_face(ctx);
    if (name == GL_STENCIL_BACK_REF)
        face = &ctx->state.stencil.faces[RF_BACK];
    GLint largest = (1 << rf_framebuffer_stencil_bits(ctx)) - 1;
    /* In the order of their enums. */
    const GLuint members[] = {face->function,   face->value_mask,
                              face->fail,       face->depth_fail,
                              face->depth_pass, RF_CLAMP(face->reference, 0, largest),
                              face->write_mask};
    value->i[0] = members[(name == GL_STENCIL_BACK_REF ? GL_STENCIL_REF : name) - GL_STENCIL_FUNC];
    return true;
}

static bool clamped_color(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    const struct rf_color_state *color = &ctx->state.color;
    if (name == GL_ALPHA_TEST_REF)
        rf_report_color(ctx, value->f, &color->alpha_reference, 1);
    else if (name == GL_FOG_COLOR)
        rf_report_color(ctx, value->f, ctx->state.fog.color, 4);
    else
        rf_report_color(ctx, value->f, name == GL_BLEND_COLOR ? color->blend_color : color->clear.f,
                        4);
    return true;
}

static bool device_limit(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    value->i[0] = name == GL_SUBPIXEL_BITS ? ctx->device->subpixel_bits : ctx->device->max_viewport;
    value->i[1] = value->i[0];
    return true;
}

static bool size_range(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    bool points = name == GL_ALIASED_POINT_SIZE_RANGE || name == GL_SMOOTH_POINT_SIZE_RANGE;
    value->f[0] = 1;
    value->f[1] = points ? rf_max_point_size(ctx->device) : rf_max_line_width(ctx->device);
    return true;
}

/* Smooth points and lines can have any size, so this just reports what a GeForce does. */
static bool size_granularity(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    (void)ctx;
    (void)name;
    value->f[0] = 0.125f;
    return true;
}

#define STATE(member) RF_STORED(struct rf_context, state.member), .place = RF_IN_CONTEXT
#define UNIT(member) RF_STORED_UNIT(struct rf_context, state.member), .place = RF_IN_CONTEXT
#define SWITCH(member) STATE(member), .kind = RF_SWITCH_SERVER
#define PART(value_type, components, member)                             \
    .type = (value_type), .count = (components), .place = RF_IN_CONTEXT, \
    .offset = offsetof(struct rf_context, state.member)
#define PRIVATE(member) RF_STORED(struct rf_state_private, member)
#define UNIT_SWITCH(function) RF_LOCATED(RF_VALUE_BOOL, 1, function), .kind = RF_SWITCH_SERVER
#define MATRIX RF_COMPUTED(RF_VALUE_FLOAT, 16, matrix_value)
#define MATRIX_DEPTH RF_COMPUTED(RF_VALUE_INT, 1, matrix_value)

static const struct rf_value_row values[] = {
    {GL_CURRENT_COLOR, UNIT(current.values[RF_ATTRIBUTE_COLOR].f)},
    {GL_CURRENT_SECONDARY_COLOR, UNIT(current.values[RF_ATTRIBUTE_SECONDARY_COLOR].f)},
    {GL_CURRENT_INDEX, STATE(current.values[RF_ATTRIBUTE_COLOR_INDEX].f[0])},
    {GL_CURRENT_TEXTURE_COORDS, RF_LOCATED(RF_VALUE_FLOAT, 4, texture_coordinates)},
    {GL_CURRENT_NORMAL, PART(RF_VALUE_UNIT_FLOAT, 3, current.values[RF_ATTRIBUTE_NORMAL])},
    {GL_CURRENT_FOG_COORD, STATE(current.values[RF_ATTRIBUTE_FOG].f[0])},
    {GL_EDGE_FLAG, RF_COMPUTED(RF_VALUE_BOOL, 1, edge_flag)},
    {GL_CURRENT_RASTER_POSITION, STATE(current.raster.window)},
    {GL_CURRENT_RASTER_DISTANCE, STATE(current.raster.distance)},
    {GL_CURRENT_RASTER_COLOR, UNIT(current.raster.color)},
    {GL_CURRENT_RASTER_SECONDARY_COLOR, UNIT(current.raster.secondary_color)},
    {GL_CURRENT_RASTER_INDEX, STATE(current.raster.index)},
    {GL_CURRENT_RASTER_TEXTURE_COORDS, RF_LOCATED(RF_VALUE_FLOAT, 4, texture_coordinates)},
    {GL_CURRENT_RASTER_POSITION_VALID, STATE(current.raster.valid)},

    {GL_MATRIX_MODE, STATE(transform.matrix_mode)},
    {GL_MODELVIEW_MATRIX, MATRIX, .names = 3},
    {GL_COLOR_MATRIX, MATRIX},
    {GL_TRANSPOSE_MODELVIEW_MATRIX, MATRIX, .names = 4},
    {GL_CURRENT_MATRIX_ARB, MATRIX},
    {GL_TRANSPOSE_CURRENT_MATRIX_ARB, MATRIX},
    {GL_MODELVIEW_STACK_DEPTH, MATRIX_DEPTH, .names = 3},
    {GL_COLOR_MATRIX_STACK_DEPTH, MATRIX_DEPTH},
    {GL_CURRENT_MATRIX_STACK_DEPTH_ARB, MATRIX_DEPTH},
    {GL_VIEWPORT, PART(RF_VALUE_INT, 4, viewport.rect)},
    {GL_DEPTH_RANGE, UNIT(viewport.depth_range)},
    {GL_NORMALIZE, SWITCH(transform.normalize)},
    {GL_RESCALE_NORMAL, SWITCH(transform.rescale_normal)},
    {GL_CLIP_PLANE0, SWITCH(transform.clip_plane_enabled[0]), .names = RF_MAX_CLIP_PLANES,
     .stride = sizeof(bool)},
    {GL_DEPTH_CLAMP_NV, SWITCH(transform.depth_clamp), .extension = RF_NV_depth_clamp},

    {GL_FOG, SWITCH(fog.enabled)},
    {GL_FOG_COLOR, RF_COMPUTED(RF_VALUE_UNIT_FLOAT, 4, clamped_color)},
    {GL_FOG_INDEX, STATE(fog.index)},
    {GL_FOG_DENSITY, STATE(fog.density)},
    {GL_FOG_START, STATE(fog.start)},
    {GL_FOG_END, STATE(fog.end)},
    {GL_FOG_MODE, STATE(fog.mode)},
    {GL_FOG_COORD_SRC, STATE(fog.source)},
    {GL_COLOR_SUM, SWITCH(fog.color_sum)},

    {GL_SHADE_MODEL, STATE(lighting.shade_model)},
    {GL_LIGHTING, SWITCH(lighting.enabled)},
    {GL_LIGHT0, SWITCH(lighting.lights[0].enabled), .names = RF_MAX_LIGHTS,
     .stride = sizeof(struct rf_light)},
    {GL_COLOR_MATERIAL, SWITCH(lighting.color_material)},
    {GL_COLOR_MATERIAL_PARAMETER, STATE(lighting.color_material_mode)},
    {GL_COLOR_MATERIAL_FACE, STATE(lighting.color_material_face)},
    {GL_LIGHT_MODEL_AMBIENT, UNIT(lighting.model_ambient)},
    {GL_LIGHT_MODEL_LOCAL_VIEWER, STATE(lighting.local_viewer)},
    {GL_LIGHT_MODEL_TWO_SIDE, STATE(lighting.two_sided)},
    {GL_LIGHT_MODEL_COLOR_CONTROL, STATE(lighting.color_control)},

    {GL_POINT_SIZE, STATE(point.size)},
    {GL_POINT_SMOOTH, SWITCH(point.smooth)},
    {GL_POINT_SPRITE, SWITCH(point.sprite)},
    {GL_POINT_SIZE_MIN, STATE(point.min_size)},
    {GL_POINT_SIZE_MAX, STATE(point.max_size)},
    {GL_POINT_FADE_THRESHOLD_SIZE, STATE(point.fade_threshold)},
    {GL_POINT_DISTANCE_ATTENUATION, STATE(point.attenuation)},
    {GL_POINT_SPRITE_COORD_ORIGIN, STATE(point.sprite_origin)},
    {GL_POINT_SPRITE_R_MODE_NV, STATE(point.sprite_r_mode)},
    {GL_LINE_WIDTH, STATE(line.width)},
    {GL_LINE_SMOOTH, SWITCH(line.smooth)},
    {GL_LINE_STIPPLE, SWITCH(line.stipple)},
    {GL_LINE_STIPPLE_PATTERN, STATE(line.stipple_pattern)},
    {GL_LINE_STIPPLE_REPEAT, STATE(line.stipple_repeat)},
    {GL_CULL_FACE, SWITCH(polygon.cull)},
    {GL_CULL_FACE_MODE, STATE(polygon.cull_face)},
    {GL_FRONT_FACE, STATE(polygon.front_face)},
    {GL_POLYGON_MODE, STATE(polygon.mode)},
    {GL_POLYGON_SMOOTH, SWITCH(polygon.smooth)},
    {GL_POLYGON_STIPPLE, SWITCH(polygon.stipple)},
    {GL_POLYGON_OFFSET_POINT, SWITCH(polygon.offset_point)},
    {GL_POLYGON_OFFSET_LINE, SWITCH(polygon.offset_line)},
    {GL_POLYGON_OFFSET_FILL, SWITCH(polygon.offset_fill)},
    {GL_POLYGON_OFFSET_FACTOR, STATE(polygon.offset_factor)},
    {GL_POLYGON_OFFSET_UNITS, STATE(polygon.offset_units)},

    {GL_MULTISAMPLE, SWITCH(multisample.enabled)},
    {GL_SAMPLE_ALPHA_TO_COVERAGE, SWITCH(multisample.alpha_to_coverage)},
    {GL_SAMPLE_ALPHA_TO_ONE, SWITCH(multisample.alpha_to_one)},
    {GL_SAMPLE_COVERAGE, SWITCH(multisample.coverage)},
    {GL_SAMPLE_COVERAGE_VALUE, STATE(multisample.coverage_value)},
    {GL_SAMPLE_COVERAGE_INVERT, STATE(multisample.coverage_invert)},

    {GL_ACTIVE_TEXTURE, RF_COMPUTED(RF_VALUE_INT, 1, active_texture)},
    {GL_TEXTURE_1D, UNIT_SWITCH(target_switch)},
    {GL_TEXTURE_2D, UNIT_SWITCH(target_switch)},
    {GL_TEXTURE_3D, UNIT_SWITCH(target_switch)},
    {GL_TEXTURE_CUBE_MAP, UNIT_SWITCH(target_switch)},
    {GL_TEXTURE_RECTANGLE, UNIT_SWITCH(target_switch)},
    {GL_TEXTURE_GEN_S, UNIT_SWITCH(texgen_switch), .names = 4},

    {GL_SCISSOR_TEST, SWITCH(scissor.enabled)},
    {GL_SCISSOR_BOX, PART(RF_VALUE_INT, 4, scissor.rect)},
    {GL_ALPHA_TEST, SWITCH(color.alpha_test)},
    {GL_ALPHA_TEST_FUNC, STATE(color.alpha_function)},
    {GL_ALPHA_TEST_REF, RF_COMPUTED(RF_VALUE_UNIT_FLOAT, 1, clamped_color)},
    {GL_STENCIL_TEST, SWITCH(stencil.test)},
    {GL_STENCIL_TEST_TWO_SIDE_EXT, SWITCH(stencil.two_side_ext)},
    {GL_ACTIVE_STENCIL_FACE_EXT, STATE(stencil.active_face_ext)},
    {GL_STENCIL_FUNC, RF_COMPUTED(RF_VALUE_INT, 1, stencil_value), .names = 7},
    {GL_STENCIL_BACK_REF, RF_COMPUTED(RF_VALUE_INT, 1, stencil_value)},
    {GL_STENCIL_BACK_FUNC, STATE(stencil.faces[RF_BACK].function)},
    {GL_STENCIL_BACK_VALUE_MASK, STATE(stencil.faces[RF_BACK].value_mask)},
    {GL_STENCIL_BACK_FAIL, STATE(stencil.faces[RF_BACK].fail)},
    {GL_STENCIL_BACK_PASS_DEPTH_FAIL, STATE(stencil.faces[RF_BACK].depth_fail)},
    {GL_STENCIL_BACK_PASS_DEPTH_PASS, STATE(stencil.faces[RF_BACK].depth_pass)},
    {GL_STENCIL_BACK_WRITEMASK, STATE(stencil.faces[RF_BACK].write_mask)},
    {GL_STENCIL_CLEAR_VALUE, STATE(stencil.clear)},
    {GL_DEPTH_TEST, SWITCH(depth.test)},
    {GL_DEPTH_FUNC, STATE(depth.function)},
    {GL_DEPTH_WRITEMASK, STATE(depth.write)},
    {GL_DEPTH_CLEAR_VALUE, UNIT(depth.clear)},
    {GL_DEPTH_BOUNDS_TEST_EXT, SWITCH(depth.bounds_test), .extension = RF_EXT_depth_bounds_test},
    {GL_DEPTH_BOUNDS_EXT, UNIT(depth.bounds), .extension = RF_EXT_depth_bounds_test},

    {GL_BLEND, SWITCH(color.blend)},
    {GL_BLEND_SRC, STATE(color.blend_source[0])},
    {GL_BLEND_SRC_RGB, STATE(color.blend_source[0])},
    {GL_BLEND_SRC_ALPHA, STATE(color.blend_source[1])},
    {GL_BLEND_DST, STATE(color.blend_destination[0])},
    {GL_BLEND_DST_RGB, STATE(color.blend_destination[0])},
    {GL_BLEND_DST_ALPHA, STATE(color.blend_destination[1])},
    {GL_BLEND_EQUATION_RGB, STATE(color.blend_equation[0])},
    {GL_BLEND_EQUATION_ALPHA, STATE(color.blend_equation[1])},
    {GL_BLEND_COLOR, RF_COMPUTED(RF_VALUE_UNIT_FLOAT, 4, clamped_color)},
    {GL_DITHER, SWITCH(color.dither)},
    {GL_INDEX_LOGIC_OP, SWITCH(color.index_logic_op)},
    {GL_COLOR_LOGIC_OP, SWITCH(color.color_logic_op)},
    {GL_LOGIC_OP_MODE, STATE(color.logic_op)},
    {GL_INDEX_WRITEMASK, STATE(color.index_mask)},
    {GL_COLOR_WRITEMASK, STATE(color.write_mask)},
    {GL_COLOR_CLEAR_VALUE, RF_COMPUTED(RF_VALUE_UNIT_FLOAT, 4, clamped_color)},
    {GL_FLOAT_CLEAR_COLOR_VALUE_NV, UNIT(color.clear.f)},
    {GL_INDEX_CLEAR_VALUE, STATE(color.clear_index)},
    {GL_CLAMP_VERTEX_COLOR, STATE(lighting.clamp_vertex_color),
     .extension = RF_ARB_color_buffer_float},
    {GL_CLAMP_FRAGMENT_COLOR, STATE(color.clamp_fragment_color),
     .extension = RF_ARB_color_buffer_float},
    {GL_CLAMP_READ_COLOR, STATE(color.clamp_read_color), .extension = RF_ARB_color_buffer_float},

    {GL_VERTEX_PROGRAM_ARB, SWITCH(program.vertex_program)},
    {GL_FRAGMENT_PROGRAM_ARB, SWITCH(program.fragment_program)},
    {GL_FRAGMENT_PROGRAM_NV, SWITCH(program.fragment_program)},
    {GL_VERTEX_PROGRAM_POINT_SIZE, SWITCH(program.point_size)},
    {GL_VERTEX_PROGRAM_TWO_SIDE, SWITCH(program.two_sided)},
    {GL_RASTERIZER_DISCARD, SWITCH(program.rasterizer_discard),
     .extension = RF_EXT_transform_feedback},

    {GL_PERSPECTIVE_CORRECTION_HINT, PRIVATE(hints.quality[0]), .names = 5,
     .stride = sizeof(GLenum)},
    {GL_GENERATE_MIPMAP_HINT, PRIVATE(hints.generate_mipmap)},
    {GL_TEXTURE_COMPRESSION_HINT, PRIVATE(hints.texture_compression)},
    {GL_FRAGMENT_SHADER_DERIVATIVE_HINT, PRIVATE(hints.derivative)},
    {GL_ATTRIB_STACK_DEPTH, PRIVATE(attribute_stacks[0].depth)},
    {GL_CLIENT_ATTRIB_STACK_DEPTH, PRIVATE(attribute_stacks[1].depth)},

    {GL_MAX_LIGHTS, RF_CONSTANT(RF_MAX_LIGHTS)},
    {GL_MAX_CLIP_PLANES, RF_CONSTANT(RF_MAX_CLIP_PLANES)},
    {GL_MAX_TEXTURE_UNITS, RF_CONSTANT(RF_MAX_TEXTURE_COORDS)},
    {GL_MAX_TEXTURE_COORDS, RF_CONSTANT(RF_MAX_TEXTURE_COORDS)},
    {GL_MAX_MODELVIEW_STACK_DEPTH, RF_CONSTANT(RF_MAX_MATRIX_DEPTH)},
    {GL_MAX_PROJECTION_STACK_DEPTH, RF_CONSTANT(RF_MAX_MATRIX_DEPTH)},
    {GL_MAX_TEXTURE_STACK_DEPTH, RF_CONSTANT(RF_MAX_MATRIX_DEPTH)},
    {GL_MAX_COLOR_MATRIX_STACK_DEPTH, RF_CONSTANT(RF_MAX_MATRIX_DEPTH)},
    {GL_MAX_PROGRAM_MATRIX_STACK_DEPTH_ARB, RF_CONSTANT(RF_MAX_MATRIX_DEPTH)},
    {GL_MAX_PROGRAM_MATRICES_ARB, RF_CONSTANT(RF_MAX_PROGRAM_MATRICES)},
    {GL_MAX_ATTRIB_STACK_DEPTH, RF_CONSTANT(RF_MAX_ATTRIBUTE_DEPTH)},
    {GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, RF_CONSTANT(RF_MAX_ATTRIBUTE_DEPTH)},
    {GL_SUBPIXEL_BITS, RF_COMPUTED(RF_VALUE_INT, 1, device_limit)},
    {GL_MAX_VIEWPORT_DIMS, RF_COMPUTED(RF_VALUE_INT, 2, device_limit)},
    {GL_ALIASED_POINT_SIZE_RANGE, RF_COMPUTED(RF_VALUE_FLOAT, 2, size_range)},
    {GL_SMOOTH_POINT_SIZE_RANGE, RF_COMPUTED(RF_VALUE_FLOAT, 2, size_range)},
    {GL_ALIASED_LINE_WIDTH_RANGE, RF_COMPUTED(RF_VALUE_FLOAT, 2, size_range)},
    {GL_SMOOTH_LINE_WIDTH_RANGE, RF_COMPUTED(RF_VALUE_FLOAT, 2, size_range)},
    {GL_SMOOTH_POINT_SIZE_GRANULARITY, RF_COMPUTED(RF_VALUE_FLOAT, 1, size_granularity)},
    {GL_SMOOTH_LINE_WIDTH_GRANULARITY, RF_COMPUTED(RF_VALUE_FLOAT, 1, size_granularity)},
};

#define SAVED(member) RF_SAVED(struct rf_context, state.member), .place = RF_IN_CONTEXT

static const struct rf_attribute_group groups[] = {
    {GL_CURRENT_BIT, SAVED(current)},
    {GL_TRANSFORM_BIT, SAVED(transform)},
    {GL_VIEWPORT_BIT, SAVED(viewport)},
    {GL_SCISSOR_BIT, SAVED(scissor)},
    {GL_LIGHTING_BIT, SAVED(lighting)},
    {GL_FOG_BIT, SAVED(fog)},
    {GL_POINT_BIT, SAVED(point)},
    {GL_LINE_BIT, SAVED(line)},
    {GL_POLYGON_BIT, SAVED(polygon)},
    {GL_POLYGON_STIPPLE_BIT, SAVED(polygon_stipple)},
    {GL_TEXTURE_BIT, SAVED(texture)},
    {GL_MULTISAMPLE_BIT, SAVED(multisample)},
    {GL_DEPTH_BUFFER_BIT, SAVED(depth)},
    {GL_STENCIL_BUFFER_BIT, SAVED(stencil)},
    {GL_COLOR_BUFFER_BIT, SAVED(color)},
    {GL_HINT_BIT, RF_SAVED(struct rf_state_private, hints)},
    {GL_ENABLE_BIT, .size = sizeof(struct rf_saved_enables), .save = rf_save_enables,
     .restore = rf_restore_enables},
};

static bool init(struct rf_context *ctx)
{
    rf_index_values(ctx);
    rf_set_initial_state(ctx);
    return true;
}

static void release(struct rf_context *ctx)
{
    rf_release_attribute_stacks(ctx);
    for (int i = 0; i < RF_MATRIX_STACK_COUNT; i++)
        free(rf_state_private(ctx)->matrix_stacks[i].below.items);
}

const struct rf_area rf_state_area = {
    .context_size = sizeof(struct rf_state_private),
    .init = init,
    .release = release,
    .values = values,
    .value_count = RF_COUNT(values),
    .groups = groups,
    .group_count = RF_COUNT(groups),
};
