// Places in doubles, and moving floats from one origin to another.
#include <clipspace/math/precise.h>
#include <clipspace/math/volume.h>

#include "wide.h"

static float round_down(double value) {
    const float nearest = (float)value;
    return nearest > value ? nextafterf(nearest, -INFINITY) : nearest;
}

clip_box clip_dbox_relative(clip_dbox box, clip_dvec3 origin) {
    const clip_dvec3 min = clip_dvec3_sub(box.min, origin), max = clip_dvec3_sub(box.max, origin);
    if (!(min.x <= max.x && min.y <= max.y && min.z <= max.z)) {
        return clip_box_empty();
    }
    return (clip_box){{round_down(min.x), round_down(min.y), round_down(min.z)},
                      {-round_down(-max.x), -round_down(-max.y), -round_down(-max.z)}};
}

clip_dbox clip_dbox_absolute(clip_box box, clip_dvec3 origin) {
    return (clip_dbox){clip_dvec3_absolute(box.min, origin), clip_dvec3_absolute(box.max, origin)};
}

clip_dvec3 clip_mat4_mul_dpoint(clip_mat4 m, clip_dvec3 point) {
    const clip_dvec3 x = clip_dvec3_scale(mat4_axis(&m, 0), point.x);
    const clip_dvec3 y = clip_dvec3_scale(mat4_axis(&m, 1), point.y);
    const clip_dvec3 z = clip_dvec3_scale(mat4_axis(&m, 2), point.z);
    return clip_dvec3_add(clip_dvec3_add(x, y), clip_dvec3_add(z, mat4_axis(&m, 3)));
}

clip_dvec3 clip_transform_dpoint(clip_transform t, clip_dvec3 point) {
    const clip_dvec3 scaled = {point.x * t.scale.x, point.y * t.scale.y, point.z * t.scale.z};
    const clip_dvec3 axis = {t.rotation.x, t.rotation.y, t.rotation.z};
    const double w = t.rotation.w, norm = clip_dvec3_dot(axis, axis) + w * w;
    const clip_dvec3 across =
        clip_dvec3_scale(clip_dvec3_cross(axis, scaled), fabs(norm - 1) < 1e-5 ? 2 / norm : 2);
    const clip_dvec3 turn =
        clip_dvec3_add(clip_dvec3_scale(across, w), clip_dvec3_cross(axis, across));
    return clip_dvec3_absolute(t.translation, clip_dvec3_add(scaled, turn));
}

clip_mat4 clip_view_rebase(clip_mat4 view_from_world, clip_dvec3 from, clip_dvec3 to) {
    const clip_dvec3 shift = clip_dvec3_sub(to, from);
    for (int row = 0; row < 4; row++) {
        const clip_vec4 r = clip_mat4_row(view_from_world, row);
        view_from_world.m[3][row] = (float)(r.w + clip_dvec3_dot(widen(clip_vec4_xyz(r)), shift));
    }
    return view_from_world;
}

clip_plane clip_plane_rebase(clip_plane plane, clip_dvec3 from, clip_dvec3 to) {
    plane.d = (float)(plane.d + clip_dvec3_dot(widen(plane.normal), clip_dvec3_sub(to, from)));
    return plane;
}
