/* Fortran's ways to ask for keys, the mouse and answers. */
#include "window.h"

enum { BAD_EVENT = -1 };

int32_t fortran_build_next_key_(void) {
  fortran_build_canvas_of(fortran_build_focused() ? fortran_build_focused()->pen.unit : 0);
  return fortran_build_wait_for_key();
}

/* Gives the held keys and the position, and returns the event. */
int32_t fortran_build_wait_for_mouse_(const int32_t *wanted, int32_t *facts) {
  memset(facts, 0, 3 * sizeof *facts);
  if ((*wanted & ((1 << MOUSE_EVENT_KINDS) - 1)) == 0) return BAD_EVENT;
  fortran_build_begin();
  fortran_build_unlock();
  for (Event event; fortran_build_wait_for(EVENT_MOUSE, &event);) {
    if (!(event.code & *wanted)) continue;
    memcpy(facts, (int32_t[]){event.held, event.x, event.y}, 3 * sizeof *facts);
    return event.code;
  }
  return BAD_EVENT;
}

static int32_t set_handler(int unit, int events, MouseHandler *handler) {
  enum { BAD_UNIT = -2 };
  Canvas *canvas = fortran_build_canvas_of(unit);
  if (!canvas) return BAD_UNIT;
  if (events <= 0 || events >= 1 << MOUSE_EVENT_KINDS) return BAD_EVENT;
  for (int kind = 0; kind < MOUSE_EVENT_KINDS; kind++)
    if (events & 1 << kind) canvas->handlers[kind] = handler;
  return 0;
}

int32_t fortran_build_add_handler_(const int32_t *unit, const int32_t *events, MouseHandler *handler) {
  return set_handler(*unit, *events, handler);
}

int32_t fortran_build_remove_handler_(const int32_t *unit, const int32_t *events) { return set_handler(*unit, *events, NULL); }

int32_t fortran_build_ask_(const int32_t *style, const char *message, const char *caption, size_t message_length, size_t caption_length) {
  char *texts[] = {fortran_build_utf8(TEXT(message), message_length), fortran_build_utf8(TEXT(caption), caption_length)};
  int chosen = fortran_build_message_box(texts[0], texts[1], *style);
  /* The box may have been the program's first window. */
  if (fortran_build_first_canvas()) fortran_build_prepare_ending();
  free(texts[0]);
  free(texts[1]);
  return chosen;
}
