import { useLab } from "../../store/lab";
import { NumberField, SEED, type Rule } from "../parts/NumberField";

const MEGAWATTS: Rule = {
  accepts: (value) => value >= 0.001 && value <= 1e6,
  expected: "a number of MW from 0.001 to 1e6",
};
const PERCENT: Rule = { accepts: (value) => value >= 0.01 && value <= 50, expected: "a percentage from 0.01 to 50" };

export function Settings({ limit }: { limit: number }) {
  const lab = useLab();
  return (
    <details>
      <summary>Noise, significance and line limits</summary>
      <div className="settings">
        <label>
          Noise of each meter, σ in MW{" "}
          <NumberField
            label="Noise"
            value={lab.noise}
            rule={MEGAWATTS}
            onChange={(noise) => useLab.setState({ noise })}
          />
        </label>
        <label>
          Seed of the noise{" "}
          <NumberField label="Seed" value={lab.seed} rule={SEED} onChange={(seed) => useLab.setState({ seed })} />
        </label>
        <label>
          Significance of each test, %
          <NumberField
            label="Significance"
            value={Number((100 * lab.significance).toPrecision(10))}
            rule={PERCENT}
            onChange={(percent) => useLab.setState({ significance: percent / 100 })}
          />
        </label>
        <label>
          Limit of lines without a rating, MW{" "}
          <NumberField label="Limit" value={limit} rule={MEGAWATTS} onChange={(limit) => useLab.setState({ limit })} />
        </label>
      </div>
    </details>
  );
}
