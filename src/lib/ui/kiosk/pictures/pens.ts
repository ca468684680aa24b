/** One SVG path. A `shape` hides what was drawn before it. */
export interface Stroke {
  pen: 'line' | 'shape' | 'solid' | 'fine' | 'bold' | 'dashed';
  d: string;
  transform?: string;
}

const using =
  (pen: Stroke['pen']) =>
  (...paths: string[]): Stroke => ({ pen, d: paths.join('') });

export const line = using('line');
export const shape = using('shape');
export const solid = using('solid');
export const fine = using('fine');
export const bold = using('bold');
export const dashed = using('dashed');

export function box(x: number, y: number, width: number, height: number, r = 0): string {
  const turn = (dx: number, dy: number): string => (r > 0 ? `a${r} ${r} 0 0 1 ${dx * r} ${dy * r}` : '');
  const [across, down] = [width - 2 * r, height - 2 * r];
  return `M${x + r} ${y}h${across}${turn(1, 1)}v${down}${turn(-1, 1)}h${-across}${turn(-1, -1)}v${-down}${turn(1, -1)}z`;
}

export const circle = (x: number, y: number, r: number): string => box(x - r, y - r, 2 * r, 2 * r, r);

/** The strokes moved to (x, y), and turned there clockwise. */
export const at = (x: number, y: number, strokes: Stroke[], degrees = 0): Stroke[] =>
  strokes.map((stroke) => ({
    ...stroke,
    transform: `translate(${x} ${y}) rotate(${degrees}) ${stroke.transform ?? ''}`,
  }));

/** An arrow with its point at (x, y). With no turn it points right. */
export const arrow = (x: number, y: number, degrees: number, length: number): Stroke[] =>
  at(x, y, [bold(`M${-length} 0H0M-12-12L0 0l-12 12`)], degrees);
