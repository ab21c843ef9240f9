// The decoded sites of a program, found by their place in the main script.
import type { Site } from '../emulator/trace';
import type { Program } from '../script/program';
import type { Span } from '../text/source';
import { decodeSites, type DecodedSite } from './decode-sites';
import { perProgram } from './per-program';

interface Traffic {
  /** By the offset at which the byte, string or statement starts. */
  readonly byPlace: Map<number, DecodedSite>;
  readonly byStatement: Map<number, DecodedSite[]>;
  /** The sites below a macro call, for each way in which the call was reached. */
  readonly byCall: Map<number, Map<Site, DecodedSite[]>>;
}

const trafficOf = perProgram((program) => {
  const traffic: Traffic = { byPlace: new Map(), byStatement: new Map(), byCall: new Map() };
  const { file } = program.script.source;
  for (const decoded of decodeSites(program.trace)) {
    if (decoded.site.location.file === file) addPlace(traffic, decoded);
    for (let call = decoded.site.caller; call; call = call.caller) {
      if (call.statement.file !== file) continue;
      const ways = traffic.byCall.get(call.statement.start) ?? new Map<Site, DecodedSite[]>();
      traffic.byCall.set(call.statement.start, ways);
      append(ways, call, decoded);
    }
  }
  return traffic;
});

/** Each call of a macro has sites of its own. The first call stands for all. */
function addPlace({ byPlace, byStatement }: Traffic, decoded: DecodedSite): void {
  const { location, statement } = decoded.site;
  const first = byPlace.get(location.start);
  if (first) {
    first.runs += decoded.runs;
    first.isInStep &&= decoded.isInStep;
    first.varies ||= decoded.varies || fingerprint(first) !== fingerprint(decoded);
    return;
  }
  const merged = { ...decoded };
  byPlace.set(location.start, merged);
  append(byStatement, statement.start, merged);
}

function append<Key>(lists: Map<Key, DecodedSite[]>, key: Key, site: DecodedSite): void {
  const list = lists.get(key);
  if (list) list.push(site);
  else lists.set(key, [site]);
}

function fingerprint({ accessCount, lost, accesses }: DecodedSite): string {
  return [accessCount, lost, ...accesses.map(({ value, meaning }) => value + meaning)].join();
}

/** What an item of a raw list sent. */
export function siteOfItem(program: Program, item: Span): DecodedSite | undefined {
  return trafficOf(program).byPlace.get(item.start);
}

export function sitesOfStatement(program: Program, statement: Span): readonly DecodedSite[] {
  return trafficOf(program).byStatement.get(statement.start) ?? [];
}

/** What a macro call sent, if that was the same whenever it ran. */
export function sitesOfCall(program: Program, call: Span): readonly DecodedSite[] | undefined {
  const [first, ...others] = trafficOf(program).byCall.get(call.start)?.values() ?? [];
  if (!first || [first, ...others].some((sites) => sites.some(({ varies }) => varies))) return undefined;
  const printOf = (sites: readonly DecodedSite[]): string => sites.map(fingerprint).join();
  return others.every((sites) => printOf(sites) === printOf(first)) ? first : undefined;
}
