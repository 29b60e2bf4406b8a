import { createStore, delMany, getMany, promisifyRequest, setMany, type UseStore } from "idb-keyval";

/** What the list of saved work shows. */
export interface Head {
  id: string;
  name: string;
  meters: number;
  savedAt: number;
}

/** A scenario's document is stored in these parts, so that a click need not write the whole grid again. */
export type Parts = Partial<Record<"grid" | "positions" | "work", object>>;

const PARTS = ["head", "grid", "positions", "work"];
const keysOf = (id: string) => PARTS.map((part) => `${part}/${id}`);

const database = createStore("blindspot-work", "scenarios-v1");
/** Blocked storage throws at once rather than later, which `async` evens out. */
const store: UseStore = async (mode, use) => database(mode, use);

/** Newest first. */
export async function listSaved(): Promise<Head[]> {
  const range = () => IDBKeyRange.bound("head/", "head/~");
  const heads = await store("readonly", (all) => promisifyRequest(all.getAll(range()) as IDBRequest<Head[]>));
  return heads.sort((a, b) => b.savedAt - a.savedAt);
}

export const loadSaved = async (id: string): Promise<object> =>
  Object.assign({}, ...(await getMany<object>(keysOf(id).slice(1), store))) as object;

export const save = (head: Head, parts: Parts) =>
  setMany(
    Object.entries({ head, ...parts }).map(([part, value]) => [`${part}/${head.id}`, value]),
    store,
  );

export const forget = (id: string) => delMany(keysOf(id), store);

/** The scenarios that hold someone's work: edited, resumed, or brought in a file or link. Only the user deletes these. */
export const worthKeeping = new Set<string>();

const claimed = new Set<string>();

/** Only the tab that holds a scenario's lock writes it. False if another tab has it, or if there is no telling. */
export async function claim(id: string): Promise<boolean> {
  if (claimed.has(id)) return true;
  const won = await new Promise<boolean>((answer) => {
    const hold = (lock: Lock | null) => (lock ? new Promise(() => answer(true)) : answer(false));
    if (navigator.locks) navigator.locks.request(id, { ifAvailable: true }, hold).catch(() => answer(false));
    else answer(false);
  });
  if (won) claimed.add(id);
  return won;
}
