/** Fails if the imports of web/, or of the Go packages, break their layers. */
import { goImports, goLayerFaults } from "./goLayers.ts";
import { layerFaults } from "./layers.ts";

const faults = [...layerFaults("web"), ...goLayerFaults(goImports())];
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
