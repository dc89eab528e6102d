/* Overload resolution. */
#include "glsl/check/expression.h"
#include "glsl/tree/builtins.h"

struct candidate {
    const struct rf_glsl_type *result;
    /* One of these three. */
    struct rf_glsl_function *function;
    const struct rf_glsl_builtin_function *builtin;
    struct rf_glsl_lookup lookup;

    /* A `function` has its own. */
    const struct rf_glsl_type *parameters[RF_GLSL_MAX_LOOKUP_PARAMETERS];
    size_t count;
    unsigned offset_index;
};

struct resolution {
    const struct rf_glsl_site *site;
    struct rf_glsl_expressions *arguments;
    struct candidate best;
    unsigned best_cost;
    bool is_ambiguous;
    bool is_known; /* there is a function of that name */
};

static bool is_builtin_output(const struct candidate *candidate, size_t i)
{
    return candidate->builtin && i + candidate->builtin->output_count >= candidate->count;
}

static unsigned argument_cost(const struct resolution *resolution,
                              const struct candidate *candidate, size_t i)
{
    unsigned features = resolution->site->features;
    const struct rf_glsl_type *argument = resolution->arguments->items[i]->type;
    if (is_builtin_output(candidate, i))
        return argument == candidate->parameters[i] ? 0 : RF_GLSL_INCONVERTIBLE;
    if (!candidate->function)
        return rf_glsl_conversion_cost(features, argument, candidate->parameters[i]);

    const struct rf_glsl_variable *parameter = candidate->function->parameters.items[i];
    if (!(parameter->qualifiers & RF_GLSL_OUT))
        return rf_glsl_conversion_cost(features, argument, parameter->type);
    /* A result comes back only through the standard conversion, from an integer to a float. */
    if (parameter->qualifiers & RF_GLSL_IN || argument->shape.base != RF_GLSL_FLOAT)
        return argument == parameter->type ? 0 : RF_GLSL_INCONVERTIBLE;
    return rf_glsl_conversion_cost(features & ~RF_GLSL_LENIENT, parameter->type, argument);
}

/* Of equally good candidates, the first wins. */
static void consider(struct resolution *resolution, const struct candidate *candidate)
{
    resolution->is_known = true;
    if (candidate->count != resolution->arguments->count)
        return;
    unsigned cost = 0;
    for (size_t i = 0; i < candidate->count && cost < RF_GLSL_INCONVERTIBLE; i++)
        cost += argument_cost(resolution, candidate, i);

    if (cost < resolution->best_cost) {
        resolution->best = *candidate;
        resolution->best_cost = cost;
        resolution->is_ambiguous = false;
    } else if (cost == resolution->best_cost && candidate->function) {
        resolution->is_ambiguous = true;
    }
}

/* See struct rf_glsl_builtin_function. NULL if the letter has no type of this size. */
static const struct rf_glsl_type *letter_type(char letter, unsigned rows, unsigned columns)
{
    static const struct {
        char any_size, vector, scalar;
        enum rf_glsl_base base;
    } letters[] = {{'g', 'v', 'f', RF_GLSL_FLOAT},
                   {'i', 'j', 'I', RF_GLSL_INT},
                   {'u', 'w', 'U', RF_GLSL_UINT},
                   {'a', 'b', 'B', RF_GLSL_BOOL}};

    for (size_t i = 0; i < RF_COUNT(letters); i++) {
        if (letter == letters[i].scalar)
            return rf_glsl_vector(letters[i].base, 1);
        if (letter == letters[i].any_size || (letter == letters[i].vector && rows > 1))
            return rf_glsl_vector(letters[i].base, rows);
    }
    if (letter == '0')
        return &rf_glsl_void;
    if (letter >= '2' && letter <= '4')
        return rf_glsl_vector(RF_GLSL_FLOAT, letter - '0');
    if (rows == 1)
        return NULL;
    if (letter == 'q')
        return rf_glsl_matrix(RF_GLSL_FLOAT, rows, rows);
    if (letter == 'r')
        return rf_glsl_vector(RF_GLSL_FLOAT, columns);
    return letter == 'm' ? rf_glsl_matrix(RF_GLSL_FLOAT, rows, columns)
                         : rf_glsl_matrix(RF_GLSL_FLOAT, columns, rows);
}

static void consider_overload(struct resolution *resolution,
                              const struct rf_glsl_builtin_function *builtin, const char *letters,
                              size_t length)
{
    unsigned most_columns = memchr(letters, 'm', length) ? 4 : 2;
    for (unsigned rows = 1; rows <= 4; rows++) {
        for (unsigned columns = 2; columns <= most_columns; columns++) {
            struct candidate candidate = {.builtin = builtin, .count = length - 1};
            bool exists = (candidate.result = letter_type(letters[0], rows, columns)) != NULL;
            for (size_t i = 1; i < length && exists; i++) {
                const struct rf_glsl_type *type = letter_type(letters[i], rows, columns);
                exists = type && rf_glsl_allows(resolution->site->features, type->needs);
                candidate.parameters[i - 1] = type;
            }
            if (exists)
                consider(resolution, &candidate);
        }
    }
}

static void consider_builtins(struct resolution *resolution, const char *name)
{
    const struct rf_glsl_site *site = resolution->site;
    for (size_t i = 0; i < rf_glsl_builtin_function_count; i++) {
        const struct rf_glsl_builtin_function *builtin = &rf_glsl_builtin_functions[i];
        if (strcmp(builtin->name, name) != 0 || !rf_glsl_allows(site->features, builtin->needs) ||
            !rf_glsl_allows(RF_BIT(site->stage), builtin->stages))
            continue;
        for (const char *letters = builtin->overloads; *letters;) {
            size_t length = strcspn(letters, " ");
            consider_overload(resolution, builtin, letters, length);
            letters += length + (letters[length] == ' ');
        }
    }
}

static void consider_lookups(struct resolution *resolution, const char *name)
{
    const struct rf_glsl_site *site = resolution->site;
    const struct rf_glsl_expressions *arguments = resolution->arguments;
    struct rf_texture_slot sampler =
        arguments->count ? arguments->items[0]->type->shape.sampler : (struct rf_texture_slot){0};
    struct rf_glsl_lookup forms[RF_GLSL_MAX_LOOKUP_FORMS];
    unsigned count = rf_glsl_lookup_forms(name, site->stage, site->features, sampler, forms);
    for (unsigned i = 0; i < count; i++) {
        struct candidate candidate = {.result = rf_glsl_lookup_result(&forms[i]),
                                      .lookup = forms[i]};
        candidate.count =
            rf_glsl_lookup_parameters(&forms[i], candidate.parameters, &candidate.offset_index);
        consider(resolution, &candidate);
    }
}

static _Noreturn void reject_call(const struct resolution *resolution, const char *name,
                                  const char *problem)
{
    struct rf_glsl_text types = {0};
    for (size_t i = 0; i < resolution->arguments->count; i++)
        rf_glsl_append(resolution->site->session, &types, "%s%s", i ? ", " : "",
                       resolution->arguments->items[i]->type->name);
    RF_GLSL_REJECT(resolution->site, "%s %s(%s)", problem, name, rf_glsl_string(&types));
}

/* The offset becomes part of the lookup, and leaves the arguments. */
static void take_offset(const struct rf_glsl_site *site, struct rf_glsl_lookup *lookup,
                        struct rf_glsl_expressions *arguments, unsigned index)
{
    struct rf_glsl_expression **offset = &arguments->items[index];
    if (!(*offset)->value)
        RF_GLSL_REJECT(site, "a texel offset must be constant");
    for (unsigned i = 0; i < (*offset)->type->scalars; i++) {
        int32_t value = (*offset)->value[i].i;
        if (value < RF_GLSL_MIN_TEXEL_OFFSET || value > RF_GLSL_MAX_TEXEL_OFFSET)
            RF_GLSL_REJECT(site, "a texel offset must be from %d to %d", RF_GLSL_MIN_TEXEL_OFFSET,
                           RF_GLSL_MAX_TEXEL_OFFSET);
        lookup->offset[i] = (int8_t)value;
    }
    *offset = arguments->items[--arguments->count];
}

static const struct rf_glsl_lookup *settle_lookup(const struct rf_glsl_site *site,
                                                  const struct candidate *best,
                                                  struct rf_glsl_expressions *arguments)
{
    struct rf_glsl_lookup *lookup = rf_glsl_allocate(site->session, sizeof *lookup);
    *lookup = best->lookup;
    if (best->offset_index)
        take_offset(site, lookup, arguments, best->offset_index);
    return lookup;
}

static struct rf_glsl_expression *build_call(const struct rf_glsl_site *site,
                                             const struct candidate *best,
                                             struct rf_glsl_expressions *arguments)
{
    for (size_t i = 0; i < arguments->count; i++) {
        const struct rf_glsl_variable *parameter =
            best->function ? best->function->parameters.items[i] : NULL;
        if (parameter ? parameter->qualifiers & RF_GLSL_OUT : is_builtin_output(best, i))
            rf_glsl_require_lvalue(site, arguments->items[i]);
        else
            arguments->items[i] = rf_glsl_convert(
                site, arguments->items[i], parameter ? parameter->type : best->parameters[i]);
    }

    enum rf_glsl_expression_kind kind = best->function  ? RF_GLSL_CALL
                                        : best->builtin ? RF_GLSL_BUILTIN
                                                        : RF_GLSL_LOOKUP;
    const struct rf_glsl_lookup *lookup =
        kind == RF_GLSL_LOOKUP ? settle_lookup(site, best, arguments) : NULL;
    struct rf_glsl_expression *node =
        rf_glsl_node(site, kind, best->result, arguments->items, arguments->count);
    if (kind == RF_GLSL_CALL)
        node->function = best->function;
    else if (kind == RF_GLSL_BUILTIN)
        node->builtin = best->builtin;
    else
        node->lookup = lookup;
    return rf_glsl_fold(site->session, node);
}

struct rf_glsl_expression *rf_glsl_call(const struct rf_glsl_site *site,
                                        const struct rf_glsl_name *name,
                                        struct rf_glsl_expressions *arguments)
{
    struct resolution resolution = {
        .site = site, .arguments = arguments, .best_cost = RF_GLSL_INCONVERTIBLE};
    for (struct rf_glsl_function *function = name->overloads; function;
         function = function->next_overload) {
        consider(&resolution, &(struct candidate){.result = function->result,
                                                  .function = function,
                                                  .count = function->parameters.count});
    }
    if (resolution.best_cost) {
        consider_builtins(&resolution, name->text);
        consider_lookups(&resolution, name->text);
    }

    if (!resolution.is_known)
        RF_GLSL_REJECT(site, "there is no function named %s", name->text);
    if (!resolution.best.result)
        reject_call(&resolution, name->text, "no function matches");
    if (resolution.is_ambiguous && !(site->features & RF_GLSL_LENIENT))
        reject_call(&resolution, name->text, "more than one function matches");
    return build_call(site, &resolution.best, arguments);
}
