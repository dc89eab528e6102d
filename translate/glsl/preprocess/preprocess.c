/* The preprocessor's directives. */
#include "glsl/preprocess/macro.h"

struct conditional {
    struct rf_glsl_location location;
    bool is_active;
    bool is_decided; /* no later branch can be taken */
    bool has_else;
};

struct preprocessor {
    struct rf_glsl_session *session;
    struct rf_glsl_lexer lexer;
    struct rf_glsl_expander expander;
    unsigned available; /* the features of the extensions that the context has */
    unsigned features;
    bool has_started; /* it is too late for #version */
    struct conditional conditionals[RF_GLSL_MAX_SHALLOW_NESTING];
    unsigned depth;
    struct rf_glsl_tokens line;       /* the rest of a directive, with RF_GLSL_END */
    struct rf_glsl_tokens unexpanded; /* text since the last directive that changes its meaning */
    struct rf_glsl_tokens output;
};

static const struct {
    const char *name;
    unsigned feature;
} extensions[] = {
    {"GL_ARB_texture_rectangle", RF_GLSL_RECTANGLE},
    {"GL_ARB_draw_buffers", RF_GLSL_DRAW_BUFFERS},
    {"GL_EXT_texture_array", RF_GLSL_TEXTURE_ARRAY},
    {"GL_EXT_gpu_shader4", RF_GLSL_SHADER4},
};

/* The last comes with EXT_gpu_shader4. */
static const struct {
    const char *text;
    int number;
    unsigned features;
} versions[] = {
    {"100", 110, RF_GLSL_VERSION_110}, /* the number of ARB_shading_language_100 */
    {"110", 110, RF_GLSL_VERSION_110},
    {"120", 120, RF_GLSL_VERSION_120},
    {"130", 130, RF_GLSL_VERSION_120 | RF_GLSL_VERSION_130},
};

static bool is_word(const struct rf_glsl_token *token, const char *word)
{
    return token->kind == RF_GLSL_IDENTIFIER && !strcmp(token->name->text, word);
}

static bool is_active(const struct preprocessor *preprocessor)
{
    return !preprocessor->depth || preprocessor->conditionals[preprocessor->depth - 1].is_active;
}

static void expect_end(struct preprocessor *preprocessor, const struct rf_glsl_token *token)
{
    if (token->kind != RF_GLSL_END && !(preprocessor->features & RF_GLSL_LENIENT))
        rf_glsl_fail(preprocessor->session, token->location, "unexpected '%s' after the directive",
                     rf_glsl_spell(token));
}

static void flush_text(struct preprocessor *preprocessor)
{
    size_t first = preprocessor->output.count;
    rf_glsl_expand(&preprocessor->expander, &preprocessor->unexpanded, &preprocessor->output);
    preprocessor->unexpanded.count = 0;
    for (size_t i = first; i < preprocessor->output.count; i++)
        preprocessor->output.items[i].features = preprocessor->features;
}

/* Starts at "defined", and returns the operator's last token. */
static const struct rf_glsl_token *apply_defined(struct rf_glsl_session *session,
                                                 const struct rf_glsl_token *token,
                                                 struct rf_glsl_token *result)
{
    bool enclosed = token[1].kind == RF_GLSL_LEFT_PARENTHESIS;
    const struct rf_glsl_token *name = token + 1 + enclosed;
    if (name->kind != RF_GLSL_IDENTIFIER || (enclosed && name[1].kind != RF_GLSL_RIGHT_PARENTHESIS))
        rf_glsl_fail(session, token->location, "'defined' needs the name of a macro");
    result->kind = RF_GLSL_NUMBER;
    result->name = rf_glsl_name(session, name->name->macro ? "1" : "0");
    return name + enclosed;
}

static const struct rf_glsl_token *expand_line(struct preprocessor *preprocessor)
{
    struct rf_glsl_tokens input = {0};
    const struct rf_glsl_token *token = preprocessor->line.items;
    for (; token->kind != RF_GLSL_END; token++) {
        struct rf_glsl_token copy = *token;
        if (is_word(token, "defined"))
            token = apply_defined(preprocessor->session, token, &copy);
        RF_GLSL_PUSH(preprocessor->session, &input, copy);
    }

    struct rf_glsl_tokens output = {0};
    rf_glsl_expand(&preprocessor->expander, &input, &output);
    RF_GLSL_PUSH(preprocessor->session, &output, *token);
    return output.items;
}

static bool test_expression(struct preprocessor *preprocessor)
{
    const struct rf_glsl_token *token = expand_line(preprocessor);
    bool value = rf_glsl_evaluate_condition(preprocessor->session, &token) != 0;
    expect_end(preprocessor, token);
    return value;
}

static bool test_defined(struct preprocessor *preprocessor)
{
    const struct rf_glsl_token *name = preprocessor->line.items;
    if (name->kind != RF_GLSL_IDENTIFIER)
        rf_glsl_fail(preprocessor->session, name->location, "expected the name of a macro");
    expect_end(preprocessor, name + 1);
    return name->name->macro != NULL;
}

static void run_if(struct preprocessor *preprocessor, const struct rf_glsl_token *directive)
{
    if (preprocessor->depth == RF_COUNT(preprocessor->conditionals))
        rf_glsl_fail(preprocessor->session, directive->location, "#if is nested too deeply");

    struct conditional conditional = {.location = directive->location, .is_decided = true};
    if (is_active(preprocessor)) {
        if (is_word(directive, "if"))
            conditional.is_active = test_expression(preprocessor);
        else
            conditional.is_active = test_defined(preprocessor) == is_word(directive, "ifdef");
        conditional.is_decided = conditional.is_active;
    }
    preprocessor->conditionals[preprocessor->depth++] = conditional;
}

static struct conditional *innermost(struct preprocessor *preprocessor,
                                     const struct rf_glsl_token *directive)
{
    if (!preprocessor->depth)
        rf_glsl_fail(preprocessor->session, directive->location, "#%s without #if",
                     rf_glsl_spell(directive));
    return &preprocessor->conditionals[preprocessor->depth - 1];
}

static void run_else(struct preprocessor *preprocessor, const struct rf_glsl_token *directive)
{
    struct conditional *conditional = innermost(preprocessor, directive);
    if (conditional->has_else)
        rf_glsl_fail(preprocessor->session, directive->location, "#%s after #else",
                     rf_glsl_spell(directive));
    conditional->has_else = is_word(directive, "else");
    conditional->is_active =
        !conditional->is_decided && (conditional->has_else || test_expression(preprocessor));
    conditional->is_decided |= conditional->is_active;
}

static void run_endif(struct preprocessor *preprocessor, const struct rf_glsl_token *directive)
{
    innermost(preprocessor, directive);
    preprocessor->depth--;
}

static void run_define(struct preprocessor *preprocessor, const struct rf_glsl_token *directive)
{
    flush_text(preprocessor);
    if (is_word(directive, "define"))
        rf_glsl_define(preprocessor->session, preprocessor->line.items);
    else
        rf_glsl_undefine(preprocessor->session, preprocessor->line.items);
}

static void run_error(struct preprocessor *preprocessor, const struct rf_glsl_token *directive)
{
    const char *start = directive->location.at;
    rf_glsl_fail(preprocessor->session, directive->location, "#%.*s", (int)strcspn(start, "\n"),
                 start);
}

static void run_line(struct preprocessor *preprocessor, const struct rf_glsl_token *directive)
{
    const struct rf_glsl_token *token = expand_line(preprocessor);
    int64_t line = rf_glsl_evaluate_condition(preprocessor->session, &token);
    int64_t string = directive->location.string;
    bool names_file = token->kind == RF_GLSL_STRAY && token->name->text[0] == '"';
    if (token->kind != RF_GLSL_END && !names_file)
        string = rf_glsl_evaluate_condition(preprocessor->session, &token);
    expect_end(preprocessor, token);
    if (line < 0 || line > INT32_MAX / 2 || string < 0 || string > INT32_MAX)
        rf_glsl_fail(preprocessor->session, directive->location, "the number is out of range");

    /* In these versions the number is the directive's own, and the next line has one more. */
    preprocessor->lexer.location.line = (int)line;
    preprocessor->lexer.location.string = (int)string;
}

static void run_version(struct preprocessor *preprocessor, const struct rf_glsl_token *directive)
{
    const struct rf_glsl_token *number = preprocessor->line.items;
    if (preprocessor->has_started)
        rf_glsl_fail(preprocessor->session, directive->location, "#version must come first");
    size_t count = RF_COUNT(versions) - !preprocessor->session->options->gpu_shader4;
    size_t i = 0;
    while (i < count &&
           (number->kind != RF_GLSL_NUMBER || strcmp(number->name->text, versions[i].text) != 0))
        i++;
    if (i == count)
        rf_glsl_fail(preprocessor->session, number->location,
                     "the supported versions are 110 to %s", versions[count - 1].text);

    preprocessor->features = RF_GLSL_RECTANGLE | versions[i].features;
    rf_glsl_predefine(preprocessor->session, "__VERSION__", versions[i].number);
    if (preprocessor->features & RF_GLSL_VERSION_130)
        rf_glsl_predefine(preprocessor->session, "GL_FRAGMENT_PRECISION_HIGH", 1);
    expect_end(preprocessor, number + 1);
}

static unsigned extension_feature(const struct preprocessor *preprocessor,
                                  const struct rf_glsl_token *name)
{
    for (size_t i = 0; i < RF_COUNT(extensions); i++) {
        if (is_word(name, extensions[i].name))
            return extensions[i].feature & preprocessor->available;
    }
    return 0;
}

static void run_extension(struct preprocessor *preprocessor, const struct rf_glsl_token *directive)
{
    struct rf_glsl_session *session = preprocessor->session;
    const struct rf_glsl_token *name = preprocessor->line.items;
    if (name->kind != RF_GLSL_IDENTIFIER || name[1].kind != RF_GLSL_COLON)
        rf_glsl_fail(session, directive->location, "expected #extension NAME : BEHAVIOR");
    const struct rf_glsl_token *behavior = name + 2;
    bool requires = is_word(behavior, "require");
    bool enables = requires || is_word(behavior, "enable");
    bool disables = is_word(behavior, "disable");
    if (!enables && !disables && !is_word(behavior, "warn"))
        rf_glsl_fail(session, behavior->location, "expected require, enable, warn or disable");
    expect_end(preprocessor, behavior + 1);

    unsigned features = extension_feature(preprocessor, name);
    if (is_word(name, "all") && enables)
        rf_glsl_fail(session, behavior->location, "'all' takes only warn and disable");
    else if (is_word(name, "all"))
        features = preprocessor->available;
    else if (!features && requires)
        rf_glsl_fail(session, name->location, "%s is not supported", rf_glsl_spell(name));
    else if (!features)
        rf_glsl_warn(session, name->location, "%s is not supported", rf_glsl_spell(name));

    flush_text(preprocessor);
    preprocessor->features =
        disables ? preprocessor->features & ~features : preprocessor->features | features;
}

static const struct {
    const char *name;
    void (*run)(struct preprocessor *preprocessor, const struct rf_glsl_token *directive);
    bool is_conditional;
} directives[] = {
    {.name = "if", .run = run_if, .is_conditional = true},
    {.name = "ifdef", .run = run_if, .is_conditional = true},
    {.name = "ifndef", .run = run_if, .is_conditional = true},
    {.name = "elif", .run = run_else, .is_conditional = true},
    {.name = "else", .run = run_else, .is_conditional = true},
    {.name = "endif", .run = run_endif, .is_conditional = true},
    {.name = "define", .run = run_define},
    {.name = "undef", .run = run_define},
    {.name = "error", .run = run_error},
    {.name = "line", .run = run_line},
    {.name = "version", .run = run_version},
    {.name = "extension", .run = run_extension},
    {.name = "pragma"}, /* none changes a result: positions are always invariant */
};

static struct rf_glsl_token next_token(struct preprocessor *preprocessor)
{
    struct rf_glsl_token token = rf_glsl_lex(&preprocessor->lexer);
    token.features = preprocessor->features;
    rf_glsl_count_token(&preprocessor->expander, token.location);
    return token;
}

static void run_directive(struct preprocessor *preprocessor)
{
    if (rf_glsl_at_line_end(&preprocessor->lexer))
        return;
    struct rf_glsl_token directive = next_token(preprocessor);
    preprocessor->line.count = 0;
    while (!rf_glsl_at_line_end(&preprocessor->lexer))
        RF_GLSL_PUSH(preprocessor->session, &preprocessor->line, next_token(preprocessor));
    RF_GLSL_PUSH(preprocessor->session, &preprocessor->line,
                 (struct rf_glsl_token){.location = preprocessor->lexer.location});

    for (size_t i = 0; i < RF_COUNT(directives); i++) {
        if (!is_word(&directive, directives[i].name))
            continue;
        if (directives[i].run && (directives[i].is_conditional || is_active(preprocessor)))
            directives[i].run(preprocessor, &directive);
        return;
    }
    if (is_active(preprocessor))
        rf_glsl_fail(preprocessor->session, directive.location, "#%s is not a directive",
                     rf_glsl_spell(&directive));
}

static void predefine_macros(struct preprocessor *preprocessor)
{
    struct rf_glsl_session *session = preprocessor->session;
    rf_glsl_predefine(session, "__LINE__", 0);
    rf_glsl_predefine(session, "__FILE__", 0);
    rf_glsl_predefine(session, "__VERSION__", 110);
    for (size_t i = 0; i < RF_COUNT(extensions); i++) {
        if (extensions[i].feature & preprocessor->available)
            rf_glsl_predefine(session, extensions[i].name, 1);
    }
}

struct rf_glsl_tokens rf_glsl_preprocess(struct rf_glsl_session *session,
                                         const struct rf_glsl_shader *shader)
{
    if (shader->length > RF_GLSL_MAX_SOURCE_SIZE)
        rf_glsl_fail(session, RF_GLSL_NOWHERE, "the shader is longer than %d bytes",
                     RF_GLSL_MAX_SOURCE_SIZE);

    const struct rf_glsl_options *options = session->options;
    struct preprocessor preprocessor = {
        .session = session,
        .lexer = rf_glsl_start_lexer(session, shader->text, shader->length),
        .expander.session = session,
        .available = RF_GLSL_RECTANGLE | (options->draw_buffers ? RF_GLSL_DRAW_BUFFERS : 0) |
                     (options->texture_array ? RF_GLSL_TEXTURE_ARRAY : 0) |
                     (options->gpu_shader4 ? RF_GLSL_SHADER4 : 0),
    };
    preprocessor.features = preprocessor.available | RF_GLSL_VERSION_120 | RF_GLSL_LENIENT;
    predefine_macros(&preprocessor);

    struct rf_glsl_token token;
    while ((token = next_token(&preprocessor)).kind != RF_GLSL_END) {
        if (token.kind == RF_GLSL_HASH && token.starts_line)
            run_directive(&preprocessor);
        else if (is_active(&preprocessor))
            RF_GLSL_PUSH(session, &preprocessor.unexpanded, token);
        preprocessor.has_started = true;
    }
    if (preprocessor.depth)
        rf_glsl_fail(session, innermost(&preprocessor, &token)->location, "#if without #endif");
    flush_text(&preprocessor);
    RF_GLSL_PUSH(session, &preprocessor.output, token);
    return preprocessor.output;
}
