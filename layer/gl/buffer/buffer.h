/* Buffer objects. */
#pragma once

#include "core/context.h"

struct rf_buffer {
    GLuint name;
    unsigned references;
    struct rf_gpu_buffer *storage; /* NULL while the size is 0; glBufferData replaces it */
    size_t size;
    GLenum usage;
    GLenum access;
    void *mapping; /* NULL unless the program has mapped it */
    bool mapped;
};

/* NULL if the name has no buffer. */
struct rf_buffer *rf_find_buffer(struct rf_context *ctx, GLuint name);

/* The buffer that a valid target has, or NULL. */
struct rf_buffer *rf_bound_buffer(struct rf_context *ctx, GLenum target);

/* Makes `*holder` a reference to `buffer` in place of the one that it was. Either may be NULL. */
void rf_hold_buffer(struct rf_buffer **holder, struct rf_buffer *buffer);
