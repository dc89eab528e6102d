#include "base/lock.h"

#include <pthread.h>
#include <time.h>

#include "posix/lock.h"

static pthread_mutex_t driver_lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;

void rf_lock(void)
{
    pthread_mutex_lock(&driver_lock);
}

void rf_unlock(void)
{
    pthread_mutex_unlock(&driver_lock);
}

bool rf_lock_within(int seconds)
{
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += seconds;
    return pthread_mutex_timedlock(&driver_lock, &deadline) == 0;
}

void rf_reset_lock(void)
{
    driver_lock = (pthread_mutex_t)PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
}
