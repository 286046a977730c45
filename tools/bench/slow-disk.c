// Preloaded to make calls to the disk wait in the thread that asks, as a NAS would. A listing waits 2 ms, and a
// scene's opening 10 ms. Under the folder that SLOW_FOLDER names, each opening and each stat waits 2 ms instead.
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#define NEXT(name) ((__typeof__(name) *)dlsym(RTLD_NEXT, #name))

static int is_slow(const char *path) {
  const char *folder = getenv("SLOW_FOLDER");
  return folder && strstr(path, folder);
}

int scandir64(const char *path, struct dirent64 ***names, int (*keep)(const struct dirent64 *),
              int (*order)(const struct dirent64 **, const struct dirent64 **)) {
  usleep(2000);
  return NEXT(scandir64)(path, names, keep, order);
}

int open64(const char *path, int flags, int mode) {
  if (is_slow(path)) usleep(2000);
  else if (strstr(path, ".blend")) usleep(10000);
  return NEXT(open64)(path, flags, mode);
}

// Node makes each kind of stat through this.
long syscall(long number, ...) {
  long given[6];
  va_list list;
  va_start(list, number);
  for (int index = 0; index < 6; index++) given[index] = va_arg(list, long);
  va_end(list);
  if (number == SYS_statx && is_slow((const char *)given[1])) usleep(2000);
  return NEXT(syscall)(number, given[0], given[1], given[2], given[3], given[4], given[5]);
}
