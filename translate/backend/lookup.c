#include "backend/lookup.h"

#include "backend/buffer_texture.h"
#include "backend/interface.h"
#include "backend/state.h"
#include "base/format.h"

/* The weights of a linear filter are multiples of one part in this many, as on a GeForce. That also
 * makes a lookup at a texel's centre exact, however its coordinate was rounded. */
enum {
    FILTER_STEPS = 256
};

/* Where GL_CLAMP stops a coordinate. At 1 itself, a nearest filter would take the border. */
static const float last_coordinate = 0.99999994f;

/* Keeps a coordinate within what a sampler converts to an integer. */
static const float beyond_any_edge = 0x1p17f;

struct target {
    SpvDim dim;
    uint8_t axes;      /* coordinates, without the layer */
    uint8_t arrayed;   /* the layer follows them */
    uint8_t reference; /* the component that a depth is compared with */
};

static const struct target targets[RF_TEXTURE_TARGET_COUNT] = {
    [RF_TEXTURE_1D] = {.dim = SpvDim1D, .axes = 1, .reference = 2},
    [RF_TEXTURE_2D] = {.dim = SpvDim2D, .axes = 2, .reference = 2},
    [RF_TEXTURE_RECTANGLE] = {.dim = SpvDim2D, .axes = 2, .reference = 2},
    [RF_TEXTURE_3D] = {.dim = SpvDim3D, .axes = 3, .reference = 3},
    [RF_TEXTURE_CUBE] = {.dim = SpvDimCube, .axes = 3, .reference = 3},
    [RF_TEXTURE_1D_ARRAY] = {.dim = SpvDim1D, .axes = 1, .arrayed = 1, .reference = 2},
    [RF_TEXTURE_2D_ARRAY] = {.dim = SpvDim2D, .axes = 2, .arrayed = 1, .reference = 3},
    [RF_TEXTURE_BUFFER] = {.axes = 1},
};

struct lookup {
    struct rf_backend *backend;
    const struct rf_texture_request *request;
    const struct rf_texture_key *key;
    const struct target *target;
    uint32_t scalar_type;
};

struct image {
    uint32_t type;
    uint32_t sampled; /* the loaded image and sampler */
};

unsigned rf_coordinate_mask(enum rf_texture_target target, const struct rf_texture_key *key)
{
    const struct target *row = &targets[target];
    return (RF_BIT(row->axes + row->arrayed) - 1) | (key->compare ? RF_BIT(row->reference) : 0);
}

unsigned rf_gradient_mask(enum rf_texture_target target)
{
    return RF_BIT(targets[target].axes) - 1;
}

static struct image load_image(struct rf_backend *backend, enum rf_binding binding,
                               const struct target *target, uint32_t scalar_type, bool compare)
{
    struct rf_spirv *spirv = backend->spirv;
    if (target->dim == SpvDim1D)
        rf_spirv_capability(spirv, SpvCapabilitySampled1D);
    uint32_t type = rf_spirv_type(
        spirv, SpvOpTypeImage,
        RF_WORDS(scalar_type, target->dim, compare, target->arrayed, 0, 1, SpvImageFormatUnknown));
    uint32_t combined = rf_spirv_type(spirv, SpvOpTypeSampledImage, RF_WORDS(type));
    uint32_t variable = rf_image_variable(backend, binding, RF_DESCRIPTOR_TEXTURE, combined);
    return (struct image){type, rf_spirv_pure(spirv, SpvOpLoad, combined, RF_WORDS(variable))};
}

static struct image image_at(const struct lookup *lookup, unsigned slot)
{
    struct target target = *lookup->target;
    if (lookup->key->one_row)
        target.dim = SpvDim2D;
    return load_image(lookup->backend, rf_texture_binding(lookup->backend, slot), &target,
                      lookup->scalar_type, lookup->key->compare);
}

static struct image image_of(const struct lookup *lookup)
{
    return image_at(lookup, lookup->request->slot);
}

/* Makes a vector of values for the texture's axes and layer. `y` is for the axis that only its
 * image has, if that is one row. */
static uint32_t on_image_axes(const struct lookup *lookup, const struct rf_value *values,
                              uint32_t type, unsigned count, struct rf_value y)
{
    if (!lookup->key->one_row)
        return rf_compose(lookup->backend->spirv, values, type, count);
    const struct rf_value widened[] = {values[0], y, values[count - 1]};
    return rf_compose(lookup->backend->spirv, widened, type, count + 1);
}

static uint32_t storage_image(const struct lookup *lookup)
{
    static const SpvImageFormat formats[] = {
        [1] = SpvImageFormatR32ui,
        SpvImageFormatRg32ui,
        SpvImageFormatRgba32ui,
        SpvImageFormatRgba32ui,
    };
    struct rf_backend *backend = lookup->backend;
    struct rf_spirv *spirv = backend->spirv;
    enum rf_binding binding = rf_texture_binding(backend, lookup->request->slot);
    rf_spirv_capability(spirv, SpvCapabilityStorageImageExtendedFormats);
    uint32_t type = rf_spirv_type(
        spirv, SpvOpTypeImage,
        RF_WORDS(RF_SPIRV_UINT, SpvDim2D, 0, 0, 0, 2, formats[lookup->key->components]));
    uint32_t variable = rf_image_variable(backend, binding, RF_DESCRIPTOR_READ_IMAGE, type);
    rf_spirv_decorate(spirv, RF_WORDS(variable, SpvDecorationNonWritable));
    return rf_spirv_pure(spirv, SpvOpLoad, type, RF_WORDS(variable));
}

static struct rf_value read_storage(const struct lookup *lookup,
                                    const struct rf_value coordinates[2], unsigned component)
{
    struct rf_spirv *spirv = lookup->backend->spirv;
    uint32_t place = rf_compose(spirv, coordinates, RF_SPIRV_UINT, 2);
    uint32_t type = rf_spirv_vector_type(spirv, RF_SPIRV_UINT, 4);
    uint32_t texel =
        rf_spirv_pure(spirv, SpvOpImageRead, type, RF_WORDS(storage_image(lookup), place));
    return rf_extract(spirv, texel, RF_SPIRV_UINT, component);
}

static uint32_t without_sampler(struct rf_spirv *spirv, struct image image)
{
    return rf_spirv_pure(spirv, SpvOpImage, image.type, RF_WORDS(image.sampled));
}

static struct rf_value fetch(struct rf_spirv *spirv, struct image image, uint32_t scalar_type,
                             uint32_t coordinates, struct rf_value level, unsigned component)
{
    uint32_t type = rf_spirv_vector_type(spirv, scalar_type, 4);
    uint32_t lod = rf_id_of(spirv, level, RF_SPIRV_INT);
    uint32_t texel = rf_spirv_pure(
        spirv, SpvOpImageFetch, type,
        RF_WORDS(without_sampler(spirv, image), coordinates, SpvImageOperandsLodMask, lod));
    return rf_extract(spirv, texel, scalar_type, component);
}

struct rf_value rf_fetch_pixel(struct rf_backend *backend, const struct rf_value coordinates[2],
                               unsigned component)
{
    struct image image =
        load_image(backend, RF_BINDING_PIXELS, &targets[RF_TEXTURE_2D], RF_SPIRV_FLOAT, false);
    return fetch(backend->spirv, image, RF_SPIRV_FLOAT,
                 rf_compose(backend->spirv, coordinates, RF_SPIRV_UINT, 2), rf_word(0), component);
}

static bool is_stored(const struct lookup *lookup, unsigned component)
{
    return lookup->key->lookup != RF_LOOKUP_FETCH_BITS || component < lookup->key->components;
}

static bool is_rectangle(const struct lookup *lookup)
{
    return lookup->request->target == RF_TEXTURE_RECTANGLE;
}

static struct rf_value level_index(const struct lookup *lookup)
{
    return is_rectangle(lookup) ? rf_word(0) : lookup->request->level;
}

static struct rf_value fetch_by_index(const struct lookup *lookup, unsigned component)
{
    struct rf_spirv *spirv = lookup->backend->spirv;
    const struct rf_value *operand = lookup->request->coordinates;
    if (!is_stored(lookup, component))
        return rf_float(component == 3);

    struct rf_value coordinates[3];
    for (unsigned axis = 0; axis < RF_COUNT(coordinates); axis++)
        coordinates[axis] =
            rf_binary(spirv, SpvOpIAdd, operand[axis], rf_word(lookup->request->offset[axis]));
    if (lookup->key->direct)
        return read_storage(lookup, coordinates, component);
    uint32_t place = on_image_axes(lookup, coordinates, RF_SPIRV_UINT,
                                   lookup->target->axes + lookup->target->arrayed, rf_word(0));
    return fetch(spirv, image_of(lookup), lookup->scalar_type, place, level_index(lookup),
                 component);
}

static struct rf_value query_size(const struct lookup *lookup, struct rf_value level,
                                  unsigned component)
{
    struct rf_spirv *spirv = lookup->backend->spirv;
    const struct target *target = lookup->target;
    unsigned size = target->dim == SpvDimCube ? 2 : target->axes + target->arrayed;
    if (component >= size)
        return rf_word(0);
    if (lookup->request->target == RF_TEXTURE_BUFFER)
        return rf_buffer_size(lookup->backend, lookup->request->slot);

    rf_spirv_capability(spirv, SpvCapabilityImageQuery);
    if (lookup->key->direct) {
        uint32_t type = rf_spirv_vector_type(spirv, RF_SPIRV_UINT, 2);
        uint32_t sides =
            rf_spirv_pure(spirv, SpvOpImageQuerySize, type, RF_WORDS(storage_image(lookup)));
        return rf_extract(spirv, sides, RF_SPIRV_UINT, component);
    }
    if (lookup->key->one_row) {
        size++;
        component += component > 0;
    }
    uint32_t image = without_sampler(spirv, image_of(lookup));
    uint32_t lod = rf_id_of(spirv, level, RF_SPIRV_INT);
    uint32_t sizes =
        rf_spirv_pure(spirv, SpvOpImageQuerySizeLod,
                      rf_spirv_vector_type(spirv, RF_SPIRV_UINT, size), RF_WORDS(image, lod));
    return size == 1 ? rf_value_of(spirv, sizes, RF_SPIRV_UINT)
                     : rf_extract(spirv, sizes, RF_SPIRV_UINT, component);
}

static struct rf_value projected(const struct lookup *lookup, unsigned component)
{
    const struct rf_texture_request *request = lookup->request;
    if (!request->is_projective)
        return request->coordinates[component];
    return rf_binary(lookup->backend->spirv, SpvOpFDiv, request->coordinates[component],
                     request->divisor);
}

static struct rf_value size_of(const struct lookup *lookup, unsigned axis)
{
    return rf_unary(lookup->backend->spirv, SpvOpConvertSToF, query_size(lookup, rf_word(0), axis));
}

/* The middle of the texel that a rectangle coordinate lies in. Dividing the coordinate itself by a
 * size that is no power of two could pick the next one. */
static struct rf_value texel_center(const struct lookup *lookup, unsigned axis)
{
    struct rf_spirv *spirv = lookup->backend->spirv;
    struct rf_value x =
        rf_call2(spirv, GLSLstd450FMin, projected(lookup, axis), rf_float(beyond_any_edge));
    return rf_binary(spirv, SpvOpFAdd, rf_call1(spirv, GLSLstd450Floor, x),
                     rf_float(lookup->request->offset[axis] + 0.5f));
}

/* OpImageFetch would do as well on a GPU, but lavapipe works out a mipmap level for each pixel. */
static struct rf_value sample_center(const struct lookup *lookup, unsigned component)
{
    struct rf_spirv *spirv = lookup->backend->spirv;
    struct rf_value coordinates[2];
    for (unsigned axis = 0; axis < 2; axis++) {
        struct rf_value texel_size =
            rf_binary(spirv, SpvOpFDiv, rf_float(1), size_of(lookup, axis));
        coordinates[axis] = rf_binary(spirv, SpvOpFMul, texel_center(lookup, axis), texel_size);
    }
    uint32_t place = rf_compose(spirv, coordinates, RF_SPIRV_FLOAT, 2);
    uint32_t level = rf_id_of(spirv, rf_float(0), RF_SPIRV_FLOAT);
    uint32_t type = rf_spirv_vector_type(spirv, lookup->scalar_type, 4);
    uint32_t texel =
        rf_spirv_pure(spirv, SpvOpImageSampleExplicitLod, type,
                      RF_WORDS(image_of(lookup).sampled, place, SpvImageOperandsLodMask, level));
    return rf_extract(spirv, texel, lookup->scalar_type, component);
}

/* Once a coordinate is clamped, truncation is its floor. */
static struct rf_value read_clamped(const struct lookup *lookup, unsigned component)
{
    struct rf_spirv *spirv = lookup->backend->spirv;
    struct rf_value coordinates[2];
    for (unsigned axis = 0; axis < 2; axis++) {
        struct rf_value x =
            lookup->request->offset[axis] ? texel_center(lookup, axis) : projected(lookup, axis);
        struct rf_value last = rf_binary(spirv, SpvOpFSub, size_of(lookup, axis), rf_float(1));
        coordinates[axis] =
            rf_unary(spirv, SpvOpConvertFToS, rf_clamp(spirv, x, rf_float(0), last));
    }
    return read_storage(lookup, coordinates, component);
}

static struct rf_value border_color(const struct lookup *lookup, unsigned component)
{
    return rf_read_state(lookup->backend, RF_STATE_TEXTURE_BORDER, lookup->backend->source->stage,
                         lookup->request->slot, component);
}

/* A rectangle texture with nearest filtering. */
static struct rf_value fetch_nearest(const struct lookup *lookup, unsigned component)
{
    struct rf_spirv *spirv = lookup->backend->spirv;
    struct rf_value texel = rf_float(component == 3);
    if (is_stored(lookup, component))
        texel = lookup->key->direct ? read_clamped(lookup, component)
                                    : sample_center(lookup, component);
    RF_FOR_EACH_BIT (axis, lookup->key->wrap_mask & (RF_BIT(lookup->target->axes) - 1)) {
        struct rf_value x = texel_center(lookup, axis);
        struct rf_value before = rf_binary(spirv, SpvOpFOrdLessThan, x, rf_float(0));
        struct rf_value after = rf_binary(spirv, SpvOpFOrdGreaterThan, x, size_of(lookup, axis));
        texel = rf_select(spirv, rf_binary(spirv, SpvOpLogicalOr, before, after),
                          border_color(lookup, component), texel);
    }
    return texel;
}

static struct rf_value normalized(const struct lookup *lookup, struct rf_value value, unsigned axis)
{
    if (!is_rectangle(lookup))
        return value;
    return rf_binary(lookup->backend->spirv, SpvOpFDiv, value, size_of(lookup, axis));
}

/* Normalized, with any layer after the axes. */
struct place {
    struct rf_value coordinates[4];
};

static struct place sample_place(const struct lookup *lookup)
{
    struct rf_spirv *spirv = lookup->backend->spirv;
    const struct target *target = lookup->target;
    struct place place = {0};
    for (unsigned axis = 0; axis < target->axes; axis++) {
        struct rf_value x = projected(lookup, axis);
        /* In texels, an offset is cheap to add before the clamp, where it belongs. */
        if (is_rectangle(lookup) && lookup->request->offset[axis])
            x = rf_binary(spirv, SpvOpFAdd, x, rf_float(lookup->request->offset[axis]));
        x = normalized(lookup, x, axis);
        if (lookup->key->wrap_mask & RF_BIT(axis) && target->dim != SpvDimCube)
            x = rf_clamp(spirv, x, rf_float(0), rf_float(last_coordinate));
        place.coordinates[axis] = x;
    }
    if (target->arrayed) {
        /* GL rounds a tie up, and Vulkan to even. */
        struct rf_value layer =
            rf_binary(spirv, SpvOpFAdd, lookup->request->coordinates[target->axes], rf_float(0.5f));
        place.coordinates[target->axes] = rf_call1(spirv, GLSLstd450Floor, layer);
    }
    return place;
}

static uint32_t gradient(const struct lookup *lookup, const struct rf_value operand[3])
{
    struct rf_value steps[3];
    for (unsigned axis = 0; axis < lookup->target->axes; axis++)
        steps[axis] = normalized(lookup, operand[axis], axis);
    return on_image_axes(lookup, steps, RF_SPIRV_FLOAT, lookup->target->axes, rf_float(0));
}

/* The mask of image operands, then the operands. Returns the number of words. */
static unsigned image_operands(const struct lookup *lookup, uint32_t words[4])
{
    const struct rf_backend *backend = lookup->backend;
    const struct rf_texture_request *request = lookup->request;
    bool has_derivatives =
        backend->source->stage == RF_STAGE_FRAGMENT && backend->pass != RF_PASS_COMPUTE;
    bool has_level = request->operation != RF_TEXTURE_SAMPLE;
    unsigned count = 1;

    words[0] = SpvImageOperandsMaskNone;
    if (request->operation == RF_TEXTURE_SAMPLE_GRADIENTS) {
        words[0] = SpvImageOperandsGradMask;
        words[count++] = gradient(lookup, request->gradients[0]);
        words[count++] = gradient(lookup, request->gradients[1]);
    } else if (has_level || !has_derivatives) {
        bool is_bias = request->operation == RF_TEXTURE_SAMPLE_BIAS && has_derivatives;
        words[0] = is_bias ? SpvImageOperandsBiasMask : SpvImageOperandsLodMask;
        words[count++] =
            rf_id_of(backend->spirv, has_level ? request->level : rf_float(0), RF_SPIRV_FLOAT);
    }

    const int8_t *offset = request->offset;
    if ((offset[0] || offset[1] || offset[2]) && !is_rectangle(lookup)) {
        struct rf_value steps[] = {rf_word(offset[0]), rf_word(offset[1]), rf_word(offset[2])};
        words[0] |= SpvImageOperandsConstOffsetMask;
        words[count++] =
            on_image_axes(lookup, steps, RF_SPIRV_INT, lookup->target->axes, rf_word(0));
    }
    return count;
}

/* Through the sampler of a slot. With `reference`, the result is one float instead of a vector. */
static uint32_t sample(const struct lookup *lookup, unsigned slot, struct place place,
                       const struct rf_value *reference)
{
    struct rf_spirv *spirv = lookup->backend->spirv;
    uint32_t words[7];
    unsigned count = 0;
    words[count++] = image_at(lookup, slot).sampled;
    words[count++] = on_image_axes(lookup, place.coordinates, RF_SPIRV_FLOAT,
                                   lookup->target->axes + lookup->target->arrayed, rf_float(0.5f));
    if (reference)
        words[count++] = rf_id_of(spirv, *reference, RF_SPIRV_FLOAT);
    uint32_t *mask = &words[count];
    count += image_operands(lookup, mask);
    bool explicit = *mask & (SpvImageOperandsLodMask | SpvImageOperandsGradMask);
    struct rf_words operands = {words, *mask ? count : count - 1};

    if (reference) {
        SpvOp op = explicit ? SpvOpImageSampleDrefExplicitLod : SpvOpImageSampleDrefImplicitLod;
        return rf_spirv_pure(spirv, op, RF_SPIRV_FLOAT, operands);
    }
    SpvOp op = explicit ? SpvOpImageSampleExplicitLod : SpvOpImageSampleImplicitLod;
    return rf_spirv_pure(spirv, op, rf_spirv_vector_type(spirv, lookup->scalar_type, 4), operands);
}

/* Blends the two texels around a place along each of its first `axes` axes. */
static struct rf_value blend_texels(const struct lookup *lookup, unsigned slot, struct place place,
                                    unsigned axes, unsigned component)
{
    struct rf_spirv *spirv = lookup->backend->spirv;
    if (axes == 0)
        return rf_extract(spirv, sample(lookup, slot, place, NULL), lookup->scalar_type, component);

    unsigned axis = axes - 1;
    struct rf_value size = size_of(lookup, axis);
    struct rf_value x = rf_multiply_add(spirv, place.coordinates[axis], size, rf_float(-0.5f));
    x = rf_call1(spirv, GLSLstd450RoundEven,
                 rf_binary(spirv, SpvOpFMul, x, rf_float(FILTER_STEPS)));
    x = rf_binary(spirv, SpvOpFMul, x, rf_float(1.0f / FILTER_STEPS));
    struct rf_value low = rf_call1(spirv, GLSLstd450Floor, x);
    struct rf_value weight = rf_binary(spirv, SpvOpFSub, x, low);

    struct rf_value sides[2];
    for (unsigned side = 0; side < 2; side++) {
        struct rf_value center = rf_binary(spirv, SpvOpFAdd, low, rf_float((float)side + 0.5f));
        place.coordinates[axis] = rf_binary(spirv, SpvOpFDiv, center, size);
        sides[side] = blend_texels(lookup, slot, place, axis, component);
    }
    const struct rf_value weights[] = {rf_binary(spirv, SpvOpFSub, rf_float(1), weight), weight};
    /* A texel with no weight may be infinite. */
    return rf_select(spirv, rf_binary(spirv, SpvOpFOrdEqual, weight, rf_float(0)), sides[0],
                     rf_dot(spirv, sides, weights, 2));
}

static struct rf_value filter(const struct lookup *lookup, unsigned slot, unsigned component)
{
    unsigned axes = lookup->key->linear ? lookup->target->axes : 0;
    return blend_texels(lookup, slot, sample_place(lookup), axes, component);
}

/* With a `white_border`, the two lookups differ by the border's weight in the filter. */
static struct rf_value sample_color(const struct lookup *lookup, unsigned component)
{
    struct rf_spirv *spirv = lookup->backend->spirv;
    struct rf_value texel = filter(lookup, lookup->request->slot, component);
    if (!lookup->key->white_border)
        return texel;

    struct rf_value white = filter(lookup, lookup->key->white_border - 1, component);
    struct rf_value border = border_color(lookup, component);
    if (lookup->scalar_type != RF_SPIRV_FLOAT)
        return rf_select(spirv, rf_binary(spirv, SpvOpINotEqual, white, texel), border, texel);
    /* The choice keeps an infinite texel or border from making NaN where the weight is 0. */
    struct rf_value weight = rf_binary(spirv, SpvOpFSub, white, texel);
    return rf_select(spirv, rf_binary(spirv, SpvOpFOrdGreaterThan, white, texel),
                     rf_multiply_add(spirv, weight, border, texel), texel);
}

static struct rf_value comparison(const struct lookup *lookup, unsigned slot,
                                  struct rf_value reference)
{
    return rf_value_of(lookup->backend->spirv,
                       sample(lookup, slot, sample_place(lookup), &reference), RF_SPIRV_FLOAT);
}

/* With a `white_border`, the border's own depth lies between those of the two samplers, 0 and 1. A
 * reference above it compares with it as with 0, and one below it as with 1. For one that equals
 * it, the second result is corrected by what the two samplers differ by at a reference of 0. */
static struct rf_value compare_depth(const struct lookup *lookup, unsigned component)
{
    struct rf_spirv *spirv = lookup->backend->spirv;
    unsigned swizzle = rf_layout_swizzle(lookup->key->layout, component);
    if (swizzle > RF_SWIZZLE_A)
        return rf_float(swizzle == RF_SWIZZLE_ONE);

    /* Vulkan clamps the reference only where depth happens to be stored as fixed point. */
    struct rf_value reference = rf_saturate(spirv, projected(lookup, lookup->target->reference));
    unsigned own = lookup->request->slot;
    struct rf_value passed = comparison(lookup, own, reference);
    if (!lookup->key->white_border)
        return passed;

    unsigned white = lookup->key->white_border - 1;
    struct rf_value border = border_color(lookup, 0);
    struct rf_value tie = rf_binary(spirv, SpvOpFSub, comparison(lookup, own, rf_float(0)),
                                    comparison(lookup, white, rf_float(0)));
    tie = rf_select(spirv, rf_binary(spirv, SpvOpFOrdEqual, reference, border), tie, rf_float(0));
    return rf_select(spirv, rf_binary(spirv, SpvOpFOrdGreaterThan, reference, border), passed,
                     rf_binary(spirv, SpvOpFAdd, comparison(lookup, white, reference), tie));
}

struct rf_value rf_look_up(struct rf_backend *backend, const struct rf_texture_request *request,
                           unsigned component)
{
    const struct rf_texture_key *key = &backend->textures[request->slot];
    const struct lookup lookup = {
        .backend = backend,
        .request = request,
        .key = key,
        .target = &targets[request->target],
        .scalar_type =
            key->lookup == RF_LOOKUP_FETCH_BITS ? RF_SPIRV_UINT : rf_scalar_type(key->scalar),
    };

    if (request->operation == RF_TEXTURE_SIZE)
        return query_size(&lookup, level_index(&lookup), component);
    if (request->target == RF_TEXTURE_BUFFER)
        return rf_fetch_buffer(backend, request->slot, request->coordinates[0], component);
    if (request->operation == RF_TEXTURE_FETCH)
        return fetch_by_index(&lookup, component);
    if (key->lookup != RF_LOOKUP_SAMPLE)
        return fetch_nearest(&lookup, component);
    return key->compare ? compare_depth(&lookup, component) : sample_color(&lookup, component);
}
