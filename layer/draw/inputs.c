#include "inputs.h"

#include "base/macros.h"
#include "draw/primitives.h"

/* A copy of the program's array has the same address modulo this size, so that components which
 * were aligned stay aligned. */
enum {
    LARGEST_COMPONENT = 4
};

static enum rf_scalar scalar_of(const struct rf_render_state *state,
                                const struct rf_geometry *geometry, unsigned attribute)
{
    if (geometry->array_mask & RF_BIT(attribute))
        return rf_array_scalar(&geometry->arrays[attribute]);
    if (!(state->current.integer_mask & RF_BIT(attribute)))
        return RF_SCALAR_FLOAT;
    return state->current.unsigned_mask & RF_BIT(attribute) ? RF_SCALAR_UINT : RF_SCALAR_INT;
}

void rf_describe_inputs(const struct rf_render_state *state, const struct rf_geometry *geometry,
                        uint32_t attributes, struct rf_vertex_key *key)
{
    RF_FOR_EACH_BIT (attribute, attributes) {
        enum rf_scalar scalar = scalar_of(state, geometry, attribute);
        key->integer_inputs |= (scalar != RF_SCALAR_FLOAT) << attribute;
        key->unsigned_inputs |= (scalar == RF_SCALAR_UINT) << attribute;
    }
}

/* Whether the device can read the array as it is, and as what. */
static bool native_format(struct rf_gpu *gpu, const struct rf_vertex_array *array,
                          struct rf_gpu_vertex_format *format)
{
    *format = (struct rf_gpu_vertex_format){.count = array->size, .conversion = RF_GPU_TO_FLOAT};
    if (array->type == GL_DOUBLE)
        return false;
    if (array->type == GL_FLOAT) {
        format->component = RF_GPU_F32;
    } else if (array->type == GL_HALF_FLOAT_NV) {
        format->component = RF_GPU_F16;
    } else {
        format->component = RF_GPU_S8 + array->type - GL_BYTE; /* the two lists have one order */
        format->conversion = array->conversion;
    }
    unsigned size = rf_component_size(array->type);
    return ((uintptr_t)array->pointer | array->stride) % size == 0 &&
           array->stride <= rf_gpu_info(gpu)->max_vertex_stride &&
           rf_gpu_reads_vertex_format(gpu, *format);
}

/* Streams four 32-bit components a vertex, or one current value for all. */
static bool bind_decoded(struct rf_gpu *gpu, const struct rf_render_state *state,
                         const struct rf_geometry *geometry, unsigned attribute,
                         struct rf_gpu_input *input)
{
    static const struct rf_gpu_vertex_format formats[] = {
        [RF_SCALAR_FLOAT] = {RF_GPU_F32, 4, RF_GPU_TO_FLOAT},
        [RF_SCALAR_INT] = {RF_GPU_S32, 4, RF_GPU_KEEP_INTEGER},
        [RF_SCALAR_UINT] = {RF_GPU_U32, 4, RF_GPU_KEEP_INTEGER},
    };
    struct rf_geometry range = *geometry;
    bool varies = geometry->array_mask & RF_BIT(attribute);
    if (!varies)
        range.max_vertex = range.min_vertex;
    input->format = formats[scalar_of(state, geometry, attribute)];
    input->stride = varies ? sizeof(union rf_vector) : 0;

    uint64_t size = ((uint64_t)range.max_vertex - range.min_vertex + 1) * sizeof(union rf_vector);
    void *values = size == (size_t)size ? rf_gpu_stream(gpu, size, &input->slice) : NULL;
    return values && rf_fetch_attribute(state, &range, attribute, values, sizeof(union rf_vector));
}

/* Streams the memory that the inputs' slices point at. Interleaved arrays are copied once. */
static bool stream_arrays(struct rf_gpu *gpu, uint32_t attributes, struct rf_gpu_input *inputs)
{
    while (attributes) {
        uint32_t group = attributes & -attributes;
        size_t start = inputs[__builtin_ctz(group)].slice.offset;
        size_t end = start + inputs[__builtin_ctz(group)].slice.size;
        RF_FOR_EACH_BIT (attribute, attributes & ~group) {
            const struct rf_gpu_slice *span = &inputs[attribute].slice;
            if (span->offset <= end && start <= span->offset + span->size) {
                start = RF_MIN(start, span->offset);
                end = RF_MAX(end, span->offset + span->size);
                group |= RF_BIT(attribute);
            }
        }

        struct rf_gpu_slice copy;
        size_t padding = start % LARGEST_COMPONENT;
        char *memory = rf_gpu_stream(gpu, padding + end - start, &copy);
        if (!memory)
            return false;
        memcpy(memory + padding, (const void *)start, end - start);
        RF_FOR_EACH_BIT (attribute, group) {
            struct rf_gpu_slice *slice = &inputs[attribute].slice;
            slice->buffer = copy.buffer;
            slice->offset += copy.offset + padding - start;
        }
        attributes &= ~group;
    }
    return true;
}

bool rf_bind_inputs(struct rf_gpu *gpu, const struct rf_render_state *state,
                    const struct rf_geometry *geometry, uint32_t attributes,
                    struct rf_gpu_input *inputs)
{
    uint32_t in_memory = 0;
    RF_FOR_EACH_BIT (attribute, attributes) {
        const struct rf_vertex_array *array = &geometry->arrays[attribute];
        struct rf_gpu_input *input = &inputs[attribute];
        if (geometry->array_mask & RF_BIT(attribute) && native_format(gpu, array, &input->format)) {
            input->slice = rf_array_span(array, geometry);
            input->stride = array->stride;
            in_memory |= array->buffer ? 0 : RF_BIT(attribute);
        } else if (!bind_decoded(gpu, state, geometry, attribute, input)) {
            return false;
        }
    }
    return stream_arrays(gpu, in_memory, inputs);
}

static bool native_topology(GLenum mode, enum rf_gpu_topology *topology)
{
    switch (mode) {
    case GL_POINTS:
        *topology = RF_GPU_POINTS;
        return true;
    case GL_LINES:
        *topology = RF_GPU_LINES;
        return true;
    case GL_LINE_STRIP:
        *topology = RF_GPU_LINE_STRIP;
        return true;
    case GL_TRIANGLES:
        *topology = RF_GPU_TRIANGLES;
        return true;
    case GL_TRIANGLE_STRIP:
        *topology = RF_GPU_TRIANGLE_STRIP;
        return true;
    default:
        return false;
    }
}

/* Draws a single run with the program's own indices, or with none. */
static bool bind_run(struct rf_gpu *gpu, const struct rf_geometry *geometry,
                     struct rf_gpu_draw *command)
{
    const struct rf_primitive_run *run = geometry->runs;
    command->count = run->count;
    if (!geometry->indices) {
        command->base_vertex = run->first - geometry->min_vertex;
        return true;
    }
    command->base_vertex = -(int64_t)geometry->min_vertex;
    command->index_size = rf_component_size(geometry->index_type);
    size_t offset = (size_t)run->first * command->index_size;
    size_t size = (size_t)run->count * command->index_size;
    if (geometry->index_buffer.buffer) {
        command->indices = (struct rf_gpu_slice){geometry->index_buffer.buffer,
                                                 geometry->index_buffer.offset + offset, size};
        return true;
    }
    void *indices = rf_gpu_stream(gpu, size, &command->indices);
    return indices && memcpy(indices, (const char *)geometry->indices + offset, size);
}

bool rf_bind_primitives(struct rf_gpu *gpu, const struct rf_geometry *geometry, bool flat,
                        struct rf_gpu_draw *command)
{
    GLenum mode = geometry->runs[0].mode;
    bool native_indices = !geometry->indices || geometry->index_type != GL_UNSIGNED_BYTE;
    if (geometry->run_count == 1 && native_indices && (!flat || mode == GL_POINTS) &&
        native_topology(mode, &command->topology))
        return bind_run(gpu, geometry, command);

    static const enum rf_gpu_topology lists[] = {RF_GPU_POINTS, RF_GPU_LINES, RF_GPU_TRIANGLES};
    unsigned corner_count = rf_corner_count(mode);
    uint64_t count = rf_total_primitives(geometry) * corner_count;
    uint32_t *indices = NULL;
    if (count <= UINT32_MAX / sizeof *indices)
        indices = rf_gpu_stream(gpu, count * sizeof *indices, &command->indices);
    if (!indices)
        return false;
    rf_write_indices(geometry, flat, indices);
    command->topology = lists[corner_count - 1];
    command->count = count;
    command->index_size = sizeof *indices;
    return true;
}
