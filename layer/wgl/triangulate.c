/* The work is GLU's, as it is for Windows's own opengl32.dll. That library imports this one, so it
 * is loaded only when it is needed. */
#include "triangulate.h"

#include <GL/glu.h>
#include <stdlib.h>

#define GLU(name) ((__typeof__(&glu##name))(void *)GetProcAddress(library, "glu" #name))

struct job {
    rf_wgl_corners *corners;
    RF_ARRAY(struct rf_wgl_point *) crossings;
    bool failed;
};

static void CALLBACK add_corner(const struct rf_wgl_point *point, struct job *job)
{
    struct rf_wgl_point *corner = point ? RF_ARRAY_ADD(job->corners) : NULL;
    if (corner)
        *corner = *point;
    else
        job->failed = true;
}

static void CALLBACK add_crossing(const GLdouble place[3], void *neighbours[4],
                                  const GLfloat weights[4], void **result, struct job *job)
{
    (void)neighbours;
    (void)weights;
    struct rf_wgl_point **kept = RF_ARRAY_ADD(&job->crossings);
    *result = kept ? *kept = malloc(sizeof **kept) : NULL;
    if (*result)
        **kept = (struct rf_wgl_point){place[0], place[1], 0};
    else
        job->failed = true;
}

/* GLU makes no strips or fans for a caller that listens for edge flags. */
static void CALLBACK ignore_edge_flag(GLboolean flag)
{
    (void)flag;
}

static void run(HMODULE library, GLUtesselator *tessellator, const struct rf_wgl_outline *outline,
                struct job *job)
{
    GLU(TessCallback)(tessellator, GLU_TESS_VERTEX_DATA, (void *)add_corner);
    GLU(TessCallback)(tessellator, GLU_TESS_COMBINE_DATA, (void *)add_crossing);
    GLU(TessCallback)(tessellator, GLU_TESS_EDGE_FLAG, (void *)ignore_edge_flag);
    GLU(TessProperty)(tessellator, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_NONZERO);
    GLU(TessNormal)(tessellator, 0, 0, 1);
    GLU(TessBeginPolygon)(tessellator, job);
    for (size_t i = 0; i < outline->loops.count; i++) {
        const struct rf_wgl_loop loop = outline->loops.items[i];
        GLU(TessBeginContour)(tessellator);
        for (size_t j = 0; j < loop.count; j++) {
            struct rf_wgl_point *point = &outline->points.items[loop.first + j];
            GLU(TessVertex)(tessellator, (GLdouble *)point, point);
        }
        GLU(TessEndContour)(tessellator);
    }
    GLU(TessEndPolygon)(tessellator);
}

bool rf_wgl_triangulate(struct rf_wgl_call *call, const struct rf_wgl_outline *outline,
                        rf_wgl_corners *corners)
{
    static HMODULE library;
    if (!library)
        library = LoadLibraryW(L"glu32.dll");
    if (!library || !GLU(TessBeginPolygon))
        return rf_wgl_fail(call, ERROR_MOD_NOT_FOUND, "glu32.dll is missing, or older than 1.2");
    GLUtesselator *tessellator = GLU(NewTess)();
    if (!tessellator)
        return rf_wgl_out_of_memory(call);
    struct job job = {.corners = corners};
    run(library, tessellator, outline, &job);
    GLU(DeleteTess)(tessellator);
    for (size_t i = 0; i < job.crossings.count; i++)
        free(job.crossings.items[i]);
    free(job.crossings.items);
    return !job.failed || rf_wgl_out_of_memory(call);
}
