import { useEffect, useState } from "react";
import { messageOf } from "../grid/errors";
import type { InputOf, JobName, ListenerOf, OutputOf } from "../workers/jobs";
import { isAbort, type Lane } from "../workers/lane";

export interface JobState<Name extends JobName> {
  running: boolean;
  /** The latest one that says anything. */
  update?: Parameters<ListenerOf<Name>>[0];
  output?: OutputOf<Name>;
  error?: string;
  stop: () => void;
}

/** Runs a job whenever its memoised input changes. Nothing from an earlier input is ever returned. */
export function useJob<Name extends JobName>(lane: Lane, name: Name, input: InputOf<Name> | undefined): JobState<Name> {
  const [state, setState] = useState<Partial<JobState<Name>> & { input?: InputOf<Name> }>({});
  useEffect(() => {
    if (!input) return;
    const change = (more: Partial<JobState<Name>>) =>
      setState((old) => ({ ...(old.input === input && old), input, ...more }));
    const listener = (update: JobState<Name>["update"]) => void (update && change({ update }));
    lane.run(name, input, listener as ListenerOf<Name>).then(
      (output) => change({ output, running: false }),
      (error) => isAbort(error) || change({ error: messageOf(error), running: false }),
    );
    return () => lane.cancel();
  }, [lane, name, input]);

  const current = state.input === input ? state : {};
  const stop = () => {
    lane.cancel();
    setState({ ...current, input, running: false });
  };
  return { running: input !== undefined, ...current, stop };
}
