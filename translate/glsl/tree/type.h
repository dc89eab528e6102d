/* Types. There is one object for each, so they are compared by address. Structs with the same name
 * and members are one type, as the linker needs them to be. */
#pragma once

#include "glsl/preprocess/token.h"

struct rf_glsl_member {
    struct rf_glsl_name *name;
    const struct rf_glsl_type *type;
    unsigned scalar; /* the index of its first scalar in a constant */
    /* Where it starts in a uniform. Only built-in state has members that share a vector. */
    unsigned vector;
    unsigned component;
};

struct rf_glsl_type {
    struct rf_glsl_shape shape;
    const char *name; /* for messages */
    unsigned needs;   /* enum rf_glsl_feature */
    unsigned id;      /* of a struct or an array */

    const struct rf_glsl_type *element;
    const struct rf_glsl_member *members;
    unsigned length; /* members or elements; 0 for an array whose size is not known yet */

    unsigned scalars;
    unsigned vectors; /* that it takes as a uniform */
    unsigned depth;
    bool has_sampler;
    bool has_array;
};

/* A constant is an array of these, column by column and member by member. A bool is 0 or 1. */
union rf_glsl_scalar {
    float f;
    int32_t i;
    uint32_t u;
};

extern const struct rf_glsl_type rf_glsl_void;

/* `rows` and `columns` are from 1 to 4, and only floats have several columns. */
const struct rf_glsl_type *rf_glsl_matrix(enum rf_glsl_base base, unsigned rows, unsigned columns);
const struct rf_glsl_type *rf_glsl_sampler(struct rf_texture_slot sampler);

/* The built-in type with this name, whatever features it needs, or NULL. */
const struct rf_glsl_type *rf_glsl_named_type(const char *name, unsigned *needs);

const struct rf_glsl_type *rf_glsl_array(struct rf_glsl_session *session,
                                         struct rf_glsl_location location,
                                         const struct rf_glsl_type *element, unsigned length);

/* Lays out and keeps `members`, unless `vector_count` is set: then they already have their places.
 */
const struct rf_glsl_type *rf_glsl_struct(struct rf_glsl_session *session,
                                          struct rf_glsl_location location, const char *name,
                                          struct rf_glsl_member *members, unsigned count,
                                          unsigned vector_count);

static inline const struct rf_glsl_type *rf_glsl_vector(enum rf_glsl_base base, unsigned size)
{
    return rf_glsl_matrix(base, size, 1);
}

/* A scalar, vector or matrix, be it of booleans. */
static inline bool rf_glsl_is_numeric(const struct rf_glsl_type *type)
{
    return type->shape.base >= RF_GLSL_FLOAT && type->shape.base <= RF_GLSL_BOOL;
}

static inline bool rf_glsl_is_scalar(const struct rf_glsl_type *type)
{
    return rf_glsl_is_numeric(type) && type->scalars == 1;
}

static inline bool rf_glsl_is_matrix(const struct rf_glsl_type *type)
{
    return type->shape.columns > 1;
}

static inline bool rf_glsl_is_integer(const struct rf_glsl_type *type)
{
    return type->shape.base == RF_GLSL_INT || type->shape.base == RF_GLSL_UINT;
}

static inline bool rf_glsl_is_unsized(const struct rf_glsl_type *type)
{
    return type->element && !type->length;
}

/* The type of an array's elements, or the type itself. */
static inline const struct rf_glsl_type *rf_glsl_without_array(const struct rf_glsl_type *type)
{
    return type->element ? type->element : type;
}

/* The type of scalars, vectors or matrices of this shape and another base. */
static inline const struct rf_glsl_type *rf_glsl_with_base(const struct rf_glsl_type *type,
                                                           enum rf_glsl_base base)
{
    return rf_glsl_matrix(base, type->shape.rows, type->shape.columns);
}

/* The type of member `index` of a struct, or of an array's elements. */
static inline const struct rf_glsl_type *rf_glsl_part_type(const struct rf_glsl_type *type,
                                                           unsigned index)
{
    return type->element ? type->element : type->members[index].type;
}

/* Where a member, element or column starts within a uniform. */
static inline unsigned rf_glsl_part_vector(const struct rf_glsl_type *type, unsigned index)
{
    if (type->members)
        return type->members[index].vector;
    return type->element ? index * type->element->vectors : index;
}

/* Whether a binary operator multiplies rows by columns, and not components by components. */
static inline bool rf_glsl_is_matrix_product(enum rf_glsl_token_kind operation,
                                             const struct rf_glsl_type *a,
                                             const struct rf_glsl_type *b)
{
    return operation == RF_GLSL_MULTIPLY && (rf_glsl_is_matrix(a) || rf_glsl_is_matrix(b)) &&
           !rf_glsl_is_scalar(a) && !rf_glsl_is_scalar(b);
}

static inline bool rf_glsl_is_aggregate(const struct rf_glsl_type *type)
{
    return type->element || type->members;
}

/* How many things an index selects from, and their type. */
unsigned rf_glsl_index_count(const struct rf_glsl_type *type);
const struct rf_glsl_type *rf_glsl_indexed_type(const struct rf_glsl_type *type);
