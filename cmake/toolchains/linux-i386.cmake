set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR i686)
set(CMAKE_LIBRARY_ARCHITECTURE i386-linux-gnu)
# SSE2, because the x87 unit rounds differently, and in whatever mode the program left it.
set(CMAKE_C_FLAGS_INIT "-m32 -msse2 -mfpmath=sse")
set(ENV{PKG_CONFIG_LIBDIR} /usr/lib/i386-linux-gnu/pkgconfig:/usr/share/pkgconfig)
