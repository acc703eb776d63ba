// Planes, boxes, spheres and rays.
#include <clipspace/math/volume.h>

#include "wide.h"

static const clip_hit MISS = {.hit = false};

static clip_plane unit_plane(clip_dvec3 normal, double d) {
    const double length = clip_dvec3_length(normal);
    if (!dvec3_normalize(&normal) || !fits_float(d / length)) {
        return (clip_plane){{0, 0, 0}, 0};
    }
    return (clip_plane){narrow(normal), (float)(d / length)};
}

clip_plane clip_plane_through(clip_vec3 point, clip_vec3 normal) {
    return unit_plane(widen(normal), -clip_dvec3_dot(widen(normal), widen(point)));
}

clip_plane clip_plane_normalize(clip_plane plane) {
    return unit_plane(widen(plane.normal), plane.d);
}

clip_plane clip_plane_transform(clip_plane plane, clip_mat4 m) {
    clip_dmat4 inverse_transpose;
    if (!clip_dmat4_invert(clip_dmat4_widen(clip_mat4_transpose(m)), &inverse_transpose)) {
        return (clip_plane){{0, 0, 0}, 0};
    }
    const clip_vec3 n = plane.normal;
    const clip_dvec4 moved =
        clip_dmat4_apply(&inverse_transpose, (clip_dvec4){n.x, n.y, n.z, plane.d});
    return unit_plane(dvec4_xyz(moved), moved.w);
}

clip_box clip_box_transform(clip_box box, clip_mat4 m) {
    if (clip_box_is_empty(box)) {
        return clip_box_empty();
    }
    // Each column adds its least and its greatest contribution (Arvo).
    const float least[3] = {box.min.x, box.min.y, box.min.z};
    const float most[3] = {box.max.x, box.max.y, box.max.z};
    const clip_vec3 offset = clip_vec4_xyz(clip_mat4_column(m, 3));
    clip_box moved = {offset, offset};
    for (int i = 0; i < 3; i++) {
        const clip_vec3 axis = clip_vec4_xyz(clip_mat4_column(m, i));
        const clip_vec3 a = clip_vec3_scale(axis, least[i]);
        const clip_vec3 b = clip_vec3_scale(axis, most[i]);
        moved.min = clip_vec3_add(moved.min, clip_vec3_min(a, b));
        moved.max = clip_vec3_add(moved.max, clip_vec3_max(a, b));
    }
    return moved;
}

clip_sphere clip_box_sphere(clip_box box) {
    const float radius =
        clip_box_is_empty(box) ? -INFINITY : clip_vec3_length(clip_box_size(box)) / 2;
    return (clip_sphere){clip_box_center(box), radius};
}

clip_sphere clip_sphere_transform(clip_sphere sphere, clip_mat4 m) {
    const clip_dvec3 x = mat4_axis(&m, 0);
    const clip_dvec3 y = mat4_axis(&m, 1);
    const clip_dvec3 z = mat4_axis(&m, 2);
    // The longest column is not enough under a shear. The greatest stretch squared is the largest
    // eigenvalue of transpose(m) * m, which is at most its greatest row sum
    // (Gershgorin).
    const double xy = fabs(clip_dvec3_dot(x, y));
    const double xz = fabs(clip_dvec3_dot(x, z));
    const double yz = fabs(clip_dvec3_dot(y, z));
    const double sums[3] = {clip_dvec3_dot(x, x) + xy + xz, clip_dvec3_dot(y, y) + xy + yz,
                            clip_dvec3_dot(z, z) + xz + yz};
    double greatest = sums[0] > sums[1] ? sums[0] : sums[1];
    greatest = greatest > sums[2] ? greatest : sums[2];
    const float radius =
        sphere.radius < 0 ? sphere.radius : (float)(sphere.radius * sqrt(greatest));
    return (clip_sphere){clip_mat4_mul_point(m, sphere.center), radius};
}

clip_ray clip_ray_transform(clip_ray ray, clip_mat4 m) {
    return (clip_ray){clip_mat4_mul_point(m, ray.origin),
                      clip_mat4_mul_direction(m, ray.direction)};
}

static clip_hit hit_at(double t, double u, double v) {
    return t >= 0 && fits_float(t) ? (clip_hit){(float)t, (float)u, (float)v, true} : MISS;
}

// Narrows [*enter, *leave] to where the ray is between two parallel faces. False if nothing is
// left.
static bool cross_slab(double origin, double direction, double least, double most, double *enter,
                       double *leave) {
    if (direction == 0) {
        return origin >= least && origin <= most;
    }
    const double first = ((direction > 0 ? least : most) - origin) / direction;
    const double last = ((direction > 0 ? most : least) - origin) / direction;
    // Written so that a NaN is passed on, and ends in a miss.
    *enter = first < *enter ? *enter : first;
    *leave = last > *leave ? *leave : last;
    return *enter <= *leave;
}

clip_hit clip_ray_box(clip_ray ray, clip_box box) {
    double enter = 0;
    double leave = INFINITY;
    const bool crosses =
        !clip_box_is_empty(box) &&
        cross_slab(ray.origin.x, ray.direction.x, box.min.x, box.max.x, &enter, &leave) &&
        cross_slab(ray.origin.y, ray.direction.y, box.min.y, box.max.y, &enter, &leave) &&
        cross_slab(ray.origin.z, ray.direction.z, box.min.z, box.max.z, &enter, &leave);
    return crosses ? hit_at(enter, 0, 0) : MISS;
}

clip_hit clip_ray_triangle(clip_ray ray, clip_vec3 a, clip_vec3 b, clip_vec3 c) {
    const clip_dvec3 direction = widen(ray.direction);
    const clip_dvec3 to_a = clip_dvec3_sub(widen(a), widen(ray.origin));
    const clip_dvec3 to_b = clip_dvec3_sub(widen(b), widen(ray.origin));
    const clip_dvec3 to_c = clip_dvec3_sub(widen(c), widen(ray.origin));
    // Each weight depends on one edge alone and changes only its sign when the edge is reversed, so
    // no ray slips between two triangles that share it.
    const double of_a = clip_dvec3_dot(direction, clip_dvec3_cross(to_b, to_c));
    const double of_b = clip_dvec3_dot(direction, clip_dvec3_cross(to_c, to_a));
    const double of_c = clip_dvec3_dot(direction, clip_dvec3_cross(to_a, to_b));
    const bool within =
        (of_a >= 0 && of_b >= 0 && of_c >= 0) || (of_a <= 0 && of_b <= 0 && of_c <= 0);
    const double sum = of_a + of_b + of_c;
    if (!within || sum == 0) {
        return MISS;
    }
    const clip_dvec3 normal =
        clip_dvec3_cross(clip_dvec3_sub(widen(b), widen(a)), clip_dvec3_sub(widen(c), widen(a)));
    const double approach = clip_dvec3_dot(normal, direction);
    return approach == 0 ? MISS
                         : hit_at(clip_dvec3_dot(normal, to_a) / approach, of_b / sum, of_c / sum);
}

clip_hit clip_ray_plane(clip_ray ray, clip_plane plane) {
    const double height = clip_dvec3_dot(widen(plane.normal), widen(ray.origin)) + plane.d;
    const double approach = -clip_dvec3_dot(widen(plane.normal), widen(ray.direction));
    return approach == 0 ? MISS : hit_at(height / approach, 0, 0);
}

clip_box clip_box_grow(clip_box box, float margin) {
    const clip_vec3 step = clip_v3(margin, margin, margin);
    const clip_box grown = {clip_vec3_sub(box.min, step), clip_vec3_add(box.max, step)};
    return clip_box_is_empty(box) || clip_box_is_empty(grown) ? clip_box_empty() : grown;
}

bool clip_box_contains_point(clip_box box, clip_vec3 point) {
    return !clip_box_is_empty((clip_box){box.min, point}) &&
           !clip_box_is_empty((clip_box){point, box.max});
}

bool clip_box_contains_box(clip_box outer, clip_box inner) {
    return clip_box_is_empty(inner) ||
           (clip_box_contains_point(outer, inner.min) && clip_box_contains_point(outer, inner.max));
}

bool clip_box_overlaps_box(clip_box a, clip_box b) {
    return !clip_box_is_empty(clip_box_intersection(a, b));
}

bool clip_box_overlaps_sphere(clip_box box, clip_sphere sphere) {
    const clip_vec3 nearest = clip_box_closest_point(box, sphere.center);
    return !clip_box_is_empty(box) && clip_vec3_distance(nearest, sphere.center) <= sphere.radius;
}

clip_hit clip_ray_sphere(clip_ray ray, clip_sphere sphere) {
    const clip_dvec3 to_center = clip_dvec3_sub(widen(sphere.center), widen(ray.origin));
    if (clip_dvec3_length(to_center) <= sphere.radius) {
        return (clip_hit){.hit = true};
    }
    // Measured from the ray's nearest point, since the quadratic formula loses a small, far sphere.
    const clip_dvec3 direction = widen(ray.direction);
    const double square = clip_dvec3_dot(direction, direction);
    const double nearest = clip_dvec3_dot(to_center, direction) / square;
    const double miss =
        clip_dvec3_length(clip_dvec3_sub(to_center, clip_dvec3_scale(direction, nearest)));
    if (!(nearest > 0 && fits_float(nearest) && miss <= sphere.radius)) {
        return (clip_hit){.hit = false};
    }
    const double half_chord = sqrt((sphere.radius - miss) * (sphere.radius + miss) / square);
    return (clip_hit){.t = (float)(nearest - half_chord), .hit = true};
}
