/** For a pass over all nodes that several figures need. Its result lives as long as its subject. */
export function remembered<Subject extends object, Result>(
  measure: (subject: Subject) => Result,
): (subject: Subject) => Result {
  const results = new WeakMap<Subject, Result>();
  return (subject) => {
    if (!results.has(subject)) results.set(subject, measure(subject));
    return results.get(subject) as Result;
  };
}
