#include "glsl/tree/type.h"

const struct rf_glsl_type rf_glsl_void = {.shape.base = RF_GLSL_VOID, .name = "void"};

#define NUMERIC(kind, row_count, column_count, text, features)                                     \
    {                                                                                              \
        .shape = {.base = (kind), .rows = (row_count), .columns = (column_count)}, .name = (text), \
        .needs = (features), .scalars = (row_count) * (column_count), .vectors = (column_count)    \
    }
#define VECTORS(kind, scalar, prefix, features)                                                    \
    [kind] = {NUMERIC(kind, 1, 1, scalar, features), NUMERIC(kind, 2, 1, prefix "vec2", features), \
              NUMERIC(kind, 3, 1, prefix "vec3", features),                                        \
              NUMERIC(kind, 4, 1, prefix "vec4", features)}
#define MATRIX(columns, rows, text) \
    NUMERIC(RF_GLSL_FLOAT, rows, columns, text, (columns) == (rows) ? 0 : RF_GLSL_VERSION_120)

static const struct rf_glsl_type vectors[][4] = {
    VECTORS(RF_GLSL_FLOAT, "float", "", 0),
    VECTORS(RF_GLSL_INT, "int", "i", 0),
    VECTORS(RF_GLSL_UINT, "uint", "u", RF_GLSL_GEFORCE8),
    VECTORS(RF_GLSL_BOOL, "bool", "b", 0),
};

static const struct rf_glsl_type matrices[3][3] = {
    {MATRIX(2, 2, "mat2"), MATRIX(2, 3, "mat2x3"), MATRIX(2, 4, "mat2x4")},
    {MATRIX(3, 2, "mat3x2"), MATRIX(3, 3, "mat3"), MATRIX(3, 4, "mat3x4")},
    {MATRIX(4, 2, "mat4x2"), MATRIX(4, 3, "mat4x3"), MATRIX(4, 4, "mat4")},
};

#define SAMPLER(text, kind, is_shadow, returns, features)                                    \
    {                                                                                        \
        .shape = {.base = RF_GLSL_SAMPLER,                                                   \
                  .rows = 1,                                                                 \
                  .columns = 1,                                                              \
                  .sampler = {.target = RF_TEXTURE_##kind,                                   \
                              .shadow = (is_shadow),                                         \
                              .scalar = (returns)}},                                         \
        .name = (text), .needs = (features), .scalars = 1, .vectors = 1, .has_sampler = true \
    }
#define INTEGER_NEEDS(features) ((features) ? (features)&RF_GLSL_GEFORCE8 : RF_GLSL_GEFORCE8)
#define SAMPLERS(suffix, kind, features)                                                 \
    SAMPLER("sampler" suffix, kind, false, RF_SCALAR_FLOAT, features),                   \
        SAMPLER("isampler" suffix, kind, false, RF_SCALAR_INT, INTEGER_NEEDS(features)), \
        SAMPLER("usampler" suffix, kind, false, RF_SCALAR_UINT, INTEGER_NEEDS(features))
#define SHADOW(suffix, kind, features) \
    SAMPLER("sampler" suffix "Shadow", kind, true, RF_SCALAR_FLOAT, features)

static const struct rf_glsl_type samplers[] = {
    SAMPLERS("1D", 1D, 0),
    SAMPLERS("2D", 2D, 0),
    SAMPLERS("3D", 3D, 0),
    SAMPLERS("Cube", CUBE, 0),
    SAMPLERS("2DRect", RECTANGLE, RF_GLSL_RECTANGLE | RF_GLSL_SHADER4),
    SAMPLERS("1DArray", 1D_ARRAY, RF_GLSL_TEXTURE_ARRAY | RF_GLSL_GEFORCE8),
    SAMPLERS("2DArray", 2D_ARRAY, RF_GLSL_TEXTURE_ARRAY | RF_GLSL_GEFORCE8),
    SAMPLERS("Buffer", BUFFER, RF_GLSL_SHADER4),
    SHADOW("1D", 1D, 0),
    SHADOW("2D", 2D, 0),
    SHADOW("Cube", CUBE, RF_GLSL_GEFORCE8),
    SHADOW("2DRect", RECTANGLE, RF_GLSL_RECTANGLE | RF_GLSL_SHADER4),
    SHADOW("1DArray", 1D_ARRAY, RF_GLSL_TEXTURE_ARRAY | RF_GLSL_GEFORCE8),
    SHADOW("2DArray", 2D_ARRAY, RF_GLSL_TEXTURE_ARRAY | RF_GLSL_GEFORCE8),
};

/* Cg's names, which a size may follow: half, float3, fixed4x4. All floats have 32 bits. */
static const struct {
    const char *prefix;
    enum rf_glsl_base base;
} cg_types[] = {
    {"float", RF_GLSL_FLOAT},  {"half", RF_GLSL_FLOAT}, {"fixed", RF_GLSL_FLOAT},
    {"double", RF_GLSL_FLOAT}, {"int", RF_GLSL_INT},    {"bool", RF_GLSL_BOOL},
    {"hvec", RF_GLSL_FLOAT},   {"fvec", RF_GLSL_FLOAT},
};

const struct rf_glsl_type *rf_glsl_matrix(enum rf_glsl_base base, unsigned rows, unsigned columns)
{
    return columns > 1 ? &matrices[columns - 2][rows - 2] : &vectors[base][rows - 1];
}

const struct rf_glsl_type *rf_glsl_sampler(struct rf_texture_slot sampler)
{
    for (size_t i = 0; i < RF_COUNT(samplers); i++) {
        if (!memcmp(&samplers[i].shape.sampler, &sampler, sizeof sampler))
            return &samplers[i];
    }
    return NULL;
}

static const struct rf_glsl_type *find_type(const struct rf_glsl_type *types, size_t count,
                                            const char *name)
{
    for (size_t i = 0; i < count; i++) {
        if (!strcmp(types[i].name, name))
            return &types[i];
    }
    return NULL;
}

static bool is_size(char c)
{
    return c >= '2' && c <= '4';
}

/* Reads "", "3" or "3x4". */
static const struct rf_glsl_type *sized_type(enum rf_glsl_base base, const char *size)
{
    if (!size[0])
        return rf_glsl_vector(base, 1);
    if (is_size(size[0]) && !size[1])
        return rf_glsl_vector(base, size[0] - '0');
    if (base == RF_GLSL_FLOAT && is_size(size[0]) && size[1] == 'x' && is_size(size[2]) && !size[3])
        return rf_glsl_matrix(base, size[2] - '0', size[0] - '0');
    return NULL;
}

static const struct rf_glsl_type *standard_type(const char *name)
{
    if (!strcmp(name, "void"))
        return &rf_glsl_void;
    const struct rf_glsl_type *type = find_type(samplers, RF_COUNT(samplers), name);
    for (int base = RF_GLSL_FLOAT; base <= RF_GLSL_BOOL && !type; base++)
        type = find_type(vectors[base], 4, name);
    for (int columns = 0; columns < 3 && !type; columns++)
        type = find_type(matrices[columns], 3, name);
    return type;
}

const struct rf_glsl_type *rf_glsl_named_type(const char *name, unsigned *needs)
{
    const struct rf_glsl_type *type = standard_type(name);
    if (type) {
        *needs = type->needs;
        return type;
    }
    *needs = RF_GLSL_VERSION_120;
    if (!strncmp(name, "mat", 3) && strlen(name) == strlen("mat2x2"))
        return sized_type(RF_GLSL_FLOAT, name + 3);

    *needs = RF_GLSL_LENIENT;
    if (!strcmp(name, "samplerRECT") || !strcmp(name, "samplerRect"))
        return standard_type("sampler2DRect");
    if (!strcmp(name, "samplerCUBE"))
        return standard_type("samplerCube");
    for (size_t i = 0; i < RF_COUNT(cg_types); i++) {
        size_t length = strlen(cg_types[i].prefix);
        if (!strncmp(name, cg_types[i].prefix, length))
            return sized_type(cg_types[i].base, name + length);
    }
    return NULL;
}

static void check_size(struct rf_glsl_session *session, struct rf_glsl_location location,
                       uint64_t scalars, unsigned depth)
{
    if (scalars > RF_GLSL_MAX_SCALARS)
        rf_glsl_fail(session, location, "a type can have %d components", RF_GLSL_MAX_SCALARS);
    if (depth > RF_GLSL_MAX_SHALLOW_NESTING)
        rf_glsl_fail(session, location, "structs are nested too deeply");
}

const struct rf_glsl_type *rf_glsl_array(struct rf_glsl_session *session,
                                         struct rf_glsl_location location,
                                         const struct rf_glsl_type *element, unsigned length)
{
    if (element->element || element == &rf_glsl_void)
        rf_glsl_fail(session, location, "there are no arrays of %s", element->name);
    check_size(session, location, (uint64_t)element->scalars * length, element->depth + 1);

    const char *key = rf_glsl_format(session, "array %p %u", (const void *)element, length);
    struct rf_glsl_type *type = rf_glsl_recall(session, key);
    if (type)
        return type;
    type = rf_glsl_allocate(session, sizeof *type);
    *type = (struct rf_glsl_type){
        .shape.base = RF_GLSL_ARRAY,
        .name = rf_glsl_format(session, "%s[%.0u]", element->name, length),
        .id = ++session->last_id,
        .element = element,
        .length = length,
        .scalars = element->scalars * length,
        .vectors = element->vectors * length,
        .depth = element->depth + 1,
        .has_sampler = element->has_sampler,
        .has_array = true,
    };
    rf_glsl_remember(session, key, type);
    return type;
}

const struct rf_glsl_type *rf_glsl_struct(struct rf_glsl_session *session,
                                          struct rf_glsl_location location, const char *name,
                                          struct rf_glsl_member *members, unsigned count,
                                          unsigned vector_count)
{
    struct rf_glsl_text key = {0};
    rf_glsl_append(session, &key, "struct %s", name);
    for (unsigned i = 0; i < count; i++)
        rf_glsl_append(session, &key, " %p %s", (const void *)members[i].type,
                       members[i].name->text);
    struct rf_glsl_type *type = rf_glsl_recall(session, key.items);
    if (type)
        return type;

    type = rf_glsl_allocate(session, sizeof *type);
    *type = (struct rf_glsl_type){.shape.base = RF_GLSL_STRUCT,
                                  .name = name,
                                  .id = ++session->last_id,
                                  .members = members,
                                  .length = count,
                                  .vectors = vector_count};
    for (struct rf_glsl_member *member = members; member < members + count; member++) {
        member->scalar = type->scalars;
        type->scalars += member->type->scalars;
        if (!vector_count) {
            member->vector = type->vectors;
            type->vectors += member->type->vectors;
        }
        type->depth = RF_MAX(type->depth, member->type->depth + 1);
        type->has_sampler |= member->type->has_sampler;
        type->has_array |= member->type->has_array;
        check_size(session, location, type->scalars, type->depth);
    }
    rf_glsl_remember(session, key.items, type);
    return type;
}

unsigned rf_glsl_index_count(const struct rf_glsl_type *type)
{
    if (type->element)
        return type->length;
    return rf_glsl_is_matrix(type) ? type->shape.columns : type->shape.rows;
}

const struct rf_glsl_type *rf_glsl_indexed_type(const struct rf_glsl_type *type)
{
    if (type->element)
        return type->element;
    return rf_glsl_vector(type->shape.base, rf_glsl_is_matrix(type) ? type->shape.rows : 1);
}
