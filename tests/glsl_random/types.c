/* GLSL's own types, and a program's random arrays and structs. */
#include "generator.h"

static struct type vectors[4][4];
static struct type matrices[3][3];
static struct type aggregates[AGGREGATES];
static int aggregate_count;

const struct type *vector_type(enum base base, int size)
{
    return &vectors[base][size - 1];
}

const struct type *matrix_type(int columns, int rows)
{
    return &matrices[columns - 2][rows - 2];
}

const struct type *part_type(const struct type *type, int index)
{
    return type->parts[type->shape == STRUCT ? index : 0];
}

const struct type *random_aggregate(void)
{
    return &aggregates[below(aggregate_count)];
}

const struct type *random_type(void)
{
    static const enum base bases[] = {FLOAT, FLOAT, FLOAT, INT, INT, INT, UINT, BOOL};
    if (aggregate_count && one_in(4))
        return random_aggregate();
    if (one_in(7)) {
        int columns = 2 + below(3);
        return matrix_type(columns, one_in(2) ? columns : 2 + below(3));
    }
    enum base base = bases[below(COUNT(bases))];
    return vector_type(base, one_in(2) ? 1 : 2 + below(3));
}

static struct type repeat(const char *name, enum shape shape, const struct type *part, int count)
{
    return (struct type){name, shape, part->base, count * part->size, count, {part}};
}

static const struct type *random_part(int room, bool may_be_array)
{
    for (;;) {
        const struct type *type = aggregate_count && one_in(3) ? random_aggregate() : random_type();
        if (type->size <= room && (may_be_array || type->shape != ARRAY))
            return type;
    }
}

/* No two arrays have the same element, so that types are equal only if their addresses are. */
static struct type generate_array(void)
{
    int count = 2 + below(3);
    for (;;) {
        const struct type *element = random_part(MAX_COMPONENTS / count, false);
        bool is_new = true;
        for (int i = 0; i < aggregate_count; i++)
            is_new &= aggregates[i].shape != ARRAY || aggregates[i].parts[0] != element;
        if (is_new)
            return repeat(text("%s[%d]", element->name, count), ARRAY, element, count);
    }
}

static struct type generate_struct(const char **declarations)
{
    struct type type = {.name = text("S%d", aggregate_count), .shape = STRUCT};
    const char *members = "";
    for (int count = 2 + below(2); type.count < count; type.count++) {
        const struct type *member = random_part((MAX_COMPONENTS - type.size) / 2, true);
        members = text("%s %s m%d;", members, member->name, type.count);
        type.parts[type.count] = member;
        type.size += member->size;
    }
    *declarations = text("%sstruct %s {%s };\n", *declarations, type.name, members);
    return type;
}

static const char *add_digest(const char *before, const struct type *type)
{
    const char *sum = type->base == FLOAT ? text("uint(int(v * %d.0))", FRACTIONS) : "uint(v)";
    for (int i = 0; i < type->count; i++) {
        const char *part = text(type->shape == STRUCT ? "digest(v.m%d)" : "digest(v[%d])", i);
        sum = i ? text("(%s) * %du + %s", sum, DIGEST_FACTOR, part) : part;
    }
    return text("%suint digest(%s v) { return %s; }\n", before, type->name, sum);
}

const char *generate_types(void)
{
    static const char *const scalar_names[] = {"float", "int", "uint", "bool"};
    static const char *const prefixes[] = {"", "i", "u", "b"};
    const char *all = "";
    for (enum base base = FLOAT; base <= BOOL; base++) {
        struct type *row = vectors[base];
        row[0] = (struct type){.name = scalar_names[base], .base = base, .size = 1};
        for (int size = 2; size <= 4; size++)
            row[size - 1] = repeat(text("%svec%d", prefixes[base], size), VECTOR, row, size);
        for (int i = 0; i < 4; i++)
            all = add_digest(all, &row[i]);
    }
    for (int columns = 2; columns <= 4; columns++) {
        for (int rows = 2; rows <= 4; rows++) {
            matrices[columns - 2][rows - 2] =
                repeat(text("mat%dx%d", columns, rows), MATRIX, vector_type(FLOAT, rows), columns);
            all = add_digest(all, matrix_type(columns, rows));
        }
    }
    for (aggregate_count = 0; aggregate_count < AGGREGATES; aggregate_count++) {
        struct type *type = &aggregates[aggregate_count];
        *type = aggregate_count % 2 ? generate_struct(&all) : generate_array();
        all = add_digest(all, type);
    }
    return all;
}
