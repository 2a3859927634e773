// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";

/// An unsigned number with 18 decimals, which rounds down.
type Wad is uint256;

using {add as +, sub as -, mul as *, div as /, lte as <=, sqrt} for Wad global;

Wad constant ONE = Wad.wrap(1e18);

function add(Wad a, Wad b) pure returns (Wad) {
    return Wad.wrap(Wad.unwrap(a) + Wad.unwrap(b));
}

function sub(Wad a, Wad b) pure returns (Wad) {
    return Wad.wrap(Wad.unwrap(a) - Wad.unwrap(b));
}

function mul(Wad a, Wad b) pure returns (Wad) {
    return Wad.wrap(Math.mulDiv(Wad.unwrap(a), Wad.unwrap(b), 1e18));
}

function div(Wad a, Wad b) pure returns (Wad) {
    return Wad.wrap(Math.mulDiv(Wad.unwrap(a), 1e18, Wad.unwrap(b)));
}

function lte(Wad a, Wad b) pure returns (bool) {
    return Wad.unwrap(a) <= Wad.unwrap(b);
}

function sqrt(Wad a) pure returns (Wad) {
    return Wad.wrap(Math.sqrt(Wad.unwrap(a) * 1e18));
}
