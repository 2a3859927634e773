// A review for a terminal. Lines break only between words, so that no address or hash is split.
import { styleText } from 'node:util';
import {
  argumentLines,
  completenessOf,
  KIND_TITLES,
  labelledHashes,
  listed,
} from '../inspect/review/labels.js';
import type { Review } from '../inspect/review/result.js';
import type { Severity, Step } from '../inspect/review/step.js';
import { escapeInvisible } from '../text.js';

type Style = Parameters<typeof styleText>[0];

export interface Screen {
  readonly coloured: boolean;
  readonly width: number;
}

const SEVERITY_STYLES: Record<Severity, Style> = {
  danger: ['bold', 'red'],
  caution: 'yellow',
  note: 'cyan',
};
const INDENT = '  ';

/** The lines to print, which are safe as they are. */
export function reviewLines(review: Review, screen: Screen): string[] {
  const { kind, details, steps, warnings, complete } = review;
  const page = new Page(screen);
  page.paragraph('', KIND_TITLES[kind], 'bold');
  page.table(details.map(({ label, text }) => [label, text]));

  page.heading('Steps');
  addSteps(page, steps, INDENT, '');

  if (warnings.length > 0) page.heading('Warnings');
  for (const { code, severity, path, message } of warnings) {
    const lead = `${INDENT}${severity.padEnd('caution'.length)}  `;
    page.paragraph(lead, `${code}: ${message}`, undefined, SEVERITY_STYLES[severity]);
    if (path) page.paragraph(' '.repeat(lead.length), `at ${path}`, 'dim');
  }

  page.heading('Hashes');
  page.table(labelledHashes(review.hashes));
  const flags = review.needs.map(flagOf);
  if (flags.length > 0) page.paragraph(INDENT, `Give ${listed(flags)} for the hashes to compare.`);
  if (review.aboutHashes) page.paragraph(INDENT, review.aboutHashes, 'dim');

  page.lines.push('');
  page.paragraph('', completenessOf(review), complete ? undefined : ['bold', 'yellow']);
  return page.lines;
}

/** The flag for an option of the library. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

function addSteps(page: Page, steps: readonly Step[], indent: string, outer: string): void {
  for (const [i, step] of steps.entries()) {
    const number = `${outer}${i + 1}.`;
    const lead = `${indent}${number} `;
    page.paragraph(lead, step.sentence, undefined, 'dim');
    for (const line of argumentLines(step)) page.paragraph(' '.repeat(lead.length + 2), line);
    addSteps(page, step.steps, indent + INDENT, number);
  }
}

class Page {
  readonly lines: string[] = [];
  private readonly screen: Screen;

  constructor(screen: Screen) {
    this.screen = screen;
  }

  heading(title: string): void {
    this.lines.push('', this.paint('bold', title));
  }

  table(rows: readonly (readonly [label: string, text: string])[]): void {
    const width = rows.reduce((most, [label]) => Math.max(most, label.length), 0);
    for (const [label, text] of rows) {
      this.paragraph(`${INDENT}${label.padEnd(width)}  `, text, undefined, 'dim');
    }
  }

  /** Text that starts after `lead`, and goes on below its own start. */
  paragraph(lead: string, text: string, style?: Style, leadStyle?: Style): void {
    const room = this.screen.width - lead.length;
    const rows: string[] = [];
    for (const word of escapeInvisible(text).split(' ')) {
      const last = rows.at(-1);
      if (last === undefined || last.length + 1 + word.length > room) rows.push(word);
      else rows[rows.length - 1] = `${last} ${word}`;
    }
    for (const [i, row] of rows.entries()) {
      const start =
        i === 0 ? this.paint(leadStyle, escapeInvisible(lead)) : ' '.repeat(lead.length);
      this.lines.push(start + this.paint(style, row));
    }
  }

  private paint(style: Style | undefined, text: string): string {
    return this.screen.coloured && style ? styleText(style, text, { validateStream: false }) : text;
  }
}
