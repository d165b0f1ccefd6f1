#include "core/formats/import/preview.h"

static void clear_column(gpointer data)
{
    VmPreviewColumn *column = data;
    g_free(column->name);
    for (int row = 0; row < VM_PREVIEW_ROWS; row++) {
        g_free(column->cells[row]);
        g_free(column->meanings[row]);
    }
}

VmPreview *vm_preview_new(void)
{
    VmPreview *preview = g_new0(VmPreview, 1);
    preview->columns = g_array_new(FALSE, TRUE, sizeof(VmPreviewColumn));
    g_array_set_clear_func(preview->columns, clear_column);
    preview->offers = g_ptr_array_new_with_free_func(g_free);
    return preview;
}

void vm_preview_free(VmPreview *preview)
{
    g_array_unref(preview->columns);
    g_ptr_array_unref(preview->offers);
    g_free(preview);
}
