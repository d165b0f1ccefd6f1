/* The commands that walk the queue of doubts. */
#pragma once

#include "ui/state/view.h"

/* Whether the view is close enough for one doubt to be judged. */
gboolean vm_reviewing_is_close_enough(VmView *view);
/* The rank of the open doubt that the user is looking at, or −1: the one last gone to if it is in
 * view, else the likeliest that is. */
int vm_reviewing_find_current(VmView *view);

/* Selects a doubt, in the middle of the window. */
void vm_reviewing_go_to(VmView *view, int rank);
/* To the next open doubt (+1) or the previous (−1), if there is one. */
void vm_reviewing_step(VmView *view, int direction);
/* Marks the window as checked, and goes on. */
void vm_reviewing_accept(VmView *view);
/* Makes the fix suggested for the current doubt, and stays to show it. */
void vm_reviewing_follow_suggestion(VmView *view);

double vm_reviewing_get_checked_share(VmView *view);
/* "62% checked" and "3 doubts left". */
char *vm_reviewing_describe_checked(VmView *view);
char *vm_reviewing_describe_left(VmView *view);
