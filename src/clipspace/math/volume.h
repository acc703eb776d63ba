// Planes, boxes, spheres and rays.
#ifndef CLIPSPACE_MATH_VOLUME_H
#define CLIPSPACE_MATH_VOLUME_H

#include <clipspace/math/mat4.h>

// The plane through a point, with the inside where `normal` points. Like the next two it returns a
// unit normal, or all zero where there is no plane.
CLIP_API clip_plane clip_plane_through(clip_vec3 point, clip_vec3 normal);
CLIP_API clip_plane clip_plane_normalize(clip_plane plane);

// The plane transformed by m, with the same points inside. m may be a projection, which gives a
// user clip plane in clip space.
CLIP_API clip_plane clip_plane_transform(clip_plane plane, clip_mat4 m);

// Positive inside. A true distance if the normal has unit length.
static inline float clip_plane_distance(clip_plane plane, clip_vec3 point) {
    return clip_vec3_dot(plane.normal, point) + plane.d;
}

// An empty box. Start from it when adding points or boxes.
static inline clip_box clip_box_empty(void) {
    const clip_box box = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
    return box;
}

// Whether it holds no point. A box round a single point is not empty.
static inline bool clip_box_is_empty(clip_box box) {
    return !(box.min.x <= box.max.x && box.min.y <= box.max.y && box.min.z <= box.max.z);
}

// The smallest box round both. An empty box is ignored only if it is exactly clip_box_empty().
static inline clip_box clip_box_union(clip_box a, clip_box b) {
    const clip_box box = {clip_vec3_min(a.min, b.min), clip_vec3_max(a.max, b.max)};
    return box;
}

// The smallest box round a box and a point.
static inline clip_box clip_box_add_point(clip_box box, clip_vec3 point) {
    const clip_box grown = {clip_vec3_min(point, box.min), clip_vec3_max(point, box.max)};
    return grown;
}

// The middle, and max - min. Both are zero for an empty box.
static inline clip_vec3 clip_box_center(clip_box box) {
    return clip_box_is_empty(box) ? clip_v3(0, 0, 0) : clip_vec3_lerp(box.min, box.max, 0.5f);
}

static inline clip_vec3 clip_box_size(clip_box box) {
    return clip_box_is_empty(box) ? clip_v3(0, 0, 0) : clip_vec3_sub(box.max, box.min);
}

// Corner 0 to 7: bits 0, 1 and 2 choose the greater x, y and z.
static inline clip_vec3 clip_box_corner(clip_box box, int index) {
    return clip_v3(index & 1 ? box.max.x : box.min.x, index & 2 ? box.max.y : box.min.y,
                   index & 4 ? box.max.z : box.min.z);
}

// The box that both hold, which is clip_box_empty() if they do not meet.
static inline clip_box clip_box_intersection(clip_box a, clip_box b) {
    const clip_box box = {clip_vec3_max(a.min, b.min), clip_vec3_min(a.max, b.max)};
    return clip_box_is_empty(box) ? clip_box_empty() : box;
}

// The box with every face moved outwards by `margin`. An empty box stays empty.
CLIP_API clip_box clip_box_grow(clip_box box, float margin);

// The point of a box that is nearest to `point`. The box must not be empty.
static inline clip_vec3 clip_box_closest_point(clip_box box, clip_vec3 point) {
    return clip_vec3_clamp(point, box.min, box.max);
}

// Touching counts in these tests. An empty box overlaps nothing and lies within every box.
CLIP_API bool clip_box_contains_point(clip_box box, clip_vec3 point);
CLIP_API bool clip_box_contains_box(clip_box outer, clip_box inner);
CLIP_API bool clip_box_overlaps_box(clip_box a, clip_box b);
CLIP_API bool clip_box_overlaps_sphere(clip_box box, clip_sphere sphere);

// The smallest box round a box under an affine matrix. An empty box stays empty.
CLIP_API clip_box clip_box_transform(clip_box box, clip_mat4 m);

// The sphere through a box's corners. An empty box gives a radius of -INFINITY, which is always
// culled.
CLIP_API clip_sphere clip_box_sphere(clip_box box);

// A sphere round a sphere under an affine matrix, shears included; the smallest for any T * R * S.
CLIP_API clip_sphere clip_sphere_transform(clip_sphere sphere, clip_mat4 m);

// origin + t * direction.
static inline clip_vec3 clip_ray_at(clip_ray ray, float t) {
    return clip_vec3_add(ray.origin, clip_vec3_scale(ray.direction, t));
}

// The ray under an affine matrix. Its direction is not normalised, so each t gives the same point
// as before, transformed.
CLIP_API clip_ray clip_ray_transform(clip_ray ray, clip_mat4 m);

// Where a ray first meets something. All zero on a miss.
typedef struct clip_hit {
    float t;    // In lengths of the ray's direction.
    float u, v; // On a triangle, the weights of b and c.
    bool hit;
} clip_hit;

// The box is solid: a ray that starts inside hits at t = 0.
CLIP_API clip_hit clip_ray_box(clip_ray ray, clip_box box);

// The sphere is solid too.
CLIP_API clip_hit clip_ray_sphere(clip_ray ray, clip_sphere sphere);

// From either side, edges included. A triangle with no area, or seen edge on, is missed.
CLIP_API clip_hit clip_ray_triangle(clip_ray ray, clip_vec3 a, clip_vec3 b, clip_vec3 c);

// From either side. A ray parallel to the plane misses it.
CLIP_API clip_hit clip_ray_plane(clip_ray ray, clip_plane plane);

#endif
