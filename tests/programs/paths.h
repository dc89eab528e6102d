/* Runs tests on the fragment path and on the compute path, and proves that each was taken. */
#pragma once

#include "support/gl.h"

/* Gives 0 if the tests pass on both paths, and the driver counted exactly the expected compute
 * passes. Each path has a process of its own, so the caller must not have used GL. */
int rf_run_on_both_paths(const struct CMUnitTest *tests, size_t count);

bool rf_on_compute_path(void);

/* Draws over the viewport with the current texture coordinates. On the compute path, that must be
 * a compute pass if it is `eligible`, and must not be one otherwise. */
void rf_draw_pass(bool eligible);
