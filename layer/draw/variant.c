#include "variant.h"

#include <stdlib.h>

#include "base/macros.h"
#include "base/map.h"
#include "base/stats.h"
#include "dump.h"

struct rf_variant_cache {
    struct rf_map variants;
    union rf_shader_key last_key;
    const struct rf_variant *last;
};

static enum rf_gpu_stage device_stage(enum rf_stage stage, const union rf_shader_key *key)
{
    static const enum rf_gpu_stage stages[RF_STAGE_COUNT] = {
        [RF_STAGE_VERTEX] = RF_GPU_VERTEX,
        [RF_STAGE_FRAGMENT] = RF_GPU_FRAGMENT,
    };
    bool is_dispatch = stage == RF_STAGE_FRAGMENT && key->fragment.pass == RF_PASS_COMPUTE;
    return is_dispatch ? RF_GPU_COMPUTE : stages[stage];
}

static void destroy_variant(void *object)
{
    struct rf_variant *variant = object;
    rf_gpu_shader_destroy(variant->shader);
    rf_module_free(&variant->module);
    free(variant);
}

static struct rf_variant *create_variant(struct rf_gpu *gpu, const struct rf_shader_source *source,
                                         const union rf_shader_key *key)
{
    struct rf_variant *variant = calloc(1, sizeof *variant);
    if (!variant || !source->emit(source, key, &variant->module)) {
        free(variant);
        return NULL;
    }
    struct rf_module *module = &variant->module;
    struct rf_gpu_shader_desc desc = {
        .stage = device_stage(source->stage, key),
        .words = module->words,
        .word_count = module->word_count,
        .descriptors = module->descriptors,
    };
    rf_dump_shader(source, &desc);
    variant->shader = rf_gpu_shader_create(gpu, &desc);
    if (!variant->shader) {
        destroy_variant(variant);
        return NULL;
    }
    free(module->words);
    module->words = NULL;
    for (size_t i = 0; i < module->reference_count; i++)
        variant->state_size += module->references[i].count * sizeof(union rf_vector);
    rf_stat_add(RF_STAT_SHADERS, 1);
    return variant;
}

const struct rf_variant *rf_find_variant(struct rf_gpu *gpu, struct rf_stage_program *program,
                                         const union rf_shader_key *key)
{
    if (!program->variants)
        program->variants = calloc(1, sizeof *program->variants);
    struct rf_variant_cache *cache = program->variants;
    if (!cache)
        return NULL;

    size_t size = rf_stages[program->source->stage].key_size;
    if (cache->last && memcmp(&cache->last_key, key, size) == 0)
        return cache->last;

    struct rf_variant *variant = rf_map_get(&cache->variants, key, size);
    if (!variant) {
        variant = create_variant(gpu, program->source, key);
        if (!variant)
            return NULL;
        if (!rf_map_put(&cache->variants, key, size, variant)) {
            destroy_variant(variant);
            return NULL;
        }
    }
    memcpy(&cache->last_key, key, size);
    cache->last = variant;
    return variant;
}

void rf_stage_program_release(struct rf_stage_program *program)
{
    if (program->variants)
        rf_map_clear(&program->variants->variants, destroy_variant);
    free(program->variants);
    program->variants = NULL;
}
