/* glEnable and the attribute stacks, as the folders above see them. */
#pragma once

#include "core/context.h"

/* Whether glEnableClientState takes the name. */
bool rf_is_client_switch(const struct rf_context *ctx, GLenum name);

/* Copies the attribute groups in `mask`, or sets GL_OUT_OF_MEMORY in `to`. */
void rf_copy_attribute_groups(struct rf_context *to, struct rf_context *from, GLbitfield mask);
