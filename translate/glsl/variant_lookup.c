/* The texture functions of a variant. Each has its coordinate in a0, and then its level, bias or
 * gradients in a1 and a2. */
#include "glsl/variant.h"

struct use {
    struct rf_glsl_variant *variant;
    const struct rf_glsl_lookup *lookup;
    const struct rf_glsl_target *target;
    const struct rf_texture_key *key;
    unsigned slot;
};

static const char *limit(const struct use *use)
{
    enum rf_stage stage = use->variant->stage->base.source.stage;
    return rf_glsl_format(
        use->variant->session, "ivec4(%s)",
        rf_glsl_state_bits(use->variant, RF_STATE_TEXTURE_LIMIT, stage, use->slot));
}

/* The offset, with zeroes up to `count` components. */
static const char *offset(const struct use *use, unsigned count)
{
    const int8_t *steps = use->lookup->offset;
    return rf_glsl_format(use->variant->session, "ivec3(%d, %d, %d).%s", steps[0], steps[1],
                          steps[2], rf_glsl_leading(count));
}

static bool is_rectangle(const struct use *use)
{
    return use->lookup->sampler.target == RF_TEXTURE_RECTANGLE;
}

static const char *texel(const struct use *use, const char *coordinate, const char *level)
{
    struct rf_glsl_session *session = use->variant->session;
    const char *fetch =
        use->key->direct
            ? rf_glsl_format(session, "imageLoad(rf_image_%u, %s)", use->slot, coordinate)
            : rf_glsl_format(session, "texelFetch(rf_image_%u, %s, %s)", use->slot, coordinate,
                             level);
    if (use->key->lookup != RF_LOOKUP_FETCH_BITS)
        return fetch;
    static const char *const rest[] = {"", ", 0, 0, 1", ", 0, 1", ", 1", ""};
    return rf_glsl_format(session, "vec4(uintBitsToFloat(%s.%s)%s)", fetch,
                          rf_glsl_leading(use->key->components), rest[use->key->components]);
}

static const char *fetch_by_index(const struct use *use)
{
    if (use->lookup->sampler.target == RF_TEXTURE_BUFFER)
        return rf_glsl_format(use->variant->session, "rf_fetch_%u(a0)", use->slot);
    const char *coordinate = rf_glsl_format(use->variant->session, "a0 + %s",
                                            offset(use, use->lookup->coordinate_count));
    return texel(use, coordinate, use->target->has_levels ? "a1" : "0");
}

static const char *size(const struct use *use)
{
    if (use->lookup->sampler.target == RF_TEXTURE_BUFFER)
        return rf_glsl_buffer_size(use->variant, use->slot);
    if (is_rectangle(use))
        return rf_glsl_format(use->variant->session, "%s.xy + 1", limit(use));
    return rf_glsl_format(use->variant->session, "textureSize(rf_image_%u, a0)", use->slot);
}

/* A rectangle texture with nearest filtering. Once clamped, truncation is the floor. */
static const char *fetch_nearest(const struct use *use)
{
    struct rf_glsl_variant *variant = use->variant;
    if (use->lookup->has_offset)
        RF_GLSL_DECLARE(variant, "p.xy = floor(p.xy) + vec2(%s);\n", offset(use, 2));
    RF_GLSL_DECLARE(variant, "vec2 last = vec2(%s.xy);\n", limit(use));
    RF_FOR_EACH_BIT (axis, use->key->wrap_mask & 3) {
        static const char *const decoders[] = {[RF_SCALAR_FLOAT] = "uintBitsToFloat",
                                               [RF_SCALAR_INT] = "ivec4",
                                               [RF_SCALAR_UINT] = ""};
        const char *border = rf_glsl_state_bits(variant, RF_STATE_TEXTURE_BORDER,
                                                variant->stage->base.source.stage, use->slot);
        RF_GLSL_DECLARE(variant, "if (p[%u] < 0.0 || p[%u] >= last[%u] + 1.0) return %s(%s(%s));\n",
                        axis, axis, axis, rf_glsl_lookup_result(use->lookup)->spelling,
                        decoders[use->key->scalar], border);
    }
    return texel(use, "ivec2(clamp(p.xy, vec2(0), last))", "0");
}

/* Turns p into Vulkan's coordinate. Returns whether the offset still has to be applied. */
static bool prepare_coordinate(const struct use *use)
{
    struct rf_glsl_variant *variant = use->variant;
    const struct rf_glsl_target *target = use->target;
    if (is_rectangle(use)) {
        RF_GLSL_DECLARE(variant, "vec2 size = vec2(%s.xy + 1);\n", limit(use));
        RF_GLSL_DECLARE(variant, "p.xy = (p.xy + vec2(%s)) / size;\n", offset(use, 2));
        if (use->lookup->mode == RF_GLSL_LOOKUP_GRADIENT)
            RF_GLSL_DECLARE(variant, "a1 /= size;\na2 /= size;\n");
    }
    RF_FOR_EACH_BIT (axis, use->key->wrap_mask & (RF_BIT(target->dimensions) - 1))
        RF_GLSL_DECLARE(variant, "p[%u] = clamp(p[%u], 0.0, 1.0);\n", axis, axis);
    /* GL rounds a tie up, and Vulkan to even. */
    if (target->is_array)
        RF_GLSL_DECLARE(variant, "p[%u] = floor(p[%u] + 0.5);\n", target->dimensions,
                        target->dimensions);
    return use->lookup->has_offset && !is_rectangle(use);
}

/* What follows the sampler and the coordinate in a call of texture(), and the name's suffix. */
static const char *detail_arguments(const struct use *use, const char **suffix, const char **bias)
{
    const struct rf_glsl_target *target = use->target;
    enum rf_glsl_lookup_mode mode = use->lookup->mode;
    bool has_derivatives = use->variant->stage->base.source.stage == RF_STAGE_FRAGMENT &&
                           use->variant->pass != RF_PASS_COMPUTE;
    *suffix = *bias = "";
    if (mode == RF_GLSL_LOOKUP_GRADIENT) {
        *suffix = "Grad";
        return ", a1, a2";
    }
    /* A comparison whose coordinate fills a vector takes no level, and in an array takes no bias,
     * and an offset only with gradients. */
    if (use->key->compare && target->dimensions + target->is_array == 3) {
        *bias = has_derivatives && mode == RF_GLSL_LOOKUP_BIAS && !target->is_array ? ", a1" : "";
        if (has_derivatives && !use->lookup->has_offset)
            return "";
        *suffix = "Grad";
        if (has_derivatives)
            return ", dFdx(p.xy), dFdy(p.xy)";
        return target->is_array ? ", vec2(0), vec2(0)" : ", vec3(0), vec3(0)";
    }
    if (mode == RF_GLSL_LOOKUP_LOD || !has_derivatives) {
        *suffix = "Lod";
        return mode == RF_GLSL_LOOKUP_PLAIN ? ", 0.0" : ", a1";
    }
    *bias = mode == RF_GLSL_LOOKUP_BIAS ? ", a1" : "";
    return "";
}

static const char *sample(const struct use *use)
{
    struct rf_glsl_variant *variant = use->variant;
    struct rf_glsl_session *session = variant->session;
    const struct rf_glsl_target *target = use->target;
    const char *steps = prepare_coordinate(use)
                            ? rf_glsl_format(session, ", %s", offset(use, target->dimensions))
                            : "";
    unsigned count = target->dimensions + target->is_array;
    if (use->key->compare) {
        /* Vulkan clamps the reference only where depth happens to be stored as fixed point. */
        count = RF_MAX(count, 2) + 1;
        RF_GLSL_DECLARE(variant, "p[%u] = clamp(p[%u], 0.0, 1.0);\n", count - 1, count - 1);
    }

    const char *suffix;
    const char *bias;
    const char *detail = detail_arguments(use, &suffix, &bias);
    const char *call =
        rf_glsl_format(session, "texture%s%s(rf_%s_%u, p.%s%s%s%s)", suffix, *steps ? "Offset" : "",
                       use->key->compare ? "shadow" : "image", use->slot, rf_glsl_leading(count),
                       detail, steps, bias);
    if (!use->key->compare || rf_glsl_is_scalar(rf_glsl_lookup_result(use->lookup)))
        return call;
    RF_GLSL_DECLARE(variant, "vec4 passed = vec4(%s);\n", call);
    return rf_glsl_spread(variant, use->key->layout, RF_SCALAR_FLOAT, "passed");
}

/* Prints the statements of a lookup, and returns its result. */
static const char *look_up(const struct use *use)
{
    static const char *const padding[] = {"", ", 0, 0, 0", ", 0, 0", ", 0", ""};
    const struct rf_glsl_lookup *lookup = use->lookup;
    if (use->key->lookup == RF_LOOKUP_MISSING) {
        bool is_zero =
            lookup->mode == RF_GLSL_LOOKUP_SIZE || lookup->sampler.target == RF_TEXTURE_BUFFER;
        return is_zero ? "0" : "vec4(0, 0, 0, 1)";
    }
    if (lookup->mode == RF_GLSL_LOOKUP_SIZE)
        return size(use);
    if (lookup->mode == RF_GLSL_LOOKUP_FETCH)
        return fetch_by_index(use);

    RF_GLSL_DECLARE(use->variant, "vec4 p = vec4(a0%s);\n", padding[lookup->coordinate_count]);
    if (lookup->projective)
        RF_GLSL_DECLARE(use->variant, "p /= p[%u];\n", lookup->coordinate_count - 1);
    return use->key->lookup == RF_LOOKUP_SAMPLE ? sample(use) : fetch_nearest(use);
}

static void declare_slot(struct rf_glsl_variant *variant, unsigned slot)
{
    const struct rf_shader_source *source = &variant->stage->base.source;
    const struct rf_texture_key *key = &variant->textures[slot];
    enum rf_texture_target target = source->slots[slot].target;

    if (key->lookup == RF_LOOKUP_MISSING)
        return;
    if (target == RF_TEXTURE_BUFFER) {
        rf_glsl_define_buffer_fetch(variant, slot);
        return;
    }

    if (key->direct) {
        static const char *const formats[] = {"", "r32ui", "rg32ui", "rgba32ui", "rgba32ui"};
        rf_glsl_declare_texture_binding(variant, slot);
        RF_GLSL_DECLARE(variant, ", %s) readonly uniform uimage2D rf_image_%u;\n",
                        formats[key->components], slot);
        return;
    }

    const char *kind =
        rf_glsl_targets[target == RF_TEXTURE_RECTANGLE ? RF_TEXTURE_2D : target].name;
    rf_glsl_declare_texture_binding(variant, slot);
    RF_GLSL_DECLARE(variant, ") uniform %ssampler%s rf_image_%u;\n",
                    key->lookup == RF_LOOKUP_FETCH_BITS ? "u" : rf_glsl_scalar_prefix(key->scalar),
                    kind, slot);
    if (key->compare) {
        rf_glsl_declare_texture_binding(variant, slot);
        RF_GLSL_DECLARE(variant, ") uniform sampler%sShadow rf_shadow_%u;\n", kind, slot);
    }
}

void rf_glsl_define_lookups(struct rf_glsl_variant *variant)
{
    const struct rf_glsl_linked_stage *stage = variant->stage;
    RF_FOR_EACH_BIT (slot, stage->base.source.texture_slots)
        declare_slot(variant, slot);

    for (size_t i = 0; i < stage->lookups.count; i++) {
        const struct rf_glsl_slot_lookup *item = &stage->lookups.items[i];
        struct use use = {
            .variant = variant,
            .lookup = &item->lookup,
            .target = &rf_glsl_targets[item->lookup.sampler.target],
            .key = &variant->textures[item->slot],
            .slot = item->slot,
        };
        rf_glsl_append_lookup_head(variant->session, &variant->before, use.lookup,
                                   rf_glsl_format(variant->session, "rf_lookup_%zu", i), "");
        RF_GLSL_DECLARE(variant, " {\n");
        const char *result = look_up(&use);
        RF_GLSL_DECLARE(variant, "return %s(%s);\n}\n", rf_glsl_lookup_result(use.lookup)->spelling,
                        result);
    }
}
