/* Swapchains: the flip, and windows that change or vanish. */
#include "gpu/present.h"

#include "stand_in/loader.h"
#include "support/scene.h"
#include "support/window.h"

#define GREY 0x404040
#define RED 0xff0000

static xcb_window_t window;
static struct rf_gpu_swapchain *swapchain;

/* What the driver says of the next frames. */
static VkResult acquire_result;
static VkResult present_result;
static PFN_vkAcquireNextImageKHR next_AcquireNextImageKHR;
static PFN_vkQueuePresentKHR next_QueuePresentKHR;

static VKAPI_ATTR VkResult VKAPI_CALL AcquireNextImageKHR(VkDevice device, VkSwapchainKHR chain,
                                                          uint64_t timeout, VkSemaphore semaphore,
                                                          VkFence fence, uint32_t *index)
{
    const VkResult result = acquire_result;
    acquire_result = VK_SUCCESS;
    return result ? result
                  : next_AcquireNextImageKHR(device, chain, timeout, semaphore, fence, index);
}

static VKAPI_ATTR VkResult VKAPI_CALL QueuePresentKHR(VkQueue queue, const VkPresentInfoKHR *info)
{
    const VkResult real = next_QueuePresentKHR(queue, info);
    const VkResult result = present_result;
    present_result = VK_SUCCESS;
    return result ? result : real;
}

static int failing_waits;
static int destroyed_semaphores;
static PFN_vkQueueWaitIdle next_QueueWaitIdle;
static PFN_vkDestroySemaphore next_DestroySemaphore;

static VKAPI_ATTR VkResult VKAPI_CALL QueueWaitIdle(VkQueue queue)
{
    if (!failing_waits)
        return next_QueueWaitIdle(queue);
    failing_waits--;
    return VK_ERROR_OUT_OF_HOST_MEMORY;
}

static VKAPI_ATTR void VKAPI_CALL DestroySemaphore(VkDevice device, VkSemaphore semaphore,
                                                   const VkAllocationCallbacks *allocator)
{
    destroyed_semaphores++;
    next_DestroySemaphore(device, semaphore, allocator);
}

static int start(void **state)
{
    window = create_window(32, 16);
    swapchain = rf_gpu_swapchain_create(gpu, (struct rf_native_window){display(), window});
    return swapchain ? 0 : -1;
}

static int stop(void **state)
{
    rf_gpu_swapchain_destroy(swapchain);
    if (window)
        destroy_window(window);
    return 0;
}

/* Grey, with a red row 0. */
static bool show(int width, int height, int samples, bool vsync)
{
    struct rf_gpu_image *image =
        rf_gpu_image_create(gpu, &(struct rf_gpu_image_desc){RF_GPU_IMAGE_2D, RF_FORMAT_RGBA8,
                                                             width, height, 1, 1, samples});
    const struct rf_gpu_region all = whole(image);
    const struct rf_gpu_region row = region_of(image, 0, 0, width, 1);
    const float grey = 64 / 255.0f;
    assert_true(rf_gpu_image_clear(&all, &(union rf_vector){{grey, grey, grey, 0}}));
    assert_true(rf_gpu_image_clear(&row, &(union rf_vector){{1, 0, 0, 0}}));
    const bool shown = rf_gpu_present(swapchain, image, vsync);
    rf_gpu_image_unref(image);
    return shown;
}

static void row_zero_is_at_the_bottom(void **state)
{
    for (int frame = 0; frame < 20; frame++)
        assert_true(show(32, 16, frame % 2 ? 4 : 1, frame < 10));
    expect_on_screen(window, 31, 15, RED);
    expect_on_screen(window, 0, 14, GREY);
}

static void the_swapchain_follows_the_window(void **state)
{
    assert_true(show(32, 16, 1, false));
    resize_window(window, 64, 48);
    assert_true(show(32, 16, 1, false));
    expect_on_screen(window, 31, 15, RED);
    assert_true(show(64, 48, 1, false));
    expect_on_screen(window, 63, 47, RED);
    resize_window(window, 8, 8);
    assert_true(show(64, 48, 1, false));
    assert_true(show(8, 8, 1, false));
    expect_on_screen(window, 7, 7, RED);
}

static void a_swapchain_that_is_out_of_date_is_replaced(void **state)
{
    assert_true(show(32, 16, 1, false));
    const int live = rf_loader.live_objects;
    acquire_result = VK_ERROR_OUT_OF_DATE_KHR;
    assert_true(show(32, 8, 1, false));
    expect_on_screen(window, 0, 7, RED);
    present_result = VK_ERROR_OUT_OF_DATE_KHR;
    assert_true(show(32, 9, 1, false));
    present_result = VK_SUBOPTIMAL_KHR;
    assert_true(show(32, 10, 1, false));
    acquire_result = VK_TIMEOUT;
    assert_true(show(32, 11, 1, false));
    assert_true(show(32, 12, 1, false));
    expect_on_screen(window, 0, 11, RED);
    rf_gpu_wait(gpu, rf_gpu_serial(gpu));
    assert_true(rf_loader.live_objects <= live);
}

static void a_window_may_vanish(void **state)
{
    assert_true(show(32, 16, 1, false));
    destroy_window(window);
    window = XCB_NONE;
    /* A driver may take a few frames to notice. */
    for (int frame = 0; frame < 8; frame++)
        show(32, 16, 1, false);
    assert_false(show(16, 16, 1, false));
    assert_false(xcb_connection_has_error(display()));
}

/* A change of vsync replaces the swapchain, after a wait for its last frames. */
static void a_wait_that_fails_twice_loses_the_device(void **state)
{
    assert_true(show(32, 16, 1, false));
    failing_waits = 1;
    assert_true(show(32, 16, 1, true));
    assert_int_equal(failing_waits, 0);
    assert_true(rf_gpu_works(gpu));

    failing_waits = 2;
    destroyed_semaphores = 0;
    assert_false(show(32, 16, 1, false));
    assert_false(rf_gpu_works(gpu));
    assert_int_equal(destroyed_semaphores, 0);
}

#define TEST(function) cmocka_unit_test_setup_teardown(function, start, stop)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(row_zero_is_at_the_bottom),
        TEST(the_swapchain_follows_the_window),
        TEST(a_swapchain_that_is_out_of_date_is_replaced),
        TEST(a_window_may_vanish),
        TEST(a_wait_that_fails_twice_loses_the_device), /* last, since the loss is for good */
    };
    static const struct rf_interception screen[] = {RF_INTERCEPT(AcquireNextImageKHR),
                                                    RF_INTERCEPT(QueuePresentKHR),
                                                    RF_INTERCEPT(QueueWaitIdle),
                                                    RF_INTERCEPT(DestroySemaphore),
                                                    {0}};
    rf_loader.interceptions = screen;
    return cmocka_run_group_tests(tests, open_gpu, NULL);
}
