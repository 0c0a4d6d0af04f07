/** Regions as anticlockwise cycles of vertices. A region is the part of the disk within its cycle's convex hull. */
export interface Cover {
  /** Coordinates are whole numbers, and this many make the range. */
  readonly unit: number;
  readonly vertices: readonly (readonly [x: number, y: number])[];
  readonly regions: readonly (readonly number[])[];
}

/**
 * Whether no region is wider than the range, and together they cover the disk of radius 2. Sides that two cycles
 * share cancel. If all others run anticlockwise outside the disk, the cycles together wind around each of its points;
 * so one of them does, and the point is in its hull. All in integers.
 */
export function isCover({ unit, vertices, regions }: Cover): boolean {
  const squared = (a: number, b: number): bigint =>
    BigInt(vertices[a][0] - vertices[b][0]) ** 2n + BigInt(vertices[a][1] - vertices[b][1]) ** 2n;
  const isSmall = regions.every((cycle) => cycle.every((a) => cycle.every((b) => squared(a, b) <= BigInt(unit) ** 2n)));
  const outline: (readonly [number, number])[] = [];
  for (const cycle of regions) {
    for (const [i, from] of cycle.entries()) {
      const to = cycle[(i + 1) % cycle.length];
      const twin = outline.findIndex(([a, b]) => a === to && b === from);
      if (twin < 0) outline.push([from, to]);
      else outline.splice(twin, 1);
    }
  }
  const clearsDisk = ([a, b]: readonly [number, number]): boolean => {
    const cross = BigInt(vertices[a][0]) * BigInt(vertices[b][1]) - BigInt(vertices[a][1]) * BigInt(vertices[b][0]);
    return cross > 0n && cross ** 2n >= BigInt(2 * unit) ** 2n * squared(a, b);
  };
  return isSmall && outline.length > 0 && outline.every(clearsDisk);
}
