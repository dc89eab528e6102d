/* Finding the device and the display. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>
#include <xcb/xcb.h>

#include "cli.h"
#include "gpu/device.h"

static int describe_device(struct rf_gpu_info *device)
{
    static const char *const quieted[] = {"REFLOAT_VALIDATE", "REFLOAT_STATS", "REFLOAT_LOG",
                                          "REFLOAT_LOG_FILE"};
    for (size_t i = 0; i < RF_COUNT(quieted); i++)
        unsetenv(quieted[i]);
    struct rf_gpu *gpu = rf_gpu_open();
    if (gpu)
        *device = *rf_gpu_info(gpu);
    else
        rf_complain("%s", rf_gpu_failure());
    return !gpu;
}

/* In a process of its own, so that no Vulkan driver's threads or crashes reach this one. */
bool rf_probe_device(struct rf_gpu_info *device)
{
    signal(SIGCHLD, SIG_DFL); /* if it came to us ignored, there would be no status to wait for */
    struct rf_gpu_info *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    pid_t child = shared == MAP_FAILED ? -1 : fork();
    if (child == 0)
        _exit(describe_device(shared));
    int status;
    if (child < 0 || waitpid(child, &status, 0) < 0) {
        rf_complain("cannot start a process: %s", strerror(errno));
        return false;
    }
    if (WIFSIGNALED(status))
        rf_complain("a Vulkan driver crashes as it starts (%s); pick another with VK_ICD_FILENAMES",
                    strsignal(WTERMSIG(status)));
    *device = *shared;
    munmap(shared, sizeof *shared);
    return status == 0;
}

const char *rf_display_problem(void)
{
    static char text[512];
    const char *name = getenv("DISPLAY");
    if (!name || !*name)
        return "DISPLAY is not set, and GLX needs an X server; set it, or start with `xvfb-run -a`";
    xcb_connection_t *connection = xcb_connect(name, NULL);
    bool failed = xcb_connection_has_error(connection);
    xcb_disconnect(connection);
    snprintf(text, sizeof text,
             "cannot open the X display '%.200s'; correct DISPLAY, or start with `xvfb-run -a`",
             name);
    return failed ? text : NULL;
}
