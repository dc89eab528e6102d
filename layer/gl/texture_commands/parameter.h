/* The parameters of textures and samplers. */
#pragma once

#include "texture/object.h"

/* How a command gives or takes values. */
enum rf_parameter_form {
    RF_AS_FLOATS,
    RF_AS_INTEGERS,
    RF_AS_PURE_INTEGERS, /* EXT_texture_integer: a border colour is not converted */
};

struct rf_parameter_owner {
    struct rf_texture_parameters *values; /* NULL after an error, and then nothing is done */
    struct rf_texture *texture;           /* NULL for a sampler */
};

/* `capacity` is the number of components that the command can give. */
void rf_set_texture_parameter(struct rf_context *ctx, struct rf_parameter_owner owner, GLenum name,
                              enum rf_parameter_form form, const void *given, size_t capacity);
void rf_get_texture_parameter(struct rf_context *ctx, struct rf_parameter_owner owner, GLenum name,
                              enum rf_parameter_form form, void *result);
