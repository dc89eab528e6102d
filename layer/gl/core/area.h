/* A context is made of areas, one for each folder of gl/. An area keeps its state to itself and
 * describes it here, so that creation, glGet, glEnable and glPushAttrib are loops over tables. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* In order of creation and of `prepare`; they are released in reverse. */
#define RF_AREAS(X)                 \
    X(CORE, core)                   \
    X(STATE, state)                 \
    X(BUFFER, buffer)               \
    X(TEXTURE, texture)             \
    X(FRAMEBUFFER, framebuffer)     \
    X(PIXELS, pixels)               \
    X(GLSL, glsl)                   \
    X(ASSEMBLY, assembly)           \
    X(ARRAYS, arrays)               \
    X(ARRAY_OBJECTS, array_objects) \
    X(IMMEDIATE, immediate)         \
    X(QUERY, query)                 \
    X(FENCE, fence)                 \
    X(CAPTURE, capture)             \
    X(EVAL, eval)                   \
    X(SELECT, select)               \
    X(LIST, list)

enum rf_area_id {
#define RF_AREA_ENUM(id, name) RF_AREA_##id,
    RF_AREAS(RF_AREA_ENUM)
#undef RF_AREA_ENUM
    RF_AREA_COUNT
};

struct rf_context;
struct rf_value_row;
struct rf_attribute_group;

/* Any member may be zero. */
struct rf_area {
    size_t context_size; /* of ctx->areas[id], which starts as zeroes */
    size_t shared_size;  /* of ctx->shared->areas[id], likewise */

    /* False when out of memory. `release` is called even then, and on areas that never started. */
    bool (*init)(struct rf_context *ctx);
    void (*release)(struct rf_context *ctx);
    /* For the last context of a share group, after every area's `release`. */
    void (*release_shared)(struct rf_context *ctx);

    /* Fills the area's part of ctx->bindings, which was zeroed, or sets the GL error that forbids
     * drawing and returns false. */
    bool (*prepare)(struct rf_context *ctx);

    const struct rf_value_row *values;
    size_t value_count;
    const struct rf_attribute_group *groups;
    size_t group_count;
};

#define RF_AREA_DECLARATION(id, name) extern const struct rf_area rf_##name##_area;
RF_AREAS(RF_AREA_DECLARATION)
#undef RF_AREA_DECLARATION

extern const struct rf_area *const rf_areas[RF_AREA_COUNT];
