#include "backend/vertex.h"

#include "backend/interface.h"
#include "backend/state.h"

enum {
    COLORS = RF_BIT(RF_VARYING_COLOR) | RF_BIT(RF_VARYING_SECONDARY_COLOR) |
             RF_BIT(RF_VARYING_BACK_COLOR) | RF_BIT(RF_VARYING_BACK_SECONDARY_COLOR),
    VECTOR_SIZE = 4 * sizeof(float),
};

struct rf_value rf_read_attribute(struct rf_backend *backend, enum rf_attribute attribute,
                                  bool as_integer, unsigned component)
{
    const struct rf_vertex_key *key = &backend->key->vertex;
    if (!(key->integer_inputs & RF_BIT(attribute)))
        return rf_read_location(backend, attribute, RF_SPIRV_FLOAT, 0, component);
    bool is_signed = !(key->unsigned_inputs & RF_BIT(attribute));
    struct rf_value value = rf_read_location(
        backend, attribute, is_signed ? RF_SPIRV_INT : RF_SPIRV_UINT, 0, component);
    if (as_integer)
        return value;
    return rf_unary(backend->spirv, is_signed ? SpvOpConvertSToF : SpvOpConvertUToF, value);
}

struct rf_value rf_read_vertex_id(struct rf_backend *backend)
{
    struct rf_value index = rf_read_builtin(backend, SpvBuiltInVertexIndex, RF_SPIRV_INT, 1, 0);
    return rf_binary(backend->spirv, SpvOpIAdd, index,
                     rf_read_state(backend, RF_STATE_FIRST_VERTEX, 0, 0, 0));
}

struct rf_value rf_read_instance_id(struct rf_backend *backend)
{
    return rf_read_builtin(backend, SpvBuiltInInstanceIndex, RF_SPIRV_INT, 1, 0);
}

static struct rf_value dot_state(struct rf_backend *backend, struct rf_state_reference reference,
                                 const struct rf_value vector[4])
{
    struct rf_value place = rf_word(rf_place_state(backend, reference));
    struct rf_value row[4];
    for (unsigned i = 0; i < 4; i++)
        row[i] = rf_read_state_at(backend, place, i);
    return rf_dot(backend->spirv, vector, row, 4);
}

void rf_transform(struct rf_backend *backend, enum rf_matrix_name matrix, unsigned form,
                  const struct rf_value vector[4], struct rf_value result[4])
{
    struct rf_state_reference row = {
        .kind = RF_STATE_MATRIX, .index = matrix, .form = form, .count = 1};
    for (; row.first < 4; row.first++)
        result[row.first] = dot_state(backend, row, vector);
}

/* A plane that is off clips nothing. */
static struct rf_value clip_distance(struct rf_backend *backend,
                                     const struct rf_vertex_results *results, unsigned plane)
{
    if (!(backend->key->vertex.clip_planes & RF_BIT(plane)))
        return rf_float(0);
    if (results->own_distances & RF_BIT(plane))
        return results->clip_distances[plane];
    struct rf_state_reference equation = {.kind = RF_STATE_CLIP_PLANE, .first = plane, .count = 1};
    return dot_state(backend, equation, results->clip_vertex);
}

bool rf_takes_point_size(const struct rf_backend *backend)
{
    const struct rf_vertex_key *key = &backend->key->vertex;
    return (key->points || key->capture) && key->program_point_size;
}

static struct rf_value point_size(struct rf_backend *backend,
                                  const struct rf_vertex_results *results)
{
    if (results->has_point_size && rf_takes_point_size(backend))
        return results->point_size;
    return rf_read_state(backend, RF_STATE_POINT_SIZE, 0, 0, 0);
}

static void write_position(struct rf_backend *backend, const struct rf_value position[4])
{
    struct rf_spirv *spirv = backend->spirv;
    struct rf_value sum = rf_binary(spirv, SpvOpFAdd, position[2], position[3]);
    struct rf_value vulkan[4] = {position[0], position[1],
                                 rf_binary(spirv, SpvOpFMul, sum, rf_float(0.5f)), position[3]};
    uint32_t value = rf_compose(spirv, vulkan, RF_SPIRV_FLOAT, 4);
    uint32_t variable = rf_write_builtin(backend, SpvBuiltInPosition,
                                         rf_spirv_vector_type(spirv, RF_SPIRV_FLOAT, 4), value);
    rf_spirv_decorate(spirv, RF_WORDS(variable, SpvDecorationInvariant));
}

static void write_clip_distances(struct rf_backend *backend,
                                 const struct rf_vertex_results *results)
{
    struct rf_spirv *spirv = backend->spirv;
    uint32_t distances[RF_MAX_CLIP_PLANES];
    unsigned count = 0;
    for (; count < RF_MAX_CLIP_PLANES && backend->key->vertex.clip_planes >> count; count++)
        distances[count] = rf_id_of(spirv, clip_distance(backend, results, count), RF_SPIRV_FLOAT);
    if (!count)
        return;

    uint32_t type = rf_spirv_array_type(spirv, RF_SPIRV_FLOAT, count);
    rf_spirv_capability(spirv, SpvCapabilityClipDistance);
    rf_write_builtin(
        backend, SpvBuiltInClipDistance, type,
        rf_spirv_pure(spirv, SpvOpCompositeConstruct, type, (struct rf_words){distances, count}));
}

/* Stores four words at a byte offset within this vertex's struct rf_shaded_vertex. */
static void capture_vector(struct rf_backend *backend, size_t offset,
                           const struct rf_value values[4])
{
    struct rf_spirv *spirv = backend->spirv;
    struct rf_value vertex = rf_read_builtin(backend, SpvBuiltInVertexIndex, RF_SPIRV_INT, 1, 0);
    struct rf_value place =
        rf_binary(spirv, SpvOpIMul, vertex, rf_word(sizeof(struct rf_shaded_vertex) / VECTOR_SIZE));
    place = rf_binary(spirv, SpvOpIAdd, place, rf_word(offset / VECTOR_SIZE));

    uint32_t type = rf_spirv_vector_type(spirv, RF_SPIRV_UINT, 4);
    uint32_t buffer =
        rf_buffer_variable(backend, RF_BINDING_CAPTURE, RF_DESCRIPTOR_WRITTEN_BUFFER, 4, 0);
    uint32_t pointer = rf_spirv_access(spirv, SpvStorageClassStorageBuffer, type,
                                       RF_WORDS(buffer, rf_spirv_uint(spirv, 0), place.id));
    rf_spirv_statement(spirv, SpvOpStore,
                       RF_WORDS(pointer, rf_compose(spirv, values, RF_SPIRV_UINT, 4)));
}

static void capture_builtins(struct rf_backend *backend, const struct rf_vertex_results *results)
{
    capture_vector(backend, offsetof(struct rf_shaded_vertex, position), results->position);
    for (unsigned first = 0; first < RF_MAX_CLIP_PLANES; first += 4) {
        struct rf_value distances[4];
        for (unsigned i = 0; i < 4; i++)
            distances[i] = clip_distance(backend, results, first + i);
        capture_vector(backend,
                       offsetof(struct rf_shaded_vertex, clip_distances) + first * sizeof(float),
                       distances);
    }
    const struct rf_value size[4] = {point_size(backend, results)};
    capture_vector(backend, offsetof(struct rf_shaded_vertex, point_size), size);
}

static void write_varying(struct rf_backend *backend, const struct rf_vertex_results *results,
                          enum rf_varying varying)
{
    const struct rf_vertex_key *key = &backend->key->vertex;
    bool is_written = backend->source->outputs & RF_BIT(varying);
    struct rf_value values[4];
    for (unsigned i = 0; i < 4; i++) {
        values[i] = is_written ? results->varyings[varying][i] : rf_float(i == 3);
        if (key->clamp_color && COLORS & RF_BIT(varying))
            values[i] = rf_saturate(backend->spirv, values[i]);
    }

    if (key->capture) {
        capture_vector(backend, offsetof(struct rf_shaded_vertex, varyings) + varying * VECTOR_SIZE,
                       values);
        return;
    }
    uint32_t variable = rf_write_location(backend, varying, RF_SPIRV_FLOAT, values);
    if (backend->source->invariant_outputs & RF_BIT(varying))
        rf_spirv_decorate(backend->spirv, RF_WORDS(variable, SpvDecorationInvariant));
}

void rf_finish_vertex(struct rf_backend *backend, const struct rf_vertex_results *results)
{
    const struct rf_vertex_key *key = &backend->key->vertex;
    write_position(backend, results->position);
    if (key->capture)
        capture_builtins(backend, results);
    else
        write_clip_distances(backend, results);
    if (key->points || key->capture) {
        rf_write_builtin(backend, SpvBuiltInPointSize, RF_SPIRV_FLOAT,
                         rf_id_of(backend->spirv, point_size(backend, results), RF_SPIRV_FLOAT));
    }
    RF_FOR_EACH_BIT (varying, key->outputs)
        write_varying(backend, results, varying);
}
