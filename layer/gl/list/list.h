/* Display lists, as the entry points see them. Each rf_save_ function, the generated ones too, is
 * called while a list is open and returns whether the command is to be executed as well. */
#pragma once

#include "core/context.h"

/* Records rf_set_attribute(). Needs no lock. */
bool rf_save_attribute(struct rf_context *ctx, unsigned attribute, enum rf_scalar scalar,
                       const union rf_vector *value);
