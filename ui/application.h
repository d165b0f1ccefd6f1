/* The editor as a program. Each launch is a process of its own, with one window. */
#pragma once

#include <adwaita.h>

#define VM_TYPE_APPLICATION (vm_application_get_type())
G_DECLARE_FINAL_TYPE(VmApplication, vm_application, VM, APPLICATION, AdwApplication)

VmApplication *vm_application_new(void);
