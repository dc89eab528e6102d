/* Writing shaders to the folder that REFLOAT_DUMP names. */
#pragma once

#include "gpu/shader.h"
#include "translate/shader.h"

/* Saves a variant as PROGRAM-VARIANT.STAGE.spv and its text as PROGRAM.txt, if the user asked for
 * dumps. Both names are hashes, so processes can share a directory. */
void rf_dump_shader(const struct rf_shader_source *source, const struct rf_gpu_shader_desc *desc);
