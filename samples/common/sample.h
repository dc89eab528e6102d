/* What every sample needs: a context, a way to check results, and a picture at the end. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>

enum {
    PICTURE_SIZE = 512
};

/* Reads the options and makes a context current on a square pbuffer or window. Exits unless the
 * driver has all of `extensions`, a list of names with spaces between them. */
void sample_start(int argc, char **argv, const char *extensions);

/* Call after drawing a frame. Without a window it does nothing. */
void sample_show(void);
bool sample_has_window(void);

/* Prints the largest difference, and fails the sample if it is over `tolerance`. Differences are
 * relative for expected values above 1. */
void sample_check(const char *what, const float *actual, const float *expected, size_t count,
                  float tolerance);

/* Saves the picture that was drawn last but not yet shown. Returns the exit status. */
int sample_finish(void);

_Noreturn void sample_fail(const char *what, const char *detail);

/* The same numbers on every run, from 0 to below 1. */
float sample_random(void);
