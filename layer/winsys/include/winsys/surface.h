/* Windows, pixmaps and pbuffers. The caller holds the driver lock. */
#pragma once

#include "winsys/config.h"
#include "winsys/native.h"

enum rf_surface_type {
    RF_SURFACE_WINDOW,
    RF_SURFACE_PIXMAP,
    RF_SURFACE_PBUFFER,
};

enum {
    RF_MAX_SWAP_INTERVAL = 1
};

struct rf_surface {
    enum rf_surface_type type;
    struct rf_config config;
    struct rf_drawable *drawable;
    uint32_t width; /* as the program knows it, which for a pbuffer may be 0 */
    uint32_t height;
    int swap_interval;
    /* As at the last swap. A flush does not change it, because that would take a new swapchain. */
    bool vsync;
    bool was_current;
    unsigned references;
    struct rf_native_window native; /* with no display for a pbuffer, and once destroyed */
    struct rf_gpu_swapchain *swapchain;
};

enum rf_native_verdict {
    RF_NATIVE_SUITS,
    RF_NATIVE_INVALID, /* there is no such window or pixmap, or it is of the other type */
    RF_NATIVE_MISMATCHED,
};

/* Whether a config can draw to a window or pixmap. The display and the config may be NULL,
 * and then nothing is valid, or nothing matches. */
enum rf_native_verdict rf_judge_native(const struct rf_config *config, enum rf_surface_type type,
                                       struct rf_native_window native);

/* Both give one reference, or NULL when memory runs out or the window or pixmap does not exist. */
struct rf_surface *rf_surface_create_pbuffer(const struct rf_config *config, uint32_t width,
                                             uint32_t height);
struct rf_surface *rf_surface_create_native(const struct rf_config *config,
                                            enum rf_surface_type type,
                                            struct rf_native_window native);

/* Both take NULL. */
struct rf_surface *rf_surface_ref(struct rf_surface *surface);
void rf_surface_unref(struct rf_surface *surface);

/* Lets go of the window or pixmap and its display, and drops a reference. A context that has the
 * surface current goes on drawing, unseen. */
void rf_surface_destroy(struct rf_surface *surface);

/* Takes on a window's present size. False if the window is gone. */
bool rf_surface_update_size(struct rf_surface *surface);

/* Catches up with the window system: a window's size, or what it has drawn in a pixmap. */
void rf_surface_follow_server(struct rf_surface *surface);

/* Swaps the buffers, if there are two, and shows the result. False if the window is gone. */
bool rf_surface_swap(struct rf_surface *surface);
