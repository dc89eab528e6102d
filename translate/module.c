#include <stdlib.h>

#include "translate/shader.h"

void rf_module_free(struct rf_module *module)
{
    free(module->words);
    free(module->references);
    *module = (struct rf_module){0};
}
