/* Immediate mode and vertex arrays. */
#include "support/gl.h"

#define RED 1, 0, 0, 1
#define GREEN 0, 1, 0, 1
#define BLUE 0, 0, 1, 1
#define NOTHING 0, 0, 0, 0

enum {
    SIZE = RF_TEST_SIZE,
    HALF = SIZE / 2
};

static const float square[4][2] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};

static void expect_all(float red, float green, float blue, float alpha)
{
    rf_expect_rect(0, 0, SIZE, SIZE, RF_UNORM8, red, green, blue, alpha);
    glClear(GL_COLOR_BUFFER_BIT);
}

static void use_square(void)
{
    glVertexPointer(2, GL_FLOAT, 0, square);
    glEnableClientState(GL_VERTEX_ARRAY);
}

/* Table 2.12 of OpenGL 2.1 says which vertex colours a flat polygon. */
static void flat_polygons_take_the_provoking_vertex(void **state)
{
    static const struct {
        GLenum mode;
        int count;
        int corners[6];
        unsigned provoking; /* a mask of the vertices */
    } cases[] = {
        {GL_TRIANGLES, 6, {0, 1, 2, 0, 2, 3}, 1 << 2 | 1 << 5},
        {GL_TRIANGLE_STRIP, 4, {0, 1, 3, 2}, 1 << 2 | 1 << 3},
        {GL_TRIANGLE_FAN, 4, {0, 1, 2, 3}, 1 << 2 | 1 << 3},
        {GL_QUADS, 4, {0, 1, 2, 3}, 1 << 3},
        {GL_QUAD_STRIP, 4, {0, 1, 3, 2}, 1 << 3},
        {GL_POLYGON, 4, {0, 1, 2, 3}, 1 << 0},
    };
    glShadeModel(GL_FLAT);
    glEnable(GL_CULL_FACE);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        glBegin(cases[i].mode);
        for (int vertex = 0; vertex < cases[i].count; vertex++) {
            bool provokes = cases[i].provoking >> vertex & 1;
            glColor3f(!provokes, provokes, 0);
            glVertex2fv(square[cases[i].corners[vertex]]);
        }
        glEnd();
        expect_all(GREEN);
    }
}

static void line_loops_close(void **state)
{
    glOrtho(0, SIZE, 0, SIZE, -1, 1);
    glColor3f(0, 1, 0);
    glBegin(GL_LINE_LOOP);
    glVertex2f(2.5f, 2.5f);
    glVertex2f(20.5f, 2.5f);
    glVertex2f(20.5f, 20.5f);
    glVertex2f(2.5f, 20.5f);
    glEnd();
    rf_expect_rect(2, 4, 1, 15, 0, GREEN);
    rf_expect_rect(4, 4, 15, 15, 0, NOTHING);
}

static void merged_primitives_keep_their_own_attributes(void **state)
{
    glColor3f(1, 0, 0);
    glRectf(-1, -1, 0, 0);
    glColor3f(0, 1, 0);
    glRectf(0, -1, 1, 0);
    glTexCoord2f(5, 5);
    glBegin(GL_TRIANGLES); /* incomplete, so it must not shift the next one's vertices */
    glVertex2f(-1, 1);
    glEnd();
    glBegin(GL_TRIANGLES);
    glColor3f(0, 0, 1);
    glVertex2f(-1, 0);
    glVertex2f(3, 0);
    glVertex2f(-1, 2);
    glEnd();
    glColor3f(1, 1, 1);
    rf_expect_rect(0, 0, HALF, HALF, 0, RED);
    rf_expect_rect(HALF, 0, HALF, HALF, 0, GREEN);
    rf_expect_rect(0, HALF, SIZE, HALF, 0, BLUE);
}

static void a_long_primitive_is_whole(void **state)
{
    enum {
        STEPS = 40000
    };
    glColor3f(0, 1, 0);
    glBegin(GL_QUAD_STRIP);
    for (int i = 0; i <= STEPS; i++) {
        glVertex2f(2.0f * i / STEPS - 1, -1);
        glVertex2f(2.0f * i / STEPS - 1, 1);
    }
    glEnd();
    expect_all(GREEN);
}

/* Table 2.9. */
static void integers_are_normalized(void **state)
{
    float value[4];
    glColor4b(127, -128, 0, 63);
    glGetFloatv(GL_CURRENT_COLOR, value);
    rf_expect_floats(value, ((float[]){1, -1, 1 / 255.0f, 127 / 255.0f}), 4, 1e-7f);
    glVertexAttrib4Nusv(6, (GLushort[]){0, 65535, 13107, 0});
    glGetVertexAttribfv(6, GL_CURRENT_VERTEX_ATTRIB, value);
    rf_expect_floats(value, ((float[]){0, 1, 0.2f, 0}), 4, 1e-7f);
    glMultiTexCoord2hNV(GL_TEXTURE3, 0x3c00, 0xc100);
    glGetVertexAttribfv(8 + 3, GL_CURRENT_VERTEX_ATTRIB, value);
    rf_expect_floats(value, ((float[]){1, -2.5f, 0, 1}), 4, 0);
}

static void arrays_of_every_type_are_read(void **state)
{
    const struct {
        GLenum type;
        size_t size;
        const void *color;
    } cases[] = {
        {GL_BYTE, 3, (GLbyte[]){0, 127, 0}},
        {GL_UNSIGNED_BYTE, 3, (GLubyte[]){0, 255, 0}},
        {GL_SHORT, 6, (GLshort[]){0, INT16_MAX, 0}},
        {GL_UNSIGNED_SHORT, 6, (GLushort[]){0, UINT16_MAX, 0}},
        {GL_INT, 12, (GLint[]){0, INT32_MAX, 0}},
        {GL_UNSIGNED_INT, 12, (GLuint[]){0, UINT32_MAX, 0}},
        {GL_HALF_FLOAT_NV, 6, (GLushort[]){0, 0x3c00, 0}},
        {GL_FLOAT, 12, (GLfloat[]){0, 1, 0}},
        {GL_DOUBLE, 24, (GLdouble[]){0, 1, 0}},
    };
    use_square();
    glEnableClientState(GL_COLOR_ARRAY);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        for (size_t misalignment = 0; misalignment < 2; misalignment++) {
            _Alignas(8) char colors[128];
            size_t size = cases[i].size;
            for (size_t byte = 0; byte < 4 * size; byte++)
                colors[misalignment + byte] = ((const char *)cases[i].color)[byte % size];
            glColorPointer(3, cases[i].type, 0, colors + misalignment);
            glDrawArrays(GL_QUADS, 0, 4);
            expect_all(GREEN);
        }
    }
}

static void interleaved_arrays_are_drawn_by_index(void **state)
{
    struct {
        GLubyte color[4];
        float x, y;
    } vertices[204] = {0};
    for (int i = 0; i < 4; i++) {
        vertices[200 + i].color[1] = vertices[200 + i].color[3] = 255;
        vertices[200 + i].x = square[i][0];
        vertices[200 + i].y = square[i][1];
    }
    glInterleavedArrays(GL_C4UB_V2F, 0, vertices);
    glDrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, (GLubyte[]){200, 201, 202, 203});
    expect_all(GREEN);
    glDrawElements(GL_TRIANGLE_STRIP, 4, GL_UNSIGNED_SHORT, (GLushort[]){200, 201, 203, 202});
    expect_all(GREEN);
    glDrawRangeElements(GL_POLYGON, 0, 1, 4, GL_UNSIGNED_INT, (GLuint[]){200, 201, 202, 203});
    expect_all(GREEN);
    glBegin(GL_TRIANGLE_FAN);
    for (int i = 200; i < 204; i++)
        glArrayElement(i);
    glEnd();
    expect_all(GREEN);
}

static void primitives_restart(void **state)
{
    static const float bars[8][2] = {{-1, -1},   {-1, 1},   {-0.5f, -1}, {-0.5f, 1},
                                     {0.5f, -1}, {0.5f, 1}, {1, -1},     {1, 1}};
    glVertexPointer(2, GL_FLOAT, 0, bars);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_PRIMITIVE_RESTART_NV);
    glPrimitiveRestartIndexNV(999);
    glColor3f(0, 1, 0);
    glDrawElements(GL_TRIANGLE_STRIP, 9, GL_UNSIGNED_SHORT,
                   (GLushort[]){0, 1, 2, 3, 999, 4, 5, 6, 7});
    rf_expect_rect(0, 0, SIZE / 4, SIZE, 0, GREEN);
    rf_expect_rect(SIZE / 4, 0, HALF, SIZE, 0, NOTHING);
    rf_expect_rect(SIZE * 3 / 4, 0, SIZE / 4, SIZE, 0, GREEN);
    glPrimitiveRestartNV();
    rf_expect_error(GL_INVALID_OPERATION);
}

static void generic_arrays_hide_conventional_ones_from_programs(void **state)
{
    static const float reds[4][3] = {{1, 0, 0}, {1, 0, 0}, {1, 0, 0}, {1, 0, 0}};
    static const float greens[4][3] = {{0, 1, 0}, {0, 1, 0}, {0, 1, 0}, {0, 1, 0}};
    use_square();
    glColorPointer(3, GL_FLOAT, 0, reds);
    glEnableClientState(GL_COLOR_ARRAY);
    glVertexAttribPointerNV(3, 3, GL_FLOAT, 0, greens);
    glEnableClientState(GL_VERTEX_ATTRIB_ARRAY3_NV);
    glDrawArrays(GL_QUADS, 0, 4);
    expect_all(RED);
    rf_load_program("!!VP1.0 MOV o[HPOS], v[OPOS]; MOV o[COL0], v[COL0]; END");
    glDrawArrays(GL_QUADS, 0, 4);
    expect_all(GREEN);
}

static void a_shader_sees_a_material_after_its_primitive(void **state)
{
    rf_load_glsl(
        "void main() { gl_Position = gl_Vertex; gl_FrontColor = gl_FrontMaterial.diffuse; }", NULL);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, (float[]){RED});
    glRectf(-1, -1, 0, 1);
    glBegin(GL_POINTS);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, (float[]){GREEN});
    glEnd();
    glBegin(GL_QUADS);
    glVertex2f(0, -1);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, (float[]){BLUE});
    glVertex2f(1, -1);
    glVertex2f(1, 0);
    glVertex2f(0, 0);
    glEnd();
    glRectf(0, 0, 1, 1);
    rf_expect_rect(0, 0, HALF, SIZE, 0, RED);
    rf_expect_rect(HALF, 0, HALF, HALF, 0, GREEN);
    rf_expect_rect(HALF, HALF, HALF, HALF, 0, BLUE);
}

/* ARB_vertex_program, issue 39: a tracked material follows the colour of its time. */
static void shaders_see_the_tracked_material_of_each_primitive(void **state)
{
    static const char *const programs[] = {
        "!!ARBvp1.0 MOV result.position, vertex.position;"
        "MOV result.color, state.material.diffuse; END",
        "!!ARBfp1.0 MOV result.color, state.material.diffuse; END",
    };
    glEnable(GL_COLOR_MATERIAL);
    for (size_t i = 0; i < sizeof programs / sizeof *programs; i++) {
        rf_load_program(programs[i]);
        glColor4f(RED);
        glRectf(-1, -1, 0, 1);
        glColor4f(GREEN);
        glRectf(0, -1, 1, 1);
        glColor4f(BLUE);
        rf_expect_rect(0, 0, HALF, SIZE, 0, RED);
        rf_expect_rect(HALF, 0, HALF, SIZE, 0, GREEN);
        glClear(GL_COLOR_BUFFER_BIT);
        glDisable(GL_VERTEX_PROGRAM_ARB);
    }
}

/* EXT_gpu_shader4: the first primitive after each glBegin is numbered zero. */
static void each_begin_numbers_its_own_primitives(void **state)
{
    rf_load_glsl(NULL, "#extension GL_EXT_gpu_shader4 : require\n"
                       "void main() { gl_FragColor = vec4(float(gl_PrimitiveID), 1, 0, 1); }");
    for (int i = 0; i < 2; i++) {
        glBegin(GL_QUADS);
        for (int corner = 0; corner < 4; corner++)
            glVertex2fv(square[corner]);
        glEnd();
    }
    expect_all(GREEN);
}

static void bad_calls_change_nothing(void **state)
{
    use_square();
    glVertexPointer(1, GL_FLOAT, 0, NULL);
    rf_expect_error(GL_INVALID_VALUE);
    glVertexPointer(3, GL_UNSIGNED_BYTE, 0, NULL);
    rf_expect_error(GL_INVALID_ENUM);
    glVertexPointer(3, GL_FLOAT, -4, NULL);
    rf_expect_error(GL_INVALID_VALUE);
    glVertexAttrib1f(16, 0);
    rf_expect_error(GL_INVALID_VALUE);
    glDrawArrays(GL_POLYGON + 1, 0, 4);
    rf_expect_error(GL_INVALID_ENUM);
    glDrawArrays(GL_QUADS, 0, -1);
    rf_expect_error(GL_INVALID_VALUE);
    glDrawElements(GL_QUADS, 4, GL_FLOAT, square);
    rf_expect_error(GL_INVALID_ENUM);
    glEnd();
    rf_expect_error(GL_INVALID_OPERATION);
    glBegin(GL_QUADS);
    glEnable(GL_BLEND);
    glEnd();
    rf_expect_error(GL_INVALID_OPERATION);
    assert_false(glIsEnabled(GL_BLEND));
    expect_all(NOTHING);

    glColor3f(0, 1, 0);
    glDrawArrays(GL_QUADS, 0, 4);
    expect_all(GREEN);
}

static void arrays_are_saved_by_the_client_stack(void **state)
{
    void *pointer;
    use_square();
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glVertexPointer(4, GL_SHORT, 16, NULL);
    glDisableClientState(GL_VERTEX_ARRAY);
    glClientActiveTexture(GL_TEXTURE2);
    glPopClientAttrib();
    glGetPointerv(GL_VERTEX_ARRAY_POINTER, &pointer);
    assert_ptr_equal(pointer, square);
    assert_int_equal(rf_get_integer(GL_VERTEX_ARRAY_SIZE), 2);
    assert_int_equal(rf_get_integer(GL_CLIENT_ACTIVE_TEXTURE), GL_TEXTURE0);
    assert_true(glIsEnabled(GL_VERTEX_ARRAY));
}

static void array_objects_keep_their_arrays_and_indices(void **state)
{
    GLuint object;
    glBindVertexArray(7);
    rf_expect_error(GL_INVALID_OPERATION);
    glGenVertexArrays(1, &object);
    glBindVertexArray(object);
    use_square();
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 1);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, 4, (GLubyte[]){0, 1, 2, 3}, GL_STATIC_DRAW);

    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glBindVertexArray(0);
    assert_false(glIsEnabled(GL_VERTEX_ARRAY));
    assert_int_equal(rf_get_integer(GL_ELEMENT_ARRAY_BUFFER_BINDING), 0);
    glPopClientAttrib();
    glDrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, NULL);
    expect_all(1, 1, 1, 1);

    glDeleteVertexArrays(1, &object);
    assert_int_equal(rf_get_integer(GL_VERTEX_ARRAY_BINDING), 0);
    assert_int_equal(rf_get_integer(GL_ELEMENT_ARRAY_BUFFER_BINDING), 0);
}

static void a_deleted_array_object_is_not_restored(void **state)
{
    GLuint object;
    glGenVertexArrays(1, &object);
    glBindVertexArray(object);
    use_square();
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glDeleteVertexArrays(1, &object);
    glClientActiveTexture(GL_TEXTURE2);
    glPopClientAttrib();
    assert_int_equal(rf_get_integer(GL_VERTEX_ARRAY_BINDING), 0);
    assert_false(glIsEnabled(GL_VERTEX_ARRAY));
    assert_int_equal(rf_get_integer(GL_CLIENT_ACTIVE_TEXTURE), GL_TEXTURE0);
}

static void a_missing_function_is_an_error(void **state)
{
    rf_function missing = rf_find_function("glEndConditionalRender");
#ifdef _WIN32
    assert_null(missing); /* Windows programs take an address as proof that a function works */
#else
    missing();
    rf_expect_error(GL_INVALID_OPERATION);
#endif
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RF_GL_TEST(flat_polygons_take_the_provoking_vertex),
        RF_GL_TEST(line_loops_close),
        RF_GL_TEST(merged_primitives_keep_their_own_attributes),
        RF_GL_TEST(a_long_primitive_is_whole),
        RF_GL_TEST(integers_are_normalized),
        RF_GL_TEST(arrays_of_every_type_are_read),
        RF_GL_TEST(interleaved_arrays_are_drawn_by_index),
        RF_GL_TEST(primitives_restart),
        RF_GL_TEST(generic_arrays_hide_conventional_ones_from_programs),
        RF_GL_TEST(a_shader_sees_a_material_after_its_primitive),
        RF_GL_TEST(shaders_see_the_tracked_material_of_each_primitive),
        RF_GL_TEST(each_begin_numbers_its_own_primitives),
        RF_GL_TEST(bad_calls_change_nothing),
        RF_GL_TEST(arrays_are_saved_by_the_client_stack),
        RF_GL_TEST(array_objects_keep_their_arrays_and_indices),
        RF_GL_TEST(a_missing_function_is_an_error),
        RF_GL_TEST(a_deleted_array_object_is_not_restored),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
