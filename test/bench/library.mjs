import { Display } from '../../dist/library.js';
import { figure, report, timeInTurns } from './measure.mjs';

const BYTES = 20_000_000;
const FRAMES = 20_000;

const ram = new Uint8Array(128);
const display = new Display('HD44780-20x4');
display.init();

function storeBare() {
  for (let index = 0; index < BYTES; index++) ram[index & 0x7f] = 0x20 + (index & 0x3f);
}

function sendBytes() {
  for (let index = 0; index < BYTES; index++) display.data(0x20 + (index & 0x3f));
}

/** A byte goes in before each frame, so no frame is the same as the last. */
function drawFrames() {
  let lit = 0;
  for (let index = 0; index < FRAMES; index++) {
    display.data(0x20 + (index & 0x3f));
    lit += display.dots()[index % 3200];
  }
  return lit;
}

const [bare, sent, drawn] = await timeInTurns([storeBare, sendBytes, drawFrames]);
const millionsASecond = (milliseconds) => figure(BYTES / milliseconds / 1e3);
report(
  'A byte into an HD44780, against a bare store',
  `${figure(sent / bare)}×`,
  `${millionsASecond(sent)} against ${millionsASecond(bare)} million bytes/s`,
);
report('Whole 20x4 frames', `${figure((FRAMES / drawn) * 1e3)}/s`);
