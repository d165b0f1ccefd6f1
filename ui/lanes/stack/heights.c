#include "ui/lanes/stack/heights.h"

#include <math.h>

/* Keeps a share that is whole but for rounding from losing a pixel. */
#define ROUNDING_PX 1e-6

static double get_weight(const VmRowHeight *row, gboolean as_usual)
{
    if (row->is_rigid)
        return 0;
    return as_usual ? row->usual.weight : row->size.weight;
}

static double add_weights(const VmRowHeight *rows, int n_rows, gboolean as_usual)
{
    double sum = 0;

    for (int i = 0; i < n_rows; i++)
        sum += get_weight(&rows[i], as_usual);
    return sum;
}

static int add_heights(const VmRowHeight *rows, int n_rows)
{
    int sum = 0;

    for (int i = 0; i < n_rows; i++)
        sum += rows[i].height;
    return sum;
}

void vm_heights_share(VmRowHeight *rows, int n_rows, int page)
{
    /* The row that had all the spare height may have been folded since. */
    gboolean as_usual = add_weights(rows, n_rows, FALSE) == 0;
    double total_weight = add_weights(rows, n_rows, as_usual);
    VmRowHeight *last = NULL;

    for (int i = 0; i < n_rows; i++)
        rows[i].height = rows[i].size.base;

    int spare = page - add_heights(rows, n_rows);

    for (int i = 0; i < n_rows && spare > 0; i++) {
        if (get_weight(&rows[i], as_usual) > 0) {
            last = &rows[i];
            last->height += (int)(spare * get_weight(last, as_usual) / total_weight + ROUNDING_PX);
        }
    }
    /* Rows of one weight must be of one height, so the last takes all that rounding leaves. */
    if (last != NULL)
        last->height += page - add_heights(rows, n_rows);
}

static int get_slack(const VmRowHeight *row)
{
    return row->is_rigid ? 0 : MAX(row->height - row->least, 0);
}

/* Takes up to `wanted` from the rows, from each by what it can spare. Returns what it took. */
static int squeeze(VmRowHeight *rows, int n_rows, int wanted)
{
    int slack = 0;

    for (int i = 0; i < n_rows; i++)
        slack += get_slack(&rows[i]);

    int taken = MIN(wanted, slack);
    int left = taken;

    for (int i = 0; i < n_rows && left > 0; i++) {
        int own = get_slack(&rows[i]);
        int part = (int)lround((double)left * own / slack);

        rows[i].height -= part;
        left -= part;
        slack -= own;
    }
    return taken;
}

/* The first row that can grow, and by choice one that has a use for more height; or NULL. */
static VmRowHeight *find_taker(VmRowHeight *rows, int n_rows)
{
    VmRowHeight *taker = NULL;

    for (int i = 0; i < n_rows; i++) {
        if (get_weight(&rows[i], TRUE) > 0)
            return &rows[i];
        if (taker == NULL && !rows[i].is_rigid)
            taker = &rows[i];
    }
    return taker;
}

static void size_from_heights(VmRowHeight *rows, int n_rows, int page)
{
    gboolean overflows = add_heights(rows, n_rows) > page;
    double total_weight = fmax(add_weights(rows, n_rows, TRUE), 1);
    int spare = 0;

    for (int i = 0; i < n_rows; i++) {
        if (!rows[i].is_rigid)
            rows[i].size.base =
                overflows ? rows[i].height : MIN(rows[i].height, rows[i].usual.base);
        spare += rows[i].height - rows[i].size.base;
    }
    /* As weights, the heights keep their proportions in a window of another size. */
    for (int i = 0; i < n_rows && spare > 0; i++) {
        if (!rows[i].is_rigid)
            rows[i].size.weight = total_weight * (rows[i].height - rows[i].size.base) / spare;
    }
}

void vm_heights_drag(VmRowHeight *rows, int n_rows, int page, int edge, int distance,
                     gboolean may_overflow)
{
    VmRowHeight *below = &rows[edge + 1];
    int n_below = n_rows - edge - 1;
    int excess = add_heights(rows, n_rows) - page;

    while (edge >= 0 && rows[edge].is_rigid)
        edge--;
    if (edge < 0 || distance == 0)
        return;

    if (distance > 0) {
        int room = MAX(-excess, 0);

        distance = MIN(distance, MAX(page - rows[edge].height, 0));
        if (excess <= 0 || !may_overflow)
            room += squeeze(below, n_below, MAX(distance - room, 0));
        rows[edge].height += may_overflow ? distance : MIN(distance, room);
    } else {
        VmRowHeight *taker = find_taker(below, n_below);
        int wanted = taker != NULL ? -distance : MIN(-distance, MAX(excess, 0));
        int freed = squeeze(&rows[edge], 1, wanted);

        freed += squeeze(rows, edge, wanted - freed);
        if (taker != NULL)
            taker->height += MAX(freed - MAX(excess, 0), 0);
    }
    size_from_heights(rows, n_rows, page);
}
