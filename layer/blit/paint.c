#include "blit/paint.h"

#include <math.h>

#include "base/macros.h"
#include "gpu/command.h"
#include "own_shaders.h"
#include "pixel/client.h"
#include "pixel/codec.h"

enum {
    ALL_STENCIL_BITS = 0xff
};

enum flag {
    LINEAR = 1 << 0,
    CLAMP = 1 << 1,
    ROUND_TO_HALF = 1 << 2,
};

/* See shaders/paint.glsl. */
struct parameters {
    union rf_vector value;
    float origin[2];
    float step[2];
    int32_t corner[2];
    int32_t source_corner[2];
    int32_t source_size[2];
    uint32_t source_components;
    uint32_t flags;
    float scale;
    float target_scale;
    float bias;
    uint32_t stencil_bit;
};

struct painting {
    enum rf_own_shader shader;
    struct parameters parameters;
    struct rf_gpu_resource resources[RF_OWN_BINDING_COUNT];
    struct rf_gpu_targets targets;
    struct rf_gpu_raster_state state;
};

static enum rf_format format_of(const struct rf_gpu_image *image)
{
    return rf_linear_format(rf_gpu_image_desc(image)->format);
}

static bool is_integer(enum rf_format format)
{
    return rf_formats[format].number == RF_NUMBER_UINT ||
           rf_formats[format].number == RF_NUMBER_SINT;
}

static bool is_half(enum rf_format format)
{
    return rf_formats[format].number == RF_NUMBER_FLOAT && rf_formats[format].bits[0] == 16;
}

/* The float, int or uint shader of a family that starts with the float one. */
static enum rf_own_shader typed_shader(enum rf_own_shader family, enum rf_format format)
{
    return family + (rf_formats[format].number == RF_NUMBER_SINT) +
           2 * (rf_formats[format].number == RF_NUMBER_UINT);
}

static struct rf_gpu_view view_of(const struct rf_gpu_region *region, enum rf_format format)
{
    return (struct rf_gpu_view){
        .image = region->image,
        .format = format,
        .layer = region->z,
        .level = region->level,
        .level_count = 1,
        .swizzle = {RF_SWIZZLE_R, RF_SWIZZLE_G, RF_SWIZZLE_B, RF_SWIZZLE_A},
    };
}

static bool writes_nothing(const struct rf_paint_target *to)
{
    return !to->region.width || !to->region.height || !(to->write_mask & to->components);
}

static bool writes_everything(const struct rf_paint_target *to)
{
    return !(to->components & ~to->write_mask);
}

static void set_stencil(struct painting *painting, uint8_t reference, uint8_t write_mask)
{
    painting->state.stencil_test = true;
    painting->state.stencil[0] = (struct rf_gpu_stencil){.compare = RF_COMPARE_ALWAYS,
                                                         .pass = RF_GPU_REPLACE,
                                                         .reference = reference,
                                                         .write_mask = write_mask};
    painting->state.stencil[1] = painting->state.stencil[0];
}

static void start_painting(struct painting *painting, const struct rf_paint_target *to,
                           enum rf_format format)
{
    const struct rf_gpu_region *region = &to->region;
    const struct rf_gpu_image_desc *desc = rf_gpu_image_desc(region->image);
    const struct rf_gpu_rect rect = {region->x, region->y, region->width, region->height};
    *painting = (struct painting){
        .parameters.corner = {region->x, region->y},
        .targets = {.width = RF_MAX(desc->width >> region->level, 1),
                    .height = RF_MAX(desc->height >> region->level, 1)},
        .state = {.viewport = rect, .scissor = rect, .depth_range = {0, 1}},
    };
    if (region->aspects == RF_ASPECT_COLOR) {
        painting->targets.colors[0] = view_of(region, format);
        painting->state.blend[0].write_mask =
            (to->write_mask | ~to->components) & RF_ALL_COMPONENTS;
    } else {
        painting->targets.depth_stencil = view_of(region, format);
    }
}

static bool draw(struct rf_blitter *blitter, struct painting *painting)
{
    const struct rf_gpu_draw command = {
        .vertex_shader = rf_own_shader(blitter->gpu, RF_SHADER_PAINT_VERTEX),
        .fragment_shader = rf_own_shader(blitter->gpu, painting->shader),
        .resources = painting->resources,
        .targets = &painting->targets,
        .state = &painting->state,
        .topology = RF_GPU_TRIANGLES,
        .count = 3,
    };
    void *parameters = rf_gpu_stream(blitter->gpu, sizeof painting->parameters,
                                     &painting->resources[RF_OWN_PARAMETERS].slice);
    if (!command.vertex_shader || !command.fragment_shader || !parameters)
        return false;
    memcpy(parameters, &painting->parameters, sizeof painting->parameters);
    return rf_gpu_draw(blitter->gpu, &command);
}

bool rf_paint_fill(struct rf_blitter *blitter, const struct rf_paint_target *to,
                   const union rf_vector *value)
{
    if (writes_nothing(to))
        return true;
    enum rf_format format = format_of(to->region.image);
    bool is_color = to->region.aspects == RF_ASPECT_COLOR;
    /* Devices round as they like, and may turn an integer that is too large into anything. */
    union rf_vector exact = is_color ? rf_round_to_format(format, value) : *value;
    if (writes_everything(to) && format == rf_gpu_image_desc(to->region.image)->format)
        return rf_gpu_image_clear(&to->region, &exact);

    if (rf_bits_format(format))
        format = rf_bits_format(format);
    struct painting painting;
    start_painting(&painting, to, format);
    painting.parameters.value = exact;
    painting.shader =
        is_color ? typed_shader(RF_SHADER_FILL_FLOAT, format) : RF_SHADER_FILL_STENCIL;
    if (!is_color)
        set_stencil(&painting, value->u[1], to->write_mask);
    return draw(blitter, &painting);
}

bool rf_can_paint(const struct rf_gpu *gpu, enum rf_format to, enum rf_format from)
{
    if (is_integer(to) && is_integer(from) &&
        (rf_formats[to].number != rf_formats[from].number ||
         rf_formats[to].bits[0] < rf_formats[from].bits[0]))
        return false;
    return to == RF_FORMAT_RGB9_E5 || rf_gpu_format_features(gpu, to) & RF_GPU_RENDERED;
}

static bool changes_values(const struct rf_paint_source *from)
{
    return from->linear || from->scale != 1 || from->clamp;
}

/* Narrows the source to the pixels that a plain copy would take, if one would do. */
static bool find_plain_copy(const struct rf_paint_target *to, const struct rf_paint_source *from,
                            struct rf_gpu_region *source)
{
    uint32_t to_samples = rf_gpu_image_desc(to->region.image)->samples;
    if (format_of(to->region.image) != format_of(from->region.image) || changes_values(from) ||
        !writes_everything(to) || from->step[0] != 1 || from->step[1] != 1 ||
        (to->region.aspects == RF_ASPECT_COLOR && to->components & ~from->components) ||
        (to_samples > 1 && to_samples != rf_gpu_image_desc(from->region.image)->samples))
        return false;

    int32_t x = (int32_t)floorf(from->origin[0] + 0.5f);
    int32_t y = (int32_t)floorf(from->origin[1] + 0.5f);
    *source = from->region;
    source->x += x;
    source->y += y;
    source->width = to->region.width;
    source->height = to->region.height;
    return x >= 0 && y >= 0 && x + source->width <= from->region.width &&
           y + source->height <= from->region.height;
}

/* A shader cannot sample stencil indices where they are, so they move to a colour image by way of a
 * buffer. */
static bool extract_stencil(struct rf_blitter *blitter, struct rf_gpu_region *region)
{
    size_t pitch = rf_align(region->width, 4);
    size_t size = pitch * region->height;
    struct rf_gpu_slice bytes = rf_scratch_slice(blitter, size);
    struct rf_gpu_region indices = rf_scratch_region(blitter, RF_SCRATCH_STENCIL, RF_FORMAT_R8UI,
                                                     region->width, region->height);
    if (!bytes.buffer || !indices.image || !rf_gpu_copy_to_buffer(bytes, pitch, size, region) ||
        !rf_gpu_copy_to_image(&indices, bytes, pitch, size))
        return false;
    *region = indices;
    return true;
}

/* Replaces a region with a copy that a 2D sampler can read, if it must. */
static bool make_readable(struct rf_blitter *blitter, struct rf_gpu_region *region)
{
    const struct rf_gpu_image_desc *desc = rf_gpu_image_desc(region->image);
    if (desc->type != RF_GPU_IMAGE_2D || desc->samples > 1) {
        struct rf_gpu_region flat = rf_scratch_region(blitter, RF_SCRATCH_FLATTENED, desc->format,
                                                      region->width, region->height);
        flat.aspects = region->aspects;
        if (!flat.image || !rf_gpu_image_copy(&flat, region))
            return false;
        *region = flat;
    }
    return region->aspects != RF_ASPECT_STENCIL || extract_stencil(blitter, region);
}

/* The source must have been through make_readable(). */
static void set_source(struct painting *painting, const struct rf_paint_source *from,
                       enum rf_format view_format)
{
    const struct rf_gpu_region *region = &from->region;
    struct parameters *parameters = &painting->parameters;
    painting->resources[RF_OWN_SOURCE].view = view_of(region, view_format);
    parameters->value.u[3] = is_integer(format_of(region->image)) ? 1 : rf_float_to_bits(1);
    memcpy(parameters->origin, from->origin, sizeof parameters->origin);
    memcpy(parameters->step, from->step, sizeof parameters->step);
    parameters->source_corner[0] = region->x;
    parameters->source_corner[1] = region->y;
    parameters->source_size[0] = region->width;
    parameters->source_size[1] = region->height;
    parameters->source_components = from->components;
    parameters->flags = (from->linear ? LINEAR : 0) | (from->clamp ? CLAMP : 0);
    parameters->scale = from->scale;
}

static bool paint_color(struct rf_blitter *blitter, const struct rf_paint_target *to,
                        const struct rf_paint_source *from)
{
    enum rf_format to_format = format_of(to->region.image);
    enum rf_format from_format = format_of(from->region.image);
    if (rf_bits_format(to_format) && rf_bits_format(from_format) && !changes_values(from)) {
        to_format = rf_bits_format(to_format);
        from_format = rf_bits_format(from_format);
    }
    struct painting painting;
    start_painting(&painting, to, to_format);
    set_source(&painting, from, from_format);
    painting.shader = typed_shader(RF_SHADER_PAINT_FLOAT, to_format);
    if (is_half(to_format))
        painting.parameters.flags |= ROUND_TO_HALF;
    return draw(blitter, &painting);
}

/* No device has to draw to RGB9_E5, so its words are drawn to an integer image and copied. */
static bool paint_rgb9e5(struct rf_blitter *blitter, const struct rf_paint_target *to,
                         const struct rf_paint_source *from)
{
    const struct rf_paint_target words = {
        .region = rf_scratch_region(blitter, RF_SCRATCH_ENCODED, RF_FORMAT_R32UI, to->region.width,
                                    to->region.height)};
    if (!words.region.image)
        return false;
    struct painting painting;
    start_painting(&painting, &words, RF_FORMAT_R32UI);
    set_source(&painting, from, format_of(from->region.image));
    painting.shader = RF_SHADER_PAINT_RGB9E5;
    return draw(blitter, &painting) && rf_gpu_image_copy(&to->region, &words.region);
}

static bool paint_depth(struct rf_blitter *blitter, const struct rf_paint_target *to,
                        const struct rf_paint_source *from)
{
    struct painting painting;
    start_painting(&painting, to, format_of(to->region.image));
    set_source(&painting, from, format_of(from->region.image));
    painting.shader = RF_SHADER_PAINT_DEPTH;
    painting.state.depth_test = true;
    painting.state.depth_compare = RF_COMPARE_ALWAYS;
    painting.state.depth_write = true;
    return draw(blitter, &painting);
}

static bool paint_stencil(struct rf_blitter *blitter, const struct rf_paint_target *to,
                          const struct rf_paint_source *from)
{
    if (!rf_paint_fill(blitter, to, &(union rf_vector){0}))
        return false;
    struct painting painting;
    start_painting(&painting, to, format_of(to->region.image));
    set_source(&painting, from, RF_FORMAT_R8UI);
    painting.shader = RF_SHADER_PAINT_STENCIL;
    RF_FOR_EACH_BIT (bit, to->write_mask) {
        painting.parameters.stencil_bit = RF_BIT(bit);
        set_stencil(&painting, ALL_STENCIL_BITS, RF_BIT(bit));
        if (!draw(blitter, &painting))
            return false;
    }
    return true;
}

bool rf_paint_copy(struct rf_blitter *blitter, const struct rf_paint_target *to,
                   const struct rf_paint_source *from)
{
    if (writes_nothing(to))
        return true;
    struct rf_gpu_region plain;
    if (find_plain_copy(to, from, &plain))
        return rf_gpu_image_copy(&to->region, &plain);

    struct rf_paint_source source = *from;
    if (!make_readable(blitter, &source.region))
        return false;
    if (to->region.aspects == RF_ASPECT_DEPTH)
        return paint_depth(blitter, to, &source);
    if (to->region.aspects == RF_ASPECT_STENCIL)
        return paint_stencil(blitter, to, &source);
    if (format_of(to->region.image) == RF_FORMAT_RGB9_E5)
        return paint_rgb9e5(blitter, to, &source);
    return paint_color(blitter, to, &source);
}

bool rf_paint_accumulate(struct rf_blitter *blitter, const struct rf_gpu_region *to, float to_scale,
                         const struct rf_paint_source *from, float bias)
{
    struct rf_paint_source source = from ? *from : rf_paint_source(*to, 0);
    if (!from)
        source.scale = 0;
    if (!make_readable(blitter, &source.region))
        return false;

    struct painting painting;
    start_painting(&painting, &(struct rf_paint_target){.region = *to}, format_of(to->image));
    set_source(&painting, &source, format_of(source.region.image));
    painting.resources[RF_OWN_TARGET].view = painting.targets.colors[0];
    painting.shader = RF_SHADER_PAINT_ACCUMULATE;
    painting.parameters.target_scale = to_scale;
    painting.parameters.bias = bias;
    return draw(blitter, &painting);
}
