#include "state/framing.h"

// Where a small window is mostly overlay, the content is still given this share of each half.
static const float LEAST_SHARE = 0.3f;

// The gap left round a built-in scene, in halves of the picture's height.
static const float GAP = 0.05f;

// How far the frustum reaches to the left and downwards in the outside view, at zoom 1.
static const float OBSERVED_LEFT = 0.84f, OBSERVED_BOTTOM = 0.6f;

static picture_extent free_extent(free_area area) {
    const float unit = area.height / 2, aspect = area.width / area.height;
    return (picture_extent){.left = -fmaxf(aspect - area.covered.left / unit, LEAST_SHARE * aspect),
                            .right = aspect,
                            .bottom = -fmaxf(1 - area.covered.bottom / unit, LEAST_SHARE),
                            .top = fmaxf(1 - area.covered.top / unit, LEAST_SHARE)};
}

// The vector in world space that spans (x, y) half heights of the picture at the camera's target.
static clip_vec3 across_picture(const clip_camera *camera, float x, float y) {
    const float unit =
        (float)tan(camera->fov_y / 2) * clip_vec3_distance(camera->eye, camera->target);
    const clip_mat4 world_from_view =
        clip_mat4_inverse_rigid(clip_camera_view(camera, CLIP_RIGHT_HANDED));
    return clip_mat4_mul_direction(world_from_view, clip_v3(x * unit, y * unit, 0));
}

// The model stays in the middle from left to right, so that it does not swing as the camera orbits.
static clip_camera frame_model(clip_camera camera, clip_box bounds, picture_extent room) {
    const float middle = (room.top + room.bottom) / 2;
    // When the camera slides by `middle`, the model's near parts move a little farther than that.
    const float half_height = (room.top - room.bottom) / 2 - 0.3f * fabsf(middle);
    clip_camera narrow = camera;
    narrow.fov_y = 2 * atan(tan(camera.fov_y / 2) * half_height);
    narrow = clip_camera_frame(narrow, bounds, -room.left / half_height);
    camera.eye = narrow.eye;
    camera.target = narrow.target;

    const clip_vec3 slide = across_picture(&camera, 0, -middle);
    camera.eye = clip_vec3_add(camera.eye, slide);
    camera.target = clip_vec3_add(camera.target, slide);
    return camera;
}

// The smallest move that brings the span from `low` to `high` between `least` and `most`.
static float move_into(float low, float high, float least, float most) {
    return fmaxf(least - low, 0) + fminf(most - high, 0);
}

// The scene's own camera, with its lens widened and its gaze turned no more than is needed.
static clip_camera frame_scene(const app_content *content, double aspect, picture_extent room) {
    clip_camera camera = content_camera(content, aspect);
    const picture_extent clear = content->spec->keep_clear;
    if (clear.right == clear.left) {
        return camera;
    }
    room = (picture_extent){room.left + GAP, room.right - GAP, room.bottom + GAP, room.top - GAP};
    const double own_slope = tan(content->spec->camera.fov_y / 2);
    const float scale = fminf((float)(own_slope / tan(camera.fov_y / 2)),
                              fminf((room.right - room.left) / (clear.right - clear.left),
                                    (room.top - room.bottom) / (clear.top - clear.bottom)));
    camera.fov_y = 2 * atan(own_slope / scale);
    const float x = move_into(scale * clear.left, scale * clear.right, room.left, room.right);
    const float y = move_into(scale * clear.bottom, scale * clear.top, room.bottom, room.top);
    camera.target = clip_vec3_sub(camera.target, across_picture(&camera, x, y));
    return camera;
}

clip_camera framed_camera(const app_state *state) {
    const app_content *content = &state->content;
    const free_area area = state->area;
    const double aspect = (double)area.width / area.height;
    const clip_camera now = state->controller.camera;
    if (content->model) {
        return frame_model(now, content_bounds(content, now.origin), free_extent(area));
    }
    return clip_camera_rebase(area.covered.top > 0 ? frame_scene(content, aspect, free_extent(area))
                                                   : content_camera(content, aspect),
                              now.origin);
}

float framed_observer_zoom(const app_state *state) {
    const picture_extent room = free_extent(state->area);
    // The observer's own lens already widens in a picture narrower than 3:2.
    const float widening = fmaxf(1, 1.5f / room.right);
    const float zoom = widening * fminf(-room.left / OBSERVED_LEFT, -room.bottom / OBSERVED_BOTTOM);
    return fminf(fmaxf(floorf(100 * zoom) / 100, outside_slider_specs[OBSERVER_ZOOM].least), 1);
}

static bool same_area(free_area a, free_area b) {
    return a.width == b.width && a.height == b.height && a.covered.left == b.covered.left &&
           a.covered.top == b.covered.top && a.covered.bottom == b.covered.bottom;
}

void state_frame_in(app_state *state, free_area area) {
    const bool changed = !same_area(area, state->area);
    state->area = area;
    if (changed && state->auto_framed) {
        const clip_camera framed = framed_camera(state);
        clip_camera *camera = &state->controller.camera;
        camera->eye = framed.eye;
        camera->target = framed.target;
        camera->fov_y = framed.fov_y;
        state->outside_sliders[OBSERVER_ZOOM] = framed_observer_zoom(state);
    }
}
