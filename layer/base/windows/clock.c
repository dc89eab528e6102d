#include "base/clock.h"

#include <windows.h>

#include "base/macros.h"

uint64_t rf_clock(void)
{
    LARGE_INTEGER now;
    LARGE_INTEGER rate;
    QueryPerformanceCounter(&now);
    QueryPerformanceFrequency(&rate);
    return now.QuadPart / rate.QuadPart * RF_SECOND +
           now.QuadPart % rate.QuadPart * RF_SECOND / rate.QuadPart;
}

void rf_sleep(uint64_t nanoseconds)
{
    Sleep(RF_MIN(nanoseconds / (RF_SECOND / 1000), INFINITE - 1));
}
