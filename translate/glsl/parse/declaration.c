/* Declarations of variables and structs. */
#include "glsl/parse/parser.h"
#include "glsl/tree/builtins.h"

enum {
    MAX_MEMBERS = 1024
};

/* What each qualifying keyword gives. `rank` is its place in the order that they must keep. */
static const struct {
    enum rf_glsl_storage storage;
    unsigned qualifiers;
    unsigned rank;
} qualifier_rows[] = {
    [RF_GLSL_KEYWORD_INVARIANT] = {.qualifiers = RF_GLSL_INVARIANT, .rank = 0},
    [RF_GLSL_KEYWORD_CENTROID] = {.qualifiers = RF_GLSL_CENTROID, .rank = 1},
    [RF_GLSL_KEYWORD_FLAT] = {.qualifiers = RF_GLSL_FLAT, .rank = 1},
    [RF_GLSL_KEYWORD_NOPERSPECTIVE] = {.qualifiers = RF_GLSL_NOPERSPECTIVE, .rank = 1},
    [RF_GLSL_KEYWORD_ATTRIBUTE] = {.storage = RF_GLSL_ATTRIBUTE, .rank = 2},
    [RF_GLSL_KEYWORD_CONST] = {.storage = RF_GLSL_CONSTANT, .rank = 2},
    [RF_GLSL_KEYWORD_UNIFORM] = {.storage = RF_GLSL_UNIFORM, .rank = 2},
    [RF_GLSL_KEYWORD_VARYING] = {.storage = RF_GLSL_VARYING, .rank = 2},
    [RF_GLSL_KEYWORD_IN] = {.qualifiers = RF_GLSL_IN, .rank = 3},
    [RF_GLSL_KEYWORD_OUT] = {.qualifiers = RF_GLSL_OUT, .rank = 3},
    [RF_GLSL_KEYWORD_INOUT] = {.qualifiers = RF_GLSL_IN | RF_GLSL_OUT, .rank = 3},
    [RF_GLSL_KEYWORD_SMOOTH] = {.qualifiers = RF_GLSL_SMOOTH, .rank = 1},
    [RF_GLSL_KEYWORD_CG_QUALIFIER] = {0},
    [RF_GLSL_KEYWORD_PRECISION_QUALIFIER] = {.rank = 4},
};

static bool is_qualifier(enum rf_glsl_keyword keyword)
{
    return keyword && keyword < RF_COUNT(qualifier_rows);
}

bool rf_glsl_at_declaration(struct rf_glsl_parser *parser)
{
    const struct rf_glsl_token *token = parser->token;
    enum rf_glsl_keyword keyword = rf_glsl_keyword(token);
    if (is_qualifier(keyword) || keyword == RF_GLSL_KEYWORD_STRUCT ||
        keyword == RF_GLSL_KEYWORD_PRECISION)
        return true;
    if (!rf_glsl_find_type(parser, &token))
        return false;

    /* A constructor has its arguments after the type, or after the brackets. */
    for (int depth = 0;
         token->kind != RF_GLSL_END && (depth || token->kind == RF_GLSL_LEFT_BRACKET); token++)
        depth += (token->kind == RF_GLSL_LEFT_BRACKET) - (token->kind == RF_GLSL_RIGHT_BRACKET);
    return token->kind != RF_GLSL_LEFT_PARENTHESIS;
}

static void parse_qualifiers(struct rf_glsl_parser *parser, struct rf_glsl_specifier *specifier)
{
    unsigned rank = 0;
    for (enum rf_glsl_keyword keyword; is_qualifier(keyword = rf_glsl_keyword(parser->token));
         parser->token++) {
        enum rf_glsl_storage storage = qualifier_rows[keyword].storage;
        unsigned qualifiers = qualifier_rows[keyword].qualifiers;
        bool is_lenient = parser->token->features & RF_GLSL_LENIENT;
        /* In Cg a uniform may also be const, which adds nothing. */
        if (is_lenient && storage == RF_GLSL_CONSTANT && specifier->storage == RF_GLSL_UNIFORM)
            continue;
        if (is_lenient && storage == RF_GLSL_UNIFORM && specifier->storage == RF_GLSL_CONSTANT)
            specifier->storage = RF_GLSL_LOCAL;

        bool is_misplaced = qualifier_rows[keyword].rank < rank && !is_lenient;
        if (is_misplaced || (storage && specifier->storage) || qualifiers & specifier->qualifiers)
            rf_glsl_fail(parser->session, parser->token->location,
                         "'%s' cannot follow the qualifiers before it",
                         rf_glsl_spell(parser->token));

        rank = qualifier_rows[keyword].rank;
        specifier->storage = storage ? storage : specifier->storage;
        specifier->qualifiers |= qualifiers;
        specifier->has_qualifiers |= storage || qualifiers;
    }
}

static const struct rf_glsl_type *parse_struct(struct rf_glsl_parser *parser)
{
    struct rf_glsl_site site = rf_glsl_here(parser);
    struct rf_glsl_name *name =
        parser->token->kind == RF_GLSL_LEFT_BRACE ? NULL : rf_glsl_expect_new_name(parser);
    RF_ARRAY(struct rf_glsl_member) members = {0};
    rf_glsl_descend(parser);
    rf_glsl_expect(parser, RF_GLSL_LEFT_BRACE);
    do {
        struct rf_glsl_specifier specifier = rf_glsl_parse_specifier(parser);
        do {
            struct rf_glsl_site at_member = rf_glsl_here(parser);
            struct rf_glsl_member member = {.name = rf_glsl_expect_new_name(parser)};
            member.type = rf_glsl_parse_array_suffix(parser, specifier.type);
            if (specifier.has_qualifiers || !member.type->scalars)
                RF_GLSL_REJECT(&at_member, "a member needs a type with a size, and no qualifier");
            for (size_t i = 0; i < members.count; i++) {
                if (members.items[i].name == member.name)
                    RF_GLSL_REJECT(&at_member, "%s is already a member", member.name->text);
            }
            if (members.count == MAX_MEMBERS)
                RF_GLSL_REJECT(&at_member, "a struct can have %d members", MAX_MEMBERS);
            RF_GLSL_PUSH(parser->session, &members, member);
        } while (rf_glsl_accept(parser, RF_GLSL_COMMA));
        rf_glsl_expect(parser, RF_GLSL_SEMICOLON);
    } while (!rf_glsl_accept(parser, RF_GLSL_RIGHT_BRACE));
    rf_glsl_ascend(parser);

    const struct rf_glsl_type *type =
        rf_glsl_struct(parser->session, site.location, name ? name->text : "struct", members.items,
                       members.count, 0);
    if (name)
        rf_glsl_declare(parser, &site, name)->type = type;
    return type;
}

struct rf_glsl_specifier rf_glsl_parse_specifier(struct rf_glsl_parser *parser)
{
    struct rf_glsl_specifier specifier = {0};
    parse_qualifiers(parser, &specifier);
    struct rf_glsl_site site = rf_glsl_here(parser);
    specifier.type = rf_glsl_accept_keyword(parser, RF_GLSL_KEYWORD_STRUCT)
                         ? parse_struct(parser)
                         : rf_glsl_find_type(parser, &parser->token);
    if (!specifier.type)
        rf_glsl_fail_expecting(parser, "a type");
    specifier.type = rf_glsl_parse_array_suffix(parser, specifier.type);
    if (specifier.type->element)
        rf_glsl_require(&site, RF_GLSL_VERSION_120, "array types");
    return specifier;
}

struct rf_glsl_variable *rf_glsl_new_variable(struct rf_glsl_parser *parser,
                                              struct rf_glsl_name *name,
                                              const struct rf_glsl_specifier *specifier)
{
    struct rf_glsl_variable *variable = rf_glsl_allocate(parser->session, sizeof *variable);
    *variable = (struct rf_glsl_variable){
        .name = name,
        .type = rf_glsl_parse_array_suffix(parser, specifier->type),
        .storage = specifier->storage,
        .qualifiers = specifier->qualifiers,
        .id = ++parser->session->last_id,
    };
    return variable;
}

static void check_interface_type(const struct rf_glsl_site *site,
                                 const struct rf_glsl_variable *variable)
{
    const struct rf_glsl_type *type = variable->storage == RF_GLSL_ATTRIBUTE
                                          ? variable->type
                                          : rf_glsl_without_array(variable->type);
    bool fits = type->shape.base == RF_GLSL_FLOAT ||
                (rf_glsl_is_integer(type) && site->features & RF_GLSL_GEFORCE8);
    if (!fits || (variable->storage == RF_GLSL_OUTPUT && rf_glsl_is_matrix(type)))
        RF_GLSL_REJECT(site, "an attribute or a varying cannot be of type %s",
                       variable->type->name);
    if (variable->storage == RF_GLSL_VARYING && rf_glsl_is_integer(type) &&
        !(variable->qualifiers & RF_GLSL_FLAT))
        RF_GLSL_REJECT(site, "an integer varying must be flat");
}

/* Turns the "in" and "out" of a global into its storage. */
static void apply_direction(const struct rf_glsl_site *site, struct rf_glsl_variable *variable)
{
    bool is_vertex = site->stage == RF_STAGE_VERTEX;
    unsigned direction = variable->qualifiers & (RF_GLSL_IN | RF_GLSL_OUT);
    bool is_bare = variable->storage == RF_GLSL_LOCAL;
    if (direction == RF_GLSL_OUT && !is_vertex &&
        (is_bare || variable->storage == RF_GLSL_VARYING)) {
        rf_glsl_require(site, RF_GLSL_GEFORCE8, "fragment outputs");
        variable->storage = RF_GLSL_OUTPUT;
    } else if ((direction == RF_GLSL_IN || direction == RF_GLSL_OUT) && is_bare &&
               site->features & RF_GLSL_VERSION_130) {
        variable->storage =
            is_vertex && direction == RF_GLSL_IN ? RF_GLSL_ATTRIBUTE : RF_GLSL_VARYING;
    } else {
        return;
    }
    variable->qualifiers &= ~direction;
}

static void check_qualifiers(const struct rf_glsl_parser *parser, const struct rf_glsl_site *site,
                             struct rf_glsl_variable *variable)
{
    apply_direction(site, variable);
    if (variable->qualifiers & (RF_GLSL_IN | RF_GLSL_OUT))
        RF_GLSL_REJECT(site, "only a parameter can be in or out");
    if (variable->qualifiers && variable->storage != RF_GLSL_VARYING)
        RF_GLSL_REJECT(site, "only a varying can be invariant or choose its interpolation");
    if (__builtin_popcount(variable->qualifiers &
                           (RF_GLSL_FLAT | RF_GLSL_NOPERSPECTIVE | RF_GLSL_SMOOTH)) > 1)
        RF_GLSL_REJECT(site, "a varying has only one kind of interpolation");
    if (variable->storage > RF_GLSL_CONSTANT && parser->scope)
        RF_GLSL_REJECT(site, "%s must be declared outside functions", variable->name->text);
    if (variable->storage == RF_GLSL_ATTRIBUTE && site->stage != RF_STAGE_VERTEX &&
        !(site->features & RF_GLSL_LENIENT))
        RF_GLSL_REJECT(site, "only a vertex shader has attributes");
    if (variable->storage >= RF_GLSL_ATTRIBUTE)
        check_interface_type(site, variable);
    if (variable->type == &rf_glsl_void)
        RF_GLSL_REJECT(site, "a variable cannot be void");
    if (variable->type->has_sampler && variable->storage != RF_GLSL_UNIFORM)
        RF_GLSL_REJECT(site, "a sampler must be a uniform or a parameter");

    /* A text that serves both stages has attributes in the fragment shader too. */
    bool is_plain = variable->storage == RF_GLSL_LOCAL ||
                    (variable->storage == RF_GLSL_ATTRIBUTE && site->stage != RF_STAGE_VERTEX);
    if (is_plain && !parser->scope)
        variable->storage = RF_GLSL_GLOBAL;
}

/* An expression or, as in Cg, a list in braces. */
static struct rf_glsl_expression *parse_initializer(struct rf_glsl_parser *parser,
                                                    const struct rf_glsl_type *type)
{
    struct rf_glsl_site site = rf_glsl_here(parser);
    if (!(site.features & RF_GLSL_LENIENT) || !rf_glsl_accept(parser, RF_GLSL_LEFT_BRACE)) {
        struct rf_glsl_expression *value = rf_glsl_parse_assignment(parser);
        rf_glsl_require_value(&site, value);
        return value;
    }

    struct rf_glsl_expressions parts = {0};
    rf_glsl_descend(parser);
    do {
        if (parser->token->kind == RF_GLSL_RIGHT_BRACE)
            break;
        const struct rf_glsl_type *part = type->members
                                              ? type->members[parts.count % type->length].type
                                              : rf_glsl_indexed_type(type);
        RF_GLSL_PUSH(parser->session, &parts, parse_initializer(parser, part));
    } while (rf_glsl_accept(parser, RF_GLSL_COMMA));
    rf_glsl_ascend(parser);
    rf_glsl_expect(parser, RF_GLSL_RIGHT_BRACE);
    return rf_glsl_construct(&site, type, &parts);
}

/* Reads what follows the "=", and returns it as a value of the variable's type. */
static struct rf_glsl_expression *initialize(struct rf_glsl_parser *parser,
                                             const struct rf_glsl_site *site,
                                             struct rf_glsl_variable *variable)
{
    if (variable->storage == RF_GLSL_UNIFORM)
        rf_glsl_require(site, RF_GLSL_VERSION_120, "initializers of uniforms");
    if (variable->type->element)
        rf_glsl_require(site, RF_GLSL_VERSION_120, "initializers of arrays");
    if (variable->storage > RF_GLSL_UNIFORM || variable->type->has_sampler)
        RF_GLSL_REJECT(site, "%s cannot have an initializer", variable->name->text);

    struct rf_glsl_expression *value = parse_initializer(parser, variable->type);
    if (rf_glsl_is_unsized(variable->type) && value->type->element == variable->type->element)
        variable->type = value->type;
    value = rf_glsl_convert(site, value, variable->type);
    variable->has_initializer = true;
    variable->value = value->value;

    if (variable->storage == RF_GLSL_CONSTANT && !value->value &&
        site->features & RF_GLSL_LENIENT) {
        variable->storage = parser->scope ? RF_GLSL_LOCAL : RF_GLSL_GLOBAL;
        variable->qualifiers |= RF_GLSL_READ_ONLY;
    }
    if (variable->storage >= RF_GLSL_CONSTANT && !value->value)
        RF_GLSL_REJECT(site, "the initializer of %s must be constant", variable->name->text);
    return value;
}

/* An array that had no size is declared again. */
static void resize(const struct rf_glsl_site *site, struct rf_glsl_variable *old,
                   const struct rf_glsl_variable *variable)
{
    const struct rf_glsl_type *type = variable->type;
    if (type->element != old->type->element || variable->storage != old->storage)
        RF_GLSL_REJECT(site, "%s is already declared as something else", old->name->text);
    if (type->length && type->length < old->least_length)
        RF_GLSL_REJECT(site, "%s has already been indexed past that size", old->name->text);
    if (old->builtin && type->length > old->builtin->length)
        RF_GLSL_REJECT(site, "%s can have %u elements", old->name->text, old->builtin->length);
    old->type = type;
    old->has_initializer = variable->has_initializer;
    old->value = variable->value;
}

static struct rf_glsl_variable *enter(struct rf_glsl_parser *parser,
                                      const struct rf_glsl_site *site,
                                      struct rf_glsl_variable *variable)
{
    struct rf_glsl_symbol *symbol = variable->name->symbol;
    if (symbol && symbol->scope == parser->scope && symbol->variable) {
        struct rf_glsl_variable *old = symbol->variable;
        if (old->builtin)
            old->qualifiers |= variable->qualifiers;
        if (rf_glsl_is_unsized(old->type) && variable->type->element) {
            resize(site, old, variable);
            return old;
        }
        /* Shaders that are pasted together repeat their interface. */
        enum rf_glsl_storage storage =
            old->storage == RF_GLSL_STATE ? RF_GLSL_UNIFORM : old->storage;
        bool is_repeat = old->type == variable->type && storage == variable->storage &&
                         storage >= RF_GLSL_UNIFORM && !variable->has_initializer;
        if (is_repeat && (old->builtin || site->features & RF_GLSL_LENIENT))
            return old;
    }

    rf_glsl_declare(parser, site, variable->name)->variable = variable;
    if (variable->storage != RF_GLSL_CONSTANT)
        RF_GLSL_PUSH(parser->session,
                     parser->scope ? &parser->function->locals : &parser->unit->globals, variable);
    return variable;
}

/* A built-in varying may be given a size, and from 1.30 on an interpolation. NVIDIA's compiler also
 * took declarations that were copied from the specification. */
static bool can_redeclare(const struct rf_glsl_site *site, const struct rf_glsl_variable *builtin)
{
    return site->features & RF_GLSL_LENIENT ||
           (builtin->storage == RF_GLSL_VARYING &&
            (builtin->type->element || site->features & RF_GLSL_VERSION_130));
}

static struct rf_glsl_name *parse_variable_name(struct rf_glsl_parser *parser,
                                                const struct rf_glsl_site *site)
{
    struct rf_glsl_name *name = parser->token->name;
    bool is_built_in = !parser->scope && name && !strncmp(name->text, "gl_", 3) &&
                       rf_glsl_builtin_variable(parser->session, name, site->stage, site->features);
    if (!is_built_in || !can_redeclare(site, rf_glsl_find_variable(parser, site, name)))
        return rf_glsl_expect_new_name(parser);
    parser->token++;
    return name;
}

/* Adds the statement that gives the variable its first value, if one has to run. */
static void parse_declarator(struct rf_glsl_parser *parser,
                             const struct rf_glsl_specifier *specifier,
                             struct rf_glsl_statements *list)
{
    struct rf_glsl_site site = rf_glsl_here(parser);
    struct rf_glsl_variable *declared =
        rf_glsl_new_variable(parser, parse_variable_name(parser, &site), specifier);
    check_qualifiers(parser, &site, declared);
    struct rf_glsl_expression *value =
        rf_glsl_accept(parser, RF_GLSL_ASSIGN) ? initialize(parser, &site, declared) : NULL;
    if (declared->storage == RF_GLSL_CONSTANT && !value)
        RF_GLSL_REJECT(&site, "a constant needs an initializer");

    struct rf_glsl_variable *variable = enter(parser, &site, declared);
    if (value && variable->storage < RF_GLSL_CONSTANT) {
        rf_glsl_add_statement(parser, list, RF_GLSL_STATEMENT_EXPRESSION)->expression =
            rf_glsl_initialize(&site, variable, value);
    } else if (!value && parser->loop_depth && variable == declared) {
        /* A local is zeroed on entry to its function, and in a loop it has to start afresh. */
        rf_glsl_add_statement(parser, list, RF_GLSL_STATEMENT_CLEAR)->variable = variable;
    }
}

/* Reads "invariant a, b;", or returns false. */
static bool accept_invariant_list(struct rf_glsl_parser *parser)
{
    const struct rf_glsl_token *token = parser->token;
    if (rf_glsl_keyword(token) != RF_GLSL_KEYWORD_INVARIANT ||
        (token[2].kind != RF_GLSL_COMMA && token[2].kind != RF_GLSL_SEMICOLON))
        return false;

    parser->token++;
    do {
        struct rf_glsl_site site = rf_glsl_here(parser);
        struct rf_glsl_name *name = parser->token->name;
        if (!rf_glsl_accept(parser, RF_GLSL_IDENTIFIER))
            rf_glsl_fail_expecting(parser, "a name");
        struct rf_glsl_variable *variable = rf_glsl_find_variable(parser, &site, name);
        if (parser->scope || variable->storage < RF_GLSL_VARYING)
            RF_GLSL_REJECT(&site,
                           "only a varying can be made invariant, and only outside functions");
        if (variable->use_count && !(site.features & RF_GLSL_LENIENT))
            RF_GLSL_REJECT(&site, "%s has already been used", name->text);
        variable->qualifiers |= RF_GLSL_INVARIANT;
    } while (rf_glsl_accept(parser, RF_GLSL_COMMA));
    rf_glsl_expect(parser, RF_GLSL_SEMICOLON);
    return true;
}

/* Reads "precision highp float;", or returns false. */
static bool accept_default_precision(struct rf_glsl_parser *parser)
{
    if (!rf_glsl_accept_keyword(parser, RF_GLSL_KEYWORD_PRECISION))
        return false;
    if (!rf_glsl_accept_keyword(parser, RF_GLSL_KEYWORD_PRECISION_QUALIFIER) ||
        !rf_glsl_find_type(parser, &parser->token))
        rf_glsl_fail_expecting(parser, "a precision and a type");
    rf_glsl_expect(parser, RF_GLSL_SEMICOLON);
    return true;
}

void rf_glsl_parse_declaration(struct rf_glsl_parser *parser, struct rf_glsl_statements *list)
{
    if (accept_invariant_list(parser) || accept_default_precision(parser))
        return;
    struct rf_glsl_specifier specifier = rf_glsl_parse_specifier(parser);
    if (rf_glsl_accept(parser, RF_GLSL_SEMICOLON))
        return;
    if (parser->token->kind == RF_GLSL_IDENTIFIER &&
        parser->token[1].kind == RF_GLSL_LEFT_PARENTHESIS) {
        rf_glsl_parse_function(parser, &specifier);
        return;
    }

    do {
        parse_declarator(parser, &specifier, list);
    } while (rf_glsl_accept(parser, RF_GLSL_COMMA));
    rf_glsl_expect(parser, RF_GLSL_SEMICOLON);
}

struct rf_glsl_expression *rf_glsl_parse_condition_declaration(struct rf_glsl_parser *parser)
{
    struct rf_glsl_specifier specifier = rf_glsl_parse_specifier(parser);
    struct rf_glsl_statements list = {0};
    parse_declarator(parser, &specifier, &list);
    if (!list.first || !list.first->expression)
        rf_glsl_fail_expecting(parser, "a variable with an initializer");
    return list.first->expression;
}
