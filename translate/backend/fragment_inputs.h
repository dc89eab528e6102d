/* What the code of a fragment stage can read, as a fragment shader or as a compute pass. */
#pragma once

#include "backend/backend.h"

/* With all that GL puts in its place: the back colours, a sprite's coordinates, a pixel's colour.
 */
struct rf_value rf_read_varying(struct rf_backend *backend, enum rf_varying varying,
                                unsigned component);

/* Window x, y and z, and 1 / w. */
struct rf_value rf_read_window_position(struct rf_backend *backend, unsigned component);

/* The fragment's window x or y, as an integer. */
struct rf_value rf_read_window_pixel(struct rf_backend *backend, unsigned axis);

struct rf_value rf_read_front_facing(struct rf_backend *backend);
struct rf_value rf_read_point_coord(struct rf_backend *backend, unsigned component);
struct rf_value rf_read_primitive_id(struct rf_backend *backend);

/* The texel of RF_BINDING_PIXELS that the fragment comes from; see enum rf_raster. */
struct rf_value rf_read_drawn_pixel(struct rf_backend *backend, unsigned component);

/* Whether the pixel lies past the end of a compute pass, as some do in its last workgroups. */
struct rf_value rf_is_outside_pass(struct rf_backend *backend);
