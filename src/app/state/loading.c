#include "state/loading.h"

#include <clipspace/core/clock.h>

#include <stdlib.h>

bool loading_start(loading *l, const char *path, log_tally *tally, clip_error *error) {
    *l = (loading){
        .path = copy_text(path, error), .started = clip_seconds(), .progress.stage = "reading"};
    const clip_model_desc desc = {.logger = terminal_logger(tally)};
    l->load = l->path ? clip_load_start(path, &desc, error) : NULL;
    if (!l->load) {
        loading_cancel(l);
    }
    return l->load != NULL;
}

bool loading_wait(loading *l, double seconds) {
    return clip_load_wait(l->load, seconds, &l->progress);
}

void loading_wait_and_report(loading *l) {
    for (double pause = fmax(l->started + 0.5 - clip_seconds(), 0); !loading_wait(l, pause);) {
        print_notice("%s", loading_in_words(l).text);
        pause = fmax(1, (clip_seconds() - l->started) / 4);
    }
}

phrase loading_in_words(const loading *l) {
    return phrase_of("loading %.200s: %s, %.0f%%", file_name(l->path), l->progress.stage,
                     100 * l->progress.fraction);
}

bool loading_finish(loading *l, app_content *opened, clip_error *error) {
    const bool ok = content_open_model(opened, l->load, l->path, error);
    l->load = NULL;
    loading_cancel(l);
    return ok;
}

void loading_cancel(loading *l) {
    clip_load_cancel(l->load);
    free(l->path);
    *l = (loading){0};
}
