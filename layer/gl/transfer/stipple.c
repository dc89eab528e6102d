/* The polygon stipple, as an image. */
#include "api/commands.h"
#include "transfer/move.h"

enum {
    SIDE = 32
};

static bool move_stipple(struct rf_context *ctx, enum rf_direction direction, const void *pointer,
                         uint32_t rows[SIDE])
{
    const struct rf_pixels pixels = rf_flat_pixels(pointer, GL_COLOR_INDEX, GL_BITMAP, SIDE, SIDE);
    struct rf_pixel_place given;
    if (!rf_client_place(ctx, direction, &pixels, &given))
        return false;

    _Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "bit n of a row is in byte n / 8");
    struct rf_pixel_place kept = rf_memory_place(&given.array.layout, rows, SIDE, SIDE);
    kept.array.layout.lsb_first = true;
    return direction == RF_PACK ? rf_move_pixels(ctx, &given, &kept, 0)
                                : rf_move_pixels(ctx, &kept, &given, 0);
}

void rf_gl_PolygonStipple(struct rf_context *ctx, const GLubyte *mask)
{
    move_stipple(ctx, RF_UNPACK, mask, ctx->state.polygon_stipple);
}

void rf_gl_GetPolygonStipple(struct rf_context *ctx, GLubyte *mask)
{
    move_stipple(ctx, RF_PACK, mask, ctx->state.polygon_stipple);
}
