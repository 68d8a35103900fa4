/** Starts the one-file app. */
import { unpack } from "../state/packed.ts";

void unpack("app-script")
  .text()
  .then((textContent) =>
    document.head
      .appendChild(Object.assign(document.createElement("script"), { type: "module", textContent }))
      .remove(),
  );
