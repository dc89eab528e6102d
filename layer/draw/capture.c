/* Keeps the results of the vertex stage. SwiftShader has no transform feedback, and Vulkan's cannot
 * record quads. So the vertex shader stores whole vertices, and a dispatch picks out the recorded
 * words. */
#include <stdlib.h>

#include "base/macros.h"
#include "draw/primitives.h"
#include "inputs.h"
#include "stages.h"

enum {
    /* A window is the vertices that are captured at a time. They take 8 MiB, which a large
     * processor cache can hold. */
    WINDOW_SIZE = 16384,
    /* The largest minStorageBufferOffsetAlignment that a device may have. */
    STORAGE_ALIGNMENT = 256,
    /* This must match the workgroup size in gather.comp. */
    GATHER_GROUP_SIZE = 64,
    /* Corners in one dispatch, which keeps every binding inside the smallest storage range. */
    GATHER_LIMIT = 1 << 18,
};

enum {
    GATHER_PARAMETERS,
    GATHER_CORNERS,
    GATHER_VERTICES,
    GATHER_RESULTS,
    GATHER_BINDING_COUNT
};

struct gather_parameters {
    uint32_t corner_count;
    uint32_t first_vertex;
    uint32_t vertex_count;
    uint32_t vertex_words;
    uint32_t first_result;
    uint32_t word_count;
    uint32_t unused[2];
    uint32_t words[RF_MAX_FEEDBACK_WORDS];
};

static uint32_t vertex_count(const struct rf_geometry *geometry)
{
    return geometry->max_vertex - geometry->min_vertex + 1;
}

static bool capture_into(struct rf_draw *draw, const struct rf_geometry *geometry,
                         uint32_t varyings, struct rf_gpu_slice vertices)
{
    if (!rf_derive_state(draw))
        return false;
    union rf_shader_key key = draw->keys[RF_STAGE_VERTEX];
    key.vertex.capture = key.vertex.points = true;
    const struct rf_variant *vertex = rf_vertex_variant(draw, geometry, varyings, &key);

    static const struct rf_gpu_raster_state discard = {
        .viewport = {0, 0, 1, 1},
        .scissor = {0, 0, 1, 1},
        .discard = true,
    };
    struct rf_gpu_input inputs[RF_ATTRIBUTE_COUNT];
    struct rf_gpu_draw command = {
        .state = &discard,
        .inputs = inputs,
        .topology = RF_GPU_POINTS,
        .count = vertex_count(geometry),
    };
    draw->resources[RF_BINDING_CAPTURE].slice = vertices;
    return vertex &&
           rf_bind_inputs(draw->gpu, draw->state, geometry, vertex->module.inputs, inputs) &&
           rf_issue_draw(draw, vertex, NULL, &command);
}

/* The vertices of the geometry from the `first`-th on, as many as are captured at a time. */
static struct rf_geometry window_at(const struct rf_geometry *geometry, uint32_t first)
{
    struct rf_geometry window = *geometry;
    window.min_vertex += first;
    if (window.max_vertex - window.min_vertex >= WINDOW_SIZE)
        window.max_vertex = window.min_vertex + WINDOW_SIZE - 1;
    return window;
}

struct rf_gpu_buffer *rf_draw_capture(struct rf_draw *draw, const struct rf_geometry *geometry,
                                      uint32_t varyings)
{
    size_t vertex_size = sizeof(struct rf_shaded_vertex);
    uint32_t count = vertex_count(geometry);
    struct rf_gpu_buffer *buffer = NULL;
    if (count <= SIZE_MAX / vertex_size)
        buffer = rf_gpu_buffer_create_for_reading(draw->gpu, count * vertex_size, NULL);

    for (uint64_t first = 0; buffer && first < count; first += WINDOW_SIZE) {
        struct rf_geometry window = window_at(geometry, first);
        struct rf_gpu_slice slice = {buffer, first * vertex_size,
                                     vertex_count(&window) * vertex_size};
        if (!capture_into(draw, &window, varyings, slice)) {
            rf_gpu_buffer_destroy(buffer);
            return NULL;
        }
    }
    return buffer;
}

static struct rf_gpu_shader *gather_shader(struct rf_draw *draw)
{
    static const uint32_t words[] =
#include "shaders/gather.comp.inc"
        ;
    static const struct rf_gpu_shader_desc desc = {
        .stage = RF_GPU_COMPUTE,
        .words = words,
        .word_count = RF_COUNT(words),
        .descriptors.at[GATHER_PARAMETERS] = RF_DESCRIPTOR_UNIFORM_BUFFER,
        .descriptors.at[GATHER_CORNERS] = RF_DESCRIPTOR_READ_BUFFER,
        .descriptors.at[GATHER_VERTICES] = RF_DESCRIPTOR_READ_BUFFER,
        .descriptors.at[GATHER_RESULTS] = RF_DESCRIPTOR_WRITTEN_BUFFER,
    };
    if (!draw->gather_shader)
        draw->gather_shader = rf_gpu_shader_create(draw->gpu, &desc);
    return draw->gather_shader;
}

/* A stretch of the list of corners, and the captured vertices that some of them use. */
struct gather {
    const uint32_t *corners;
    uint32_t first_corner;
    uint32_t corner_count;
    struct rf_gpu_slice vertices;
    uint32_t first_vertex;
};

static bool gather_into(struct rf_draw *draw, const struct gather *gather,
                        const struct rf_feedback_target *target)
{
    size_t corner_size = target->word_count * sizeof(uint32_t);
    size_t offset = target->slice.offset + gather->first_corner * corner_size;
    size_t lead = offset % STORAGE_ALIGNMENT;
    struct rf_gpu_resource resources[GATHER_BINDING_COUNT] = {
        [GATHER_VERTICES].slice = gather->vertices,
        [GATHER_RESULTS].slice = {target->slice.buffer, offset - lead,
                                  lead + gather->corner_count * corner_size},
    };
    size_t list_size = gather->corner_count * sizeof *gather->corners;
    struct rf_gpu_shader *shader = gather_shader(draw);
    void *list = rf_gpu_stream(draw->gpu, list_size, &resources[GATHER_CORNERS].slice);
    struct gather_parameters *parameters =
        rf_gpu_stream(draw->gpu, sizeof *parameters, &resources[GATHER_PARAMETERS].slice);
    if (!shader || !list || !parameters)
        return false;

    memcpy(list, gather->corners + gather->first_corner, list_size);
    *parameters = (struct gather_parameters){
        .corner_count = gather->corner_count,
        .first_vertex = gather->first_vertex,
        .vertex_count = gather->vertices.size / sizeof(struct rf_shaded_vertex),
        .vertex_words = sizeof(struct rf_shaded_vertex) / sizeof(uint32_t),
        .first_result = lead / sizeof(uint32_t),
        .word_count = target->word_count,
    };
    for (unsigned i = 0; i < target->word_count; i++)
        parameters->words[i] = target->words[i];
    return rf_gpu_dispatch(draw->gpu, shader, resources,
                           (gather->corner_count + GATHER_GROUP_SIZE - 1) / GATHER_GROUP_SIZE, 1);
}

/* The part of the list of corners that holds every use of one window's vertices. */
struct stretch {
    uint32_t first;
    uint32_t end; /* 0 if they are not used at all */
};

static void find_stretches(const uint32_t *corners, uint32_t count, struct stretch *stretches)
{
    for (uint32_t i = 0; i < count; i++) {
        struct stretch *stretch = &stretches[corners[i] / WINDOW_SIZE];
        if (stretch->end == 0)
            stretch->first = i;
        stretch->end = i + 1;
    }
}

static bool gather_stretch(struct rf_draw *draw, struct gather gather, struct stretch stretch,
                           const struct rf_feedback_target *targets, unsigned target_count)
{
    for (; stretch.first < stretch.end; stretch.first += gather.corner_count) {
        gather.first_corner = stretch.first;
        gather.corner_count = RF_MIN(stretch.end - stretch.first, GATHER_LIMIT);
        for (unsigned i = 0; i < target_count; i++) {
            if (!gather_into(draw, &gather, &targets[i]))
                return false;
        }
    }
    return true;
}

bool rf_draw_feedback(struct rf_draw *draw, const struct rf_geometry *geometry,
                      uint32_t primitive_count, uint32_t varyings,
                      const struct rf_feedback_target *targets, unsigned target_count)
{
    unsigned corner_count = rf_corner_count(geometry->runs[0].mode);
    uint32_t count = vertex_count(geometry);
    uint32_t window_count = (count - 1) / WINDOW_SIZE + 1;
    size_t vertex_size = sizeof(struct rf_shaded_vertex);
    uint32_t *corners = calloc(rf_total_primitives(geometry), corner_count * sizeof *corners);
    struct stretch *stretches = calloc(window_count, sizeof *stretches);
    struct rf_gpu_buffer *scratch =
        rf_gpu_buffer_create(draw->gpu, RF_MIN(count, WINDOW_SIZE) * vertex_size, NULL);
    bool ok = corners && stretches && scratch;
    if (ok) {
        rf_write_indices(geometry, false, corners);
        find_stretches(corners, primitive_count * corner_count, stretches);
    }
    for (uint32_t i = 0; ok && i < window_count; i++) {
        if (stretches[i].end == 0)
            continue;
        struct rf_geometry window = window_at(geometry, i * WINDOW_SIZE);
        struct gather gather = {
            .corners = corners,
            .vertices = {scratch, 0, vertex_count(&window) * vertex_size},
            .first_vertex = i * WINDOW_SIZE,
        };
        ok = capture_into(draw, &window, varyings, gather.vertices) &&
             gather_stretch(draw, gather, stretches[i], targets, target_count);
    }
    rf_gpu_buffer_destroy(scratch);
    free(stretches);
    free(corners);
    return ok;
}
