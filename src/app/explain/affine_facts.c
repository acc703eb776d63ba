// The text report's sections on models, views and poses.
#include "explain/facts.h"

#include <stdio.h>

enum { EULER_DIGITS = 4, CAMERA_COLUMN = 31 };

static phrase vector(clip_vec3 v) {
    return vector_text(v, FACT_DIGITS);
}

static void print_factors(const matrix_analysis *a) {
    const clip_transform t = a->factors.transform;
    const axis_angle turn = axis_angle_of(t.rotation);
    const clip_mat4 axes = clip_quat_matrix(t.rotation);
    print_fact("position", vector(t.translation));
    if (turn.degrees < 1e-4) {
        print_fact("rotation", phrase_of("none"));
    } else {
        const clip_euler turns = clip_euler_from_quat(t.rotation, CLIP_EULER_YXZ);
        const clip_vec3 yaw_pitch_roll =
            clip_v3((float)clip_degrees(turns.first), (float)clip_degrees(turns.second),
                    (float)clip_degrees(turns.third));
        print_fact("rotation",
                   phrase_of("%.5g degrees about %s", turn.degrees, vector(turn.axis).text));
        print_fact("Euler angles",
                   phrase_of("%s (about the fixed X, then Y, then Z)",
                             vector_text(euler_degrees(t.rotation), EULER_DIGITS).text));
        print_fact("yaw, pitch, roll", phrase_of("%s (about its own Y, then X, then Z)",
                                                 vector_text(yaw_pitch_roll, EULER_DIGITS).text));
        for (int axis = 0; axis < 3; axis++) {
            print_fact(phrase_of("%c axis", "XYZ"[axis]).text,
                       vector(clip_vec4_xyz(clip_mat4_column(axes, axis))));
        }
    }
    print_fact("scale", a->rigid && !a->factors.mirrored
                            ? phrase_of("1, 1, 1")
                            : phrase_of("%.5g, %.5g, %.5g", t.scale.x, t.scale.y, t.scale.z));
    print_fact("shear", a->sheared ? phrase_of("%s (x per y, x per z, y per z)",
                                               vector(a->factors.shear).text)
                                   : phrase_of("none"));
    print_fact("mirrored", phrase_of("%s", a->factors.mirrored ? "yes" : "no"));
}

static void print_pair(const char *name, phrase as_view, phrase as_pose) {
    printf("%-*s%-*s  %s\n", FACT_COLUMN, name, CAMERA_COLUMN - 2, as_view.text, as_pose.text);
}

static phrase camera_angles(clip_mat4 rigid, camera_role role) {
    const clip_decomposition pose = clip_mat4_decompose(world_from_camera(rigid, role));
    return vector_text(euler_degrees(pose.transform.rotation), EULER_DIGITS);
}

static void print_cameras(const matrix_analysis *a) {
    puts("\nAs a camera's matrix:");
    print_pair("", phrase_of("if it is the view"), phrase_of("if it is the pose"));
    print_pair("", phrase_of("(world to camera)"), phrase_of("(camera to world)"));
    print_pair("eye", vector(camera_of(a->view, ROLE_VIEW, a->axes).eye),
               vector(camera_of(a->view, ROLE_POSE, a->axes).eye));
    if (!a->factors.mirrored) {
        print_pair("Euler angles", camera_angles(a->view, ROLE_VIEW),
                   camera_angles(a->view, ROLE_POSE));
    }
    for (camera_axes axes = 0; axes < AXES_COUNT; axes++) {
        if (a->axes_known && axes != a->axes) {
            continue;
        }
        const camera_pose view = camera_of(a->view, ROLE_VIEW, axes),
                          pose = camera_of(a->view, ROLE_POSE, axes);
        printf("With --axes %s, looking along %s:\n", axes_names[axes],
               axes == AXES_OPENCV ? "+Z with Y down" : "-Z with Y up");
        print_pair("  gaze", vector(view.gaze), vector(pose.gaze));
        print_pair("  up", vector(view.up), vector(pose.up));
    }
    if (!a->axes_known) {
        puts("A left-handed camera, along +Z with Y up, has the second gaze and the first up.");
    }
}

void print_affine_facts(const matrix_analysis *a) {
    puts(a->kind == KIND_CENTRAL ? "Before the projection, as T * R * S:"
                                 : "As a model matrix, T * R * S:");
    print_factors(a);
    if (a->kind == KIND_AFFINE && a->rigid && !a->flat) {
        print_cameras(a);
    }
    if (a->has_pinhole) {
        puts("\nThe intrinsics beside it:");
        print_pinhole_facts(a);
    }
}
