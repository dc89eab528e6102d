#include "blit/stretch.h"

#include <math.h>

struct rf_stretch_run rf_clip_stretch(const struct rf_stretch *stretch, int32_t low, int32_t size,
                                      uint32_t source_size)
{
    const double *source = stretch->source;
    const double *target = stretch->target;
    double step = (source[1] - source[0]) / (target[1] - target[0]);
    if (!isnormal(step))
        return (struct rf_stretch_run){0};

    const double edges[2] = {target[0] - source[0] / step,
                             target[0] + (source_size - source[0]) / step};
    double lower = fmax(fmin(target[0], target[1]), fmin(edges[0], edges[1]));
    double upper = fmin(fmax(target[0], target[1]), fmax(edges[0], edges[1]));
    double first = fmax(ceil(lower - 0.5), low);
    double end = fmin(ceil(upper - 0.5), low + size);
    if (end <= first)
        return (struct rf_stretch_run){0};

    /* Only the centre of a lone pixel matters, and floats would lose it beside a huge step. */
    double center = source[0] + (first + 0.5 - target[0]) * step;
    if (end == first + 1)
        step = fmax(fmin(step, 2), -2);
    double origin = center - step / 2;
    double finish = origin + (end - first) * step;
    double source_first = fmax(floor(fmin(origin, finish)) - 1, 0);
    double source_end = fmin(ceil(fmax(origin, finish)) + 1, source_size);
    if (source_end <= source_first)
        return (struct rf_stretch_run){0};
    return (struct rf_stretch_run){.first = (int32_t)first,
                                   .count = (int32_t)(end - first),
                                   .source_first = (int32_t)source_first,
                                   .source_count = (int32_t)(source_end - source_first),
                                   .origin = (float)(origin - source_first),
                                   .step = (float)step};
}
