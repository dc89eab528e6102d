/* Fails each allocation and Vulkan call in turn. Whatever was asked for either happens or returns
 * false having changed nothing, so asking again must always lead to the same pixels. */
#include "stand_in/loader.h"

#include "gpu/present.h"
#include "support/scene.h"
#include "support/window.h"

static int fault_index;
static bool keep_failing;

/* Repeats an operation that fails, with faults turned off. */
#define INSIST(operation)                  \
    do {                                   \
        if (operation)                     \
            break;                         \
        assert_non_null(rf_stop_faults()); \
        assert_true(!!(operation));        \
    } while (0)

static void insist_on_texel(struct rf_gpu_image *image, int x, int y, const float expected[4])
{
    float texel[4];
    INSIST(read_region(region_of(image, x, y, 1, 1), texel));
    assert_memory_equal(texel, expected, sizeof texel);
}

static void use_buffers(void)
{
    /* Too large for a spare to be at hand. */
    const size_t size = (5 << 20) + ((size_t)fault_index << 19);
    struct rf_gpu_buffer *buffer;
    INSIST((buffer = rf_gpu_buffer_create(gpu, size, NULL)));
    const struct rf_gpu_slice head = {buffer, 0, 4};
    const struct rf_gpu_slice tail = {buffer, size - 4, 4};
    INSIST(rf_gpu_buffer_write(head, "abcd"));
    INSIST(copy_on_device(tail, head));
    INSIST(rf_gpu_buffer_write(head, "efgh"));
    char *mapped;
    INSIST((mapped = rf_gpu_buffer_map(tail, RF_GPU_READ | RF_GPU_WRITE)) &&
           memset(mapped, 'A', 1) && rf_gpu_buffer_unmap(buffer));
    INSIST((mapped = rf_gpu_buffer_map((struct rf_gpu_slice){buffer, 0, size}, RF_GPU_READ)));
    assert_memory_equal(mapped, "efgh", 4);
    assert_memory_equal(mapped + size - 4, "Abcd", 4);
    rf_gpu_buffer_unmap(buffer);
    rf_gpu_buffer_destroy(buffer);
}

static void use_images(void)
{
    struct rf_gpu_image *image;
    struct rf_gpu_image *samples;
    INSIST((image = create_image(RF_FORMAT_RGBA32F, SIZE, SIZE)));
    INSIST((samples = rf_gpu_image_create(gpu, &(struct rf_gpu_image_desc){RF_GPU_IMAGE_2D,
                                                                           RF_FORMAT_RGBA32F, SIZE,
                                                                           SIZE, 1, 1, 4})));
    const struct rf_gpu_region left = region_of(image, 0, 0, 6, SIZE);
    const struct rf_gpu_region right = region_of(image, 1, 0, 6, SIZE);
    const struct rf_gpu_region last_row = region_of(image, 0, SIZE - 1, SIZE, 1);
    const struct rf_gpu_region first_rows = region_of(image, 0, 0, SIZE, 2);
    const struct rf_gpu_region corner = region_of(image, 0, 0, 1, 1);
    const struct rf_gpu_region sample = region_of(samples, 2, 2, 1, 1);
    INSIST(write_coordinates(image));
    INSIST(rf_gpu_image_copy(&right, &left));
    INSIST(rf_gpu_image_blit(&first_rows, &last_row, false));
    INSIST(rf_gpu_image_clear(&sample, &(union rf_vector){{1, 2, 3, 4}}));
    INSIST(rf_gpu_image_copy(&corner, &sample));
    insist_on_texel(image, 0, 0, (float[]){1, 2, 3, 4});
    insist_on_texel(image, 5, 1, (float[]){4, 7, 0, 0});
    rf_gpu_image_unref(image);
    rf_gpu_image_unref(samples);
}

static void use_shaders(void)
{
    static struct scene scene;
    struct rf_gpu_image *image;
    struct rf_gpu_shader *shader;
    struct rf_gpu_query *query;
    INSIST((image = create_image(RF_FORMAT_RGBA32F, SIZE, SIZE)));
    INSIST((shader = create_shader(LOOKUP_FRAG)));
    INSIST((query = rf_gpu_query_create(gpu)));
    start_scene(&scene, image);
    sample_from(&scene, image);
    scene.draw.fragment_shader = shader;
    scene.draw.occlusion = query;
    scene.resources[SOURCE_BINDING].sampler.max_lod = (fault_index + keep_failing / 2.0f) / 1024;
    scene.color[0] = 1;
    INSIST(draw_scene(&scene));
    INSIST(dispatch_step(image, image, 0, 2));
    rf_gpu_shader_destroy(shader);
    insist_on_texel(image, 3, 3, (float[]){3, 2, 2, 2});
    uint64_t count;
    assert_true(rf_gpu_query_result(query, true, &count));
    assert_int_equal(count, SIZE * SIZE);
    rf_gpu_query_destroy(query);
    rf_gpu_image_unref(image);
}

static bool replace_texels(struct rf_gpu_image *image, struct rf_gpu_image *zeroes,
                           bool by_dispatch)
{
    static struct scene scene;
    const struct rf_gpu_region all = whole(image);
    rf_gpu_image_discard(&all);
    if (by_dispatch)
        return dispatch_step(image, zeroes, 0, 2);
    start_scene(&scene, image);
    memcpy(scene.color, (float[]){2, 2, 2, 2}, sizeof scene.color);
    return draw_scene(&scene);
}

static void discard_images(void)
{
    for (int by_dispatch = 0; by_dispatch < 2; by_dispatch++) {
        struct rf_gpu_image *image;
        struct rf_gpu_image *zeroes;
        INSIST((image = create_image(RF_FORMAT_RGBA32F, SIZE, SIZE)));
        INSIST((zeroes = create_image(RF_FORMAT_RGBA32F, SIZE, SIZE)));
        const struct rf_gpu_region all = whole(image);
        INSIST(rf_gpu_image_clear(&all, &(union rf_vector){{7, 7, 7, 7}}));
        const float value = replace_texels(image, zeroes, by_dispatch) ? 2 : 7;
        insist_on_texel(image, 3, 3, (float[]){value, value, value, value});
        rf_gpu_image_unref(image);
        rf_gpu_image_unref(zeroes);
    }
}

static void use_a_window(void)
{
    const xcb_window_t window = create_window(SIZE, SIZE);
    struct rf_gpu_image *image;
    struct rf_gpu_swapchain *swapchain;
    INSIST((image = create_image(RF_FORMAT_RGBA8, SIZE, SIZE)));
    INSIST(
        (swapchain = rf_gpu_swapchain_create(gpu, (struct rf_native_window){display(), window})));
    const struct rf_gpu_region all = whole(image);
    INSIST(rf_gpu_image_clear(&all, &(union rf_vector){{0, 1, 0, 1}}));
    INSIST(rf_gpu_present(swapchain, image, false));
    expect_on_screen(window, 1, 1, 0x00ff00);
    rf_gpu_swapchain_destroy(swapchain);
    rf_gpu_image_unref(image);
    destroy_window(window);
}

/* Running out of memory makes the layer give back its spare storage and its empty blocks. */
static int objects_in_use(void)
{
    rf_loader.refuses_memory = true;
    assert_null(create_image(RF_FORMAT_RGBA32F, 4096, 4096));
    rf_loader.refuses_memory = false;
    return rf_loader.live_objects;
}

static void fail_each_call(void (*scenario)(void))
{
    scenario();
    const int objects = objects_in_use();
    for (int mode = 0; mode < 2; mode++) {
        keep_failing = mode;
        fault_index = 0;
        const char *fault;
        do {
            rf_fail_after(fault_index++, keep_failing);
            scenario();
            fault = rf_stop_faults();
        } while (fault);
        assert_true(fault_index > 3);
    }
    assert_int_equal(objects_in_use(), objects);
}

static void buffers_survive_faults(void **state)
{
    fail_each_call(use_buffers);
}

static void images_survive_faults(void **state)
{
    fail_each_call(use_images);
}

static void commands_survive_faults(void **state)
{
    fail_each_call(use_shaders);
}

static void a_discard_for_a_failed_command_loses_nothing(void **state)
{
    fail_each_call(discard_images);
}

static void windows_survive_faults(void **state)
{
    fail_each_call(use_a_window);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(images_survive_faults),
        cmocka_unit_test(buffers_survive_faults),
        cmocka_unit_test(commands_survive_faults),
        cmocka_unit_test(a_discard_for_a_failed_command_loses_nothing),
        cmocka_unit_test(windows_survive_faults),
    };
    return cmocka_run_group_tests(tests, open_gpu, NULL);
}
