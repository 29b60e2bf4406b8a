import { useEffect, useState } from "react";
import { useGrid } from "../../store/work";
import { useStage } from "../drawing/stage";
import { LiveFigure } from "./LiveFigure";
import { namesIn, piecesOf, thingsNamed } from "./terms";

/** All that the text names is lit in the drawing. While a term is pointed at, that alone is. */
export function StepText({ text }: { text: string }) {
  const grid = useGrid();
  const [pointed, point] = useState<string>();
  useEffect(() => {
    useStage.setState({ named: thingsNamed(grid, pointed?.split("; ") ?? namesIn(text)) });
    return () => useStage.setState({ named: undefined });
  }, [grid, text, pointed]);

  return piecesOf(text).map((piece, at) => {
    if ("figure" in piece) return <LiveFigure key={at} name={piece.figure} />;
    const { words, names } = piece;
    if (!names) return words.replace(/(\d) MW/g, "$1\u00a0MW");
    return (
      <mark
        key={at}
        data-short={words.length <= 12}
        onPointerEnter={() => point(names.join("; "))}
        onPointerLeave={() => point(undefined)}
      >
        {words.replace(/ (?=\d)/g, "\u00a0")}
      </mark>
    );
  });
}
