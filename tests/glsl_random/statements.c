/* Random statements, functions and whole programs. */
#include "generator.h"

enum {
    EXPRESSION_DEPTH = 2,
    STATEMENT_DEPTH = 3,
    GLOBALS = 6,
    TABLES = 2,
    FUNCTION_WEIGHT = 70, /* Past its weight, a function gets no more nested statements. */
    MAIN_WEIGHT = 550,
    MAX_TURNS = 4,
};

/* Where a statement stands. */
struct context {
    const struct function *function;
    int weight;
    int depth;
    bool in_loop;
    bool in_switch;
    bool may_discard;
};

static const char observer[] = "uint sum = 0u;\n"
                               "int observed = 0;\n"
                               "void observe(uint value, uint factor) {\n"
                               "sum += (value + 1u) * factor;\n"
                               "observed++;\n"
                               "}\n";

static const struct node *full_expression(const struct type *type)
{
    generator.unordered = (struct effects){0};
    return type ? random_expression(type, EXPRESSION_DEPTH) : random_effect(EXPRESSION_DEPTH);
}

static struct variable *new_variable(const char *prefix, const struct type *type, bool is_writable)
{
    struct variable *variable = allocate(sizeof *variable);
    variable->name = text("%s%d", prefix, generator.names++);
    variable->type = type;
    variable->is_writable = is_writable;
    generator.scope[generator.scope_size++] = variable;
    return variable;
}

static struct node *declare(const char *qualifier, struct variable *variable,
                            const struct node *value)
{
    struct node *node = new_node(DECLARE, NULL);
    node->variable = variable;
    if (value)
        add_child(node, value);
    return spell(node, text("%s%s %s%s;\n", qualifier, variable->type->name, variable->name,
                            value ? " = $0" : ""));
}

/* The sum does not depend on the order of its terms, so a function that observes can be called
 * where a compiler chooses the order. */
static const struct node *observe(const struct node *value)
{
    int factor = 2 * below(1 << 29) + 1;
    struct node *node =
        combine(OBSERVE, NULL, text("observe(digest($0), %du);\n", factor), value, NULL);
    node->number = factor;
    generator.weight += value->type->size;
    return node;
}

static void observe_scope(struct node *block, int first)
{
    for (int i = first; i < generator.scope_size; i++) {
        if (generator.scope[i]->is_writable)
            add_child(block, observe(name_variable(generator.scope[i])));
    }
}

static const struct node *random_declaration(void)
{
    const struct type *type = random_type();
    const struct node *value = NULL;
    generator.unordered = (struct effects){0};
    if (generator.is_portable || !one_in(4))
        value = random_convertible(type, EXPRESSION_DEPTH);
    return declare("", new_variable("v", type, true), value);
}

static const struct node *make_return(const struct function *function)
{
    if (!function->result)
        return spell(new_node(RETURN, NULL), "return;\n");
    return combine(RETURN, NULL, "return $0;\n", full_expression(function->result), NULL);
}

static const struct node *random_jump(struct context context)
{
    if (context.in_loop && one_in(2))
        return spell(new_node(CONTINUE, NULL), "continue;\n");
    if ((context.in_loop || context.in_switch) && !one_in(4))
        return spell(new_node(BREAK, NULL), "break;\n");
    return make_return(context.function);
}

static const struct node *random_statement(struct context context);

static void add_statements(struct node *block, struct context context, int count)
{
    int outer = generator.scope_size;
    for (int i = 0; i < count; i++)
        add_child(block, random_statement(context));
    observe_scope(block, outer);
}

static const struct node *random_block(struct context context, bool jumps)
{
    int outer = generator.scope_size;
    struct node *block = new_node(BLOCK, NULL);
    context.depth++;
    add_statements(block, context, 1 + below(3));
    if (jumps)
        add_child(block, random_jump(context));
    generator.scope_size = outer;
    return spell(block, "{\n$;}\n");
}

static const struct node *operate(enum operation operation, enum base base, const char *pattern,
                                  const struct node *left, const struct node *right)
{
    struct node *node = combine(COMPONENTWISE, vector_type(base, 1), pattern, left, right);
    node->operation = operation;
    return node;
}

/* A number from 0 to the mask that differs between neighbours, so that control flow diverges. */
static const struct node *random_divergent(int mask)
{
    const struct type *integer = vector_type(INT, 1);
    const struct node *place = select_part(name_variable(generator.scope[0]), integer, false, 0);
    const struct node *sum = operate(ADD, INT, "($0 + $1)", place, full_expression(integer));
    return operate(BIT_AND, INT, "($0 & $1)", sum, literal(INT, mask));
}

static const struct node *rare_condition(int mask)
{
    const struct node *number = random_divergent(mask);
    return operate(EQUAL, BOOL, "$0 == $1", number, literal(INT, 0));
}

static const struct node *random_if(struct context context)
{
    struct node *node = new_node(IF, NULL);
    if (context.may_discard && one_in(6)) {
        add_child(node, rare_condition(7));
        add_child(node, spell(new_node(DISCARD, NULL), "DISCARD;\n"));
        return spell(node, "if ($0) $1");
    }
    /* A jump outside a loop skips the rest of a function, so few places take it. */
    bool jumps = one_in(context.in_loop ? 2 : 4);
    add_child(node, jumps || one_in(3) ? rare_condition(jumps ? 3 : 1)
                                       : full_expression(vector_type(BOOL, 1)));
    add_child(node, random_block(context, jumps));
    if (one_in(2))
        return spell(node, "if ($0) $1");
    add_child(node, random_block(context, context.in_loop && one_in(4)));
    return spell(node, "if ($0) $1else $2");
}

static const struct node *increment(struct variable *counter)
{
    const struct node *target = name_variable(counter);
    struct node *node = combine(POSTFIX, counter->type, "$0++", target, literal(INT, 1));
    node->operation = ADD;
    return node;
}

/* Only the loop itself writes its counter, so it ends. */
static const struct node *random_loop(struct context context)
{
    enum {
        FOR,
        WHILE,
        DO
    } form = below(3);
    struct node *block = new_node(BLOCK, NULL);
    struct variable *counter = new_variable("n", vector_type(INT, 1), false);
    add_child(block, declare("", counter, literal(INT, 0)));

    generator.scope_size--;
    const struct node *limit =
        one_in(2) ? random_divergent(MAX_TURNS - 1) : literal(INT, 1 + below(MAX_TURNS));
    generator.scope_size++;
    const struct node *turn = form == FOR ? name_variable(counter) : increment(counter);
    const struct node *condition = operate(LESS, BOOL, "$0 < $1", turn, limit);
    if (one_in(4)) {
        const struct type *boolean = condition->type;
        condition =
            combine(SHORT_CIRCUIT, boolean, "$0 && $1", condition, full_expression(boolean));
    }

    context.in_loop = true;
    struct node *loop = combine(LOOP, NULL, "", condition, random_block(context, false));
    loop->number = form == DO;
    add_child(block, loop);
    if (form == FOR) {
        const struct node *step = increment(counter);
        if (one_in(3))
            step = combine(SEQUENCE, step->type, "$0, $1", full_expression(NULL), step);
        add_child(loop, step);
        block->text = spell(loop, text("for (int %s = 0; $0; $2) $1", counter->name))->text;
    } else {
        spell(loop, form == DO ? "do $1while ($0);\n" : "while ($0) $1");
        spell(block, "{\n$;}\n");
    }
    generator.scope_size--;
    return block;
}

static const struct node *random_switch(struct context context)
{
    int labels[] = {0, 1, 2, 3, DEFAULT_LABEL};
    struct node *node = new_node(SWITCH, NULL);
    const char *selector = add_child(node, random_divergent(3))->text;
    const char *cases = "";
    context.in_switch = true;
    for (int left = COUNT(labels), last = 1 + below(3); left > last; left--) {
        int chosen = below(left);
        int label = labels[chosen];
        labels[chosen] = labels[left - 1];

        struct node *body = new_node(BLOCK, NULL);
        if (left == last + 1 || !one_in(5))
            add_child(body, random_block(context, one_in(8)));
        if (one_in(2))
            add_child(body, spell(new_node(BREAK, NULL), "break;\n"));
        const char *pattern = label == DEFAULT_LABEL ? "default:\n$0" : text("case %d:\n$0", label);
        struct node *entry = combine(CASE, NULL, pattern, spell(body, "$;"), NULL);
        entry->number = label;
        cases = text("%s%s", cases, add_child(node, entry)->text);
    }
    node->text = text("switch (%s) {\n%s}\n", selector, cases);
    return node;
}

static const struct node *random_statement(struct context context)
{
    static const struct node *(*const compounds[])(struct context) = {
        random_if, random_if, random_if, random_loop, random_loop, random_switch,
    };
    if (context.depth < STATEMENT_DEPTH && generator.weight < context.weight && below(5) < 2)
        return compounds[below(COUNT(compounds))](context);
    if (one_in(4))
        return random_declaration();
    const struct node *effect = full_expression(NULL);
    return effect->type && one_in(2) ? observe(effect) : effect;
}

/* Returns its declaration. A portable program writes an `out` parameter before it reads it. */
static const char *add_parameter(struct function *function, struct node *body)
{
    enum {
        IN,
        OUT,
        INOUT
    } direction = below(3);

    /* Every caller has something to be written if the type is that of a part of a global. */
    int last_global = generator.scope_size - function->parameter_count - 1;
    const struct type *type =
        direction == IN ? random_type() : generator.scope[last_global - below(GLOBALS)]->type;
    while (direction != IN && type->count && one_in(2))
        type = part_type(type, below(type->count));

    struct variable *parameter = new_variable("p", type, direction != IN || !one_in(4));
    parameter->copies_in = direction != OUT;
    parameter->copies_out = direction != IN;
    function->parameters[function->parameter_count++] = parameter;
    if (!parameter->copies_in && generator.is_portable) {
        const struct node *value = random_constant(type);
        add_child(body, combine(ASSIGN, type, "$0 = $1", name_variable(parameter), value));
    }
    static const char *const qualifiers[] = {"in", "out", "inout"};
    return text("%s%s %s %s", parameter->is_writable ? "" : "const ", qualifiers[direction],
                type->name, parameter->name);
}

static struct function *generate_function(bool is_main, bool may_discard, const char **source)
{
    int globals = generator.scope_size;
    generator.weight = 0;
    generator.of_function = (struct effects){0};

    struct function *function = allocate(sizeof *function);
    struct node *body = new_node(BLOCK, NULL);
    function->name = text("f%d", generator.function_count);
    function->result = is_main || one_in(5) ? NULL
                       : one_in(3)          ? vector_type(INT, 1)
                                            : random_type();
    const char *parameters = "";
    for (int i = 0, count = is_main ? 0 : below(MAX_PARAMETERS + 1); i < count; i++)
        parameters = text("%s%s%s", parameters, i ? ", " : "", add_parameter(function, body));

    struct context context = {
        .function = function,
        .weight = is_main ? MAIN_WEIGHT : FUNCTION_WEIGHT,
        .may_discard = may_discard,
    };
    add_statements(body, context, is_main ? 10 : 1 + below(3));
    if (function->result)
        add_child(body, make_return(function));

    uint64_t mask = ((uint64_t)1 << globals) - 1;
    function->effects.read = generator.of_function.read & mask;
    function->effects.written = generator.of_function.written & mask;
    function->weight = generator.weight;
    function->body = spell(body, "{\n$;}\n");
    generator.scope_size = globals;
    *source = text("%s%s %s(%s) %s", *source, function->result ? function->result->name : "void",
                   function->name, parameters, body->text);
    return function;
}

/* A value whose every component depends on the place. */
static const struct node *varying_value(const struct type *type)
{
    struct node *node = new_node(CONSTRUCT, type);
    for (int i = 0; i < type->count; i++)
        add_child(node, varying_value(part_type(type, i)));
    if (type->shape == SCALAR) {
        const struct type *integer = vector_type(INT, 1);
        const struct node *place =
            select_part(name_variable(generator.scope[0]), integer, false, 0);
        add_child(node, operate(SUBTRACT, INT, "$0 - $1", place, literal(INT, below(6))));
    }
    return spell(node, "$T($,)");
}

/* Declares what the functions share, in `root` and in the text. Returns the first writable one's
 * position in the scope. */
static int generate_globals(struct program *program, struct node *root)
{
    program->place = new_variable("place", vector_type(INT, 2), false);
    program->functions = text("ivec2 %s;\n%s", program->place->name, observer);
    for (int i = 0; i < UNIFORMS; i++) {
        const struct type *type = i < 2 ? random_aggregate() : random_type();
        const struct node *value = random_constant(type);
        program->uniforms[i] = add_child(root, declare("", new_variable("u", type, false), value));
    }
    for (int i = 0; i < TABLES + GLOBALS; i++) {
        bool is_table = i < TABLES;
        const struct type *type = is_table ? random_aggregate() : random_type();
        if (i == TABLES || i == TABLES + 1)
            type = i == TABLES ? vector_type(INT, 1) : vector_type(FLOAT, 4);
        const struct node *value =
            generator.is_portable || is_table || one_in(2) ? random_constant(type) : NULL;
        struct variable *variable = new_variable(is_table ? "c" : "g", type, !is_table);
        const struct node *node =
            add_child(root, declare(is_table ? "const " : "", variable, value));
        program->functions = text("%s%s", program->functions, node->text);
    }
    return generator.scope_size - GLOBALS;
}

struct program generate_program(uint64_t seed, bool is_portable)
{
    reset_generator(seed, is_portable);
    struct node *root = new_node(BLOCK, NULL);
    struct program program = {.types = generate_types(), .root = root};
    int first_global = generate_globals(&program, root);

    bool may_discard = one_in(2);
    while (generator.function_count < FUNCTIONS) {
        struct function *function = generate_function(false, may_discard, &program.functions);
        generator.functions[generator.function_count++] = function;
    }
    struct node *call = new_node(CALL, NULL);
    call->function = generate_function(true, may_discard, &program.functions);

    struct node *run = new_node(BLOCK, NULL);
    for (int i = first_global; i < generator.scope_size; i++) {
        struct variable *global = generator.scope[i];
        if (!one_in(3)) {
            const struct node *value = varying_value(global->type);
            add_child(run, combine(ASSIGN, global->type, "$0 = $1", name_variable(global), value));
        }
    }
    add_child(run, spell(call, text("%s()", call->function->name)));
    observe_scope(run, first_global);
    add_child(root, spell(run, "$;"));
    program.functions = text("%svec4 run(ivec2 at) {\n%s = at;\n%s"
                             "return vec4(sum & 65535u, sum >> 16, observed, 1);\n}\n",
                             program.functions, program.place->name, run->text);
    return program;
}
