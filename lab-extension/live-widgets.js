// Which widgets have a kernel behind them. Lab's widget manager cannot tell us: it keeps the
// widgets of a stopped kernel, and rebuilds others from the state saved in a notebook.

const TARGET = "jupyter.widget"; // A widget's id is that of its "comm", its channel to the kernel.
const GONE = ["restarting", "autorestarting", "terminating", "dead"];

export class LiveWidgets {
  #ids = new Set();
  #session;
  #changed;

  /** `changed` is called when widgets are lost or found, but not for each that a cell makes. */
  constructor(session, changed) {
    this.#session = session;
    this.#changed = changed;
    session.iopubMessage.connect((_, message) => this.#hear(message));
    session.kernelChanged.connect(() => this.#forget());
    session.statusChanged.connect((_, status) => {
      if (GONE.includes(status)) this.#forget();
      if (status === "starting") this.#ask(); // Restarted from another window.
    });
    session.connectionStatusChanged.connect(() => {
      changed();
      this.#ask();
    });
    this.#ask();
  }

  has(id) {
    return this.#connected && this.#ids.has(id);
  }

  get #connected() {
    return this.#session.session?.kernel?.connectionStatus === "connected";
  }

  #hear({ header, content }) {
    if (header.msg_type === "comm_open" && content.target_name === TARGET) {
      this.#ids.add(content.comm_id);
    } else if (header.msg_type === "comm_close" && this.#ids.delete(content.comm_id)) {
      this.#changed();
    }
  }

  #forget() {
    this.#ids = new Set();
    this.#changed();
  }

  /** Learn of the widgets that were made or lost while this page was not listening. */
  async #ask() {
    if (!this.#connected) return;
    const ids = this.#ids; // If the kernel goes meanwhile, the reply changes a forgotten set.
    const before = [...ids];
    const request = this.#session.session.kernel.requestCommInfo({ target_name: TARGET });
    const comms = (await request.catch(() => null))?.content.comms;
    if (!comms) return;
    for (const id of before) ids.delete(id);
    for (const id of Object.keys(comms)) ids.add(id);
    this.#changed();
  }
}
