/* Makes random GL calls. None may crash or bring a validation message, and one that fails must
 * leave all state as it was. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "calls.h"

enum {
    STEPS = 3000,
    USUAL_SEEDS = 6,
};

static bool tracing;

static bool is_call_of_lists(const struct rf_command *command)
{
    return strncmp(command->name, "glCallList", strlen("glCallList")) == 0;
}

/* A third of all commands only set an attribute, in one type or another. */
static bool sets_attribute(const struct rf_command *command)
{
    const char *digit = strpbrk(command->name, "1234");
    return digit && digit[1] != 'D' && !strstr(command->name, "Uniform") &&
           !strstr(command->name, "Program") && !strstr(command->name, "Map") &&
           !strstr(command->name, "Mesh");
}

static const struct rf_command *choose_command(bool inside_begin)
{
    for (;;) {
        const struct rf_command *command = &rf_commands[rf_below(rf_command_count)];
        bool is_switch = strcmp(command->name, "glEnable") == 0;
        if (!inside_begin && !is_switch && rf_below(32) != 0)
            continue;
        /* A list that calls itself twice would never end. */
        if (is_call_of_lists(command) && (inside_begin || rf_get_integer(GL_LIST_INDEX)))
            continue;
        if (sets_attribute(command) == inside_begin || rf_below(8) == 0)
            return command;
    }
}

static void trace(const struct rf_command *command, const struct rf_argument *arguments)
{
    fprintf(stderr, "%s(", command->name);
    for (int i = 0; i < command->parameter_count; i++) {
        enum rf_kind kind = command->parameters[i].kind;
        if (kind >= RF_FLOATS)
            fprintf(stderr, " %p", arguments[i].pointer);
        else if (kind == RF_ENUM)
            fprintf(stderr, " %#" PRIx64, (uint64_t)arguments[i].integer);
        else
            fprintf(stderr, " %.10g", arguments[i].real);
    }
    fprintf(stderr, " )\n");
}

static const struct rf_command *call_something(bool inside_begin)
{
    const struct rf_command *command = choose_command(inside_begin);
    struct rf_argument arguments[RF_MAX_PARAMETERS];
    rf_choose_arguments(command, !inside_begin, arguments);
    if (tracing)
        trace(command, arguments);
    command->call(glXGetProcAddress((const GLubyte *)command->name), arguments);
    return command;
}

static void draw_something(void)
{
    GLenum mode = rf_below(GL_POLYGON + 2);
    if (tracing)
        fprintf(stderr, "glBegin( %#x )\n", mode);
    glBegin(mode);
    for (uint32_t i = RF_ONE_OF(3, 4, 12, 80); i > 0; i--) {
        if (rf_below(4) == 0)
            call_something(true);
        glVertex3fv(rf_random_floats());
    }
    glEnd();
}

static void take_step(uint64_t seed, int step)
{
    uint32_t choice = rf_below(32);
    const struct rf_command *command = NULL;
    if (choice == 0) {
        draw_something();
    } else if (choice == 1) {
        const char *scene = rf_play_scene();
        if (tracing)
            fprintf(stderr, "played %s\n", scene);
    } else {
        command = call_something(false);
    }
    GLenum error = glGetError();
    const char *changed =
        rf_take_snapshot(command && error != GL_NO_ERROR && !is_call_of_lists(command));
    if (command && changed)
        fail_msg("seed %" PRIu64 ", step %d: %s failed, but changed %s", seed, step, command->name,
                 changed);
}

static void failed_calls_change_nothing(void **state)
{
    const char *seeds = getenv("CALLS_SEEDS");
    char *rest = NULL;
    uint64_t first = seeds ? strtoull(seeds, &rest, 10) : 1;
    uint64_t last = !seeds ? USUAL_SEEDS : *rest ? strtoull(rest + 1, NULL, 10) : first;
    rf_find_queries();
    for (uint64_t seed = first; seed <= last; seed++) {
        struct rf_test_context context = rf_open_context(NULL, RF_TEST_SIZE, RF_TEST_SIZE, NULL);
        print_message("seed %" PRIu64 "\n", seed);
        rf_seed(seed);
        rf_take_snapshot(false);
        for (int step = 0; step < STEPS; step++)
            take_step(seed, step);
        glFinish();
        rf_close_context(&context);
    }
}

int main(void)
{
    tracing = getenv("CALLS_TRACE");
    const struct CMUnitTest tests[] = {cmocka_unit_test(failed_calls_change_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
