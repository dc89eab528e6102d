#include "vertex/attribute.h"

unsigned rf_generic_attribute(struct rf_context *ctx, GLuint index)
{
    if (index < RF_ATTRIBUTE_COUNT)
        return index;
    rf_error(ctx, GL_INVALID_VALUE, "attribute %u is past the last, %d", index,
             RF_ATTRIBUTE_COUNT - 1);
    return RF_NO_ATTRIBUTE;
}

unsigned rf_texcoord_attribute(struct rf_context *ctx, GLenum unit)
{
    if (unit - GL_TEXTURE0 < RF_MAX_TEXTURE_COORDS)
        return RF_ATTRIBUTE_TEXCOORD0 + unit - GL_TEXTURE0;
    /* OpenGL 2.1, section 2.7, leaves other sets undefined. Programs that were written on GeForce
     * cards pass 0 for GL_TEXTURE0, and so on. */
    if (unit < RF_MAX_TEXTURE_COORDS)
        return RF_ATTRIBUTE_TEXCOORD0 + unit;
    rf_invalid_enum(ctx, "set of texture coordinates", unit);
    return RF_NO_ATTRIBUTE;
}

GLsizei rf_generic_attribute_count(struct rf_context *ctx, GLuint first, GLsizei count)
{
    if (count >= 0 && (uint64_t)first + count <= RF_ATTRIBUTE_COUNT)
        return count;
    rf_error(ctx, GL_INVALID_VALUE, "there are not %d attributes from %u on", count, first);
    return 0;
}
