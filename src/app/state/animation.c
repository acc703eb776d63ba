#include "state/animation.h"

#include "cli/numbers.h"
#include "cli/suggest.h"

#include <stdlib.h>

int content_animation_count(const app_content *content) {
    return content->model ? (int)clip_model_animation_count(content->model) : 0;
}

static clip_model_animation animation_at(const app_content *content, int index) {
    clip_model_animation animation = {.name = ""};
    clip_model_animation_get(content->model, (uint32_t)index, &animation, NULL);
    return animation;
}

void content_set_animation(app_content *content, int animation) {
    content->animation = animation;
    clip_model_play(content->model, content->scene, NULL, 0, NULL);
}

// The index of the animation of this name, or -1 and an error that suggests one.
static int find_by_name(const app_content *content, const char *word, clip_error *error) {
    const int count = content_animation_count(content);
    const char **names = calloc(2 * ((size_t)count + 1), sizeof *names);
    if (!names) {
        clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for the names of animations");
        return -1;
    }
    const char **given = names + count + 1; // Those that are not empty.
    for (int i = 0, named = 0; i < count; i++) {
        names[i] = animation_at(content, i).name;
        given[named] = *names[i] ? names[i] : NULL;
        named += *names[i] != 0;
    }
    int index = find_word(names, word);
    index = index < 0 ? find_word_loosely(names, word) : index;
    if (index < 0 && !given[0]) {
        (void)REFUSE(error, "the animations of %s have no names; give an index from 0 to %d",
                     content_name(content), count - 1);
    } else if (index < 0) {
        choose_word(given, word, "animation", error);
    }
    free(names);
    return index;
}

bool content_choose_animation(app_content *content, const char *word, clip_error *error) {
    const int count = content_animation_count(content);
    uint32_t number = 0;
    const bool is_number = parse_whole(word, 0, UINT32_MAX, &number);
    int index = (int)number;
    if (find_word_loosely((const char *const[]){"none", NULL}, word) == 0) {
        index = ANIMATION_NONE;
    } else if (count == 0) {
        return REFUSE(error, "%s has no animations", content_name(content));
    } else if (!is_number || number >= (uint32_t)count) {
        index = find_by_name(content, word, error);
        if (index < 0) {
            return is_number &&
                   REFUSE(error, "%s has no animation %u: its last, counted from 0, is %d",
                          content_name(content), number, count - 1);
        }
    }
    content_set_animation(content, index);
    return true;
}

phrase content_animation_name(const app_content *content) {
    if (content->animation < 0) {
        return phrase_of("%s", content->animation == ANIMATION_NONE ? "none" : "default");
    }
    const char *name = animation_at(content, content->animation).name;
    return *name ? phrase_of("%s", name) : phrase_of("%d", content->animation);
}

double content_duration(const app_content *content) {
    return content->animation == ANIMATION_DEFAULT ? clip_model_duration(content->model)
           : content->animation == ANIMATION_NONE
               ? 0
               : animation_at(content, content->animation).duration;
}

void content_animate(app_content *content, double time) {
    if (content->animation == ANIMATION_DEFAULT) {
        clip_model_animate(content->model, content->scene, time);
    } else if (content->animation != ANIMATION_NONE) {
        const clip_playback playing = {
            .index = (uint32_t)content->animation, .weight = 1, .seconds = time};
        clip_model_play(content->model, content->scene, &playing, 1, NULL);
    }
}
