#include "textures.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "values.h"

enum {
    MAX_TEXELS = 96
};

struct name {
    const char *text;
    GLenum value;
};

static const struct name targets[] = {
    {"1D", GL_TEXTURE_1D},
    {"2D", GL_TEXTURE_2D},
    {"3D", GL_TEXTURE_3D},
    {"CUBE", GL_TEXTURE_CUBE_MAP},
    {"RECT", GL_TEXTURE_RECTANGLE_NV},
    {"ARRAY1D", GL_TEXTURE_1D_ARRAY_EXT},
    {"ARRAY2D", GL_TEXTURE_2D_ARRAY_EXT},
    {"BUFFER", GL_TEXTURE_BUFFER_EXT},
    {0},
};

static const struct name formats[] = {
    {"RGBA32F", GL_RGBA32F_ARB},      {"RGBA32I", GL_RGBA32I_EXT},
    {"RGBA32UI", GL_RGBA32UI_EXT},    {"ALPHA", GL_ALPHA8},
    {"LUMINANCE", GL_LUMINANCE8},     {"LUMINANCE_ALPHA", GL_LUMINANCE8_ALPHA8},
    {"INTENSITY", GL_INTENSITY8},     {"RGB", GL_RGB8},
    {"FLOAT_R", GL_FLOAT_R32_NV},     {"FLOAT_RG", GL_FLOAT_RG32_NV},
    {"FLOAT_RGB", GL_FLOAT_RGB32_NV}, {"FLOAT_RGBA", GL_FLOAT_RGBA32_NV},
    {"SHADOW", GL_DEPTH_COMPONENT24}, {0},
};

struct image {
    GLenum target;
    GLenum internal_format;
    int size[3];
    int level;
    GLenum format;
    GLenum type;
    size_t components;
    uint32_t texels[4 * MAX_TEXELS];
};

static GLenum look_up(const struct name *names, const char *text)
{
    while (names->text && strcmp(names->text, text) != 0)
        names++;
    if (!names->text)
        fail_msg("'%s' is not a target or a format", text);
    return names->value;
}

static void read_texels(struct image *image, const char *text)
{
    bool is_depth = image->internal_format == GL_DEPTH_COMPONENT24;
    image->components = is_depth ? 1 : 4;
    image->format = is_depth ? GL_DEPTH_COMPONENT : GL_RGBA;
    image->type = GL_FLOAT;
    if (image->internal_format == GL_RGBA32I_EXT || image->internal_format == GL_RGBA32UI_EXT) {
        image->format = GL_RGBA_INTEGER_EXT;
        image->type = image->internal_format == GL_RGBA32I_EXT ? GL_INT : GL_UNSIGNED_INT;
    }

    struct rf_script_vector last = {0};
    int count = image->size[0] * image->size[1] * image->size[2];
    assert_in_range(count, 1, MAX_TEXELS);
    for (int i = 0; i < count; i++) {
        struct rf_script_vector texel;
        if (rf_read_vector(&text, &texel))
            last = texel;
        memcpy(&image->texels[i * image->components], last.u, image->components * sizeof *last.u);
    }
}

static void upload_buffer(const struct image *image)
{
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_TEXTURE_BUFFER_EXT, buffer);
    glBufferData(GL_TEXTURE_BUFFER_EXT, image->size[0] * sizeof(float[4]), image->texels,
                 GL_STATIC_DRAW);
    glTexBufferEXT(GL_TEXTURE_BUFFER_EXT, image->internal_format, buffer);
}

static void upload(const struct image *image)
{
    const int *size = image->size;
    GLenum target = image->target;
    if (target == GL_TEXTURE_1D) {
        glTexImage1D(target, image->level, image->internal_format, size[0], 0, image->format,
                     image->type, image->texels);
    } else if (target == GL_TEXTURE_3D || target == GL_TEXTURE_2D_ARRAY_EXT) {
        glTexImage3D(target, image->level, image->internal_format, size[0], size[1], size[2], 0,
                     image->format, image->type, image->texels);
    } else {
        /* A cube's faces are its depth. */
        GLenum first = target == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X : target;
        for (int face = 0; face < size[2]; face++)
            glTexImage2D(first + face, image->level, image->internal_format, size[0], size[1], 0,
                         image->format, image->type,
                         &image->texels[face * size[0] * size[1] * image->components]);
    }
}

static void set_filters(const struct image *image)
{
    GLenum target = image->target;
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER,
                    image->level ? GL_NEAREST_MIPMAP_NEAREST : GL_NEAREST);
    if (image->format == GL_DEPTH_COMPONENT)
        glTexParameteri(target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
}

void rf_define_texture(const char *arguments, const char *texels)
{
    struct image image = {.size = {1, 1, 1}};
    char target[16];
    char format[24];
    int unit;
    int count = sscanf(arguments, "%d %15s %23s %d %d %d %d", &unit, target, format, &image.size[0],
                       &image.size[1], &image.size[2], &image.level);
    assert_in_range(count, 4, 7);
    image.target = look_up(targets, target);
    image.internal_format = look_up(formats, format);
    read_texels(&image, texels);

    glActiveTexture(GL_TEXTURE0 + unit);
    if (!image.level) {
        GLuint texture;
        glGenTextures(1, &texture);
        glBindTexture(image.target, texture);
    }
    if (image.target == GL_TEXTURE_BUFFER_EXT) {
        upload_buffer(&image);
    } else {
        upload(&image);
        set_filters(&image);
    }
    glActiveTexture(GL_TEXTURE0);
}
