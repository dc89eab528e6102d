/* Compiles a text as each stage. Whatever links must give valid SPIR-V under a random key. */
#include <spirv-tools/libspirv.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/macros.h"
#include "base/map.h"
#include "target.h"
#include "translate/glsl.h"

unsigned rf_accepted_inputs;

static unsigned short seed[3];

static unsigned below(unsigned limit)
{
    return nrand48(seed) % limit;
}

static struct rf_texture_key random_texture(const struct rf_texture_slot *slot)
{
    struct rf_texture_key key = {.scalar = below(4) ? slot->scalar : below(3)};
    if (!below(8))
        return (struct rf_texture_key){.lookup = RF_LOOKUP_MISSING};

    if (slot->target == RF_TEXTURE_BUFFER) {
        key.layout = below(RF_LAYOUT_INTENSITY + 1);
        key.buffer_component_size = 1 << below(3);
        key.direct = below(2);
        key.buffer_number = key.scalar == RF_SCALAR_INT ? RF_NUMBER_SINT : RF_NUMBER_UINT;
        if (key.scalar == RF_SCALAR_FLOAT)
            key.buffer_number =
                key.buffer_component_size > 1 + below(2) ? RF_NUMBER_FLOAT : RF_NUMBER_UNORM;
        return key;
    }

    key.wrap_mask = slot->target == RF_TEXTURE_CUBE ? 0 : below(8);
    if (slot->target == RF_TEXTURE_RECTANGLE && below(2)) {
        key.lookup =
            key.scalar == RF_SCALAR_FLOAT && below(2) ? RF_LOOKUP_FETCH_BITS : RF_LOOKUP_FETCH;
        key.components = 1 + below(4);
        key.direct = key.lookup == RF_LOOKUP_FETCH_BITS && below(2);
    } else if (slot->target != RF_TEXTURE_3D && key.scalar == RF_SCALAR_FLOAT && below(2)) {
        key.compare = true;
        key.layout = below(RF_LAYOUT_INTENSITY + 1);
    }
    return key;
}

static struct rf_vertex_key random_vertex_key(void)
{
    return (struct rf_vertex_key){
        .outputs = below(RF_BIT(RF_VARYING_COUNT)),
        .integer_inputs = below(1 << 16),
        .unsigned_inputs = below(1 << 16),
        .clip_planes = below(1 << RF_MAX_CLIP_PLANES),
        .clamp_color = below(2),
        .points = below(2),
        .program_point_size = below(2),
        .capture = below(2),
    };
}

static struct rf_fragment_key random_fragment_key(bool allows_pass)
{
    static const uint8_t formats[] = {
        RF_FORMAT_NONE,  RF_FORMAT_RGBA8,   RF_FORMAT_RG16F,    RF_FORMAT_R32F,
        RF_FORMAT_R32UI, RF_FORMAT_RGBA16I, RF_FORMAT_RGB10_A2, RF_FORMAT_R11_G11_B10F,
    };
    struct rf_fragment_key key = {.pass = allows_pass ? below(3) : 0, .alpha_test = below(9)};
    if (key.pass) {
        key.window_coords = below(256);
        key.large = key.pass == RF_PASS_COMPUTE && below(2);
        key.flat_state = key.pass == RF_PASS_FRAGMENT && below(2);
    } else {
        key.raster = below(RF_RASTER_BITMAP + 1);
        key.flat_color = below(2);
        key.two_sided = below(2);
        key.polygon_stipple = below(2);
        key.sprite_coords = below(256);
        key.sprite_lower_left = below(2);
    }
    for (int i = 0; i < 3; i++) {
        key.targets[i] = (struct rf_target_key){.format = formats[below(RF_COUNT(formats))],
                                                .clamp = below(2),
                                                .write_mask = below(16)};
        key.targets[i].raw_bits = key.targets[i].format == RF_FORMAT_R32UI && below(2);
    }
    return key;
}

static _Noreturn void give_up(const struct rf_shader_source *source, const char *reason)
{
    fprintf(stderr, "%s\nfor the %s shader:\n%s\n", reason,
            source->stage == RF_STAGE_VERTEX ? "vertex" : "fragment", source->text);
    abort();
}

static void check_variant(const struct rf_shader_source *source)
{
    union rf_shader_key key;
    bool is_vertex = source->stage == RF_STAGE_VERTEX;
    if (is_vertex)
        key.vertex = random_vertex_key();
    else
        key.fragment = random_fragment_key(source->allows_pass);
    RF_FOR_EACH_BIT (slot, source->texture_slots)
        (is_vertex ? key.vertex.textures : key.fragment.textures)[slot] =
            random_texture(&source->slots[slot]);

    struct rf_module module;
    if (!source->emit(source, &key, &module))
        give_up(source, "no module");

    static spv_context context;
    if (!context)
        context = spvContextCreate(SPV_ENV_VULKAN_1_3);
    spv_diagnostic diagnostic = NULL;
    if (spvValidateBinary(context, module.words, module.word_count, &diagnostic) != SPV_SUCCESS)
        give_up(source, diagnostic->error);
    rf_module_free(&module);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct rf_glsl_options options = {
        .gpu_shader4 = true,
        .texture_array = true,
        .draw_buffers = true,
        .max_draw_buffers = RF_MAX_DRAW_BUFFERS,
        .max_uniform_vectors = RF_GLSL_MAX_UNIFORM_VECTORS,
    };
    uint64_t hash = rf_hash(data, size);
    memcpy(seed, &hash, sizeof seed);

    for (int stage = 0; stage < RF_STAGE_COUNT; stage++) {
        struct rf_glsl_shader shader = {.stage = stage, .text = (const char *)data, .length = size};
        char *log;
        struct rf_glsl_program *program = rf_glsl_link(
            &options, &(struct rf_glsl_link_request){.shaders = &shader, .shader_count = 1}, &log);
        if (!program && !log)
            abort();
        if (program)
            check_variant(&program->stages[stage]->source);
        rf_accepted_inputs += program != NULL;
        rf_glsl_program_free(program);
        free(log);
    }
    return 0;
}
