#include "core/context.h"

const struct rf_area rf_texture_area = {0};
