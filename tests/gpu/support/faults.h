/* Stands between the gpu layer and both malloc() and Vulkan, to count their calls or fail them. */
#pragma once

#include <stdbool.h>
#include <volk.h>

/* Of the calls that can run out of memory, lets `count` through and fails the next: once, or until
 * stop_faults(), which returns the name of the first that failed, or NULL. */
void fail_after(int count, bool keep_failing);
const char *stop_faults(void);

void refuse_device_memory(bool refuses);

/* While this is set, submitting and waiting report that the device is lost. */
void lose_device(bool is_lost);

extern struct call_counts {
    int allocations;  /* on the heap */
    int creations;    /* of Vulkan objects */
    int live_objects; /* but for memory, pools, samplers and semaphores */
} calls;

/* Set before the device is opened. Each is called once volk has loaded that level. */
extern struct loader_hooks {
    VkResult (*loader)(void);
    void (*instance)(void);
    void (*device)(struct VolkDeviceTable *table);
} hooks;
