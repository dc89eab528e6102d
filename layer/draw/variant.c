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

static struct rf_gpu_shader_desc describe(const struct rf_shader_source *source,
                                          const union rf_shader_key *key,
                                          const struct rf_module *module)
{
    bool vertex = source->stage == RF_STAGE_VERTEX;
    unsigned first_texture = vertex ? RF_BINDING_VERTEX_TEXTURE0 : RF_BINDING_FRAGMENT_TEXTURE0;
    const struct rf_texture_key *textures = vertex ? key->vertex.textures : key->fragment.textures;
    struct rf_gpu_shader_desc desc = {.words = module->words, .word_count = module->word_count};
    if (!vertex)
        desc.stage = key->fragment.pass == RF_PASS_COMPUTE ? RF_GPU_COMPUTE : RF_GPU_FRAGMENT;
    for (unsigned binding = 0; binding < RF_BINDING_COUNT; binding++) {
        unsigned slot = binding - first_texture;
        bool direct = module->direct_bindings >> binding & 1;
        uint8_t *kind = &desc.descriptors.at[binding];
        if (!(module->bindings >> binding & 1))
            continue;
        if (binding <= RF_BINDING_UNIFORMS)
            *kind = RF_DESCRIPTOR_UNIFORM_BUFFER;
        else if (binding == RF_BINDING_CAPTURE)
            *kind = RF_DESCRIPTOR_WRITTEN_BUFFER;
        else if (binding >= RF_BINDING_TARGET0 && binding < RF_BINDING_VERTEX_TEXTURE0)
            *kind = RF_DESCRIPTOR_WRITTEN_IMAGE;
        else if (slot < RF_MAX_TEXTURE_SLOTS && textures[slot].buffer_component_size)
            *kind = direct ? RF_DESCRIPTOR_TEXEL_BUFFER : RF_DESCRIPTOR_READ_BUFFER;
        else
            *kind = direct ? RF_DESCRIPTOR_READ_IMAGE : RF_DESCRIPTOR_TEXTURE;
    }
    return desc;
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
    /* While another thread exits, the GLSL compiler may have lost its globals. */
    if (!rf_gpu_works(gpu))
        return NULL;
    struct rf_variant *variant = calloc(1, sizeof *variant);
    if (!variant || !source->emit(source, key, &variant->module)) {
        free(variant);
        return NULL;
    }
    struct rf_module *module = &variant->module;
    struct rf_gpu_shader_desc desc = describe(source, key, module);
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

    size_t size =
        program->source->stage == RF_STAGE_VERTEX ? sizeof key->vertex : sizeof key->fragment;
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
