/* The commands that describe vertex arrays. */
#include "api/commands.h"
#include "vertex/array_state.h"
#include "vertex/attribute.h"

enum {
    TYPE_BYTE = 1 << 0, /* these six in the order of GL_BYTE to GL_UNSIGNED_INT */
    TYPE_UBYTE = 1 << 1,
    TYPE_SHORT = 1 << 2,
    TYPE_USHORT = 1 << 3,
    TYPE_INT = 1 << 4,
    TYPE_UINT = 1 << 5,
    TYPE_FLOAT = 1 << 6,
    TYPE_DOUBLE = 1 << 7,
    TYPE_HALF = 1 << 8,
    INTEGERS = TYPE_BYTE | TYPE_UBYTE | TYPE_SHORT | TYPE_USHORT | TYPE_INT | TYPE_UINT,
    REALS = TYPE_FLOAT | TYPE_DOUBLE | TYPE_HALF,
};

/* What a command accepts. */
struct array_kind {
    GLint min_size;
    GLint max_size;
    unsigned types;
    enum rf_gpu_conversion conversion;
};

static const struct array_kind conventional_kinds[RF_GENERIC_ARRAY0] = {
    [RF_ATTRIBUTE_POSITION] = {2, 4, TYPE_SHORT | TYPE_INT | REALS, RF_GPU_TO_FLOAT},
    [RF_ATTRIBUTE_NORMAL] = {3, 3, TYPE_BYTE | TYPE_SHORT | TYPE_INT | REALS, RF_GPU_NORMALIZE},
    [RF_ATTRIBUTE_COLOR] = {3, 4, INTEGERS | REALS, RF_GPU_NORMALIZE},
    [RF_ATTRIBUTE_SECONDARY_COLOR] = {3, 3, INTEGERS | REALS, RF_GPU_NORMALIZE},
    [RF_ATTRIBUTE_FOG] = {1, 1, REALS, RF_GPU_TO_FLOAT},
    [RF_ATTRIBUTE_TEXCOORD0] = {1, 4, TYPE_SHORT | TYPE_INT | REALS, RF_GPU_TO_FLOAT},
    [RF_ATTRIBUTE_EDGE_FLAG] = {1, 1, TYPE_UBYTE, RF_GPU_TO_FLOAT},
    [RF_ATTRIBUTE_COLOR_INDEX] = {1, 1,
                                  TYPE_UBYTE | TYPE_SHORT | TYPE_INT | TYPE_FLOAT | TYPE_DOUBLE,
                                  RF_GPU_TO_FLOAT},
};

static unsigned type_bit(GLenum type)
{
    if (type >= GL_BYTE && type <= GL_FLOAT)
        return RF_BIT(type - GL_BYTE);
    return type == GL_DOUBLE ? TYPE_DOUBLE : type == GL_HALF_FLOAT_NV ? TYPE_HALF : 0;
}

static void set_array(struct rf_context *ctx, unsigned index, const struct array_kind *kind,
                      GLint size, GLenum type, GLsizei stride, const void *pointer)
{
    if (size < kind->min_size || size > kind->max_size) {
        rf_error(ctx, GL_INVALID_VALUE, "the size, %d, must be from %d to %d", size, kind->min_size,
                 kind->max_size);
        return;
    }
    if (!(type_bit(type) & kind->types)) {
        rf_invalid_enum(ctx, "type for this array", type);
        return;
    }
    if (stride < 0) {
        rf_error(ctx, GL_INVALID_VALUE, "the stride, %d, is negative", stride);
        return;
    }
    struct rf_array_state *array = &rf_arrays_of(ctx)->set.arrays[index];
    array->conversion = kind->conversion;
    array->size = size;
    array->type = type;
    array->stride = stride;
    array->pointer = pointer;
    array->orphaned = false;
    rf_hold_buffer(&array->buffer, rf_bound_buffer(ctx, GL_ARRAY_BUFFER));
}

static void set_conventional(struct rf_context *ctx, unsigned attribute, GLint size, GLenum type,
                             GLsizei stride, const void *pointer)
{
    unsigned index = attribute == RF_ATTRIBUTE_TEXCOORD0 ? rf_texcoord_array(ctx) : attribute;
    set_array(ctx, index, &conventional_kinds[attribute], size, type, stride, pointer);
}

static void set_generic(struct rf_context *ctx, GLuint index, unsigned types,
                        enum rf_gpu_conversion conversion, GLint size, GLenum type, GLsizei stride,
                        const void *pointer)
{
    if (rf_generic_attribute(ctx, index) != RF_NO_ATTRIBUTE) {
        set_array(ctx, RF_GENERIC_ARRAY0 + index, &(struct array_kind){1, 4, types, conversion},
                  size, type, stride, pointer);
    }
}

void rf_gl_VertexPointer(struct rf_context *ctx, GLint size, GLenum type, GLsizei stride,
                         const void *pointer)
{
    set_conventional(ctx, RF_ATTRIBUTE_POSITION, size, type, stride, pointer);
}

void rf_gl_NormalPointer(struct rf_context *ctx, GLenum type, GLsizei stride, const void *pointer)
{
    set_conventional(ctx, RF_ATTRIBUTE_NORMAL, 3, type, stride, pointer);
}

void rf_gl_ColorPointer(struct rf_context *ctx, GLint size, GLenum type, GLsizei stride,
                        const void *pointer)
{
    set_conventional(ctx, RF_ATTRIBUTE_COLOR, size, type, stride, pointer);
}

void rf_gl_SecondaryColorPointer(struct rf_context *ctx, GLint size, GLenum type, GLsizei stride,
                                 const void *pointer)
{
    set_conventional(ctx, RF_ATTRIBUTE_SECONDARY_COLOR, size, type, stride, pointer);
}

void rf_gl_FogCoordPointer(struct rf_context *ctx, GLenum type, GLsizei stride, const void *pointer)
{
    set_conventional(ctx, RF_ATTRIBUTE_FOG, 1, type, stride, pointer);
}

void rf_gl_TexCoordPointer(struct rf_context *ctx, GLint size, GLenum type, GLsizei stride,
                           const void *pointer)
{
    set_conventional(ctx, RF_ATTRIBUTE_TEXCOORD0, size, type, stride, pointer);
}

void rf_gl_EdgeFlagPointer(struct rf_context *ctx, GLsizei stride, const void *pointer)
{
    set_conventional(ctx, RF_ATTRIBUTE_EDGE_FLAG, 1, GL_UNSIGNED_BYTE, stride, pointer);
}

void rf_gl_IndexPointer(struct rf_context *ctx, GLenum type, GLsizei stride, const void *pointer)
{
    set_conventional(ctx, RF_ATTRIBUTE_COLOR_INDEX, 1, type, stride, pointer);
}

void rf_gl_VertexAttribPointer(struct rf_context *ctx, GLuint index, GLint size, GLenum type,
                               GLboolean normalized, GLsizei stride, const void *pointer)
{
    set_generic(ctx, index, INTEGERS | REALS, normalized ? RF_GPU_NORMALIZE : RF_GPU_TO_FLOAT, size,
                type, stride, pointer);
}

void rf_gl_VertexAttribIPointer(struct rf_context *ctx, GLuint index, GLint size, GLenum type,
                                GLsizei stride, const void *pointer)
{
    set_generic(ctx, index, INTEGERS, RF_GPU_KEEP_INTEGER, size, type, stride, pointer);
}

void rf_gl_VertexAttribPointerNV(struct rf_context *ctx, GLuint index, GLint fsize, GLenum type,
                                 GLsizei stride, const void *pointer)
{
    bool bytes = type == GL_UNSIGNED_BYTE;
    if (bytes && fsize != 4) {
        rf_error(ctx, GL_INVALID_OPERATION, "GL_UNSIGNED_BYTE needs a size of 4, not %d", fsize);
        return;
    }
    set_generic(ctx, index, TYPE_UBYTE | TYPE_SHORT | REALS,
                bytes ? RF_GPU_NORMALIZE : RF_GPU_TO_FLOAT, fsize, type, stride, pointer);
}

static void enable_generic(struct rf_context *ctx, GLuint index, bool enabled)
{
    if (rf_generic_attribute(ctx, index) != RF_NO_ATTRIBUTE)
        rf_arrays_of(ctx)->set.arrays[RF_GENERIC_ARRAY0 + index].enabled = enabled;
}

void rf_gl_EnableVertexAttribArray(struct rf_context *ctx, GLuint index)
{
    enable_generic(ctx, index, true);
}

void rf_gl_DisableVertexAttribArray(struct rf_context *ctx, GLuint index)
{
    enable_generic(ctx, index, false);
}

void rf_gl_ClientActiveTexture(struct rf_context *ctx, GLenum texture)
{
    if (rf_texcoord_attribute(ctx, texture) != RF_NO_ATTRIBUTE)
        rf_arrays_of(ctx)->client.unit = texture - GL_TEXTURE0;
}

/* The components of each part of a vertex, in the order of GL_V2F to GL_T4F_C4F_N3F_V4F. */
static const struct interleaving {
    uint8_t texcoord;
    uint8_t color;
    uint8_t normal;
    uint8_t position;
    bool color_bytes;
} interleavings[] = {
    {0, 0, 0, 2, false}, {0, 0, 0, 3, false}, {0, 4, 0, 2, true},  {0, 4, 0, 3, true},
    {0, 3, 0, 3, false}, {0, 0, 3, 3, false}, {0, 4, 3, 3, false}, {2, 0, 0, 3, false},
    {4, 0, 0, 4, false}, {2, 4, 0, 3, true},  {2, 3, 0, 3, false}, {2, 0, 3, 3, false},
    {2, 4, 3, 3, false}, {4, 4, 3, 4, false},
};

/* Returns the address of the next part. */
static uintptr_t set_part(struct rf_context *ctx, unsigned attribute, GLint size, GLenum type,
                          GLsizei stride, uintptr_t address)
{
    unsigned index = attribute == RF_ATTRIBUTE_TEXCOORD0 ? rf_texcoord_array(ctx) : attribute;
    rf_arrays_of(ctx)->set.arrays[index].enabled = size > 0;
    if (size > 0)
        set_conventional(ctx, attribute, size, type, stride, (const void *)address);
    return address + size * rf_component_size(type);
}

void rf_gl_InterleavedArrays(struct rf_context *ctx, GLenum format, GLsizei stride,
                             const void *pointer)
{
    if (format - GL_V2F >= RF_COUNT(interleavings)) {
        rf_invalid_enum(ctx, "interleaved format", format);
        return;
    }
    if (stride < 0) {
        rf_error(ctx, GL_INVALID_VALUE, "the stride, %d, is negative", stride);
        return;
    }
    const struct interleaving *parts = &interleavings[format - GL_V2F];
    GLenum color_type = parts->color_bytes ? GL_UNSIGNED_BYTE : GL_FLOAT;
    if (stride == 0) {
        stride = (parts->texcoord + parts->normal + parts->position) * sizeof(GLfloat) +
                 parts->color * rf_component_size(color_type);
    }
    uintptr_t next = (uintptr_t)pointer;
    next = set_part(ctx, RF_ATTRIBUTE_TEXCOORD0, parts->texcoord, GL_FLOAT, stride, next);
    next = set_part(ctx, RF_ATTRIBUTE_COLOR, parts->color, color_type, stride, next);
    next = set_part(ctx, RF_ATTRIBUTE_NORMAL, parts->normal, GL_FLOAT, stride, next);
    set_part(ctx, RF_ATTRIBUTE_POSITION, parts->position, GL_FLOAT, stride, next);

    struct rf_array_state *arrays = rf_arrays_of(ctx)->set.arrays;
    arrays[RF_ATTRIBUTE_SECONDARY_COLOR].enabled = arrays[RF_ATTRIBUTE_FOG].enabled = false;
    arrays[RF_ATTRIBUTE_EDGE_FLAG].enabled = arrays[RF_ATTRIBUTE_COLOR_INDEX].enabled = false;
}

void rf_gl_PrimitiveRestartIndexNV(struct rf_context *ctx, GLuint index)
{
    rf_arrays_of(ctx)->client.restart_index = index;
}

void rf_gl_LockArraysEXT(struct rf_context *ctx, GLint first, GLsizei count)
{
    struct rf_array_client *client = &rf_arrays_of(ctx)->client;
    if (first < 0 || count <= 0) {
        rf_error(ctx, GL_INVALID_VALUE, "cannot lock %d vertices from %d on", count, first);
    } else if (client->locked_count) {
        rf_error(ctx, GL_INVALID_OPERATION, "the arrays are already locked");
    } else {
        client->locked_first = first;
        client->locked_count = count;
    }
}

void rf_gl_UnlockArraysEXT(struct rf_context *ctx)
{
    struct rf_array_client *client = &rf_arrays_of(ctx)->client;
    if (!client->locked_count)
        rf_error(ctx, GL_INVALID_OPERATION, "the arrays are not locked");
    client->locked_first = client->locked_count = 0;
}

void rf_gl_VertexArrayRangeNV(struct rf_context *ctx, GLsizei length, const void *pointer)
{
    if (length < 0) {
        rf_error(ctx, GL_INVALID_VALUE, "the length, %d, is negative", length);
        return;
    }
    rf_arrays_of(ctx)->client.range_length = length;
    rf_arrays_of(ctx)->client.range_pointer = pointer;
}

void rf_gl_FlushVertexArrayRangeNV(struct rf_context *ctx)
{
    (void)ctx; /* each draw had read its vertices by the time that it returned */
}
