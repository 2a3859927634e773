// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Wad} from "./Wad.sol";

/// 6 decimals.
type Usdc is uint256;

using {addUsdc as +, subUsdc as -} for Usdc global;

function addUsdc(Usdc a, Usdc b) pure returns (Usdc) {
    return Usdc.wrap(Usdc.unwrap(a) + Usdc.unwrap(b));
}

function subUsdc(Usdc a, Usdc b) pure returns (Usdc) {
    return Usdc.wrap(Usdc.unwrap(a) - Usdc.unwrap(b));
}

/// 18 decimals.
type Dai is uint256;

/// The twin of swap-quote.js.
contract SwapQuote {
    function quote(Usdc amountIn, Usdc usdcReserve, Dai daiReserve, Wad feeRate) external pure returns (Dai) {
        uint256 fee = Math.mulDiv(Usdc.unwrap(amountIn), Wad.unwrap(feeRate), 1e18, Math.Rounding.Ceil);
        Usdc net = amountIn - Usdc.wrap(fee);
        return Dai.wrap(Math.mulDiv(Dai.unwrap(daiReserve), Usdc.unwrap(net), Usdc.unwrap(usdcReserve + net)));
    }
}
