#pragma once

#include <stddef.h>
#include <stdint.h>

/* Aborts if the packer misbehaves. Returns -1 for an input that describes no conversion. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
