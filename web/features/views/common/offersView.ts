import { presentation } from "../../../state/presentation.ts";

/** An embedding may leave views out. */
export const offersView = (id: string): boolean => presentation.value.views?.includes(id) ?? true;
