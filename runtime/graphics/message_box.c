/* Message boxes. Without a display the text goes to standard error, and the script or the default button answers. */
#include "window.h"
#include <pthread.h>
#include <stdio.h>
#include <unistd.h>

enum { OK = 1, CANCEL, ABORT, RETRY, IGNORE, YES, NO };
enum { MARGIN = 20, LINE_HEIGHT = 20, BUTTON_WIDTH = 90, BUTTON_HEIGHT = 30, WIDEST_LINE = 640, MOST_LINES = 40, ENTER = 13, ESCAPE = 27 };

static const char *const LABELS[] = {"", "OK", "Cancel", "Abort", "Retry", "Ignore", "Yes", "No"};
static const int BUTTONS[][4] = {{OK}, {OK, CANCEL}, {ABORT, RETRY, IGNORE}, {YES, NO, CANCEL}, {YES, NO}, {RETRY, CANCEL}};

/* One box is shown at a time. */
static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
static const int *buttons;
static int button_count, default_button, answer;

static Box place_of(const Canvas *canvas, int index) {
  int left = canvas->pen.width - (button_count - index) * (BUTTON_WIDTH + MARGIN), bottom = canvas->pen.height - MARGIN;
  return (Box){left, bottom - BUTTON_HEIGHT, left + BUTTON_WIDTH, bottom};
}

static void on_event(Canvas *canvas, int kind, int x, int y) {
  int is_dismissed = kind == EVENT_CLOSE || (kind == EVENT_KEY && x == ESCAPE);
  for (int index = 0; index < button_count; index++) {
    int is_typed = kind == EVENT_KEY && ((x == ENTER && index == default_button) || (x | ' ') == (*LABELS[buttons[index]] | ' '));
    if (is_typed || (kind == EVENT_MOUSE && is_within(place_of(canvas, index), x, y)) || (is_dismissed && index == button_count - 1))
      __atomic_store_n(&answer, buttons[index], __ATOMIC_SEQ_CST);
  }
}

static cairo_t *with_font(Canvas *canvas) {
  cairo_t *context = fortran_build_cairo(canvas, canvas->pen.clip);
  cairo_set_font_face(context, fortran_build_font_face(SANS_SERIF, 0, 0));
  cairo_set_font_size(context, 14);
  return context;
}

static int width_of(cairo_t *context, const char *text) {
  cairo_text_extents_t extents;
  cairo_text_extents(context, text, &extents);
  return extents.x_advance + 1;
}

/* Cuts `text` into lines in place, at line ends and at the last blank that fits. Returns their number. */
static int break_lines(char *text, char **lines, int *width) {
  uint32_t pixel;
  cairo_t *context = with_font(&(Canvas){.pen = {.width = 1, .height = 1}, .pixels = &pixel});
  int count = 0;
  while (text && count < MOST_LINES) {
    char *line = lines[count++] = text, *end = text + strcspn(text, "\r\n"), kept = *end, *blank;
    *end = '\0';
    while (width_of(context, line) > WIDEST_LINE && (blank = strrchr(line, ' '))) {
      *end = kept;
      kept = ' ';
      *(end = blank) = '\0';
    }
    text = kept ? end + 1 + (kept == '\r' && end[1] == '\n') : NULL;
    *width = larger(*width, smaller(LARGEST_SIDE / 8, width_of(context, line)));
  }
  cairo_destroy(context);
  return count;
}

static Canvas *draw(const char *message, const char *caption) {
  char *copy = strdup(message), *lines[MOST_LINES];
  int width = button_count * (BUTTON_WIDTH + MARGIN), count = break_lines(copy, lines, &width);
  Canvas *canvas = fortran_build_new_canvas(-1, width + 2 * MARGIN, count * LINE_HEIGHT + BUTTON_HEIGHT + 3 * MARGIN, 1);
  snprintf(canvas->title, sizeof canvas->title, "%s", caption);
  fortran_build_paint(canvas, canvas->pen.clip, 0xF0F0F0);
  cairo_t *context = with_font(canvas);
  for (int each = 0; each < count; each++) {
    cairo_move_to(context, MARGIN, MARGIN + each * LINE_HEIGHT + 14);
    cairo_show_text(context, lines[each]);
  }
  for (int index = 0; index < button_count; index++) {
    Box box = place_of(canvas, index);
    cairo_move_to(context, box.left + (BUTTON_WIDTH - width_of(context, LABELS[buttons[index]])) / 2, box.bottom - 10);
    cairo_show_text(context, LABELS[buttons[index]]);
    cairo_set_line_width(context, index == default_button ? 3 : 1);
    cairo_rectangle(context, box.left + 0.5, box.top + 0.5, BUTTON_WIDTH, BUTTON_HEIGHT);
    cairo_stroke(context);
  }
  cairo_destroy(context);
  free(copy);
  return canvas;
}

static int ask_person(const char *message, const char *caption) {
  answer = 0;
  fortran_build_lock();
  Canvas *canvas = draw(message, caption);
  canvas->on_event = on_event;
  fortran_build_unlock();
  while (!__atomic_load_n(&answer, __ATOMIC_SEQ_CST)) usleep(10000);
  fortran_build_lock();
  canvas->on_event = NULL;
  free(canvas->pixels);
  canvas->pixels = NULL;
  fortran_build_unlock();
  return answer;
}

static int ask_script(const char *message, const char *caption) {
  int wanted = fortran_build_scripted_answer(), chosen = buttons[default_button];
  for (int index = 0; index < button_count; index++)
    if (buttons[index] == wanted) chosen = wanted;
  fprintf(stderr, "%s: %s [%s]\n", caption, message, LABELS[chosen]);
  if (!wanted || wanted == chosen) return chosen;
  fprintf(stderr, "The script answers \"%s\", but this message box has no such button.\n", LABELS[wanted]);
  fortran_build_close(2);
}

int fortran_build_message_box(const char *message, const char *caption, int style) {
  if ((style & 15) >= (int)(sizeof BUTTONS / sizeof *BUTTONS)) return 0;
  pthread_mutex_lock(&turn);
  buttons = BUTTONS[style & 15];
  for (button_count = 0; buttons[button_count];) button_count++;
  default_button = smaller(style >> 8 & 3, button_count - 1);
  int chosen = (fortran_build_has_screen() ? ask_person : ask_script)(message, caption);
  pthread_mutex_unlock(&turn);
  return chosen;
}
