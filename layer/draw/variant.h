/* Shaders on the device, made from a source and a key when first needed. */
#pragma once

#include "draw/bindings.h"

struct rf_variant {
    struct rf_gpu_shader *shader;
    struct rf_module module; /* without its words */
    size_t state_size;       /* bytes that the module's references fill */
};

/* The result lasts until the program is released. NULL if it cannot be made. */
const struct rf_variant *rf_find_variant(struct rf_gpu *gpu, struct rf_stage_program *program,
                                         const union rf_shader_key *key);
