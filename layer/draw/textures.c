#include "textures.h"

#include "base/log.h"
#include "formats.h"

/* Where one slot's results go. */
struct slot {
    struct rf_texture_key *key;
    struct rf_gpu_resource *resource;
    union rf_vector *limit;
    union rf_vector *border;
};

static const struct {
    GLenum base;
    uint8_t components;
} layouts[] = {
    [RF_LAYOUT_RGBA] = {GL_RGBA, 4},
    [RF_LAYOUT_RED] = {GL_RED, 1},
    [RF_LAYOUT_RG] = {GL_RG, 2},
    [RF_LAYOUT_ALPHA] = {GL_ALPHA, 1},
    [RF_LAYOUT_LUMINANCE] = {GL_LUMINANCE, 1},
    [RF_LAYOUT_LUMINANCE_ALPHA] = {GL_LUMINANCE_ALPHA, 2},
    [RF_LAYOUT_INTENSITY] = {GL_INTENSITY, 1},
};

/* The coordinates that wrap, as a mask. */
static const uint8_t wrapped_coordinates[RF_TEXTURE_TARGET_COUNT] = {
    [RF_TEXTURE_1D] = 1,   [RF_TEXTURE_2D] = 3,       [RF_TEXTURE_RECTANGLE] = 3,
    [RF_TEXTURE_3D] = 7,   [RF_TEXTURE_1D_ARRAY] = 1, [RF_TEXTURE_2D_ARRAY] = 3,
    [RF_TEXTURE_CUBE] = 3,
};

static enum rf_layout layout_of(GLenum base)
{
    for (unsigned layout = 0; layout < RF_COUNT(layouts); layout++) {
        if (layouts[layout].base == base)
            return layout;
    }
    return RF_LAYOUT_RGBA;
}

static const uint8_t *lookup_swizzle(const struct rf_bound_texture *texture)
{
    static const uint8_t depth_in_alpha[4] = {RF_SWIZZLE_ZERO, RF_SWIZZLE_ZERO, RF_SWIZZLE_ZERO,
                                              RF_SWIZZLE_R};
    if (!rf_is_depth_format(texture->format))
        return rf_lookup_swizzle(texture->format->base);
    GLenum mode = texture->sampler->depth_mode;
    return mode == GL_ALPHA ? depth_in_alpha : rf_lookup_swizzle(mode);
}

static void bind_buffer(const struct rf_bound_texture *texture, const struct slot *slot)
{
    const struct rf_internal_format *format = texture->format;
    enum rf_layout layout = layout_of(format->base);
    unsigned component_size = rf_formats[format->storage[0]].bits[0] / 8;
    size_t texel_count = texture->buffer.size / (layouts[layout].components * component_size);
    *slot->key = (struct rf_texture_key){
        .layout = layout,
        .scalar = rf_scalar_of(format->number),
        .buffer_number = format->number,
        .buffer_component_size = component_size,
    };
    slot->resource->slice = texture->buffer;
    slot->resource->slice.size = rf_align(texture->buffer.size, sizeof(uint32_t));
    *slot->limit = (union rf_vector){.u = {0, 0, texel_count}};
}

/* A buffer that is too long for one binding is cut into windows, and the extra ones go in slots
 * that the source leaves free. */
static void split_buffer(const struct rf_gpu_info *device, unsigned index, uint32_t *free_slots,
                         struct rf_stage_textures *textures)
{
    struct rf_gpu_slice rest = textures->resources[index].slice;
    union rf_vector *limit = &textures->constants->limits[index];
    const struct rf_texture_key key = textures->keys[index];
    size_t texel_size = layouts[key.layout].components * key.buffer_component_size;
    size_t window_size = UINT32_C(0x80000000) >> __builtin_clz(device->max_storage_range);
    if (rest.size <= device->max_storage_range)
        return;

    limit->u[3] = window_size / texel_size;
    textures->resources[index].slice.size = window_size;
    for (unsigned count = 1; rest.size > window_size; count++) {
        /* Each window needs a texture key, and only the first RF_MAX_TEXTURE_SLOTS slots have
         * one. */
        if (!(*free_slots & (RF_BIT(RF_MAX_TEXTURE_SLOTS) - 1)) || count == RF_MAX_BUFFER_WINDOWS) {
            RF_LOG_ONCE(RF_LOG_WARNING, "a shader has too many textures to read all of a buffer");
            limit->u[2] = count * limit->u[3];
            return;
        }
        unsigned next = __builtin_ctz(*free_slots);
        *free_slots &= ~RF_BIT(next);
        rest.offset += window_size;
        rest.size -= window_size;
        textures->keys[index].wrap_mask = 1 + next;
        textures->keys[next] = key;
        textures->resources[next] = (struct rf_gpu_resource){
            .slice = {rest.buffer, rest.offset, RF_MIN(rest.size, window_size)}};
        index = next;
    }
}

/* A buffer that one binding holds can be a texel buffer instead. */
static void offer_direct_loads(const struct slot *slot)
{
    struct rf_texture_key *key = slot->key;
    struct rf_gpu_resource *resource = slot->resource;
    unsigned words = RF_MAX(layouts[key->layout].components * key->buffer_component_size / 4, 1);
    if (key->wrap_mask)
        return;
    key->direct = true;
    resource->view.format =
        words == 1 ? RF_FORMAT_R32UI : (words == 2 ? RF_FORMAT_RG32UI : RF_FORMAT_RGBA32UI);
    resource->slice.size -= resource->slice.size % (words * sizeof(uint32_t));
}

static void set_filters(const struct rf_sampler_state *state, struct rf_gpu_sampler_desc *sampler)
{
    GLenum minify = state->min_filter;
    sampler->linear_magnify = state->mag_filter == GL_LINEAR;
    sampler->linear_minify = minify == GL_LINEAR || minify == GL_LINEAR_MIPMAP_NEAREST ||
                             minify == GL_LINEAR_MIPMAP_LINEAR;
    if (minify == GL_NEAREST_MIPMAP_NEAREST || minify == GL_LINEAR_MIPMAP_NEAREST)
        sampler->mipmap = RF_GPU_MIPMAP_NEAREST;
    else if (minify == GL_NEAREST_MIPMAP_LINEAR || minify == GL_LINEAR_MIPMAP_LINEAR)
        sampler->mipmap = RF_GPU_MIPMAP_LINEAR;
}

static bool is_filtered(const struct rf_gpu_sampler_desc *sampler)
{
    return sampler->linear_magnify || sampler->linear_minify ||
           sampler->mipmap == RF_GPU_MIPMAP_LINEAR;
}

static void stop_filtering(struct rf_gpu_sampler_desc *sampler)
{
    sampler->linear_magnify = sampler->linear_minify = false;
    sampler->mipmap = RF_MIN(sampler->mipmap, RF_GPU_MIPMAP_NEAREST);
}

/* For a sampler that filters and does not compare. */
static void limit_filters(struct rf_gpu *gpu, const struct rf_draw_bindings *bindings,
                          const struct rf_bound_texture *texture, enum rf_texture_target target,
                          const struct slot *slot)
{
    struct rf_gpu_sampler_desc *sampler = &slot->resource->sampler;
    if (texture->format->nv_float && bindings->nv3x_rules) {
        RF_LOG_ONCE(RF_LOG_WARNING, "NV float textures are read with GL_NEAREST whatever their "
                                    "filter, as on a GeForce FX (--profile g80 lifts this rule)");
        stop_filtering(sampler);
    } else if (!(rf_gpu_format_features(gpu, slot->resource->view.format) & RF_GPU_FILTERED)) {
        slot->key->linear = sampler->linear_magnify && sampler->linear_minify &&
                            texture->level_count == 1 && target != RF_TEXTURE_CUBE;
        if (!slot->key->linear)
            RF_LOG_ONCE(RF_LOG_WARNING,
                        "the device cannot filter %s with mipmaps, with two filters "
                        "or in a cube map: using GL_NEAREST",
                        texture->format->name);
        stop_filtering(sampler);
    }
}

static uint32_t bits_of_one(const struct slot *slot)
{
    return slot->key->scalar == RF_SCALAR_FLOAT ? rf_float_to_bits(1) : 1;
}

static void give_shader_border(const struct slot *slot, const union rf_vector *border,
                               const uint8_t swizzle[4])
{
    for (int i = 0; i < 4; i++) {
        uint32_t constant = swizzle[i] == RF_SWIZZLE_ONE ? bits_of_one(slot) : 0;
        slot->border->u[i] = swizzle[i] <= RF_SWIZZLE_A ? border->u[swizzle[i]] : constant;
    }
}

static void bind_fetched(const struct rf_bound_texture *texture, const struct slot *slot)
{
    struct rf_gpu_view *view = &slot->resource->view;
    const uint8_t *swizzle = lookup_swizzle(texture);
    give_shader_border(slot, &texture->sampler->border, swizzle);
    for (int i = 0; i < 2; i++)
        slot->key->wrap_mask |= (texture->sampler->wrap[i] == GL_CLAMP_TO_BORDER) << i;

    GLenum base = texture->format->base;
    bool in_order = base == GL_RED || base == GL_RG || base == GL_RGB || base == GL_RGBA;
    if (in_order && rf_bits_format(view->format)) {
        slot->key->lookup = RF_LOOKUP_FETCH_BITS;
        slot->key->components = __builtin_popcount(rf_component_mask(base));
        view->format = rf_bits_format(view->format);
        swizzle = rf_identity_swizzle;
    } else {
        slot->key->lookup = RF_LOOKUP_FETCH;
    }
    memcpy(view->swizzle, swizzle, sizeof view->swizzle);
    slot->resource->sampler = (struct rf_gpu_sampler_desc){
        .wrap = {RF_GPU_CLAMP_TO_EDGE, RF_GPU_CLAMP_TO_EDGE},
        .max_lod = 1, /* which lavapipe needs in order to see that there are no mipmaps */
    };
}

/* Components that the format lacks are never seen, so they are set to one that it has. More borders
 * then equal black or white, which every device has. */
static union rf_vector plainest_border(const struct rf_bound_texture *texture)
{
    union rf_vector border = texture->sampler->border;
    uint32_t used =
        rf_is_depth_format(texture->format) ? 1 : rf_component_mask(texture->format->base);
    RF_FOR_EACH_BIT (c, 0xf & ~used)
        border.u[c] = border.u[__builtin_ctz(used)];
    return border;
}

/* Has the shader supply a border colour that the device cannot; see `white_border`. */
static void emulate_border(const struct slot *slot, uint32_t *free_slots,
                           struct rf_gpu_resource *resources)
{
    if (!*free_slots) {
        RF_LOG_ONCE(RF_LOG_WARNING, "a shader has too many textures to give each its border colour "
                                    "on this device: using black or white");
        return;
    }
    /* Take the highest free slot, since the windows of a buffer can use only the lower ones. */
    unsigned white = 31 - __builtin_clz(*free_slots);
    *free_slots &= ~RF_BIT(white);
    slot->key->white_border = 1 + white;
    give_shader_border(slot, &slot->resource->sampler.border, slot->resource->view.swizzle);

    slot->resource->sampler.border = (union rf_vector){0};
    resources[white] = *slot->resource;
    for (int c = 0; c < 4; c++)
        resources[white].sampler.border.u[c] = bits_of_one(slot);
}

static bool reads_border(const struct rf_gpu_sampler_desc *sampler)
{
    return memchr(sampler->wrap, RF_GPU_CLAMP_TO_BORDER, sizeof sampler->wrap);
}

static void set_wrap(const struct rf_bound_texture *texture, enum rf_texture_target target,
                     const struct slot *slot)
{
    struct rf_gpu_sampler_desc *sampler = &slot->resource->sampler;
    bool linear = sampler->linear_magnify || sampler->linear_minify || slot->key->linear;
    RF_FOR_EACH_BIT (i, wrapped_coordinates[target]) {
        GLenum wrap = texture->sampler->wrap[i];
        /* GL_CLAMP keeps a coordinate within [0, 1] (OpenGL 2.1, section 3.8.7). At either end, a
         * linear filter then takes half of its result from the border. */
        if (wrap == GL_CLAMP && linear && target != RF_TEXTURE_CUBE) {
            slot->key->wrap_mask |= RF_BIT(i);
            wrap = GL_CLAMP_TO_BORDER;
        }
        if (wrap == GL_REPEAT)
            sampler->wrap[i] = RF_GPU_REPEAT;
        else if (wrap == GL_MIRRORED_REPEAT)
            sampler->wrap[i] = RF_GPU_MIRRORED_REPEAT;
        else if (wrap == GL_CLAMP_TO_BORDER)
            sampler->wrap[i] = RF_GPU_CLAMP_TO_BORDER;
        else
            sampler->wrap[i] = RF_GPU_CLAMP_TO_EDGE;
    }
    if (reads_border(sampler)) {
        sampler->border = plainest_border(texture);
        sampler->integer_border = slot->key->scalar != RF_SCALAR_FLOAT;
    }
}

static void set_level_of_detail(const struct rf_gpu_info *device,
                                const struct rf_sampler_state *state, float unit_bias,
                                struct rf_gpu_sampler_desc *sampler)
{
    sampler->min_lod = RF_CLAMP(state->min_lod, 0.0f, 1000.0f);
    sampler->max_lod = RF_CLAMP(state->max_lod, sampler->min_lod, 1000.0f);
    sampler->lod_bias =
        RF_CLAMP(state->lod_bias + unit_bias, -device->max_lod_bias, device->max_lod_bias);
    if (state->anisotropy > 1 && sampler->linear_minify)
        sampler->anisotropy = RF_MIN(state->anisotropy, device->max_anisotropy);
}

static void bind_image(struct rf_gpu *gpu, const struct rf_draw_bindings *bindings,
                       const struct rf_bound_texture *texture, enum rf_texture_target target,
                       float unit_bias, const struct slot *slot)
{
    const struct rf_gpu_image_desc *image = rf_gpu_image_desc(texture->image);
    const struct rf_sampler_state *state = texture->sampler;
    struct rf_gpu_sampler_desc *sampler = &slot->resource->sampler;
    struct rf_gpu_view *view = &slot->resource->view;
    *view = (struct rf_gpu_view){
        .image = texture->image,
        .format = image->format,
        .level = texture->level,
        .level_count = texture->level_count,
    };
    slot->key->scalar = rf_scalar_of(texture->format->number);
    slot->key->one_row = (target == RF_TEXTURE_1D && image->type == RF_GPU_IMAGE_2D) ||
                         (target == RF_TEXTURE_1D_ARRAY && image->type == RF_GPU_IMAGE_2D_ARRAY);

    *sampler = (struct rf_gpu_sampler_desc){0};
    set_filters(state, sampler);
    bool compare =
        rf_is_depth_format(texture->format) && state->compare_mode == GL_COMPARE_R_TO_TEXTURE;
    if (is_filtered(sampler) && !compare)
        limit_filters(gpu, bindings, texture, target, slot);
    if (target == RF_TEXTURE_RECTANGLE && !is_filtered(sampler) && !slot->key->linear && !compare) {
        bind_fetched(texture, slot);
        return;
    }

    set_wrap(texture, target, slot);
    set_level_of_detail(rf_gpu_info(gpu), state, unit_bias, sampler);
    if (compare) {
        sampler->compare = 1 + state->compare_function - GL_NEVER;
        slot->key->compare = true;
        slot->key->layout = layout_of(state->depth_mode);
    }
    memcpy(view->swizzle, compare ? rf_identity_swizzle : lookup_swizzle(texture), 4);
}

static bool depends_on_detail(const struct rf_gpu_resource *resource)
{
    const struct rf_gpu_sampler_desc *sampler = &resource->sampler;
    return sampler->linear_magnify != sampler->linear_minify || sampler->anisotropy > 1 ||
           (sampler->mipmap != RF_GPU_MIPMAP_NONE && resource->view.level_count > 1);
}

static uint32_t usable_slots(const struct rf_gpu *gpu, enum rf_stage stage)
{
    uint32_t count = rf_stages[stage].sampler_count;
    return UINT32_MAX >> (32 - RF_MIN(count, rf_gpu_info(gpu)->max_textures));
}

void rf_bind_textures(struct rf_gpu *gpu, const struct rf_render_state *state,
                      const struct rf_draw_bindings *bindings,
                      const struct rf_shader_source *source, struct rf_stage_textures *textures)
{
    bool direct = rf_gpu_info(gpu)->prefers_direct_loads;
    uint32_t free_slots = usable_slots(gpu, source->stage) & ~source->texture_slots;
    RF_FOR_EACH_BIT (index, source->texture_slots) {
        const struct rf_texture_slot *use = &source->slots[index];
        struct slot slot = {&textures->keys[index], &textures->resources[index],
                            &textures->constants->limits[index],
                            &textures->constants->borders[index]};
        struct rf_bound_texture texture = {0};
        bindings->find_texture(bindings->owner, use->unit, use->target, &texture);

        slot.resource->view.image = NULL;
        if (!texture.format) {
            slot.key->lookup = RF_LOOKUP_MISSING;
        } else if (use->target == RF_TEXTURE_BUFFER) {
            bind_buffer(&texture, &slot);
            split_buffer(rf_gpu_info(gpu), index, &free_slots, textures);
            if (direct)
                offer_direct_loads(&slot);
        } else {
            bind_image(gpu, bindings, &texture, use->target,
                       state->texture.units[use->unit].lod_bias, &slot);
            if (reads_border(&slot.resource->sampler) && !rf_gpu_has_border(gpu, slot.resource))
                emulate_border(&slot, &free_slots, textures->resources);
            slot.key->direct = direct && slot.key->lookup == RF_LOOKUP_FETCH_BITS;
            textures->needs_derivatives |= depends_on_detail(slot.resource);
        }
    }
}
