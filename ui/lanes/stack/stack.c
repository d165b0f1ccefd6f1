#include "ui/lanes/stack/stack.h"

#include "ui/lanes/stack/sizes.h"

#define FOLDED_PX 19
/* A lane that stretches can be dragged this low; the others need their usual height. */
#define SQUEEZED_PX 48

typedef struct {
    const VmLaneKind *kind;
    GtkWidget *box; /* NULL while it is not shown */
    VmScale scale;
} Row;

struct VmStack {
    GtkWidget *widget;
    VmView *view;
    VmLaneSizes *sizes;
    Row *rows;
    int n_rows;
    int n_pinned;

    int whole;
    int pointed;
    int chosen;
    gboolean marks_chosen;
    VmRowHeight *before_resize; /* NULL unless an edge is being dragged */
    int to_reveal;
};

static GtkAdjustment *get_scroll(VmStack *stack)
{
    return gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(gtk_widget_get_parent(stack->widget)));
}

static int get_page(VmStack *stack)
{
    return gtk_widget_get_height(gtk_widget_get_parent(stack->widget));
}

gboolean vm_stack_has_row(VmStack *stack, int row)
{
    return row != VM_NO_ROW && stack->rows[row].box != NULL;
}

static gboolean is_in_sight(VmStack *stack, int row)
{
    return vm_stack_has_row(stack, row) &&
           (stack->whole == VM_NO_ROW || row == stack->whole || row < stack->n_pinned);
}

gboolean vm_stack_is_folded(VmStack *stack, int row)
{
    return row != stack->whole &&
           vm_lane_sizes_is_folded(stack->sizes, stack->rows[row].kind->name);
}

static VmRowHeight describe_row(VmStack *stack, int row)
{
    const VmLaneKind *kind = stack->rows[row].kind;

    if (!is_in_sight(stack, row))
        return (VmRowHeight){.is_rigid = TRUE};

    int base = kind->min_height * (kind->count_rows != NULL ? kind->count_rows(stack->view) : 1);
    VmRowSize usual = {base, kind->weight};
    VmRowHeight height = {usual, usual, .least = kind->weight > 0 ? MIN(base, SQUEEZED_PX) : base};

    if (vm_stack_is_folded(stack, row))
        return (VmRowHeight){{MIN(FOLDED_PX, 3 * base / 4), 0}, .is_rigid = TRUE};
    if (stack->whole != VM_NO_ROW)
        height.size = (VmRowSize){height.least, row == stack->whole};
    else if (vm_lane_sizes_look_up(stack->sizes, kind->name, &height.size))
        height.size.base = MAX(height.size.base, height.least);
    return height;
}

/* The heights of all rows on a page of that height. */
static VmRowHeight *dup_heights(VmStack *stack, int page)
{
    VmRowHeight *heights = g_new(VmRowHeight, stack->n_rows);

    for (int i = 0; i < stack->n_rows; i++)
        heights[i] = describe_row(stack, i);
    vm_heights_share(heights, stack->n_rows, page);
    return heights;
}

static int add_heights_above(const VmRowHeight *heights, int row)
{
    int sum = 0;

    for (int i = 0; i < row; i++)
        sum += heights[i].height;
    return sum;
}

static GdkRectangle place_row(VmStack *stack, const VmRowHeight *heights, int row, int width)
{
    int shift = row < stack->n_pinned ? (int)gtk_adjustment_get_value(get_scroll(stack)) : 0;

    return (GdkRectangle){0, add_heights_above(heights, row) + shift, width, heights[row].height};
}

int vm_stack_measure(VmStack *stack, GtkOrientation orientation)
{
    g_autofree VmRowHeight *heights = dup_heights(stack, 0);
    int width = 0;

    if (orientation == GTK_ORIENTATION_VERTICAL)
        return add_heights_above(heights, stack->n_rows);

    for (int i = 0; i < stack->n_rows; i++) {
        int least = 0;

        if (vm_stack_has_row(stack, i))
            gtk_widget_measure(stack->rows[i].box, orientation, -1, &least, NULL, NULL, NULL);
        width = MAX(width, least);
    }
    return width;
}

void vm_stack_allocate(VmStack *stack, int width, int height)
{
    g_autofree VmRowHeight *heights = dup_heights(stack, height);

    for (int i = 0; i < stack->n_rows; i++) {
        GdkRectangle place = place_row(stack, heights, i, width);
        int least = 0;

        if (!is_in_sight(stack, i))
            continue;
        gtk_widget_measure(stack->rows[i].box, GTK_ORIENTATION_VERTICAL, -1, &least, NULL, NULL,
                           NULL);
        place.height = MAX(place.height, least);
        gtk_widget_size_allocate(stack->rows[i].box, &place, -1);
    }
}

GdkRectangle vm_stack_locate(VmStack *stack, int row)
{
    g_autofree VmRowHeight *heights = dup_heights(stack, get_page(stack));

    return place_row(stack, heights, row, gtk_widget_get_width(stack->widget));
}

int vm_stack_find_row(VmStack *stack, double y)
{
    g_autofree VmRowHeight *heights = dup_heights(stack, get_page(stack));

    for (int i = 0; i < stack->n_rows; i++) {
        GdkRectangle place = place_row(stack, heights, i, 0);

        if (y >= place.y && y < place.y + place.height)
            return i;
    }
    return VM_NO_ROW;
}

void vm_stack_redraw(VmStack *stack)
{
    for (int i = 0; i < stack->n_rows; i++) {
        if (!vm_stack_has_row(stack, i))
            continue;

        GtkWidget *box = stack->rows[i].box;
        guint marks = (vm_stack_is_folded(stack, i) ? VM_LANE_FOLDED : 0) |
                      (i == stack->whole ? VM_LANE_WHOLE : 0) |
                      (i == stack->pointed ? VM_LANE_POINTED_AT : 0) |
                      (i == stack->chosen && stack->marks_chosen ? VM_LANE_CHOSEN : 0);

        gtk_widget_set_child_visible(box, is_in_sight(stack, i));
        for (GtkWidget *lane = gtk_widget_get_first_child(box); lane != NULL;
             lane = gtk_widget_get_next_sibling(lane))
            vm_lane_set_marks(VM_LANE(lane), marks);
    }
}

static void lay_out(gpointer data)
{
    VmStack *stack = data;

    vm_stack_redraw(stack);
    gtk_widget_queue_resize(stack->widget);
}

static void scroll_to(VmStack *stack, int row)
{
    g_autofree VmRowHeight *heights = dup_heights(stack, get_page(stack));
    int top = add_heights_above(heights, row);

    if (row >= stack->n_pinned)
        gtk_adjustment_clamp_page(get_scroll(stack),
                                  top - add_heights_above(heights, stack->n_pinned),
                                  top + heights[row].height);
}

/* Scrolls once the viewport knows how tall the rows have become. */
static gboolean reveal_cb(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    VmStack *stack = data;

    if (gtk_widget_get_mapped(widget) &&
        gtk_widget_get_height(widget) < vm_stack_measure(stack, GTK_ORIENTATION_VERTICAL))
        return G_SOURCE_CONTINUE;

    if (is_in_sight(stack, stack->to_reveal))
        scroll_to(stack, stack->to_reveal);
    stack->to_reveal = VM_NO_ROW;
    return G_SOURCE_REMOVE;
}

static void scroll_soon(VmStack *stack, int row)
{
    if (stack->to_reveal == VM_NO_ROW)
        gtk_widget_add_tick_callback(stack->widget, reveal_cb, stack, NULL);
    stack->to_reveal = row;
}

void vm_stack_reveal(VmStack *stack, int row)
{
    if (!is_in_sight(stack, row))
        vm_stack_set_whole(stack, VM_NO_ROW);
    if (vm_stack_is_folded(stack, row))
        vm_stack_toggle_fold(stack, row);
    scroll_to(stack, row);
    scroll_soon(stack, row);
}

void vm_stack_add_row(VmStack *stack, int row, const VmLaneKind *beside)
{
    Row *added = &stack->rows[row];
    GtkWidget *cover = NULL;

    added->box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    /* Time runs to the right in every language. */
    gtk_widget_set_direction(added->box, GTK_TEXT_DIR_LTR);
    gtk_box_set_homogeneous(GTK_BOX(added->box), TRUE);
    gtk_box_append(GTK_BOX(added->box), vm_lane_new(added->kind, stack->view, &added->scale));
    if (beside != NULL)
        gtk_box_append(GTK_BOX(added->box), vm_lane_new(beside, stack->view, &added->scale));

    /* Later children are drawn over earlier ones, so the pinned rows come last. */
    for (int i = row + 1; row >= stack->n_pinned && cover == NULL && i <= stack->n_rows; i++)
        cover = stack->rows[i % stack->n_rows].box;
    gtk_widget_insert_before(added->box, stack->widget, cover);
    lay_out(stack);
}

void vm_stack_remove_row(VmStack *stack, int row)
{
    if (!vm_stack_has_row(stack, row))
        return;

    vm_view_set_dragging(stack->view, FALSE);
    g_clear_pointer(&stack->rows[row].box, gtk_widget_unparent);
    if (row == stack->whole)
        stack->whole = VM_NO_ROW;
    lay_out(stack);
}

VmLane *vm_stack_get_lane(VmStack *stack, int row)
{
    return VM_LANE(gtk_widget_get_first_child(stack->rows[row].box));
}

static int find_shown(VmStack *stack, int row, int direction)
{
    for (; row >= 0 && row < stack->n_rows; row += direction) {
        if (vm_stack_has_row(stack, row))
            return row;
    }
    return VM_NO_ROW;
}

int vm_stack_get_current(VmStack *stack)
{
    if (stack->whole != VM_NO_ROW)
        return stack->whole;
    if (vm_stack_has_row(stack, stack->pointed))
        return stack->pointed;
    return find_shown(stack, stack->chosen, -1);
}

void vm_stack_point_at(VmStack *stack, int row)
{
    if (row == stack->pointed)
        return;
    stack->pointed = row;
    stack->marks_chosen &= row == VM_NO_ROW;
    vm_stack_redraw(stack);
}

void vm_stack_choose(VmStack *stack, int row)
{
    stack->chosen = row;
    vm_stack_redraw(stack);
}

void vm_stack_step(VmStack *stack, int direction)
{
    int current = vm_stack_get_current(stack);
    int next = find_shown(stack, current + direction, direction);

    stack->chosen = next != VM_NO_ROW ? next : current;
    stack->pointed = VM_NO_ROW;
    stack->marks_chosen = TRUE;
    if (stack->whole != VM_NO_ROW)
        stack->whole = stack->chosen;
    lay_out(stack);
    scroll_soon(stack, stack->chosen);
}

void vm_stack_toggle_fold(VmStack *stack, int row)
{
    gboolean folds = !vm_stack_is_folded(stack, row);

    if (row == stack->whole)
        stack->whole = VM_NO_ROW;
    stack->chosen = row;
    vm_lane_sizes_set_folded(stack->sizes, stack->rows[row].kind->name, folds);
    lay_out(stack);
}

int vm_stack_get_whole(VmStack *stack)
{
    return stack->whole;
}

void vm_stack_set_whole(VmStack *stack, int row)
{
    if (row != VM_NO_ROW)
        stack->chosen = row;
    else if (stack->whole != VM_NO_ROW)
        scroll_soon(stack, stack->whole);
    stack->whole = row;
    lay_out(stack);
}

void vm_stack_begin_resize(VmStack *stack)
{
    g_free(stack->before_resize);
    stack->before_resize = dup_heights(stack, get_page(stack));
}

void vm_stack_resize(VmStack *stack, int row, int distance)
{
    g_autofree VmRowHeight *heights =
        g_memdup2(stack->before_resize, stack->n_rows * sizeof(VmRowHeight));

    /* Pinned rows that ran over the page would hide all the others. */
    vm_heights_drag(heights, stack->n_rows, get_page(stack), row, distance, row >= stack->n_pinned);
    for (int i = 0; i < stack->n_rows; i++) {
        if (!heights[i].is_rigid)
            vm_lane_sizes_set(stack->sizes, stack->rows[i].kind->name, heights[i].size);
    }
    lay_out(stack);
}

void vm_stack_end_resize(VmStack *stack, gboolean keep)
{
    g_clear_pointer(&stack->before_resize, g_free);
    if (keep)
        vm_lane_sizes_save(stack->sizes);
    else
        vm_lane_sizes_revert(stack->sizes);
}

void vm_stack_reset_sizes(VmStack *stack)
{
    vm_lane_sizes_reset(stack->sizes);
}

static void fit_scales(VmStack *stack)
{
    for (int i = 0; i < stack->n_rows; i++)
        vm_scale_fit(&stack->rows[i].scale);
}

void vm_stack_reset(VmStack *stack)
{
    stack->whole = VM_NO_ROW;
    stack->marks_chosen = FALSE;
    fit_scales(stack);
    vm_lane_sizes_unfold_all(stack->sizes);
    vm_lane_sizes_reset(stack->sizes);
}

VmScale *vm_stack_get_scale(VmStack *stack, int row)
{
    if (!is_in_sight(stack, row) || vm_stack_is_folded(stack, row) ||
        stack->rows[row].kind->survey == NULL)
        return NULL;
    return &stack->rows[row].scale;
}

static void view_changed_cb(VmStack *stack, guint changes)
{
    if (changes & VM_VIEW_REPLACED) {
        stack->whole = VM_NO_ROW;
        fit_scales(stack);
    }
    if (changes & VM_VIEW_TIERS)
        lay_out(stack);
}

VmStack *vm_stack_new(GtkWidget *widget, VmView *view, GSettings *settings,
                      const VmLaneKind *const *kinds, int n_rows, int n_pinned)
{
    VmStack *stack = g_new(VmStack, 1);

    *stack = (VmStack){
        .widget = widget,
        .view = g_object_ref(view),
        .sizes = vm_lane_sizes_new(settings, lay_out, stack),
        .rows = g_new0(Row, n_rows),
        .n_rows = n_rows,
        .n_pinned = n_pinned,
        .whole = VM_NO_ROW,
        .pointed = VM_NO_ROW,
        .to_reveal = VM_NO_ROW,
    };
    for (int i = 0; i < n_rows; i++)
        stack->rows[i].kind = kinds[i];
    g_signal_connect_swapped(view, "changed", G_CALLBACK(view_changed_cb), stack);
    g_signal_connect_object(get_scroll(stack), "value-changed",
                            G_CALLBACK(gtk_widget_queue_allocate), widget, G_CONNECT_SWAPPED);
    return stack;
}

void vm_stack_free(VmStack *stack)
{
    g_signal_handlers_disconnect_by_data(stack->view, stack);
    for (int i = 0; i < stack->n_rows; i++)
        g_clear_pointer(&stack->rows[i].box, gtk_widget_unparent);
    vm_lane_sizes_free(stack->sizes);
    g_object_unref(stack->view);
    g_free(stack->before_resize);
    g_free(stack->rows);
    g_free(stack);
}
