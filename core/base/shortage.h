/* The last resort when memory runs out where nothing can fail. GLib and FFTW then abort, and other
 * libraries crash. Instead the program says why it stops, and exits with status 1. */
#pragma once

#include <stddef.h>

/* Runs once, on the thread that ran out, and perhaps in a signal handler. A little memory has been
 * set free for the other threads. */
typedef void (*VmLastActFunc)(void);

/* Call it before any thread is started. `message` is one line, without its end. */
void vm_shortage_watch(const char *program, const char *message, VmLastActFunc last_act);
/* For the start of whatever runs on another thread. */
void vm_shortage_watch_thread(void);
/* Ends a watched program likewise unless that much is left. For before a call into a library that
 * would complain in its own words. */
void vm_shortage_require(size_t n_bytes);
