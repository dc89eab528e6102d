#include "winsys/functions.h"

#include "base/log.h"
#include "gl/context.h"

void *rf_find_named_function(const struct rf_named_function *rows, const char *name)
{
    while (rows->name && strcmp(rows->name, name) != 0)
        rows++;
    return rows->function;
}

static intptr_t unknown_function(void)
{
    RF_LOG_ONCE(RF_LOG_WARNING, "the program calls a function that is no part of desktop OpenGL");
    return 0;
}

void *rf_gl_function_for_loader(const char *name)
{
    void *function = (void *)rf_find_function(name);
    return function ? function : (void *)unknown_function;
}
