/* The roll's plot, kept as upright tiles of pixels. Each is known by what it shows, so an edit or a
 * scroll draws only the tiles that it changes, and the renderer repaints only those. */
#pragma once

#include "ui/score/drawing/stage.h"

/* `tiles` maps to those of the last call, and is replaced. Empty it when anything changes that the
 * score and the view do not say: the voices, the words or the style. */
void vm_tiles_append(GHashTable **tiles, const VmStage *stage, GtkSnapshot *snapshot);
