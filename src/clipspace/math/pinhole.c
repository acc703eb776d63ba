// Lenses from angles and from intrinsics, and jitter.
#include <clipspace/math/pinhole.h>
#include <clipspace/math/view.h>

static double edge_at(double angle) {
    return fabs(angle) < CLIP_PI / 2 ? tan(angle) : INFINITY;
}

clip_lens clip_lens_from_angles(double left, double right, double down, double up, double z_near,
                                double z_far) {
    return (clip_lens){CLIP_LENS_PERSPECTIVE, edge_at(left), edge_at(right), edge_at(down),
                       edge_at(up),           z_near,        z_far};
}

clip_lens clip_lens_from_intrinsics(clip_intrinsics intrinsics, double width, double height,
                                    double z_near, double z_far) {
    clip_lens lens = {.kind = CLIP_LENS_PERSPECTIVE, .z_near = z_near, .z_far = z_far};
    if (width > 0 && height > 0) {
        // The picture's edges lie half a pixel beyond the centres of its outermost pixels.
        const double x = intrinsics.cx + 0.5, y = intrinsics.cy + 0.5;
        lens.left = -x / intrinsics.fx;
        lens.right = (width - x) / intrinsics.fx;
        lens.bottom = (y - height) / intrinsics.fy;
        lens.top = y / intrinsics.fy;
    }
    return lens;
}

clip_intrinsics clip_lens_intrinsics(clip_lens lens, double width, double height) {
    if (lens.kind != CLIP_LENS_PERSPECTIVE || clip_lens_problem(lens)) {
        return (clip_intrinsics){0, 0, 0, 0};
    }
    const double fx = width / (lens.right - lens.left), fy = height / (lens.top - lens.bottom);
    return (clip_intrinsics){fx, fy, -lens.left * fx - 0.5, lens.top * fy - 0.5};
}

clip_mat4 clip_view_from_opencv(clip_mat4 camera_from_world, clip_handedness handedness) {
    for (int column = 0; column < 4; column++) {
        camera_from_world.m[column][1] = 0 - camera_from_world.m[column][1];
    }
    return clip_view_convert(camera_from_world, CLIP_LEFT_HANDED, handedness);
}

clip_lens clip_lens_jitter(clip_lens lens, clip_vec2 pixels, double width, double height) {
    const double across = pixels.x * (lens.right - lens.left) / width;
    const double upwards = pixels.y * (lens.top - lens.bottom) / height;
    lens.left -= across;
    lens.right -= across;
    lens.bottom += upwards;
    lens.top += upwards;
    return lens;
}

// The digits of `index`, mirrored about the point.
static double radical_inverse(uint64_t index, uint32_t base) {
    double sum = 0, weight = 1;
    for (; index > 0; index /= base) {
        weight /= base;
        sum += weight * (double)(index % base);
    }
    return sum;
}

clip_vec2 clip_jitter_offset(uint32_t frame) {
    const uint64_t index = (uint64_t)frame + 1; // Index 0 is the pixel's corner.
    return clip_v2((float)(radical_inverse(index, 2) - 0.5),
                   (float)(radical_inverse(index, 3) - 0.5));
}
