/* Hands events to the program. They come from the screen as they happen, or from a script whenever the program waits. */
#include "window.h"
#include <stdio.h>
#include <unistd.h>

enum { MOST_IDLE_WAITS = 1000, NO_INPUT_STATUS = 3, ENTER = 13 };

static int idle_waits, second_half_of_key;

/* Delivers the script's next event, if it has one. */
static int advance(void) {
  const Event *event = fortran_build_next_scripted();
  if (!event) return 0;
  Canvas *canvas = NULL;
  if (event->type == EVENT_FOCUS && (canvas = fortran_build_canvas_of(event->code))) fortran_build_focus(canvas);
  if (event->type == EVENT_MOUSE) canvas = fortran_build_focused() ? fortran_build_focused() : fortran_build_canvas_of(0);
  fortran_build_post(*event, canvas, 1);
  return 1;
}

/* A program that asks for ever gets ended, and not as a success, since it may have had more to do. */
static void note_idle_wait(void) {
  if (++idle_waits < MOST_IDLE_WAITS) return;
  fputs("The program keeps waiting for input, but there is no display. Give it a script in FORTRAN_GRAPHICS_INPUT, which can end with \"close\".\n",
        stderr);
  fortran_build_close(NO_INPUT_STATUS);
}

/* Before any window is open, and with no script, the keyboard is the terminal's. So is one that a file stands in for. */
static int is_terminals(void) {
  size_t count;
  if (fortran_build_script(&count)) return 0;
  return !fortran_build_first_canvas() || (!fortran_build_has_screen() && !isatty(STDIN_FILENO));
}

int fortran_build_wait_for(EventType type, Event *event) {
  while (!fortran_build_has_screen() && !fortran_build_has_event(type))
    if (!advance()) return note_idle_wait(), 0;
  *event = fortran_build_take_event(type);
  return 1;
}

int fortran_build_wait_for_key(void) {
  Event event;
  return fortran_build_wait_for(EVENT_KEY, &event) ? event.code : ENTER;
}

static void note_end_of_input(void) {
  char byte;
  off_t position = lseek(STDIN_FILENO, 0, SEEK_CUR);
  if (fortran_build_first_canvas() && (position < 0 || pread(STDIN_FILENO, &byte, 1, position) < 1)) note_idle_wait();
}

/* A key with no character comes as two bytes. */
int fortran_build_read_key(void) {
  if (is_terminals()) return note_end_of_input(), -1;
  int key = second_half_of_key ? second_half_of_key : fortran_build_wait_for_key();
  second_half_of_key = key >= SPECIAL_KEY ? key & 0xFF : 0;
  return key >= SPECIAL_KEY ? key >> 8 : key;
}

int fortran_build_has_key(void) {
  if (is_terminals() && (!fortran_build_first_canvas() || lseek(STDIN_FILENO, 0, SEEK_CUR) < 0)) return -1;
  if (second_half_of_key || fortran_build_has_event(EVENT_KEY)) return 1;
  if (fortran_build_has_screen()) return 0;
  /* With no script left, a loop that runs until a key is pressed gets one in the end. */
  static int polls;
  if (!advance() && ++polls % MOST_IDLE_WAITS == 0) return 1;
  return fortran_build_has_event(EVENT_KEY);
}

/* A program that has handlers, and sleeps without drawing in between, is waiting for the mouse. */
void fortran_build_before_sleep(void) {
  enum { WAITS_IN_A_SLEEP = 50 };
  if (!fortran_build_first_canvas() || fortran_build_has_screen() || advance()) return;
  int has_handlers = 0, has_drawn = 0;
  for (Canvas *canvas = fortran_build_first_canvas(); canvas; canvas = canvas->next) {
    for (int kind = 0; kind < MOUSE_EVENT_KINDS; kind++) has_handlers |= canvas->handlers[kind] != NULL;
    has_drawn |= canvas->is_changed;
    canvas->is_changed = 0;
  }
  for (int each = 0; has_handlers && !has_drawn && each < WAITS_IN_A_SLEEP; each++) note_idle_wait();
}
