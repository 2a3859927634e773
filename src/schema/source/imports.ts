import type { Scanner } from '../scanner.js';
import type { Unit } from './model.js';

/** Notes the names that an `import` brings into a file. */
export function scanImport(scanner: Scanner, unit: Unit): void {
  scanner.expect('import');
  const names: { name: string; original?: string }[] = [];
  if (scanner.accept('{')) {
    do {
      const original = takeName(scanner);
      names.push({ original, name: scanner.accept('as') ? takeName(scanner) : original });
    } while (scanner.accept(',') && scanner.token !== '}');
    scanner.expect('}');
  } else if (scanner.accept('*')) {
    scanner.expect('as');
    names.push({ name: takeName(scanner) });
  }
  if (names.length > 0) scanner.expect('from');
  if (!/^["']/.test(scanner.token)) throw scanner.expected('the path of a file, in quotes');
  const path = scanner.take().slice(1, -1);
  if (scanner.accept('as')) names.push({ name: takeName(scanner) });
  scanner.expect(';');

  if (names.length === 0) unit.wildcards.push(path);
  for (const named of names) {
    unit.imports.set(named.name, { kind: 'import', ...named, path, scope: { unit } });
  }
}

function takeName(scanner: Scanner): string {
  if (scanner.atName()) return scanner.take();
  throw scanner.expected('a name');
}
