/* Floats to and from text, whatever the locale. */
#pragma once

#include "glsl/session.h"

/* Reads a decimal constant and returns what follows it. */
const char *rf_glsl_read_float(struct rf_glsl_session *session, const char *text, float *value);

/* Appends an expression that gives exactly this value. */
void rf_glsl_append_float(struct rf_glsl_session *session, struct rf_glsl_text *text, float value);
