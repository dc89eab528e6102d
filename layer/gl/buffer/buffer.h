/* Buffer objects. */
#pragma once

#include "core/context.h"

/* A buffer up to this size keeps a copy in host memory from the start. It may hold the corners of a
 * screen-aligned pass, which the CPU has to read to recognise one. */
enum {
    RF_SMALL_BUFFER = 512
};

struct rf_buffer {
    GLuint name;
    unsigned references;
    struct rf_gpu_buffer *storage; /* NULL while the size is 0; glBufferData replaces it */
    size_t size;
    GLenum usage;
    GLenum access;
    void *mapping;
    bool mapped;
    /* The same bytes in the CPU's memory, or NULL. Indices and small arrays are read from here. */
    void *copy;
};

/* NULL if the name has no buffer. */
struct rf_buffer *rf_find_buffer(struct rf_context *ctx, GLuint name);

/* The buffer that a valid target has, or NULL. */
struct rf_buffer *rf_bound_buffer(struct rf_context *ctx, GLenum target);

/* The binding of GL_ELEMENT_ARRAY_BUFFER belongs to the vertex array object. Its owner calls this
 * once, as the context is created, to say where it is kept. */
void rf_place_element_binding(struct rf_context *ctx, struct rf_buffer **holder);

/* glBindBuffer. Returns false if it set the GL error. */
bool rf_bind_buffer(struct rf_context *ctx, GLenum target, GLuint name);

/* Makes `*holder` a reference to `buffer` in place of the one that it was. Either may be NULL. */
void rf_hold_buffer(struct rf_buffer **holder, struct rf_buffer *buffer);

/* Like rf_hold_buffer(), for glPopAttrib and glPopClientAttrib. A buffer that was deleted since the
 * push is not bound again: unless `*holder` still has it, the holder becomes NULL and the result is
 * false. */
bool rf_restore_buffer(struct rf_context *ctx, struct rf_buffer **holder, struct rf_buffer *saved);

/* Sets the GL error if the buffer, which may be NULL, is mapped. */
bool rf_check_unmapped(struct rf_context *ctx, const struct rf_buffer *buffer);

/* The contents of an unmapped buffer, until it next changes. NULL when out of memory. */
const void *rf_buffer_contents(struct rf_buffer *buffer);

/* Call when writing to the storage of an unmapped buffer from outside buffer/. */
void rf_buffer_written(struct rf_buffer *buffer);
