import { ChevronDown, CircleHelp, Moon, Presentation, Redo2, Sun, Undo2, Waypoints } from "lucide-react";
import { useState } from "react";
import { setTheme, useView } from "../../store/view";
import { redo, undo, useGrid, useWork } from "../../store/work";
import { IconButton } from "../parts/IconButton";
import { useShortcuts } from "../shortcuts";
import { AttackerSwitch } from "./AttackerSwitch";
import { BusSearch } from "./BusSearch";
import { GridPicker } from "./GridPicker";
import { Help } from "./Help";
import { MetersMenu } from "./MetersMenu";
import { ShareMenu } from "./ShareMenu";
import "./header.css";

export function Header() {
  const { name } = useGrid();
  const theme = useView((view) => view.theme);
  const toUndo = useWork((work) => work.past.at(-1)?.label);
  const toRedo = useWork((work) => work.future.at(-1)?.label);
  const [dialog, setDialog] = useState<"grids" | "help">();
  const close = () => setDialog(undefined);
  const otherTheme = theme === "dark" ? "light" : "dark";
  useShortcuts({ o: () => setDialog("grids"), "?": () => setDialog("help") });

  return (
    <header className="header">
      <h1>
        <img src="icon.svg" alt="" />
        <span>Blindspot</span>
      </h1>
      <button
        className="button grid-name"
        aria-label={`Choose a grid. Now open: ${name}`}
        onClick={() => setDialog("grids")}
      >
        <Waypoints aria-hidden />
        <span>{name}</span>
        <ChevronDown aria-hidden />
      </button>
      <MetersMenu />
      <AttackerSwitch />
      <IconButton
        label={`Undo${toUndo ? `: ${toUndo}` : ""}`}
        keys="Ctrl+Z"
        Icon={Undo2}
        disabled={!toUndo}
        onClick={undo}
      />
      <IconButton
        label={`Redo${toRedo ? `: ${toRedo}` : ""}`}
        keys="Ctrl+Shift+Z"
        Icon={Redo2}
        disabled={!toRedo}
        onClick={redo}
      />
      <BusSearch />
      <ShareMenu />
      <IconButton
        className="roomy"
        label="Present"
        keys="S"
        Icon={Presentation}
        onClick={() => useView.setState({ presenting: true })}
      />
      <IconButton
        label={`Use the ${otherTheme} theme`}
        Icon={theme === "dark" ? Sun : Moon}
        onClick={() => setTheme(otherTheme)}
      />
      <IconButton label="Help and shortcuts" keys="?" Icon={CircleHelp} onClick={() => setDialog("help")} />
      {dialog === "help" && <Help onClose={close} />}
      {dialog === "grids" && <GridPicker onClose={close} />}
    </header>
  );
}
