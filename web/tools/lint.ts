/** Fails if the imports of web/ break its layers. */
import { layerFaults } from "./layers.ts";

const faults = layerFaults("web");
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
