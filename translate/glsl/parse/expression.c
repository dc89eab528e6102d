#include "base/decimal.h"
#include "glsl/parse/parser.h"

static struct rf_glsl_expression *parse_unary(struct rf_glsl_parser *parser);

static struct rf_glsl_expression *parse_float(const struct rf_glsl_site *site, const char *text)
{
    float value = 0;
    const char *suffix = text + rf_read_decimal(text, strlen(text), &value);
    bool is_cg_suffix = site->features & RF_GLSL_LENIENT && *suffix && strchr("hHxX", *suffix);
    if ((*suffix | 0x20) == 'f' && !(site->features & RF_GLSL_VERSION_120))
        rf_glsl_warn(site->session, site->location, "suffixes on floats need #version 120");
    if (suffix[(*suffix | 0x20) == 'f' || is_cg_suffix])
        RF_GLSL_REJECT(site, "%s is not a number", text);
    return rf_glsl_literal(site, RF_GLSL_FLOAT, (union rf_glsl_scalar){.f = value});
}

static struct rf_glsl_expression *parse_number(const struct rf_glsl_site *site, const char *text)
{
    char after_digits = text[strspn(text, "0123456789")];
    bool is_cg_float =
        site->features & RF_GLSL_LENIENT && after_digits && strchr("fFhH", after_digits);
    if (after_digits == '.' || (after_digits | 0x20) == 'e' || is_cg_float)
        return parse_float(site, text);

    uint64_t value;
    const char *suffix = rf_glsl_read_integer(text, &value);
    bool is_unsigned = (*suffix | 0x20) == 'u';
    if (is_unsigned)
        rf_glsl_require(site, RF_GLSL_GEFORCE8, "unsigned integers");
    if (suffix[is_unsigned])
        RF_GLSL_REJECT(site, "%s is not a number", text);
    if (value > UINT32_MAX)
        rf_glsl_warn(site->session, site->location, "%s does not fit in 32 bits", text);
    return rf_glsl_literal(site, is_unsigned ? RF_GLSL_UINT : RF_GLSL_INT,
                           (union rf_glsl_scalar){.u = RF_MIN(value, UINT32_MAX)});
}

static struct rf_glsl_expressions parse_arguments(struct rf_glsl_parser *parser)
{
    struct rf_glsl_expressions arguments = {0};
    rf_glsl_expect(parser, RF_GLSL_LEFT_PARENTHESIS);
    const struct rf_glsl_token *token = parser->token;
    if (rf_glsl_find_type(parser, &token) == &rf_glsl_void)
        parser->token = token;
    else if (parser->token->kind != RF_GLSL_RIGHT_PARENTHESIS) {
        do {
            struct rf_glsl_site site = rf_glsl_here(parser);
            struct rf_glsl_expression *argument = rf_glsl_parse_assignment(parser);
            rf_glsl_require_value(&site, argument);
            RF_GLSL_PUSH(parser->session, &arguments, argument);
        } while (rf_glsl_accept(parser, RF_GLSL_COMMA));
    }
    rf_glsl_expect(parser, RF_GLSL_RIGHT_PARENTHESIS);
    return arguments;
}

static struct rf_glsl_expression *fixed_transform(struct rf_glsl_parser *parser,
                                                  const struct rf_glsl_site *site)
{
    struct rf_glsl_variable *matrix = rf_glsl_find_variable(
        parser, site, rf_glsl_name(parser->session, "gl_ModelViewProjectionMatrix"));
    struct rf_glsl_variable *vertex =
        rf_glsl_find_variable(parser, site, rf_glsl_name(parser->session, "gl_Vertex"));
    return rf_glsl_binary(site, RF_GLSL_MULTIPLY, rf_glsl_reference(site, matrix),
                          rf_glsl_reference(site, vertex));
}

static struct rf_glsl_expression *parse_call(struct rf_glsl_parser *parser,
                                             const struct rf_glsl_site *site,
                                             const struct rf_glsl_name *name)
{
    /* In 1.10, and in Cg, functions and variables do not share their names. */
    if (name->symbol && rf_glsl_is_strict_120(site->features))
        RF_GLSL_REJECT(site, "%s is a variable, not a function", name->text);

    struct rf_glsl_expressions arguments = parse_arguments(parser);
    if (!strcmp(name->text, "ftransform") && !name->overloads && !arguments.count &&
        site->stage == RF_STAGE_VERTEX)
        return fixed_transform(parser, site);
    struct rf_glsl_expression *call = rf_glsl_call(site, name, &arguments);
    if (call->kind == RF_GLSL_CALL)
        RF_GLSL_PUSH(parser->session, &parser->function->calls, call->function);
    return call;
}

static struct rf_glsl_expression *parse_constructor(struct rf_glsl_parser *parser,
                                                    const struct rf_glsl_site *site,
                                                    const struct rf_glsl_type *type)
{
    type = rf_glsl_parse_array_suffix(parser, type);
    if (type->element)
        rf_glsl_require(site, RF_GLSL_VERSION_120, "array constructors");
    struct rf_glsl_expressions arguments = parse_arguments(parser);
    return rf_glsl_construct(site, type, &arguments);
}

static struct rf_glsl_expression *parse_primary(struct rf_glsl_parser *parser)
{
    struct rf_glsl_site site = rf_glsl_here(parser);
    const struct rf_glsl_token *token = parser->token;
    if (rf_glsl_accept(parser, RF_GLSL_NUMBER))
        return parse_number(&site, token->name->text);
    if (rf_glsl_accept(parser, RF_GLSL_LEFT_PARENTHESIS)) {
        struct rf_glsl_expression *expression = rf_glsl_parse_expression(parser);
        rf_glsl_expect(parser, RF_GLSL_RIGHT_PARENTHESIS);
        return expression;
    }
    if (rf_glsl_accept_keyword(parser, RF_GLSL_KEYWORD_TRUE) ||
        rf_glsl_accept_keyword(parser, RF_GLSL_KEYWORD_FALSE))
        return rf_glsl_literal(
            &site, RF_GLSL_BOOL,
            (union rf_glsl_scalar){.u = rf_glsl_keyword(token) == RF_GLSL_KEYWORD_TRUE});

    const struct rf_glsl_type *type = rf_glsl_find_type(parser, &parser->token);
    if (type)
        return parse_constructor(parser, &site, type);
    if (rf_glsl_keyword(token) || !rf_glsl_accept(parser, RF_GLSL_IDENTIFIER))
        rf_glsl_fail_expecting(parser, "an expression");
    if (parser->token->kind == RF_GLSL_LEFT_PARENTHESIS)
        return parse_call(parser, &site, token->name);
    return rf_glsl_reference(&site, rf_glsl_find_variable(parser, &site, token->name));
}

static struct rf_glsl_expression *parse_field(struct rf_glsl_parser *parser,
                                              struct rf_glsl_expression *base)
{
    struct rf_glsl_site site = rf_glsl_here(parser);
    const struct rf_glsl_name *name = parser->token->name;
    if (!rf_glsl_accept(parser, RF_GLSL_IDENTIFIER))
        rf_glsl_fail_expecting(parser, "the name of a field");
    if (!base->type->element || strcmp(name->text, "length") != 0)
        return rf_glsl_field(&site, base, name);

    rf_glsl_require(&site, RF_GLSL_VERSION_120, "methods");
    rf_glsl_require_value(&site, base);
    rf_glsl_expect(parser, RF_GLSL_LEFT_PARENTHESIS);
    rf_glsl_expect(parser, RF_GLSL_RIGHT_PARENTHESIS);
    struct rf_glsl_expression *length =
        rf_glsl_literal(&site, RF_GLSL_INT, (union rf_glsl_scalar){.u = base->type->length});
    /* An assignment or a call still takes place. */
    bool may_act = !base->value && base->kind != RF_GLSL_VARIABLE && base->kind != RF_GLSL_MEMBER;
    return may_act ? rf_glsl_binary(&site, RF_GLSL_COMMA, base, length) : length;
}

static struct rf_glsl_expression *parse_postfix(struct rf_glsl_parser *parser)
{
    struct rf_glsl_expression *expression = parse_primary(parser);
    for (;;) {
        struct rf_glsl_site site = rf_glsl_here(parser);
        enum rf_glsl_token_kind kind = parser->token->kind;
        if (rf_glsl_accept(parser, RF_GLSL_LEFT_BRACKET)) {
            expression = rf_glsl_index(&site, expression, rf_glsl_parse_expression(parser));
            rf_glsl_expect(parser, RF_GLSL_RIGHT_BRACKET);
        } else if (rf_glsl_accept(parser, RF_GLSL_DOT)) {
            expression = parse_field(parser, expression);
        } else if (rf_glsl_accept(parser, RF_GLSL_INCREMENT) ||
                   rf_glsl_accept(parser, RF_GLSL_DECREMENT)) {
            expression = rf_glsl_unary(&site, RF_GLSL_POSTFIX, kind, expression);
        } else {
            return expression;
        }
    }
}

/* Reads "(type)", as in Cg, or returns NULL. */
static const struct rf_glsl_type *accept_cast(struct rf_glsl_parser *parser)
{
    const struct rf_glsl_token *token = parser->token;
    if (token->kind != RF_GLSL_LEFT_PARENTHESIS || !(token->features & RF_GLSL_LENIENT))
        return NULL;
    token++;
    const struct rf_glsl_type *type = rf_glsl_find_type(parser, &token);
    if (!type || token->kind != RF_GLSL_RIGHT_PARENTHESIS)
        return NULL;
    parser->token = token + 1;
    return type;
}

static struct rf_glsl_expression *parse_unary(struct rf_glsl_parser *parser)
{
    rf_glsl_descend(parser);
    struct rf_glsl_site site = rf_glsl_here(parser);
    enum rf_glsl_token_kind kind = parser->token->kind;
    const struct rf_glsl_type *cast = accept_cast(parser);
    struct rf_glsl_expression *expression;
    if (cast) {
        expression = parse_unary(parser);
        expression = rf_glsl_construct(
            &site, cast, &(struct rf_glsl_expressions){.items = &expression, .count = 1});
    } else if (kind == RF_GLSL_PLUS || kind == RF_GLSL_MINUS ||
               (kind >= RF_GLSL_INCREMENT && kind <= RF_GLSL_COMPLEMENT)) {
        parser->token++;
        expression = rf_glsl_unary(&site, RF_GLSL_PREFIX, kind, parse_unary(parser));
    } else {
        expression = parse_postfix(parser);
    }
    rf_glsl_ascend(parser);
    return expression;
}

static struct rf_glsl_expression *parse_binary(struct rf_glsl_parser *parser,
                                               unsigned lowest_precedence)
{
    struct rf_glsl_expression *left = parse_unary(parser);
    while (rf_glsl_punctuators[parser->token->kind].precedence >= lowest_precedence) {
        struct rf_glsl_site site = rf_glsl_here(parser);
        enum rf_glsl_token_kind kind = parser->token++->kind;
        rf_glsl_descend(parser);
        left = rf_glsl_binary(&site, kind, left,
                              parse_binary(parser, rf_glsl_punctuators[kind].precedence + 1));
        rf_glsl_ascend(parser);
    }
    return left;
}

struct rf_glsl_expression *rf_glsl_parse_assignment(struct rf_glsl_parser *parser)
{
    struct rf_glsl_expression *expression = parse_binary(parser, 1);
    struct rf_glsl_site site = rf_glsl_here(parser);
    enum rf_glsl_token_kind kind = parser->token->kind;
    rf_glsl_descend(parser);
    if (rf_glsl_accept(parser, RF_GLSL_QUESTION)) {
        struct rf_glsl_expression *yes = rf_glsl_parse_expression(parser);
        rf_glsl_expect(parser, RF_GLSL_COLON);
        expression = rf_glsl_select(&site, expression, yes, rf_glsl_parse_assignment(parser));
    } else if (kind >= RF_GLSL_ASSIGN) {
        parser->token++;
        expression = rf_glsl_assign(&site, kind, expression, rf_glsl_parse_assignment(parser));
    }
    rf_glsl_ascend(parser);
    return expression;
}

struct rf_glsl_expression *rf_glsl_parse_expression(struct rf_glsl_parser *parser)
{
    struct rf_glsl_expression *expression = rf_glsl_parse_assignment(parser);
    for (struct rf_glsl_site site = rf_glsl_here(parser); rf_glsl_accept(parser, RF_GLSL_COMMA);
         site = rf_glsl_here(parser))
        expression =
            rf_glsl_binary(&site, RF_GLSL_COMMA, expression, rf_glsl_parse_assignment(parser));
    return expression;
}

const struct rf_glsl_type *rf_glsl_parse_array_suffix(struct rf_glsl_parser *parser,
                                                      const struct rf_glsl_type *type)
{
    if (!rf_glsl_accept(parser, RF_GLSL_LEFT_BRACKET))
        return type;

    struct rf_glsl_site site = rf_glsl_here(parser);
    unsigned length = 0;
    if (parser->token->kind != RF_GLSL_RIGHT_BRACKET) {
        struct rf_glsl_expression *size = rf_glsl_parse_assignment(parser);
        if (size->type != rf_glsl_vector(RF_GLSL_UINT, 1))
            size = rf_glsl_convert(&site, size, rf_glsl_vector(RF_GLSL_INT, 1));
        if (!size->value || size->value->i <= 0)
            RF_GLSL_REJECT(&site, "the size of an array must be a positive constant");
        length = size->value->u;
    }
    rf_glsl_expect(parser, RF_GLSL_RIGHT_BRACKET);
    return rf_glsl_array(parser->session, site.location, type, length);
}
