// What a model holds.
#include "cli/json.h"
#include "info/info.h"
#include "state/loading.h"

static bool get_camera(const app_content *content, uint32_t index, clip_model_camera *c,
                       clip_error *error) {
    const bool known =
        clip_model_camera_get_precise(content->model, content->scene, index, c, error);
    if (known) {
        c->camera = camera_with_own_origin(c->camera);
    }
    return known;
}

static cJSON *json_camera(const clip_model_camera *c) {
    const clip_camera *camera = &c->camera;
    cJSON *object = cJSON_CreateObject();
    json_put(object, "name", json_text(c->name));
    json_put(object, "kind", json_text(camera->orthographic ? "orthographic" : "perspective"));
    json_put(object, "eye", json_place(camera->eye, camera->origin));
    json_put(object, "fov_degrees",
             json_float(camera->orthographic ? NAN : (float)clip_degrees(camera->fov_y)));
    json_put(object, "aspect", json_float(c->aspect > 0 ? (float)c->aspect : NAN));
    json_put(object, "near", json_float((float)camera->z_near));
    json_put(object, "far", json_float((float)camera->z_far));
    return object;
}

static exit_status print_as_json(const app_content *content) {
    const clip_scene_counts counts = clip_scene_count(content->scene);
    cJSON *root = cJSON_CreateObject();
    json_put(root, "file", json_text(content->path));
    json_put(root, "triangles", json_number((double)counts.triangles));
    json_put(root, "lines", json_number((double)counts.lines));
    json_put(root, "points", json_number((double)counts.points));
    json_put(root, "nodes", json_number(counts.nodes));
    json_put(root, "meshes", json_number(counts.meshes));
    json_put(root, "materials", json_number(counts.materials));
    json_put(root, "textures", json_number(counts.textures));
    const clip_dvec3 origin = content_origin(content);
    cJSON *bounds = json_put(root, "bounds", cJSON_CreateObject());
    json_put(bounds, "min", json_place(clip_dvec3_relative(content->bounds.min, origin), origin));
    json_put(bounds, "max", json_place(clip_dvec3_relative(content->bounds.max, origin), origin));
    json_put(root, "duration", json_float((float)clip_model_duration(content->model)));
    cJSON *animations = json_put(root, "animations", cJSON_CreateArray());
    clip_model_animation animation;
    for (uint32_t i = 0; clip_model_animation_get(content->model, i, &animation, NULL); i++) {
        cJSON *item = json_push(animations, cJSON_CreateObject());
        json_put(item, "name", json_text(animation.name));
        json_put(item, "duration", json_float((float)animation.duration));
    }
    cJSON *variants = json_put(root, "variants", cJSON_CreateArray());
    for (uint32_t i = 0; i < clip_model_variant_count(content->model); i++) {
        json_push(variants, json_text(clip_model_variant_name(content->model, i)));
    }
    cJSON *cameras = json_put(root, "cameras", cJSON_CreateArray());
    for (uint32_t i = 0; i < clip_model_camera_count(content->model); i++) {
        clip_model_camera c;
        const bool known = get_camera(content, i, &c, NULL);
        json_push(cameras, known ? json_camera(&c) : cJSON_CreateNull());
    }
    return print_json(root);
}

static void print_camera(const app_content *content, uint32_t index) {
    clip_model_camera c;
    clip_error error;
    printf("camera %-3u ", index);
    if (!get_camera(content, index, &c, &error)) {
        print_safely(stdout, error.message);
    } else {
        const clip_camera *camera = &c.camera;
        printf("%s at %s%s",
               camera->orthographic ? "orthographic"
                                    : phrase_of("%.4g degrees", clip_degrees(camera->fov_y)).text,
               place_text(camera->eye, camera->origin, 6, ", ").text, *c.name ? ": " : "");
        print_safely(stdout, c.name);
    }
    putchar('\n');
}

static exit_status print_as_text(const app_content *content) {
    const clip_scene_counts counts = clip_scene_count(content->scene);
    const clip_dvec3 origin = content_origin(content);
    const clip_vec3 min = clip_dvec3_relative(content->bounds.min, origin);
    const clip_vec3 max = clip_dvec3_relative(content->bounds.max, origin);
    print_safely(stdout, content->path);
    printf("\ntriangles  %llu\n", (unsigned long long)counts.triangles);
    if (counts.lines > 0) {
        printf("lines      %llu\n", (unsigned long long)counts.lines);
    }
    if (counts.points > 0) {
        printf("points     %llu\n", (unsigned long long)counts.points);
    }
    printf("nodes      %u\nmeshes     %u\nmaterials  %u\ntextures   %u\n", counts.nodes,
           counts.meshes, counts.materials, counts.textures);
    if (clip_box_is_empty(content_bounds(content, origin))) {
        puts("bounds     none");
    } else {
        printf("bounds     %s to %s\n", place_text(min, origin, 6, ", ").text,
               place_text(max, origin, 6, ", ").text);
    }
    if (content_is_animated(content)) {
        printf("animation  %g s\n", clip_model_duration(content->model));
    }
    clip_model_animation animation;
    for (uint32_t i = 0; clip_model_animation_get(content->model, i, &animation, NULL); i++) {
        printf("clip %-5u %g s%s", i, animation.duration, *animation.name ? ": " : "");
        print_safely(stdout, animation.name);
        putchar('\n');
    }
    for (uint32_t i = 0; i < clip_model_variant_count(content->model); i++) {
        printf("variant %-2u ", i);
        print_safely(stdout, clip_model_variant_name(content->model, i));
        putchar('\n');
    }
    for (uint32_t i = 0; i < clip_model_camera_count(content->model); i++) {
        print_camera(content, i);
    }
    return STATUS_DONE;
}

exit_status describe_model(const app_options *options) {
    log_tally tally = {0};
    loading load;
    app_content content;
    clip_error error;
    if (!loading_start(&load, options->file, &tally, &error)) {
        return report_failure(&error);
    }
    loading_wait_and_report(&load);
    if (!loading_finish(&load, &content, &error)) {
        return report_failure(&error);
    }
    const exit_status status =
        options->given[OPTION_JSON] ? print_as_json(&content) : print_as_text(&content);
    content_close(&content);
    return status;
}
