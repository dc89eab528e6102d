/* The GL state that a parameter can be bound to. */
#include "assembly/binding.h"

enum subscript {
    NO_SUBSCRIPT,
    OPTIONAL,
    REQUIRED,
};

enum {
    VERTEX = 1 << RF_PROGRAM_VERTEX,
    FRAGMENT = 1 << RF_PROGRAM_FRAGMENT,
    BOTH = VERTEX | FRAGMENT,
};

struct property {
    const char *path;
    enum rf_state_kind kind;
    uint8_t first;
};

/* "state.", the name, a subscript, a face, then one of the properties. */
static const struct item {
    const char *name;
    uint8_t kinds; /* of program; NV_gpu_program4 has every item in both */
    enum subscript subscript;
    uint8_t count;
    bool subscript_in_list; /* it selects the reference's `first`, not its `index` */
    bool has_face;
    struct property properties[8];
} items[] = {
    /* clang-format off */
    {"material", BOTH, .has_face = true, .properties = {
        {".ambient",   RF_STATE_MATERIAL, RF_MATERIAL_AMBIENT},
        {".diffuse",   RF_STATE_MATERIAL, RF_MATERIAL_DIFFUSE},
        {".specular",  RF_STATE_MATERIAL, RF_MATERIAL_SPECULAR},
        {".emission",  RF_STATE_MATERIAL, RF_MATERIAL_EMISSION},
        {".shininess", RF_STATE_MATERIAL, RF_MATERIAL_SHININESS}}},
    {"light", BOTH, REQUIRED, RF_MAX_LIGHTS, .properties = {
        {".ambient",        RF_STATE_LIGHT, RF_LIGHT_AMBIENT},
        {".diffuse",        RF_STATE_LIGHT, RF_LIGHT_DIFFUSE},
        {".specular",       RF_STATE_LIGHT, RF_LIGHT_SPECULAR},
        {".position",       RF_STATE_LIGHT, RF_LIGHT_POSITION},
        {".attenuation",    RF_STATE_LIGHT, RF_LIGHT_ATTENUATION},
        {".spot.direction", RF_STATE_LIGHT, RF_LIGHT_SPOT_DIRECTION},
        {".half",           RF_STATE_LIGHT, RF_LIGHT_HALF_VECTOR}}},
    {"lightmodel.ambient", BOTH, .properties = {
        {"", RF_STATE_LIGHT_MODEL_AMBIENT, 0}}},
    {"lightmodel", BOTH, .has_face = true, .properties = {
        {".scenecolor", RF_STATE_SCENE_COLOR, 0}}},
    {"lightprod", BOTH, REQUIRED, RF_MAX_LIGHTS, .has_face = true, .properties = {
        {".ambient",  RF_STATE_LIGHT_PRODUCT, 0},
        {".diffuse",  RF_STATE_LIGHT_PRODUCT, 1},
        {".specular", RF_STATE_LIGHT_PRODUCT, 2}}},
    {"texgen", VERTEX, OPTIONAL, RF_MAX_TEXTURE_COORDS, .properties = {
        {".eye.s", RF_STATE_TEXGEN_EYE, 0}, {".object.s", RF_STATE_TEXGEN_OBJECT, 0},
        {".eye.t", RF_STATE_TEXGEN_EYE, 1}, {".object.t", RF_STATE_TEXGEN_OBJECT, 1},
        {".eye.r", RF_STATE_TEXGEN_EYE, 2}, {".object.r", RF_STATE_TEXGEN_OBJECT, 2},
        {".eye.q", RF_STATE_TEXGEN_EYE, 3}, {".object.q", RF_STATE_TEXGEN_OBJECT, 3}}},
    {"texenv", FRAGMENT, OPTIONAL, RF_MAX_TEXTURE_COORDS, .subscript_in_list = true, .properties = {
        {".color", RF_STATE_TEXENV_COLOR, 0}}},
    {"fog", BOTH, .properties = {
        {".color",  RF_STATE_FOG_COLOR, 0},
        {".params", RF_STATE_FOG_PARAMETERS, 0}}},
    {"clip", VERTEX, REQUIRED, RF_MAX_CLIP_PLANES, .subscript_in_list = true, .properties = {
        {".plane", RF_STATE_CLIP_PLANE, 0}}},
    {"point", VERTEX, .properties = {
        {".size",        RF_STATE_POINT_SIZE, 0},
        {".attenuation", RF_STATE_POINT_ATTENUATION, 0}}},
    {"depth", FRAGMENT, .properties = {
        {".range", RF_STATE_DEPTH_RANGE, 0}}},
    /* clang-format on */
};

static const struct matrix {
    const char *name;
    enum rf_matrix_name first;
    enum subscript subscript;
    uint8_t count;
} matrices[] = {
    {"modelview", RF_MATRIX_MODELVIEW, OPTIONAL, 1},
    {"projection", RF_MATRIX_PROJECTION, NO_SUBSCRIPT, 1},
    {"mvp", RF_MATRIX_MODELVIEW_PROJECTION, NO_SUBSCRIPT, 1},
    {"texture", RF_MATRIX_TEXTURE0, OPTIONAL, RF_MAX_TEXTURE_COORDS},
    {"program", RF_MATRIX_PROGRAM0, REQUIRED, RF_MAX_PROGRAM_MATRICES},
};

static unsigned read_subscript(struct rf_parser *parser, enum subscript subscript, unsigned count)
{
    if (subscript == REQUIRED || (subscript == OPTIONAL && rf_parse_at(parser, "[")))
        return rf_parse_index(parser, count, "the index");
    return 0;
}

static struct rf_state_reference read_item(struct rf_parser *parser, const struct item *item)
{
    struct rf_state_reference reference = {.count = 1};
    unsigned subscript = read_subscript(parser, item->subscript, item->count);
    if (item->has_face && !rf_parse_accept_path(parser, ".front"))
        reference.form = rf_parse_accept_path(parser, ".back");

    for (size_t i = 0; i < RF_COUNT(item->properties) && item->properties[i].path; i++) {
        const struct property *property = &item->properties[i];
        if (rf_parse_accept_path(parser, property->path)) {
            reference.kind = property->kind;
            reference.index = item->subscript_in_list ? 0 : subscript;
            reference.first = item->subscript_in_list ? subscript : property->first;
            return reference;
        }
    }
    rf_parse_expect(parser, ".");
    rf_parse_fail(parser, parser->token.text, "expected a property of state.%s, such as %s",
                  item->name, item->properties[0].path);
    return reference;
}

static unsigned read_matrix_name(struct rf_parser *parser)
{
    rf_parse_expect(parser, ".");
    for (size_t i = 0; i < RF_COUNT(matrices); i++) {
        const struct matrix *matrix = &matrices[i];
        if (rf_parse_accept(parser, matrix->name))
            return matrix->first + read_subscript(parser, matrix->subscript, matrix->count);
    }
    rf_parse_expected(parser, "modelview, projection, mvp, texture or program");
    return 0;
}

static struct rf_state_reference read_matrix(struct rf_parser *parser, bool in_array)
{
    struct rf_state_reference reference = {
        .kind = RF_STATE_MATRIX, .index = read_matrix_name(parser), .count = 4};
    if (rf_parse_accept_path(parser, ".inverse"))
        reference.form = RF_MATRIX_INVERSE;
    else if (rf_parse_accept_path(parser, ".transpose"))
        reference.form = RF_MATRIX_TRANSPOSE;
    else if (rf_parse_accept_path(parser, ".invtrans"))
        reference.form = RF_MATRIX_INVERSE | RF_MATRIX_TRANSPOSE;

    if (rf_parse_accept_path(parser, ".row")) {
        struct rf_range rows = rf_parse_range(parser, 4, in_array, "a row");
        reference.first = rows.first;
        reference.count = rows.count;
    } else if (!in_array) {
        rf_parse_fail(parser, parser->token.text,
                      "a whole matrix can only initialize an array: select a .row[n]");
    }
    return reference;
}

static struct rf_state_reference read_program_parameters(struct rf_parser *parser, bool in_array)
{
    bool is_local = rf_parse_accept(parser, "local");
    if (!is_local && !rf_parse_accept(parser, "env"))
        rf_parse_expected(parser, "env or local");
    struct rf_range range =
        rf_parse_range(parser, RF_ASSEMBLY_BANK_SIZE, in_array, "a program parameter");
    return (struct rf_state_reference){
        .kind = is_local ? RF_STATE_LOCAL : RF_STATE_ENVIRONMENT,
        .index = parser->ir->source.stage,
        .first = range.first,
        .count = range.count,
    };
}

struct rf_state_reference rf_parse_state_binding(struct rf_parser *parser, bool in_array)
{
    bool is_program = rf_parse_at(parser, "program");
    rf_parse_advance(parser);
    rf_parse_expect(parser, ".");
    if (is_program)
        return read_program_parameters(parser, in_array);
    if (rf_parse_accept(parser, "matrix"))
        return read_matrix(parser, in_array);

    unsigned kinds = rf_parse_has(parser, RF_FEATURE_GPU4) ? BOTH : RF_BIT(parser->dialect->kind);
    for (size_t i = 0; i < RF_COUNT(items); i++) {
        if (items[i].kinds & kinds && rf_parse_accept_path(parser, items[i].name))
            return read_item(parser, &items[i]);
    }
    rf_parse_expected(parser, "state that this kind of program can bind");
    return (struct rf_state_reference){.count = 1};
}
