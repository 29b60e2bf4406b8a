/** ln Γ(a), by Stirling's series once the recurrence has made the argument large. */
function logGamma(a: number): number {
  if (a < 15) return logGamma(a + 1) - Math.log(a);
  return (
    (a - 0.5) * Math.log(a) - a + Math.log(2 * Math.PI) / 2 + 1 / (12 * a) - 1 / (360 * a ** 3) + 1 / (1260 * a ** 5)
  );
}

/** The chance that a chi-square variable is below `value`, by the power series of the incomplete gamma function. */
function below(value: number, freedom: number) {
  const [a, x] = [freedom / 2, value / 2];
  let [term, sum] = [1, 1];
  for (let n = 1; term > 1e-17 * sum; n++) sum += term *= x / (a + n);
  return sum * Math.exp(a * Math.log(x) - x - logGamma(a + 1));
}

/** The value that a chi-square variable passes with the chance `significance`. */
export function chiSquareLimit(freedom: number, significance: number) {
  let [low, high] = [0, freedom + 12 * Math.sqrt(2 * freedom) + 60];
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (1 - below(middle, freedom) > significance) low = middle;
    else high = middle;
  }
  return high;
}
