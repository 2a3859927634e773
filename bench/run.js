// Runs the suites named as arguments, or all of them. SOLWIRE_CORPUS names the mainnet data.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';

const all = readdirSync(new URL('suites', import.meta.url)).map((file) => file.replace('.js', ''));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = wanted.find((name) => !all.includes(name));
if (unknown) throw new Error(`There is no suite "${unknown}". There are: ${all.join(', ')}.`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
for (const name of wanted) {
  console.log(`## ${name}\n`);
  await (await import(`./suites/${name}.js`)).default();
}
