#include "blit/resample.h"

#include <stdlib.h>

#include "base/macros.h"
#include "pixel/codec.h"

/* The two source texels around the centre of a result, along one axis. */
struct taps {
    int32_t first;
    float weights[2];
};

static struct taps taps_at(int32_t index, int32_t size, int32_t source_size)
{
    int32_t position = (2 * index + 1) * source_size - size;
    float fraction = (float)(position % (2 * size)) / (float)(2 * size);
    return (struct taps){position / (2 * size), {1 - fraction, fraction}};
}

struct job {
    enum rf_format format;
    struct rf_gpu_region to;
    struct rf_gpu_region from;
    struct rf_gpu_texels source;
    union rf_vector *source_row;
    union rf_vector *sums;
};

/* A texel with no weight is skipped: it may lie outside the image, or be infinite. */
static void add_row(const struct job *job, int32_t y, int32_t z, float weight)
{
    if (weight == 0)
        return;
    const uint8_t *texels = job->source.data;
    rf_decode_texels(job->format, job->source_row,
                     texels + z * job->source.slice_pitch + y * job->source.row_pitch,
                     job->from.width);
    for (int32_t x = 0; x < job->to.width; x++) {
        struct taps taps = taps_at(x, job->to.width, job->from.width);
        for (int tap = 0; tap < 2 && taps.weights[tap] != 0; tap++) {
            for (int c = 0; c < 4; c++)
                job->sums[x].f[c] +=
                    weight * taps.weights[tap] * job->source_row[taps.first + tap].f[c];
        }
    }
}

static bool filter(struct job *job, uint8_t *result, size_t row_size)
{
    if (!rf_gpu_image_map(&job->from, RF_GPU_READ, &job->source))
        return false;
    for (int32_t row = 0; row < job->to.height * job->to.depth; row++) {
        struct taps y = taps_at(row % job->to.height, job->to.height, job->from.height);
        struct taps z = taps_at(row / job->to.height, job->to.depth, job->from.depth);
        memset(job->sums, 0, job->to.width * sizeof *job->sums);
        for (int tap = 0; tap < 4; tap++) {
            add_row(job, y.first + tap % 2, z.first + tap / 2,
                    y.weights[tap % 2] * z.weights[tap / 2]);
        }
        rf_encode_texels(job->format, result + row * row_size, job->sums, job->to.width);
    }
    return rf_gpu_image_unmap(job->from.image);
}

static bool store(const struct rf_gpu_region *to, const uint8_t *rows, size_t row_size)
{
    struct rf_gpu_texels texels;
    if (!rf_gpu_image_map(to, RF_GPU_WRITE | RF_GPU_DISCARD, &texels))
        return false;
    for (int32_t row = 0; row < to->height * to->depth; row++) {
        size_t offset = row / to->height * texels.slice_pitch + row % to->height * texels.row_pitch;
        memcpy((uint8_t *)texels.data + offset, rows + row * row_size, row_size);
    }
    return rf_gpu_image_unmap(to->image);
}

bool rf_resample(const struct rf_gpu_region *to, const struct rf_gpu_region *from)
{
    struct job job = {.format = rf_gpu_image_desc(to->image)->format, .to = *to, .from = *from};
    job.to.aspects &= ~RF_ASPECT_STENCIL;
    job.from.aspects &= ~RF_ASPECT_STENCIL;

    /* The regions may be in one image, which has one mapping at a time. */
    size_t row_size = (size_t)to->width * rf_formats[job.format].block_size;
    uint8_t *result = malloc(row_size * to->height * to->depth);
    job.source_row = malloc(from->width * sizeof *job.source_row);
    job.sums = malloc(to->width * sizeof *job.sums);
    bool done = result && job.source_row && job.sums && filter(&job, result, row_size) &&
                store(&job.to, result, row_size);
    free(job.sums);
    free(job.source_row);
    free(result);
    return done;
}
