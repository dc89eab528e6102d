/* The state that a program can see, for telling whether a call changed any. */
#include <stdio.h>
#include <string.h>

#include "calls.h"

enum {
    MAX_QUERIES = 2048
};

static void get_state(GLenum unused, GLenum name, GLint *values)
{
    glGetIntegerv(name, values);
}

static void get_real_state(GLenum unused, GLenum name, GLint *values)
{
    float floats[16] = {0};
    glGetFloatv(name, floats);
    memcpy(values, floats, sizeof floats);
}

static void get_base_level(GLenum target, GLenum name, GLint *values)
{
    glGetTexLevelParameteriv(target, 0, name, values);
}

static void get_attachment(GLenum attachment, GLenum name, GLint *values)
{
    glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, attachment, name, values);
}

static const struct family {
    void (*get)(GLenum object, GLenum name, GLint *values);
    GLenum object;
} families[] = {
    {get_state, 0},
    {get_real_state, 0},
    {glGetLightiv, GL_LIGHT0},
    {glGetMaterialiv, GL_FRONT},
    {glGetTexEnviv, GL_TEXTURE_ENV},
    {glGetTexGeniv, GL_S},
    {glGetTexParameteriv, GL_TEXTURE_2D},
    {glGetTexParameteriv, GL_TEXTURE_RECTANGLE},
    {get_base_level, GL_TEXTURE_1D},
    {get_base_level, GL_TEXTURE_2D},
    {get_base_level, GL_TEXTURE_3D},
    {glGetBufferParameteriv, GL_ARRAY_BUFFER},
    {glGetRenderbufferParameteriv, GL_RENDERBUFFER},
    {get_attachment, GL_COLOR_ATTACHMENT0},
    {glGetVertexAttribiv, 1},
    {glGetProgramivARB, GL_FRAGMENT_PROGRAM_ARB},
    {glGetColorTableParameteriv, GL_COLOR_TABLE},
    {glGetConvolutionParameteriv, GL_CONVOLUTION_2D},
    {glGetHistogramParameteriv, GL_HISTOGRAM},
};

static struct query {
    const struct family *family;
    GLenum name;
    GLint values[16];
} queries[MAX_QUERIES];
static size_t query_count;

void rf_find_queries(void)
{
    struct rf_test_context context = rf_open_context(NULL, 1, 1, NULL);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBindRenderbufferEXT(GL_RENDERBUFFER, 1);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1);
    for (size_t f = 0; f < sizeof families / sizeof families[0]; f++) {
        for (size_t i = 0; i < rf_all_enums.count; i++) {
            struct query *query = &queries[query_count];
            *query = (struct query){&families[f], rf_all_enums.values[i], {0}};
            query->family->get(query->family->object, query->name, query->values);
            query_count += glGetError() == GL_NO_ERROR;
            assert_true(query_count < MAX_QUERIES);
        }
    }
    rf_close_context(&context);
}

/* A program that fails to load sets the first, and reading the second resets it. */
static bool may_change(GLenum name)
{
    return name == GL_PROGRAM_ERROR_POSITION_ARB || name == GL_OCCLUSION_TEST_RESULT_HP;
}

const char *rf_take_snapshot(bool compare)
{
    static char description[64];
    const char *changed = NULL;
    for (struct query *query = queries; query < queries + query_count; query++) {
        GLint values[16] = {0};
        query->family->get(query->family->object, query->name, values);
        if (compare && !may_change(query->name) &&
            memcmp(values, query->values, sizeof values) != 0) {
            snprintf(description, sizeof description, "state %#x of %#x", query->name,
                     query->family->object);
            changed = description;
        }
        memcpy(query->values, values, sizeof values);
    }
    glGetError();
    return changed;
}
