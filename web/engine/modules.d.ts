/** Go's wasm_exec.js, which the build wraps so that it defines its globals on a scope of ours. */
declare module "go-runtime" {
  interface Go {
    importObject: WebAssembly.Imports;
    run(instance: WebAssembly.Instance): Promise<void>;
  }
  export default function install(scope: object): new () => Go;
}

/** The bundled text of worker.ts. */
declare module "worker-source" {
  const source: string;
  export default source;
}

declare module "*.css";
