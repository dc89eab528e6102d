/* glPixelMap and glGetPixelMap. */
#include <math.h>
#include <stdlib.h>

#include "api/commands.h"
#include "transfer/place.h"

/* In the order of GL's names, the maps that yield indices come first, and then the others that an
 * index addresses. */
static bool yields_indices(GLenum name)
{
    return name <= GL_PIXEL_MAP_S_TO_S;
}

static struct rf_pixel_map *find_map(struct rf_context *ctx, GLenum name)
{
    if (name - GL_PIXEL_MAP_I_TO_I < RF_PIXEL_MAP_COUNT)
        return &rf_transfer_state(ctx)->maps[name - GL_PIXEL_MAP_I_TO_I];
    rf_invalid_enum(ctx, "pixel map", name);
    return NULL;
}

static size_t type_size(GLenum type)
{
    return type == GL_UNSIGNED_SHORT ? sizeof(GLushort) : sizeof(GLuint);
}

static double largest_of(GLenum type)
{
    return type == GL_UNSIGNED_SHORT ? UINT16_MAX : UINT32_MAX;
}

static float read_entry(GLenum name, GLenum type, const void *values, size_t i)
{
    if (type == GL_FLOAT) {
        float value = ((const GLfloat *)values)[i];
        if (name == GL_PIXEL_MAP_S_TO_S)
            return floorf(value + 0.5f);
        return yields_indices(name) ? value : RF_CLAMP(value, 0.0f, 1.0f);
    }
    double value =
        type == GL_UNSIGNED_SHORT ? ((const GLushort *)values)[i] : ((const GLuint *)values)[i];
    return (float)(yields_indices(name) ? value : value / largest_of(type));
}

static void write_entry(GLenum name, GLenum type, void *values, size_t i, float entry)
{
    double scaled = (yields_indices(name) ? entry : entry * largest_of(type)) + 0.5;
    if (type == GL_FLOAT)
        ((GLfloat *)values)[i] = entry;
    else if (type == GL_UNSIGNED_SHORT)
        ((GLushort *)values)[i] = (GLushort)RF_CLAMP(scaled, 0, UINT16_MAX);
    else
        ((GLuint *)values)[i] = (GLuint)RF_CLAMP(scaled, 0, UINT32_MAX);
}

static bool check_size(struct rf_context *ctx, GLenum name, GLsizei size)
{
    if (size < 1 || size > RF_MAX_TABLE_SIZE) {
        rf_error(ctx, GL_INVALID_VALUE, "a map has 1 to %d entries, not %d", RF_MAX_TABLE_SIZE,
                 size);
        return false;
    }
    if (name <= GL_PIXEL_MAP_I_TO_A && size & (size - 1)) {
        rf_error(ctx, GL_INVALID_VALUE, "the size of %s must be a power of two",
                 rf_enum_name(name));
        return false;
    }
    return true;
}

static void set_map(struct rf_context *ctx, GLenum name, GLsizei size, GLenum type,
                    const void *values)
{
    struct rf_pixel_map *map = find_map(ctx, name);
    struct rf_client_bytes bytes;
    if (!map || !check_size(ctx, name, size) ||
        !rf_open_client_bytes(ctx, RF_UNPACK, values, size * type_size(type), type_size(type),
                              &bytes) ||
        !bytes.data)
        return;

    float *entries = malloc(size * sizeof *entries);
    if (entries) {
        for (GLsizei i = 0; i < size; i++)
            entries[i] = read_entry(name, type, bytes.data, i);
        free(map->entries);
        *map = (struct rf_pixel_map){.size = size, .entries = entries};
    } else {
        rf_out_of_memory(ctx);
    }
    rf_close_client_bytes(&bytes);
}

static void get_map(struct rf_context *ctx, GLenum name, GLenum type, void *values)
{
    const struct rf_pixel_map *map = find_map(ctx, name);
    struct rf_client_bytes bytes;
    if (!map || !rf_open_client_bytes(ctx, RF_PACK, values, map->size * type_size(type),
                                      type_size(type), &bytes))
        return;
    for (GLsizei i = 0; bytes.data && i < map->size; i++)
        write_entry(name, type, bytes.data, i, map->entries ? map->entries[i] : 0);
    rf_close_client_bytes(&bytes);
}

void rf_gl_PixelMapfv(struct rf_context *ctx, GLenum map, GLsizei mapsize, const GLfloat *values)
{
    set_map(ctx, map, mapsize, GL_FLOAT, values);
}

void rf_gl_PixelMapuiv(struct rf_context *ctx, GLenum map, GLsizei mapsize, const GLuint *values)
{
    set_map(ctx, map, mapsize, GL_UNSIGNED_INT, values);
}

void rf_gl_PixelMapusv(struct rf_context *ctx, GLenum map, GLsizei mapsize, const GLushort *values)
{
    set_map(ctx, map, mapsize, GL_UNSIGNED_SHORT, values);
}

void rf_gl_GetPixelMapfv(struct rf_context *ctx, GLenum map, GLfloat *values)
{
    get_map(ctx, map, GL_FLOAT, values);
}

void rf_gl_GetPixelMapuiv(struct rf_context *ctx, GLenum map, GLuint *values)
{
    get_map(ctx, map, GL_UNSIGNED_INT, values);
}

void rf_gl_GetPixelMapusv(struct rf_context *ctx, GLenum map, GLushort *values)
{
    get_map(ctx, map, GL_UNSIGNED_SHORT, values);
}
