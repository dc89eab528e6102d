/* What the rasterizer needs to know of primitive assembly. */
#pragma once

#include "draw/software.h"

/* The varyings that come from the provoking vertex alone. */
uint32_t rf_flat_varyings(const struct rf_software *software);
