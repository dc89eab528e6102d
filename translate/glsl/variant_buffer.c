/* A buffer texture is a storage buffer of words, decoded here. */
#include "base/format.h"
#include "glsl/variant.h"

static const struct {
    uint8_t stored;
    const char *components; /* of what is stored, or constants */
} layouts[] = {
    [RF_LAYOUT_RGBA] = {4, "xyzw"},      [RF_LAYOUT_RED] = {1, "x001"},
    [RF_LAYOUT_RG] = {2, "xy01"},        [RF_LAYOUT_ALPHA] = {1, "000x"},
    [RF_LAYOUT_LUMINANCE] = {1, "xxx1"}, [RF_LAYOUT_LUMINANCE_ALPHA] = {2, "xxxy"},
    [RF_LAYOUT_INTENSITY] = {1, "xxxx"},
};

/* unpackHalf2x16() may flush denormals. */
static const char decode_halves[] =
    "uvec4 size = fields & 0x7fffu;\n"
    "uvec4 bias = (uvec4(greaterThanEqual(size, uvec4(0x7c00))) + 1u) * (112u << 23);\n"
    "vec4 magnitude = mix(uintBitsToFloat((size << 13) + bias), vec4(size) * (1.0 / 16777216.0),\n"
    "                     lessThan(size, uvec4(0x400)));\n"
    "vec4 stored = uintBitsToFloat(floatBitsToUint(magnitude) | fields >> 15 << 31);\n";

const char *rf_glsl_spread(struct rf_glsl_variant *variant, enum rf_layout layout,
                           enum rf_scalar scalar, const char *stored)
{
    struct rf_glsl_text text = {0};
    rf_glsl_append(variant->session, &text, "%svec4(", rf_glsl_scalar_prefix(scalar));
    for (int i = 0; i < 4; i++) {
        char component = layouts[layout].components[i];
        bool is_constant = component == '0' || component == '1';
        rf_glsl_append(variant->session, &text, "%s%s%c%s", is_constant ? "" : stored,
                       is_constant ? "" : ".", component, i < 3 ? ", " : ")");
    }
    return text.items;
}

/* Defines `fields`, the bits of each stored component. Sizes are powers of two, so a texel is
 * either whole words or part of one. */
static void load_fields(struct rf_glsl_variant *variant, unsigned slot, unsigned count,
                        unsigned bits)
{
    unsigned texel_bits = count * bits;
    if (texel_bits >= 32) {
        const char *rest = texel_bits == 32 ? ", 0, 0, 0" : texel_bits == 64 ? ", 0, 0" : "";
        RF_GLSL_DECLARE(variant, "uvec4 words = uvec4(rf_load_%u(index)%s);\n", slot, rest);
    } else {
        unsigned share = 32 / texel_bits;
        RF_GLSL_DECLARE(variant,
                        "uvec4 words = uvec4(rf_load_%u(index / %uu) >> index %% %uu * %uu);\n",
                        slot, share, share, texel_bits);
    }

    if (bits == 32)
        RF_GLSL_DECLARE(variant, "uvec4 fields = words;\n");
    else if (bits == 16)
        RF_GLSL_DECLARE(variant, "uvec4 fields = words.xxyy >> uvec4(0, 16, 0, 16) & 0xffffu;\n");
    else
        RF_GLSL_DECLARE(variant, "uvec4 fields = words.xxxx >> uvec4(0, 8, 16, 24) & 0xffu;\n");
}

/* Defines `stored`. */
static void decode(struct rf_glsl_variant *variant, enum rf_number number, unsigned bits)
{
    if (number == RF_NUMBER_UINT)
        RF_GLSL_DECLARE(variant, "uvec4 stored = fields;\n");
    else if (number == RF_NUMBER_SINT)
        RF_GLSL_DECLARE(variant, "ivec4 stored = ivec4(fields) << %u >> %u;\n", 32 - bits,
                        32 - bits);
    else if (bits == 32)
        RF_GLSL_DECLARE(variant, "vec4 stored = uintBitsToFloat(fields);\n");
    else if (number == RF_NUMBER_FLOAT)
        RF_GLSL_DECLARE(variant, "%s", decode_halves);
    else
        RF_GLSL_DECLARE(variant, "vec4 stored = vec4(fields) / %u.0;\n", RF_BIT(bits) - 1);
}

static const char *limit(struct rf_glsl_variant *variant, unsigned slot)
{
    return rf_glsl_state_bits(variant, RF_STATE_TEXTURE_LIMIT, variant->stage->base.source.stage,
                              slot);
}

/* Whether it is a texel buffer with one element for each texel. */
static bool has_own_size(const struct rf_texture_key *key)
{
    return key->direct &&
           layouts[key->layout].stored * key->buffer_component_size >= sizeof(uint32_t);
}

const char *rf_glsl_buffer_size(struct rf_glsl_variant *variant, unsigned slot)
{
    /* Where a texel buffer is offered, its size is quicker to read than state is. */
    if (has_own_size(&variant->textures[slot]))
        return rf_glsl_format(variant->session, "textureSize(rf_buffer_%u)", slot);
    return rf_glsl_format(variant->session, "int(%s.z)", limit(variant, slot));
}

/* Defines rf_load_SLOT(), which reads one element: a texel, or the word that holds several. */
static void define_load(struct rf_glsl_variant *variant, unsigned slot, unsigned texel_bits)
{
    const char *element = rf_glsl_vector(RF_GLSL_UINT, RF_MAX(texel_bits / 32, 1))->spelling;
    if (variant->textures[slot].direct) {
        rf_glsl_declare_texture_binding(variant, slot);
        RF_GLSL_DECLARE(variant, ") uniform usamplerBuffer rf_buffer_%u;\n", slot);
        RF_GLSL_DECLARE(
            variant,
            "%s rf_load_%u(uint index) { return %s(texelFetch(rf_buffer_%u, int(index))); }\n",
            element, slot, element, slot);
        return;
    }

    struct rf_glsl_text body = {0};
    for (unsigned window = slot, count = 1;; count++) {
        rf_glsl_declare_texture_binding(variant, window);
        RF_GLSL_DECLARE(variant,
                        ", std430) readonly buffer rf_storage_%u { %s rf_buffer_%u[]; };\n", window,
                        element, window);
        unsigned next = count < RF_MAX_BUFFER_WINDOWS ? variant->textures[window].wrap_mask : 0;
        if (!next) {
            rf_glsl_append(variant->session, &body, "return rf_buffer_%u[index];\n", window);
            break;
        }
        if (window == slot)
            rf_glsl_append(variant->session, &body, "uint size = %s.w / %uu;\n",
                           limit(variant, slot), RF_MAX(32 / texel_bits, 1));
        rf_glsl_append(variant->session, &body,
                       "if (index < size) return rf_buffer_%u[index];\nindex -= size;\n", window);
        window = next - 1;
    }
    RF_GLSL_DECLARE(variant, "%s rf_load_%u(uint index) {\n%s}\n", element, slot, body.items);
}

void rf_glsl_define_buffer_fetch(struct rf_glsl_variant *variant, unsigned slot)
{
    const struct rf_texture_key *key = &variant->textures[slot];
    unsigned count = layouts[key->layout].stored;
    unsigned bits = 8 * RF_MAX(key->buffer_component_size, 1);
    define_load(variant, slot, count * bits);

    const char *prefix = rf_glsl_scalar_prefix(key->scalar);
    RF_GLSL_DECLARE(variant, "%svec4 rf_fetch_%u(int coordinate) {\n", prefix, slot);
    if (has_own_size(key) && !strchr(layouts[key->layout].components, '1')) {
        /* Outside it, a texel buffer gives zeroes by itself. */
        RF_GLSL_DECLARE(variant, "const bool inside = true;\nuint index = uint(coordinate);\n");
    } else {
        /* A buffer that is bound has a texel, so an index outside it can read the first. */
        RF_GLSL_DECLARE(variant, "bool inside = uint(coordinate) < uint(%s);\n",
                        rf_glsl_buffer_size(variant, slot));
        RF_GLSL_DECLARE(variant, "uint index = uint(coordinate) * uint(inside);\n");
    }
    load_fields(variant, slot, count, bits);
    decode(variant, key->buffer_number, bits);
    RF_GLSL_DECLARE(variant, "%svec4 texel = %s;\n", prefix,
                    rf_glsl_spread(variant, key->layout, key->scalar, "stored"));
    RF_GLSL_DECLARE(variant, "return inside ? texel : %svec4(0);\n}\n", prefix);
}
