/* Reads of uniforms. A program's own lie in RF_BINDING_UNIFORMS, where the linker put them.
 * Built-in ones are state, and only the vectors that are read are asked for, since each draw
 * gathers them. */
#include "backend/interface.h"
#include "backend/state.h"
#include "glsl/emit/emitter.h"

/* One vector of a built-in uniform, counted from the start of the variable. */
static struct rf_state_reference state_vector(const struct rf_glsl_variable *variable,
                                              unsigned vector)
{
    const struct rf_glsl_builtin_variable *row = variable->builtin;
    unsigned element_size = rf_glsl_without_array(variable->type)->vectors;
    struct rf_state_reference reference = row->state;
    reference.count = 1;
    if (row->is_list)
        reference.first += vector / element_size;
    else
        reference.index += vector / element_size;
    if (row->layout && row->layout->has_two_kinds)
        reference.kind += vector % element_size;
    else
        reference.first += vector % element_size;
    return reference;
}

/* A variable index needs the whole variable, in order. */
static unsigned place_whole_state(struct rf_glsl_emitter *emitter,
                                  const struct rf_glsl_variable *variable)
{
    uint32_t *known = &emitter->ids[variable->id];
    if (!*known) {
        *known = 1 + emitter->backend->state.vector_count;
        for (unsigned i = 0; i < variable->type->vectors; i++)
            rf_append_state(emitter->backend, state_vector(variable, i));
    }
    return *known - 1;
}

/* The index, in its block, of a vector that is counted from the start of the place's uniform. */
static struct rf_value block_index(struct rf_glsl_emitter *emitter,
                                   const struct rf_glsl_place *place, unsigned vector)
{
    const struct rf_glsl_variable *variable = place->uniform;
    if (variable->builtin && !place->steps.id)
        return rf_word(rf_place_state(emitter->backend, state_vector(variable, vector)));
    unsigned first = variable->builtin ? place_whole_state(emitter, variable) : variable->place;
    return rf_binary(emitter->spirv, SpvOpIAdd, place->steps, rf_word(first + vector));
}

static struct rf_value read_word(struct rf_glsl_emitter *emitter, const struct rf_glsl_place *place,
                                 struct rf_value index, unsigned component)
{
    if (place->uniform->builtin)
        return rf_read_state_at(emitter->backend, index, component);
    uint32_t block =
        rf_buffer_variable(emitter->backend, RF_BINDING_UNIFORMS, RF_DESCRIPTOR_UNIFORM_BUFFER, 4,
                           emitter->stage->uniform_vector_count);
    return rf_read_uniform_word(emitter->backend, block, index, component);
}

static struct rf_glsl_value load(struct rf_glsl_emitter *emitter, const struct rf_glsl_place *place,
                                 const struct rf_glsl_type *type, unsigned vector,
                                 unsigned component)
{
    if (rf_glsl_is_aggregate(type)) {
        uint32_t *parts = rf_glsl_allocate(emitter->session, type->length * sizeof *parts);
        for (unsigned i = 0; i < type->length; i++) {
            struct rf_glsl_value part = load(emitter, place, rf_glsl_part_type(type, i),
                                             vector + rf_glsl_part_vector(type, i),
                                             type->members ? type->members[i].component : 0);
            parts[i] = rf_glsl_pack(emitter, part);
        }
        return rf_glsl_assemble(emitter, type, parts);
    }

    struct rf_glsl_value value = rf_glsl_new_value(emitter, type);
    for (unsigned column = 0, i = 0; column < type->shape.columns; column++) {
        struct rf_value index = block_index(emitter, place, vector + column);
        for (unsigned row = 0; row < type->shape.rows; row++, i++) {
            value.scalars[i] =
                type->has_sampler ? index : read_word(emitter, place, index, component + row);
            if (type->shape.base == RF_GLSL_BOOL)
                value.scalars[i] = rf_glsl_convert_scalar(emitter->spirv, value.scalars[i],
                                                          RF_GLSL_UINT, RF_GLSL_BOOL);
        }
    }
    return value;
}

struct rf_glsl_value rf_glsl_load_uniform(struct rf_glsl_emitter *emitter,
                                          const struct rf_glsl_place *place,
                                          const struct rf_glsl_type *type)
{
    return load(emitter, place, type, place->vector, place->component);
}
