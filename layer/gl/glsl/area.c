#include "core/context.h"

const struct rf_area rf_glsl_area = {0};
