import { Dialog } from "../parts/Dialog";

const SHORTCUTS = [
  ["T I P", "Toggle, Inspect or Protect"],
  ["U D K", "PMU, Draw or Mark"],
  ["← ↑ → ↓", "Move between the drawing’s meters"],
  ["Space", "Use the tool on that meter"],
  ["+ − F", "Zoom in, zoom out, fit the grid"],
  ["/", "Find a bus"],
  ["W", "Select the weakest meter"],
  ["Esc", "Select nothing"],
  ["Delete ⌫", "Remove what is marked or selected"],
  ["O", "Choose a grid"],
  ["Ctrl+Z", "Undo, or with Shift redo"],
  ["Ctrl+S", "Save the scenario"],
  ["Ctrl+V", "Paste a meter table"],
  ["S", "Present, with ← and → to step"],
];

const TERMS = [
  ["reach", "The most MW that an attack hides on a line before some bus’s power looks wrong."],
  ["exact", "An attack of that cost exists, and none is cheaper."],
  ["bounded", "The true index lies in the range shown. Only its lower end is a guarantee."],
  ["unattackable", "The protected meters fix this reading, so no stealthy attack can change it."],
];

export const Help = ({ onClose }: { onClose: () => void }) => (
  <Dialog title="How to read Blindspot" onClose={onClose}>
    <p>
      A state estimator rings an alarm when meter readings disagree. Readings that are falsified together, consistently,
      ring none. A meter’s <strong>security index</strong> is the least cost of the meters that must be falsified to
      change it unseen, so a low index is a weak spot. A mark near the end of a line is a flow meter, and the rim of a
      bus is its injection meter. A wave in a circle is a generator, and an arrow a load.{" "}
      <a href="#lesson=detection" onClick={onClose}>
        Take the first lesson.
      </a>
    </p>
    <p>
      Attacking <strong>by site</strong>, one pays once for a substation, drawn as an outline, and may falsify all its
      unprotected meters. A square with an antenna is a <strong>PMU</strong>, which reads its bus’s angle and the flow
      on every line there. A protected one holds that bus and its neighbours, shown in green. A quarter of a disc is an
      angle meter.
    </p>
    <dl className="terms">
      {TERMS.map(([term, meaning]) => (
        <div key={term}>
          <dt>
            <strong>{term}</strong>
          </dt>
          <dd>{meaning}</dd>
        </div>
      ))}
    </dl>
    <h3>Keyboard shortcuts</h3>
    <dl className="terms shortcuts">
      {SHORTCUTS.map(([keys, action]) => (
        <div key={keys}>
          <dt>
            {keys.split(" ").map((key) => (
              <kbd key={key}>{key}</kbd>
            ))}
          </dt>
          <dd>{action}</dd>
        </div>
      ))}
    </dl>
    <small className="credit">
      Indices hold in the DC model; the Estimator tab tries their attacks in AC. The minimum cut is that of Hendrickx,
      Johansson, Jungers, Sandberg and Sou, “Efficient Computations of a Security Index for False Data Attacks in Power
      Networks”. Everything runs in your browser, and no grid is uploaded.
    </small>
  </Dialog>
);
