/* The input registers. */
#include "backend/fragment_inputs.h"
#include "backend/interface.h"
#include "backend/vertex.h"
#include "ir/emit/emitter.h"

static struct rf_value vertex_input(struct rf_emitter *emitter, unsigned index, unsigned component)
{
    struct rf_backend *backend = emitter->backend;
    if (index < RF_ATTRIBUTE_COUNT)
        return rf_read_attribute(backend, index, emitter->program->integer_inputs & RF_BIT(index),
                                 component);
    if (component)
        return rf_word(0);
    return index == RF_IR_IN_INSTANCE_ID ? rf_read_instance_id(backend)
                                         : rf_read_vertex_id(backend);
}

/* The x of a fragment input that is (x, 0, 0, 1). */
static struct rf_value scalar_input(struct rf_emitter *emitter, unsigned index)
{
    struct rf_backend *backend = emitter->backend;
    if (index == RF_VARYING_FOG)
        return rf_read_varying(backend, index, 0);
    if (index == RF_IR_IN_FACING)
        return rf_select(emitter->spirv, rf_read_front_facing(backend), rf_float(1), rf_float(-1));
    if (index == RF_IR_IN_PRIMITIVE_ID)
        return rf_read_primitive_id(backend);
    uint32_t planes = emitter->program->inputs >> RF_IR_IN_CLIP0;
    return rf_read_clip_distance(backend, index - RF_IR_IN_CLIP0, 32 - __builtin_clz(planes));
}

struct rf_value rf_read_input(struct rf_emitter *emitter, unsigned index, unsigned component)
{
    if (emitter->is_vertex)
        return vertex_input(emitter, index, component);
    if (index == RF_IR_IN_POSITION)
        return rf_read_window_position(emitter->backend, component);
    if (index == RF_VARYING_FOG || index >= RF_VARYING_COUNT)
        return component == 0 ? scalar_input(emitter, index) : rf_float(component == 3);
    return rf_read_varying(emitter->backend, index, component);
}
