// The child on Linux and macOS. It checks its limits from a timer, which unlike a resource limit
// also works on macOS and under AddressSanitizer.
#include "posix_child.h"

#include "guard.h"

#include <poll.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/time.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

// Times are in microseconds.
enum { TICK = 10000 };

// A signal handler has no argument, so this is global. It is in the child, never in the library.
static struct {
    pid_t host;
    int output, control;
    atomic_bool is_sending;
    uint64_t bytes_at_start, time_at_start, computed, idled;
    _Atomic uint64_t max_bytes, max_time;
} self = {.max_bytes = UINT64_MAX, .max_time = UINT64_MAX};

static uint64_t peak_bytes(void) {
#ifdef __linux__
    // Linux's getrusage would start from the host's peak, and a large host would hide the child's.
    char text[4096];
    const int file = open("/proc/self/status", O_RDONLY);
    const ssize_t size = file < 0 ? -1 : read(file, text, sizeof text - 1);
    close(file);
    text[size > 0 ? size : 0] = '\0';
    const char *at = strstr(text, "VmHWM:");
    uint64_t kilobytes = 0;
    for (; at && *at && *at != '\n'; at++) {
        kilobytes = *at >= '0' && *at <= '9' ? kilobytes * 10 + (uint64_t)(*at - '0') : kilobytes;
    }
    if (kilobytes) {
        return kilobytes * 1024;
    }
#endif
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return (uint64_t)usage.ru_maxrss;
#else
    return (uint64_t)usage.ru_maxrss * 1024;
#endif
}

static uint64_t time_computed(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (uint64_t)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1000000 +
           (uint64_t)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) - self.time_at_start;
}

static void tell_host(clip_child_end end) {
    clip_write_all(self.control, &(uint8_t){(uint8_t)end}, 1);
}

static void check_memory(void) {
    const uint64_t peak = peak_bytes();
    if (peak > self.bytes_at_start && peak - self.bytes_at_start > self.max_bytes) {
        tell_host(CLIP_CHILD_OVER_MEMORY);
        _exit(EXIT_FAILURE);
    }
}

// A tick in which the child did nothing, and was not waiting for the host, counts as time used: it
// is stuck on a lock. Waiting for a disk does not, since no ticks arrive meanwhile.
static void tick(int signal_number) {
    (void)signal_number;
    const int saved = errno;
    if (time_computed() - self.computed < TICK / 20 && !self.is_sending) {
        self.idled += TICK;
    }
    struct pollfd closed = {.fd = self.control, .events = POLLIN};
    if (poll(&closed, 1, 0) > 0 || getppid() != self.host) {
        _exit(EXIT_FAILURE);
    }
    check_memory();
    self.computed = time_computed();
    if (self.computed + self.idled > self.max_time) {
        tell_host(CLIP_CHILD_OVER_TIME);
        _exit(EXIT_FAILURE);
    }
    errno = saved;
}

static void start_timer(void) {
    self.bytes_at_start = peak_bytes();
    self.time_at_start = time_computed();
    const struct sigaction action = {.sa_handler = tick, .sa_flags = SA_RESTART};
    sigaction(SIGALRM, &action, NULL);
    sigset_t alarm_only;
    sigemptyset(&alarm_only);
    sigaddset(&alarm_only, SIGALRM);
    sigprocmask(SIG_UNBLOCK, &alarm_only, NULL);
    const struct itimerval often = {.it_interval.tv_usec = TICK, .it_value.tv_usec = TICK};
    setitimer(ITIMER_REAL, &often, NULL);
}

static void close_from(int first) {
#ifdef SYS_close_range
    if (syscall(SYS_close_range, first, ~0u, 0) == 0) {
        return;
    }
#endif
#ifndef POSIX_SPAWN_CLOEXEC_DEFAULT
    const long limit = sysconf(_SC_OPEN_MAX);
    for (int descriptor = first; descriptor < limit && descriptor < 1 << 20; descriptor++) {
        close(descriptor);
    }
#else
    (void)first;
#endif
}

// Gives the input the number that it has in the host, so that the path means the same here. On
// Linux, opening it again leaves any lock on it to the host.
static void place_input(int number) {
    struct stat status;
    const bool plain = fstat(CLIP_CHILD_INPUT, &status) == 0 &&
                       (S_ISREG(status.st_mode) || S_ISDIR(status.st_mode));
    const int again = plain ? open("/dev/fd/0", O_RDONLY) : -1;
    if (again >= 0) {
        dup2(again, CLIP_CHILD_INPUT);
        close(again);
    }
    self.output = self.output == number ? dup(number) : self.output;
    self.control = self.control == number ? dup(number) : self.control;
    dup2(CLIP_CHILD_INPUT, number);
}

static bool receive(void *buffer, size_t size) {
    for (ssize_t received = 0; size > 0; size -= (size_t)received) {
        buffer = (char *)buffer + received;
        received = read(self.control, buffer, size);
        if (received <= 0) {
            return false;
        }
    }
    return true;
}

bool clip_guard_start(void *job, size_t size) {
    self.output = CLIP_CHILD_OUTPUT;
    self.control = CLIP_CHILD_CONTROL;
    close_from(CLIP_CHILD_PROGRAM);
    clip_child_greeting greeting;
    if (!receive(&greeting, sizeof greeting) || !receive(job, size)) {
        return false;
    }
    self.host = greeting.host;
    if (greeting.input >= 0) {
        place_input(greeting.input);
    }
#ifdef __linux__
    prctl(PR_SET_NAME, "clipspace-read"); // Otherwise `top` would show a descriptor's number.
#endif
    setrlimit(RLIMIT_CORE, &(struct rlimit){0});
    tell_host(CLIP_CHILD_ENDED);
    start_timer();
    return true;
}

void clip_guard_limit(uint64_t bytes, double seconds) {
    self.max_bytes = bytes;
    self.max_time = seconds < 1e12 ? (uint64_t)(seconds * 1e6) : UINT64_MAX;
    check_memory();
}

bool clip_guard_send(const clip_bytes *parts, size_t count) {
    int failure = 0;
    self.is_sending = true;
    for (size_t i = 0; i < count && !failure; i++) {
        failure = clip_write_all(self.output, parts[i].data, parts[i].size);
    }
    self.is_sending = false;
    return !failure;
}
