#include "backend/targets.h"

#include "backend/fragment_inputs.h"
#include "backend/interface.h"
#include "base/format.h"
#include "spirv/half.h"

#define FAMILY(suffix, spirv_suffix)                         \
    [RF_FORMAT_R##suffix] = SpvImageFormatR##spirv_suffix,   \
    [RF_FORMAT_RG##suffix] = SpvImageFormatRg##spirv_suffix, \
    [RF_FORMAT_RGBA##suffix] = SpvImageFormatRgba##spirv_suffix

static const SpvImageFormat storage_formats[RF_FORMAT_COUNT] = {
    FAMILY(8, 8),
    FAMILY(16, 16),
    FAMILY(16F, 16f),
    FAMILY(32F, 32f),
    FAMILY(8UI, 8ui),
    FAMILY(16UI, 16ui),
    FAMILY(32UI, 32ui),
    FAMILY(8I, 8i),
    FAMILY(16I, 16i),
    FAMILY(32I, 32i),
    [RF_FORMAT_RGB10_A2] = SpvImageFormatRgb10A2,
    [RF_FORMAT_R11_G11_B10F] = SpvImageFormatR11fG11fB10f,
};

enum rf_scalar rf_view_scalar(const struct rf_target_key *target)
{
    switch (rf_formats[target->format].number) {
    case RF_NUMBER_UINT:
        return RF_SCALAR_UINT;
    case RF_NUMBER_SINT:
        return RF_SCALAR_INT;
    default:
        return RF_SCALAR_FLOAT;
    }
}

static unsigned stored_components(const struct rf_target_key *target)
{
    unsigned mask = 0;
    for (unsigned i = 0; i < 4; i++)
        mask |= rf_formats[target->format].bits[i] ? RF_BIT(i) : 0;
    return mask;
}

/* Vulkan lets a store to fp16 round towards zero. */
static void round_for_target(struct rf_spirv *spirv, const struct rf_target_key *target,
                             struct rf_value color[4])
{
    const struct rf_format_info *format = &rf_formats[target->format];
    for (unsigned i = 0; i < 4; i++) {
        if (format->number == RF_NUMBER_FLOAT && format->bits[i] == 16)
            color[i] = rf_round_to_half(spirv, color[i]);
    }
}

static void store_image(struct rf_backend *backend, unsigned index, struct rf_value color[4])
{
    struct rf_spirv *spirv = backend->spirv;
    const struct rf_target_key *target = &backend->key->fragment.targets[index];
    uint32_t scalar = rf_scalar_type(rf_view_scalar(target));
    spirv->failed |= !storage_formats[target->format];
    rf_spirv_capability(spirv, SpvCapabilityStorageImageExtendedFormats);
    uint32_t type =
        rf_spirv_type(spirv, SpvOpTypeImage,
                      RF_WORDS(scalar, SpvDim2D, 0, 0, 0, 2, storage_formats[target->format]));
    uint32_t variable =
        rf_image_variable(backend, RF_BINDING_TARGET0 + index, RF_DESCRIPTOR_WRITTEN_IMAGE, type);
    uint32_t image = rf_spirv_pure(spirv, SpvOpLoad, type, RF_WORDS(variable));

    struct rf_value pixel[2];
    for (unsigned axis = 0; axis < 2; axis++)
        pixel[axis] = rf_read_window_pixel(backend, axis);
    uint32_t coordinates = rf_compose(spirv, pixel, RF_SPIRV_UINT, 2);

    unsigned kept = stored_components(target) & ~target->write_mask;
    if (kept) {
        uint32_t old =
            rf_spirv_result(spirv, SpvOpImageRead, rf_spirv_vector_type(spirv, scalar, 4),
                            RF_WORDS(image, coordinates));
        RF_FOR_EACH_BIT (component, kept)
            color[component] = rf_extract(spirv, old, scalar, component);
    } else {
        rf_spirv_decorate(spirv, RF_WORDS(variable, SpvDecorationNonReadable));
    }
    rf_spirv_statement(spirv, SpvOpImageWrite,
                       RF_WORDS(image, coordinates, rf_compose(spirv, color, scalar, 4)));
}

void rf_write_targets(struct rf_backend *backend, struct rf_value (*colors)[4],
                      struct rf_value killed)
{
    struct rf_spirv *spirv = backend->spirv;
    bool compute = backend->pass == RF_PASS_COMPUTE;
    uint32_t skip = 0;
    if (compute) {
        struct rf_value kept = rf_unary(spirv, SpvOpLogicalNot, killed);
        skip = rf_spirv_begin_if(spirv, rf_id_of(spirv, kept, RF_SPIRV_BOOL));
    } else if (!rf_is_constant(killed, false)) {
        rf_spirv_leave_if(spirv, rf_id_of(spirv, killed, RF_SPIRV_BOOL), SpvOpKill, RF_NO_WORDS);
    }

    for (unsigned index = 0; index < RF_MAX_DRAW_BUFFERS; index++) {
        const struct rf_target_key *target = &backend->key->fragment.targets[index];
        if (!target->format)
            continue;
        round_for_target(spirv, target, colors[index]);
        if (compute)
            store_image(backend, index, colors[index]);
        else
            rf_write_location(backend, index, rf_scalar_type(rf_view_scalar(target)),
                              colors[index]);
    }
    if (skip)
        rf_spirv_fall_into(spirv, skip);
}
