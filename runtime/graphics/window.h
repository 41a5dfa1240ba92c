/* What the C files of the graphics runtime share. Include it first.

   A window is a buffer of pixels with a pen. Drawing touches only the buffer. screen.c shows buffers and reports events,
   and input.c hands those to the program, so a new kind of window or event needs no change to the drawing code. */
#include "port.h"
#include <cairo/cairo.h>

enum { GR_OK = 0, GR_NO_OUTPUT = 1, GR_CLIPPED = 2, GR_ERROR = -1, GR_INVALID_PARAMETER = -4 };
enum { GR_FILE_NOT_FOUND = -6, GR_INVALID_IMAGE = -10, GR_NO_MEMORY = -9, GR_FILE_WRITE_ERROR = -18 };
enum { MODE_OR, MODE_AND, MODE_PRESET, MODE_PSET, MODE_XOR };
enum { EXIT_PROMPT = 1, EXIT_AT_ONCE, EXIT_PERSIST };
enum { LARGEST_SIDE = 16384 };

/* Its edges belong to it. */
typedef struct {
  int32_t left, top, right, bottom;
} Box;

/* Fortran reads and sets these directly, as the type `pen` in quickwin_pen.f90. Colours are 0xBBGGRR, and positions physical. */
typedef struct {
  double position[2], world[4];
  int32_t unit, width, height, status;
  int32_t color, background, text_color, color_index, background_index, text_index, palette[256];
  int32_t line_style, line_width, write_mode, has_world, rotation;
  Box clip, viewport;
  int32_t origin[2];
  /* Where the last arc starts and ends, and a point inside it. */
  int32_t arc_ends[6];
  /* Text is placed in cells. Its position counts from the corner of the text window, and both count from 1. */
  Box text_window;
  int32_t row, column, cell_width, cell_height, wraps, cursor_shown, cursor_shape;
  int32_t shown_size[5];
  uint8_t fill_mask[8];
} Pen;

typedef enum { MONOSPACED, SERIF, SANS_SERIF } FontFamily;

typedef struct {
  FontFamily family;
  /* A width of 0 keeps the face's proportions. */
  int height, width, bold, italic, underlined;
} Typeface;

typedef void MouseHandler(const int64_t *unit, const int64_t *event, const int64_t *keys, const int64_t *x, const int64_t *y);

enum { MOUSE_EVENT_KINDS = 7 };

typedef struct Canvas {
  Pen pen;
  /* 0xRRGGBB, row by row, as cairo has them. */
  uint32_t *pixels;
  Typeface font;
  char title[256];
  MouseHandler *handlers[MOUSE_EVENT_KINDS];
  /* A dialog is never saved. It gets its events through `on_event`, and is shown only while it has that. */
  int is_dialog, is_changed, wants_raising;
  void (*on_event)(struct Canvas *, int kind, int x, int y);
  struct Canvas *next;
} Canvas;

static inline uint32_t swap_red_and_blue(uint32_t color) { return (color & 0xFF) << 16 | (color & 0xFF00) | (color >> 16 & 0xFF); }
static inline int smaller(int a, int b) { return a < b ? a : b; }
static inline int larger(int a, int b) { return a > b ? a : b; }
static inline int is_within(Box box, int64_t x, int64_t y) {
  return x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
}
static inline uint32_t *pixel_at(const Canvas *canvas, int x, int y) { return canvas->pixels + (size_t)y * canvas->pen.width + x; }

/* Units 0, 5 and 6 share the default window. */
static inline int own_unit(int unit) { return unit == 5 || unit == 6 ? 0 : unit; }

typedef enum { EVENT_MOUSE, EVENT_KEY, EVENT_ANSWER, EVENT_FOCUS, EVENT_CLOSE } EventType;
enum { LEFT_DOWN = 1, LEFT_UP = 2, LEFT_TWICE = 4, RIGHT_DOWN = 8, RIGHT_UP = 16, RIGHT_TWICE = 32, MOUSE_MOVE = 64 };
enum { HELD_LEFT = 1, HELD_RIGHT = 2, HELD_SHIFT = 4, HELD_CONTROL = 8 };
/* A key with no character is this plus its scan code. */
enum { SPECIAL_KEY = 0xE000 };

typedef struct {
  EventType type;
  /* The kind of mouse event, the key, the button of a message box, or the unit to focus. */
  int code, held, x, y;
} Event;

/* Each file calls only those that come before it here. */

/* fonts.c */
cairo_font_face_t *fortran_build_font_face(FontFamily family, int bold, int italic);
/* UTF-8 for a Fortran string, which may be that already or Windows-1252. It ends at a NUL. Free it. */
char *fortran_build_utf8(const char *text, size_t length);

/* canvases.c. One lock guards every window, and a thread may take it again. */
void fortran_build_lock(void);
void fortran_build_unlock(void);
Canvas *fortran_build_first_canvas(void);
Canvas *fortran_build_find_canvas(int unit);
Canvas *fortran_build_new_canvas(int unit, int width, int height, int is_dialog);
/* Clears the window and resets its views. Returns whether there was memory for it. */
int fortran_build_resize(Canvas *canvas, int width, int height);
/* The active window gets the drawing, and the focused one the input. Focusing also makes it active. */
Canvas *fortran_build_active(void);
void fortran_build_set_active(Canvas *canvas);
Canvas *fortran_build_focused(void);
void fortran_build_focus(Canvas *canvas);
/* A context on the window's pixels, in physical coordinates and clipped to `clip`. Destroy it before the end. */
cairo_t *fortran_build_cairo(Canvas *canvas, Box clip);
void fortran_build_set_source(cairo_t *context, uint32_t color);
void fortran_build_paint(Canvas *canvas, Box box, uint32_t color);

/* closing.c. Ends the program as closing its window did. */
_Noreturn void fortran_build_close(int status);
int32_t fortran_build_exit_mode(void);
/* After the first, closing a window only lets the second return. */
void fortran_build_note_end(void);
void fortran_build_wait_for_close(void);

/* input_script.c. The events of FORTRAN_GRAPHICS_INPUT, or null without one. */
const Event *fortran_build_script(size_t *count);
/* Takes the script's next event, if it has one. */
const Event *fortran_build_next_scripted(void);
/* The script's next answer to a message box, or 0. */
int fortran_build_scripted_answer(void);
int fortran_build_key_named(const char *name);

/* events.c. `canvas` is the window of a mouse event. For a scripted one, its handler has run when this returns. */
void fortran_build_post(Event event, Canvas *canvas, int is_scripted);
/* These are for keys and the mouse. The second waits for one. */
int fortran_build_has_event(EventType type);
Event fortran_build_take_event(EventType type);

/* screen.c. The first call connects to the display, and says whether there is one. */
int fortran_build_has_screen(void);

/* message_box.c. Returns the button that was chosen. */
int fortran_build_message_box(const char *message, const char *caption, int style);

/* ending.c. Call it once a window is open. */
void fortran_build_prepare_ending(void);

/* opening.c */
Canvas *fortran_build_open_canvas(int unit);
/* Null if the unit has no window. The default one is opened if need be. */
Canvas *fortran_build_canvas_of(int unit);

/* input.c. The first returns 0 if there is no display, and the script has run out. */
int fortran_build_wait_for(EventType type, Event *event);
int fortran_build_wait_for_key(void);
int fortran_build_read_key(void);
int fortran_build_has_key(void);
void fortran_build_before_sleep(void);

/* windows.c. Takes the lock, and gives the active window. The first call opens the default one. */
Canvas *fortran_build_begin(void);
/* Records the result for GRSTATUS, has the window shown anew, and gives up the lock. Returns `status`. */
int fortran_build_end(Canvas *canvas, int status);

/* shapes.c. What a write mode makes of two colours. */
uint32_t fortran_build_combine(uint32_t old, uint32_t color, int mode);
