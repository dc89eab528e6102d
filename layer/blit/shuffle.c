#include "blit/shuffle.h"

#include "base/macros.h"
#include "gpu/command.h"
#include "own_shaders.h"

enum {
    WORD_SIZE = 4,
    WORKGROUP_WORDS = 64,
    /* The most that Vulkan lets a device ask of a storage buffer's offset. */
    BINDING_ALIGNMENT = 256,
};

/* See shaders/shuffle_rows.comp. */
struct parameters {
    uint8_t sources[RF_MAX_PIXEL_SIZE];
    uint8_t constants[RF_MAX_PIXEL_SIZE];
    uint32_t from_size;
    uint32_t to_size;
    uint32_t from_pitch;
    uint32_t to_pitch;
    uint32_t to_start;
    uint32_t row_size;
    uint32_t unused[2];
};

_Static_assert(RF_SHUFFLE_MARGIN >= BINDING_ALIGNMENT + WORD_SIZE, "the target is bound with both");

bool rf_shuffle_to_buffer(struct rf_blitter *blitter, struct rf_gpu_slice to, size_t to_pitch,
                          const struct rf_gpu_region *from, const struct rf_shuffle *shuffle)
{
    size_t from_pitch = rf_align((size_t)from->width * shuffle->from_size, RF_MAX_PIXEL_SIZE);
    struct rf_gpu_slice staging = rf_scratch_slice(blitter, from_pitch * from->height);
    if (!staging.buffer || !rf_gpu_copy_to_buffer(staging, from_pitch, staging.size, from))
        return false;

    size_t start = to.offset % BINDING_ALIGNMENT;
    to.offset -= start;
    to.size = rf_align(to.size + start, WORD_SIZE);
    struct parameters parameters = {
        .from_size = shuffle->from_size,
        .to_size = shuffle->to_size,
        .from_pitch = from_pitch / WORD_SIZE,
        .to_pitch = to_pitch / WORD_SIZE,
        .to_start = start / WORD_SIZE,
        .row_size = from->width * shuffle->to_size,
    };
    memcpy(parameters.sources, shuffle->sources, sizeof parameters.sources);
    memcpy(parameters.constants, shuffle->constants, sizeof parameters.constants);

    struct rf_gpu_resource resources[RF_OWN_BINDING_COUNT] = {
        [RF_OWN_SOURCE].slice = staging, [RF_OWN_TARGET].slice = to};
    struct rf_gpu_shader *shader = rf_own_shader(blitter->gpu, RF_SHADER_SHUFFLE_ROWS);
    void *uniforms =
        rf_gpu_stream(blitter->gpu, sizeof parameters, &resources[RF_OWN_PARAMETERS].slice);
    if (!shader || !uniforms)
        return false;
    memcpy(uniforms, &parameters, sizeof parameters);
    uint32_t groups = (parameters.row_size - 1) / (WORD_SIZE * WORKGROUP_WORDS) + 1;
    return rf_gpu_dispatch(blitter->gpu, shader, resources, groups, from->height);
}
