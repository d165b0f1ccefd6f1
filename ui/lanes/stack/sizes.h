/* The sizes and folds of lanes, by name, as the settings remember them. */
#pragma once

#include "ui/lanes/stack/heights.h"

#include <gio/gio.h>

typedef struct VmLaneSizes VmLaneSizes;

/* `changed` is called whenever they have been read from the settings anew. */
VmLaneSizes *vm_lane_sizes_new(GSettings *settings, void (*changed)(gpointer data), gpointer data);
void vm_lane_sizes_free(VmLaneSizes *sizes);

/* Returns FALSE, and leaves `size`, for a lane that has its usual size. */
gboolean vm_lane_sizes_look_up(VmLaneSizes *sizes, const char *name, VmRowSize *size);
/* What is set is held back from the settings until it is saved or reverted. */
void vm_lane_sizes_set(VmLaneSizes *sizes, const char *name, VmRowSize size);
void vm_lane_sizes_save(VmLaneSizes *sizes);
void vm_lane_sizes_revert(VmLaneSizes *sizes);
void vm_lane_sizes_reset(VmLaneSizes *sizes);

gboolean vm_lane_sizes_is_folded(VmLaneSizes *sizes, const char *name);
void vm_lane_sizes_set_folded(VmLaneSizes *sizes, const char *name, gboolean folded);
void vm_lane_sizes_unfold_all(VmLaneSizes *sizes);
