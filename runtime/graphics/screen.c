/* Shows the windows on an X display. One thread does all the talking to it, so they stay alive while the program computes. */
#include "window.h"
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <cairo/cairo-xlib.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>

enum { FRAME_MILLISECONDS = 25, DOUBLE_CLICK_MILLISECONDS = 400 };

/* A window on the display. */
typedef struct View {
  Canvas *canvas;
  Window window;
  int width, height;
  char title[sizeof((Canvas *)0)->title];
  struct View *next;
} View;

static Display *display;
static View *views;

static Atom atom(const char *name) { return XInternAtom(display, name, False); }

static View *open_view(Canvas *canvas) {
  View *view = calloc(1, sizeof *view);
  if (!view) abort();
  *view = (View){.canvas = canvas, .next = views};
  view->window = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, canvas->pen.width, canvas->pen.height, 0, 0, 0);
  XSelectInput(display, view->window, ExposureMask | KeyPressMask | ButtonPressMask | ButtonReleaseMask | PointerMotionMask);
  XSetWMProtocols(display, view->window, (Atom[]){atom("WM_DELETE_WINDOW")}, 1);
  XMapWindow(display, view->window);
  return views = view;
}

static void show(View *view) {
  Canvas *canvas = view->canvas;
  if (view->width != canvas->pen.width || view->height != canvas->pen.height)
    XResizeWindow(display, view->window, view->width = canvas->pen.width, view->height = canvas->pen.height);
  if (strcmp(view->title, canvas->title) != 0) {
    XStoreName(display, view->window, strcpy(view->title, canvas->title));
    XChangeProperty(display, view->window, atom("_NET_WM_NAME"), atom("UTF8_STRING"), 8, PropModeReplace, (unsigned char *)view->title,
                    strlen(view->title));
  }
  cairo_surface_t *screen =
      cairo_xlib_surface_create(display, view->window, DefaultVisual(display, DefaultScreen(display)), view->width, view->height);
  cairo_t *source = fortran_build_cairo(canvas, canvas->pen.clip), *target = cairo_create(screen);
  cairo_set_source_surface(target, cairo_get_target(source), 0, 0);
  cairo_paint(target);
  cairo_destroy(target);
  cairo_destroy(source);
  cairo_surface_destroy(screen);
  canvas->is_changed = 0;
}

static void update_views(void) {
  for (Canvas *canvas = fortran_build_first_canvas(); canvas; canvas = canvas->next) {
    View **link = &views;
    while (*link && (*link)->canvas != canvas) link = &(*link)->next;
    View *view = *link;
    if (canvas->is_dialog && !canvas->on_event) {
      if (!view) continue;
      XDestroyWindow(display, view->window);
      *link = view->next;
      free(view);
      continue;
    }
    if (!view) view = open_view(canvas);
    if (canvas->wants_raising) XRaiseWindow(display, view->window);
    canvas->wants_raising = 0;
    if (canvas->is_changed) show(view);
  }
}

static int held_in(unsigned state) {
  return (state & Button1Mask ? HELD_LEFT : 0) | (state & Button3Mask ? HELD_RIGHT : 0) | (state & ShiftMask ? HELD_SHIFT : 0) |
         (state & ControlMask ? HELD_CONTROL : 0);
}

/* Its code is 0 if it means nothing to a program. */
static Event translate(XEvent *raw) {
  static Time last_press;
  static unsigned last_button;
  if (raw->type == ClientMessage) return (Event){.type = EVENT_CLOSE, .code = (Atom)raw->xclient.data.l[0] == atom("WM_DELETE_WINDOW")};
  if (raw->type == MotionNotify) return (Event){EVENT_MOUSE, MOUSE_MOVE, held_in(raw->xmotion.state), raw->xmotion.x, raw->xmotion.y};
  if (raw->type == KeyPress) {
    unsigned char text[8];
    KeySym symbol;
    int length = XLookupString(&raw->xkey, (char *)text, sizeof text, &symbol, NULL);
    int named = XKeysymToString(symbol) ? fortran_build_key_named(XKeysymToString(symbol)) : 0;
    return (Event){.type = EVENT_KEY, .code = named ? named : length == 1 ? *text : 0};
  }
  XButtonEvent *click = &raw->xbutton;
  if ((raw->type != ButtonPress && raw->type != ButtonRelease) || (click->button != Button1 && click->button != Button3)) return (Event){0};
  int is_right = click->button == Button3, code = LEFT_UP;
  if (raw->type == ButtonPress) {
    code = click->button == last_button && click->time - last_press < DOUBLE_CLICK_MILLISECONDS ? LEFT_TWICE : LEFT_DOWN;
    last_button = code == LEFT_TWICE ? 0 : click->button;
    last_press = click->time;
  }
  /* X reports the buttons as they were before the event. */
  return (Event){EVENT_MOUSE, is_right ? code * RIGHT_DOWN : code, held_in(click->state) ^ (is_right ? HELD_RIGHT : HELD_LEFT), click->x, click->y};
}

static void handle(XEvent *raw) {
  View *view = views;
  while (view && view->window != raw->xany.window) view = view->next;
  if (!view) return;
  Canvas *canvas = view->canvas;
  Event event = translate(raw);
  fortran_build_lock();
  if (raw->type == Expose) canvas->is_changed = 1;
  if (event.code && canvas->on_event && (event.type != EVENT_MOUSE || event.code == LEFT_UP))
    canvas->on_event(canvas, event.type, event.type == EVENT_KEY ? event.code : event.x, event.y);
  if (raw->type == ButtonPress && !canvas->is_dialog) fortran_build_focus(canvas);
  int is_for_program = event.code && !canvas->is_dialog && (event.type != EVENT_MOUSE || canvas == fortran_build_focused());
  fortran_build_unlock();
  if (is_for_program) fortran_build_post(event, canvas, 0);
}

static void *serve(void *unused) {
  for (;;) {
    fortran_build_lock();
    update_views();
    fortran_build_unlock();
    if (!XPending(display)) poll(&(struct pollfd){.fd = ConnectionNumber(display), .events = POLLIN}, 1, FRAME_MILLISECONDS);
    for (XEvent raw; XPending(display);) {
      XNextEvent(display, &raw);
      handle(&raw);
    }
  }
  return unused;
}

/* Another client may destroy a window at any time, which is no reason to end the program. */
static int ignore_error(Display *source, XErrorEvent *error) { return (void)source, (void)error, 0; }

/* Xlib would call exit, where the program would wait for windows that are gone. */
static int on_lost_display(Display *source) {
  (void)source;
  fortran_build_close(1);
}

static void connect_to_display(void) {
  size_t count;
  const char *headless = getenv("FORTRAN_GRAPHICS_HEADLESS");
  if (fortran_build_script(&count) || (headless && *headless && *headless != '0') || !(display = XOpenDisplay(NULL))) return;
  XSetErrorHandler(ignore_error);
  XSetIOErrorHandler(on_lost_display);
  /* Signals stay with the program's own threads. */
  sigset_t all, usual;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &usual);
  pthread_t thread;
  if (pthread_create(&thread, NULL, serve, NULL) == 0) pthread_detach(thread);
  else display = NULL;
  pthread_sigmask(SIG_SETMASK, &usual, NULL);
}

int fortran_build_has_screen(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, connect_to_display);
  return display != NULL;
}
