#include "software/transform.h"

#include <math.h>

#include "base/macros.h"
#include "colors.h"

enum {
    TEXCOORD_BITS = RF_BIT(RF_MAX_TEXTURE_COORDS) - 1,
};

/* A vertex in eye space. */
struct eye_vertex {
    float position[4];
    float normal[4];
};

static float dot3(const float *a, const float *b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static float dot4(const float *a, const float *b)
{
    return dot3(a, b) + a[3] * b[3];
}

/* Returns the length that the vector had. */
static float normalize(float vector[3])
{
    float length = sqrtf(dot3(vector, vector));
    for (int i = 0; i < 3 && length > 0; i++)
        vector[i] /= length;
    return length;
}

void rf_start_transform(struct rf_transform *transform, const struct rf_render_state *state,
                        uint32_t varyings)
{
    *transform = (struct rf_transform){
        .state = state,
        .varyings = varyings,
        .to_clip = rf_named_matrix(state, RF_MATRIX_MODELVIEW_PROJECTION),
        .tracked_materials = rf_tracked_materials(&state->lighting),
    };
    struct rf_matrix inverse = rf_matrix_invert(&state->matrices[RF_MATRIX_MODELVIEW]);
    transform->normal_matrix = rf_matrix_transpose(&inverse);

    float *m = transform->normal_matrix.m;
    float length = sqrtf(dot3(&m[8], &m[8]));
    for (int i = 0; i < 16 && state->transform.rescale_normal && length > 0; i++)
        m[i] /= length;
}

uint32_t rf_transform_inputs(const struct rf_transform *transform)
{
    uint32_t inputs =
        RF_BIT(RF_ATTRIBUTE_POSITION) | RF_BIT(RF_ATTRIBUTE_NORMAL) | RF_BIT(RF_ATTRIBUTE_FOG);
    inputs |= (transform->varyings >> RF_VARYING_TEXCOORD0 & TEXCOORD_BITS)
              << RF_ATTRIBUTE_TEXCOORD0;
    if (transform->varyings & RF_FRONT_COLORS) {
        inputs |= RF_BIT(RF_ATTRIBUTE_COLOR) | RF_BIT(RF_ATTRIBUTE_SECONDARY_COLOR);
        inputs |= RF_BIT(RF_VERTEX_VALUE_COUNT) - RF_BIT(RF_ATTRIBUTE_MATERIAL0);
    }
    return inputs;
}

/* How one light reaches a vertex. */
struct incidence {
    float direction[3]; /* towards the light */
    float half_vector[3];
    float strength; /* attenuation times the spot factor */
};

static float spot_factor(const struct rf_light *light, const float direction[3])
{
    if (light->spot_cutoff == 180)
        return 1;
    float axis[3] = {light->spot_direction[0], light->spot_direction[1], light->spot_direction[2]};
    normalize(axis);
    float cosine = fmaxf(-dot3(direction, axis), 0);
    return cosine >= cos(light->spot_cutoff * (M_PI / 180)) ? powf(cosine, light->spot_exponent)
                                                            : 0;
}

static struct incidence find_incidence(const struct rf_lighting_state *lighting,
                                       const struct rf_light *light, const float position[4])
{
    struct incidence result = {.strength = 1};
    bool local = light->position[3] != 0;
    float w = position[3] != 0 ? position[3] : 1;
    float to_viewer[3] = {0, 0, 1};
    for (int i = 0; i < 3; i++) {
        result.direction[i] =
            local ? light->position[i] / light->position[3] - position[i] / w : light->position[i];
        if (lighting->local_viewer)
            to_viewer[i] = -position[i] / w;
    }
    float distance = normalize(result.direction);
    if (local) {
        const float *k = light->attenuation;
        result.strength = 1 / (k[0] + k[1] * distance + k[2] * distance * distance);
    }
    result.strength *= spot_factor(light, result.direction);

    normalize(to_viewer);
    for (int i = 0; i < 3; i++)
        result.half_vector[i] = result.direction[i] + to_viewer[i];
    normalize(result.half_vector);
    return result;
}

static void light_face(const struct rf_transform *transform, const float *const *inputs,
                       const struct eye_vertex *eye, unsigned face, struct rf_shaded_vertex *vertex)
{
    const struct rf_lighting_state *lighting = &transform->state->lighting;
    const float *material[RF_MATERIAL_PROPERTY_COUNT];
    for (unsigned i = 0; i < RF_MATERIAL_PROPERTY_COUNT; i++) {
        unsigned bit = face * RF_MATERIAL_PROPERTY_COUNT + i;
        bool tracked = transform->tracked_materials & RF_BIT(bit);
        material[i] = inputs[tracked ? RF_ATTRIBUTE_COLOR : RF_ATTRIBUTE_MATERIAL0 + bit];
    }
    float *primary = vertex->varyings[face == RF_BACK ? RF_VARYING_BACK_COLOR : RF_VARYING_COLOR];
    float *secondary = vertex->varyings[face == RF_BACK ? RF_VARYING_BACK_SECONDARY_COLOR
                                                        : RF_VARYING_SECONDARY_COLOR];
    float *highlight = lighting->color_control == GL_SINGLE_COLOR ? primary : secondary;
    for (int c = 0; c < 3; c++) {
        primary[c] = material[RF_MATERIAL_EMISSION][c] +
                     material[RF_MATERIAL_AMBIENT][c] * lighting->model_ambient[c];
        secondary[c] = 0;
    }
    primary[3] = material[RF_MATERIAL_DIFFUSE][3];
    secondary[3] = 1;

    float sign = face == RF_BACK ? -1 : 1;
    for (const struct rf_light *light = lighting->lights; light < &lighting->lights[RF_MAX_LIGHTS];
         light++) {
        if (!light->enabled)
            continue;
        struct incidence incidence = find_incidence(lighting, light, eye->position);
        float diffuse = fmaxf(sign * dot3(eye->normal, incidence.direction), 0);
        float facing = fmaxf(sign * dot3(eye->normal, incidence.half_vector), 0);
        float specular = diffuse > 0 ? powf(facing, material[RF_MATERIAL_SHININESS][0]) : 0;
        for (int c = 0; c < 3; c++) {
            primary[c] += incidence.strength *
                          (material[RF_MATERIAL_AMBIENT][c] * light->ambient[c] +
                           diffuse * material[RF_MATERIAL_DIFFUSE][c] * light->diffuse[c]);
            highlight[c] += incidence.strength * specular * material[RF_MATERIAL_SPECULAR][c] *
                            light->specular[c];
        }
    }
}

static void write_colors(const struct rf_transform *transform, const float *const *inputs,
                         const struct eye_vertex *eye, struct rf_shaded_vertex *vertex)
{
    const struct rf_lighting_state *lighting = &transform->state->lighting;
    if (!lighting->enabled) {
        memcpy(vertex->varyings[RF_VARYING_COLOR], inputs[RF_ATTRIBUTE_COLOR], sizeof(float[4]));
        memcpy(vertex->varyings[RF_VARYING_SECONDARY_COLOR], inputs[RF_ATTRIBUTE_SECONDARY_COLOR],
               sizeof(float[4]));
        return;
    }
    light_face(transform, inputs, eye, RF_FRONT, vertex);
    if (transform->varyings >> RF_VARYING_BACK_COLOR & RF_FRONT_COLORS)
        light_face(transform, inputs, eye, RF_BACK, vertex);
}

static float generate(const struct rf_texgen *texgen, int coordinate, const float object[4],
                      const struct eye_vertex *eye)
{
    if (texgen->mode == GL_OBJECT_LINEAR)
        return dot4(texgen->object_plane, object);
    if (texgen->mode == GL_EYE_LINEAR)
        return dot4(texgen->eye_plane, eye->position);
    if (texgen->mode == GL_NORMAL_MAP)
        return eye->normal[coordinate];

    float reflection[4] = {eye->position[0], eye->position[1], eye->position[2], 0};
    normalize(reflection);
    float projection = 2 * dot3(eye->normal, reflection);
    for (int i = 0; i < 3; i++)
        reflection[i] -= projection * eye->normal[i];
    if (texgen->mode == GL_SPHERE_MAP) {
        reflection[2] += 1;
        normalize(reflection);
        return reflection[coordinate] / 2 + 0.5f;
    }
    return reflection[coordinate];
}

static void write_texcoords(const struct rf_transform *transform, const float *const *inputs,
                            const struct eye_vertex *eye, struct rf_shaded_vertex *vertex)
{
    const struct rf_render_state *state = transform->state;
    RF_FOR_EACH_BIT (unit, transform->varyings >> RF_VARYING_TEXCOORD0 & TEXCOORD_BITS) {
        float coordinates[4];
        for (int i = 0; i < 4; i++) {
            const struct rf_texgen *texgen = &state->texture.units[unit].texgen[i];
            coordinates[i] = texgen->enabled
                                 ? generate(texgen, i, inputs[RF_ATTRIBUTE_POSITION], eye)
                                 : inputs[RF_ATTRIBUTE_TEXCOORD0 + unit][i];
        }
        rf_matrix_transform(vertex->varyings[RF_VARYING_TEXCOORD0 + unit],
                            &state->matrices[RF_MATRIX_TEXTURE0 + unit], coordinates);
    }
}

static float point_size(const struct rf_point_state *point, const float eye[4])
{
    const float *k = point->attenuation;
    float square = dot3(eye, eye);
    float size = point->size / sqrtf(k[0] + k[1] * sqrtf(square) + k[2] * square);
    return RF_CLAMP(size, point->min_size, point->max_size);
}

void rf_transform_vertex(const struct rf_transform *transform, const float *const *inputs,
                         struct rf_shaded_vertex *vertex)
{
    const struct rf_render_state *state = transform->state;
    const float *object = inputs[RF_ATTRIBUTE_POSITION];
    const float *normal = inputs[RF_ATTRIBUTE_NORMAL];
    struct eye_vertex eye = {.normal = {normal[0], normal[1], normal[2], 0}};
    rf_matrix_transform(eye.position, &state->matrices[RF_MATRIX_MODELVIEW], object);
    rf_matrix_transform(eye.normal, &transform->normal_matrix, eye.normal);
    if (state->transform.normalize)
        normalize(eye.normal);

    rf_matrix_transform(vertex->position, &transform->to_clip, object);
    for (int i = 0; i < RF_MAX_CLIP_PLANES; i++)
        vertex->clip_distances[i] = dot4(state->transform.clip_planes[i], eye.position);
    vertex->point_size = point_size(&state->point, eye.position);

    if (transform->varyings & RF_FRONT_COLORS)
        write_colors(transform, inputs, &eye, vertex);
    write_texcoords(transform, inputs, &eye, vertex);
    float fog =
        state->fog.source == GL_FOG_COORD ? inputs[RF_ATTRIBUTE_FOG][0] : fabsf(eye.position[2]);
    memcpy(vertex->varyings[RF_VARYING_FOG], (float[4]){fog, 0, 0, 1}, sizeof(float[4]));
    RF_FOR_EACH_BIT (varying, transform->varyings & ~(RF_BIT(RF_VARYING_RASTER) - 1))
        memcpy(vertex->varyings[varying], (float[4]){0, 0, 0, 1}, sizeof(float[4]));
}
