/** Writes a matrix from vital rates. */
export { BuilderDialog } from "./BuilderDialog.tsx";
