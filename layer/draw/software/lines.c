/* Stippled, wide and smooth lines. */
#include <math.h>

#include "software/clip.h"
#include "software/rasterize.h"
#include "software/vertices.h"

enum {
    STIPPLE_BITS = 16
};

/* How far an aliased line reaches past the centres of its first and last pixels. It is a whole
 * number of steps on a device with the fewest subpixel bits. */
static const double CENTRE_MARGIN = 0.125;

/* A line as a row of `length` steps, each of which takes one count of the stipple. Step s starts
 * at the fraction `start + s * step` of the way from one end to the other. */
struct line {
    const struct rf_shaded_vertex *from;
    const struct rf_shaded_vertex *to;
    double length;
    double start;
    double step;
    double across[2]; /* a unit vector along which it has its width */
    double width;
    double margin; /* by which a dash is lengthened at each end */
    enum rf_raster raster;
};

/* Beyond the ends of the line, only x and y go on changing. */
static void place_on_line(const struct rf_rasterizer *rasterizer, const struct line *line,
                          double steps, double sideways, struct rf_shaded_vertex *vertex)
{
    const float *from = line->from->position;
    const float *to = line->to->position;
    double t = line->start + steps * line->step;
    rf_copy_vertex(vertex, line->from, rasterizer->varyings);
    for (int i = 0; i < 2; i++)
        vertex->position[i] = (float)(from[i] + t * (to[i] - from[i]) + sideways * line->across[i]);

    t = RF_CLAMP(t, 0, 1);
    double w = 1 / ((1 - t) / from[3] + t / to[3]);
    vertex->position[2] = (float)(from[2] + t * (to[2] - from[2]));
    vertex->position[3] = (float)w;
    rf_mix_varyings(vertex, line->from, line->to, t * w / to[3], rasterizer->interpolated);
}

static bool add_dash(struct rf_rasterizer *rasterizer, const struct line *line, double first,
                     double end)
{
    double half_length = (end - first) / 2;
    double half_width = line->width / 2;
    struct rf_shaded_vertex quad[4];
    for (int i = 0; i < 4; i++) {
        double along = rf_corner_sign(i, 0) * (half_length + line->margin);
        double sideways = rf_corner_sign(i, 1) * (half_width + RF_MAX(line->margin, 0));
        place_on_line(rasterizer, line, first + half_length + along, sideways, &quad[i]);
        rf_set_vector(quad[i].varyings[RF_VARYING_RASTER], along, sideways, half_length,
                      half_width);
    }
    return rf_add_quad(rasterizer, line->raster, quad);
}

static bool add_dashes(struct rf_rasterizer *rasterizer, const struct line *line)
{
    const struct rf_line_state *state = &rasterizer->software.state->line;
    if (!state->stipple)
        return line->length <= 0 || add_dash(rasterizer, line, 0, line->length);

    int repeat = state->stipple_repeat;
    int counter = rasterizer->stipple_counter;
    int steps = (int)ceil(line->length);
    rasterizer->stipple_counter = (counter + steps) % (STIPPLE_BITS * repeat);

    int dash_start = 0;
    for (int at = 0; at < steps;) {
        int bit = (counter + at) / repeat;
        int next = RF_MIN((bit + 1) * repeat - counter, steps);
        bool on = state->stipple_pattern >> bit % STIPPLE_BITS & 1;
        bool goes_on = next < steps && state->stipple_pattern >> (bit + 1) % STIPPLE_BITS & 1;
        if (!on)
            dash_start = next;
        else if (!goes_on && !add_dash(rasterizer, line, dash_start, fmin(next, line->length)))
            return false;
        at = next;
    }
    return true;
}

/* A smooth line is a rectangle, and each of its steps is one pixel long. */
static void shape_smooth_line(struct line *line, bool coverage)
{
    double x = (double)line->to->position[0] - line->from->position[0];
    double y = (double)line->to->position[1] - line->from->position[1];
    line->length = hypot(x, y);
    line->step = line->length > 0 ? 1 / line->length : 0;
    line->across[0] = -y * line->step;
    line->across[1] = x * line->step;
    line->margin = coverage ? 0.5 : 0;
    line->raster = coverage ? RF_RASTER_BOX : RF_RASTER_NONE;
}

/* A line draws a pixel when it leaves the diamond around the pixel's centre (OpenGL 2.1, section
 * 3.4.1). This finds the first column, or row, whose diamond a line at this position has yet to
 * leave. It returns the coordinate of that column's near edge, times the direction. */
static double next_column(const float position[2], int major, double direction)
{
    double along = position[major] * direction;
    double past_centre = along - floor(along) - 0.5;
    double off_centre = fabs(position[!major] - floorf(position[!major]) - 0.5);
    return floor(along) + (past_centre > 0 && past_centre + off_centre >= 0.5);
}

/* An aliased line is a parallelogram. Its steps are columns of pixels, or rows if it is steep. */
static void shape_aliased_line(struct line *line)
{
    const float *from = line->from->position;
    const float *to = line->to->position;
    int major = fabsf(to[1] - from[1]) > fabsf(to[0] - from[0]);
    double extent = (double)to[major] - from[major];
    if (extent == 0)
        return;
    double direction = copysign(1, extent);
    double first = next_column(from, major, direction);
    line->length = RF_MAX(next_column(to, major, direction) - first, 0);
    line->step = 1 / fabs(extent);
    line->start = (first - from[major] * direction) * line->step;
    line->across[!major] = 1;
    line->width = round(line->width);
    line->margin = CENTRE_MARGIN - 0.5;
}

bool rf_rasterize_line(void *owner, const struct rf_shaded_vertex *from,
                       const struct rf_shaded_vertex *to, bool reset)
{
    struct rf_rasterizer *rasterizer = owner;
    const struct rf_software *software = &rasterizer->software;
    const struct rf_line_state *state = &software->state->line;
    bool smooth = state->smooth && rf_applies_coverage(software);
    if (!smooth && !state->stipple && state->width < 1.5f) {
        return rf_add_primitives(rasterizer,
                                 (struct rf_shaded_primitives){.topology = RF_GPU_LINES},
                                 (const struct rf_shaded_vertex *[]){from, to}, 2);
    }
    if (reset)
        rasterizer->stipple_counter = 0;
    struct line line = {.from = from,
                        .to = to,
                        .width = RF_CLAMP(state->width, 1, rf_max_line_width(software->device))};
    if (smooth || rf_is_multisampled(software))
        shape_smooth_line(&line, smooth);
    else
        shape_aliased_line(&line);
    return add_dashes(rasterizer, &line);
}
