/* The texture area: its start and end, its glGet rows, and its part of GL_TEXTURE_BIT. */
#include "buffer/buffer.h"
#include "core/values.h"
#include "texture/lookup.h"

static bool init(struct rf_context *ctx)
{
    struct rf_texture_context *textures = rf_texture_context(ctx);
    for (int target = 0; target < RF_TEXTURE_TARGET_COUNT; target++) {
        textures->defaults[target] = rf_texture_create(0, target);
        textures->proxies[target] = rf_texture_create(0, target);
        if (!textures->defaults[target] || !textures->proxies[target])
            return false;
        for (int unit = 0; unit < RF_MAX_TEXTURE_UNITS; unit++)
            rf_hold_texture(&textures->bound[unit][target], textures->defaults[target]);
    }
    return true;
}

static void release(struct rf_context *ctx)
{
    struct rf_texture_context *textures = rf_texture_context(ctx);
    for (int target = 0; target < RF_TEXTURE_TARGET_COUNT; target++) {
        for (int unit = 0; unit < RF_MAX_TEXTURE_UNITS; unit++)
            rf_hold_texture(&textures->bound[unit][target], NULL);
        rf_hold_texture(&textures->defaults[target], NULL);
        rf_hold_texture(&textures->proxies[target], NULL);
    }
    for (int unit = 0; unit < RF_MAX_TEXTURE_UNITS; unit++)
        rf_hold_sampler(&textures->samplers[unit], NULL);
}

static void release_shared(struct rf_context *ctx)
{
    rf_names_clear(ctx, &rf_texture_shared(ctx)->textures, rf_release_named_texture);
    rf_names_clear(ctx, &rf_texture_shared(ctx)->samplers, rf_release_named_sampler);
}

static bool get_binding(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    for (int target = 0; target < RF_TEXTURE_TARGET_COUNT; target++) {
        if (rf_texture_targets[target].binding == name)
            value->i[0] = rf_active_texture(ctx, target)->name;
    }
    return true;
}

static bool get_sampler_binding(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    (void)name;
    const struct rf_sampler *sampler =
        rf_texture_context(ctx)->samplers[ctx->state.texture.active_unit];
    value->i[0] = sampler ? sampler->name : 0;
    return true;
}

static bool get_buffer_state(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    const struct rf_texture *texture = rf_active_texture(ctx, RF_TEXTURE_BUFFER);
    if (name == GL_TEXTURE_BUFFER_FORMAT_EXT)
        value->i[0] = texture->buffer_format->id;
    else
        value->i[0] = texture->buffer ? texture->buffer->name : 0;
    return true;
}

static bool get_size_limit(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    if (name == GL_MAX_ARRAY_TEXTURE_LAYERS)
        value->i[0] = rf_max_texture_layers(ctx);
    else if (name == GL_MAX_TEXTURE_BUFFER_SIZE)
        value->i[0] = rf_max_buffer_texels(ctx);
    else if (name == GL_MAX_3D_TEXTURE_SIZE)
        value->i[0] = rf_max_texture_size(ctx, RF_TEXTURE_3D);
    else if (name == GL_MAX_CUBE_MAP_TEXTURE_SIZE)
        value->i[0] = rf_max_texture_size(ctx, RF_TEXTURE_CUBE);
    else
        value->i[0] = rf_max_texture_size(ctx, RF_TEXTURE_2D);
    return true;
}

static bool get_sampler_limit(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    bool bias = name == GL_MAX_TEXTURE_LOD_BIAS;
    value->f[0] = bias ? ctx->device->max_lod_bias : ctx->device->max_anisotropy;
    return true;
}

/* GL_COMPRESSED_TEXTURE_FORMATS lists only formats that suit any image, which leaves out DXT1 with
 * its 1-bit alpha, and the sRGB formats. */
static const GLint general_formats[] = {GL_COMPRESSED_RGB_S3TC_DXT1_EXT,
                                        GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
                                        GL_COMPRESSED_RGBA_S3TC_DXT5_EXT};

static bool get_compressed_formats(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    (void)ctx;
    (void)name;
    memcpy(value->i, general_formats, sizeof general_formats);
    return true;
}

#define INTEGER(function, needed) RF_COMPUTED(RF_VALUE_INT, 1, function), .extension = (needed)

static const struct rf_value_row values[] = {
    {GL_TEXTURE_BINDING_1D, INTEGER(get_binding, RF_CORE)},
    {GL_TEXTURE_BINDING_2D, INTEGER(get_binding, RF_CORE)},
    {GL_TEXTURE_BINDING_3D, INTEGER(get_binding, RF_CORE)},
    {GL_TEXTURE_BINDING_CUBE_MAP, INTEGER(get_binding, RF_CORE)},
    {GL_TEXTURE_BINDING_RECTANGLE, INTEGER(get_binding, RF_ARB_texture_rectangle)},
    {GL_TEXTURE_BINDING_1D_ARRAY, INTEGER(get_binding, RF_EXT_texture_array)},
    {GL_TEXTURE_BINDING_2D_ARRAY, INTEGER(get_binding, RF_EXT_texture_array)},
    {GL_TEXTURE_BINDING_BUFFER, INTEGER(get_binding, RF_EXT_texture_buffer_object)},
    {GL_TEXTURE_BUFFER_DATA_STORE_BINDING, INTEGER(get_buffer_state, RF_EXT_texture_buffer_object)},
    {GL_TEXTURE_BUFFER_FORMAT_EXT, INTEGER(get_buffer_state, RF_EXT_texture_buffer_object)},
    {GL_SAMPLER_BINDING, INTEGER(get_sampler_binding, RF_ARB_sampler_objects)},

    {GL_MAX_TEXTURE_SIZE, INTEGER(get_size_limit, RF_CORE)},
    {GL_MAX_3D_TEXTURE_SIZE, INTEGER(get_size_limit, RF_CORE)},
    {GL_MAX_CUBE_MAP_TEXTURE_SIZE, INTEGER(get_size_limit, RF_CORE)},
    {GL_MAX_RECTANGLE_TEXTURE_SIZE, INTEGER(get_size_limit, RF_ARB_texture_rectangle)},
    {GL_MAX_ARRAY_TEXTURE_LAYERS, INTEGER(get_size_limit, RF_EXT_texture_array)},
    {GL_MAX_TEXTURE_BUFFER_SIZE, INTEGER(get_size_limit, RF_EXT_texture_buffer_object)},
    {GL_MAX_TEXTURE_LOD_BIAS, RF_COMPUTED(RF_VALUE_FLOAT, 1, get_sampler_limit)},
    {GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, RF_COMPUTED(RF_VALUE_FLOAT, 1, get_sampler_limit),
     .extension = RF_EXT_texture_filter_anisotropic},
    {GL_MAX_TEXTURE_IMAGE_UNITS, RF_CONSTANT(RF_MAX_TEXTURE_UNITS)},
    {GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS, RF_CONSTANT(RF_MAX_TEXTURE_UNITS)},
    {GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, RF_CONSTANT(RF_MAX_TEXTURE_UNITS)},
    {GL_NUM_COMPRESSED_TEXTURE_FORMATS, RF_CONSTANT(RF_COUNT(general_formats))},
    {GL_COMPRESSED_TEXTURE_FORMATS,
     RF_COMPUTED(RF_VALUE_INT, RF_COUNT(general_formats), get_compressed_formats)},
};

/* The bindings of all units, in the order of rf_texture_context.bound. */
enum {
    BINDING_COUNT = RF_MAX_TEXTURE_UNITS * RF_TEXTURE_TARGET_COUNT
};

struct saved_binding {
    struct rf_texture *texture;
    struct rf_texture_parameters parameters;
    struct rf_buffer *buffer;
    const struct rf_internal_format *buffer_format;
};

static struct rf_texture **binding_at(struct rf_context *ctx, int index)
{
    return &rf_texture_context(ctx)
                ->bound[index / RF_TEXTURE_TARGET_COUNT][index % RF_TEXTURE_TARGET_COUNT];
}

static void save_bindings(struct rf_context *ctx, void *saved)
{
    struct saved_binding *bindings = saved;
    for (int i = 0; i < BINDING_COUNT; i++) {
        struct rf_texture *texture = *binding_at(ctx, i);
        bindings[i] = (struct saved_binding){.parameters = texture->parameters,
                                             .buffer_format = texture->buffer_format};
        rf_hold_texture(&bindings[i].texture, texture);
        rf_hold_buffer(&bindings[i].buffer, texture->buffer);
    }
}

static void restore_bindings(struct rf_context *ctx, const void *saved)
{
    const struct saved_binding *bindings = saved;
    for (int i = 0; i < BINDING_COUNT; i++) {
        struct rf_texture *texture = bindings[i].texture;
        struct rf_texture *unnamed = rf_texture_context(ctx)->defaults[texture->target];
        if (texture->name == 0) {
            texture = unnamed;
        } else if (rf_find_texture(ctx, texture->name) != texture) {
            /* The saved texture was deleted, or belongs to another share group. */
            rf_hold_texture(binding_at(ctx, i), unnamed);
            continue;
        }
        texture->parameters = bindings[i].parameters;
        rf_restore_buffer(ctx, &texture->buffer, bindings[i].buffer);
        texture->buffer_format = bindings[i].buffer_format;
        texture->stale = true;
        rf_hold_texture(binding_at(ctx, i), texture);
    }
}

static void discard_bindings(struct rf_context *ctx, void *saved)
{
    (void)ctx;
    struct saved_binding *bindings = saved;
    for (int i = 0; i < BINDING_COUNT; i++) {
        rf_hold_texture(&bindings[i].texture, NULL);
        rf_hold_buffer(&bindings[i].buffer, NULL);
    }
}

static const struct rf_attribute_group groups[] = {
    {.bit = GL_TEXTURE_BIT,
     .size = BINDING_COUNT * sizeof(struct saved_binding),
     .save = save_bindings,
     .restore = restore_bindings,
     .discard = discard_bindings},
};

const struct rf_area rf_texture_area = {
    .context_size = sizeof(struct rf_texture_context),
    .shared_size = sizeof(struct rf_texture_shared),
    .init = init,
    .release = release,
    .release_shared = release_shared,
    .prepare = rf_prepare_textures,
    .values = values,
    .value_count = RF_COUNT(values),
    .groups = groups,
    .group_count = RF_COUNT(groups),
};
