#include "backend/state.h"

#include "backend/interface.h"

enum {
    MAX_VECTORS = 4096 /* the largest uniform buffer that devices commonly take */
};

uint32_t rf_append_state(struct rf_backend *backend, struct rf_state_reference reference)
{
    struct rf_state_block *state = &backend->state;
    uint32_t place = state->vector_count;
    state->vector_count += reference.count;

    if (state->references.count) {
        struct rf_state_reference *last = &state->references.items[state->references.count - 1];
        if (last->kind == reference.kind && last->index == reference.index &&
            last->form == reference.form && last->first + last->count == reference.first) {
            last->count += reference.count;
            return place;
        }
    }
    struct rf_state_reference *added = RF_ARRAY_ADD(&state->references);
    if (added)
        *added = reference;
    else
        backend->spirv->failed = true;
    return place;
}

uint32_t rf_place_state(struct rf_backend *backend, struct rf_state_reference reference)
{
    struct rf_map *places = &backend->state.places;
    uintptr_t known = (uintptr_t)rf_map_get(places, &reference, sizeof reference);
    if (!known) {
        known = 1 + rf_append_state(backend, reference);
        backend->spirv->failed |= !rf_map_put(places, &reference, sizeof reference, (void *)known);
    }
    return known - 1;
}

struct rf_value rf_read_state_at(struct rf_backend *backend, struct rf_value place,
                                 unsigned component)
{
    if (!place.id && place.bits < RF_MAX_FLAT_STATE && backend->pass == RF_PASS_FRAGMENT &&
        backend->key->fragment.flat_state) {
        backend->module->flat_state |= RF_BIT(place.bits);
        return rf_read_location(backend, place.bits, RF_SPIRV_FLOAT, RF_BIT(SpvDecorationFlat),
                                component);
    }

    if (!backend->state.variable)
        backend->state.variable = rf_spirv_new_id(backend->spirv);
    return rf_read_uniform_word(backend, backend->state.variable, place, component);
}

struct rf_value rf_read_state(struct rf_backend *backend, enum rf_state_kind kind, unsigned index,
                              unsigned first, unsigned component)
{
    struct rf_state_reference reference = {
        .kind = kind, .index = index, .first = first, .count = 1};
    return rf_read_state_at(backend, rf_word(rf_place_state(backend, reference)), component);
}

void rf_finish_state(struct rf_backend *backend)
{
    struct rf_spirv *spirv = backend->spirv;
    struct rf_state_block *state = &backend->state;
    backend->module->references = state->references.items;
    backend->module->reference_count = state->references.count;
    rf_map_clear(&state->places, NULL);
    if (!state->variable)
        return;

    spirv->failed |= state->vector_count > MAX_VECTORS;
    rf_spirv_define_variable(spirv, state->variable, SpvStorageClassUniform,
                             rf_spirv_block_type(spirv, 4, state->vector_count), 0);
    rf_bind_variable(backend, state->variable, rf_stages[backend->source->stage].state_binding,
                     RF_DESCRIPTOR_UNIFORM_BUFFER);
}
