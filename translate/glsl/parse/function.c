/* Prototypes and definitions of functions. */
#include "glsl/parse/parser.h"

enum {
    MAX_PARAMETERS = 255, /* SPIR-V's limit */
    MAX_OVERLOADS = 1024,
};

static struct rf_glsl_variable *parse_parameter(struct rf_glsl_parser *parser)
{
    struct rf_glsl_site site = rf_glsl_here(parser);
    struct rf_glsl_specifier specifier = rf_glsl_parse_specifier(parser);
    bool is_out = specifier.qualifiers & RF_GLSL_OUT;
    bool is_const = specifier.storage == RF_GLSL_CONSTANT;
    /* Cg marks the parameters that take uniforms. */
    bool is_uniform = specifier.storage == RF_GLSL_UNIFORM && site.features & RF_GLSL_LENIENT;
    if ((specifier.storage && !is_const && !is_uniform) ||
        specifier.qualifiers & ~(RF_GLSL_IN | RF_GLSL_OUT))
        RF_GLSL_REJECT(&site, "a parameter can only be const, in, out or inout");
    if (is_out && (is_const || specifier.type->has_sampler))
        RF_GLSL_REJECT(&site, "a constant or a sampler cannot be an output parameter");
    specifier.storage = RF_GLSL_LOCAL;
    specifier.qualifiers |= (is_out ? 0 : RF_GLSL_IN) | (is_const ? RF_GLSL_READ_ONLY : 0);

    struct rf_glsl_name *name =
        parser->token->kind == RF_GLSL_IDENTIFIER ? rf_glsl_expect_new_name(parser) : NULL;
    struct rf_glsl_variable *parameter = rf_glsl_new_variable(
        parser, name ? name : rf_glsl_name(parser->session, "unnamed"), &specifier);
    if (!parameter->type->scalars)
        RF_GLSL_REJECT(&site, "a parameter cannot be of type %s", parameter->type->name);
    if (name)
        rf_glsl_declare(parser, &site, name)->variable = parameter;
    return parameter;
}

static void parse_parameters(struct rf_glsl_parser *parser, struct rf_glsl_function *function)
{
    rf_glsl_expect(parser, RF_GLSL_LEFT_PARENTHESIS);
    const struct rf_glsl_token *token = parser->token;
    if (rf_glsl_find_type(parser, &token) == &rf_glsl_void &&
        token->kind == RF_GLSL_RIGHT_PARENTHESIS)
        parser->token = token;
    if (rf_glsl_accept(parser, RF_GLSL_RIGHT_PARENTHESIS))
        return;
    do {
        if (function->parameters.count == MAX_PARAMETERS)
            rf_glsl_fail(parser->session, parser->token->location,
                         "a function can have %d parameters", MAX_PARAMETERS);
        RF_GLSL_PUSH(parser->session, &function->parameters, parse_parameter(parser));
    } while (rf_glsl_accept(parser, RF_GLSL_COMMA));
    rf_glsl_expect(parser, RF_GLSL_RIGHT_PARENTHESIS);
}

/* Returns the function itself, or an earlier declaration of it. */
static struct rf_glsl_function *enter(struct rf_glsl_parser *parser,
                                      const struct rf_glsl_site *site,
                                      struct rf_glsl_function *function)
{
    struct rf_glsl_name *name = function->name;
    unsigned count = 0;
    for (struct rf_glsl_function *old = name->overloads; old; old = old->next_overload, count++) {
        if (!rf_glsl_have_same_parameters(old, function))
            continue;
        if (!rf_glsl_are_declared_alike(old, function))
            RF_GLSL_REJECT(site, "%s was declared with another result or other qualifiers",
                           name->text);
        return old;
    }
    if (count == MAX_OVERLOADS)
        RF_GLSL_REJECT(site, "a function can have %d overloads", MAX_OVERLOADS);

    function->next_overload = name->overloads;
    name->overloads = function;
    RF_GLSL_PUSH(parser->session, &parser->unit->functions, function);
    return function;
}

static void check_head(const struct rf_glsl_parser *parser, const struct rf_glsl_site *site,
                       const struct rf_glsl_name *name, const struct rf_glsl_specifier *specifier)
{
    bool is_strict_120 = rf_glsl_is_strict_120(site->features);
    if (specifier->has_qualifiers && !(site->features & RF_GLSL_LENIENT))
        RF_GLSL_REJECT(site, "a function's result cannot have a qualifier");
    if (specifier->type->has_sampler || rf_glsl_is_unsized(specifier->type))
        RF_GLSL_REJECT(site, "a function cannot return %s", specifier->type->name);
    if (parser->scope && is_strict_120)
        RF_GLSL_REJECT(site, "a function cannot be declared inside another");
    if (name->symbol && (is_strict_120 || name->symbol->type))
        RF_GLSL_REJECT(site, "%s is already declared", name->text);
}

static void parse_body(struct rf_glsl_parser *parser, struct rf_glsl_function *function)
{
    const struct rf_glsl_token *first = parser->token;
    parser->function = function;
    function->body = rf_glsl_allocate(parser->session, sizeof *function->body);
    *function->body = (struct rf_glsl_statement){.kind = RF_GLSL_STATEMENT_BLOCK,
                                                 .body = rf_glsl_parse_block(parser)};
    function->size += parser->token - first;
    parser->function = &parser->unit->start;
}

void rf_glsl_parse_function(struct rf_glsl_parser *parser,
                            const struct rf_glsl_specifier *specifier)
{
    struct rf_glsl_site site = rf_glsl_here(parser);
    struct rf_glsl_function *head = rf_glsl_allocate(parser->session, sizeof *head);
    *head = (struct rf_glsl_function){.name = rf_glsl_expect_new_name(parser),
                                      .result = specifier->type,
                                      .id = ++parser->session->last_id};
    check_head(parser, &site, head->name, specifier);

    bool is_global = !parser->scope;
    rf_glsl_open_scope(parser);
    parse_parameters(parser, head);
    bool is_plain = !head->parameters.count && head->result == &rf_glsl_void;
    if (!strcmp(head->name->text, "main") && !is_plain)
        RF_GLSL_REJECT(&site, "main must be void and take no parameters");

    struct rf_glsl_function *function = enter(parser, &site, head);
    if (is_global && parser->token->kind == RF_GLSL_LEFT_BRACE) {
        if (function->body)
            RF_GLSL_REJECT(&site, "%s is already defined", function->name->text);
        function->parameters = head->parameters;
        /* A local variable may hide a parameter. */
        rf_glsl_open_scope(parser);
        parse_body(parser, function);
        rf_glsl_close_scope(parser);
    } else {
        rf_glsl_expect(parser, RF_GLSL_SEMICOLON);
    }
    rf_glsl_close_scope(parser);
}
