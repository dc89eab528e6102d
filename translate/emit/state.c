/* The uniform block of state references. It holds words, so that integers and packed bits are
 * never loaded as floats. */
#include <stdlib.h>

#include "emit/emitter.h"

enum {
    VECTOR_SIZE = 16,
    MAX_VECTORS = 65536 / VECTOR_SIZE,
};

static const uint32_t not_in_block = UINT32_MAX;

/* An array of state alone lies in the block from `first` on. Any other has private tables. */
struct parameter_array {
    uint32_t first;
    uint32_t constants; /* four words an element */
    uint32_t places;    /* if some elements are state: each one's place, or not_in_block */
};

static uint32_t append_reference(struct rf_emitter *emitter, struct rf_state_reference reference)
{
    struct rf_state_block *state = &emitter->state;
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
        emitter->spirv->failed = true;
    return place;
}

static uint32_t place_of(struct rf_emitter *emitter, struct rf_state_reference reference)
{
    struct rf_map *places = &emitter->state.places;
    uintptr_t known = (uintptr_t)rf_map_get(places, &reference, sizeof reference);
    if (!known) {
        known = 1 + append_reference(emitter, reference);
        emitter->spirv->failed |= !rf_map_put(places, &reference, sizeof reference, (void *)known);
    }
    return known - 1;
}

static uint32_t block_variable(struct rf_emitter *emitter)
{
    if (!emitter->state.variable)
        emitter->state.variable = rf_spirv_new_id(emitter->spirv);
    return emitter->state.variable;
}

static struct rf_value read_block(struct rf_emitter *emitter, struct rf_value place,
                                  unsigned component)
{
    if (!place.id && place.bits < RF_MAX_FLAT_STATE && emitter->pass == RF_PASS_FRAGMENT &&
        emitter->key->fragment.flat_state) {
        emitter->module->flat_state |= RF_BIT(place.bits);
        return rf_read_location(emitter, place.bits, RF_SPIRV_FLOAT, RF_BIT(SpvDecorationFlat),
                                component);
    }

    struct rf_spirv *spirv = emitter->spirv;
    uint32_t type = rf_spirv_vector_type(spirv, RF_SPIRV_UINT, 4);
    uint32_t index = rf_id_of(spirv, place, RF_SPIRV_UINT);
    uint32_t variable = block_variable(emitter);
    uint32_t pointer = rf_spirv_access(spirv, SpvStorageClassUniform, type,
                                       RF_WORDS(variable, rf_spirv_uint(spirv, 0), index));
    return rf_extract(spirv, rf_spirv_pure(spirv, SpvOpLoad, type, RF_WORDS(pointer)),
                      RF_SPIRV_UINT, component);
}

struct rf_value rf_read_state(struct rf_emitter *emitter, enum rf_state_kind kind, unsigned index,
                              unsigned first, unsigned component)
{
    struct rf_state_reference reference = {
        .kind = kind, .index = index, .first = first, .count = 1};
    return read_block(emitter, rf_word(place_of(emitter, reference)), component);
}

struct rf_value rf_parameter_value(struct rf_emitter *emitter, unsigned index, unsigned component)
{
    const struct rf_ir_parameter *parameter = &emitter->program->parameters.items[index];
    if (!parameter->state.count)
        return rf_word(parameter->value.u[component]);
    return read_block(emitter, rf_word(place_of(emitter, parameter->state)), component);
}

struct rf_value rf_read_state_word(struct rf_emitter *emitter, struct rf_state_reference reference,
                                   struct rf_value word)
{
    struct rf_spirv *spirv = emitter->spirv;
    struct rf_value place = rf_binary(spirv, SpvOpIAdd, rf_bit_field(spirv, word, 2, 30),
                                      rf_word(place_of(emitter, reference)));
    struct rf_value component = rf_bit_field(spirv, word, 0, 2);
    struct rf_value result = read_block(emitter, place, 0);
    for (unsigned i = 1; i < 4; i++) {
        struct rf_value chosen = rf_binary(spirv, SpvOpIEqual, component, rf_word(i));
        result = rf_select(spirv, chosen, read_block(emitter, place, i), result);
    }
    return result;
}

/* Turns `words` into the ids of their constants. */
static uint32_t new_table(struct rf_spirv *spirv, uint32_t *words, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        words[i] = rf_spirv_uint(spirv, words[i]);
    uint32_t type = rf_spirv_array_type(spirv, RF_SPIRV_UINT, count);
    uint32_t contents =
        rf_spirv_constant(spirv, SpvOpConstantComposite, type, (struct rf_words){words, count});
    return rf_spirv_variable(spirv, SpvStorageClassPrivate, type, contents);
}

static bool lay_out_array(struct rf_emitter *emitter, const struct rf_ir_register *reg,
                          struct parameter_array *array)
{
    const struct rf_ir_parameter *elements = &emitter->program->parameters.items[reg->index];
    unsigned from_state = 0;
    for (unsigned i = 0; i < reg->length; i++)
        from_state += elements[i].state.count;

    if (from_state == reg->length) {
        array->first = emitter->state.vector_count;
        for (unsigned i = 0; i < reg->length; i++)
            append_reference(emitter, elements[i].state);
        return true;
    }

    uint32_t *words = calloc(reg->length, VECTOR_SIZE);
    if (!words)
        return false;
    for (unsigned i = 0; i < reg->length; i++)
        memcpy(&words[4 * i], elements[i].value.u, VECTOR_SIZE);
    array->constants = new_table(emitter->spirv, words, 4 * reg->length);
    if (from_state) {
        for (unsigned i = 0; i < reg->length; i++)
            words[i] =
                elements[i].state.count ? place_of(emitter, elements[i].state) : not_in_block;
        array->places = new_table(emitter->spirv, words, reg->length);
    }
    free(words);
    return true;
}

static const struct parameter_array *find_array(struct rf_emitter *emitter,
                                                const struct rf_ir_register *reg)
{
    const uint16_t range[2] = {reg->index, reg->length};
    struct parameter_array *array = rf_map_get(&emitter->state.arrays, range, sizeof range);
    if (array)
        return array;
    array = calloc(1, sizeof *array);
    if (!array || !lay_out_array(emitter, reg, array) ||
        !rf_map_put(&emitter->state.arrays, range, sizeof range, array)) {
        free(array);
        emitter->spirv->failed = true;
        return NULL;
    }
    return array;
}

struct rf_value rf_parameter_element(struct rf_emitter *emitter, const struct rf_ir_register *array,
                                     struct rf_value element, unsigned component)
{
    struct rf_spirv *spirv = emitter->spirv;
    const struct parameter_array *layout = find_array(emitter, array);
    if (!layout)
        return rf_word(0);
    if (!layout->constants) {
        return read_block(emitter, rf_binary(spirv, SpvOpIAdd, element, rf_word(layout->first)),
                          component);
    }

    struct rf_value word = rf_binary(spirv, SpvOpIMul, element, rf_word(4));
    word = rf_binary(spirv, SpvOpIAdd, word, rf_word(component));
    struct rf_value constant = rf_load(spirv, rf_word_at(spirv, layout->constants, word));
    if (!layout->places)
        return constant;

    struct rf_value place = rf_load(spirv, rf_word_at(spirv, layout->places, element));
    struct rf_value is_state = rf_binary(spirv, SpvOpINotEqual, place, rf_word(not_in_block));
    place = rf_select(spirv, is_state, place, rf_word(0));
    return rf_select(spirv, is_state, read_block(emitter, place, component), constant);
}

void rf_finish_state(struct rf_emitter *emitter)
{
    struct rf_spirv *spirv = emitter->spirv;
    struct rf_state_block *state = &emitter->state;
    emitter->module->references = state->references.items;
    emitter->module->reference_count = state->references.count;
    rf_map_clear(&state->places, NULL);
    rf_map_clear(&state->arrays, free);
    if (!state->variable)
        return;

    spirv->failed |= state->vector_count > MAX_VECTORS;
    uint32_t type = rf_spirv_block_type(spirv, rf_spirv_vector_type(spirv, RF_SPIRV_UINT, 4),
                                        VECTOR_SIZE, state->vector_count);
    rf_spirv_define_variable(spirv, state->variable, SpvStorageClassUniform, type, 0);
    rf_bind_variable(emitter, state->variable,
                     emitter->is_vertex ? RF_BINDING_VERTEX_STATE : RF_BINDING_FRAGMENT_STATE);
}
