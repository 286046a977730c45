// Preloaded to make each listing wait 2 ms in the thread that asks for it, as a NAS would.
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <unistd.h>

int scandir64(const char *path, struct dirent64 ***names, int (*keep)(const struct dirent64 *),
              int (*order)(const struct dirent64 **, const struct dirent64 **)) {
  usleep(2000);
  return ((__typeof__(scandir64) *)dlsym(RTLD_NEXT, "scandir64"))(path, names, keep, order);
}
