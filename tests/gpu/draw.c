/* Draws, dispatches and queries. */
#include "support/scene.h"

static struct scene scene;
static struct rf_gpu_image *target;
static struct rf_gpu_image *other;

static int start(void **state)
{
    target = create_image(RF_FORMAT_RGBA32F, SIZE, SIZE);
    other = create_image(RF_FORMAT_RGBA32F, SIZE, SIZE);
    start_scene(&scene, target);
    return 0;
}

static int stop(void **state)
{
    rf_gpu_image_unref(target);
    rf_gpu_image_unref(other);
    return 0;
}

static void draw_red(float red)
{
    scene.color[0] = red;
    assert_true(draw_scene(&scene));
}

static void rows_and_winding_are_as_in_gl(void **state)
{
    /* The lower left half, counter-clockwise with y pointing up. */
    scene.draw.count = 3;
    scene.state.cull = 2;
    draw_red(1);
    scene.state.cull = 1;
    draw_red(2);
    expect_texel(target, 1, 0, 1, 0, 0, 0);
    expect_texel(target, 7, 7, 0, 0, 0, 0);
    scene.state.front_clockwise = true;
    draw_red(3);
    expect_texel(target, 1, 0, 3, 0, 0, 0);
}

static void draws_and_clears_share_one_pass(void **state)
{
    const struct rf_gpu_region all = whole(target);
    const struct rf_gpu_region corner = region_of(target, 7, 7, 1, 1);
    const uint64_t passes = counter(RF_STAT_RENDERINGS);
    const uint64_t barriers = counter(RF_STAT_BARRIERS);
    assert_true(rf_gpu_image_clear(&all, &(union rf_vector){{9, 9, 9, 9}}));
    for (int x = 0; x < 7; x++) {
        scene.state.scissor = (struct rf_gpu_rect){x, 0, 1, SIZE};
        draw_red(x);
        assert_true(rf_gpu_image_clear(&corner, &(union rf_vector){{5, 5, 5, 5}}));
    }
    assert_int_equal(counter(RF_STAT_RENDERINGS), passes + 1);
    assert_int_equal(counter(RF_STAT_BARRIERS), barriers + 1);
    expect_texel(target, 4, 2, 4, 0, 0, 0);
    expect_texel(target, 7, 2, 9, 9, 9, 9);
    expect_texel(target, 7, 7, 5, 5, 5, 5);
}

static void a_clear_reaches_past_smaller_targets(void **state)
{
    const struct rf_gpu_region all = whole(target);
    draw_red(1);
    assert_true(rf_gpu_image_clear(&all, &(union rf_vector){{9, 9, 9, 9}}));
    scene.targets.width = scene.state.scissor.width = 4;
    draw_red(2);
    expect_texel(target, 3, 0, 2, 0, 0, 0);
    expect_texel(target, 4, 0, 9, 9, 9, 9);
}

static void a_linear_view_of_srgb_does_not_encode(void **state)
{
    struct rf_gpu_image *image = create_image(RF_FORMAT_RGBA8_SRGB, SIZE, SIZE);
    start_scene(&scene, image);
    scene.targets.colors[0].format = RF_FORMAT_RGBA8;
    draw_red(0.2f);
    uint8_t texel[4];
    assert_true(read_region(region_of(image, 0, 0, 1, 1), texel));
    assert_int_equal(texel[0], 51);
    rf_gpu_image_unref(image);
}

static void dynamic_state_makes_no_pipeline(void **state)
{
    struct rf_gpu_image *depth = create_image(depth_stencil_format(), SIZE, SIZE);
    scene.targets.depth_stencil = view_of(depth);
    scene.state.depth_test = scene.state.depth_write = true;
    scene.state.depth_compare = RF_COMPARE_GREATER;
    draw_red(1);
    const uint64_t pipelines = counter(RF_STAT_PIPELINES);
    draw_red(2); /* fails: its depth is equal */

    scene.state.depth_test = false;
    scene.state.stencil_test = true;
    scene.state.stencil[0] = (struct rf_gpu_stencil){
        .compare = RF_COMPARE_ALWAYS, .pass = RF_GPU_REPLACE, .reference = 5, .write_mask = 0xff};
    scene.state.viewport.width = 4;
    draw_red(3);
    scene.state.viewport = (struct rf_gpu_rect){0, 0, SIZE, 4};
    scene.state.stencil[0].compare = RF_COMPARE_EQUAL;
    scene.state.stencil[0].compare_mask = 0xff;
    draw_red(4);
    assert_int_equal(counter(RF_STAT_PIPELINES), pipelines);
    expect_texel(target, 6, 1, 1, 0, 0, 0);
    expect_texel(target, 1, 6, 3, 0, 0, 0);
    expect_texel(target, 1, 1, 4, 0, 0, 0);
    rf_gpu_image_unref(depth);
}

static void blending_and_masks_apply(void **state)
{
    if (!(rf_gpu_format_features(gpu, RF_FORMAT_RGBA32F) & RF_GPU_BLENDED))
        skip();
    scene.color[1] = 8;
    draw_red(4);
    scene.state.blend[0] = (struct rf_gpu_blend){.write_mask = 1,
                                                 .enabled = true,
                                                 .source = {RF_GPU_ONE},
                                                 .target = {RF_GPU_CONSTANT_COLOR}};
    scene.state.blend_color[0] = 0.5f;
    draw_red(1);
    expect_texel(target, 0, 0, 3, 8, 0, 0);
    scene.state.blend[0].op[0] = RF_GPU_MAX;
    draw_red(2);
    expect_texel(target, 0, 0, 3, 8, 0, 0);
}

static void indices_and_viewports_out_of_range_are_harmless(void **state)
{
    static const uint16_t indices[8] = {1, 2, 3, 4, 4, 4, 4, 4};
    struct rf_gpu_buffer *buffer = rf_gpu_buffer_create(gpu, sizeof indices, indices);
    scene.draw.indices = (struct rf_gpu_slice){buffer, 0, sizeof indices};
    scene.draw.index_size = 2;
    scene.draw.base_vertex = -1;
    scene.draw.count = 1 << 30;
    draw_red(1);
    scene.state.viewport.x = INT32_MAX;
    draw_red(2);
    scene.state.viewport = (struct rf_gpu_rect){0};
    draw_red(3);
    expect_texel(target, 7, 7, 1, 0, 0, 0);
    rf_gpu_buffer_destroy(buffer);
}

static void draws_and_dispatches_see_each_other(void **state)
{
    assert_true(write_coordinates(other));
    sample_from(&scene, other);
    for (int i = 0; i < 600; i++) {
        draw_red(1);
        assert_true(dispatch_step(other, target, 0, 2));
    }
    expect_texel(other, 3, 5, 1803, 1205, 1200, 1200);
}

static void a_command_reads_its_own_target_as_it_was(void **state)
{
    assert_true(write_coordinates(target));
    sample_from(&scene, target);
    scene.step[0] = -1;
    draw_red(0);
    draw_red(0);
    expect_texel(target, 5, 1, 3, 1, 0, 0);

    scene.state.viewport = (struct rf_gpu_rect){5, 1, 1, 1};
    draw_red(10);
    scene.state.viewport.x = 6;
    draw_red(10);
    expect_texel(target, 6, 1, 22, 1, 0, 0);
    assert_true(dispatch_step(target, target, -1, 0));
    assert_true(dispatch_step(target, target, 1, 1));
    expect_texel(target, 5, 1, 13, 2, 1, 1);
}

static void storage_images_and_texel_buffers_can_be_read(void **state)
{
    struct rf_gpu_buffer *buffer = rf_gpu_buffer_create(gpu, 16, (uint32_t[]){10, 20, 30, 40});
    assert_true(write_coordinates(target));
    sample_from(&scene, target);
    scene.draw.fragment_shader = shared_shader(LOAD_FRAG);
    scene.resources[SOURCE_BINDING].view.format = RF_FORMAT_RGBA32UI;
    scene.resources[CAPTURE_BINDING].slice = (struct rf_gpu_slice){buffer, 0, 16};
    scene.resources[CAPTURE_BINDING].view.format = RF_FORMAT_R32UI;
    draw_red(0);
    assert_true(rf_gpu_buffer_write((struct rf_gpu_slice){buffer, 8, 4}, &(uint32_t){100}));
    draw_red(0);
    expect_texel(target, 2, 3, 142, 143, 140, 140);
    rf_gpu_buffer_destroy(buffer);
}

static void views_and_samplers_are_not_limited_in_number(void **state)
{
    enum {
        LAYERS = 100
    };
    struct rf_gpu_image *layers = rf_gpu_image_create(
        gpu, &(struct rf_gpu_image_desc){RF_GPU_IMAGE_2D_ARRAY, RF_FORMAT_RGBA32F, SIZE, SIZE,
                                         LAYERS, 1, 1});
    assert_true(write_coordinates(other));
    start_scene(&scene, layers);
    sample_from(&scene, other);
    struct rf_gpu_resource *source = &scene.resources[SOURCE_BINDING];
    memcpy(source->view.swizzle, (uint8_t[]){RF_SWIZZLE_G, RF_SWIZZLE_ONE, RF_SWIZZLE_R}, 3);
    for (int i = 0; i < 45 * LAYERS; i++) {
        source->sampler.lod_bias = i / 8192.0f;
        scene.targets.colors[0].layer = LAYERS - 1 - i / 15 % LAYERS;
        draw_red(i);
    }
    expect_texel(layers, 2, 5, 5 + 45 * LAYERS - 1, 1, 2, 0);
    rf_gpu_image_unref(layers);
}

static void a_border_colour_is_exact_or_the_nearest(void **state)
{
    sample_from(&scene, other);
    scene.resources[SOURCE_BINDING].sampler = (struct rf_gpu_sampler_desc){
        .wrap = {RF_GPU_CLAMP_TO_BORDER}, .border.f = {0.75f, 1, 1, 1}};
    scene.step[0] = -1;
    draw_red(0);
    expect_texel(target, 0, 0, rf_gpu_info(gpu)->custom_borders ? 0.75f : 1, 1, 1, 1);
}

static void captured_vertices_can_be_drawn(void **state)
{
    struct rf_gpu_buffer *buffer = rf_gpu_buffer_create(gpu, 64, NULL);
    const struct rf_gpu_slice captured = {buffer, 0, 64};
    scene.draw.vertex_shader = shared_shader(CAPTURE_VERT);
    scene.draw.topology = RF_GPU_POINTS;
    scene.resources[CAPTURE_BINDING].slice = captured;
    scene.state.discard = true;
    draw_red(1);
    start_scene(&scene, target);
    scene.inputs[0].slice = captured;
    draw_red(2);
    expect_texel(target, 7, 7, 2, 0, 0, 0);
    const float *read = rf_gpu_buffer_map(captured, RF_GPU_READ);
    assert_memory_equal(read + 4, ((float[]){2, -2, 1, 2}), 16);
    rf_gpu_buffer_unmap(buffer);
    rf_gpu_buffer_destroy(buffer);
}

static void a_shader_may_be_destroyed_while_it_runs(void **state)
{
    for (int i = 1; i <= 3; i++) {
        scene.draw.fragment_shader = create_shader(COLOR_FRAG);
        draw_red(i);
        rf_gpu_shader_destroy(scene.draw.fragment_shader);
    }
    expect_texel(target, 0, 0, 3, 0, 0, 0);
}

static void occlusion_adds_up_across_passes_and_batches(void **state)
{
    struct rf_gpu_query *queries[] = {rf_gpu_query_create(gpu), rf_gpu_query_create(gpu), NULL};
    for (int i = 0; i < 1500; i++) {
        scene.targets.colors[0] = view_of(i % 7 ? target : other);
        scene.draw.occlusion = queries[i % 3];
        scene.state.scissor.width = i % 3 + 1;
        draw_red(1);
    }
    rf_gpu_query_destroy(queries[0]);
    uint64_t samples = 0;
    while (!rf_gpu_query_result(queries[1], false, &samples))
        continue;
    assert_int_equal(samples, 500 * 2 * SIZE);
    rf_gpu_query_destroy(queries[1]);
}

static void timestamps_follow_the_commands(void **state)
{
    if (!rf_gpu_info(gpu)->timestamps)
        skip();
    uint64_t times[2];
    for (int i = 0; i < 2; i++) {
        draw_red(1);
        struct rf_gpu_query *query = rf_gpu_query_timestamp(gpu);
        assert_true(rf_gpu_query_result(query, true, &times[i]));
        rf_gpu_query_destroy(query);
    }
    assert_in_range(times[1] - times[0], 1, UINT64_C(60000000000));
}

static void a_readback_waits_only_for_its_own_image(void **state)
{
    struct rf_gpu_buffer *buffer = rf_gpu_buffer_create_for_reading(gpu, 16, NULL);
    const struct rf_gpu_slice slice = {buffer, 0, 16};
    const struct rf_gpu_region texel = region_of(target, 0, 0, 1, 1);
    draw_red(1);
    assert_true(rf_gpu_copy_to_buffer(slice, 16, 16, &texel));
    rf_gpu_flush(gpu);
    draw_red(2);
    const uint64_t submissions = counter(RF_STAT_SUBMISSIONS);
    assert_true(*(float *)rf_gpu_buffer_map(slice, RF_GPU_READ) == 1);
    assert_int_equal(counter(RF_STAT_SUBMISSIONS), submissions);
    rf_gpu_buffer_unmap(buffer);
    rf_gpu_buffer_destroy(buffer);
}

#define TEST(function) cmocka_unit_test_setup_teardown(function, start, stop)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(rows_and_winding_are_as_in_gl),
        TEST(draws_and_clears_share_one_pass),
        TEST(a_clear_reaches_past_smaller_targets),
        TEST(a_linear_view_of_srgb_does_not_encode),
        TEST(dynamic_state_makes_no_pipeline),
        TEST(blending_and_masks_apply),
        TEST(indices_and_viewports_out_of_range_are_harmless),
        TEST(draws_and_dispatches_see_each_other),
        TEST(a_command_reads_its_own_target_as_it_was),
        TEST(storage_images_and_texel_buffers_can_be_read),
        TEST(views_and_samplers_are_not_limited_in_number),
        TEST(a_border_colour_is_exact_or_the_nearest),
        TEST(captured_vertices_can_be_drawn),
        TEST(a_shader_may_be_destroyed_while_it_runs),
        TEST(occlusion_adds_up_across_passes_and_batches),
        TEST(timestamps_follow_the_commands),
        TEST(a_readback_waits_only_for_its_own_image),
    };
    return cmocka_run_group_tests(tests, open_gpu, NULL);
}
