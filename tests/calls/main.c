/* Makes random GL calls. None may crash or bring a validation message, and one that fails must
 * leave all state as it was. Under even seeds, memory runs out now and then. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "calls.h"
#include "stand_in/loader.h"

enum {
    STEPS = 3000,
    USUAL_SEEDS = 2,
    SEARCH_CALLS = 300,
};

struct call {
    bool succeeded;
    struct rf_argument arguments[RF_MAX_PARAMETERS];
};

static bool tracing;
static bool has_faults;

/* May arrange for a fault, which stays armed until rf_stop_faults(). The range of its position
 * varies, because most commands make few calls that can fail and some make dozens. */
static void risk_a_fault(void)
{
    if (has_faults && rf_below(2)) {
        const int count = (int)rf_below(RF_ONE_OF(1, 4, 16, 64));
        const bool persists = rf_below(2);
        if (tracing)
            fprintf(stderr, "fault after %d%s\n", count, persists ? ", and from then on" : "");
        rf_fail_after(count, persists);
    }
}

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
        if (!inside_begin && !is_switch && (int)rf_below(96) > command->parameter_count)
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

/* Given a `model`, most arguments are as in it. Pointers depend on the bindings, so are always new.
 */
static void call(const struct rf_command *command, bool inside_begin, const struct call *model,
                 struct call *made)
{
    rf_choose_arguments(command, !inside_begin, made->arguments);
    for (int i = 0; model && i < command->parameter_count; i++) {
        if (command->parameters[i].kind < RF_FLOATS && rf_below(command->parameter_count) >= 2)
            made->arguments[i] = model->arguments[i];
    }
    rf_keep_indices_small(command, made->arguments);
    if (tracing)
        trace(command, made->arguments);
    command->call(glXGetProcAddress((const GLubyte *)command->name), made->arguments);
}

/* A command with many parameters would seldom succeed by chance, so the test first looks for one
 * call that does, and from then on varies the last such call. Returns whether it failed. */
static bool call_outside_begin(const struct rf_command *command, struct call *model)
{
    struct call made;
    if (!model->succeeded && command->parameter_count > 2) {
        for (int i = 0; i < SEARCH_CALLS && !model->succeeded; i++) {
            call(command, false, NULL, model);
            model->succeeded = glGetError() == GL_NO_ERROR && !rf_get_integer(GL_LIST_INDEX);
        }
        rf_take_snapshot(false);
    }
    const bool was_recording = rf_get_integer(GL_LIST_INDEX);
    risk_a_fault();
    call(command, false, model->succeeded ? model : NULL, &made);
    rf_stop_faults();
    const GLenum error = glGetError();
    made.succeeded = error == GL_NO_ERROR;
    if (made.succeeded && !rf_get_integer(GL_LIST_INDEX))
        *model = made;
    /* A command that could not be recorded is still executed. */
    return !made.succeeded && !(error == GL_OUT_OF_MEMORY && was_recording);
}

static void draw_something(void)
{
    GLenum mode = rf_below(GL_POLYGON + 2);
    if (tracing)
        fprintf(stderr, "glBegin( %#x )\n", mode);
    glBegin(mode);
    for (uint32_t i = RF_ONE_OF(3, 4, 12, 80); i > 0; i--) {
        if (rf_below(4) == 0)
            call(choose_command(true), true, NULL, &(struct call){0});
        glVertex3fv(rf_random_floats());
    }
    glEnd();
}

static void take_step(uint64_t seed, int step, struct call *models)
{
    uint32_t choice = rf_below(24);
    const struct rf_command *failed = NULL;
    if (choice == 0) {
        risk_a_fault();
        draw_something();
        rf_get_integer(GL_LIST_INDEX); /* draws the vertices that were held back */
    } else if (choice == 1) {
        risk_a_fault();
        const char *scene = rf_play_scene();
        if (tracing)
            fprintf(stderr, "played %s\n", scene);
    } else {
        const struct rf_command *command = choose_command(false);
        if (call_outside_begin(command, &models[command - rf_commands]) &&
            !is_call_of_lists(command))
            failed = command;
    }
    rf_stop_faults();
    const char *changed = rf_take_snapshot(failed);
    if (failed && changed)
        fail_msg("seed %" PRIu64 ", step %d: %s failed, but changed %s", seed, step, failed->name,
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
        has_faults = seed % 2 == 0;
        rf_seed(seed);
        rf_take_snapshot(false);
        struct call *models = test_calloc(rf_command_count, sizeof *models);
        for (int step = 0; step < STEPS; step++)
            take_step(seed, step, models);
        test_free(models);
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
