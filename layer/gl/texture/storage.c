#include "texture/storage.h"

#include <stdlib.h>

#include "core/formats.h"
#include "texture/blocks.h"

/* The limit for one level, with all of its faces and layers. It is the size of the largest 2D float
 * texture, and more than the whole memory of a GeForce 8. */
#define MAX_LEVEL_BYTES (UINT64_C(1) << 30)

struct rf_box rf_image_interior(const struct rf_texture_image *image)
{
    return (struct rf_box){.size = {image->size[0], image->size[1], image->size[2]}};
}

struct rf_box rf_image_extent(const struct rf_texture *texture,
                              const struct rf_texture_image *image)
{
    struct rf_box box = rf_image_interior(image);
    for (int axis = 0; axis < rf_target_of(texture)->axes; axis++) {
        box.origin[axis] = -(int32_t)image->border;
        box.size[axis] += 2 * (int32_t)image->border;
    }
    return box;
}

struct rf_gpu_region rf_storage_region(const struct rf_texture_image *image, uint32_t face,
                                       const struct rf_box *box)
{
    return (struct rf_gpu_region){
        .image = image->storage,
        .aspects = rf_formats[rf_gpu_image_desc(image->storage)->format].aspects,
        .level = image->storage_level,
        .x = box->origin[0],
        .y = box->origin[1],
        .z = box->origin[2] + (int32_t)face,
        .width = box->size[0],
        .height = box->size[1],
        .depth = box->size[2],
    };
}

struct rf_render_image rf_texture_render_image(const struct rf_texture *texture, uint32_t level,
                                               uint32_t layer)
{
    uint32_t faces = rf_target_of(texture)->faces;
    bool cube = texture->target == RF_TEXTURE_CUBE;
    if (level >= rf_level_capacity(texture->target) || (cube && layer >= faces))
        return (struct rf_render_image){0};

    const struct rf_texture_image *image = &texture->images[level * faces + (cube ? layer : 0)];
    if (!image->storage || (!cube && layer >= image->size[2]))
        return (struct rf_render_image){0};
    return (struct rf_render_image){image->storage, image->format, image->storage_level, layer};
}

static void minify(const struct rf_texture *texture, uint32_t size[3], uint32_t steps)
{
    for (int axis = 0; axis < 3; axis++) {
        if (axis < rf_target_of(texture)->axes)
            size[axis] = RF_MAX(size[axis] >> steps, 1);
    }
}

struct rf_texture_image rf_minified_image(const struct rf_texture *texture,
                                          const struct rf_texture_image *image, uint32_t steps)
{
    struct rf_texture_image smaller = {.format = image->format, .border = image->border};
    memcpy(smaller.size, image->size, sizeof smaller.size);
    minify(texture, smaller.size, steps);
    return smaller;
}

static uint32_t full_chain_length(const struct rf_texture *texture,
                                  const struct rf_texture_image *image, uint32_t level)
{
    uint32_t largest = 1;
    for (int axis = 0; axis < rf_target_of(texture)->axes; axis++)
        largest = RF_MAX(largest, image->size[axis]);
    uint32_t length = 32 - __builtin_clz(largest);
    return RF_MIN(length, rf_level_capacity(texture->target) - level);
}

uint32_t rf_chain_length(const struct rf_texture *texture, const struct rf_texture_image *image,
                         uint32_t level)
{
    uint32_t last = RF_MAX(rf_max_level(texture), level);
    return RF_MIN(full_chain_length(texture, image, level), last - level + 1);
}

bool rf_image_is_affordable(const struct rf_context *ctx, const struct rf_texture *texture,
                            const struct rf_texture_image *image)
{
    const struct rf_format_info *info = &rf_formats[rf_choose_storage(ctx->gpu, image->format)];
    uint64_t texels = (uint64_t)image->size[0] * image->size[1] * image->size[2];
    uint64_t bytes = texels * rf_target_of(texture)->faces * info->block_size;
    return bytes / info->block_side / info->block_side <= MAX_LEVEL_BYTES;
}

/* Whether a level of a device image can hold the texels of `image`. A level that the device image
 * lacks cannot. */
static bool fits(const struct rf_texture *texture, const struct rf_gpu_image *storage, int level,
                 const struct rf_texture_image *image, enum rf_format format)
{
    const struct rf_gpu_image_desc *desc = rf_gpu_image_desc(storage);
    if (desc->format != format || level < 0 || (uint32_t)level >= desc->levels)
        return false;
    uint32_t size[3] = {desc->width, desc->height, desc->depth / rf_target_of(texture)->faces};
    minify(texture, size, level);
    return memcmp(size, image->size, sizeof size) == 0;
}

/* `excluded` may be NULL. */
static bool share_storage(const struct rf_image_address *address, struct rf_texture_image *image,
                          enum rf_format format, const struct rf_gpu_image *excluded)
{
    struct rf_texture *texture = address->texture;
    if (texture->borrowed)
        return false;
    for (uint32_t level = 0; level < rf_level_capacity(texture->target); level++) {
        for (uint32_t face = 0; face < rf_target_of(texture)->faces; face++) {
            const struct rf_texture_image *other = rf_image_at(texture, level, face);
            int storage_level = (int)(other->storage_level + address->level) - (int)level;
            if (other->storage && other->storage != excluded &&
                fits(texture, other->storage, storage_level, image, format)) {
                image->storage = rf_gpu_image_ref(other->storage);
                image->storage_level = storage_level;
                return true;
            }
        }
    }
    return false;
}

/* Vulkan promises depth formats only in 2D images. */
static enum rf_gpu_image_type image_type(const struct rf_texture *texture,
                                         const struct rf_texture_image *image)
{
    enum rf_gpu_image_type type = rf_target_of(texture)->image_type;
    if (rf_target_of(texture)->axes > 1 || !rf_is_depth_format(image->format))
        return type;
    return type == RF_GPU_IMAGE_1D ? RF_GPU_IMAGE_2D : RF_GPU_IMAGE_2D_ARRAY;
}

static struct rf_gpu_image *create_storage(struct rf_context *ctx, const struct rf_texture *texture,
                                           const struct rf_texture_image *image, uint32_t levels)
{
    const struct rf_gpu_image_desc desc = {
        .type = image_type(texture, image),
        .format = rf_choose_storage(ctx->gpu, image->format),
        .width = image->size[0],
        .height = image->size[1],
        .depth = image->size[2] * rf_target_of(texture)->faces,
        .levels = levels,
        .samples = 1,
    };
    return rf_gpu_image_create(ctx->gpu, &desc);
}

static uint32_t likely_levels(const struct rf_image_address *address,
                              const struct rf_texture_image *image)
{
    /* The initial filter uses mipmaps, but is no sign that any will come: many applications set
     * their filter after the image. */
    const struct rf_texture *texture = address->texture;
    const struct rf_sampler_state *sampler = &texture->parameters.sampler;
    bool chose_mipmaps = rf_uses_mipmaps(sampler) &&
                         sampler->min_filter != rf_initial_texture_parameters.sampler.min_filter;
    bool mipmapped = chose_mipmaps || texture->parameters.generate_mipmap ||
                     texture->immutable_levels || address->level > rf_base_level(texture);
    return mipmapped ? rf_chain_length(texture, image, address->level) : 1;
}

static struct rf_gpu_image *create_frame(struct rf_context *ctx, const struct rf_texture *texture,
                                         const struct rf_texture_image *image,
                                         const struct rf_box *extent)
{
    enum rf_gpu_image_type type = image_type(texture, image);
    const struct rf_gpu_image_desc desc = {
        .type = type == RF_GPU_IMAGE_CUBE ? RF_GPU_IMAGE_2D : type,
        .format = rf_choose_storage(ctx->gpu, image->format),
        .width = extent->size[0],
        .height = extent->size[1],
        .depth = extent->size[2],
        .levels = 1,
        .samples = 1,
    };
    return rf_gpu_image_create(ctx->gpu, &desc);
}

static bool zero_region(const struct rf_context *ctx, const struct rf_gpu_region *region)
{
    enum rf_format format = rf_gpu_image_desc(region->image)->format;
    if (rf_gpu_format_features(ctx->gpu, format) & RF_GPU_RENDERED)
        return rf_gpu_image_clear(region, &(union rf_vector){0});

    struct rf_gpu_texels texels;
    if (!rf_gpu_image_map(region, RF_GPU_WRITE | RF_GPU_DISCARD, &texels))
        return false;
    const size_t side = rf_formats[format].block_side;
    const size_t row_size = (region->width + side - 1) / side * rf_formats[format].block_size;
    for (int32_t z = 0; z < region->depth; z++) {
        for (size_t row = 0; row * side < (size_t)region->height; row++)
            memset((uint8_t *)texels.data + z * texels.slice_pitch + row * texels.row_pitch, 0,
                   row_size);
    }
    return rf_gpu_image_unmap(region->image);
}

static bool find_storage(struct rf_context *ctx, const struct rf_image_address *address,
                         struct rf_texture_image *image, enum rf_first_texels texels)
{
    /* An image that starts as zeroes must not reuse the old image's storage. The old texels may be
     * the source of the command, and must survive if it fails. */
    const struct rf_gpu_image *excluded =
        texels == RF_ZERO_TEXELS ? rf_addressed_image(address)->storage : NULL;
    if (!share_storage(address, image, rf_choose_storage(ctx->gpu, image->format), excluded)) {
        image->storage =
            create_storage(ctx, address->texture, image, likely_levels(address, image));
        return image->storage != NULL;
    }
    const struct rf_box interior = rf_image_interior(image);
    const struct rf_gpu_region region = rf_storage_region(image, address->face, &interior);
    return texels == RF_ANY_TEXELS || zero_region(ctx, &region);
}

static bool allocate(struct rf_context *ctx, const struct rf_image_address *address,
                     struct rf_texture_image *image, enum rf_first_texels texels)
{
    struct rf_box extent = rf_image_extent(address->texture, image);
    if (image->border && !rf_box_is_empty(&extent)) {
        image->frame = create_frame(ctx, address->texture, image, &extent);
        if (!image->frame)
            return false;
    }

    struct rf_box interior = rf_image_interior(image);
    if (rf_box_is_empty(&interior))
        return true;
    if (rf_is_compressed_format(image->format)) {
        image->blocks = calloc(1, rf_compressed_size(image->format, &interior));
        if (!image->blocks)
            return false;
    }
    return find_storage(ctx, address, image, texels);
}

bool rf_allocate_image(struct rf_context *ctx, const struct rf_image_address *address,
                       struct rf_texture_image *image, enum rf_first_texels texels)
{
    if (allocate(ctx, address, image, texels))
        return true;
    rf_release_image(image);
    rf_out_of_memory(ctx);
    return false;
}

void rf_install_image(const struct rf_image_address *address, const struct rf_texture_image *image)
{
    rf_end_loan(address->texture);
    rf_release_image(rf_addressed_image(address));
    *rf_addressed_image(address) = *image;
    address->texture->stale = true;
    rf_state_changed();
}

void rf_release_image(struct rf_texture_image *image)
{
    rf_gpu_image_unref(image->storage);
    rf_gpu_image_unref(image->frame);
    free(image->blocks);
    *image = (struct rf_texture_image){0};
}

static bool move_image(struct rf_texture *texture, struct rf_texture_image *image, uint32_t face,
                       struct rf_gpu_image *storage, uint32_t storage_level)
{
    if (!image->storage || image->storage == storage ||
        !fits(texture, storage, (int)storage_level, image,
              rf_gpu_image_desc(image->storage)->format))
        return true;

    struct rf_box box = rf_image_interior(image);
    struct rf_gpu_region from = rf_storage_region(image, face, &box);
    struct rf_gpu_region to = from;
    to.image = storage;
    to.level = storage_level;
    if (!rf_gpu_image_copy(&to, &from))
        return false;

    rf_gpu_image_unref(image->storage);
    image->storage = rf_gpu_image_ref(storage);
    image->storage_level = storage_level;
    texture->stale = true;
    rf_state_changed();
    return true;
}

bool rf_gather_levels(struct rf_context *ctx, const struct rf_image_address *first, uint32_t levels)
{
    struct rf_texture *texture = first->texture;
    const struct rf_texture_image *image = rf_addressed_image(first);
    struct rf_gpu_image *storage;
    uint32_t top = 0;
    if (image->storage_level + levels <= rf_gpu_image_desc(image->storage)->levels) {
        storage = rf_gpu_image_ref(image->storage);
        top = image->storage_level;
    } else {
        storage =
            create_storage(ctx, texture, image, full_chain_length(texture, image, first->level));
    }

    bool moved = storage != NULL;
    for (uint32_t step = 0; moved && step < levels; step++) {
        for (uint32_t face = 0; moved && face < rf_target_of(texture)->faces; face++) {
            moved = move_image(texture, rf_image_at(texture, first->level + step, face), face,
                               storage, top + step);
        }
    }
    rf_gpu_image_unref(storage);
    if (!moved)
        rf_out_of_memory(ctx);
    return moved;
}
