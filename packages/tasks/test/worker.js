import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { serveTasks } from '../dist/threads.js';

export const powers = {
  name: 'powers',
  open({ exponent }) {
    const opening = randomUUID();
    return async (base) => {
      while (base === 'forever');
      if (base < 0) throw Object.assign(new Error('negative'), { name: 'InputError', line: 7 });
      // Later jobs end sooner, so that outputs arrive out of order.
      await setTimeout(12 - base);
      return { value: base ** exponent, opening };
    };
  },
};

export default serveTasks([powers]);
