/** The <lambda-ledger> element. The app runs in a frame, so styles, storage and content policies stay apart. */
import { CONNECT, type FromFrame, OPTIONS, READY, type ToFrame } from "../formats/embedding.ts";

const script = document.currentScript ?? document.querySelector('script[src*="embed.js"]');
const app = new URL("index.html#hosted", script instanceof HTMLScriptElement ? script.src : location.href);

const styles = new CSSStyleSheet();
styles.replaceSync(`:host { display: block } :host([hidden]) { display: none }
  iframe { display: block; width: 100%; height: 480px; border: 0 }`);

async function fetchModel(src: string): Promise<ToFrame["file"]> {
  try {
    const response = await fetch(src);
    return response.ok
      ? { text: await response.text() }
      : { fault: `${src} answered ${response.status}. Check its address.` };
  } catch {
    return { fault: `${src} could not be fetched. Put it on this site, and allow it under connect-src.` };
  }
}

class LambdaLedger extends HTMLElement {
  static observedAttributes = [...OPTIONS, "src", "title"];

  readonly #frame = document.createElement("iframe");
  #port?: MessagePort;
  #file?: Promise<ToFrame["file"]>;
  #model: unknown;

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [styles];
    root.append(Object.assign(this.#frame, { title: "Lambda Ledger", allow: "clipboard-write", src: app.href }));
  }

  /** The model last set, or last answered for. */
  get model(): unknown {
    return this.#model;
  }

  set model(model: unknown) {
    this.#model = model;
    this.#file = Promise.resolve({ text: JSON.stringify(model ?? null) });
    void this.#send();
  }

  connectedCallback() {
    // A model that was set before this script ran hides the setter.
    if (Object.hasOwn(this, "model")) {
      const { model } = this;
      Reflect.deleteProperty(this, "model");
      this.model = model;
    }
    addEventListener("message", this.#greet);
  }

  disconnectedCallback() {
    removeEventListener("message", this.#greet);
    this.#port?.close();
    this.#fileSent = undefined;
  }

  attributeChangedCallback(name: string, before: string | null, value: string | null) {
    if (value === before) return;
    if (name === "title") this.#frame.title = value || "Lambda Ledger";
    if (name === "src") this.#file = value ? fetchModel(value) : undefined;
    if ((name === "model" || name === "example") && !this.hasAttribute("src")) this.#file = undefined;
    void this.#send();
  }

  readonly #greet = ({ source, origin, data }: MessageEvent) => {
    if (source !== this.#frame.contentWindow || origin !== app.origin || data !== READY) return;
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data: message }: MessageEvent<FromFrame>) => this.#hear(message);
    this.#port = port1;
    this.#fileSent = undefined;
    source?.postMessage(CONNECT, { targetOrigin: app.origin, transfer: [port2] });
    void this.#send();
  };

  #hear(message: FromFrame) {
    if (message.kind === "height") {
      this.#frame.style.height = `${message.height}px`;
      return;
    }
    if (message.kind === "result") this.#model = message.detail.model;
    this.dispatchEvent(new CustomEvent(`ledger-${message.kind}`, { detail: message.detail, bubbles: true }));
  }

  /** The file that the frame already has. Sending it again would undo the visitor's changes. */
  #fileSent?: Promise<ToFrame["file"]>;

  async #send() {
    const wanted = this.#file;
    const file = await wanted;
    if (wanted !== this.#file || !this.#port) return;
    const options = new URLSearchParams();
    for (const name of OPTIONS) if (this.hasAttribute(name)) options.set(name, this.getAttribute(name) ?? "");
    const message: ToFrame = { options: String(options), file: file && (wanted === this.#fileSent ? "same" : file) };
    this.#fileSent = wanted;
    this.#port.postMessage(message);
  }
}

if (!customElements.get("lambda-ledger")) customElements.define("lambda-ledger", LambdaLedger);
