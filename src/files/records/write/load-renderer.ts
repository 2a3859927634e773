import type { Plan } from '../decode/plan.js';
import { type Format, type Renderer, textRenderer } from './renderer.js';

export async function loadRenderer(plan: Plan, format: Format): Promise<Renderer> {
  if (format !== 'parquet') return textRenderer(plan, format);
  return (await import('./parquet/renderer.js')).parquetRenderer(plan);
}
