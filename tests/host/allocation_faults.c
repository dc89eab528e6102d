/* Fails each of the driver's allocations in turn. The program sees GL_OUT_OF_MEMORY or a failed
 * call, what existed before is intact, and the same work then succeeds. */
#include <link.h>
#include <stdlib.h>
#include <string.h>

#include "support/gl.h"

enum {
    SIZE = RF_TEST_SIZE
};

/* NOLINTBEGIN(bugprone-reserved-identifier) */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);
/* NOLINTEND(bugprone-reserved-identifier) */

static uintptr_t driver_start;
static uintptr_t driver_end;
static _Thread_local int countdown; /* the allocation that fails; 0 for none */

static bool fails(const void *caller)
{
    uintptr_t address = (uintptr_t)caller;
    return countdown && address >= driver_start && address < driver_end && --countdown == 0;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
#pragma GCC visibility push(default)
void *malloc(size_t size)
{
    return fails(__builtin_return_address(0)) ? NULL : __libc_malloc(size);
}

void *calloc(size_t count, size_t size)
{
    return fails(__builtin_return_address(0)) ? NULL : __libc_calloc(count, size);
}

void *realloc(void *memory, size_t size)
{
    return fails(__builtin_return_address(0)) ? NULL : __libc_realloc(memory, size);
}

void *reallocarray(void *memory, size_t count, size_t size)
{
    size_t total;
    if (__builtin_mul_overflow(count, size, &total) || fails(__builtin_return_address(0)))
        return NULL;
    return __libc_realloc(memory, total);
}
#pragma GCC visibility pop
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

static int find_driver(struct dl_phdr_info *library, size_t size, void *data)
{
    for (int i = 0; strstr(library->dlpi_name, "libGLX_refloat") && i < library->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &library->dlpi_phdr[i];
        if (segment->p_type == PT_LOAD && segment->p_flags & PF_X) {
            driver_start = library->dlpi_addr + segment->p_vaddr;
            driver_end = driver_start + segment->p_memsz;
        }
    }
    return 0;
}

/* Each scene paints the pixel (1, 1) green, and can be run again after it failed anywhere. */
static const float green[4] = {0, 1, 0, 1};

static void run_a_fragment_program(void)
{
    static const char text[] = "!!FP1.0 DECLARE k = 1; TEX R0, f[WPOS], TEX0, RECT;"
                               "MUL o[COLR], R0, k; END";
    glBindTexture(GL_TEXTURE_RECTANGLE_NV, 1);
    glTexParameteri(GL_TEXTURE_RECTANGLE_NV, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_RECTANGLE_NV, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_RECTANGLE_NV, 0, GL_FLOAT_RGBA32_NV, 1, 1, 0, GL_RGBA, GL_FLOAT, green);
    glLoadProgramNV(GL_FRAGMENT_PROGRAM_NV, 1, sizeof text - 1, (const GLubyte *)text);
    glBindProgramNV(GL_FRAGMENT_PROGRAM_NV, 1);
    glEnable(GL_FRAGMENT_PROGRAM_NV);
    glRectf(-1, -1, 1, 1);
}

static void replay_a_list(void)
{
    glNewList(1, GL_COMPILE);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPolygonMode(GL_FRONT_AND_BACK, GL_POINT);
    glPointSize(5);
    glColor4fv(green);
    glBegin(GL_QUAD_STRIP);
    for (int i = 0; i < 100; i++)
        glVertex2f(i / 2 * 0.01f - 0.9f, i % 2 - 0.9f); /* NOLINT(bugprone-integer-division) */
    glEnd();
    glPopAttrib();
    glEndList();
    glCallList(1);
}

static void draw_from_buffers(void)
{
    static const float corners[200][2] = {{-1, -1}, {3, -1}, {-1, 3}};
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, 3, (GLubyte[]){0, 1, 2}, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glColor4fv(green);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, NULL);
    glEndQuery(GL_SAMPLES_PASSED);
}

static void move_pixels(void)
{
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 4, 4);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1);
    glPixelTransferf(GL_GREEN_BIAS, 1);
    glDrawPixels(1, 1, GL_RGB, GL_FLOAT, (float[3]){0});
    glPixelTransferf(GL_GREEN_BIAS, 0);
    glBindTexture(GL_TEXTURE_2D, 2);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 0, 0, 4, 4, 0);
    glGenerateMipmap(GL_TEXTURE_2D);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, 1, 1, 0, 0, SIZE, SIZE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void run_a_shader(void)
{
    static const char *const text = "uniform vec4 u; void main() { gl_FragColor = u; }";
    GLuint program = glCreateProgram();
    GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);
    glShaderSource(shader, 1, &text, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glUseProgram(program);
    glUniform4fv(glGetUniformLocation(program, "u"), 1, green);

    /* The draw runs shaderc, which cannot survive a failed allocation. */
    int remaining = countdown;
    countdown = 0;
    glRectf(-1, -1, 1, 1);
    glFlush();
    countdown = remaining;
}

static bool is_green(void)
{
    float pixel[4] = {0};
    glReadPixels(1, 1, 1, 1, GL_RGBA, GL_FLOAT, pixel);
    return memcmp(pixel, green, sizeof green) == 0;
}

/* Returns whether the scene made that many allocations. */
static bool fail_once(void (*scene)(void), int allocation)
{
    char contents[7];
    struct rf_test_context context = rf_open_context(NULL, SIZE, SIZE, NULL);
    dl_iterate_phdr(find_driver, NULL);
    glBindBuffer(GL_TEXTURE_BUFFER, 9);
    glBufferData(GL_TEXTURE_BUFFER, sizeof contents, "intact", GL_STATIC_DRAW);

    countdown = allocation;
    scene();
    bool painted = is_green();
    bool failed = countdown == 0;
    countdown = 0;
    GLenum error = glGetError();
    if (!painted && error != GL_OUT_OF_MEMORY)
        fail_msg("allocation %d: a wrong result, with error %#x", allocation, error);

    glClear(GL_COLOR_BUFFER_BIT);
    scene();
    if (!is_green())
        fail_msg("allocation %d: the second attempt failed too", allocation);
    glGetBufferSubData(GL_TEXTURE_BUFFER, 0, sizeof contents, contents);
    assert_string_equal(contents, "intact");
    rf_close_context(&context);
    return failed;
}

static void a_scene_survives_each_fault(void **state)
{
    void (*scene)(void) = (void (*)(void)) * state;
    int allocation = 1;
    while (fail_once(scene, allocation))
        allocation++;
    assert_true(allocation > 10);
}

#define SCENE(scene)                                                                       \
    {                                                                                      \
        .name = #scene, .test_func = a_scene_survives_each_fault, .initial_state = (scene) \
    }

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCENE(run_a_fragment_program), SCENE(replay_a_list),
        SCENE(draw_from_buffers),      SCENE(move_pixels),
        SCENE(run_a_shader),
    };
    unsetenv("REFLOAT_VALIDATE"); /* SPIRV-Tools cannot survive a failed allocation */
    setenv("REFLOAT_LOG", "none", 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
