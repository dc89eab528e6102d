/* What the files of this folder share. */
#pragma once

#include "base/array.h"
#include "core/values.h"
#include "state/state.h"

enum {
    RF_MAX_MATRIX_DEPTH = 32,
    RF_MAX_ATTRIBUTE_DEPTH = 16,
    RF_MAX_SWITCHES = 192,
};

struct rf_matrix_stack {
    RF_ARRAY(struct rf_matrix) below; /* the top is in ctx->state */
};

struct rf_hints {
    GLenum quality[GL_FOG_HINT - GL_PERSPECTIVE_CORRECTION_HINT + 1];
    GLenum generate_mipmap;
    GLenum texture_compression;
    GLenum derivative;
};

/* What one push saved. The memory is kept for the next push at that depth. */
struct rf_attribute_frame {
    GLbitfield mask;
    RF_ARRAY(unsigned char) bytes;
};

struct rf_attribute_stack {
    GLuint depth;
    struct rf_attribute_frame frames[RF_MAX_ATTRIBUTE_DEPTH];
};

/* The state that drawing does not depend on; the rest is ctx->state. */
struct rf_state_private {
    struct rf_matrix_stack matrix_stacks[RF_MATRIX_STACK_COUNT];
    struct rf_hints hints;
    struct rf_attribute_stack attribute_stacks[2]; /* server, client */
};

static inline struct rf_state_private *rf_state_private(struct rf_context *ctx)
{
    return ctx->areas[RF_AREA_STATE];
}

void rf_set_initial_state(struct rf_context *ctx);
void rf_release_attribute_stacks(struct rf_context *ctx);

/* Makes the rows of all areas known to glGet. Only the first call does anything. */
void rf_index_values(const struct rf_context *ctx);

/* The addresses of the switches of glEnable that have an offset, always in the same order. */
size_t rf_collect_switches(struct rf_context *ctx, bool *switches[RF_MAX_SWITCHES]);

/* Whether the active unit has texture coordinates and a matrix. If not, sets the GL error. */
bool rf_check_coordinate_unit(struct rf_context *ctx);

/* The stack that a matrix mode selects. False with the GL error set. */
bool rf_matrix_of_mode(struct rf_context *ctx, GLenum mode, enum rf_matrix_name *name);

/* Stores the current colour in the material properties that track it. Call before changing which
 * properties those are, and before saving them. */
void rf_settle_materials(struct rf_context *ctx);

/* The face whose stencil state the commands of OpenGL 1.0 set and return. */
struct rf_stencil_face *rf_active_stencil_face(struct rf_context *ctx);

/* The group of GL_ENABLE_BIT. */
struct rf_saved_enables {
    bool switches[RF_MAX_SWITCHES];
    bool targets[RF_MAX_TEXTURE_UNITS][RF_TEXTURE_TARGET_COUNT];
    bool texgens[RF_MAX_TEXTURE_UNITS][4];
    GLenum clamps[3];
};

void rf_save_enables(struct rf_context *ctx, void *saved);
void rf_restore_enables(struct rf_context *ctx, const void *saved);

/* Takes a plane from object space to eye space. */
void rf_plane_to_eye(const struct rf_context *ctx, float plane[4]);
