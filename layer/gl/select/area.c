#include "core/context.h"

const struct rf_area rf_select_area = {0};
