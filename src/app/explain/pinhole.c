// The row that gives w is the gaze. Taking it out of the other two leaves the camera's right and
// down directions, and what was taken out is the centre: an RQ decomposition, by Gram and Schmidt.
#include "explain/pinhole.h"

#include "cli/text.h"
#include "explain/analysis.h"

static double determinant3(estimate4 a, estimate4 b, estimate4 c) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3, k = (i + 2) % 3;
        sum += a.e[i].value * (b.e[j].value * c.e[k].value - b.e[k].value * c.e[j].value);
    }
    return sum;
}

// Takes the share of the unit vector `axis` out of `row`, and returns it.
static double take_out(estimate4 *row, estimate4 axis) {
    const double share = dot3(*row, axis).value;
    *row = difference(*row, scaled(axis, exactly(share)));
    return share;
}

// Makes `row` a unit vector, and returns its length.
static double take_length(estimate4 *row) {
    const double length = length3(*row).value;
    *row = scaled(*row, exactly(length > 0 ? 1 / length : 0));
    return length;
}

// A model matrix or a lens in clip space has nothing like these proportions.
static bool is_in_pixels(const pinhole_camera *camera) {
    const clip_intrinsics k = camera->intrinsics;
    const double focal = fmax(k.fx, k.fy), least = fmin(k.cx, k.cy), most = fmax(k.cx, k.cy);
    return focal < 1e6 && fmin(k.fx, k.fy) >= fmax(16, focal / 2) && least >= 8 &&
           most <= 6 * focal && most <= 8 * least && fabs(camera->skew) <= 0.05 * focal;
}

static bool has_square_axes(const estimated_matrix *m) {
    const estimate4 x = column_of(m, 0), y = column_of(m, 1), z = column_of(m, 2);
    return perpendicular(x, y) && perpendicular(x, z) && perpendicular(y, z);
}

bool read_pinhole(const estimated_matrix *m, pinhole_camera *camera) {
    const bool affine = is_zero3(m->rows[3]);
    estimate4 x = m->rows[0], y = m->rows[1], w = m->rows[affine ? 2 : 3];
    const double volume = determinant3(x, y, w);
    if (volume == 0 || (affine && has_square_axes(m))) {
        return false;
    }
    *camera = (pinhole_camera){.has_depth = !affine && !is_zero3(m->rows[2])};
    // Any multiple is the same camera, and R is no mirror. A depth row fixes the sign instead.
    const double sign = volume < 0 && !camera->has_depth ? -1 : 1;
    const double length = length3(w).value;
    camera->multiple = sign * (could_be(length3(w), 1) ? 1 : length);
    x = scaled(x, exactly(sign / length));
    y = scaled(y, exactly(sign / length));
    w = scaled(w, exactly(sign / length));
    clip_intrinsics *k = &camera->intrinsics;
    k->cx = take_out(&x, w);
    k->cy = take_out(&y, w);
    k->fy = take_length(&y);
    const double noise = 4 * dot3(x, y).error + 1e-5 * k->fy;
    camera->skew = take_out(&x, y);
    camera->skew = fabs(camera->skew) <= noise ? 0 : camera->skew;
    k->fx = take_length(&x);
    estimated_matrix view = {{x, y, w, {{[3] = {1, 0}}}}};
    const double distance = length3(column_of(&view, 3)).value;
    for (int i = 0; i < 12; i++) {
        double *entry = &view.rows[i / 4].e[i % 4].value;
        *entry = fabs(*entry) < 2e-6 * (i % 4 == 3 ? distance : 1) ? 0 : *entry; // Only rounding.
        camera->has_view |= fabs(fabs(*entry) - (i / 4 == i % 4)) > 1e-9;
    }
    camera->view = rounded_matrix(&view);
    return is_in_pixels(camera);
}

picture_size likely_size(clip_intrinsics k) {
    static const picture_size common[] = {
        {256, 192},   {320, 240},   {512, 512},   {640, 360},   {640, 480},   {752, 480},
        {800, 600},   {800, 800},   {848, 480},   {1024, 768},  {1024, 1024}, {1242, 375},
        {1280, 720},  {1280, 800},  {1280, 960},  {1280, 1024}, {1600, 900},  {1600, 1200},
        {1920, 1080}, {1920, 1200}, {1920, 1440}, {2048, 1536}, {3840, 2160}, {4032, 3024},
    };
    const double width = 2 * k.cx + 0.5, height = 2 * k.cy + 0.5;
    picture_size best = {(uint32_t)(2 * round(width / 2)), (uint32_t)(2 * round(height / 2))};
    const bool exact = k.cx * 2 == round(k.cx * 2) && k.cy * 2 == round(k.cy * 2);
    double least = exact ? 0.01 : 0.08; // A calibrated centre is off by a few percent.
    for (size_t i = 0; i < COUNT_OF(common); i++) {
        const double miss =
            fmax(fabs(width / common[i].width - 1), fabs(height / common[i].height - 1));
        if (miss < least) {
            least = miss;
            best = common[i];
        }
    }
    return best;
}

clip_mat4 pinhole_projection(const pinhole_camera *camera, clip_lens lens,
                             clip_convention convention) {
    clip_mat4 m = clip_projection(lens, convention);
    // OpenCV's Y is the opposite of view space's.
    m.m[1][0] = 0 - (float)(m.m[0][0] * camera->skew / camera->intrinsics.fx);
    return m;
}
