/* Variables and their parts: finding, loading, storing and zeroing them. */
#include "glsl/emit/emitter.h"

enum {
    /* A longer array is zeroed in a loop: lavapipe's time to compile grows with the square of the
     * number of stores to an array that has a variable index. */
    MAX_UNROLLED_VECTORS = 64
};

struct rf_glsl_place rf_glsl_variable_place(struct rf_glsl_emitter *emitter,
                                            const struct rf_glsl_variable *variable)
{
    if (rf_glsl_is_uniform(variable))
        return (struct rf_glsl_place){.type = variable->type, .uniform = variable};
    return (struct rf_glsl_place){
        .type = variable->type,
        .pointer = emitter->ids[variable->id],
        .storage =
            variable->storage == RF_GLSL_LOCAL ? SpvStorageClassFunction : SpvStorageClassPrivate,
    };
}

struct rf_glsl_place rf_glsl_new_temporary(struct rf_glsl_emitter *emitter,
                                           const struct rf_glsl_type *type)
{
    uint32_t pointer = rf_spirv_local(emitter->spirv, rf_glsl_type_id(emitter, type));
    return (struct rf_glsl_place){
        .type = type, .pointer = pointer, .storage = SpvStorageClassFunction};
}

struct rf_glsl_place rf_glsl_table_place(struct rf_glsl_emitter *emitter,
                                         const struct rf_glsl_expression *constant)
{
    uint32_t contents = rf_glsl_constant(emitter, constant->type, constant->value).id;
    const char *key = rf_glsl_format(emitter->session, "table %u", contents);
    uint32_t pointer = (uintptr_t)rf_glsl_recall(emitter->session, key);
    if (!pointer) {
        pointer = rf_spirv_variable(emitter->spirv, SpvStorageClassPrivate,
                                    rf_glsl_type_id(emitter, constant->type), contents);
        rf_glsl_remember(emitter->session, key, (void *)(uintptr_t)pointer);
    }
    return (struct rf_glsl_place){
        .type = constant->type, .pointer = pointer, .storage = SpvStorageClassPrivate};
}

void rf_glsl_enter_part(struct rf_glsl_emitter *emitter, struct rf_glsl_place *place,
                        struct rf_value index)
{
    struct rf_spirv *spirv = emitter->spirv;
    const struct rf_glsl_type *whole = place->type;
    place->type = whole->members ? whole->members[index.bits].type : rf_glsl_indexed_type(whole);
    if (!place->uniform) {
        uint32_t type = rf_glsl_type_id(emitter, place->type);
        place->pointer =
            rf_spirv_access(spirv, place->storage, type,
                            RF_WORDS(place->pointer, rf_id_of(spirv, index, RF_SPIRV_UINT)));
    } else if (index.id) {
        struct rf_value step = rf_binary(spirv, SpvOpIMul, index, rf_word(place->type->vectors));
        place->steps = rf_binary(spirv, SpvOpIAdd, place->steps, step);
    } else {
        place->vector += rf_glsl_part_vector(whole, index.bits);
        place->component = whole->members ? whole->members[index.bits].component : 0;
    }
}

/* Loads all of the vector that components are selected from, if any are. */
static struct rf_glsl_value load_whole(struct rf_glsl_emitter *emitter,
                                       const struct rf_glsl_place *place)
{
    const struct rf_glsl_type *type = place->selected_from ? place->selected_from : place->type;
    if (place->uniform)
        return rf_glsl_load_uniform(emitter, place, type);
    uint32_t id = rf_spirv_result(emitter->spirv, SpvOpLoad, rf_glsl_type_id(emitter, type),
                                  RF_WORDS(place->pointer));
    return rf_glsl_unpack(emitter, type, id);
}

struct rf_glsl_value rf_glsl_load(struct rf_glsl_emitter *emitter,
                                  const struct rf_glsl_place *place)
{
    struct rf_glsl_value whole = load_whole(emitter, place);
    if (!place->selected_from)
        return whole;
    return rf_glsl_pick(emitter, whole, place->type, place->components);
}

void rf_glsl_store(struct rf_glsl_emitter *emitter, const struct rf_glsl_place *place,
                   struct rf_glsl_value value)
{
    struct rf_spirv *spirv = emitter->spirv;
    if (place->selected_from) {
        struct rf_glsl_value whole = load_whole(emitter, place);
        for (unsigned i = 0; i < value.type->scalars; i++) {
            struct rf_value chosen = place->components[i];
            for (unsigned j = 0; j < whole.type->scalars; j++) {
                struct rf_value is_chosen = chosen.id
                                                ? rf_binary(spirv, SpvOpIEqual, chosen, rf_word(j))
                                                : rf_bool(chosen.bits == j);
                whole.scalars[j] = rf_select(spirv, is_chosen, value.scalars[i], whole.scalars[j]);
            }
        }
        value = whole;
    }
    rf_spirv_statement(spirv, SpvOpStore, RF_WORDS(place->pointer, rf_glsl_pack(emitter, value)));
}

static void clear_at_once(struct rf_glsl_emitter *emitter, const struct rf_glsl_place *place)
{
    uint32_t zero = rf_spirv_constant(emitter->spirv, SpvOpConstantNull,
                                      rf_glsl_type_id(emitter, place->type), RF_NO_WORDS);
    rf_spirv_statement(emitter->spirv, SpvOpStore, RF_WORDS(place->pointer, zero));
}

static void clear_place(struct rf_glsl_emitter *emitter, const struct rf_glsl_place *place);

static void clear_part(struct rf_glsl_emitter *emitter, struct rf_glsl_place place,
                       struct rf_value index)
{
    rf_glsl_enter_part(emitter, &place, index);
    clear_place(emitter, &place);
}

static void clear_in_loop(struct rf_glsl_emitter *emitter, const struct rf_glsl_place *array)
{
    struct rf_spirv *spirv = emitter->spirv;
    uint32_t counter = rf_spirv_local(spirv, RF_SPIRV_UINT);
    rf_store(spirv, counter, rf_word(0));
    struct rf_spirv_loop loop = rf_spirv_begin_loop(spirv);
    struct rf_value index = rf_load(spirv, counter);
    struct rf_value is_done =
        rf_binary(spirv, SpvOpUGreaterThanEqual, index, rf_word(array->type->length));
    rf_spirv_leave_if(spirv, is_done.id, SpvOpBranch, RF_WORDS(loop.exit));
    clear_part(emitter, *array, index);
    rf_store(spirv, counter, rf_binary(spirv, SpvOpIAdd, index, rf_word(1)));
    rf_spirv_end_loop(spirv, &loop);
}

static void clear_place(struct rf_glsl_emitter *emitter, const struct rf_glsl_place *place)
{
    const struct rf_glsl_type *type = place->type;
    if (!type->has_array || type->vectors <= MAX_UNROLLED_VECTORS) {
        clear_at_once(emitter, place);
    } else if (type->element) {
        clear_in_loop(emitter, place);
    } else {
        for (unsigned i = 0; i < type->length; i++)
            clear_part(emitter, *place, rf_word(i));
    }
}

void rf_glsl_clear(struct rf_glsl_emitter *emitter, const struct rf_glsl_variable *variable)
{
    struct rf_glsl_place place = rf_glsl_variable_place(emitter, variable);
    const struct rf_glsl_type *element = variable->type->element;
    /* A loop would keep the elements of such an array out of registers. */
    if (element && !element->has_array && rf_glsl_has_only_constant_indices(variable))
        clear_at_once(emitter, &place);
    else
        clear_place(emitter, &place);
}
