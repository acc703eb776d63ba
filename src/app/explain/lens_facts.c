// The text report's sections on lenses, in clip space and in pixels.
#include "explain/facts.h"
#include "maths/matrix_text.h"

#include <stdio.h>

static phrase figure(double value) {
    return number_text(value, MATRIX_DIGITS);
}

static void print_angles(clip_lens lens) {
    print_fact("field of view",
               phrase_of("%.5g degrees high, %.5g wide", degrees_high(lens), degrees_wide(lens)));
}

static void print_intrinsics(clip_intrinsics k) {
    print_fact("focal length", phrase_of("fx %s, fy %s", figure(k.fx).text, figure(k.fy).text));
    print_fact("centre", phrase_of("cx %s, cy %s, from the centre of the top left pixel",
                                   figure(k.cx).text, figure(k.cy).text));
}

static void print_readings(const matrix_analysis *a) {
    for (size_t i = 0; i < a->reading_count; i++) {
        const lens_reading *r = &a->readings[i];
        const bool wide = r->convention.range == CLIP_MINUS_ONE_TO_ONE;
        print_fact(wide ? "if depth is -1..1" : "if depth is 0..1",
                   phrase_of("%s, near %s, far %s", r->convention.reversed ? "reversed" : "forward",
                             distance_text(r->lens.z_near, r->z_near, r->lens.kind).text,
                             distance_text(r->lens.z_far, r->z_far, r->lens.kind).text));
    }
}

static void print_shape(const matrix_analysis *a) {
    const clip_lens lens = shape_of(a);
    const bool left_handed = a->terms.handedness == CLIP_LEFT_HANDED;
    print_fact("view space",
               a->from_opencv_axes
                   ? phrase_of("OpenCV's: right-handed, looking along +Z with Y down")
                   : phrase_of("%s, looking along %cZ", handedness_word(a->terms.handedness),
                               left_handed ? '+' : '-'));
    print_fact("clip Y", phrase_of("%s", a->terms.y_scale.value < 0
                                             ? "down, as in Vulkan"
                                             : "up, as in OpenGL, Direct3D, Metal and WebGPU"));
    const double width = lens.right - lens.left, height = lens.top - lens.bottom;
    if (lens.kind == CLIP_LENS_PERSPECTIVE) {
        print_angles(lens);
    }
    const char *shape = aspect_name(fabs(width / height));
    const phrase aspect = number_text(fabs(width / height), FACT_DIGITS);
    print_fact("aspect", shape ? phrase_of("%s (%s)", aspect.text, shape) : aspect);
    const bool centered = a->terms.x_offset.value == 0 && a->terms.y_offset.value == 0;
    print_fact("centre offset", centered
                                    ? phrase_of("none")
                                    : phrase_of("%s half widths right, %s half heights up",
                                                figure((lens.left + lens.right) / width).text,
                                                figure((lens.bottom + lens.top) / height).text));
    if (!centered || lens.kind == CLIP_LENS_ORTHOGRAPHIC) {
        // An edge at 0 comes back as the rounding of the opposite one.
        const double edges[] = {lens.left, lens.right, lens.bottom, lens.top};
        static const char *const names[] = {"left", ", right", ", bottom", ", top"};
        phrase text = {0};
        for (size_t i = 0; i < COUNT_OF(edges); i++) {
            const bool noise = fabs(edges[i]) < 1e-6 * fabs(i < 2 ? width : height);
            phrase_append(&text, "%s %s", names[i],
                          number_text(noise ? 0 : edges[i], FACT_DIGITS).text);
        }
        print_fact(lens.kind == CLIP_LENS_PERSPECTIVE ? "edges, 1 away" : "edges", text);
    }
}

void print_projection_facts(const matrix_analysis *a) {
    if (a->kind == KIND_VIEW_PROJECTION) {
        puts("The view:\n");
        print_matrix(a->view, MATRIX_DIGITS);
        putchar('\n');
        print_pose(pose_of(a->view, a->terms.handedness));
        printf("\nThe %s projection:\n\n",
               a->terms.kind == CLIP_LENS_PERSPECTIVE ? "perspective" : "orthographic");
        print_matrix(projection_of(&a->terms), MATRIX_DIGITS);
        putchar('\n');
    }
    if (a->kind != KIND_MODEL_VIEW_PROJECTION) {
        print_shape(a);
    }
    print_readings(a);
    for (clip_depth_range range = CLIP_MINUS_ONE_TO_ONE;
         a->kind == KIND_OBLIQUE && range <= CLIP_ZERO_TO_ONE; range++) {
        const clip_plane plane = a->near_planes[range];
        print_fact(range == CLIP_MINUS_ONE_TO_ONE ? "if depth is -1..1" : "if depth is 0..1",
                   phrase_of("the near plane A,B,C,D in view space is %s, %s",
                             vector_text(plane.normal, FACT_DIGITS).text, figure(plane.d).text));
    }
    if (has_intrinsics_at_size(a)) {
        printf("\nAs intrinsics at %ux%u:\n", a->width, a->height);
        print_intrinsics(intrinsics_at_size(a));
    }
}

void print_pinhole_facts(const matrix_analysis *a) {
    const picture_size size = size_of(a);
    const clip_lens lens = pinhole_lens(a);
    print_intrinsics(a->pinhole.intrinsics);
    if (a->pinhole.skew != 0) {
        print_fact("skew", figure(a->pinhole.skew));
    }
    print_fact("picture",
               phrase_of("%ux%u%s", size.width, size.height,
                         a->width ? "" : ", a guess from the centre; give --size if not"));
    print_angles(lens);
    if (a->kind == KIND_CAMERA_MATRIX) {
        puts("\nThe view [R t], into OpenCV's axes:\n");
        print_matrix(a->pinhole.view, MATRIX_DIGITS);
        putchar('\n');
        print_pose(camera_of(a->pinhole.view, ROLE_VIEW, AXES_OPENCV));
    }
    if (a->width && is_pinhole(a->kind)) {
        printf("\nVulkan's projection, from %g to %g, for a view along -Z with Y up:\n\n",
               lens.z_near, lens.z_far);
        print_matrix(pinhole_projection(&a->pinhole, lens, CLIP_VULKAN), MATRIX_DIGITS);
        puts("\n--to SETUP, --near and --far give any other.");
    }
}
