import { isList, isValue, type Item } from '../syntax/items';
import type { CommandFormat, TableValue } from '../table';
import { DEFAULT_DELAY_UNIT, delayUnitOf, wordsOf } from '../vocabulary';
import { isEndMark, startUpScore, StepBuilder, type Steps } from './command-steps';
import type { Facts } from './facts';

const DELAY_NAME = /delay|\b(dly|wait|sleep|pause|time|ms|us)\b/;
const END_NAME = /\b(end|eof|eot|done|stop|terminator)$/;
/** u8g2 and u8glib macros that only work the pins. */
const FRAMING = /\b(start transfer|end transfer|esc (cs|rst|vcc))\b/;
/** In the count of a counted table, says that a delay follows the arguments. */
const DELAY_FLAG = 0x80;

export function readSteps(facts: Facts): Steps {
  const format = facts.mark?.format;
  if (format) return inFormat(facts, format);
  return wrapped(facts) ?? records(facts) ?? inFormat(facts, formatOf(facts));
}

function delayUnit(facts: Facts, field = ''): number {
  const call = facts.usedAs.get('delay')?.call ?? '';
  return delayUnitOf(field) ?? delayUnitOf(call) ?? delayUnitOf(facts.comment) ?? DEFAULT_DELAY_UNIT;
}

/** Entries such as `U8X8_C(0x38)`, `DELAY(5)` or `LCD_WAIT, 5`, whose names say what they are. */
function wrapped(facts: Facts): Steps | undefined {
  const { item } = facts.candidate;
  if (!isList(item) || facts.rows) return undefined;
  const nameOf = (entry: Item): string => {
    const written = facts.file.source.text.slice(
      entry.span.start,
      Math.min(entry.span.end, entry.span.start + 60),
    );
    return wordsOf(/^[A-Za-z_]\w*(?=\s*\(|$)/.exec(written)?.[0] ?? '');
  };
  const names = item.items.slice(0, 4096).map(nameOf);
  const isMarker = (index: number): boolean =>
    DELAY_NAME.test(names[index]) && isValue(item.items[index]) && names[index + 1] === '';
  const isWrapper = (index: number): boolean =>
    isList(item.items[index]) && /^u 8[xg] |cmd|command|delay|dly|wait/.test(names[index]);
  if (
    !names.some(
      (_, index) =>
        isWrapper(index) || (isMarker(index) && (numberOf(item.items[index]) ?? 0xff) >= DELAY_FLAG),
    )
  )
    return undefined;

  const builder = new StepBuilder();
  let isData = false;
  for (let index = 0; index < item.items.length && !builder.terminator; index++) {
    const [entry, name = ''] = [item.items[index], names[index]];
    const given = isList(entry) ? (entry.call?.given ?? []).filter(isValue) : [];
    const next = item.items[index + 1];
    if (FRAMING.test(name)) continue;
    if (END_NAME.test(name) || (!next && isValue(entry) && isEndMark(entry))) builder.terminator = entry.span;
    else if (/esc adr$/.test(name)) isData = given[0]?.value === 1;
    else if (isMarker(index) && isValue(next))
      builder.wait(item.items[++index] as TableValue, delayUnit(facts, name));
    else if (DELAY_NAME.test(name) && given.length === 1) builder.wait(given[0], delayUnit(facts, name));
    else if (isValue(entry)) builder.send(entry, isData);
    else if (isList(entry)) sendWrapped(builder, name, given, entry.items, facts);
  }
  return builder;
}

function sendWrapped(
  builder: StepBuilder,
  name: string,
  given: TableValue[],
  standsFor: readonly Item[],
  facts: Facts,
): void {
  const isData = /\b(a \d|d 1|dat|data|arg)$/.test(name);
  // u8g2 spells out each value's part: U8X8_CAA is a command and two arguments, U8X8_AAC the reverse.
  const parts = /^u 8x 8 ([ac]+)$/.exec(name)?.[1];
  const byte = standsFor.length === 1 ? numberOf(standsFor[0]) : undefined;
  // SET_ADDRESS(5) works out a command; CMD(5) only tags one.
  const computed = byte !== undefined && byte <= 0xff && !name.startsWith('u 8');
  if (computed || given.length === 0)
    return standsFor.filter(isValue).forEach((value) => builder.send(value, isData));
  const delayed = DELAY_NAME.test(name) ? given.at(-1) : undefined;
  given.forEach((value, index) =>
    value === delayed
      ? builder.wait(value, delayUnit(facts, name))
      : builder.send(value, parts ? parts[index] === 'a' : isData || index > 0),
  );
}

function numberOf(item: Item): number | undefined {
  return isValue(item) ? (item.value ?? undefined) : undefined;
}

/** Structs and tuples: a command with its delay, its RS bit, or its arguments. */
function records(facts: Facts): Steps | undefined {
  const { item, fields: declared } = facts.candidate;
  if (!facts.rows || !isList(item) || !item.items.every(isList)) return undefined;
  const fields = (declared ?? [...(item.items[0].labels?.values() ?? [])]).map(String);
  const table = item.items.map(({ items, labels }) => {
    const row: (Item | undefined)[] = [];
    items.forEach(
      (entry, index) =>
        (row[labels?.has(index) ? Math.max(0, fields.indexOf(String(labels.get(index)))) : index] = entry),
    );
    return row;
  });
  const columns = Array.from(
    {
      length: Math.min(
        4,
        table.reduce((most, row) => Math.max(most, row.length), 0),
      ),
    },
    (_, column) => table.map((row) => (row[column] && numberOf(row[column])) ?? null),
  );
  const named = (pattern: RegExp): number => fields.findIndex((field) => pattern.test(wordsOf(field)));
  const scores = columns.map(startUpScore);
  const command =
    named(/^(cmd|command|op|opcode|instr\w*|code|reg)$/) >= 0
      ? named(/^(cmd|command|op|opcode|instr\w*|code|reg)$/)
      : scores.indexOf(Math.max(...scores));
  const isFlag = (column: number): boolean =>
    column !== command && columns[column].every((value) => value === 0 || value === 1);
  const guessedSelect = columns.findIndex(
    (_, column) => isFlag(column) && (columns.length > 2 || column < command),
  );
  const select = fields.length > 0 ? named(/^(rs|is data|a 0|dc|type|kind|mode)$/) : guessedSelect;
  const guessedDelay = columns.findLastIndex(
    (values, column) => column !== command && column !== select && values.some((value) => value !== null),
  );
  const hasCount = table[0].some((entry) => entry && isList(entry)) && guessedDelay < 3;
  const delay = fields.length > 0 || hasCount ? named(DELAY_NAME) : guessedDelay;

  const builder = new StepBuilder();
  table.forEach((row, index) => {
    const [byte, wait] = [row[command], row[delay]];
    if (!byte || !isValue(byte)) return;
    if (index === table.length - 1 && isEndMark(byte))
      return void (builder.terminator = item.items[index].span);
    const leads = delay < command && !/after|post/i.test(fields[delay] ?? '');
    const pause = (): void =>
      wait && isValue(wait) ? builder.wait(wait, delayUnit(facts, fields[delay]), leads) : undefined;
    if (leads) pause();
    builder.send(byte, columns[select]?.[index] === 1);
    for (const argument of row.flatMap((entry) =>
      entry && isList(entry) ? entry.items.filter(isValue) : [],
    ))
      builder.send(argument, true);
    if (!leads) pause();
  });
  return builder;
}

function formatOf(facts: Facts): CommandFormat {
  const { values, usedAs } = facts;
  if (facts.file.foreignChip && counted(facts)) return 'counted';
  const halves = [0, 1].map((parity) => values.filter((_, index) => index % 2 === parity));
  const scores = halves.map((half) =>
    startUpScore(half.filter((value) => !isEndMark(value)).map(({ value }) => value)),
  );
  const commands = scores[1] > scores[0] ? 1 : 0;
  const spellings = halves.map(
    (half) =>
      new Set(
        half
          .filter((value) => !isEndMark(value))
          .map(({ radix, origin }) => origin === 'literal' && radix === 10),
      ),
  );
  const spelledApart =
    !spellings[commands].has(true) && !spellings[1 - commands].has(false) && values.length >= 6;
  const delaysNamed = halves[1 - commands].every(({ span }) =>
    DELAY_NAME.test(wordsOf(facts.file.source.slice(span).slice(0, 60))),
  );
  const alternates =
    usedAs.has('delay') || (values.length > 1 && delaysNamed) || (scores[commands] >= 3 && spelledApart);
  if (alternates) return commands === 1 ? 'delay-first' : 'delay-after';
  return startUpScore(values.map(({ value }) => value)) < 3 && counted(facts) ? 'counted' : 'plain';
}

function inFormat(facts: Facts, format: CommandFormat): Steps {
  const asCounted = format === 'counted' ? counted(facts) : undefined;
  if (asCounted) return asCounted;
  const builder = new StepBuilder();
  const values = facts.values.filter(({ origin }) => origin !== 'padding');
  const size = format.startsWith('delay') ? 2 : 1;
  const leads = format === 'delay-first';
  // An end mark may be doubled, to fill an AVR word.
  const last = values.findLastIndex((value) => !isEndMark(value));
  for (let index = 0; index < values.length; index += size) {
    const entry = values.slice(index, index + size);
    const byte = entry.at(leads ? -1 : 0) ?? entry[0];
    const named = END_NAME.test(wordsOf(facts.file.source.slice(byte.span).slice(0, 60)));
    if (index > last || (index + size >= values.length && (isEndMark(byte) || named)))
      builder.terminator ??= byte.span;
    else if (leads && entry.length === 1) builder.wait(byte, delayUnit(facts));
    else {
      if (leads) builder.wait(entry[0], delayUnit(facts), true);
      builder.send(byte);
      if (!leads && entry.length > 1) builder.wait(entry[1], delayUnit(facts));
    }
  }
  return builder;
}

/** Command, argument count, arguments; perhaps after the number of commands. Only if the counts add up. */
function counted(facts: Facts): Steps | undefined {
  const { values } = facts;
  for (const start of [1, 0]) {
    const builder = new StepBuilder();
    let index = start;
    let commands = 0;
    for (; index + 1 < values.length; commands++) {
      const { value, span } = values[index + 1];
      const count = value ?? flaggedCount(facts.file.source.slice(span));
      const end = index + 2 + (count % DELAY_FLAG);
      if (!Number.isInteger(count) || count < 0 || end > values.length) break;
      values.slice(index, end).forEach((byte, at) => at !== 1 && builder.send(byte, at > 0));
      if (count >= DELAY_FLAG && values[end]) builder.wait(values[end], delayUnit(facts));
      index = count >= DELAY_FLAG ? end + 1 : end;
    }
    if (index === values.length - 1 && isEndMark(values[index])) builder.terminator = values[index++].span;
    if (index === values.length && commands >= 3 && (start === 0 || values[0].value === commands))
      return builder;
  }
  return undefined;
}

/** `2 + ST_CMD_DELAY`, where the flag is defined in a header that is not at hand. */
function flaggedCount(text: string): number {
  return /delay/i.test(text) ? DELAY_FLAG + Number(/\b\d+\b/.exec(text)?.[0] ?? 0) : NaN;
}
