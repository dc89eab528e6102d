/* The inside of a context.
 *
 * A function named rf_gl_Name, anywhere under gl/, implements glName and its aliases. It is
 * declared in the generated "api/commands.h", and called after the prologue that
 * generate/rules.py gives it; with the driver lock held, but for glBegin and glEnd. */
#pragma once

#include "base/log.h"
#include "blit/blitter.h"
#include "core/area.h"
#include "core/profile.h"
#include "draw/draw.h"
#include "gl/context.h"

struct rf_immediate;

/* What the contexts of a share group have in common. */
struct rf_share_group {
    struct rf_context *members; /* linked by `next_in_group` */
    void *areas[RF_AREA_COUNT];
};

struct rf_context {
    struct rf_gpu *gpu;
    const struct rf_gpu_info *device;
    const struct rf_profile *profile;
    uint64_t extensions[(RF_EXTENSION_COUNT + 63) / 64];
    char *extension_string;
    char renderer[288];
    char version[64];

    struct rf_drawable *draw_drawable; /* either may be NULL */
    struct rf_drawable *read_drawable;
    bool had_drawable;

    GLenum error;
    const char *command;   /* the name of the one that is running, for messages */
    GLenum list_mode;      /* GL_COMPILE or GL_COMPILE_AND_EXECUTE inside glNewList; else 0 */
    GLenum render_mode;    /* GL_RENDER, GL_SELECT or GL_FEEDBACK */
    bool capturing;        /* between glBeginTransformFeedback and glEndTransformFeedback */
    bool inside_begin;     /* between glBegin and glEnd */
    bool vertices_pending; /* see rf_flush_vertices() */

    struct rf_render_state state;
    struct rf_draw_bindings bindings; /* valid after rf_prepare_to_draw() */
    uint64_t prepared_serial;
    struct rf_draw *draw;
    struct rf_blitter blitter;

    struct rf_share_group *shared;
    struct rf_context *next_in_group;
    const struct rf_area *const *area_table; /* what each of `areas` is */
    void *areas[RF_AREA_COUNT];
};

static inline bool rf_has(const struct rf_context *ctx, enum rf_extension extension)
{
    return ctx->extensions[extension / 64] >> extension % 64 & 1;
}

/* Sets the GL error and logs the command with the reason, which should help someone who does not
 * have the program's source. Needs no lock. */
void rf_error(struct rf_context *ctx, GLenum error, const char *format, ...) RF_PRINTF(3, 4);

/* GL_INVALID_ENUM, as in "GL_LINE is not a valid <what>". */
void rf_invalid_enum(struct rf_context *ctx, const char *what, GLenum value);
void rf_out_of_memory(struct rf_context *ctx);

/* GL_OUT_OF_MEMORY for a valid request that is "more than <limit> <what>". */
void rf_past_limit(struct rf_context *ctx, const char *what, uint32_t limit);

/* Returns a name for messages, or the value in hexadecimal. The text stays valid for three more
 * calls in this thread. */
const char *rf_enum_name(GLenum value);

/* Counts changes to the state and objects of all contexts. The generated entry point of a state
 * command advances it. Any other code that changes what ctx->bindings points to, or what a shader
 * key is made from, calls rf_state_changed() itself. */
extern uint64_t rf_state_serial;

static inline void rf_state_changed(void)
{
    rf_state_serial++;
}

/* Brings ctx->bindings up to date for glBegin, or for a command that draws as if it called it.
 * Returns false, with the GL error set, if nothing can be drawn. */
bool rf_prepare_to_draw(struct rf_context *ctx);
