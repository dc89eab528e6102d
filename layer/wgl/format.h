/* Pixel formats. A format's number is its config's id, and those that windows can have come first.
 * Needs no lock. */
#pragma once

#include "call.h"

/* Starts the device if need be. Both fail the call if they return NULL. */
const struct rf_config_list *rf_wgl_formats(struct rf_wgl_call *call);
const struct rf_config *rf_wgl_format(struct rf_wgl_call *call, int number);

/* An attribute of WGL_ARB_pixel_format or of an extension to it. False if there is no such one. */
bool rf_wgl_format_attribute(const struct rf_config *config, int attribute, int *value);
