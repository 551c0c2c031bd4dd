// Requests from a script to its page's Python, which answers them with `reply_to`.

const PAUSE_BEFORE_ASKING_AGAIN = 2000; // milliseconds

/** Sends the server one request at a time, because a newer one would take an older one's place. */
class Requests {
  constructor() {
    this.latest = Promise.resolve();
  }

  /** Return a promise of the reply. */
  ask(request) {
    const sendIt = (resolve) => {
      const number = Math.random();
      this.waiting = { number, resolve };
      this.send({ ...request, number });
      // A server that is idle and has not answered never got the request, as happens when it restarts.
      this.timer = setInterval(() => {
        if (!document.querySelector("[data-test-script-state=running]")) this.send({ ...request, number, sentAt: Date.now() });
      }, PAUSE_BEFORE_ASKING_AGAIN);
    };
    this.latest = this.latest.then(() => new Promise(sendIt));
    return this.latest;
  }

  update(reply, send) {
    this.send = send;
    if (!reply || reply.number !== this.waiting?.number) return;
    this.stop();
    this.waiting.resolve(reply);
  }

  stop() {
    clearInterval(this.timer);
  }
}
