import { useEffect, useState } from "react";
import { messageOf } from "../grid/errors";
import type { InputOf, JobName, ListenerOf, OutputOf } from "../workers/jobs";
import { isAbort, type Lane } from "../workers/lane";

interface JobState<Name extends JobName> {
  /** The input that the rest is about. */
  answered?: InputOf<Name>;
  ended?: boolean;
  /** The latest one that says anything. */
  update?: Parameters<ListenerOf<Name>>[0];
  output?: OutputOf<Name>;
  error?: string;
}

/**
 * Runs a job whenever its memoised input changes.
 * Nothing about an earlier input is returned, unless `stillHolds` accepts that input while the new one is worked on.
 */
export function useJob<Name extends JobName>(
  lane: Lane,
  name: Name,
  input: InputOf<Name> | undefined,
  stillHolds?: (old: InputOf<Name>) => boolean,
) {
  const [state, setState] = useState<JobState<Name>>({});
  useEffect(() => {
    if (!input) return;
    const change = (more: JobState<Name>) =>
      setState((old) => ({ ...(old.answered === input && old), answered: input, ...more }));
    const listener = (update: JobState<Name>["update"]) => void (update && change({ update }));
    lane.run(name, input, listener as ListenerOf<Name>).then(
      (output) => change({ output, ended: true }),
      (error) => isAbort(error) || change({ error: messageOf(error), ended: true }),
    );
    return () => lane.cancel();
  }, [lane, name, input]);

  const current = state.answered === input || (state.answered && stillHolds?.(state.answered)) ? state : {};
  const stop = () => {
    lane.cancel();
    setState({ ...current, answered: input, ended: true });
  };
  return { ...current, running: input !== undefined && !(current.answered === input && current.ended), stop };
}
