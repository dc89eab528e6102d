/* Types, constants, and the two forms of a value. Integers of both signs are words, and a matrix is
 * an array of its columns. */
#include "glsl/emit/emitter.h"

static uint32_t scalar_type(const struct rf_glsl_type *type)
{
    if (type->shape.base == RF_GLSL_FLOAT)
        return RF_SPIRV_FLOAT;
    return type->shape.base == RF_GLSL_BOOL ? RF_SPIRV_BOOL : RF_SPIRV_UINT;
}

static uint32_t aggregate_type(struct rf_glsl_emitter *emitter, const struct rf_glsl_type *type)
{
    if (type->element)
        return rf_spirv_array_type(emitter->spirv, rf_glsl_type_id(emitter, type->element),
                                   type->length);
    uint32_t *members = rf_glsl_allocate(emitter->session, type->length * sizeof *members);
    for (unsigned i = 0; i < type->length; i++)
        members[i] = rf_glsl_type_id(emitter, type->members[i].type);
    return rf_spirv_type(emitter->spirv, SpvOpTypeStruct, (struct rf_words){members, type->length});
}

uint32_t rf_glsl_type_id(struct rf_glsl_emitter *emitter, const struct rf_glsl_type *type)
{
    if (type == &rf_glsl_void)
        return RF_SPIRV_VOID;
    if (rf_glsl_is_aggregate(type)) {
        if (!emitter->ids[type->id])
            emitter->ids[type->id] = aggregate_type(emitter, type);
        return emitter->ids[type->id];
    }
    uint32_t column = rf_spirv_vector_type(emitter->spirv, scalar_type(type), type->shape.rows);
    return rf_glsl_is_matrix(type)
               ? rf_spirv_array_type(emitter->spirv, column, type->shape.columns)
               : column;
}

struct rf_glsl_value rf_glsl_new_value(struct rf_glsl_emitter *emitter,
                                       const struct rf_glsl_type *type)
{
    struct rf_value *scalars = rf_glsl_allocate(emitter->session, type->scalars * sizeof *scalars);
    return (struct rf_glsl_value){.type = type, .scalars = scalars};
}

/* The session remembers an id as a pointer. */
static uint32_t aggregate_constant(struct rf_glsl_emitter *emitter, const struct rf_glsl_type *type,
                                   const union rf_glsl_scalar *scalars)
{
    const char *key =
        rf_glsl_format(emitter->session, "constant %u %p", type->id, (const void *)scalars);
    uint32_t id = (uintptr_t)rf_glsl_recall(emitter->session, key);
    if (id)
        return id;

    uint32_t *parts = rf_glsl_allocate(emitter->session, type->length * sizeof *parts);
    for (unsigned i = 0; i < type->length; i++) {
        const struct rf_glsl_type *part = rf_glsl_part_type(type, i);
        parts[i] = rf_glsl_pack(emitter, rf_glsl_constant(emitter, part, scalars));
        scalars += part->scalars;
    }
    id = rf_spirv_constant(emitter->spirv, SpvOpConstantComposite, rf_glsl_type_id(emitter, type),
                           (struct rf_words){parts, type->length});
    rf_glsl_remember(emitter->session, key, (void *)(uintptr_t)id);
    return id;
}

struct rf_glsl_value rf_glsl_constant(struct rf_glsl_emitter *emitter,
                                      const struct rf_glsl_type *type,
                                      const union rf_glsl_scalar *scalars)
{
    if (rf_glsl_is_aggregate(type))
        return (struct rf_glsl_value){.type = type,
                                      .id = aggregate_constant(emitter, type, scalars)};
    struct rf_glsl_value value = rf_glsl_new_value(emitter, type);
    for (unsigned i = 0; i < type->scalars; i++) {
        value.scalars[i] = rf_value_of(emitter->spirv, 0, scalar_type(type));
        value.scalars[i].bits = scalars[i].u;
    }
    return value;
}

uint32_t rf_glsl_pack(struct rf_glsl_emitter *emitter, struct rf_glsl_value value)
{
    if (!value.scalars)
        return value.id;
    const struct rf_glsl_shape *shape = &value.type->shape;
    uint32_t columns[4] = {0};
    for (unsigned i = 0; i < shape->columns; i++)
        columns[i] = rf_compose(emitter->spirv, &value.scalars[i * shape->rows],
                                scalar_type(value.type), shape->rows);
    if (shape->columns == 1)
        return columns[0];

    bool is_constant = true;
    for (unsigned i = 0; i < value.type->scalars; i++)
        is_constant &= !value.scalars[i].id;
    uint32_t type = rf_glsl_type_id(emitter, value.type);
    struct rf_words parts = {columns, shape->columns};
    return is_constant ? rf_spirv_constant(emitter->spirv, SpvOpConstantComposite, type, parts)
                       : rf_spirv_pure(emitter->spirv, SpvOpCompositeConstruct, type, parts);
}

struct rf_glsl_value rf_glsl_unpack(struct rf_glsl_emitter *emitter,
                                    const struct rf_glsl_type *type, uint32_t id)
{
    if (rf_glsl_is_aggregate(type))
        return (struct rf_glsl_value){.type = type, .id = id};

    struct rf_spirv *spirv = emitter->spirv;
    struct rf_glsl_value value = rf_glsl_new_value(emitter, type);
    uint32_t scalar = scalar_type(type);
    unsigned rows = type->shape.rows;
    for (unsigned i = 0; i < type->scalars; i++) {
        uint32_t column = id;
        if (rf_glsl_is_matrix(type))
            column =
                rf_spirv_pure(spirv, SpvOpCompositeExtract,
                              rf_spirv_vector_type(spirv, scalar, rows), RF_WORDS(id, i / rows));
        value.scalars[i] = rows == 1 ? rf_value_of(spirv, column, scalar)
                                     : rf_extract(spirv, column, scalar, i % rows);
    }
    return value;
}

struct rf_glsl_value rf_glsl_assemble(struct rf_glsl_emitter *emitter,
                                      const struct rf_glsl_type *type, const uint32_t *parts)
{
    uint32_t id =
        rf_spirv_result(emitter->spirv, SpvOpCompositeConstruct, rf_glsl_type_id(emitter, type),
                        (struct rf_words){parts, type->length});
    return (struct rf_glsl_value){.type = type, .id = id};
}

struct rf_glsl_value rf_glsl_part(struct rf_glsl_emitter *emitter, struct rf_glsl_value whole,
                                  unsigned index)
{
    const struct rf_glsl_type *type = rf_glsl_part_type(whole.type, index);
    uint32_t id = rf_spirv_result(emitter->spirv, SpvOpCompositeExtract,
                                  rf_glsl_type_id(emitter, type), RF_WORDS(whole.id, index));
    return rf_glsl_unpack(emitter, type, id);
}

struct rf_glsl_value rf_glsl_pick(struct rf_glsl_emitter *emitter, struct rf_glsl_value vector,
                                  const struct rf_glsl_type *type, const struct rf_value *numbers)
{
    struct rf_glsl_value result = rf_glsl_new_value(emitter, type);
    for (unsigned i = 0; i < type->scalars; i++)
        result.scalars[i] =
            rf_pick(emitter->spirv, vector.scalars, vector.type->scalars, numbers[i]);
    return result;
}
