/* Colours to attachments, or in a compute pass to storage images. */
#pragma once

#include "backend/backend.h"

/* The type of the view through which a target is written. */
enum rf_scalar rf_view_scalar(const struct rf_target_key *target);

/* Writes the targets that the key has, unless the fragment is `killed`. */
void rf_write_targets(struct rf_backend *backend, struct rf_value (*colors)[4],
                      struct rf_value killed);
