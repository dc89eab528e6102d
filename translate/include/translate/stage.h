/* The programmable stages, as a table. Code that serves every stage looks its bindings and its part
 * of a key up here, so a new stage is a row, with bindings after those of enum rf_binding. */
#pragma once

#include "translate/key.h"

struct rf_stage_info {
    const char *name;
    uint8_t state_binding;         /* enum rf_binding of the state that the stage refers to */
    uint8_t first_texture_binding; /* that of texture slot 0; the other slots follow */
    uint8_t sampler_count;         /* the bindings from there on */
    uint16_t key_size;             /* of its member of union rf_shader_key */
    uint16_t texture_keys;         /* the offset of that member's `textures` */
};

extern const struct rf_stage_info rf_stages[RF_STAGE_COUNT];

/* The RF_MAX_TEXTURE_SLOTS texture keys of a stage's key. Like strchr(), it drops the const. */
static inline struct rf_texture_key *rf_texture_keys(enum rf_stage stage,
                                                     const union rf_shader_key *key)
{
    return (struct rf_texture_key *)((const char *)key + rf_stages[stage].texture_keys);
}
