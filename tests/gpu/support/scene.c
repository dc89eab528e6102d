#include "scene.h"

#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

struct rf_gpu *gpu;

int open_gpu(void **state)
{
    (void)state;
    gpu = rf_gpu_open();
    if (!gpu)
        print_error("%s\n", rf_gpu_failure());
    return gpu ? 0 : -1;
}

static const uint32_t plain_vert[] =
#include "plain.vert.inc"
    ;
static const uint32_t capture_vert[] =
#include "capture.vert.inc"
    ;
static const uint32_t color_frag[] =
#include "color.frag.inc"
    ;
static const uint32_t lookup_frag[] =
#include "lookup.frag.inc"
    ;
static const uint32_t load_frag[] =
#include "load.frag.inc"
    ;
static const uint32_t step_comp[] =
#include "step.comp.inc"
    ;

#define WORDS(array) .words = (array), .word_count = RF_COUNT(array)
#define HAS(binding, kind) .descriptors.at[binding] = RF_DESCRIPTOR_##kind

static const struct rf_gpu_shader_desc shaders[SHADER_COUNT] = {
    [PLAIN_VERT] = {.stage = RF_GPU_VERTEX, WORDS(plain_vert)},
    [CAPTURE_VERT] = {.stage = RF_GPU_VERTEX,
                      WORDS(capture_vert),
                      HAS(CAPTURE_BINDING, WRITTEN_BUFFER)},
    [COLOR_FRAG] = {.stage = RF_GPU_FRAGMENT, WORDS(color_frag)},
    [LOOKUP_FRAG] = {.stage = RF_GPU_FRAGMENT,
                     WORDS(lookup_frag),
                     HAS(STEP_BINDING, UNIFORM_BUFFER),
                     HAS(SOURCE_BINDING, TEXTURE)},
    [LOAD_FRAG] = {.stage = RF_GPU_FRAGMENT,
                   WORDS(load_frag),
                   HAS(SOURCE_BINDING, READ_IMAGE),
                   HAS(CAPTURE_BINDING, TEXEL_BUFFER)},
    [STEP_COMP] = {.stage = RF_GPU_COMPUTE,
                   WORDS(step_comp),
                   HAS(STEP_BINDING, UNIFORM_BUFFER),
                   HAS(SOURCE_BINDING, TEXTURE),
                   HAS(TARGET_BINDING, WRITTEN_IMAGE)},
};

struct rf_gpu_shader *create_shader(enum shader_name name)
{
    return rf_gpu_shader_create(gpu, &shaders[name]);
}

struct rf_gpu_shader *shared_shader(enum shader_name name)
{
    static struct rf_gpu_shader *shared[SHADER_COUNT];
    if (!shared[name])
        shared[name] = create_shader(name);
    return shared[name];
}

struct rf_gpu_image *create_image(enum rf_format format, uint32_t width, uint32_t height)
{
    return rf_gpu_image_create(
        gpu, &(struct rf_gpu_image_desc){RF_GPU_IMAGE_2D, format, width, height, 1, 1, 1});
}

enum rf_format depth_stencil_format(void)
{
    return rf_gpu_format_features(gpu, RF_FORMAT_D32F_S8) ? RF_FORMAT_D32F_S8 : RF_FORMAT_D24_S8;
}

struct rf_gpu_region region_of(struct rf_gpu_image *image, int x, int y, int width, int height)
{
    const uint32_t aspects = rf_formats[rf_gpu_image_desc(image)->format].aspects;
    return (struct rf_gpu_region){image, aspects, 0, x, y, 0, width, height, 1};
}

struct rf_gpu_region whole(struct rf_gpu_image *image)
{
    const struct rf_gpu_image_desc *desc = rf_gpu_image_desc(image);
    struct rf_gpu_region region = region_of(image, 0, 0, desc->width, desc->height);
    region.depth = desc->depth;
    return region;
}

struct rf_gpu_view view_of(struct rf_gpu_image *image)
{
    return (struct rf_gpu_view){
        .image = image,
        .format = rf_gpu_image_desc(image)->format,
        .level_count = 1,
        .swizzle = {RF_SWIZZLE_R, RF_SWIZZLE_G, RF_SWIZZLE_B, RF_SWIZZLE_A},
    };
}

static bool move_texels(struct rf_gpu_region region, uint32_t access, char *data)
{
    const struct rf_format_info *format = &rf_formats[rf_gpu_image_desc(region.image)->format];
    const int side = format->block_side;
    const size_t row_size = (size_t)((region.width + side - 1) / side) *
                            (region.aspects == RF_ASPECT_STENCIL ? 1 : format->block_size);
    struct rf_gpu_texels texels;
    if (!rf_gpu_image_map(&region, access, &texels))
        return false;
    for (int z = 0; z < region.depth; z++) {
        for (int y = 0; y * side < region.height; y++, data += row_size) {
            char *row = (char *)texels.data + z * texels.slice_pitch + y * texels.row_pitch;
            memcpy(access & RF_GPU_WRITE ? row : data, access & RF_GPU_WRITE ? data : row,
                   row_size);
        }
    }
    return rf_gpu_image_unmap(region.image);
}

bool write_region(struct rf_gpu_region region, const void *data)
{
    return move_texels(region, RF_GPU_WRITE | RF_GPU_DISCARD, (char *)data);
}

bool read_region(struct rf_gpu_region region, void *data)
{
    return move_texels(region, RF_GPU_READ, data);
}

bool copy_on_device(struct rf_gpu_slice to, struct rf_gpu_slice from)
{
    struct rf_gpu_image *row = create_image(RF_FORMAT_R8UI, from.size, 1);
    if (!row)
        return false;
    const struct rf_gpu_region all = whole(row);
    const bool copied = rf_gpu_copy_to_image(&all, from, from.size, from.size) &&
                        rf_gpu_copy_to_buffer(to, to.size, to.size, &all);
    rf_gpu_image_unref(row);
    return copied;
}

bool write_coordinates(struct rf_gpu_image *image)
{
    float texels[SIZE][SIZE][4] = {0};
    for (int y = 0; y < SIZE; y++) {
        for (int x = 0; x < SIZE; x++) {
            texels[y][x][0] = x;
            texels[y][x][1] = y;
        }
    }
    return write_region(region_of(image, 0, 0, SIZE, SIZE), texels);
}

void expect_texel(struct rf_gpu_image *image, int x, int y, float r, float g, float b, float a)
{
    float got[4] = {0};
    assert_true(read_region(region_of(image, x, y, 1, 1), got));
    if (got[0] != r || got[1] != g || got[2] != b || got[3] != a) {
        fail_msg("(%d, %d) is %g %g %g %g, not %g %g %g %g", x, y, got[0], got[1], got[2], got[3],
                 r, g, b, a);
    }
}

void start_scene(struct scene *scene, struct rf_gpu_image *target)
{
    const struct rf_gpu_image_desc *desc = rf_gpu_image_desc(target);
    const struct rf_gpu_rect all = {0, 0, desc->width, desc->height};
    const struct rf_gpu_vertex_format four_floats = {RF_GPU_F32, 4, RF_GPU_TO_FLOAT};
    *scene = (struct scene){
        .draw =
            {
                .vertex_shader = shared_shader(PLAIN_VERT),
                .fragment_shader = shared_shader(COLOR_FRAG),
                .resources = scene->resources,
                .targets = &scene->targets,
                .state = &scene->state,
                .input_mask = RF_BIT(0) | RF_BIT(COLOR_LOCATION),
                .inputs = scene->inputs,
                .topology = RF_GPU_TRIANGLE_STRIP,
                .count = 4,
            },
        .targets = {.colors = {view_of(target)}, .width = desc->width, .height = desc->height},
        .state = {.viewport = all,
                  .scissor = all,
                  .depth_range = {0, 1},
                  .blend[0].write_mask = 0xf},
        .inputs = {{.stride = 16, .format = four_floats}, [COLOR_LOCATION].format = four_floats},
        .positions = {{-1, -1, 0.5f, 1}, {1, -1, 0.5f, 1}, {-1, 1, 0.5f, 1}, {1, 1, 0.5f, 1}},
    };
}

void sample_from(struct scene *scene, struct rf_gpu_image *source)
{
    scene->draw.fragment_shader = shared_shader(LOOKUP_FRAG);
    scene->resources[SOURCE_BINDING].view = view_of(source);
}

static bool stream(const void *data, size_t size, struct rf_gpu_slice *slice)
{
    void *memory = rf_gpu_stream(gpu, size, slice);
    return memory && memcpy(memory, data, size);
}

bool draw_scene(struct scene *scene)
{
    const struct rf_gpu_slice given = scene->inputs[0].slice;
    const bool drawn =
        (given.buffer ||
         stream(scene->positions, sizeof scene->positions, &scene->inputs[0].slice)) &&
        stream(scene->color, sizeof scene->color, &scene->inputs[COLOR_LOCATION].slice) &&
        stream(scene->step, sizeof scene->step, &scene->resources[STEP_BINDING].slice) &&
        rf_gpu_draw(gpu, &scene->draw);
    scene->inputs[0].slice = given;
    return drawn;
}

bool dispatch_step(struct rf_gpu_image *target, struct rf_gpu_image *source, int shift,
                   float addend)
{
    const struct rf_gpu_image_desc *desc = rf_gpu_image_desc(target);
    const float step[4] = {shift, 0, addend};
    static struct rf_gpu_resource resources[RF_MAX_BINDINGS];
    resources[TARGET_BINDING].view = view_of(target);
    resources[SOURCE_BINDING].view = view_of(source);
    return stream(step, sizeof step, &resources[STEP_BINDING].slice) &&
           rf_gpu_dispatch(gpu, shared_shader(STEP_COMP), resources, desc->width / 8,
                           desc->height / 8);
}

uint64_t counter(enum rf_stat stat)
{
    return rf_stat_values[stat];
}

int in_child(int (*function)(void))
{
    enum {
        SECONDS = 120
    };
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0) {
        /* A failed assertion must end the child, not go on with the parent's tests. */
        setenv("CMOCKA_TEST_ABORT", "1", 1);
        alarm(SECONDS);
        exit(function());
    }
    int status = -1;
    return child > 0 && waitpid(child, &status, 0) == child ? status : -1;
}
