#include "base/stats.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/console.h"
#include "base/options.h"

_Atomic uint64_t rf_stat_values[RF_STAT_COUNT];

static void print_stats(void)
{
#define LABEL(name, label) label,
    static const char *const labels[] = {RF_STATS(LABEL)};
#undef LABEL
    for (int stat = 0; stat < RF_STAT_COUNT; stat++)
        rf_console_print("%s: %" PRIu64 "\n", labels[stat], atomic_load(&rf_stat_values[stat]));
}

void rf_stats_start(void)
{
    if (rf_options()->stats)
        atexit(print_stats);
}
