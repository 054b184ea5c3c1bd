export function countOnes(mask: number): number {
  let count = 0;
  for (let rest = mask; rest; rest &= rest - 1) count++;
  return count;
}

/** The number of the lowest bit that is set. */
export function lowestOne(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}

export function onesOf(mask: number): number[] {
  const ones: number[] = [];
  for (let rest = mask; rest; rest &= rest - 1) ones.push(lowestOne(rest));
  return ones;
}
