/** Computes each answer once. Arguments that are equal as JSON share one. */
export function remembered<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const answers = new Map<string, Value>();
  return (key) => {
    const text = JSON.stringify(key);
    if (!answers.has(text)) answers.set(text, compute(key));
    return answers.get(text) as Value;
  };
}
