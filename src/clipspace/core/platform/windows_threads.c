// Threads, the clock and memory on Windows.
#include "memory.h"

#include <clipspace/core/clock.h>
#include <clipspace/core/report.h>
#include <clipspace/core/thread.h>

#define WIN32_LEAN_AND_MEAN
#include <process.h>
#include <stdlib.h>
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

double clip_thread_seconds(void) {
    FILETIME created, ended, kernel = {0}, user = {0};
    GetThreadTimes(GetCurrentThread(), &created, &ended, &kernel, &user);
    const double high = (double)kernel.dwHighDateTime + user.dwHighDateTime;
    return (high * 0x1p32 + kernel.dwLowDateTime + user.dwLowDateTime) * 1e-7;
}

struct clip_lock {
    SRWLOCK mutex;
};

clip_lock *clip_lock_create(void) {
    clip_lock *lock = malloc(sizeof *lock);
    if (lock) {
        InitializeSRWLock(&lock->mutex);
    }
    return lock;
}

void clip_lock_destroy(clip_lock *lock) {
    free(lock);
}

void clip_lock_acquire(clip_lock *lock) {
    AcquireSRWLockExclusive(&lock->mutex);
}

void clip_lock_release(clip_lock *lock) {
    ReleaseSRWLockExclusive(&lock->mutex);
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
