/* Reads the script of FORTRAN_GRAPHICS_INPUT, which stands in for a person. docs/graphics.md has its format. */
#include "window.h"
#include <stdio.h>
#include <strings.h>
#include <unistd.h>

static Event *events;
static size_t event_count, position;

static void add(Event event) {
  if (!(events = realloc(events, (event_count + 1) * sizeof *events))) abort();
  events[event_count++] = event;
}

/* The names are those of X11's key symbols, and a few usual others. */
int fortran_build_key_named(const char *name) {
  static const struct {
    const char *name;
    int code;
  } KEYS[] = {{"Return", 13}, {"Enter", 13}, {"KP_Enter", 13}, {"Escape", 27}, {"space", ' '}, {"Tab", 9}, {"BackSpace", 8},
              {"Home", SPECIAL_KEY + 71}, {"Up", SPECIAL_KEY + 72}, {"Prior", SPECIAL_KEY + 73}, {"PageUp", SPECIAL_KEY + 73},
              {"Left", SPECIAL_KEY + 75}, {"Right", SPECIAL_KEY + 77}, {"End", SPECIAL_KEY + 79}, {"Down", SPECIAL_KEY + 80},
              {"Next", SPECIAL_KEY + 81}, {"PageDown", SPECIAL_KEY + 81}, {"Insert", SPECIAL_KEY + 82}, {"Delete", SPECIAL_KEY + 83}};
  for (size_t each = 0; each < sizeof KEYS / sizeof *KEYS; each++)
    if (strcasecmp(name, KEYS[each].name) == 0) return KEYS[each].code;
  return 0;
}

static const char *read_mouse(const char *command, char *rest) {
  static int buttons;
  int x, y, used = 0, is_right = 0, held = 0;
  if (sscanf(rest, "%6d %6d%n", &x, &y, &used) != 2) return "Give the position as two whole numbers";
  for (char *word = strtok(rest + used, " \t"); word; word = strtok(NULL, " \t")) {
    if (strcasecmp(word, "right") == 0) is_right = 1;
    else if (strcasecmp(word, "shift") == 0) held |= HELD_SHIFT;
    else if (strcasecmp(word, "control") == 0) held |= HELD_CONTROL;
    else return "After the position, only \"right\", \"shift\" and \"control\" can follow";
  }
  /* Down, up, the second of a double click, or move. */
  static const char INITIALS[] = "cdprm", *const STEPS[] = {"du", "dutu", "d", "u", "m"};
  const char *steps = STEPS[strchr(INITIALS, *command | ' ') - INITIALS];
  for (int button = is_right ? HELD_RIGHT : HELD_LEFT; *steps; steps++) {
    if (*steps != 'm') buttons = *steps == 'u' ? buttons & ~button : buttons | button;
    int code = *steps == 'd' ? LEFT_DOWN : *steps == 'u' ? LEFT_UP : LEFT_TWICE;
    add((Event){EVENT_MOUSE, *steps == 'm' ? MOUSE_MOVE : is_right ? code * RIGHT_DOWN : code, held | buttons, x, y});
  }
  return NULL;
}

static int position_in(const char *word, const char *const *words) {
  for (int each = 0; words[each]; each++)
    if (strcasecmp(word, words[each]) == 0) return each + 1;
  return 0;
}

/* Returns what is wrong with it, if anything. */
static const char *read_line(char *command) {
  char *rest = command + strcspn(command, " \t"), extra;
  if (*rest) *rest++ = '\0';
  rest += strspn(rest, " \t");
  int code;
  switch (position_in(command, (const char *[]){"key", "type", "answer", "window", "close", NULL})) {
  case 1:
    if (!(code = strlen(rest) == 1 ? (unsigned char)*rest : fortran_build_key_named(rest))) return "Give one character, or a name such as Enter or Left";
    return add((Event){.type = EVENT_KEY, .code = code}), NULL;
  case 2:
    while (*rest) add((Event){.type = EVENT_KEY, .code = (unsigned char)*rest++});
    return NULL;
  case 3:
    if (!(code = position_in(rest, (const char *[]){"ok", "cancel", "abort", "retry", "ignore", "yes", "no", NULL})))
      return "Answer with ok, cancel, abort, retry, ignore, yes or no";
    return add((Event){.type = EVENT_ANSWER, .code = code}), NULL;
  case 4:
    if (sscanf(rest, "%9d %c", &code, &extra) != 1) return "Give the window's unit";
    return add((Event){.type = EVENT_FOCUS, .code = code}), NULL;
  case 5:
    return *rest ? "Nothing can follow \"close\"" : (add((Event){.type = EVENT_CLOSE}), NULL);
  }
  if (position_in(command, (const char *[]){"click", "double-click", "press", "release", "move", NULL})) return read_mouse(command, rest);
  return "Start the line with key, type, click, double-click, press, release, move, window, answer or close";
}

/* Drops byte-order marks and the zeros of UTF-16, and takes any line end. */
static int next_line(FILE *file, char *line, size_t room) {
  static int after_return;
  size_t length = 0;
  int byte;
  while ((byte = getc(file)) != EOF) {
    if (byte == 0 || byte == 0x1A || (length == 0 && byte >= 0xBB)) continue;
    int is_second_half = byte == '\n' && after_return;
    after_return = byte == '\r';
    if (is_second_half) continue;
    if (byte == '\n' || byte == '\r') break;
    if (length + 1 < room) line[length++] = (char)byte;
  }
  while (length > 0 && (line[length - 1] == ' ' || line[length - 1] == '\t')) length--;
  line[length] = '\0';
  return byte != EOF || length > 0;
}

const Event *fortran_build_script(size_t *count) {
  static const Event NONE;
  static int is_read;
  const char *path = getenv("FORTRAN_GRAPHICS_INPUT");
  if (path && *path && !is_read++) {
    FILE *file = fopen(path, "rb");
    if (!file) fprintf(stderr, "%s: error: The script of FORTRAN_GRAPHICS_INPUT cannot be read: %s.\n", path, strerror(errno)), _exit(2);
    char line[4096];
    for (int number = 1; next_line(file, line, sizeof line); number++) {
      char *start = line + strspn(line, " \t");
      const char *problem = *start && *start != '#' ? read_line(start) : NULL;
      if (problem) fprintf(stderr, "%s:%d: error: %s.\n", path, number, problem), _exit(2);
    }
    fclose(file);
  }
  *count = event_count;
  return events ? events : is_read ? &NONE : NULL;
}

const Event *fortran_build_next_scripted(void) {
  size_t count;
  const Event *script = fortran_build_script(&count);
  return position < count ? script + position++ : NULL;
}

int fortran_build_scripted_answer(void) {
  size_t count;
  const Event *script = fortran_build_script(&count);
  return position < count && script[position].type == EVENT_ANSWER ? script[position++].code : 0;
}
