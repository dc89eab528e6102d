/* What a DC draws to. A pixel format belongs to a window, and not to any one of its DCs; but a
 * memory DC has its own, and stands for its bitmap or for a pbuffer. The caller holds the driver
 * lock. Whatever returns NULL or false has failed the call. */
#pragma once

#include "call.h"

/* Needs no lock. */
const struct rf_config *rf_wgl_dc_format(struct rf_wgl_call *call, HDC dc);

/* No reference is given, and the next call here destroys the surface if its window has gone. */
struct rf_surface *rf_wgl_dc_surface(struct rf_wgl_call *call, HDC dc);

/* Has a new memory DC stand for a pbuffer, and takes the caller's reference, even on failure. */
HDC rf_wgl_add_pbuffer(struct rf_wgl_call *call, struct rf_surface *pbuffer);

/* NULL, with no failure, if the DC is not a pbuffer's. */
struct rf_surface *rf_wgl_find_pbuffer(HDC dc);

/* Destroys the DC and the surface. */
void rf_wgl_remove_pbuffer(HDC dc);

/* Nothing tells the driver that a window or a DC has been destroyed. This looks, and frees their
 * buffers. */
void rf_wgl_forget_dead_targets(void);
