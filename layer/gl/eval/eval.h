/* Evaluators, as display lists see them. */
#pragma once

#include "core/context.h"

/* How many numbers glMap2 reads from its array, or glMap1 with a `v_order` of 1. Negative if the
 * command would refuse these arguments. */
int64_t rf_map_extent(GLenum target, GLint u_stride, GLint u_order, GLint v_stride, GLint v_order);
