// A frustum's cells in all 16 conventions, against points that are placed without any matrix.
#include "support.h"

enum { COLUMNS = 12, ROWS = 7, SLICES = 9, SPHERES = 6 };

static void fit(clip_cells *cells, const camera *c, clip_sphere spheres[SPHERES]) {
    for (int i = 0; i < SPHERES; i++) {
        const clip_vec3 at = random_vec3(-0.3, 1.3);
        spheres[i] = (clip_sphere){point_in_world(c, at.x, at.y, 12 * at.z), 0};
        spheres[i].radius = random_between(0.1, i ? 2 : 8);
    }
    clip_cells_fit(cells, c->view, c->projection, c->convention,
                   (const uint32_t[]){COLUMNS, ROWS, SLICES}, spheres, SPHERES);
}

static void cells_count_from_the_top_left_and_away(void **state) {
    (void)state;
    for (int i = 0; i < CASES; i++) {
        const camera c = camera_number(i);
        clip_cells cells;
        clip_sphere spheres[SPHERES];
        fit(&cells, &c, spheres);
        const uint32_t column = (uint32_t)i % COLUMNS, row = (uint32_t)i % ROWS;
        const double across = (column + 0.5) / COLUMNS, up = 1 - (row + 0.5) / ROWS;
        const uint32_t close = clip_cells_find(&cells, point_in_world(&c, across, up, 0.5));
        const uint32_t distant = clip_cells_find(&cells, point_in_world(&c, across, up, 100));
        assert_int_equal(close % (ROWS * COLUMNS), row * COLUMNS + column);
        assert_int_equal(distant, ((SLICES - 1) * ROWS + row) * COLUMNS + column);
        assert_true(close < distant);
    }
}

static void a_sphere_is_listed_wherever_it_is_and_in_few_cells_more(void **state) {
    (void)state;
    double listed = 0, hit = 0;
    for (int i = 0; i < CONVENTIONS * LENS_KINDS; i++) {
        const camera c = camera_number(i);
        clip_cells cells;
        clip_sphere spheres[SPHERES];
        fit(&cells, &c, spheres);
        for (int s = 0; s < SPHERES; s++) {
            enum { UNLISTED, LISTED, HIT } marks[COLUMNS * ROWS * SLICES] = {UNLISTED};
            const float gaze = clip_gaze_z(c.convention.handedness);
            // Only a sphere that is wholly ahead of the eye can be found in all of its cells.
            const bool whole =
                clip_mat4_mul_point(c.view, spheres[s].center).z * gaze > spheres[s].radius;
            clip_cell_run runs[ROWS * SLICES];
            for (uint32_t r = clip_cells_touched(&cells, spheres[s], runs); r-- > 0;) {
                for (uint32_t k = 0; k < runs[r].count; k++) {
                    marks[runs[r].first + k] = LISTED;
                }
                listed += whole ? runs[r].count : 0;
            }
            for (int k = 0; k < 1000; k++) {
                const clip_vec3 way = clip_vec3_normalize(random_vec3(-1, 1));
                const float away = spheres[s].radius * (k % 2 ? 0.999f : random_between(0, 0.999));
                const clip_vec3 point =
                    clip_vec3_add(spheres[s].center, clip_vec3_scale(way, away));
                const float ahead = clip_mat4_mul_point(c.view, point).z * gaze;
                if (ahead > 0.01f || c.lens.kind == CLIP_LENS_ORTHOGRAPHIC) {
                    const uint32_t cell = clip_cells_find(&cells, point);
                    assert_int_not_equal(marks[cell], UNLISTED);
                    hit += whole && marks[cell] == LISTED;
                    marks[cell] = HIT;
                }
            }
        }
    }
    assert_true(listed < 1.5 * hit);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cells_count_from_the_top_left_and_away),
        cmocka_unit_test(a_sphere_is_listed_wherever_it_is_and_in_few_cells_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
