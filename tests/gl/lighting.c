/* Lighting, against the equations of section 2.14.1 of OpenGL 2.1 worked out in doubles. */
#include <math.h>
#include <string.h>

#include "support/gl.h"

enum {
    LIGHT_COUNT = 8,
    SCENE_COUNT = 10,
    VERTICES_A_SCENE = 12,
};

struct light {
    bool enabled;
    float colors[3][4]; /* ambient, diffuse, specular */
    float position[4];
    float direction[3];
    float exponent;
    float cutoff;
    float attenuation[3];
};

struct material {
    float colors[4][4]; /* ambient, diffuse, specular, emission */
    float shininess;
};

struct scene {
    struct light lights[LIGHT_COUNT];
    struct material materials[2];
    float ambient[4];
    bool local_viewer;
    bool two_sided;
    bool separate_specular;
};

static const GLenum properties[] = {GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION};

static float between(float low, float high)
{
    static uint32_t state = 1;
    state = state * 1664525 + 1013904223;
    return low + (high - low) * (state >> 8) / (1 << 24);
}

static void fill(float *values, int count, float low, float high)
{
    for (int i = 0; i < count; i++)
        values[i] = between(low, high);
}

static double dot(const double a[3], const double b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* Returns the length that it had. */
static double normalize(double v[3])
{
    double length = sqrt(dot(v, v));
    for (int i = 0; i < 3; i++)
        v[i] /= length;
    return length;
}

/* The factors of a light's three terms. */
static void weigh(const struct light *light, bool local_viewer, float shininess,
                  const double point[3], const double normal[3], double weights[3])
{
    const float *position = light->position;
    double to_light[3];
    double to_eye[3];
    double axis[3];
    for (int i = 0; i < 3; i++) {
        to_light[i] = position[3] ? position[i] / position[3] - point[i] : position[i];
        to_eye[i] = local_viewer ? -point[i] : i == 2;
        axis[i] = light->direction[i];
    }
    double distance = normalize(to_light);
    normalize(to_eye);
    normalize(axis);
    double half[] = {to_light[0] + to_eye[0], to_light[1] + to_eye[1], to_light[2] + to_eye[2]};
    normalize(half);

    const float *k = light->attenuation;
    double strength = position[3] ? 1 / (k[0] + k[1] * distance + k[2] * distance * distance) : 1;
    double on_axis = fmax(-dot(to_light, axis), 0);
    if (light->cutoff != 180)
        strength *= on_axis >= cos(light->cutoff * M_PI / 180) ? pow(on_axis, light->exponent) : 0;
    weights[0] = strength;
    weights[1] = strength * fmax(dot(normal, to_light), 0);
    weights[2] =
        dot(normal, to_light) > 0 ? strength * pow(fmax(dot(normal, half), 0), shininess) : 0;
}

static void shade(const struct scene *scene, const struct material *material, const double point[3],
                  const double normal[3], float color[4])
{
    for (int i = 0; i < 3; i++)
        color[i] = material->colors[3][i] + material->colors[0][i] * scene->ambient[i];
    color[3] = material->colors[1][3];
    for (const struct light *light = scene->lights; light < scene->lights + LIGHT_COUNT; light++) {
        double weights[3];
        weigh(light, scene->local_viewer, material->shininess, point, normal, weights);
        for (int n = 0; n < 9 && light->enabled; n++)
            color[n % 3] +=
                weights[n / 3] * material->colors[n / 3][n % 3] * light->colors[n / 3][n % 3];
    }
}

static struct light random_light(void)
{
    struct light light = {.enabled = between(0, 1) < 0.4f, .attenuation = {1}, .cutoff = 180};
    for (int i = 0; i < 3; i++)
        fill(light.colors[i], 4, 0, 1);
    fill(light.position, 3, -3, 3);
    light.position[3] = (int)between(0, 3);
    for (int i = 0; i < 3; i++)
        light.direction[i] = between(-1, 1) - light.position[i];
    light.exponent = (int)between(0, 3);
    if (between(0, 1) < 0.5f)
        light.cutoff = between(30, 90);
    if (between(0, 1) < 0.5f)
        fill(light.attenuation, 3, 0.2f, 1);
    return light;
}

static void load_light(GLenum name, const struct light *light)
{
    (light->enabled ? glEnable : glDisable)(name);
    for (int i = 0; i < 3; i++) {
        glLightfv(name, properties[i], light->colors[i]);
        glLightf(name, GL_CONSTANT_ATTENUATION + i, light->attenuation[i]);
    }
    glLightfv(name, GL_POSITION, light->position);
    glLightfv(name, GL_SPOT_DIRECTION, light->direction);
    glLightf(name, GL_SPOT_EXPONENT, light->exponent);
    glLightf(name, GL_SPOT_CUTOFF, light->cutoff);
}

static struct scene load_random_scene(int number)
{
    struct scene scene = {
        .local_viewer = number & 1,
        .two_sided = number & 2,
        .separate_specular = number & 4,
    };
    for (int i = 0; i < LIGHT_COUNT; i++) {
        scene.lights[i] = random_light();
        load_light(GL_LIGHT0 + i, &scene.lights[i]);
    }
    for (int face = 0; face < 2; face++) {
        struct material *material = &scene.materials[face];
        for (int i = 0; i < 4; i++) {
            fill(material->colors[i], 4, 0, 1);
            glMaterialfv(GL_FRONT + face, properties[i], material->colors[i]);
        }
        material->shininess = number % 5 * between(0, 4);
        glMaterialf(GL_FRONT + face, GL_SHININESS, material->shininess);
    }
    fill(scene.ambient, 4, 0, 1);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, scene.ambient);
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, scene.local_viewer);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, scene.two_sided);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL,
                  scene.separate_specular ? GL_SEPARATE_SPECULAR_COLOR : GL_SINGLE_COLOR);
    return scene;
}

/* Covers the target with the colour of one vertex. */
static void draw_vertex(const double point[3], bool back)
{
    glShadeModel(GL_FLAT);
    glFrontFace(back ? GL_CW : GL_CCW);
    glBegin(GL_TRIANGLES);
    glVertex2f(20, -3);
    glVertex2f(-3, 20);
    glVertex3d(point[0], point[1], point[2]);
    glEnd();
}

static void begin_lighting(void)
{
    rf_float_target(GL_RGBA32F_ARB, 4, 4);
    glClampColorARB(GL_CLAMP_VERTEX_COLOR_ARB, GL_FALSE);
    glEnable(GL_LIGHTING);
}

static void check_vertices(const struct scene *scene)
{
    for (int i = 0; i < VERTICES_A_SCENE; i++) {
        double point[] = {between(-1, 0), between(-1, 0), between(-1, 1)};
        double normal[] = {between(-1, 1), between(-1, 1), between(-1, 1)};
        glNormal3dv(normal);
        draw_vertex(point, i % 2);

        bool back = i % 2 && scene->two_sided;
        for (int n = 0; back && n < 3; n++)
            normal[n] = -normal[n];
        float c[4];
        shade(scene, &scene->materials[back], point, normal, c);
        rf_expect_pixel_near(3, 3, 2e-3f * fmaxf(1, c[0] + c[1] + c[2]), c[0], c[1], c[2], c[3]);
    }
}

static void random_scenes_follow_the_equation(void **state)
{
    begin_lighting();
    for (int number = 0; number < SCENE_COUNT; number++) {
        struct scene scene = load_random_scene(number);
        check_vertices(&scene);
    }
}

static void materials_follow_the_color(void **state)
{
    static const struct {
        GLenum face;
        GLenum mode;
        unsigned tracked; /* four bits for each face, in the order of `properties` */
    } cases[] = {
        {GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, 0x33},
        {GL_FRONT, GL_AMBIENT, 0x01},
        {GL_BACK, GL_DIFFUSE, 0x20},
        {GL_FRONT, GL_SPECULAR, 0x04},
        {GL_FRONT_AND_BACK, GL_EMISSION, 0x88},
    };
    begin_lighting();
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        struct scene scene = load_random_scene(2);
        const float color[] = {0.9f, 0.1f, 0.5f, 0.25f};
        glColorMaterial(cases[i].face, cases[i].mode);
        glEnable(GL_COLOR_MATERIAL);
        glColor4fv(color);
        for (int bit = 0; bit < 8; bit++) {
            if (cases[i].tracked >> bit & 1)
                memcpy(scene.materials[bit / 4].colors[bit % 4], color, sizeof color);
        }
        check_vertices(&scene);
        glDisable(GL_COLOR_MATERIAL);
    }
}

/* With the default light and material, a vertex is 0.04 + 0.8 times the z of its normal. */
static void expect_normal_z(float z)
{
    draw_vertex((const double[3]){0}, false);
    float grey = 0.04f + 0.8f * z;
    rf_expect_pixel_near(3, 3, 1e-4f, grey, grey, grey, 1);
}

static void normals_are_transformed_and_scaled(void **state)
{
    begin_lighting();
    glEnable(GL_LIGHT0);
    glNormal3f(0.6f, 0, 1.6f);
    glScalef(1, 1, 2);
    expect_normal_z(0.8f);
    glEnable(GL_RESCALE_NORMAL);
    expect_normal_z(1.6f);
    glNormal3f(1.2f, 0, 3.2f);
    glEnable(GL_NORMALIZE);
    expect_normal_z(0.8f);
}

static void separate_specular_is_added_after_texturing(void **state)
{
    static const GLubyte black[4] = {0, 0, 0, 255};
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, black);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glMaterialfv(GL_FRONT, GL_SPECULAR, (const float[]){0.2f, 0.4f, 0.6f, 0});
    rf_draw_quad(1, 1);
    rf_expect_pixel_near(9, 9, RF_UNORM8, 0, 0, 0, 1);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    rf_draw_quad(1, 1);
    rf_expect_pixel_near(9, 9, RF_UNORM8, 0.2f, 0.4f, 0.6f, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(random_scenes_follow_the_equation),
        RF_GL_TEST(materials_follow_the_color),
        RF_GL_TEST(normals_are_transformed_and_scaled),
        RF_GL_TEST(separate_specular_is_added_after_texturing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
