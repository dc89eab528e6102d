#include "stopwatch.h"

#include <GL/gl.h>
#include <math.h>
#include <stdbool.h>
#include <time.h>

static struct timing started;
static struct timing best;
static bool warm;

static double read_ms(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return now.tv_sec * 1e3 + now.tv_nsec * 1e-6;
}

double wall_clock_ms(void)
{
    return read_ms(CLOCK_MONOTONIC);
}

static struct timing read_clocks(void)
{
    return (struct timing){
        .wall_ms = wall_clock_ms(),
        .caller_ms = read_ms(CLOCK_THREAD_CPUTIME_ID),
        .process_ms = read_ms(CLOCK_PROCESS_CPUTIME_ID),
    };
}

void stopwatch_reset(void)
{
    best = (struct timing){INFINITY, INFINITY, INFINITY, 0};
    warm = false;
}

void stopwatch_start(void)
{
    glFinish();
    started = read_clocks();
}

void stopwatch_stop(int passes)
{
    /* Zink 22.3 can return from glFinish() with flushed work still running. */
    float pixel[4];
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, pixel);
    glFinish();
    const struct timing now = read_clocks();
    if (warm) {
        best.wall_ms = fmin(best.wall_ms, now.wall_ms - started.wall_ms);
        best.caller_ms = fmin(best.caller_ms, now.caller_ms - started.caller_ms);
        best.process_ms = fmin(best.process_ms, now.process_ms - started.process_ms);
        best.passes = passes;
    }
    warm = true;
}

struct timing stopwatch_best(void)
{
    return best;
}
