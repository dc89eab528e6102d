#include "fixed_function.h"

#include <stdlib.h>
#include <string.h>

#include "base/map.h"
#include "fixed_key.h"

/* The cache holds far more shaders than a frame of a real program uses. When it is full, it is
 * emptied. */
enum {
    MAX_SHADERS = 512
};

union fixed_key {
    struct rf_fixed_vertex_key vertex;
    struct rf_fixed_fragment_key fragment;
    uint32_t varyings;
};

struct shader {
    struct rf_ir_program program;
    struct rf_stage_program stage;
    union fixed_key key;
};

struct cache {
    size_t key_size;
    bool (*build)(struct rf_ir_program *program, const union fixed_key *key);
    struct rf_map shaders;
    struct shader *last;
};

struct rf_fixed_function {
    struct cache vertex;
    struct cache fragment;
    struct cache pass_through;
};

static bool build_vertex(struct rf_ir_program *program, const union fixed_key *key)
{
    return rf_build_fixed_vertex(program, &key->vertex);
}

static bool build_fragment(struct rf_ir_program *program, const union fixed_key *key)
{
    return rf_build_fixed_fragment(program, &key->fragment);
}

static bool build_pass_through(struct rf_ir_program *program, const union fixed_key *key)
{
    return rf_build_pass_through(program, key->varyings);
}

struct rf_fixed_function *rf_fixed_function_create(void)
{
    struct rf_fixed_function *fixed = malloc(sizeof *fixed);
    if (!fixed)
        return NULL;
    *fixed = (struct rf_fixed_function){
        .vertex = {.key_size = sizeof(struct rf_fixed_vertex_key), .build = build_vertex},
        .fragment = {.key_size = sizeof(struct rf_fixed_fragment_key), .build = build_fragment},
        .pass_through = {.key_size = sizeof(uint32_t), .build = build_pass_through},
    };
    return fixed;
}

static void destroy_shader(void *value)
{
    struct shader *shader = value;
    rf_stage_program_release(&shader->stage);
    rf_ir_release(&shader->program);
    free(shader);
}

void rf_fixed_function_destroy(struct rf_fixed_function *fixed)
{
    if (!fixed)
        return;
    rf_map_clear(&fixed->vertex.shaders, destroy_shader);
    rf_map_clear(&fixed->fragment.shaders, destroy_shader);
    rf_map_clear(&fixed->pass_through.shaders, destroy_shader);
    free(fixed);
}

static struct shader *add_shader(struct cache *cache, const union fixed_key *key)
{
    if (cache->shaders.count >= MAX_SHADERS)
        rf_map_clear(&cache->shaders, destroy_shader);

    struct shader *shader = calloc(1, sizeof *shader);
    if (!shader)
        return NULL;
    memcpy(&shader->key, key, cache->key_size);
    shader->stage.source = &shader->program.source;
    if (!cache->build(&shader->program, key) ||
        !rf_map_put(&cache->shaders, key, cache->key_size, shader)) {
        destroy_shader(shader);
        return NULL;
    }
    return shader;
}

static struct rf_stage_program *find_stage(struct cache *cache, const union fixed_key *key)
{
    if (!cache->last || memcmp(&cache->last->key, key, cache->key_size) != 0)
        cache->last = rf_map_get(&cache->shaders, key, cache->key_size);
    if (!cache->last)
        cache->last = add_shader(cache, key);
    return cache->last ? &cache->last->stage : NULL;
}

struct rf_stage_program *rf_fixed_fragment_stage(struct rf_fixed_function *fixed,
                                                 const struct rf_render_state *state,
                                                 const struct rf_draw_bindings *bindings)
{
    union fixed_key key;
    rf_describe_fixed_fragment(state, bindings, &key.fragment);
    return find_stage(&fixed->fragment, &key);
}

struct rf_stage_program *rf_fixed_vertex_stage(struct rf_fixed_function *fixed,
                                               const struct rf_render_state *state,
                                               uint32_t varyings_read)
{
    union fixed_key key;
    rf_describe_fixed_vertex(state, varyings_read, &key.vertex);
    return find_stage(&fixed->vertex, &key);
}

struct rf_stage_program *rf_pass_through_vertex_stage(struct rf_fixed_function *fixed,
                                                      uint32_t varyings)
{
    return find_stage(&fixed->pass_through, &(union fixed_key){.varyings = varyings});
}
