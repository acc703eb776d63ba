// With the reader's main(), this makes a program that misbehaves as the name of its file says.
#include "scratch.h"

#include <clipspace/io/records.h>

#include <signal.h>
#include <sys/mman.h>

// Tells the test that main() has been reached: the load's progress becomes 50%.
static void report_progress(const clip_import_host *host) {
    const clip_record_head head = {CLIP_RECORD_PROGRESS, sizeof(clip_progress_record)};
    const clip_progress_record progress = {.percent = 50};
    const clip_bytes parts[] = {{(const uint8_t *)&head, sizeof head},
                                {(const uint8_t *)&progress, sizeof progress}};
    host->send(host->user, parts, 2);
}

void clip_import_run(const clip_import_job *job, const clip_import_host *host) {
    host->limit(job->desc.max_memory_bytes ? job->desc.max_memory_bytes : UINT64_MAX,
                job->desc.max_seconds > 0 ? job->desc.max_seconds : 60);
    report_progress(host);
    for (size_t eaten = 0;;) {
        if (strcmp(job->path, "crash") == 0) {
            raise(SIGSEGV);
        } else if (strcmp(job->path, "eat") == 0 && eaten++ < 48) {
            (void)mmap(NULL, 1 << 20, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1,
                       0);
        } else if (strcmp(job->path, "spin") != 0) {
            pause();
        }
    }
}
