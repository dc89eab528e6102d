/* What the host program does to its process changes no result. */
#include <locale.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __SSE__
#include <xmmintrin.h>
#endif

#include "support/gl.h"

static void numbers_ignore_a_decimal_comma(void **state)
{
    assert_non_null(setlocale(LC_ALL, "de_DE.UTF-8"));
    assert_string_equal(localeconv()->decimal_point, ",");
    rf_float_target(GL_FLOAT_RGBA32_NV, 1, 1);
    rf_load_program("!!FP1.0 MOV o[COLR], {1.5, 0.1, 2.5e-3, .25}; END");
    rf_draw_quad(1, 1);
    rf_expect_pixel(0, 0, 1.5f, 0.1f, 2.5e-3f, 0.25f);
    rf_load_glsl(NULL, "#version 120\nuniform float u = 7.5; const float c = 0.1 * 2.0;"
                       "void main() { gl_FragColor = vec4(u, c, 1.25e2, .5); }");
    rf_draw_quad(1, 1);
    rf_expect_pixel(0, 0, 7.5f, 0.2f, 125, 0.5f);
    setlocale(LC_ALL, "C");
}

static void denormals_survive_flush_to_zero(void **state)
{
#ifdef __SSE__
    enum {
        FLUSH_TO_ZERO = 0x8000,
        DENORMALS_ARE_ZERO = 0x40
    };
    static const GLushort halves[4] = {0x0001, 0x83ff, 0x0200, 0x3c00};
    static const float floats[4] = {0x1p-24f, -0x3ffp-24f, 0x1p-15f, 1};
    static const uint32_t tiny[4] = {1, 0x807fffff, 0x00400000, 0};
    unsigned control = _mm_getcsr();
    _mm_setcsr(control | FLUSH_TO_ZERO | DENORMALS_ARE_ZERO);

    GLushort read_halves[4];
    rf_float_texture(GL_FLOAT_RGBA16_NV, 1, 1, floats);
    glGetTexImage(GL_TEXTURE_RECTANGLE_NV, 0, GL_RGBA, GL_HALF_FLOAT_NV, read_halves);
    assert_memory_equal(read_halves, halves, sizeof halves);
    rf_float_target(GL_FLOAT_RGBA32_NV, 1, 1);
    rf_load_program("!!FP1.0 TEX H0, f[WPOS], TEX0, RECT; MOVH o[COLR], H0; END");
    rf_draw_quad(1, 1);
    rf_expect_pixel(0, 0, floats[0], floats[1], floats[2], floats[3]);

    uint32_t read_tiny[4];
    rf_float_texture(GL_FLOAT_RGBA32_NV, 1, 1, (const void *)tiny);
    rf_load_program("!!FP1.0 TEX o[COLR], f[WPOS], TEX0, RECT; END");
    rf_draw_quad(1, 1);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, read_tiny);
    assert_memory_equal(read_tiny, tiny, sizeof tiny);

    assert_true(_mm_getcsr() & FLUSH_TO_ZERO);
    _mm_setcsr(control);
#else
    skip();
#endif
}

enum {
    THREADS = 4,
    ROUNDS = 50
};

struct worker {
    struct rf_test_context context;
    GLuint program;
    GLuint texture;
    int number;
    bool right;
};

/* Multiplies the shared texture by the thread's number, while making and deleting other objects. */
static void *work(void *argument)
{
    struct worker *worker = argument;
    const struct rf_test_context *context = &worker->context;
    worker->right = glXMakeContextCurrent(rf_test_display(), context->pbuffer, context->pbuffer,
                                          context->context);
    for (int round = 0; round < ROUNDS; round++) {
        GLuint target = rf_float_target(GL_FLOAT_R32_NV, 8, 8);
        glBindTexture(GL_TEXTURE_RECTANGLE_NV, worker->texture);
        glBindProgramNV(GL_FRAGMENT_PROGRAM_NV, worker->program);
        glEnable(GL_FRAGMENT_PROGRAM_NV);
        glMultiTexCoord1f(GL_TEXTURE1, worker->number * round);
        rf_draw_quad(1, 1);
        float result = -1;
        glReadPixels(3, 3, 1, 1, GL_RED, GL_FLOAT, &result);
        worker->right &= result == 3 * worker->number * round;
        glDeleteTextures(1, &target);
    }
    worker->right &= glGetError() == GL_NO_ERROR;
    glXMakeContextCurrent(rf_test_display(), None, None, NULL);
    return NULL;
}

static void threads_share_objects(void **state)
{
    struct rf_test_context first = rf_open_context(NULL, 1, 1, NULL);
    GLuint texture = rf_float_texture(GL_FLOAT_R32_NV, 1, 1, (float[]){3, 0, 0, 0});
    GLuint program =
        rf_load_program("!!FP1.0 TEX R0, f[TEX0], TEX0, RECT; MUL o[COLR], R0, f[TEX1].x; END");
    struct worker workers[THREADS];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        workers[i] = (struct worker){rf_open_context(NULL, 1, 1, first.context), program, texture,
                                     i + 1, false};
    }
    rf_use_context(&first);
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, work, &workers[i]), 0);
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        assert_true(workers[i].right);
    }
    rf_close_context(&first);
}

static void a_forked_child_can_exit(void **state)
{
    int status = -1;
    rf_draw_quad(1, 1);
    glFlush();
    fflush(NULL);
    pid_t child = fork();
    if (child == 0)
        exit(7);
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFEXITED(status) && WEXITSTATUS(status) == 7);
    rf_expect_pixel(0, 0, 1, 1, 1, 1);
}

static pthread_barrier_t drawing;

static void *draw_for_ever(void *argument)
{
    rf_use_context(argument);
    for (unsigned frame = 0;; frame++) {
        rf_draw_quad(1, 1);
        glFinish();
        if (frame == 0)
            pthread_barrier_wait(&drawing);
    }
    return NULL;
}

static int exit_while_drawing(void)
{
    int status = -1;
    pid_t child = fork();
    if (child == 0) {
        pthread_t thread;
        struct rf_test_context context = rf_open_context(NULL, 256, 256, NULL);
        glXMakeContextCurrent(rf_test_display(), None, None, NULL);
        pthread_barrier_init(&drawing, NULL, 2);
        pthread_create(&thread, NULL, draw_for_ever, &context);
        pthread_barrier_wait(&drawing);
        exit(7);
    }
    waitpid(child, &status, 0);
    return status;
}

static void the_process_can_exit_while_a_thread_draws(void **state)
{
    for (int i = 0; i < 3; i++) {
        int status = exit_while_drawing();
        assert_true(WIFEXITED(status) && WEXITSTATUS(status) == 7);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_process_can_exit_while_a_thread_draws), /* before this one uses GL */
        RF_GL_TEST(numbers_ignore_a_decimal_comma),
        RF_GL_TEST(denormals_survive_flush_to_zero),
        cmocka_unit_test(threads_share_objects),
        RF_GL_TEST(a_forked_child_can_exit),
    };
    XInitThreads();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
