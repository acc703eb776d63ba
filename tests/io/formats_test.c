// Our own readers work in every build. Without assimp, the other formats say what is missing.
#include <support/check.h>

#include <clipspace/io/model.h>
#include <clipspace/scene/node.h>

#include <string.h>

static void assert_tetrahedron(const char *path) {
    clip_scene *scene = clip_scene_create(NULL);
    clip_error error;
    clip_model *model = clip_model_load(scene, path, NULL, &error);
    if (!model) {
        fail_msg("%s", error.message);
    }
    assert_int_equal(clip_scene_count(scene).triangles, 4);
    clip_model_destroy(model);
    clip_scene_destroy(scene);
}

TEST(our_own_readers_need_no_assimp) {
    assert_tetrahedron("fixtures/bom.gltf");
    assert_tetrahedron("fixtures/unpadded.glb");
    assert_tetrahedron("fixtures/clean.obj");
    assert_tetrahedron("fixtures/tetrahedron.ply");
    assert_tetrahedron("fixtures/tetrahedron.stl");
    assert_tetrahedron("fixtures/tetrahedron.off");
    assert_tetrahedron("fixtures/tetrahedron.fbx");
}

static void assert_needs_assimp(const char *path) {
#ifdef CLIPSPACE_HAS_ASSIMP
    assert_tetrahedron(path);
#else
    clip_scene *scene = clip_scene_create(NULL);
    clip_error error;
    assert_null(clip_model_load(scene, path, NULL, &error));
    assert_int_equal(error.status, CLIP_ERROR_UNSUPPORTED);
    assert_non_null(strstr(error.message, "install assimp"));
    clip_scene_destroy(scene);
#endif
}

TEST(the_other_formats_need_assimp) {
    assert_needs_assimp("fixtures/tetrahedron.dae");
    assert_needs_assimp("fixtures/draco.glb");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(our_own_readers_need_no_assimp),
        cmocka_unit_test(the_other_formats_need_assimp),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
