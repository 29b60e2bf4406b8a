import { X } from "lucide-react";
import { useEffect, useState } from "react";
import { plural } from "../../grid/words";
import { openSaved } from "../../store/autosave";
import { notifyError } from "../../store/notices";
import { claim, forget, listSaved, type Head } from "../../store/saved";
import { useWork } from "../../store/work";
import { IconButton } from "../parts/IconButton";

const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** Two rows of cards. The rest wait behind a button. */
const LATEST = 8;

/** The other scenarios that this browser has autosaved. */
export function SavedWork({ onOpen }: { onOpen: () => void }) {
  const current = useWork((work) => work.id);
  const [heads, setHeads] = useState<Head[]>([]);
  const [all, setAll] = useState(false);
  useEffect(() => void listSaved().then(setHeads, () => {}), []);
  const others = heads.filter(({ id }) => id !== current);
  if (others.length === 0) return null;

  const open = (id: string) => {
    onOpen();
    void openSaved(id);
  };
  const remove = async ({ id, name }: Head) => {
    if (navigator.locks && !(await claim(id))) return notifyError(`${name} was not deleted`, "another tab has it open");
    if (!confirm(`Delete this saved work on ${name}?`)) return;
    await forget(id);
    setHeads(await listSaved());
  };
  return (
    <>
      <h3>Your earlier work, saved in this browser</h3>
      <div className="cards">
        {(all ? others : others.slice(0, LATEST)).map((head) => (
          <div key={head.id} className="saved">
            <button className="card" aria-label={`Resume ${head.name}`} onClick={() => open(head.id)}>
              <strong>{head.name}</strong>
              <small>
                {plural(head.meters, "meter")}
                <br />
                {when.format(head.savedAt)}
              </small>
            </button>
            <IconButton label={`Delete the saved ${head.name}`} Icon={X} onClick={() => void remove(head)} />
          </div>
        ))}
      </div>
      {others.length > LATEST && (
        <div className="row">
          <button className="button" aria-expanded={all} onClick={() => setAll(!all)}>
            {all ? `Show the latest ${LATEST}` : `Show all ${others.length}`}
          </button>
          <small>Each is kept until you delete it.</small>
        </div>
      )}
    </>
  );
}
