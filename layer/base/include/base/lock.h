/* The driver lock, which guards every context, drawable and GPU object. It is recursive. */
#pragma once

#include <stdbool.h>

void rf_lock(void);
void rf_unlock(void);

/* Returns false, without the lock, if another thread keeps it for that long. */
bool rf_lock_within(int seconds);
