#include "entry/areas.h"

extern const struct rf_area rf_core_area;
extern const struct rf_area rf_state_area;
extern const struct rf_area rf_buffer_area;
extern const struct rf_area rf_texture_area;
extern const struct rf_area rf_framebuffer_area;
extern const struct rf_area rf_transfer_area;
extern const struct rf_area rf_glsl_area;
extern const struct rf_area rf_assembly_area;
extern const struct rf_area rf_arrays_area;
extern const struct rf_area rf_array_objects_area;
extern const struct rf_area rf_immediate_area;
extern const struct rf_area rf_query_area;
extern const struct rf_area rf_fence_area;
extern const struct rf_area rf_capture_area;
extern const struct rf_area rf_eval_area;
extern const struct rf_area rf_select_area;
extern const struct rf_area rf_list_area;

const struct rf_area *const rf_areas[RF_AREA_COUNT] = {
    [RF_AREA_CORE] = &rf_core_area,
    [RF_AREA_STATE] = &rf_state_area,
    [RF_AREA_BUFFER] = &rf_buffer_area,
    [RF_AREA_TEXTURE] = &rf_texture_area,
    [RF_AREA_FRAMEBUFFER] = &rf_framebuffer_area,
    [RF_AREA_TRANSFER] = &rf_transfer_area,
    [RF_AREA_GLSL] = &rf_glsl_area,
    [RF_AREA_ASSEMBLY] = &rf_assembly_area,
    [RF_AREA_ARRAYS] = &rf_arrays_area,
    [RF_AREA_ARRAY_OBJECTS] = &rf_array_objects_area,
    [RF_AREA_IMMEDIATE] = &rf_immediate_area,
    [RF_AREA_QUERY] = &rf_query_area,
    [RF_AREA_FENCE] = &rf_fence_area,
    [RF_AREA_CAPTURE] = &rf_capture_area,
    [RF_AREA_EVAL] = &rf_eval_area,
    [RF_AREA_SELECT] = &rf_select_area,
    [RF_AREA_LIST] = &rf_list_area,
};
