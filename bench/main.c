/* Times the work that legacy GPGPU programs do, on any GLX driver, and checks each result. */
#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "gpgpu.h"
#include "stopwatch.h"
#include "workloads.h"

static const char usage[] =
    "Usage: workloads [OPTIONS] [WORKLOAD...]\n"
    "\n"
    "Prints a line of JSON for each workload, and exits with 1 if a result is wrong.\n"
    "\n"
    "  --dialect nv|arb  NV_float_buffer and !!FP1.0 (the default), or their ARB counterparts\n"
    "  --side N          The side of the large images: 16 to 8192, by default 1024\n"
    "  --repeat N        Multiplies the number of passes: 1 to 1000, by default 1\n"
    "  --runs N          Reports the best of N: 1 to 1000, by default 3\n"
    "\n"
    "Workloads:";

static const struct workload {
    const char *name;
    bool (*run)(void);
} workloads[] = {
    {"saxpy", saxpy},
    {"jacobi", jacobi},
    {"arithmetic", arithmetic},
    {"gather", gather},
    {"reduce", reduce},
    {"tiny_passes", tiny_passes},
    {"transfer", transfer},
    {"rgb9e5", rgb9e5},
    {"first_glsl", first_glsl}, /* before any other that uses GLSL */
    {"texture_buffer", texture_buffer},
    {"immediate", immediate},
    {"first_result", first_result},
};

enum {
    WORKLOAD_COUNT = sizeof workloads / sizeof *workloads
};

struct settings settings = {.nv = true, .side = 1024, .repeat = 1, .runs = 3};
float *input;
float *output;

bool is_near(float got, float expected)
{
    return fabsf(got - expected) <= 1e-4f * (1 + fabsf(expected));
}

static bool parse_number(const char *text, long least, long most, int *number)
{
    char *end;
    const long value = strtol(text, &end, 10);
    *number = value;
    return !*end && value >= least && value <= most;
}

static bool parse_option(int option, const char *value)
{
    switch (option) {
    case 'd':
        settings.nv = strcmp(value, "nv") == 0;
        return settings.nv || strcmp(value, "arb") == 0;
    case 's':
        return parse_number(value, 16, 8192, &settings.side);
    case 'r':
        return parse_number(value, 1, 1000, &settings.repeat);
    case 'n':
        return parse_number(value, 1, 1000, &settings.runs);
    default:
        return false;
    }
}

/* Returns a mask of the chosen workloads, or 0 if the arguments are wrong. */
static unsigned parse_arguments(int argc, char **argv)
{
    static const struct option options[] = {
        {"dialect", required_argument, NULL, 'd'}, {"side", required_argument, NULL, 's'},
        {"repeat", required_argument, NULL, 'r'},  {"runs", required_argument, NULL, 'n'},
        {"help", no_argument, NULL, 'h'},          {0},
    };
    for (int option; (option = getopt_long(argc, argv, "", options, NULL)) != -1;) {
        if (!parse_option(option, optarg))
            return 0;
    }
    unsigned chosen = optind == argc ? ~0u : 0;
    for (int i = optind; i < argc; i++) {
        int index = 0;
        while (index < WORKLOAD_COUNT && strcmp(workloads[index].name, argv[i]) != 0)
            index++;
        if (index == WORKLOAD_COUNT)
            return 0;
        chosen |= 1u << index;
    }
    return chosen;
}

static bool open_context(void)
{
    static const int wanted[] = {GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_RED_SIZE, 8,
                                 GLX_DOUBLEBUFFER,  False,           None};
    static const int size[] = {GLX_PBUFFER_WIDTH, DRAWABLE_SIDE, GLX_PBUFFER_HEIGHT, DRAWABLE_SIDE,
                               None};
    Display *display = XOpenDisplay(NULL);
    int count;
    GLXFBConfig *configs =
        display ? glXChooseFBConfig(display, DefaultScreen(display), wanted, &count) : NULL;
    if (!configs)
        return false;
    const GLXPbuffer pbuffer = glXCreatePbuffer(display, configs[0], size);
    GLXContext context = glXCreateNewContext(display, configs[0], GLX_RGBA_TYPE, NULL, True);
    XFree(configs);
    return context && glXMakeContextCurrent(display, pbuffer, pbuffer, context);
}

static size_t float_count(void)
{
    return (size_t)4 * settings.side * settings.side;
}

static bool create_data(void)
{
    input = malloc(float_count() * sizeof *input);
    output = malloc(float_count() * sizeof *output);
    /* Odd multiples of 2^-16, so that no dependent lookup lands on the edge of a texel. */
    for (size_t i = 0; input && i < float_count(); i++)
        input[i] = ((rand() & 0xffff) | 1) / 65536.0f;
    return input && output;
}

static bool measure(const struct workload *workload)
{
    memset(output, 0, float_count() * sizeof *output);
    stopwatch_reset();
    bool right = workload->run();
    disable_kernel();
    while (glGetError() != GL_NO_ERROR)
        right = false;

    const struct timing best = stopwatch_best();
    struct rusage resources;
    getrusage(RUSAGE_SELF, &resources);
    printf("{\"name\": \"%s\", \"right\": %s, \"wall_ms\": %.3f, \"caller_ms\": %.3f, "
           "\"process_ms\": %.3f, \"passes\": %d, \"peak_kib\": %ld, \"renderer\": \"%s\"}\n",
           workload->name, right ? "true" : "false", best.wall_ms, best.caller_ms, best.process_ms,
           best.passes, resources.ru_maxrss, glGetString(GL_RENDERER));
    fflush(stdout);
    return right;
}

int main(int argc, char **argv)
{
    const unsigned chosen = parse_arguments(argc, argv);
    if (!chosen) {
        fputs(usage, stderr);
        for (int i = 0; i < WORKLOAD_COUNT; i++)
            fprintf(stderr, "\n  %s", workloads[i].name);
        fputs("\n", stderr);
        return 2;
    }
    if (!open_context() || !create_data()) {
        fputs("workloads: there is no GLX pbuffer context, or too little memory\n", stderr);
        return 2;
    }
    bool right = true;
    for (int i = 0; i < WORKLOAD_COUNT; i++) {
        if (chosen >> i & 1)
            right &= measure(&workloads[i]);
    }
    return right ? 0 : 1;
}
