/* A program's parameters: constants, state, and arrays of either that are addressed at run time. */
#include <stdlib.h>

#include "backend/state.h"
#include "ir/emit/emitter.h"

static const uint32_t not_in_block = UINT32_MAX;

/* An array of state alone lies in the state block from `first` on. Any other has private tables. */
struct parameter_array {
    uint32_t first;
    uint32_t constants; /* four words an element */
    uint32_t places;    /* if some elements are state: each one's place, or not_in_block */
};

struct rf_value rf_parameter_value(struct rf_emitter *emitter, unsigned index, unsigned component)
{
    const struct rf_ir_parameter *parameter = &emitter->program->parameters.items[index];
    if (!parameter->state.count)
        return rf_word(parameter->value.u[component]);
    return rf_read_state_at(emitter->backend,
                            rf_word(rf_place_state(emitter->backend, parameter->state)), component);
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
        array->first = emitter->backend->state.vector_count;
        for (unsigned i = 0; i < reg->length; i++)
            rf_append_state(emitter->backend, elements[i].state);
        return true;
    }

    uint32_t *words = calloc(reg->length, 4 * sizeof *words);
    if (!words)
        return false;
    for (unsigned i = 0; i < reg->length; i++)
        memcpy(&words[4 * i], elements[i].value.u, sizeof(union rf_vector));
    array->constants = new_table(emitter->spirv, words, 4 * reg->length);
    if (from_state) {
        for (unsigned i = 0; i < reg->length; i++)
            words[i] = elements[i].state.count ? rf_place_state(emitter->backend, elements[i].state)
                                               : not_in_block;
        array->places = new_table(emitter->spirv, words, reg->length);
    }
    free(words);
    return true;
}

static const struct parameter_array *find_array(struct rf_emitter *emitter,
                                                const struct rf_ir_register *reg)
{
    const uint16_t range[2] = {reg->index, reg->length};
    struct parameter_array *array = rf_map_get(&emitter->parameter_arrays, range, sizeof range);
    if (array)
        return array;
    array = calloc(1, sizeof *array);
    if (!array || !lay_out_array(emitter, reg, array) ||
        !rf_map_put(&emitter->parameter_arrays, range, sizeof range, array)) {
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
        return rf_read_state_at(emitter->backend,
                                rf_binary(spirv, SpvOpIAdd, element, rf_word(layout->first)),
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
    return rf_select(spirv, is_state, rf_read_state_at(emitter->backend, place, component),
                     constant);
}
