/* For making display lists of a font with GL's own commands, in this thread's context. */
#pragma once

#include "gl/context.h"

/* The entry point of a command of OpenGL 1.1. */
#define RF_GL(name) ((__typeof__(&gl##name))rf_find_function("gl" #name))

enum {
    RF_UNPACK_MODE_COUNT = 5
};

struct rf_unpack_state {
    GLint modes[RF_UNPACK_MODE_COUNT];
    GLint buffer;
};

/* Has glBitmap read rows of whole bytes, highest bit first, from the caller's memory. */
void rf_replace_unpack_state(struct rf_unpack_state *saved);
void rf_restore_unpack_state(const struct rf_unpack_state *saved);
