/* The integer expressions of #if and #line. */
#include "glsl/preprocess/macro.h"

struct evaluator {
    struct rf_glsl_session *session;
    const struct rf_glsl_token *token;
    unsigned depth;
    unsigned unused; /* inside this many operands that && or || leaves out */
};

static int64_t evaluate_binary(struct evaluator *evaluator, unsigned lowest_precedence);

static int64_t evaluate_number(struct evaluator *evaluator, const struct rf_glsl_token *token)
{
    uint64_t value;
    const char *suffix = rf_glsl_read_integer(token->name->text, &value);
    if (suffix[strspn(suffix, "uUlL")])
        rf_glsl_fail(evaluator->session, token->location, "%s is not an integer",
                     token->name->text);
    return (int64_t)value;
}

static int64_t evaluate_operand(struct evaluator *evaluator)
{
    const struct rf_glsl_token *token = evaluator->token++;
    if (++evaluator->depth > RF_GLSL_MAX_SHALLOW_NESTING)
        rf_glsl_fail(evaluator->session, token->location, "the expression is nested too deeply");

    int64_t value = 0;
    switch (token->kind) {
    case RF_GLSL_IDENTIFIER:
        break;
    case RF_GLSL_NUMBER:
        value = evaluate_number(evaluator, token);
        break;
    case RF_GLSL_PLUS:
        value = evaluate_operand(evaluator);
        break;
    case RF_GLSL_MINUS:
        value = (int64_t)(0 - (uint64_t)evaluate_operand(evaluator));
        break;
    case RF_GLSL_NOT:
        value = !evaluate_operand(evaluator);
        break;
    case RF_GLSL_COMPLEMENT:
        value = ~evaluate_operand(evaluator);
        break;
    case RF_GLSL_LEFT_PARENTHESIS:
        value = evaluate_binary(evaluator, 1);
        if (evaluator->token++->kind != RF_GLSL_RIGHT_PARENTHESIS)
            rf_glsl_fail(evaluator->session, token->location, "this '(' is never closed");
        break;
    default:
        rf_glsl_fail(evaluator->session, token->location, "expected an integer expression");
    }
    evaluator->depth--;
    return value;
}

static int64_t divide(struct evaluator *evaluator, const struct rf_glsl_token *token, int64_t a,
                      int64_t b)
{
    if (!b && !evaluator->unused)
        rf_glsl_fail(evaluator->session, token->location, "division by zero");
    if (!b || b == -1)
        return token->kind == RF_GLSL_DIVIDE ? (int64_t)(0 - (uint64_t)a) : 0;
    return token->kind == RF_GLSL_DIVIDE ? a / b : a % b;
}

static int64_t apply(struct evaluator *evaluator, const struct rf_glsl_token *token, int64_t a,
                     int64_t b)
{
    switch (token->kind) {
    case RF_GLSL_MULTIPLY:
        return (int64_t)((uint64_t)a * (uint64_t)b);
    case RF_GLSL_DIVIDE:
    case RF_GLSL_REMAINDER:
        return divide(evaluator, token, a, b);
    case RF_GLSL_PLUS:
        return (int64_t)((uint64_t)a + (uint64_t)b);
    case RF_GLSL_MINUS:
        return (int64_t)((uint64_t)a - (uint64_t)b);
    case RF_GLSL_SHIFT_LEFT:
        return (int64_t)((uint64_t)a << (b & 63));
    case RF_GLSL_SHIFT_RIGHT:
        return a >> (b & 63);
    case RF_GLSL_LESS:
        return a < b;
    case RF_GLSL_GREATER:
        return a > b;
    case RF_GLSL_LESS_EQUAL:
        return a <= b;
    case RF_GLSL_GREATER_EQUAL:
        return a >= b;
    case RF_GLSL_EQUAL:
        return a == b;
    case RF_GLSL_NOT_EQUAL:
        return a != b;
    case RF_GLSL_BIT_AND:
        return a & b;
    case RF_GLSL_BIT_XOR:
        return a ^ b;
    case RF_GLSL_BIT_OR:
        return a | b;
    case RF_GLSL_AND:
        return a && b;
    case RF_GLSL_OR:
        return a || b;
    default:
        rf_glsl_fail(evaluator->session, token->location, "the preprocessor has no %s",
                     rf_glsl_spell(token));
    }
}

static int64_t evaluate_binary(struct evaluator *evaluator, unsigned lowest_precedence)
{
    int64_t left = evaluate_operand(evaluator);
    while (rf_glsl_punctuators[evaluator->token->kind].precedence >= lowest_precedence) {
        const struct rf_glsl_token *token = evaluator->token++;
        bool decided = (token->kind == RF_GLSL_AND && !left) || (token->kind == RF_GLSL_OR && left);
        evaluator->unused += decided;
        int64_t right = evaluate_binary(evaluator, rf_glsl_punctuators[token->kind].precedence + 1);
        evaluator->unused -= decided;
        left = apply(evaluator, token, left, right);
    }
    return left;
}

int64_t rf_glsl_evaluate_condition(struct rf_glsl_session *session,
                                   const struct rf_glsl_token **cursor)
{
    struct evaluator evaluator = {.session = session, .token = *cursor};
    int64_t value = evaluate_binary(&evaluator, 1);
    *cursor = evaluator.token;
    return value;
}
