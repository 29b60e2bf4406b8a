import type { Scene } from "../../picture/scene";
import { sceneSvg } from "../../picture/svg";

/** A scene inside an `svg` element. Its text is escaped as it is for an exported file. */
export const SceneSvg = ({ scene }: { scene: Scene }) => <g dangerouslySetInnerHTML={{ __html: sceneSvg(scene) }} />;
