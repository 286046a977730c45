// A program fills a view's name in for a token such as Nuke's `%V`, in its own letter case.
const VIEW = /(?<=^|[_.-])(left|right|cent(?:re|er)|main|top|bottom|[lrc])(?=$|[_.-])/;

/** A name cut at a view in lower case: `Plate_left.0001` gives `Plate_`, `left` and `.0001`. */
export function splitAtView(
  name: string,
): [before: string, view: string, after: string] | undefined {
  const { 0: view, index } = VIEW.exec(name) ?? {};
  if (view === undefined || index === undefined) return undefined;
  return [name.slice(0, index), view, name.slice(index + view.length)];
}
