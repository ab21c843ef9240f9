import { compileScript, Player, replay, Source } from '../../generated/bench-source.mjs';
import { MILLION_TRANSFERS } from './inputs.mjs';
import { figure, megabytesKept, report, timeInTurns } from './measure.mjs';

const SEEKS = 500;

function playedThrough() {
  const player = new Player(compileScript(new Source('million.lcd', MILLION_TRANSFERS)).trace);
  player.seek(player.transfers.length);
  return player;
}

const player = playedThrough();
const { transfers } = player;
/** Steps of the golden ratio jump back and forth, and cover the trace evenly. */
const targets = Array.from({ length: SEEKS }, (_, index) =>
  Math.floor(((index * 0.618034) % 1) * transfers.length),
);

const [whole, seeks] = await timeInTurns([
  () => replay(transfers),
  () => targets.forEach((target) => player.seek(target)),
]);
report(
  `A seek in ${figure(transfers.length)} transfers, against a replay`,
  `${figure(whole / (seeks / SEEKS))}× faster`,
  `${figure(seeks / SEEKS)} against ${figure(whole)} ms`,
);
report('That trace with its checkpoints', `${figure(await megabytesKept(playedThrough))} MB`);
