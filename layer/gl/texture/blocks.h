/* The blocks of compressed images.
 *
 * They stay in the CPU's memory, so a program gets back exactly what it gave even where the device
 * has no S3TC and holds the image decoded. Every box here starts on a block, and one that is
 * written ends on a block or at the edge. Functions return false, with the image unchanged, when
 * memory runs out. */
#pragma once

#include "texture/storage.h"

/* Returns the bytes of a box's blocks. The result saturates, so any size may be asked about. */
uint64_t rf_compressed_size(const struct rf_internal_format *format, const struct rf_box *box);

/* Replaces a box with tightly packed blocks. */
bool rf_store_blocks(const struct rf_texture_image *image, uint32_t face, const struct rf_box *box,
                     const uint8_t *blocks);

/* Copies the blocks of a box out, tightly packed. */
void rf_load_blocks(uint8_t *blocks, const struct rf_texture_image *image,
                    const struct rf_box *box);

/* These convert between a box and a region of the same size with four 8-bit components. */
bool rf_decompress(const struct rf_gpu_region *to, const struct rf_texture_image *image,
                   const struct rf_box *box);
bool rf_compress(const struct rf_texture_image *image, uint32_t face, const struct rf_box *box,
                 const struct rf_gpu_region *from);
