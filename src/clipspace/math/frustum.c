// The clip volume, seen from clip space and from the world.
#include <clipspace/math/frustum.h>

#include "wide.h"

// A side of the clip volume, as the plane that keeps the points where dot(plane, clip) >= 0.
static clip_dvec4 side_in_clip_space(int side, clip_convention convention) {
    const double up = clip_ndc_top(convention);
    const double away = convention.reversed ? -1 : 1;
    const clip_dvec4 sides[CLIP_SIDE_COUNT] = {
        [CLIP_SIDE_LEFT] = {1, 0, 0, 1},
        [CLIP_SIDE_RIGHT] = {-1, 0, 0, 1},
        [CLIP_SIDE_BOTTOM] = {0, up, 0, 1},
        [CLIP_SIDE_TOP] = {0, -up, 0, 1},
        [CLIP_SIDE_NEAR] = {0, 0, away, -away * clip_ndc_near(convention)},
        [CLIP_SIDE_FAR] = {0, 0, -away, away * clip_ndc_far(convention)},
    };
    return sides[side];
}

uint32_t clip_outcode(clip_vec4 clip, clip_convention convention) {
    uint32_t code = 0;
    for (int side = 0; side < CLIP_SIDE_COUNT; side++) {
        const clip_dvec4 plane = side_in_clip_space(side, convention);
        if (!(clip_dvec3_dot(dvec4_xyz(plane), widen(clip_vec4_xyz(clip))) + plane.w * clip.w >=
              0)) {
            code |= 1u << side;
        }
    }
    return code;
}

// `noise` is how much of the w row may be left in a normal by rounding alone.
static clip_frustum extract(clip_dmat4 clip_from_world, clip_convention convention, double noise) {
    clip_frustum frustum;
    const double *w_row = clip_from_world.rows[3];
    const double w_size = clip_dvec3_length((clip_dvec3){w_row[0], w_row[1], w_row[2]});
    for (int side = 0; side < CLIP_SIDE_COUNT; side++) {
        // A plane is a row vector, so it goes from clip space to the world by plane * matrix.
        const clip_dvec4 s = side_in_clip_space(side, convention);
        const clip_dmat4 product =
            clip_dmat4_mul((clip_dmat4){{{s.x, s.y, s.z, s.w}}}, clip_from_world);
        const double *plane = product.rows[0];
        const clip_dvec3 normal = {plane[0], plane[1], plane[2]};
        const double length = clip_dvec3_length(normal);
        if (length > noise * fabs(s.w) * w_size && clip_is_finite(length) &&
            fits_float(plane[3] / length)) {
            frustum.planes[side] = (clip_plane){narrow(clip_dvec3_scale(normal, 1 / length)),
                                                (float)(plane[3] / length)};
        } else {
            frustum.planes[side] = (clip_plane){{0, 0, 0}, FLT_MAX};
        }
    }
    return frustum;
}

clip_frustum clip_frustum_from_matrix(clip_mat4 clip_from_world, clip_convention convention) {
    return extract(clip_dmat4_widen(clip_from_world), convention, 32 * FLT_EPSILON);
}

clip_frustum clip_frustum_from_view(clip_mat4 view_from_world, clip_mat4 clip_from_view,
                                    clip_convention convention) {
    return extract(
        clip_dmat4_mul(clip_dmat4_widen(clip_from_view), clip_dmat4_widen(view_from_world)),
        convention, CLIP_NOISE);
}

clip_corners clip_frustum_corners(clip_mat4 view_from_world, clip_mat4 clip_from_view,
                                  clip_convention convention) {
    clip_way_back back;
    if (!clip_way_back_find(view_from_world, clip_from_view, &back)) {
        return (clip_corners){.ok = false};
    }
    clip_corners found = {.ok = true};
    for (int i = 0; i < 8; i++) {
        const clip_dvec4 ndc = {i & 1 ? 1 : -1,
                                i & 2 ? clip_ndc_top(convention) : -clip_ndc_top(convention),
                                i & 4 ? clip_ndc_far(convention) : clip_ndc_near(convention), 1};
        const clip_dvec4 world = clip_way_back_apply(&back, ndc);
        clip_dvec3 direction = dvec4_xyz(world);
        const clip_vec3_result point =
            world.w > 0 ? narrow_checked(clip_dvec3_scale(direction, 1 / world.w))
                        : (clip_vec3_result){.ok = false};
        dvec3_normalize(&direction);
        found.corners[i] = point.ok ? clip_point(point.value) : clip_direction(narrow(direction));
    }
    return found;
}

bool clip_frustum_test_sphere(const clip_frustum *frustum, clip_sphere sphere) {
    for (int side = 0; side < CLIP_SIDE_COUNT; side++) {
        if (!(clip_plane_distance(frustum->planes[side], sphere.center) >= -sphere.radius)) {
            return false;
        }
    }
    return true;
}

clip_overlap clip_frustum_test_box(const clip_frustum *frustum, clip_box box) {
    if (clip_box_is_empty(box)) {
        return CLIP_OUTSIDE;
    }
    const clip_vec3 center = clip_box_center(box);
    const clip_vec3 half = clip_vec3_sub(box.max, center);
    bool inside = true;
    for (int side = 0; side < CLIP_SIDE_COUNT; side++) {
        const clip_vec3 n = frustum->planes[side].normal;
        const float reach = fabsf(n.x) * half.x + fabsf(n.y) * half.y + fabsf(n.z) * half.z;
        const float distance = clip_plane_distance(frustum->planes[side], center);
        if (distance < -reach) {
            return CLIP_OUTSIDE;
        }
        inside = inside && distance >= reach;
    }
    return inside ? CLIP_INSIDE : CLIP_CROSSING;
}
