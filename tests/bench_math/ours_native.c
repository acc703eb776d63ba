// An inline function is compiled with its caller's flags, so these are timed with the peers' too.
#include "work.h"

uint32_t native_product(const work *w) {
    clip_mat4 *products = w->out;
    for (size_t i = 0; i < w->count; i++) {
        products[i] = clip_mat4_mul(w->matrices[i], w->matrices[i + 1]);
        ONE_AT_A_TIME();
    }
    return w->count;
}

uint32_t native_float_inverse(const work *w) {
    clip_mat4 *out = w->out;
    for (size_t i = 0; i < w->count; i++) {
        out[i] = clip_mat4_inverse_fast(w->matrices[i]);
        ONE_AT_A_TIME();
    }
    return w->count;
}
