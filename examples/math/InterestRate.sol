// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {ONE, Wad} from "./Wad.sol";

/// The twin of interest-rate.js.
contract InterestRate {
    Wad constant BASE = Wad.wrap(0.01e18);
    Wad constant KINK = Wad.wrap(0.8e18);
    Wad constant GENTLE_RISE = Wad.wrap(0.04e18);
    Wad constant STEEP_RISE = Wad.wrap(0.75e18);

    function borrowRate(Wad borrowed, Wad cash) external pure returns (Wad) {
        if (Wad.unwrap(borrowed) == 0) return BASE;
        Wad utilization = borrowed / (borrowed + cash);
        if (utilization <= KINK) return BASE + GENTLE_RISE * (utilization / KINK);
        return BASE + GENTLE_RISE + STEEP_RISE * ((utilization - KINK) / (ONE - KINK));
    }
}
