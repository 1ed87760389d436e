/**
 * A value that tells its watchers when it is set.
 * @template Value
 */
export class Signal {
  /** @type {Set<(value: Value) => void>} */
  #watchers = new Set();

  /** @param {Value} value */
  constructor(value) {
    this.value = value;
  }

  /** @param {Value} value */
  set(value) {
    if (value === this.value) return;
    this.value = value;
    for (const watcher of this.#watchers) watcher(this.value);
  }

  /** Calls the watcher now, and at every change. @param {(value: Value) => void} watcher */
  watch(watcher) {
    this.#watchers.add(watcher);
    watcher(this.value);
  }
}

/**
 * Runs the job one call at a time. Calls that come meanwhile share one more run.
 * @param {() => Promise<void>} job
 */
export function oneAtATime(job) {
  let running = Promise.resolve();
  /** @type {Promise<void> | null} */
  let next = null;
  const start = () => {
    next = null;
    running = job();
    return running;
  };
  return () => (next ??= running.then(start, start));
}

/** Runs the job when the calls have paused. @param {number} milliseconds @param {() => unknown} job */
export function afterPause(milliseconds, job) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(job, milliseconds);
  };
}
