// `compare` knows one GPU under the names that OpenGL and Vulkan give it, and tells two apart.
#include "devices.h"
#include "support/check.h"

#include <stdio.h>

// A `uuid` of 0 is an unknown one.
static clip_device_info device(const char *name, uint8_t uuid) {
    clip_device_info info = {.uuid = {[15] = uuid}};
    snprintf(info.name, sizeof info.name, "%s", name);
    return info;
}

static bool same(clip_device_info a, clip_device_info b) {
    assert_int_equal(same_device(&a, &b), same_device(&b, &a));
    return same_device(&a, &b);
}

TEST(one_gpu_has_a_name_in_each_api) {
    static const char *const names[][2] = {
        {"AMD Radeon RX 6800 (radeonsi, navi21, LLVM 19.1.7, DRM 3.61)",
         "AMD Radeon RX 6800 (RADV NAVI21)"},
        {"AMD Radeon RX 6800 (radeonsi, navi21, LLVM 19.1.7, DRM 3.61)", "AMD Radeon RX 6800"},
        {"NVIDIA GeForce RTX 3060/PCIe/SSE2", "NVIDIA GeForce RTX 3060"},
        {"Mesa Intel(R) UHD Graphics 620 (KBL GT2)", "Intel(R) UHD Graphics 620 (KBL GT2)"},
        {"zink (llvmpipe (LLVM 15.0.6, 256 bits))", "llvmpipe (LLVM 15.0.6, 256 bits)"},
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_true(same(device(names[i][0], 0), device(names[i][1], 0)));
        assert_true(same(device(names[i][0], 0), device(names[i][1], 7)));
    }
}

TEST(other_names_are_other_gpus) {
    static const char *const names[][2] = {
        {"AMD Radeon RX 6800 XT (radeonsi, navi21)", "AMD Radeon RX 6800 (RADV NAVI21)"},
        {"NVIDIA GeForce RTX 3060 Ti/PCIe/SSE2", "NVIDIA GeForce RTX 3060"},
        {"llvmpipe (LLVM 15.0.6, 256 bits)", "SwiftShader Device (Subzero)"},
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_false(same(device(names[i][0], 0), device(names[i][1], 0)));
    }
}

TEST(uuids_outweigh_names_except_in_software) {
    assert_true(same(device("NAVI21", 1), device("AMD Radeon RX 6800", 1)));
    clip_device_info first = device("twin", 1), second = device("twin", 2);
    assert_false(same(first, second));
    first.software = second.software = true;
    assert_true(same(first, second));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_gpu_has_a_name_in_each_api),
        cmocka_unit_test(other_names_are_other_gpus),
        cmocka_unit_test(uuids_outweigh_names_except_in_software),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
