/* The objects that contexts share, and which contexts share them. */
#pragma once

#include "core/context.h"

/* Puts a new context in the group of `share`, or with NULL in a new one. False when out of
 * memory. */
bool rf_join_share_group(struct rf_context *ctx, struct rf_context *share);

/* Call it after every area's `release`. The last context to leave deletes the objects. */
void rf_leave_share_group(struct rf_context *ctx);
