// libFuzzer's way into `explain`: any bytes are read, analysed, reported and converted.
#include "explain/convert.h"
#include "explain/report.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    pasted_matrix pasted;
    clip_error error = {0};
    if (!read_paste((const char *)data, size, &pasted, &error)) {
        if (error.status == CLIP_OK) {
            abort(); // Refused without a reason.
        }
        return 0;
    }
    const app_setup vulkan = setup_default(API_VULKAN);
    const matrix_question question = {.made_for = size % 2 ? &vulkan : NULL,
                                      .width = size % 3 ? 0 : 640,
                                      .height = size % 3 ? 0 : 480,
                                      .z_near = 0.1,
                                      .z_far = 100};
    explanation result;
    explain_matrix(&pasted, &question, &result);
    print_explanation(&result);
    cJSON_Delete(json_explanation(&result));
    const clip_mat4 converted =
        convert_matrix(&result.analysis, CLIP_VULKAN, clip_reversed(CLIP_OPENGL));
    for (int i = 0; i < 16; i++) {
        if (!isfinite(converted.m[i / 4][i % 4])) {
            abort();
        }
    }
    return 0;
}
