/* The rows behind glGet, glEnable and glPushAttrib. Each area lists its own. */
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
    RF_SWITCH_SERVER, /* a bool that glEnable sets, and GL_ENABLE_BIT saves */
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

    /* In place of an offset, either of these; they may set a GL error and return NULL or false. */
    void *(*locate)(struct rf_context *ctx, GLenum name);
    bool (*compute)(struct rf_context *ctx, GLenum name, union rf_value *value);
};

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
