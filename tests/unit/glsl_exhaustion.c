/* The GLSL compiler when memory fails and when its caller has little stack. */
#include <errno.h>
#include <pthread.h>
#include <setjmp.h>
#include <spirv-tools/libspirv.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "../fuzz/glsl_program.h"
#include "base/macros.h"

#include <cmocka.h>

enum {
    DEEP = 500, /* with the function around it, just within the limit on nesting */
    LONG = 2000,
    SMALL_STACK = 32 << 10,
};

static int countdown; /* the request for memory or a thread that fails; 0 for none */

static bool fails(void)
{
    return countdown && --countdown == 0;
}

/* NOLINTBEGIN(bugprone-reserved-identifier) */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *old, size_t size);
int __real_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*start)(void *), void *data);

void *__wrap_malloc(size_t size)
{
    return fails() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return fails() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *old, size_t size)
{
    return fails() ? NULL : __real_realloc(old, size);
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*start)(void *), void *data)
{
    return fails() ? EAGAIN : __real_pthread_create(thread, attributes, start, data);
}
/* NOLINTEND(bugprone-reserved-identifier) */

/* The module has no words if the work failed. */
struct job {
    const char *text;
    char *log;
    struct rf_module module;
};

static void *translate(void *data)
{
    struct job *job = data;
    struct rf_glsl_shader shader = {RF_STAGE_FRAGMENT, job->text, strlen(job->text)};
    struct rf_glsl_program *program =
        compile_and_link(&shader, 1, (struct rf_glsl_link_request){0}, &job->log);
    if (program) {
        const struct rf_shader_source *source = &program->stages[RF_STAGE_FRAGMENT]->source;
        union rf_shader_key key = {.fragment.targets[0].format = RF_FORMAT_RG16F};
        source->emit(source, &key, &job->module);
    }
    rf_glsl_program_free(program);
    return NULL;
}

static void expect_valid_module(struct job *job)
{
    if (!job->module.words)
        fail_msg("%.300s\ngave no module: %s", job->text, job->log ? job->log : "");
    spv_context context = spvContextCreate(SPV_ENV_VULKAN_1_3);
    assert_int_equal(spvValidateBinary(context, job->module.words, job->module.word_count, NULL),
                     SPV_SUCCESS);
    spvContextDestroy(context);
    rf_module_free(&job->module);
}

static const char plain_text[] =
    "struct S { sampler2D map; float scale[2]; }; uniform S s; const vec2 t[2] = {0, 1};"
    "vec4 f(sampler2D map, out int i) { i = 1; return texture2D(map, t[int(gl_Color.x)]); }"
    "void main() { int i; gl_FragColor = f(s.map, i) * s.scale[i] * gl_LightSource[i].ambient; }";

static void each_failure_is_harmless(void **state)
{
    struct job reference = {.text = plain_text};
    translate(&reference);
    int failures = 0;
    int request = 0;
    do {
        struct job job = {.text = plain_text};
        countdown = ++request;
        translate(&job);
        assert_null(job.log);
        failures += !job.module.words;
        if (job.module.words) {
            assert_int_equal(job.module.word_count, reference.module.word_count);
            assert_memory_equal(job.module.words, reference.module.words,
                                job.module.word_count * sizeof *job.module.words);
        }
        rf_module_free(&job.module);
    } while (!countdown);
    countdown = 0;

    /* A hash map does without the larger table that it could not have. */
    assert_in_range(failures, request * 9 / 10, request - 1);
    expect_valid_module(&reference);
}

/* The shaders that take the most stack, or the most memory for their length. */
static const struct extreme {
    const char *head, *open, *middle, *close;
    int count;
} extremes[] = {
    {"a = ", "a + ", "a", "", DEEP},
    {"a = ", "(", "a", ")", DEEP},
    {"a = ", "f(", "a", ")", DEEP},
    {"i = ", "t[", "i", "]", DEEP},
    {"i = ", "u[", "i", "]", DEEP},
    {"a = ", "i > 0 ? a++ : ", "a", "", DEEP},
    {"i = int(", "a++ > 0.0 && ", "true)", "", DEEP},
    {"", "a += ", "a", "", DEEP / 2},
    {"", "for (; i < 9; i++) ", "a++", "", DEEP},
    {"", "if (a++ > 3.0) i++; else ", "", "", DEEP},
    {"", "switch (i) { case 0: ", "a++;", "}", DEEP},
    {"", "if (a++ > 3.0) i++;", "", "", LONG},
    {"", "m++;", "", "", LONG},
    {"", "m = mat4(mat3(m));", "", "", LONG},
    {"float x[4000], y[4000]; x[i] = a;", "a += float(x == y);", "", "", 8},
};

static char *spell_out(const struct extreme *extreme)
{
    char *text;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    assert_non_null(stream);
    fprintf(stream,
            "#version 130\nuniform int u[4]; float f(float x) { return x * x; }"
            "void main() { float a = gl_FragCoord.x; int i = u[0], t[4]; mat4 m; %s",
            extreme->head);
    for (int i = 0; i < extreme->count; i++)
        fputs(extreme->open, stream);
    fputs(extreme->middle, stream);
    for (int i = 0; i < extreme->count; i++)
        fputs(extreme->close, stream);
    fputs("; gl_FragColor = m * vec4(a, i, 0, 1); }", stream);
    fclose(stream);
    return text;
}

static void extreme_shaders_compile_from_a_small_stack(void **state)
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    assert_int_equal(pthread_attr_setstacksize(&attributes, SMALL_STACK), 0);
    for (size_t i = 0; i < RF_COUNT(extremes); i++) {
        char *text = spell_out(&extremes[i]);
        struct job job = {.text = text};
        pthread_t thread;
        assert_int_equal(pthread_create(&thread, &attributes, translate, &job), 0);
        pthread_join(thread, NULL);
        /* spirv-val takes many seconds over deep control flow. */
        assert_non_null(job.module.words);
        rf_module_free(&job.module);
        free(text);
    }
    pthread_attr_destroy(&attributes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_failure_is_harmless),
        cmocka_unit_test(extreme_shaders_compile_from_a_small_stack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
