#include "texture/blocks.h"

#include <stdlib.h>

#include "pixel/s3tc.h"

enum {
    BLOCK_SIDE = 4
};

static uint64_t blocks_along(int32_t texels)
{
    return ((uint64_t)texels + BLOCK_SIDE - 1) / BLOCK_SIDE;
}

uint64_t rf_compressed_size(const struct rf_internal_format *format, const struct rf_box *box)
{
    uint64_t slice = blocks_along(box->size[0]) * blocks_along(box->size[1]) *
                     rf_formats[format->storage[0]].block_size;
    uint64_t size;
    return __builtin_mul_overflow(slice, (uint64_t)box->size[2], &size) ? UINT64_MAX : size;
}

static struct rf_gpu_texels tight_blocks(const struct rf_internal_format *format,
                                         const struct rf_box *box, const void *data)
{
    size_t row_pitch = blocks_along(box->size[0]) * rf_formats[format->storage[0]].block_size;
    return (struct rf_gpu_texels){(void *)data, row_pitch, row_pitch * blocks_along(box->size[1])};
}

static struct rf_gpu_texels locate_blocks(const struct rf_texture_image *image,
                                          const struct rf_box *box)
{
    struct rf_box whole = rf_image_interior(image);
    struct rf_gpu_texels blocks = tight_blocks(image->format, &whole, NULL);
    blocks.data = image->blocks + box->origin[2] * blocks.slice_pitch +
                  blocks_along(box->origin[1]) * blocks.row_pitch +
                  blocks_along(box->origin[0]) * rf_formats[image->format->storage[0]].block_size;
    return blocks;
}

static uint8_t *slice_at(const struct rf_gpu_texels *texels, int32_t z)
{
    return (uint8_t *)texels->data + z * texels->slice_pitch;
}

static void copy_blocks(const struct rf_gpu_texels *to, const struct rf_gpu_texels *from,
                        const struct rf_internal_format *format, const struct rf_box *box)
{
    size_t row_size = tight_blocks(format, box, NULL).row_pitch;
    for (int32_t z = 0; z < box->size[2]; z++) {
        for (size_t row = 0; row < blocks_along(box->size[1]); row++) {
            memcpy(slice_at(to, z) + row * to->row_pitch, slice_at(from, z) + row * from->row_pitch,
                   row_size);
        }
    }
}

/* Uploads blocks to a region, and decodes them on the way unless the region has their format. */
static bool upload_blocks(const struct rf_gpu_region *to, const struct rf_gpu_texels *blocks,
                          const struct rf_internal_format *format, const struct rf_box *box)
{
    struct rf_gpu_texels texels;
    if (!rf_gpu_image_map(to, RF_GPU_WRITE | RF_GPU_DISCARD, &texels))
        return false;
    if (rf_gpu_image_desc(to->image)->format == format->storage[0]) {
        copy_blocks(&texels, blocks, format, box);
    } else {
        for (int32_t z = 0; z < box->size[2]; z++) {
            rf_decode_s3tc(format->storage[0], slice_at(&texels, z), texels.row_pitch,
                           slice_at(blocks, z), blocks->row_pitch, box->size[0], box->size[1]);
        }
    }
    return rf_gpu_image_unmap(to->image);
}

bool rf_decompress(const struct rf_gpu_region *to, const struct rf_texture_image *image,
                   const struct rf_box *box)
{
    struct rf_gpu_texels blocks = locate_blocks(image, box);
    return upload_blocks(to, &blocks, image->format, box);
}

bool rf_store_blocks(const struct rf_texture_image *image, uint32_t face, const struct rf_box *box,
                     const uint8_t *blocks)
{
    struct rf_gpu_region region = rf_storage_region(image, face, box);
    struct rf_gpu_texels from = tight_blocks(image->format, box, blocks);
    if (!upload_blocks(&region, &from, image->format, box))
        return false;
    struct rf_gpu_texels to = locate_blocks(image, box);
    copy_blocks(&to, &from, image->format, box);
    return true;
}

void rf_load_blocks(uint8_t *blocks, const struct rf_texture_image *image, const struct rf_box *box)
{
    struct rf_gpu_texels to = tight_blocks(image->format, box, blocks);
    struct rf_gpu_texels from = locate_blocks(image, box);
    copy_blocks(&to, &from, image->format, box);
}

static bool encode_region(const struct rf_gpu_texels *blocks, enum rf_format format,
                          const struct rf_gpu_region *from)
{
    struct rf_gpu_texels texels;
    if (!rf_gpu_image_map(from, RF_GPU_READ, &texels))
        return false;
    for (int32_t z = 0; z < from->depth; z++) {
        rf_encode_s3tc(format, slice_at(blocks, z), blocks->row_pitch, slice_at(&texels, z),
                       texels.row_pitch, from->width, from->height);
    }
    return rf_gpu_image_unmap(from->image);
}

bool rf_compress(const struct rf_texture_image *image, uint32_t face, const struct rf_box *box,
                 const struct rf_gpu_region *from)
{
    struct rf_gpu_texels blocks =
        tight_blocks(image->format, box, malloc(rf_compressed_size(image->format, box)));
    bool stored = blocks.data && encode_region(&blocks, image->format->storage[0], from) &&
                  rf_store_blocks(image, face, box, blocks.data);
    free(blocks.data);
    return stored;
}
