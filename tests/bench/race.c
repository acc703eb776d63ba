#include "race.h"

#include <clipspace/core/clock.h>

#include <stdlib.h>

clip_error error;

subject *open_subject(const char *const *words) {
    subject *s = calloc(1, sizeof *s);
    require(s != NULL);
    char *line[MOST_WORDS];
    int count = 0;
    for (const char *word = "bench"; word && count < MOST_WORDS; word = *words++, count++) {
        line[count] = s->words[count];
        snprintf(s->words[count], sizeof s->words[count], "%s", word);
    }
    require(parse_options(count, line, &s->options, &error));
    require(app_open(&s->app, &s->options) == STATUS_DONE);
    return s;
}

void close_subject(subject *s) {
    app_close(&s->app, STATUS_DONE);
    free(s);
}

double time_frame(subject *s) {
    app_context *t = &s->app;
    clip_frame frame;
    t->state.time += 1.0 / 60;
    const double start = clip_seconds();
    require(state_pose(&t->state, &error) && app_begin_frame(t, s->options.setup, &frame, &error));
    const double posed = clip_seconds();
    require(app_draw_frame(t, &frame, false, &error) && clip_renderer_wait(t->renderer, &error));
    s->cpu_seconds = posed - start + clip_renderer_stats(t->renderer).cpu_seconds;
    return clip_seconds() - start;
}

void note(race *r, int round, double ours, double theirs) {
    if (round >= 0) {
        r->seconds[0][r->rounds] = ours;
        r->seconds[1][r->rounds++] = theirs;
    }
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

void report(const char *name, race *r) {
    qsort(r->seconds[0], (size_t)r->rounds, sizeof(double), ascending);
    qsort(r->seconds[1], (size_t)r->rounds, sizeof(double), ascending);
    printf("%s\t%f\t%f\tms\n", name, 1e3 * r->seconds[0][r->rounds / 2],
           1e3 * r->seconds[1][r->rounds / 2]);
    fflush(stdout);
}

void race_subjects(const char *name, subject *ours, subject *theirs, int rounds) {
    race r = {0};
    for (int round = -WARM_UP; round < rounds; round++) {
        const double first = time_frame(ours);
        note(&r, round, first, time_frame(theirs));
    }
    report(name, &r);
    close_subject(ours);
    close_subject(theirs);
}
