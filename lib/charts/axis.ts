/**
 * Chooses the ticks of a chart's axis, which always includes zero, and places figures on it. Floats
 * are used only for this drawing.
 */
export interface Axis {
  ticks: number[];
  /** In per cent of the axis, from its low end. */
  place(figure: number): number;
}

const STEPS = [1, 2, 2.5, 5, 10];
const HUGE = 1e300;

export function toFloat(figure: string): number {
  return Math.max(-HUGE, Math.min(HUGE, Number(figure)));
}

/** With `whole`, no tick falls between whole numbers. */
export function axisOver(figures: number[], whole: boolean, mostSteps = 5): Axis {
  const [least, greatest] = [Math.min(0, ...figures), Math.max(0, ...figures)];
  const rough = Math.max((greatest - least) / mostSteps || 1, whole ? 1 : 1 / HUGE);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step =
    STEPS.map((each) => each * power).find(
      (each) => each >= rough && (!whole || Number.isInteger(each)),
    ) ?? rough;
  const first = Math.floor(least / step);
  const steps = Math.max(1, Math.ceil(greatest / step) - first);
  return {
    ticks: Array.from({ length: steps + 1 }, (_, at) =>
      Number(((first + at) * step).toPrecision(12)),
    ),
    place: (figure) => Number(((100 * (figure / step - first)) / steps).toFixed(3)),
  };
}
