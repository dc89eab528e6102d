/* Buffer textures. They are bound as words, and decoded here. */
#pragma once

#include "backend/backend.h"

struct rf_value rf_buffer_size(struct rf_backend *backend, unsigned slot); /* in texels */

/* Outside the buffer, every component is zero. */
struct rf_value rf_fetch_buffer(struct rf_backend *backend, unsigned slot, struct rf_value index,
                                unsigned component);

/* The enum rf_swizzle that gives a component of a lookup from the stored ones, in order. */
unsigned rf_layout_swizzle(enum rf_layout layout, unsigned component);
