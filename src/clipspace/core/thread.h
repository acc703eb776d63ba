// Private: threads, the same on every platform.
#ifndef CLIPSPACE_CORE_THREAD_H
#define CLIPSPACE_CORE_THREAD_H

#include <clipspace/core/error.h>

#include <stdint.h>

typedef struct clip_thread clip_thread;

// Runs `work(argument)` on a new thread. Null on failure.
clip_thread *clip_thread_start(void (*work)(void *argument), void *argument, clip_error *error);

// Waits at most `seconds` for the work to end, and says whether it has. Either way, the thread must
// still be joined.
bool clip_thread_wait(clip_thread *thread, double seconds);

// Waits for the thread to end and frees it; null is allowed.
void clip_thread_join(clip_thread *thread);

// Puts the calling thread to sleep for about this long, at most a second.
void clip_sleep(double seconds);

// The processor time that the calling thread has used, in seconds.
double clip_thread_seconds(void);

// A mutex. Creating returns null if there is no memory, and destroying accepts null.
typedef struct clip_lock clip_lock;
clip_lock *clip_lock_create(void);
void clip_lock_destroy(clip_lock *lock);
void clip_lock_acquire(clip_lock *lock);
void clip_lock_release(clip_lock *lock);

uint32_t clip_processor_count(void);

#endif
