/* Statements and functions, as SPIR-V's structured control flow.
 *
 * Nothing is emitted for code that cannot run. A construct's merge block and a loop's continue
 * block have to exist all the same, and then hold only the one instruction that SPIR-V asks for. */
#include "glsl/emit/emitter.h"

static void emit_statements(struct rf_glsl_emitter *emitter,
                            const struct rf_glsl_statement *statement);

static struct rf_glsl_label new_label(struct rf_glsl_emitter *emitter)
{
    return (struct rf_glsl_label){.id = rf_spirv_new_id(emitter->spirv)};
}

/* Does nothing where code cannot run. */
static void jump(struct rf_glsl_emitter *emitter, struct rf_glsl_label *label)
{
    if (!emitter->spirv->block)
        return;
    label->is_reached = true;
    rf_spirv_leave(emitter->spirv, SpvOpBranch, RF_WORDS(label->id));
}

static void branch(struct rf_glsl_emitter *emitter, uint32_t condition, struct rf_glsl_label *yes,
                   struct rf_glsl_label *no)
{
    yes->is_reached = no->is_reached = true;
    rf_spirv_leave(emitter->spirv, SpvOpBranchConditional, RF_WORDS(condition, yes->id, no->id));
}

/* Starts a block, which any block that is still open falls into. */
static void begin(struct rf_glsl_emitter *emitter, struct rf_glsl_label *label)
{
    jump(emitter, label);
    rf_spirv_label(emitter->spirv, label->id);
    if (!label->is_reached)
        rf_spirv_leave(emitter->spirv, SpvOpUnreachable, RF_NO_WORDS);
}

static uint32_t evaluate_to_id(struct rf_glsl_emitter *emitter,
                               const struct rf_glsl_expression *node)
{
    return rf_glsl_pack(emitter, rf_glsl_evaluate(emitter, node));
}

static void emit_if(struct rf_glsl_emitter *emitter, const struct rf_glsl_statement *statement)
{
    uint32_t condition = evaluate_to_id(emitter, statement->expression);
    struct rf_glsl_label then = new_label(emitter);
    struct rf_glsl_label otherwise = new_label(emitter);
    struct rf_glsl_label end = new_label(emitter);
    rf_spirv_statement(emitter->spirv, SpvOpSelectionMerge,
                       RF_WORDS(end.id, SpvSelectionControlMaskNone));
    branch(emitter, condition, &then, statement->otherwise ? &otherwise : &end);

    begin(emitter, &then);
    emit_statements(emitter, statement->body);
    if (statement->otherwise) {
        jump(emitter, &end);
        begin(emitter, &otherwise);
        emit_statements(emitter, statement->otherwise);
    }
    begin(emitter, &end);
}

/* What comes between two turns of a loop. */
static void emit_continue_block(struct rf_glsl_emitter *emitter,
                                const struct rf_glsl_statement *loop, struct rf_glsl_label *next,
                                struct rf_glsl_label *header, struct rf_glsl_label *end)
{
    jump(emitter, next);
    rf_spirv_label(emitter->spirv, next->id);
    if (next->is_reached && loop->step)
        rf_glsl_evaluate(emitter, loop->step);
    if (next->is_reached && loop->kind == RF_GLSL_STATEMENT_DO)
        branch(emitter, evaluate_to_id(emitter, loop->expression), header, end);
    else
        jump(emitter, header);
}

static void emit_loop(struct rf_glsl_emitter *emitter, const struct rf_glsl_statement *loop)
{
    struct rf_glsl_label header = new_label(emitter);
    struct rf_glsl_label top = new_label(emitter);
    struct rf_glsl_label next = new_label(emitter);
    struct rf_glsl_label end = new_label(emitter);
    begin(emitter, &header);
    rf_spirv_statement(emitter->spirv, SpvOpLoopMerge,
                       RF_WORDS(end.id, next.id, SpvLoopControlMaskNone));
    begin(emitter, &top);
    if (loop->kind == RF_GLSL_STATEMENT_FOR && loop->expression) {
        struct rf_glsl_label body = new_label(emitter);
        branch(emitter, evaluate_to_id(emitter, loop->expression), &body, &end);
        begin(emitter, &body);
    }

    struct rf_glsl_label *outer_break = emitter->break_label;
    struct rf_glsl_label *outer_continue = emitter->continue_label;
    emitter->break_label = &end;
    emitter->continue_label = &next;
    emit_statements(emitter, loop->body);
    emitter->break_label = outer_break;
    emitter->continue_label = outer_continue;

    emit_continue_block(emitter, loop, &next, &header, &end);
    begin(emitter, &end);
}

static bool is_case(const struct rf_glsl_statement *statement)
{
    return statement && statement->kind == RF_GLSL_STATEMENT_CASE;
}

/* Emits the OpSwitch. Each run of cases shares a label, and those labels are consecutive ids, of
 * which it returns the first. */
static uint32_t emit_dispatch(struct rf_glsl_emitter *emitter,
                              const struct rf_glsl_statement *statement, uint32_t selector,
                              struct rf_glsl_label *end)
{
    RF_ARRAY(uint32_t) words = {0};
    RF_GLSL_PUSH(emitter->session, &words, selector);
    RF_GLSL_PUSH(emitter->session, &words, end->id); /* unless there is a default */
    uint32_t first_label = emitter->spirv->next_id;
    uint32_t label = 0;
    for (const struct rf_glsl_statement *item = statement->body; item; item = item->next) {
        if (!is_case(item)) {
            label = 0;
            continue;
        }
        label = label ? label : rf_spirv_new_id(emitter->spirv);
        if (item->expression) {
            RF_GLSL_PUSH(emitter->session, &words, item->expression->value->u);
            RF_GLSL_PUSH(emitter->session, &words, label);
        } else {
            words.items[1] = label;
        }
    }
    end->is_reached = words.items[1] == end->id;
    rf_spirv_statement(emitter->spirv, SpvOpSelectionMerge,
                       RF_WORDS(end->id, SpvSelectionControlMaskNone));
    rf_spirv_leave(emitter->spirv, SpvOpSwitch, (struct rf_words){words.items, words.count});
    return first_label;
}

static void emit_statement(struct rf_glsl_emitter *emitter,
                           const struct rf_glsl_statement *statement);

static void emit_switch(struct rf_glsl_emitter *emitter, const struct rf_glsl_statement *statement)
{
    uint32_t selector = evaluate_to_id(emitter, statement->expression);
    struct rf_glsl_label end = new_label(emitter);
    uint32_t next_label = emit_dispatch(emitter, statement, selector, &end);

    struct rf_glsl_label *outer_break = emitter->break_label;
    emitter->break_label = &end;
    for (const struct rf_glsl_statement *item = statement->body; item; item = item->next) {
        if (is_case(item) && !is_case(item->next))
            begin(emitter, &(struct rf_glsl_label){.id = next_label++, .is_reached = true});
        else if (!is_case(item) && emitter->spirv->block)
            emit_statement(emitter, item);
    }
    emitter->break_label = outer_break;
    begin(emitter, &end);
}

/* Only main() discards in a compute pass, so a return ends the shader. */
static void emit_discard(struct rf_glsl_emitter *emitter)
{
    if (emitter->discarded)
        rf_store(emitter->spirv, emitter->discarded, rf_word(1));
    rf_spirv_leave(emitter->spirv, emitter->discarded ? SpvOpReturn : SpvOpKill, RF_NO_WORDS);
}

static void emit_return(struct rf_glsl_emitter *emitter, const struct rf_glsl_expression *result)
{
    if (result)
        rf_spirv_leave(emitter->spirv, SpvOpReturnValue, RF_WORDS(evaluate_to_id(emitter, result)));
    else
        rf_spirv_leave(emitter->spirv, SpvOpReturn, RF_NO_WORDS);
}

static void emit_statement(struct rf_glsl_emitter *emitter,
                           const struct rf_glsl_statement *statement)
{
    switch (statement->kind) {
    case RF_GLSL_STATEMENT_EXPRESSION:
        rf_glsl_evaluate(emitter, statement->expression);
        break;
    case RF_GLSL_STATEMENT_CLEAR:
        rf_glsl_clear(emitter, statement->variable);
        break;
    case RF_GLSL_STATEMENT_BLOCK:
        emit_statements(emitter, statement->body);
        break;
    case RF_GLSL_STATEMENT_IF:
        emit_if(emitter, statement);
        break;
    case RF_GLSL_STATEMENT_FOR:
    case RF_GLSL_STATEMENT_DO:
        emit_loop(emitter, statement);
        break;
    case RF_GLSL_STATEMENT_SWITCH:
        emit_switch(emitter, statement);
        break;
    case RF_GLSL_STATEMENT_CASE: /* is left to its switch */
        break;
    case RF_GLSL_STATEMENT_RETURN:
        emit_return(emitter, statement->expression);
        break;
    case RF_GLSL_STATEMENT_BREAK:
        jump(emitter, emitter->break_label);
        break;
    case RF_GLSL_STATEMENT_CONTINUE:
        jump(emitter, emitter->continue_label);
        break;
    case RF_GLSL_STATEMENT_DISCARD:
        emit_discard(emitter);
        break;
    }
}

static void emit_statements(struct rf_glsl_emitter *emitter,
                            const struct rf_glsl_statement *statement)
{
    for (; statement && emitter->spirv->block; statement = statement->next)
        emit_statement(emitter, statement);
}

static void begin_function(struct rf_glsl_emitter *emitter, const struct rf_glsl_function *function)
{
    const struct rf_glsl_variables *parameters = &function->parameters;
    uint32_t *types = rf_glsl_allocate(emitter->session, (1 + parameters->count) * sizeof *types);
    types[0] = rf_glsl_type_id(emitter, function->result);
    for (size_t i = 0; i < parameters->count; i++) {
        uint32_t type = rf_glsl_type_id(emitter, parameters->items[i]->type);
        types[1 + i] = rf_spirv_type(emitter->spirv, SpvOpTypePointer,
                                     RF_WORDS(SpvStorageClassFunction, type));
    }
    uint32_t first = rf_spirv_begin_function(emitter->spirv, emitter->ids[function->id],
                                             (struct rf_words){types, 1 + parameters->count});
    for (size_t i = 0; i < parameters->count; i++) {
        emitter->ids[parameters->items[i]->id] = first + i;
        if (!(parameters->items[i]->qualifiers & RF_GLSL_IN))
            rf_glsl_clear(emitter, parameters->items[i]);
    }
}

void rf_glsl_emit_function(struct rf_glsl_emitter *emitter, const struct rf_glsl_function *function)
{
    struct rf_spirv *spirv = emitter->spirv;
    begin_function(emitter, function);
    for (size_t i = 0; i < function->locals.count; i++) {
        const struct rf_glsl_variable *local = function->locals.items[i];
        emitter->ids[local->id] = rf_glsl_new_temporary(emitter, local->type).pointer;
        rf_glsl_clear(emitter, local);
    }
    emit_statements(emitter, function->body);

    /* A function that falls off its end gives zero. */
    if (spirv->block && function->result != &rf_glsl_void) {
        uint32_t zero = rf_spirv_constant(spirv, SpvOpConstantNull,
                                          rf_glsl_type_id(emitter, function->result), RF_NO_WORDS);
        rf_spirv_leave(spirv, SpvOpReturnValue, RF_WORDS(zero));
    }
    rf_spirv_end_function(spirv);
}
