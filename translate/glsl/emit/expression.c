/* Expressions, and the order in which their parts are evaluated. */
#include "glsl/emit/emitter.h"

enum {
    /* An operand no deeper than this costs less than the branch that would skip it. */
    MAX_SPECULATED_DEPTH = 3
};

static struct rf_value evaluate_scalar(struct rf_glsl_emitter *emitter,
                                       const struct rf_glsl_expression *node)
{
    return *rf_glsl_evaluate(emitter, node).scalars;
}

/* The place of a void expression has no pointer. */
static void evaluate_into(struct rf_glsl_emitter *emitter, const struct rf_glsl_expression *node,
                          const struct rf_glsl_place *result)
{
    struct rf_glsl_value value = rf_glsl_evaluate(emitter, node);
    if (result->pointer)
        rf_glsl_store(emitter, result, value);
}

/* The index of an RF_GLSL_INDEX, clamped to what it selects from. */
static struct rf_value evaluate_index(struct rf_glsl_emitter *emitter,
                                      const struct rf_glsl_expression *node,
                                      const struct rf_glsl_type *whole)
{
    if (node->operands[1]->value)
        return rf_word(node->operands[1]->value->u);
    struct rf_value index = evaluate_scalar(emitter, node->operands[1]);
    if (node->operands[1]->type->shape.base == RF_GLSL_INT)
        index = rf_call2(emitter->spirv, GLSLstd450SMax, index, rf_word(0));
    return rf_call2(emitter->spirv, GLSLstd450UMin, index, rf_word(rf_glsl_index_count(whole) - 1));
}

/* The numbers of the components that a swizzle or an index takes from a vector. */
static void evaluate_components(struct rf_glsl_emitter *emitter,
                                const struct rf_glsl_expression *node, struct rf_value numbers[4])
{
    for (unsigned i = 0; i < node->type->scalars; i++)
        numbers[i] = node->kind == RF_GLSL_SWIZZLE
                         ? rf_word(node->swizzle[i])
                         : evaluate_index(emitter, node, node->operands[0]->type);
}

static void select_components(struct rf_glsl_emitter *emitter, struct rf_glsl_place *place,
                              const struct rf_glsl_expression *node)
{
    struct rf_value numbers[4] = {0};
    evaluate_components(emitter, node, numbers);
    for (unsigned i = 0; place->selected_from && i < node->type->scalars; i++)
        numbers[i] = rf_pick(emitter->spirv, place->components, place->type->scalars, numbers[i]);
    memcpy(place->components, numbers, sizeof numbers);
    if (!place->selected_from)
        place->selected_from = place->type;
    place->type = node->type;
}

/* Evaluates the indices of an expression, and says where its value is. One that is kept nowhere,
 * such as the result of a call, is put in a temporary. */
static void locate(struct rf_glsl_emitter *emitter, const struct rf_glsl_expression *node,
                   struct rf_glsl_place *place)
{
    if (node->kind == RF_GLSL_VARIABLE) {
        *place = rf_glsl_variable_place(emitter, node->variable);
    } else if (rf_glsl_is_part(node)) {
        locate(emitter, node->operands[0], place);
        if (rf_glsl_selects_components(node))
            select_components(emitter, place, node);
        else if (node->kind == RF_GLSL_MEMBER)
            rf_glsl_enter_part(emitter, place, rf_word(node->member));
        else
            rf_glsl_enter_part(emitter, place, evaluate_index(emitter, node, place->type));
    } else if (node->value && rf_glsl_is_aggregate(node->type)) {
        *place = rf_glsl_table_place(emitter, node);
    } else {
        *place = rf_glsl_new_temporary(emitter, node->type);
        evaluate_into(emitter, node, place);
    }
}

static struct rf_glsl_value read_part(struct rf_glsl_emitter *emitter,
                                      const struct rf_glsl_expression *node)
{
    const struct rf_glsl_expression *root = node;
    while (rf_glsl_is_part(root))
        root = root->operands[0];
    if (root->kind != RF_GLSL_VARIABLE && rf_glsl_selects_components(node)) {
        struct rf_glsl_value vector = rf_glsl_evaluate(emitter, node->operands[0]);
        struct rf_value numbers[4];
        evaluate_components(emitter, node, numbers);
        return rf_glsl_pick(emitter, vector, node->type, numbers);
    }
    struct rf_glsl_place place;
    locate(emitter, node, &place);
    return rf_glsl_load(emitter, &place);
}

/* The new value of an RF_GLSL_UPDATE. The old one is read last, so that "a += f()" keeps what f()
 * does to a, as it does with other compilers. */
static struct rf_glsl_value evaluate_update(struct rf_glsl_emitter *emitter,
                                            const struct rf_glsl_expression *node,
                                            const struct rf_glsl_place *place)
{
    if (node->kind == RF_GLSL_OLD_VALUE)
        return rf_glsl_load(emitter, place);
    if (node->kind == RF_GLSL_CONSTRUCT) {
        struct rf_glsl_value operand = evaluate_update(emitter, node->operands[0], place);
        return rf_glsl_apply_constructor(emitter, node->type, &operand, 1);
    }
    struct rf_glsl_value right = rf_glsl_evaluate(emitter, node->operands[1]);
    struct rf_glsl_value left = evaluate_update(emitter, node->operands[0], place);
    return rf_glsl_apply_binary(emitter, node->operation, node->type, left, right);
}

static struct rf_glsl_value assign(struct rf_glsl_emitter *emitter,
                                   const struct rf_glsl_expression *node)
{
    struct rf_glsl_place place;
    locate(emitter, node->operands[0], &place);
    struct rf_glsl_value value = node->kind == RF_GLSL_UPDATE
                                     ? evaluate_update(emitter, node->operands[1], &place)
                                     : rf_glsl_evaluate(emitter, node->operands[1]);
    rf_glsl_store(emitter, &place, value);
    return value;
}

static bool is_step(const struct rf_glsl_expression *node)
{
    return node->operation == RF_GLSL_INCREMENT || node->operation == RF_GLSL_DECREMENT;
}

static struct rf_glsl_value evaluate_unary(struct rf_glsl_emitter *emitter,
                                           const struct rf_glsl_expression *node)
{
    if (!is_step(node))
        return rf_glsl_apply_unary(emitter, node->operation,
                                   rf_glsl_evaluate(emitter, node->operands[0]));
    struct rf_glsl_place place;
    locate(emitter, node->operands[0], &place);
    struct rf_glsl_value before = rf_glsl_load(emitter, &place);
    struct rf_glsl_value after = rf_glsl_apply_unary(emitter, node->operation, before);
    rf_glsl_store(emitter, &place, after);
    return node->kind == RF_GLSL_PREFIX ? after : before;
}

/* Whether it may as well be evaluated when it is not asked for. */
static bool can_speculate(const struct rf_glsl_expression *node)
{
    bool is_harmless = node->kind == RF_GLSL_LITERAL || node->kind == RF_GLSL_VARIABLE ||
                       node->kind == RF_GLSL_CONSTRUCT || rf_glsl_is_part(node) ||
                       (node->kind == RF_GLSL_PREFIX && !is_step(node)) ||
                       (node->kind == RF_GLSL_BINARY && node->operation != RF_GLSL_DIVIDE &&
                        node->operation != RF_GLSL_REMAINDER);
    if (!is_harmless || (!node->value && node->depth > MAX_SPECULATED_DEPTH))
        return false;
    for (unsigned i = 0; i < node->count; i++) {
        if (!can_speculate(node->operands[i]))
            return false;
    }
    return true;
}

static struct rf_glsl_value evaluate_select(struct rf_glsl_emitter *emitter,
                                            const struct rf_glsl_expression *node)
{
    struct rf_spirv *spirv = emitter->spirv;
    struct rf_value condition = evaluate_scalar(emitter, node->operands[0]);
    if (rf_glsl_is_numeric(node->type) && can_speculate(node->operands[1]) &&
        can_speculate(node->operands[2])) {
        struct rf_glsl_value yes = rf_glsl_evaluate(emitter, node->operands[1]);
        struct rf_glsl_value no = rf_glsl_evaluate(emitter, node->operands[2]);
        struct rf_glsl_value result = rf_glsl_new_value(emitter, node->type);
        for (unsigned i = 0; i < node->type->scalars; i++)
            result.scalars[i] = rf_select(spirv, condition, yes.scalars[i], no.scalars[i]);
        return result;
    }

    bool is_void = node->type == &rf_glsl_void;
    struct rf_glsl_place result =
        is_void ? (struct rf_glsl_place){0} : rf_glsl_new_temporary(emitter, node->type);
    struct rf_spirv_choice choice =
        rf_spirv_begin_choice(spirv, rf_id_of(spirv, condition, RF_SPIRV_BOOL));
    evaluate_into(emitter, node->operands[1], &result);
    rf_spirv_begin_else(spirv, &choice);
    evaluate_into(emitter, node->operands[2], &result);
    rf_spirv_fall_into(spirv, choice.end);
    return is_void ? rf_glsl_new_value(emitter, node->type) : rf_glsl_load(emitter, &result);
}

static struct rf_glsl_value evaluate_binary(struct rf_glsl_emitter *emitter,
                                            const struct rf_glsl_expression *node)
{
    enum rf_glsl_token_kind operation = node->operation;
    struct rf_glsl_value left = rf_glsl_evaluate(emitter, node->operands[0]);
    if ((operation == RF_GLSL_AND || operation == RF_GLSL_OR) &&
        !can_speculate(node->operands[1])) {
        struct rf_glsl_place result = rf_glsl_new_temporary(emitter, node->type);
        rf_glsl_store(emitter, &result, left);
        if (operation == RF_GLSL_OR)
            left = rf_glsl_apply_unary(emitter, RF_GLSL_NOT, left);
        uint32_t end = rf_spirv_begin_if(emitter->spirv, rf_glsl_pack(emitter, left));
        evaluate_into(emitter, node->operands[1], &result);
        rf_spirv_fall_into(emitter->spirv, end);
        return rf_glsl_load(emitter, &result);
    }

    struct rf_glsl_value right = rf_glsl_evaluate(emitter, node->operands[1]);
    return operation == RF_GLSL_COMMA
               ? right
               : rf_glsl_apply_binary(emitter, operation, node->type, left, right);
}

/* A mask of RF_GLSL_IN and RF_GLSL_OUT. */
static unsigned direction(const struct rf_glsl_expression *call, unsigned argument)
{
    if (call->kind == RF_GLSL_CALL)
        return call->function->parameters.items[argument]->qualifiers & (RF_GLSL_IN | RF_GLSL_OUT);
    bool is_output =
        call->kind == RF_GLSL_BUILTIN && argument + call->builtin->output_count >= call->count;
    return is_output ? RF_GLSL_OUT : RF_GLSL_IN;
}

/* Each parameter is a pointer to a temporary of the caller's. */
static struct rf_glsl_value call_function(struct rf_glsl_emitter *emitter,
                                          const struct rf_glsl_expression *call,
                                          struct rf_glsl_value *arguments)
{
    const struct rf_glsl_function *function = call->function;
    struct rf_glsl_place *parameters =
        rf_glsl_allocate(emitter->session, call->count * sizeof *parameters);
    uint32_t *words = rf_glsl_allocate(emitter->session, (1 + call->count) * sizeof *words);
    words[0] = emitter->ids[function->id];
    for (unsigned i = 0; i < call->count; i++) {
        parameters[i] = rf_glsl_new_temporary(emitter, function->parameters.items[i]->type);
        words[1 + i] = parameters[i].pointer;
        if (direction(call, i) & RF_GLSL_IN)
            rf_glsl_store(emitter, &parameters[i], arguments[i]);
    }

    uint32_t id =
        rf_spirv_result(emitter->spirv, SpvOpFunctionCall, rf_glsl_type_id(emitter, call->type),
                        (struct rf_words){words, 1 + call->count});
    for (unsigned i = 0; i < call->count; i++) {
        if (direction(call, i) & RF_GLSL_OUT)
            arguments[i] = rf_glsl_load(emitter, &parameters[i]);
    }
    return rf_glsl_unpack(emitter, call->type, id);
}

static struct rf_glsl_value apply(struct rf_glsl_emitter *emitter,
                                  const struct rf_glsl_expression *call,
                                  struct rf_glsl_value *arguments)
{
    switch (call->kind) {
    case RF_GLSL_CALL:
        return call_function(emitter, call, arguments);
    case RF_GLSL_BUILTIN:
        return rf_glsl_apply_builtin(emitter, call, arguments);
    case RF_GLSL_LOOKUP:
        return rf_glsl_apply_lookup(emitter, call, arguments);
    default:
        return rf_glsl_apply_constructor(emitter, call->type, arguments, call->count);
    }
}

/* Arguments are evaluated once, from left to right. For an output that means finding its place,
 * which is written after the call (GLSL 1.20, section 6.1.1). */
static struct rf_glsl_value evaluate_call(struct rf_glsl_emitter *emitter,
                                          const struct rf_glsl_expression *call)
{
    struct rf_glsl_session *session = emitter->session;
    struct rf_glsl_value *arguments = rf_glsl_allocate(session, call->count * sizeof *arguments);
    struct rf_glsl_place **outputs = rf_glsl_allocate(session, call->count * sizeof *outputs);
    for (unsigned i = 0; i < call->count; i++) {
        if (direction(call, i) == RF_GLSL_IN) {
            arguments[i] = rf_glsl_evaluate(emitter, call->operands[i]);
            continue;
        }
        outputs[i] = rf_glsl_allocate(session, sizeof *outputs[i]);
        locate(emitter, call->operands[i], outputs[i]);
        if (direction(call, i) & RF_GLSL_IN)
            arguments[i] = rf_glsl_load(emitter, outputs[i]);
        else if (call->kind == RF_GLSL_BUILTIN)
            arguments[i] = rf_glsl_new_value(emitter, outputs[i]->type);
    }

    struct rf_glsl_value result = apply(emitter, call, arguments);
    for (unsigned i = 0; i < call->count; i++) {
        if (!outputs[i])
            continue;
        if (arguments[i].type != outputs[i]->type)
            arguments[i] = rf_glsl_apply_constructor(emitter, outputs[i]->type, &arguments[i], 1);
        rf_glsl_store(emitter, outputs[i], arguments[i]);
    }
    return result;
}

struct rf_glsl_value rf_glsl_evaluate(struct rf_glsl_emitter *emitter,
                                      const struct rf_glsl_expression *node)
{
    switch (node->kind) {
    case RF_GLSL_LITERAL:
        return rf_glsl_constant(emitter, node->type, node->value);
    case RF_GLSL_VARIABLE:
    case RF_GLSL_INDEX:
    case RF_GLSL_MEMBER:
    case RF_GLSL_SWIZZLE:
        return read_part(emitter, node);
    case RF_GLSL_PREFIX:
    case RF_GLSL_POSTFIX:
        return evaluate_unary(emitter, node);
    case RF_GLSL_BINARY:
        return evaluate_binary(emitter, node);
    case RF_GLSL_ASSIGNMENT:
    case RF_GLSL_UPDATE:
        return assign(emitter, node);
    case RF_GLSL_SELECT:
        return evaluate_select(emitter, node);
    default:
        return evaluate_call(emitter, node);
    }
}
