#include "core/context.h"

const struct rf_area rf_pixels_area = {0};
