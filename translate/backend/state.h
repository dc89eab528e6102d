/* The GL state that a module reads. Each vector gets a place in one uniform block when it is first
 * asked for, and the module's `references` tell the driver how to fill that block. */
#pragma once

#include "backend/backend.h"

/* The place of a reference's first vector, which the others follow. It is added if it is new. */
uint32_t rf_place_state(struct rf_backend *backend, struct rf_state_reference reference);

/* The same, but it is always added, so that successive calls make an array. */
uint32_t rf_append_state(struct rf_backend *backend, struct rf_state_reference reference);

struct rf_value rf_read_state_at(struct rf_backend *backend, struct rf_value place,
                                 unsigned component);

/* Places one vector and reads it. The arguments are as in struct rf_state_reference. */
struct rf_value rf_read_state(struct rf_backend *backend, enum rf_state_kind kind, unsigned index,
                              unsigned first, unsigned component);

/* Declares the block, now that its size is known, and gives the module its references. */
void rf_finish_state(struct rf_backend *backend);
