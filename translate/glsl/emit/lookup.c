/* The texture functions.
 *
 * A sampler's value is the place of its uniform, so it can be a member, an element or an argument.
 * A lookup through one that is not constant chooses among the slots at run time. Once the driver
 * has inlined the calls, that choice is nearly always constant too. */
#include "backend/lookup.h"
#include "glsl/emit/emitter.h"

/* `arguments` are those after the sampler. */
static struct rf_texture_request describe(const struct rf_glsl_lookup *lookup,
                                          const struct rf_glsl_value *arguments)
{
    struct rf_texture_request request = {
        .operation = lookup->mode,
        .target = lookup->sampler.target,
        .is_projective = lookup->projective,
    };
    memcpy(request.offset, lookup->offset, sizeof request.offset);
    if (lookup->coordinate_count) {
        const struct rf_value *coordinates = arguments++->scalars;
        memcpy(request.coordinates, coordinates, lookup->coordinate_count * sizeof *coordinates);
        request.divisor = coordinates[lookup->coordinate_count - 1];
        if (lookup->has_level_in_w) {
            request.level = coordinates[3];
            return request;
        }
    }

    if (lookup->mode == RF_TEXTURE_SAMPLE_GRADIENTS) {
        for (unsigned i = 0; i < 2; i++)
            memcpy(request.gradients[i], arguments[i].scalars,
                   arguments[i].type->scalars * sizeof *arguments[i].scalars);
    } else if (lookup->has_level || lookup->mode == RF_TEXTURE_SAMPLE_BIAS ||
               lookup->mode == RF_TEXTURE_SAMPLE_LEVEL) {
        request.level = *arguments->scalars;
    }
    return request;
}

static struct rf_glsl_value look_up(struct rf_glsl_emitter *emitter,
                                    const struct rf_texture_request *request,
                                    const struct rf_glsl_type *type)
{
    struct rf_glsl_value result = rf_glsl_new_value(emitter, type);
    struct rf_texture_key key = emitter->backend->textures[request->slot];
    bool is_size = request->operation == RF_TEXTURE_SIZE;
    if (key.lookup == RF_LOOKUP_MISSING) {
        /* An incomplete texture reads (0, 0, 0, 1), and a missing buffer is an empty one. */
        if (type->scalars == 4 && request->target != RF_TEXTURE_BUFFER)
            result.scalars[3] = rf_glsl_one(type->shape.base);
        return result;
    }

    enum rf_glsl_base stored = is_size ? RF_GLSL_INT : rf_glsl_scalar_base(key.scalar);
    for (unsigned i = 0; i < type->scalars; i++) {
        /* The one float of a comparison in 1.30 is its result, whatever the depth mode. */
        bool is_in_alpha =
            type->scalars == 1 && !is_size && key.compare && key.layout == RF_LAYOUT_ALPHA;
        struct rf_value value = rf_look_up(emitter->backend, request, is_in_alpha ? 3 : i);
        result.scalars[i] = rf_glsl_convert_scalar(emitter->spirv, value, stored, type->shape.base);
    }
    return result;
}

/* The mask of the slots that a sampler's value can stand for. */
static uint32_t possible_slots(const struct rf_glsl_linked_stage *stage,
                               struct rf_glsl_value sampler)
{
    const struct rf_texture_slot *wanted = &sampler.type->shape.sampler;
    struct rf_value place = *sampler.scalars;
    uint32_t possible = 0;
    RF_FOR_EACH_BIT (slot, place.id ? stage->passed_slots : stage->base.source.texture_slots) {
        const struct rf_texture_slot *held = &stage->base.source.slots[slot];
        bool fits = held->target == wanted->target && held->shadow == wanted->shadow &&
                    held->scalar == wanted->scalar;
        if (fits && (place.id || place.bits == stage->base.slot_places[slot]))
            possible |= RF_BIT(slot);
    }
    return possible;
}

struct rf_glsl_value rf_glsl_apply_lookup(struct rf_glsl_emitter *emitter,
                                          const struct rf_glsl_expression *call,
                                          const struct rf_glsl_value *arguments)
{
    struct rf_spirv *spirv = emitter->spirv;
    struct rf_texture_request request = describe(call->lookup, arguments + 1);
    uint32_t slots = possible_slots(emitter->stage, arguments[0]);
    if (__builtin_popcount(slots) == 1) {
        request.slot = __builtin_ctz(slots);
        return look_up(emitter, &request, call->type);
    }

    struct rf_glsl_place result = rf_glsl_new_temporary(emitter, call->type);
    rf_glsl_store(emitter, &result, rf_glsl_new_value(emitter, call->type));
    RF_FOR_EACH_BIT (slot, slots) {
        struct rf_value is_chosen = rf_binary(spirv, SpvOpIEqual, *arguments[0].scalars,
                                              rf_word(emitter->stage->base.slot_places[slot]));
        uint32_t end = rf_spirv_begin_if(spirv, is_chosen.id);
        request.slot = slot;
        rf_glsl_store(emitter, &result, look_up(emitter, &request, call->type));
        rf_spirv_fall_into(spirv, end);
    }
    return rf_glsl_load(emitter, &result);
}
