/* The rows behind glGet, glEnable and glPushAttrib. Each area lists its own, such as:
 *
 *     {GL_ZOOM_X, RF_STORED(struct pixels, zoom[0])},
 *     {GL_HISTOGRAM, RF_SWITCH(struct pixels, histogram), .extension = RF_ARB_imaging},
 *     {GL_MAX_PIXEL_MAP_TABLE, RF_CONSTANT(256)},
 *     {GL_RED_BITS, RF_COMPUTED(RF_VALUE_INT, 1, color_bits), .names = 4},
 *
 * A name that several extensions bring has one row for each. */
#pragma once

#include "core/context.h"

/* The C type of a stored value, which also says how glGet converts it. */
enum rf_value_type {
    RF_VALUE_BOOL,
    RF_VALUE_INT, /* GLint, GLuint or GLenum */
    RF_VALUE_FLOAT,
    RF_VALUE_UNIT_FLOAT, /* a colour, normal or depth: 1.0 is the largest integer */
};

/* What `offset` is counted from. */
enum rf_value_place {
    RF_IN_AREA,     /* ctx->areas[] of the area that lists the row */
    RF_IN_CONTEXT,  /* the context itself */
    RF_IN_CONSTANT, /* nothing: `offset` is the value */
};

enum rf_value_switch {
    RF_SWITCH_NONE,
    RF_SWITCH_SERVER, /* a bool that glEnable sets, and GL_ENABLE_BIT saves if it has an offset */
    RF_SWITCH_CLIENT, /* a bool that glEnableClientState sets */
};

union rf_value {
    bool b[16];
    GLint i[16];
    float f[16];
};

struct rf_value_row {
    GLenum name;
    uint8_t type;      /* enum rf_value_type */
    uint8_t count;     /* of components; 0 means 1 */
    uint8_t place;     /* enum rf_value_place */
    uint8_t kind;      /* enum rf_value_switch */
    uint8_t names;     /* consecutive names that the row serves; 0 means 1 */
    uint8_t extension; /* enum rf_extension without which the name does not exist */
    uint16_t stride;   /* from the value of one name to that of the next */
    size_t offset;

    /* A row may have one of these in place of an offset. They may set a GL error, and then return
     * NULL or false. */
    void *(*locate)(struct rf_context *ctx, GLenum name);
    bool (*compute)(struct rf_context *ctx, GLenum name, union rf_value *value);
};

/* NOLINTBEGIN(bugprone-macro-parentheses) */
/* clang-format off */
#define RF_TYPE_OF(value)                                          \
    _Generic(value,                                                \
             bool: RF_VALUE_BOOL, bool *: RF_VALUE_BOOL,           \
             GLint: RF_VALUE_INT, GLint *: RF_VALUE_INT,           \
             GLuint: RF_VALUE_INT, GLuint *: RF_VALUE_INT,         \
             float: RF_VALUE_FLOAT, float *: RF_VALUE_FLOAT)
/* clang-format on */
#define RF_MEMBER(owner, member) ((owner *)0)->member
#define RF_COUNT_OF(value) (sizeof(value) / (RF_TYPE_OF(value) == RF_VALUE_BOOL ? 1 : 4))

/* A member of the structure `owner`, or an array in it, whose C type gives the row's. */
#define RF_STORED(owner, member)                                                                  \
    .type = RF_TYPE_OF(RF_MEMBER(owner, member)), .count = RF_COUNT_OF(RF_MEMBER(owner, member)), \
    .offset = offsetof(owner, member)
#define RF_STORED_UNIT(owner, member)                                            \
    .type = RF_VALUE_UNIT_FLOAT, .count = RF_COUNT_OF(RF_MEMBER(owner, member)), \
    .offset = offsetof(owner, member)
#define RF_SWITCH(owner, member) RF_STORED(owner, member), .kind = RF_SWITCH_SERVER
#define RF_CLIENT_SWITCH(owner, member) RF_STORED(owner, member), .kind = RF_SWITCH_CLIENT

#define RF_CONSTANT(value) .type = RF_VALUE_INT, .place = RF_IN_CONSTANT, .offset = (value)
#define RF_LOCATED(value_type, components, function) \
    .type = (value_type), .count = (components), .locate = (function)
#define RF_COMPUTED(value_type, components, function) \
    .type = (value_type), .count = (components), .compute = (function)

/* The bytes of a member, for a struct rf_attribute_group. */
#define RF_SAVED(owner, member) \
    .offset = offsetof(owner, member), .size = sizeof RF_MEMBER(owner, member)
/* NOLINTEND(bugprone-macro-parentheses) */

/* The conversions of glGet, for other queries too: `count` values of a type become the caller's. */
void rf_values_to_integers(GLint *result, enum rf_value_type type, const void *values,
                           size_t count);
void rf_values_to_floats(GLfloat *result, enum rf_value_type type, const void *values,
                         size_t count);
void rf_values_to_doubles(GLdouble *result, enum rf_value_type type, const void *values,
                          size_t count);
void rf_values_to_booleans(GLboolean *result, enum rf_value_type type, const void *values,
                           size_t count);

/* Converts a colour that arrives as integers, of which the largest stands for 1.0 (OpenGL 2.1,
 * table 2.9). */
void rf_colors_from_integers(GLfloat *result, const GLint *values, size_t count);

/* Rounds to nearest and saturates. NaN gives 0. */
GLint rf_round_to_integer(double value);

/* State that one bit of glPushAttrib or glPushClientAttrib covers. Several may share a bit. */
struct rf_attribute_group {
    GLbitfield bit;
    bool client;
    uint8_t place; /* enum rf_value_place */
    size_t offset;
    size_t size;

    /* In place of an offset, for state that is more than bytes. `saved` has `size` bytes.
     * `restore` may be given another context than `save` was, and leaves `saved` alone; `discard`,
     * if not NULL, is always called last. */
    void (*save)(struct rf_context *ctx, void *saved);
    void (*restore)(struct rf_context *ctx, const void *saved);
    void (*discard)(struct rf_context *ctx, void *saved);
};
