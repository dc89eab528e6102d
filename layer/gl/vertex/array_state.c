/* The initial state of the vertex arrays, its queries, and how it is saved. */
#include "vertex/array_state.h"

#include "api/commands.h"
#include "core/values.h"
#include "select/select.h"
#include "transfer/transfer.h"
#include "vertex/arrays.h"
#include "vertex/attribute.h"

enum field {
    ENABLED,
    COMPONENTS,
    TYPE,
    STRIDE,
    BINDING,
    POINTER,
    FIELD_COUNT
};

/* The names of each field of each conventional array; 0 for none. */
#define NAMES(array, size, type)                                                   \
    {                                                                              \
        array, size, type, array##_STRIDE, array##_BUFFER_BINDING, array##_POINTER \
    }
static const GLenum field_names[RF_GENERIC_ARRAY0][FIELD_COUNT] = {
    [RF_ATTRIBUTE_POSITION] = NAMES(GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_SIZE, GL_VERTEX_ARRAY_TYPE),
    [RF_ATTRIBUTE_NORMAL] = NAMES(GL_NORMAL_ARRAY, 0, GL_NORMAL_ARRAY_TYPE),
    [RF_ATTRIBUTE_COLOR] = NAMES(GL_COLOR_ARRAY, GL_COLOR_ARRAY_SIZE, GL_COLOR_ARRAY_TYPE),
    [RF_ATTRIBUTE_SECONDARY_COLOR] = NAMES(GL_SECONDARY_COLOR_ARRAY, GL_SECONDARY_COLOR_ARRAY_SIZE,
                                           GL_SECONDARY_COLOR_ARRAY_TYPE),
    [RF_ATTRIBUTE_FOG] = NAMES(GL_FOG_COORD_ARRAY, 0, GL_FOG_COORD_ARRAY_TYPE),
    [RF_ATTRIBUTE_TEXCOORD0] =
        NAMES(GL_TEXTURE_COORD_ARRAY, GL_TEXTURE_COORD_ARRAY_SIZE, GL_TEXTURE_COORD_ARRAY_TYPE),
    [RF_ATTRIBUTE_EDGE_FLAG] = NAMES(GL_EDGE_FLAG_ARRAY, 0, 0),
    [RF_ATTRIBUTE_COLOR_INDEX] = NAMES(GL_INDEX_ARRAY, 0, GL_INDEX_ARRAY_TYPE),
};
#undef NAMES

/* The conventional array that a name is a field of, or NULL. */
static struct rf_array_state *find_field(struct rf_context *ctx, GLenum name, enum field *field)
{
    for (unsigned array = 0; name && array < RF_GENERIC_ARRAY0; array++) {
        for (*field = 0; *field < FIELD_COUNT; ++*field) {
            if (field_names[array][*field] != name)
                continue;
            bool texcoord = array == RF_ATTRIBUTE_TEXCOORD0;
            return &rf_arrays_of(ctx)->set.arrays[texcoord ? rf_texcoord_array(ctx) : array];
        }
    }
    return NULL;
}

static GLint field_value(const struct rf_array_state *array, enum field field)
{
    const GLint values[FIELD_COUNT] = {
        [ENABLED] = array->enabled,
        [COMPONENTS] = array->size,
        [TYPE] = array->type,
        [STRIDE] = array->stride,
        [BINDING] = array->buffer ? array->buffer->name : 0,
    };
    return values[field];
}

static bool get_field(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    enum field field;
    const struct rf_array_state *array = find_field(ctx, name, &field);
    if (array)
        value->i[0] = field_value(array, field);
    return array != NULL;
}

static void *locate_texcoord_switch(struct rf_context *ctx, GLenum name)
{
    (void)name;
    return &rf_arrays_of(ctx)->set.arrays[rf_texcoord_array(ctx)].enabled;
}

static bool get_client_unit(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    (void)name;
    value->i[0] = GL_TEXTURE0 + rf_arrays_of(ctx)->client.unit;
    return true;
}

static bool get_range_valid(struct rf_context *ctx, GLenum name, union rf_value *value)
{
    (void)name;
    const struct rf_array_client *client = &rf_arrays_of(ctx)->client;
    value->b[0] = client->range_enabled && client->range_pointer && client->range_length &&
                  rf_arrays_of(ctx)->set.arrays[RF_ATTRIBUTE_POSITION].enabled;
    return true;
}

void rf_gl_GetPointerv(struct rf_context *ctx, GLenum pname, void **params)
{
    enum field field;
    const struct rf_array_state *array = find_field(ctx, pname, &field);
    if (!params)
        return;
    if (array && field == POINTER)
        *params = (void *)array->pointer;
    else if (pname == GL_VERTEX_ARRAY_RANGE_POINTER_NV)
        *params = (void *)rf_arrays_of(ctx)->client.range_pointer;
    else if (pname == GL_FEEDBACK_BUFFER_POINTER || pname == GL_SELECTION_BUFFER_POINTER)
        *params = rf_select_pointer(ctx, pname);
    else if (pname == GL_READ_PIXEL_DATA_RANGE_POINTER_NV ||
             pname == GL_WRITE_PIXEL_DATA_RANGE_POINTER_NV)
        *params = (void *)rf_pixel_data_range_pointer(ctx, pname);
    else
        rf_invalid_enum(ctx, "pointer name", pname);
}

static bool get_generic_field(struct rf_context *ctx, const struct rf_array_state *array,
                              GLenum name, GLint *value)
{
    static const GLenum names[POINTER] = {
        GL_VERTEX_ATTRIB_ARRAY_ENABLED, GL_VERTEX_ATTRIB_ARRAY_SIZE, GL_VERTEX_ATTRIB_ARRAY_TYPE,
        GL_VERTEX_ATTRIB_ARRAY_STRIDE, GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING};
    for (enum field field = 0; field < POINTER; field++) {
        if (names[field] == name) {
            *value = field_value(array, field);
            return true;
        }
    }
    bool integer = name == GL_VERTEX_ATTRIB_ARRAY_INTEGER && rf_has(ctx, RF_EXT_gpu_shader4);
    if (!integer && name != GL_VERTEX_ATTRIB_ARRAY_NORMALIZED) {
        rf_invalid_enum(ctx, "attribute parameter", name);
        return false;
    }
    *value = array->conversion == (integer ? RF_GPU_KEEP_INTEGER : RF_GPU_NORMALIZE);
    return true;
}

/* Returns the number of values, which is 0 after an error. A double holds each kind exactly. */
static int get_generic(struct rf_context *ctx, GLuint index, GLenum name, double values[4])
{
    if (rf_generic_attribute(ctx, index) == RF_NO_ATTRIBUTE)
        return 0;
    if (name != GL_CURRENT_VERTEX_ATTRIB) {
        GLint value = 0;
        bool found = get_generic_field(
            ctx, &rf_arrays_of(ctx)->set.arrays[RF_GENERIC_ARRAY0 + index], name, &value);
        values[0] = value;
        return found;
    }
    if (index == 0) {
        rf_error(ctx, GL_INVALID_OPERATION, "attribute 0 has no current value");
        return 0;
    }
    const struct rf_current_state *current = &ctx->state.current;
    for (int i = 0; i < 4; i++) {
        if (current->unsigned_mask & RF_BIT(index))
            values[i] = current->values[index].u[i];
        else if (current->integer_mask & RF_BIT(index))
            values[i] = current->values[index].i[i];
        else
            values[i] = current->values[index].f[i];
    }
    return 4;
}

void rf_gl_GetVertexAttribdv(struct rf_context *ctx, GLuint index, GLenum pname, GLdouble *params)
{
    double values[4];
    for (int i = get_generic(ctx, index, pname, values); params && i-- > 0;)
        params[i] = values[i];
}

void rf_gl_GetVertexAttribfv(struct rf_context *ctx, GLuint index, GLenum pname, GLfloat *params)
{
    double values[4];
    for (int i = get_generic(ctx, index, pname, values); params && i-- > 0;)
        params[i] = values[i];
}

void rf_gl_GetVertexAttribiv(struct rf_context *ctx, GLuint index, GLenum pname, GLint *params)
{
    double values[4];
    for (int i = get_generic(ctx, index, pname, values); params && i-- > 0;)
        params[i] = rf_round_to_integer(values[i]);
}

void rf_gl_GetVertexAttribIuiv(struct rf_context *ctx, GLuint index, GLenum pname, GLuint *params)
{
    double values[4];
    for (int i = get_generic(ctx, index, pname, values); params && i-- > 0;)
        params[i] = (int64_t)RF_CLAMP(values[i], INT32_MIN, UINT32_MAX);
}

void rf_gl_GetVertexAttribIiv(struct rf_context *ctx, GLuint index, GLenum pname, GLint *params)
{
    rf_gl_GetVertexAttribIuiv(ctx, index, pname, (GLuint *)params);
}

void rf_gl_GetVertexAttribPointerv(struct rf_context *ctx, GLuint index, GLenum pname,
                                   void **pointer)
{
    if (rf_generic_attribute(ctx, index) == RF_NO_ATTRIBUTE)
        return;
    if (pname != GL_VERTEX_ATTRIB_ARRAY_POINTER)
        rf_invalid_enum(ctx, "attribute pointer", pname);
    else if (pointer)
        *pointer = (void *)rf_arrays_of(ctx)->set.arrays[RF_GENERIC_ARRAY0 + index].pointer;
}

static void unbind_buffer(struct rf_context *ctx, const struct rf_buffer *buffer)
{
    for (int i = 0; i < RF_ARRAY_COUNT; i++) {
        struct rf_array_state *array = &rf_arrays_of(ctx)->set.arrays[i];
        if (array->buffer == buffer) {
            rf_hold_buffer(&array->buffer, NULL);
            array->orphaned = true;
        }
    }
}

void rf_array_set_init(struct rf_array_set *set)
{
    for (int i = 0; i < RF_ARRAY_COUNT; i++)
        set->arrays[i] = (struct rf_array_state){.size = 4, .type = GL_FLOAT};
    set->arrays[RF_ATTRIBUTE_SECONDARY_COLOR].size = 3;
    set->elements = NULL;
}

void rf_array_set_release(struct rf_array_set *set)
{
    for (int i = 0; i < RF_ARRAY_COUNT; i++)
        rf_hold_buffer(&set->arrays[i].buffer, NULL);
    rf_hold_buffer(&set->elements, NULL);
}

static void save(struct rf_context *ctx, void *saved)
{
    const struct rf_array_set *set = &rf_arrays_of(ctx)->set;
    struct rf_arrays *copy = saved;
    *copy = *rf_arrays_of(ctx);
    for (int i = 0; i < RF_ARRAY_COUNT; i++) {
        copy->set.arrays[i].buffer = NULL;
        rf_hold_buffer(&copy->set.arrays[i].buffer, set->arrays[i].buffer);
    }
    copy->set.elements = NULL;
    rf_hold_buffer(&copy->set.elements, set->elements);
}

static void restore_set(struct rf_context *ctx, const struct rf_array_set *saved)
{
    struct rf_array_set *set = &rf_arrays_of(ctx)->set;
    for (int i = 0; i < RF_ARRAY_COUNT; i++) {
        struct rf_array_state array = saved->arrays[i];
        array.buffer = set->arrays[i].buffer;
        array.orphaned |= !rf_restore_buffer(ctx, &array.buffer, saved->arrays[i].buffer);
        set->arrays[i] = array;
    }
    rf_restore_buffer(ctx, &set->elements, saved->elements);
}

/* An object that was deleted in the meantime has no arrays to restore. */
static void restore(struct rf_context *ctx, const void *bytes)
{
    const struct rf_arrays *saved = bytes;
    if (rf_bind_array_object(ctx, saved->object))
        restore_set(ctx, &saved->set);
    rf_arrays_of(ctx)->client = saved->client;
}

static void discard(struct rf_context *ctx, void *saved)
{
    (void)ctx;
    rf_array_set_release(&((struct rf_arrays *)saved)->set);
}

static bool init(struct rf_context *ctx)
{
    rf_array_set_init(&rf_arrays_of(ctx)->set);
    rf_place_element_binding(ctx, &rf_arrays_of(ctx)->set.elements);
    return true;
}

static void release(struct rf_context *ctx)
{
    rf_array_set_release(&rf_arrays_of(ctx)->set);
}

#define FIELD RF_COMPUTED(RF_VALUE_INT, 1, get_field)
#define STORED(member) RF_STORED(struct rf_arrays, member)
#define SWITCH(member) RF_CLIENT_SWITCH(struct rf_arrays, member)
/* clang-format off */
#define ARRAY(name, ...) {name, __VA_ARGS__}, {name##_STRIDE, FIELD}, {name##_BUFFER_BINDING, FIELD}
/* clang-format on */

static const struct rf_value_row values[] = {
    ARRAY(GL_VERTEX_ARRAY, SWITCH(set.arrays[RF_ATTRIBUTE_POSITION].enabled)),
    ARRAY(GL_NORMAL_ARRAY, SWITCH(set.arrays[RF_ATTRIBUTE_NORMAL].enabled)),
    ARRAY(GL_COLOR_ARRAY, SWITCH(set.arrays[RF_ATTRIBUTE_COLOR].enabled)),
    ARRAY(GL_SECONDARY_COLOR_ARRAY, SWITCH(set.arrays[RF_ATTRIBUTE_SECONDARY_COLOR].enabled)),
    ARRAY(GL_FOG_COORD_ARRAY, SWITCH(set.arrays[RF_ATTRIBUTE_FOG].enabled)),
    ARRAY(GL_EDGE_FLAG_ARRAY, SWITCH(set.arrays[RF_ATTRIBUTE_EDGE_FLAG].enabled)),
    ARRAY(GL_INDEX_ARRAY, SWITCH(set.arrays[RF_ATTRIBUTE_COLOR_INDEX].enabled)),
    ARRAY(GL_TEXTURE_COORD_ARRAY, RF_LOCATED(RF_VALUE_BOOL, 1, locate_texcoord_switch),
          .kind = RF_SWITCH_CLIENT),
    {GL_VERTEX_ARRAY_SIZE, FIELD},
    {GL_COLOR_ARRAY_SIZE, FIELD},
    {GL_SECONDARY_COLOR_ARRAY_SIZE, FIELD},
    {GL_TEXTURE_COORD_ARRAY_SIZE, FIELD},
    {GL_VERTEX_ARRAY_TYPE, FIELD},
    {GL_NORMAL_ARRAY_TYPE, FIELD},
    {GL_COLOR_ARRAY_TYPE, FIELD},
    {GL_SECONDARY_COLOR_ARRAY_TYPE, FIELD},
    {GL_FOG_COORD_ARRAY_TYPE, FIELD},
    {GL_INDEX_ARRAY_TYPE, FIELD},
    {GL_TEXTURE_COORD_ARRAY_TYPE, FIELD},
    {GL_VERTEX_ATTRIB_ARRAY0_NV, SWITCH(set.arrays[RF_GENERIC_ARRAY0].enabled),
     .names = RF_ATTRIBUTE_COUNT, .stride = sizeof(struct rf_array_state)},
    {GL_CLIENT_ACTIVE_TEXTURE, RF_COMPUTED(RF_VALUE_INT, 1, get_client_unit)},
    {GL_VERTEX_ARRAY_BINDING, STORED(object), .extension = RF_ARB_vertex_array_object},
    {GL_MAX_VERTEX_ATTRIBS, RF_CONSTANT(RF_ATTRIBUTE_COUNT)},
    {GL_MAX_ELEMENTS_VERTICES, RF_CONSTANT(1 << 20)},
    {GL_MAX_ELEMENTS_INDICES, RF_CONSTANT(1 << 20)},
    {GL_PRIMITIVE_RESTART_NV, SWITCH(client.restart)},
    {GL_PRIMITIVE_RESTART_INDEX_NV, STORED(client.restart_index)},
    {GL_ARRAY_ELEMENT_LOCK_FIRST_EXT, STORED(client.locked_first)},
    {GL_ARRAY_ELEMENT_LOCK_COUNT_EXT, STORED(client.locked_count)},
    {GL_VERTEX_ARRAY_RANGE_NV, SWITCH(client.range_enabled)},
    {GL_VERTEX_ARRAY_RANGE_WITHOUT_FLUSH_NV, SWITCH(client.range_enabled)},
    {GL_VERTEX_ARRAY_RANGE_LENGTH_NV, STORED(client.range_length)},
    {GL_VERTEX_ARRAY_RANGE_VALID_NV, RF_COMPUTED(RF_VALUE_BOOL, 1, get_range_valid)},
    {GL_MAX_VERTEX_ARRAY_RANGE_ELEMENT_NV, RF_CONSTANT(INT32_MAX)},
    /* EXT_vertex_array's counts of static elements are hints, and none is kept. */
    {GL_VERTEX_ARRAY_COUNT_EXT, RF_CONSTANT(0)},
    {GL_NORMAL_ARRAY_COUNT_EXT, RF_CONSTANT(0)},
    {GL_COLOR_ARRAY_COUNT_EXT, RF_CONSTANT(0)},
    {GL_INDEX_ARRAY_COUNT_EXT, RF_CONSTANT(0)},
    {GL_TEXTURE_COORD_ARRAY_COUNT_EXT, RF_CONSTANT(0)},
    {GL_EDGE_FLAG_ARRAY_COUNT_EXT, RF_CONSTANT(0)},
};

static const struct rf_attribute_group groups[] = {
    {.bit = GL_CLIENT_VERTEX_ARRAY_BIT,
     .client = true,
     .size = sizeof(struct rf_arrays),
     .save = save,
     .restore = restore,
     .discard = discard},
};

const struct rf_area rf_arrays_area = {
    .context_size = sizeof(struct rf_arrays),
    .init = init,
    .release = release,
    .unbind_buffer = unbind_buffer,
    .values = values,
    .value_count = RF_COUNT(values),
    .groups = groups,
    .group_count = RF_COUNT(groups),
};
