#include "state/variant.h"

#include "cli/numbers.h"
#include "cli/suggest.h"

#include <stdlib.h>

int content_variant_count(const app_content *content) {
    return content->model ? (int)clip_model_variant_count(content->model) : 0;
}

bool content_set_variant(app_content *content, int variant, clip_error *error) {
    content->variant = variant;
    return clip_model_set_variant(content->model, content->scene, variant - 1, error);
}

// The place of a name among the file's and then "default", or -1 and an error that suggests one.
static int find_by_name(const app_content *content, const char *word, clip_error *error) {
    const int count = content_variant_count(content);
    const char **names = calloc((size_t)count + 2, sizeof *names);
    if (!names) {
        clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for the names of variants");
        return -1;
    }
    for (int i = 0; i < count; i++) {
        names[i] = clip_model_variant_name(content->model, (uint32_t)i);
    }
    names[count] = "default";
    int place = find_word(names, word);
    place = place < 0 ? find_word_loosely(names, word) : place;
    if (place < 0) {
        choose_word(names, word, "variant", error);
    }
    free(names);
    return place;
}

bool content_choose_variant(app_content *content, const char *word, clip_error *error) {
    const int count = content_variant_count(content);
    uint32_t number = 0;
    const bool is_number = parse_whole(word, 0, UINT32_MAX, &number);
    const int place =
        is_number && number < (uint32_t)count ? (int)number : find_by_name(content, word, error);
    if (place >= 0) {
        return content_set_variant(content, (place + 1) % (count + 1), error);
    }
    if (count == 0) {
        return REFUSE(error, "%s has no variants", content_name(content));
    }
    return is_number && REFUSE(error, "%s has no variant %u: its last, counted from 0, is %d",
                               content_name(content), number, count - 1);
}

phrase content_variant_name(const app_content *content) {
    if (content->variant == 0) {
        return phrase_of("default");
    }
    const char *name = clip_model_variant_name(content->model, (uint32_t)content->variant - 1);
    return *name ? phrase_of("%s", name) : phrase_of("%d", content->variant - 1);
}
