/* Every GL extension that is implemented in full, and the profiles that list it. The generator
 * reads this table too. */
#pragma once

#define RF_EXTENSIONS(X)                        \
    X(ARB_color_buffer_float, AFTER_NV30)       \
    X(ARB_depth_texture, ALL)                   \
    X(ARB_draw_buffers, AFTER_NV30)             \
    X(ARB_fragment_program, ALL)                \
    X(ARB_fragment_program_shadow, ALL)         \
    X(ARB_fragment_shader, ALL)                 \
    X(ARB_framebuffer_object, AFTER_NV30)       \
    X(ARB_get_texture_sub_image, AFTER_NV30)    \
    X(ARB_half_float_pixel, ALL)                \
    X(ARB_imaging, ALL)                         \
    X(ARB_multisample, ALL)                     \
    X(ARB_multitexture, ALL)                    \
    X(ARB_occlusion_query, ALL)                 \
    X(ARB_pixel_buffer_object, ALL)             \
    X(ARB_point_parameters, ALL)                \
    X(ARB_point_sprite, ALL)                    \
    X(ARB_sampler_objects, AFTER_NV30)          \
    X(ARB_shader_objects, ALL)                  \
    X(ARB_shading_language_100, ALL)            \
    X(ARB_shadow, ALL)                          \
    X(ARB_texture_border_clamp, ALL)            \
    X(ARB_texture_buffer_object, AFTER_NV30)    \
    X(ARB_texture_compression, ALL)             \
    X(ARB_texture_cube_map, ALL)                \
    X(ARB_texture_env_add, ALL)                 \
    X(ARB_texture_env_combine, ALL)             \
    X(ARB_texture_env_crossbar, ALL)            \
    X(ARB_texture_env_dot3, ALL)                \
    X(ARB_texture_float, AFTER_NV30)            \
    X(ARB_texture_mirrored_repeat, ALL)         \
    X(ARB_texture_non_power_of_two, AFTER_NV30) \
    X(ARB_texture_rectangle, ALL)               \
    X(ARB_texture_rg, AFTER_NV30)               \
    X(ARB_texture_storage, AFTER_NV30)          \
    X(ARB_transpose_matrix, ALL)                \
    X(ARB_vertex_array_object, AFTER_NV30)      \
    X(ARB_vertex_buffer_object, ALL)            \
    X(ARB_vertex_program, ALL)                  \
    X(ARB_vertex_shader, ALL)                   \
    X(ARB_window_pos, ALL)                      \
    X(ATI_draw_buffers, AFTER_NV30)             \
    X(ATI_texture_float, G80_ONLY)              \
    X(EXT_abgr, ALL)                            \
    X(EXT_bgra, ALL)                            \
    X(EXT_blend_color, ALL)                     \
    X(EXT_blend_equation_separate, AFTER_NV30)  \
    X(EXT_blend_func_separate, ALL)             \
    X(EXT_blend_minmax, ALL)                    \
    X(EXT_blend_subtract, ALL)                  \
    X(EXT_compiled_vertex_array, ALL)           \
    X(EXT_depth_bounds_test, ALL)               \
    X(EXT_draw_range_elements, ALL)             \
    X(EXT_fog_coord, ALL)                       \
    X(EXT_framebuffer_blit, ALL)                \
    X(EXT_framebuffer_object, ALL)              \
    X(EXT_gpu_program_parameters, ALL)          \
    X(EXT_gpu_shader4, AFTER_NV30)              \
    X(EXT_multi_draw_arrays, ALL)               \
    X(EXT_packed_depth_stencil, ALL)            \
    X(EXT_packed_float, AFTER_NV30)             \
    X(EXT_packed_pixels, ALL)                   \
    X(EXT_pixel_buffer_object, ALL)             \
    X(EXT_point_parameters, ALL)                \
    X(EXT_rescale_normal, ALL)                  \
    X(EXT_secondary_color, ALL)                 \
    X(EXT_separate_specular_color, ALL)         \
    X(EXT_shadow_funcs, ALL)                    \
    X(EXT_stencil_two_side, ALL)                \
    X(EXT_stencil_wrap, ALL)                    \
    X(EXT_texture3D, ALL)                       \
    X(EXT_texture_array, AFTER_NV30)            \
    X(EXT_texture_buffer_object, AFTER_NV30)    \
    X(EXT_texture_compression_s3tc, ALL)        \
    X(EXT_texture_cube_map, ALL)                \
    X(EXT_texture_edge_clamp, ALL)              \
    X(EXT_texture_env_add, ALL)                 \
    X(EXT_texture_env_combine, ALL)             \
    X(EXT_texture_env_dot3, ALL)                \
    X(EXT_texture_filter_anisotropic, ALL)      \
    X(EXT_texture_integer, AFTER_NV30)          \
    X(EXT_texture_lod_bias, ALL)                \
    X(EXT_texture_object, ALL)                  \
    X(EXT_texture_rectangle, ALL)               \
    X(EXT_texture_sRGB, ALL)                    \
    X(EXT_texture_shared_exponent, AFTER_NV30)  \
    X(EXT_timer_query, ALL)                     \
    X(EXT_transform_feedback, AFTER_NV30)       \
    X(EXT_vertex_array, ALL)                    \
    X(HP_occlusion_test, ALL)                   \
    X(NV_blend_square, ALL)                     \
    X(NV_depth_clamp, ALL)                      \
    X(NV_fence, ALL)                            \
    X(NV_float_buffer, ALL)                     \
    X(NV_fragment_program, ALL)                 \
    X(NV_fragment_program2, AFTER_NV30)         \
    X(NV_fragment_program_option, ALL)          \
    X(NV_half_float, ALL)                       \
    X(NV_occlusion_query, ALL)                  \
    X(NV_packed_depth_stencil, ALL)             \
    X(NV_pixel_data_range, ALL)                 \
    X(NV_point_sprite, ALL)                     \
    X(NV_primitive_restart, ALL)                \
    X(NV_texgen_reflection, ALL)                \
    X(NV_texture_rectangle, ALL)                \
    X(NV_vertex_array_range, ALL)               \
    X(NV_vertex_array_range2, ALL)              \
    X(NV_vertex_program, ALL)                   \
    X(NV_vertex_program1_1, ALL)                \
    X(NV_vertex_program2, ALL)                  \
    X(NV_vertex_program2_option, ALL)           \
    X(NV_vertex_program3, AFTER_NV30)           \
    X(SGIS_generate_mipmap, ALL)                \
    X(SGIS_texture_lod, ALL)

enum rf_extension {
    RF_CORE, /* no extension: every context has it */
#define RF_EXTENSION_ENUM(name, profiles) RF_##name,
    RF_EXTENSIONS(RF_EXTENSION_ENUM)
#undef RF_EXTENSION_ENUM
    RF_EXTENSION_COUNT
};
