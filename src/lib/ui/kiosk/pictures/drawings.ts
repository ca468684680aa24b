// Each drawing is 240 wide and 180 high, and is listed from back to front.
import { arrow, at, bold, box, circle, dashed, fine, line, shape, solid, type Stroke } from './pens';

const PORTRAIT = fine(box(9, 9, 25, 29, 2), circle(21.5, 20, 5), 'M13 38a8.5 9 0 0 1 17 0M41 14h11M41 23h11M9 47h42');

/** 60 by 92, chip end down. */
const CARD = [shape(box(0, 0, 60, 92, 7)), PORTRAIT, fine(box(20, 59, 20, 22, 4), 'M20 66h7v8h-7M40 66h-7v8h7')];

/** What shows of it in a slot: 60 by 62. */
const CARD_IN_SLOT = [shape('M0 62V7a7 7 0 0 1 7-7h46a7 7 0 0 1 7 7v55z'), PORTRAIT];

/** A card reader from the front. */
const reader = (card: Stroke[]): Stroke[] => [
  shape('M44 140l14-24h94l14 24z'),
  ...card,
  bold('M71 128h68'),
  shape('M44 140h122v22a6 6 0 0 1-6 6H50a6 6 0 0 1-6-6z'),
  solid(circle(150, 154, 4)),
  line('M166 156h14c14 0 10 12 26 12'),
];

/** Rows of a ballot, each a filled oval and a name. */
const choices = (x: number, y: number, widths: number[], gap: number): Stroke[] =>
  widths.flatMap((width, i) => [solid(box(x, y + gap * i - 3, 9, 6, 3)), fine(`M${x + 15} ${y + gap * i}h${width}`)]);

/** 30 by 30. */
const QR_CODE = [
  fine(box(1, 1, 10, 10), box(19, 1, 10, 10), box(1, 19, 10, 10)),
  solid(box(4.5, 4.5, 3, 3), box(22.5, 4.5, 3, 3), box(4.5, 22.5, 3, 3)),
  solid(box(16, 16, 5, 5), box(25, 17, 5, 4), box(21, 21, 4, 4), box(16, 26, 5, 4), box(25, 25, 5, 5)),
];

/** 68 by 102, laid out as the real one is. */
const STICKER = [
  shape(box(0, 0, 68, 102, 6)),
  fine('M10 12h40M10 19h30'),
  solid(...[2, 1, 3, 1, 1, 3, 2, 1, 3].map((width, i) => box(10 + 5.6 * i, 27, width, 11))),
  ...at(28, 45, QR_CODE),
  fine('M10 55h10M10 63h10M10 92h48'),
];

const HAND = 'M0 0v-13a3.5 3.5 0 0 1 7 0v-8a3.5 3.5 0 0 1 7 0v-3a3.5 3.5 0 0 1 7 0v4a3.5 3.5 0 0 1 7 0';

export const DRAWINGS = {
  'insert-card': [...reader(at(75, 10, CARD)), ...arrow(172, 92, 90, 62)],

  'remove-card': [...reader(at(75, 66, CARD_IN_SLOT)), ...arrow(105, 10, -90, 42)],

  printing: [
    shape(box(78, 12, 84, 44, 3)),
    shape(box(44, 44, 152, 72, 12)),
    solid(circle(176, 62, 4.5)),
    line('M60 62h22'),
    bold('M68 88h104'),
    shape('M80 88h80v77a3 3 0 0 1-3 3H83a3 3 0 0 1-3-3z'),
    ...choices(92, 106, [40, 30, 38, 26], 16),
    ...arrow(214, 164, 90, 40),
  ],

  'check-paper': [
    shape(box(46, 10, 118, 158, 4)),
    line('M61 31h46'),
    solid(box(132, 22, 18, 18)),
    ...choices(61, 60, [70, 48, 40, 40, 56], 22),
    shape(circle(152, 102, 38)),
    fine(circle(152, 102, 31)),
    bold('M137 103l11 11 20-23'),
    ...at(179, 129, [solid(box(0, -6, 44, 12, 5))], 45),
  ],

  fold: [
    shape(box(12, 30, 84, 120, 3)),
    line('M23 47h32'),
    solid(box(73, 40, 13, 13)),
    ...choices(23, 82, [46, 34], 16),
    ...choices(23, 123, [42, 28], 15),
    dashed('M5 69h98M5 110h98'),
    ...arrow(138, 90, 0, 26),
    shape(box(158, 82, 66, 46)),
    shape('M158 82l-8-34h82l-8 34z'),
    shape('M158 128l-8-24h82l-8 24z'),
    solid(box(206, 57, 11, 11)),
    line('M166 63h26'),
    ...choices(167, 93, [32], 0),
  ],

  seal: [
    shape('M8 96l52-34 52 34v66H8z'),
    ...at(23, 56, [shape(box(0, 0, 74, 80, 2)), ...choices(10, 15, [38, 28], 15)]),
    shape('M8 96l52 36 52-36v62a4 4 0 0 1-4 4H12a4 4 0 0 1-4-4z'),
    ...arrow(60, 44, 90, 32),
    dashed('M130 96l51-36 51 36'),
    shape(box(128, 96, 106, 66, 4)),
    line('M130 98l51 36 51-36'),
    shape(circle(181, 134, 8)),
    bold('M176 24q30 4 32 34'),
    ...arrow(208, 61, 90, 3),
  ],

  label: [
    shape(box(6, 46, 144, 124, 5)),
    fine('M18 60h28M18 68h20'),
    dashed(box(70, 57, 68, 102, 6)),
    ...at(166, 52, STICKER),
    bold('M200 38C190 4 116 0 105 32'),
    ...arrow(104, 35, 108, 3),
  ],

  sign: [
    shape('M30 10v148a10 10 0 0 0 10 10h132a10 10 0 0 0 10-10V10'),
    solid(...[3, 1, 5, 2, 1, 4, 2, 5, 1, 3, 1, 4, 2, 4].map((width, i) => box(46 + 8.8 * i, 12, width, 20))),
    ...at(88, 46, QR_CODE),
    fine('M46 54h28M46 66h20'),
    line('M44 150h124M45 128l11 13M56 128l-11 13'),
    line('M66 140c14-12 20-38 11-36s-4 40 4 37 9-17 13-16-1 16 5 15 8-13 12-12 2 13 19 8'),
    ...at(
      131,
      135,
      [shape('M0 0l22-9h88a9 9 0 0 1 0 18H22z'), solid('M0 0l10-4v8z'), line('M22-9V9M90-9V9M102 9v7H76')],
      -48,
    ),
  ],

  mail: [
    line('M134 150v18M210 150v18'),
    shape('M128 152V54a44 44 0 0 1 88 0v98z'),
    solid(box(142, 52, 60, 11, 4)),
    fine(box(149, 92, 46, 32, 3), 'M150 94l22 17 22-17'),
    ...at(14, 52, [shape(box(0, 0, 92, 60, 4)), line('M2 2l44 32L90 2')], -8),
    ...arrow(104, 136, 0, 62),
  ],

  'ballot-box': [
    shape('M44 112l20-26h112l20 26z'),
    bold('M78 100h84'),
    shape('M86 100V13a3 3 0 0 1 3-3h62a3 3 0 0 1 3 3v87z'),
    line('M96 26h24'),
    solid(box(133, 20, 12, 12)),
    ...choices(96, 47, [32, 24, 30], 17),
    shape('M44 112h152v53a5 5 0 0 1-5 5H49a5 5 0 0 1-5-5z'),
    bold('M104 141l12 12 22-24'),
    ...arrow(186, 68, 90, 48),
  ],

  'poll-worker': [
    shape('M62 152v-22c0-20 14-32 32-32h36c14 0 22 8 30 12 6 2 8-6 8-28h18c2 36-6 54-30 48v22z'),
    ...at(163, 66, [
      shape(`${HAND}V4c0 9-5 14-14 14S0 12-4 6l-5-8a3.5 3.5 0 0 1 6-4z`),
      fine('M7-13v7M14-21v14M21-20v13'),
    ]),
    fine('M98 99l14 24 14-24'),
    shape(box(101, 123, 22, 19, 3)),
    shape(circle(112, 60, 29)),
    solid('M83 60a29 29 0 0 1 58 0c-6-3-13-9-16-17-9 9-26 14-42 17z', circle(102, 63, 2.6), circle(122, 63, 2.6)),
    fine('M102 74q10 8 20 0'),
    shape(box(24, 152, 192, 14, 4)),
  ],

  wait: [
    shape('M84 24c0 40 28 48 28 66s-28 26-28 66h72c0-40-28-48-28-66s28-26 28-66z'),
    solid('M99 52h42c-5 12-17 21-21 30-4-9-16-18-21-30z', 'M93 150c4-14 17-16 27-27 10 11 23 13 27 27z'),
    dashed('M120 88v32'),
    shape(box(72, 13, 96, 12, 6), box(72, 155, 96, 12, 6)),
    line('M56 122a72 72 0 0 1 0-64M44 61l12-3 4 12M184 58a72 72 0 0 1 0 64M196 119l-12 3-4-12'),
  ],
} satisfies Record<string, Stroke[]>;

export type PictureName = keyof typeof DRAWINGS;
