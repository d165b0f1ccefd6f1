/* The text of --help, made from the tables of commands, options, formats and settings. */
#pragma once

#include "app/cli/command.h"

/* `commands` ends with NULL. */
void vm_help_overview(GString *text, const VmCommand *const *commands);
void vm_help_command(GString *text, const VmCommand *command);
