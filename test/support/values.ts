/** The largest magnitude; NaN if any value is. */
export const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

export const largestDifference = (a, b) => a.reduce((most, value, n) => Math.max(most, Math.abs(value - b[n])), 0);
