// cglm's inverse in a program built with no special flags, to set beside ours in the same program.
#include "work.h"

#include <cglm/cglm.h>

// cglm does not take its input as const, although it does not write to it.
#pragma GCC diagnostic ignored "-Wcast-qual"

uint32_t portable_cglm_inverse(const work *w) {
    mat4 *out = w->out;
    for (size_t i = 0; i < w->count; i++) {
        glm_mat4_inv((vec4 *)w->matrices[i].m, out[i]);
        ONE_AT_A_TIME();
    }
    return w->count;
}
