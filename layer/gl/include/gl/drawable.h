/* The buffers of a window, pixmap or pbuffer. The caller holds the driver lock. */
#pragma once

#include "gpu/image.h"
#include "pixel/internal_format.h"

struct rf_drawable;

enum {
    RF_MAX_AUX_BUFFERS = 4
};

struct rf_visual {
    GLenum color_format; /* a sized internal format */
    bool double_buffered;
    bool stereo;
    uint8_t aux_buffers;
    uint8_t depth_bits;
    uint8_t stencil_bits;
    uint8_t accum_bits; /* of each component */
    uint8_t samples;    /* 0 without multisampling */
};

/* How gl/ reaches the window system. Either function may be NULL. */
struct rf_drawable_hooks {
    /* The program may have seen a new size (it called glViewport): look, and resize. */
    void (*check_size)(void *owner);
    /* The front buffer has changed and the program has flushed: show it. */
    void (*show_front)(void *owner);
    void *owner;
};

/* A drawable with one reference. Its images are made when they are first needed. */
struct rf_drawable *rf_drawable_create(struct rf_gpu *gpu, const struct rf_visual *visual,
                                       uint32_t width, uint32_t height);
struct rf_drawable *rf_drawable_ref(struct rf_drawable *drawable);
void rf_drawable_unref(struct rf_drawable *drawable); /* takes NULL */

/* The owner passes NULL before it goes, since a context may still hold the drawable. */
void rf_drawable_set_hooks(struct rf_drawable *drawable, const struct rf_drawable_hooks *hooks);

/* Keeps the pixels that both sizes have. */
void rf_drawable_resize(struct rf_drawable *drawable, uint32_t width, uint32_t height);
void rf_drawable_size(const struct rf_drawable *drawable, uint32_t *width, uint32_t *height);

/* Makes the back buffers the front ones, if it has both. False when out of memory. */
bool rf_drawable_swap(struct rf_drawable *drawable);

/* NULL when out of memory. No reference is given. */
struct rf_gpu_image *rf_drawable_front(struct rf_drawable *drawable);
