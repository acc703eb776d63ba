// Positions reach the device relative to the camera. The scene's floats are measured from an origin
// of its own (scene/origin.c); here that is kept near each view's, and the view is moved to it.
#include "planner.h"

// How many times the picture's height on the near plane the two origins may lie apart. A float's
// step at that distance is a quarter of a pixel there, in a picture 1,000 pixels high.
static const double SLACK = 2048;

static double near_plane_height(const clip_view *view) {
    const clip_mat4 view_from_clip = clip_mat4_inverse(view->clip_from_view);
    const float z = clip_ndc_near(view->convention);
    return clip_vec3_distance(
        clip_vec4_divide(clip_mat4_mul_vec4(view_from_clip, clip_v4(0, 1, z, 1))).value,
        clip_vec4_divide(clip_mat4_mul_vec4(view_from_clip, clip_v4(0, -1, z, 1))).value);
}

// Moving the scene's origin touches every node, so it stays for as long as it is near enough.
static clip_dvec3 origin_for(const clip_scene *scene, const clip_view *view) {
    if (!scene || clip_dvec3_is_zero(view->origin)) {
        return view->origin;
    }
    const double apart = clip_dvec3_length(clip_dvec3_sub(view->origin, scene->origin));
    return apart <= SLACK * near_plane_height(view) ? scene->origin : view->origin;
}

void clip_move_to_view(clip_scene *scene, const clip_view *view, clip_moved_view *moved) {
    const clip_dvec3 origin = origin_for(scene, view);
    if (scene) {
        clip_scene_rebase(scene, origin);
    }
    moved->view = *view;
    moved->view.origin = origin;
    moved->view.view_from_world = clip_view_rebase(view->view_from_world, view->origin, origin);
    moved->view.clip_planes = moved->planes;
    for (uint32_t i = 0; i < view->clip_plane_count; i++) {
        moved->planes[i] = clip_plane_rebase(view->clip_planes[i], view->origin, origin);
    }
}

clip_box clip_moved_bounds(clip_scene *scene) {
    return clip_dbox_relative(clip_scene_dbounds(scene), scene->origin);
}
