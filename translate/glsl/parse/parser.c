#include "glsl/parse/parser.h"

#include "glsl/tree/builtins.h"

static const struct {
    const char *text;
    enum rf_glsl_keyword keyword;
} keywords[] = {
    {"attribute", RF_GLSL_KEYWORD_ATTRIBUTE},
    {"const", RF_GLSL_KEYWORD_CONST},
    {"uniform", RF_GLSL_KEYWORD_UNIFORM},
    {"varying", RF_GLSL_KEYWORD_VARYING},
    {"in", RF_GLSL_KEYWORD_IN},
    {"out", RF_GLSL_KEYWORD_OUT},
    {"inout", RF_GLSL_KEYWORD_INOUT},
    {"centroid", RF_GLSL_KEYWORD_CENTROID},
    {"invariant", RF_GLSL_KEYWORD_INVARIANT},
    {"flat", RF_GLSL_KEYWORD_FLAT},
    {"noperspective", RF_GLSL_KEYWORD_NOPERSPECTIVE},
    {"static", RF_GLSL_KEYWORD_CG_QUALIFIER},
    {"inline", RF_GLSL_KEYWORD_CG_QUALIFIER},
    {"lowp", RF_GLSL_KEYWORD_PRECISION_QUALIFIER},
    {"mediump", RF_GLSL_KEYWORD_PRECISION_QUALIFIER},
    {"highp", RF_GLSL_KEYWORD_PRECISION_QUALIFIER},
    {"unsigned", RF_GLSL_KEYWORD_UNSIGNED},
    {"struct", RF_GLSL_KEYWORD_STRUCT},
    {"break", RF_GLSL_KEYWORD_BREAK},
    {"continue", RF_GLSL_KEYWORD_CONTINUE},
    {"discard", RF_GLSL_KEYWORD_DISCARD},
    {"do", RF_GLSL_KEYWORD_DO},
    {"else", RF_GLSL_KEYWORD_ELSE},
    {"for", RF_GLSL_KEYWORD_FOR},
    {"if", RF_GLSL_KEYWORD_IF},
    {"return", RF_GLSL_KEYWORD_RETURN},
    {"while", RF_GLSL_KEYWORD_WHILE},
    {"switch", RF_GLSL_KEYWORD_SWITCH},
    {"case", RF_GLSL_KEYWORD_CASE},
    {"default", RF_GLSL_KEYWORD_DEFAULT},
    {"smooth", RF_GLSL_KEYWORD_SMOOTH},
    {"precision", RF_GLSL_KEYWORD_PRECISION},
    {"true", RF_GLSL_KEYWORD_TRUE},
    {"false", RF_GLSL_KEYWORD_FALSE},
};

/* The features that each later keyword needs. */
static const uint8_t keyword_needs[RF_GLSL_KEYWORD_FALSE + 1] = {
    [RF_GLSL_KEYWORD_CENTROID] = RF_GLSL_VERSION_120 | RF_GLSL_SHADER4,
    [RF_GLSL_KEYWORD_INVARIANT] = RF_GLSL_VERSION_120,
    [RF_GLSL_KEYWORD_FLAT] = RF_GLSL_GEFORCE8,
    [RF_GLSL_KEYWORD_NOPERSPECTIVE] = RF_GLSL_GEFORCE8,
    [RF_GLSL_KEYWORD_SMOOTH] = RF_GLSL_VERSION_130,
    [RF_GLSL_KEYWORD_CG_QUALIFIER] = RF_GLSL_LENIENT,
    [RF_GLSL_KEYWORD_PRECISION_QUALIFIER] = RF_GLSL_LENIENT | RF_GLSL_VERSION_130,
    [RF_GLSL_KEYWORD_PRECISION] = RF_GLSL_LENIENT | RF_GLSL_VERSION_130,
    [RF_GLSL_KEYWORD_UNSIGNED] = RF_GLSL_SHADER4,
    [RF_GLSL_KEYWORD_SWITCH] = RF_GLSL_VERSION_130,
    [RF_GLSL_KEYWORD_CASE] = RF_GLSL_VERSION_130,
    [RF_GLSL_KEYWORD_DEFAULT] = RF_GLSL_VERSION_130,
};

static const char reserved_words[] =
    " asm class union enum typedef template this packed goto switch default inline noinline"
    " volatile public static extern external interface long short double half fixed unsigned input"
    " output hvec2 hvec3 hvec4 dvec2 dvec3 dvec4 fvec2 fvec3 fvec4 sampler2DRect sampler3DRect"
    " sampler2DRectShadow sizeof cast namespace using ";
static const char reserved_words_120[] = " centroid invariant lowp mediump highp precision ";
static const char reserved_words_130[] =
    " flat smooth noperspective uint common partition active superp filter samplerBuffer "
    "isamplerBuffer usamplerBuffer row_major ";

struct rf_glsl_site rf_glsl_here(const struct rf_glsl_parser *parser)
{
    return (struct rf_glsl_site){
        .session = parser->session,
        .location = parser->token->location,
        .function = parser->function,
        .stage = parser->unit->stage,
        .features = parser->token->features,
    };
}

void rf_glsl_fail_expecting(const struct rf_glsl_parser *parser, const char *what)
{
    const char *quote = parser->token->kind == RF_GLSL_END ? "" : "'";
    rf_glsl_fail(parser->session, parser->token->location, "expected %s before %s%s%s", what, quote,
                 rf_glsl_spell(parser->token), quote);
}

bool rf_glsl_accept(struct rf_glsl_parser *parser, enum rf_glsl_token_kind kind)
{
    bool matches = parser->token->kind == kind;
    parser->token += matches;
    return matches;
}

void rf_glsl_expect(struct rf_glsl_parser *parser, enum rf_glsl_token_kind kind)
{
    if (!rf_glsl_accept(parser, kind))
        rf_glsl_fail_expecting(
            parser, rf_glsl_format(parser->session, "'%s'", rf_glsl_punctuators[kind].text));
}

enum rf_glsl_keyword rf_glsl_keyword(const struct rf_glsl_token *token)
{
    if (token->kind != RF_GLSL_IDENTIFIER)
        return RF_GLSL_NO_KEYWORD;
    unsigned needs = keyword_needs[token->name->keyword];
    bool needs_name = needs && token->name->keyword <= RF_GLSL_KEYWORD_UNSIGNED;
    if (!rf_glsl_allows(token->features, needs) ||
        (needs_name && token[1].kind != RF_GLSL_IDENTIFIER))
        return RF_GLSL_NO_KEYWORD;
    return token->name->keyword;
}

bool rf_glsl_accept_keyword(struct rf_glsl_parser *parser, enum rf_glsl_keyword keyword)
{
    bool matches = rf_glsl_keyword(parser->token) == keyword;
    parser->token += matches;
    return matches;
}

static bool is_listed(const char *words, const struct rf_glsl_name *name)
{
    for (const char *word = words; (word = strstr(word + 1, name->text));) {
        if (word[-1] == ' ' && word[name->length] == ' ')
            return true;
    }
    return false;
}

static bool is_reserved(const struct rf_glsl_token *token)
{
    unsigned needs;
    const struct rf_glsl_type *type = rf_glsl_named_type(token->name->text, &needs);
    /* Without #version, a shader may well predate the word. */
    if (token->features & RF_GLSL_LENIENT)
        return type && !needs;
    return (type && rf_glsl_allows(token->features, needs) &&
            type != rf_glsl_vector(RF_GLSL_UINT, 1)) ||
           is_listed(reserved_words, token->name) ||
           (token->features & RF_GLSL_VERSION_120 && is_listed(reserved_words_120, token->name)) ||
           (token->features & RF_GLSL_VERSION_130 && is_listed(reserved_words_130, token->name));
}

struct rf_glsl_name *rf_glsl_expect_new_name(struct rf_glsl_parser *parser)
{
    const struct rf_glsl_token *token = parser->token;
    if (token->kind != RF_GLSL_IDENTIFIER || rf_glsl_keyword(token))
        rf_glsl_fail_expecting(parser, "a name");
    if (is_reserved(token) || !strncmp(token->name->text, "gl_", 3))
        rf_glsl_fail(parser->session, token->location, "the name %s is reserved",
                     token->name->text);
    return parser->token++->name;
}

void rf_glsl_descend(struct rf_glsl_parser *parser)
{
    if (++parser->depth > RF_GLSL_MAX_NESTING)
        rf_glsl_fail(parser->session, parser->token->location, "the nesting is more than %d deep",
                     RF_GLSL_MAX_NESTING);
}

void rf_glsl_ascend(struct rf_glsl_parser *parser)
{
    parser->depth--;
}

void rf_glsl_open_scope(struct rf_glsl_parser *parser)
{
    parser->scope++;
}

void rf_glsl_close_scope(struct rf_glsl_parser *parser)
{
    for (struct rf_glsl_symbol *symbol;
         (symbol = parser->newest_symbol) && symbol->scope == parser->scope;) {
        symbol->name->symbol = symbol->hidden;
        parser->newest_symbol = symbol->previous;
    }
    parser->scope--;
}

struct rf_glsl_symbol *rf_glsl_declare(struct rf_glsl_parser *parser,
                                       const struct rf_glsl_site *site, struct rf_glsl_name *name)
{
    bool is_function = !parser->scope && name->overloads && rf_glsl_is_strict_120(site->features);
    if (is_function || (name->symbol && name->symbol->scope == parser->scope))
        RF_GLSL_REJECT(site, "%s is already declared", name->text);

    struct rf_glsl_symbol *symbol = rf_glsl_allocate(parser->session, sizeof *symbol);
    *symbol = (struct rf_glsl_symbol){.name = name,
                                      .scope = parser->scope,
                                      .hidden = name->symbol,
                                      .previous = parser->newest_symbol};
    return name->symbol = parser->newest_symbol = symbol;
}

struct rf_glsl_variable *rf_glsl_find_variable(struct rf_glsl_parser *parser,
                                               const struct rf_glsl_site *site,
                                               struct rf_glsl_name *name)
{
    if (!name->symbol) {
        struct rf_glsl_variable *builtin =
            rf_glsl_builtin_variable(parser->session, name, site->stage, site->features);
        if (!builtin)
            RF_GLSL_REJECT(site, "%s is not declared", name->text);
        name->symbol = rf_glsl_allocate(parser->session, sizeof *name->symbol);
        name->symbol->variable = builtin;
        if (builtin->storage != RF_GLSL_CONSTANT)
            RF_GLSL_PUSH(parser->session, &parser->unit->globals, builtin);
    }
    if (!name->symbol->variable)
        RF_GLSL_REJECT(site, "%s is a type, not a variable", name->text);
    return name->symbol->variable;
}

const struct rf_glsl_type *rf_glsl_find_type(struct rf_glsl_parser *parser,
                                             const struct rf_glsl_token **token)
{
    const struct rf_glsl_token *first = *token;
    if (first->kind != RF_GLSL_IDENTIFIER)
        return NULL;
    if (rf_glsl_keyword(first) == RF_GLSL_KEYWORD_UNSIGNED) {
        *token += strcmp(first[1].name->text, "int") ? 1 : 2;
        return rf_glsl_vector(RF_GLSL_UINT, 1);
    }

    const struct rf_glsl_type *type = NULL;
    unsigned needs = 0;
    if (first->name->symbol)
        type = first->name->symbol->type;
    else if (!strncmp(first->name->text, "gl_", 3))
        type = rf_glsl_builtin_struct(parser->session, first->name->text);
    else if (!first->name->overloads)
        type = rf_glsl_named_type(first->name->text, &needs);
    if (!type || !rf_glsl_allows(first->features, needs))
        return NULL;
    ++*token;
    return type;
}

struct rf_glsl_unit *rf_glsl_parse(struct rf_glsl_session *session,
                                   const struct rf_glsl_shader *shader)
{
    for (size_t i = 0; i < RF_COUNT(keywords); i++)
        rf_glsl_name(session, keywords[i].text)->keyword = keywords[i].keyword;
    struct rf_glsl_unit *unit = rf_glsl_allocate(session, sizeof *unit);
    unit->stage = shader->stage;
    unit->start = (struct rf_glsl_function){.name = rf_glsl_name(session, "start"),
                                            .result = &rf_glsl_void,
                                            .id = ++session->last_id,
                                            .size = 1};
    struct rf_glsl_parser parser = {
        .session = session,
        .token = rf_glsl_preprocess(session, shader).items,
        .unit = unit,
        .function = &unit->start,
    };

    struct rf_glsl_statements initializers = {0};
    while (parser.token->kind != RF_GLSL_END) {
        if (!rf_glsl_accept(&parser, RF_GLSL_SEMICOLON))
            rf_glsl_parse_declaration(&parser, &initializers);
    }
    unit->start.body = initializers.first;
    unit->features = parser.token->features;
    rf_glsl_check_outputs(session, &unit->globals);
    return unit;
}
