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
  /** True if its only cell is merged across columns, like a title. */
  isBanner?: boolean;
}
