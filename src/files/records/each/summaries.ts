import { FAULTS_SHOWN, SELECTORS_SHOWN, type Summary, Totals } from '../decode/tally.js';
import type { Warning } from '../decode/warnings.js';

/** The summary of several files. Each knows only its commonest selectors, so their counts are floors. */
export function sumOf(summaries: readonly Summary[]): Summary {
  const sum = new Totals().summary();
  const counts = Object.keys(sum).filter((key) => typeof sum[key as keyof Summary] === 'number');
  const selectors = new Map<string, number>();
  const warnings = new Map<string, Warning>();
  for (const summary of summaries) {
    for (const key of counts as 'decoded'[]) sum[key] += summary[key];
    for (const { selector, count } of summary.unknownSelectors) {
      selectors.set(selector, count + (selectors.get(selector) ?? 0));
    }
    sum.failures.push(...summary.failures.slice(0, FAULTS_SHOWN - sum.failures.length));
    for (const warning of summary.warnings) {
      const key = warning.source === null ? warning.message : warning.code;
      const earlier = warnings.get(key);
      if (earlier) earlier.count += warning.count;
      else warnings.set(key, { ...warning });
    }
  }
  const commonest = [...selectors].sort((a, b) => b[1] - a[1]).slice(0, SELECTORS_SHOWN);
  sum.unknownSelectors = commonest.map(([selector, count]) => ({ selector, count }));
  sum.warnings = [...warnings.values()];
  return sum;
}
