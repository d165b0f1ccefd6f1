#include "ui/midi/driver.h"

#include <portmidi.h>

#define QUEUE_LENGTH 256
/* ALSA always has this port, which is no instrument. */
#define LOOPBACK_NAME "Midi Through"

/* Without a clock PortMidi would start a thread for one, and the times are not needed. */
static PmTimestamp get_no_time(void *unused)
{
    return 0;
}

static void close_inputs(gpointer inputs)
{
    GPtrArray *streams = inputs;

    for (guint i = 0; i < streams->len; i++)
        Pm_Close(streams->pdata[i]);
    g_ptr_array_unref(streams);
    Pm_Terminate();
}

/* PortMidi lists the devices only as it starts, so it is started anew each time. */
static gpointer open_inputs(GPtrArray *names)
{
    if (Pm_Initialize() != pmNoError)
        return NULL;

    GPtrArray *streams = g_ptr_array_new();

    for (PmDeviceID id = 0; id < Pm_CountDevices(); id++) {
        const PmDeviceInfo *info = Pm_GetDeviceInfo(id);
        PortMidiStream *stream = NULL;

        if (!info->input ||
            Pm_OpenInput(&stream, id, NULL, QUEUE_LENGTH, get_no_time, NULL) != pmNoError)
            continue;
        Pm_SetFilter(stream, PM_FILT_REALTIME | PM_FILT_SYSTEMCOMMON | PM_FILT_AFTERTOUCH);
        g_ptr_array_add(streams, stream);
        if (!g_str_has_prefix(info->name, LOOPBACK_NAME))
            g_ptr_array_add(names, g_utf8_make_valid(info->name, -1));
    }
    if (streams->len > 0)
        return streams;
    close_inputs(streams);
    return NULL;
}

static gboolean read_message(gpointer inputs, VmMidiMessage *message)
{
    GPtrArray *streams = inputs;
    PmEvent event;

    for (guint i = 0; i < streams->len; i++) {
        if (Pm_Read(streams->pdata[i], &event, 1) != 1)
            continue;
        *message =
            (VmMidiMessage){Pm_MessageStatus(event.message),
                            {Pm_MessageData1(event.message), Pm_MessageData2(event.message)}};
        return TRUE;
    }
    return FALSE;
}

const VmMidiDriver vm_portmidi_driver = {open_inputs, read_message, close_inputs};
