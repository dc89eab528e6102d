/* Translates OpenGL assembly programs to SPIR-V for Vulkan 1.3, with no GL context and no device.
 *
 *     struct refloat_translation *result = refloat_translate(text, length, REFLOAT_STAGE_NATIVE);
 *     size_t count;
 *     const uint32_t *words = refloat_translation_words(result, &count);
 *     if (!words)
 *         puts(refloat_translation_error(result));
 *     refloat_translation_free(result);
 *
 * There is no global state: any thread may call these functions at any time. */
#ifndef REFLOAT_TRANSLATE_H
#define REFLOAT_TRANSLATE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum refloat_stage {
    REFLOAT_STAGE_NATIVE = 0,   /* a vertex or a fragment shader, as the program's header says */
    REFLOAT_STAGE_FRAGMENT = 1, /* a fragment shader; any other program is an error */
    REFLOAT_STAGE_COMPUTE = 2   /* a fragment program as a compute shader over a rectangle */
};

struct refloat_translation;

/* `text` is ASCII, needs no terminator and is not kept. The result is NULL when out of memory,
 * which the other functions take as a translation that failed for that reason. */
struct refloat_translation *refloat_translate(const char *text, size_t length,
                                              enum refloat_stage stage);

/* Ends the life of the translation and of every pointer that came from it. */
void refloat_translation_free(struct refloat_translation *translation);

/* The module, whose entry point is "main". NULL, with a count of 0, if the translation failed. */
const uint32_t *refloat_translation_words(const struct refloat_translation *translation,
                                          size_t *count);

/* Why the translation failed, in one line of English, or NULL if it did not. */
const char *refloat_translation_error(const struct refloat_translation *translation);

/* Where it failed: the offset in bytes from 0, and the line and the column from 1. An error of the
 * whole program lies at the end of the text. All are 0 if there is no error, or it has no place. */
size_t refloat_translation_error_position(const struct refloat_translation *translation);
size_t refloat_translation_error_line(const struct refloat_translation *translation);
size_t refloat_translation_error_column(const struct refloat_translation *translation);

#ifdef __cplusplus
}
#endif

#endif
