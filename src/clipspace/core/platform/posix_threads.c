// Threads and the clock on Linux and macOS.
#include "posix.h"

#include <clipspace/core/clock.h>
#include <clipspace/core/report.h>
#include <clipspace/core/thread.h>

#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

struct clip_thread {
    pthread_t handle;
    void (*work)(void *argument);
    void *argument;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    bool ended;
};

double clip_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void clip_sleep(double seconds) {
    nanosleep(&(struct timespec){.tv_nsec = seconds < 1 ? (long)(seconds * 1e9) : 999999999}, NULL);
}

static void *run(void *argument) {
    clip_thread *thread = argument;
    thread->work(thread->argument);
    pthread_mutex_lock(&thread->lock);
    thread->ended = true;
    pthread_cond_broadcast(&thread->changed);
    pthread_mutex_unlock(&thread->lock);
    return NULL;
}

static void destroy(clip_thread *thread) {
    pthread_cond_destroy(&thread->changed);
    pthread_mutex_destroy(&thread->lock);
    free(thread);
}

clip_thread *clip_thread_start(void (*work)(void *argument), void *argument, clip_error *error) {
    clip_thread *thread = malloc(sizeof *thread);
    if (!thread) {
        clip_out_of_memory(error, "a thread");
        return NULL;
    }
    *thread = (clip_thread){.work = work, .argument = argument};
    pthread_mutex_init(&thread->lock, NULL);
    pthread_cond_init(&thread->changed, NULL);

    // The thread inherits this mask, which leaves the host's signals to the host's own threads.
    sigset_t blocked, before;
    sigfillset(&blocked);
    sigdelset(&blocked, SIGSEGV);
    sigdelset(&blocked, SIGBUS);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 8 << 20); // macOS and musl give far less than glibc.
    const int failure = pthread_create(&thread->handle, &attributes, run, thread);
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (failure) {
        destroy(thread);
        clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "cannot start a thread: %s", strerror(failure));
        return NULL;
    }
    return thread;
}

bool clip_thread_wait(clip_thread *thread, double seconds) {
    // The wall clock, because macOS lets a condition variable use no other.
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    const double longest = 1e8;
    const double span = seconds > longest ? longest : seconds > 0 ? seconds : 0;
    const int64_t nanoseconds = until.tv_nsec + (int64_t)(span * 1e9);
    until.tv_sec += (time_t)(nanoseconds / 1000000000);
    until.tv_nsec = (long)(nanoseconds % 1000000000);

    pthread_mutex_lock(&thread->lock);
    while (!thread->ended && span > 0 &&
           pthread_cond_timedwait(&thread->changed, &thread->lock, &until) == 0) {
    }
    const bool ended = thread->ended;
    pthread_mutex_unlock(&thread->lock);
    return ended;
}

void clip_thread_join(clip_thread *thread) {
    if (thread) {
        pthread_join(thread->handle, NULL);
        destroy(thread);
    }
}

double clip_thread_seconds(void) {
    struct timespec used;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    return (double)used.tv_sec + (double)used.tv_nsec * 1e-9;
}

struct clip_lock {
    pthread_mutex_t mutex;
};

clip_lock *clip_lock_create(void) {
    clip_lock *lock = malloc(sizeof *lock);
    if (lock) {
        pthread_mutex_init(&lock->mutex, NULL);
    }
    return lock;
}

void clip_lock_destroy(clip_lock *lock) {
    if (lock) {
        pthread_mutex_destroy(&lock->mutex);
        free(lock);
    }
}

void clip_lock_acquire(clip_lock *lock) {
    pthread_mutex_lock(&lock->mutex);
}

void clip_lock_release(clip_lock *lock) {
    pthread_mutex_unlock(&lock->mutex);
}

uint32_t clip_processor_count(void) {
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return (uint32_t)CPU_COUNT(&allowed);
    }
#endif
    const long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (uint32_t)count : 1;
}
