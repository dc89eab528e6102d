/* The values that a context starts with, where they are not zero. */
#include "draw/software.h"
#include "state/private.h"

/* clang-format off */
#define WHITE {1, 1, 1, 1}
#define BLACK {0, 0, 0, 1}
#define MATERIAL {[RF_MATERIAL_AMBIENT] = {0.2f, 0.2f, 0.2f, 1},   \
                  [RF_MATERIAL_DIFFUSE] = {0.8f, 0.8f, 0.8f, 1},   \
                  [RF_MATERIAL_SPECULAR] = BLACK,                  \
                  [RF_MATERIAL_EMISSION] = BLACK,                  \
                  [RF_MATERIAL_SHININESS] = {0, 0, 0, 1}}
#define STENCIL_FACE {.function = GL_ALWAYS, .value_mask = ~0U, .write_mask = ~0U, \
                      .fail = GL_KEEP, .depth_fail = GL_KEEP, .depth_pass = GL_KEEP}
/* clang-format on */

static const struct rf_render_state initial_state = {
    .current.raster = {.valid = true,
                       .window = {0, 0, 0, 1},
                       .color = WHITE,
                       .secondary_color = BLACK,
                       .index = 1},
    .transform.matrix_mode = GL_MODELVIEW,
    .viewport.depth_range = {0, 1},
    .lighting = {.shade_model = GL_SMOOTH,
                 .materials = {MATERIAL, MATERIAL},
                 .color_indexes = {{0, 1, 1}, {0, 1, 1}},
                 .model_ambient = {0.2f, 0.2f, 0.2f, 1},
                 .color_control = GL_SINGLE_COLOR,
                 .color_material_face = GL_FRONT_AND_BACK,
                 .color_material_mode = GL_AMBIENT_AND_DIFFUSE,
                 .clamp_vertex_color = GL_TRUE},
    .fog = {.mode = GL_EXP, .source = GL_FRAGMENT_DEPTH, .density = 1, .end = 1},
    .point = {.size = 1,
              .fade_threshold = 1,
              .attenuation = {1, 0, 0},
              .sprite_origin = GL_UPPER_LEFT},
    .line = {.width = 1, .stipple_pattern = UINT16_MAX, .stipple_repeat = 1},
    .polygon = {.cull_face = GL_BACK, .front_face = GL_CCW, .mode = {GL_FILL, GL_FILL}},
    .multisample = {.enabled = true, .coverage_value = 1},
    .depth = {.write = true, .function = GL_LESS, .clear = 1, .bounds = {0, 1}},
    .stencil = {.active_face_ext = GL_FRONT, .faces = {STENCIL_FACE, STENCIL_FACE, STENCIL_FACE}},
    .color = {.alpha_function = GL_ALWAYS,
              .blend_source = {GL_ONE, GL_ONE},
              .blend_equation = {GL_FUNC_ADD, GL_FUNC_ADD},
              .dither = true,
              .logic_op = GL_COPY,
              .write_mask = {true, true, true, true},
              .index_mask = ~0U,
              .clamp_fragment_color = GL_FIXED_ONLY,
              .clamp_read_color = GL_FIXED_ONLY},
};

static const struct rf_texture_unit_state initial_unit = {
    .texgen = {{.mode = GL_EYE_LINEAR, .object_plane = {1, 0}, .eye_plane = {1, 0}},
               {.mode = GL_EYE_LINEAR, .object_plane = {0, 1}, .eye_plane = {0, 1}},
               {.mode = GL_EYE_LINEAR},
               {.mode = GL_EYE_LINEAR}},
    .environment = {.mode = GL_MODULATE,
                    .combine = {GL_MODULATE, GL_MODULATE},
                    .sources = {{GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT},
                                {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT}},
                    .operands = {{GL_SRC_COLOR, GL_SRC_COLOR, GL_SRC_ALPHA},
                                 {GL_SRC_ALPHA, GL_SRC_ALPHA, GL_SRC_ALPHA}},
                    .scale = {1, 1}},
};

static struct rf_light initial_light(float brightness)
{
    return (struct rf_light){.ambient = BLACK,
                             .diffuse = {brightness, brightness, brightness, 1},
                             .specular = {brightness, brightness, brightness, 1},
                             .position = {0, 0, 1, 0},
                             .spot_direction = {0, 0, -1},
                             .spot_cutoff = 180,
                             .attenuation = {1, 0, 0}};
}

static void set_current_values(struct rf_current_state *current)
{
    for (size_t i = 0; i < RF_COUNT(current->values); i++)
        current->values[i].f[3] = 1;
    current->values[RF_ATTRIBUTE_NORMAL].f[2] = 1;
    current->values[RF_ATTRIBUTE_COLOR] = (union rf_vector){.f = WHITE};
    current->values[RF_ATTRIBUTE_EDGE_FLAG].f[0] = 1;
    current->values[RF_ATTRIBUTE_COLOR_INDEX].f[0] = 1;
    for (int i = 0; i < RF_MAX_TEXTURE_COORDS; i++)
        current->raster.texcoords[i][3] = 1;
}

void rf_set_initial_state(struct rf_context *ctx)
{
    struct rf_render_state *state = &ctx->state;
    *state = initial_state;
    set_current_values(&state->current);
    for (int i = 0; i < RF_MATRIX_STACK_COUNT; i++)
        state->matrices[i] = rf_identity_matrix;
    for (int i = 0; i < RF_MAX_LIGHTS; i++)
        state->lighting.lights[i] = initial_light(i == 0);
    for (int i = 0; i < RF_MAX_TEXTURE_UNITS; i++)
        state->texture.units[i] = initial_unit;
    state->point.max_size = rf_max_point_size(ctx->device);
    memset(state->polygon_stipple, 0xff, sizeof state->polygon_stipple);

    rf_state_private(ctx)->hints = (struct rf_hints){
        .quality = {GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE},
        .generate_mipmap = GL_DONT_CARE,
        .texture_compression = GL_DONT_CARE,
        .derivative = GL_DONT_CARE,
    };
}
