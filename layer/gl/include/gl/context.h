/* OpenGL contexts, as a window system sees them. All of these need the driver lock, unless they
 * say otherwise. */
#pragma once

#include "base/lock.h"
#include "gl/drawable.h"

struct rf_context;

/* `share` may be NULL. Returns NULL when out of memory. */
struct rf_context *rf_context_create(struct rf_gpu *gpu, struct rf_context *share);

enum rf_share_verdict {
    RF_SHARE_DONE,
    RF_SHARE_CONFLICT, /* a name has an object in both groups */
    RF_SHARE_NO_MEMORY,
};

/* Merges the share groups of two contexts, which may be current in any thread. Every object keeps
 * its name. */
enum rf_share_verdict rf_context_share(struct rf_context *first, struct rf_context *second);

/* Adds names of the window system's, each followed by a space, to GL_EXTENSIONS of a context that
 * has not been current. Returns false when out of memory. */
bool rf_context_list_extensions(struct rf_context *context, const char *names);

/* The context must not be current in any thread. */
void rf_context_destroy(struct rf_context *context);

/* Makes a context, or none, current in this thread. Either drawable may be NULL. */
void rf_context_make_current(struct rf_context *context, struct rf_drawable *draw,
                             struct rf_drawable *read);

/* Draws the vertices that this thread's context, if it has one, is holding back. */
void rf_context_flush_vertices(void);

/* glFlush, or with `wait` glFinish, on this thread's context, if it has one. */
void rf_context_flush(bool wait);

/* Sets GL_OUT_OF_MEMORY in this thread's context, if it has one: a swap has no other way to fail.
 */
void rf_context_lost_frame(void);

/* Copies the attribute groups in `mask`. */
void rf_context_copy(struct rf_context *to, struct rf_context *from, GLbitfield mask);

/* A GL function by name. One that is not implemented logs its name and sets
 * GL_INVALID_OPERATION, or on Windows is NULL, like a name that is not in the registry. Needs no
 * lock. */
void (*rf_find_function(const char *name))(void);

/* Tells how the program's latest search for a function went, for the advice that the log gives to a
 * program that ends with nothing drawn. Needs no lock. */
void rf_note_function_query(bool is_found);
