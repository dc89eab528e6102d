/* The commands that set the pixel store and transfer modes. */
#include <float.h>

#include "transfer/modes.h"

#include "api/commands.h"
#include "core/values.h"
#include "transfer/transfer.h"

static void assign(void *mode, enum rf_value_type type, double value)
{
    if (type == RF_VALUE_BOOL)
        *(bool *)mode = value != 0;
    else if (type == RF_VALUE_INT)
        *(GLint *)mode = rf_round_to_integer(value);
    else
        *(float *)mode = (float)value;
}

static void set_store_mode(struct rf_context *ctx, GLenum name, double value)
{
    unsigned type;
    void *mode = rf_find_pixel_mode(ctx, name, true, &type);
    GLint number = rf_round_to_integer(value);
    bool is_alignment = name == GL_PACK_ALIGNMENT || name == GL_UNPACK_ALIGNMENT;
    if (!mode)
        rf_invalid_enum(ctx, "pixel store mode", name);
    else if (is_alignment && number != 1 && number != 2 && number != 4 && number != 8)
        rf_error(ctx, GL_INVALID_VALUE, "an alignment is 1, 2, 4 or 8, not %d", number);
    else if (type == RF_VALUE_INT && number < 0)
        rf_error(ctx, GL_INVALID_VALUE, "%s cannot be %d", rf_enum_name(name), number);
    else
        assign(mode, type, value);
}

void rf_gl_PixelStoref(struct rf_context *ctx, GLenum pname, GLfloat param)
{
    set_store_mode(ctx, pname, param);
}

void rf_gl_PixelStorei(struct rf_context *ctx, GLenum pname, GLint param)
{
    set_store_mode(ctx, pname, param);
}

static void set_transfer_mode(struct rf_context *ctx, GLenum name, double value)
{
    unsigned type;
    void *mode = rf_find_pixel_mode(ctx, name, false, &type);
    if (mode)
        assign(mode, type, value);
    else
        rf_invalid_enum(ctx, "pixel transfer mode", name);
}

void rf_gl_PixelTransferf(struct rf_context *ctx, GLenum pname, GLfloat param)
{
    set_transfer_mode(ctx, pname, param);
}

void rf_gl_PixelTransferi(struct rf_context *ctx, GLenum pname, GLint param)
{
    set_transfer_mode(ctx, pname, param);
}

void rf_gl_PixelZoom(struct rf_context *ctx, GLfloat xfactor, GLfloat yfactor)
{
    rf_transfer_state(ctx)->transfer.zoom[0] = xfactor;
    rf_transfer_state(ctx)->transfer.zoom[1] = yfactor;
}

void rf_set_tight_unpacking(struct rf_context *ctx, bool tight)
{
    rf_transfer_state(ctx)->unpacks_tightly = tight;
}

static struct rf_data_range *find_range(struct rf_context *ctx, GLenum target)
{
    if (target - GL_WRITE_PIXEL_DATA_RANGE_NV < RF_DIRECTION_COUNT)
        return &rf_transfer_state(ctx)->store.ranges[target - GL_WRITE_PIXEL_DATA_RANGE_NV];
    rf_invalid_enum(ctx, "pixel data range", target);
    return NULL;
}

void rf_gl_PixelDataRangeNV(struct rf_context *ctx, GLenum target, GLsizei length,
                            const void *pointer)
{
    struct rf_data_range *range = find_range(ctx, target);
    if (range && length < 0) {
        rf_error(ctx, GL_INVALID_VALUE, "the length, %d, is negative", length);
    } else if (range) {
        range->length = length;
        range->pointer = (void *)pointer;
    }
}

/* There is nothing to wait for: every transfer has finished by the time that its command
 * returns. */
void rf_gl_FlushPixelDataRangeNV(struct rf_context *ctx, GLenum target)
{
    find_range(ctx, target);
}

void *rf_pixel_data_range_pointer(struct rf_context *ctx, GLenum name)
{
    return rf_transfer_state(ctx)
        ->store.ranges[name == GL_READ_PIXEL_DATA_RANGE_POINTER_NV]
        .pointer;
}

void rf_reset_minmax(struct rf_imaging_table *minmax)
{
    for (int c = 0; c < 4; c++) {
        minmax->entries[0].f[c] = FLT_MAX;
        minmax->entries[1].f[c] = -FLT_MAX;
    }
}

uint8_t rf_affected_components(const struct rf_imaging_table *table)
{
    const uint8_t *swizzle = rf_lookup_swizzle(table->base);
    uint8_t components = 0;
    for (int c = 0; c < 4; c++)
        components |= (swizzle[c] <= RF_SWIZZLE_A) << c;
    return components;
}
