/* Keeps events until the program asks for them, and calls its mouse handlers. */
#include "window.h"
#include <pthread.h>

enum { QUEUE_LENGTH = 256 };

typedef struct {
  struct Queued {
    Event event;
    Canvas *canvas;
  } items[QUEUE_LENGTH];
  int count;
} Queue;

static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t arrival = PTHREAD_COND_INITIALIZER;
static Queue keys, mouse_events, calls;

static struct Queued take(Queue *queue) {
  struct Queued first = queue->items[0];
  memmove(queue->items, queue->items + 1, --queue->count * sizeof first);
  return first;
}

/* Of several moves in a row only the last matters. A full queue forgets its oldest. */
static void add(Queue *queue, Event event, Canvas *canvas) {
  pthread_mutex_lock(&guard);
  if (event.type == EVENT_MOUSE && event.code == MOUSE_MOVE && queue->count > 0 && queue->items[queue->count - 1].event.code == MOUSE_MOVE)
    queue->count--;
  if (queue->count == QUEUE_LENGTH) take(queue);
  queue->items[queue->count++] = (struct Queued){event, canvas};
  pthread_cond_broadcast(&arrival);
  pthread_mutex_unlock(&guard);
}

static struct Queued wait_on(Queue *queue) {
  pthread_mutex_lock(&guard);
  while (queue->count == 0) pthread_cond_wait(&arrival, &guard);
  struct Queued first = take(queue);
  pthread_mutex_unlock(&guard);
  return first;
}

/* The arguments have 8 bytes, of which a handler without -i8 reads the lower half. */
static void call_handler(Event event, Canvas *canvas) {
  MouseHandler *handler = canvas->handlers[__builtin_ctz(event.code)];
  int64_t values[] = {canvas->pen.unit, event.code, event.held, event.x, event.y};
  if (handler) handler(values, values + 1, values + 2, values + 3, values + 4);
}

/* As in QuickWin, handlers have a thread of their own, so they run while the program computes and may wait themselves. */
static void *run_handlers(void *unused) {
  for (;;) {
    struct Queued next = wait_on(&calls);
    call_handler(next.event, next.canvas);
  }
  return unused;
}

static void start_handlers(void) {
  pthread_t thread;
  if (pthread_create(&thread, NULL, run_handlers, NULL) == 0) pthread_detach(thread);
}

void fortran_build_post(Event event, Canvas *canvas, int is_scripted) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  if (event.type == EVENT_CLOSE) fortran_build_close(0);
  if (event.type == EVENT_KEY) add(&keys, event, NULL);
  if (event.type != EVENT_MOUSE) return;
  add(&mouse_events, event, canvas);
  if (is_scripted) return call_handler(event, canvas);
  pthread_once(&once, start_handlers);
  add(&calls, event, canvas);
}

static Queue *queue_of(EventType type) { return type == EVENT_KEY ? &keys : &mouse_events; }

int fortran_build_has_event(EventType type) { return __atomic_load_n(&queue_of(type)->count, __ATOMIC_SEQ_CST) > 0; }
Event fortran_build_take_event(EventType type) { return wait_on(queue_of(type)).event; }
