#include "core/context.h"

const struct rf_area rf_state_area = {0};
