/* --validate for the DLL, as cli/findings.c describes. Both do nothing without that option. */
#pragma once

/* Turns the layer on in this process, which is Wine's. Call it before there are other threads. */
void rf_validate_beneath_wine(void);

/* The Vulkan loader can leave out a layer that is missing, and the run would then pass unchecked.
 * This makes it a finding instead. */
void rf_check_validation_layer(void);
