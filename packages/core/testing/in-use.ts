import fs from 'node:fs';

/**
 * Makes some calls fail for a path as they do on Windows while another program has it open, and
 * skips the waits.
 */
export function holdOpen(calls, isHeld, times = Infinity) {
  const state = { refused: 0 };
  jest.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  for (const [syscall, code] of Object.entries(calls)) {
    const call = fs[`${syscall}Sync`];
    jest.spyOn(fs, `${syscall}Sync`).mockImplementation((...args) => {
      if (state.refused >= times || !args.slice(0, 2).some((path) => isHeld(String(path))))
        return call(...args);
      state.refused++;
      throw Object.assign(new Error(code), { code, syscall });
    });
  }
  return state;
}

export const CLOSE_IT = 'Close it in the program that has it open, then try again.';
