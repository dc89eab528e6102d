/* Times runs from an idle driver to a finished one, and keeps the best of each clock. */
#pragma once

struct timing {
    double wall_ms;
    double
        caller_ms; /* CPU time of the calling thread: all that is left when a GPU does the work */
    double process_ms; /* CPU time of all threads, which on a CPU device includes the device's */
    int passes;        /* or whatever else the workload repeats */
};

double wall_clock_ms(void);

void stopwatch_reset(void);
void stopwatch_start(void);

/* The first run after a reset does not count. */
void stopwatch_stop(int passes);

struct timing stopwatch_best(void);
