/* refloat info */
#include <stdio.h>

#include "cli.h"
#include "gpu/device.h"

int rf_info_command(int argc, char **argv)
{
    int status;
    if (rf_read_options(argc, argv, "Usage: refloat info [OPTIONS]\n", &status) < 0)
        return status;
    struct rf_gpu *gpu = rf_gpu_open();
    if (!gpu) {
        rf_complain("%s", rf_gpu_failure());
        return 1;
    }
    printf("Device: %s\n", rf_gpu_info(gpu)->name);
    return 0;
}
