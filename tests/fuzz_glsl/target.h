/* Compiles a text as each stage, and aborts unless whatever links gives valid SPIR-V. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Returns how many of the two stages linked. Each is emitted under `variants` random keys. */
unsigned rf_try_glsl(const char *text, size_t length, unsigned variants);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
