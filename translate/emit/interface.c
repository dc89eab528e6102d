/* The variables through which a module meets the pipeline. */
#include "emit/emitter.h"

static struct rf_value read_component(struct rf_spirv *spirv, uint32_t variable, uint32_t type,
                                      unsigned size, unsigned component)
{
    uint32_t whole = rf_spirv_pure(spirv, SpvOpLoad, rf_spirv_vector_type(spirv, type, size),
                                   RF_WORDS(variable));
    return size == 1 ? rf_value_of(spirv, whole, type) : rf_extract(spirv, whole, type, component);
}

struct rf_value rf_read_location(struct rf_emitter *emitter, unsigned location, uint32_t type,
                                 uint32_t decorations, unsigned component)
{
    struct rf_spirv *spirv = emitter->spirv;
    uint32_t *variable = &emitter->inputs[location];
    if (!*variable) {
        *variable =
            rf_spirv_variable(spirv, SpvStorageClassInput, rf_spirv_vector_type(spirv, type, 4), 0);
        rf_spirv_decorate(spirv, RF_WORDS(*variable, SpvDecorationLocation, location));
        RF_FOR_EACH_BIT (decoration, decorations)
            rf_spirv_decorate(spirv, RF_WORDS(*variable, decoration));
        emitter->module->inputs |= emitter->pass ? 0 : RF_BIT(location);
    }
    return read_component(spirv, *variable, type, 4, component);
}

static uint32_t builtin_input(struct rf_emitter *emitter, SpvBuiltIn builtin, uint32_t type)
{
    uint32_t variable = (uintptr_t)rf_map_get(&emitter->builtins, &builtin, sizeof builtin);
    if (variable)
        return variable;
    variable = rf_spirv_variable(emitter->spirv, SpvStorageClassInput, type, 0);
    rf_spirv_decorate(emitter->spirv, RF_WORDS(variable, SpvDecorationBuiltIn, builtin));
    emitter->spirv->failed |=
        !rf_map_put(&emitter->builtins, &builtin, sizeof builtin, (void *)(uintptr_t)variable);
    return variable;
}

struct rf_value rf_read_builtin(struct rf_emitter *emitter, SpvBuiltIn builtin, uint32_t type,
                                unsigned size, unsigned component)
{
    uint32_t whole_type = rf_spirv_vector_type(emitter->spirv, type, size);
    return read_component(emitter->spirv, builtin_input(emitter, builtin, whole_type), type, size,
                          component);
}

struct rf_value rf_read_clip_distance(struct rf_emitter *emitter, unsigned plane)
{
    struct rf_spirv *spirv = emitter->spirv;
    unsigned planes = 32 - __builtin_clz((uint32_t)(emitter->program->inputs >> RF_IR_IN_CLIP0));
    uint32_t type = rf_spirv_array_type(spirv, RF_SPIRV_FLOAT, planes);
    rf_spirv_capability(spirv, SpvCapabilityClipDistance);
    uint32_t variable = builtin_input(emitter, SpvBuiltInClipDistance, type);
    return rf_extract(spirv, rf_spirv_pure(spirv, SpvOpLoad, type, RF_WORDS(variable)),
                      RF_SPIRV_FLOAT, plane);
}

static uint32_t write_output(struct rf_spirv *spirv, SpvDecoration decoration, uint32_t place,
                             uint32_t type, uint32_t value)
{
    uint32_t variable = rf_spirv_variable(spirv, SpvStorageClassOutput, type, 0);
    rf_spirv_decorate(spirv, RF_WORDS(variable, decoration, place));
    rf_spirv_statement(spirv, SpvOpStore, RF_WORDS(variable, value));
    return variable;
}

void rf_write_location(struct rf_emitter *emitter, unsigned location, uint32_t type,
                       const struct rf_value values[4])
{
    struct rf_spirv *spirv = emitter->spirv;
    uint32_t value = rf_compose(spirv, values, type, 4);
    write_output(spirv, SpvDecorationLocation, location, rf_spirv_vector_type(spirv, type, 4),
                 value);
}

uint32_t rf_write_builtin(struct rf_emitter *emitter, SpvBuiltIn builtin, uint32_t type,
                          uint32_t value)
{
    return write_output(emitter->spirv, SpvDecorationBuiltIn, builtin, type, value);
}

void rf_bind_variable(struct rf_emitter *emitter, uint32_t variable, enum rf_binding binding)
{
    rf_spirv_decorate(emitter->spirv, RF_WORDS(variable, SpvDecorationDescriptorSet, 0));
    rf_spirv_decorate(emitter->spirv, RF_WORDS(variable, SpvDecorationBinding, binding));
    emitter->resources[binding] = variable;
    emitter->module->bindings |= UINT64_C(1) << binding;
}

uint32_t rf_resource(struct rf_emitter *emitter, enum rf_binding binding, SpvStorageClass storage,
                     uint32_t type)
{
    if (!emitter->resources[binding])
        rf_bind_variable(emitter, rf_spirv_variable(emitter->spirv, storage, type, 0), binding);
    return emitter->resources[binding];
}

uint32_t rf_storage_buffer(struct rf_emitter *emitter, enum rf_binding binding, uint32_t element,
                           uint32_t stride, SpvDecoration access)
{
    if (emitter->resources[binding])
        return emitter->resources[binding];
    uint32_t block = rf_spirv_block_type(emitter->spirv, element, stride, 0);
    rf_spirv_add(emitter->spirv, RF_SPIRV_DECORATIONS, SpvOpMemberDecorate,
                 RF_WORDS(block, 0, access));
    return rf_resource(emitter, binding, SpvStorageClassStorageBuffer, block);
}
