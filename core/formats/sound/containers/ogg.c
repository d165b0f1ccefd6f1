/* One link of an Ogg chain, through libogg, which checks each page. */
#include "core/formats/sound/containers/part.h"

#include <ogg/ogg.h>

#define BLOCK_BYTES 8192

typedef struct {
    VmBytes *bytes;
    ogg_sync_state sync;
    gint64 fed_until;
    gint64 at; /* just after the last page, or whatever was skipped */
} Pages;

static gboolean read_page(Pages *pages, ogg_page *page)
{
    for (;;) {
        const long n = ogg_sync_pageseek(&pages->sync, page);
        pages->at += ABS(n);
        if (n > 0)
            return TRUE;
        if (n < 0)
            continue;
        char *buffer = ogg_sync_buffer(&pages->sync, BLOCK_BYTES);
        const gint64 got =
            buffer ? vm_bytes_copy(pages->bytes, pages->fed_until, BLOCK_BYTES, buffer) : 0;
        if (got == 0)
            return FALSE;
        pages->fed_until += got;
        ogg_sync_wrote(&pages->sync, (long)got);
    }
}

void vm_measure_ogg(VmBytes *bytes, VmPart *part)
{
    Pages pages = {.bytes = bytes, .fed_until = part->range.start, .at = part->range.start};
    ogg_sync_init(&pages.sync);
    gint64 end = pages.at; /* of the last page that is whole */
    gint64 n_open_streams = 0;
    gboolean is_under_way = FALSE;
    ogg_page page;
    while (read_page(&pages, &page)) {
        const gint64 start = pages.at - page.header_len - page.body_len;
        if (ogg_page_bos(&page) && is_under_way) {
            part->range.end = part->next = start;
            break;
        }
        if (start > end)
            part->flaws |= VM_FLAW_DAMAGED;
        is_under_way |= !ogg_page_bos(&page);
        n_open_streams += !!ogg_page_bos(&page) - !!ogg_page_eos(&page);
        end = pages.at;
        if (n_open_streams <= 0 && vm_part_starts_at(bytes, end) &&
            !vm_bytes_match(bytes, end, "OggS")) {
            part->next = end;
            break;
        }
    }
    ogg_sync_clear(&pages.sync);

    if (n_open_streams > 0) {
        part->flaws |= end < part->range.end ? VM_FLAW_CUT_OFF : VM_FLAW_OPEN_ENDED;
    } else if (is_under_way) {
        part->range.end = end;
        if (part->next == vm_bytes_get_size(bytes))
            part->next = end;
    }
}
