/* What comes before and after a vertex program. */
#include "emit/emitter.h"

enum {
    COLORS = RF_BIT(RF_VARYING_COLOR) | RF_BIT(RF_VARYING_SECONDARY_COLOR) |
             RF_BIT(RF_VARYING_BACK_COLOR) | RF_BIT(RF_VARYING_BACK_SECONDARY_COLOR),
    VECTOR_SIZE = 4 * sizeof(float),
};

static struct rf_value read_number(struct rf_emitter *emitter, enum rf_ir_input input)
{
    if (input == RF_IR_IN_INSTANCE_ID)
        return rf_read_builtin(emitter, SpvBuiltInInstanceIndex, RF_SPIRV_INT, 1, 0);
    struct rf_value index = rf_read_builtin(emitter, SpvBuiltInVertexIndex, RF_SPIRV_INT, 1, 0);
    return rf_binary(emitter->spirv, SpvOpIAdd, index,
                     rf_read_state(emitter, RF_STATE_FIRST_VERTEX, 0, 0, 0));
}

struct rf_value rf_vertex_input(struct rf_emitter *emitter, unsigned index, unsigned component)
{
    if (index >= RF_ATTRIBUTE_COUNT)
        return component ? rf_word(0) : read_number(emitter, index);

    const struct rf_vertex_key *key = &emitter->key->vertex;
    if (!(key->integer_inputs & RF_BIT(index)))
        return rf_read_location(emitter, index, RF_SPIRV_FLOAT, 0, component);
    bool is_signed = !(key->unsigned_inputs & RF_BIT(index));
    struct rf_value value =
        rf_read_location(emitter, index, is_signed ? RF_SPIRV_INT : RF_SPIRV_UINT, 0, component);
    if (emitter->program->integer_inputs & RF_BIT(index))
        return value;
    return rf_unary(emitter->spirv, is_signed ? SpvOpConvertSToF : SpvOpConvertUToF, value);
}

static bool writes(const struct rf_emitter *emitter, unsigned output)
{
    return emitter->program->outputs >> output & 1;
}

static bool has_own_point_size(const struct rf_emitter *emitter)
{
    const struct rf_vertex_key *key = &emitter->key->vertex;
    return (key->points || key->capture) && key->program_point_size &&
           writes(emitter, RF_IR_OUT_POINT_SIZE);
}

uint64_t rf_vertex_outputs_needed(const struct rf_emitter *emitter)
{
    const struct rf_vertex_key *key = &emitter->key->vertex;
    return key->outputs | UINT64_C(1) << RF_IR_OUT_POSITION |
           (uint64_t)has_own_point_size(emitter) << RF_IR_OUT_POINT_SIZE |
           (uint64_t)key->clip_planes << RF_IR_OUT_CLIP0;
}

static struct rf_value dot_state(struct rf_emitter *emitter, enum rf_state_kind kind,
                                 unsigned index, unsigned first, const struct rf_value vector[4])
{
    struct rf_value row[4];
    for (unsigned i = 0; i < 4; i++)
        row[i] = rf_read_state(emitter, kind, index, first, i);
    return rf_dot(emitter->spirv, vector, row, 4);
}

static void transform_vertex(struct rf_emitter *emitter, enum rf_matrix_name matrix,
                             struct rf_value result[4])
{
    struct rf_value vertex[4];
    for (unsigned i = 0; i < 4; i++)
        vertex[i] = rf_vertex_input(emitter, RF_ATTRIBUTE_POSITION, i);
    for (unsigned row = 0; row < 4; row++)
        result[row] = dot_state(emitter, RF_STATE_MATRIX, matrix, row, vertex);
}

static void get_output(struct rf_emitter *emitter, unsigned output, struct rf_value result[4])
{
    bool clamp = emitter->key->vertex.clamp_color && (uint64_t)COLORS >> output & 1;
    for (unsigned i = 0; i < 4; i++) {
        result[i] = rf_get(emitter, output, i);
        if (clamp)
            result[i] = rf_saturate(emitter->spirv, result[i]);
    }
}

/* A plane that is off, or that a program ignores, clips nothing. */
static struct rf_value clip_distance(struct rf_emitter *emitter, unsigned plane)
{
    if (!(emitter->key->vertex.clip_planes & RF_BIT(plane)))
        return rf_float(0);
    if (writes(emitter, RF_IR_OUT_CLIP0 + plane) || !emitter->program->position_invariant)
        return rf_get(emitter, RF_IR_OUT_CLIP0 + plane, 0);
    struct rf_value eye[4];
    transform_vertex(emitter, RF_MATRIX_MODELVIEW, eye);
    return dot_state(emitter, RF_STATE_CLIP_PLANE, 0, plane, eye);
}

static struct rf_value point_size(struct rf_emitter *emitter)
{
    if (has_own_point_size(emitter))
        return rf_get(emitter, RF_IR_OUT_POINT_SIZE, 0);
    return rf_read_state(emitter, RF_STATE_POINT_SIZE, 0, 0, 0);
}

static void write_position(struct rf_emitter *emitter, const struct rf_value position[4])
{
    struct rf_spirv *spirv = emitter->spirv;
    struct rf_value sum = rf_binary(spirv, SpvOpFAdd, position[2], position[3]);
    struct rf_value vulkan[4] = {position[0], position[1],
                                 rf_binary(spirv, SpvOpFMul, sum, rf_float(0.5f)), position[3]};
    uint32_t value = rf_compose(spirv, vulkan, RF_SPIRV_FLOAT, 4);
    uint32_t variable = rf_write_builtin(emitter, SpvBuiltInPosition,
                                         rf_spirv_vector_type(spirv, RF_SPIRV_FLOAT, 4), value);
    rf_spirv_decorate(spirv, RF_WORDS(variable, SpvDecorationInvariant));
}

static void write_clip_distances(struct rf_emitter *emitter)
{
    struct rf_spirv *spirv = emitter->spirv;
    uint32_t distances[RF_MAX_CLIP_PLANES];
    unsigned count = 0;
    for (; count < RF_MAX_CLIP_PLANES && emitter->key->vertex.clip_planes >> count; count++)
        distances[count] = rf_id_of(spirv, clip_distance(emitter, count), RF_SPIRV_FLOAT);
    if (!count)
        return;

    uint32_t type = rf_spirv_array_type(spirv, RF_SPIRV_FLOAT, count);
    rf_spirv_capability(spirv, SpvCapabilityClipDistance);
    rf_write_builtin(
        emitter, SpvBuiltInClipDistance, type,
        rf_spirv_pure(spirv, SpvOpCompositeConstruct, type, (struct rf_words){distances, count}));
}

/* Stores four words at a byte offset within this vertex's struct rf_shaded_vertex. */
static void capture_vector(struct rf_emitter *emitter, size_t offset,
                           const struct rf_value values[4])
{
    struct rf_spirv *spirv = emitter->spirv;
    struct rf_value vertex = rf_read_builtin(emitter, SpvBuiltInVertexIndex, RF_SPIRV_INT, 1, 0);
    struct rf_value place =
        rf_binary(spirv, SpvOpIMul, vertex, rf_word(sizeof(struct rf_shaded_vertex) / VECTOR_SIZE));
    place = rf_binary(spirv, SpvOpIAdd, place, rf_word(offset / VECTOR_SIZE));

    uint32_t type = rf_spirv_vector_type(spirv, RF_SPIRV_UINT, 4);
    uint32_t buffer =
        rf_storage_buffer(emitter, RF_BINDING_CAPTURE, type, VECTOR_SIZE, SpvDecorationNonReadable);
    uint32_t pointer = rf_spirv_access(spirv, SpvStorageClassStorageBuffer, type,
                                       RF_WORDS(buffer, rf_spirv_uint(spirv, 0), place.id));
    rf_spirv_statement(spirv, SpvOpStore,
                       RF_WORDS(pointer, rf_compose(spirv, values, RF_SPIRV_UINT, 4)));
}

static void capture_builtins(struct rf_emitter *emitter, const struct rf_value position[4])
{
    capture_vector(emitter, offsetof(struct rf_shaded_vertex, position), position);
    for (unsigned first = 0; first < RF_MAX_CLIP_PLANES; first += 4) {
        struct rf_value distances[4];
        for (unsigned i = 0; i < 4; i++)
            distances[i] = clip_distance(emitter, first + i);
        capture_vector(emitter,
                       offsetof(struct rf_shaded_vertex, clip_distances) + first * sizeof(float),
                       distances);
    }
    const struct rf_value size[4] = {point_size(emitter)};
    capture_vector(emitter, offsetof(struct rf_shaded_vertex, point_size), size);
}

void rf_finish_vertex(struct rf_emitter *emitter)
{
    const struct rf_vertex_key *key = &emitter->key->vertex;
    struct rf_value values[4];
    if (emitter->program->position_invariant)
        transform_vertex(emitter, RF_MATRIX_MODELVIEW_PROJECTION, values);
    else
        get_output(emitter, RF_IR_OUT_POSITION, values);

    write_position(emitter, values);
    if (key->capture)
        capture_builtins(emitter, values);
    else
        write_clip_distances(emitter);
    if (key->points || key->capture) {
        rf_write_builtin(emitter, SpvBuiltInPointSize, RF_SPIRV_FLOAT,
                         rf_id_of(emitter->spirv, point_size(emitter), RF_SPIRV_FLOAT));
    }

    RF_FOR_EACH_BIT (varying, key->outputs) {
        size_t offset = offsetof(struct rf_shaded_vertex, varyings) + varying * VECTOR_SIZE;
        get_output(emitter, varying, values);
        if (key->capture)
            capture_vector(emitter, offset, values);
        else
            rf_write_location(emitter, varying, RF_SPIRV_FLOAT, values);
    }
}
