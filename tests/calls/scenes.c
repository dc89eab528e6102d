/* Sequences of calls that lead somewhere, in whatever state chance has left the context. */
#include <string.h>

#include "calls.h"

static GLuint any_name(void)
{
    return 1 + rf_below(RF_NAME_COUNT - 1);
}

static GLenum define_texture(GLuint name)
{
    static const GLenum targets[RF_NAME_COUNT] = {0, GL_TEXTURE_2D, GL_TEXTURE_RECTANGLE,
                                                  GL_TEXTURE_2D, GL_TEXTURE_3D};
    GLenum target = targets[name];
    GLenum internal = RF_ONE_OF(GL_RGBA8, GL_RGB5, GL_LUMINANCE, GL_ALPHA, GL_RGBA32F, GL_RGBA16F,
                                GL_FLOAT_R32_NV, GL_FLOAT_RGBA16_NV, GL_RGB9_E5, GL_SRGB8,
                                GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, GL_DEPTH_COMPONENT24, GL_RGBA8UI);
    GLenum format = internal == GL_DEPTH_COMPONENT24 ? GL_DEPTH_COMPONENT
                    : internal == GL_RGBA8UI         ? GL_RGBA_INTEGER
                                                     : GL_RGBA;
    GLsizei size = RF_ONE_OF(1, 4, 7, 16);
    glBindTexture(target, name);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, RF_ONE_OF(GL_NEAREST, GL_LINEAR));
    if (target == GL_TEXTURE_3D)
        glTexImage3D(target, 0, internal, size, size, 2, 0, format, GL_UNSIGNED_BYTE,
                     rf_random_floats());
    else
        glTexImage2D(target, 0, internal, size, size, 0, format, GL_UNSIGNED_BYTE,
                     rf_random_floats());
    return target;
}

static void enable_texture(void)
{
    glActiveTexture(GL_TEXTURE0 + rf_below(2));
    glEnable(define_texture(any_name()));
}

static void attach_targets(void)
{
    GLuint texture = 1 + rf_below(3);
    GLenum target = define_texture(texture);
    glBindFramebufferEXT(GL_FRAMEBUFFER, any_name());
    glFramebufferTexture2DEXT(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, target, texture, 0);
    GLuint renderbuffer = rf_below(2) * any_name();
    glBindRenderbufferEXT(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageEXT(GL_RENDERBUFFER, GL_DEPTH24_STENCIL8, 16, 16);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER,
                              renderbuffer);
}

static void fill_buffer(void)
{
    GLenum target =
        RF_ONE_OF(GL_ARRAY_BUFFER, GL_PIXEL_PACK_BUFFER, GL_PIXEL_UNPACK_BUFFER, GL_TEXTURE_BUFFER);
    glBindBuffer(target, any_name());
    glBufferData(target, RF_ONE_OF(3, 64, 8192), rf_random_floats(), GL_STREAM_DRAW);
}

static void load_assembly(void)
{
    static const char *const texts[] = {
        "!!ARBvp1.0 MOV result.position, vertex.position; ADD result.texcoord, vertex.color, "
        "program.env[1]; END",
        "!!FP1.0 DECLARE scale; TEX R0, f[TEX0], TEX0, RECT; MUL o[COLR], R0, scale; END",
        "!!ARBfp1.0 TEX result.color, fragment.texcoord, texture[1], 2D; MOV result.depth, "
        "program.local[0]; END",
    };
    GLuint choice = rf_below(3);
    GLenum target = choice ? GL_FRAGMENT_PROGRAM_ARB : GL_VERTEX_PROGRAM_ARB;
    glBindProgramARB(target, 1 + choice);
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(texts[choice]),
                       texts[choice]);
    glEnable(target);
}

static void link_glsl(void)
{
    static const char *const texts[] = {
        "uniform vec4 scale[2]; void main() { gl_Position = gl_Vertex * scale[0] + scale[1]; }",
        "uniform sampler2D tex; void main() { gl_FragColor = texture2D(tex, gl_FragCoord.xy); }",
    };
    GLuint program = glCreateProgram();
    for (GLuint i = rf_below(2); i < 2; i++) {
        GLuint shader = glCreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        glShaderSource(shader, 1, &texts[i], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glTransformFeedbackVaryingsEXT(program, 1, (const char *[]){"gl_Position"},
                                   GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    glUseProgram(program);
}

static void set_arrays(void)
{
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glVertexPointer(RF_ONE_OF(2, 3, 4), GL_FLOAT, 0, rf_random_floats());
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(rf_below(GL_POLYGON + 1), 0, RF_ONE_OF(4, 100));
}

static void draw_rectangle(void)
{
    glRectf(-1, -1, 1, 1);
}

static void record_list(void)
{
    glEndList();
    glNewList(any_name(), RF_ONE_OF(GL_COMPILE, GL_COMPILE_AND_EXECUTE));
}

/* Puts back some usable state. Without this, nearly every call would soon fail for one and the same
 * reason. */
static void recover(void)
{
    glEndList();
    glRenderMode(GL_RENDER);
    glEndTransformFeedbackEXT();
    glBindFramebufferEXT(GL_FRAMEBUFFER, 0);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
    glUseProgram(0);
    glDisable(GL_VERTEX_PROGRAM_ARB);
    glDisable(GL_FRAGMENT_PROGRAM_ARB);
    glDisable(GL_RASTERIZER_DISCARD);
    glActiveTexture(GL_TEXTURE0);
    for (GLenum mode = GL_MODELVIEW; mode <= GL_PROJECTION; mode++) {
        glMatrixMode(mode);
        glLoadIdentity();
    }
    glViewport(0, 0, RF_TEST_SIZE, RF_TEST_SIZE);
    glWindowPos2i(1, 1);
}

const char *rf_play_scene(void)
{
#define SCENE(play) \
    {               \
#play, play \
    }
    static const struct {
        const char *name;
        void (*play)(void);
    } scenes[] = {
        SCENE(enable_texture), SCENE(attach_targets), SCENE(fill_buffer),    SCENE(load_assembly),
        SCENE(link_glsl),      SCENE(set_arrays),     SCENE(draw_rectangle), SCENE(record_list),
        SCENE(recover),        SCENE(recover),
    };
    size_t choice = rf_below(sizeof scenes / sizeof scenes[0]);
    scenes[choice].play();
    return scenes[choice].name;
}
