#include "core/context.h"

const struct rf_area rf_eval_area = {0};
