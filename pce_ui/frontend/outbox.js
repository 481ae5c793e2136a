/** Events for Python. A rerun can swallow one, so each is repeated until Python has handled it. */

const PATIENCE_MS = 3000;

export class Outbox {
  #sender = Math.random().toString(36).slice(2);
  #count = 0;
  /** @type {{number: number, to: string, value: any}[]} */
  #messages = [];
  #timer = 0;
  /** @type {((batch: object) => void) | null} */
  #post = null;

  get isEmpty() {
    return !this.#messages.length;
  }

  /**
   * @param {string} to
   * @param {any} [value]
   */
  send(to, value = null) {
    this.#messages.push({ number: ++this.#count, to, value });
    this.#flushAfter(0);
  }

  /** @param {string} to */
  pending(to) {
    return this.#messages.filter((message) => message.to === to).map(({ value }) => value);
  }

  /**
   * Take in a rerun.
   * @param {(batch: object) => void} post
   * @param {[string, number]} handled the last message that Python has handled, and whose it was
   */
  connect(post, [sender, number]) {
    this.#post = post;
    if (sender === this.#sender)
      this.#messages = this.#messages.filter((message) => message.number > number);
    if (!this.#timer || this.isEmpty) this.#flushAfter(PATIENCE_MS);
  }

  /** @param {number} delay */
  #flushAfter(delay) {
    clearTimeout(this.#timer);
    this.#timer = 0;
    if (this.isEmpty) return;
    this.#timer = setTimeout(() => {
      this.#timer = 0;
      if (!this.isEmpty) this.#post?.({ sender: this.#sender, messages: [...this.#messages] });
    }, delay);
  }
}
