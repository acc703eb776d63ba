// Stands in for the back end in a build without libepoxy.
#include "opengl.h"

#include <clipspace/core/platform/advice.h>

#include <stddef.h>

clip_renderer *clip_opengl_create(const clip_opengl_desc *desc, clip_error *error) {
    (void)desc;
    clip_fail(error, CLIP_ERROR_UNSUPPORTED, "this build has no OpenGL; " CLIP_ADVICE_EPOXY);
    return NULL;
}
