/* The list of all areas. */
#pragma once

#include "core/area.h"

extern const struct rf_area *const rf_areas[RF_AREA_COUNT];
