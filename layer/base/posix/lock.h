/* The part of the driver lock that only systems with fork() need. */
#pragma once

/* For the child of a fork, whose one thread does not own what its parent's threads had locked. */
void rf_reset_lock(void);
