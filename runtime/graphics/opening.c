/* Opens the program's windows. */
#include "window.h"

enum { DEFAULT_WIDTH = 1024, DEFAULT_HEIGHT = 768 };

Canvas *fortran_build_open_canvas(int unit) {
  Canvas *canvas = fortran_build_new_canvas(own_unit(unit), DEFAULT_WIDTH, DEFAULT_HEIGHT, 0);
  fortran_build_prepare_ending();
  return canvas;
}

Canvas *fortran_build_canvas_of(int unit) {
  fortran_build_lock();
  Canvas *canvas = fortran_build_find_canvas(unit);
  if (!canvas && own_unit(unit) == 0) canvas = fortran_build_open_canvas(0);
  fortran_build_unlock();
  return canvas;
}
