export const loadHighs = async () => (await import("highs")).default();
