#include "transfer/convolution.h"

/* RF_FILTER_COUNT for none. */
static enum rf_filter_kind find_filter(const struct rf_context *ctx, unsigned dimensions)
{
    const struct rf_filter_modes *modes = rf_transfer_state(ctx)->transfer.filters;
    if (dimensions == 1 && modes[RF_FILTER_1D].enabled)
        return RF_FILTER_1D;
    if (dimensions == 2 && modes[RF_FILTER_2D].enabled)
        return RF_FILTER_2D;
    if (dimensions == 2 && modes[RF_FILTER_SEPARABLE].enabled)
        return RF_FILTER_SEPARABLE;
    return RF_FILTER_COUNT;
}

bool rf_convolves(const struct rf_context *ctx, unsigned dimensions)
{
    return find_filter(ctx, dimensions) != RF_FILTER_COUNT;
}

static uint32_t reduce(uint32_t size, GLint filter_size)
{
    uint32_t loss = RF_MAX(filter_size, 1) - 1;
    return size > loss ? size - loss : 0;
}

void rf_convolved_size(const struct rf_context *ctx, unsigned dimensions, uint32_t *width,
                       uint32_t *height)
{
    const struct rf_transfer_state *state = rf_transfer_state(ctx);
    enum rf_filter_kind kind = find_filter(ctx, dimensions);
    if (kind != RF_FILTER_COUNT && state->transfer.filters[kind].border_mode == GL_REDUCE) {
        *width = reduce(*width, state->filters[kind].width);
        *height = reduce(*height, state->filters[kind].height);
    }
}

struct kernel {
    union rf_vector weights[RF_MAX_FILTER_SIZE][RF_MAX_FILTER_SIZE];
    int width;
    int height;
    int left; /* how far it reaches to the left of a result's pixel, and below it */
    int below;
    const struct rf_filter_modes *modes;
};

static float find_weight(const struct rf_imaging_table *filter, bool separable, int x, int y, int c)
{
    if (!(rf_affected_components(filter) & RF_BIT(c)))
        return x == filter->width / 2 && y == filter->height / 2;
    if (separable)
        return filter->entries[x].f[c] * filter->entries[filter->width + y].f[c];
    return filter->entries[y * filter->width + x].f[c];
}

static void make_kernel(struct kernel *kernel, const struct rf_transfer_state *state,
                        enum rf_filter_kind kind)
{
    const struct rf_imaging_table *filter = &state->filters[kind];
    kernel->modes = &state->transfer.filters[kind];
    kernel->width = filter->width;
    kernel->height = filter->height;
    kernel->left = kernel->modes->border_mode == GL_REDUCE ? 0 : filter->width / 2;
    kernel->below = kernel->modes->border_mode == GL_REDUCE ? 0 : filter->height / 2;
    for (int y = 0; y < kernel->height; y++) {
        for (int x = 0; x < kernel->width; x++) {
            for (int c = 0; c < 4; c++)
                kernel->weights[y][x].f[c] =
                    find_weight(filter, kind == RF_FILTER_SEPARABLE, x, y, c);
        }
    }
}

static const float *find_pixel(const struct kernel *kernel, const struct rf_pixel_array *image,
                               int64_t x, int64_t y)
{
    int64_t column = RF_CLAMP(x, 0, (int64_t)image->width - 1);
    int64_t row = RF_CLAMP(y, 0, (int64_t)image->height - 1);
    if ((column != x || row != y) && kernel->modes->border_mode == GL_CONSTANT_BORDER)
        return kernel->modes->border_color;
    return ((const union rf_vector *)image->data)[row * image->width + column].f;
}

static union rf_vector filter_pixel(const struct kernel *kernel, const struct rf_pixel_array *image,
                                    int64_t x, int64_t y)
{
    union rf_vector sum = {0};
    for (int m = 0; m < kernel->height; m++) {
        for (int n = 0; n < kernel->width; n++) {
            const float *pixel =
                find_pixel(kernel, image, x + n - kernel->left, y + m - kernel->below);
            for (int c = 0; c < 4; c++)
                sum.f[c] += pixel[c] * kernel->weights[m][n].f[c];
        }
    }
    return sum;
}

bool rf_convolve(struct rf_context *ctx, struct rf_pixel_place *place, unsigned dimensions)
{
    struct rf_pixel_array model = place->array;
    rf_convolved_size(ctx, dimensions, &model.width, &model.height);
    struct rf_pixel_place result;
    if (!rf_allocate_place(ctx, &model.layout, &model, &result))
        return false;

    struct kernel kernel;
    make_kernel(&kernel, rf_transfer_state(ctx), find_filter(ctx, dimensions));
    union rf_vector *written = result.owned;
    for (uint32_t y = 0; y < model.height; y++) {
        for (uint32_t x = 0; x < model.width; x++)
            *written++ = filter_pixel(&kernel, &place->array, x, y);
    }
    rf_release_place(place);
    *place = result;
    return true;
}
