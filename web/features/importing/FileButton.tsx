import { useRef } from "preact/hooks";
import { importFile } from "./importing.tsx";
import type { Use } from "./read.ts";

export function FileButton({ label, use, primary }: { label: string; use?: Use; primary?: boolean }) {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" class={primary ? "primary" : undefined} onClick={() => picker.current?.click()}>
        {label}
      </button>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={async ({ currentTarget: input }) => {
          const [file] = input.files ?? [];
          if (file) await importFile(file, use);
          input.value = "";
        }}
      />
    </>
  );
}
