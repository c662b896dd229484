/* Ctrl-C: the first cancels the solver, and the second ends the process. */
#ifndef TOOLS_TVSEG_INTERRUPT_H
#define TOOLS_TVSEG_INTERRUPT_H

#include <tvseg/solver.h>

void catch_interrupts(tvseg_solver *solver);

/* Lets the solver be freed. A first Ctrl-C still lets the files be written. */
void detach_interrupts(void);

/* While they are held, even a second Ctrl-C waits. Keeps errno. */
void hold_interrupts(bool hold);

#endif
