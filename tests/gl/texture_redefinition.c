/* Seeded random redefinitions of a texture's images, against a model that only stores them. */
#include "support/gl.h"

#include "../reference/floats.h"

#define WORDS GL_RGBA, GL_UNSIGNED_INT_8_8_8_8_REV

enum {
    LEVELS = 3,
    MAX_SIDE = 7,
    MAX_TEXELS = MAX_SIDE * MAX_SIDE * MAX_SIDE,
    STEPS = 250,
};

struct image {
    int size[3]; /* with the border; all zeroes if there is no image */
    int border;
    uint32_t texels[MAX_TEXELS];
};

struct model {
    GLenum binding;
    int dimensions;
    int axes; /* those that shrink and have a border */
    uint32_t seed;
    struct image images[LEVELS][6];
};

static int below(struct model *model, int limit)
{
    return (int)(next_word(&model->seed) % (uint32_t)limit);
}

static int face_count(const struct model *model)
{
    return model->binding == GL_TEXTURE_CUBE_MAP ? 6 : 1;
}

static GLenum target_of(const struct model *model, int face)
{
    return face_count(model) > 1 ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + (GLenum)face : model->binding;
}

/* Most images fit one chain, so that the texture is often complete. */
static void define(struct model *model, int level, int face)
{
    struct image *image = &model->images[level][face];
    int side = below(model, 12) ? 4 >> level : 1 + below(model, MAX_SIDE - 2);
    GLenum format = below(model, 16) ? GL_RGBA8 : GL_RGBA16;
    image->border = !below(model, 16);
    for (int axis = 0; axis < 3; axis++) {
        int layers = axis < model->dimensions ? 3 : 1;
        image->size[axis] = axis < model->axes ? side + 2 * image->border : layers;
    }
    for (int i = 0; i < MAX_TEXELS; i++)
        image->texels[i] = next_word(&model->seed);

    const int *size = image->size;
    GLenum target = target_of(model, face);
    if (model->dimensions == 3) {
        glTexImage3D(target, level, format, size[0], size[1], size[2], image->border, WORDS,
                     image->texels);
    } else {
        glTexImage2D(target, level, format, size[0], size[1], image->border, WORDS, image->texels);
    }
}

static void replace_part(struct model *model, int level, int face)
{
    struct image *image = &model->images[level][face];
    if (!image->size[0])
        return;
    int first[3];
    int size[3];
    int offset[3];
    for (int axis = 0; axis < 3; axis++) {
        first[axis] = below(model, image->size[axis]);
        size[axis] = 1 + below(model, image->size[axis] - first[axis]);
        offset[axis] = first[axis] - (axis < model->axes ? image->border : 0);
    }

    uint32_t texels[MAX_TEXELS];
    for (int i = 0; i < size[0] * size[1] * size[2]; i++) {
        int x = first[0] + i % size[0];
        int y = first[1] + i / size[0] % size[1];
        int z = first[2] + i / size[0] / size[1];
        texels[i] = next_word(&model->seed);
        image->texels[(z * image->size[1] + y) * image->size[0] + x] = texels[i];
    }
    GLenum target = target_of(model, face);
    if (model->dimensions == 3) {
        glTexSubImage3D(target, level, offset[0], offset[1], offset[2], size[0], size[1], size[2],
                        WORDS, texels);
    } else {
        glTexSubImage2D(target, level, offset[0], offset[1], size[0], size[1], WORDS, texels);
    }
}

static void check_images(const struct model *model)
{
    for (int i = 0; i < LEVELS * face_count(model); i++) {
        const struct image *image = &model->images[i % LEVELS][i / LEVELS];
        uint32_t texels[MAX_TEXELS];
        glGetTexImage(target_of(model, i / LEVELS), i % LEVELS, WORDS, texels);
        assert_memory_equal(texels, image->texels,
                            sizeof texels[0] * image->size[0] * image->size[1] * image->size[2]);
    }
}

static void run(GLenum binding, int dimensions, int axes)
{
    static struct model model;
    model = (struct model){binding, dimensions, axes, .seed = binding};
    for (int step = 1; step <= STEPS; step++) {
        int level = below(&model, LEVELS);
        int face = below(&model, face_count(&model));
        if (below(&model, 3))
            define(&model, level, face);
        else
            replace_part(&model, level, face);

        /* A draw gathers the levels of every bound texture. */
        if (!below(&model, 3)) {
            glTexParameteri(binding, GL_TEXTURE_BASE_LEVEL, below(&model, LEVELS));
            glTexParameteri(binding, GL_TEXTURE_MAX_LEVEL, below(&model, LEVELS + 1));
            rf_draw_quad(1, 1);
        }
        if (step % 10 == 0)
            check_images(&model);
        rf_expect_error(GL_NO_ERROR);
    }
}

static void keeps_every_image(void **state)
{
    run(GL_TEXTURE_2D, 2, 2);
    run(GL_TEXTURE_CUBE_MAP, 2, 2);
    run(GL_TEXTURE_3D, 3, 3);
    run(GL_TEXTURE_1D_ARRAY, 2, 1);
    run(GL_TEXTURE_2D_ARRAY, 3, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {RF_GL_TEST(keeps_every_image)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
