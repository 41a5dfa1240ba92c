/* Gives the program its windows. Whatever draws comes through here, and so brings in the hooks. */
#include "window.h"
#include "port_hooks.h"
#include <stdio.h>

Canvas *fortran_build_begin(void) {
  fortran_build_lock();
  return fortran_build_active() ? fortran_build_active() : fortran_build_canvas_of(0);
}

int fortran_build_end(Canvas *canvas, int status) {
  canvas->pen.status = status;
  canvas->is_changed = 1;
  fortran_build_unlock();
  return status;
}

static void set_title(Canvas *canvas, const char *title, size_t title_length) {
  char *text = fortran_build_utf8(TEXT(title), title_length);
  if (*text) snprintf(canvas->title, sizeof canvas->title, "%s", text);
  free(text);
}

static void open_window(int unit, const char *title, size_t title_length) {
  fortran_build_lock();
  Canvas *canvas = fortran_build_find_canvas(unit);
  if (canvas) fortran_build_resize(canvas, canvas->pen.width, canvas->pen.height);
  else canvas = fortran_build_open_canvas(unit);
  set_title(canvas, title, title_length);
  fortran_build_focus(canvas);
  fortran_build_unlock();
}

__attribute__((constructor)) static void install_hooks(void) {
  *fortran_build_hooks() = (GraphicsHooks){fortran_build_read_key, fortran_build_has_key, fortran_build_before_sleep, open_window};
}

/* The rest is for Fortran. */

Pen *fortran_build_active_pen(void) {
  Canvas *canvas = fortran_build_begin();
  fortran_build_unlock();
  return &canvas->pen;
}

Pen *fortran_build_pen_of(int unit) {
  Canvas *canvas = fortran_build_canvas_of(unit);
  return canvas ? &canvas->pen : NULL;
}

int32_t fortran_build_activate_(const int32_t *unit, const int32_t *with_focus) {
  Canvas *canvas = fortran_build_canvas_of(*unit);
  if (!canvas) return 0;
  fortran_build_set_active(canvas);
  if (*with_focus) {
    fortran_build_focus(canvas);
    canvas->wants_raising = 1;
  }
  return 1;
}

int32_t fortran_build_focused_unit_(void) { return fortran_build_focused() ? fortran_build_focused()->pen.unit : 0; }

int32_t fortran_build_configure_(const int32_t *width, const int32_t *height, const char *title, size_t title_length) {
  Canvas *canvas = fortran_build_begin();
  set_title(canvas, title, title_length);
  return fortran_build_end(canvas, fortran_build_resize(canvas, *width, *height) ? GR_OK : GR_NO_MEMORY);
}

void fortran_build_title_(char *title, size_t title_length) {
  size_t length = ASSIGN(title, fortran_build_begin()->title);
  if (length < title_length) title[length] = '\0';
  fortran_build_unlock();
}

void fortran_build_clear_(const Box *box) {
  Canvas *canvas = fortran_build_begin();
  fortran_build_paint(canvas, *box, canvas->pen.background);
  fortran_build_end(canvas, GR_OK);
}
