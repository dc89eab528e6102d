#include "texture/shared_exponent.h"

#include "texture/access.h"

/* As in shaders/rgb9e5.glsl. */
enum {
    BINDING_SIZES,
    BINDING_RESULT,
    BINDING_SOURCE,
    BINDING_COUNT,

    GROUP_SIDE = 8,
    MAX_GROUPS = 65535, /* along one axis, on any device */
};

static const uint32_t encode_words[] =
#include "shaders/rgb9e5_encode.comp.inc"
    ;

static const uint32_t mipmap_words[] =
#include "shaders/rgb9e5_mipmap.comp.inc"
    ;

static const struct rf_gpu_shader_desc encode_shader = {
    .stage = RF_GPU_COMPUTE,
    .words = encode_words,
    .word_count = RF_COUNT(encode_words),
    .uniform_buffers = RF_BIT(BINDING_SIZES),
    .storage_buffers = RF_BIT(BINDING_RESULT),
    .textures = RF_BIT(BINDING_SOURCE),
    .written = RF_BIT(BINDING_RESULT),
};

static const struct rf_gpu_shader_desc mipmap_shader = {
    .stage = RF_GPU_COMPUTE,
    .words = mipmap_words,
    .word_count = RF_COUNT(mipmap_words),
    .uniform_buffers = RF_BIT(BINDING_SIZES),
    .storage_buffers = RF_BIT(BINDING_RESULT) | RF_BIT(BINDING_SOURCE),
    .written = RF_BIT(BINDING_RESULT),
};

static size_t row_pitch(const struct rf_gpu_region *region)
{
    return sizeof(uint32_t) * region->width;
}

static size_t slice_pitch(const struct rf_gpu_region *region)
{
    return row_pitch(region) * region->height;
}

static uint32_t groups_for(int32_t count)
{
    return (count + GROUP_SIDE - 1) / GROUP_SIDE;
}

bool rf_device_encodes_rgb9e5(const struct rf_context *ctx, const struct rf_gpu_region *region)
{
    return rf_gpu_image_desc(region->image)->format == RF_FORMAT_RGB9_E5 &&
           slice_pitch(region) * region->depth <= ctx->device->max_storage_range &&
           groups_for(region->height * region->depth) <= MAX_GROUPS;
}

/* A buffer for the words of a region; it has none when memory ran out. */
static struct rf_gpu_slice create_words(struct rf_context *ctx, const struct rf_gpu_region *region)
{
    size_t size = slice_pitch(region) * region->depth;
    return (struct rf_gpu_slice){rf_gpu_buffer_create(ctx->gpu, size, NULL), 0, size};
}

static bool dispatch(struct rf_context *ctx, struct rf_gpu_shader *shader,
                     struct rf_gpu_resource resources[BINDING_COUNT],
                     const struct rf_gpu_region *to, const struct rf_gpu_region *from)
{
    const int32_t sizes[2][4] = {{to->width, to->height, to->depth},
                                 {from->width, from->height, from->depth}};
    void *uniforms = rf_gpu_stream(ctx->gpu, sizeof sizes, &resources[BINDING_SIZES].slice);
    if (!uniforms)
        return false;
    memcpy(uniforms, sizes, sizeof sizes);
    return rf_gpu_dispatch(ctx->gpu, shader, resources, groups_for(to->width),
                           groups_for(to->height * to->depth));
}

/* Fills `to` with what a shader makes of `source`, which holds the texels of `from`. */
static bool run(struct rf_context *ctx, struct rf_gpu_shader **shader,
                const struct rf_gpu_shader_desc *desc, const struct rf_gpu_region *to,
                const struct rf_gpu_region *from, struct rf_gpu_resource source)
{
    if (!*shader)
        *shader = rf_gpu_shader_create(ctx->gpu, desc);
    struct rf_gpu_slice words = create_words(ctx, to);
    struct rf_gpu_resource resources[BINDING_COUNT] = {
        [BINDING_RESULT] = {.slice = words}, [BINDING_SOURCE] = source};
    bool done = *shader && words.buffer && dispatch(ctx, *shader, resources, to, from) &&
                rf_gpu_copy_to_image(to, words, row_pitch(to), slice_pitch(to));
    rf_gpu_buffer_unref(words.buffer);
    return done;
}

bool rf_copy_to_rgb9e5(struct rf_context *ctx, const struct rf_gpu_region *to,
                       struct rf_gpu_rect from, unsigned dimensions)
{
    /* The layers of a 1D array are rows of the framebuffer. */
    const struct rf_image_part floats = {
        .region = rf_create_scratch(ctx, RF_FORMAT_RGBA32F, to->width, to->height * to->depth, 1),
        .format = rf_internal_format(GL_RGB32F),
    };
    if (!floats.region.image) {
        rf_out_of_memory(ctx);
        return false;
    }

    const struct rf_gpu_resource bits = {
        .view = {.image = floats.region.image,
                 .format = RF_FORMAT_RGBA32UI,
                 .level_count = 1,
                 .swizzle = {RF_SWIZZLE_R, RF_SWIZZLE_G, RF_SWIZZLE_B, RF_SWIZZLE_A}},
        .sampler = {.integer_border = true},
    };
    bool done = rf_copy_from_framebuffer(ctx, &floats, from, dimensions);
    if (done) {
        done = run(ctx, &rf_texture_shared(ctx)->encode_shader, &encode_shader, to, &floats.region,
                   bits);
        if (!done)
            rf_out_of_memory(ctx);
    }
    rf_gpu_image_unref(floats.region.image);
    return done;
}

bool rf_reduce_rgb9e5(struct rf_context *ctx, const struct rf_gpu_region *to,
                      const struct rf_gpu_region *from)
{
    const struct rf_gpu_resource words = {.slice = create_words(ctx, from)};
    bool done = words.slice.buffer &&
                rf_gpu_copy_to_buffer(words.slice, row_pitch(from), slice_pitch(from), from) &&
                run(ctx, &rf_texture_shared(ctx)->mipmap_shader, &mipmap_shader, to, from, words);
    rf_gpu_buffer_unref(words.slice.buffer);
    return done;
}
