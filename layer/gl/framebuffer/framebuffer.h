/* Framebuffers, as other areas see them. */
#pragma once

#include "core/context.h"

/* The context is current on a drawable for the first time: choose its draw and read buffers. */
void rf_framebuffer_first_drawable(struct rf_context *ctx);

/* Has the window system show the front buffer, if it was drawn to. */
void rf_framebuffer_show_front(struct rf_context *ctx);

/* For glViewport: has the window system look for a new size. */
void rf_framebuffer_check_size(struct rf_context *ctx);
