/* Mirror balls under a low sun, in RGB9E5: a range of thousands to one in 32 bits a texel. The sky
 * is uploaded in that format; the frame is drawn in floats, copied into it, and tone mapped. */
#include "common/pass.h"

#include <stdint.h>

enum {
    SIZE = PICTURE_SIZE,
    SKY_SIZE = 512
};

static const float exposure = 0.9f;

/* The sky is seen as from below, with the horizon at the edge of the texture's circle. */
static const char trace[] =
    "#version 120\n"
    "uniform sampler2D sky;\n"
    "const vec4 balls[3] = vec4[](vec4(0.5, 1, 0, 1), vec4(-1.2, 0.6, -0.8, 0.6),\n"
    "                             vec4(1.1, 0.35, -1.7, 0.35));\n"
    "const vec3 tints[3] = vec3[](vec3(0.8), vec3(0.9, 0.6, 0.25), vec3(0.3, 0.6, 0.9));\n"
    "vec3 trace(vec3 from, vec3 ray) {\n"
    "    vec3 tint = vec3(1);\n"
    "    for (int bounce = 0; bounce < 5; bounce++) {\n"
    "        float nearest = ray.y < 0.0 ? -from.y / ray.y : 1e9;\n"
    "        vec3 at = from + nearest * ray;\n"
    "        vec3 normal = vec3(0, 1, 0);\n"
    "        float tile = mod(floor(at.x) + floor(at.z), 2.0) * exp(-0.08 * nearest);\n"
    "        vec3 color = vec3(0.08 + 0.3 * tile + 0.5 * pow(1.0 + min(ray.y, 0.0), 16.0));\n"
    "        for (int i = 0; i < 3; i++) {\n"
    "            vec3 centre = balls[i].xyz - from;\n"
    "            float along = dot(centre, ray);\n"
    "            float square = along * along - dot(centre, centre) + balls[i].w * balls[i].w;\n"
    "            float reach = along - sqrt(max(square, 0.0));\n"
    "            if (square > 0.0 && reach > 0.001 && reach < nearest) {\n"
    "                nearest = reach;\n"
    "                normal = (reach * ray - centre) / balls[i].w;\n"
    "                color = tints[i];\n"
    "            }\n"
    "        }\n"
    "        if (nearest >= 1e9) break;\n"
    "        from += nearest * ray;\n"
    "        ray = reflect(ray, normalize(normal));\n"
    "        tint *= color;\n"
    "    }\n"
    "    return tint * texture2D(sky, 0.5 + 0.49 * ray.xz / (1.0 + abs(ray.y))).rgb;\n"
    "}\n"
    "void main() {\n"
    "    vec3 sum = vec3(0);\n"
    "    for (int i = 0; i < 4; i++) {\n"
    "        vec2 pixel = gl_FragCoord.xy + vec2(i / 2, i - i / 2 * 2) / 2.0 - 0.25;\n"
    "        sum += trace(vec3(0, 1.2, -5), normalize(vec3(pixel - vec2(256, 270), 600)));\n"
    "    }\n"
    "    gl_FragColor = vec4(sum / 4.0, 1);\n"
    "}\n";

static const char tone_map[] =
    "uniform sampler2D frame;\n"
    "uniform float exposure;\n"
    "void main() {\n"
    "    vec3 light = exposure * texture2D(frame, gl_FragCoord.xy / 512.0).rgb;\n"
    "    gl_FragColor = vec4(sqrt(light / (1.0 + light)), 1);\n"
    "}\n";

static float sky[SKY_SIZE][SKY_SIZE][3];
static float frame[SIZE * SIZE][3];
static float decoded[SIZE * SIZE][3];
static float shown[SIZE * SIZE][3];
static uint32_t packed[SIZE * SIZE];

static void make_sky(void)
{
    static const float zenith[3] = {0.03f, 0.12f, 0.5f};
    static const float horizon[3] = {2.2f, 0.8f, 0.25f};
    static const float sun[3] = {1, 0.6f, 0.25f};
    for (int y = 0; y < SKY_SIZE; y++) {
        for (int x = 0; x < SKY_SIZE; x++) {
            float u = 2.0f * x / SKY_SIZE - 1;
            float v = 2.0f * y / SKY_SIZE - 1;
            float low = powf(fminf(hypotf(u, v), 1), 7);
            float from_sun = hypotf(u + 0.22f, v - 0.8f);
            float glare = 4000 * expf(-9000 * from_sun * from_sun) + 12 * expf(-18 * from_sun);
            for (int i = 0; i < 3; i++)
                sky[y][x][i] = zenith[i] * (1 - low) + horizon[i] * low + sun[i] * glare;
        }
    }
}

static void bind_new_texture(GLenum filter)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
}

static void draw(const char *shader, struct grid target)
{
    GLuint program = glCreateProgram();
    glsl_attach(program, GL_FRAGMENT_SHADER, shader);
    glsl_link(program);
    glUniform1f(glGetUniformLocation(program, "exposure"), exposure);
    use_target(target);
    glRecti(0, 0, SIZE, SIZE);
}

/* Three 9-bit mantissas share a 5-bit exponent, so each is within half a step of the truth. */
static void check_encoding(void)
{
    static float errors[SIZE * SIZE][3];
    static float none[SIZE * SIZE][3];
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_UNSIGNED_INT_5_9_9_9_REV_EXT, packed);
    float brightest = 0;
    for (int i = 0; i < SIZE * SIZE; i++) {
        float step = ldexpf(1, (int)(packed[i] >> 27) - 15 - 9);
        for (int j = 0; j < 3; j++) {
            decoded[i][j] = step * (packed[i] >> 9 * j & 511);
            errors[i][j] = (decoded[i][j] - frame[i][j]) / step;
            brightest = fmaxf(brightest, decoded[i][j]);
        }
    }
    sample_check("the encoded frame, in steps", *errors, *none, SIZE * SIZE * 3, 0.5f);
    sample_check("the sun's brightness", &brightest, &(float){4010}, 1, 0.1f);
}

int main(int argc, char **argv)
{
    sample_start(argc, argv, "GL_EXT_texture_shared_exponent GL_ARB_texture_float");
    make_sky();
    bind_new_texture(GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB9_E5_EXT, SKY_SIZE, SKY_SIZE, 0, GL_RGB, GL_FLOAT, sky);
    struct grid target = grid_create(GL_RGBA32F_ARB, SIZE, NULL);
    draw(trace, target);
    grid_read(target, GL_RGB, frame);

    bind_new_texture(GL_NEAREST);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB9_E5_EXT, 0, 0, SIZE, SIZE, 0);
    check_encoding();

    draw(tone_map, picture);
    grid_read(picture, GL_RGB, shown);
    for (int i = 0; i < SIZE * SIZE * 3; i++) {
        float light = exposure * decoded[i / 3][i % 3];
        decoded[i / 3][i % 3] = sqrtf(light / (1 + light));
    }
    sample_check("the tone-mapped picture", *shown, *decoded, SIZE * SIZE * 3, 1.01f / 255);
    return sample_finish();
}
