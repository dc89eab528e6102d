#include "core/context.h"

const struct rf_area rf_framebuffer_area = {0};
