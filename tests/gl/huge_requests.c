/* Valid calls that ask for hours of work, or for more memory than there is. Each either has little
 * to do or gives GL_OUT_OF_MEMORY, and the context carries on. */
#include <math.h>

#include "support/gl.h"
#include "support/process.h"

enum {
    SIZE = RF_TEST_SIZE
};

static void expect_refusal(void)
{
    rf_expect_error(GL_OUT_OF_MEMORY);
    rf_expect_rect(0, 0, SIZE, SIZE, 0, 0, 0, 0, 0);
    glRectf(-1, -1, 1, 1);
    rf_expect_rect(0, 0, SIZE, SIZE, 0, 1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

static void draws_that_no_array_bounds(void **state)
{
    rf_load_program("!!VP1.0 MOV o[HPOS], v[0]; MOV o[COL0], v[COL0]; END");
    glDrawArrays(GL_POINTS, 0, INT32_MAX);
    expect_refusal();
    glDrawElements(GL_POINTS, 2, GL_UNSIGNED_INT, (const GLuint[]){0, INT32_MAX});
    expect_refusal();

    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, 64, NULL, GL_STATIC_DRAW);
    glVertexAttribPointer(1, 4, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(1);
    glDrawArrays(GL_QUADS, 0, INT32_MAX);
    expect_refusal();
}

static void a_primitive_that_goes_on_and_on(void **state)
{
    enum {
        UNITS = 8,
        VERTICES = (1 << 30) / (UNITS * sizeof(float[4]))
    };
    glBegin(GL_POINTS);
    glVertex2f(0, 0);
    for (int unit = 0; unit < UNITS; unit++)
        glMultiTexCoord1f(GL_TEXTURE0 + unit, 1);
    for (int i = 0; i < VERTICES; i++)
        glVertex2f(0, 0);
    glEnd();
    expect_refusal();
}

static void a_context_can_go_in_the_middle_of_a_primitive(void **state)
{
    const struct rf_test_context *first = *state;
    struct rf_test_context second = rf_open_context(NULL, 1, 1, first->context);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glRectf(-1, -1, 1, 1);
    glBegin(GL_TRIANGLES);
    glVertex2f(0, 0);
    rf_close_context(&second);
    rf_use_context(first);
    assert_false(glIsList(1));
}

static void an_outline_of_millions_of_corners(void **state)
{
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glBegin(GL_POLYGON);
    for (int i = 0; i < 1 << 21; i++)
        glVertex2f(0, 0);
    glEnd();
    rf_expect_error(GL_OUT_OF_MEMORY);
}

static void evaluator_meshes(void **state)
{
    glEnable(GL_MAP1_VERTEX_3);
    glEnable(GL_MAP2_VERTEX_3);
    glEvalMesh1(GL_POINT, INT32_MIN, INT32_MAX);
    expect_refusal();
    glEvalMesh2(GL_POINT, INT32_MIN, INT32_MAX, INT32_MIN, INT32_MAX);
    expect_refusal();
    glEvalMesh2(GL_LINE, 0, 0, 0, INT32_MAX);
    expect_refusal();
    glEvalMesh2(GL_FILL, 0, 1 << 15, 0, 1 << 15);
    expect_refusal();
    glEvalMesh2(GL_FILL, 1, 0, INT32_MIN, INT32_MAX);
}

static void a_list_that_calls_itself_twice(void **state)
{
    glNewList(1, GL_COMPILE);
    glPushName(0);
    glCallList(1);
    glCallList(1);
    glPopName();
    glEndList();
    glSelectBuffer(0, NULL);
    glRenderMode(GL_SELECT);
    glCallList(1);
    assert_int_equal(rf_get_integer(GL_NAME_STACK_DEPTH), 0); /* every list that began has ended */
    glRenderMode(GL_RENDER);
    expect_refusal();
}

static void lists_that_each_call_the_next_many_times(void **state)
{
    enum {
        DEPTH = 8,
        CALLS = 256
    };
    for (GLuint list = 1; list <= DEPTH; list++) {
        glNewList(list, GL_COMPILE);
        for (int i = 0; i < CALLS; i++)
            glCallList(list + 1);
        glEndList();
    }
    glCallList(1);
    expect_refusal();

    glNewList(DEPTH + 1, GL_COMPILE);
    glTranslatef(1, 0, 0);
    glEndList();
    glCallList(DEPTH - 1);
    float matrix[16];
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    assert_true(matrix[12] == CALLS * CALLS);
}

static void billions_of_names(void **state)
{
    enum {
        COUNT = sizeof(size_t) > 4 ? INT32_MAX : 1 << 27
    };
    const size_t size = (size_t)COUNT * sizeof(GLuint);
    GLuint *names = rf_map_zeros(size);
    assert_non_null(names);
    void(APIENTRY *const generators[])(GLsizei, GLuint *) = {
        glGenTextures, glGenBuffers, glGenQueries, glGenProgramsARB, glGenFramebuffersEXT};
    for (size_t i = 0; i < sizeof generators / sizeof *generators; i++) {
        generators[i](COUNT, names);
        rf_expect_error(GL_OUT_OF_MEMORY);
        assert_int_equal(names[0], 0);
    }
    rf_unmap_zeros(names, size);

    /* Section 5.4: no error, but no names. */
    assert_int_equal(glGenLists(INT32_MAX), 0);
    GLuint list = glGenLists(2);
    glDeleteLists(UINT32_MAX, INT32_MAX);
    assert_true(glIsList(list));
    glDeleteLists(0, INT32_MAX);
    assert_false(glIsList(list + 1));
}

static void draw_line(float from, float to, float y)
{
    glBegin(GL_LINES);
    glVertex2f(from, y);
    glVertex2f(to, y);
    glEnd();
}

static void stippled_lines_without_end(void **state)
{
    glOrtho(0, SIZE, 0, SIZE, -1, 1);
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(1, 0x00ff);
    draw_line(0.5f, 1e30f, 0.5f);
    rf_expect_rect(0, 0, 8, 1, 0, 1, 1, 1, 1);
    rf_expect_rect(8, 0, 8, 1, 0, 0, 0, 0, 0);

    /* Section 2.1.1 leaves these results open, so long as GL goes on. */
    glLineWidth(1e30f);
    draw_line(-1e30f, 1e30f, 1.5f);
    draw_line(0, INFINITY, 2.5f);
    draw_line(NAN, 0, 3.5f);
    glEnable(GL_LINE_SMOOTH);
    glViewport(INT32_MAX, INT32_MIN, INT32_MAX, INT32_MAX);
    draw_line(0.5f, 1e30f, 0.5f);
    glFinish();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(draws_that_no_array_bounds),
        RF_GL_TEST(a_primitive_that_goes_on_and_on),
        RF_GL_TEST(a_context_can_go_in_the_middle_of_a_primitive),
        RF_GL_TEST(an_outline_of_millions_of_corners),
        RF_GL_TEST(evaluator_meshes),
        RF_GL_TEST(a_list_that_calls_itself_twice),
        RF_GL_TEST(lists_that_each_call_the_next_many_times),
        RF_GL_TEST(billions_of_names),
        RF_GL_TEST(stippled_lines_without_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
