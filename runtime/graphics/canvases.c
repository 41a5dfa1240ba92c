/* The list of windows, and their pixels. */
#include "window.h"
#include <pthread.h>
#include <stdio.h>
#include <unistd.h>

enum { CELL_WIDTH = 8, CELL_HEIGHT = 16, BRIGHT_WHITE = 15 };

static pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
static Canvas *first, *active, *focused;

void fortran_build_lock(void) { pthread_mutex_lock(&lock); }
void fortran_build_unlock(void) { pthread_mutex_unlock(&lock); }
Canvas *fortran_build_first_canvas(void) { return first; }
Canvas *fortran_build_focused(void) { return focused; }
Canvas *fortran_build_active(void) { return active; }
void fortran_build_set_active(Canvas *canvas) { active = canvas; }
void fortran_build_focus(Canvas *canvas) { active = focused = canvas; }

Canvas *fortran_build_find_canvas(int unit) {
  Canvas *canvas = first;
  while (canvas && (canvas->is_dialog || canvas->pen.unit != own_unit(unit))) canvas = canvas->next;
  return canvas;
}

/* The sixteen named colours, a cube of six levels, and greys. */
static int32_t usual_color(int index) {
  static const int32_t NAMED[] = {0x000000, 0x800000, 0x008000, 0x808000, 0x000080, 0x800080, 0x008080, 0xC0C0C0,
                                  0x808080, 0xFF0000, 0x00FF00, 0xFFFF00, 0x0000FF, 0xFF00FF, 0x00FFFF, 0xFFFFFF};
  if (index < 16) return NAMED[index];
  if (index >= 232) return (index - 231) * 10 * 0x010101;
  return ((index - 16) % 6 << 16 | (index - 16) / 6 % 6 << 8 | (index - 16) / 36) * 51;
}

void fortran_build_paint(Canvas *canvas, Box box, uint32_t color) {
  for (int y = larger(box.top, 0); y <= smaller(box.bottom, canvas->pen.height - 1); y++)
    for (int x = larger(box.left, 0); x <= smaller(box.right, canvas->pen.width - 1); x++)
      *pixel_at(canvas, x, y) = swap_red_and_blue(color);
}

int fortran_build_resize(Canvas *canvas, int width, int height) {
  uint32_t *pixels = malloc((size_t)width * height * sizeof *pixels);
  if (!pixels) return 0;
  free(canvas->pixels);
  canvas->pixels = pixels;
  Pen *pen = &canvas->pen;
  pen->width = width;
  pen->height = height;
  pen->clip = pen->viewport = (Box){0, 0, width - 1, height - 1};
  pen->text_window = (Box){1, 1, larger(1, width / pen->cell_width), larger(1, height / pen->cell_height)};
  pen->row = pen->column = 1;
  pen->position[0] = pen->position[1] = pen->origin[0] = pen->origin[1] = pen->has_world = 0;
  fortran_build_paint(canvas, pen->clip, pen->background);
  return canvas->is_changed = 1;
}

Canvas *fortran_build_new_canvas(int unit, int width, int height, int is_dialog) {
  Canvas *canvas = calloc(1, sizeof *canvas);
  if (canvas) {
    canvas->pen = (Pen){.unit = unit, .color = 0xFFFFFF, .text_color = 0xFFFFFF, .color_index = BRIGHT_WHITE,
                        .text_index = BRIGHT_WHITE, .line_style = 0xFFFF, .line_width = 1, .write_mode = MODE_PSET,
                        .cell_width = CELL_WIDTH, .cell_height = CELL_HEIGHT, .wraps = 1};
    for (int index = 0; index < 256; index++) canvas->pen.palette[index] = usual_color(index);
    memset(canvas->pen.fill_mask, 0xFF, sizeof canvas->pen.fill_mask);
    canvas->font = (Typeface){.family = SANS_SERIF, .height = CELL_HEIGHT};
    canvas->is_dialog = is_dialog;
    snprintf(canvas->title, sizeof canvas->title, unit ? "Unit %d" : "Graphic1", unit);
  }
  if (!canvas || !fortran_build_resize(canvas, width, height)) {
    fputs("There is no memory for a window.\n", stderr);
    _exit(1);
  }
  fortran_build_lock();
  canvas->next = first;
  first = canvas;
  if (!active && !is_dialog) fortran_build_focus(canvas);
  fortran_build_unlock();
  return canvas;
}

cairo_t *fortran_build_cairo(Canvas *canvas, Box clip) {
  cairo_surface_t *surface = cairo_image_surface_create_for_data((unsigned char *)canvas->pixels, CAIRO_FORMAT_RGB24, canvas->pen.width,
                                                                 canvas->pen.height, canvas->pen.width * 4);
  cairo_t *context = cairo_create(surface);
  cairo_surface_destroy(surface);
  cairo_rectangle(context, clip.left, clip.top, larger(0, clip.right - clip.left + 1), larger(0, clip.bottom - clip.top + 1));
  cairo_clip(context);
  return context;
}

void fortran_build_set_source(cairo_t *context, uint32_t color) {
  cairo_set_source_rgb(context, (color & 0xFF) / 255.0, (color >> 8 & 0xFF) / 255.0, (color >> 16 & 0xFF) / 255.0);
}
