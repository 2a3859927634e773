// The sources of a deployed contract, as Etherscan and Sourcify reply with them.
import { jsonIn } from '../../bytes/json.js';
import { isRecord } from '../../is-record.js';
import { dig, type Json, records, textAt } from '../../storage/layout/json.js';
import { invalidLayout } from '../../storage/layout/model.js';
import { shorten, show } from '../../text.js';
import { hashOf, metadataIn, type Recipe, recipeOf, targetOf } from './recipe.js';

/** What a reply or a standard JSON input says to compile. Undefined for any other JSON. */
export function verifiedSources(json: unknown): Recipe | undefined {
  const files = Array.isArray(json) ? json : dig(json, 'files');
  if (records(files).some((file) => 'content' in file)) return fromFiles(records(files));
  const [entry] = records([dig(json, 'result') ?? json].flat());
  if (entry && 'SourceCode' in entry) return fromEtherscan(entry);
  if (!isRecord(json)) return undefined;
  if ('message' in json && ('result' in json || 'customCode' in json)) {
    if (textAt(json, 'result').startsWith('[')) {
      throw invalidLayout('this reply has only an ABI; save that of action=getsourcecode');
    }
    throw invalidLayout(`this reply has no sources, and says ${show(json.result ?? json.message)}`);
  }
  if ('match' in json && 'chainId' in json) return fromSourcify(json);
  const isInput = typeof json.language === 'string' && isRecord(json.sources);
  return isInput && !('compiler' in json) ? { input: json } : undefined;
}

function fromEtherscan(entry: Json): Recipe {
  const code = textAt(entry, 'SourceCode').trim();
  const [name, version] = [textAt(entry, 'ContractName'), textAt(entry, 'CompilerVersion')];
  if (code === '') throw invalidLayout('this reply says that the contract is not verified');
  if (version.startsWith('vyper')) throw invalidLayout('this contract is in Vyper, not Solidity');
  // A standard JSON input has a second pair of braces. Several files alone are listed by name.
  const parsed = jsonIn(code.startsWith('{{') ? code.slice(1, -1) : code);
  const listed = isRecord(parsed) ? parsed : { [`${name}.sol`]: { content: code } };
  const evmVersion = textAt(entry, 'EVMVersion').replace(/^[A-Z]/, (first) => first.toLowerCase());
  const input = isRecord(listed.sources)
    ? listed
    : { sources: listed, settings: /^(?:default)?$/.test(evmVersion) ? {} : { evmVersion } };
  const file = textAt(entry, 'ContractFileName');
  return {
    input,
    version,
    target: Object.hasOwn(input.sources as Json, file) ? `${file}:${name}` : name || undefined,
    caveat: entry.Proxy === '1' ? proxyCaveat(entry.Implementation) : undefined,
  };
}

/** A reply of the second API, which has only the fields that were asked for. */
function fromSourcify(reply: Json): Recipe | undefined {
  const { compilation, stdJsonInput, sources, proxyResolution } = reply;
  const metadata = metadataIn(reply);
  if (reply.match === null)
    throw invalidLayout('this reply says that the contract is not verified');
  if (!stdJsonInput && !sources) {
    if (reply.storageLayout) return undefined;
    throw invalidLayout('this reply has no sources; ask for them with ?fields=all');
  }
  const [implementation] = records(dig(proxyResolution, 'implementations'));
  return {
    input: stdJsonInput ?? {
      language: dig(compilation, 'language') ?? metadata?.language,
      sources,
      settings: dig(compilation, 'compilerSettings') ?? metadata?.settings,
    },
    version: textAt(compilation, 'compilerVersion') || textAt(metadata, 'compiler', 'version'),
    target: textAt(compilation, 'fullyQualifiedName') || (metadata && targetOf(metadata).join(':')),
    caveat: dig(proxyResolution, 'isProxy') ? proxyCaveat(implementation?.address) : undefined,
  };
}

/** A reply of Sourcify's first API. It changes paths, so the hashes say which file is which. */
function fromFiles(files: readonly Json[]): Recipe {
  const listing = files.find(({ name }) => name === 'metadata.json');
  const metadata = metadataIn({ metadata: listing?.content });
  if (!metadata) throw invalidLayout('this reply has no metadata.json');
  const texts = files.map((file) => textAt(file, 'content'));
  const byHash = new Map(texts.map((text) => [hashOf(text), text]));
  return recipeOf(metadata, (_, hash) => byHash.get(hash));
}

function proxyCaveat(implementation: unknown): string {
  const where = typeof implementation === 'string' ? `, ${shorten(implementation)}` : '';
  return `the reply is for a proxy; save that for its implementation${where}`;
}
