/* Cutting an outline into triangles. */
#pragma once

#include "outline.h"

/* Three corners for each triangle, anticlockwise. */
typedef RF_ARRAY(struct rf_wgl_point) rf_wgl_corners;

/* Appends to the corners. Returns false, failing the call, if that cannot be done. */
bool rf_wgl_triangulate(struct rf_wgl_call *call, const struct rf_wgl_outline *outline,
                        rf_wgl_corners *corners);
