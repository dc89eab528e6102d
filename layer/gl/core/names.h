/* A namespace of GL objects. All zeroes is an empty one. */
#pragma once

#include "base/map.h"
#include "core/context.h"

/* Each name takes memory, so one call cannot reserve more than this. */
enum {
    RF_MAX_GENERATED_NAMES = 1 << 22
};

struct rf_names {
    struct rf_map map;
    GLuint last_generated;
};

/* glGen*: reserves unused names, or sets the GL error. Returns whether it did. */
bool rf_names_generate(struct rf_context *ctx, struct rf_names *names, GLsizei count,
                       GLuint *generated);

/* NULL for a name that is unused or only reserved. */
void *rf_names_find(const struct rf_names *names, GLuint name);

/* Whether the name is reserved or has an object. */
bool rf_names_in_use(const struct rf_names *names, GLuint name);

/* Gives a name, reserved or not, its object; NULL only reserves it. False when out of memory. */
bool rf_names_set(struct rf_names *names, GLuint name, void *object);

/* Frees the name and returns the object that it had, if any. */
void *rf_names_remove(struct rf_names *names, GLuint name);

/* glDelete*: frees the names and calls `release` on each of their objects. */
void rf_names_delete(struct rf_context *ctx, struct rf_names *names, GLsizei count,
                     const GLuint *deleted, void (*release)(struct rf_context *ctx, void *object));

/* The same for all names. */
void rf_names_clear(struct rf_context *ctx, struct rf_names *names,
                    void (*release)(struct rf_context *ctx, void *object));

/* The three steps of merging one namespace into another. The first says whether no name has an
 * object in both. The second reserves the names of `from` in `to`, and returns false when out of
 * memory. The third moves the objects and empties `from`, and always returns true. */
bool rf_names_can_merge(struct rf_names *to, struct rf_names *from);
bool rf_names_reserve_all(struct rf_names *to, struct rf_names *from);
bool rf_names_merge(struct rf_names *to, struct rf_names *from);
