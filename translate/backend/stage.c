#include "translate/stage.h"

const struct rf_stage_info rf_stages[RF_STAGE_COUNT] = {
    [RF_STAGE_VERTEX] =
        {
            .name = "vertex",
            .state_binding = RF_BINDING_VERTEX_STATE,
            .first_texture_binding = RF_BINDING_VERTEX_TEXTURE0,
            .sampler_count = RF_MAX_TEXTURE_SLOTS,
            .key_size = sizeof(struct rf_vertex_key),
            .texture_keys = offsetof(struct rf_vertex_key, textures),
        },
    [RF_STAGE_FRAGMENT] =
        {
            .name = "fragment",
            .state_binding = RF_BINDING_FRAGMENT_STATE,
            .first_texture_binding = RF_BINDING_FRAGMENT_TEXTURE0,
            .sampler_count = RF_MAX_FRAGMENT_SAMPLERS,
            .key_size = sizeof(struct rf_fragment_key),
            .texture_keys = offsetof(struct rf_fragment_key, textures),
        },
};
