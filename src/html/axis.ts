import type { AxisOptions } from '@observablehq/plot';
import type { Axis } from '../evidence/check.ts';
import { upTo } from '../model/node-set.ts';
import { formatNumber } from '../text/words.ts';

/** On a logarithmic axis: the values themselves if they are few and short, and otherwise round numbers between them. */
function logTicks(values: readonly number[]): number[] {
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  const [low, high] = [Math.log10(distinct[0]), Math.log10(distinct[distinct.length - 1])];
  const isSpaced = distinct.every((value, i) => i === 0 || Math.log10(value / distinct[i - 1]) > (high - low) / 11);
  if (isSpaced && distinct.every((value) => value === Number(value.toPrecision(6)))) return distinct;
  const step = Math.ceil((high - low) / 8);
  const powers = upTo(Math.floor((high - low) / step) + 2).map((i) => Math.floor(low) + i * step);
  const leading = high - low > 3 ? [1] : high - low > 1 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 6, 8];
  const round = powers.flatMap((power) => leading.map((digit) => Number(`${digit}e${power}`)));
  const within = round.filter((value) => value >= distinct[0] && value <= distinct[distinct.length - 1]);
  return within.length > 1
    ? within
    : [distinct[0], distinct[distinct.length - 1]].map((value) => Number(value.toPrecision(3)));
}

/** The ticks of an axis. Labels go in as `text`: given a format, a logarithmic scale leaves some out. */
export function ticksOf({ log }: Axis, values: readonly number[]): AxisOptions {
  // Whole numbers get no tick between them.
  const steps = values.every(Number.isInteger) ? Math.max(...values) - Math.min(...values) : 0;
  return {
    label: null,
    ticks: log ? logTicks(values) : Math.min(6, steps || 6),
    text: (value: number) => formatNumber(value, 6),
  };
}
