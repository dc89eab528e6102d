#include "core/context.h"

const struct rf_area rf_assembly_area = {0};
