// Private: shared libraries that are opened only when first needed, so that they add nothing to
// the start of every program.
#ifndef CLIPSPACE_CORE_PLATFORM_LIBRARY_H
#define CLIPSPACE_CORE_PLATFORM_LIBRARY_H

// Cast it to the function's real type before calling it.
typedef void (*clip_function)(void);

// A function of the library with this file name, which is opened and stays open. Null if either is
// missing. It exists only where shared libraries are .so files; elsewhere the build links them.
clip_function clip_library_function(const char *library, const char *name);

#endif
