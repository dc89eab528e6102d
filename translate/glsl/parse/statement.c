#include "glsl/parse/parser.h"

enum {
    MAX_LABELS = 16383 /* of a switch; SPIR-V's limit */
};

static void parse_statement(struct rf_glsl_parser *parser, struct rf_glsl_statements *list);

struct rf_glsl_statement *rf_glsl_add_statement(struct rf_glsl_parser *parser,
                                                struct rf_glsl_statements *list,
                                                enum rf_glsl_statement_kind kind)
{
    struct rf_glsl_statement *statement = rf_glsl_allocate(parser->session, sizeof *statement);
    statement->kind = kind;
    *(list->last ? &list->last->next : &list->first) = statement;
    return list->last = statement;
}

struct rf_glsl_statement *rf_glsl_parse_block(struct rf_glsl_parser *parser)
{
    struct rf_glsl_statements list = {0};
    rf_glsl_expect(parser, RF_GLSL_LEFT_BRACE);
    while (!rf_glsl_accept(parser, RF_GLSL_RIGHT_BRACE)) {
        if (parser->token->kind == RF_GLSL_END)
            rf_glsl_fail_expecting(parser, "'}'");
        parse_statement(parser, &list);
    }
    return list.first;
}

static struct rf_glsl_statement *parse_scoped(struct rf_glsl_parser *parser)
{
    struct rf_glsl_statements list = {0};
    rf_glsl_open_scope(parser);
    if (parser->token->kind == RF_GLSL_LEFT_BRACE)
        list.first = rf_glsl_parse_block(parser);
    else
        parse_statement(parser, &list);
    rf_glsl_close_scope(parser);
    return list.first;
}

static struct rf_glsl_statement *parse_loop_body(struct rf_glsl_parser *parser)
{
    parser->loop_depth++;
    struct rf_glsl_statement *body = parse_scoped(parser);
    parser->loop_depth--;
    return body;
}

static struct rf_glsl_expression *parse_condition(struct rf_glsl_parser *parser, bool may_declare)
{
    struct rf_glsl_site site = rf_glsl_here(parser);
    bool declares = may_declare && rf_glsl_at_declaration(parser);
    struct rf_glsl_expression *condition =
        declares ? rf_glsl_parse_condition_declaration(parser) : rf_glsl_parse_expression(parser);
    return rf_glsl_convert(&site, condition, rf_glsl_vector(RF_GLSL_BOOL, 1));
}

static struct rf_glsl_expression *parse_enclosed_condition(struct rf_glsl_parser *parser,
                                                           bool may_declare)
{
    rf_glsl_expect(parser, RF_GLSL_LEFT_PARENTHESIS);
    struct rf_glsl_expression *condition = parse_condition(parser, may_declare);
    rf_glsl_expect(parser, RF_GLSL_RIGHT_PARENTHESIS);
    return condition;
}

static void parse_simple_statement(struct rf_glsl_parser *parser, struct rf_glsl_statements *list)
{
    if (rf_glsl_at_declaration(parser)) {
        rf_glsl_parse_declaration(parser, list);
    } else if (!rf_glsl_accept(parser, RF_GLSL_SEMICOLON)) {
        rf_glsl_add_statement(parser, list, RF_GLSL_STATEMENT_EXPRESSION)->expression =
            rf_glsl_parse_expression(parser);
        rf_glsl_expect(parser, RF_GLSL_SEMICOLON);
    }
}

static void parse_if(struct rf_glsl_parser *parser, struct rf_glsl_statements *list)
{
    struct rf_glsl_statement *statement = rf_glsl_add_statement(parser, list, RF_GLSL_STATEMENT_IF);
    statement->expression = parse_enclosed_condition(parser, false);
    statement->body = parse_scoped(parser);
    if (rf_glsl_accept_keyword(parser, RF_GLSL_KEYWORD_ELSE))
        statement->otherwise = parse_scoped(parser);
}

static void parse_for(struct rf_glsl_parser *parser, struct rf_glsl_statements *list)
{
    rf_glsl_open_scope(parser);
    rf_glsl_expect(parser, RF_GLSL_LEFT_PARENTHESIS);
    parse_simple_statement(parser, list);
    struct rf_glsl_statement *statement =
        rf_glsl_add_statement(parser, list, RF_GLSL_STATEMENT_FOR);
    if (parser->token->kind != RF_GLSL_SEMICOLON)
        statement->expression = parse_condition(parser, true);
    rf_glsl_expect(parser, RF_GLSL_SEMICOLON);
    if (parser->token->kind != RF_GLSL_RIGHT_PARENTHESIS)
        statement->step = rf_glsl_parse_expression(parser);
    rf_glsl_expect(parser, RF_GLSL_RIGHT_PARENTHESIS);
    statement->body = parse_loop_body(parser);
    rf_glsl_close_scope(parser);
}

static void parse_while(struct rf_glsl_parser *parser, struct rf_glsl_statements *list)
{
    struct rf_glsl_statement *statement =
        rf_glsl_add_statement(parser, list, RF_GLSL_STATEMENT_FOR);
    rf_glsl_open_scope(parser);
    statement->expression = parse_enclosed_condition(parser, true);
    statement->body = parse_loop_body(parser);
    rf_glsl_close_scope(parser);
}

static void parse_do(struct rf_glsl_parser *parser, struct rf_glsl_statements *list)
{
    struct rf_glsl_statement *statement = rf_glsl_add_statement(parser, list, RF_GLSL_STATEMENT_DO);
    statement->body = parse_loop_body(parser);
    if (!rf_glsl_accept_keyword(parser, RF_GLSL_KEYWORD_WHILE))
        rf_glsl_fail_expecting(parser, "'while'");
    statement->expression = parse_enclosed_condition(parser, false);
    rf_glsl_expect(parser, RF_GLSL_SEMICOLON);
}

static void parse_label(struct rf_glsl_parser *parser, const struct rf_glsl_statement *owner,
                        struct rf_glsl_statements *list)
{
    struct rf_glsl_site site = rf_glsl_here(parser);
    struct rf_glsl_expression *label = NULL;
    if (rf_glsl_keyword(parser->token++) == RF_GLSL_KEYWORD_CASE) {
        label = rf_glsl_convert(&site, rf_glsl_parse_expression(parser), owner->expression->type);
        if (!label->value)
            RF_GLSL_REJECT(&site, "a case must be constant");
    }
    rf_glsl_expect(parser, RF_GLSL_COLON);

    const char *key = rf_glsl_format(parser->session, "case %p %lld", (const void *)owner,
                                     label ? label->value->u : -1LL);
    if (rf_glsl_recall(parser->session, key))
        RF_GLSL_REJECT(&site, "the switch already has this case");
    rf_glsl_remember(parser->session, key, parser);
    rf_glsl_add_statement(parser, list, RF_GLSL_STATEMENT_CASE)->expression = label;
}

static void parse_switch(struct rf_glsl_parser *parser, struct rf_glsl_statements *list)
{
    struct rf_glsl_statement *statement =
        rf_glsl_add_statement(parser, list, RF_GLSL_STATEMENT_SWITCH);
    rf_glsl_expect(parser, RF_GLSL_LEFT_PARENTHESIS);
    struct rf_glsl_site site = rf_glsl_here(parser);
    statement->expression = rf_glsl_parse_expression(parser);
    if (!rf_glsl_is_integer(statement->expression->type) ||
        !rf_glsl_is_scalar(statement->expression->type))
        RF_GLSL_REJECT(&site, "a switch needs an integer");
    rf_glsl_expect(parser, RF_GLSL_RIGHT_PARENTHESIS);

    struct rf_glsl_statements body = {0};
    rf_glsl_expect(parser, RF_GLSL_LEFT_BRACE);
    rf_glsl_open_scope(parser);
    parser->switch_depth++;
    for (unsigned label_count = 0; !rf_glsl_accept(parser, RF_GLSL_RIGHT_BRACE);) {
        enum rf_glsl_keyword keyword = rf_glsl_keyword(parser->token);
        bool is_label = keyword == RF_GLSL_KEYWORD_CASE || keyword == RF_GLSL_KEYWORD_DEFAULT;
        if (is_label && ++label_count > MAX_LABELS)
            RF_GLSL_REJECT(&site, "a switch can have %d cases", MAX_LABELS);
        if (is_label)
            parse_label(parser, statement, &body);
        else if (body.first)
            parse_statement(parser, &body);
        else
            rf_glsl_fail_expecting(parser, "a case");
    }
    parser->switch_depth--;
    rf_glsl_close_scope(parser);
    statement->body = body.first;
}

static void parse_return(struct rf_glsl_parser *parser, struct rf_glsl_statements *list)
{
    struct rf_glsl_site site = rf_glsl_here(parser);
    const struct rf_glsl_function *function = parser->function;
    bool has_value = parser->token->kind != RF_GLSL_SEMICOLON;
    if (has_value != (function->result != &rf_glsl_void))
        RF_GLSL_REJECT(&site, "%s returns %s", function->name->text, function->result->name);

    struct rf_glsl_statement *statement =
        rf_glsl_add_statement(parser, list, RF_GLSL_STATEMENT_RETURN);
    if (has_value)
        statement->expression =
            rf_glsl_convert(&site, rf_glsl_parse_expression(parser), function->result);
    rf_glsl_expect(parser, RF_GLSL_SEMICOLON);
}

static void parse_jump(struct rf_glsl_parser *parser, struct rf_glsl_statements *list)
{
    const struct rf_glsl_token *token = parser->token - 1;
    if (rf_glsl_keyword(token) == RF_GLSL_KEYWORD_DISCARD) {
        if (parser->unit->stage != RF_STAGE_FRAGMENT)
            rf_glsl_fail(parser->session, token->location, "only a fragment shader can discard");
        rf_glsl_add_statement(parser, list, RF_GLSL_STATEMENT_DISCARD);
    } else {
        if (!parser->loop_depth &&
            !(parser->switch_depth && rf_glsl_keyword(token) == RF_GLSL_KEYWORD_BREAK))
            rf_glsl_fail(parser->session, token->location, "'%s' is outside a loop",
                         rf_glsl_spell(token));
        rf_glsl_add_statement(parser, list,
                              rf_glsl_keyword(token) == RF_GLSL_KEYWORD_BREAK
                                  ? RF_GLSL_STATEMENT_BREAK
                                  : RF_GLSL_STATEMENT_CONTINUE);
    }
    rf_glsl_expect(parser, RF_GLSL_SEMICOLON);
}

static void parse_statement(struct rf_glsl_parser *parser, struct rf_glsl_statements *list)
{
    /* Each starts after its keyword. */
    static void (*const parsers[RF_GLSL_KEYWORD_FALSE + 1])(struct rf_glsl_parser *,
                                                            struct rf_glsl_statements *) = {
        [RF_GLSL_KEYWORD_IF] = parse_if,         [RF_GLSL_KEYWORD_FOR] = parse_for,
        [RF_GLSL_KEYWORD_WHILE] = parse_while,   [RF_GLSL_KEYWORD_DO] = parse_do,
        [RF_GLSL_KEYWORD_RETURN] = parse_return, [RF_GLSL_KEYWORD_DISCARD] = parse_jump,
        [RF_GLSL_KEYWORD_BREAK] = parse_jump,    [RF_GLSL_KEYWORD_CONTINUE] = parse_jump,
        [RF_GLSL_KEYWORD_SWITCH] = parse_switch,
    };

    rf_glsl_descend(parser);
    enum rf_glsl_keyword keyword = rf_glsl_keyword(parser->token);
    if (parsers[keyword]) {
        parser->token++;
        parsers[keyword](parser, list);
    } else if (parser->token->kind == RF_GLSL_LEFT_BRACE) {
        rf_glsl_add_statement(parser, list, RF_GLSL_STATEMENT_BLOCK)->body = parse_scoped(parser);
    } else {
        parse_simple_statement(parser, list);
    }
    rf_glsl_ascend(parser);
}
