#include "glsl/preprocess/macro.h"

enum {
    MAX_PARAMETERS = 256,
    /* The parser reads a token's text at each use, so a long one counts as several. */
    CHARACTERS_PER_TOKEN = 64,
};

struct argument {
    struct rf_glsl_tokens raw;
    struct rf_glsl_tokens expanded;
    bool is_expanded;
};

void rf_glsl_count_token(struct rf_glsl_expander *expander, struct rf_glsl_location location)
{
    if (++expander->token_count > RF_GLSL_MAX_TOKENS)
        rf_glsl_fail(expander->session, location, "the shader has more than %d tokens",
                     RF_GLSL_MAX_TOKENS);
}

static struct rf_glsl_token number_token(struct rf_glsl_session *session, int value)
{
    return (struct rf_glsl_token){.kind = RF_GLSL_NUMBER,
                                  .name =
                                      rf_glsl_name(session, rf_glsl_format(session, "%d", value))};
}

void rf_glsl_predefine(struct rf_glsl_session *session, const char *name, int value)
{
    struct rf_glsl_macro *macro = rf_glsl_allocate(session, sizeof *macro);
    macro->is_predefined = true;
    RF_GLSL_PUSH(session, &macro->body, number_token(session, value));
    rf_glsl_name(session, name)->macro = macro;
}

static int parameter_index(const struct rf_glsl_macro *macro, const struct rf_glsl_token *token)
{
    for (size_t i = 0; i < macro->parameters.count; i++) {
        if (macro->parameters.items[i] == token->name)
            return (int)i;
    }
    return -1;
}

static struct rf_glsl_name *macro_name(struct rf_glsl_session *session,
                                       const struct rf_glsl_token *token)
{
    if (token->kind != RF_GLSL_IDENTIFIER)
        rf_glsl_fail(session, token->location, "expected the name of a macro");
    const struct rf_glsl_macro *macro = token->name->macro;
    if ((macro && macro->is_predefined) || !strcmp(token->name->text, "defined"))
        rf_glsl_fail(session, token->location, "%s cannot be changed", token->name->text);
    return token->name;
}

/* Starts at the opening parenthesis, and returns what follows the closing one. */
static const struct rf_glsl_token *read_parameters(struct rf_glsl_session *session,
                                                   struct rf_glsl_macro *macro,
                                                   const struct rf_glsl_token *token)
{
    macro->is_function = true;
    if (token[1].kind == RF_GLSL_RIGHT_PARENTHESIS)
        return token + 2;
    do {
        token++;
        if (token->kind != RF_GLSL_IDENTIFIER || parameter_index(macro, token) >= 0)
            rf_glsl_fail(session, token->location, "expected the name of a new parameter");
        if (macro->parameters.count == MAX_PARAMETERS)
            rf_glsl_fail(session, token->location, "a macro can have %d parameters",
                         MAX_PARAMETERS);
        RF_GLSL_PUSH(session, &macro->parameters, token->name);
        token++;
    } while (token->kind == RF_GLSL_COMMA);
    if (token->kind != RF_GLSL_RIGHT_PARENTHESIS)
        rf_glsl_fail(session, token->location, "expected ')' after the macro's parameters");
    return token + 1;
}

static bool are_alike(const struct rf_glsl_macro *a, const struct rf_glsl_macro *b)
{
    if (a->is_function != b->is_function || a->parameters.count != b->parameters.count ||
        a->body.count != b->body.count)
        return false;
    for (size_t i = 0; i < a->parameters.count; i++) {
        if (a->parameters.items[i] != b->parameters.items[i])
            return false;
    }
    for (size_t i = 0; i < a->body.count; i++) {
        const struct rf_glsl_token *x = &a->body.items[i];
        const struct rf_glsl_token *y = &b->body.items[i];
        if (x->kind != y->kind || x->name != y->name)
            return false;
    }
    return true;
}

void rf_glsl_define(struct rf_glsl_session *session, const struct rf_glsl_token *line)
{
    struct rf_glsl_name *name = macro_name(session, line);
    bool lenient = line->features & RF_GLSL_LENIENT;
    if (!strncmp(name->text, "GL_", 3) && !lenient)
        rf_glsl_fail(session, line->location, "macro names that start with GL_ are reserved");

    struct rf_glsl_macro *macro = rf_glsl_allocate(session, sizeof *macro);
    const struct rf_glsl_token *token = line + 1;
    if (token->kind == RF_GLSL_LEFT_PARENTHESIS &&
        token->location.at == line->location.at + name->length)
        token = read_parameters(session, macro, token);
    for (; token->kind != RF_GLSL_END; token++) {
        if (token->kind == RF_GLSL_PASTE && (!macro->body.count || token[1].kind == RF_GLSL_END))
            rf_glsl_fail(session, token->location, "## needs a token on each side");
        RF_GLSL_PUSH(session, &macro->body, *token);
    }

    if (name->macro && !are_alike(name->macro, macro)) {
        if (!lenient)
            rf_glsl_fail(session, line->location, "%s already has another definition", name->text);
        rf_glsl_warn(session, line->location, "%s is redefined", name->text);
    }
    name->macro = macro;
}

void rf_glsl_undefine(struct rf_glsl_session *session, const struct rf_glsl_token *line)
{
    macro_name(session, line)->macro = NULL;
}

/* `pending` is a stack: what is read next comes last. */
static void push_reversed(struct rf_glsl_expander *expander, struct rf_glsl_tokens *pending,
                          const struct rf_glsl_tokens *tokens)
{
    for (size_t i = tokens->count; i-- > 0;)
        RF_GLSL_PUSH(expander->session, pending, tokens->items[i]);
}

/* NULL when nothing is left. */
static struct rf_glsl_token *peek(struct rf_glsl_tokens *pending)
{
    for (; pending->count; pending->count--) {
        struct rf_glsl_token *token = &pending->items[pending->count - 1];
        if (token->kind != RF_GLSL_MACRO_END) {
            token->is_final |=
                token->name && token->name->macro && token->name->macro->is_expanding;
            return token;
        }
        token->name->macro->is_expanding = false;
    }
    return NULL;
}

/* Starts at the opening parenthesis. */
static struct argument *read_arguments(struct rf_glsl_expander *expander,
                                       struct rf_glsl_tokens *pending,
                                       const struct rf_glsl_token *call)
{
    struct rf_glsl_session *session = expander->session;
    size_t wanted = call->name->macro->parameters.count;
    struct argument *arguments = rf_glsl_allocate(session, wanted * sizeof *arguments);
    size_t index = 0;
    pending->count--;
    for (int depth = 0;;) {
        const struct rf_glsl_token *token = peek(pending);
        if (!token)
            rf_glsl_fail(session, call->location, "the arguments of %s never end",
                         call->name->text);
        pending->count--;
        depth +=
            (token->kind == RF_GLSL_LEFT_PARENTHESIS) - (token->kind == RF_GLSL_RIGHT_PARENTHESIS);
        if (depth < 0 && index + 1 >= wanted)
            return arguments;
        bool separates = token->kind == RF_GLSL_COMMA && !depth;
        index += separates;
        if (depth < 0 || index >= wanted)
            rf_glsl_fail(session, call->location, "%s takes %zu arguments", call->name->text,
                         wanted);
        rf_glsl_count_token(expander, call->location);
        if (!separates)
            RF_GLSL_PUSH(session, &arguments[index].raw, *token);
    }
}

static void paste(struct rf_glsl_session *session, struct rf_glsl_token *left,
                  const struct rf_glsl_token *right)
{
    const char *text = rf_glsl_format(session, "%s%s", rf_glsl_spell(left), rf_glsl_spell(right));
    struct rf_glsl_lexer lexer = {.session = session, .location.at = text};
    struct rf_glsl_token pasted = {0};
    if (strncmp(text, "/*", 2) != 0)
        pasted = rf_glsl_lex(&lexer);
    if (pasted.kind == RF_GLSL_END || *lexer.location.at)
        rf_glsl_fail(session, left->location, "## gives '%s', which is not one token", text);
    pasted.location = left->location;
    *left = pasted;
}

static const struct rf_glsl_tokens *expanded(struct rf_glsl_expander *expander,
                                             struct argument *argument)
{
    if (!argument->is_expanded)
        rf_glsl_expand(expander, &argument->raw, &argument->expanded);
    argument->is_expanded = true;
    return &argument->expanded;
}

static struct rf_glsl_tokens substitute(struct rf_glsl_expander *expander,
                                        const struct rf_glsl_token *call,
                                        struct argument *arguments)
{
    const struct rf_glsl_macro *macro = call->name->macro;
    struct rf_glsl_tokens result = {0};
    size_t operand_start = 0; /* of the left side of a ##, which may be empty */
    for (size_t i = 0; i < macro->body.count; i++) {
        struct rf_glsl_token token = macro->body.items[i];
        token.location = call->location;
        rf_glsl_count_token(expander, call->location);
        if (token.kind == RF_GLSL_PASTE)
            continue;

        bool joins_left = i > 0 && macro->body.items[i - 1].kind == RF_GLSL_PASTE;
        bool joins_right =
            i + 1 < macro->body.count && macro->body.items[i + 1].kind == RF_GLSL_PASTE;
        if (!joins_left)
            operand_start = result.count;
        const struct rf_glsl_tokens *piece = &(struct rf_glsl_tokens){.items = &token, .count = 1};
        int index = arguments ? parameter_index(macro, &token) : -1;
        if (index >= 0)
            piece = joins_left || joins_right ? &arguments[index].raw
                                              : expanded(expander, &arguments[index]);

        for (size_t j = 0; j < piece->count; j++) {
            if (j)
                rf_glsl_count_token(expander, call->location);
            if (j == 0 && result.count > operand_start)
                paste(expander->session, &result.items[result.count - 1], piece->items);
            else
                RF_GLSL_PUSH(expander->session, &result, piece->items[j]);
        }
    }
    return result;
}

/* Returns false if the token is no use of a macro. */
static bool replace(struct rf_glsl_expander *expander, struct rf_glsl_tokens *pending,
                    const struct rf_glsl_token *call)
{
    struct rf_glsl_macro *macro =
        call->kind == RF_GLSL_IDENTIFIER && !call->is_final ? call->name->macro : NULL;
    if (!macro)
        return false;

    struct argument *arguments = NULL;
    if (macro->is_function) {
        const struct rf_glsl_token *next = peek(pending);
        if (!next || next->kind != RF_GLSL_LEFT_PARENTHESIS)
            return false;
        arguments = read_arguments(expander, pending, call);
    } else if (!strcmp(call->name->text, "__LINE__")) {
        macro->body.items[0] = number_token(expander->session, call->location.line);
    } else if (!strcmp(call->name->text, "__FILE__")) {
        macro->body.items[0] = number_token(expander->session, call->location.string);
    }

    struct rf_glsl_tokens replacement = substitute(expander, call, arguments);
    RF_GLSL_PUSH(expander->session, pending,
                 (struct rf_glsl_token){.kind = RF_GLSL_MACRO_END, .name = call->name});
    push_reversed(expander, pending, &replacement);
    macro->is_expanding = true;
    return true;
}

void rf_glsl_expand(struct rf_glsl_expander *expander, const struct rf_glsl_tokens *input,
                    struct rf_glsl_tokens *output)
{
    if (!input->count)
        return;
    if (++expander->depth > RF_GLSL_MAX_SHALLOW_NESTING)
        rf_glsl_fail(expander->session, input->items[0].location, "macros are nested too deeply");

    struct rf_glsl_tokens pending = {0};
    rf_glsl_reserve(expander->session, &pending.items, &pending.capacity, input->count,
                    sizeof *pending.items);
    push_reversed(expander, &pending, input);
    while (peek(&pending)) {
        struct rf_glsl_token token = pending.items[--pending.count];
        for (size_t i = token.name ? token.name->length / CHARACTERS_PER_TOKEN : 0; i > 0; i--)
            rf_glsl_count_token(expander, token.location);
        if (!replace(expander, &pending, &token))
            RF_GLSL_PUSH(expander->session, output, token);
    }
    expander->depth--;
}
