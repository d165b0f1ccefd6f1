#include "ui/score/drawing/tiles.h"

#include "ui/lanes/drawing/hash.h"
#include "ui/score/drawing/clips.h"
#include "ui/score/drawing/rows.h"

#define TILE_PX 64

static guint64 hash_setting(const VmStage *stage, const VmOwnRow *own_row)
{
    const double values[] = {
        stage->px_per_s,
        stage->height,
        stage->canvas.scale,
        stage->notes.start,
        stage->notes.end,
        own_row->n_bands,
        vm_score_view_has_mode(stage->view, VM_SCORE_MODE_SECONDS),
    };

    return vm_hash_add_all(vm_hash_grid(&stage->score->grid), values, G_N_ELEMENTS(values));
}

static guint64 hash_clip(const VmStage *stage, const VmOwnRow *own_row, const VmClip *clip)
{
    const double values[] = {
        clip->at_s,
        clip->duration_s,
        clip->from_s,
        clip->to_s,
        clip->note,
        clip->part,
        clip->take,
        own_row->bands[clip->part],
        vm_score_view_is_selected(stage->view, clip->id),
        vm_score_part_is_heard(stage->score, clip->part),
    };
    guint64 hash = vm_hash_add_all(0, values, G_N_ELEMENTS(values));

    for (gsize i = 0; clip->bend != NULL && i < clip->bend->n_points; i++)
        hash = vm_hash_add(vm_hash_add(hash, clip->bend->points[i].time_s),
                           clip->bend->points[i].value);
    return hash;
}

/* hashes[n_tiles], of the tiles from the index `first` on. */
static void hash_tiles(const VmStage *stage, const VmOwnRow *own_row, gint64 first, gint64 n_tiles,
                       guint64 *hashes)
{
    guint64 setting = hash_setting(stage, own_row);
    const VmSettings *settings = stage->canvas.state->project->settings;
    /* A clip bends the contours of those that it is joined to. */
    double reach_s = fmax(settings->join_ms, settings->glide_ms) / 1000 + VM_TOUCH_S;
    double reach_px = VM_CLIP_REACH_PX + reach_s * stage->px_per_s;

    for (gint64 i = 0; i < n_tiles; i++)
        hashes[i] = vm_hash_add(setting, (double)(first + i));
    for (guint n = 0; n < stage->score->clips->len; n++) {
        const VmClip *clip = vm_score_get_clip(stage->score, n);
        gint64 from = (gint64)floor((clip->at_s * stage->px_per_s - reach_px) / TILE_PX) - first;
        gint64 to = (gint64)((vm_clip_end_s(clip) * stage->px_per_s + reach_px) / TILE_PX) - first;

        if (from >= n_tiles)
            break;
        if (to < 0)
            continue;

        guint64 hash = hash_clip(stage, own_row, clip);

        for (gint64 i = MAX(from, 0); i <= MIN(to, n_tiles - 1); i++)
            hashes[i] = vm_hash_add(hashes[i] + hash, 0);
    }
}

static GskRenderNode *draw_tile(const VmStage *stage, const VmOwnRow *own_row, gint64 index)
{
    int scale = stage->canvas.scale;
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, TILE_PX * scale, (int)stage->height * scale);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(stage->widget, NULL);
    GskRenderNode *node =
        gsk_cairo_node_new(&GRAPHENE_RECT_INIT(0, 0, TILE_PX, (float)stage->height));
    VmStage tile = *stage;

    cairo_surface_set_device_scale(image, scale, scale);
    tile.origin_px = (double)index * TILE_PX;
    tile.width = TILE_PX;
    tile.canvas.layout = layout;
    tile.canvas.cr = cairo_create(image);
    vm_rows_draw(&tile);
    if (vm_score_has_clips(stage->score))
        vm_clips_draw(&tile, own_row);
    cairo_destroy(tile.canvas.cr);

    cairo_t *cr = gsk_cairo_node_get_draw_context(node);

    cairo_set_source_surface(cr, image, 0, 0);
    cairo_paint(cr);
    cairo_destroy(cr);
    cairo_surface_destroy(image);
    return node;
}

void vm_tiles_append(GHashTable **tiles, const VmStage *stage, GtkSnapshot *snapshot)
{
    g_autoptr(GHashTable) old = *tiles;
    VmOwnRow own_row = vm_own_row_divide(stage->score);
    gint64 first = (gint64)(stage->origin_px / TILE_PX);
    gint64 n_tiles = (gint64)ceil((stage->origin_px + stage->width) / TILE_PX) - first;
    g_autofree guint64 *hashes = g_new0(guint64, n_tiles);

    *tiles = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free,
                                   (GDestroyNotify)gsk_render_node_unref);
    hash_tiles(stage, &own_row, first, n_tiles, hashes);
    gtk_snapshot_push_clip(snapshot,
                           &GRAPHENE_RECT_INIT(0, 0, (float)stage->width, (float)stage->height));
    for (gint64 i = 0; i < n_tiles; i++) {
        GskRenderNode *kept = old != NULL ? g_hash_table_lookup(old, &hashes[i]) : NULL;
        GskRenderNode *node =
            kept != NULL ? gsk_render_node_ref(kept) : draw_tile(stage, &own_row, first + i);
        double x = (double)(first + i) * TILE_PX - stage->origin_px;

        gtk_snapshot_save(snapshot);
        gtk_snapshot_translate(snapshot, &GRAPHENE_POINT_INIT((float)x, 0));
        gtk_snapshot_append_node(snapshot, node);
        gtk_snapshot_restore(snapshot);
        g_hash_table_insert(*tiles, g_memdup2(&hashes[i], sizeof hashes[i]), node);
    }
    gtk_snapshot_pop(snapshot);
}
