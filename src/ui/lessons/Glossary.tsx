import type { Step } from "./lesson";

/** The terms that these steps have brought in, the newest step's first. */
export function Glossary({ steps }: { steps: Step[] }) {
  const entries = steps.toReversed().flatMap(({ defines = {} }) => Object.entries(defines));
  return (
    entries.length > 0 && (
      <dl className="glossary">
        {entries.map(([term, meaning]) => (
          <div key={term} data-new={term in (steps.at(-1)!.defines ?? {})}>
            <dt>{term}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    )
  );
}
