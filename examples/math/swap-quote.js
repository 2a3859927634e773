// What a constant-product pool pays in DAI for USDC, after its fee. The twin of SwapQuote.sol.
import { fixedPoint } from 'solwire/math';

const Usdc = fixedPoint({ name: 'Usdc', decimals: 6 });
const Dai = fixedPoint({ name: 'Dai', decimals: 18 });
const Wad = fixedPoint({ decimals: 18 });

export function quote(amountIn, usdcReserve, daiReserve, feeRate) {
  // Both roundings favour the pool: the fee goes up and the payment down.
  const fee = Usdc.mulDiv(amountIn, feeRate, Wad.one, 'ceil');
  const net = Usdc.sub(amountIn, fee);
  return Dai.mulDiv(daiReserve, net, Usdc.add(usdcReserve, net));
}

const paid = quote(
  Usdc.parse('1000'),
  Usdc.parse('2000000'),
  Dai.parse('2001000'),
  Wad.parse('0.003'),
);
console.log(`1000 USDC buys ${Dai.format(paid)} DAI`);
