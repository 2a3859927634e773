type Outcome<Value> = { value: Value } | { error: unknown };

/**
 * Maps items in order, with up to `most` under way. Each result goes out as soon as it is ready,
 * even while the source is silent, and a slow consumer holds the source back.
 */
export async function* mapAhead<Item, Result>(
  source: AsyncGenerator<Item>,
  work: (item: Item) => Promise<Result>,
  most: number,
): AsyncGenerator<Result> {
  const underWay: Promise<Outcome<Result>>[] = [];
  let next: Promise<Outcome<IteratorResult<Item>>> | undefined = settle(source.next());
  try {
    while (next || underWay.length > 0) {
      const oldestIsReady = underWay.slice(0, 1).map((result) => result.then(() => undefined));
      const arrived: Outcome<IteratorResult<Item>> | undefined =
        next && underWay.length < most ? await Promise.race([...oldestIsReady, next]) : undefined;
      if (!arrived) {
        const outcome = await (underWay.shift() as Promise<Outcome<Result>>);
        if ('error' in outcome) throw outcome.error;
        yield outcome.value;
      } else if ('error' in arrived) {
        // What was read before the failure still goes out.
        underWay.push(Promise.resolve(arrived));
        next = undefined;
      } else if (arrived.value.done) {
        next = undefined;
      } else {
        // An item may last only until the next is asked for.
        underWay.push(settle(work(arrived.value.value)));
        next = settle(source.next());
      }
    }
  } finally {
    // Not awaited, since the source may be waiting for input that never comes.
    settle(source.return(undefined));
  }
}

/** A promise that can wait in a queue without counting as an unhandled rejection. */
function settle<Value>(promise: Promise<Value>): Promise<Outcome<Value>> {
  return promise.then(
    (value) => ({ value }),
    (error) => ({ error }),
  );
}
