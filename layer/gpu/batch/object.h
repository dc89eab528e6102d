/* Objects whose destruction waits for the device: see rf_vk_release(). */
#pragma once

#include "gpu/device.h"

/* The first member of whatever the device may still be using when its owner lets go of it. */
struct rf_vk_object {
    struct rf_vk_object *next;
    void (*destroy)(struct rf_gpu *gpu, struct rf_vk_object *object);
};
