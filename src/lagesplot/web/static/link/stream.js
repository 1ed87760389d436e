const SILENCE_MS = 8000;
const RETRY_MS = 1000;

/**
 * Listens to the server for ever. The listener gets null when the stream breaks.
 * @param {(beat: Beat | null) => void} listener
 */
export function listen(listener) {
  const source = new EventSource("/api/events");
  let timer = setTimeout(broken, SILENCE_MS);
  source.onerror = broken;
  source.onmessage = (event) => {
    clearTimeout(timer);
    timer = setTimeout(broken, SILENCE_MS);
    listener(JSON.parse(event.data));
  };

  function broken() {
    clearTimeout(timer);
    source.close();
    listener(null);
    setTimeout(() => listen(listener), RETRY_MS);
  }
}
