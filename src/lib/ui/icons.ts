/** Strokes on a 24-unit grid. */
export const ICONS = {
  check: 'M5 12.5l4.5 4.5L19 7.5',
  cross: 'M6.5 6.5l11 11M17.5 6.5l-11 11',
  dash: 'M7 12h10',
  alert: 'M12 5.5v8M12 18.4v.1',
  info: 'M12 10.5v8M12 5.6v.1',
  warning: 'M12 3.5l9.5 17h-19zM12 10v5M12 17.9v.1',
  question:
    'M12 2.5a9.5 9.5 0 1 0 0 19a9.5 9.5 0 1 0 0-19M9.2 9.6a2.8 2.8 0 1 1 4.2 2.5c-1 .6-1.4 1.1-1.4 2M12 17.2v.1',
  back: 'M20 12H4M10 6l-6 6 6 6',
  up: 'M5 15l7-7 7 7',
  down: 'M5 9l7 7 7-7',
  sound: 'M4 15v-3a8 8 0 0 1 16 0v3M4 14h3.5v6H4zM16.5 14H20v6h-3.5z',
  sliders: 'M4 7h16M4 17h16M9 4v6M15 14v6',
  hourglass: 'M7 4h10M7 20h10M8 4c0 8 8 8 8 16M16 4c0 8-8 8-8 16',
  arrow: 'M4 12h16M14 6l6 6-6 6',
  download: 'M12 4v11M7 10.5l5 5 5-5M5 20h14',
  print: 'M7 9V3h10v6M7 17H3V9h18v8h-4M7 14h10v7H7z',
  envelope: 'M3 5h18v14H3zM3 6l9 7 9-7',
  lock: 'M5 11h14v10H5zM8 11V7a4 4 0 0 1 8 0v4',
  scales: 'M12 4v16M8 20h8M5 7h14M5 7l-3 7h6zM19 7l-3 7h6z',
  file: 'M6 3h8l5 5v13H6zM13 3v6h6',
  camera: 'M3 7h4l2-3h6l2 3h4v13H3zM12 9.5a3.5 3.5 0 1 0 0 7a3.5 3.5 0 1 0 0-7',
  picture: 'M3 4h18v16H3zM3 17l6-6 5 5 2-2 5 5M16 8.5v.1',
  upload: 'M12 16V5M7 9.5l5-5 5 5M5 20h14',
  folder: 'M3 5h7l2 3h9v11H3z',
} as const;

export type IconName = keyof typeof ICONS;
