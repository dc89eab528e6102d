#include "core/names.h"

/* A name that is reserved but has no object yet maps to the address of this variable. */
static char reserved;

static bool check_list(struct rf_context *ctx, GLsizei count, const GLuint *list)
{
    if (count < 0) {
        rf_error(ctx, GL_INVALID_VALUE, "the number of names, %d, is negative", count);
        return false;
    }
    return list != NULL;
}

bool rf_names_generate(struct rf_context *ctx, struct rf_names *names, GLsizei count,
                       GLuint *generated)
{
    if (!check_list(ctx, count, generated))
        return false;
    if (count > RF_MAX_GENERATED_NAMES) {
        rf_past_limit(ctx, "names at once", RF_MAX_GENERATED_NAMES);
        return false;
    }

    for (GLsizei i = 0; i < count; i++) {
        do {
            generated[i] = ++names->last_generated;
        } while (generated[i] == 0 || rf_names_in_use(names, generated[i]));

        if (!rf_names_set(names, generated[i], NULL)) {
            while (i--)
                rf_names_remove(names, generated[i]);
            rf_out_of_memory(ctx);
            return false;
        }
    }
    return true;
}

void *rf_names_find(const struct rf_names *names, GLuint name)
{
    void *object = rf_map_get(&names->map, &name, sizeof name);
    return object == &reserved ? NULL : object;
}

bool rf_names_in_use(const struct rf_names *names, GLuint name)
{
    return rf_map_get(&names->map, &name, sizeof name) != NULL;
}

bool rf_names_set(struct rf_names *names, GLuint name, void *object)
{
    return rf_map_put(&names->map, &name, sizeof name, object ? object : &reserved);
}

void *rf_names_remove(struct rf_names *names, GLuint name)
{
    void *object = rf_map_remove(&names->map, &name, sizeof name);
    return object == &reserved ? NULL : object;
}

void rf_names_delete(struct rf_context *ctx, struct rf_names *names, GLsizei count,
                     const GLuint *deleted, void (*release)(struct rf_context *ctx, void *object))
{
    if (!check_list(ctx, count, deleted))
        return;
    for (GLsizei i = 0; i < count; i++) {
        void *object = rf_names_remove(names, deleted[i]);
        if (object)
            release(ctx, object);
    }
}

void rf_names_clear(struct rf_context *ctx, struct rf_names *names,
                    void (*release)(struct rf_context *ctx, void *object))
{
    /* Releasing one object may free the names of others. The map is taken out first, so that it
     * does not change while it is walked. */
    struct rf_map map = names->map;
    names->map = (struct rf_map){0};
    RF_MAP_FOR_EACH (entry, &map) {
        if (entry->value != &reserved)
            release(ctx, entry->value);
    }
    rf_map_clear(&map, NULL);
}

static GLuint name_of(const struct rf_map_entry *entry)
{
    GLuint name;
    memcpy(&name, entry->key, sizeof name);
    return name;
}

bool rf_names_can_merge(struct rf_names *to, struct rf_names *from)
{
    RF_MAP_FOR_EACH (entry, &from->map) {
        if (entry->value != &reserved && rf_names_find(to, name_of(entry)))
            return false;
    }
    return true;
}

bool rf_names_reserve_all(struct rf_names *to, struct rf_names *from)
{
    RF_MAP_FOR_EACH (entry, &from->map) {
        if (!rf_names_in_use(to, name_of(entry)) && !rf_names_set(to, name_of(entry), NULL))
            return false;
    }
    return true;
}

bool rf_names_merge(struct rf_names *to, struct rf_names *from)
{
    RF_MAP_FOR_EACH (entry, &from->map) {
        if (entry->value != &reserved)
            rf_names_set(to, name_of(entry), entry->value);
    }
    rf_map_clear(&from->map, NULL);
    return true;
}
