#include "glsl/tree/builtins.h"

static const struct rf_glsl_state_struct depth_range = {
    "gl_DepthRangeParameters", .vectors = 1,
    .members = {{"near", 1, 0, 0}, {"far", 1, 0, 1}, {"diff", 1, 0, 2}}};

static const struct rf_glsl_state_struct point = {"gl_PointParameters", .vectors = 2,
                                                  .has_two_kinds = true,
                                                  .members = {
                                                      {"size", 1, 0, 0},
                                                      {"sizeMin", 1, 0, 1},
                                                      {"sizeMax", 1, 0, 2},
                                                      {"fadeThresholdSize", 1, 0, 3},
                                                      {"distanceConstantAttenuation", 1, 1, 0},
                                                      {"distanceLinearAttenuation", 1, 1, 1},
                                                      {"distanceQuadraticAttenuation", 1, 1, 2},
                                                  }};

static const struct rf_glsl_state_struct material = {"gl_MaterialParameters",
                                                     .vectors = RF_MATERIAL_PROPERTY_COUNT,
                                                     .members = {
                                                         {"emission", 4, RF_MATERIAL_EMISSION, 0},
                                                         {"ambient", 4, RF_MATERIAL_AMBIENT, 0},
                                                         {"diffuse", 4, RF_MATERIAL_DIFFUSE, 0},
                                                         {"specular", 4, RF_MATERIAL_SPECULAR, 0},
                                                         {"shininess", 1, RF_MATERIAL_SHININESS, 0},
                                                     }};

static const struct rf_glsl_state_struct light = {
    "gl_LightSourceParameters", .vectors = RF_LIGHT_PROPERTY_COUNT,
    .members = {
        {"ambient", 4, RF_LIGHT_AMBIENT, 0},
        {"diffuse", 4, RF_LIGHT_DIFFUSE, 0},
        {"specular", 4, RF_LIGHT_SPECULAR, 0},
        {"position", 4, RF_LIGHT_POSITION, 0},
        {"halfVector", 4, RF_LIGHT_HALF_VECTOR, 0},
        {"spotDirection", 3, RF_LIGHT_SPOT_DIRECTION, 0},
        {"spotExponent", 1, RF_LIGHT_ATTENUATION, 3},
        {"spotCutoff", 1, RF_LIGHT_SPOT_CUTOFF, 0},
        {"spotCosCutoff", 1, RF_LIGHT_SPOT_DIRECTION, 3},
        {"constantAttenuation", 1, RF_LIGHT_ATTENUATION, 0},
        {"linearAttenuation", 1, RF_LIGHT_ATTENUATION, 1},
        {"quadraticAttenuation", 1, RF_LIGHT_ATTENUATION, 2},
    }};

static const struct rf_glsl_state_struct light_model = {"gl_LightModelParameters", .vectors = 1,
                                                        .members = {{"ambient", 4, 0, 0}}};

static const struct rf_glsl_state_struct light_model_products = {
    "gl_LightModelProducts", .vectors = 1, .members = {{"sceneColor", 4, 0, 0}}};

static const struct rf_glsl_state_struct light_products = {
    "gl_LightProducts", .vectors = 3,
    .members = {{"ambient", 4, 0, 0}, {"diffuse", 4, 1, 0}, {"specular", 4, 2, 0}}};

static const struct rf_glsl_state_struct fog = {"gl_FogParameters", .vectors = 2,
                                                .has_two_kinds = true,
                                                .members = {
                                                    {"color", 4, 0, 0},
                                                    {"density", 1, 1, 0},
                                                    {"start", 1, 1, 1},
                                                    {"end", 1, 1, 2},
                                                    {"scale", 1, 1, 3},
                                                }};

static unsigned max_draw_buffers(const struct rf_glsl_options *options)
{
    return options->max_draw_buffers;
}

static unsigned max_varying_components(const struct rf_glsl_options *options)
{
    return options->max_varying_components;
}

#define CONSTANT(text, number)                                      \
    {                                                               \
        text, "int", .storage = RF_GLSL_CONSTANT, .value = (number) \
    }
#define ATTRIBUTE(text, type, location)                                          \
    {                                                                            \
        text, type, .storage = RF_GLSL_ATTRIBUTE, .stages = RF_GLSL_VERTEX_ONLY, \
                    .value = (location)                                          \
    }
#define TEXCOORD(n) ATTRIBUTE("gl_MultiTexCoord" #n, "vec4", RF_ATTRIBUTE_TEXCOORD0 + (n))
#define VARYING(text, type, mask, location)                                           \
    {                                                                                 \
        text, type, .storage = RF_GLSL_VARYING, .stages = (mask), .value = (location) \
    }
#define SPECIAL(text, type, mask, special, ...)                                                   \
    {                                                                                             \
        text, type, .storage = RF_GLSL_SPECIAL, .stages = (mask), .value = (special), __VA_ARGS__ \
    }
#define STATE(text, ...)                            \
    {                                               \
        text, .storage = RF_GLSL_STATE, __VA_ARGS__ \
    }

/* State lists the rows of a matrix, and GLSL wants its columns. */
#define MATRIX(text, count, matrix, modifiers)     \
    STATE(text, .type = "mat4", .length = (count), \
          .state = {.kind = RF_STATE_MATRIX,       \
                    .index = (matrix),             \
                    .form = (modifiers) ^ RF_MATRIX_TRANSPOSE})
#define MATRICES(text, count, matrix)                                                         \
    MATRIX(text, count, matrix, 0), MATRIX(text "Inverse", count, matrix, RF_MATRIX_INVERSE), \
        MATRIX(text "Transpose", count, matrix, RF_MATRIX_TRANSPOSE),                         \
        MATRIX(text "InverseTranspose", count, matrix, RF_MATRIX_INVERSE | RF_MATRIX_TRANSPOSE)
#define PLANE(text, state_kind, coordinate)                      \
    STATE(text, .type = "vec4", .length = RF_MAX_TEXTURE_COORDS, \
          .state = {.kind = (state_kind), .first = (coordinate)})
#define PLANES(text, state_kind)                                    \
    PLANE(text "S", state_kind, 0), PLANE(text "T", state_kind, 1), \
        PLANE(text "R", state_kind, 2), PLANE(text "Q", state_kind, 3)
#define FACES(text, members, count, state_kind)                       \
    STATE("gl_Front" text, .layout = (members), .length = (count),    \
          .state = {.kind = (state_kind)}),                           \
        STATE("gl_Back" text, .layout = (members), .length = (count), \
              .state = {.kind = (state_kind), .form = 1})

static const struct rf_glsl_builtin_variable variables[] = {
    CONSTANT("gl_MaxLights", RF_MAX_LIGHTS),
    CONSTANT("gl_MaxClipPlanes", RF_MAX_CLIP_PLANES),
    CONSTANT("gl_MaxTextureUnits", RF_MAX_TEXTURE_COORDS),
    CONSTANT("gl_MaxTextureCoords", RF_MAX_TEXTURE_COORDS),
    CONSTANT("gl_MaxVertexAttribs", RF_ATTRIBUTE_COUNT),
    CONSTANT("gl_MaxVertexUniformComponents", RF_GLSL_MAX_UNIFORM_COMPONENTS),
    CONSTANT("gl_MaxFragmentUniformComponents", RF_GLSL_MAX_UNIFORM_COMPONENTS),
    CONSTANT("gl_MaxVertexTextureImageUnits", RF_MAX_TEXTURE_SLOTS),
    CONSTANT("gl_MaxTextureImageUnits", RF_MAX_TEXTURE_SLOTS),
    CONSTANT("gl_MaxCombinedTextureImageUnits", RF_MAX_TEXTURE_UNITS),
    CONSTANT("gl_MaxClipDistances", RF_MAX_CLIP_PLANES),
    CONSTANT("gl_MinProgramTexelOffset", RF_GLSL_MIN_TEXEL_OFFSET),
    CONSTANT("gl_MaxProgramTexelOffset", RF_GLSL_MAX_TEXEL_OFFSET),
    {"gl_MaxDrawBuffers", "int", .storage = RF_GLSL_CONSTANT, .option = max_draw_buffers},
    {"gl_MaxVaryingFloats", "int", .storage = RF_GLSL_CONSTANT, .option = max_varying_components},
    {"gl_MaxVaryingComponents", "int", .storage = RF_GLSL_CONSTANT,
     .option = max_varying_components},

    ATTRIBUTE("gl_Vertex", "vec4", RF_ATTRIBUTE_POSITION),
    ATTRIBUTE("gl_Normal", "vec3", RF_ATTRIBUTE_NORMAL),
    ATTRIBUTE("gl_Color", "vec4", RF_ATTRIBUTE_COLOR),
    ATTRIBUTE("gl_SecondaryColor", "vec4", RF_ATTRIBUTE_SECONDARY_COLOR),
    ATTRIBUTE("gl_FogCoord", "float", RF_ATTRIBUTE_FOG),
    TEXCOORD(0),
    TEXCOORD(1),
    TEXCOORD(2),
    TEXCOORD(3),
    TEXCOORD(4),
    TEXCOORD(5),
    TEXCOORD(6),
    TEXCOORD(7),

    VARYING("gl_FrontColor", "vec4", RF_GLSL_VERTEX_ONLY, RF_VARYING_COLOR),
    VARYING("gl_FrontSecondaryColor", "vec4", RF_GLSL_VERTEX_ONLY, RF_VARYING_SECONDARY_COLOR),
    VARYING("gl_BackColor", "vec4", RF_GLSL_VERTEX_ONLY, RF_VARYING_BACK_COLOR),
    VARYING("gl_BackSecondaryColor", "vec4", RF_GLSL_VERTEX_ONLY, RF_VARYING_BACK_SECONDARY_COLOR),
    VARYING("gl_Color", "vec4", RF_GLSL_FRAGMENT_ONLY, RF_VARYING_COLOR),
    VARYING("gl_SecondaryColor", "vec4", RF_GLSL_FRAGMENT_ONLY, RF_VARYING_SECONDARY_COLOR),
    VARYING("gl_FogFragCoord", "float", 0, RF_VARYING_FOG),
    {"gl_TexCoord", "vec4", .length = RF_MAX_TEXTURE_COORDS, .storage = RF_GLSL_VARYING,
     .value = RF_VARYING_TEXCOORD0},
    {"gl_ClipDistance", "float", .length = RF_MAX_CLIP_PLANES, .storage = RF_GLSL_VARYING,
     .needs = RF_GLSL_VERSION_130, .is_packed = true},

    {"gl_FragColor", "vec4", .storage = RF_GLSL_OUTPUT, .stages = RF_GLSL_FRAGMENT_ONLY},
    {"gl_FragData", "vec4", .length = RF_MAX_DRAW_BUFFERS, .storage = RF_GLSL_OUTPUT,
     .stages = RF_GLSL_FRAGMENT_ONLY},

    SPECIAL("gl_Position", "vec4", RF_GLSL_VERTEX_ONLY, RF_GLSL_POSITION, .is_read_only = false),
    SPECIAL("gl_PointSize", "float", RF_GLSL_VERTEX_ONLY, RF_GLSL_POINT_SIZE,
            .is_read_only = false),
    SPECIAL("gl_ClipVertex", "vec4", RF_GLSL_VERTEX_ONLY, RF_GLSL_CLIP_VERTEX,
            .is_read_only = false),
    SPECIAL("gl_VertexID", "int", RF_GLSL_VERTEX_ONLY, RF_GLSL_VERTEX_ID, .is_read_only = true,
            .needs = RF_GLSL_GEFORCE8),
    SPECIAL("gl_InstanceID", "int", RF_GLSL_VERTEX_ONLY, RF_GLSL_INSTANCE_ID, .is_read_only = true,
            .needs = RF_GLSL_SHADER4),
    SPECIAL("gl_FragCoord", "vec4", RF_GLSL_FRAGMENT_ONLY, RF_GLSL_FRAG_COORD,
            .is_read_only = true),
    SPECIAL("gl_FrontFacing", "bool", RF_GLSL_FRAGMENT_ONLY, RF_GLSL_FRONT_FACING,
            .is_read_only = true),
    SPECIAL("gl_PointCoord", "vec2", RF_GLSL_FRAGMENT_ONLY, RF_GLSL_POINT_COORD,
            .is_read_only = true),
    SPECIAL("gl_PrimitiveID", "int", RF_GLSL_FRAGMENT_ONLY, RF_GLSL_PRIMITIVE_ID,
            .is_read_only = true, .needs = RF_GLSL_SHADER4),
    SPECIAL("gl_FragDepth", "float", RF_GLSL_FRAGMENT_ONLY, RF_GLSL_FRAG_DEPTH,
            .is_read_only = false),

    MATRICES("gl_ModelViewMatrix", 0, RF_MATRIX_MODELVIEW),
    MATRICES("gl_ProjectionMatrix", 0, RF_MATRIX_PROJECTION),
    MATRICES("gl_ModelViewProjectionMatrix", 0, RF_MATRIX_MODELVIEW_PROJECTION),
    MATRICES("gl_TextureMatrix", RF_MAX_TEXTURE_COORDS, RF_MATRIX_TEXTURE0),
    STATE("gl_NormalMatrix", .type = "mat3",
          .state = {.kind = RF_STATE_MATRIX,
                    .index = RF_MATRIX_MODELVIEW,
                    .form = RF_MATRIX_INVERSE}),
    STATE("gl_NormalScale", .type = "float", .state = {.kind = RF_STATE_NORMAL_SCALE}),
    STATE("gl_DepthRange", .layout = &depth_range, .state = {.kind = RF_STATE_DEPTH_RANGE}),
    STATE("gl_ClipPlane", .type = "vec4", .length = RF_MAX_CLIP_PLANES,
          .state = {.kind = RF_STATE_CLIP_PLANE}, .is_list = true),
    STATE("gl_Point", .layout = &point, .state = {.kind = RF_STATE_POINT_SIZE}),
    STATE("gl_LightSource", .layout = &light, .length = RF_MAX_LIGHTS,
          .state = {.kind = RF_STATE_LIGHT}),
    STATE("gl_LightModel", .layout = &light_model, .state = {.kind = RF_STATE_LIGHT_MODEL_AMBIENT}),
    FACES("Material", &material, 0, RF_STATE_MATERIAL),
    FACES("LightModelProduct", &light_model_products, 0, RF_STATE_SCENE_COLOR),
    FACES("LightProduct", &light_products, RF_MAX_LIGHTS, RF_STATE_LIGHT_PRODUCT),
    STATE("gl_TextureEnvColor", .type = "vec4", .length = RF_MAX_TEXTURE_COORDS,
          .state = {.kind = RF_STATE_TEXENV_COLOR}, .is_list = true),
    PLANES("gl_EyePlane", RF_STATE_TEXGEN_EYE),
    PLANES("gl_ObjectPlane", RF_STATE_TEXGEN_OBJECT),
    STATE("gl_Fog", .layout = &fog, .state = {.kind = RF_STATE_FOG_COLOR}),
};

static const struct rf_glsl_type *struct_type(struct rf_glsl_session *session,
                                              const struct rf_glsl_state_struct *layout)
{
    struct rf_glsl_member *members =
        rf_glsl_allocate(session, RF_COUNT(layout->members) * sizeof *members);
    unsigned count = 0;
    for (; count < RF_COUNT(layout->members) && layout->members[count].name; count++) {
        const struct rf_glsl_state_member *member = &layout->members[count];
        members[count] = (struct rf_glsl_member){
            .name = rf_glsl_name(session, member->name),
            .type = rf_glsl_vector(RF_GLSL_FLOAT, member->size),
            .vector = member->vector,
            .component = member->component,
        };
    }
    return rf_glsl_struct(session, RF_GLSL_NOWHERE, layout->name, members, count, layout->vectors);
}

const struct rf_glsl_type *rf_glsl_builtin_struct(struct rf_glsl_session *session, const char *name)
{
    for (size_t i = 0; i < RF_COUNT(variables); i++) {
        if (variables[i].layout && !strcmp(variables[i].layout->name, name))
            return struct_type(session, variables[i].layout);
    }
    return NULL;
}

static const struct rf_glsl_type *variable_type(struct rf_glsl_session *session,
                                                const struct rf_glsl_builtin_variable *row)
{
    unsigned needs;
    const struct rf_glsl_type *type =
        row->layout ? struct_type(session, row->layout) : rf_glsl_named_type(row->type, &needs);
    if (!row->length)
        return type;
    if (row->storage == RF_GLSL_OUTPUT)
        return rf_glsl_array(session, RF_GLSL_NOWHERE, type, session->options->max_draw_buffers);
    /* A shader may give gl_TexCoord and gl_ClipDistance their sizes. */
    return rf_glsl_array(session, RF_GLSL_NOWHERE, type,
                         row->storage == RF_GLSL_VARYING ? 0 : row->length);
}

struct rf_glsl_variable *rf_glsl_builtin_variable(struct rf_glsl_session *session,
                                                  struct rf_glsl_name *name, enum rf_stage stage,
                                                  unsigned features)
{
    for (const struct rf_glsl_builtin_variable *row = variables;
         row < variables + RF_COUNT(variables); row++) {
        if (strcmp(row->name, name->text) != 0 || !rf_glsl_allows(RF_BIT(stage), row->stages) ||
            !rf_glsl_allows(features, row->needs))
            continue;

        struct rf_glsl_variable *variable = rf_glsl_allocate(session, sizeof *variable);
        *variable = (struct rf_glsl_variable){
            .name = name,
            .type = variable_type(session, row),
            .storage = row->storage,
            .qualifiers = row->is_read_only ? RF_GLSL_READ_ONLY : 0,
            .id = ++session->last_id,
            .builtin = row,
            .place = row->value,
        };
        if (row->storage == RF_GLSL_CONSTANT) {
            union rf_glsl_scalar *value = rf_glsl_allocate(session, sizeof *value);
            value->i = row->option ? (int)row->option(session->options) : row->value;
            variable->value = value;
        }
        return variable;
    }
    return NULL;
}
