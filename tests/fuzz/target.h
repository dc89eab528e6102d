/* The function that libFuzzer, or driver.c, calls with each input. It aborts on a fault. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* The target defines this, and counts the inputs that it did not reject. */
extern unsigned rf_accepted_inputs;

/* Returns 0, or -1 for an input that is not worth keeping. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
