/* What a shader declares in descriptor set 0, the only set. The translators write it down, and the
 * Vulkan layer makes pipeline layouts and barriers from it. */
#pragma once

#include <stdint.h>

enum {
    RF_MAX_BINDINGS = 128
};

enum rf_descriptor {
    RF_DESCRIPTOR_NONE,
    RF_DESCRIPTOR_UNIFORM_BUFFER,
    RF_DESCRIPTOR_READ_BUFFER,    /* a storage buffer that the shader only reads */
    RF_DESCRIPTOR_WRITTEN_BUFFER, /* a storage buffer that it writes, and may read */
    RF_DESCRIPTOR_TEXEL_BUFFER,   /* a uniform texel buffer */
    RF_DESCRIPTOR_TEXTURE,        /* a combined image and sampler */
    RF_DESCRIPTOR_READ_IMAGE,     /* a storage image that the shader only reads */
    RF_DESCRIPTOR_WRITTEN_IMAGE,  /* a storage image that it writes, and may read */
    RF_DESCRIPTOR_COUNT,
};

/* Compared by its bytes. */
struct rf_descriptors {
    uint8_t at[RF_MAX_BINDINGS]; /* the enum rf_descriptor of each binding number */
};
