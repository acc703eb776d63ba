// A window, a model and an orbit camera: the least that an engine needs.
//
//     example_viewer assets/lighthouse.glb
#include <clipspace/core/clock.h>
#include <clipspace/io/model.h>
#include <clipspace/math/math.h>
#include <clipspace/vulkan/vulkan.h>
#include <clipspace/window/window.h>

#include <stdio.h>

static bool show(clip_window *window, clip_renderer *renderer, clip_scene *scene,
                 const clip_model *model, clip_error *error) {
    // The camera is measured from a corner of the model, which may lie far out in map coordinates.
    const clip_dbox place = clip_scene_exact_dbounds(scene);
    const clip_box bounds = clip_dbox_relative(place, place.min);
    clip_camera start = clip_camera_framing(bounds, 16.0 / 9);
    start.origin = clip_box_is_empty(bounds) ? start.origin : place.min;
    clip_controller orbit = clip_controller_start(start, bounds);
    for (bool drawn = true; drawn;) {
        const clip_input *input = clip_window_poll(window, 0);
        bool done = input->closed;
        for (uint32_t i = 0; i < input->event_count; i++) {
            done |= input->events[i].key == CLIP_KEY_ESCAPE;
        }
        if (done) {
            return true;
        }
        if (input->width == 0 || input->height == 0) {
            continue; // Minimised; the poll sleeps.
        }
        clip_controller_update(&orbit, &input->controls, input->seconds);
        clip_model_animate(model, scene, clip_seconds());

        // Clear value, depth test and front face all follow from this one value.
        const clip_convention convention = clip_reversed(CLIP_VULKAN);
        const double aspect = (double)input->width / input->height;
        const clip_box now = clip_dbox_relative(clip_scene_dbounds(scene), orbit.camera.origin);
        const clip_lens lens = clip_camera_lens(&orbit.camera, aspect, now);
        const clip_view view = {clip_camera_view(&orbit.camera, convention.handedness),
                                clip_projection(lens, convention), .convention = convention,
                                .origin = orbit.camera.origin};
        const clip_frame frame = {input->width, input->height, scene, &view, .view_count = 1};
        drawn = clip_renderer_draw(renderer, &frame, error);
    }
    return false;
}

int main(int argc, char **argv) {
    clip_error error = {.message = "usage: example_viewer MODEL"};
    clip_scene *scene = argc == 2 ? clip_scene_create(&error) : NULL;
    clip_model *model = scene ? clip_model_load(scene, argv[1], NULL, &error) : NULL;
    clip_window *window = model ? clip_window_create(NULL, &error) : NULL;
    clip_renderer *renderer =
        window ? clip_vulkan_create(&(clip_vulkan_desc){.surface = clip_window_surface(window)},
                                    &error)
               : NULL;
    const bool ok = renderer && show(window, renderer, scene, model, &error);
    if (!ok) {
        fprintf(stderr, "%s\n", error.message);
    }
    clip_renderer_destroy(renderer);
    clip_window_destroy(window);
    clip_model_destroy(model);
    clip_scene_destroy(scene);
    return ok ? 0 : 1;
}
