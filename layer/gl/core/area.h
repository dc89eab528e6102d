/* A context is made of areas, each of which belongs to one folder of gl/. An area keeps its state
 * to itself and describes it here, so that creation, glGet, glEnable and glPushAttrib are loops
 * over tables. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The slots of ctx->areas, in order of creation and of `prepare`; areas are released in reverse.
 * entry/areas.c says which area fills each slot. */
enum rf_area_id {
    RF_AREA_CORE,
    RF_AREA_STATE,
    RF_AREA_BUFFER,
    RF_AREA_TEXTURE,
    RF_AREA_FRAMEBUFFER,
    RF_AREA_TRANSFER,
    RF_AREA_GLSL,
    RF_AREA_ASSEMBLY,
    RF_AREA_ARRAYS,
    RF_AREA_ARRAY_OBJECTS,
    RF_AREA_IMMEDIATE,
    RF_AREA_QUERY,
    RF_AREA_FENCE,
    RF_AREA_CAPTURE,
    RF_AREA_EVAL,
    RF_AREA_SELECT,
    RF_AREA_LIST,
    RF_AREA_COUNT
};

struct rf_attribute_group;
struct rf_buffer;
struct rf_context;
struct rf_texture;
struct rf_value_row;

/* Any member may be zero. */
struct rf_area {
    size_t context_size; /* of ctx->areas[id], which starts as zeroes */
    /* Of ctx->shared->areas[id], likewise. That holds one struct rf_names or more and nothing else,
     * so that two share groups can be merged. */
    size_t shared_size;

    /* False when out of memory. `release` is called even then, and on areas that never started. */
    bool (*init)(struct rf_context *ctx);
    void (*release)(struct rf_context *ctx);
    /* For the last context of a share group, after every area's `release`. */
    void (*release_shared)(struct rf_context *ctx);

    /* Fills the area's part of ctx->bindings, which was zeroed, or sets the GL error that forbids
     * drawing and returns false. */
    bool (*prepare)(struct rf_context *ctx);

    /* The program is deleting an object of a lower folder: drop this context's bindings of it. */
    void (*unbind_buffer)(struct rf_context *ctx, const struct rf_buffer *buffer);
    void (*unbind_texture)(struct rf_context *ctx, const struct rf_texture *texture);

    const struct rf_value_row *values;
    size_t value_count;
    const struct rf_attribute_group *groups;
    size_t group_count;
};
