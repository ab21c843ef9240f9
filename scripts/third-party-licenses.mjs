import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT, ScriptError } from './project.mjs';
import { UNIFONT } from './wide-fonts.mjs';

const RULE = '='.repeat(78);
/** The package's licence file has no copyright line. This one is the font file's. */
const UNIFONT_NOTICE = `The 16x16 Chinese fonts are rasterised from GNU Unifont.
Copyright © 1998-2021 Roman Czyborra, Paul Hardy, Qianqian Fang, Andrew Miller,
Johnnie Weaver, David Corbett, Nils Moskopp, Rebecca Bettencourt, et al.`;

/** The licences of Unifont and of every package that left code in the bundles these metafiles describe. */
export function thirdPartyLicenses(metafiles) {
  const sections = new Set(bundledPackages(metafiles).map((folder) => section(folder)));
  const heading = 'LCD Script includes the following third-party software.';
  return `${[heading, ...[...sections].sort(), section(UNIFONT, UNIFONT_NOTICE)].join('\n\n')}\n`;
}

function bundledPackages(metafiles) {
  const folders = metafiles
    .flatMap((metafile) => Object.values(metafile.outputs))
    .flatMap((output) => Object.entries(output.inputs))
    .filter(([, input]) => input.bytesInOutput > 0)
    .map(([path]) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0])
    .filter(Boolean);
  return [...new Set(folders)].map((folder) => resolve(ROOT, folder));
}

function section(folder, notice) {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const title = `${RULE}\n${manifest.name} ${manifest.version} (${manifest.license})\n${RULE}`;
  return [title, notice, licenseText(folder, manifest)].filter(Boolean).join('\n\n');
}

function licenseText(folder, { license, author }) {
  const files = readdirSync(folder).filter((name) => /^(licen[cs]e|copying|notice)/i.test(name));
  if (files.length > 0)
    return files.map((name) => readFileSync(join(folder, name), 'utf8').trim()).join('\n\n');
  if (license !== 'MIT' || !author) throw new ScriptError(`${folder} has no licence text to ship.`);
  // Some packages only name the MIT licence. Its terms are the same words as in ours.
  const ours = readFileSync(join(ROOT, 'LICENSE'), 'utf8');
  return `Copyright (c) ${author.name ?? author}\n\n${ours.slice(ours.indexOf('Permission is')).trim()}`;
}
