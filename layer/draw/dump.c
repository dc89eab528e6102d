#include "dump.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/file.h"
#include "base/map.h"
#include "base/options.h"
#include "base/text.h"

static void save(const char *directory, const char *name, const void *data, size_t size)
{
    char *path = rf_text_format("%s/%s", directory, name);
    if (!path || !rf_file_write(path, data, size))
        RF_LOG_ONCE(RF_LOG_WARNING, "cannot write %s/%s: %s", directory, name, strerror(errno));
    free(path);
}

void rf_dump_shader(const struct rf_shader_source *source, const struct rf_gpu_shader_desc *desc)
{
    static const char *const stages[] = {
        [RF_GPU_VERTEX] = "vert",
        [RF_GPU_FRAGMENT] = "frag",
        [RF_GPU_COMPUTE] = "comp",
    };
    const char *directory = rf_options()->dump_directory;
    if (!directory)
        return;
    rf_folder_create(directory, false);

    char program[32] = "fixed-function";
    char name[80];
    if (source->text) {
        snprintf(program, sizeof program, "%016" PRIx64,
                 rf_hash(source->text, source->text_length));
        snprintf(name, sizeof name, "%s.txt", program);
        save(directory, name, source->text, source->text_length);
    }
    size_t size = desc->word_count * sizeof *desc->words;
    snprintf(name, sizeof name, "%s-%08" PRIx32 ".%s.spv", program,
             (uint32_t)rf_hash(desc->words, size), stages[desc->stage]);
    save(directory, name, desc->words, size);
}
