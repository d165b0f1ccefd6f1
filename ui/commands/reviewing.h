/* The commands that walk the queue of doubts and answer them. */
#pragma once

#include "ui/state/transport.h"

/* Whether the view is close enough for one doubt to be judged. */
gboolean vm_reviewing_is_close_enough(VmView *view);
/* The rank of the open doubt that the user is looking at, or −1: the one last gone to if it is in
 * view, else the likeliest that is. */
int vm_reviewing_find_current(VmView *view);

/* Selects a doubt, in the middle of the window. */
void vm_reviewing_go_to(VmView *view, int rank);
/* To the next open doubt (+1) or the previous (−1), if there is one. */
void vm_reviewing_step(VmView *view, int direction);
/* Renders the other answer of the doubt that comes next, so that going on need not. */
void vm_reviewing_look_ahead(VmView *view);
/* Goes back to a doubt in `span`, if undoing an edit there has left more than n_were_open. */
void vm_reviewing_return(VmView *view, VmSpan span, int n_were_open);

/* The two answers to the current doubt. Each marks its window as checked, and goes on. With no
 * doubt in view, keeping checks all that is. */
void vm_reviewing_keep(VmView *view);
void vm_reviewing_take_other(VmView *view);
/* Plays the window as it would be with the other answer. */
void vm_reviewing_hear_other(VmView *view, VmTransport *transport);
/* Adds the minor doubts to the queue, or takes them out again. */
void vm_reviewing_toggle_minor(VmView *view);

gboolean vm_reviewing_is_finished(VmView *view);
/* "3 doubts left", or "Review finished". */
char *vm_reviewing_describe_progress(VmView *view);
