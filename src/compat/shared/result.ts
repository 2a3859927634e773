/** Decoded values by position and by name, with their count. */
export interface DecodedParams {
  [key: string]: unknown;
  __length__: number;
}

/**
 * Makes the results for one list of parameter names. `create` gives the empty object to fill.
 * A name never displaces a position or the count, and never reaches a prototype.
 */
export function resultMaker(
  names: readonly string[],
  create: () => object = () => ({}),
): (values: readonly unknown[]) => DecodedParams {
  const named = names
    .map((name, index) => ({ name, index }))
    .filter(({ name }) => !/^(?:\d*|__length__)$/.test(name));

  return (values) => {
    const result = create() as DecodedParams;
    for (let i = 0; i < names.length; i++) result[i] = values[i];
    result.__length__ = names.length;
    for (const { name, index } of named) setOwn(result, name, values[index]);
    return result;
  };
}

/** Sets an own property, even one called `__proto__`, which assignment takes for the prototype. */
export function setOwn(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value;
  else
    Object.defineProperty(object, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
}
