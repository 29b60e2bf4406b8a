/**
 * Turns points with y growing upwards into positions. A degree of longitude shrinks towards the poles. Files do not
 * reliably say whether they hold degrees, so go by what sets those apart from a diagram's coordinates: their range, a
 * narrow band of latitudes, and many decimals.
 */
export function geographic(points: number[][]) {
  const latitude = points.reduce((sum, [, y]) => sum + y, 0) / points.length;
  const fit = ([x, y]: number[]) => Math.abs(x) <= 180 && Math.abs(y) <= 85 && Math.abs(y - latitude) < 20;
  const fine = (value: number) => Math.abs(value * 20 - Math.round(value * 20)) > 1e-6;
  const squeeze =
    points.every(fit) && points.some((point) => point.some(fine)) ? Math.cos((latitude * Math.PI) / 180) : 1;
  return ([x, y]: number[]): [number, number] => [x * squeeze, 0 - y];
}
