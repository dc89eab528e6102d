#include "blit/blitter.h"

#include "base/macros.h"

enum {
    /* Sizes are rounded up to this, so that the glyphs of a font share one image. */
    SIZE_STEP = 64
};

static bool image_serves(const struct rf_gpu_image *image, enum rf_format format, uint32_t width,
                         uint32_t height)
{
    const struct rf_gpu_image_desc *desc = rf_gpu_image_desc(image);
    return desc->format == format && desc->width >= width && desc->height >= height;
}

struct rf_gpu_region rf_scratch_region(struct rf_blitter *blitter, enum rf_scratch_kind kind,
                                       enum rf_format format, uint32_t width, uint32_t height)
{
    struct rf_gpu_image **image = &blitter->images[kind];
    if (!*image || !image_serves(*image, format, width, height)) {
        const struct rf_gpu_image_desc desc = {
            .type = RF_GPU_IMAGE_2D,
            .format = format,
            .width = rf_align(width, SIZE_STEP),
            .height = rf_align(height, SIZE_STEP),
            .depth = 1,
            .levels = 1,
            .samples = 1,
        };
        rf_gpu_image_unref(*image);
        *image = rf_gpu_image_create(blitter->gpu, &desc);
    }
    return (struct rf_gpu_region){.image = *image,
                                  .aspects = rf_formats[format].aspects,
                                  .width = width,
                                  .height = height,
                                  .depth = 1};
}

struct rf_gpu_slice rf_scratch_slice(struct rf_blitter *blitter, size_t size)
{
    struct rf_gpu_slice *whole = &blitter->buffer;
    if (!whole->buffer || whole->size < size) {
        rf_gpu_buffer_destroy(whole->buffer);
        whole->buffer = rf_gpu_buffer_create(blitter->gpu, size, NULL);
        whole->size = size;
    }
    return (struct rf_gpu_slice){.buffer = whole->buffer, .size = size};
}

void rf_blitter_release(struct rf_blitter *blitter)
{
    for (int kind = 0; kind < RF_SCRATCH_COUNT; kind++)
        rf_gpu_image_unref(blitter->images[kind]);
    rf_gpu_buffer_destroy(blitter->buffer.buffer);
}
