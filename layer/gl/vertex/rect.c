/* glRect. Its other forms are generated. */
#include "api/commands.h"
#include "vertex/immediate.h"

void rf_gl_Rectf(struct rf_context *ctx, GLfloat x1, GLfloat y1, GLfloat x2, GLfloat y2)
{
    if (ctx->inside_begin) {
        rf_error(ctx, GL_INVALID_OPERATION, "called between glBegin and glEnd");
        return;
    }
    const union rf_vector corners[] = {
        {.f = {x1, y1, 0, 1}}, {.f = {x2, y1, 0, 1}}, {.f = {x2, y2, 0, 1}}, {.f = {x1, y2, 0, 1}}};
    rf_gl_Begin(ctx, GL_POLYGON);
    if (!ctx->inside_begin)
        return;
    for (size_t i = 0; i < RF_COUNT(corners); i++)
        rf_set_attribute(ctx, RF_ATTRIBUTE_POSITION, RF_SCALAR_FLOAT, &corners[i]);
    rf_gl_End(ctx);
}
