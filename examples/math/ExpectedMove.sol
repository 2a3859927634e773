// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Wad} from "./Wad.sol";

type Seconds is uint32;

/// The twin of expected-move.js.
contract ExpectedMove {
    function expectedMove(Wad spot, Wad volatility, Seconds time) external pure returns (Wad) {
        Wad inYears = Wad.wrap(uint256(Seconds.unwrap(time)) * 1e18) / Wad.wrap(365 days * 1e18);
        return spot * volatility * inYears.sqrt();
    }
}
