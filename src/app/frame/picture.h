// A picture that has been read back from a device.
#ifndef APP_FRAME_PICTURE_H
#define APP_FRAME_PICTURE_H

#include <clipspace/core/error.h>
#include <clipspace/render/frame.h>

// Start one zeroed. Its buffers are made when first read into, and kept while the size stays.
typedef struct picture {
    uint32_t width, height;
    clip_color *colors; // Top row first.
    float *depths;
} picture;

static inline size_t picture_area(const picture *p) {
    return (size_t)p->width * p->height;
}

// Makes room for the colours, and for the depths if they are wanted.
bool picture_resize(picture *p, uint32_t width, uint32_t height, bool with_depths,
                    clip_error *error);
void picture_free(picture *p);

#endif
