/* Contexts with what they are bound to: a thread and two surfaces. The caller holds the driver
 * lock. A thread that ends releases its context. */
#pragma once

#include "gl/context.h"
#include "winsys/surface.h"

struct rf_winsys_context {
    struct rf_context *gl;
    const struct rf_config *config; /* NULL if it was made for any */
    const void *display;            /* the one that it was made on */
    /* While it is current in some thread: */
    const void *current_display;
    struct rf_surface *draw;
    struct rf_surface *read;
    bool destroyed;
};

/* Returns NULL when out of memory. */
struct rf_winsys_context *rf_winsys_context_create(const void *display,
                                                   const struct rf_config *config,
                                                   struct rf_winsys_context *share);

/* The handle becomes invalid at once; the context goes when no thread has it current. */
void rf_winsys_context_destroy(struct rf_winsys_context *context);
void rf_winsys_destroy_contexts_of(const void *display);

/* Has two contexts share their objects from now on, together with all that either shares with
 * already. Either may be current, in any thread, and may have objects, which keep their names. A
 * failure is logged, and each context then keeps its own objects. */
enum rf_share_verdict rf_winsys_context_share(struct rf_winsys_context *first,
                                              struct rf_winsys_context *second);

/* The context that a handle from the program names, or NULL. */
struct rf_winsys_context *rf_winsys_context_find(const void *handle);

/* This thread's context, or NULL. */
struct rf_winsys_context *rf_winsys_current(void);

bool rf_winsys_context_is_busy(const struct rf_winsys_context *context); /* in another thread */
bool rf_winsys_context_accepts(const struct rf_winsys_context *context,
                               const struct rf_surface *surface);

/* The context, which may be NULL like the surfaces, is not busy. */
void rf_winsys_make_current(const void *display, struct rf_winsys_context *context,
                            struct rf_surface *draw, struct rf_surface *read);

/* The first orders this thread's GL commands before what the window system draws later. The second
 * orders what it has drawn before later GL commands. */
void rf_winsys_wait_for_gl(void);
void rf_winsys_wait_for_server(void);

enum rf_version_verdict {
    RF_VERSION_SUPPORTED,
    RF_VERSION_TOO_NEW, /* which is logged */
    RF_VERSION_UNDEFINED,
};

enum rf_version_verdict rf_judge_version(int major, int minor, bool forward_compatible);
