// Spot × volatility × √time: how far a price tends to move. The twin of ExpectedMove.sol.
import { fixedPoint, namedInteger } from 'solwire/math';

const Wad = fixedPoint({ decimals: 18 });
const Seconds = namedInteger({ name: 'Seconds', bits: 32 });

const DAY = 86_400;
const YEAR = Wad.from(Seconds, Seconds.wrap(365 * DAY));

export function expectedMove(spot, volatility, time) {
  const years = Wad.div(Wad.from(Seconds, time), YEAR);
  return Wad.mul(Wad.mul(spot, volatility), Wad.sqrt(years));
}

const move = expectedMove(Wad.parse('3000'), Wad.parse('0.6'), Seconds.wrap(30 * DAY));
console.log(`3000 at 60% volatility moves ${Wad.format(move)} in 30 days`);
