#include "frame/picture.h"

#include <stdlib.h>

bool picture_resize(picture *p, uint32_t width, uint32_t height, bool with_depths,
                    clip_error *error) {
    if (p->width != width || p->height != height) {
        picture_free(p);
        p->width = width;
        p->height = height;
    }
    p->colors = p->colors ? p->colors : malloc(picture_area(p) * sizeof *p->colors);
    p->depths = p->depths || !with_depths ? p->depths : malloc(picture_area(p) * sizeof *p->depths);
    if (!p->colors || (with_depths && !p->depths)) {
        clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for a picture of %ux%u", width,
                  height);
        return false;
    }
    return true;
}

void picture_free(picture *p) {
    free(p->colors);
    free(p->depths);
    p->colors = NULL;
    p->depths = NULL;
}
