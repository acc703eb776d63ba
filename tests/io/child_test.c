// The reader's process is contained, and is a good guest in its host. Calls of the C library are
// wrapped at link time, to watch them and to start bad_reader.c's program instead of the real one.
#include "scratch.h"

#include <clipspace/io/model.h>
#include <clipspace/scene/node.h>

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <stdarg.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>

static const char tetrahedron[] = "fixtures/clean.obj";

static struct {
    const char *program; // Started instead of the real reader.
    int spawn_failure;
    bool old_system; // It has neither files in memory nor descriptors for processes.
    int spawns, kills, forks, warnings;
    pid_t child;
    char path[256], library_path[4096];
} seen;

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names.
__typeof__(posix_spawn) __real_posix_spawn, __wrap_posix_spawn;
__typeof__(kill) __real_kill, __wrap_kill;
__typeof__(memfd_create) __real_memfd_create, __wrap_memfd_create;
__typeof__(syscall) __real_syscall, __wrap_syscall;

int __wrap_posix_spawn(pid_t *child, const char *path, const posix_spawn_file_actions_t *actions,
                       const posix_spawnattr_t *attributes, char *const arguments[],
                       char *const environment[]) {
    if (seen.spawn_failure) {
        return seen.spawn_failure;
    }
    const int failure = __real_posix_spawn(child, seen.program ? seen.program : path, actions,
                                           attributes, arguments, environment);
    seen.spawns++;
    seen.child = *child;
    snprintf(seen.path, sizeof seen.path, "%s", path);
    snprintf(seen.library_path, sizeof seen.library_path, "%s", environment[0]);
    return failure;
}

int __wrap_kill(pid_t process, int number) {
    seen.kills++;
    return __real_kill(process, number);
}

int __wrap_memfd_create(const char *name, unsigned flags) {
    errno = ENOSYS;
    return seen.old_system ? -1 : __real_memfd_create(name, flags);
}

long __wrap_syscall(long number, ...) {
    va_list values;
    va_start(values, number);
    const int first = va_arg(values, int), second = va_arg(values, int);
    va_end(values);
    errno = ENOSYS;
    return seen.old_system ? -1 : __real_syscall(number, first, second, NULL, 0);
}

static void signal_child(int number) {
    assert_int_equal(__real_kill(seen.child, number), 0);
}
// NOLINTEND(bugprone-reserved-identifier)

static int reset(void **state) {
    (void)state;
    memset(&seen, 0, sizeof seen);
    signal(SIGCHLD, SIG_DFL);
    alarm(120);
    return 0;
}

static void assert_no_child(void) {
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1);
    assert_int_equal(errno, ECHILD);
}

static void count_warning(void *user, clip_log_level level, const char *message) {
    (void)user;
    seen.warnings += level == CLIP_LOG_WARNING && strstr(message, "a crash is not contained");
}

static void assert_finishes(clip_load *load) {
    clip_scene *scene = clip_scene_create(NULL);
    clip_error error;
    clip_model *model = clip_load_finish(load, scene, &error);
    if (!model) {
        fail_msg("%s", error.message);
    }
    assert_int_equal(clip_scene_count(scene).triangles, 4);
    clip_model_destroy(model);
    clip_scene_destroy(scene);
    assert_no_child();
}

static void assert_loads(const char *path) {
    assert_finishes(
        clip_load_start(path, &(clip_model_desc){.logger = {.write = count_warning}}, NULL));
}

static void assert_fails(clip_load *load, clip_status status, const char *words) {
    clip_scene *scene = clip_scene_create(NULL);
    clip_error error;
    assert_null(clip_load_finish(load, scene, &error));
    if (error.status != status || !strstr(error.message, words)) {
        fail_msg("%s", error.message);
    }
    assert_int_equal(clip_scene_count(scene).nodes, 0);
    assert_no_child();
    clip_scene_destroy(scene);
}

static clip_load *misbehave(const char *how, clip_model_desc desc) {
    seen.program = BAD_READER;
    return clip_load_start(how, &desc, NULL);
}

// A reader that has started, and does nothing for a minute.
static clip_load *start_sleeper(const char *path) {
    clip_load *load = misbehave(path, (clip_model_desc){0});
    for (clip_load_progress progress = {0}; progress.fraction < 0.5f;) {
        assert_false(clip_load_wait(load, 0.001, &progress));
    }
    return load;
}

static void assert_each_fault_is_named(void) {
    const clip_model_desc brief = {.max_seconds = 0.05}, small = {.max_memory_bytes = 16 << 20};
    assert_fails(misbehave("crash", (clip_model_desc){0}), CLIP_ERROR_BAD_FILE, "crashed");
    assert_fails(misbehave("spin", brief), CLIP_ERROR_LIMIT, "limit of time");
    assert_fails(misbehave("sleep", brief), CLIP_ERROR_LIMIT, "limit of time");
    assert_fails(misbehave("eat", small), CLIP_ERROR_LIMIT, "limit of memory");
    clip_load_cancel(start_sleeper("sleep"));
    assert_no_child();
}

TEST(a_crash_a_hang_and_runaway_memory_are_errors) {
    assert_each_fault_is_named();
}

TEST(with_sigchld_ignored_faults_keep_their_names_and_no_id_is_signalled) {
    signal(SIGCHLD, SIG_IGN);
    assert_loads(tetrahedron);
    assert_each_fault_is_named();
    assert_int_equal(seen.kills, 0);
}

// This is the path that macOS takes.
TEST(an_older_system_runs_it_from_a_file_that_does_not_stay) {
    seen.old_system = true;
    assert_loads(tetrahedron);
    assert_non_null(strstr(seen.path, "/clipspace-reader-"));
    assert_int_equal(access(seen.path, F_OK), -1);
    assert_each_fault_is_named();
    assert_int_equal(seen.kills + seen.warnings, 0);
}

TEST(signals_to_the_whole_process_group_leave_it_alone) {
    const int numbers[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1};
    clip_load *load = start_sleeper("sleep");
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        signal_child(numbers[i]);
    }
    signal_child(SIGKILL); // The first fatal signal is the one that is reported.
    assert_fails(load, CLIP_ERROR_IO, "killed, by another program");
}

TEST(a_stopped_reader_can_be_cancelled) {
    clip_load *load = start_sleeper("sleep");
    signal_child(SIGSTOP);
    clip_load_cancel(load);
    assert_no_child();
}

static int lock_file(void) {
    const int file = open(tetrahedron, O_RDONLY);
    assert_int_equal(flock(file, LOCK_EX | LOCK_NB), 0);
    return file;
}

TEST(it_keeps_no_descriptor_and_no_lock) {
    struct rlimit limit;
    getrlimit(RLIMIT_NOFILE, &limit);
    limit.rlim_cur = limit.rlim_max < 4096 ? limit.rlim_max : 4096;
    setrlimit(RLIMIT_NOFILE, &limit);
    int ends[2];
    assert_int_equal(pipe2(ends, O_NONBLOCK), 0);
    const int high = dup2(ends[1], (int)limit.rlim_cur - 1), locked = lock_file();
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", locked);
    clip_load *loads[] = {start_sleeper("sleep"), start_sleeper(path)};
    close(ends[1]);
    close(high);
    close(locked);
    assert_int_equal(read(ends[0], path, 1), 0); // No writer is left.
    close(lock_file());
    close(ends[0]);
    clip_load_cancel(loads[0]);
    clip_load_cancel(loads[1]);
}

TEST(a_path_may_name_any_descriptor_of_the_host) {
    for (int number = 0; number < 8; number += number ? 1 : 3) {
        const int saved = fcntl(number, F_DUPFD, 100), file = open(tetrahedron, O_RDONLY);
        if (file != number) {
            dup2(file, number);
            close(file);
        }
        char path[32];
        snprintf(path, sizeof path, "/proc/self/fd/%d", number);
        assert_loads(number ? path : "/dev/stdin");
        close(number);
        if (saved >= 0) {
            dup2(saved, number);
            close(saved);
        }
    }
    assert_int_equal(seen.warnings, 0);
}

static void count_fork(void) {
    seen.forks++;
}

static long page_faults(void) {
    struct rusage usage;
    getrusage(RUSAGE_THREAD, &usage);
    return usage.ru_minflt;
}

// After a fork, each page that the host writes to would fault and be copied.
TEST(it_shares_nothing_with_a_large_host) {
    const size_t size = 96 << 20;
    char *heap = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    madvise(heap, size, MADV_NOHUGEPAGE);
    memset(heap, 1, size);
    pthread_atfork(count_fork, NULL, NULL);
    clip_load *load = start_sleeper("sleep");
    const long before = page_faults();
    memset(heap, 2, size);
    assert_in_range(page_faults() - before, 0, 1000);
    assert_int_equal(seen.forks, 0);
    clip_load_cancel(load);
    // Nor does the host's size hide the reader's.
    assert_fails(misbehave("eat", (clip_model_desc){.max_memory_bytes = 16 << 20}),
                 CLIP_ERROR_LIMIT, "limit of memory");
    munmap(heap, size);
}

TEST(it_ends_when_its_host_is_killed) {
    // Orphans then become this process's to wait for.
    assert_int_equal(prctl(PR_SET_CHILD_SUBREAPER, 1), 0);
    const pid_t host = fork();
    if (host == 0) {
        start_sleeper("sleep");
        raise(SIGKILL);
    }
    assert_int_equal(waitpid(host, NULL, 0), host);
    alarm(30);
    assert_true(wait(NULL) > 0);
}

TEST(it_is_told_where_the_hosts_libraries_are) {
    assert_loads(tetrahedron);
    assert_int_equal(strncmp(seen.library_path, "LD_LIBRARY_PATH=", 16), 0);
    assert_non_null(strstr(seen.library_path, "/lib"));
    assert_null(strstr(seen.library_path, "::")); // An empty entry would mean the current folder.
    assert_int_not_equal(seen.library_path[strlen(seen.library_path) - 1], ':');
}

TEST(where_it_cannot_run_a_thread_reads_and_says_so) {
    seen.spawn_failure = EACCES;
    assert_loads(tetrahedron);
    seen.spawn_failure = 0;
    seen.program = "/bin/false"; // As when a shared library is missing.
    assert_loads(tetrahedron);
    assert_int_equal(seen.warnings, 2);

    seen.spawn_failure = EAGAIN;
    clip_error error;
    assert_null(clip_load_start(tetrahedron, NULL, &error));
    assert_non_null(strstr(error.message, "cannot start a process"));
}

TEST(a_trusted_file_starts_no_process) {
    const clip_model_desc desc = {.logger = {.write = count_warning}, .trusted = true};
    assert_finishes(clip_load_start(tetrahedron, &desc, NULL));
    assert_int_equal(seen.spawns + seen.warnings, 0);
}

#define FRESH(test) cmocka_unit_test_setup(test, reset)

int main(void) {
    const struct CMUnitTest tests[] = {
        FRESH(a_crash_a_hang_and_runaway_memory_are_errors),
        FRESH(with_sigchld_ignored_faults_keep_their_names_and_no_id_is_signalled),
        FRESH(an_older_system_runs_it_from_a_file_that_does_not_stay),
        FRESH(signals_to_the_whole_process_group_leave_it_alone),
        FRESH(a_stopped_reader_can_be_cancelled),
        FRESH(it_keeps_no_descriptor_and_no_lock),
        FRESH(a_path_may_name_any_descriptor_of_the_host),
        FRESH(it_shares_nothing_with_a_large_host),
        FRESH(it_ends_when_its_host_is_killed),
        FRESH(it_is_told_where_the_hosts_libraries_are),
        FRESH(where_it_cannot_run_a_thread_reads_and_says_so),
        FRESH(a_trusted_file_starts_no_process),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
