#include "base/clock.h"

#include <time.h>

uint64_t rf_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * RF_SECOND + now.tv_nsec;
}

void rf_sleep(uint64_t nanoseconds)
{
    const struct timespec span = {.tv_sec = nanoseconds / RF_SECOND,
                                  .tv_nsec = nanoseconds % RF_SECOND};
    nanosleep(&span, NULL);
}
