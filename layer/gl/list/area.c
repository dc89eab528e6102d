#include "core/context.h"

const struct rf_area rf_list_area = {0};
