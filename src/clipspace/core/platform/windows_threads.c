// Threads, the clock and memory on Windows, and the child, which here is a thread too.
#include "child.h"
#include "memory.h"

#include <clipspace/core/clock.h>
#include <clipspace/core/report.h>
#include <clipspace/core/thread.h>

#define WIN32_LEAN_AND_MEAN
#include <process.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

struct clip_thread {
    HANDLE handle;
    void (*work)(void *argument);
    void *argument;
};

double clip_seconds(void) {
    LARGE_INTEGER now, frequency;
    QueryPerformanceCounter(&now);
    QueryPerformanceFrequency(&frequency);
    return (double)now.QuadPart / (double)frequency.QuadPart;
}

static DWORD milliseconds(double seconds) {
    return seconds > 1e6 ? INFINITE : seconds > 0 ? (DWORD)(seconds * 1000) : 0;
}

void clip_sleep(double seconds) {
    Sleep(milliseconds(seconds));
}

static unsigned __stdcall run_thread(void *argument) {
    const clip_thread *thread = argument;
    thread->work(thread->argument);
    return 0;
}

clip_thread *clip_thread_start(void (*work)(void *argument), void *argument, clip_error *error) {
    clip_thread *thread = malloc(sizeof *thread);
    if (thread) {
        *thread = (clip_thread){.work = work, .argument = argument};
        const unsigned stack_bytes = 8 << 20; // What the other platforms give a main thread.
        thread->handle = (HANDLE)_beginthreadex(NULL, stack_bytes, run_thread, thread,
                                                STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    }
    if (!thread || !thread->handle) {
        free(thread);
        clip_out_of_memory(error, "a thread");
        return NULL;
    }
    return thread;
}

bool clip_thread_wait(clip_thread *thread, double seconds) {
    return WaitForSingleObject(thread->handle, milliseconds(seconds)) == WAIT_OBJECT_0;
}

void clip_thread_join(clip_thread *thread) {
    if (thread) {
        WaitForSingleObject(thread->handle, INFINITE);
        CloseHandle(thread->handle);
        free(thread);
    }
}

uint32_t clip_processor_count(void) {
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return system.dwNumberOfProcessors;
}

uint64_t clip_memory_size(void) {
    MEMORYSTATUSEX status = {.dwLength = sizeof status};
    return GlobalMemoryStatusEx(&status) ? status.ullTotalPhys : UINT64_MAX;
}

void clip_memory_expect(void *block, size_t size) {
    (void)block, (void)size;
}

void clip_memory_release(void *block, size_t size) {
    (void)size;
    free(block);
}

// A sender offers its bytes where they lie, and waits until the host has taken them.
struct clip_child {
    clip_thread *thread;
    clip_child_work *work;
    const void *argument;
    SRWLOCK sending, lock;
    CONDITION_VARIABLE changed;
    clip_bytes offer;
    bool closed; // By either side.
};

static void close_channel(clip_child *child) {
    AcquireSRWLockExclusive(&child->lock);
    child->closed = true;
    WakeAllConditionVariable(&child->changed);
    ReleaseSRWLockExclusive(&child->lock);
}

static void run_child(void *argument) {
    clip_child *self = argument;
    self->work(self, self->argument);
    close_channel(self);
}

clip_child *clip_child_start(clip_child_work *work, const void *argument, clip_error *error) {
    clip_child *child = malloc(sizeof *child);
    if (!child) {
        clip_out_of_memory(error, "a thread");
        return NULL;
    }
    *child = (clip_child){.work = work,
                          .argument = argument,
                          .sending = SRWLOCK_INIT,
                          .lock = SRWLOCK_INIT,
                          .changed = CONDITION_VARIABLE_INIT};
    child->thread = clip_thread_start(run_child, child, error);
    if (!child->thread) {
        free(child);
        return NULL;
    }
    return child;
}

ptrdiff_t clip_child_receive(clip_child *child, void *buffer, size_t size, double seconds) {
    AcquireSRWLockExclusive(&child->lock);
    if (!child->offer.size && !child->closed) {
        SleepConditionVariableSRW(&child->changed, &child->lock, milliseconds(seconds), 0);
    }
    const size_t taken = size < child->offer.size ? size : child->offer.size;
    if (taken) {
        memcpy(buffer, child->offer.data, taken);
        child->offer = (clip_bytes){child->offer.data + taken, child->offer.size - taken};
        WakeAllConditionVariable(&child->changed);
    }
    const bool ended = child->closed && !taken;
    ReleaseSRWLockExclusive(&child->lock);
    return ended ? -1 : (ptrdiff_t)taken;
}

clip_child_end clip_child_stop(clip_child *child) {
    if (child) {
        close_channel(child);
        clip_thread_join(child->thread);
        free(child);
    }
    return CLIP_CHILD_ENDED;
}

void clip_child_limit(clip_child *self, uint64_t bytes, double seconds) {
    (void)self, (void)bytes, (void)seconds;
}

bool clip_child_send(clip_child *self, const clip_bytes *parts, size_t count) {
    AcquireSRWLockExclusive(&self->sending);
    AcquireSRWLockExclusive(&self->lock);
    for (size_t i = 0; i < count && !self->closed; i++) {
        self->offer = parts[i];
        WakeAllConditionVariable(&self->changed);
        while (self->offer.size && !self->closed) {
            SleepConditionVariableSRW(&self->changed, &self->lock, INFINITE, 0);
        }
    }
    const bool heard = !self->closed;
    ReleaseSRWLockExclusive(&self->lock);
    ReleaseSRWLockExclusive(&self->sending);
    return heard;
}
