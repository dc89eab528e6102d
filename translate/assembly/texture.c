#include "assembly/texture.h"

static const struct target {
    const char *name;
    enum rf_texture_target target;
    unsigned offsets; /* how many components of a texel offset apply */
    uint32_t features;
    bool shadow;
    bool uses_w; /* for its reference value, so there is none for a bias, a level or a divisor */
} targets[] = {
    {"1D", RF_TEXTURE_1D, .offsets = 1},
    {"2D", RF_TEXTURE_2D, .offsets = 2},
    {"3D", RF_TEXTURE_3D, .offsets = 3},
    {"CUBE", RF_TEXTURE_CUBE, .offsets = 0},
    {"RECT", RF_TEXTURE_RECTANGLE, .offsets = 2},
    {"SHADOW1D", RF_TEXTURE_1D, 1, RF_FEATURE_SHADOW, .shadow = true},
    {"SHADOW2D", RF_TEXTURE_2D, 2, RF_FEATURE_SHADOW, .shadow = true},
    {"SHADOWRECT", RF_TEXTURE_RECTANGLE, 2, RF_FEATURE_SHADOW, .shadow = true},
    {"ARRAY1D", RF_TEXTURE_1D_ARRAY, 1, .features = RF_FEATURE_GPU4},
    {"ARRAY2D", RF_TEXTURE_2D_ARRAY, 2, .features = RF_FEATURE_GPU4},
    {"BUFFER", RF_TEXTURE_BUFFER, 0, .features = RF_FEATURE_GPU4},
    {"SHADOWCUBE", RF_TEXTURE_CUBE, 0, RF_FEATURE_GPU4, .shadow = true, .uses_w = true},
    {"SHADOWARRAY1D", RF_TEXTURE_1D_ARRAY, 1, RF_FEATURE_GPU4, .shadow = true},
    {"SHADOWARRAY2D", RF_TEXTURE_2D_ARRAY, 2, RF_FEATURE_GPU4, .shadow = true, .uses_w = true},
};

static unsigned read_unit(struct rf_parser *parser)
{
    if (parser->dialect->syntax->registers) {
        int unit = rf_parse_numbered_name(&parser->token, "TEX", RF_MAX_TEXTURE_UNITS);
        if (unit < 0)
            rf_parse_expected(parser, "a texture unit from TEX0 to TEX15");
        rf_parse_advance(parser);
        return RF_MAX(unit, 0);
    }
    rf_parse_expect(parser, "texture");
    if (!rf_parse_at(parser, "["))
        return 0;
    return rf_parse_index(parser, RF_MAX_TEXTURE_UNITS, "a texture unit");
}

static const struct target *read_target(struct rf_parser *parser)
{
    for (size_t i = 0; i < RF_COUNT(targets); i++) {
        if (rf_parse_has(parser, targets[i].features) && rf_parse_accept(parser, targets[i].name))
            return &targets[i];
    }
    rf_parse_expected(parser, "a texture target such as 2D or RECT");
    return &targets[0];
}

static bool can_access(enum rf_opcode opcode, const struct target *target)
{
    switch (opcode) {
    case RF_OP_TXQ:
        return true;
    case RF_OP_TXF:
        return !target->shadow && target->target != RF_TEXTURE_CUBE;
    case RF_OP_TEX:
    case RF_OP_TXD:
        return target->target != RF_TEXTURE_BUFFER;
    default:
        return target->target != RF_TEXTURE_BUFFER && !target->uses_w;
    }
}

static void read_offset(struct rf_parser *parser, const struct target *target, int8_t offset[3])
{
    rf_parse_expect(parser, "(");
    unsigned count = 0;
    do {
        const char *at = parser->token.text;
        int32_t value = rf_parse_number(parser, RF_SCALAR_INT, rf_parse_sign(parser));
        if (value < RF_ASSEMBLY_MIN_TEXEL_OFFSET || value > RF_ASSEMBLY_MAX_TEXEL_OFFSET)
            rf_parse_fail(parser, at, "a texel offset must be from %d to %d",
                          RF_ASSEMBLY_MIN_TEXEL_OFFSET, RF_ASSEMBLY_MAX_TEXEL_OFFSET);
        if (value && count >= target->offsets)
            rf_parse_fail(parser, at, "this texel offset must be 0 for the target %s",
                          target->name);
        offset[count++] = value;
    } while (count < 3 && rf_parse_accept(parser, ","));
    rf_parse_expect(parser, ")");
}

void rf_parse_texture(struct rf_parser *parser, struct rf_ir_instruction *instruction)
{
    unsigned unit = read_unit(parser);
    rf_parse_expect(parser, ",");

    const char *at = parser->token.text;
    const struct target *target = read_target(parser);
    if (!can_access(instruction->opcode, target))
        rf_parse_fail(parser, at, "%s cannot use the target %s",
                      rf_opcodes[instruction->opcode].name, target->name);

    uint8_t *earlier = &parser->texture_targets[unit];
    if (*earlier && &targets[*earlier - 1] != target)
        rf_parse_fail(parser, at, "texture unit %u is already used with the target %s", unit,
                      targets[*earlier - 1].name);
    *earlier = 1 + (target - targets);

    instruction->texture =
        (struct rf_ir_texture){.unit = unit, .target = target->target, .shadow = target->shadow};
    if (rf_parse_has(parser, RF_FEATURE_GPU4) && rf_parse_accept(parser, ","))
        read_offset(parser, target, instruction->texture.offset);
}
