/* GLSL program objects, as other areas see them. */
#pragma once

#include "core/context.h"

/* What transform feedback writes to each buffer for one vertex. */
struct rf_feedback_layout {
    unsigned buffer_count;
    struct {
        unsigned word_count;
        uint16_t words[64]; /* offsets of 32-bit words in struct rf_shaded_vertex */
    } buffers[4];
    uint32_t varyings; /* mask of the enum rf_varying that the words lie in */
};

/* The current program's; NULL if there is no such program or it records nothing. */
const struct rf_feedback_layout *rf_glsl_feedback_layout(struct rf_context *ctx);

/* Whether glUseProgram has made a program current. */
bool rf_glsl_in_use(struct rf_context *ctx);
