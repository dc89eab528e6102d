/* How commands get into the open display list. The caller holds the driver lock.
 *
 * The rf_keep_ functions copy what an argument points to into memory that the list owns. They
 * return NULL for a null pointer or a bad size, which the command reports when it runs. If one
 * fails, the rf_record() that follows records nothing. */
#pragma once

#include "list/list.h"
#include "transfer/transfer.h"

typedef void rf_replay(struct rf_context *ctx, const void *arguments);

/* Appends a call of `replay` with a copy of the arguments. Returns what an rf_save_ function
 * does. */
bool rf_record(struct rf_context *ctx, rf_replay *replay, const void *arguments, size_t size);

const void *rf_keep_array(struct rf_context *ctx, const void *items, int64_t count,
                          size_t item_size);

/* These two read the unpack buffer, if one is bound. Replay the command with tight unpacking. */
const void *rf_keep_bytes(struct rf_context *ctx, const void *pointer, GLsizei count,
                          size_t item_size);
const void *rf_keep_image(struct rf_context *ctx, struct rf_pixels pixels);

/* The number of values that a parameter of glLightfv, glTexParameteriv or their kin has. */
int rf_parameter_count(GLenum name);

/* Commands on proxy targets run at once. */
bool rf_is_proxy(GLenum target);

/* The bytes of one name in the array of glCallLists; 0 for a bad type. */
int rf_list_name_size(GLenum type);
