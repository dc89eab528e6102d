/* With no arguments, prints the GL version and extensions. Otherwise calls each named function,
 * so that the driver's log names those that it lacks. */
#include <stdio.h>

#include "support/gl.h"

/* Between glBegin and glEnd, nearly all functions return before they look at their arguments, and
 * the rest only read a few zeroes through them. */
typedef void any_function(void *, void *, void *, void *);

int main(int argc, char **argv)
{
    static double zeroes[16];
    rf_open_context(NULL, 1, 1, NULL);
    if (argc == 1)
        printf("%s\n%s\n", glGetString(GL_VERSION), glGetString(GL_EXTENSIONS));

    for (int i = 1; i < argc; i++) {
        any_function *function = (any_function *)glXGetProcAddress((const GLubyte *)argv[i]);
        glBegin(GL_POINTS);
        function(zeroes, zeroes, zeroes, zeroes);
        glEnd();
    }
    return 0;
}
