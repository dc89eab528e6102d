/* What the files of this folder share. */
#pragma once

#include "base/array.h"
#include "list/record.h"

/* One command in a list. Its arguments follow. */
struct rf_node {
    _Alignas(8) rf_replay *replay;
    uint32_t size; /* of both, with padding */
};

/* An object that nodes point to, which is released with the list. */
struct rf_possession {
    void *object;
    void (*release)(void *object);
};

struct rf_list {
    RF_ARRAY(unsigned char) nodes;
    RF_ARRAY(struct rf_possession) possessions;
};

enum {
    RF_CALL_BEGIN = RF_VERTEX_VALUE_COUNT,
    RF_CALL_END,
};

/* A call of glBegin, glEnd or of one that sets an attribute. */
struct rf_vertex_call {
    union rf_vector value; /* for glBegin, u[0] is the mode */
    uint8_t action;        /* the attribute, RF_CALL_BEGIN or RF_CALL_END */
    uint8_t scalar;        /* enum rf_scalar */
};

/* The vertex that is being put together for a mesh. */
struct rf_mesh_vertex {
    uint32_t mask; /* the attributes that have values */
    uint8_t scalars[RF_ATTRIBUTE_MATERIAL0];
    union rf_vector values[RF_ATTRIBUTE_MATERIAL0];
};

/* What has followed from the program's latest call of a list. */
struct rf_list_calls {
    uint32_t made;
    uint32_t ignored; /* because they nest too deeply */
    bool refused;     /* there were too many of either, and no more are made */
};

struct rf_list_state {
    GLuint base;
    unsigned nesting;
    struct rf_list_calls calls;

    /* The list that is open. */
    GLuint name;
    struct rf_list list;
    RF_ARRAY(struct rf_vertex_call) vertex_calls; /* since its last node */
    struct rf_mesh_vertex element;                /* what was last read from the vertex arrays */
    bool out_of_memory;
    bool drop_command;
};

static inline struct rf_list_state *rf_list_state(struct rf_context *ctx)
{
    return ctx->areas[RF_AREA_LIST];
}

void rf_append_node(struct rf_list_state *state, rf_replay *replay, const void *arguments,
                    size_t size);

/* Gives an object to the open list and returns it. A null object means that memory ran out; if it
 * runs out here, the object is released and the result is NULL. */
void *rf_possess(struct rf_list_state *state, void *object, void (*release)(void *object));

/* Turns the vertex calls that were gathered into nodes. */
void rf_compile_vertex_calls(struct rf_context *ctx);
