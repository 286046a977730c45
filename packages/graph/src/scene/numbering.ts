/** Gives equal values the same number, which is their index in `all`. Values of different `kind` are never equal. */
export function numbering<T>() {
  const all = [] as T[];
  const numbers = new Map<string, number>();
  const numberOf = (value: T, kind = '') => {
    const key = kind + JSON.stringify(value);
    if (!numbers.has(key)) numbers.set(key, all.push(value) - 1);
    return numbers.get(key) as number;
  };
  return { all, numberOf };
}
