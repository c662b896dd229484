/* Ctrl-C: the first cancels the work, and the second ends the process. */
#ifndef TOOLS_TVSEG_INTERRUPT_H
#define TOOLS_TVSEG_INTERRUPT_H

#include <tvseg/denoise.h>

/* NULL lets the last one be freed. A first Ctrl-C then still lets the files be written. */
void catch_interrupts_for_solver(tvseg_solver *solver);
void catch_interrupts_for_denoiser(tvseg_denoiser *denoiser);

/* While they are held, even a second Ctrl-C waits. Keeps errno. */
void hold_interrupts(bool hold);

#endif
