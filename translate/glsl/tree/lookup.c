#include "glsl/tree/lookup.h"

const struct rf_glsl_target rf_glsl_targets[RF_TEXTURE_TARGET_COUNT] = {
    [RF_TEXTURE_1D] = {"1D", .dimensions = 1, .size_count = 1, .has_levels = true,
                       .can_project = true, .can_offset = true, .can_fetch = true},
    [RF_TEXTURE_2D] = {"2D", .dimensions = 2, .size_count = 2, .has_levels = true,
                       .can_project = true, .can_offset = true, .can_fetch = true},
    [RF_TEXTURE_RECTANGLE] = {"2DRect", .dimensions = 2, .size_count = 2, .can_project = true,
                              .can_offset = true, .can_fetch = true},
    [RF_TEXTURE_3D] = {"3D", .dimensions = 3, .size_count = 3, .has_levels = true,
                       .can_project = true, .can_offset = true, .can_fetch = true},
    [RF_TEXTURE_CUBE] = {"Cube", .dimensions = 3, .size_count = 2, .has_levels = true},
    [RF_TEXTURE_1D_ARRAY] = {"1DArray", .dimensions = 1, .size_count = 2, .is_array = true,
                             .has_levels = true, .can_offset = true, .can_fetch = true},
    [RF_TEXTURE_2D_ARRAY] = {"2DArray", .dimensions = 2, .size_count = 3, .is_array = true,
                             .has_levels = true, .can_offset = true, .can_fetch = true},
    [RF_TEXTURE_BUFFER] = {"Buffer", .dimensions = 1, .size_count = 1, .can_fetch = true},
};

/* Cg's names. Each may also start with "f4", "h4" or "x4". */
static const char *const cg_names[][2] = {
    {"tex1D", "texture1D"},           {"tex1Dproj", "texture1DProj"},
    {"tex2D", "texture2D"},           {"tex2Dproj", "texture2DProj"},
    {"tex3D", "texture3D"},           {"tex3Dproj", "texture3DProj"},
    {"texRECT", "texture2DRect"},     {"texRECTproj", "texture2DRectProj"},
    {"textureRect", "texture2DRect"}, {"textureRectProj", "texture2DRectProj"},
    {"texCUBE", "textureCube"},       {"tex1Dlod", "texture1DLod"},
    {"tex2Dlod", "texture2DLod"},     {"tex3Dlod", "texture3DLod"},
    {"texCUBElod", "textureCubeLod"},
};

static const char *standard_name(const char *name)
{
    const char *bare = strchr("fhx", name[0]) && name[1] == '4' ? name + 2 : name;
    for (size_t i = 0; i < RF_COUNT(cg_names); i++) {
        if (!strcmp(bare, cg_names[i][0]))
            return cg_names[i][1];
    }
    return name;
}

static bool take(const char **name, const char *part)
{
    bool matches = !strncmp(*name, part, strlen(part));
    *name += matches ? strlen(part) : 0;
    return matches;
}

/* The lookup's sampler stays as it is unless the name gives one. */
static bool read_name(const char *name, struct rf_glsl_lookup *lookup)
{
    bool is_shadow = take(&name, "shadow");
    if (!is_shadow && take(&name, "textureSize"))
        lookup->mode = RF_TEXTURE_SIZE;
    else if (!is_shadow && take(&name, "texelFetch"))
        lookup->mode = RF_TEXTURE_FETCH;
    else if (!is_shadow && !take(&name, "texture"))
        return false;

    /* From the last, so that "2DArray" and "2DRect" are tried before "2D". */
    int target = RF_TEXTURE_TARGET_COUNT - 1;
    while (target >= 0 && !take(&name, rf_glsl_targets[target].name))
        target--;
    lookup->is_generic = target < 0;
    if (!lookup->is_generic) {
        lookup->sampler.target = target;
        lookup->sampler.shadow = is_shadow;
    }

    if (lookup->mode == RF_TEXTURE_SAMPLE) {
        lookup->projective = take(&name, "Proj");
        if (take(&name, "Lod"))
            lookup->mode = RF_TEXTURE_SAMPLE_LEVEL;
        else if (take(&name, "Grad"))
            lookup->mode = RF_TEXTURE_SAMPLE_GRADIENTS;
    }
    lookup->has_offset = take(&name, "Offset");
    return !*name && !(is_shadow && lookup->is_generic);
}

/* The comparisons whose coordinates fill a vector have no forms with a level. */
static bool can_choose_level(const struct rf_glsl_lookup *lookup)
{
    const struct rf_glsl_target *target = &rf_glsl_targets[lookup->sampler.target];
    return target->has_levels &&
           !(lookup->sampler.shadow && target->dimensions + target->is_array == 3);
}

static bool exists(const struct rf_glsl_lookup *lookup, enum rf_stage stage, unsigned features)
{
    const struct rf_glsl_target *target = &rf_glsl_targets[lookup->sampler.target];
    const struct rf_glsl_type *sampler = rf_glsl_sampler(lookup->sampler);
    /* 1.30 has these only under their generic names. */
    bool is_extended = features & (lookup->is_generic ? RF_GLSL_VERSION_130 : RF_GLSL_SHADER4);
    if (!sampler || !rf_glsl_allows(features, sampler->needs) ||
        (lookup->is_generic && !is_extended) || (lookup->projective && !target->can_project) ||
        (lookup->has_offset && !(target->can_offset && is_extended)))
        return false;

    bool filters = lookup->sampler.target != RF_TEXTURE_BUFFER;
    switch (lookup->mode) {
    case RF_TEXTURE_SAMPLE_LEVEL:
        return can_choose_level(lookup) &&
               (stage == RF_STAGE_VERTEX || features & (RF_GLSL_GEFORCE8 | RF_GLSL_LENIENT));
    case RF_TEXTURE_SAMPLE_GRADIENTS:
        return filters && is_extended;
    case RF_TEXTURE_FETCH:
        return target->can_fetch && !lookup->sampler.shadow && is_extended;
    case RF_TEXTURE_SIZE:
        return !lookup->has_offset && is_extended;
    default:
        return filters;
    }
}

unsigned rf_glsl_lookup_forms(const char *name, enum rf_stage stage, unsigned features,
                              struct rf_texture_slot sampler,
                              struct rf_glsl_lookup forms[RF_GLSL_MAX_LOOKUP_FORMS])
{
    struct rf_glsl_lookup form = {.sampler = sampler};
    const char *standard = features & RF_GLSL_LENIENT ? standard_name(name) : name;
    if (!read_name(standard, &form) || !exists(&form, stage, features))
        return 0;
    form.has_level_in_w = standard != name && form.mode == RF_TEXTURE_SAMPLE_LEVEL;

    const struct rf_glsl_target *target = &rf_glsl_targets[form.sampler.target];
    form.has_level = form.mode >= RF_TEXTURE_FETCH && target->has_levels;
    if (form.mode != RF_TEXTURE_SIZE)
        form.coordinate_count = target->dimensions + target->is_array;
    if (form.sampler.shadow && form.mode != RF_TEXTURE_SIZE)
        form.coordinate_count = RF_MAX(form.coordinate_count, 2) + 1;
    form.coordinate_count += form.projective;

    unsigned count = 0;
    forms[count++] = form;
    if (form.projective && form.coordinate_count < 4) {
        forms[count] = form;
        forms[count++].coordinate_count = 4;
    }
    /* The specification gives this one a level; compilers differ. */
    if (form.mode == RF_TEXTURE_SIZE && form.sampler.target == RF_TEXTURE_RECTANGLE) {
        forms[count] = form;
        forms[count++].has_level = true;
    }
    bool takes_bias = can_choose_level(&form) || form.sampler.target == RF_TEXTURE_CUBE;
    if (form.mode == RF_TEXTURE_SAMPLE && stage == RF_STAGE_FRAGMENT && takes_bias) {
        for (unsigned i = 0; i < count; i++) {
            forms[count + i] = forms[i];
            forms[count + i].mode = RF_TEXTURE_SAMPLE_BIAS;
        }
        count *= 2;
    }
    return count;
}

unsigned rf_glsl_lookup_parameters(const struct rf_glsl_lookup *lookup,
                                   const struct rf_glsl_type *types[RF_GLSL_MAX_LOOKUP_PARAMETERS],
                                   unsigned *offset_index)
{
    unsigned dimensions = rf_glsl_targets[lookup->sampler.target].dimensions;
    unsigned count = 0;
    types[count++] = rf_glsl_sampler(lookup->sampler);
    if (lookup->coordinate_count)
        types[count++] =
            rf_glsl_vector(lookup->mode == RF_TEXTURE_FETCH ? RF_GLSL_INT : RF_GLSL_FLOAT,
                           lookup->has_level_in_w ? 4 : lookup->coordinate_count);
    if (lookup->has_level)
        types[count++] = rf_glsl_vector(RF_GLSL_INT, 1);
    if (lookup->mode == RF_TEXTURE_SAMPLE_LEVEL && !lookup->has_level_in_w)
        types[count++] = rf_glsl_vector(RF_GLSL_FLOAT, 1);
    if (lookup->mode == RF_TEXTURE_SAMPLE_GRADIENTS) {
        types[count++] = rf_glsl_vector(RF_GLSL_FLOAT, dimensions);
        types[count++] = rf_glsl_vector(RF_GLSL_FLOAT, dimensions);
    }
    *offset_index = lookup->has_offset ? count : 0;
    if (lookup->has_offset)
        types[count++] = rf_glsl_vector(RF_GLSL_INT, dimensions);
    if (lookup->mode == RF_TEXTURE_SAMPLE_BIAS)
        types[count++] = rf_glsl_vector(RF_GLSL_FLOAT, 1);
    return count;
}

const struct rf_glsl_type *rf_glsl_lookup_result(const struct rf_glsl_lookup *lookup)
{
    if (lookup->mode == RF_TEXTURE_SIZE)
        return rf_glsl_vector(RF_GLSL_INT, rf_glsl_targets[lookup->sampler.target].size_count);
    return rf_glsl_vector(rf_glsl_scalar_base(lookup->sampler.scalar),
                          lookup->is_generic && lookup->sampler.shadow ? 1 : 4);
}
