// Opens shared libraries on demand.
#include "posix.h"

#include "library.h"

#include <dlfcn.h>

clip_function clip_library_function(const char *library, const char *name) {
    void *handle = dlopen(library, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    if (!handle) {
        return NULL;
    }
    // POSIX allows this conversion, for which C has no cast.
    const union {
        void *address;
        clip_function function;
    } found = {dlsym(handle, name)};
    dlclose(handle);
    return found.function;
}
