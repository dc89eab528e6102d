/* The WGL functions. rf_wgl_Name implements wglName, and its EXT forerunner if it has one. */
#pragma once

#include "call.h"

/* Those of extensions, which wglGetProcAddress hands out. opengl32.def.in lists the others. */
const char *WINAPI rf_wgl_GetExtensionsStringARB(HDC dc);
const char *WINAPI rf_wgl_GetExtensionsStringEXT(void);

BOOL WINAPI rf_wgl_GetPixelFormatAttribivARB(HDC dc, int format, int plane, UINT count,
                                             const int *attributes, int *values);
BOOL WINAPI rf_wgl_GetPixelFormatAttribfvARB(HDC dc, int format, int plane, UINT count,
                                             const int *attributes, FLOAT *values);
BOOL WINAPI rf_wgl_ChoosePixelFormatARB(HDC dc, const int *integers, const FLOAT *floats,
                                        UINT capacity, int *formats, UINT *count);

HGLRC WINAPI rf_wgl_CreateContextAttribsARB(HDC dc, HGLRC share, const int *attributes);
BOOL WINAPI rf_wgl_MakeContextCurrentARB(HDC draw, HDC read, HGLRC context);
HDC WINAPI rf_wgl_GetCurrentReadDCARB(void);

HPBUFFERARB WINAPI rf_wgl_CreatePbufferARB(HDC dc, int format, int width, int height,
                                           const int *attributes);
HDC WINAPI rf_wgl_GetPbufferDCARB(HPBUFFERARB handle);
int WINAPI rf_wgl_ReleasePbufferDCARB(HPBUFFERARB handle, HDC dc);
BOOL WINAPI rf_wgl_DestroyPbufferARB(HPBUFFERARB handle);
BOOL WINAPI rf_wgl_QueryPbufferARB(HPBUFFERARB handle, int attribute, int *value);
BOOL WINAPI rf_wgl_SetPbufferAttribARB(HPBUFFERARB handle, const int *attributes);
BOOL WINAPI rf_wgl_BindTexImageARB(HPBUFFERARB pbuffer, int buffer);
BOOL WINAPI rf_wgl_ReleaseTexImageARB(HPBUFFERARB pbuffer, int buffer);

BOOL WINAPI rf_wgl_SwapIntervalEXT(int interval);
int WINAPI rf_wgl_GetSwapIntervalEXT(void);
void WINAPI rf_wgl_AddSwapHintRectWIN(GLint x, GLint y, GLsizei width, GLsizei height);

void *WINAPI rf_wgl_AllocateMemoryNV(GLsizei size, GLfloat read_frequency, GLfloat write_frequency,
                                     GLfloat priority);
void WINAPI rf_wgl_FreeMemoryNV(void *pointer);

/* And those that other files here call. */
HGLRC WINAPI rf_wgl_CreateContext(HDC dc);
HDC WINAPI rf_wgl_GetCurrentDC(void);
BOOL WINAPI rf_wgl_SwapBuffers(HDC dc);
