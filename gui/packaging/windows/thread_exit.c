/* MinGW frees a thread's thread_local objects before it runs their destructors. Both happen through keys of pthreads,
   which are cleared in the order of their making, so the linker sends the destructors to a key that is made first. */
#include <pthread.h>
#include <stdlib.h>

struct Destructor {
  void (*run)(void*);
  void* object;
  struct Destructor* earlier;
};

static pthread_key_t latest;

static void runAll(void* first) {
  for (struct Destructor* each = first; each != NULL; each = pthread_getspecific(latest)) {
    pthread_setspecific(latest, each->earlier);
    each->run(each->object);
    free(each);
  }
}

__attribute__((constructor(101))) static void makeKey(void) { pthread_key_create(&latest, runAll); }

int __wrap___cxa_thread_atexit(void (*run)(void*), void* object, void* library) {
  (void)library;
  struct Destructor* added = malloc(sizeof *added);
  if (added == NULL) return -1;
  *added = (struct Destructor){run, object, pthread_getspecific(latest)};
  return pthread_setspecific(latest, added);
}
