/* The counters that REFLOAT_STATS prints at exit. */
#pragma once

#include <stdatomic.h>
#include <stdint.h>

#define RF_STATS(X)                              \
    X(DRAWS, "draws")                            \
    X(COMPUTE_PASSES, "compute passes")          \
    X(SOFTWARE_DRAWS, "draws set up on the CPU") \
    X(SHADERS, "shaders")                        \
    X(PIPELINES, "pipelines")                    \
    X(RENDERINGS, "render passes")               \
    X(BARRIERS, "barriers")                      \
    X(SUBMISSIONS, "submissions")                \
    X(WAITS, "waits")                            \
    X(BYTES_UPLOADED, "bytes uploaded")          \
    X(BYTES_READ_BACK, "bytes read back")        \
    X(IMAGE_COPIES, "image copies")              \
    X(FRAMES, "frames")

enum rf_stat {
#define RF_STAT_ENUM(name, label) RF_STAT_##name,
    RF_STATS(RF_STAT_ENUM)
#undef RF_STAT_ENUM
    RF_STAT_COUNT
};

extern _Atomic uint64_t rf_stat_values[RF_STAT_COUNT];

static inline void rf_stat_add(enum rf_stat stat, uint64_t amount)
{
    atomic_fetch_add_explicit(&rf_stat_values[stat], amount, memory_order_relaxed);
}

/* Has the counters printed at exit if the user asked for them. Call it once, when the process
 * starts to use the driver, so that shells and other wrappers print nothing. */
void rf_stats_start(void);
