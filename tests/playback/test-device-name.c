#include "core/playback/device-name.h"

static void test_found_again(void)
{
    static const char *const names[] = {
        "HDA Intel PCH: ALC892 Analog (hw:0,0)",
        "Scarlett 2i2 USB: Audio (hw:1,1)",
        "Scarlett 2i2 USB: Audio (hw:1,0)",
        "Scarlett 2i2 USB: Audio (hw:12,0)",
        "pulse",
        "Speakers 1",
        NULL,
    };
    static const struct {
        const char *wanted;
        int index;
    } cases[] = {
        {"pulse", 4},
        {"Scarlett 2i2 USB: Audio (hw:12,0)", 3}, /* of two alike, the same number wins */
        {"Scarlett 2i2 USB: Audio (hw:3,0)", 2},
        {"Scarlett 2i2 USB: Audio (hw:10,1)", 1},
        {"Scarlett 2i2 USB: Audio (hw:1,2)", -1},
        {"Scarlett 4i4 USB: Audio (hw:1,0)", -1}, /* another card has taken its number */
        {"Speakers 2", -1},
        {"", -1},
        {NULL, -1},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_cmpint(vm_device_name_find(names, cases[i].wanted), ==, cases[i].index);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/device-name/found-again", test_found_again);
    return g_test_run();
}
