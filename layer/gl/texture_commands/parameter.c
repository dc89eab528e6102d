#include "texture_commands/parameter.h"

#include "api/commands.h"
#include "core/parameters.h"
#include "framebuffer/framebuffer.h"

struct parameter {
    GLenum name;
    enum rf_value_type type;
    size_t offset;
    const GLenum *choices; /* for an enum, as rf_is_choice() takes them */
    const GLenum *rectangle_choices;
    enum rf_extension extension;
};

static const GLenum filters[] = {GL_NEAREST, GL_LINEAR, RF_END_OF_CHOICES};
static const GLenum mipmap_filters[] = {GL_NEAREST,
                                        GL_LINEAR,
                                        GL_NEAREST_MIPMAP_NEAREST,
                                        GL_LINEAR_MIPMAP_NEAREST,
                                        GL_NEAREST_MIPMAP_LINEAR,
                                        GL_LINEAR_MIPMAP_LINEAR,
                                        RF_END_OF_CHOICES};
static const GLenum clamps[] = {GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, RF_END_OF_CHOICES};
static const GLenum wraps[] = {GL_CLAMP,  GL_CLAMP_TO_EDGE,   GL_CLAMP_TO_BORDER,
                               GL_REPEAT, GL_MIRRORED_REPEAT, RF_END_OF_CHOICES};
static const GLenum compare_modes[] = {GL_NONE, GL_COMPARE_R_TO_TEXTURE, RF_END_OF_CHOICES};
static const GLenum compare_functions[] = {GL_NEVER,  GL_LESS,    GL_EQUAL,
                                           GL_LEQUAL, GL_GREATER, GL_NOTEQUAL,
                                           GL_GEQUAL, GL_ALWAYS,  RF_END_OF_CHOICES};
static const GLenum depth_modes[] = {GL_LUMINANCE, GL_INTENSITY, GL_ALPHA, GL_RED,
                                     RF_END_OF_CHOICES};

#define MEMBER(kind, member) \
    .type = RF_VALUE_##kind, .offset = offsetof(struct rf_texture_parameters, member)

static const struct parameter parameters[] = {
    {GL_TEXTURE_MIN_FILTER, MEMBER(INT, sampler.min_filter), mipmap_filters, filters},
    {GL_TEXTURE_MAG_FILTER, MEMBER(INT, sampler.mag_filter), filters, filters},
    {GL_TEXTURE_WRAP_S, MEMBER(INT, sampler.wrap[0]), wraps, clamps},
    {GL_TEXTURE_WRAP_T, MEMBER(INT, sampler.wrap[1]), wraps, clamps},
    {GL_TEXTURE_WRAP_R, MEMBER(INT, sampler.wrap[2]), wraps, clamps},
    {GL_TEXTURE_BORDER_COLOR, MEMBER(UNIT_FLOAT, sampler.border)},
    {GL_TEXTURE_MIN_LOD, MEMBER(FLOAT, sampler.min_lod)},
    {GL_TEXTURE_MAX_LOD, MEMBER(FLOAT, sampler.max_lod)},
    {GL_TEXTURE_LOD_BIAS, MEMBER(FLOAT, sampler.lod_bias)},
    {GL_TEXTURE_MAX_ANISOTROPY_EXT, MEMBER(FLOAT, sampler.anisotropy),
     .extension = RF_EXT_texture_filter_anisotropic},
    {GL_TEXTURE_COMPARE_MODE, MEMBER(INT, sampler.compare_mode), compare_modes, compare_modes},
    {GL_TEXTURE_COMPARE_FUNC, MEMBER(INT, sampler.compare_function), compare_functions,
     compare_functions},
    {GL_DEPTH_TEXTURE_MODE, MEMBER(INT, sampler.depth_mode), depth_modes, depth_modes},
    {GL_TEXTURE_BASE_LEVEL, MEMBER(INT, base_level)},
    {GL_TEXTURE_MAX_LEVEL, MEMBER(INT, max_level)},
    {GL_TEXTURE_PRIORITY, MEMBER(UNIT_FLOAT, priority)},
    {GL_GENERATE_MIPMAP, MEMBER(BOOL, generate_mipmap)},
};

static struct rf_parameter_owner find_texture(struct rf_context *ctx, GLenum target)
{
    enum rf_texture_target index;
    if (!rf_find_texture_target(ctx, target, &index))
        return (struct rf_parameter_owner){0};
    if (index == RF_TEXTURE_BUFFER) {
        rf_invalid_enum(ctx, "target with parameters", target);
        return (struct rf_parameter_owner){0};
    }
    struct rf_texture *texture = rf_active_texture(ctx, index);
    return (struct rf_parameter_owner){&texture->parameters, texture};
}

static bool belongs_to_samplers(const struct parameter *parameter)
{
    size_t in_sampler = parameter->offset - offsetof(struct rf_texture_parameters, sampler);
    return in_sampler < sizeof(struct rf_sampler_state) && parameter->name != GL_DEPTH_TEXTURE_MODE;
}

static const struct parameter *find_parameter(struct rf_context *ctx,
                                              struct rf_parameter_owner owner, GLenum name)
{
    for (const struct parameter *row = parameters; row < parameters + RF_COUNT(parameters); row++) {
        if (row->name == name && rf_has(ctx, row->extension) &&
            (owner.texture || belongs_to_samplers(row)))
            return row;
    }
    rf_invalid_enum(ctx, owner.texture ? "texture parameter" : "sampler parameter", name);
    return NULL;
}

static size_t component_count(GLenum name)
{
    return name == GL_TEXTURE_BORDER_COLOR ? 4 : 1;
}

static size_t stored_size(const struct parameter *parameter)
{
    return parameter->type == RF_VALUE_BOOL ? sizeof(bool) : 4 * component_count(parameter->name);
}

static bool keeps_bits(GLenum name, enum rf_parameter_form form)
{
    return name == GL_TEXTURE_BORDER_COLOR && form != RF_AS_INTEGERS;
}

static union rf_value convert(const struct parameter *parameter, enum rf_parameter_form form,
                              const void *given)
{
    union rf_value value = {0};
    enum rf_value_type given_type = form == RF_AS_FLOATS ? RF_VALUE_FLOAT : RF_VALUE_INT;
    if (keeps_bits(parameter->name, form))
        memcpy(&value, given, stored_size(parameter));
    else if (parameter->type == RF_VALUE_UNIT_FLOAT && form != RF_AS_FLOATS)
        rf_colors_from_integers(value.f, given, component_count(parameter->name));
    else if (parameter->type == RF_VALUE_INT)
        rf_values_to_integers(value.i, given_type, given, 1);
    else
        rf_values_to_floats(value.f, given_type, given, 1);

    if (parameter->type == RF_VALUE_BOOL)
        value.b[0] = value.f[0] != 0;
    if (parameter->name == GL_TEXTURE_PRIORITY)
        value.f[0] = RF_CLAMP(value.f[0], 0, 1);
    return value;
}

static bool check_choice(struct rf_context *ctx, const struct parameter *parameter, bool rectangle,
                         GLenum value)
{
    const GLenum *choices = rectangle ? parameter->rectangle_choices : parameter->choices;
    if (rf_is_choice(value, choices) && (value != GL_RED || rf_has(ctx, RF_ARB_texture_rg)))
        return true;
    rf_error(ctx, GL_INVALID_ENUM, "%s%s cannot be %s", rf_enum_name(parameter->name),
             rectangle ? " of a rectangle texture" : "", rf_enum_name(value));
    return false;
}

static bool check_value(struct rf_context *ctx, const struct parameter *parameter, bool rectangle,
                        const union rf_value *value)
{
    GLenum name = parameter->name;
    if (parameter->choices)
        return check_choice(ctx, parameter, rectangle, value->i[0]);
    if (parameter->type == RF_VALUE_INT && value->i[0] < 0) {
        rf_error(ctx, GL_INVALID_VALUE, "%s cannot be %d", rf_enum_name(name), value->i[0]);
        return false;
    }
    if (name == GL_TEXTURE_BASE_LEVEL && value->i[0] && rectangle) {
        /* The texture rectangle extensions say GL_INVALID_VALUE; OpenGL 4.5 corrected that. */
        rf_error(ctx, GL_INVALID_OPERATION, "a rectangle texture has only level 0");
        return false;
    }
    if (name == GL_TEXTURE_MAX_ANISOTROPY_EXT && !(value->f[0] >= 1)) {
        rf_error(ctx, GL_INVALID_VALUE, "the anisotropy cannot be less than 1");
        return false;
    }
    return true;
}

void rf_set_texture_parameter(struct rf_context *ctx, struct rf_parameter_owner owner, GLenum name,
                              enum rf_parameter_form form, const void *given, size_t capacity)
{
    const struct parameter *parameter = owner.values ? find_parameter(ctx, owner, name) : NULL;
    if (!parameter || !given)
        return;
    if (component_count(name) > capacity) {
        rf_invalid_enum(ctx, "parameter with one value", name);
        return;
    }

    union rf_value value = convert(parameter, form, given);
    bool rectangle = owner.texture && owner.texture->target == RF_TEXTURE_RECTANGLE;
    if (!check_value(ctx, parameter, rectangle, &value))
        return;
    memcpy((char *)owner.values + parameter->offset, &value, stored_size(parameter));
    if (owner.texture && !belongs_to_samplers(parameter))
        owner.texture->stale = true;
}

static bool read_parameter(struct rf_context *ctx, struct rf_parameter_owner owner, GLenum name,
                           enum rf_value_type *type, union rf_value *value)
{
    bool immutability = name == GL_TEXTURE_IMMUTABLE_FORMAT && rf_has(ctx, RF_ARB_texture_storage);
    if (owner.texture && (name == GL_TEXTURE_RESIDENT || immutability)) {
        *type = RF_VALUE_BOOL;
        value->b[0] = !immutability || owner.texture->immutable_levels > 0;
        return true;
    }

    const struct parameter *parameter = find_parameter(ctx, owner, name);
    if (!parameter)
        return false;
    *type = parameter->type;
    memcpy(value, (const char *)owner.values + parameter->offset, stored_size(parameter));
    return true;
}

void rf_get_texture_parameter(struct rf_context *ctx, struct rf_parameter_owner owner, GLenum name,
                              enum rf_parameter_form form, void *result)
{
    enum rf_value_type type;
    union rf_value value;
    if (!owner.values || !read_parameter(ctx, owner, name, &type, &value) || !result)
        return;

    size_t count = component_count(name);
    if (name == GL_TEXTURE_BORDER_COLOR && form != RF_AS_PURE_INTEGERS)
        rf_report_color(ctx, value.f, value.f, count);
    if (keeps_bits(name, form))
        memcpy(result, &value, 4 * count);
    else if (form == RF_AS_FLOATS)
        rf_values_to_floats(result, type, &value, count);
    else
        rf_values_to_integers(result, type, &value, count);
}

void rf_gl_TexParameterf(struct rf_context *ctx, GLenum target, GLenum pname, GLfloat param)
{
    rf_set_texture_parameter(ctx, find_texture(ctx, target), pname, RF_AS_FLOATS, &param, 1);
}

void rf_gl_TexParameteri(struct rf_context *ctx, GLenum target, GLenum pname, GLint param)
{
    rf_set_texture_parameter(ctx, find_texture(ctx, target), pname, RF_AS_INTEGERS, &param, 1);
}

void rf_gl_TexParameterfv(struct rf_context *ctx, GLenum target, GLenum pname,
                          const GLfloat *params)
{
    rf_set_texture_parameter(ctx, find_texture(ctx, target), pname, RF_AS_FLOATS, params, 4);
}

void rf_gl_GetTexParameterfv(struct rf_context *ctx, GLenum target, GLenum pname, GLfloat *params)
{
    rf_get_texture_parameter(ctx, find_texture(ctx, target), pname, RF_AS_FLOATS, params);
}

void rf_gl_TexParameteriv(struct rf_context *ctx, GLenum target, GLenum pname, const GLint *params)
{
    rf_set_texture_parameter(ctx, find_texture(ctx, target), pname, RF_AS_INTEGERS, params, 4);
}

void rf_gl_GetTexParameteriv(struct rf_context *ctx, GLenum target, GLenum pname, GLint *params)
{
    rf_get_texture_parameter(ctx, find_texture(ctx, target), pname, RF_AS_INTEGERS, params);
}

void rf_gl_TexParameterIiv(struct rf_context *ctx, GLenum target, GLenum pname, const GLint *params)
{
    rf_set_texture_parameter(ctx, find_texture(ctx, target), pname, RF_AS_PURE_INTEGERS, params, 4);
}

void rf_gl_GetTexParameterIiv(struct rf_context *ctx, GLenum target, GLenum pname, GLint *params)
{
    rf_get_texture_parameter(ctx, find_texture(ctx, target), pname, RF_AS_PURE_INTEGERS, params);
}

void rf_gl_TexParameterIuiv(struct rf_context *ctx, GLenum target, GLenum pname,
                            const GLuint *params)
{
    rf_set_texture_parameter(ctx, find_texture(ctx, target), pname, RF_AS_PURE_INTEGERS, params, 4);
}

void rf_gl_GetTexParameterIuiv(struct rf_context *ctx, GLenum target, GLenum pname, GLuint *params)
{
    rf_get_texture_parameter(ctx, find_texture(ctx, target), pname, RF_AS_PURE_INTEGERS, params);
}
