/* glBegin, glEnd and the calls between them mostly go without the driver lock. Here another thread
 * meanwhile replaces every shared object that they use. */
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

#include "support/gl.h"

enum {
    FRAMES = 20,
    NAME = 1 /* of the buffer, the list, the texture and the program */
};

static atomic_bool finished;

/* Each object gets new storage with the same contents, so the picture cannot change. */
static void define_objects(void)
{
    static const float corners[4][2] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    static const char text[] = "!!ARBfp1.0 TEMP t; TEX t, fragment.texcoord, texture, 2D;"
                               "MUL result.color, t, fragment.color; END";
    glBindBuffer(GL_ARRAY_BUFFER, NAME);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STREAM_DRAW);
    glNewList(NAME, GL_COMPILE);
    glColor3f(0, 1, 1);
    glEndList();
    glBindTexture(GL_TEXTURE_2D, NAME);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, (const float[]){1, 1, 0});
    glBindProgramARB(GL_FRAGMENT_PROGRAM_ARB, NAME);
    glProgramStringARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, strlen(text), text);
}

static void *redefine_objects(void *argument)
{
    rf_use_context(argument);
    while (!finished)
        define_objects();
    rf_release_context();
    return NULL;
}

static void draw_quads(void)
{
    for (int quad = 0; quad < 100; quad++) {
        glColor3f(1, 0, 0);
        glBegin(GL_QUADS);
        glCallList(NAME);
        for (int i = 0; i < 3; i++)
            glArrayElement(i);
        glVertex2f(-1, 1);
        glEnd();
    }
}

static void shared_objects_can_change_between_vertices(void **state)
{
    const struct rf_test_context *first = *state;
    struct rf_test_context second = rf_open_context(NULL, 1, 1, first->context);
    rf_use_context(first);
    define_objects();
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnable(GL_FRAGMENT_PROGRAM_ARB);

    pthread_t thread;
    GLubyte pixels[FRAMES][4];
    assert_int_equal(pthread_create(&thread, NULL, redefine_objects, &second), 0);
    for (int frame = 0; frame < FRAMES; frame++) {
        glClear(GL_COLOR_BUFFER_BIT);
        draw_quads();
        glReadPixels(frame, frame, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels[frame]);
    }
    finished = true;
    pthread_join(thread, NULL);
    rf_close_context(&second);
    for (int frame = 0; frame < FRAMES; frame++)
        assert_memory_equal(pixels[frame], ((const GLubyte[]){0, 255, 0, 255}), 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {RF_GL_TEST(shared_objects_can_change_between_vertices)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
