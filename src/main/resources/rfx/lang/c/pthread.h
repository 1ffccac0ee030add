typedef unsigned long pthread_t, __VERIFIER_thread_t;
typedef void* (*__start_routine)(void*);
struct pthread_attr_t { int __value; };
struct pthread_mutex_t { int __value; };
struct pthread_cond_t { unsigned long __value; };
// Unlike a mutex, this has no static initialiser.
struct pthread_spinlock_t { pthread_mutex_t __value; bool __made; };
const int PTHREAD_CREATE_JOINABLE = 0, PTHREAD_CREATE_DETACHED = 1, PTHREAD_PROCESS_PRIVATE = 0, PTHREAD_PROCESS_SHARED = 1;

// A thread's id is its number, unless it takes over the id of one that its parent has joined.
// These variables make no event while main starts and joins all other threads.
unsigned char __number_of[256];
bool __joined_or_detached[256];
thread_local pthread_t __own_id;
thread_local unsigned long __free_ids;

[[folded]] pthread_t __reuse_id() {
  if (!__is_used("thread ids")) return 0;
  for (pthread_t id = 1; id != 64; id++) {
    if ((__free_ids >> id & 1) && __liberty("REUSED_ID")) {
      __free_ids ^= 1UL << id;
      __joined_or_detached[id] = false;
      return id;
    }
  }
  return 0;
}
[[folded]] pthread_t __give_id(pthread_t reused, unsigned long number) {
  if (reused) __number_of[reused] = number;
  return reused ? reused : number;
}
void __adopt_id(pthread_t reused) {
  if (reused) __own_id = reused;
}
void* __begin_as(void* (*start)(void*), void* argument, pthread_t reused) {
  __adopt_id(reused);
  return start(argument);
}
[[folded]] unsigned long __number(pthread_t thread) {
  if (!__is_used("thread ids") || thread > 255) return thread;
  return thread == __own_id ? __self() : __number_of[thread] ? __number_of[thread] : thread;
}
void* __join_id(pthread_t thread) {
  if (__is_used("thread ids") && 64 > thread) __free_ids |= 1UL << thread;
  return __join(__number(thread));
}
[[folded]] void __let_go_of(pthread_t thread) {
  if (thread == 0 || thread >> 32) __misuse("this joins or detaches something that is no thread");
  if (thread > 255) return;
  if (__joined_or_detached[thread]) __misuse("this joins or detaches a thread that has been joined or detached already");
  __joined_or_detached[thread] = true;
}

int pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*start)(void*), void* argument) {
  bool detached = attributes && attributes->__value == PTHREAD_CREATE_DETACHED;
  pthread_t reused = __reuse_id();
  pthread_t id = __give_id(reused, reused ? __spawn(__begin_as, start, argument, reused) : __spawn(start, argument));
  if (detached) { __let_go_of(id); __detach(__number(id)); }
  *thread = id;
  return 0;
}
int pthread_join(pthread_t thread, void** result) {
  __let_go_of(thread);
  void* value = __join_id(thread);
  if (result) *result = value;
  return 0;
}
int pthread_detach(pthread_t thread) { __let_go_of(thread); __detach(__number(thread)); return 0; }
void pthread_exit(void* result) { __end_thread(result); }
pthread_t pthread_self() { __use("thread ids"); return __own_id ? __own_id : __self(); }
int pthread_equal(pthread_t a, pthread_t b) { __use("thread ids"); return a == b; }
int pthread_attr_init(pthread_attr_t* attributes) { attributes->__value = PTHREAD_CREATE_JOINABLE; return 0; }
int pthread_attr_destroy(pthread_attr_t* attributes) { __end_life(attributes); return 0; }
int pthread_attr_setdetachstate(pthread_attr_t* attributes, int state) {
  attributes->__value += state - attributes->__value;
  return 0;
}
pthread_t __VERIFIER_spawn(void* (*start)(void*), void* argument) { return __spawn(start, argument); }
pthread_t __VERIFIER_spawn_symmetric(void* (*start)(void*), void* argument, pthread_t) { return __spawn(start, argument); }
void* __VERIFIER_join(pthread_t thread) { return __join(thread); }
void __VERIFIER_join_symmetric(pthread_t thread) { __join(thread); }

int pthread_mutex_init(pthread_mutex_t* mutex, const void*) {
  if (__holds(mutex)) __misuse("this initialises a mutex that is locked");
  mutex->__value = 0;
  return 0;
}
[[folded]] void __check_unlocked(int* mutex) {
  if (*mutex) __misuse("this destroys a mutex that is locked");
}
int pthread_mutex_destroy(pthread_mutex_t* mutex) { __check_unlocked(&mutex->__value); __end_life(mutex); return 0; }
int pthread_mutex_lock(pthread_mutex_t* mutex) { __lock(mutex); return 0; }
int pthread_mutex_trylock(pthread_mutex_t* mutex) { return __try_lock(mutex) ? 0 : EBUSY; }
int pthread_mutex_unlock(pthread_mutex_t* mutex) { __unlock(mutex); return 0; }
template <class T> [[folded]] auto* __made(T* object) {
  if (!object->__made) __misuse("this uses a lock or a condition variable that was never initialised");
  return &object->__value;
}
int pthread_spin_init(pthread_spinlock_t* lock, int) { lock->__made = true; return pthread_mutex_init(&lock->__value, nullptr); }
int pthread_spin_destroy(pthread_spinlock_t* lock) { return pthread_mutex_destroy(__made(lock)); }
int pthread_spin_lock(pthread_spinlock_t* lock) { return pthread_mutex_lock(__made(lock)); }
int pthread_spin_trylock(pthread_spinlock_t* lock) { return pthread_mutex_trylock(__made(lock)); }
int pthread_spin_unlock(pthread_spinlock_t* lock) { return pthread_mutex_unlock(&lock->__value); }

int pthread_cond_init(pthread_cond_t* condition, const void*) { condition->__value = 0; return 0; }
[[folded]] void __check_no_waiter(unsigned long* condition) {
  if (*condition) __misuse("this destroys a condition variable on which a thread waits");
}
int pthread_cond_destroy(pthread_cond_t* condition) { __check_no_waiter(&condition->__value); __end_life(condition); return 0; }
int pthread_cond_wait(pthread_cond_t* condition, pthread_mutex_t* mutex) { __wait(condition, mutex); return 0; }
int pthread_cond_signal(pthread_cond_t* condition) { __notify_one(condition); return 0; }
int pthread_cond_broadcast(pthread_cond_t* condition) { __notify_all(condition); return 0; }
