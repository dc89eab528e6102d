/* What the files of this folder share. */
#pragma once

#include "eval/eval.h"

enum {
    RF_MAX_EVAL_ORDER = 32,
    /* Maps of one dimension are numbered in the order of their enums: the conventional ones, then
     * NV_vertex_program's. */
    RF_CONVENTIONAL_MAPS = GL_MAP1_VERTEX_4 - GL_MAP1_COLOR_4 + 1,
    RF_MAP_COUNT = RF_CONVENTIONAL_MAPS + RF_ATTRIBUTE_COUNT,
};

/* A map of one dimension is one whose order in v is 1. */
struct rf_evaluator_map {
    GLint orders[2];
    float domain[2][2];
    float *points; /* v varies fastest; NULL for the initial point */
};

/* What a map of some number produces. */
struct rf_map_kind {
    uint8_t attribute;
    uint8_t size;
    float initial[4];
};

struct rf_grid {
    GLint segments[2];
    float domain[2][2];
};

/* The first index of each array is the number of dimensions, less 1. */
struct rf_eval_state {
    struct {
        bool enabled[2][RF_MAP_COUNT];
        struct rf_grid grids[2];
        bool auto_normal;
    } attributes;
    struct rf_evaluator_map maps[2][RF_MAP_COUNT];
};

static inline struct rf_eval_state *rf_eval_state(struct rf_context *ctx)
{
    return ctx->areas[RF_AREA_EVAL];
}

struct rf_map_kind rf_map_kind(unsigned number);
