#include "stages.h"

#include <stdlib.h>

#include "base/macros.h"
#include "inputs.h"
#include "pass.h"
#include "textures.h"

struct rf_draw *rf_draw_create(struct rf_gpu *gpu, const struct rf_render_state *state,
                               const struct rf_draw_bindings *bindings)
{
    struct rf_draw *draw = calloc(1, sizeof *draw);
    if (!draw)
        return NULL;
    draw->gpu = gpu;
    draw->state = draw->constants.state = state;
    draw->bindings = draw->constants.bindings = bindings;
    draw->fixed = rf_fixed_function_create();
    if (!draw->fixed) {
        free(draw);
        return NULL;
    }
    return draw;
}

void rf_draw_destroy(struct rf_draw *draw)
{
    if (!draw)
        return;
    rf_gpu_shader_destroy(draw->gather_shader);
    rf_fixed_function_destroy(draw->fixed);
    free(draw);
}

void rf_draw_invalidate(struct rf_draw *draw)
{
    draw->derived = false;
}

/* Returns whether a lookup depends on its level of detail. */
static bool bind_textures(struct rf_draw *draw, const struct rf_shader_source *source)
{
    enum rf_stage stage = source->stage;
    struct rf_stage_textures textures = {
        .keys = rf_texture_keys(stage, &draw->keys[stage]),
        .resources = &draw->resources[rf_stages[stage].first_texture_binding],
        .constants = &draw->constants.stages[stage],
    };
    rf_bind_textures(draw->gpu, draw->state, draw->bindings, source, &textures);
    return textures.needs_derivatives;
}

static void derive_vertex_stage(struct rf_draw *draw)
{
    const struct rf_render_state *state = draw->state;
    const struct rf_stage_program *program = draw->bindings->stages[RF_STAGE_VERTEX].program;
    struct rf_vertex_key *key = &draw->keys[RF_STAGE_VERTEX].vertex;
    for (int plane = 0; plane < RF_MAX_CLIP_PLANES; plane++)
        key->clip_planes |= state->transform.clip_plane_enabled[plane] << plane;
    draw->fixed_vertex_program = NULL;
    draw->two_sided = rf_is_two_sided(state, draw->bindings);
    if (program)
        bind_textures(draw, program->source);
}

static bool reads_target(const struct rf_draw *draw)
{
    const struct rf_shader_source *source = draw->fragment_program->source;
    RF_FOR_EACH_BIT (slot, source->texture_slots) {
        const struct rf_gpu_view *view = &draw->resources[RF_BINDING_FRAGMENT_TEXTURE0 + slot].view;
        for (int i = 0; view->image && i < RF_MAX_DRAW_BUFFERS; i++) {
            if (view->image == draw->output.targets.colors[i].image)
                return true;
        }
    }
    return false;
}

static bool derive_fragment_stage(struct rf_draw *draw)
{
    const struct rf_render_state *state = draw->state;
    const struct rf_draw_bindings *bindings = draw->bindings;
    struct rf_stage_program *program = bindings->stages[RF_STAGE_FRAGMENT].program;
    draw->fragment_program =
        program ? program : rf_fixed_fragment_stage(draw->fixed, state, bindings);
    if (!draw->fragment_program)
        return false;

    const struct rf_shader_source *source = draw->fragment_program->source;
    struct rf_fragment_key *key = &draw->keys[RF_STAGE_FRAGMENT].fragment;
    key->flat_color = state->lighting.shade_model == GL_FLAT && source->inputs & RF_FRONT_COLORS;
    key->share_first_color = bindings->targets.share_first_color;
    rf_derive_output(draw->gpu, state, bindings, &draw->output, key);
    /* A buffer that a shader does not write is undefined, and NVIDIA's drivers leave it alone. */
    for (int i = 0; source->keeps_other_targets && i < RF_MAX_DRAW_BUFFERS; i++) {
        if (!(source->outputs & RF_BIT(key->share_first_color ? 0 : i)))
            draw->output.raster.blend[i].write_mask = 0;
    }

    bool needs_derivatives = bind_textures(draw, source);
    draw->reads_target = reads_target(draw);
    draw->allows_pass = program && source->allows_pass && !needs_derivatives &&
                        draw->output.is_plain && draw->output.raster.fill == RF_GPU_FILL &&
                        !state->polygon.stipple && !bindings->stages[RF_STAGE_VERTEX].program &&
                        rf_vertex_state_allows_pass(state, source->inputs);
    return true;
}

bool rf_derive_state(struct rf_draw *draw)
{
    if (!draw->derived) {
        memset(draw->keys, 0, sizeof draw->keys);
        derive_vertex_stage(draw);
        draw->derived = derive_fragment_stage(draw);
    }
    return draw->derived;
}

bool rf_draw_fragment_inputs(struct rf_draw *draw, uint32_t *varyings)
{
    if (!rf_derive_state(draw))
        return false;
    *varyings = draw->fragment_program->source->inputs;
    return true;
}

static struct rf_stage_program *fixed_vertex_program(struct rf_draw *draw, uint32_t varyings)
{
    if (!draw->fixed_vertex_program || draw->fixed_varyings != varyings) {
        draw->fixed_vertex_program = rf_fixed_vertex_stage(draw->fixed, draw->state, varyings);
        draw->fixed_varyings = varyings;
    }
    return draw->fixed_vertex_program;
}

const struct rf_variant *rf_vertex_variant(struct rf_draw *draw, const struct rf_geometry *geometry,
                                           uint32_t varyings, union rf_shader_key *key)
{
    struct rf_stage_program *program = draw->bindings->stages[RF_STAGE_VERTEX].program;
    struct rf_vertex_key *vertex = &key->vertex;
    vertex->program_point_size = vertex->points && (!program || draw->state->program.point_size);
    if (!program)
        program = fixed_vertex_program(draw, varyings);
    if (!program)
        return NULL;

    draw->constants.first_vertex = geometry->min_vertex;
    vertex->outputs = varyings;
    vertex->clamp_color = draw->output.clamp_vertex_color && varyings & RF_ALL_COLORS;
    rf_describe_inputs(draw->state, geometry, program->source->inputs, vertex);
    return rf_find_variant(draw->gpu, program, key);
}

void rf_describe_sprites(const struct rf_draw *draw, struct rf_fragment_key *key)
{
    const struct rf_point_state *point = &draw->state->point;
    const struct rf_shader_source *source = draw->fragment_program->source;
    for (int unit = 0; point->sprite && unit < RF_MAX_TEXTURE_COORDS; unit++)
        key->sprite_coords |= point->coord_replace[unit] << unit;
    key->sprite_coords &= source->inputs >> RF_VARYING_TEXCOORD0;
    key->sprite_lower_left =
        point->sprite_origin == GL_LOWER_LEFT && (key->sprite_coords || source->reads_point_coord);
}

static bool bind_state(struct rf_draw *draw, const struct rf_variant *variant, enum rf_stage stage)
{
    if (!variant || variant->state_size == 0)
        return true;
    struct rf_gpu_slice *slice = &draw->resources[rf_stages[stage].state_binding].slice;
    void *values = rf_gpu_stream(draw->gpu, variant->state_size, slice);
    if (values) {
        rf_gather_constants(&draw->constants, variant->module.references,
                            variant->module.reference_count, values);
    }
    return values != NULL;
}

static bool reads_uniforms(const struct rf_variant *variant)
{
    return variant && variant->module.descriptors.at[RF_BINDING_UNIFORMS];
}

bool rf_bind_constants(struct rf_draw *draw, const struct rf_variant *vertex,
                       const struct rf_variant *fragment)
{
    if (reads_uniforms(vertex) || reads_uniforms(fragment)) {
        size_t size = draw->bindings->uniform_size;
        void *copy = rf_gpu_stream(draw->gpu, size, &draw->resources[RF_BINDING_UNIFORMS].slice);
        if (!copy)
            return false;
        memcpy(copy, draw->bindings->uniforms, size);
    }
    return bind_state(draw, vertex, RF_STAGE_VERTEX) &&
           bind_state(draw, fragment, RF_STAGE_FRAGMENT);
}

bool rf_complete_draw(struct rf_draw *draw, const struct rf_variant *vertex,
                      const struct rf_variant *fragment, struct rf_gpu_draw *command)
{
    static const struct rf_gpu_targets no_targets = {.width = 1, .height = 1};
    command->vertex_shader = vertex->shader;
    command->input_mask = vertex->module.inputs;
    command->resources = draw->resources;
    command->targets = &no_targets;
    if (fragment) {
        command->fragment_shader = fragment->shader;
        command->targets = &draw->output.targets;
        command->occlusion = draw->bindings->occlusion;
    }
    return rf_bind_constants(draw, vertex, fragment);
}

bool rf_issue_draw(struct rf_draw *draw, const struct rf_variant *vertex,
                   const struct rf_variant *fragment, struct rf_gpu_draw *command)
{
    return rf_complete_draw(draw, vertex, fragment, command) && rf_gpu_draw(draw->gpu, command);
}
