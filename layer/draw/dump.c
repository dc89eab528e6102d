#include "dump.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>

#include "base/map.h"
#include "base/options.h"

static void save(const char *directory, const char *name, const void *data, size_t size)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", directory, name);
    FILE *file = fopen(path, "wbe");
    bool written = file && fwrite(data, 1, size, file) == size;
    if ((file && fclose(file) != 0) || !written)
        RF_LOG_ONCE(RF_LOG_WARNING, "cannot write %s: %s", path, strerror(errno));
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
    mkdir(directory, 0777);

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
