/* The state that struct rf_context holds itself. */
#include "core/context.h"

#include "core/values.h"

uint64_t rf_state_serial = 1;

static const struct rf_value_row values[] = {
    {.name = GL_RENDER_MODE,
     .type = RF_VALUE_INT,
     .place = RF_IN_CONTEXT,
     .offset = offsetof(struct rf_context, render_mode)},
    {.name = GL_LIST_MODE,
     .type = RF_VALUE_INT,
     .place = RF_IN_CONTEXT,
     .offset = offsetof(struct rf_context, list_mode)},
};

const struct rf_area rf_core_area = {.values = values, .value_count = RF_COUNT(values)};
