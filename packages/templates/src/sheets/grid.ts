/** The cells of one worksheet, as a person sees them. */
export interface Grid {
  /** The worksheet's name. A CSV file has none. */
  name?: string;
  /** No row is empty. */
  rows: GridRow[];
}

export interface GridRow {
  /** `shots.csv:3`, or `shots.xlsx:EP01:3`. */
  label: string;
  cells: string[];
  /** Its one cell is merged across columns, as a title's is. */
  isBanner?: boolean;
}
