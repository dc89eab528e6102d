/* The life of a process: opening the device, losing it, fork, exit, and memory over a long run.
 * The device opens once in a process, so each test has a child of its own. */
#include <malloc.h>
#include <spirv/unified1/spirv.h>
#include <stdio.h>
#include <unistd.h>

#include "stand_in/loader.h"
#include "support/scene.h"

static struct scene scene;
static struct rf_gpu_image *pair[2];

static void start_drawing(void)
{
    assert_int_equal(open_gpu(NULL), 0);
    pair[0] = create_image(RF_FORMAT_RGBA32F, SIZE, SIZE);
    pair[1] = create_image(RF_FORMAT_RGBA32F, SIZE, SIZE);
    start_scene(&scene, pair[0]);
    assert_true(draw_scene(&scene));
}

static int refuses(const char *cause, const char *cure)
{
    assert_null(rf_gpu_open());
    if (!strstr(rf_gpu_failure(), cause) || !strstr(rf_gpu_failure(), cure))
        fail_msg("%s", rf_gpu_failure());
    return 0;
}

static bool has_loader = true;

/* NOLINTBEGIN(bugprone-reserved-identifier) */
VkResult __real_volkInitialize(void);
VkResult __wrap_volkInitialize(void)
{
    return has_loader ? __real_volkInitialize() : VK_ERROR_INITIALIZATION_FAILED;
}
/* NOLINTEND(bugprone-reserved-identifier) */

static int no_loader(void)
{
    has_loader = false;
    return refuses("loader", "libvulkan1");
}

static int no_driver(void)
{
    setenv("VK_ICD_FILENAMES", "/nonexistent.json", 1);
    return refuses("no Vulkan driver", "mesa-vulkan-drivers");
}

static PFN_vkGetPhysicalDeviceProperties next_GetPhysicalDeviceProperties;

static VKAPI_ATTR void VKAPI_CALL
GetPhysicalDeviceProperties(VkPhysicalDevice device, VkPhysicalDeviceProperties *properties)
{
    next_GetPhysicalDeviceProperties(device, properties);
    properties->apiVersion = VK_API_VERSION_1_2;
}

static int old_driver(void)
{
    static const struct rf_interception old[] = {RF_INTERCEPT(GetPhysicalDeviceProperties), {0}};
    rf_loader.interceptions = old;
    return refuses("too old (1.2", "upgrade");
}

static PFN_vkGetPhysicalDeviceFeatures2 next_GetPhysicalDeviceFeatures2;
static PFN_vkGetPhysicalDeviceFormatProperties next_GetPhysicalDeviceFormatProperties;

static VKAPI_ATTR void VKAPI_CALL GetPhysicalDeviceFeatures2(VkPhysicalDevice device,
                                                             VkPhysicalDeviceFeatures2 *features)
{
    next_GetPhysicalDeviceFeatures2(device, features);
    features->features.shaderClipDistance = VK_FALSE;
}

static VKAPI_ATTR void VKAPI_CALL GetPhysicalDeviceFormatProperties(VkPhysicalDevice device,
                                                                    VkFormat format,
                                                                    VkFormatProperties *properties)
{
    next_GetPhysicalDeviceFormatProperties(device, format, properties);
    if (format == VK_FORMAT_D24_UNORM_S8_UINT || format == VK_FORMAT_D32_SFLOAT_S8_UINT)
        properties->optimalTilingFeatures &= ~VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT;
}

static int no_feature(void)
{
    static const struct rf_interception poor[] = {RF_INTERCEPT(GetPhysicalDeviceFeatures2), {0}};
    rf_loader.interceptions = poor;
    return refuses("shaderClipDistance", "--device");
}

static int no_format(void)
{
    static const struct rf_interception poor[] = {RF_INTERCEPT(GetPhysicalDeviceFormatProperties),
                                                  {0}};
    rf_loader.interceptions = poor;
    return refuses("depth and stencil", "--device");
}

static int no_match(void)
{
    setenv("REFLOAT_DEVICE", "Voodoo", 1);
    return refuses("matches 'Voodoo'", "0 for ");
}

static int no_validation_layer(void)
{
    setenv("REFLOAT_VALIDATE", "1", 1);
    setenv("VK_LAYER_PATH", "/nonexistent", 1);
    return refuses("validation layer", "vulkan-validationlayers");
}

static int device_by_index(void)
{
    setenv("REFLOAT_DEVICE", "0", 1);
    return !rf_gpu_open();
}

/* The name of each device that is tested has this. */
static int device_by_name(void)
{
    setenv("REFLOAT_DEVICE", "I", 1);
    return !rf_gpu_open();
}

static void opening_says_what_is_wrong(void **state)
{
    int (*const cases[])(void) = {no_loader,           no_driver,       old_driver,
                                  no_feature,          no_format,       no_match,
                                  no_validation_layer, device_by_index, device_by_name};
    for (size_t i = 0; i < RF_COUNT(cases); i++)
        assert_int_equal(in_child(cases[i]), 0);
}

static int opening_fault;

static int open_with_a_fault(void)
{
    rf_fail_after(opening_fault, true);
    const bool opened = rf_gpu_open();
    if (!rf_stop_faults())
        return 1;
    if (opened)
        start_drawing();
    else
        assert_non_null(strstr(rf_gpu_failure(), "out of memory"));
    return 0;
}

static void opening_survives_faults(void **state)
{
    int status;
    while ((status = in_child(open_with_a_fault)) == 0)
        opening_fault++;
    assert_int_equal(status, 1 << 8);
    assert_true(opening_fault > 3);
}

/* Returns how many lines that `function` printed on stderr contain the text. */
static int count_lines(int (*function)(void), const char *text)
{
    FILE *log = tmpfile();
    const int saved = dup(STDERR_FILENO);
    dup2(fileno(log), STDERR_FILENO);
    const int status = in_child(function);
    dup2(saved, STDERR_FILENO);
    close(saved);
    rewind(log);
    int count = 0;
    for (char line[4096]; fgets(line, sizeof line, log);)
        count += strstr(line, text) != NULL;
    fclose(log);
    assert_int_equal(status, 0);
    return count;
}

static bool module_is_bad;

/* Dispatches an empty shader. SPIR-V forbids the bad one's second void type,
 * but no Vulkan driver trips over it. */
static int run_a_module(void)
{
#define OP(name, ...) \
    (1 + RF_COUNT(((uint32_t[]){__VA_ARGS__}))) << SpvWordCountShift | SpvOp##name, __VA_ARGS__
    enum {
        MAIN = 1,
        VOID,
        SPARE,
        SIGNATURE,
        LABEL,
        BOUND,
    };
    /* clang-format off */
    const uint32_t words[] = {
        SpvMagicNumber, 0x10000, 0, BOUND, 0,
        OP(Capability, SpvCapabilityShader),
        OP(MemoryModel, SpvAddressingModelLogical, SpvMemoryModelGLSL450),
        OP(EntryPoint, SpvExecutionModelGLCompute, MAIN, 'm' | 'a' << 8 | 'i' << 16 | 'n' << 24, 0),
        OP(ExecutionMode, MAIN, SpvExecutionModeLocalSize, 1, 1, 1),
        OP(TypeVoid, VOID),
        2 << SpvWordCountShift | (module_is_bad ? SpvOpTypeVoid : SpvOpTypeBool), SPARE,
        OP(TypeFunction, SIGNATURE, VOID),
        OP(Function, VOID, MAIN, SpvFunctionControlMaskNone, SIGNATURE),
        OP(Label, LABEL),
        1 << SpvWordCountShift | SpvOpReturn,
        1 << SpvWordCountShift | SpvOpFunctionEnd,
    };
    /* clang-format on */
#undef OP
    char report[] = "/tmp/refloat-report-XXXXXX";
    const int file = mkstemp(report);
    setenv("REFLOAT_VALIDATE", "1", 1);
    setenv("REFLOAT_VALIDATION_REPORT", report, 1);
    assert_int_equal(open_gpu(NULL), 0);
    struct rf_gpu_shader *shader = rf_gpu_shader_create(
        gpu, &(struct rf_gpu_shader_desc){
                 .stage = RF_GPU_COMPUTE, .words = words, .word_count = RF_COUNT(words)});
    assert_non_null(shader);
    rf_gpu_dispatch(gpu, shader, NULL, 1, 1);
    rf_gpu_shader_destroy(shader);
    unlink(report);
    assert_int_equal(lseek(file, 0, SEEK_END), module_is_bad);
    return 0;
}

static void a_bad_module_is_printed_and_reported(void **state)
{
    assert_int_equal(count_lines(run_a_module, "Validation Error: "), 0);
    module_is_bad = true;
    assert_int_equal(count_lines(run_a_module, "Validation Error: "), 1);
}

static int lose_the_device(void)
{
    start_drawing();
    struct rf_gpu_query *query = rf_gpu_query_create(gpu);
    scene.draw.occlusion = query;
    assert_true(draw_scene(&scene));
    rf_gpu_flush(gpu);
    assert_true(draw_scene(&scene));
    rf_loader.device_is_lost = true;

    uint64_t result;
    float texel[4];
    rf_gpu_wait(gpu, rf_gpu_serial(gpu));
    assert_true(rf_gpu_reached(gpu, rf_gpu_serial(gpu)));
    assert_true(rf_gpu_query_result(query, false, &result));
    assert_false(read_region(region_of(pair[0], 0, 0, 1, 1), texel));
    assert_false(draw_scene(&scene));
    assert_null(create_image(RF_FORMAT_RGBA8, 1, 1));
    rf_gpu_query_destroy(query);
    rf_gpu_image_unref(pair[0]);
    rf_gpu_image_unref(pair[1]);
    rf_gpu_shader_destroy(scene.draw.fragment_shader);
    rf_loader.device_is_lost = false; /* the real one must still be drained at exit */
    return 0;
}

static void a_lost_device_is_logged_once_and_never_waited_for(void **state)
{
    assert_int_equal(count_lines(lose_the_device, "device is lost"), 1);
}

static void draw_at_exit(void)
{
    draw_scene(&scene);
    rf_gpu_wait(gpu, rf_gpu_serial(gpu));
    rf_gpu_image_unref(pair[0]);
}

static int exit_with_work_in_flight(void)
{
    assert_non_null(rf_gpu_open());
    atexit(draw_at_exit);
    start_drawing();
    assert_true(dispatch_step(pair[1], pair[0], 0, 1));
    rf_gpu_flush(gpu);
    return 0;
}

static int use_the_parents_device(void)
{
    assert_false(draw_scene(&scene));
    rf_gpu_wait(gpu, rf_gpu_serial(gpu));
    rf_gpu_image_unref(pair[0]);
    return 0;
}

static int fork_with_work_in_flight(void)
{
    unsetenv("REFLOAT_VALIDATE"); /* the layer's destructors wait for threads that a child lacks */
    start_drawing();
    rf_gpu_flush(gpu);
    assert_true(dispatch_step(pair[1], pair[0], 0, 1));
    assert_int_equal(in_child(use_the_parents_device), 0);
    expect_texel(pair[1], 0, 0, 1, 1, 1, 1);
    return 0;
}

static void exit_and_fork_are_harmless(void **state)
{
    assert_int_equal(in_child(exit_with_work_in_flight), 0);
    assert_int_equal(in_child(fork_with_work_in_flight), 0);
}

static int draw_synchronously(void)
{
    setenv("REFLOAT_DEBUG", "sync", 1);
    start_drawing();
    const uint64_t submissions = counter(RF_STAT_SUBMISSIONS);
    assert_true(draw_scene(&scene) && draw_scene(&scene));
    assert_int_equal(counter(RF_STAT_SUBMISSIONS), submissions + 2);
    return 0;
}

static void sync_submits_each_command(void **state)
{
    assert_int_equal(in_child(draw_synchronously), 0);
}

static size_t heap_bytes(void)
{
    rf_gpu_wait(gpu, rf_gpu_serial(gpu));
    const struct mallinfo2 info = mallinfo2();
    return info.arena + info.hblkhd;
}

static void draw_many(int count)
{
    for (int i = 0; i < count; i++)
        assert_true(draw_scene(&scene));
}

static int draw_without_flushing(void)
{
    unsetenv("REFLOAT_VALIDATE");
    start_drawing();
    /* Nothing is rasterized, so that the time goes to commands. */
    scene.state.cull = 3;
    draw_many(10000);
    const size_t before = heap_bytes();
    draw_many(50000);
    assert_in_range(heap_bytes(), 0, before + (24 << 20));
    return 0;
}

static void memory_stays_flat_without_a_flush(void **state)
{
    assert_int_equal(in_child(draw_without_flushing), 0);
}

/* A wait at the end of each round keeps the work in flight the same on any machine. */
static void run_passes(int rounds)
{
    for (int round = 0; round < rounds; round++) {
        for (int pass = 0; pass < 10; pass++) {
            assert_true(draw_scene(&scene));
            assert_true(dispatch_step(pair[1], pair[0], 0, 1));
        }
        assert_true(write_coordinates(pair[1]));
        expect_texel(pair[1], 1, 2, 1, 2, 0, 0);
    }
}

static int run_steady_passes(void)
{
    unsetenv("REFLOAT_VALIDATE");
    start_drawing();
    sample_from(&scene, pair[1]);
    run_passes(400);
    const struct rf_loader before = rf_loader;
    run_passes(400);
    assert_int_equal(rf_loader.heap_allocations, before.heap_allocations);
    assert_int_equal(rf_loader.creations, before.creations);
    return 0;
}

static void a_steady_pass_allocates_and_creates_nothing(void **state)
{
    assert_int_equal(in_child(run_steady_passes), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(opening_says_what_is_wrong),
        cmocka_unit_test(opening_survives_faults),
        cmocka_unit_test(a_bad_module_is_printed_and_reported),
        cmocka_unit_test(a_lost_device_is_logged_once_and_never_waited_for),
        cmocka_unit_test(exit_and_fork_are_harmless),
        cmocka_unit_test(sync_submits_each_command),
        cmocka_unit_test(memory_stays_flat_without_a_flush),
        cmocka_unit_test(a_steady_pass_allocates_and_creates_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
