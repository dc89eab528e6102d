/* The variables through which a module meets the pipeline. Unless a comment says otherwise, a type
 * is a scalar one, and `size` makes a vector of it. */
#pragma once

#include "backend/backend.h"

/* A component of the four at a location; `decorations` is a mask of 1 << SpvDecoration. */
struct rf_value rf_read_location(struct rf_backend *backend, unsigned location, uint32_t type,
                                 uint32_t decorations, unsigned component);
struct rf_value rf_read_builtin(struct rf_backend *backend, SpvBuiltIn builtin, uint32_t type,
                                unsigned size, unsigned component);

/* `plane_count` is the same in every call for a module. */
struct rf_value rf_read_clip_distance(struct rf_backend *backend, unsigned plane,
                                      unsigned plane_count);

/* These return the variable. The second takes a whole type, and the id of a value of it. */
uint32_t rf_write_location(struct rf_backend *backend, unsigned location, uint32_t type,
                           const struct rf_value values[4]);
uint32_t rf_write_builtin(struct rf_backend *backend, SpvBuiltIn builtin, uint32_t type,
                          uint32_t value);

/* Gives a variable that is declared already its binding. */
void rf_bind_variable(struct rf_backend *backend, uint32_t variable, enum rf_binding binding,
                      enum rf_descriptor descriptor);

/* Each of these returns the variable at a binding, and declares it on the first call. */

/* An image or a texel buffer, of a whole type. */
uint32_t rf_image_variable(struct rf_backend *backend, enum rf_binding binding,
                           enum rf_descriptor descriptor, uint32_t type);

/* A buffer that is one array of `length` vectors of `size` words. A storage buffer's length is 0.
 */
uint32_t rf_buffer_variable(struct rf_backend *backend, enum rf_binding binding,
                            enum rf_descriptor descriptor, unsigned size, uint32_t length);

/* A word of a uniform buffer of four-word vectors. Buffers hold words, so that integers and packed
 * bits are never loaded as floats. */
struct rf_value rf_read_uniform_word(struct rf_backend *backend, uint32_t variable,
                                     struct rf_value vector, unsigned component);
