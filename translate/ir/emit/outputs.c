/* The output registers, once the program has run. */
#include "backend/fragment.h"
#include "backend/vertex.h"
#include "ir/emit/emitter.h"

uint64_t rf_outputs_needed(const struct rf_emitter *emitter)
{
    if (!emitter->is_vertex)
        return UINT64_MAX;
    const struct rf_vertex_key *key = &emitter->backend->key->vertex;
    return key->outputs | UINT64_C(1) << RF_IR_OUT_POSITION |
           (uint64_t)rf_takes_point_size(emitter->backend) << RF_IR_OUT_POINT_SIZE |
           (uint64_t)key->clip_planes << RF_IR_OUT_CLIP0;
}

static void get_vector(struct rf_emitter *emitter, unsigned output, struct rf_value vector[4])
{
    for (unsigned i = 0; i < 4; i++)
        vector[i] = rf_get(emitter, output, i);
}

/* The position is fixed function's, and so is the clipping, but for distances that are written. */
static void transform_as_fixed_function(struct rf_emitter *emitter,
                                        struct rf_vertex_results *results)
{
    struct rf_backend *backend = emitter->backend;
    struct rf_value vertex[4];
    for (unsigned i = 0; i < 4; i++)
        vertex[i] = rf_read_input(emitter, RF_ATTRIBUTE_POSITION, i);
    rf_transform(backend, RF_MATRIX_MODELVIEW_PROJECTION, 0, vertex, results->position);

    results->own_distances = emitter->program->outputs >> RF_IR_OUT_CLIP0;
    if (backend->key->vertex.clip_planes & ~results->own_distances)
        rf_transform(backend, RF_MATRIX_MODELVIEW, 0, vertex, results->clip_vertex);
}

static void finish_vertex(struct rf_emitter *emitter)
{
    struct rf_vertex_results results = {
        .has_point_size = emitter->program->outputs >> RF_IR_OUT_POINT_SIZE & 1,
        .point_size = rf_get(emitter, RF_IR_OUT_POINT_SIZE, 0),
        .own_distances = RF_BIT(RF_MAX_CLIP_PLANES) - 1,
    };
    get_vector(emitter, RF_IR_OUT_POSITION, results.position);
    for (unsigned plane = 0; plane < RF_MAX_CLIP_PLANES; plane++)
        results.clip_distances[plane] = rf_get(emitter, RF_IR_OUT_CLIP0 + plane, 0);
    for (unsigned varying = 0; varying < RF_VARYING_COUNT; varying++)
        get_vector(emitter, varying, results.varyings[varying]);
    if (emitter->program->position_invariant)
        transform_as_fixed_function(emitter, &results);
    rf_finish_vertex(emitter->backend, &results);
}

static void finish_fragment(struct rf_emitter *emitter)
{
    const struct rf_ir_program *program = emitter->program;
    struct rf_fragment_results results = {
        .depth = rf_get(emitter, RF_IR_OUT_DEPTH, 2),
        .killed = rf_get(emitter, RF_REGISTER_KILLED, 0),
        .fog = program->fog,
    };
    /* A program that writes only the first colour has it sent to every target. */
    bool separate = program->separate_colors || program->source.outputs > RF_BIT(0);
    for (unsigned target = 0; target < RF_MAX_DRAW_BUFFERS; target++)
        get_vector(emitter, separate ? target : 0, results.colors[target]);
    rf_finish_fragment(emitter->backend, &results);
}

void rf_finish_outputs(struct rf_emitter *emitter)
{
    if (emitter->is_vertex)
        finish_vertex(emitter);
    else
        finish_fragment(emitter);
}
