/* Time, for measuring how long something takes. Thread-safe. */
#pragma once

#include <stdint.h>

#define RF_SECOND UINT64_C(1000000000) /* in nanoseconds */

/* Nanoseconds since some moment in the past. Setting the date does not change it. */
uint64_t rf_clock(void);

/* May return early, or late. */
void rf_sleep(uint64_t nanoseconds);
