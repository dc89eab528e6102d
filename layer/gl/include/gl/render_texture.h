/* Drawables whose buffers serve as textures. winsys/render_texture.h checks the arguments, and says
 * what a program sees. The caller holds the driver lock. */
#pragma once

#include "gl/drawable.h"

enum rf_pbuffer_target {
    RF_PBUFFER_NO_TARGET,
    RF_PBUFFER_1D,
    RF_PBUFFER_2D,
    RF_PBUFFER_RECTANGLE,
    RF_PBUFFER_CUBE,
};

enum rf_pbuffer_format {
    RF_PBUFFER_NO_FORMAT,
    RF_PBUFFER_RGB, /* these two are for fixed-point configs, and for those of ARB floats */
    RF_PBUFFER_RGBA,
    RF_PBUFFER_FLOAT_R, /* these four are for configs of NV floats */
    RF_PBUFFER_FLOAT_RG,
    RF_PBUFFER_FLOAT_RGB,
    RF_PBUFFER_FLOAT_RGBA,
};

/* All zeroes describes a drawable that is no texture. */
struct rf_pbuffer_texture {
    enum rf_pbuffer_target target;
    enum rf_pbuffer_format format; /* of the colour buffers */
    bool depth;                    /* whether the depth buffer can be bound */
    bool mipmaps;
};

/* The colour buffers are in the order of WGL_FRONT_LEFT_ARB and the names that follow it. */
enum rf_pbuffer_buffer {
    RF_PBUFFER_FRONT_LEFT,
    RF_PBUFFER_FRONT_RIGHT,
    RF_PBUFFER_BACK_LEFT,
    RF_PBUFFER_BACK_RIGHT,
    RF_PBUFFER_AUX0,
    RF_PBUFFER_DEPTH = RF_PBUFFER_AUX0 + RF_MAX_AUX_BUFFERS,
    RF_PBUFFER_BUFFER_COUNT,
};

/* For a drawable that has not been used yet, and that will never be resized. `color_format` is the
 * sized internal format that its colour buffers have as textures, if they can be bound. */
void rf_drawable_set_texture(struct rf_drawable *drawable, const struct rf_pbuffer_texture *texture,
                             GLenum color_format);
const struct rf_pbuffer_texture *rf_drawable_texture(const struct rf_drawable *drawable);

/* A level past the last one stands for the last. */
void rf_drawable_select_image(struct rf_drawable *drawable, uint32_t level, uint32_t face);
void rf_drawable_selected_image(const struct rf_drawable *drawable, uint32_t *level,
                                uint32_t *face);

bool rf_drawable_has_buffer(const struct rf_drawable *drawable, enum rf_pbuffer_buffer buffer);

enum rf_bind_result {
    RF_BIND_DONE,
    RF_BIND_INSIDE_BEGIN,
    RF_BIND_IMMUTABLE, /* the texture's images are those of glTexStorage */
    RF_BIND_NO_MEMORY,
};

/* Both take a buffer that the drawable has, and that its texture allows to be bound. */
enum rf_bind_result rf_drawable_bind(struct rf_drawable *drawable, enum rf_pbuffer_buffer buffer);
void rf_drawable_release(struct rf_drawable *drawable, enum rf_pbuffer_buffer buffer);
