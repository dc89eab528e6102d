/* glGet and glEnable, over the rows of all areas. */
#include "api/commands.h"
#include "state/private.h"

/* A hash table of every name, with linear probing. It is less than half full. */
enum {
    INDEX_BITS = 11,
    INDEX_SIZE = 1 << INDEX_BITS,
};

struct slot {
    GLenum name;
    enum rf_area_id area;
    const struct rf_value_row *row;
};

static struct slot slots[INDEX_SIZE];

static uint32_t first_slot(GLenum name)
{
    return name * UINT32_C(0x9e3779b1) >> (32 - INDEX_BITS);
}

static void index_row(enum rf_area_id area, const struct rf_value_row *row)
{
    for (GLenum name = row->name; name < row->name + RF_MAX(row->names, 1U); name++) {
        uint32_t i = first_slot(name);
        while (slots[i].row)
            i = (i + 1) % INDEX_SIZE;
        slots[i] = (struct slot){name, area, row};
    }
}

void rf_index_values(const struct rf_context *ctx)
{
    static bool done;
    for (int area = 0; !done && area < RF_AREA_COUNT; area++) {
        for (size_t i = 0; i < ctx->area_table[area]->value_count; i++)
            index_row(area, &ctx->area_table[area]->values[i]);
    }
    done = true;
}

static const struct slot *find(const struct rf_context *ctx, GLenum name)
{
    for (uint32_t i = first_slot(name); slots[i].row; i = (i + 1) % INDEX_SIZE) {
        if (slots[i].name == name && rf_has(ctx, slots[i].row->extension))
            return &slots[i];
    }
    return NULL;
}

static void *locate(struct rf_context *ctx, enum rf_area_id area, const struct rf_value_row *row,
                    GLenum name)
{
    if (row->locate)
        return row->locate(ctx, name);
    char *base = row->place == RF_IN_CONTEXT ? (char *)ctx : ctx->areas[area];
    return base + row->offset + (size_t)(name - row->name) * row->stride;
}

/* A row's value, which may be in `scratch`; or NULL with the GL error set. */
static const void *read_value(struct rf_context *ctx, const struct slot *slot,
                              union rf_value *scratch)
{
    const struct rf_value_row *row = slot->row;
    if (row->compute)
        return row->compute(ctx, slot->name, scratch) ? scratch : NULL;
    if (row->place != RF_IN_CONSTANT)
        return locate(ctx, slot->area, row, slot->name);

    if (row->type == RF_VALUE_BOOL)
        scratch->b[0] = row->offset;
    else if (row->type == RF_VALUE_INT)
        scratch->i[0] = (GLint)row->offset;
    else
        scratch->f[0] = (float)row->offset;
    return scratch;
}

struct answer {
    enum rf_value_type type;
    size_t count; /* 0 after an error */
    const void *values;
};

static struct answer get(struct rf_context *ctx, GLenum name, union rf_value *scratch)
{
    const struct slot *slot = find(ctx, name);
    if (!slot) {
        rf_invalid_enum(ctx, "state variable", name);
        return (struct answer){0};
    }
    const void *values = read_value(ctx, slot, scratch);
    return (struct answer){slot->row->type, values ? RF_MAX(slot->row->count, 1U) : 0, values};
}

void rf_gl_GetBooleanv(struct rf_context *ctx, GLenum pname, GLboolean *data)
{
    union rf_value scratch;
    struct answer answer = get(ctx, pname, &scratch);
    rf_values_to_booleans(data, answer.type, answer.values, data ? answer.count : 0);
}

void rf_gl_GetIntegerv(struct rf_context *ctx, GLenum pname, GLint *data)
{
    union rf_value scratch;
    struct answer answer = get(ctx, pname, &scratch);
    rf_values_to_integers(data, answer.type, answer.values, data ? answer.count : 0);
}

void rf_gl_GetFloatv(struct rf_context *ctx, GLenum pname, GLfloat *data)
{
    union rf_value scratch;
    struct answer answer = get(ctx, pname, &scratch);
    rf_values_to_floats(data, answer.type, answer.values, data ? answer.count : 0);
}

void rf_gl_GetDoublev(struct rf_context *ctx, GLenum pname, GLdouble *data)
{
    union rf_value scratch;
    struct answer answer = get(ctx, pname, &scratch);
    rf_values_to_doubles(data, answer.type, answer.values, data ? answer.count : 0);
}

bool rf_is_client_switch(const struct rf_context *ctx, GLenum name)
{
    const struct slot *slot = find(ctx, name);
    return slot && slot->row->kind == RF_SWITCH_CLIENT;
}

static void set_switch(struct rf_context *ctx, enum rf_value_switch kind, GLenum name, bool on)
{
    const struct slot *slot = find(ctx, name);
    /* EXT_vertex_array enables arrays with glEnable, so that takes the client's switches too. */
    if (!slot || (slot->row->kind != kind && slot->row->kind != RF_SWITCH_CLIENT)) {
        rf_invalid_enum(ctx, kind == RF_SWITCH_SERVER ? "capability" : "client capability", name);
        return;
    }
    if (name == GL_COLOR_MATERIAL)
        rf_settle_materials(ctx);
    bool *value = locate(ctx, slot->area, slot->row, name);
    if (value)
        *value = on;
}

void rf_gl_Enable(struct rf_context *ctx, GLenum cap)
{
    set_switch(ctx, RF_SWITCH_SERVER, cap, true);
}

void rf_gl_Disable(struct rf_context *ctx, GLenum cap)
{
    set_switch(ctx, RF_SWITCH_SERVER, cap, false);
}

void rf_gl_EnableClientState(struct rf_context *ctx, GLenum array)
{
    set_switch(ctx, RF_SWITCH_CLIENT, array, true);
}

void rf_gl_DisableClientState(struct rf_context *ctx, GLenum array)
{
    set_switch(ctx, RF_SWITCH_CLIENT, array, false);
}

GLboolean rf_gl_IsEnabled(struct rf_context *ctx, GLenum cap)
{
    const struct slot *slot = find(ctx, cap);
    if (!slot || slot->row->kind == RF_SWITCH_NONE) {
        rf_invalid_enum(ctx, "capability", cap);
        return GL_FALSE;
    }
    union rf_value scratch;
    const bool *value = read_value(ctx, slot, &scratch);
    return value && *value;
}

size_t rf_collect_switches(struct rf_context *ctx, bool *switches[RF_MAX_SWITCHES])
{
    size_t count = 0;
    for (int area = 0; area < RF_AREA_COUNT; area++) {
        for (size_t i = 0; i < ctx->area_table[area]->value_count; i++) {
            const struct rf_value_row *row = &ctx->area_table[area]->values[i];
            if (row->kind != RF_SWITCH_SERVER || row->locate)
                continue;
            for (unsigned n = 0; n < RF_MAX(row->names, 1U) && count < RF_MAX_SWITCHES; n++)
                switches[count++] = locate(ctx, area, row, row->name + n);
        }
    }
    return count;
}
