/* Attributes and results. */
#include "assembly/binding.h"

#include "assembly/operand.h"

enum subscript {
    NO_SUBSCRIPT,
    OPTIONAL,
    REQUIRED,
};

/* The first row that matches is taken, so longer paths come before their prefixes. */
struct binding {
    const char *path;
    uint8_t index;
    uint32_t features;
    enum subscript subscript;
    uint8_t count;
    bool generic; /* an attribute that aliases a conventional one */
    bool unused;  /* a result that nothing can read */
};

#define TEXCOORDS(first) first, .subscript = OPTIONAL, .count = RF_MAX_TEXTURE_COORDS
#define GENERIC_VARYINGS \
    RF_VARYING_GENERIC0, RF_FEATURE_GPU4, REQUIRED, .count = RF_MAX_GENERIC_VARYINGS

static const struct binding vertex_attributes[] = {
    {"vertex.position", .index = RF_ATTRIBUTE_POSITION},
    {"vertex.normal", .index = RF_ATTRIBUTE_NORMAL},
    {"vertex.color.primary", .index = RF_ATTRIBUTE_COLOR},
    {"vertex.color.secondary", .index = RF_ATTRIBUTE_SECONDARY_COLOR},
    {"vertex.color", .index = RF_ATTRIBUTE_COLOR},
    {"vertex.fogcoord", .index = RF_ATTRIBUTE_FOG},
    {"vertex.texcoord", TEXCOORDS(RF_ATTRIBUTE_TEXCOORD0)},
    {"vertex.attrib", 0, .subscript = REQUIRED, .count = RF_ATTRIBUTE_COUNT, .generic = true},
    {"vertex.id", RF_IR_IN_VERTEX_ID, .features = RF_FEATURE_GPU4},
    {"vertex.instance", RF_IR_IN_INSTANCE_ID, .features = RF_FEATURE_GPU4},
    {0},
};

static const struct binding fragment_attributes[] = {
    {"fragment.color.primary", .index = RF_VARYING_COLOR},
    {"fragment.color.secondary", .index = RF_VARYING_SECONDARY_COLOR},
    {"fragment.color", .index = RF_VARYING_COLOR},
    {"fragment.texcoord", TEXCOORDS(RF_VARYING_TEXCOORD0)},
    {"fragment.fogcoord", .index = RF_VARYING_FOG},
    {"fragment.position", .index = RF_IR_IN_POSITION},
    {"fragment.facing", RF_IR_IN_FACING, .features = RF_FEATURE_FACING},
    {"fragment.clip", RF_IR_IN_CLIP0, RF_FEATURE_GPU4, REQUIRED, .count = RF_MAX_CLIP_PLANES},
    {"fragment.attrib", GENERIC_VARYINGS},
    {"primitive.id", RF_IR_IN_PRIMITIVE_ID, .features = RF_FEATURE_GPU4},
    {0},
};

static const struct binding vertex_results[] = {
    {"result.position", .index = RF_IR_OUT_POSITION},
    {"result.color.front.primary", .index = RF_VARYING_COLOR},
    {"result.color.front.secondary", .index = RF_VARYING_SECONDARY_COLOR},
    {"result.color.front", .index = RF_VARYING_COLOR},
    {"result.color.back.primary", .index = RF_VARYING_BACK_COLOR},
    {"result.color.back.secondary", .index = RF_VARYING_BACK_SECONDARY_COLOR},
    {"result.color.back", .index = RF_VARYING_BACK_COLOR},
    {"result.color.primary", .index = RF_VARYING_COLOR},
    {"result.color.secondary", .index = RF_VARYING_SECONDARY_COLOR},
    {"result.color", .index = RF_VARYING_COLOR},
    {"result.fogcoord", .index = RF_VARYING_FOG},
    {"result.pointsize", .index = RF_IR_OUT_POINT_SIZE},
    {"result.texcoord", TEXCOORDS(RF_VARYING_TEXCOORD0)},
    {"result.clip", RF_IR_OUT_CLIP0, RF_FEATURE_CLIP_RESULTS, REQUIRED,
     .count = RF_MAX_CLIP_PLANES},
    {"result.attrib", GENERIC_VARYINGS},
    {"result.id", .features = RF_FEATURE_GPU4, .unused = true},
    {0},
};

static const struct binding fragment_results[] = {
    {"result.color", 0, RF_FEATURE_DRAW_BUFFERS, OPTIONAL, .count = RF_MAX_DRAW_BUFFERS},
    {"result.color", .index = 0},
    {"result.depth", .index = RF_IR_OUT_DEPTH},
    {0},
};

static bool is_fragment(const struct rf_parser *parser)
{
    return parser->dialect->kind == RF_PROGRAM_FRAGMENT;
}

bool rf_parse_at_binding(const struct rf_parser *parser, enum rf_ir_file file)
{
    if (file == RF_IR_OUTPUT)
        return rf_parse_at(parser, "result");
    if (!is_fragment(parser))
        return rf_parse_at(parser, "vertex");
    return rf_parse_at(parser, "fragment") ||
           (rf_parse_has(parser, RF_FEATURE_GPU4) && rf_parse_at(parser, "primitive"));
}

static const struct binding *read_path(struct rf_parser *parser, enum rf_ir_file file)
{
    const struct binding *attributes =
        is_fragment(parser) ? fragment_attributes : vertex_attributes;
    const struct binding *results = is_fragment(parser) ? fragment_results : vertex_results;
    const struct binding *table = file == RF_IR_INPUT ? attributes : results;
    for (const struct binding *row = table; row->path; row++) {
        if (rf_parse_has(parser, row->features) && rf_parse_accept_path(parser, row->path))
            return row;
    }

    if (rf_parse_at_binding(parser, file)) {
        rf_parse_advance(parser);
        rf_parse_expect(parser, ".");
    }
    rf_parse_expected(parser, file == RF_IR_INPUT ? "an attribute of this dialect"
                                                  : "a result of this dialect");
    return table;
}

static bool at_relative_subscript(const struct rf_parser *parser, const struct binding *row)
{
    /* Of the lists of these dialects, colours and clip distances cannot be addressed. */
    return rf_parse_has(parser, RF_FEATURE_INDEXED_BINDINGS) &&
           rf_parse_peek(parser).kind == RF_TOKEN_NAME && row != &fragment_results[0] &&
           row->index != RF_IR_OUT_CLIP0;
}

static void read_subscript(struct rf_parser *parser, const struct binding *row,
                           enum rf_binding_place place, struct rf_binding_run *run)
{
    if (place == RF_BINDING_IN_INSTRUCTION && at_relative_subscript(parser, row)) {
        unsigned reach = is_fragment(parser) ? 9 : RF_IR_MAX_ADDRESS;
        rf_parse_expect(parser, "[");
        rf_parse_relative(parser, &run->reg, row->count, is_fragment(parser) ? 0 : reach, reach);
        rf_parse_expect(parser, "]");
        return;
    }

    unsigned count = row == &fragment_results[0] ? parser->request->draw_buffers : row->count;
    struct rf_range range =
        rf_parse_range(parser, count, place == RF_BINDING_IN_ARRAY, "the index");
    run->reg.index += range.first;
    run->count = range.count;
}

static void note_attributes(struct rf_parser *parser, const char *at, const struct binding *row,
                            const struct rf_binding_run *run)
{
    if (run->reg.length)
        return;
    uint64_t mask = ((UINT64_C(1) << run->count) - 1) << run->reg.index;
    *(row->generic ? &parser->generic_attributes : &parser->conventional_attributes) |= mask;

    uint64_t both = parser->generic_attributes & parser->conventional_attributes;
    if (both)
        rf_parse_fail(parser, at,
                      "vertex.attrib[%d] and the conventional attribute that it aliases cannot "
                      "both be bound",
                      __builtin_ctzll(both));
}

struct rf_binding_run rf_parse_binding(struct rf_parser *parser, enum rf_ir_file file,
                                       enum rf_binding_place place)
{
    const char *at = parser->token.text;
    const struct binding *row = read_path(parser, file);
    struct rf_binding_run run = {
        .reg = {.file = row->unused ? RF_IR_NONE : file, .index = row->index},
        .count = 1,
        .list = row->count ? row : NULL,
    };
    if (row->subscript == REQUIRED || (row->subscript == OPTIONAL && rf_parse_at(parser, "[")))
        read_subscript(parser, row, place, &run);
    else if (row == &fragment_results[1] && rf_parse_at(parser, "["))
        rf_parse_fail(parser, parser->token.text, "result.color[n] needs OPTION ARB_draw_buffers");

    if (file == RF_IR_INPUT)
        note_attributes(parser, at, row, &run);
    else if (run.reg.index == RF_IR_OUT_POSITION && parser->ir->position_invariant)
        rf_parse_fail(parser, at, "a position-invariant program has no result.position");
    return run;
}
