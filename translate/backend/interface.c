#include "backend/interface.h"

static struct rf_value read_component(struct rf_spirv *spirv, uint32_t variable, uint32_t type,
                                      unsigned size, unsigned component)
{
    uint32_t whole = rf_spirv_pure(spirv, SpvOpLoad, rf_spirv_vector_type(spirv, type, size),
                                   RF_WORDS(variable));
    return size == 1 ? rf_value_of(spirv, whole, type) : rf_extract(spirv, whole, type, component);
}

struct rf_value rf_read_location(struct rf_backend *backend, unsigned location, uint32_t type,
                                 uint32_t decorations, unsigned component)
{
    struct rf_spirv *spirv = backend->spirv;
    uint32_t *variable = &backend->inputs[location];
    if (!*variable) {
        *variable =
            rf_spirv_variable(spirv, SpvStorageClassInput, rf_spirv_vector_type(spirv, type, 4), 0);
        rf_spirv_decorate(spirv, RF_WORDS(*variable, SpvDecorationLocation, location));
        RF_FOR_EACH_BIT (decoration, decorations)
            rf_spirv_decorate(spirv, RF_WORDS(*variable, decoration));
        backend->module->inputs |= backend->pass ? 0 : RF_BIT(location);
    }
    return read_component(spirv, *variable, type, 4, component);
}

static uint32_t builtin_input(struct rf_backend *backend, SpvBuiltIn builtin, uint32_t type)
{
    uint32_t variable = (uintptr_t)rf_map_get(&backend->builtins, &builtin, sizeof builtin);
    if (variable)
        return variable;
    variable = rf_spirv_variable(backend->spirv, SpvStorageClassInput, type, 0);
    rf_spirv_decorate(backend->spirv, RF_WORDS(variable, SpvDecorationBuiltIn, builtin));
    backend->spirv->failed |=
        !rf_map_put(&backend->builtins, &builtin, sizeof builtin, (void *)(uintptr_t)variable);
    return variable;
}

struct rf_value rf_read_builtin(struct rf_backend *backend, SpvBuiltIn builtin, uint32_t type,
                                unsigned size, unsigned component)
{
    uint32_t whole_type = rf_spirv_vector_type(backend->spirv, type, size);
    return read_component(backend->spirv, builtin_input(backend, builtin, whole_type), type, size,
                          component);
}

struct rf_value rf_read_clip_distance(struct rf_backend *backend, unsigned plane,
                                      unsigned plane_count)
{
    struct rf_spirv *spirv = backend->spirv;
    uint32_t type = rf_spirv_array_type(spirv, RF_SPIRV_FLOAT, plane_count);
    rf_spirv_capability(spirv, SpvCapabilityClipDistance);
    uint32_t variable = builtin_input(backend, SpvBuiltInClipDistance, type);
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

uint32_t rf_write_location(struct rf_backend *backend, unsigned location, uint32_t type,
                           const struct rf_value values[4])
{
    struct rf_spirv *spirv = backend->spirv;
    uint32_t value = rf_compose(spirv, values, type, 4);
    return write_output(spirv, SpvDecorationLocation, location,
                        rf_spirv_vector_type(spirv, type, 4), value);
}

uint32_t rf_write_builtin(struct rf_backend *backend, SpvBuiltIn builtin, uint32_t type,
                          uint32_t value)
{
    return write_output(backend->spirv, SpvDecorationBuiltIn, builtin, type, value);
}

void rf_bind_variable(struct rf_backend *backend, uint32_t variable, enum rf_binding binding,
                      enum rf_descriptor descriptor)
{
    rf_spirv_decorate(backend->spirv, RF_WORDS(variable, SpvDecorationDescriptorSet, 0));
    rf_spirv_decorate(backend->spirv, RF_WORDS(variable, SpvDecorationBinding, binding));
    backend->resources[binding] = variable;
    backend->module->descriptors.at[binding] = descriptor;
}

uint32_t rf_image_variable(struct rf_backend *backend, enum rf_binding binding,
                           enum rf_descriptor descriptor, uint32_t type)
{
    if (!backend->resources[binding]) {
        uint32_t variable =
            rf_spirv_variable(backend->spirv, SpvStorageClassUniformConstant, type, 0);
        rf_bind_variable(backend, variable, binding, descriptor);
    }
    return backend->resources[binding];
}

uint32_t rf_buffer_variable(struct rf_backend *backend, enum rf_binding binding,
                            enum rf_descriptor descriptor, unsigned size, uint32_t length)
{
    if (backend->resources[binding])
        return backend->resources[binding];

    struct rf_spirv *spirv = backend->spirv;
    uint32_t block = rf_spirv_block_type(spirv, size, length);
    SpvStorageClass storage = SpvStorageClassUniform;
    if (descriptor != RF_DESCRIPTOR_UNIFORM_BUFFER) {
        SpvDecoration access = descriptor == RF_DESCRIPTOR_READ_BUFFER ? SpvDecorationNonWritable
                                                                       : SpvDecorationNonReadable;
        rf_spirv_add(spirv, RF_SPIRV_DECORATIONS, SpvOpMemberDecorate, RF_WORDS(block, 0, access));
        storage = SpvStorageClassStorageBuffer;
    }
    rf_bind_variable(backend, rf_spirv_variable(spirv, storage, block, 0), binding, descriptor);
    return backend->resources[binding];
}

struct rf_value rf_read_uniform_word(struct rf_backend *backend, uint32_t variable,
                                     struct rf_value vector, unsigned component)
{
    struct rf_spirv *spirv = backend->spirv;
    uint32_t type = rf_spirv_vector_type(spirv, RF_SPIRV_UINT, 4);
    uint32_t index = rf_id_of(spirv, vector, RF_SPIRV_UINT);
    uint32_t pointer = rf_spirv_access(spirv, SpvStorageClassUniform, type,
                                       RF_WORDS(variable, rf_spirv_uint(spirv, 0), index));
    return rf_extract(spirv, rf_spirv_pure(spirv, SpvOpLoad, type, RF_WORDS(pointer)),
                      RF_SPIRV_UINT, component);
}
