// The launcher verifies this once, so that the classes which larger programs need are archived.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#if !defined(THREADS) && __STDC_VERSION__ >= 201112L
#define THREADS 3
#endif
#define SWAP(at, old, new) atomic_compare_exchange_weak_explicit(at, old, new, memory_order_acq_rel, memory_order_acquire)

typedef struct node { long value; struct node *next; } node;
static _Atomic(node *) top;
static atomic_int started, ready;

static int is_ready(void) { return atomic_load(&ready); }

static void *push(void *value) {
  node *own = malloc(sizeof *own);
  own->value = (long) value;
  atomic_fetch_add(&started, 1);
  for (int spins = 0; !is_ready(); spins++) {
    if (spins > 8) spins = 0;
  }
  node *old = atomic_load(&top);
  do own->next = old; while (!SWAP(&top, &old, own));
  return NULL;
}

int main(void) {
  pthread_t threads[THREADS];
  for (long i = 0; i < THREADS; i++) pthread_create(&threads[i], NULL, push, (void *) i);
  ready = 1;
  for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
  assert(top->next != NULL);
}
