/* What the program can be asked to do. */
#ifndef TOOLS_TVSEG_COMMANDS_H
#define TOOLS_TVSEG_COMMANDS_H

#include "message.h"
#include "settings.h"

exit_status run_segment(const settings *wanted);
exit_status run_info(const settings *wanted);
exit_status show_help(command topic);
exit_status show_version(void);

#endif
